//! One list of edges, as a graph of the engine and as one of petgraph.

use std::collections::HashMap;
use std::hint::black_box;

use matchbound::{Automaton, Components, NodeId, ViewId};
use petgraph::graph::DiGraph;

use super::timed;
use crate::engine::Weight;
use crate::workload::term;

/// An edge. A graph may have it more than once.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arc {
    pub from: u32,
    pub label: u16,
    pub to: u32,
    pub cost: u16,
}

pub struct EdgeList {
    pub nodes: u32,
    /// No two have the same source, label and target.
    pub arcs: Vec<Arc>,
}

impl EdgeList {
    fn new(nodes: u32, mut arcs: Vec<Arc>) -> Self {
        arcs.sort_unstable();
        arcs.dedup_by_key(|arc| (arc.from, arc.label, arc.to));
        EdgeList { nodes, arcs }
    }

    /// `degree` edges from each node, with the label 0 and random costs, to what `target` picks for it.
    pub fn seeded(
        nodes: u32,
        degree: usize,
        target: impl Fn(u32, &mut fastrand::Rng) -> Option<u32>,
    ) -> Self {
        let mut random = fastrand::Rng::with_seed(1);
        let arc = |from| {
            let to = target(from, &mut random).filter(|&to| to < nodes)?;
            Some(Arc { from, label: 0, to, cost: random.u16(1..1000) })
        };
        let sources = (0..nodes).flat_map(|from| std::iter::repeat_n(from, degree));
        Self::new(nodes, sources.filter_map(arc).collect())
    }

    /// The routes of OpenFlights, with the airlines as labels and the distances as costs.
    pub fn flights() -> Self {
        let folder = std::env::var("GRAPHS").expect("GRAPHS names the folder of the real graphs");
        let text = std::fs::read_to_string(format!("{folder}/openflights.txt")).unwrap();
        let (mut airports, mut airlines, mut arcs) = (HashMap::new(), HashMap::new(), Vec::new());
        for line in text.lines() {
            let fields: Vec<&str> = line.split_whitespace().collect();
            let [from, to] = [fields[0], fields[2]].map(|name| {
                let next = airports.len() as u32;
                *airports.entry(name).or_insert(next)
            });
            let next = airlines.len() as u16;
            let label = *airlines.entry(fields[1]).or_insert(next);
            arcs.push(Arc { from, label, to, cost: fields[3].parse().expect("a whole cost") });
        }
        Self::new(airports.len() as u32, arcs)
    }

    pub fn to_petgraph(&self) -> DiGraph<(), i64> {
        let mut graph = DiGraph::with_capacity(self.nodes as usize, self.arcs.len());
        (0..self.nodes).for_each(|_| _ = graph.add_node(()));
        graph
            .extend_with_edges(self.arcs.iter().map(|arc| (arc.from, arc.to, i64::from(arc.cost))));
        graph
    }

    pub fn to_engine<W: Weight>(&self) -> Loaded<W> {
        let mut graph = Automaton::new();
        let nodes: Vec<NodeId> = (0..self.nodes).map(|_| graph.add_node()).collect();
        graph.add_edges(self.arcs.iter().map(|arc| weighted(&nodes, arc))).unwrap();
        Loaded { graph, nodes }
    }
}

fn weighted<W: Weight>(nodes: &[NodeId], arc: &Arc) -> (NodeId, u16, NodeId, W) {
    (nodes[arc.from as usize], arc.label, nodes[arc.to as usize], W::of(arc.cost))
}

/// A graph of the engine, with the handle of each node's number.
pub struct Loaded<W> {
    pub graph: Automaton<u16, W>,
    pub nodes: Vec<NodeId>,
}

impl<W: Weight> Loaded<W> {
    /// Adds edges one at a time, and reads the changes of each. Returns the mean seconds.
    pub fn insert_each(&mut self, arcs: &[Arc]) -> f64 {
        self.edit_each(arcs, |graph, (from, label, to, weight)| {
            graph.add_edge(from, label, to, weight).unwrap();
        })
    }

    /// Removes edges likewise.
    pub fn delete_each(&mut self, arcs: &[Arc]) -> f64 {
        self.edit_each(arcs, |graph, (from, label, to, _)| {
            graph.remove_edge(graph.find_edge(from, &label, to).unwrap().unwrap()).unwrap();
        })
    }

    fn edit_each(
        &mut self,
        arcs: &[Arc],
        edit: impl Fn(&mut Automaton<u16, W>, (NodeId, u16, NodeId, W)),
    ) -> f64 {
        let ((), seconds) = timed(|| {
            for arc in arcs {
                edit(&mut self.graph, weighted(&self.nodes, arc));
                self.graph.changes().for_each(|change| _ = black_box(change));
            }
        });
        seconds / arcs.len() as f64
    }

    /// The checksum of the entries of views, each from one source.
    pub fn checksum(&self, rows: impl IntoIterator<Item = (ViewId, u32)>) -> i64 {
        let numbers: Components<NodeId, u32> = self.nodes.iter().copied().zip(0..).collect();
        let row = |(view, from): (ViewId, u32)| {
            let entries = self.graph.successors(view, self.nodes[from as usize]).unwrap();
            let numbers = &numbers;
            entries.map(move |(to, weight)| term(from, numbers[to], weight.number()))
        };
        rows.into_iter().flat_map(row).fold(0, i64::wrapping_add)
    }
}
