//! How many entries a slot has, and roughly where.

use bitvec::{BitArr, array::BitArray};

use crate::engine::graph::Node;

/// Neighbouring nodes that share a bit. Their heads fill one cache line.
const GROUP: usize = 8;
const BITS: usize = 512;

/// The number of a slot's entries, and a superset of the nodes that have some.
///
/// It has the same size for any number of nodes, so that an edit never has to enlarge it.
#[derive(Clone, Debug)]
pub(super) struct Occupancy {
    pub len: usize,
    /// Set for each node whose row has had an entry since the slot was last empty.
    groups: BitArr!(for BITS),
}

impl Occupancy {
    pub const EMPTY: Self = Occupancy { len: 0, groups: BitArray::ZERO };

    #[inline]
    pub fn add(&mut self, node: Node) {
        self.len += 1;
        self.groups.set(node.index() / GROUP % BITS, true);
    }

    #[inline]
    pub fn remove(&mut self) {
        self.len -= 1;
        if self.len == 0 {
            *self = Self::EMPTY;
        }
    }

    /// In ascending order, the nodes below `end` whose rows may have an entry.
    pub fn candidates(&self, end: usize) -> impl Iterator<Item = Node> + use<> {
        let (groups, end) = (self.groups, if self.len == 0 { 0 } else { end });
        let mut next = 0;
        let starts = core::iter::from_fn(move || {
            while next * GROUP < end {
                let rest = &groups[next % BITS..];
                let Some(skipped) = rest.first_one() else {
                    next += rest.len();
                    continue;
                };
                next += skipped + 1;
                return Some((next - 1) * GROUP);
            }
            None
        });
        starts.flat_map(move |start| start..end.min(start + GROUP)).map(Node::new)
    }
}
