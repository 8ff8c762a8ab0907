//! Words that are asked once, by a walk through the graph.

use alloc::vec::Vec;
use core::borrow::Borrow;

use super::Automaton;
use crate::Semiring;
use crate::engine::graph::{Node, NodeId, Rows, Slot, StaleHandle};

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    /// The nodes that any word leads to, with its weight there. Nothing is stored. For each label
    /// it takes O(e log e), where `e` edges with that label leave the nodes reached so far.
    pub fn successors_once(
        &self,
        word: impl IntoIterator<Item = impl Borrow<L>>,
        from: NodeId,
    ) -> Result<Vec<(NodeId, W)>, StaleHandle> {
        let (from, forward) = (self.arena.node(from)?, &self.engine.store().forward);
        Ok(self
            .known(word)
            .map_or_else(Vec::new, |word| self.walk(forward, word.iter(), from, W::times)))
    }

    /// The nodes that any word leads from. It costs what [`successors_once`](Self::successors_once)
    /// does, from the other end.
    pub fn predecessors_once(
        &self,
        word: impl IntoIterator<Item = impl Borrow<L>>,
        to: NodeId,
    ) -> Result<Vec<(NodeId, W)>, StaleHandle> {
        let to = self.arena.node(to)?;
        Ok(self.known(word).map_or_else(Vec::new, |word| self.walk_back(&word, to)))
    }

    /// The weight of any word between two nodes. It costs what
    /// [`successors_once`](Self::successors_once) does.
    pub fn weight_once(
        &self,
        word: impl IntoIterator<Item = impl Borrow<L>>,
        from: NodeId,
        to: NodeId,
    ) -> Result<W, StaleHandle> {
        self.arena.node(to)?;
        let found = self.successors_once(word, from)?.into_iter().find(|(node, _)| *node == to);
        Ok(found.map_or_else(W::zero, |(_, weight)| weight))
    }

    /// The input slots of a word, unless one of its labels was never used.
    pub(super) fn known(
        &self,
        word: impl IntoIterator<Item = impl Borrow<L>>,
    ) -> Option<Vec<Slot>> {
        word.into_iter().map(|label| self.labels.slot(label.borrow())).collect()
    }

    pub(super) fn walk_back(&self, word: &[Slot], to: Node) -> Vec<(NodeId, W)> {
        self.walk(&self.engine.store().backward, word.iter().rev(), to, |path, edge| {
            edge.times(path)
        })
    }

    /// `extend` takes the weight of a path and of the next edge.
    fn walk<'a>(
        &self,
        rows: &Rows<W>,
        word: impl Iterator<Item = &'a Slot>,
        start: Node,
        extend: impl Fn(&W, &W) -> W,
    ) -> Vec<(NodeId, W)> {
        let (mut reached, mut terms) = (alloc::vec![(start, W::one())], Vec::new());
        for &slot in word {
            for (node, weight) in reached.drain(..) {
                terms.extend(
                    rows.run(node, slot).map(|edge| (edge.node, extend(&weight, &edge.weight))),
                );
            }
            terms.sort_by_key(|term| term.0);
            let sum = |same: &[(Node, W)]| {
                (same[0].0, same.iter().fold(W::zero(), |sum, term| sum.plus(&term.1)))
            };
            reached.extend(
                terms.chunk_by(|a, b| a.0 == b.0).map(sum).filter(|(_, weight)| !weight.is_zero()),
            );
            terms.clear();
        }
        reached.into_iter().map(|(node, weight)| (self.arena.handle(node), weight)).collect()
    }
}
