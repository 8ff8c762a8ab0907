//! A family of weighted relations over the same nodes, one for each slot.

use alloc::{vec, vec::Vec};

use super::{Entry, Node, Rows, Slack, Slot};
use crate::Semiring;

/// Which way an entry is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Direction {
    /// From its source to its target.
    Forward,
    Backward,
}

impl Direction {
    #[inline]
    pub fn opposite(self) -> Self {
        match self {
            Self::Forward => Self::Backward,
            Self::Backward => Self::Forward,
        }
    }

    /// Puts a source and a target, or a left and a right factor, in the order in which this
    /// direction meets them, and the reverse.
    #[inline]
    pub fn order<T>(self, first: T, second: T) -> (T, T) {
        match self {
            Self::Forward => (first, second),
            Self::Backward => (second, first),
        }
    }

    /// The weight of a path after one more step in this direction.
    #[inline]
    pub fn extend<W: Semiring>(self, path: &W, step: &W) -> W {
        let (left, right) = self.order(path, step);
        left.times(right)
    }
}

/// The directions in which a relation is stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sides {
    pub forward: bool,
    pub backward: bool,
}

impl Sides {
    pub const NONE: Self = Sides { forward: false, backward: false };
    pub const FORWARD: Self = Sides { forward: true, backward: false };
    pub const BACKWARD: Self = Sides { forward: false, backward: true };
    pub const BOTH: Self = Sides { forward: true, backward: true };

    pub fn only(direction: Direction) -> Self {
        direction.order(Self::FORWARD, Self::BACKWARD).0
    }

    #[inline]
    pub fn has(self, direction: Direction) -> bool {
        direction.order(self.forward, self.backward).0
    }

    pub fn with(self, other: Self) -> Self {
        Sides { forward: self.forward || other.forward, backward: self.backward || other.backward }
    }
}

/// The entries of all slots, by source and by target. Where a slot has entries in both
/// directions, they are the same.
#[derive(Clone, Debug)]
pub(crate) struct Store<W> {
    /// The successors of each node.
    pub forward: Rows<W>,
    /// The predecessors of each node.
    pub backward: Rows<W>,
}

impl<W: Clone> Store<W> {
    pub fn new(slack: Slack) -> Self {
        Store { forward: Rows::new(slack), backward: Rows::new(slack) }
    }

    pub fn nodes(&self) -> usize {
        self.forward.nodes()
    }

    #[inline]
    pub fn grow(&mut self, nodes: usize) {
        self.forward.grow(nodes);
        self.backward.grow(nodes);
    }

    /// Counts the entries of this slot and all before it.
    pub fn track(&mut self, slot: Slot) {
        self.forward.track(slot.index() + 1);
        self.backward.track(slot.index() + 1);
    }

    #[inline]
    pub fn rows(&self, direction: Direction) -> &Rows<W> {
        direction.order(&self.forward, &self.backward).0
    }

    #[inline]
    pub fn rows_mut(&mut self, direction: Direction) -> &mut Rows<W> {
        direction.order(&mut self.forward, &mut self.backward).0
    }

    /// For each node, a bound on its entries of the product that leads by `first` and then `second`
    /// in this direction. Empty if the product is too small to [open gaps](Rows::open_gaps) for.
    pub fn expected_entries(&self, first: Slot, second: Slot, direction: Direction) -> Vec<u8> {
        let rows = self.rows(direction);
        if !rows.is_large(rows.len_of(first).min(rows.len_of(second))) {
            return Vec::new();
        }
        let (mut fans, mut terms) = (vec![0_u8; rows.nodes()], vec![0_u8; rows.nodes()]);
        for node in rows.candidates(second) {
            fans[node.index()] = at_most_a_byte(rows.row_from(node, second).count_within(second));
        }
        for node in rows.candidates(first) {
            let sum = &mut terms[node.index()];
            rows.for_each(node, first, |step| *sum = sum.saturating_add(fans[step.node.index()]));
        }
        terms
    }

    /// Copies all forward rows into the backward ones, which are empty.
    pub fn load_backward(&mut self, headroom: bool) {
        let forward = &self.forward;
        let turn =
            |from| forward.row(from).map(move |e| (e.node, Entry { node: from, ..e.clone() }));
        self.backward.load(
            || (0..forward.nodes()).map(Node::new).flat_map(turn),
            |_, _| {},
            headroom,
        );
    }
}

fn at_most_a_byte(count: usize) -> u8 {
    u8::try_from(count).unwrap_or(u8::MAX)
}
