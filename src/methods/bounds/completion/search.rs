//! One path, found on demand: where a left side is lowest, or how much of a right side exists.

use fixedbitset::FixedBitSet;

use super::height::Height;
use super::layout::Labels;
use crate::engine::monotone::{Adjacency, Node, Slot};

/// A state that a search has reached.
#[derive(Clone, Copy)]
struct Visit {
    state: Node,
    /// The index of the visit before.
    parent: u32,
    /// The height of the edge from there.
    height: Height,
}

/// An edge on a path, and the number of letters before it.
#[derive(Clone, Copy)]
pub(super) struct Lowest {
    pub from: Node,
    pub to: Node,
    pub height: Height,
    pub offset: usize,
}

/// A breadth-first search along a word, one layer for each letter, with ε-edges before any letter.
///
/// `run` replaces the layers, and the other methods read them.
#[derive(Default)]
pub(super) struct Search {
    visits: Vec<Visit>,
    /// Where each layer starts in `visits`. No layer is empty.
    layers: Vec<usize>,
    /// The states of the last layer.
    seen: FixedBitSet,
    /// The number of edges looked at so far.
    pub work: u64,
}

impl Search {
    pub fn bytes(&self) -> usize {
        self.visits.capacity() * size_of::<Visit>() + self.seen.len() / 8
    }

    /// Follows `word` from `start` over edges of height `floor` or more, as far as it goes.
    /// Returns the number of letters read.
    pub fn run(
        &mut self,
        rows: Adjacency<Height>,
        start: Node,
        word: impl Iterator<Item = Slot>,
        floor: Height,
    ) -> usize {
        self.forget_last_layer();
        if self.seen.len() < rows.nodes() {
            self.seen.grow(2 * rows.nodes());
        }
        self.visits.clear();
        self.layers.clear();
        self.layers.push(0);
        self.visit(Visit { state: start, parent: 0, height: floor });
        for slot in word {
            self.close(rows);
            let layer = self.forget_last_layer();
            for parent in layer.clone() {
                self.step(rows, parent, slot, floor);
            }
            if self.visits.len() == layer.end {
                break;
            }
            self.layers.push(layer.end);
        }
        self.layers.len() - 1
    }

    /// The first state that was reached after `letters` letters.
    pub fn first_after(&self, letters: usize) -> Node {
        self.visits[self.layers[letters]].state
    }

    /// The first of the lowest edges on a path to `end`, which the last layer has.
    pub fn lowest(&self, end: Node) -> Option<Lowest> {
        let mut offset = self.layers.len() - 1;
        let start = self.layers[offset];
        let mut at = start + self.visits[start..].iter().position(|visit| visit.state == end)?;
        let mut lowest: Option<Lowest> = None;
        while offset > 0 {
            let Visit { state, parent, height } = self.visits[at];
            at = parent as usize;
            // A parent in the same layer is an ε-edge away.
            if at < self.layers[offset] {
                offset -= 1;
                if lowest.is_none_or(|lowest| height <= lowest.height) {
                    lowest =
                        Some(Lowest { from: self.visits[at].state, to: state, height, offset });
                }
            }
        }
        lowest
    }

    /// Empties `seen` for the next layer, and returns where the last one is in `visits`.
    fn forget_last_layer(&mut self) -> std::ops::Range<usize> {
        let layer = self.layers.last().map_or(0..0, |&start| start..self.visits.len());
        self.visits[layer.clone()].iter().for_each(|visit| self.seen.remove(visit.state.index()));
        layer
    }

    /// Adds to the last layer all that its ε-edges lead to.
    fn close(&mut self, rows: Adjacency<Height>) {
        let mut parent = self.layers[self.layers.len() - 1];
        while parent < self.visits.len() {
            self.step(rows, parent, Labels::EPSILON, Height::GROUND);
            parent += 1;
        }
    }

    #[inline(always)]
    fn step(&mut self, rows: Adjacency<Height>, parent: usize, slot: Slot, floor: Height) {
        self.work += 1;
        rows.for_each(self.visits[parent].state, slot, |next, &height| {
            self.work += 1;
            if height >= floor {
                self.visit(Visit { state: next, parent: parent as u32, height });
            }
        });
    }

    #[inline(always)]
    fn visit(&mut self, visit: Visit) {
        if !self.seen.put(visit.state.index()) {
            self.visits.push(visit);
        }
    }
}
