//! Sorted adjacency: for each node, its entries of all slots in one row.
//!
//! One row for all slots keeps memory in proportion to the entries, and not to slots × nodes. A row
//! is a small vector. A row that outgrows it turns *wide*: a list of such *chunks*, so that an insertion
//! at a hub moves no more than one of them.

mod compaction;
mod cursor;
mod directory;
mod layout;
mod occupancy;
mod pool;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

pub(crate) use cursor::{Cursor, gallop};
pub(crate) use pool::{Entry, Slack};

use super::prefetch::prefetch;
use super::{Node, Slot, heap_bytes};
use directory::{Chunk, Directory, List};
use occupancy::Occupancy;
use pool::{FULL, Pool, Span, key};

#[derive(Clone, Debug)]
pub(crate) struct Rows<W> {
    /// The number of rows.
    nodes: usize,
    /// The *head* of each of the first rows: its span, or its list of chunks. The other rows are empty.
    heads: Vec<Span>,
    /// The chunks of each wide row. A row with one chunk left turns narrow again.
    wide: Directory,
    pool: Pool<W>,
    /// The occupancy of each slot that is [tracked](Self::track).
    occupancy: Vec<Occupancy>,
    len: usize,
    /// Whether a load has guessed the pool's capacity.
    has_headroom: bool,
    /// While [gaps are open](Self::open_gaps), the capacity that the pool had before.
    capacity_before_gaps: Option<usize>,
}

/// Where a key is, or where it belongs.
struct Place {
    chunk: usize,
    span: Span,
    at: Result<usize, usize>,
}

impl<W: Clone> Rows<W> {
    pub fn new(slack: Slack) -> Self {
        let (heads, occupancy) = (Vec::new(), Vec::new());
        Rows {
            nodes: 0,
            heads,
            wide: Directory::new(),
            pool: Pool::new(slack),
            occupancy,
            len: 0,
            has_headroom: false,
            capacity_before_gaps: None,
        }
    }

    /// Counts the entries of the first `slots` slots. Those that are new to it have none yet.
    pub fn track(&mut self, slots: usize) {
        if slots > self.occupancy.len() {
            self.occupancy.resize(slots, Occupancy::EMPTY);
        }
    }

    /// Makes sure that the first `nodes` nodes have a row.
    #[inline]
    pub fn grow(&mut self, nodes: usize) {
        self.nodes = self.nodes.max(nodes);
    }

    pub fn nodes(&self) -> usize {
        self.nodes
    }

    #[inline(always)]
    fn head(&self, node: Node) -> Span {
        self.heads.get(node.index()).copied().unwrap_or_default()
    }

    /// Makes sure that a node has a head. Nodes that come before their edges get theirs in one go,
    /// without the holes that a table leaves in the heap as it doubles.
    #[inline(always)]
    fn make_head(&mut self, node: Node) {
        if node.index() >= self.heads.len() {
            self.heads.resize(self.nodes, Span::default());
        }
    }

    /// The number of entries in all rows.
    pub fn len(&self) -> usize {
        self.len
    }

    /// The number of entries of a tracked slot.
    pub fn len_of(&self, slot: Slot) -> usize {
        self.occupancy[slot.index()].len
    }

    /// In ascending order, the nodes whose rows may have entries of a tracked slot. There are none
    /// for an empty slot.
    pub fn candidates(&self, slot: Slot) -> impl Iterator<Item = Node> + use<W> {
        self.occupancy[slot.index()].candidates(self.nodes())
    }

    /// All entries of a tracked slot, each with the node whose row it is in, sorted.
    pub fn entries(&self, slot: Slot) -> impl Iterator<Item = (Node, &Entry<W>)> {
        let row = move |node| self.run(node, slot).map(move |entry| (node, entry));
        self.candidates(slot).flat_map(row)
    }

    pub fn bytes(&self) -> usize {
        heap_bytes(&self.heads)
            + heap_bytes(&self.occupancy)
            + self.wide.bytes()
            + self.pool.bytes()
    }

    /// The whole row of a node.
    #[inline]
    pub fn row(&self, node: Node) -> Cursor<'_, W> {
        let head = self.head(node);
        if let Some(list) = List::of(head) {
            Cursor { current: &[], chunks: self.wide.get(list), pool: &self.pool }
        } else {
            Cursor { current: self.pool.get(head), chunks: &[], pool: &self.pool }
        }
    }

    /// The whole row of a node, if it is so short that a plain scan beats a search.
    #[inline(always)]
    pub fn short_row(&self, node: Node) -> Option<&[Entry<W>]> {
        const SHORT: u16 = 24;
        let head = self.head(node);
        (head.len <= SHORT).then(|| self.pool.get(head))
    }

    /// Prefetches the head of a row, which all other reads start from.
    #[inline]
    pub fn prefetch_head(&self, node: Node) {
        if let Some(head) = self.heads.get(node.index()) {
            prefetch(head);
        }
    }

    /// Prefetches the list of a row's chunks, if it is wide. It reads the head.
    #[inline]
    pub fn prefetch_chunks(&self, node: Node) {
        if let Some(list) = List::of(self.head(node)) {
            self.wide.prefetch(list);
        }
    }

    /// Prefetches the chunk of a row that an entry belongs in. It reads the head, and that list.
    #[inline]
    pub fn prefetch_entries(&self, (node, slot, other): (Node, Slot, Node)) {
        self.pool.prefetch(self.chunk(node, key(slot, other)).1);
    }

    /// Visits what [`run`](Self::run) gives, and is faster on short rows.
    #[inline(always)]
    pub fn for_each(&self, node: Node, slot: Slot, mut visit: impl FnMut(&Entry<W>)) {
        let Some(row) = self.short_row(node) else { return self.run(node, slot).for_each(visit) };
        for entry in row.iter().take_while(|entry| entry.slot <= slot) {
            if entry.slot == slot {
                visit(entry);
            }
        }
    }

    /// The entries of one slot in a node's row.
    #[inline]
    pub fn run(&self, node: Node, slot: Slot) -> impl Iterator<Item = &Entry<W>> + Clone {
        self.row_from(node, slot).within(slot)
    }

    /// A node's row, from its first entry of `slot` on.
    #[inline]
    pub fn row_from(&self, node: Node, slot: Slot) -> Cursor<'_, W> {
        let mut row = self.row(node);
        row.seek(slot);
        row
    }

    #[inline]
    pub fn get(&self, node: Node, slot: Slot, other: Node) -> Option<&W> {
        let place = self.find(node, key(slot, other));
        place.at.ok().map(|at| &self.pool.get(place.span)[at].weight)
    }

    /// Shows `decide` the weight of an entry, and then sets the weight that it returns. `None`
    /// means no entry. Returns the weight that was there.
    #[inline(always)]
    pub fn update(
        &mut self,
        (node, slot, other): (Node, Slot, Node),
        decide: impl FnOnce(Option<&W>) -> Option<W>,
    ) -> Option<W> {
        let place = self.find(node, key(slot, other));
        match place.at {
            Ok(at) => {
                let stored = &mut self.pool.get_mut(place.span)[at].weight;
                if let Some(weight) = decide(Some(stored)) {
                    return Some(core::mem::replace(stored, weight));
                }
                let old = stored.clone();
                self.remove(node, slot, place.chunk, at);
                Some(old)
            }
            Err(at) => {
                let weight = decide(None)?;
                self.insert(node, place.chunk, at, Entry { slot, node: other, weight });
                None
            }
        }
    }

    /// Adds sorted entries that the row does not have. It is fastest if they come after all others.
    pub fn add_run(&mut self, node: Node, entries: &[Entry<W>]) {
        let Some(first) = entries.first() else { return };
        let mut rest = self.row(node);
        rest.seek_entry(first.slot, first.node);
        if rest.peek().is_none() {
            return self.append(node, entries);
        }
        for entry in entries {
            self.update((node, entry.slot, entry.node), |_| Some(entry.weight.clone()));
        }
    }

    /// Removes all entries of a tracked slot, at one step for each chunk that has some.
    pub fn clear(&mut self, slot: Slot) {
        for node in self.candidates(slot) {
            let Some(head) = self.heads.get_mut(node.index()) else { break };
            let Some(list) = List::of(*head) else {
                self.len -= self.pool.remove_slot(head, slot);
                continue;
            };
            let chunks = self.wide.get_mut(list);
            let first = chunks.partition_point(|chunk| chunk.floor <= key(slot, Node(0))) - 1;
            let end = chunks.partition_point(|chunk| chunk.floor <= key(slot, Node(u32::MAX)));
            let mut kept = first;
            for at in first..end {
                self.len -= self.pool.remove_slot(&mut chunks[at].span, slot);
                chunks[kept] = chunks[at];
                kept += usize::from(chunks[at].span.len > 0);
            }
            *head = self.wide.remove(list, kept..end);
        }
        self.occupancy[slot.index()] = Occupancy::EMPTY;
    }

    /// Appends sorted entries that come after all those in the row.
    fn append(&mut self, node: Node, mut entries: &[Entry<W>]) {
        if entries.is_empty() {
            return;
        }
        self.make_head(node);
        self.compact_if_wasteful();
        self.len += entries.len();
        entries.iter().for_each(|entry| self.count(node, entry.slot));
        while !entries.is_empty() {
            let head = &mut self.heads[node.index()];
            let last = match List::of(*head) {
                Some(list) => &mut self.wide.get_mut(list)[list.len() - 1].span,
                None => head,
            };
            let (now, later) = entries.split_at(entries.len().min(FULL - usize::from(last.len)));
            self.pool.extend(last, now);
            if let Some(next) = later.first() {
                self.push_chunk(node, Chunk { floor: next.key(), span: Span::default() });
            }
            entries = later;
        }
    }

    #[inline(always)]
    fn count(&mut self, node: Node, slot: Slot) {
        if let Some(occupancy) = self.occupancy.get_mut(slot.index()) {
            occupancy.add(node);
        }
    }

    #[inline(always)]
    fn find(&self, node: Node, key: u64) -> Place {
        let Some(row) = self.short_row(node) else { return self.search(node, key) };
        // Slots are filled in ascending order, so most new entries go to the end.
        let at = match row.iter().rposition(|entry| entry.key() <= key) {
            Some(at) if row[at].key() == key => Ok(at),
            before => Err(before.map_or(0, |at| at + 1)),
        };
        Place { chunk: 0, span: self.head(node), at }
    }

    #[inline(never)]
    fn search(&self, node: Node, key: u64) -> Place {
        let (chunk, span) = self.chunk(node, key);
        Place { chunk, span, at: self.pool.get(span).binary_search_by_key(&key, Entry::key) }
    }

    /// The chunk of a row that a key belongs in, and its index.
    #[inline]
    fn chunk(&self, node: Node, key: u64) -> (usize, Span) {
        let head = self.head(node);
        let Some(list) = List::of(head) else { return (0, head) };
        let chunks = self.wide.get(list);
        // A very long row is that of a search, which writes its results at the end.
        let chunk = match chunks.last() {
            Some(last) if chunks.len() > 1024 && last.floor <= key => chunks.len() - 1,
            _ => chunks.partition_point(|chunk| chunk.floor <= key) - 1,
        };
        (chunk, chunks[chunk].span)
    }

    #[inline(always)]
    fn insert(&mut self, node: Node, chunk: usize, at: usize, entry: Entry<W>) {
        self.make_head(node);
        self.compact_if_wasteful();
        self.len += 1;
        self.count(node, entry.slot);
        let head = &mut self.heads[node.index()];
        if usize::from(head.len) < FULL {
            self.pool.insert(head, at, entry);
        } else {
            self.insert_wide(node, chunk, at, entry);
        }
    }

    #[inline(never)]
    fn insert_wide(&mut self, node: Node, mut chunk: usize, mut at: usize, entry: Entry<W>) {
        let mut list = self.widen(node);
        let full = &mut self.wide.get_mut(list)[chunk].span;
        if usize::from(full.len) == FULL {
            let span = self.pool.split_off(full, FULL / 2);
            let floor = self.pool.get(span)[0].key();
            list = self.wide.insert(list, chunk + 1, Chunk { floor, span });
            if at > FULL / 2 {
                (chunk, at) = (chunk + 1, at - FULL / 2);
            }
        }
        self.heads[node.index()] = list.head();
        self.pool.insert(&mut self.wide.get_mut(list)[chunk].span, at, entry);
    }

    /// Gives a row one more chunk, after all others.
    fn push_chunk(&mut self, node: Node, chunk: Chunk) {
        let list = self.widen(node);
        self.heads[node.index()] = self.wide.insert(list, list.len(), chunk).head();
    }

    /// The list of a row's chunks, which is made if the row is narrow. The caller updates the head.
    fn widen(&mut self, node: Node) -> List {
        let head = self.head(node);
        List::of(head).unwrap_or_else(|| self.wide.open(head))
    }

    fn remove(&mut self, node: Node, slot: Slot, chunk: usize, at: usize) {
        self.len -= 1;
        if let Some(occupancy) = self.occupancy.get_mut(slot.index()) {
            occupancy.remove();
        }
        let head = &mut self.heads[node.index()];
        let Some(list) = List::of(*head) else { return self.pool.remove(head, at) };
        let span = &mut self.wide.get_mut(list)[chunk].span;
        self.pool.remove(span, at);
        if span.len == 0 {
            *head = self.wide.remove(list, chunk..chunk + 1);
        }
    }
}
