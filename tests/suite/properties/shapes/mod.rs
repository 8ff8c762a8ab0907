//! Stars on graphs of some dozens of nodes, with large components, long paths and hubs. Only those
//! reach the compact form of reachability, and the topological order for negative costs.

mod cheapest;
mod reachability;

use std::collections::BTreeMap;

use matchbound::{Automaton, Batch, NodeId, Semiring};

use super::Dice;
use super::paths::LABELS;

pub use cheapest::cheapest_paths;
pub use reachability::reachability;

/// One of the two properties.
pub fn in_any_shape(dice: &mut Dice) {
    if dice.one_in(2) { cheapest_paths(dice) } else { _ = reachability(dice) }
}

/// A graph in plain maps. Its nodes have the numbers below `nodes.len()`.
struct Shape<W> {
    nodes: Vec<NodeId>,
    edges: BTreeMap<(usize, u8, usize), W>,
}

impl<W: Semiring> Shape<W> {
    /// Between 40 and 72 nodes without edges.
    fn new(graph: &mut Automaton<u8, W>, dice: &mut Dice) -> Self {
        let nodes = (0..40 + dice.below(33)).map(|_| graph.add_node()).collect();
        Shape { nodes, edges: BTreeMap::new() }
    }

    /// Adds an edge, or gives it a new weight.
    fn set(
        &mut self,
        batch: &mut Batch<u8, W>,
        key @ (from, label, to): (usize, u8, usize),
        weight: W,
    ) {
        let edge = batch.add_edge(self.nodes[from], label, self.nodes[to], W::zero()).unwrap();
        batch.set_weight(edge, weight.clone()).unwrap();
        self.edges.insert(key, weight);
    }

    /// Adds a path through most nodes, a ring, a hub, or edges that skip ahead.
    fn add_part(&mut self, batch: &mut Batch<u8, W>, dice: &mut Dice, weights: &[W]) {
        let (size, label) = (self.nodes.len(), dice.pick(&[0, 0, 0, 1]));
        let (first, last, hub) = (dice.below(4), size - 1 - dice.below(4), dice.below(size));
        let path = (first..last).map(|node| (node, node + 1));
        let pairs: Vec<(usize, usize)> = match dice.below(6) {
            0 => path.chain([(last, first)]).collect(),
            1 => path.collect(),
            2 => (first..last).flat_map(|node| [(hub, node), (node, hub)]).collect(),
            3 => (first..last).map(|node| (hub, node)).collect(),
            4 => (first..last).map(|node| (node, hub)).collect(),
            _ => (first..last - 2).map(|node| (node, node + 2 + node % 2)).collect(),
        };
        let offset = dice.below(weights.len());
        for (from, to) in pairs {
            let weight = weights[(offset + from * from / 3 + to) % weights.len()].clone();
            self.set(batch, (from, label, to), weight);
        }
    }

    /// One edit of any size.
    fn edit(&mut self, batch: &mut Batch<u8, W>, dice: &mut Dice, weights: &[W]) {
        let [from, to] = [(); 2].map(|()| dice.below(self.nodes.len()));
        match dice.below(16) {
            0 => self.add_part(batch, dice, weights),
            1 => {
                // The node with the most edges, or any, makes way for one without edges.
                let degree =
                    |node| self.edges.keys().filter(|e| e.0 == node || e.2 == node).count();
                let hub = (0..self.nodes.len()).max_by_key(|&node| degree(node));
                let node = hub.filter(|_| dice.one_in(2)).unwrap_or(from);
                batch.remove_node(self.nodes[node]).unwrap();
                self.nodes[node] = batch.add_node();
                self.edges.retain(|&(from, _, to), _| from != node && to != node);
            }
            2..=9 if !self.edges.is_empty() => {
                let key @ (from, label, to) =
                    *self.edges.keys().nth(dice.below(self.edges.len())).unwrap();
                self.edges.remove(&key);
                assert_eq!(batch.remove_edges([(self.nodes[from], label, self.nodes[to])]), Ok(1));
            }
            _ => {
                let label = dice.below(2 * LABELS).saturating_sub(LABELS) as u8;
                self.set(batch, (from, label, to), dice.pick(weights))
            }
        }
    }
}
