//! What passes between the search and a worker.

use super::goal::GoalId;
use crate::methods::Attempt;
use crate::prover::advance::Advance;
use crate::prover::route::Subproblem;
use crate::prover::strategy::Variant;
use crate::prover::{Stats, Stop};

/// An attempt that a worker has taken for one slice.
pub(in crate::prover) struct Task {
    pub goal: GoalId,
    pub variant: Variant,
    pub problem: Subproblem,
    /// `None` before its first slice.
    pub attempt: Option<Box<dyn Attempt>>,
    /// The work that it may do.
    pub slice: u64,
}

/// What a slice has brought.
pub(in crate::prover) struct Report {
    pub goal: GoalId,
    pub variant: Variant,
    /// The search takes it back if it goes on. Otherwise the worker frees it, outside the lock.
    pub attempt: Option<Box<dyn Attempt>>,
    pub goes_on: bool,
    /// Whether the attempt was built in this slice.
    pub is_first: bool,
    pub work: u64,
    pub finding: Option<Finding>,
    /// The sizes of the attempt's automaton, if it has one.
    pub automaton: Option<Stats>,
    pub gave_up: Option<Stop>,
    /// A bug in the method.
    pub fault: Option<String>,
}

impl Report {
    /// The report of an attempt that has ended without a result.
    pub fn new(goal: GoalId, variant: Variant, attempt: Option<Box<dyn Attempt>>) -> Self {
        let (goes_on, is_first, work, finding, automaton, gave_up, fault) = Default::default();
        Report {
            goal,
            variant,
            attempt,
            goes_on,
            is_first,
            work,
            finding,
            automaton,
            gave_up,
            fault,
        }
    }
}

/// Steps that an attempt has found for its problem.
pub(in crate::prover) enum Finding {
    /// What remains takes the place of the problem.
    Replacement(Advance),
    /// What remains is tried beside the problem, as a branch. Equal offers have the same number.
    Offer(Advance, u64),
}
