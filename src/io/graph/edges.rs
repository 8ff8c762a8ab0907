//! Adding, changing, removing and listing edges.

use super::Graph;
use super::automaton::each;
use super::names::Label;
use crate::io::weights::{Code, Coded, WeightType};
use crate::io::{Error, Weight};
use crate::{EdgeId, NodeId};

/// An edge, as [`Graph::edge`] gives it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edge<'a> {
    /// Its handle.
    pub id: EdgeId,
    /// Its source.
    pub from: NodeId,
    /// Its label.
    pub label: &'a str,
    /// Its target.
    pub to: NodeId,
    /// Its weight.
    pub weight: Weight,
}

/// Edges that are gathered to be added in one step. Their weights may become floats on the way.
pub(in crate::io) struct NewEdges {
    weight_type: WeightType,
    edges: Vec<(NodeId, Label, NodeId, Code)>,
}

impl NewEdges {
    pub fn new(graph: &Graph) -> Self {
        NewEdges { weight_type: graph.automaton.weight_type(), edges: Vec::new() }
    }

    /// The type that the weights are to be encoded in.
    pub fn weight_type(&self) -> WeightType {
        self.weight_type
    }

    /// Goes over to floats, if the type is one of whole numbers that has such a twin.
    pub fn allow_decimals(&mut self) {
        let Some(floats) = self.weight_type.with_decimals() else { return };
        for (.., weight) in &mut self.edges {
            *weight = floats.convert(*weight, self.weight_type);
        }
        self.weight_type = floats;
    }

    pub fn push(&mut self, graph: &mut Graph, from: NodeId, label: &str, to: NodeId, weight: Code) {
        self.edges.push((from, graph.labels.intern_for_edge(label), to, weight));
    }

    /// About the most that they take at one time, here and in the graph.
    pub fn bytes(&self) -> usize {
        2 * size_of_val(&self.edges[..])
    }

    /// Keeps one of each group of equal edges.
    pub fn remove_repeats(&mut self) {
        self.edges.sort_unstable();
        self.edges.dedup();
    }

    pub fn add_to(self, graph: &mut Graph) -> Result<(), Error> {
        graph.batch(|graph| {
            graph.convert_weights(self.weight_type)?;
            let edges = self.edges.into_iter();
            Ok(each!(graph.automaton.get_mut(), automaton => automaton.edit().add_edges(
                edges.map(|(from, label, to, weight)| (from, label, to, Coded::from_code(weight)))
            ))?)
        })
    }
}

impl Graph {
    /// Adds an edge. If there is one with this source, label and target, adds `weight` to it in the
    /// semiring, and returns its handle.
    pub fn add_edge(
        &mut self,
        from: NodeId,
        label: &str,
        to: NodeId,
        weight: impl Into<Weight>,
    ) -> Result<EdgeId, Error> {
        self.edit_with(weight.into(), |graph, weight| {
            let label = graph.labels.intern_for_edge(label);
            Ok(each!(graph.automaton.get_mut(), automaton => {
                automaton.edit().add_edge(from, label, to, Coded::from_code(weight))
            })?)
        })
    }

    /// Adds many edges in one batch, each as source, label, target and weight. On an error it adds
    /// none. It is fastest while there are no edges and no views yet.
    pub fn add_edges<'a>(
        &mut self,
        edges: impl IntoIterator<Item = (NodeId, &'a str, NodeId, Weight)>,
    ) -> Result<(), Error> {
        let mut new = NewEdges::new(self);
        for (from, label, to, weight) in edges {
            if weight.is_decimal() {
                new.allow_decimals();
            }
            let weight = new.weight_type.encode(weight)?;
            new.push(self, from, label, to, weight);
        }
        new.add_to(self)
    }

    /// Adds an edge with a handle and a weight of its own, beside any others with this source, label
    /// and target. Paths see the sum of their weights, and a witness names the edge that it uses.
    pub fn add_parallel_edge(
        &mut self,
        from: NodeId,
        label: &str,
        to: NodeId,
        weight: impl Into<Weight>,
    ) -> Result<EdgeId, Error> {
        self.edit_with(weight.into(), |graph, weight| {
            let label = graph.labels.intern_for_edge(label);
            Ok(each!(graph.automaton.get_mut(), automaton => {
                automaton.edit().add_parallel_edge(from, label, to, Coded::from_code(weight))
            })?)
        })
    }

    /// Replaces an edge's weight, and returns the old one.
    pub fn set_weight(&mut self, edge: EdgeId, weight: impl Into<Weight>) -> Result<Weight, Error> {
        self.edit_with(weight.into(), |graph, weight| {
            let old = each!(graph.automaton.get_mut(), automaton => {
                automaton.edit().set_weight(edge, Coded::from_code(weight))?.code()
            });
            Ok(graph.decode(old))
        })
    }

    /// Removes an edge, and returns its weight.
    pub fn remove_edge(&mut self, edge: EdgeId) -> Result<Weight, Error> {
        self.batch(|graph| {
            let old = each!(graph.automaton.get_mut(), automaton => {
                automaton.edit().remove_edge(edge)?.code()
            });
            Ok(graph.decode(old))
        })
    }

    /// The edge with this source, label and target that [`add_edge`](Self::add_edge) adds to, or else
    /// a parallel one.
    pub fn find_edge(&self, from: NodeId, label: &str, to: NodeId) -> Option<EdgeId> {
        let label = self.labels.find(label)?;
        each!(self.automaton.get(), automaton => automaton.find_edge(from, &label, to)).ok()?
    }

    /// The ends, the label and the weight of an edge.
    pub fn edge(&self, edge: EdgeId) -> Result<Edge<'_>, Error> {
        Ok(each!(self.automaton.get(), automaton => self.describe(automaton.edge(edge)?)))
    }

    /// All edges.
    pub fn edges(&self) -> impl Iterator<Item = Edge<'_>> {
        each!(self.automaton.get(), automaton => {
            self.automaton.lend(automaton.edges().map(|edge| self.describe(edge)))
        })
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        each!(self.automaton.get(), automaton => automaton.edge_count())
    }

    fn describe(&self, edge: crate::Edge<'_, Label, impl Coded>) -> Edge<'_> {
        let crate::Edge { id, from, label, to, weight } = edge;
        Edge { id, from, label: self.labels.name(*label), to, weight: self.decode(weight.code()) }
    }

    pub(super) fn decode(&self, weight: Code) -> Weight {
        self.automaton.weight_type().decode(weight)
    }

    /// The type that the graph's weights need to have to take in one more.
    pub(in crate::io) fn weight_type_for(&self, is_decimal: bool) -> WeightType {
        let now = self.automaton.weight_type();
        now.with_decimals().filter(|_| is_decimal).unwrap_or(now)
    }

    /// Makes an edit that brings in a weight, which may turn all weights into floats first.
    fn edit_with<R>(
        &mut self,
        weight: Weight,
        edit: impl FnOnce(&mut Self, Code) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let weight_type = self.weight_type_for(weight.is_decimal());
        let weight = weight_type.encode(weight)?;
        self.batch(|graph| {
            graph.convert_weights(weight_type)?;
            edit(graph, weight)
        })
    }
}
