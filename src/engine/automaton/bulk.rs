//! Many edits in one call, which can prefetch their rows, or sort them into place.

use alloc::vec::Vec;

use bumpalo::collections::Vec as BumpVec;

use super::{Automaton, Batch};
use crate::Semiring;
use crate::engine::graph::{EdgeKey, FAR, NodeId, StaleHandle};
use crate::engine::propagation::Upcoming;

/// A load visits every node, which pays only if there is an edge for about this many.
const NODES_FOR_EACH_LOADED_EDGE: usize = 16;

impl<L: Ord + Clone, W: Semiring> Batch<'_, L, W> {
    /// Adds edges as [`add_edge`](Self::add_edge) does, at the same cost but with fewer cache misses.
    /// If a handle is stale, it adds none.
    pub fn add_edges(
        &mut self,
        edges: impl IntoIterator<Item = (NodeId, L, NodeId, W)>,
    ) -> Result<(), StaleHandle> {
        let (graph, edges) = (&mut *self.0, edges.into_iter());
        let (at_least, at_most) = edges.size_hint();
        let add = |graph: &mut Automaton<L, W>, key, weight: &W| _ = graph.add_to_edge(key, weight);
        if graph.edge_count() == 0 && graph.views.is_empty() {
            // A load gives out handles in the order of the labels' slots, so those start afresh.
            graph.sweep_labels();
            let too_few = graph.arena.dense_ids() / NODES_FOR_EACH_LOADED_EDGE;
            if at_most.is_none_or(|count| count > too_few) {
                // Unlike scratch memory, this list can be freed half-way through the load.
                let mut list = Vec::with_capacity(at_least);
                graph.resolve(edges, |edge| list.push(edge))?;
                if list.len() > too_few {
                    graph.engine.load_edges(list, &mut graph.arena);
                } else {
                    graph.edit_each(&list, add);
                }
                return Ok(());
            }
        }
        graph.with_scratch(|graph, scratch| {
            let mut list = BumpVec::with_capacity_in(at_least, scratch);
            graph.resolve(edges, |edge| list.push(edge))?;
            graph.scratch.bytes = scratch.allocated_bytes();
            graph.edit_each(&list, add);
            Ok(())
        })
    }

    /// Removes the edges with these sources, labels and targets, parallel ones too, and tells how many
    /// there were. It costs what [`remove_edge`](Self::remove_edge) does for each, with fewer cache
    /// misses. If a handle is stale, it removes none.
    pub fn remove_edges(
        &mut self,
        edges: impl IntoIterator<Item = (NodeId, L, NodeId)>,
    ) -> Result<usize, StaleHandle> {
        let (before, edges) = (self.0.edge_count(), edges.into_iter());
        self.0.with_scratch(|graph, scratch| {
            let mut list = BumpVec::with_capacity_in(edges.size_hint().0, scratch);
            for (from, label, to) in edges {
                let (from, to) = (graph.arena.node(from)?, graph.arena.node(to)?);
                if let Some(label) = graph.labels.slot(&label) {
                    list.push((EdgeKey { from, label, to }, ()));
                }
            }
            graph.scratch.bytes = scratch.allocated_bytes();
            graph.edit_each(&list, |graph, key, ()| graph.remove_edges_with(key));
            Ok(before - graph.edge_count())
        })
    }
}

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// Checks the handles of new edges, and gives `keep` each with its key.
    #[inline]
    fn resolve(
        &mut self,
        edges: impl Iterator<Item = (NodeId, L, NodeId, W)>,
        mut keep: impl FnMut((EdgeKey, W)),
    ) -> Result<(), StaleHandle> {
        for (from, label, to, weight) in edges {
            let (from, to) = (self.arena.node(from)?, self.arena.node(to)?);
            keep((EdgeKey { from, label: self.input(label), to }, weight));
        }
        Ok(())
    }

    #[inline]
    fn remove_edges_with(&mut self, key: EdgeKey) {
        while let Some(edge) = self.bundles.get(key).and_then(|bundle| bundle.ids().next()) {
            self.remove_from_bundle(key, edge);
        }
        if self.arena.remove_edge(key) {
            self.write_edge(key, |engine| engine.remove_edge(key));
        }
    }

    /// Makes an edit for each edge of a list, and meanwhile prefetches what the later ones will read.
    fn edit_each<T>(&mut self, list: &[(EdgeKey, T)], edit: impl Fn(&mut Self, EdgeKey, &T)) {
        let key_at = |at: usize| list.get(at).map(|&(key, _)| key);
        (0..2 * FAR).map_while(key_at).for_each(|key| self.arena.prefetch(key));
        self.engine.prefetch_first(|distance| key_at(distance).map(Upcoming::from));
        for (at, (key, value)) in list.iter().enumerate() {
            if at % FAR == 0 {
                self.arena.preload((at..at + FAR).map_while(key_at));
            }
            if let Some(later) = key_at(at + 2 * FAR) {
                self.arena.prefetch(later);
            }
            self.engine.prefetch_later(|distance| key_at(at + distance).map(Upcoming::from));
            edit(self, *key, value);
        }
    }
}
