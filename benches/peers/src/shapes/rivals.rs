//! Textbook algorithms on petgraph.

use fixedbitset::FixedBitSet;
use petgraph::algo::{dijkstra, tarjan_scc, toposort};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::workload::term;

type Graph = DiGraph<(), i64>;

/// What each node reaches by one edge or more: a row of bits for each strongly connected component.
pub struct BitRows {
    components: Vec<usize>,
    rows: Vec<FixedBitSet>,
}

impl BitRows {
    pub fn new(graph: &Graph) -> Self {
        let (mut components, mut rows) = (vec![0; graph.node_count()], Vec::new());
        // Each component comes after those that it reaches.
        for (number, members) in tarjan_scc(graph).into_iter().enumerate() {
            members.iter().for_each(|member| components[member.index()] = number);
            let mut row = FixedBitSet::with_capacity(graph.node_count());
            for next in members.iter().flat_map(|&member| graph.neighbors(member)) {
                if !row.put(next.index()) && components[next.index()] != number {
                    row.union_with(&rows[components[next.index()]]);
                }
            }
            rows.push(row);
        }
        BitRows { components, rows }
    }

    /// The number of pairs, and the checksum of those from some sources.
    pub fn checksum(&self, sources: impl Iterator<Item = u32>) -> (usize, i64) {
        let sizes: Vec<usize> = self.rows.iter().map(|row| row.count_ones(..)).collect();
        let row = |from: u32| {
            let targets = self.rows[self.components[from as usize]].ones();
            targets.map(move |to| term(from, to as u32, 1))
        };
        (self.components.iter().map(|&it| sizes[it]).sum(), sources.flat_map(row).sum())
    }
}

/// The checksum of the cheapest paths from some sources. `number` says what a cost counts for.
pub fn cheapest_from(
    graph: &Graph,
    sources: impl IntoIterator<Item = u32>,
    number: fn(i64) -> i64,
) -> i64 {
    let row = |from: u32| {
        let costs = dijkstra(graph, from.into(), None, |edge| *edge.weight());
        costs.into_iter().map(move |(to, cost)| term(from, to.index() as u32, number(cost)))
    };
    sources.into_iter().flat_map(row).fold(0, i64::wrapping_add)
}

/// The cost of the cheapest path, by a search that stops at its goal.
pub fn cheapest_between(graph: &Graph, from: u32, to: u32) -> i64 {
    dijkstra(graph, from.into(), Some(to.into()), |edge| *edge.weight())[&NodeIndex::from(to)]
}

/// The checksum of the longest paths from the node 0 of a graph without a cycle.
pub fn longest_from_first(graph: &Graph) -> i64 {
    let mut longest = vec![None; graph.node_count()];
    longest[0] = Some(0);
    for node in toposort(graph, None).expect("there is no cycle") {
        for edge in graph.edges(node) {
            let through = longest[node.index()].map(|gain| gain + edge.weight());
            longest[edge.target().index()] = longest[edge.target().index()].max(through);
        }
    }
    let terms = longest.into_iter().zip(0..).filter_map(|(gain, to)| Some(term(0, to, gain?)));
    terms.fold(0, i64::wrapping_add)
}
