//! A set of nodes that is a sorted list or a row of bits, whichever is smaller.

use alloc::{boxed::Box, vec::Vec};

use fixedbitset::FixedBitSet;

use crate::engine::graph::Node;

/// It never changes once it is made.
#[derive(Clone, Debug)]
pub(super) enum NodeSet {
    /// In ascending order.
    List(Box<[Node]>),
    /// With the number of its ones.
    Bits(FixedBitSet, usize),
}

/// The most nodes that are kept as a list, of a graph with so many. A node in a list takes 32 bits.
fn longest_list(nodes: usize) -> usize {
    nodes / 32 + 4
}

/// The items that are in one of two ascending sequences, and not in both.
#[inline]
pub(super) fn in_one_only<T: Ord>(
    ours: impl Iterator<Item = T>,
    theirs: impl Iterator<Item = T>,
) -> impl Iterator<Item = T> {
    let (mut ours, mut theirs) = (ours.peekable(), theirs.peekable());
    core::iter::from_fn(move || {
        loop {
            match (ours.peek(), theirs.peek()) {
                (Some(a), Some(b)) if a == b => _ = (ours.next(), theirs.next()),
                (Some(a), Some(b)) if a > b => return theirs.next(),
                _ => return ours.next().or_else(|| theirs.next()),
            }
        }
    })
}

impl NodeSet {
    pub fn empty() -> Self {
        Self::List(Box::default())
    }

    /// The union of some sets and some single nodes, in a graph with so many `nodes`.
    pub fn union<'a>(
        sets: impl Iterator<Item = &'a Self> + Clone,
        singles: impl Iterator<Item = Node> + Clone,
        nodes: usize,
    ) -> Self {
        let listed: usize = sets.clone().map(Self::len).sum();
        let room = longest_list(nodes).checked_sub(listed);
        if room.is_some_and(|room| singles.clone().nth(room).is_none()) {
            let mut list: Vec<Node> = sets.flat_map(Self::iter).chain(singles).collect();
            // The stable sort merges runs that are sorted.
            list.sort();
            list.dedup();
            return Self::List(list.into());
        }
        let mut bits = FixedBitSet::with_capacity(nodes);
        singles.for_each(|node| bits.insert(node.index()));
        for set in sets {
            match set {
                Self::List(list) => list.iter().for_each(|node| bits.insert(node.index())),
                Self::Bits(others, _) => bits.union_with(others),
            }
        }
        Self::of_bits(bits)
    }

    /// The nodes that are in one of two sets, and not in both.
    pub fn symmetric_difference(&self, other: &Self) -> Self {
        let (bits, other) = match (self, other) {
            (Self::Bits(bits, _), other) | (other, Self::Bits(bits, _)) => (bits, other),
            _ => return Self::List(self.differing(other).collect()),
        };
        let mut bits = bits.clone();
        match other {
            Self::Bits(others, _) => bits.symmetric_difference_with(others),
            Self::List(list) => {
                bits.grow(list.last().map_or(0, |last| last.index() + 1));
                list.iter().for_each(|node| bits.toggle(node.index()));
            }
        }
        Self::of_bits(bits)
    }

    /// The nodes of the [symmetric difference](Self::symmetric_difference), in ascending order.
    #[inline]
    pub fn differing(&self, other: &Self) -> impl Iterator<Item = Node> {
        in_one_only(self.iter(), other.iter())
    }

    fn of_bits(bits: FixedBitSet) -> Self {
        match bits.count_ones(..) {
            len if len > longest_list(bits.len()) => Self::Bits(bits, len),
            _ => Self::List(bits.ones().map(Node::new).collect()),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Self::List(list) => list.len(),
            Self::Bits(_, len) => *len,
        }
    }

    #[inline]
    pub fn contains(&self, node: Node) -> bool {
        match self {
            Self::List(list) => list.binary_search(&node).is_ok(),
            Self::Bits(bits, _) => bits.contains(node.index()),
        }
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Bits(bits, _), Self::Bits(others, _)) => bits.is_subset(others),
            _ => self.iter().all(|node| other.contains(node)),
        }
    }

    /// In ascending order.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = Node> {
        let (mut list, mut ones) = match self {
            Self::List(list) => (list.iter(), None),
            Self::Bits(bits, _) => ([].iter(), Some(bits.ones())),
        };
        let mut next_one = move || Some(Node(ones.as_mut()?.next()? as u32));
        core::iter::from_fn(move || list.next().copied().or_else(&mut next_one))
    }

    /// What it holds on the heap.
    pub fn bytes(&self) -> usize {
        match self {
            Self::List(list) => size_of_val(&**list),
            Self::Bits(bits, _) => bits.len().div_ceil(8),
        }
    }
}
