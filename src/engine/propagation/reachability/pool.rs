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

/// The nodes that are in one of two sets of a pool, and not in both. It holds a reference to each.
#[derive(Clone, Copy, Debug)]
pub(super) struct Difference {
    pub sets: [SetId; 2],
    /// The number of those nodes.
    pub len: usize,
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
        self.list_bytes() + self.set_bytes
    }

    /// The memory apart from the contents of the sets.
    pub fn list_bytes(&self) -> usize {
        heap_bytes(&self.sets) + heap_bytes(&self.free)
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

    /// How two sets differ. If they are of like size, that may be little, so it is computed. Otherwise
    /// the two sets stand for it, and many small rows can turn into one large row without a copy each.
    pub fn difference(&mut self, first: SetId, second: SetId) -> Difference {
        let mut sets = [first, second];
        sets.sort_unstable_by_key(|&id| self.get(id).len());
        let [small, large] = sets.map(|id| self.get(id));
        if first == second {
            Difference { sets: [SetId::EMPTY; 2], len: 0 }
        } else if 4 * small.len() > large.len() {
            let differing = small.symmetric_difference(large);
            Difference { len: differing.len(), sets: [self.insert(differing), SetId::EMPTY] }
        } else {
            let common = small.iter().filter(|&node| large.contains(node)).count();
            let len = small.len() + large.len() - 2 * common;
            Difference { sets: [sets[1], sets[0]].map(|id| self.share(id)), len }
        }
    }
}
