//! Laying out all rows at once: loading them, making room in them, and giving room back.

use alloc::vec::Vec;

use super::compaction::tolerated_waste;
use super::pool::{FULL, Span};
use super::{Chunk, Entry, List, Rows};
use crate::engine::graph::{Node, grow_gently};

/// A load that finds too little room asks for this many times its entries. Views usually follow, and
/// a pool that grows is copied, which leaves a hole of its old size in the heap. Pages that are never
/// written cost no memory, and [`Rows::finish_load`] gives them back.
const HEADROOM: usize = 3;

/// Work that is at least one in this many of all nodes and entries pays for laying out all rows.
const LARGE: usize = 16;

impl<W: Clone> Rows<W> {
    /// Makes room for more nodes and entries.
    pub fn reserve(&mut self, nodes: usize, entries: usize) {
        self.heads.reserve(nodes.saturating_add(self.nodes - self.heads.len()));
        self.wide.reserve(entries);
        self.has_headroom = false;
        let len = self.len.saturating_add(entries);
        // One insertion can take two blocks after the last look at the waste.
        let cells = len.saturating_add(tolerated_waste(len, self.heads.capacity()) + 4 * FULL);
        grow_gently(&mut self.pool.cells, cells);
    }

    /// Ends a load and the views that followed it: keeps room for edits only. Returns false if no
    /// load had guessed at its room.
    pub fn finish_load(&mut self) -> bool {
        let has_headroom = core::mem::take(&mut self.has_headroom);
        if has_headroom {
            self.give_back_beyond(0);
        }
        has_headroom
    }

    /// Gives back the cells beyond `capacity` that the next edits will not need.
    fn give_back_beyond(&mut self, capacity: usize) {
        if self.is_wasteful() {
            self.compact(&[]);
        }
        let room = self.len + self.len / 8 + tolerated_waste(self.len, self.nodes());
        self.pool.cells.truncate(room);
        self.pool.cells.shrink_to(room.max(capacity));
    }

    /// Gives back all memory but a sixteenth for edits, and as much in gaps. Those margins let many
    /// edits pass before it has anything to do again.
    pub fn release_spare(&mut self) {
        let margin = (self.len + self.nodes()) / 16;
        if self.pool.used - self.len > margin {
            self.compact_all();
        }
        self.shrink_pool(self.pool.used + margin);
    }

    /// Gives back all memory that no entry needs.
    pub fn shrink_to_fit(&mut self) {
        self.compact_all();
        self.shrink_pool(self.len + 2 * FULL);
        if self.len == 0 {
            self.heads.clear();
        }
        self.heads.shrink_to_fit();
    }

    fn shrink_pool(&mut self, cells: usize) {
        self.pool.cells.truncate(cells);
        self.pool.cells.shrink_to(cells);
        (self.has_headroom, self.capacity_before_gaps) = (false, None);
    }

    /// Fills empty rows by a counting sort, which writes each row once, at its final size. `items`
    /// gives the same entries each time, each with its row. `merge` adds a weight to that of an
    /// earlier entry with the same key. With `headroom`, the pool gets [room for views](HEADROOM).
    pub fn load<I>(&mut self, items: impl Fn() -> I, merge: impl Fn(&mut W, &W), headroom: bool)
    where
        I: Iterator<Item = (Node, Entry<W>)>,
    {
        debug_assert_eq!(self.len, 0);
        let Some((_, filler)) = items().next() else { return };
        self.heads.resize(self.nodes, Span::default());
        let mut ends = alloc::vec![0_u32; self.nodes()];
        items().for_each(|(node, _)| ends[node.index()] += 1);
        let mut total = 0_u32;
        for end in &mut ends {
            let count = core::mem::replace(end, total);
            total = total.checked_add(count).expect("at most 2^32 cells for entries");
        }
        self.pool.cells.clear();
        if self.pool.cells.capacity() < total as usize {
            self.pool.cells.reserve_exact(if headroom { HEADROOM } else { 1 } * total as usize);
            self.has_headroom = headroom;
        }
        self.pool.cells.resize(total as usize, filler);
        items().for_each(|(node, entry)| {
            self.pool.cells[ends[node.index()] as usize] = entry;
            ends[node.index()] += 1;
        });

        let mut start = 0;
        for (node, end) in ends.into_iter().map(|end| end as usize).enumerate() {
            let (cells, first) = (&mut self.pool.cells, self.len);
            cells[start..end].sort_by_key(Entry::key);
            for at in start..end {
                if self.len > first && cells[self.len - 1].key() == cells[at].key() {
                    let (kept, rest) = cells.split_at_mut(at);
                    merge(&mut kept[self.len - 1].weight, &rest[0].weight);
                } else {
                    cells.swap(self.len, at);
                    self.len += 1;
                }
            }
            self.claim(Node::new(node), first);
            start = end;
        }
        self.pool.reset(self.len);
    }

    /// Makes the cells from `first` up to `self.len` the row of a node.
    fn claim(&mut self, node: Node, first: usize) {
        for start in (first..self.len).step_by(FULL) {
            let len = FULL.min(self.len - start) as u16;
            let span = Span { start: start as u32, len, capacity: len };
            if start == first {
                self.heads[node.index()] = span;
            } else {
                self.push_chunk(node, Chunk { floor: self.pool.cells[start].key(), span });
            }
        }
        for at in first..self.len {
            self.count(node, self.pool.cells[at].slot);
        }
    }

    /// Whether writing so many entries is worth [opening gaps](Self::open_gaps) for them.
    pub fn is_large(&self, entries: usize) -> bool {
        entries > (self.nodes() + self.len) / LARGE
    }

    /// Leaves a gap after each row, for about as many new entries as `expected` has for its node.
    /// Rows that grew one by one would leave their old blocks as waste, and lose their order in memory.
    /// The caller adds the entries, and then calls [`close_gaps`](Self::close_gaps).
    pub fn open_gaps(&mut self, mut expected: Vec<u8>) {
        // Only a narrow row with entries has a block to widen.
        expected.truncate(self.heads.len());
        for (gap, &head) in expected.iter_mut().zip(&self.heads) {
            let is_narrow = head.len > 0 && List::of(head).is_none();
            *gap = if is_narrow { (FULL as u8 - head.len as u8).min(*gap) } else { 0 };
        }
        if expected.iter().any(|&gap| gap > 0) {
            self.capacity_before_gaps = Some(self.pool.cells.capacity());
            self.compact(&expected);
        }
    }

    /// Gives back what is left of the [open gaps](Self::open_gaps), if there are any.
    pub fn close_gaps(&mut self) {
        if let Some(capacity) = self.capacity_before_gaps.take() {
            self.give_back_beyond(capacity);
        }
    }
}
