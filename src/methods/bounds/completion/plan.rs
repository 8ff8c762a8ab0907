//! What a completion is asked to do: where it starts, and how high it may go.

use fixedbitset::FixedBitSet;

use super::stepwise::Phase;
use crate::engine::monotone::Node;
use crate::methods::{GaveUp, SliceResult};
use crate::proof::steps::capped_bounds::CappedBounds;
use crate::proof::steps::match_bounds::{Certificate, Start};
use crate::rewriting::{Letter, Rule, System};

/// The flower's state, and where the right sides start in the RFC automaton.
pub(super) const START: Node = Node(0);
/// Where the right sides end in the RFC automaton.
pub(super) const END: Node = Node(1);

/// Which completion to run, and how far.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    pub start: Start,
    pub ceiling: Ceiling,
    pub max_states: usize,
}

/// What happens to a left side that has reached a height.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Ceiling {
    /// The completion gives up. If it ends before, it has found a match-bound.
    Limit(u32),
    /// The right side gets no higher. The completion then always ends, and removes the rules whose
    /// left sides stayed lower.
    Cap(u32),
}

/// The ends of a path that all redexes of one rule and height share, under a cap.
#[derive(Clone, Copy)]
pub(super) struct SharedPath {
    pub entry: Node,
    pub exit: Node,
}

/// A plan together with the rules that it is for, and what is known of them so far.
pub(super) struct Task {
    pub plan: Plan,
    pub phase: Phase,
    /// The rules, without duplicates. They are sorted, so that left sides with a common prefix are
    /// neighbours.
    pub rules: Vec<Rule>,
    /// For each rule of the system, its place in `rules`.
    places: Vec<usize>,
    /// The letters with which a right side ends.
    last_letters: FixedBitSet,
    /// The places of the rules whose left sides have reached the cap, and their number.
    capped: FixedBitSet,
    capped_count: usize,
    /// The end marker, which is the letter after the alphabet.
    pub marker: Letter,
}

impl Task {
    pub fn new(system: &System, plan: Plan) -> Self {
        let mut order: Vec<usize> = (0..system.rules.len()).collect();
        order.sort_unstable_by_key(|&index| &system.rules[index]);
        let mut rules: Vec<Rule> = Vec::with_capacity(order.len());
        let mut places = vec![0; order.len()];
        for index in order {
            if rules.last() != Some(&system.rules[index]) {
                rules.push(system.rules[index].clone());
            }
            places[index] = rules.len() - 1;
        }
        let last_letters = rules.iter().filter_map(|rule| Some(rule.rhs.last()?.index())).collect();
        let capped = FixedBitSet::with_capacity(rules.len());
        Task {
            plan,
            phase: Phase::LayOut(0),
            rules,
            places,
            last_letters,
            capped,
            capped_count: 0,
            marker: Letter(system.letters),
        }
    }

    /// The height of the right side beside a left side of this height. `None` is past the limit.
    pub fn raise(&self, height: u32) -> Option<u32> {
        match self.plan.ceiling {
            Ceiling::Limit(limit) => (height < limit).then_some(height + 1),
            Ceiling::Cap(cap) => Some(cap.min(height + 1)),
        }
    }

    /// The height of a right side whose left side hangs over the right end of a string.
    pub fn overhang_height(&self) -> u32 {
        match self.plan.ceiling {
            Ceiling::Limit(_) => 1,
            Ceiling::Cap(_) => 0,
        }
    }

    /// The height of a rule's right side in the RFC automaton, if it is there. Chains of pairs
    /// start with no weak rule.
    ///
    /// Where a string can end with the first letter of the left side, the right side will turn up at
    /// the end anyway, at the height of an overhang or above. Starting it there leaves the bound as
    /// it is, and saves a second copy of all that follows from it, one lower.
    pub fn start_height(&self, rule: &Rule) -> Option<u32> {
        let turns_up = self.last_letters.contains(rule.lhs[0].index());
        (!rule.weak).then_some(if turns_up { self.overhang_height() } else { 0 })
    }

    /// Takes note of a path of a rule's left side.
    pub fn note_redex(&mut self, rule: usize, height: u32) {
        if matches!(self.plan.ceiling, Ceiling::Cap(cap) if height >= cap) {
            self.capped_count += usize::from(!self.capped.put(rule));
        }
    }

    /// The reason to give up once the automaton has this many states, if there is one.
    pub fn reason_to_stop(&self, states: usize) -> Option<GaveUp> {
        if states > self.plan.max_states {
            Some(GaveUp::States)
        } else {
            (self.capped_count == self.rules.len()).then_some(GaveUp::Height)
        }
    }

    /// The step that a complete automaton shows.
    pub fn conclude(&self, automaton: Certificate) -> SliceResult {
        let Ceiling::Cap(cap) = self.plan.ceiling else {
            return SliceResult::Found(vec![automaton.into()]);
        };
        let stayed_low = |&index: &u32| !self.capped.contains(self.places[index as usize]);
        let removed = (0..self.places.len() as u32).filter(stayed_low).collect();
        SliceResult::Found(vec![CappedBounds { cap, removed, automaton }.into()])
    }
}
