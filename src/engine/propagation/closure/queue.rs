//! The priority queue of Dijkstra's algorithm, for any selective semiring.

use alloc::collections::BinaryHeap;
use core::cmp::Ordering;

use crate::Semiring;

/// Whether one weight is strictly better than another, in a selective semiring.
#[inline]
pub(super) fn beats<W: Semiring>(challenger: &W, holder: &W) -> bool {
    holder.plus(challenger) != *holder
}

/// Vertices by their weights. The best comes first, and the oldest among equals, which keeps the
/// tree of best paths shallow.
#[derive(Clone, Debug)]
pub(super) struct Queue<W> {
    heap: BinaryHeap<Queued<W>>,
    pushes: u32,
}

impl<W: Semiring> Queue<W> {
    pub fn new() -> Self {
        Queue { heap: BinaryHeap::new(), pushes: 0 }
    }

    pub fn reserve(&mut self, vertices: usize) {
        self.heap.reserve(vertices);
    }

    pub fn bytes(&self) -> usize {
        self.heap.capacity() * size_of::<Queued<W>>()
    }

    pub fn clear(&mut self) {
        self.heap.clear();
        self.pushes = 0;
    }

    #[inline]
    pub fn push(&mut self, number: usize, weight: W) {
        // The age only breaks ties, so it may wrap. A region has fewer than 2³² vertices.
        self.pushes = self.pushes.wrapping_add(1);
        self.heap.push(Queued { weight, age: self.pushes, number: number as u32 });
    }

    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        self.heap.pop().map(|queued| queued.number as usize)
    }

    /// The number that [`pop`](Self::pop) would give.
    #[inline]
    pub fn peek(&self) -> Option<usize> {
        self.heap.peek().map(|queued| queued.number as usize)
    }
}

#[derive(Clone, Debug)]
struct Queued<W> {
    weight: W,
    age: u32,
    number: u32,
}

impl<W: Semiring> Ord for Queued<W> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.weight == other.weight {
            other.age.cmp(&self.age)
        } else if beats(&self.weight, &other.weight) {
            Ordering::Greater
        } else {
            Ordering::Less
        }
    }
}

impl<W: Semiring> PartialOrd for Queued<W> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<W: Semiring> PartialEq for Queued<W> {
    fn eq(&self, other: &Self) -> bool {
        self.age == other.age
    }
}

impl<W: Semiring> Eq for Queued<W> {}
