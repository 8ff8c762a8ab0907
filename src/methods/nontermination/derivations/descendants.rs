//! The words that one word rewrites to, breadth first, each with a way there.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Words, is_strict};
use crate::proof::Rewrite;
use crate::rewriting::{Letter, System};

/// How a word was reached.
struct Visit {
    parent: usize,
    rewrite: Rewrite,
    /// Whether the way from the root uses a strict rule.
    strict: bool,
}

/// A tree of words. The root is number 0, and the caller adds the children of each in turn.
#[derive(Default)]
pub(crate) struct Descendants {
    words: Words,
    visits: Vec<Visit>,
    /// Hashes of the words' keys. A collision loses a word, and nothing else.
    seen: FxHashSet<u64>,
}

impl Descendants {
    pub fn restart(&mut self, root: &[Letter]) {
        self.words.clear();
        self.visits.clear();
        self.seen.clear();
        self.words.push(root);
        let unused = Rewrite { rule: 0, position: 0 };
        self.visits.push(Visit { parent: 0, rewrite: unused, strict: false });
    }

    pub fn len(&self) -> usize {
        self.visits.len()
    }

    pub fn bytes(&self) -> usize {
        self.words.bytes() + self.len() * (size_of::<Visit>() + 2 * size_of::<u64>())
    }

    pub fn word(&self, index: usize) -> &[Letter] {
        self.words.get(index)
    }

    /// Whether the way to a word uses a strict rule.
    pub fn is_strict(&self, index: usize) -> bool {
        self.visits[index].strict
    }

    /// Adds the `word` that a rewrite makes of `parent`, and returns its index. Words with the same
    /// `key` count as one, and give `None` after the first.
    pub fn add(
        &mut self,
        system: &System,
        parent: usize,
        rewrite: Rewrite,
        word: &[Letter],
        key: &[Letter],
    ) -> Option<usize> {
        let strict = self.is_strict(parent) || is_strict(system, rewrite);
        if !self.seen.insert(FxBuildHasher.hash_one((key, strict))) {
            return None;
        }
        self.words.push(word);
        self.visits.push(Visit { parent, rewrite, strict });
        Some(self.len() - 1)
    }

    /// The rewrites from the root to a word.
    pub fn way_to(&self, mut index: usize) -> Vec<Rewrite> {
        let mut rewrites = Vec::new();
        while index != 0 {
            rewrites.push(self.visits[index].rewrite);
            index = self.visits[index].parent;
        }
        rewrites.reverse();
        rewrites
    }
}
