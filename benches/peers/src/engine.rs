//! matchbound. A word is stored forward only, as the peers store it.

use std::hint::black_box;

use matchbound::semiring::{Arctic, Boolean, Integer, Tropical};
use matchbound::{Automaton, Directions, Expression, NodeId, Semiring, View, ViewId};

use crate::measure::System;
use crate::workload::{Batch, Edge, Query, Workload, term};

pub trait Weight: Semiring {
    /// The weight of an edge with this cost.
    fn of(_cost: u16) -> Self {
        Self::one()
    }

    /// What it counts for in the checksum.
    fn number(&self) -> i64;
}

impl Weight for Integer {
    fn number(&self) -> i64 {
        self.get().unwrap()
    }
}

impl Weight for Boolean {
    fn number(&self) -> i64 {
        1
    }
}

impl Weight for Tropical {
    fn of(cost: u16) -> Self {
        Self::new(cost.into())
    }

    fn number(&self) -> i64 {
        self.get().unwrap()
    }
}

impl Weight for Arctic {
    fn of(cost: u16) -> Self {
        Self::new(cost.into())
    }

    fn number(&self) -> i64 {
        self.get().unwrap()
    }
}

pub struct Engine<W> {
    graph: Automaton<u8, W>,
    nodes: Vec<NodeId>,
    view: ViewId,
}

fn weighted<W: Weight>(nodes: &[NodeId], edge: &Edge) -> (NodeId, u8, NodeId, W) {
    (nodes[edge.from as usize], edge.label, nodes[edge.to as usize], W::of(edge.cost))
}

impl<W: Weight> System for Engine<W> {
    fn load(workload: &Workload) -> Self {
        let mut graph = Automaton::new();
        let nodes: Vec<NodeId> = (0..workload.nodes).map(|_| graph.add_node()).collect();
        graph.add_edges(workload.edges.iter().map(|edge| weighted(&nodes, edge))).unwrap();
        let view = match workload.query {
            Query::Word(word) => graph.add_words([word], Directions::Forward)[0],
            Query::Closure => graph.add_path(Expression::label(0).plus()).unwrap(),
            Query::Permissions => graph.add_path(crate::permissions::expression()).unwrap(),
            Query::From(source) => {
                let view = View::new(Expression::label(0).star()).sources([nodes[source as usize]]);
                graph.add_view(view).unwrap()
            }
        };
        Engine { graph, nodes, view }
    }

    fn update(&mut self, batch: &Batch) {
        let weighted = |edge| weighted::<W>(&self.nodes, edge);
        self.graph.batch(|edit| {
            edit.add_edges(batch.added.iter().map(weighted)).unwrap();
            let removed = batch.removed.iter().map(weighted);
            edit.remove_edges(removed.map(|(from, label, to, _)| (from, label, to))).unwrap();
        });
        self.graph.changes().for_each(|change| _ = black_box(change));
    }

    fn checksum(&self) -> i64 {
        // A table of numbers would count towards the peak memory.
        let number = |node| self.nodes.binary_search(&node).expect("handles ascend") as u32;
        let entries = self.graph.entries(self.view).unwrap();
        entries.map(|(from, to, weight)| term(number(from), number(to), weight.number())).sum()
    }
}
