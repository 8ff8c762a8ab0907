//! What each thread does: take a task, run one slice of it, and report to the board.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, MutexGuard, PoisonError};
use std::time::Instant;

use super::advance::{Advance, Purpose};
use super::fallback::Fallback;
use super::goal::Status;
use super::route::Subproblem;
use super::run::{Shared, State};
use super::strategy::{Context, Side};
use super::task::{News, Report, Task};
use super::{Stats, Stop};
use crate::methods::{Attempt, Budget, GaveUp, Progress};
use crate::proof::steps::mirror::{MIRROR, Mirror};
use crate::proof::{Fault, Meter, Proof, Step, Verdict};

/// What happened in a slice, beyond what the tree needs to know.
#[derive(Default)]
struct Slice {
    report: Report,
    /// Whether the attempt was built in this slice.
    is_first: bool,
    automaton: Option<Stats>,
    gave_up: Option<Stop>,
    /// A bug in the method.
    fault: Option<String>,
    /// An attempt that has ended, kept here so that it is freed after the report.
    ended: Option<Box<dyn Attempt>>,
}

/// Starts the search on the problem, or on its mirror image if that is asked for.
pub(super) fn begin(shared: &Shared) {
    let mut first = Subproblem::first(&shared.prover, &shared.problem);
    first.route.allowance = shared.lock().allowance;
    let steps = if shared.prover.mirror { vec![Mirror {}.into()] } else { Vec::new() };
    let opening = Advance::new(&first, steps, Purpose::AnyFormat, &mut Meter::endless());
    let mut state = shared.lock();
    let status = match opening {
        Ok(Some(opening)) => state.board.start(opening),
        _ => Status::Failed,
    };
    act_on(status, shared, state);
}

pub(super) fn work(shared: &Shared) {
    while let Some(mut task) = next_task(shared) {
        let mut slice = Slice::default();
        let stop = || shared.is_over();
        let mut budget = Budget::new(task.slice, &stop);
        let run = AssertUnwindSafe(|| run_slice(shared, &mut task, &mut budget, &mut slice));
        match catch_unwind(run) {
            Ok(Ok(())) => {}
            Ok(Err(_)) if stop() => break,
            Ok(Err(fault)) => slice.fault = Some(format!("{fault:?}")),
            Err(_) => slice.fault = Some("it crashed".into()),
        }
        slice.report.unpaid_choices = task.unpaid_choices;
        slice.report.work = budget.spent().max(1);
        report(shared, &task, &mut slice);
    }
    // A fallback brings the end forward, and the caller may still be waiting for the old one.
    shared.finish(&mut shared.lock(), Err(Stop::Timeout));
    // Freeing a large tree takes seconds. Left where it is, that could fall to the caller.
    let tree = shared.lock().board.take_tree();
    drop(tree);
}

fn next_task(shared: &Shared) -> Option<Task> {
    let mut state = shared.lock();
    while !shared.is_over() {
        if let Some(task) = state.board.take_task() {
            return Some(task);
        }
        state = shared.wakes_workers.wait(state).unwrap_or_else(PoisonError::into_inner);
    }
    None
}

fn run_slice(
    shared: &Shared,
    task: &mut Task,
    budget: &mut Budget,
    slice: &mut Slice,
) -> Result<(), Fault> {
    if task.attempt.is_none() {
        task.attempt = build(shared, task);
        slice.is_first = task.attempt.is_some();
        budget.spend(task.problem.system.size() as u64);
    }
    let Some(mut attempt) = task.attempt.take() else { return Ok(()) };
    let progress = attempt.resume(budget);
    slice.automaton = attempt.stats();
    let goes_on = matches!(progress, Progress::Paused | Progress::Offered(_));
    slice.report.news = match progress {
        Progress::Paused => None,
        Progress::GaveUp(reason) => {
            slice.gave_up = Some(match reason {
                GaveUp::Exhausted => Stop::Exhausted,
                GaveUp::States => Stop::States,
                GaveUp::Height => Stop::Height,
            });
            None
        }
        Progress::Found(steps) => follow(shared, task, steps)?.map(|advance| {
            // Steps that lose a verdict cannot take the place of the problem.
            let loses_nothing = advance.passes == task.problem.route.wanted;
            if loses_nothing { News::Replacement(advance) } else { offer(advance) }
        }),
        Progress::Offered(steps) => follow(shared, task, steps)?.map(offer),
    };
    if goes_on {
        slice.report.attempt = Some(attempt);
    } else {
        slice.ended = Some(attempt);
    }
    Ok(())
}

/// The attempt of a task, unless its line does not apply or does not pay.
fn build(shared: &Shared, task: &Task) -> Option<Box<dyn Attempt>> {
    let problem = match task.side {
        Side::Written => &task.problem,
        Side::Mirrored => &Subproblem {
            route: task.problem.route_after(&MIRROR)?,
            system: Arc::new(task.problem.system.mirrored()),
        },
    };
    if !problem.admits(task.line.technique) {
        return None;
    }
    (task.line.build)(&Context { system: &problem.system, prover: &shared.prover })
}

fn follow(shared: &Shared, task: &Task, mut steps: Vec<Step>) -> Result<Option<Advance>, Fault> {
    match (task.side, steps.first()) {
        (Side::Written, _) => {}
        // Two mirrors cancel.
        (Side::Mirrored, Some(Step::Mirror(_))) => drop(steps.remove(0)),
        (Side::Mirrored, _) => steps.insert(0, Mirror {}.into()),
    }
    let purpose = if shared.prover.cpf_only { Purpose::Cpf } else { Purpose::AnyFormat };
    Advance::new(&task.problem, steps, purpose, &mut Meter::new(&|| shared.is_over()))
}

/// An offer that leaves nothing needs no detour.
fn offer(advance: Advance) -> News {
    if advance.remaining.is_empty() { News::Replacement(advance) } else { News::Offer(advance) }
}

fn report(shared: &Shared, task: &Task, slice: &mut Slice) {
    let mut state = shared.lock();
    let board = &mut state.board;
    let record = board.records.of(task.line, task.side);
    record.systems += usize::from(slice.is_first);
    record.stop = record.stop.max(slice.gave_up);
    if let Some(sizes) = slice.automaton {
        record.states = record.states.max(sizes.states);
        if slice.report.news.is_some() || sizes.states >= board.stats.states {
            board.record_automaton(sizes);
        }
    }
    if let Some(cause) = &slice.fault {
        board.records.of(task.line, task.side).stop = Some(Stop::Fault);
        board.faults.push(format!("{} failed: {cause}", task.line.name));
    }
    let status = board.book(&task.path, &mut slice.report);
    let discarded = board.take_discarded();
    act_on(status, shared, state);
    drop(discarded);
}

/// Ends the search or lets it go on, as the status of the root says. Releases the lock.
fn act_on(status: Status, shared: &Shared, mut state: MutexGuard<State>) {
    match status {
        Status::Open if state.board.stats.work >= shared.prover.max_work => {
            shared.finish(&mut state, Err(Stop::Work));
        }
        Status::Open => shared.wakes_workers.notify_all(),
        Status::Failed => {
            let stop = state.board.stop();
            shared.finish(&mut state, Err(stop));
        }
        Status::Settled(whole) => {
            drop(state);
            let verdict = whole.verdict().expect("a goal that is settled leaves no problem");
            conclude(shared, verdict, whole.steps);
        }
    }
}

/// Has the whole proof checked. A rejection is a bug in a method, and the search starts again
/// without the technique at fault.
fn conclude(shared: &Shared, verdict: Verdict, steps: Vec<Step>) {
    let proof = Proof::new(shared.problem.clone(), verdict, steps);
    let (checking, stop) = (Instant::now(), || shared.is_over());
    let checked = match shared.prover.check {
        true => proof.replay(shared.problem.strategy.as_deref(), &mut Meter::new(&stop)),
        false => Ok(()),
    };
    let mut state = shared.lock();
    state.board.stats.check += checking.elapsed();
    let rejection = match checked {
        Ok(()) if shared.prover.cpf_only => {
            drop(state);
            return conclude_for_ceta(shared, proof);
        }
        Ok(()) => return shared.finish(&mut state, Ok(proof)),
        Err(_) if stop() => return,
        Err(rejection) => rejection,
    };
    state.board.faults.push(format!("the check of a proof failed: {rejection}"));
    match rejection.step().map(|index| proof.technique_at(index)) {
        Some(technique) if !state.board.is_banned(technique) => {
            state.board.ban(technique);
            drop(state);
            begin(shared);
        }
        _ => shared.finish(&mut state, Err(Stop::Fault)),
    }
}

/// Ends the search with a proof that CeTA is expected to finish, and else starts it again.
fn conclude_for_ceta(shared: &Shared, proof: Proof) {
    match Fallback::if_too_dear(&proof, &mut Meter::new(&|| shared.is_over())) {
        None => shared.finish(&mut shared.lock(), Ok(proof)),
        Some(fallback) => {
            shared.keep(&mut shared.lock(), fallback);
            begin(shared);
        }
    }
}
