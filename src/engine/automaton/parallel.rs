//! Parallel edges: several with one source, label and target, each with its own handle and weight.

use alloc::collections::BTreeMap;

use super::{Automaton, Batch};
use crate::Semiring;
use crate::engine::graph::{Arena, Bundle, EdgeId, EdgeKey, NodeId, StaleHandle};

/// A bundle for each source, label and target that has a parallel edge.
#[derive(Clone)]
pub(super) struct Bundles<W> {
    by_key: BTreeMap<EdgeKey, Bundle<W>>,
    /// The memory that the bundles hold outside the map.
    member_bytes: usize,
}

impl<W: Semiring> Bundles<W> {
    pub fn new() -> Self {
        Bundles { by_key: BTreeMap::new(), member_bytes: 0 }
    }

    #[inline]
    pub fn get(&self, key: EdgeKey) -> Option<&Bundle<W>> {
        if self.by_key.is_empty() { None } else { self.by_key.get(&key) }
    }

    /// All parallel edges. Those of a bundle come in the order of their positions.
    #[cfg(feature = "serde")]
    pub fn ids(&self) -> impl Iterator<Item = EdgeId> {
        self.by_key.values().flat_map(Bundle::ids)
    }

    /// An estimate: the nodes of the map are at least half full.
    pub fn bytes(&self) -> usize {
        2 * self.by_key.len() * size_of::<(EdgeKey, Bundle<W>)>() + self.member_bytes
    }
}

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// Adds an edge that has a handle and a weight of its own, whatever other edges have the same source,
    /// label and target. Nothing is ever added to it, and removing it leaves the others in force.
    ///
    /// It has the [cost of an edit](Self#costs), and O(log p) more, where the graph has `p` such edges.
    /// So do all other calls on edges while there are any. They may allocate in spite of
    /// [`reserve`](Self::reserve).
    ///
    /// ```
    /// use matchbound::{Automaton, semiring::Tropical};
    ///
    /// let mut map = Automaton::new();
    /// let (oslo, rome, flight) = (map.add_node(), map.add_node(), map.add_word(["flight"]));
    /// let [cheap, _, fair] =
    ///     [3, 9, 7].map(|cost| map.add_parallel_edge(oslo, "flight", rome, Tropical::new(cost)));
    /// map.remove_edge(cheap?)?;
    /// assert_eq!(map.weight(flight, oslo, rome)?, Tropical::new(7));
    /// assert_eq!(map.best_path(flight, oslo, rome)?, Some(vec![fair?]));
    /// # Ok::<(), matchbound::StaleHandle>(())
    /// ```
    pub fn add_parallel_edge(
        &mut self,
        from: NodeId,
        label: L,
        to: NodeId,
        weight: W,
    ) -> Result<EdgeId, StaleHandle> {
        self.batch(|batch| batch.add_parallel_edge(from, label, to, weight))
    }

    /// All edges with this key: the merged one, and then the parallel ones.
    pub(super) fn edges_with(&self, key: EdgeKey) -> impl Iterator<Item = EdgeId> {
        let parallel = self.bundles.get(key).into_iter().flat_map(Bundle::ids);
        self.arena.find_edge(key).into_iter().chain(parallel)
    }

    /// Lets `edit` change the bundle of a key, and the arena with it, and then stores its total weight.
    /// The bundle is made beforehand if there is none, and ends afterwards if it has no parallel edge.
    #[inline(never)]
    pub(super) fn edit_bundle<R>(
        &mut self,
        key: EdgeKey,
        edit: impl FnOnce(&mut Bundle<W>, &mut Arena) -> R,
    ) -> R {
        let Bundles { by_key, member_bytes } = &mut self.bundles;
        let bundle = by_key.entry(key).or_insert_with(|| {
            let merged = self.engine.get(key.label, key.from, key.to);
            let bundle = Bundle::new(merged.cloned().unwrap_or_else(W::zero));
            *member_bytes += bundle.bytes();
            bundle
        });
        let old_bytes = bundle.bytes();
        let result = edit(bundle, &mut self.arena);
        let (total, has_ended) = (bundle.total(), bundle.is_empty());
        *member_bytes = *member_bytes - old_bytes + if has_ended { 0 } else { bundle.bytes() };
        if has_ended {
            by_key.remove(&key);
        }
        let exists = !has_ended || self.arena.find_edge(key).is_some();
        self.write_edge(key, |engine| engine.replace_edge(key, exists.then_some(total)));
        result
    }
}

impl<L: Ord + Clone, W: Semiring> Batch<'_, L, W> {
    /// As [`Automaton::add_parallel_edge`].
    pub fn add_parallel_edge(
        &mut self,
        from: NodeId,
        label: L,
        to: NodeId,
        weight: W,
    ) -> Result<EdgeId, StaleHandle> {
        let (from, to) = (self.0.arena.node(from)?, self.0.arena.node(to)?);
        let key = EdgeKey { from, label: self.0.input(label), to };
        let id = self.0.arena.add_parallel_edge(key);
        self.0.edit_bundle(key, |bundle, arena| bundle.push(id, weight, arena));
        Ok(id)
    }
}
