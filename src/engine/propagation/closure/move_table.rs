//! A copy of all moves of a closure, for a build whose searches read the same edges many times over.

use alloc::vec::Vec;

use super::search::{Search, Vertex};
use crate::Semiring;
use crate::engine::chain::{Closure, Move};
use crate::engine::graph::{Node, heap_bytes};
use crate::engine::propagation::Engine;

/// The moves from each vertex, side by side in memory. In the store, a node's edges share its row with
/// its entries of the closure, so they scatter as the closure grows.
pub(super) struct MoveTable<W> {
    nodes: usize,
    /// The moves from the state `s` at the node `n` start at `starts[s * nodes + n]`.
    starts: Vec<usize>,
    moves: Vec<(Vertex, W)>,
}

impl<W: Semiring> MoveTable<W> {
    /// A bound on the number of vertices and moves in the table of a closure.
    pub fn most_items(engine: &Engine<W>, closure: &Closure) -> usize {
        let items = |Move { step, .. }: &Move| match step {
            Some(step) => engine.chain.admitted(&step.source).map(|slot| engine.len_of(slot)).sum(),
            None => engine.store.nodes(),
        };
        let moves = closure.states.iter().flat_map(|state| &state.leaving).map(items);
        moves.sum::<usize>() + closure.states.len() * engine.store.nodes()
    }

    /// The table of a search's closure, if the limit on memory has room for it twice.
    pub fn new(search: &Search<'_, W>, most_items: usize) -> Option<Self> {
        let bytes = most_items * size_of::<(Vertex, W)>();
        search.engine.check_room(2 * bytes).ok()?;
        let (nodes, states) = (search.nodes(), search.closure.states.len());
        let mut starts = Vec::with_capacity(states * nodes + 1);
        let (mut moves, mut row) = (Vec::with_capacity(most_items - states * nodes), Vec::new());
        for state in 0..states {
            for node in (0..nodes).map(Node::new) {
                starts.push(moves.len());
                search.successors(Vertex::new(state, node), |end, it| row.push((end, it.clone())));
                if W::SELECTIVE {
                    keep_best_of_parallel(&mut row);
                }
                moves.append(&mut row);
            }
        }
        starts.push(moves.len());
        Some(MoveTable { nodes, starts, moves })
    }

    pub fn bytes(&self) -> usize {
        heap_bytes(&self.starts) + heap_bytes(&self.moves)
    }

    /// The end and the weight of each move from a vertex.
    #[inline]
    pub fn moves_from(&self, vertex: Vertex) -> &[(Vertex, W)] {
        let index = vertex.state() * self.nodes + vertex.node.index();
        &self.moves[self.starts[index]..self.starts[index + 1]]
    }
}

fn keep_best_of_parallel<W: Semiring>(moves: &mut Vec<(Vertex, W)>) {
    moves.sort_unstable_by_key(|(end, _)| (end.state(), end.node));
    moves.dedup_by(|later, first| {
        let is_parallel = later.0 == first.0;
        if is_parallel {
            first.1 = first.1.plus(&later.1);
        }
        is_parallel
    });
}
