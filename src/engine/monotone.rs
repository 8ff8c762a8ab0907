//! The engine for a graph that only grows. It is all that match-bound completion sees of the engine.
//!
//! While weights only rise, no entry is ever summed again. That allows what an
//! [`Automaton`](crate::Automaton) cannot offer: a slot that is stored in one direction or not at all, a
//! closure without parent pointers, and propagation that pauses. The caller chooses each product itself,
//! and uses dense ids in place of handles.

use alloc::vec::Vec;

pub(crate) use super::graph::{Node, Sides, Slot};
use super::graph::{Rows, Slack};
pub(crate) use super::propagation::Changed;
use super::propagation::{Engine, Role};
use crate::Semiring;

/// Relations that only gain entries and weight, with products of them that are kept up to date.
///
/// First add all slots and [`seal`](Self::seal) them. Then [`add`](Self::add) entries to the inputs,
/// [`propagate`](Self::propagate), and read the [reports](Self::swap_reports), as often as needed.
pub(crate) struct MonotoneEngine<W>(Engine<W>);

/// The entries of all slots that are stored in one direction, by the node that they lead away from.
pub(crate) struct Adjacency<'a, W>(&'a Rows<W>);

/// How large a [`MonotoneEngine`] is.
pub(crate) struct Size {
    pub slots: usize,
    /// The stored entries, where each direction counts.
    pub entries: usize,
    /// The terms that it has computed.
    pub terms: u64,
}

impl<W: Semiring> MonotoneEngine<W> {
    pub fn new() -> Self {
        MonotoneEngine(Engine::new(Slack::Loose))
    }

    /// Adds a slot for the caller's entries. Slots are numbered from 0 in the order of their making.
    pub fn add_input(&mut self, sides: Sides) -> Slot {
        self.0.chain.add_input();
        self.0.push_slot(Role { sides, reported: false })
    }

    /// Adds the slot `left·right`, where `left` is stored backward and `right` forward. A slot without
    /// `sides` stores nothing, and reports each new term as a new entry.
    pub fn add_product(&mut self, left: Slot, right: Slot, sides: Sides) -> Slot {
        self.0.chain.add_product(left, right);
        self.0.push_slot(Role { sides, reported: false })
    }

    /// Makes a slot that is stored backward hold its entries followed by any number of `step`s. Going
    /// round a cycle must gain nothing in the semiring.
    pub fn close_under(&mut self, slot: Slot, step: Slot) {
        self.0.chain.connect(slot, step, slot);
    }

    /// Asks for a report of each new or higher entry of a slot.
    pub fn report(&mut self, slot: Slot) {
        self.0.report(slot);
    }

    /// Ends the adding of slots.
    pub fn seal(&mut self) {
        self.0.chain.seal();
    }

    /// Makes sure that the first `nodes` nodes exist.
    #[inline]
    pub fn grow(&mut self, nodes: usize) {
        self.0.grow(nodes);
    }

    /// Adds a weight other than zero to an entry of an input, and tells whether the entry is new.
    #[inline]
    pub fn add(&mut self, slot: Slot, from: Node, to: Node, weight: W) -> bool {
        self.0.add(slot, from, to, weight).old.is_zero()
    }

    /// Brings all slots before `end` up to date, and returns true. Returns false once the
    /// [`work`](Self::work) has reached `deadline`; the next call goes on from there.
    pub fn propagate(&mut self, end: Slot, deadline: u64) -> bool {
        self.0.propagate(end, deadline).expect("it has no limits")
    }

    pub fn has_reports(&self) -> bool {
        !self.0.changes.is_empty()
    }

    /// Trades the reports so far for an empty list, so that both keep their memory.
    pub fn swap_reports(&mut self, empty: &mut Vec<Changed<W>>) {
        core::mem::swap(&mut self.0.changes, empty);
    }

    /// The entries by their sources.
    pub fn forward(&self) -> Adjacency<'_, W> {
        Adjacency(&self.0.store().forward)
    }

    /// The entries by their targets.
    pub fn backward(&self) -> Adjacency<'_, W> {
        Adjacency(&self.0.store().backward)
    }

    /// The number of terms and writes so far.
    pub fn work(&self) -> u64 {
        self.0.work()
    }

    pub fn bytes(&self) -> usize {
        self.0.bytes()
    }

    pub fn size(&self) -> Size {
        Size { slots: self.0.chain.len(), entries: self.0.stored_entries(), terms: self.0.terms() }
    }
}

impl<W> Clone for Adjacency<'_, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W> Copy for Adjacency<'_, W> {}

impl<'a, W: Semiring> Adjacency<'a, W> {
    pub fn nodes(self) -> usize {
        self.0.nodes()
    }

    /// Visits the other end and the weight of each entry that one slot has at a node.
    #[inline(always)]
    pub fn for_each(self, node: Node, slot: Slot, mut visit: impl FnMut(Node, &W)) {
        self.0.for_each(
            node,
            slot,
            #[inline(always)]
            |entry| visit(entry.node, &entry.weight),
        );
    }

    /// The slot, the other end and the weight of each entry at a node, sorted.
    pub fn entries(self, node: Node) -> impl Iterator<Item = (Slot, Node, &'a W)> {
        self.0.row(node).map(|entry| (entry.slot, entry.node, &entry.weight))
    }
}
