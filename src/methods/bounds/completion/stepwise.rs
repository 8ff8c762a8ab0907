//! The course that both completions take, and how they spend a budget on it.

use super::plan::Task;
use crate::methods::{Budget, SliceResult};

/// What a completion does next. The first two phases take one rule at a time, so that the work on a
/// huge system can pause.
#[derive(Clone, Copy)]
pub(super) enum Phase {
    /// Prepares to find the left side of the rule with this index.
    LayOut(usize),
    /// Adds what the start automaton has for the rule with this index.
    Seed(usize),
    /// Finds redexes and repairs them, until none is left.
    Complete,
}

/// A completion, as the small steps of each [`Phase`], with a running count of its work.
pub(super) trait Stepwise {
    fn task(&mut self) -> &mut Task;

    /// The number of states in the automaton.
    fn states(&self) -> usize;

    /// All work so far, in the units of a [`Budget`].
    fn work(&self) -> u64;

    /// Prepares to find the left side of the rule with this index.
    fn lay_out(&mut self, rule: usize);

    /// Called once, after the last rule is laid out and before the first is seeded.
    fn finish_layout(&mut self) {}

    /// Adds what the start automaton has for the rule with this index.
    fn seed(&mut self, rule: usize);

    /// Works on redexes for about `allowance` units or less.
    fn complete(&mut self, allowance: u64) -> SliceResult;

    /// Takes steps until the completion ends or the budget is spent.
    fn spend(&mut self, budget: &mut Budget) -> SliceResult {
        let mut progress = SliceResult::Paused;
        while matches!(progress, SliceResult::Paused) && !budget.is_spent() {
            let before = self.work();
            progress = step(self, budget.left());
            budget.spend(self.work() - before + 1);
        }
        progress
    }
}

/// Takes one step of the current phase, or moves on to the next phase.
fn step(completion: &mut (impl Stepwise + ?Sized), allowance: u64) -> SliceResult {
    let states = completion.states();
    let task = completion.task();
    if let Some(reason) = task.reason_to_stop(states) {
        return SliceResult::GaveUp(reason);
    }
    let (phase, rules) = (task.phase, task.rules.len());
    completion.task().phase = match phase {
        Phase::Complete => return completion.complete(allowance),
        Phase::LayOut(rule) if rule < rules => {
            completion.lay_out(rule);
            Phase::LayOut(rule + 1)
        }
        Phase::LayOut(_) => {
            completion.finish_layout();
            Phase::Seed(0)
        }
        Phase::Seed(rule) if rule < rules => {
            completion.seed(rule);
            Phase::Seed(rule + 1)
        }
        Phase::Seed(_) => Phase::Complete,
    };
    SliceResult::Paused
}
