//! Derivations between patterns, smallest first, until one has its start in its end.
//!
//! The same words have several patterns, one for each way to shift the blocks. A derivation is
//! stored with the blocks of its end far left, and each move is tried in the shifts that suit it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::passes::{KnownPass, Passes};
use crate::methods::Budget;
use crate::methods::tuning::loops::patterns::{LONGEST_END, MOST_REPEATS, START_COST};
use crate::proof::Meter;
use crate::proof::steps::patterns::{
    Move, Overlap, Pattern, PatternDerivation, Patterns, Side, exponent,
};
use crate::rewriting::{Letter, System};

/// A move, where a pass is a number in [`Passes::known`].
#[derive(Clone)]
enum Action {
    Pass(usize),
    Other(Move),
}

struct Node {
    derivation: PatternDerivation,
    /// The node that this one extends. `None` for a first pass.
    parent: Option<usize>,
    /// The node is made of its parent by this shift, the action, and `shift_after`.
    shift_before: i32,
    action: Action,
    shift_after: i32,
}

/// A derivation as it is stored, or shifted right.
struct View {
    node: Option<usize>,
    shift: i32,
    derivation: PatternDerivation,
}

pub(super) struct Search {
    system: Arc<System>,
    nodes: Vec<Node>,
    letters: usize,
    /// The cost and the number of each node that is yet to be extended.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    /// Hashes of the derivations. A collision loses one, and nothing else.
    seen: FxHashSet<u64>,
}

impl Search {
    pub fn new(system: &Arc<System>, passes: &Passes, budget: &mut Budget) -> Self {
        let mut search = Search {
            system: system.clone(),
            nodes: Vec::new(),
            letters: 0,
            queue: BinaryHeap::new(),
            seen: FxHashSet::default(),
        };
        for (number, known) in passes.known.iter().enumerate() {
            for repeats in 1..=MOST_REPEATS {
                let derivation = PatternDerivation::new(&known.passage.block.repeat(repeats));
                let view = View { node: None, shift: 0, derivation };
                search.add(&view, Action::Pass(number), passes, budget);
            }
        }
        budget.spend(10);
        search
    }

    pub fn bytes(&self) -> usize {
        // Each of the six words of a node is an allocation of its own.
        self.nodes.len() * (size_of::<Node>() + 6 * 24 + 32) + self.letters * size_of::<Letter>()
    }

    pub fn is_exhausted(&self) -> bool {
        self.queue.is_empty()
    }

    /// How many derivations were extended.
    pub fn extended(&self) -> usize {
        self.nodes.len() - self.queue.len()
    }

    /// Extends the smallest derivation in all ways, unless it is a proof.
    pub fn advance(&mut self, passes: &Passes, budget: &mut Budget) -> Option<Patterns> {
        let Reverse((_, node)) = self.queue.pop()?;
        let derivation = self.nodes[node].derivation.clone();
        let play = derivation.end.play(Side::After) as i32;
        let mut view = View { node: Some(node), shift: 0, derivation };
        loop {
            if let Some(copies) = copies_in_proof(&view.derivation) {
                return Some(self.proof(&view, copies, passes));
            }
            budget.spend(20 + (passes.known.len() + 2 * self.system.size()) as u64);
            for action in self.actions(&view, play, passes) {
                self.add(&view, action, passes, budget);
            }
            if view.shift == play {
                return None;
            }
            view.derivation.end.shift(1).ok()?;
            view.shift += 1;
        }
    }

    /// The letters on either side are rewritten in the view that has most of them.
    fn actions(&self, view: &View, play: i32, passes: &Passes) -> Vec<Action> {
        let end = &view.derivation.end;
        let mut moves = Vec::new();
        if view.shift == 0 {
            moves.push(Move::Unfold {});
            moves.extend(self.overlaps(&end.after, Some(Side::After)).into_iter().map(Move::After));
        }
        if view.shift == play {
            moves.extend(
                self.overlaps(&end.before, Some(Side::Before)).into_iter().map(Move::Before),
            );
        }
        moves.extend(self.overlaps(&end.block, None).into_iter().map(Move::Inside));

        let fitting = (0..passes.known.len()).filter(|&number| fits(&passes.known[number], end));
        fitting.map(Action::Pass).chain(moves.into_iter().map(Action::Other)).collect()
    }

    /// The rewrites in a word, and those that overhang it by part of their left side, on one side.
    fn overlaps(&self, word: &[Letter], overhang: Option<Side>) -> Vec<Overlap> {
        let mut found = Vec::new();
        for (rule, lhs) in (0..).zip(self.system.rules.iter().map(|rule| &rule.lhs)) {
            let mut add = |position: i32| found.push(Overlap { rule, position });
            for position in 0..=word.len() {
                if word[position..].starts_with(lhs) {
                    add(position as i32);
                }
            }
            for inside in 1..lhs.len().min(word.len() + 1) {
                let outside = lhs.len() - inside;
                match overhang {
                    Some(Side::Before) if word.starts_with(&lhs[outside..]) => {
                        add(-(outside as i32))
                    }
                    Some(Side::After) if word.ends_with(&lhs[..inside]) => {
                        add((word.len() - inside) as i32);
                    }
                    _ => {}
                }
            }
        }
        found
    }

    fn add(&mut self, view: &View, action: Action, passes: &Passes, budget: &mut Budget) {
        let mut derivation = view.derivation.clone();
        let next = action.to_move(passes);
        budget.spend(if matches!(next, Move::Pass(_)) { 180 } else { 80 });
        if derivation.apply(&next, &self.system, &mut Meter::endless()).is_err()
            || derivation.end.block.is_empty()
            || derivation.end.size() > LONGEST_END
        {
            return;
        }
        let shift_after = shift_far_left(&mut derivation.end);
        let mut start = derivation.start.clone();
        shift_far_left(&mut start);
        if self.seen.insert(FxBuildHasher.hash_one((&start, &derivation.end, derivation.strict))) {
            let cost = START_COST * start.size() + derivation.end.size();
            self.queue.push(Reverse((cost, self.nodes.len())));
            self.letters += start.size() + derivation.end.size();
            let (parent, shift_before) = (view.node, view.shift);
            self.nodes.push(Node { derivation, parent, shift_before, action, shift_after });
        }
    }

    fn proof(&self, view: &View, copies: usize, passes: &Passes) -> Patterns {
        // From the last move to the first. Two shifts in a row become one.
        let mut moves = Vec::new();
        let mut shift = view.shift;
        let mut next = view.node;
        while let Some(node) = next.map(|number| &self.nodes[number]) {
            shift += node.shift_after;
            if shift != 0 {
                moves.push(Move::Shift(shift));
            }
            moves.push(node.action.to_move(passes));
            shift = node.shift_before;
            next = node.parent;
        }
        moves.reverse();
        Patterns { block: view.derivation.start.block.clone(), moves, copies: copies as u32 }
    }
}

impl Action {
    fn to_move(&self, passes: &Passes) -> Move {
        match self {
            Action::Pass(number) => Move::Pass(passes.known[*number].passage.derivation.clone()),
            Action::Other(other) => other.clone(),
        }
    }
}

/// Whether the pass suits the block, and its pivot agrees with the letters that are there.
fn fits(known: &KnownPass, pattern: &Pattern) -> bool {
    let pivot = known.pivot.iter();
    let agrees = match known.passage.derivation.from {
        Side::Before => pivot.rev().zip(pattern.before.iter().rev()).all(|(a, b)| a == b),
        Side::After => pivot.zip(&pattern.after).all(|(a, b)| a == b),
    };
    agrees && exponent(&pattern.block, &known.passage.block).is_some()
}

/// Shifts the blocks as far left as they go, and returns the distance, which is not positive.
fn shift_far_left(pattern: &mut Pattern) -> i32 {
    let distance = -(pattern.play(Side::Before) as i32);
    pattern.shift(distance).map_or(0, |()| distance)
}

/// The number of extra blocks with which the derivation is a proof.
fn copies_in_proof(derivation: &PatternDerivation) -> Option<usize> {
    if !derivation.strict || derivation.factor().is_none() {
        return None;
    }
    let most = derivation.end.before.len() / derivation.start.block.len();
    (0..=most).find(|&copies| derivation.has_start_in_end(copies))
}
