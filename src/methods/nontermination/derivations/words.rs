//! Many short words, stored end to end.

use std::collections::hash_map::Entry;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::rewriting::Letter;

/// A list of words.
#[derive(Default)]
pub(crate) struct Words {
    letters: Vec<Letter>,
    /// Where each word ends in `letters`.
    ends: Vec<usize>,
}

impl Words {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.letters[..]) + size_of_val(&self.ends[..])
    }

    pub fn get(&self, number: usize) -> &[Letter] {
        let start = if number == 0 { 0 } else { self.ends[number - 1] };
        &self.letters[start..self.ends[number]]
    }

    pub fn push(&mut self, word: &[Letter]) {
        self.letters.extend_from_slice(word);
        self.ends.push(self.letters.len());
    }

    pub fn clear(&mut self) {
        self.letters.clear();
        self.ends.clear();
    }
}

/// Distinct words, numbered in the order in which they came.
#[derive(Default)]
pub(crate) struct WordSet {
    words: Words,
    /// The number of each word, by its hash. A word whose hash is taken has the next free one.
    numbers: FxHashMap<u64, u32>,
}

impl WordSet {
    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub fn bytes(&self) -> usize {
        self.words.bytes() + self.numbers.capacity() * (size_of::<(u64, u32)>() + 1)
    }

    pub fn get(&self, number: u32) -> &[Letter] {
        self.words.get(number as usize)
    }

    /// The number of a word, which is added if it is new.
    pub fn number(&mut self, word: &[Letter]) -> u32 {
        let mut key = FxBuildHasher.hash_one(word);
        loop {
            match self.numbers.entry(key) {
                Entry::Occupied(known) if self.words.get(*known.get() as usize) == word => {
                    return *known.get();
                }
                Entry::Occupied(_) => key = key.wrapping_add(1),
                Entry::Vacant(free) => {
                    self.words.push(word);
                    return *free.insert(self.words.len() as u32 - 1);
                }
            }
        }
    }
}

/// The word with this number, where shorter words come first. Without letters there is only one.
pub(crate) fn numbered_word(letters: &[Letter], mut number: usize) -> Option<Vec<Letter>> {
    let mut word = Vec::new();
    while number > 0 {
        word.push(letters[(number - 1).checked_rem(letters.len())?]);
        number = (number - 1) / letters.len();
    }
    Some(word)
}
