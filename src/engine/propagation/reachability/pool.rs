//! Sets of nodes that many rows share, with a count of references for each.

use alloc::{vec, vec::Vec};

use super::node_set::NodeSet;
use crate::engine::graph::{Node, heap_bytes};

/// What an allocator keeps beside each allocation.
const ALLOCATION_OVERHEAD: usize = 16;

/// Names a set of a [`SetPool`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SetId(u32);

impl SetId {
    /// The only empty set, which is never freed.
    pub const EMPTY: Self = SetId(0);
}

/// A set is freed when its last reference is [released](Self::release). Unlike an `Rc` that leaves
/// the engine `Send`, and unlike an `Arc` it needs no atomic operations.
#[derive(Clone, Debug)]
pub(super) struct SetPool {
    /// Each with its number of references.
    sets: Vec<(NodeSet, usize)>,
    free: Vec<SetId>,
    /// What the sets hold on the heap.
    set_bytes: usize,
}

impl SetPool {
    pub fn new() -> Self {
        SetPool { sets: vec![(NodeSet::empty(), 0)], free: Vec::new(), set_bytes: 0 }
    }

    pub fn bytes(&self) -> usize {
        heap_bytes(&self.sets) + heap_bytes(&self.free) + self.set_bytes
    }

    #[inline]
    pub fn get(&self, id: SetId) -> &NodeSet {
        &self.sets[id.0 as usize].0
    }

    /// Takes a set in, and returns the one reference to it.
    pub fn insert(&mut self, set: NodeSet) -> SetId {
        if set.len() == 0 {
            return SetId::EMPTY;
        }
        self.set_bytes += set.bytes() + ALLOCATION_OVERHEAD;
        let Some(id) = self.free.pop() else {
            self.sets.push((set, 1));
            return SetId(u32::try_from(self.sets.len() - 1).expect("fewer than 2^32 sets"));
        };
        self.sets[id.0 as usize] = (set, 1);
        id
    }

    /// One more reference to a set.
    #[inline]
    pub fn share(&mut self, id: SetId) -> SetId {
        if id != SetId::EMPTY {
            self.sets[id.0 as usize].1 += 1;
        }
        id
    }

    /// Gives a reference up.
    #[inline]
    pub fn release(&mut self, id: SetId) {
        let (set, references) = &mut self.sets[id.0 as usize];
        if id != SetId::EMPTY {
            *references -= 1;
            if *references == 0 {
                self.set_bytes -= set.bytes() + ALLOCATION_OVERHEAD;
                *set = NodeSet::empty();
                self.free.push(id);
            }
        }
    }

    /// A reference to the union of some sets and some single nodes, in a graph with so many `nodes`.
    /// It is the largest of those sets, if that has all the rest.
    pub fn union(
        &mut self,
        ids: &[SetId],
        singles: impl Iterator<Item = Node> + Clone,
        nodes: usize,
    ) -> SetId {
        let largest = ids.iter().copied().max_by_key(|&id| self.get(id).len());
        let largest = largest.unwrap_or(SetId::EMPTY);
        let is_within = |&id: &SetId| id == largest || self.get(id).is_subset(self.get(largest));
        if singles.clone().all(|node| self.get(largest).contains(node)) && ids.iter().all(is_within)
        {
            return self.share(largest);
        }
        self.insert(NodeSet::union(ids.iter().map(|&id| self.get(id)), singles, nodes))
    }

    /// A reference to the set of the nodes that are in one of two sets, and not in both.
    pub fn symmetric_difference(&mut self, first: SetId, second: SetId) -> SetId {
        match (first, second) {
            _ if first == second => SetId::EMPTY,
            (SetId::EMPTY, only) | (only, SetId::EMPTY) => self.share(only),
            _ => self.insert(self.get(first).symmetric_difference(self.get(second))),
        }
    }
}
