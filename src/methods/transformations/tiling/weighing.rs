//! Rounds of weights on a tiled system, each of which removes some copies.

use std::task::Poll;

use crate::methods::Budget;
use crate::methods::interpretations::weights::Program;
use crate::proof::steps::tiling::{TileWeights, Tiled, Tiling, tile};
use crate::proof::steps::weights::Weights;
use crate::proof::{Meter, Step};
use crate::rewriting::System;

pub(super) struct Weighing {
    tiling: Tiling,
    /// The copies that are left.
    tiled: Tiled,
    /// The letters in all copies at first.
    size: usize,
    rounds: Vec<Weights>,
    program: Program,
}

impl Weighing {
    /// Tiles the system. `None` if the tiled system is past the checker's limit, or the run is
    /// over.
    pub fn new(system: &System, tiling: Tiling, budget: &mut Budget) -> Option<Self> {
        let tiled = tile(system, &tiling, &mut Meter::new(&|| budget.must_stop())).ok()?;
        let size = tiled.system.size();
        budget.spend((2 * size + tiling.tiles.len() * system.rules.len()) as u64);
        let program = Program::new(&tiled.system);
        Some(Weighing { tiling, tiled, size, rounds: Vec::new(), program })
    }

    pub fn bytes(&self) -> usize {
        12 * self.size + self.program.bytes()
    }

    /// Works on the next round. It is ready once weights remove no more.
    pub fn step(&mut self, budget: &mut Budget) -> Poll<()> {
        match self.program.solve(budget) {
            Poll::Pending => Poll::Pending,
            Poll::Ready(None) => Poll::Ready(()),
            Poll::Ready(Some(round)) => {
                remove_at(&mut self.tiled.system.rules, &round.removed);
                remove_at(&mut self.tiled.origins, &round.removed);
                self.program = Program::new(&self.tiled.system);
                self.rounds.push(round);
                Poll::Pending
            }
        }
    }

    /// The rules of `system` of which no copy is left.
    pub fn rules_without_copy(&self, system: &System) -> Vec<u32> {
        let is_gone = |rule: &u32| self.tiled.origins.binary_search(&(*rule as usize)).is_err();
        (0..system.rules.len() as u32).filter(is_gone).collect()
    }

    pub fn has_removed_copies(&self) -> bool {
        !self.rounds.is_empty()
    }

    /// The step that removes rules of the system itself.
    pub fn into_removal(self, removed: Vec<u32>) -> Step {
        let weights = self.rounds.into_iter().map(|round| round.weights).collect();
        TileWeights { tiling: self.tiling, weights, removed }.into()
    }

    /// The steps to the copies that are left.
    pub fn into_offer(self) -> Vec<Step> {
        let rounds = self.rounds.into_iter().map(Step::from);
        [self.tiling.into()].into_iter().chain(rounds).collect()
    }
}

/// Removes the items at `indices`, which are ascending.
fn remove_at<T>(items: &mut Vec<T>, indices: &[u32]) {
    let mut next = 0;
    items.retain(|_| {
        next += 1;
        indices.binary_search(&(next - 1)).is_err()
    });
}
