//! Capped RFC match-bounds after one narrow tiling.
//!
//! A rule stays if any of its redexes reaches the cap. Tiling splits it into one copy for each pair
//! of neighbouring letters, and most copies never get there. Without them the start automaton is
//! smaller, which keeps further copies low, and so on. The neighbours are also part of each copy's
//! left side, and where they are low, so is the copy.

use std::sync::Arc;

use super::{Below, Capped, remainder};
use crate::methods::transformations::tiling::Tiler;
use crate::methods::tuning::completion::TILED_LETTER_COST;
use crate::methods::{Attempt, Budget, GaveUp, SliceResult, Stats};
use crate::proof::Step;
use crate::proof::steps::tiling::Cover;
use crate::rewriting::System;

/// Offers the tiled system, once it has lost some copies.
pub(crate) struct TiledCapped {
    system: Arc<System>,
    max_states: usize,
    phase: Phase,
}

enum Phase {
    Tiling(Tiler),
    Removing { tiling: Vec<Step>, capped: Capped },
    Done,
}

impl TiledCapped {
    pub fn new(system: &Arc<System>, max_states: usize) -> Self {
        let phase = Phase::Tiling(Tiler::narrowest(system, Cover::Rfc));
        TiledCapped { system: system.clone(), max_states, phase }
    }

    fn start_removing(&mut self, tiling: Vec<Step>, budget: &mut Budget) -> SliceResult {
        let Some(tiled) = remainder(&self.system, &tiling[0], budget) else {
            return SliceResult::GaveUp(GaveUp::Exhausted);
        };
        budget.spend(TILED_LETTER_COST * tiled.size() as u64);
        if !tiled.has_strict_rule() {
            self.phase = Phase::Done;
            return SliceResult::Offered(tiling);
        }
        let capped = Capped::new(&Arc::new(tiled), Below::Exact, self.max_states);
        self.phase = Phase::Removing { tiling, capped };
        SliceResult::Paused
    }
}

impl Attempt for TiledCapped {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        match &mut self.phase {
            Phase::Tiling(tiler) => match tiler.resume(budget) {
                SliceResult::Offered(tiling) => self.start_removing(tiling, budget),
                progress => progress,
            },
            Phase::Removing { tiling, capped } => match capped.resume(budget) {
                SliceResult::Found(removals) => {
                    let steps = tiling.drain(..).chain(removals).collect();
                    self.phase = Phase::Done;
                    SliceResult::Offered(steps)
                }
                progress => progress,
            },
            Phase::Done => SliceResult::GaveUp(GaveUp::Exhausted),
        }
    }

    fn memory(&self) -> usize {
        match &self.phase {
            Phase::Tiling(tiler) => tiler.memory(),
            Phase::Removing { capped, .. } => capped.memory(),
            Phase::Done => 0,
        }
    }

    fn stats(&self) -> Option<Stats> {
        match &self.phase {
            Phase::Removing { capped, .. } => capped.stats(),
            _ => None,
        }
    }
}
