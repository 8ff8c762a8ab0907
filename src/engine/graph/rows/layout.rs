//! Laying out all rows at once: to load them, and to win back the gaps between them.

use alloc::vec::Vec;

use super::pool::{FULL, Span};
use super::{Chunk, Entry, List, Rows, Slack};
use crate::engine::graph::Node;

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
        self.pool.reserve(cells);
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

    /// Gives back all memory that no entry needs.
    pub fn shrink_to_fit(&mut self) {
        let mut tight = Rows::new(self.pool.slack);
        tight.grow(self.nodes());
        tight.track(self.occupancy.len());
        tight.pool.cells.reserve_exact(self.len + 2 * FULL);
        let mut row = Vec::new();
        for node in (0..self.nodes()).map(Node::new) {
            row.clear();
            row.extend(self.row(node).cloned());
            tight.append(node, &row);
        }
        *self = tight;
    }

    /// Fills empty rows by a counting sort, which writes each row once, at its final size. `items`
    /// gives the same entries each time, each with its row. `merge` adds a weight to that of an
    /// earlier entry with the same key.
    pub fn load<I>(&mut self, items: impl Fn() -> I, merge: impl Fn(&mut W, &W))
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
            self.pool.cells.reserve_exact(HEADROOM * total as usize);
            self.has_headroom = true;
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

    /// Whether writing so many entries is worth [making room](Self::with_room) for them.
    pub fn is_large(&self, entries: usize) -> bool {
        entries > (self.nodes() + self.len) / LARGE
    }

    /// Lets `fill` add about as many entries to each row as `expected` has for its node. Rows that
    /// grew one by one would leave their old blocks as waste, and lose their order in memory.
    /// `expected` may be empty, which costs nothing.
    pub fn with_room(&mut self, mut expected: Vec<u8>, fill: impl FnOnce(&mut Self)) {
        // Only a narrow row with entries has a block to widen.
        expected.truncate(self.heads.len());
        for (room, &head) in expected.iter_mut().zip(&self.heads) {
            let is_narrow = head.len > 0 && List::of(head).is_none();
            *room = if is_narrow { (FULL as u8 - head.len as u8).min(*room) } else { 0 };
        }
        if expected.iter().all(|&room| room == 0) {
            return fill(self);
        }
        let capacity = self.pool.cells.capacity();
        self.compact(&expected);
        drop(expected);
        self.keeps_gaps = true;
        fill(self);
        self.keeps_gaps = false;
        self.give_back_beyond(capacity);
    }

    /// Closes the gaps if the pool is about to grow while much of it is waste. That frees a share of
    /// the cells that it visits, so it adds a constant to each edit.
    #[inline(always)]
    pub(super) fn compact_if_wasteful(&mut self) {
        let pool = &self.pool;
        if pool.slack == Slack::Tight
            && pool.used + FULL >= pool.cells.len()
            && self.is_wasteful()
            && !self.keeps_gaps
        {
            self.compact(&[]);
        }
    }

    #[inline]
    fn is_wasteful(&self) -> bool {
        self.pool.used - self.len > tolerated_waste(self.len, self.nodes())
    }

    /// Slides all entries to the start of the pool, in place. `room` has the free cells that the
    /// first nodes' rows get after their entries. It is no longer than `heads`, so chunks get none.
    ///
    /// A block does not know its span. So each span first trades its `start` for the `node` of its
    /// first cell, where it leaves its own number. One pass over the blocks then trades them back.
    #[cold]
    fn compact(&mut self, room: &[u8]) {
        let room_of = |number| room.get(number).map_or(0, |&cells| usize::from(cells));
        let (nodes, mut all_room) = (self.heads.len(), 0);
        for node in 0..nodes {
            let head = self.heads[node];
            if let Some(list) = List::of(head) {
                list.range().for_each(|chunk| self.sign_block(nodes + chunk));
            } else if head.len > 0 {
                self.sign_block(node);
                all_room += room_of(node);
            }
        }
        // With this lead, no block is written over before it is read.
        self.pool.shift(all_room);
        let (mut block, mut kept) = (all_room, 0);
        while block < self.pool.used {
            if let Some(size) = self.pool.free_block_at(block) {
                block += size;
                continue;
            }
            let number = self.pool.cells[block].node.index();
            let span = self.span_mut(number);
            let capacity = span.len + room_of(number) as u16;
            let old =
                core::mem::replace(span, Span { start: kept as u32, len: span.len, capacity });
            self.pool.cells[block].node = Node(old.start);
            (0..usize::from(old.len)).for_each(|at| self.pool.cells.swap(kept + at, block + at));
            kept += usize::from(capacity);
            block += usize::from(old.capacity);
        }
        self.pool.reset(kept);
    }

    fn sign_block(&mut self, number: usize) {
        let start = self.span_mut(number).start as usize;
        let displaced = core::mem::replace(&mut self.pool.cells[start].node, Node::new(number));
        self.span_mut(number).start = displaced.0;
    }

    /// Spans are numbered: first the heads, and then the chunks.
    fn span_mut(&mut self, number: usize) -> &mut Span {
        match number.checked_sub(self.heads.len()) {
            None => &mut self.heads[number],
            Some(chunk) => &mut self.wide.chunks[chunk].span,
        }
    }
}

/// The cells without an entry that a pool may have before it is compacted. The term for the nodes
/// pays for the pass over their heads.
#[inline]
fn tolerated_waste(entries: usize, nodes: usize) -> usize {
    entries / 6 + nodes / 16 + 4 * FULL
}
