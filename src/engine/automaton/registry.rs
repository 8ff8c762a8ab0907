//! The views of an automaton: by handle, by slot and by expression.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::{Directions, ViewId};
use crate::engine::graph::{Sides, Slot};
use crate::{Expression, StaleHandle};

/// The number of handles for views that an automaton can give out.
pub(super) const MAX_VIEWS: u32 = 4_000_000_000;

#[derive(Clone)]
pub(super) struct Record<L> {
    pub expression: Expression<L>,
    pub directions: Directions,
    /// The slot of its entries. Views that mean the same may share it.
    pub slot: Slot,
    pub anchors: Anchors,
}

/// The slots of a view's sources and targets. Each is an input of that view alone, with a loop on each anchor.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Anchors {
    pub sources: Option<Slot>,
    pub targets: Option<Slot>,
}

#[derive(Clone)]
pub(super) struct Registry<L> {
    records: BTreeMap<ViewId, Record<L>>,
    by_slot: BTreeMap<Slot, Vec<ViewId>>,
    /// The views without anchors.
    by_expression: BTreeMap<Expression<L>, ViewId>,
    /// The number of handles that were given out.
    pub issued: u32,
}

impl<L> Registry<L> {
    pub fn new() -> Self {
        let (records, by_slot, by_expression) = Default::default();
        Registry { records, by_slot, by_expression, issued: 0 }
    }

    pub fn is_empty(&self) -> bool {
        self.records.is_empty()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (ViewId, &Record<L>)> {
        self.records.iter().map(|(&id, record)| (id, record))
    }

    pub fn get(&self, id: ViewId) -> Result<&Record<L>, StaleHandle> {
        self.records.get(&id).ok_or(StaleHandle::Word)
    }

    /// The views whose entries a slot holds.
    pub fn at(&self, slot: Slot) -> &[ViewId] {
        self.by_slot.get(&slot).map_or(&[], Vec::as_slice)
    }

    /// The directions in which those views want it.
    pub fn wanted(&self, slot: Slot) -> Sides {
        let wants = |id| match self.records[id].directions {
            Directions::Both => Sides::BOTH,
            Directions::Forward => Sides::FORWARD,
        };
        self.at(slot).iter().map(wants).fold(Sides::NONE, Sides::with)
    }

    pub fn set_directions(&mut self, id: ViewId, directions: Directions) {
        self.records.entry(id).and_modify(|record| record.directions = directions);
    }

    /// A new handle. From [`MAX_VIEWS`] on it is always the same one, which no view may get.
    pub fn issue(&mut self) -> ViewId {
        let id = ViewId(self.issued);
        self.issued = MAX_VIEWS.min(self.issued + 1);
        id
    }

    /// An estimate for short expressions.
    pub fn bytes(&self) -> usize {
        self.records.len() * (4 * size_of::<Record<L>>() + 8 * size_of::<(L, Vec<L>)>())
    }
}

impl<L: Ord + Clone> Registry<L> {
    pub fn find(&self, expression: &Expression<L>) -> Option<ViewId> {
        self.by_expression.get(expression).copied()
    }

    pub fn insert(&mut self, id: ViewId, record: Record<L>) {
        if record.anchors == Anchors::default() {
            self.by_expression.insert(record.expression.clone(), id);
        }
        self.by_slot.entry(record.slot).or_default().push(id);
        self.records.insert(id, record);
    }

    pub fn remove(&mut self, id: ViewId) -> Result<Record<L>, StaleHandle> {
        let record = self.records.remove(&id).ok_or(StaleHandle::Word)?;
        if record.anchors == Anchors::default() {
            self.by_expression.remove(&record.expression);
        }
        let mut others = self.by_slot.remove(&record.slot).unwrap_or_default();
        others.retain(|&other| other != id);
        if !others.is_empty() {
            self.by_slot.insert(record.slot, others);
        }
        Ok(record)
    }
}
