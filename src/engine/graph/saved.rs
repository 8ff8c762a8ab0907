//! Saving an arena, so that its handles stay valid and its next ones stay the same.
//!
//! A slot map fills its holes in the reverse order of their making, and its own saved form forgets
//! that order. So each hole is saved as the occupant that it last had, and is made again on loading.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use serde::{Deserialize, Serialize};
use slotmap::{Key, KeyData, SlotMap};

use super::arena::{EdgeHandle, NodeHandle};
use super::{Arena, EdgeId, EdgeKey, Node, NodeId, Slot};

/// What is read of an arena. [`Arena::save`] writes the same form.
#[derive(Serialize, Deserialize)]
pub(crate) struct SavedArena<N = SlotMap<NodeHandle, Node>, E = SlotMap<EdgeHandle, EdgeKey>> {
    nodes: N,
    edges: E,
}

/// What newcomers will take. The last of each list goes first.
#[derive(Serialize, Deserialize)]
pub(crate) struct Reuse {
    nodes: Vec<NodeId>,
    edges: Vec<EdgeId>,
    dense_ids: Vec<Node>,
}

/// One place of a slot map, in the form in which it reads them.
#[derive(Serialize)]
#[serde(rename = "SerdeSlot")]
struct Place<V> {
    value: Option<V>,
    version: u32,
}

/// The places of a map with `filler` in its holes, and the keys that remove those fillers.
fn fill_holes<K: Key, V: Copy>(map: &SlotMap<K, V>, filler: V) -> (Vec<Place<V>>, Vec<K>) {
    let version = |key: K| (key.data().as_ffi() >> 32) as u32;
    let (mut full, mut holes) = (map.clone(), Vec::new());
    // A place that was never used starts at generation 1.
    let fresh = loop {
        let key = full.insert(filler);
        if version(key) == 1 && key.data().as_ffi() as u32 as usize == full.len() {
            break key;
        }
        holes.push(K::from(KeyData::from_ffi(key.data().as_ffi().wrapping_sub(2 << 32))));
    };
    full.remove(fresh);
    let mut places = alloc::vec![Place { value: None, version: 0 }];
    places.extend(full.iter().map(|(key, &value)| {
        let back = if map.contains_key(key) { 0 } else { 2 };
        Place { value: Some(value), version: version(key).wrapping_sub(back) }
    }));
    holes.reverse();
    (places, holes)
}

impl Arena {
    pub fn save(&self) -> (impl Serialize, Reuse) {
        let (nodes, node_holes) = fill_holes(&self.nodes, Node(0));
        let (edges, edge_holes) =
            fill_holes(&self.edges, EdgeKey { from: Node(0), label: Slot(0), to: Node(0) });
        let reuse = Reuse {
            nodes: node_holes.into_iter().map(NodeId).collect(),
            edges: edge_holes.into_iter().map(EdgeId).collect(),
            dense_ids: self.vacant.clone(),
        };
        (SavedArena { nodes, edges }, reuse)
    }

    /// Fills an empty arena, and gives each edge the slot that `relabel` has for its saved one.
    /// Without `reuse`, the nodes get new dense ids. The caller puts the `parallel` edges into their
    /// bundles. `None` if the saved data contradicts itself.
    pub fn restore(
        &mut self,
        saved: SavedArena,
        reuse: Option<Reuse>,
        parallel: &[EdgeId],
        relabel: impl Fn(Slot) -> Option<Slot>,
    ) -> Option<()> {
        (self.nodes, self.edges) = (saved.nodes, saved.edges);
        let keeps_ids = reuse.is_some();
        if let Some(reuse) = reuse {
            reuse.nodes.iter().try_for_each(|id| self.nodes.remove(id.0).map(drop))?;
            reuse.edges.iter().try_for_each(|id| self.edges.remove(id.0).map(drop))?;
            self.vacant = reuse.dense_ids;
        }
        let dense_ids = self.nodes.len() + self.vacant.len();
        self.handles.resize(dense_ids, NodeId(NodeHandle::null()));
        let mut renamed = BTreeMap::new();
        for (handle, node) in &mut self.nodes {
            let dense = if keeps_ids { *node } else { Node::new(renamed.len()) };
            *self.handles.get_mut(dense.index())? = NodeId(handle);
            renamed.insert(core::mem::replace(node, dense), dense);
        }
        let mut all: Vec<Node> = renamed.values().chain(&self.vacant).copied().collect();
        all.sort_unstable();
        all.into_iter().eq((0..dense_ids).map(Node::new)).then_some(())?;

        for key in self.edges.values_mut() {
            *key = EdgeKey {
                from: *renamed.get(&key.from)?,
                label: relabel(key.label)?,
                to: *renamed.get(&key.to)?,
            };
        }
        for &id in parallel {
            (self.edges.contains_key(id.0) && self.positions.insert(id.0, 0).is_none())
                .then_some(())?;
        }
        // Checked before they are indexed, which takes quadratic time for equal keys.
        let merged = self.edges().filter(|&(id, _)| self.position(id).is_none());
        let mut keys: Vec<EdgeKey> = merged.map(|(_, key)| key).collect();
        keys.sort_unstable();
        keys.is_sorted_by(|a, b| a < b).then(|| self.index_all_edges())
    }
}
