//! One search of a closure, as a graph of vertices that is read from the store.

use alloc::vec::Vec;
use core::cell::Cell;

use super::NO_SLOT;
use super::move_table::MoveTable;
use crate::Semiring;
use crate::engine::chain::{Closure, Move};
use crate::engine::graph::{Direction, Node, Sides, Slot};
use crate::engine::propagation::witness::Segment;
use crate::engine::propagation::{Engine, Halt};

/// So many edges into a vertex are read without asking whether the origin has reached fewer nodes.
const FEW_EDGES: usize = 4;

/// A state of a closure at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Vertex {
    state: u32,
    pub node: Node,
}

impl Vertex {
    /// Stands for the seed, where a path comes from no vertex.
    pub const SEED: Self = Vertex { state: u32::MAX, node: Node(0) };

    #[inline]
    pub fn new(state: usize, node: Node) -> Self {
        // Each state has a slot, so the number fits.
        Vertex { state: state as u32, node }
    }

    #[inline]
    pub fn state(self) -> usize {
        self.state as usize
    }
}

/// The paths of a closure from one origin. The weights are those from before the edit, and the seed
/// and the edges those from after it.
pub(super) struct Search<'a, W> {
    pub engine: &'a Engine<W>,
    pub closure: &'a Closure,
    /// The slot of each state. Empty for a search from scratch, which has nothing stored.
    pub states: &'a [Slot],
    pub origin: Node,
    /// The one vertex whose weight is wanted, where the search may stop as soon as it has that.
    pub goal: Option<Vertex>,
    /// Where the moves are read, if not from the store.
    pub moves: Option<&'a MoveTable<W>>,
    /// How many moves it has looked at.
    pub terms: Cell<u64>,
    /// The memory of its events and its table of moves, which its [checkpoints](Self::checkpoint) count.
    pub input_bytes: Cell<usize>,
}

impl<'a, W: Semiring> Search<'a, W> {
    /// The search whose results are stored in the closure at `slot`.
    pub fn new(engine: &'a Engine<W>, slot: Slot, origin: Node) -> Self {
        let states = engine.chain.states(slot);
        Search { states, ..Self::from_scratch(engine, engine.closure_at(slot), origin) }
    }

    /// A search in which each vertex has the weight zero so far.
    pub fn from_scratch(engine: &'a Engine<W>, closure: &'a Closure, origin: Node) -> Self {
        let (terms, input_bytes) = Default::default();
        Search { engine, closure, states: &[], origin, goal: None, moves: None, terms, input_bytes }
    }

    /// The same search, which may stop at `goal`.
    pub fn until(self, goal: Option<Vertex>) -> Self {
        Search { goal, ..self }
    }

    #[inline]
    pub fn is_from_scratch(&self) -> bool {
        self.states.is_empty()
    }

    /// As [`Engine::checkpoint`], where `scratch` gives the memory of the repair.
    #[inline]
    pub fn checkpoint(&self, steps: usize, scratch: impl FnOnce() -> usize) -> Result<(), Halt> {
        self.engine.checkpoint(steps, || self.input_bytes.get() + scratch())
    }

    /// The number of nodes in the graph.
    pub fn nodes(&self) -> usize {
        self.engine.store.nodes()
    }

    /// The stored weight of a vertex, which may be zero.
    #[inline]
    pub fn weight(&self, vertex: Vertex) -> W {
        self.stored(vertex).cloned().unwrap_or_else(W::zero)
    }

    /// The stored weight of a vertex, unless that is zero.
    #[inline]
    pub fn stored(&self, vertex: Vertex) -> Option<&'a W> {
        self.entry(*self.states.get(vertex.state())?, vertex.node)
    }

    /// The entry of a slot between the origin and a node. The origin's row has all that it reaches, so
    /// the node's row is often much shorter.
    #[inline]
    fn entry(&self, slot: Slot, node: Node) -> Option<&'a W> {
        let (engine, direction) = (self.engine, self.closure.direction);
        let (by_origin, by_node) =
            (engine.store.rows(direction), engine.store.rows(direction.opposite()));
        let sides = engine.role(slot).sides;
        let prefers_node =
            || by_origin.short_row(self.origin).is_none() && by_node.short_row(node).is_some();
        if !sides.has(direction) || (sides == Sides::BOTH && prefers_node()) {
            by_node.get(node, slot, self.origin)
        } else {
            by_origin.get(self.origin, slot, node)
        }
    }

    /// Where the stored best path to a vertex comes from.
    #[inline]
    pub fn parent(&self, vertex: Vertex) -> Option<Vertex> {
        let slot = *self.states.get(vertex.state())?;
        self.engine.closures.parents.as_ref()?.get(self.origin, slot, vertex.node).copied()
    }

    /// The weight of a path after one more move.
    #[inline]
    pub fn extend(&self, path: &W, step: &W) -> W {
        self.closure.direction.extend(path, step)
    }

    /// Prefetches the head of the row of a vertex that is `far` ahead, and the row of a `near` one.
    #[inline]
    pub fn prefetch_successors(&self, far: Option<Vertex>, near: Option<Vertex>) {
        if self.moves.is_some() {
            return;
        }
        let rows = self.engine.store.rows(self.closure.direction);
        far.into_iter().for_each(|far| rows.prefetch_head(far.node));
        near.into_iter().for_each(|near| rows.prefetch_entries((near.node, Slot(0), Node(0))));
    }

    /// Prefetches the rows in which the first few of these vertices have their terms, and the second
    /// copy of their weight.
    pub fn prefetch_predecessors(&self, vertices: impl Iterator<Item = Vertex> + Clone) {
        const FEW: usize = 128;
        let rows = self.engine.store.rows(self.closure.direction.opposite());
        let vertices = vertices.take(FEW);
        vertices.clone().for_each(|vertex| rows.prefetch_head(vertex.node));
        vertices.clone().for_each(|vertex| rows.prefetch_chunks(vertex.node));
        for vertex in vertices {
            rows.prefetch_entries((vertex.node, Slot(0), Node(0)));
            rows.prefetch_entries((vertex.node, self.states[vertex.state()], self.origin));
        }
    }

    /// Visits the end and the weight of each move from a vertex. Returns the steps that it took.
    #[inline]
    pub fn successors(&self, vertex: Vertex, mut visit: impl FnMut(Vertex, &W)) -> usize {
        if let Some(moves) = self.moves.map(|table| table.moves_from(vertex)) {
            moves.iter().for_each(|(end, weight)| visit(*end, weight));
            return 1 + moves.len();
        }
        let mut edges = 0;
        for Move { step, state } in &self.closure.states[vertex.state()].leaving {
            let Some(step) = step else {
                visit(Vertex::new(*state, vertex.node), &W::one());
                continue;
            };
            self.engine.for_each_step(&step.source, step.direction, vertex.node, |edge| {
                edges += 1;
                visit(Vertex::new(*state, edge.node), &edge.weight);
            });
        }
        self.terms.update(|terms| terms + edges as u64);
        1 + edges
    }

    /// Visits each term of a vertex, with the stored vertex that it comes from, or the seed.
    pub fn terms(&self, vertex: Vertex, mut visit: impl FnMut(Vertex, W)) {
        let (engine, direction) = (self.engine, self.closure.direction);
        if vertex.state() == Closure::FIRST
            && let Some(seed) = self.seed(vertex.node)
        {
            visit(Vertex::SEED, seed);
        }
        if self.is_from_scratch() {
            return;
        }
        for Move { step, state } in &self.closure.states[vertex.state()].entering {
            let at = |node| Vertex::new(*state, node);
            let Some(step) = step else {
                let here = at(vertex.node);
                self.stored(here).into_iter().for_each(|path| visit(here, path.clone()));
                continue;
            };
            // A hub has many edges, and an origin may reach few nodes: go through the shorter list.
            let edges = engine.steps_at(&step.source, step.direction.opposite(), vertex.node);
            let reached = || engine.store.rows(direction).run(self.origin, self.states[*state]);
            let shorter = match edges.clone().take(FEW_EDGES + 1).count() {
                count @ ..=FEW_EDGES => count,
                _ => edges.clone().zip(reached()).count(),
            };
            self.terms.update(|terms| terms + shorter as u64);
            if edges.clone().nth(shorter).is_none() {
                for edge in edges {
                    if let Some(path) = self.stored(at(edge.node)) {
                        visit(at(edge.node), self.extend(path, &edge.weight));
                    }
                }
            } else {
                for path in reached() {
                    for (_, edge) in engine.steps_between(step, path.node, vertex.node) {
                        visit(at(path.node), self.extend(&path.weight, edge));
                    }
                }
            }
        }
    }

    /// The entry of the seed between the origin and a node. Without a seed, that is the empty path.
    fn seed(&self, node: Node) -> Option<W> {
        if self.closure.seed == NO_SLOT {
            return (node == self.origin).then(W::one);
        }
        self.entry(self.closure.seed, node).cloned()
    }

    /// Where a best path to a vertex comes from. Without stored parents the closure has no cycle, so
    /// any term with the vertex's weight will do.
    pub fn best_predecessor(&self, vertex: Vertex) -> Option<Vertex> {
        if W::SELECTIVE {
            return self.parent(vertex);
        }
        let (weight, mut best) = (self.stored(vertex)?, None);
        self.terms(vertex, |via, term| best = best.or((term == *weight).then_some(via)));
        best
    }

    /// Follows the parents from `end` back to the seed. Returns the node at which the path leaves the
    /// seed, and the edges from `end` back to there. `None` if the weight is zero or divergent, which
    /// no one path explains.
    pub fn trace<'w>(
        &self,
        end: Vertex,
        weight: impl Fn(Vertex) -> Option<&'w W>,
        parent: impl Fn(Vertex) -> Option<Vertex>,
    ) -> Option<(Node, Vec<Segment>)>
    where
        W: 'w,
    {
        if Some(weight(end)?) == W::divergent().as_ref() {
            return None;
        }
        let (mut vertex, mut segments) = (end, Vec::new());
        loop {
            let via = parent(vertex)?;
            if via == Vertex::SEED {
                return Some((vertex.node, segments));
            }
            segments.extend(self.best_edge((via, weight(via)?), (vertex, weight(vertex)?)));
            vertex = via;
        }
    }

    /// The edge of the move that leads from one vertex and weight to another, as the whole path takes
    /// it. `None` if that move stays at its node.
    fn best_edge(
        &self,
        (start, before): (Vertex, &W),
        (end, after): (Vertex, &W),
    ) -> Option<Segment> {
        let entering = &self.closure.states[end.state()].entering;
        for Move { step, .. } in entering.iter().filter(|entering| entering.state == start.state())
        {
            let Some(step) = step else {
                if start.node == end.node && before == after {
                    return None;
                }
                continue;
            };
            let mut edges = self.engine.steps_between(step, start.node, end.node);
            if let Some((label, _)) = edges.find(|(_, edge)| self.extend(before, edge) == *after) {
                return Some(match self.closure.direction {
                    Direction::Forward => Segment::new(label, step.direction, start.node, end.node),
                    Direction::Backward => {
                        Segment::new(label, step.direction.opposite(), end.node, start.node)
                    }
                });
            }
        }
        None
    }
}
