//! Conversion from and to petgraph's graphs.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use petgraph::graph::{DiGraph, Graph, IndexType};
use petgraph::{EdgeType, visit::EdgeRef};

use super::Automaton;
use crate::{NodeId, Semiring};

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// The automaton of a graph, and the handle for each node index. `edge` gives the label and the
    /// weight of an edge. Parallel edges with one label are summed, and an undirected edge goes
    /// both ways. One step for each node, and O(log d) for each edge.
    pub fn from_petgraph<N, E, Ty: EdgeType, Ix: IndexType>(
        graph: &Graph<N, E, Ty, Ix>,
        mut edge: impl FnMut(&E) -> (L, W),
    ) -> (Self, Vec<NodeId>) {
        let mut automaton = Self::with_capacity(graph.node_count(), graph.edge_count(), 0);
        let nodes: Vec<NodeId> = graph.node_indices().map(|_| automaton.add_node()).collect();
        for reference in graph.edge_references() {
            let (from, to) = (nodes[reference.source().index()], nodes[reference.target().index()]);
            let (label, weight) = edge(reference.weight());
            let ways = if graph.is_directed() || from == to { 1 } else { 2 };
            for (from, to) in [(from, to), (to, from)].into_iter().take(ways) {
                automaton
                    .add_edge(from, label.clone(), to, weight.clone())
                    .expect("both nodes were just added");
            }
        }
        (automaton, nodes)
    }

    /// The graph, with a handle on each node, and a label and a weight on each edge. O(log nodes)
    /// for each node and each edge.
    pub fn to_petgraph(&self) -> DiGraph<NodeId, (L, W)> {
        let mut graph = DiGraph::with_capacity(self.node_count(), self.edge_count());
        let indices: BTreeMap<_, _> =
            self.nodes().map(|node| (node, graph.add_node(node))).collect();
        for edge in self.edges() {
            graph.add_edge(
                indices[&edge.from],
                indices[&edge.to],
                (edge.label.clone(), edge.weight),
            );
        }
        graph
    }
}
