//! One search of a closure, as a graph of vertices that is read from the store.

use core::cell::Cell;

use crate::Semiring;
use crate::engine::chain::{Closure, Definition, Move};
use crate::engine::graph::{Direction, Node, Slot};
use crate::engine::propagation::Engine;
use crate::engine::propagation::witness::Segment;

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

/// The weights are those from before the edit, and the seed and the edges those from after it.
pub(super) struct Search<'a, W> {
    engine: &'a Engine<W>,
    pub closure: &'a Closure,
    pub states: &'a [Slot],
    pub origin: Node,
    /// How many moves it has looked at.
    pub terms: Cell<u64>,
}

impl<'a, W: Semiring> Search<'a, W> {
    pub fn new(engine: &'a Engine<W>, slot: Slot, origin: Node) -> Self {
        let Definition::Closure(closure) = engine.chain.definition(slot) else {
            unreachable!("only a closure has searches")
        };
        Search { engine, closure, states: engine.chain.states(slot), origin, terms: Cell::new(0) }
    }

    #[inline]
    pub fn weight(&self, vertex: Vertex) -> W {
        self.stored(vertex).cloned().unwrap_or_else(W::zero)
    }

    #[inline]
    fn stored(&self, vertex: Vertex) -> Option<&'a W> {
        let by_origin = self.engine.store.rows(self.closure.direction);
        by_origin.get(self.origin, self.states[vertex.state()], vertex.node)
    }

    /// Where the stored best path to a vertex comes from.
    #[inline]
    pub fn parent(&self, vertex: Vertex) -> Option<Vertex> {
        let parents = self.engine.closures.parents.as_ref()?;
        parents.get(self.origin, self.states[vertex.state()], vertex.node).copied()
    }

    /// The weight of a path after one more move.
    #[inline]
    pub fn extend(&self, path: &W, step: &W) -> W {
        self.closure.direction.extend(path, step)
    }

    /// Visits the end and the weight of each move from a vertex.
    #[inline]
    pub fn successors(&self, vertex: Vertex, mut visit: impl FnMut(Vertex, &W)) {
        for Move { step, state } in &self.closure.states[vertex.state()].leaving {
            let Some(step) = step else {
                visit(Vertex::new(*state, vertex.node), &W::one());
                continue;
            };
            for edge in self.engine.steps_at(&step.source, step.direction, vertex.node) {
                self.terms.update(|terms| terms + 1);
                visit(Vertex::new(*state, edge.node), &edge.weight);
            }
        }
    }

    /// Visits each term of a vertex, with the stored vertex that it comes from, or the seed.
    pub fn terms(&self, vertex: Vertex, mut visit: impl FnMut(Vertex, W)) {
        let (engine, direction) = (self.engine, self.closure.direction);
        let (from, to) = direction.order(self.origin, vertex.node);
        if vertex.state() == Closure::FIRST
            && let Some(seed) = engine.get(self.closure.seed, from, to)
        {
            visit(Vertex::SEED, seed.clone());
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
            let reached = engine.store.rows(direction).run(self.origin, self.states[*state]);
            let shorter = edges.clone().zip(reached.clone()).count();
            self.terms.update(|terms| terms + shorter as u64);
            if edges.clone().nth(shorter).is_none() {
                for edge in edges {
                    if let Some(path) = self.stored(at(edge.node)) {
                        visit(at(edge.node), self.extend(path, &edge.weight));
                    }
                }
            } else {
                for path in reached {
                    for (_, edge) in engine.steps_between(step, path.node, vertex.node) {
                        visit(at(path.node), self.extend(&path.weight, edge));
                    }
                }
            }
        }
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

    /// The edge of the best move from one vertex to another, as the whole path takes it. `None` if
    /// that move stays at its node.
    pub fn best_edge(&self, start: Vertex, end: Vertex) -> Option<Segment> {
        let (before, after) = (self.stored(start)?, self.stored(end)?);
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
