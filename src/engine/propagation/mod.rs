//! Algorithm 1 of Waldmann (2016) on dense ids, with sums and closures: edits in, changed entries out.
//!
//! [`Automaton`](crate::Automaton) puts handles and labels in front of this, and match-bound
//! completion uses it through `monotone`.

mod agenda;
mod build;
mod closure;
mod combination;
mod dirty;
mod edges;
mod joins;
mod limits;
mod memory;
mod prefetch;
pub(crate) mod reachability;
mod recompute;
mod steps;
mod term_filter;
#[cfg(test)]
mod tests;
mod transpose;
mod witness;
mod write;

use alloc::vec::Vec;

use crate::Semiring;
use crate::engine::chain::Chain;
use crate::engine::graph::{Accumulator, Node, Sides, Slack, Slot, Store};
use agenda::{Agenda, Delta};
use closure::Closures;
pub(crate) use closure::NO_SLOT;
pub(crate) use limits::{Halt, Limits};
pub(crate) use prefetch::Upcoming;
pub(crate) use reachability::ReachTable;
use reachability::ReachTables;
use term_filter::TermFilters;
pub(crate) use witness::Segment;

/// A graph that only grows does so near its newest nodes, whose rows are in the cache. So it takes
/// this many waiting deltas before prefetching pays.
const PREFETCH_FROM_WHILE_GROWING: usize = 32;

/// How the engine treats one slot.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Role {
    /// A left factor needs `backward`, and a right factor `forward`. A slot with neither holds nothing,
    /// and reports each delta as a new entry.
    pub sides: Sides,
    /// Whether its changes go to [`Engine::changes`].
    pub reported: bool,
}

/// An entry of a reported slot that changed.
#[derive(Clone, Debug)]
pub(crate) struct Changed<W> {
    pub slot: Slot,
    pub from: Node,
    pub to: Node,
    pub old: W,
    pub new: W,
    /// The number of changes before this one, which orders those of one entry.
    order: u32,
}

/// The stored relations of all slots, and the deltas on their way between them.
///
/// The life cycle of a change:
///
/// 1. [`add`](Self::add) or [`set`](Self::set) writes an entry of an input slot.
/// 2. Each write is joined with the stored entries of the other factor of each product that the
///    slot is part of. The results wait in that product's buffers, as gains or as losses. A sum
///    that reads the slot gets the change as it is, and a closure gets a notice.
/// 3. [`propagate`](Self::propagate) takes the lowest slot with something waiting, sums the gains
///    and the losses of each entry, and writes them, which is step 2 again.
///
/// Each product therefore always equals its stored entries plus its waiting deltas, taken over the
/// *stored* entries of its factors. A join sees the other factor either before or after that
/// factor's own change, so the term Δ·Δ is counted once, and sums need not be idempotent.
#[derive(Clone, Debug)]
pub(crate) struct Engine<W> {
    pub chain: Chain,
    pub limits: Limits,
    /// The [work](Self::work) from which [`propagate`](Self::propagate) repairs no further search of a
    /// closure, and returns false. One edge can add as many entries to a closure as there are pairs of
    /// nodes, and this lets the caller turn to [`reachability`] instead.
    pub closure_deadline: u64,
    /// No entry of a slot is zero.
    store: Store<W>,
    /// The role of each slot of the chain.
    roles: Vec<Role>,
    agenda: Agenda<W>,
    closures: Closures<W>,
    pub reach_tables: ReachTables,
    term_filters: TermFilters,
    /// The row of a new product.
    row: Accumulator<W>,
    /// The changes of the reported slots, until the caller clears the list.
    pub changes: Vec<Changed<W>>,
    /// The edges of weight zero, which are [noted](Self::set_edge) in the store.
    zero_edges: usize,
    /// The fewest waiting deltas that are worth [prefetching](prefetch) for.
    prefetch_from: usize,
}

impl<W: Semiring> Engine<W> {
    pub fn new(slack: Slack) -> Self {
        Engine {
            chain: Chain::default(),
            limits: Limits::default(),
            closure_deadline: u64::MAX,
            store: Store::new(slack),
            roles: Vec::new(),
            agenda: Agenda::new(),
            closures: Closures::new(),
            reach_tables: ReachTables::default(),
            term_filters: TermFilters::default(),
            row: Accumulator::new(),
            changes: Vec::new(),
            zero_edges: 0,
            prefetch_from: if slack == Slack::Loose { PREFETCH_FROM_WHILE_GROWING } else { 2 },
        }
    }

    pub fn store(&self) -> &Store<W> {
        &self.store
    }

    pub fn role(&self, slot: Slot) -> Role {
        self.roles[slot.index()]
    }

    /// Makes sure that the first `nodes` nodes exist.
    #[inline]
    pub fn grow(&mut self, nodes: usize) {
        self.store.grow(nodes);
        self.closures.grow(nodes);
    }

    /// Takes on the first slot of the chain that has no role yet, as an empty relation.
    pub fn push_slot(&mut self, role: Role) -> Slot {
        let slot = Slot::new(self.roles.len());
        self.roles.push(role);
        self.agenda.add_slot();
        slot
    }

    pub fn report(&mut self, slot: Slot) {
        self.roles[slot.index()].reported = true;
    }

    /// The stored weight of an entry.
    #[inline]
    pub fn get(&self, slot: Slot, from: Node, to: Node) -> Option<&W> {
        if self.role(slot).sides.forward {
            self.store.forward.get(from, slot, to)
        } else {
            self.store.backward.get(to, slot, from)
        }
    }

    /// Brings all slots before `end` up to date, and returns true. Returns false once
    /// [`work`](Self::work) has reached `deadline`; the next call goes on from there.
    ///
    /// After an error the [open slot](Self::open_slot) is half-written, and has to be removed.
    pub fn propagate(&mut self, end: Slot, deadline: u64) -> Result<bool, Halt> {
        let mut start = Slot(0);
        while let Some(slot) =
            self.agenda.open(start, end, |slot| W::IS_BOOLEAN && self.term_filters.watches(slot))
        {
            if !self.apply_deltas(slot, deadline)
                || (self.agenda.has_losses_or_notices && !self.update_closure(slot)?)
            {
                return Ok(false);
            }
            self.agenda.close(slot);
            start = slot;
        }
        Ok(true)
    }

    /// The slot that [`propagate`](Self::propagate) has begun and not finished.
    pub fn open_slot(&self) -> Option<Slot> {
        self.agenda.open_slot()
    }

    /// Whether something waits for a slot, so that it is not up to date.
    pub fn is_dirty(&self, slot: Slot) -> bool {
        self.agenda.is_dirty(slot)
    }

    /// Writes the deltas of the open slot in one pass over the rows, and an entry's gain before its
    /// loss. Returns false if the deadline came first.
    #[inline]
    fn apply_deltas(&mut self, slot: Slot, deadline: u64) -> bool {
        let has_losses =
            self.agenda.has_losses_or_notices && !self.agenda.losses.get(slot).is_empty();
        let prefetches = has_losses || self.agenda.gains.get(slot).len() >= self.prefetch_from;
        if prefetches {
            self.prefetch_first(self.upcoming_gains(slot));
            self.prefetch_first(self.upcoming_losses(slot));
        }
        loop {
            if let Some(loss) = self.agenda.pop_loss_if_next(slot) {
                self.prefetch_later(self.upcoming_losses(slot));
                self.apply_loss(slot, loss);
            } else if let Some(Delta { from, to, weight }) = self.agenda.gains.pop(slot) {
                if prefetches {
                    self.prefetch_later(self.upcoming_gains(slot));
                }
                let written = self.add(slot, from, to, weight);
                if W::IS_BOOLEAN && !written.old.is_zero() {
                    self.term_filters.note_second_term(slot, from, to);
                } else if written.new.is_overflow() {
                    // In another order, or after this round's losses, the sum may fit.
                    self.agenda.mark_next_stale(slot, from, to);
                }
            } else {
                return true;
            }
            if self.work() >= deadline {
                return false;
            }
        }
    }

    /// Forgets the changes of a slot.
    pub fn forget_changes(&mut self, slot: Slot) {
        self.changes.retain(|change| change.slot != slot);
        self.number_changes();
    }

    /// Closes the gaps in the order of the changes, so that further ones come after all of them.
    fn number_changes(&mut self) {
        self.changes.iter_mut().zip(0..).for_each(|(change, order)| change.order = order);
    }

    /// Leaves one change for each entry whose weight differs from before its first change, sorted.
    pub fn merge_changes(&mut self) {
        let key = |change: &Changed<W>| (change.slot, change.from, change.to);
        if !self.changes.is_sorted_by(|a, b| key(a) < key(b)) {
            self.changes.sort_unstable_by_key(|change| (key(change), change.order));
            self.changes.dedup_by(|later, first| {
                let same = key(later) == key(first);
                if same {
                    core::mem::swap(&mut first.new, &mut later.new);
                }
                same
            });
            self.changes.retain(|change| change.old != change.new);
        }
    }

    /// The number of terms and writes so far.
    pub fn work(&self) -> u64 {
        self.agenda.work()
    }

    /// The number of terms that edits have made it compute so far.
    pub fn terms(&self) -> u64 {
        self.agenda.terms
    }

    pub fn stored_entries(&self) -> usize {
        self.store.forward.len() + self.store.backward.len() + self.reach_tables.stored_entries()
            - 2 * self.zero_edges
    }
}
