//! The edges that share a source, a label and a target, and the sum of their weights.
//!
//! The rows hold one entry for all of them, so views know nothing of parallel edges.

use alloc::vec::Vec;

use super::{Arena, EdgeId, heap_bytes};
use crate::Semiring;

/// One or more parallel edges, and perhaps the *merged* edge beside them, which `add_edge` adds to.
///
/// Most semirings cannot take a weight out of a sum. So the parallel edges form a complete binary tree,
/// laid out like a binary heap, in which each has the sum of its subtree. Among `k` of them an edit
/// then takes O(log k). The arena has the position of each.
#[derive(Clone, Debug)]
pub(crate) struct Bundle<W> {
    /// The weight of the merged edge, which is zero if there is none.
    pub merged: W,
    members: Vec<Member<W>>,
}

#[derive(Clone, Debug)]
struct Member<W> {
    id: EdgeId,
    weight: W,
    /// Its weight plus the sums of its children.
    sum: W,
}

impl<W: Semiring> Bundle<W> {
    /// A bundle that is about to get its first parallel edge.
    pub fn new(merged: W) -> Self {
        Bundle { merged, members: Vec::with_capacity(1) }
    }

    /// Whether it has no parallel edge.
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    pub fn bytes(&self) -> usize {
        heap_bytes(&self.members)
    }

    /// The parallel edges, by their positions.
    pub fn ids(&self) -> impl Iterator<Item = EdgeId> {
        self.members.iter().map(|member| member.id)
    }

    /// The sum of all weights, with that of the merged edge.
    pub fn total(&self) -> W {
        self.members.first().map_or_else(|| self.merged.clone(), |root| self.merged.plus(&root.sum))
    }

    /// The weight of the parallel edge at a position, or for `None` that of the merged edge.
    pub fn weight(&self, position: Option<usize>) -> &W {
        position.map_or(&self.merged, |at| &self.members[at].weight)
    }

    /// Replaces what [`weight`](Self::weight) gives, and returns the old weight.
    pub fn set_weight(&mut self, position: Option<usize>, weight: W) -> W {
        let Some(at) = position else { return core::mem::replace(&mut self.merged, weight) };
        let old = core::mem::replace(&mut self.members[at].weight, weight);
        self.sum_upwards(at);
        old
    }

    /// Adds a parallel edge of the arena.
    pub fn push(&mut self, id: EdgeId, weight: W, arena: &mut Arena) {
        arena.set_position(id, self.members.len());
        self.members.push(Member { id, sum: weight.clone(), weight });
        self.sum_upwards(self.members.len() - 1);
    }

    /// Removes the parallel edge at a position, and returns its weight. The last one moves there.
    pub fn remove(&mut self, at: usize, arena: &mut Arena) -> W {
        let removed = self.members.swap_remove(at);
        if let Some(moved) = self.members.get(at) {
            arena.set_position(moved.id, at);
            self.sum_upwards(at);
        }
        if let Some(parent) = parent(self.members.len()) {
            self.sum_upwards(parent);
        }
        removed.weight
    }

    /// In a selective semiring, a parallel edge whose weight is the [`total`](Self::total). `None` if
    /// only the merged edge has that.
    pub fn best(&self) -> Option<EdgeId> {
        let total = self.total();
        let has_total =
            |&at: &usize| self.members.get(at).is_some_and(|member| member.sum == total);
        let mut at = Some(0).filter(has_total)?;
        while self.members[at].weight != total {
            at = children(at).find(has_total)?;
        }
        Some(self.members[at].id)
    }

    /// Sums the subtrees again, from this position up to the root.
    fn sum_upwards(&mut self, start: usize) {
        for at in core::iter::successors(Some(start), |&at| parent(at)) {
            let below = children(at).filter_map(|child| self.members.get(child));
            let own = self.members[at].weight.clone();
            self.members[at].sum = below.fold(own, |sum, child| sum.plus(&child.sum));
        }
    }
}

fn parent(at: usize) -> Option<usize> {
    Some(at.checked_sub(1)? / 2)
}

fn children(at: usize) -> core::ops::Range<usize> {
    2 * at + 1..2 * at + 3
}
