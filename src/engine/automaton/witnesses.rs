//! The path behind a weight.

use alloc::vec::Vec;

use super::{Automaton, ViewId};
use crate::engine::graph::{Bundle, Direction, EdgeId, NodeId, StaleHandle};
use crate::engine::propagation::Segment;
use crate::semiring::Selective;

/// One edge of a [walk](Automaton::best_walk), with the way in which the walk takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hop {
    /// The edge.
    pub edge: EdgeId,
    /// Where the walk is before it.
    pub from: NodeId,
    /// Where the walk is after it.
    pub to: NodeId,
    /// Whether the walk goes against the edge, from its target to its source.
    pub inverse: bool,
}

impl<L: Ord + Clone, W: Selective> Automaton<L, W> {
    /// The edges of a path that has the view's weight between two nodes, or `None` if that is zero
    /// or comes from a star that has no sum. For each edge, O(log d) times the length of one row.
    ///
    /// Through a difference it is a path of the first operand. Through an intersection it is a path of
    /// the first operand that has the whole weight, as one always has in the Boolean and the fuzzy
    /// semirings. If neither has, there is no such path.
    pub fn best_path(
        &self,
        view: ViewId,
        from: NodeId,
        to: NodeId,
    ) -> Result<Option<Vec<EdgeId>>, StaleHandle> {
        Ok(self.best_walk(view, from, to)?.map(|walk| walk.iter().map(|hop| hop.edge).collect()))
    }

    /// As [`best_path`](Self::best_path), and says which edges are taken backward, as `^` does.
    pub fn best_walk(
        &self,
        view: ViewId,
        from: NodeId,
        to: NodeId,
    ) -> Result<Option<Vec<Hop>>, StaleHandle> {
        let segments =
            self.engine.witness(self.slot(view)?, self.arena.node(from)?, self.arena.node(to)?);
        Ok(segments.and_then(|segments| self.hops(segments)))
    }

    /// The handles for a path of single edges.
    pub(super) fn hops(&self, segments: Vec<Segment>) -> Option<Vec<Hop>> {
        let hops = segments.into_iter().map(|segment| {
            let (from, to) = segment.direction.order(segment.entry.from, segment.entry.to);
            let parallel = self.bundles.get(segment.entry).and_then(Bundle::best);
            Some(Hop {
                edge: parallel.or_else(|| self.arena.find_edge(segment.entry))?,
                from: self.arena.handle(from),
                to: self.arena.handle(to),
                inverse: segment.direction == Direction::Backward,
            })
        });
        hops.collect()
    }
}
