//! Many edits in one call, which can fetch their rows ahead, or sort them into place.

use super::{Automaton, Batch};
use crate::Semiring;
use crate::engine::graph::{EdgeKey, FAR, NodeId, StaleHandle};
use crate::engine::propagation::Upcoming;

/// A load visits every node, which pays only if there is an edge for about this many.
const NODES_FOR_EACH_LOADED_EDGE: usize = 16;

/// A list of pending edges that one call has grown beyond this is not kept for the next.
const KEPT_PENDING: usize = 1 << 14;

impl<L: Ord + Clone, W: Semiring> Batch<'_, L, W> {
    /// Adds edges as [`add_edge`](Self::add_edge) does, at the same cost but with fewer waits for
    /// memory. If a handle is stale, it adds none.
    pub fn add_edges(
        &mut self,
        edges: impl IntoIterator<Item = (NodeId, L, NodeId, W)>,
    ) -> Result<(), StaleHandle> {
        let (graph, edges) = (&mut *self.0, edges.into_iter());
        let is_empty = graph.edge_count() == 0 && graph.views.is_empty();
        if is_empty {
            // A load gives out handles in the order of the labels' slots, so those start afresh.
            graph.sweep_labels();
        }
        let room = graph.start_pending(edges.size_hint().0);
        for (from, label, to, weight) in edges {
            let (from, to) = (graph.arena.node(from)?, graph.arena.node(to)?);
            let key = EdgeKey { from, label: graph.input(label), to };
            graph.pending.push((key, weight));
        }
        if is_empty && graph.pending.len() > graph.arena.dense_ids() / NODES_FOR_EACH_LOADED_EDGE {
            let Automaton { engine, arena, pending, .. } = graph;
            engine.load_edges(core::mem::take(pending), arena);
            pending.reserve_exact(room);
        } else {
            graph.edit_pending(room, |graph, key, weight| _ = graph.add_to_edge(key, weight));
        }
        Ok(())
    }

    /// Removes the edges with these sources, labels and targets, parallel ones too, and tells how many
    /// there were. It costs what [`remove_edge`](Self::remove_edge) does for each, with fewer waits
    /// for memory. If a handle is stale, it removes none.
    pub fn remove_edges(
        &mut self,
        edges: impl IntoIterator<Item = (NodeId, L, NodeId)>,
    ) -> Result<usize, StaleHandle> {
        let graph = &mut *self.0;
        let room = graph.start_pending(0);
        for (from, label, to) in edges {
            let (from, to) = (graph.arena.node(from)?, graph.arena.node(to)?);
            let key = graph.labels.slot(&label).map(|label| EdgeKey { from, label, to });
            graph.pending.extend(key.map(|key| (key, W::zero())));
        }
        let before = graph.edge_count();
        graph.edit_pending(room, |graph, key, _| {
            while let Some(edge) = graph.bundles.get(key).and_then(|bundle| bundle.ids().next()) {
                graph.remove_from_bundle(key, edge);
            }
            if graph.arena.remove_edge(key) {
                graph.write_edge(key, |engine| engine.remove_edge(key));
            }
        });
        Ok(before - graph.edge_count())
    }
}

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// Empties the list of pending edges, and returns the room that it had.
    fn start_pending(&mut self, expected: usize) -> usize {
        let room = self.pending.capacity();
        self.pending.clear();
        self.pending.reserve(expected);
        room
    }

    fn edit_pending(&mut self, room: usize, edit: impl Fn(&mut Self, EdgeKey, &W)) {
        let key_at = |graph: &Self, at: usize| graph.pending.get(at).map(|&(key, _)| key);
        (0..FAR).map_while(|at| key_at(self, at)).for_each(|key| self.arena.prefetch(key));
        self.engine.prefetch_first(|distance| key_at(self, distance).map(Upcoming::from));
        for at in 0..self.pending.len() {
            if let Some(later) = key_at(self, at + FAR) {
                self.arena.prefetch(later);
            }
            self.engine.prefetch_later(|distance| key_at(self, at + distance).map(Upcoming::from));
            let (key, weight) = self.pending[at].clone();
            edit(self, key, &weight);
        }
        self.pending.clear();
        self.pending.shrink_to(room.max(KEPT_PENDING));
    }
}
