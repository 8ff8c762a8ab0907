//! Semantic labelling by one finite model after another, each followed by weights on the copies.
//!
//! No weights on letters remove `aa -> aba`. But if each letter is labelled with the next one, both
//! copies lose an `a` before an `a`. Rules whose copies all lose weight go from the system itself.
//! If only some copies do, the rest of the labelled system is offered to the other methods. See
//! Hofbauer and Waldmann, *Semantic Labelling in Practice* (2026).

mod enumeration;
mod lookahead;

use std::sync::Arc;
use std::task::Poll;

pub(crate) use enumeration::{Enumeration, Fit};
pub(crate) use lookahead::Lookahead;

use crate::methods::interpretations::weights::Program;
use crate::methods::tuning::labelling::{MAX_LABELLED_SIZE, MAX_OFFERS, MAX_SIZE_WITHOUT_GAIN};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult};
use crate::proof::steps::labelling::{LabelWeights, Labelled, Model, label};
use crate::proof::steps::weights::Weights;
use crate::proof::{Meter, Step};
use crate::rewriting::{Letter, System};

/// A sequence of models, from small to large.
pub(crate) trait Models: Send {
    /// Whether the models are so few that a small labelled system is worth offering even if weights
    /// remove nothing from it.
    const ARE_FEW: bool;

    /// The next model, unless there is none. It has a map for each of the [`plain_letters`].
    fn next(&mut self, budget: &mut Budget) -> Poll<Option<Model>>;

    fn bytes(&self) -> usize;
}

pub(crate) struct Labeller<M> {
    system: Arc<System>,
    models: M,
    trial: Option<Trial>,
    offers_left: usize,
}

/// The search for weights on the copies by one model.
struct Trial {
    model: Model,
    /// For each copy, the index of its rule.
    origins: Vec<usize>,
    /// The letters in all copies.
    size: usize,
    program: Program,
}

/// The letters in the rules, without the marks of pairs. Nothing stands before a mark, so its map
/// does not matter.
fn plain_letters(system: &System) -> Vec<Letter> {
    let mut letters = system.used_letters();
    if system.is_pairs() {
        let marks = system.marks();
        letters.retain(|letter| marks.binary_search(letter).is_err());
    }
    letters
}

impl<M: Models> Labeller<M> {
    pub fn new(system: &Arc<System>, models: M) -> Self {
        // Labelled pairs are no pairs, and the methods on pairs would be lost to them.
        let offers_left = if system.is_pairs() { 0 } else { MAX_OFFERS };
        Labeller { system: system.clone(), models, trial: None, offers_left }
    }

    /// Gives all marks the same constant map, so that each pair fits.
    fn with_marks(&self, mut model: Model) -> Model {
        if self.system.is_pairs() {
            let letters = self.system.used_letters();
            for mark in self.system.marks() {
                let place = letters.partition_point(|&letter| letter < mark);
                model.maps.insert(place, vec![0; model.values as usize]);
            }
        }
        model
    }

    /// Labels the system by a model, unless the copies would be too many.
    fn start_trial(&self, model: Model, budget: &mut Budget) -> Option<Trial> {
        let model = self.with_marks(model);
        let labelled =
            label(&self.system, &model, MAX_LABELLED_SIZE, &mut Meter::new(&|| budget.must_stop()));
        let Labelled { system, origins, .. } = labelled.ok()?;
        budget.spend((2 * system.size() + 20 * system.rules.len()) as u64);
        Some(Trial { model, origins, size: system.size(), program: Program::new(&system) })
    }

    fn conclude(&mut self, Trial { model, origins, .. }: Trial, weights: Weights) -> SliceResult {
        let mut has_copy_left = vec![false; self.system.rules.len()];
        for (copy, &origin) in (0..).zip(&origins) {
            has_copy_left[origin] |= weights.removed.binary_search(&copy).is_err();
        }
        let mut removed: Vec<u32> = (0..has_copy_left.len() as u32).collect();
        removed.retain(|&rule| !has_copy_left[rule as usize]);
        if !removed.is_empty() {
            let step = LabelWeights { model, weights: weights.weights, removed };
            return SliceResult::Found(vec![step.into()]);
        }
        self.offer(vec![model.into(), weights.into()])
    }

    fn offer(&mut self, steps: Vec<Step>) -> SliceResult {
        if self.offers_left == 0 {
            return SliceResult::Paused;
        }
        self.offers_left -= 1;
        SliceResult::Offered(steps)
    }

    /// Does a piece of work: on the next model, or on the weights for this one.
    fn step(&mut self, budget: &mut Budget) -> SliceResult {
        let Some(mut trial) = self.trial.take() else {
            let Poll::Ready(model) = self.models.next(budget) else { return SliceResult::Paused };
            self.trial = model.and_then(|model| self.start_trial(model, budget));
            // Later models are no smaller.
            return match self.trial {
                Some(_) => SliceResult::Paused,
                None => SliceResult::GaveUp(GaveUp::Exhausted),
            };
        };
        match trial.program.solve(budget) {
            Poll::Ready(Some(weights)) => return self.conclude(trial, weights),
            Poll::Ready(None) if M::ARE_FEW && trial.size <= MAX_SIZE_WITHOUT_GAIN => {
                return self.offer(vec![trial.model.into()]);
            }
            Poll::Ready(None) => {}
            Poll::Pending => self.trial = Some(trial),
        }
        SliceResult::Paused
    }
}

impl<M: Models> Attempt for Labeller<M> {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        budget.repeat(|budget| self.step(budget))
    }

    fn memory(&self) -> usize {
        self.models.bytes() + self.trial.as_ref().map_or(0, |trial| trial.program.bytes())
    }
}
