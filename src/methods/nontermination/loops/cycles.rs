//! Loops on cycles that are no loops on strings. Under `ab → ba`, the cycle `ab` rewrites to
//! itself.
//!
//! Each start is a left side with some letters after it, shortest first. From there the search goes
//! breadth first, and looks for a way back to a rotation of the start. Later starts get more work.
//!
//! Source: Zantema, König and Bruggink, Termination of Cycle Rewriting, RTA 2014.

use std::sync::Arc;

use crate::methods::nontermination::derivations::{Descendants, numbered_word};
use crate::methods::tuning::loops::cycles::{ALLOWANCE_GROWTH, FIRST_ALLOWANCE};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult};
use crate::proof::Rewrite;
use crate::proof::kernel::trie::Trie;
use crate::proof::steps::loops::CycleLoop;
use crate::rewriting::{Letter, System};

pub(crate) struct Cycles {
    system: Arc<System>,
    trie: Trie,
    letters: Vec<Letter>,
    /// The number of starts so far. It encodes the rule and the letters of the next one.
    starts: usize,
    /// One word for each cycle. Those from `next` on are yet to be rewritten.
    tree: Descendants,
    next: usize,
    /// The least rotation of the start.
    goal: Vec<Letter>,
    /// The work that the search from this start may yet do.
    allowance: u64,
}

impl Cycles {
    /// A search, unless each rule adds letters: then no cycle comes back.
    pub fn new(system: &Arc<System>) -> Option<Self> {
        let possible = system.rules.iter().any(|rule| rule.rhs.len() <= rule.lhs.len());
        possible.then(|| Cycles {
            system: system.clone(),
            trie: Trie::new(&system.rules),
            letters: system.used_letters(),
            starts: 0,
            tree: Descendants::default(),
            next: 0,
            goal: Vec::new(),
            allowance: 0,
        })
    }

    fn next_start(&mut self) -> Option<Vec<Letter>> {
        let rules = &self.system.rules;
        let after = numbered_word(&self.letters, self.starts / rules.len())?;
        let lhs = &rules[self.starts % rules.len()].lhs;
        self.starts += 1;
        Some([&lhs[..], &after].concat())
    }

    fn restart(&mut self, start: &[Letter]) {
        self.tree.restart(start);
        self.next = 0;
        self.goal = least_rotation(start);
        self.allowance = FIRST_ALLOWANCE + ALLOWANCE_GROWTH * self.starts as u64;
    }

    /// Rewrites the next word in all ways, until one of them closes a loop.
    fn rewrite_next(&mut self, budget: &mut Budget) -> Option<CycleLoop> {
        let parent = self.next;
        self.next += 1;
        let word = self.tree.word(parent).to_vec();
        for position in 0..word.len().max(1) {
            let rotated = || word[position..].iter().chain(&word[..position]).copied();
            for (length, prefix) in self.trie.walk(rotated()) {
                let mut work = 1;
                for &index in self.trie.rules(prefix) {
                    let mut child = self.system.rules[index].rhs.clone();
                    child.extend(rotated().skip(length));
                    work += 15 + child.len() as u64;
                    let cycle = least_rotation(&child);
                    let rewrite = Rewrite { rule: index as u32, position: position as u32 };
                    if let Some(added) =
                        self.tree.add(&self.system, parent, rewrite, &child, &cycle)
                        && cycle == self.goal
                        && self.tree.is_strict(added)
                    {
                        let start = self.tree.word(0).to_vec();
                        return Some(CycleLoop { start, rewrites: self.tree.way_to(added) });
                    }
                }
                budget.spend(work);
                self.allowance = self.allowance.saturating_sub(work);
                if self.allowance == 0 {
                    return None;
                }
            }
        }
        None
    }
}

impl Attempt for Cycles {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        while !budget.is_spent() {
            budget.spend(10);
            if self.next < self.tree.len() && self.allowance > 0 {
                if let Some(found) = self.rewrite_next(budget) {
                    return SliceResult::Found(vec![found.into()]);
                }
            } else if let Some(start) = self.next_start() {
                self.restart(&start);
            } else {
                return SliceResult::GaveUp(GaveUp::Exhausted);
            }
        }
        SliceResult::Paused
    }

    fn memory(&self) -> usize {
        self.tree.bytes() + self.trie.bytes()
    }
}

/// The least rotation of a word, in linear time. The rotations from two positions are compared. At
/// the first difference, neither the greater one nor any that starts in its matched part can be the
/// least.
fn least_rotation(word: &[Letter]) -> Vec<Letter> {
    let length = word.len();
    let (mut first, mut second, mut matched) = (0, 1, 0);
    while first < length && second < length && matched < length {
        let of_first = word[(first + matched) % length];
        let of_second = word[(second + matched) % length];
        if of_first == of_second {
            matched += 1;
            continue;
        }
        if of_first > of_second {
            first += matched + 1;
        } else {
            second += matched + 1;
        }
        if first == second {
            second += 1;
        }
        matched = 0;
    }
    let start = first.min(second).min(length);
    [&word[start..], &word[..start]].concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_rotation_is_the_least_of_all_rotations() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..2000 {
            let word: Vec<Letter> =
                (0..random.usize(..9)).map(|_| Letter(random.u32(..2))).collect();
            let rotations = (0..=word.len()).map(|at| [&word[at..], &word[..at]].concat());
            assert_eq!(Some(least_rotation(&word)), rotations.min());
        }
    }
}
