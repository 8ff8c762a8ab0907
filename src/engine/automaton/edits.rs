//! Edits that are a batch of their own.

use super::Automaton;
use crate::Semiring;
use crate::engine::graph::{EdgeId, NodeId, StaleHandle};

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// Adds a node without edges. Constant time, amortised.
    pub fn add_node(&mut self) -> NodeId {
        self.batch(|batch| batch.add_node())
    }

    /// Removes a node, its edges, and its place among the anchors of views. It has the [cost](Self#costs) of removing those edges.
    pub fn remove_node(&mut self, node: NodeId) -> Result<(), StaleHandle> {
        self.batch(|batch| batch.remove_node(node))
    }

    /// Adds an edge. If there is one with this source, label and target, adds `weight` to it in the
    /// semiring, and returns its handle. [Parallel](Self::add_parallel_edge) edges do not count for that.
    /// It has the [cost of an edit](Self#costs).
    pub fn add_edge(
        &mut self,
        from: NodeId,
        label: L,
        to: NodeId,
        weight: W,
    ) -> Result<EdgeId, StaleHandle> {
        self.batch(|batch| batch.add_edge(from, label, to, weight))
    }

    /// Adds many edges in one batch, as [`Batch::add_edges`](super::Batch::add_edges) does. It is
    /// fastest while there are no edges and no views yet.
    pub fn add_edges(
        &mut self,
        edges: impl IntoIterator<Item = (NodeId, L, NodeId, W)>,
    ) -> Result<(), StaleHandle> {
        self.batch(|batch| batch.add_edges(edges))
    }

    /// Replaces an edge's weight, and returns the old one. An edge of weight zero is on no path,
    /// but keeps its handle. It has the [cost of an edit](Self#costs).
    pub fn set_weight(&mut self, edge: EdgeId, weight: W) -> Result<W, StaleHandle> {
        self.batch(|batch| batch.set_weight(edge, weight))
    }

    /// Removes an edge, and returns its weight. It has the [cost of an edit](Self#costs).
    pub fn remove_edge(&mut self, edge: EdgeId) -> Result<W, StaleHandle> {
        self.batch(|batch| batch.remove_edge(edge))
    }
}
