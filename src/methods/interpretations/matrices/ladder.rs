//! Formulas of growing size, solved side by side.
//!
//! Showing that one size has no solution can take far longer than solving the next. So no size
//! waits for another to end: a larger one joins once the others have had some multiple of its cost.
//! And a formula that has had long for its size is likely to have no solution, so it gets ever less.

use std::sync::Arc;

use super::domain::Domain;
use super::encoding::{Encoding, Outcome};
use super::plan::Plan;
use crate::methods::tuning::interpretations::sat::CLAUSE_COST;
use crate::methods::tuning::interpretations::{
    HANDICAP, MAX_CLAUSES, MAX_SIZE, PATIENCE, PLANNING_COST,
};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult};
use crate::rewriting::System;

/// The formula for one size of maps, and the work that it has had.
struct Rung<D: Domain> {
    domain: D,
    /// The work of making its formula, by the estimate.
    cost: u64,
    spent: u64,
    /// The formula, which is made when the rung first runs.
    encoding: Option<Encoding<D>>,
}

impl<D: Domain> Rung<D> {
    /// The rung's virtual time. The rung with the lowest clock runs next.
    fn clock(&self) -> u64 {
        if self.encoding.as_ref().is_some_and(Encoding::has_solution) {
            return 0;
        }
        let slowdown = 1.0 + self.spent as f64 / (PATIENCE * self.cost.max(1)) as f64;
        HANDICAP * self.cost + (slowdown * self.spent as f64) as u64
    }
}

/// The search for one kind of interpretation.
pub(crate) struct Ladder<D: Domain> {
    system: Arc<System>,
    /// The products that all sizes share, which are planned in the first slice.
    plan: Option<Plan>,
    rungs: Vec<Rung<D>>,
}

impl<D: Domain> Ladder<D> {
    /// A search through these sizes. `None` if the system is too large, or has no letter to
    /// interpret.
    pub(super) fn new(system: &Arc<System>, sizes: impl Iterator<Item = D>) -> Option<Self> {
        let rungs =
            sizes.map(|domain| Rung { domain, cost: 0, spent: 0, encoding: None }).collect();
        let ladder = Ladder { system: system.clone(), plan: None, rungs };
        (1..=MAX_SIZE).contains(&system.size()).then_some(ladder)
    }
}

impl<D: Domain> Attempt for Ladder<D> {
    fn resume(&mut self, budget: &mut Budget) -> SliceResult {
        let plan = self.plan.get_or_insert_with(|| {
            budget.spend(PLANNING_COST * self.system.size() as u64);
            let plan = Plan::new::<D>(&self.system);
            self.rungs.retain(|rung| plan.clauses(&rung.domain) <= MAX_CLAUSES);
            for rung in &mut self.rungs {
                rung.cost = CLAUSE_COST * plan.clauses(&rung.domain);
            }
            plan
        });
        let Some(next) = (0..self.rungs.len()).min_by_key(|&index| self.rungs[index].clock())
        else {
            return SliceResult::GaveUp(GaveUp::Exhausted);
        };
        let rung = &mut self.rungs[next];
        let encoding = rung.encoding.get_or_insert_with(|| Encoding::new(rung.domain, plan));
        let before = budget.spent();
        match encoding.resume(&self.system, plan, budget) {
            Outcome::Solved(step) => return SliceResult::Found(vec![step]),
            Outcome::NoSolution => drop(self.rungs.remove(next)),
            Outcome::Paused => rung.spent += budget.spent() - before,
        }
        SliceResult::Paused
    }

    fn memory(&self) -> usize {
        self.rungs.iter().filter_map(|rung| rung.encoding.as_ref()).map(Encoding::bytes).sum()
    }
}
