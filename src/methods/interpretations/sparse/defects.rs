//! Where an automaton fails a rule, and the paths that would mend that.

use super::automaton::{CountingAutomaton, State, States};
use crate::rewriting::{Letter, System};

/// The left side of a rule has too few paths between two states.
#[derive(Clone, Copy)]
pub(super) struct Defect {
    pub rule: u32,
    pub from: State,
    pub to: State,
}

/// A new path that spells a factor of a rule's left side.
#[derive(Clone, Copy)]
pub(super) struct NewPath {
    pub rule: u32,
    pub start: u16,
    pub length: u8,
    pub from: State,
    pub to: State,
}

impl NewPath {
    pub fn word(self, system: &System) -> &[Letter] {
        &system.rules[self.rule as usize].lhs[self.start.into()..][..self.length.into()]
    }
}

/// Short paths that each give the left side one more path between the defect's states.
///
/// With `lhs = x m y`, such a path spells `m`. It starts where `x` leads, and ends where `y` starts.
/// At the source or the sink, loops can spell all but one letter. But so short a path also helps
/// many right sides, so the shortest paths that do without those loops are offered too.
pub(super) fn repairs(
    automaton: &CountingAutomaton,
    defect: Defect,
    lhs: &[Letter],
) -> Vec<NewPath> {
    let mut splits = Splits::new(automaton, defect, lhs);
    let mut repairs = splits.shortest(automaton, defect.rule);
    if defect.from == State::SOURCE || defect.to == State::SINK {
        splits.forget_loops();
        let without_loops = splits.shortest(automaton, defect.rule);
        let length = |repairs: &[NewPath]| repairs.first().map(|repair| repair.length);
        if length(&without_loops) > length(&repairs) {
            repairs.extend(without_loops);
        }
    }
    repairs
}

/// For each position in a left side, how far the existing paths get from either end of a defect.
struct Splits {
    after_prefix: Vec<States>,
    before_suffix: Vec<States>,
}

impl Splits {
    fn new(automaton: &CountingAutomaton, defect: Defect, lhs: &[Letter]) -> Self {
        let mut after_prefix = vec![States::only(defect.from); lhs.len() + 1];
        let mut before_suffix = vec![States::only(defect.to); lhs.len() + 1];
        for at in 0..lhs.len() {
            after_prefix[at + 1] = automaton.after(after_prefix[at], lhs[at]);
        }
        for at in (0..lhs.len()).rev() {
            before_suffix[at] = automaton.before(lhs[at], before_suffix[at + 1]);
        }
        Splits { after_prefix, before_suffix }
    }

    /// Lets only an empty prefix stay at the source, and only an empty suffix at the sink.
    fn forget_loops(&mut self) {
        for states in self.after_prefix.iter_mut().skip(1) {
            *states = states.without(State::SOURCE);
        }
        for states in self.before_suffix.iter_mut().rev().skip(1) {
            *states = states.without(State::SINK);
        }
    }

    /// All shortest paths that close a gap between a prefix and a suffix.
    fn shortest(&self, automaton: &CountingAutomaton, rule: u32) -> Vec<NewPath> {
        let (letters, mut repairs) = (self.after_prefix.len() - 1, Vec::new());
        for length in 1..=letters.min(automaton.longest_new_path()) {
            for start in 0..=letters - length {
                for from in self.after_prefix[start].without(State::SINK) {
                    for to in self.before_suffix[start + length].without(State::SOURCE) {
                        let (start, length) = (start as u16, length as u8);
                        repairs.push(NewPath { rule, start, length, from, to });
                    }
                }
            }
            if !repairs.is_empty() {
                break;
            }
        }
        repairs
    }
}
