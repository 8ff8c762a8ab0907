//! From the names of nodes and labels to what the engine knows them by, and back.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::{Components, NodeId};

/// The names of the nodes that have one. They share one string, which takes a third of the memory
/// that a string for each would.
#[derive(Clone, Default)]
pub struct NodeNames {
    text: String,
    /// Where in `text` each name is.
    spans: Components<NodeId, Range<usize>>,
    /// The named nodes, hashed by name.
    nodes: HashTable<NodeId>,
    /// The bytes of `text` that are left over from removed nodes.
    unused: usize,
}

fn hash(name: &str) -> u64 {
    FxBuildHasher.hash_one(name)
}

impl NodeNames {
    pub fn name(&self, node: NodeId) -> Option<&str> {
        Some(&self.text[self.spans.get(node)?.clone()])
    }

    pub fn find(&self, name: &str) -> Option<NodeId> {
        let has_name =
            |&node: &NodeId| self.text.as_bytes()[self.spans[node].clone()] == *name.as_bytes();
        self.nodes.find(hash(name), has_name).copied()
    }

    pub fn bytes(&self) -> usize {
        let spans = self.nodes.capacity() * size_of::<(u32, Range<usize>)>();
        self.text.capacity() + spans + self.nodes.allocation_size()
    }

    /// Gives a name that no node has to a node that has none.
    pub fn insert(&mut self, node: NodeId, name: &str) {
        let NodeNames { text, spans, nodes, .. } = self;
        spans.insert(node, text.len()..text.len() + name.len());
        text.push_str(name);
        nodes.insert_unique(hash(name), node, |&node| hash(&text[spans[node].clone()]));
    }

    pub fn remove(&mut self, node: NodeId) {
        let Some(span) = self.spans.remove(node) else { return };
        self.unused += span.len();
        if let Ok(entry) = self.nodes.find_entry(hash(&self.text[span]), |&other| other == node) {
            entry.remove();
        }
        // Compacting visits each place of the tables, so it waits until as many bytes are unused.
        if self.unused > (self.text.len() / 2).max(self.nodes.capacity()) {
            let old = std::mem::take(&mut self.text);
            for (_, span) in self.spans.iter_mut() {
                let start = self.text.len();
                self.text.push_str(&old[span.clone()]);
                *span = start..self.text.len();
            }
            self.unused = 0;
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
