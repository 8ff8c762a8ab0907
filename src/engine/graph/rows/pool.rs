//! Small vectors that share one allocation.
//!
//! A vector is an 8-byte [`Span`]. Millions of them cost no call to the allocator, are dropped at
//! once, and can be reserved up front. The cells are cut into *blocks* without gaps. A block belongs
//! to a span, or is on the free list for its size, which runs through the blocks themselves.

use alloc::vec::Vec;

use crate::engine::graph::prefetch::prefetch;
use crate::engine::graph::{Node, Slot, grow_gently, heap_bytes};

/// One element of a row: the relation, the node at the other end, and the weight.
///
/// In this order of fields, the key is one load on a little-endian machine.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Entry<W> {
    pub node: Node,
    pub slot: Slot,
    pub weight: W,
}

/// What rows are sorted by: the slot, and then the node.
#[inline]
pub(super) fn key(slot: Slot, node: Node) -> u64 {
    u64::from(slot.0) << 32 | u64::from(node.0)
}

impl<W> Entry<W> {
    #[inline]
    pub(super) fn key(&self) -> u64 {
        key(self.slot, self.node)
    }
}

/// The greatest length of a span.
pub(super) const FULL: usize = 32;

/// Ends a free list.
const NO_BLOCK: u32 = u32::MAX;

/// How much room rows keep for entries to come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slack {
    /// Little: memory follows the entries up and down.
    Tight,
    /// Half as much again, so that rows which only grow seldom move.
    Loose,
}

/// A vector in a [`Pool`]. An empty one has no block.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span {
    pub start: u32,
    pub len: u16,
    pub capacity: u16,
}

#[derive(Clone, Debug)]
pub(super) struct Pool<W> {
    pub cells: Vec<Entry<W>>,
    /// The cells from here on are in no block.
    pub used: usize,
    /// For each size, the start of the first free block. In the first cell of a free block, `node`
    /// is the start of the next, and `slot` is the size, counted down from `u32::MAX`.
    free: [u32; FULL + 1],
    /// One bit for each size that has a free block.
    sizes: u64,
    pub slack: Slack,
}

impl<W: Clone> Pool<W> {
    pub fn new(slack: Slack) -> Self {
        Pool { cells: Vec::new(), used: 0, free: [NO_BLOCK; FULL + 1], sizes: 0, slack }
    }

    pub fn bytes(&self) -> usize {
        match self.slack {
            Slack::Tight => heap_bytes(&self.cells),
            // The vector doubles, and the pages that were never written take no memory.
            Slack::Loose => size_of_val(&self.cells[..]),
        }
    }

    #[inline]
    pub fn get(&self, span: Span) -> &[Entry<W>] {
        &self.cells[span.start as usize..][..usize::from(span.len)]
    }

    #[inline]
    pub fn get_mut(&mut self, span: Span) -> &mut [Entry<W>] {
        &mut self.cells[span.start as usize..][..usize::from(span.len)]
    }

    /// Prefetches each cache line of a span.
    #[inline]
    pub fn prefetch(&self, span: Span) {
        /// So many lines are prefetched whatever the length, which spares a mispredicted branch.
        const AT_ONCE: usize = 4;
        let (entries, per_line) = (self.get(span), (64 / size_of::<Entry<W>>()).max(1));
        let Some(last) = entries.len().checked_sub(1) else { return };
        prefetch(&entries[last].node);
        for first in (0..=last).step_by(AT_ONCE * per_line) {
            (0..AT_ONCE)
                .for_each(|line| prefetch(&entries[last.min(first + line * per_line)].node));
        }
    }

    /// Inserts into a span that is not [`FULL`].
    #[inline(always)]
    pub fn insert(&mut self, span: &mut Span, at: usize, entry: Entry<W>) {
        if span.len == span.capacity {
            self.enlarge(span, &entry);
        }
        span.len += 1;
        match &mut self.get_mut(*span)[at..] {
            [last] => *last = entry,
            tail if tail.len() <= 8 => {
                _ = tail.iter_mut().fold(entry, |carried, cell| core::mem::replace(cell, carried))
            }
            tail => {
                tail.rotate_right(1);
                tail[0] = entry;
            }
        }
    }

    /// Appends entries, and leaves no room for more. The span stays within [`FULL`].
    pub fn extend(&mut self, span: &mut Span, entries: &[Entry<W>]) {
        let Some(filler) = entries.first() else { return };
        let (old, new) = (usize::from(span.len), usize::from(span.len) + entries.len());
        if new > usize::from(span.capacity) {
            self.relocate(span, new, filler);
        }
        span.len = new as u16;
        self.get_mut(*span)[old..].clone_from_slice(entries);
    }

    /// Removes an entry. A span that turns empty gives its block back.
    #[inline]
    pub fn remove(&mut self, span: &mut Span, at: usize) {
        self.get_mut(*span)[at..].rotate_left(1);
        span.len -= 1;
        if span.len == 0 {
            self.release(core::mem::take(span));
        }
    }

    /// Removes the entries of a slot, and returns how many there were.
    pub fn remove_slot(&mut self, span: &mut Span, slot: Slot) -> usize {
        let entries = self.get_mut(*span);
        let rest = entries.partition_point(|entry| entry.slot < slot);
        let count = entries[rest..].partition_point(|entry| entry.slot == slot);
        entries[rest..].rotate_left(count);
        span.len -= count as u16;
        if span.len == 0 {
            self.release(core::mem::take(span));
        }
        count
    }

    /// Moves the entries from `at` on into a new span.
    pub fn split_off(&mut self, span: &mut Span, at: usize) -> Span {
        let (filler, len) = (self.get(*span)[0].clone(), span.len - at as u16);
        let rest = Span { len, ..self.allocate(self.roomy(usize::from(len)), &filler) };
        self.transfer(span.start + at as u32, rest);
        span.len = at as u16;
        if self.slack == Slack::Tight {
            self.trim(span, self.roomy(at));
        }
        rest
    }

    /// Frees the cells of a span's block beyond `capacity`, which is no more than it has.
    #[inline]
    fn trim(&mut self, span: &mut Span, capacity: usize) {
        let spare = span.capacity - capacity as u16;
        self.release(Span { start: span.start + capacity as u32, len: 0, capacity: spare });
        span.capacity = capacity as u16;
    }

    /// The size of the block that starts at this cell, if it is free.
    pub fn free_block_at(&self, start: usize) -> Option<usize> {
        Some((u32::MAX - self.cells[start].slot.0) as usize).filter(|&size| size <= FULL)
    }

    /// Moves all blocks up by so many cells. Spans and free lists do not follow.
    pub fn shift(&mut self, cells: usize) {
        if cells > 0 {
            self.used += cells;
            if self.used > self.cells.len() {
                self.add_cells(&self.cells[0].clone());
            }
            for at in (cells..self.used).rev() {
                self.cells.swap(at - cells, at);
            }
        }
    }

    /// Moves `len` cells to the same or a lower place. The two places may overlap.
    #[inline]
    pub fn move_down(&mut self, from: usize, to: usize, len: usize) {
        match self.cells.get_disjoint_mut([from..from + len, to..to + len]) {
            Ok([source, target]) => target.clone_from_slice(source),
            Err(_) => self.cells[to..from + len].rotate_left(from - to),
        }
    }

    /// Declares that spans fill the first `used` cells, and that no block is free.
    pub fn reset(&mut self, used: usize) {
        (self.used, self.free, self.sizes) = (used, [NO_BLOCK; FULL + 1], 0);
    }

    /// The capacity for a span that has outgrown `len` cells.
    #[inline]
    fn roomy(&self, len: usize) -> usize {
        match (self.slack, len) {
            (Slack::Tight, _) => (len + 1 + len / 6).min(FULL),
            (Slack::Loose, ..3) => 3,
            (Slack::Loose, ..6) => 6,
            (Slack::Loose, ..10) => 10,
            (Slack::Loose, ..16) => 16,
            (Slack::Loose, ..24) => 24,
            (Slack::Loose, _) => FULL,
        }
    }

    #[inline(never)]
    fn enlarge(&mut self, span: &mut Span, filler: &Entry<W>) {
        self.relocate(span, self.roomy(usize::from(span.len)), filler);
    }

    #[inline(always)]
    fn relocate(&mut self, span: &mut Span, capacity: usize, filler: &Entry<W>) {
        let moved = Span { len: span.len, ..self.allocate(capacity, filler) };
        self.transfer(span.start, moved);
        self.release(core::mem::replace(span, moved));
    }

    /// Copies between two blocks.
    #[inline]
    fn transfer(&mut self, from: u32, to: Span) {
        let [from, into] =
            [from, to.start].map(|start| start as usize..start as usize + usize::from(to.len));
        if to.len > 0
            && let Ok([source, target]) = self.cells.get_disjoint_mut([from, into])
        {
            target.clone_from_slice(source);
        }
    }

    /// An empty span on a block of `size` cells, or of one more. A tight pool cuts it from the
    /// smallest free block that is large enough.
    #[inline(always)]
    fn allocate(&mut self, size: usize, filler: &Entry<W>) -> Span {
        let usable_sizes = match self.slack {
            Slack::Tight => u64::MAX,
            Slack::Loose => 0b11,
        };
        let fitting = self.sizes >> size & usable_sizes;
        if fitting == 0 {
            let start = self.used as u32;
            self.used += size;
            if self.used > self.cells.len() {
                self.add_cells(filler);
            }
            return Span { start, len: 0, capacity: size as u16 };
        }
        let found = size + fitting.trailing_zeros() as usize;
        let start = self.free[found];
        self.free[found] = self.cells[start as usize].node.0;
        self.sizes ^= u64::from(self.free[found] == NO_BLOCK) << found;
        let mut span = Span { start, len: 0, capacity: found as u16 };
        if found > size + 1 {
            self.trim(&mut span, size);
        }
        span
    }

    fn add_cells(&mut self, filler: &Entry<W>) {
        assert!(self.used < u32::MAX as usize - FULL, "more than 2^32 cells for entries");
        if self.slack == Slack::Tight {
            grow_gently(&mut self.cells, self.used + FULL);
        }
        self.cells.resize(self.used + FULL, filler.clone());
    }

    #[inline]
    fn release(&mut self, span: Span) {
        let size = usize::from(span.capacity);
        if size > 0 {
            let first = &mut self.cells[span.start as usize];
            first.node = Node(core::mem::replace(&mut self.free[size], span.start));
            first.slot = Slot(u32::MAX - size as u32);
            self.sizes |= 1 << size;
        }
    }
}
