//! One slot of the chain, with the slots that are computed from it.

use alloc::vec::Vec;

use super::Definition;
use crate::engine::graph::{Direction, Slot};

/// A product, as seen from one of its factors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Join {
    /// The other factor.
    pub partner: Slot,
    pub product: Slot,
}

/// The products that have one slot on one side, sorted by the other factor.
#[derive(Clone, Debug, Default)]
pub(crate) struct Joins {
    list: Vec<Join>,
    /// One bit for each partner, modulo 64.
    filter: u64,
}

impl Joins {
    /// True for each partner, and false for most other slots.
    #[inline]
    pub fn may_have(&self, partner: Slot) -> bool {
        self.filter >> (partner.0 % 64) & 1 == 1
    }

    /// Appends a join, and tells whether it is out of order.
    pub(super) fn push(&mut self, join: Join) -> bool {
        let out_of_order = self.list.last().is_some_and(|last| *last > join);
        self.list.push(join);
        self.filter |= 1 << (join.partner.0 % 64);
        out_of_order
    }

    pub(super) fn sort(&mut self) {
        self.list.sort();
    }

    pub(super) fn remove(&mut self, product: Slot) {
        self.list.retain(|join| join.product != product);
        self.filter = self.list.iter().fold(0, |filter, join| filter | 1 << (join.partner.0 % 64));
    }
}

impl core::ops::Deref for Joins {
    type Target = [Join];

    #[inline]
    fn deref(&self) -> &[Join] {
        &self.list
    }
}

/// A sum, a combination or a closure, as seen from a slot that it reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reader {
    /// A sum that has each entry as a term, turned round if the direction is backward.
    Sum(Slot, Direction),
    Combination(Slot),
    /// It gets a notice of each change: a closure from its seed, and a reachability slot from its steps.
    Closure(Slot),
}

/// A state of a closure, as seen from a slot that one of its moves takes a step by.
///
/// A changed entry matters only to the states that have reached its start. Those are in that node's row,
/// so a write joins the row with the walkers, and the closures that are elsewhere cost nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Walker {
    /// The rows that list the state's entries by the node that they have reached.
    pub rows: Direction,
    /// That of the step.
    pub direction: Direction,
    pub state: Slot,
    pub closure: Slot,
}

impl Reader {
    pub fn slot(self) -> Slot {
        let (Self::Sum(slot, _) | Self::Combination(slot) | Self::Closure(slot)) = self;
        slot
    }
}

/// All that the chain knows of one slot.
#[derive(Clone, Debug, Default)]
pub(super) struct Link {
    pub as_left: Joins,
    pub as_right: Joins,
    pub readers: Vec<Reader>,
    /// Sorted.
    pub walkers: Vec<Walker>,
    pub definition: Definition,
    /// For a closure, the slot of each of its states. That of the last state is this one.
    pub states: Vec<Slot>,
}
