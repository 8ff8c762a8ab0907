//! Models in which the value of a string is its first few letters.
//!
//! With all words of `n` letters as the values, labelling is the full tiling of width `n + 1`. A value
//! is such a word, read as a number whose digits are the letters, with the first letter highest.

use std::sync::Arc;
use std::task::Poll;

use super::{Models, plain_letters};
use crate::methods::Budget;
use crate::methods::tuning::labelling::{LOOKAHEADS, MAX_LABELLED_SIZE};
use crate::proof::steps::labelling::Model;
use crate::rewriting::System;

pub(crate) struct Lookahead {
    system: Arc<System>,
    /// The lengths of a value that are yet to be tried.
    lengths: &'static [u32],
}

impl Lookahead {
    pub fn new(system: &Arc<System>) -> Self {
        Lookahead { system: system.clone(), lengths: LOOKAHEADS }
    }

    /// The model whose values have `length` letters, unless it has one value or too many.
    fn model(&self, length: u32, budget: &mut Budget) -> Option<Model> {
        let letters = plain_letters(&self.system).len() as u32;
        let values = letters.checked_pow(length).filter(|&values| values > 1)?;
        if (values as usize).saturating_mul(self.system.size()) > MAX_LABELLED_SIZE {
            return None;
        }
        budget.spend(u64::from(letters) * u64::from(values));
        // A letter becomes the first digit, and the last digit drops out.
        let map =
            |letter| (0..values).map(|rest| letter * (values / letters) + rest / letters).collect();
        Some(Model { values, maps: (0..letters).map(map).collect() })
    }
}

impl Models for Lookahead {
    const ARE_FEW: bool = true;

    fn next(&mut self, budget: &mut Budget) -> Poll<Option<Model>> {
        let length = self.lengths.split_off_first();
        Poll::Ready(length.and_then(|&length| self.model(length, budget)))
    }

    fn bytes(&self) -> usize {
        0
    }
}
