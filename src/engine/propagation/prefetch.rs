//! [Prefetching](crate::engine::graph::FAR) the rows that a list of writes will need.
//!
//! A loop calls `prefetch_first` before it starts, and `prefetch_later` before each write.

use super::Engine;
use super::agenda::Delta;
use crate::Semiring;
use crate::engine::graph::{EdgeKey, FAR, MIDWAY, NEAR, Node, Rows, Slot};

/// An entry that is about to change.
#[derive(Clone, Copy)]
pub(crate) struct Upcoming {
    slot: Slot,
    from: Node,
    to: Node,
    /// Whether it may have to be summed again from its factors.
    may_recompute: bool,
}

impl From<EdgeKey> for Upcoming {
    #[inline]
    fn from(EdgeKey { from, label, to }: EdgeKey) -> Self {
        Upcoming { slot: label, from, to, may_recompute: false }
    }
}

impl<W: Semiring> Engine<W> {
    #[inline]
    pub(super) fn upcoming_gains(&self, slot: Slot) -> impl Fn(usize) -> Option<Upcoming> {
        move |distance| {
            let Delta { from, to, .. } = *self.agenda.gains.get(slot).iter().nth_back(distance)?;
            Some(Upcoming { slot, from, to, may_recompute: false })
        }
    }

    #[inline]
    pub(super) fn upcoming_losses(&self, slot: Slot) -> impl Fn(usize) -> Option<Upcoming> {
        move |distance| {
            let Delta { from, to, .. } = *self.agenda.losses.get(slot).iter().nth_back(distance)?;
            let vanishes = W::IS_BOOLEAN && self.term_filters.has_single_term(slot, from, to);
            Some(Upcoming { slot, from, to, may_recompute: W::SELECTIVE && !vanishes })
        }
    }

    /// Prefetches for the first writes of a loop. `upcoming` gives the write at a distance from the next
    /// one, which has the distance 0.
    #[inline]
    pub fn prefetch_first(&self, upcoming: impl Fn(usize) -> Option<Upcoming>) {
        (0..FAR).map_while(&upcoming).for_each(|write| self.prefetch_heads(write));
        (0..MIDWAY).map_while(&upcoming).for_each(|write| self.prefetch_chunks(write));
        (0..NEAR).map_while(&upcoming).for_each(|write| self.prefetch_entries(write));
    }

    /// Prefetches for later writes of a loop. Finding an entry takes three dependent reads, so each is
    /// prefetched at a distance of its own.
    #[inline(always)]
    pub fn prefetch_later(&self, upcoming: impl Fn(usize) -> Option<Upcoming>) {
        if let Some(write) = upcoming(FAR) {
            self.prefetch_heads(write);
        }
        if let Some(write) = upcoming(MIDWAY) {
            self.prefetch_chunks(write);
        }
        if let Some(write) = upcoming(NEAR) {
            self.prefetch_entries(write);
        }
    }

    /// Prefetches for a single write that is about to happen.
    #[inline]
    pub fn prefetch_one(&self, write: Upcoming) {
        self.prefetch_heads(write);
        self.prefetch_chunks(write);
        self.prefetch_entries(write);
    }

    fn prefetch_heads(&self, write: Upcoming) {
        self.for_each_place(write, |rows, (node, ..)| rows.prefetch_head(node));
    }

    fn prefetch_chunks(&self, write: Upcoming) {
        self.for_each_place(write, |rows, (node, ..)| rows.prefetch_chunks(node));
    }

    fn prefetch_entries(&self, write: Upcoming) {
        self.for_each_place(write, Rows::prefetch_entries);
    }

    /// The places that a write visits: the entry's own, and where the runs start that it is joined
    /// with or summed from.
    #[inline(always)]
    fn for_each_place(&self, write: Upcoming, visit: impl Fn(&Rows<W>, (Node, Slot, Node))) {
        const START: Node = Node(0);
        let Upcoming { slot, from, to, may_recompute } = write;
        let (forward, backward, sides) =
            (&self.store.forward, &self.store.backward, self.role(slot).sides);
        if sides.forward {
            visit(forward, (from, slot, to));
        }
        if sides.backward {
            visit(backward, (to, slot, from));
        }
        if let Some(join) = self.chain.as_left(slot).first() {
            visit(forward, (to, join.partner, START));
        }
        if let Some(join) = self.chain.as_right(slot).first() {
            visit(backward, (from, join.partner, START));
        }
        if may_recompute && let Some((left, right)) = self.chain.factors(slot) {
            visit(forward, (from, left, START));
            visit(backward, (to, right, START));
        }
    }
}
