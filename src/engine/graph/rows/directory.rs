//! The lists of chunks that wide rows consist of, in one allocation.

use alloc::vec::Vec;
use core::ops::Range;

use super::pool::Span;
use crate::engine::graph::prefetch::prefetch;
use crate::engine::graph::{grow_gently, heap_bytes};

/// Ends a free list.
const NONE: u32 = u32::MAX;

/// A piece of a wide row.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Chunk {
    /// Above all keys of the chunk before, and at most the least key of this one. 0 in the first.
    pub floor: u64,
    pub span: Span,
}

/// Where the chunks of one wide row are in the [`Directory`].
///
/// It is packed into the [`Span`] that is the row's head, so that finding a chunk takes no extra read.
/// A true span is at most 32 long, so the top bit of its `len` is free to tell the two apart:
///
/// | field of the span | holds |
/// | --- | --- |
/// | `start` | `start` |
/// | `len`, bit 15 | 1, for a wide row |
/// | `len`, bits 10 to 14 | `order` |
/// | `len`, bits 0 to 9 | the high 10 bits of `len` |
/// | `capacity` | the low 16 bits of `len` |
#[derive(Clone, Copy, Debug)]
pub(super) struct List {
    /// The index of its first chunk.
    start: u32,
    /// The number of its chunks.
    len: u32,
    /// Its block has room for 2^`order` chunks.
    order: u32,
}

/// The bit of a head's `len` that marks a wide row.
const WIDE: u16 = 1 << 15;
/// How many bits of a list's length are kept in its head's `len`.
const HIGH_BITS: u32 = 10;

impl List {
    /// Unpacks the head of a wide row. `None` for a narrow row, whose head is a true span.
    #[inline(always)]
    pub fn of(head: Span) -> Option<Self> {
        let rest = u32::from(head.len.checked_sub(WIDE)?);
        let (order, high) = (rest >> HIGH_BITS, rest % (1 << HIGH_BITS));
        Some(List { start: head.start, len: high << u16::BITS | u32::from(head.capacity), order })
    }

    /// Packs the list into the head of its row.
    pub fn head(self) -> Span {
        let high = self.len >> u16::BITS;
        assert!(high < 1 << HIGH_BITS, "more than 2^26 chunks in one row");
        let len = WIDE | (self.order << HIGH_BITS | high) as u16;
        Span { start: self.start, len, capacity: self.len as u16 }
    }

    pub fn len(self) -> usize {
        self.len as usize
    }

    /// Where its chunks are in the directory.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.start as usize + self.len()
    }
}

/// The lists of all wide rows, in blocks whose sizes are powers of two.
#[derive(Clone, Debug)]
pub(super) struct Directory {
    pub chunks: Vec<Chunk>,
    /// For each order, the start of the first free block, whose first span starts at the next.
    free: [u32; u32::BITS as usize],
}

impl Directory {
    pub fn new() -> Self {
        Directory { chunks: Vec::new(), free: [NONE; u32::BITS as usize] }
    }

    /// Makes room for as many more entries, all in wide rows. A split leaves 16 entries in a chunk,
    /// a block is at least half full, and the smaller blocks that it outgrew are as large again.
    pub fn reserve(&mut self, entries: usize) {
        self.chunks.reserve(entries / 4);
    }

    pub fn bytes(&self) -> usize {
        heap_bytes(&self.chunks)
    }

    #[inline]
    pub fn get(&self, list: List) -> &[Chunk] {
        &self.chunks[list.range()]
    }

    #[inline]
    pub fn get_mut(&mut self, list: List) -> &mut [Chunk] {
        &mut self.chunks[list.range()]
    }

    /// Prefetches the chunks that the first three steps of a binary search can read.
    #[inline]
    pub fn prefetch(&self, list: List) {
        let chunks = self.get(list);
        (1..8).for_each(|eighth| prefetch(&chunks[eighth * chunks.len() / 8].floor));
    }

    /// Starts a list with one chunk.
    pub fn open(&mut self, span: Span) -> List {
        let list = List { start: self.allocate(1), len: 1, order: 1 };
        self.get_mut(list)[0] = Chunk { floor: 0, span };
        list
    }

    /// Starts a list with these chunks, of which there are two or more.
    pub fn add_list(&mut self, chunks: &[Chunk]) -> List {
        let order = chunks.len().next_power_of_two().ilog2();
        let list = List { start: self.allocate(order), len: chunks.len() as u32, order };
        self.get_mut(list).copy_from_slice(chunks);
        list
    }

    /// Inserts a chunk, and returns the list, which may have moved.
    #[must_use]
    pub fn insert(&mut self, old: List, at: usize, chunk: Chunk) -> List {
        let mut list = List { len: old.len + 1, ..old };
        if old.len == 1 << old.order {
            list.order += 1;
            list.start = self.allocate(list.order);
            self.chunks.copy_within(old.range(), list.start as usize);
            self.release(old);
        }
        let chunks = self.get_mut(list);
        chunks.copy_within(at..old.len(), at + 1);
        chunks[at] = chunk;
        list
    }

    /// Removes chunks, and returns the row's new head. With one chunk left or none, the row is narrow.
    #[must_use]
    pub fn remove(&mut self, list: List, removed: Range<usize>) -> Span {
        let (len, chunks) = (list.len - removed.len() as u32, self.get_mut(list));
        chunks.copy_within(removed.end.., removed.start);
        chunks[0].floor = 0;
        if len > 1 {
            return List { len, ..list }.head();
        }
        let head = if len == 1 { chunks[0].span } else { Span::default() };
        self.release(list);
        head
    }

    fn allocate(&mut self, order: u32) -> u32 {
        let start = self.free[order as usize];
        if start == NONE {
            let end = self.chunks.len();
            grow_gently(&mut self.chunks, end + (1 << order));
            self.chunks.resize(end + (1 << order), Chunk::default());
            return end as u32;
        }
        self.free[order as usize] = self.chunks[start as usize].span.start;
        start
    }

    fn release(&mut self, list: List) {
        self.chunks[list.start as usize].span.start =
            core::mem::replace(&mut self.free[list.order as usize], list.start);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_of_any_length_comes_back_from_its_head() {
        for (len, order) in [(1, 1), (32, 5), (65_535, 16), (65_536, 17), ((1 << 26) - 1, 26)] {
            let list = List::of(List { start: 7, len, order }.head()).unwrap();
            assert_eq!((list.start, list.len, list.order), (7, len, order));
        }
    }
}
