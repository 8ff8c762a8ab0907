//! Forward closures, smallest first.
//!
//! A forward closure is a derivation `start →+ end` without a letter to spare. It grows by a
//! rewrite inside `end`, or by one that overhangs on the right, and then the missing letters are
//! appended to `start` too. Under `ab → bba`, the closure `ab → bba` grows to `abb →+ bbbba`.
//!
//! Source: Lankford and Musser, A Finite Termination Criterion, 1978.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Words;
use crate::methods::Budget;
use crate::methods::tuning::loops::closures::{LONGEST_END, START_COST};
use crate::proof::Rewrite;
use crate::proof::kernel::trie::Trie;
use crate::rewriting::{Letter, System};

/// The closure `ε → ε` of no rewrites, which all others descend from.
const ROOT: usize = 0;

/// A forward closure `start →+ end`.
#[derive(Clone, Copy)]
pub(crate) struct ForwardClosure<'a> {
    /// The closure's number, for [`ForwardClosures::rewrites`].
    pub number: usize,
    pub start: &'a [Letter],
    pub end: &'a [Letter],
    /// Whether it uses a strict rule.
    pub strict: bool,
}

pub(crate) enum Next<'a> {
    Closure(ForwardClosure<'a>),
    /// The budget is spent.
    Paused,
    Exhausted,
}

/// How a closure is made: of an earlier one, and one more rewrite. The cheapest is the least.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Recipe {
    cost: u32,
    parent: u32,
    rule: u32,
    position: u32,
}

struct Made {
    recipe: Recipe,
    strict: bool,
}

pub(crate) struct ForwardClosures {
    system: Arc<System>,
    trie: Trie,
    /// The start of each closure. `ends` and `made` have the same order.
    starts: Words,
    ends: Words,
    made: Vec<Made>,
    /// How many closures have queued their children.
    grown: usize,
    queue: BinaryHeap<Reverse<Recipe>>,
    /// Hashes of the closures. A collision loses one, and nothing else.
    seen: FxHashSet<u64>,
    /// The closure that is being made.
    start: Vec<Letter>,
    end: Vec<Letter>,
}

impl ForwardClosures {
    pub fn new(system: &Arc<System>) -> Self {
        let mut closures = ForwardClosures {
            system: system.clone(),
            trie: Trie::new(&system.rules),
            starts: Words::default(),
            ends: Words::default(),
            made: vec![Made { recipe: Recipe::default(), strict: false }],
            grown: 0,
            queue: BinaryHeap::new(),
            seen: FxHashSet::default(),
            start: Vec::new(),
            end: Vec::new(),
        };
        closures.starts.push(&[]);
        closures.ends.push(&[]);
        closures
    }

    /// How many closures were listed.
    pub fn listed(&self) -> usize {
        self.made.len() - 1
    }

    pub fn bytes(&self) -> usize {
        self.starts.bytes()
            + self.ends.bytes()
            + size_of_val(&self.made[..])
            + self.seen.capacity() * (size_of::<u64>() + 1)
            + self.queue.len() * size_of::<Recipe>()
            + self.trie.bytes()
    }

    /// Lists one more closure.
    pub fn next(&mut self, budget: &mut Budget) -> Next<'_> {
        if self.grown < self.made.len() {
            self.queue_children(self.grown, budget);
            self.grown += 1;
        }
        while !budget.is_spent() {
            let Some(Reverse(recipe)) = self.queue.pop() else { return Next::Exhausted };
            let strict = self.make(recipe);
            budget.spend(30 + (self.start.len() + self.end.len()) as u64 / 4);
            if self.seen.insert(FxBuildHasher.hash_one((&self.start, &self.end, strict))) {
                let number = self.made.len();
                self.starts.push(&self.start);
                self.ends.push(&self.end);
                self.made.push(Made { recipe, strict });
                return Next::Closure(ForwardClosure {
                    number,
                    start: &self.start,
                    end: &self.end,
                    strict,
                });
            }
        }
        Next::Paused
    }

    /// The derivation of a listed closure. It also applies if more letters follow its start.
    pub fn rewrites(&self, mut number: usize) -> Vec<Rewrite> {
        let mut rewrites = Vec::new();
        while number != ROOT {
            let Recipe { parent, rule, position, .. } = self.made[number].recipe;
            rewrites.push(Rewrite { rule, position });
            number = parent as usize;
        }
        rewrites.reverse();
        rewrites
    }

    /// Fills `start` and `end`, and tells whether the closure uses a strict rule.
    fn make(&mut self, recipe: Recipe) -> bool {
        let parent = recipe.parent as usize;
        let rule = &self.system.rules[recipe.rule as usize];
        let (before, rest) = self.ends.get(parent).split_at(recipe.position as usize);
        let inside = rule.lhs.len().min(rest.len());

        self.starts.get(parent).clone_into(&mut self.start);
        self.start.extend_from_slice(&rule.lhs[inside..]);
        before.clone_into(&mut self.end);
        self.end.extend_from_slice(&rule.rhs);
        self.end.extend_from_slice(&rest[inside..]);
        self.made[parent].strict || !rule.weak
    }

    fn queue_children(&mut self, parent: usize, budget: &mut Budget) {
        let (start, end) = (self.starts.get(parent), self.ends.get(parent));
        if end.len() > LONGEST_END {
            return;
        }
        let last_position = self.made[parent].recipe.position as usize;
        for position in 0..=end.len() {
            for (inside, prefix) in self.trie.walk(end[position..].iter().copied()) {
                budget.spend(1);
                let at_the_end = position + inside == end.len();
                // A rewrite wholly left of the last one commutes with it, and is made first instead.
                // Together with `seen` that can miss a closure, but it spares most of them.
                if position < last_position && position + inside <= last_position && !at_the_end {
                    continue;
                }
                let may_overhang = at_the_end && (inside > 0 || end.is_empty());
                let overhanging = if may_overhang { self.trie.longer_rules(prefix) } else { &[] };
                for &index in self.trie.rules(prefix).iter().chain(overhanging) {
                    let rule = &self.system.rules[index];
                    let new_start = start.len() + rule.lhs.len() - inside;
                    let new_end = end.len() - inside + rule.rhs.len();
                    self.queue.push(Reverse(Recipe {
                        cost: (START_COST * new_start + new_end) as u32,
                        parent: parent as u32,
                        rule: index as u32,
                        position: position as u32,
                    }));
                    budget.spend(4);
                }
            }
        }
    }
}
