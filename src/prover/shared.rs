//! What the caller and the workers share: the search behind one lock, and how it starts and ends.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::advance::Advance;
use super::certified::{CpfLimits, Fallback};
use super::route::Subproblem;
use super::search::{Report, Search, Status, Task};
use super::strategy::Strategy;
use super::{Outcome, Prover, Stop};
use crate::proof::steps::mirror::Mirror;
use crate::proof::{Meter, Proof};
use crate::rewriting::Problem;

pub(super) struct Shared {
    pub prover: Prover,
    problem: Problem,
    pub started: Instant,
    /// Set with `State::outcome`, for those who do not hold the lock.
    finished: AtomicBool,
    /// The search ends so many microseconds before its timeout.
    reserve: AtomicU64,
    state: Mutex<State>,
    /// Tells the workers of a new task, or of the end.
    wakes_workers: Condvar,
    /// Tells the caller of the end.
    wakes_caller: Condvar,
}

pub(super) struct State {
    pub search: Search,
    fallback: Option<Fallback>,
    pub outcome: Option<Outcome>,
}

impl Shared {
    pub fn new(prover: &Prover, problem: &Problem) -> Self {
        let started = Instant::now();
        let search = Search::new(Strategy::new(prover), prover.memory_limit());
        Shared {
            prover: prover.clone(),
            problem: problem.clone(),
            started,
            finished: AtomicBool::new(false),
            reserve: AtomicU64::new(0),
            state: Mutex::new(State { search, fallback: None, outcome: None }),
            wakes_workers: Condvar::new(),
            wakes_caller: Condvar::new(),
        }
    }

    pub fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn has_finished(&self) -> bool {
        self.finished.load(Relaxed)
    }

    pub fn is_over(&self) -> bool {
        self.has_finished() || self.time_left().is_zero()
    }

    fn time_left(&self) -> Duration {
        let reserve = Duration::from_micros(self.reserve.load(Relaxed));
        self.prover.timeout.saturating_sub(self.started.elapsed() + reserve)
    }

    /// Waits for the end of the search, but no longer than `patience` or the time that is left.
    pub fn wait_for_outcome(&self, patience: Duration) {
        let longest = patience.min(self.time_left());
        drop(self.wakes_caller.wait_timeout_while(self.lock(), longest, |it| it.outcome.is_none()));
    }

    /// Runs `work`. A panic in it ends the search with [`Stop::Fault`].
    pub fn or_fault(&self, work: impl FnOnce()) {
        if catch_unwind(AssertUnwindSafe(work)).is_err() {
            let mut state = self.lock();
            state.search.faults.push("the checker or the scheduler failed: it crashed".into());
            self.finish(&mut state, Err(Stop::Fault));
        }
    }

    /// Starts the search from the problem, or from its mirror image if that is asked for.
    pub fn start_search(&self) {
        let cpf_limits = || CpfLimits::new(&self.problem.system, self.lock().fallback.as_ref());
        let root = Subproblem::root(&self.problem, self.prover.cpf_only.then(cpf_limits));
        let steps = if self.prover.mirror { vec![Mirror {}.into()] } else { Vec::new() };
        let opening = Advance::new(&root, steps, None, &mut Meter::endless());
        let mut state = self.lock();
        let status = match opening {
            Ok(Some(opening)) => state.search.start(opening),
            _ => Status::Failed,
        };
        self.act_on(status, state);
    }

    /// Waits for a task. `None` once the search is over.
    pub fn next_task(&self) -> Option<Task> {
        let mut state = self.lock();
        while !self.is_over() {
            if let Some(task) = state.search.take_task() {
                return Some(task);
            }
            state = self.wakes_workers.wait(state).unwrap_or_else(PoisonError::into_inner);
        }
        None
    }

    /// Hands in the result of a task. If that completes a proof, this thread also checks it.
    pub fn report(&self, report: &mut Report) {
        let mut state = self.lock();
        let status = state.search.receive(report);
        // Freeing attempts takes long, so it waits until the lock is released.
        let discarded = state.search.take_discarded();
        self.act_on(status, state);
        drop(discarded);
    }

    /// Ends the search or lets it go on, as the status of its root says. Releases the lock.
    fn act_on(&self, status: Status, mut state: MutexGuard<State>) {
        let search = &state.search;
        match status {
            // While another thread checks a proof, the limit on work must not end the search.
            Status::Open if search.is_open() && search.stats.work >= self.prover.max_work => {
                self.finish(&mut state, Err(Stop::Work));
            }
            Status::Open => self.wakes_workers.notify_all(),
            Status::Failed => {
                let stop = search.stop();
                self.finish(&mut state, Err(stop));
            }
            Status::Settled(whole) => {
                drop(state);
                self.conclude(whole);
            }
        }
    }

    /// Has a whole proof checked. A rejection is a bug in a method, and the search starts again
    /// without the technique at fault.
    fn conclude(&self, whole: Advance) {
        let verdict = whole.verdict().expect("a goal that is settled leaves no problem");
        let proof = Proof::new(self.problem.clone(), verdict, whole.steps);
        let (checking, stop) = (Instant::now(), || self.is_over());
        let checked = match self.prover.check {
            true => proof.replay(self.problem.strategy.as_deref(), &mut Meter::new(&stop)),
            false => Ok(()),
        };
        self.lock().search.stats.check += checking.elapsed();
        let rejection = match checked {
            Ok(()) if self.keep_as_fallback(&proof) => return self.start_search(),
            Ok(()) => {
                let mut state = self.lock();
                for finder in whole.finders {
                    state.search.records.of(finder).is_in_proof = true;
                }
                return self.finish(&mut state, Ok(proof));
            }
            Err(_) if stop() => return,
            Err(rejection) => rejection,
        };
        let mut state = self.lock();
        state.search.faults.push(format!("the check of a proof failed: {rejection}"));
        let technique = rejection.step().map(|index| proof.technique_at(index));
        if technique.is_some_and(|technique| state.search.strategy().ban(technique)) {
            drop(state);
            self.start_search();
        } else {
            self.finish(&mut state, Err(Stop::Fault));
        }
    }

    /// Sets a proof aside if it is too expensive for CeTA, and tells whether it was.
    fn keep_as_fallback(&self, proof: &Proof) -> bool {
        let judge = || Fallback::if_too_expensive(proof, &mut Meter::new(&|| self.is_over()));
        let Some(new) = self.prover.cpf_only.then(judge).flatten() else { return false };
        let mut state = self.lock();
        let fallback = new.or(state.fallback.take());
        self.reserve.store(fallback.writing.as_micros() as u64, Relaxed);
        state.fallback = Some(fallback);
        true
    }

    /// Ends the search, unless it has ended.
    pub fn finish(&self, state: &mut State, result: Result<Proof, Stop>) {
        if !self.finished.swap(true, Relaxed) {
            let fallback = state.fallback.take().map(|fallback| fallback.proof);
            let result = result.or_else(|stop| fallback.ok_or(stop));
            let mut stats = state.search.stats;
            stats.search = self.started.elapsed().saturating_sub(stats.check);
            let (tried, faults) = (state.search.tried(), state.search.faults.clone());
            state.outcome = Some(Outcome { result, tried, faults, stats });
            self.wakes_workers.notify_all();
            self.wakes_caller.notify_all();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::prover::worker::run_slice;

    fn started(prover: Prover) -> Shared {
        let shared = Shared::new(&prover, &"aa -> a".parse().unwrap());
        shared.start_search();
        shared
    }

    #[test]
    fn a_panic_outside_an_attempt_is_a_fault_and_no_timeout() {
        let shared = started(Prover::new());
        shared.or_fault(|| panic!("a bug in the checker"));
        let outcome = shared.lock().outcome.take().unwrap();
        assert_eq!((outcome.stop(), outcome.faults().len()), (Some(Stop::Fault), 1));
    }

    /// This thread plays both workers, in the order that would lose the proof.
    #[test]
    fn the_limit_on_work_spares_a_proof_that_is_being_checked() {
        let shared = started(Prover::new().max_work(1));
        let run_next = || run_slice(&shared, shared.next_task().unwrap());
        let (mut first, mut second) = (run_next(), run_next());
        let status = shared.lock().search.receive(&mut first);
        let Status::Settled(whole) = status else { panic!("weights settle it in one slice") };
        shared.report(&mut second);
        shared.conclude(whole);
        assert_eq!(shared.lock().outcome.take().unwrap().stop(), None);
    }
}
