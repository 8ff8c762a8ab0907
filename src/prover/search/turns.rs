//! How a long search gives a part of its time to the smallest problems in the tree.
//!
//! Shares multiply along a route, so a goal three branches deep gets about a thousandth of the time.
//! That suits a short search. But what it leaves open is mostly settled by a chain of branches, each
//! of them quick. So from some point on, goals take *turns* in which they are treated as the root.
//! The next turn goes to a goal that is small, near the root, and has had few turns.

use super::goal::{ChoiceId, Goal};
use super::task::Task;
use crate::prover::tuning::turns::{DEPTH_PENALTY, ONE_PART_IN, TURN};

pub(super) struct Turns {
    /// The work of the search before the first turn.
    start: u64,
    /// The choices from the root to the goal whose turn it is.
    path: Vec<ChoiceId>,
    /// The work that is left of its turn.
    left: u64,
    /// The work of all turns so far.
    spent: u64,
}

impl Turns {
    pub fn new(start: u64) -> Self {
        Turns { start, path: Vec::new(), left: 0, spent: 0 }
    }

    /// A task of the goal whose turn it is, unless the turns have had their part of `all_work`.
    pub fn take_task(&mut self, root: &mut Goal, all_work: u64) -> Option<Task> {
        if self.spent >= all_work.saturating_sub(self.start) / ONE_PART_IN {
            return None;
        }
        if self.left == 0 || root.descendant(&self.path).is_none() {
            self.path = most_promising(root)?;
            self.left = TURN;
            root.descendant(&self.path)?.turns += 1;
        }
        let mut task = root.descendant(&self.path)?.take_task()?;
        task.address.path.splice(..0, self.path.iter().copied());
        task.address.uncharged = self.path.len();
        Some(task)
    }

    /// Counts the work of one of its tasks.
    pub fn charge(&mut self, work: u64) {
        self.spent += work;
        self.left = self.left.saturating_sub(work);
    }
}

/// The path to the goal that gets the next turn. In the long run, a goal of half the size gets four
/// times as many.
fn most_promising(root: &Goal) -> Option<Vec<ChoiceId>> {
    let (mut best, mut least_cost) = (None, u128::MAX);
    root.for_each_branch(&mut Vec::new(), &mut |path, goal| {
        let (size, depth) = (goal.size() as u128, path.len() as u32);
        let cost = u128::from(goal.turns + 1) * size * size * DEPTH_PENALTY.pow(depth);
        if cost < least_cost {
            (best, least_cost) = (Some(path.to_vec()), cost);
        }
    });
    best
}
