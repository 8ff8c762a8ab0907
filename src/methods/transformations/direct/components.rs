//! The components of the dependency graph.

use super::strongly_connected::strongly_connected;
use crate::proof::steps::dependency_graph::{DependencyGraph, Graph};
use crate::proof::{Meter, Step};
use crate::rewriting::System;

/// The step of the graph, unless all pairs are in one component with a cycle.
pub(crate) fn components(system: &System) -> Option<Vec<Step>> {
    let graph = Graph::new(system, &mut Meter::endless()).ok()?;
    let mut pairs: Vec<u32> = (0..system.rules.len() as u32).collect();
    pairs.retain(|&index| !system.rules[index as usize].weak);
    let mut components = strongly_connected(pairs, |from, to| graph.has_edge(from, to));
    components.iter_mut().for_each(|component| component.sort_unstable());
    let is_progress = components.len() > 1 || !graph.may_cycle(components.first()?);
    is_progress.then(|| vec![DependencyGraph { components }.into()])
}
