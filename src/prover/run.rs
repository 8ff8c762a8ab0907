//! A search that is under way, as its caller sees it.

use std::sync::Arc;
use std::time::Duration;
use std::{fmt, thread};

use super::shared::Shared;
use super::{Outcome, Prover, Stop, worker};
use crate::rewriting::Problem;

/// A search on threads of its own. Dropping it stops them. It prints as its [`Progress`].
///
/// The caller never waits for those threads, so the limit on time holds even while one is inside a
/// long step. They end, and free their memory, shortly after the search does.
pub struct Run(Arc<Shared>);

/// How far a [`Run`] has come. It prints as one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The time since the search started.
    pub elapsed: Duration,
    /// The work so far, as [`Prover::max_work`] counts it.
    pub work: u64,
    /// The number of attempts that run side by side. Each is one method on one system.
    pub attempts: usize,
    /// The bytes that those attempts hold.
    pub memory: usize,
    /// The states of the largest match-bound automaton.
    pub states: u64,
}

impl Run {
    pub(super) fn start(prover: &Prover, problem: &Problem) -> Self {
        let shared = Arc::new(Shared::new(prover, problem));
        shared.or_fault(|| shared.start_search());
        let all_cores = || thread::available_parallelism().map_or(1, usize::from);
        let threads = prover.threads.unwrap_or_else(all_cores);
        let spawn = |_: &usize| {
            let shared = shared.clone();
            !shared.has_finished()
                && thread::Builder::new().spawn(move || worker::work(&shared)).is_ok()
        };
        if (0..threads).take_while(spawn).count() == 0 {
            worker::work(&shared);
        }
        Run(shared)
    }

    /// Waits until there is a proof or a limit is reached.
    pub fn wait(self) -> Outcome {
        while !self.is_over_within(Duration::from_secs(3600)) {}
        self.stop(Stop::Timeout)
    }

    /// Waits at most `patience`, and tells whether the search is over, so that [`wait`](Self::wait)
    /// returns at once.
    pub fn is_over_within(&self, patience: Duration) -> bool {
        self.0.wait_for_outcome(patience);
        self.0.is_over()
    }

    /// How far the search has come. Takes time linear in the number of attempts.
    pub fn progress(&self) -> Progress {
        let search = &self.0.lock().search;
        Progress {
            elapsed: self.0.started.elapsed(),
            work: search.stats.work,
            attempts: search.attempts(),
            memory: search.memory(),
            states: search.stats.states,
        }
    }

    /// Lowers the limit on memory to four fifths of what the attempts hold now. They count their
    /// tables alone, so this is for a caller who sees the whole process near its limit. Constant time.
    pub fn shed_memory(&self) {
        let search = &mut self.0.lock().search;
        search.memory_limit = search.memory_limit.min(search.memory() / 5 * 4);
    }

    /// Ends the search for `reason`, unless it has ended, and returns at once.
    pub fn stop(self, reason: Stop) -> Outcome {
        let mut state = self.0.lock();
        self.0.finish(&mut state, Err(reason));
        state.outcome.take().expect("a search that is over has an outcome until it is taken here")
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        self.0.finish(&mut self.0.lock(), Err(Stop::Interrupted));
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.progress().fmt(f)
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Progress { attempts, memory, states, .. } = self;
        write!(f, "{attempts} attempts in {} MiB, largest automaton {states} states", memory >> 20)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::prover::Method;

    #[test]
    fn the_workers_leave_no_attempt_for_the_caller_to_free() {
        let endless = "aaabaaaa -> aaaaaaabaaab".parse().unwrap();
        let run = Prover::new().method(Method::Rfc).threads(2).max_work(20_000).start(&endless);
        while Arc::strong_count(&run.0) > 1 {
            assert!(run.progress().elapsed < Duration::from_secs(120), "the workers hang");
            thread::yield_now();
        }
        assert_eq!(run.progress().attempts, 0);
        assert_eq!(run.wait().stop(), Some(Stop::Work));
    }
}
