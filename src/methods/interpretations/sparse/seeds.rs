//! The first paths to try: factors of left sides, which the automaton then counts.

use rustc_hash::FxHashSet;

use super::automaton::{MAX_STATES, State};
use super::defects::NewPath;
use crate::methods::Budget;
use crate::methods::tuning::interpretations::sparse::LONGEST_FACTOR;
use crate::rewriting::{Letter, System};

/// Gives whole left sides and their factors, the shortest first.
pub(super) struct Seeds {
    /// The factors of this length in this rule come next.
    length: usize,
    rule: usize,
    /// The factors of the current length that were given.
    given: FxHashSet<Vec<Letter>>,
}

impl Seeds {
    pub fn new() -> Self {
        Seeds { length: 1, rule: 0, given: FxHashSet::default() }
    }

    pub fn are_left(&self) -> bool {
        self.length < MAX_STATES
    }

    /// The new factors of the next rule that its left side has more often than its right side.
    pub fn next(&mut self, system: &System, budget: &mut Budget) -> Vec<NewPath> {
        let (rule, length) = (&system.rules[self.rule], self.length);
        let mut seeds = Vec::new();
        budget.spend(1);
        if length <= LONGEST_FACTOR || length == rule.lhs.len() {
            for (start, factor) in (0..).zip(rule.lhs.windows(length)) {
                budget.spend(2 + (rule.lhs.len() + rule.rhs.len()) as u64 / 2);
                let count = |side: &[Letter]| side.windows(length).filter(|&w| w == factor).count();
                if count(&rule.lhs) > count(&rule.rhs) && self.given.insert(factor.to_vec()) {
                    let (rule, length) = (self.rule as u32, length as u8);
                    seeds.push(NewPath {
                        rule,
                        start,
                        length,
                        from: State::SOURCE,
                        to: State::SINK,
                    });
                }
            }
        }
        self.rule += 1;
        if self.rule == system.rules.len() {
            (self.length, self.rule) = (length + 1, 0);
            self.given.clear();
        }
        seeds
    }
}
