//! The *stable prefix* of a word: a prefix that no rewriting changes, whatever follows the word. It
//! is what the function TCAP of term rewriting leaves of a string.
//!
//! Two words *agree* if one is a prefix of the other. The stable prefix of `ε` is `ε`. That of `a w`
//! is `a` followed by the stable prefix of `w`, unless this agrees with a left side, and then it is
//! `ε`. Under `ba -> c`, the stable prefix of `aabb` is `aa`.
//!
//! **Why it is stable.** By induction, all that `w v` rewrites to starts with the stable prefix `p`
//! of `w`. A rewrite at `a` needs a left side that is a prefix of `a` and such a string, and that
//! left side agrees with `a p`.

use super::{Fault, Meter};
use crate::proof::kernel::trie::Trie;
use crate::rewriting::{Letter, Rule, System};

/// Computes stable prefixes under the weak rules of a problem of dependency pairs.
pub(crate) struct StablePrefixes {
    trie: Trie,
    /// For each rule in the trie, its index in the system.
    indices: Vec<usize>,
}

/// The way in which rules are used.
#[derive(Clone, Copy)]
pub(crate) enum Direction {
    Forward,
    /// Rules rewrite their right side to their left side. The stable prefix is then a prefix of all
    /// that rewrites *to* the word.
    Backward,
}

/// Whether one word is a prefix of the other.
pub(crate) fn agree(one: &[Letter], other: &[Letter]) -> bool {
    one.iter().zip(other).all(|(a, b)| a == b)
}

impl StablePrefixes {
    pub fn new(system: &System, direction: Direction) -> Self {
        let mut indices: Vec<usize> = (0..system.rules.len()).collect();
        indices.retain(|&index| system.rules[index].weak);
        let pattern = |&index: &usize| {
            let rule = &system.rules[index];
            let lhs = match direction {
                Direction::Forward => rule.lhs.clone(),
                Direction::Backward => rule.rhs.clone(),
            };
            Rule { lhs, rhs: Vec::new(), weak: true }
        };
        let patterns: Vec<Rule> = indices.iter().map(pattern).collect();
        StablePrefixes { trie: Trie::new(&patterns), indices }
    }

    /// The stable prefix of a side of a pair. No rule applies at its mark.
    pub fn of_marked<'a>(
        &self,
        side: &'a [Letter],
        meter: &mut Meter,
    ) -> Result<&'a [Letter], Fault> {
        Ok(&side[..1 + self.scan(&side[1..], meter, |_| ())?])
    }

    /// Returns the length of the stable prefix of `word`, and shows `visit` the index of each rule
    /// that might apply at one of its letters.
    pub fn scan(
        &self,
        word: &[Letter],
        meter: &mut Meter,
        mut visit: impl FnMut(usize),
    ) -> Result<usize, Fault> {
        // The stable prefix of the suffix from `start` on is `word[start..end]`.
        let mut end = word.len();
        for start in (0..word.len()).rev() {
            let known = &word[start..end];
            for (length, prefix) in self.trie.walk(known.iter().copied()) {
                let longer =
                    if length == known.len() { self.trie.longer_rules(prefix) } else { &[] };
                meter.spend(1 + self.trie.rules(prefix).len() + longer.len())?;
                for &rule in self.trie.rules(prefix).iter().chain(longer) {
                    visit(self.indices[rule]);
                    end = start;
                }
            }
        }
        Ok(end)
    }
}
