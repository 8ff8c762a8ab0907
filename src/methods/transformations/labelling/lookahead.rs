//! Models in which the value of a string is its first few letters.
//!
//! With all words of `n` letters as the values, labelling is the full tiling of width `n + 1`. To
//! see further with fewer values, keep only as many letters as form a factor of a rule.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::task::Poll;

use super::{Models, plain_letters};
use crate::methods::Budget;
use crate::methods::tuning::labelling::{LOOKAHEADS, MAX_LABELLED_SIZE};
use crate::proof::steps::labelling::Model;
use crate::rewriting::{Letter, System};

/// The words that may be values. The value of a string is its longest prefix among them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Words {
    All,
    FactorsOfLeftSides,
}

pub(crate) struct Lookahead {
    system: Arc<System>,
    words: Words,
    /// The greatest lengths of a value that are yet to be tried.
    lengths: &'static [usize],
    /// How many values the last model had.
    values: u32,
}

impl Lookahead {
    pub fn new(system: &Arc<System>, words: Words) -> Self {
        Lookahead { system: system.clone(), words, lengths: LOOKAHEADS, values: 1 }
    }

    /// The model whose values have at most `length` letters, unless it has too many values.
    fn model(&self, length: usize, budget: &mut Budget) -> Option<Model> {
        let letters = plain_letters(&self.system);
        let factors = self.factors(length, budget);
        let value_of = |letter: Letter, rest: &[Letter]| {
            let mut word = [&[letter], rest].concat();
            word.truncate(length);
            while self.words != Words::All && !word.is_empty() && !factors.contains(&word[..]) {
                word.pop();
            }
            word
        };
        // Only the values of long strings are needed, and all of those follow from any one.
        let repeated = *letters.first()?;
        let first = (0..length).fold(Vec::new(), |rest, _| value_of(repeated, &rest));
        let mut numbers = BTreeMap::from([(first.clone(), 0)]);
        let mut values = vec![first];
        let mut maps = vec![Vec::new(); letters.len()];
        while let Some(rest) = values.get(maps[0].len()).cloned() {
            budget.spend(20 * letters.len() as u64);
            for (map, &letter) in maps.iter_mut().zip(&letters) {
                map.push(*numbers.entry(value_of(letter, &rest)).or_insert_with_key(|word| {
                    values.push(word.clone());
                    values.len() as u32 - 1
                }));
            }
            if values.len() * self.system.size() > MAX_LABELLED_SIZE {
                return None;
            }
        }
        Some(Model { values: values.len() as u32, maps })
    }

    fn factors(&self, length: usize, budget: &mut Budget) -> BTreeSet<&[Letter]> {
        let mut factors = BTreeSet::new();
        if self.words == Words::FactorsOfLeftSides {
            for rule in &self.system.rules {
                budget.spend((5 * length * rule.lhs.len()) as u64);
                // The last letter of a left side is seen from the first, which is the labelled one.
                let rest = rule.lhs.get(1..).unwrap_or_default();
                factors.extend((1..=length).flat_map(|length| rest.windows(length)));
            }
        }
        factors
    }
}

impl Models for Lookahead {
    const ARE_FEW: bool = true;

    fn next(&mut self, budget: &mut Budget) -> Poll<Option<Model>> {
        let length = self.lengths.split_off_first();
        match length.and_then(|&length| self.model(length, budget)) {
            Some(model) if model.values == self.values => Poll::Pending,
            Some(model) => {
                self.values = model.values;
                Poll::Ready(Some(model))
            }
            None => Poll::Ready(None),
        }
    }

    fn bytes(&self) -> usize {
        0
    }
}
