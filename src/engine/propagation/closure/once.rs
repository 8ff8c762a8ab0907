//! A question that is asked once: one search from scratch, whose results are not stored.
//!
//! An intersection or a difference asks each of its operands. None may be [inside a
//! path](Tree::has_inner_combination).

use alloc::{boxed::Box, vec::Vec};

use super::search::{Search, Vertex};
use super::{Event, Scratch, best};
use crate::Semiring;
use crate::engine::chain::{Closure, Move, Source};
use crate::engine::expression::Tree;
use crate::engine::graph::{Direction, Node, Slot};
use crate::engine::propagation::witness::Segment;
use crate::engine::propagation::{Engine, Halt};

/// Stands for a label that the graph does not have, and for the seed of a closure that has none.
pub(crate) const NO_SLOT: Slot = Slot(u32::MAX);

impl<W: Semiring> Engine<W> {
    /// The nodes that a path leads to from `origin`, or against its direction, in ascending order and
    /// with their weights.
    pub fn row_once(
        &self,
        path: Tree<Slot>,
        origin: Node,
        direction: Direction,
    ) -> Result<Vec<(Node, W)>, Halt> {
        if let Tree::Combine(combination, operands) = path {
            let [left, right] = *operands;
            let mut row = self.row_once(left, origin, direction)?;
            let other = self.row_once(right, origin, direction)?;
            row.retain_mut(|(node, weight)| {
                let place = other.binary_search_by_key(node, |entry| entry.0).ok();
                *weight = combination.weight(Some(weight), place.map(|place| &other[place].1));
                !weight.is_zero()
            });
            return Ok(row);
        }
        let closure = unseeded(path, direction);
        let scratch = solve(&Search::from_scratch(self, &closure, origin), W::SELECTIVE)?;
        let mut numbers = Vec::new();
        scratch.region.sort_into(&mut numbers);
        let visits = numbers.iter().map(|&number| &scratch.region.visits[number as usize]);
        Ok(visits
            .filter(|visit| visit.vertex.state() == closure.last && !visit.weight.is_zero())
            .map(|visit| (visit.vertex.node, visit.weight.clone()))
            .collect())
    }

    /// The weight of a path between two nodes.
    pub fn weight_once(&self, path: Tree<Slot>, from: Node, to: Node) -> Result<W, Halt> {
        if let Tree::Combine(combination, operands) = path {
            let [left, right] = *operands;
            let left = self.weight_once(left, from, to)?;
            if left.is_zero() {
                return Ok(left);
            }
            let right = Some(self.weight_once(right, from, to)?).filter(|right| !right.is_zero());
            return Ok(combination.weight(Some(&left), right.as_ref()));
        }
        let closure = unseeded(path, Direction::Forward);
        let end = Vertex::new(closure.last, to);
        let search = Search::from_scratch(self, &closure, from).until(self.goal(&closure, end));
        let region = &solve(&search, W::SELECTIVE)?.region;
        Ok(region.find(end).map_or_else(W::zero, |number| region.visits[number].weight.clone()))
    }

    /// The weight and the edges of a best path between two nodes, unless that weight is zero or
    /// divergent. The semiring's sum returns one of its arguments.
    pub fn witness_once(
        &self,
        path: Tree<Slot>,
        from: Node,
        to: Node,
    ) -> Result<Option<(W, Vec<Segment>)>, Halt> {
        if let Tree::Combine(_, operands) = &path {
            let weight = self.weight_once(path.clone(), from, to)?;
            for operand in operands.iter().filter(|_| !weight.is_zero()) {
                let found = self.witness_once(operand.clone(), from, to)?;
                if found.as_ref().is_some_and(|found| found.0 == weight) {
                    return Ok(found);
                }
            }
            return Ok(None);
        }
        let closure = unseeded(path, Direction::Forward);
        let end = Vertex::new(closure.last, to);
        let search = Search::from_scratch(self, &closure, from).until(self.goal(&closure, end));
        let region = &solve(&search, true)?.region;
        let visit = |vertex| Some(&region.visits[region.find(vertex)?]);
        let weight = |vertex| Some(&visit(vertex)?.weight);
        let traced = search.trace(end, weight, |vertex| visit(vertex)?.parent);
        Ok(weight(end)
            .cloned()
            .zip(traced.map(|(_, segments)| segments.into_iter().rev().collect())))
    }

    /// A search may stop at its `end` if no edge that it can take makes a path better.
    fn goal(&self, closure: &Closure, end: Vertex) -> Option<Vertex> {
        let moves = closure.states.iter().flat_map(|state| &state.leaving);
        let steps = moves.filter_map(|leaving| leaving.step.as_ref());
        let mut labels = steps.flat_map(|step| self.chain.admitted(&step.source));
        let may_improve = labels.any(|label| self.closures.improving_edges[label.index()] > 0);
        (W::SELECTIVE && !may_improve).then_some(end)
    }
}

/// The automaton of a path, without the moves that need a label which the graph does not have.
pub(super) fn unseeded(path: Tree<Slot>, direction: Direction) -> Closure {
    let mut closure = Closure::new(NO_SLOT, path, direction);
    let is_possible = |Move { step, .. }: &Move| {
        step.as_ref().is_none_or(|it| it.source != Source::Slot(NO_SLOT))
    };
    for state in &mut closure.states {
        state.leaving.retain(is_possible);
        state.entering.retain(is_possible);
    }
    closure
}

/// Runs a search from the empty path at its origin. The results are in the region.
fn solve<W: Semiring>(
    search: &Search<'_, W>,
    by_best_paths: bool,
) -> Result<Box<Scratch<W>>, Halt> {
    let mut scratch = Scratch::new();
    let Scratch { region, relaxation, sums, .. } = &mut *scratch;
    let start = [Event::of_seed(search.origin, search.origin, W::one(), true)];
    region.restart(search);
    if by_best_paths {
        best::repair(search, region, relaxation, &start)?;
    } else {
        sums.repair(search, region, &start)?;
    }
    Ok(scratch)
}
