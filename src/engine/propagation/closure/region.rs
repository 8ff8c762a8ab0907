//! The vertices that one repair has looked at, numbered from 0.

use alloc::vec::Vec;

use super::search::{Search, Vertex};
use crate::Semiring;
use crate::engine::graph::{Numbering, heap_bytes};

/// A vertex of a region, with what the repair has found for it.
#[derive(Clone, Debug)]
pub(super) struct Visit<W> {
    pub vertex: Vertex,
    /// The stored weight.
    pub old: W,
    pub weight: W,
    /// Where its best path comes from, if this repair has set that.
    pub parent: Option<Vertex>,
}

/// The working copy of the part of a search that is being repaired. Its costs follow the visits, and
/// not the states times the nodes.
#[derive(Clone, Debug)]
pub(super) struct Region<W> {
    /// By their numbers.
    pub visits: Vec<Visit<W>>,
    numbering: Numbering,
    /// The number of nodes in the graph.
    nodes: u64,
}

impl<W: Semiring> Region<W> {
    pub fn new() -> Self {
        Region { visits: Vec::new(), numbering: Numbering::default(), nodes: 0 }
    }

    pub fn bytes(&self) -> usize {
        heap_bytes(&self.visits) + self.numbering.bytes()
    }

    /// Makes room for this many visits in all.
    pub fn reserve(&mut self, visits: usize) {
        self.visits.reserve(visits.saturating_sub(self.visits.len()));
        self.numbering.reserve(visits);
    }

    /// Empties the region, for a repair of this search.
    pub fn restart(&mut self, search: &Search<'_, W>) {
        self.visits.clear();
        self.nodes = search.nodes() as u64;
        self.numbering.restart(search.closure.states.len() as u64 * self.nodes);
    }

    /// Leaves the numbers of all visits in `numbers`, sorted by state and then by node.
    pub fn sort_into(&self, numbers: &mut Vec<u32>) {
        self.numbering.sort_into(numbers);
    }

    /// The number of a vertex, if it is in the region. [`Vertex::SEED`] never is.
    #[inline]
    pub fn find(&self, vertex: Vertex) -> Option<usize> {
        if vertex == Vertex::SEED { None } else { self.numbering.find(self.key(vertex)) }
    }

    /// The number of a vertex, which joins the region with its stored weight if it is new.
    #[inline(always)]
    pub fn enter(&mut self, search: &Search<'_, W>, vertex: Vertex) -> usize {
        let number = self.numbering.number(self.key(vertex));
        if number == self.visits.len() {
            self.push(search, vertex);
        }
        number
    }

    #[inline(never)]
    fn push(&mut self, search: &Search<'_, W>, vertex: Vertex) {
        let old = search.weight(vertex);
        self.visits.push(Visit { vertex, weight: old.clone(), old, parent: None });
    }

    #[inline]
    fn key(&self, vertex: Vertex) -> u64 {
        vertex.state() as u64 * self.nodes + u64::from(vertex.node.0)
    }
}
