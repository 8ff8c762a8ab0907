//! The small numbers by which Python knows the nodes, and which index its list of their keys.

use std::collections::HashMap;

use matchbound::{Components, NodeId};
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;

#[derive(Default)]
pub struct Numbering {
    nodes: Vec<Option<NodeId>>,
    numbers: Components<NodeId, u32>,
    /// The nodes that the last batch has removed, which its changes still name.
    removed: HashMap<NodeId, u32>,
}

impl Numbering {
    pub fn from_list(nodes: Vec<Option<NodeId>>) -> Self {
        let mut numbering = Numbering::default();
        for (number, node) in (0..).zip(&nodes) {
            if let Some(node) = *node {
                numbering.numbers.insert(node, number);
            }
        }
        Numbering { nodes, ..numbering }
    }

    pub fn list(&self) -> &[Option<NodeId>] {
        &self.nodes
    }

    /// Gives a node a number that is free, or else the next one.
    pub fn insert(&mut self, node: NodeId, number: Option<u32>) -> u32 {
        let number = number.filter(|&it| self.nodes.get(it as usize) == Some(&None));
        let number = number.unwrap_or_else(|| {
            self.nodes.push(None);
            self.nodes.len() as u32 - 1
        });
        self.nodes[number as usize] = Some(node);
        self.numbers.insert(node, number);
        number
    }

    pub fn remove(&mut self, node: NodeId) {
        if let Some(number) = self.numbers.remove(node) {
            self.nodes[number as usize] = None;
            self.removed.insert(node, number);
        }
    }

    pub fn forget_removed(&mut self) {
        if !self.removed.is_empty() {
            self.removed = HashMap::new();
        }
    }

    pub fn node(&self, number: u32) -> PyResult<NodeId> {
        let node = self.nodes.get(number as usize).copied().flatten();
        node.ok_or_else(|| PyKeyError::new_err("the graph has no such node"))
    }

    pub fn number(&self, node: NodeId) -> u32 {
        *self.numbers.get(node).unwrap_or_else(|| &self.removed[&node])
    }
}
