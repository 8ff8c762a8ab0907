//! Edges, which are the entries of labels, and which outlive a weight of zero.
//!
//! An edge of weight zero is on no path, so it is no entry of its label. To be found
//! from its ends, it is noted in their rows, under a number that no slot has.

use alloc::vec::Vec;

use super::Engine;
use crate::Semiring;
use crate::engine::chain::Definition;
use crate::engine::graph::{Arena, Direction, EdgeKey, Entry, Node, Slot};

/// Set in the label of an edge of weight zero.
const ZERO_WEIGHT: u32 = 1 << 31;

impl<W: Semiring> Engine<W> {
    /// Sets an edge's weight to what `update` makes of it, and returns the old one.
    #[inline]
    pub fn set_edge(&mut self, key: EdgeKey, update: impl FnOnce(&W) -> W) -> W {
        let written = self.set(key.label, key.from, key.to, update);
        self.closures.track_improving_edges(key.label, &written.old, &written.new);
        if written.new.is_zero() {
            self.note_zero_edge(key, Some(W::zero()));
        } else if written.old.is_zero() && self.zero_edges > 0 {
            self.note_zero_edge(key, None);
        }
        written.old
    }

    /// Removes an edge, and returns its weight.
    #[inline]
    pub fn remove_edge(&mut self, key: EdgeKey) -> W {
        let old = self.set(key.label, key.from, key.to, |_| W::zero()).old;
        self.closures.track_improving_edges(key.label, &old, &W::zero());
        if old.is_zero() {
            self.note_zero_edge(key, None);
        }
        old
    }

    /// Makes both directions agree on an edge whose write was cut short by a panic. Nothing is computed
    /// from the edge any more. If it `exists`, it has its old weight or its new one.
    #[cold]
    pub fn mend_edge(&mut self, key: EdgeKey, exists: bool) {
        let weight = self.store.forward.get(key.from, key.label, key.to).cloned();
        self.store.backward.update((key.to, key.label, key.from), |_| weight.clone());
        self.replace_edge(key, exists.then(|| weight.unwrap_or_else(W::zero)));
    }

    /// Sets an edge's weight, or removes the edge for `None`, and returns the old weight. The rare
    /// edits share this one copy of the write, which is large and slow to compile.
    #[inline(never)]
    pub fn replace_edge(&mut self, key: EdgeKey, weight: Option<W>) -> W {
        match weight {
            Some(weight) => self.set_edge(key, |_| weight),
            None => self.remove_edge(key),
        }
    }

    /// The edges that lead away from a node in this direction, by label and then by the other end.
    pub fn edges_at(&self, node: Node, direction: Direction) -> impl Iterator<Item = EdgeKey> {
        let rows = self.store.rows(direction);
        let key = move |entry: &Entry<W>| {
            let (from, to) = direction.order(node, entry.node);
            EdgeKey { from, label: Slot(entry.slot.0 & !ZERO_WEIGHT), to }
        };
        let mut row = rows.row(node);
        let live = core::iter::from_fn(move || row.next_of(|slot| self.chain.is_label(slot)));
        let mut live = live.map(key).peekable();
        let mut zero_edges = rows.row_from(node, Slot(ZERO_WEIGHT)).map(key).peekable();
        let rank = |key: &EdgeKey| (key.label, key.from, key.to);
        core::iter::from_fn(move || {
            let comes_first = |key: &EdgeKey| live.peek().is_none_or(|live| rank(key) < rank(live));
            zero_edges.next_if(comes_first).or_else(|| live.next())
        })
    }

    /// The empty path or a set of anchors, if one has this node.
    pub fn input_with_loop(&self, node: Node) -> Option<Slot> {
        let is_input = |slot: Slot| {
            slot.0 & ZERO_WEIGHT == 0 && matches!(self.chain.definition(slot), Definition::Input)
        };
        Some(self.store.forward.row(node).next_of(is_input)?.slot)
    }

    /// Fills an engine and an arena that have no edges. The engine has no slots but labels. Weights of
    /// the same edge are summed.
    pub fn load_edges(&mut self, edges: Vec<(EdgeKey, W)>, arena: &mut Arena) {
        let entry = |(key, weight): &(EdgeKey, W)| {
            (key.from, Entry { slot: key.label, node: key.to, weight: weight.clone() })
        };
        // Under a limit on memory, room that views may never use would count against them.
        let headroom = self.check_room(16 * edges.len() * size_of::<Entry<W>>()).is_ok();
        let merge = |sum: &mut W, term: &W| *sum = sum.plus(term);
        self.store.forward.load(|| edges.iter().map(entry), merge, headroom);
        drop(edges);
        self.store.load_backward(headroom);

        let forward = &self.store.forward;
        let edge = |from, entry: &Entry<W>| EdgeKey { from, label: entry.slot, to: entry.node };
        let rows = (0..forward.nodes()).map(Node::new);
        let entries = rows.flat_map(|from| forward.row(from).map(move |entry| (from, entry)));
        arena.load_edges(forward.len(), entries.clone().map(|(from, entry)| edge(from, entry)));

        let entries = entries.inspect(|(_, entry)| {
            self.closures.track_improving_edges(entry.slot, &W::zero(), &entry.weight)
        });
        let zeros = entries.filter(|(_, entry)| entry.weight.is_zero());
        let zeros: Vec<EdgeKey> = zeros.map(|(from, entry)| edge(from, entry)).collect();
        for key @ EdgeKey { from, label, to } in zeros {
            self.store.forward.update((from, label, to), |_| None);
            self.store.backward.update((to, label, from), |_| None);
            self.note_zero_edge(key, Some(W::zero()));
        }
    }

    #[cold]
    fn note_zero_edge(&mut self, key: EdgeKey, note: Option<W>) {
        self.zero_edges += usize::from(note.is_some());
        let slot = Slot(key.label.0 | ZERO_WEIGHT);
        self.store.forward.update((key.from, slot, key.to), |_| note.clone());
        let old = self.store.backward.update((key.to, slot, key.from), |_| note);
        self.zero_edges -= usize::from(old.is_some());
    }
}
