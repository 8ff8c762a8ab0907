//! The vertices that one repair has looked at, numbered from 0.

use alloc::vec::Vec;

use super::search::{Search, Vertex};
use crate::Semiring;
use crate::engine::graph::heap_bytes;

const EMPTY: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(super) struct Visit<W> {
    pub vertex: Vertex,
    /// The stored weight.
    pub old: W,
    pub weight: W,
    /// Where its best path comes from, if this repair has set that.
    pub parent: Option<Vertex>,
    /// Its place in `Region::table`.
    bucket: u32,
}

/// Its costs follow the visits, and not the states times the nodes, as a dense table's would.
#[derive(Clone, Debug)]
pub(super) struct Region<W> {
    pub visits: Vec<Visit<W>>,
    /// The number of each visit, by open addressing. Its length is a power of two, and at least
    /// twice that of `visits`.
    table: Vec<u32>,
}

impl<W: Semiring> Region<W> {
    pub fn new() -> Self {
        Region { visits: Vec::new(), table: alloc::vec![EMPTY; 16] }
    }

    pub fn bytes(&self) -> usize {
        heap_bytes(&self.visits) + heap_bytes(&self.table)
    }

    /// Makes room for this many visits in all.
    pub fn reserve(&mut self, visits: usize) {
        self.visits.reserve(visits.saturating_sub(self.visits.len()));
        if self.table.len() < 2 * visits {
            self.table = alloc::vec![EMPTY; (2 * visits).next_power_of_two()];
            for number in 0..self.visits.len() {
                let bucket = self.bucket(self.visits[number].vertex);
                self.table[bucket] = number as u32;
                self.visits[number].bucket = bucket as u32;
            }
        }
    }

    pub fn clear(&mut self) {
        self.visits.drain(..).for_each(|visit| self.table[visit.bucket as usize] = EMPTY);
    }

    /// Sorts the visits, after which the region is good for nothing but `clear`.
    pub fn take_sorted<K: Ord>(&mut self, key: impl Fn(Vertex) -> K) -> &[Visit<W>] {
        self.visits.sort_unstable_by_key(|visit| key(visit.vertex));
        &self.visits
    }

    #[inline]
    pub fn find(&self, vertex: Vertex) -> Option<usize> {
        let number = self.table[self.bucket(vertex)];
        (number != EMPTY).then_some(number as usize)
    }

    /// The number of a vertex, which joins the region with its stored weight if it is new.
    #[inline]
    pub fn enter(&mut self, search: &Search<'_, W>, vertex: Vertex) -> usize {
        if let Some(number) = self.find(vertex) {
            return number;
        }
        let number = self.visits.len();
        self.reserve(number + 1);
        let (bucket, old) = (self.bucket(vertex), search.weight(vertex));
        self.table[bucket] = number as u32;
        let weight = old.clone();
        self.visits.push(Visit { vertex, old, weight, parent: None, bucket: bucket as u32 });
        number
    }

    /// Where a vertex is in the table, or belongs.
    #[inline]
    fn bucket(&self, vertex: Vertex) -> usize {
        // Fibonacci hashing: the high bits of a product with 2⁶⁴ divided by the golden ratio.
        let key = (vertex.state() as u64) << 32 | u64::from(vertex.node.0);
        let bits = self.table.len().trailing_zeros();
        let mut bucket = (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (u64::BITS - bits)) as usize;
        while self
            .visits
            .get(self.table[bucket] as usize)
            .is_some_and(|visit| visit.vertex != vertex)
        {
            bucket = (bucket + 1) & (self.table.len() - 1);
        }
        bucket
    }
}
