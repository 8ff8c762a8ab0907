//! Rule removal by capped match-bounds: completions that always end, under ever higher caps.
//!
//! Exact completion proves all rules terminating or none, and most often it never ends. Here heights
//! stop at a cap, where each rule has one path of its right side that all its redexes share. Only
//! ε-edges are added there, so the completion ends. A rule whose left side has not reached the cap
//! by then can go.
//!
//! Under `a -> bbc`, `cbb -> abc` and `cc -> ε`, that removes the last rule. The other two stay below
//! the cap of 2 in the mirror image.
//!
//! A higher cap keeps more apart, and so removes more, but it costs more too. The caps are therefore
//! tried in turn, until one removes a rule. Its right side is then gone from the start automaton,
//! so the lowest cap is tried again, for as long as that removes more.
//!
//! Source: Geser, Hofbauer and Waldmann, WST 2022, who share the paths of all heights.

mod tiled;

use std::sync::Arc;

use crate::methods::bounds::completion::{Ceiling, Completion, LocalCompletion, Plan, Repair};
use crate::methods::tuning::completion::{EXACT_CAPS, SHARED_CAPS, SLOT_COST};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult, Stats};
use crate::proof::steps::capped_bounds::CappedBounds;
use crate::proof::steps::match_bounds::Start;
use crate::proof::{Meter, Step};
use crate::rewriting::System;
pub(crate) use tiled::TiledCapped;

/// How the automaton is built below the cap.
#[derive(Clone, Copy)]
pub(crate) enum Below {
    /// Redexes share paths below the cap too, so that the automaton stays small. A string may enter
    /// a shared path by one redex and leave it by another.
    Shared(Start),
    /// Exact RFC completion runs below the cap, so no string is there that rewriting cannot reach.
    Exact,
}

impl Below {
    fn caps(self) -> &'static [u32] {
        match self {
            Below::Shared(_) => SHARED_CAPS,
            Below::Exact => EXACT_CAPS,
        }
    }
}

pub(crate) struct Capped {
    /// The removals so far. `system` is what they leave.
    steps: Vec<Step>,
    system: Arc<System>,
    below: Below,
    max_states: usize,
    /// The caps that are yet to be tried.
    caps: &'static [u32],
    /// The completion under the cap that is being tried.
    completion: Option<Box<dyn Attempt>>,
    /// The bytes of `steps`.
    held: usize,
}

impl Capped {
    pub fn new(system: &Arc<System>, below: Below, max_states: usize) -> Self {
        Capped {
            steps: Vec::new(),
            system: system.clone(),
            below,
            max_states,
            caps: below.caps(),
            completion: None,
            held: 0,
        }
    }

    /// Takes a removal, and goes back to the lowest cap.
    fn accept(&mut self, step: Step, budget: &Budget) {
        if let Step::CappedBounds(CappedBounds { automaton, .. }) = &step {
            self.held += size_of_val(&automaton.edges[..]) + size_of_val(&automaton.epsilon[..]);
        }
        match remainder(&self.system, &step, budget) {
            Some(left) if left.has_strict_rule() => {
                self.system = Arc::new(left);
                self.caps = &self.below.caps()[..1];
            }
            _ => self.caps = &[],
        }
        self.steps.push(step);
    }

    /// Ends with the removals, if there are any.
    fn finish(&mut self, reason: GaveUp) -> SliceResult {
        if self.steps.is_empty() {
            return SliceResult::GaveUp(reason);
        }
        SliceResult::Found(std::mem::take(&mut self.steps))
    }

    fn completion_under(&self, cap: u32) -> Box<dyn Attempt> {
        let (ceiling, max_states) = (Ceiling::Cap(cap), self.max_states);
        match self.below {
            Below::Shared(start) => {
                let plan = Plan { start, ceiling, max_states };
                Box::new(Completion::new(&self.system, plan, Repair::Share))
            }
            Below::Exact => Box::new(LocalCompletion::new(&self.system, ceiling, max_states)),
        }
    }
}

/// The one problem that a step leaves. A step that is at fault leaves none here, and the prover
/// reports it when it follows the steps itself.
fn remainder(system: &System, step: &Step, budget: &Budget) -> Option<System> {
    let stop = || budget.must_stop();
    Some(step.remaining(system, &mut Meter::new(&stop)).ok()?.pop()?.system)
}

impl Attempt for Capped {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        while !budget.is_spent() {
            match self.completion.as_mut().map(|completion| completion.resume(budget)) {
                Some(SliceResult::Paused) => break,
                Some(SliceResult::Found(steps) | SliceResult::Offered(steps)) => {
                    steps.into_iter().for_each(|step| self.accept(step, budget));
                }
                // All rules have reached this cap, or none was tried yet.
                Some(SliceResult::GaveUp(GaveUp::Height)) | None => {}
                Some(SliceResult::GaveUp(reason)) => return self.finish(reason),
            }
            let Some(&cap) = self.caps.split_off_first() else {
                return self.finish(GaveUp::Exhausted);
            };
            self.completion = Some(self.completion_under(cap));
            budget.spend(self.system.size() as u64 + SLOT_COST * u64::from(self.system.letters));
        }
        SliceResult::Paused
    }

    fn memory(&self) -> usize {
        self.held + self.completion.as_ref().map_or(0, |completion| completion.memory())
    }

    fn stats(&self) -> Option<Stats> {
        self.completion.as_ref()?.stats()
    }
}
