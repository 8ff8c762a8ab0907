//! How both completions spend a budget.

use crate::methods::{Budget, Progress};

/// A search that moves in small steps, and keeps a running count of its work.
pub(super) trait Stepwise {
    /// All work so far, in the units of a [`Budget`].
    fn work(&self) -> u64;

    /// Does one piece of work of about `allowance` units or less.
    fn step(&mut self, allowance: u64) -> Progress;

    fn spend(&mut self, budget: &mut Budget) -> Progress {
        let mut progress = Progress::Paused;
        while matches!(progress, Progress::Paused) && !budget.is_spent() {
            let before = self.work();
            progress = self.step(budget.left());
            budget.spend(self.work() - before + 1);
        }
        progress
    }
}
