//! Reserving memory, counting it, and giving it back.

use super::Automaton;
use super::compact::DensityChecks;
use crate::Semiring;
use crate::engine::graph::{EdgeId, EdgeKey, heap_bytes};

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// As [`new`](Self::new) and then [`reserve`](Self::reserve).
    pub fn with_capacity(nodes: usize, edges: usize, entries: usize) -> Self {
        let mut automaton = Self::new();
        automaton.reserve(nodes, edges, entries);
        automaton
    }

    /// Makes room for more nodes, edges, and entries of views and their parts. It costs a few
    /// allocations, and amortised constant time for each edge.
    ///
    /// Call it and [`reserve_changes`](Self::reserve_changes) once the views are added. Within those
    /// bounds no edit allocates, however long the graph churns, unless it brings a new label or a
    /// parallel edge, or a view is [compact](Self#costs).
    pub fn reserve(&mut self, nodes: usize, edges: usize, entries: usize) {
        self.arena.reserve(nodes, edges);
        self.engine.reserve(nodes, edges, entries);
        self.scratch.reserve::<EdgeId>(self.edge_count().saturating_add(edges));
    }

    /// Makes room for edits and batches of up to `terms` edges, which change or visit up to `terms`
    /// terms, for the views added so far. It costs two allocations for each slot of their plans.
    /// Without it the buffers grow on first use, and are kept. After it no edit makes a view
    /// [compact](Self#costs), though [`replan`](Self::replan) still does.
    pub fn reserve_changes(&mut self, terms: usize) {
        self.engine.reserve_terms(terms);
        // The check allocates, and so does a view that it makes compact.
        self.density_checks = DensityChecks::NEVER;
        self.scratch.reserve::<(EdgeKey, W)>(terms);
    }

    /// Gives back what is reserved, what removed edges and views have left, and the unused labels.
    /// One step for each stored entry, and for each node and edge that there ever was at one time.
    ///
    /// What stays is 16 bytes for each edge and up to 44 for each node that there ever were at one time.
    /// Their places hold the generations that keep old handles stale.
    pub fn shrink_to_fit(&mut self) {
        self.sweep_labels();
        self.arena.shrink_to_fit();
        self.engine.shrink_to_fit();
        self.scratch.release();
    }

    /// About how many bytes it holds on the heap, with what is reserved, but without what labels and
    /// weights hold there themselves. Constant time.
    pub fn bytes(&self) -> usize {
        self.own_bytes() + self.engine.bytes()
    }

    /// The part of [`bytes`](Self::bytes) that is outside the engine.
    pub(super) fn own_bytes(&self) -> usize {
        let lists = self.scratch.bytes + heap_bytes(&self.dropped);
        self.arena.bytes() + self.bundles.bytes() + self.labels.bytes() + self.views.bytes() + lists
    }
}
