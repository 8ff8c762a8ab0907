//! From the names of nodes and labels to what the engine knows them by, and back.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::{Components, NodeId};

/// The name of a node. Loading a graph is mostly waiting for the memory that holds names, and a short
/// one that is kept in place saves one such wait, and an allocation.
#[derive(Clone)]
enum Name {
    Short { len: u8, bytes: [u8; Name::LONGEST_SHORT] },
    Long(Box<str>),
}

impl Name {
    /// What fits into the size that the long variant needs anyway.
    const LONGEST_SHORT: usize = 22;

    fn new(name: &str) -> Self {
        let mut bytes = [0; Self::LONGEST_SHORT];
        let Some(start) = bytes.get_mut(..name.len()) else { return Name::Long(name.into()) };
        start.copy_from_slice(name.as_bytes());
        Name::Short { len: name.len() as u8, bytes }
    }

    fn as_bytes(&self) -> &[u8] {
        match self {
            Name::Short { len, bytes } => &bytes[..usize::from(*len)],
            Name::Long(name) => name.as_bytes(),
        }
    }

    fn heap_bytes(&self) -> usize {
        const ALLOCATOR_OVERHEAD: usize = 16;
        match self {
            Name::Short { .. } => 0,
            Name::Long(name) => name.len() + ALLOCATOR_OVERHEAD,
        }
    }
}

/// The names of the nodes that have one.
#[derive(Clone, Default)]
pub struct NodeNames {
    names: Components<NodeId, Name>,
    /// The named nodes, hashed by name.
    nodes: HashTable<NodeId>,
    /// The sum of `heap_bytes` over `names`.
    long_bytes: usize,
}

fn hash(name: &[u8]) -> u64 {
    FxBuildHasher.hash_one(name)
}

impl NodeNames {
    pub fn name(&self, node: NodeId) -> Option<&str> {
        match self.names.get(node)? {
            Name::Long(name) => Some(name),
            short => str::from_utf8(short.as_bytes()).ok(),
        }
    }

    pub fn find(&self, name: &str) -> Option<NodeId> {
        let name = name.as_bytes();
        self.nodes.find(hash(name), |&node| self.names[node].as_bytes() == name).copied()
    }

    /// An estimate.
    pub fn bytes(&self) -> usize {
        let names = self.nodes.capacity() * size_of::<(u32, Name)>();
        names + self.long_bytes + self.nodes.allocation_size()
    }

    /// Gives a name that no node has to a node that has none.
    pub fn insert(&mut self, node: NodeId, name: &str) {
        self.names.insert(node, Name::new(name));
        self.long_bytes += self.names[node].heap_bytes();
        let hash_of = |node: &NodeId| hash(self.names[*node].as_bytes());
        self.nodes.insert_unique(hash_of(&node), node, hash_of);
    }

    pub fn remove(&mut self, node: NodeId) {
        let Some(name) = self.names.remove(node) else { return };
        self.long_bytes -= name.heap_bytes();
        if let Ok(entry) = self.nodes.find_entry(hash(name.as_bytes()), |&other| other == node) {
            entry.remove();
        }
    }
}

/// A label as the engine knows it: its index in [`LabelNames`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Label(u32);

impl Label {
    /// Stands for any name that has no index.
    pub const UNKNOWN: Label = Label(u32::MAX);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Each label that an edge or a view has ever had, in the order in which they came.
#[derive(Clone, Default)]
pub struct LabelNames {
    /// Each name, and whether an edge has had it.
    names: Vec<(Box<str>, bool)>,
    labels: FxHashMap<Box<str>, Label>,
}

impl LabelNames {
    pub fn name(&self, label: Label) -> &str {
        &self.names[label.index()].0
    }

    pub fn find(&self, name: &str) -> Option<Label> {
        self.labels.get(name).copied()
    }

    /// The label with this name, which is added if it is new.
    pub fn intern(&mut self, name: &str) -> Label {
        self.find(name).unwrap_or_else(|| {
            let label = Label(self.names.len().try_into().expect("fewer than 2^32 labels"));
            self.names.push((name.into(), false));
            self.labels.insert(name.into(), label);
            label
        })
    }

    /// As [`intern`](Self::intern), and notes that an edge has the label.
    pub fn intern_for_edge(&mut self, name: &str) -> Label {
        let label = self.intern(name);
        self.names[label.index()].1 = true;
        label
    }

    /// Whether an edge has had this label.
    pub fn is_of_edge(&self, name: &str) -> bool {
        self.find(name).is_some_and(|label| self.names[label.index()].1)
    }

    /// An estimate for short names.
    pub fn bytes(&self) -> usize {
        const FOR_EACH_LABEL: usize = 128;
        self.names.capacity() * FOR_EACH_LABEL
    }

    /// Each name in order, and whether an edge has had it.
    pub fn iter(&self) -> impl Iterator<Item = (&str, bool)> {
        self.names.iter().map(|(name, is_of_edge)| (&**name, *is_of_edge))
    }
}
