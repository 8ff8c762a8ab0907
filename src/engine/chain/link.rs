//! One slot of the chain, with the slots that are computed from it.

use alloc::vec::Vec;

use super::{Definition, Step};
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
    /// It has each entry as a term, turned round if the direction is backward.
    Sum(Slot, Direction),
    Combination(Slot),
    Closure(Slot),
}

impl Reader {
    /// The reader for one step of a slot's definition.
    pub(super) fn of(slot: Slot, definition: &Definition, step: &Step) -> Self {
        match definition {
            Definition::Sum(_) => Self::Sum(slot, step.direction),
            _ => Self::Closure(slot),
        }
    }

    pub(super) fn slot(self) -> Slot {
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
    pub definition: Definition,
    /// For a closure, the slot of each of its states. That of the last state is this one.
    pub states: Vec<Slot>,
}

impl Link {
    /// A sum hears of a change once for each of its terms, and a closure once.
    pub(super) fn subscribe(&mut self, reader: Reader) {
        if matches!(reader, Reader::Sum(..)) || self.readers.last() != Some(&reader) {
            self.readers.push(reader);
        }
    }
}
