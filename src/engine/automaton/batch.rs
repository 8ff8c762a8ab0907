//! Batches: several edits, after which the views are brought up to date once.

use bumpalo::collections::Vec as BumpVec;

use super::Automaton;
use crate::Semiring;
use crate::engine::graph::{
    Arena, Bundle, Direction, EdgeId, EdgeKey, Node, NodeId, Slot, StaleHandle,
};
use crate::engine::propagation::Engine;

/// The edits of one [`Automaton::batch`].
///
/// Each method is that of [`Automaton`], but takes O(log d) and one step for each term that it
/// changes directly. The rest of its cost is paid when the batch ends.
pub struct Batch<'a, L, W>(pub(super) &'a mut Automaton<L, W>);

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// Makes several edits, and then brings all views up to date at once.
    ///
    /// It costs at most the sum of the edits, and less where they touch the same entries. A batch
    /// is no transaction: an edit that fails leaves the earlier ones in force. So does a panic in
    /// `edits`, and the views are brought up to date all the same.
    ///
    /// ```
    /// use matchbound::{Automaton, semiring::Natural};
    ///
    /// let mut graph = Automaton::new();
    /// let twice = graph.add_word("aa".chars());
    /// let (p, q) = graph.batch(|edit| {
    ///     let (p, q) = (edit.add_node(), edit.add_node());
    ///     edit.add_edge(p, 'a', q, Natural::new(2))?;
    ///     edit.add_edge(q, 'a', q, Natural::new(3))?;
    ///     Ok((p, q))
    /// })?;
    /// assert_eq!(graph.weight(twice, p, q)?, Natural::new(6));
    /// assert_eq!(graph.changes().len(), 2);
    /// # Ok::<(), matchbound::StaleHandle>(())
    /// ```
    pub fn batch<R>(&mut self, edits: impl FnOnce(&mut Batch<'_, L, W>) -> R) -> R {
        self.begin_batch();
        let result = self.guarded(|graph| edits(&mut graph.edit()), Self::end_batch);
        self.end_batch();
        result
    }

    /// Opens a batch. No view may be read, added or removed until [`end_batch`](Self::end_batch).
    #[inline]
    pub(crate) fn begin_batch(&mut self) {
        self.engine.changes.clear();
        self.engine.reach_tables.clear_changes();
        self.arena.recycle();
        self.begin_call();
    }

    /// The edits of the open batch.
    #[inline]
    pub(crate) fn edit(&mut self) -> Batch<'_, L, W> {
        Batch(self)
    }

    /// Brings all views up to date with the edits of the open batch.
    #[inline]
    pub(crate) fn end_batch(&mut self) {
        self.guarded(Self::propagate_or_compact, Self::drop_all_views);
        self.engine.merge_changes();
        if self.labels.is_due_for_sweep() {
            self.sweep_labels();
        }
    }
}

impl<L: Ord + Clone, W: Semiring> Batch<'_, L, W> {
    /// As [`Automaton::add_node`].
    pub fn add_node(&mut self) -> NodeId {
        let (id, node) = self.0.arena.add_node();
        self.0.engine.grow(node.index() + 1);
        if let Some(identity) = self.0.identity {
            self.0.set_loop(identity, node, W::one());
        }
        id
    }

    /// As [`Automaton::remove_node`].
    pub fn remove_node(&mut self, id: NodeId) -> Result<(), StaleHandle> {
        let node = self.0.arena.node(id)?;
        self.0.with_scratch(|graph, scratch| {
            let engine = &graph.engine;
            // A loop is among the outgoing edges.
            let incoming =
                engine.edges_at(node, Direction::Backward).filter(|key| key.from != node);
            let keys = engine.edges_at(node, Direction::Forward).chain(incoming);
            let mut incident =
                BumpVec::from_iter_in(keys.flat_map(|key| graph.edges_with(key)), scratch);
            // The order decides the handles of later edges, so it must not depend on how labels are numbered.
            incident.sort_unstable();
            incident.iter().rev().try_for_each(|&edge| graph.edit().remove_edge(edge).map(drop))
        })?;
        while let Some(slot) = self.0.engine.input_with_loop(node) {
            self.0.set_loop(slot, node, W::zero());
        }
        self.0.arena.remove_node(id);
        Ok(())
    }

    /// As [`Automaton::add_edge`].
    pub fn add_edge(
        &mut self,
        from: NodeId,
        label: L,
        to: NodeId,
        weight: W,
    ) -> Result<EdgeId, StaleHandle> {
        let (from, to) = (self.0.arena.node(from)?, self.0.arena.node(to)?);
        let key = EdgeKey { from, label: self.0.input(label), to };
        self.0.prefetch_edit(key);
        Ok(self.0.add_to_edge(key, &weight))
    }

    /// As [`Automaton::set_weight`].
    pub fn set_weight(&mut self, edge: EdgeId, weight: W) -> Result<W, StaleHandle> {
        let key = self.0.arena.edge(edge)?;
        if self.0.bundles.get(key).is_some() {
            let set = |bundle: &mut Bundle<W>, arena: &mut Arena| {
                bundle.set_weight(arena.position(edge), weight)
            };
            return Ok(self.0.edit_bundle(key, set));
        }
        Ok(self.0.write_edge(key, |engine| engine.set_edge(key, |_| weight)))
    }

    /// As [`Automaton::remove_edge`].
    pub fn remove_edge(&mut self, edge: EdgeId) -> Result<W, StaleHandle> {
        let key = self.0.arena.edge(edge)?;
        if self.0.bundles.get(key).is_some() {
            return Ok(self.0.remove_from_bundle(key, edge));
        }
        self.0.prefetch_edit(key);
        self.0.arena.remove_edge(key);
        Ok(self.0.write_edge(key, |engine| engine.remove_edge(key)))
    }

    /// As [`Automaton::find_edge`]. It sees the edits of this batch.
    pub fn find_edge(
        &self,
        from: NodeId,
        label: &L,
        to: NodeId,
    ) -> Result<Option<EdgeId>, StaleHandle> {
        self.0.find_edge(from, label, to)
    }
}

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// Adds a weight to the merged edge with this key, which is made if there is none.
    #[inline]
    pub(super) fn add_to_edge(&mut self, key: EdgeKey, weight: &W) -> EdgeId {
        if self.bundles.get(key).is_some() {
            return self.edit_bundle(key, |bundle, arena| {
                bundle.merged = bundle.merged.plus(weight);
                arena.add_edge(key)
            });
        }
        self.write_edge(key, |engine| engine.set_edge(key, |old| old.plus(weight)));
        self.arena.add_edge(key)
    }

    /// Removes an edge whose key has a bundle, and returns its weight.
    pub(super) fn remove_from_bundle(&mut self, key: EdgeKey, edge: EdgeId) -> W {
        self.edit_bundle(key, |bundle, arena| match arena.remove_parallel_edge(edge) {
            Some(position) => bundle.remove(position, arena),
            None => {
                arena.remove_edge(key);
                bundle.set_weight(None, W::zero())
            }
        })
    }

    /// Lets `write` change the stored weight of an edge, and then checks the limits. If the semiring
    /// panics half-way, the rows are made to agree with the arena again.
    #[inline(always)]
    pub(super) fn write_edge(
        &mut self,
        key: EdgeKey,
        write: impl FnOnce(&mut Engine<W>) -> W,
    ) -> W {
        let recover = |graph: &mut Self| {
            graph.drop_all_views();
            let exists = graph.edges_with(key).next().is_some();
            graph.engine.mend_edge(key, exists);
            if let Some(bundle) = graph.bundles.get(key) {
                graph.engine.replace_edge(key, Some(bundle.total()));
            }
        };
        let old = self.guarded(|graph| write(&mut graph.engine), recover);
        self.checkpoint();
        old
    }

    /// Sets the weight of a node's loop in the empty path or in a set of anchors, and tells whether
    /// that was a change.
    pub(super) fn set_loop(&mut self, slot: Slot, node: Node, weight: W) -> bool {
        let set = |graph: &mut Self| graph.engine.set(slot, node, node, |_| weight);
        let written = self.guarded(set, Self::drop_all_views);
        self.checkpoint();
        written.old != written.new
    }

    /// Prefetches all that one edit reads first, so that the waits overlap.
    #[inline]
    fn prefetch_edit(&self, key: EdgeKey) {
        self.arena.prefetch(key);
        self.engine.prefetch_one(key.into());
    }
}
