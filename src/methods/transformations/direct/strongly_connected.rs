//! The strongly connected components of a small graph that is given by a test for edges.

use crate::engine::graph::StrongComponents;

/// The components, so that no edge leads to an earlier one. Asks for each edge once.
pub(super) fn strongly_connected(
    nodes: Vec<u32>,
    has_edge: impl Fn(u32, u32) -> bool,
) -> Vec<Vec<u32>> {
    let mut components = StrongComponents::default();
    components.search(nodes.len(), |from, cursor| {
        let to = (*cursor..nodes.len()).find(|&to| has_edge(nodes[from], nodes[to]))?;
        *cursor = to + 1;
        Some(to)
    });
    let members = |places: &[usize]| places.iter().map(|&place| nodes[place]).collect();
    components.in_topological_order().map(members).collect()
}
