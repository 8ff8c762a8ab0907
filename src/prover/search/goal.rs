//! One node of the search tree: open problems, and the attempts on the first of them.

use rustc_hash::FxHashSet;

use super::scheduler::Clock;
use crate::methods::Attempt;
use crate::proof::{Agenda, Step};
use crate::prover::route::Subproblem;
use crate::prover::strategy::{Assignment, Variant};

slotmap::new_key_type! {
    /// A goal gets a new id with each problem, so a report on an earlier problem finds nothing.
    pub(in crate::prover) struct GoalId;
}

/// The part of a proof that a goal has so far.
#[derive(Default)]
pub(super) struct PartialProof {
    /// In preorder.
    pub steps: Vec<Step>,
    /// The searches that found the steps.
    pub finders: Vec<Variant>,
    /// The open problems that are not worked on yet.
    pub waiting: Agenda<Subproblem>,
}

pub(super) struct Goal {
    /// The goal whose problem is settled once all problems of this one are.
    pub parent: Option<GoalId>,
    /// The product of the branch factors on the way from the root.
    pub factors: f64,
    pub clock: Clock,
    pub proof: PartialProof,
    pub problem: Subproblem,
    /// The ways to settle `problem`. The goal has failed once there is neither.
    pub attempts: Vec<AttemptSlot>,
    pub branches: Vec<GoalId>,
    /// The fingerprints of all that was offered for `problem`.
    pub offered: FxHashSet<u64>,
}

/// The place of an attempt in its goal.
pub(super) struct AttemptSlot {
    pub variant: Variant,
    pub share: u64,
    pub clock: Clock,
    /// `None` before the first slice, and while a worker has the attempt.
    pub attempt: Option<Box<dyn Attempt>>,
    pub is_running: bool,
    /// The bytes that the attempt held after its last slice.
    pub memory: usize,
    /// How many branches it has offered.
    pub offers: u64,
}

impl From<Assignment> for AttemptSlot {
    fn from(Assignment { variant, share, head_start }: Assignment) -> Self {
        let clock = Clock::new(share as f64, head_start);
        AttemptSlot {
            variant,
            share,
            clock,
            attempt: None,
            is_running: false,
            memory: 0,
            offers: 0,
        }
    }
}

impl Goal {
    /// The attempt that is due first among those that no worker has.
    pub fn next_attempt(&mut self) -> Option<&mut AttemptSlot> {
        let idle = self.attempts.iter_mut().filter(|slot| !slot.is_running);
        idle.min_by_key(|slot| slot.clock.attempt_due())
    }

    pub fn has_failed(&self) -> bool {
        self.attempts.is_empty() && self.branches.is_empty()
    }
}
