//! The graph that some steps make, and a shortest path in it by a search from both ends.

use alloc::vec::Vec;
use core::cell::Cell;

use crate::Semiring;
use crate::engine::chain::Step;
use crate::engine::graph::{Direction, Node, Numbering, heap_bytes};
use crate::engine::propagation::Engine;

/// The graph with an *arc* wherever one of some steps leads. It is read from the store.
pub(super) struct Arcs<'a, W> {
    pub engine: &'a Engine<W>,
    pub steps: &'a [Step],
    /// How many arcs were read.
    pub read: Cell<usize>,
}

impl<'a, W: Semiring> Arcs<'a, W> {
    pub fn new(engine: &'a Engine<W>, steps: &'a [Step]) -> Self {
        Arcs { engine, steps, read: Cell::new(0) }
    }

    /// The number of nodes in the graph.
    pub fn nodes(&self) -> usize {
        self.engine.store.nodes()
    }

    /// Visits the far end of each arc from a node, or backward into it. One may come twice.
    #[inline]
    pub fn for_each(&self, node: Node, direction: Direction, mut visit: impl FnMut(Node)) {
        let mut read = 0;
        for step in self.steps {
            let way = direction.order(step.direction, step.direction.opposite()).0;
            self.engine.for_each_step(&step.source, way, node, |entry| {
                read += 1;
                visit(entry.node)
            });
        }
        self.read.update(|before| before + read);
    }
}

/// The parent of the nodes that a search starts with.
const ROOT: u32 = u32::MAX;

/// A breadth-first search from one end.
#[derive(Clone, Debug, Default)]
struct Side {
    /// The nodes that it has found, in order.
    found: Numbering,
    /// For each of those, the number of the node that it was found from.
    parents: Vec<u32>,
    /// The number of the first node whose arcs are not read yet.
    frontier: usize,
}

impl Side {
    fn restart(&mut self, nodes: usize) {
        self.found.restart(nodes as u64);
        self.parents.clear();
        self.frontier = 0;
    }

    /// Tells whether the node is new.
    #[inline]
    fn add(&mut self, node: Node, parent: u32) -> bool {
        let is_new = self.found.number(node.0.into()) == self.parents.len();
        if is_new {
            self.parents.push(parent);
        }
        is_new
    }

    fn node(&self, number: usize) -> Node {
        Node(self.found.keys()[number] as u32)
    }

    /// Adds the neighbours of `node`, up to the first that the `other` side has found, and returns that.
    fn expand<W: Semiring>(
        &mut self,
        other: &Self,
        arcs: &Arcs<'_, W>,
        (node, number): (Node, u32),
        direction: Direction,
    ) -> Option<Node> {
        let mut meeting = None;
        arcs.for_each(node, direction, |next| {
            if meeting.is_none() && self.add(next, number) {
                meeting = other.found.find(next.0.into()).map(|_| next);
            }
        });
        meeting
    }

    /// The nodes from one that it has found back to where it started.
    fn back_from(&self, node: Node) -> impl Iterator<Item = Node> {
        let parent = |&number: &usize| Some(self.parents[number]).filter(|&it| it != ROOT);
        let first = self.found.find(node.0.into());
        core::iter::successors(first, move |number| Some(parent(number)? as usize))
            .map(|number| self.node(number))
    }
}

/// The buffers of a search from both ends.
#[derive(Clone, Debug, Default)]
pub(super) struct PathFinder {
    /// It starts with the successors of the source, so that a path has at least one arc.
    forward: Side,
    backward: Side,
}

impl PathFinder {
    pub fn bytes(&self) -> usize {
        let bytes = |side: &Side| side.found.bytes() + heap_bytes(&side.parents);
        bytes(&self.forward) + bytes(&self.backward)
    }

    /// A node of a shortest path that is not empty. `None` if there is no path, or if `arcs` has read
    /// `limit` arcs before it is found.
    ///
    /// The side that has found fewer nodes advances by one level. In a graph that is well connected,
    /// the two meet after about the square root of its nodes. If there is no path, the smaller side
    /// runs out.
    pub fn meet<W: Semiring>(
        &mut self,
        arcs: &Arcs<'_, W>,
        (from, to): (Node, Node),
        limit: usize,
    ) -> Option<Node> {
        let PathFinder { forward, backward } = self;
        forward.restart(arcs.nodes());
        backward.restart(arcs.nodes());
        backward.add(to, ROOT);
        let mut meeting = forward.expand(backward, arcs, (from, ROOT), Direction::Forward);
        while meeting.is_none() {
            let is_behind = forward.parents.len() < backward.parents.len();
            let direction = if is_behind { Direction::Forward } else { Direction::Backward };
            let (side, other) = direction.order(&mut *forward, &mut *backward);
            let level = side.frontier..side.parents.len();
            if level.is_empty() || other.frontier == other.parents.len() || arcs.read.get() >= limit
            {
                return None;
            }
            side.frontier = level.end;
            meeting = level.into_iter().find_map(|number| {
                side.expand(other, arcs, (side.node(number), number as u32), direction)
            });
        }
        meeting
    }

    /// The nodes after the source on the path that [`meet`](Self::meet) has found through `meeting`.
    pub fn path(&self, meeting: Node) -> Vec<Node> {
        let mut path: Vec<Node> = self.forward.back_from(meeting).collect();
        path.reverse();
        path.extend(self.backward.back_from(meeting).skip(1));
        path
    }
}
