//! Generational arenas: the handles that callers hold, and the dense ids behind them.

use alloc::vec::Vec;
use core::fmt;

use slotmap::{SecondaryMap, SlotMap};

use super::edge_index::EdgeIndex;
use super::{FAR, Node, Slot, heap_bytes};

slotmap::new_key_type! {
    pub(crate) struct NodeHandle;
    pub(crate) struct EdgeHandle;
}

/// A handle to a node of one [`Automaton`](crate::Automaton) and its clones.
///
/// Once the node is removed the handle is stale, even if a new node takes its place. (The
/// generation that tells them apart lasts for 2³¹ reuses of one place.)
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct NodeId(pub(super) NodeHandle);

/// A handle to an edge. It goes stale as a [`NodeId`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct EdgeId(pub(super) EdgeHandle);

/// A handle names nothing in this automaton. The call changed nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StaleHandle {
    /// The node was removed.
    Node(NodeId),
    /// The edge was removed.
    Edge(EdgeId),
    /// The view was removed or dropped, or belongs to another automaton.
    Word,
}

impl fmt::Display for StaleHandle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(node) => write!(f, "the node {node:?} is not in the automaton"),
            Self::Edge(edge) => write!(f, "the edge {edge:?} is not in the automaton"),
            Self::Word => f.write_str("the word or view is not in the automaton"),
        }
    }
}

impl core::error::Error for StaleHandle {}

/// The source, label and target of an edge. One *merged* edge may have it, and any number of parallel ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct EdgeKey {
    pub from: Node,
    pub label: Slot,
    pub to: Node,
}

/// The nodes and edges that exist. Their weights are in the store.
#[derive(Clone, Debug)]
pub(crate) struct Arena {
    pub(super) nodes: SlotMap<NodeHandle, Node>,
    pub(super) edges: SlotMap<EdgeHandle, EdgeKey>,
    /// For each dense id, the handle of the last node that had it.
    pub(super) handles: Vec<NodeId>,
    /// The merged edges, by their keys.
    index: EdgeIndex,
    /// For each parallel edge, its position in its [`Bundle`](super::Bundle).
    pub(super) positions: SecondaryMap<EdgeHandle, u32>,
    /// For each slot up to the last label, the number of edges that have it as their label.
    edges_by_label: Vec<u32>,
    /// Dense ids of removed nodes. The first `reusable` of them are no longer named anywhere.
    pub(super) vacant: Vec<Node>,
    reusable: usize,
}

impl Arena {
    pub fn new() -> Self {
        Arena {
            nodes: SlotMap::with_key(),
            edges: SlotMap::with_key(),
            handles: Vec::new(),
            index: EdgeIndex::default(),
            positions: SecondaryMap::new(),
            edges_by_label: Vec::new(),
            vacant: Vec::new(),
            reusable: 0,
        }
    }

    pub fn reserve(&mut self, nodes: usize, edges: usize) {
        self.nodes.reserve(nodes);
        self.handles.reserve(nodes);
        self.vacant.reserve(self.nodes.len().saturating_add(nodes));
        self.edges.reserve(edges);
        self.make_room_in_index(self.merged_edges() + edges);
    }

    /// An index that is too small gets some slack, and at least half as much again as it had.
    fn make_room_in_index(&mut self, edges: usize) {
        let capacity = self.index.capacity();
        if edges > capacity {
            self.rebuild_index(with_slack(edges).max(capacity + capacity / 2));
        }
    }

    fn rebuild_index(&mut self, capacity: usize) {
        let merged = self.edges.iter().filter(|&(handle, _)| !self.positions.contains_key(handle));
        self.index.rebuild(merged, capacity);
    }

    fn merged_edges(&self) -> usize {
        self.edges.len() - self.positions.len()
    }

    /// The places of the slot maps stay: they hold the generations that keep old handles stale.
    pub fn shrink_to_fit(&mut self) {
        // A slot map cannot shrink, but its clone has no spare capacity.
        self.nodes = self.nodes.clone();
        self.edges = self.edges.clone();
        self.handles.shrink_to_fit();
        self.vacant.shrink_to_fit();
        self.positions = self.positions.drain().collect();
        self.rebuild_index(self.merged_edges());
    }

    pub fn bytes(&self) -> usize {
        const GENERATION: usize = size_of::<u32>();
        let nodes = self.nodes.capacity() * (size_of::<Node>() + GENERATION);
        let edges = self.edges.capacity() * (size_of::<EdgeKey>() + GENERATION);
        let positions = self.positions.capacity() * (size_of::<u32>() + GENERATION);
        let dense_ids = heap_bytes(&self.handles) + heap_bytes(&self.vacant);
        nodes
            + edges
            + positions
            + dense_ids
            + self.index.bytes()
            + heap_bytes(&self.edges_by_label)
    }

    /// Counts the edges of a label from now on. It has none yet.
    pub fn track(&mut self, label: Slot) {
        if label.index() >= self.edges_by_label.len() {
            self.edges_by_label.resize(label.index() + 1, 0);
        }
    }

    /// Whether some edge has this label, even one of weight zero.
    pub fn has_label(&self, label: Slot) -> bool {
        self.edges_by_label[label.index()] > 0
    }

    /// The number of dense ids, with those that are vacant.
    pub fn dense_ids(&self) -> usize {
        self.handles.len()
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    #[inline]
    pub fn node(&self, id: NodeId) -> Result<Node, StaleHandle> {
        self.nodes.get(id.0).copied().ok_or(StaleHandle::Node(id))
    }

    #[inline]
    pub fn edge(&self, id: EdgeId) -> Result<EdgeKey, StaleHandle> {
        self.edges.get(id.0).copied().ok_or(StaleHandle::Edge(id))
    }

    #[inline]
    pub fn handle(&self, node: Node) -> NodeId {
        self.handles[node.index()]
    }

    pub fn nodes(&self) -> impl Iterator<Item = (NodeId, Node)> {
        self.nodes.iter().map(|(handle, &node)| (NodeId(handle), node))
    }

    pub fn edges(&self) -> impl Iterator<Item = (EdgeId, EdgeKey)> {
        self.edges.iter().map(|(handle, &key)| (EdgeId(handle), key))
    }

    /// The merged edge with this key.
    pub fn find_edge(&self, key: EdgeKey) -> Option<EdgeId> {
        self.index.get(key, &self.edges).map(EdgeId)
    }

    /// Prefetches the memory that finding, adding or removing this edge will read first.
    #[inline]
    pub fn prefetch(&self, key: EdgeKey) {
        self.index.prefetch(key);
    }

    /// Brings the places of up to [`FAR`] edges into the cache, a while after they were [prefetched](Self::prefetch).
    /// A slot map does not tell where a place is without reading it, so the reads are made back to back,
    /// which lets the processor overlap them.
    #[inline]
    pub fn preload(&self, keys: impl Iterator<Item = EdgeKey>) {
        let mut likely = [EdgeHandle::default(); FAR];
        likely.iter_mut().zip(keys).for_each(|(handle, key)| *handle = self.index.guess(key));
        core::hint::black_box(
            likely.iter().filter(|&&handle| self.edges.contains_key(handle)).count(),
        );
    }

    pub fn add_node(&mut self) -> (NodeId, Node) {
        let node = if self.reusable > 0 {
            self.reusable -= 1;
            self.vacant.swap_remove(self.reusable)
        } else {
            Node::new(self.handles.len())
        };
        let id = NodeId(self.nodes.insert(node));
        match self.handles.get_mut(node.index()) {
            Some(handle) => *handle = id,
            None => self.handles.push(id),
        }
        (id, node)
    }

    /// Removes a node that has no edges. Its dense id stays out of use until `recycle`.
    pub fn remove_node(&mut self, id: NodeId) {
        self.vacant.extend(self.nodes.remove(id.0));
    }

    /// Lets new nodes take the dense ids of all nodes removed so far.
    pub fn recycle(&mut self) {
        self.reusable = self.vacant.len();
    }

    /// The merged edge with this key, which is made if there is none.
    #[inline]
    pub fn add_edge(&mut self, key: EdgeKey) -> EdgeId {
        if let Some(id) = self.find_edge(key) {
            return id;
        }
        self.make_room_in_index(self.merged_edges() + 1);
        self.add_new_edge(key)
    }

    /// The index has room for it.
    #[inline]
    fn add_new_edge(&mut self, key: EdgeKey) -> EdgeId {
        let handle = self.edges.insert(key);
        self.index.insert(key, handle);
        self.edges_by_label[key.label.index()] += 1;
        EdgeId(handle)
    }

    /// Makes an edge for each of `count` keys, which all differ. The arena has no edges yet.
    pub fn load_edges(&mut self, count: usize, keys: impl Iterator<Item = EdgeKey> + Clone) {
        self.make_room_in_index(count);
        if self.edges.capacity() < count {
            self.edges.reserve(with_slack(count));
        }
        let mut later = keys.clone().skip(FAR);
        for key in keys {
            if let Some(later) = later.next() {
                self.prefetch(later);
            }
            self.add_new_edge(key);
        }
    }

    /// Indexes and counts edges that went straight into the slot map. There were none before.
    #[cfg(feature = "serde")]
    pub(super) fn index_all_edges(&mut self) {
        self.edges.values().for_each(|key| self.edges_by_label[key.label.index()] += 1);
        self.rebuild_index(with_slack(self.merged_edges()));
    }

    /// Removes the merged edge with this key, and tells whether there was one.
    #[inline]
    pub fn remove_edge(&mut self, key: EdgeKey) -> bool {
        let Some(handle) = self.index.remove(key, &self.edges) else { return false };
        self.edges.remove(handle);
        self.edges_by_label[key.label.index()] -= 1;
        true
    }

    /// Makes a parallel edge. The caller puts it into a bundle.
    pub fn add_parallel_edge(&mut self, key: EdgeKey) -> EdgeId {
        self.edges_by_label[key.label.index()] += 1;
        EdgeId(self.edges.insert(key))
    }

    /// Removes an edge if it is a parallel one, and returns its position.
    pub fn remove_parallel_edge(&mut self, id: EdgeId) -> Option<usize> {
        let position = self.positions.remove(id.0)?;
        self.edges_by_label[self.edges.remove(id.0)?.label.index()] -= 1;
        Some(position as usize)
    }

    /// Where a parallel edge is in its bundle. `None` for a merged edge.
    pub fn position(&self, id: EdgeId) -> Option<usize> {
        self.positions.get(id.0).map(|&position| position as usize)
    }

    pub fn set_position(&mut self, id: EdgeId, position: usize) {
        // A slot map has fewer than 2^32 edges.
        self.positions.insert(id.0, position as u32);
    }
}

/// The room for a number of edges, so that the first edits after a load do not enlarge a table.
fn with_slack(edges: usize) -> usize {
    edges + edges / 8
}
