//! How all rules fare in an automaton, kept up to date as it grows.

use fixedbitset::FixedBitSet;

use super::automaton::{Checkpoint, Comparison, CountingAutomaton};
use super::defects::Defect;
use crate::methods::Budget;
use crate::methods::tuning::interpretations::sparse::{COLUMNS_PER_UNIT, RULE_COST};
use crate::rewriting::System;

/// The standing of one rule, or the sum over several.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub defects: u32,
    pub decreasing: u32,
}

pub(super) struct Survey {
    /// For each letter, the rules that have it.
    rules_with: Vec<Vec<u32>>,
    /// The rules with an empty right side, which need a loop at each new state.
    erasing: Vec<u32>,
    /// The standing of each rule in the automaton that was surveyed last, and their sum.
    tallies: Vec<Tally>,
    total: Tally,
    /// The defects of that automaton.
    pub defects: Vec<Defect>,
    comparison: Comparison,
    affected: FixedBitSet,
}

impl Survey {
    pub fn new(system: &System) -> Self {
        let mut rules_with = vec![Vec::new(); system.letters as usize];
        let mut erasing = Vec::new();
        for (index, rule) in (0..).zip(&system.rules) {
            for letter in rule.letters() {
                let rules = &mut rules_with[letter.index()];
                if rules.last() != Some(&index) {
                    rules.push(index);
                }
            }
            if rule.rhs.is_empty() {
                erasing.push(index);
            }
        }
        Survey {
            rules_with,
            erasing,
            tallies: vec![Tally::default(); system.rules.len()],
            total: Tally::default(),
            defects: Vec::new(),
            comparison: Comparison::new(),
            affected: FixedBitSet::with_capacity(system.rules.len()),
        }
    }

    /// Looks at an automaton anew.
    pub fn take(
        &mut self,
        system: &System,
        automaton: &CountingAutomaton,
        budget: &mut Budget,
    ) -> Tally {
        self.tallies.fill(Tally::default());
        self.total = Tally::default();
        self.defects.clear();
        budget.spend(self.tallies.len() as u64 / 32);
        self.find_affected(automaton, Checkpoint::EMPTY);
        for index in self.affected.ones() {
            let (rule, defects) = (index as u32, &mut self.defects);
            let before = defects.len();
            compare(system, automaton, index, &mut self.comparison, budget);
            self.comparison.for_each_excess(|from, to| defects.push(Defect { rule, from, to }));
            let defects = (defects.len() - before) as u32;
            let tally = Tally { defects, decreasing: self.comparison.decreases().into() };
            self.tallies[index] = tally;
            self.total.defects += tally.defects;
            self.total.decreasing += tally.decreasing;
        }
        self.total
    }

    /// The sum for an automaton that was surveyed at `checkpoint`, and has grown since.
    pub fn foresee(
        &mut self,
        system: &System,
        automaton: &CountingAutomaton,
        checkpoint: Checkpoint,
        budget: &mut Budget,
    ) -> Tally {
        let mut total = self.total;
        self.find_affected(automaton, checkpoint);
        for index in self.affected.ones() {
            compare(system, automaton, index, &mut self.comparison, budget);
            self.comparison.for_each_excess(|_, _| total.defects += 1);
            total.decreasing += u32::from(self.comparison.decreases());
            total.defects -= self.tallies[index].defects;
            total.decreasing -= self.tallies[index].decreasing;
        }
        total
    }

    /// The rules that decrease in the automaton that was surveyed last, in ascending order.
    pub fn decreasing(&self) -> Vec<u32> {
        let rules = (0..).zip(&self.tallies);
        rules.filter(|(_, tally)| tally.decreasing > 0).map(|(rule, _)| rule).collect()
    }

    /// Collects the rules whose defects may have changed since the checkpoint. Among many letters
    /// they are few.
    fn find_affected(&mut self, automaton: &CountingAutomaton, checkpoint: Checkpoint) {
        self.affected.clear();
        for edge in automaton.edges_since(checkpoint) {
            let rules = &self.rules_with[edge.letter.index()];
            self.affected.extend(rules.iter().map(|&rule| rule as usize));
        }
        if automaton.has_state_since(checkpoint) {
            self.affected.extend(self.erasing.iter().map(|&rule| rule as usize));
        }
    }
}

fn compare(
    system: &System,
    automaton: &CountingAutomaton,
    rule: usize,
    comparison: &mut Comparison,
    budget: &mut Budget,
) {
    let columns = automaton.compare(&system.rules[rule], comparison);
    budget.spend(RULE_COST + columns as u64 / COLUMNS_PER_UNIT);
}
