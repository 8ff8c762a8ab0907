//! Estimating what the searches of a closure between all pairs of nodes would cost, from a sample of origins.

use super::once::unseeded;
use super::region::Region;
use super::search::{Search, Vertex};
use crate::Semiring;
use crate::engine::chain::Closure;
use crate::engine::expression::Tree;
use crate::engine::graph::{Direction, Node, Slot};
use crate::engine::propagation::Engine;

/// A path is dense if so many searches read each edge, on average.
const SEARCHES_FOR_EACH_EDGE: u64 = 16;

/// It takes so many origins of the sample to show that. The root of a tree is not enough.
const LEAST_ORIGINS: u64 = 8;

/// The sample has one in so many nodes. A prime seldom shares a period with the graph.
const STRIDE: usize = 61;

/// A small graph is sampled more closely, so that the sample has so many nodes, or all.
const LEAST_SAMPLE: usize = 64;

impl<W: Semiring> Engine<W> {
    /// Whether a search from each node for a path without combinations would read the same edges many
    /// times over. It reads about a quarter of the edges of a large graph, and adds its steps to `work`.
    pub fn is_dense(&self, path: &Tree<Slot>, work: &mut u64) -> bool {
        let (closure, nodes) = (unseeded(path.clone(), Direction::Forward), self.store.nodes());
        let origins = (0..nodes).step_by((nodes / LEAST_SAMPLE).clamp(1, STRIDE)).map(Node::new);
        let mut region = Region::new();
        // The edges that a search reads, up to `limit`, or else those at its origin.
        let mut edges_read = |origin: Node, limit: Option<u64>| {
            let search = Search::from_scratch(self, &closure, origin);
            region.restart(&search);
            region.enter(&search, Vertex::new(Closure::FIRST, origin));
            let (mut next, most) = (0, limit.unwrap_or(u64::MAX));
            while next < region.visits.len() && search.terms.get() < most {
                search.successors(region.visits[next].vertex, |vertex, _| {
                    if limit.is_some() || vertex.node == origin {
                        region.enter(&search, vertex);
                    }
                });
                next += 1;
            }
            *work += 1 + search.terms.get();
            search.terms.get().min(most)
        };
        let first_edges: u64 = origins.clone().map(|origin| edges_read(origin, None)).sum();
        let (enough, mut read) = (SEARCHES_FOR_EACH_EDGE * first_edges, 0);
        origins.into_iter().any(|origin| {
            read += edges_read(origin, Some(enough / LEAST_ORIGINS));
            read > enough
        })
    }
}
