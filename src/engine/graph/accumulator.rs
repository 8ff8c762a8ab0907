//! A dense row in which the terms of one row of a product are summed.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use super::{Entry, Node, Slot, heap_bytes};
use crate::Semiring;

/// Takes terms with `add`, and gives their sums with `drain`, which leaves it ready for the next
/// row. Both cost in proportion to the terms, whatever the number of nodes.
#[derive(Clone, Debug)]
pub(crate) struct Accumulator<W> {
    seen: FixedBitSet,
    /// For each node in `seen`, its place in `sums`.
    places: Vec<u32>,
    sums: Vec<Entry<W>>,
    slot: Slot,
}

impl<W: Semiring> Accumulator<W> {
    pub fn new() -> Self {
        Accumulator {
            seen: FixedBitSet::new(),
            places: Vec::new(),
            sums: Vec::new(),
            slot: Slot(0),
        }
    }

    /// Gets ready for rows of `slot` over `nodes` nodes.
    pub fn prepare(&mut self, slot: Slot, nodes: usize) {
        self.slot = slot;
        if nodes > self.places.len() {
            self.seen.grow(nodes);
            self.places.resize(nodes, 0);
        }
    }

    pub fn bytes(&self) -> usize {
        self.seen.len() / 8 + heap_bytes(&self.places) + heap_bytes(&self.sums)
    }

    /// Adds a term to the sum at a node, and tells whether that had one before.
    #[inline(always)]
    pub fn add(&mut self, node: Node, weight: W) -> bool {
        let had_term = self.seen.put(node.index());
        if had_term {
            let sum = &mut self.sums[self.places[node.index()] as usize].weight;
            *sum = sum.plus(&weight);
        } else {
            self.places[node.index()] = self.sums.len() as u32;
            self.sums.push(Entry { slot: self.slot, node, weight });
        }
        had_term
    }

    /// Shows `read` the sums that are not zero, sorted by node.
    pub fn drain(&mut self, read: impl FnOnce(&[Entry<W>])) {
        self.finish();
        read(&self.sums);
        self.sums.clear();
    }

    fn finish(&mut self) {
        self.sums.retain(|sum| {
            self.seen.remove(sum.node.index());
            !sum.weight.is_zero()
        });
        self.sums.sort_unstable_by_key(|sum| sum.node);
    }
}
