//! Reading the graph, the stored views, and what changed.

use alloc::vec::Vec;

use super::{Automaton, ViewId};
use crate::Semiring;
use crate::engine::graph::{Direction, EdgeId, EdgeKey, NodeId, Slot, StaleHandle};

/// An edge, as [`Automaton::edge`] gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge<'a, L, W> {
    /// The edge's handle.
    pub id: EdgeId,
    /// The edge's source.
    pub from: NodeId,
    /// The edge's label.
    pub label: &'a L,
    /// The edge's target.
    pub to: NodeId,
    /// The edge's own weight, without those of parallel edges.
    pub weight: W,
}

/// An entry of a view whose weight changed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change<'a, W> {
    /// The view.
    pub view: ViewId,
    /// The released name of `view`.
    #[doc(hidden)]
    pub word: ViewId,
    /// The source. Its handle is stale if the edit removed it.
    pub from: NodeId,
    /// The target. Its handle is stale if the edit removed it.
    pub to: NodeId,
    /// The weight before, which is zero for a new entry.
    pub old: &'a W,
    /// The weight now, which is zero for an entry that vanished.
    pub new: &'a W,
}

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// The number of nodes. Constant time.
    pub fn node_count(&self) -> usize {
        self.arena.node_count()
    }

    /// The number of edges. Constant time.
    pub fn edge_count(&self) -> usize {
        self.arena.edge_count()
    }

    /// The number of entries stored for edges, views and their parts, where each direction counts.
    /// Memory is in proportion to it. Constant time.
    pub fn stored_entries(&self) -> usize {
        self.engine.stored_entries()
    }

    /// Whether the handle names a node. Constant time.
    pub fn contains_node(&self, node: NodeId) -> bool {
        self.arena.node(node).is_ok()
    }

    /// All nodes. One step for each node that there ever was at one time.
    pub fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.arena.nodes().map(|(id, _)| id)
    }

    /// All edges. O(log d) for each, and one step for each that there ever was at one time.
    pub fn edges(&self) -> impl Iterator<Item = Edge<'_, L, W>> {
        self.arena.edges().map(|(id, key)| self.describe(id, key))
    }

    /// The edges that leave a node. O(log d) for each, and for each view or part of one that has
    /// entries there.
    pub fn edges_from(
        &self,
        node: NodeId,
    ) -> Result<impl Iterator<Item = Edge<'_, L, W>>, StaleHandle> {
        self.edges_at(node, Direction::Forward)
    }

    /// The edges that enter a node, at the same cost as [`edges_from`](Self::edges_from).
    pub fn edges_into(
        &self,
        node: NodeId,
    ) -> Result<impl Iterator<Item = Edge<'_, L, W>>, StaleHandle> {
        self.edges_at(node, Direction::Backward)
    }

    fn edges_at(
        &self,
        node: NodeId,
        direction: Direction,
    ) -> Result<impl Iterator<Item = Edge<'_, L, W>>, StaleHandle> {
        let keys = self.engine.edges_at(self.arena.node(node)?, direction);
        Ok(keys.flat_map(move |key| self.edges_with(key).map(move |id| self.describe(id, key))))
    }

    /// The ends, the label and the weight of an edge. O(log d).
    pub fn edge(&self, edge: EdgeId) -> Result<Edge<'_, L, W>, StaleHandle> {
        Ok(self.describe(edge, self.arena.edge(edge)?))
    }

    fn describe(&self, id: EdgeId, key @ EdgeKey { from, label, to }: EdgeKey) -> Edge<'_, L, W> {
        let weight = match self.bundles.get(key) {
            Some(bundle) => bundle.weight(self.arena.position(id)).clone(),
            None => self.engine.get(label, from, to).cloned().unwrap_or_else(W::zero),
        };
        Edge {
            id,
            from: self.arena.handle(from),
            label: self.labels.name(label),
            to: self.arena.handle(to),
            weight,
        }
    }

    /// An edge with this source, label and target: the one that [`add_edge`](Self::add_edge) adds to, or
    /// else a parallel one. It looks up the label, and then takes constant time on average.
    pub fn find_edge(
        &self,
        from: NodeId,
        label: &L,
        to: NodeId,
    ) -> Result<Option<EdgeId>, StaleHandle> {
        let (from, to) = (self.arena.node(from)?, self.arena.node(to)?);
        Ok(self
            .labels
            .slot(label)
            .and_then(|label| self.edges_with(EdgeKey { from, label, to }).next()))
    }

    /// The weight of a view between two nodes, which is zero if there is no path. O(log d).
    pub fn weight(&self, view: ViewId, from: NodeId, to: NodeId) -> Result<W, StaleHandle> {
        let (slot, from, to) = (self.slot(view)?, self.arena.node(from)?, self.arena.node(to)?);
        Ok(match self.engine.reach_table(slot) {
            Some(table) if table.contains(from, to) => W::one(),
            _ => self.engine.get(slot, from, to).cloned().unwrap_or_else(W::zero),
        })
    }

    /// The nodes that a view leads to, with its weight there. O(log d), and one step for each.
    pub fn successors(
        &self,
        view: ViewId,
        from: NodeId,
    ) -> Result<impl Iterator<Item = (NodeId, W)>, StaleHandle> {
        let (from, slot) = (self.arena.node(from)?, self.slot(view)?);
        let stored = self.engine.store().forward.run(from, slot);
        let stored = stored.map(|entry| (entry.node, entry.weight.clone()));
        let compact =
            self.engine.reach_table(slot).into_iter().flat_map(move |it| it.targets(from));
        let entries = stored.chain(compact.map(|to| (to, W::one())));
        Ok(entries.map(|(to, weight)| (self.arena.handle(to), weight)))
    }

    /// The nodes that a view leads from, with its weight from there. O(log d), and one step for
    /// each. For a word that is stored [forward](super::Directions::Forward), it costs what
    /// [`predecessors_once`](Self::predecessors_once) does.
    pub fn predecessors(
        &self,
        view: ViewId,
        to: NodeId,
    ) -> Result<impl Iterator<Item = (NodeId, W)>, StaleHandle> {
        let (view, to) = (self.views.get(view)?, self.arena.node(to)?);
        let (slot, mut walked) = (view.slot, Vec::new());
        if !self.engine.role(slot).sides.backward {
            let word = self.known(view.expression.labels()).expect("a view's labels are kept");
            walked = self.walk_back(&word, to);
        } else if W::IS_BOOLEAN {
            let compact = self.engine.reach_sources(slot, to).into_iter();
            walked.extend(compact.map(|from| (self.arena.handle(from), W::one())));
        }
        let stored = self.engine.store().backward.run(to, slot);
        Ok(stored.map(|entry| (self.arena.handle(entry.node), entry.weight.clone())).chain(walked))
    }

    /// All entries of a view that are not zero, as source, target and weight. One step for each
    /// entry, and O(log d) for each node that may have one. For an empty view there is no such node.
    pub fn entries(
        &self,
        view: ViewId,
    ) -> Result<impl Iterator<Item = (NodeId, NodeId, W)>, StaleHandle> {
        let slot = self.slot(view)?;
        let stored = self.engine.entries(slot).map(|(from, to, weight)| (from, to, weight.clone()));
        let compact = self.engine.reach_table(slot).into_iter().flat_map(|table| table.entries());
        let entries = stored.chain(compact.map(|(from, to)| (from, to, W::one())));
        Ok(entries
            .map(|(from, to, weight)| (self.arena.handle(from), self.arena.handle(to), weight)))
    }

    /// The number of a view's [entries](Self::entries). Constant time.
    pub fn entry_count(&self, view: ViewId) -> Result<usize, StaleHandle> {
        Ok(self.engine.len_of(self.slot(view)?))
    }

    /// The number of terms that all edits so far have made it compute: a measure of their cost that
    /// does not depend on the machine. Constant time.
    pub fn terms_computed(&self) -> u64 {
        self.engine.terms()
    }

    pub(super) fn slot(&self, view: ViewId) -> Result<Slot, StaleHandle> {
        Ok(self.views.get(view)?.slot)
    }
}
