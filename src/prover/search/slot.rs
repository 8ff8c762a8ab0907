//! The place of an attempt in the tree of goals.

use super::task::{Address, Report, Task};
use crate::methods::Attempt;
use crate::prover::route::Subproblem;
use crate::prover::strategy::Variant;

pub(super) struct AttemptSlot {
    pub variant: Variant,
    pub state: State,
    /// The bytes that the attempt held after its last slice.
    pub memory: usize,
    /// How many branches it has offered.
    pub offers: u64,
}

pub(super) enum State {
    /// The attempt is built when it first runs.
    Unbuilt,
    Paused(Box<dyn Attempt>),
    /// A worker has it.
    Running,
    /// What is left is freed with the slot.
    Ended(#[allow(dead_code)] Option<Box<dyn Attempt>>),
}

impl AttemptSlot {
    pub fn new(variant: Variant) -> Self {
        AttemptSlot { variant, state: State::Unbuilt, memory: 0, offers: 0 }
    }

    /// Hands the attempt to a worker, unless one has it.
    pub fn take_task(&mut self, problem: &Subproblem, slice: u64) -> Option<Task> {
        let attempt = match std::mem::replace(&mut self.state, State::Running) {
            State::Unbuilt => None,
            State::Paused(attempt) => Some(attempt),
            State::Running | State::Ended(_) => return None,
        };
        let (address, problem) = (Address::default(), problem.clone());
        Some(Task { address, variant: self.variant, problem, attempt, slice })
    }

    /// Takes back an attempt that goes on, or learns that it has ended.
    pub fn put_back(&mut self, report: &mut Report) {
        let old = std::mem::replace(&mut self.state, State::Running);
        self.state = match (report.attempt.take_if(|_| report.goes_on), old) {
            (Some(attempt), _) => {
                self.memory = attempt.memory();
                State::Paused(attempt)
            }
            (None, State::Paused(attempt)) => State::Ended(Some(attempt)),
            (None, _) => State::Ended(None),
        };
    }
}
