//! What each node reaches, and how the last batch changed that.

use alloc::vec::Vec;

use super::node_set::NodeSet;
use super::pool::{Difference, SetId, SetPool};
use crate::engine::graph::{Entry, Node, heap_bytes};
use crate::semiring::Boolean;

/// What an entry of the Boolean semiring takes in the store.
pub(super) const BYTES_FOR_EACH_ENTRY: usize = size_of::<Entry<Boolean>>();

/// The entries of one [reachability](super) slot. A node's *row* is the set of nodes that it reaches.
#[derive(Clone, Debug)]
pub(crate) struct ReachTable {
    pub(super) sets: SetPool,
    /// By node. Each holds a reference. The rows past the end are empty.
    rows: Vec<SetId>,
    /// The sum of the rows' sizes.
    len: usize,
    /// Each node whose row has changed, with the targets that came or went. So an edit
    /// that changes a whole component takes one step for each member, and not for each pair.
    changes: Vec<(Node, Difference)>,
}

impl ReachTable {
    /// A table with these pairs, which are sorted, in a graph with so many `nodes`.
    pub fn new(pairs: impl Iterator<Item = (Node, Node)>, nodes: usize) -> Self {
        let (rows, changes) = (alloc::vec![SetId::EMPTY; nodes], Vec::new());
        let mut table = ReachTable { sets: SetPool::new(), rows, len: 0, changes };
        let (mut pairs, mut row) = (pairs.peekable(), Vec::new());
        while let Some((from, to)) = pairs.next() {
            row.push(to);
            if pairs.peek().is_none_or(|next| next.0 != from) {
                let set = table.sets.union(&[], row.iter().copied(), nodes);
                table.replace(from, set);
                row.clear();
            }
        }
        table
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn bytes(&self) -> usize {
        self.stored_entries() * BYTES_FOR_EACH_ENTRY
    }

    /// The memory that its lists take on top if they double.
    pub(super) fn next_growth(&self) -> usize {
        self.sets.list_bytes() + heap_bytes(&self.changes)
    }

    /// The number of entries of the store that would take as much memory.
    pub fn stored_entries(&self) -> usize {
        let bytes = self.sets.bytes() + heap_bytes(&self.rows) + heap_bytes(&self.changes);
        bytes.div_ceil(BYTES_FOR_EACH_ENTRY)
    }

    #[inline]
    pub fn contains(&self, from: Node, to: Node) -> bool {
        self.row(from).contains(to)
    }

    /// What a node reaches, in ascending order.
    pub fn targets(&self, from: Node) -> impl Iterator<Item = Node> {
        self.row(from).iter()
    }

    /// All entries, sorted.
    pub fn entries(&self) -> impl Iterator<Item = (Node, Node)> {
        self.sources().flat_map(|from| self.targets(from).map(move |to| (from, to)))
    }

    /// The nodes that may reach any, in ascending order.
    pub fn sources(&self) -> impl Iterator<Item = Node> + use<> {
        (0..self.rows.len()).map(Node::new)
    }

    /// The number of [changes](Self::changes).
    pub fn change_count(&self) -> usize {
        self.changes.iter().map(|(_, targets)| targets.len).sum()
    }

    /// The pairs that the last batch changed, sorted, each with whether it is an entry now.
    pub fn changes(&self) -> impl Iterator<Item = (Node, Node, bool)> {
        self.changes.iter().flat_map(move |&(from, targets)| {
            let (row, [first, second]) = (self.row(from), targets.sets.map(|id| self.sets.get(id)));
            first.differing(second).map(move |to| (from, to, row.contains(to)))
        })
    }

    #[inline]
    fn row(&self, node: Node) -> &NodeSet {
        self.sets.get(self.row_id(node))
    }

    #[inline]
    pub(super) fn row_id(&self, node: Node) -> SetId {
        self.rows.get(node.index()).copied().unwrap_or(SetId::EMPTY)
    }

    /// Gives a row a reference, and returns the one that it had.
    #[inline]
    pub(super) fn replace(&mut self, node: Node, set: SetId) -> SetId {
        if node.index() >= self.rows.len() {
            self.rows.resize(node.index() + 1, SetId::EMPTY);
        }
        let old = core::mem::replace(&mut self.rows[node.index()], set);
        self.len = self.len - self.sets.get(old).len() + self.sets.get(set).len();
        old
    }

    /// Notes that these targets have come to a row or gone from it.
    #[inline]
    pub(super) fn note_change(&mut self, node: Node, targets: Difference) {
        if targets.len > 0 {
            targets.sets.into_iter().for_each(|id| _ = self.sets.share(id));
            self.changes.push((node, targets));
        }
    }

    pub(super) fn release_spare(&mut self) {
        self.changes.shrink_to_fit();
    }

    pub(super) fn sort_changes(&mut self) {
        self.changes.sort_unstable_by_key(|&(node, _)| node);
    }

    pub(super) fn clear_changes(&mut self) {
        self.changes
            .drain(..)
            .flat_map(|(_, targets)| targets.sets)
            .for_each(|id| self.sets.release(id));
    }

    /// Makes the changes those that lead from an older table to this one.
    pub(super) fn set_changes_since(&mut self, old: &Self) {
        self.clear_changes();
        for node in (0..self.rows.len().max(old.rows.len())).map(Node::new) {
            let before = self.sets.insert(old.row(node).clone());
            let targets = self.sets.difference(before, self.row_id(node));
            self.note_change(node, targets);
            targets.sets.into_iter().chain([before]).for_each(|id| self.sets.release(id));
        }
    }
}
