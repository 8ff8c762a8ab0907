//! Changing the sources and the targets of a view.

use super::{Automaton, Batch, ViewError, ViewId};
use crate::engine::graph::Slot;
use crate::{NodeId, Semiring};

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// Adds a node to the [sources](super::View::sources) of a view, and tells whether it is new
    /// there. It is an edit: the entries that it brings are [changes](Self::changes), and it has the
    /// [cost](Self#costs) of those.
    pub fn add_source(&mut self, view: ViewId, node: NodeId) -> Result<bool, ViewError> {
        self.batch(|batch| batch.add_source(view, node))
    }

    /// Takes a node from the sources of a view, and tells whether it was there. It is an edit too.
    pub fn remove_source(&mut self, view: ViewId, node: NodeId) -> Result<bool, ViewError> {
        self.batch(|batch| batch.remove_source(view, node))
    }

    /// As [`add_source`](Self::add_source), for the [targets](super::View::targets).
    pub fn add_target(&mut self, view: ViewId, node: NodeId) -> Result<bool, ViewError> {
        self.batch(|batch| batch.add_target(view, node))
    }

    /// As [`remove_source`](Self::remove_source), for the targets.
    pub fn remove_target(&mut self, view: ViewId, node: NodeId) -> Result<bool, ViewError> {
        self.batch(|batch| batch.remove_target(view, node))
    }
}

impl<L: Ord + Clone, W: Semiring> Batch<'_, L, W> {
    /// As [`Automaton::add_source`].
    pub fn add_source(&mut self, view: ViewId, node: NodeId) -> Result<bool, ViewError> {
        self.set_loop(self.0.views.get(view)?.anchors.sources, node, W::one())
    }

    /// As [`Automaton::remove_source`].
    pub fn remove_source(&mut self, view: ViewId, node: NodeId) -> Result<bool, ViewError> {
        self.set_loop(self.0.views.get(view)?.anchors.sources, node, W::zero())
    }

    /// As [`Automaton::add_target`].
    pub fn add_target(&mut self, view: ViewId, node: NodeId) -> Result<bool, ViewError> {
        self.set_loop(self.0.views.get(view)?.anchors.targets, node, W::one())
    }

    /// As [`Automaton::remove_target`].
    pub fn remove_target(&mut self, view: ViewId, node: NodeId) -> Result<bool, ViewError> {
        self.set_loop(self.0.views.get(view)?.anchors.targets, node, W::zero())
    }

    /// Sets a node's weight in a view's anchors, and tells whether that was a change.
    fn set_loop(
        &mut self,
        anchors: Option<Slot>,
        node: NodeId,
        weight: W,
    ) -> Result<bool, ViewError> {
        let (anchors, node) = (anchors.ok_or(ViewError::NotAnchored)?, self.0.arena.node(node)?);
        Ok(self.0.set_loop(anchors, node, weight))
    }
}
