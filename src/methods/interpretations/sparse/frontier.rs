//! The automata that wait to be repaired, and which one is next.
//!
//! The descendants of one seed are a *family*. Some families have endlessly many members that are
//! nearly right. So a family's members count as worse with each doubling of the turns that it had.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::methods::tuning::interpretations::sparse::DOUBLING_BADNESS;

/// The greatest goes first: the least bad, and among equals the newest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ranked {
    badness: Reverse<u32>,
    index: u32,
}

#[derive(Default)]
struct Family {
    nodes: BinaryHeap<Ranked>,
    turns: u32,
}

#[derive(Default)]
pub(super) struct Frontier {
    families: Vec<Family>,
    /// The families with a waiting node, but for the current one.
    waiting: BinaryHeap<Ranked>,
    /// The family of the node that was taken last.
    current: Option<u32>,
    len: usize,
}

impl Frontier {
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The bytes held, by an estimate that allows for vectors that have just doubled.
    pub fn bytes(&self) -> usize {
        2 * (self.len * size_of::<Ranked>() + self.families.len() * size_of::<Family>())
    }

    /// Starts a family.
    pub fn add_seed(&mut self, node: u32, badness: u32) {
        let nodes = BinaryHeap::from([Ranked { badness: Reverse(badness), index: node }]);
        self.families.push(Family { nodes, turns: 0 });
        self.len += 1;
        self.queue(self.families.len() as u32 - 1);
    }

    /// Adds a successor of the node that was taken last.
    pub fn add_successor(&mut self, node: u32, badness: u32) {
        let family = self.current.expect("a node was taken") as usize;
        self.families[family].nodes.push(Ranked { badness: Reverse(badness), index: node });
        self.len += 1;
    }

    pub fn take(&mut self) -> Option<u32> {
        if let Some(family) = self.current.take() {
            self.queue(family);
        }
        let index = self.waiting.pop()?.index;
        let family = &mut self.families[index as usize];
        family.turns += 1;
        self.current = Some(index);
        self.len -= 1;
        family.nodes.pop().map(|node| node.index)
    }

    fn queue(&mut self, index: u32) {
        let Family { nodes, turns } = &self.families[index as usize];
        if let Some(Ranked { badness: Reverse(best), .. }) = nodes.peek() {
            let badness = best + DOUBLING_BADNESS * (turns + 1).ilog2();
            self.waiting.push(Ranked { badness: Reverse(badness), index });
        }
    }
}
