//! What each thread does: take a task, run one slice of its attempt, and report.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::Stop;
use super::advance::Advance;
use super::route::Subproblem;
use super::search::{Finding, Report, Task};
use super::shared::Shared;
use super::strategy::{Context, Side, Variant};
use crate::methods::{Attempt, Budget, GaveUp, SliceResult};
use crate::proof::steps::mirror::{MIRROR, Mirror};
use crate::proof::{Fault, Meter, Step};

pub(super) fn work(shared: &Shared) {
    shared.or_fault(|| {
        while let Some(task) = shared.next_task() {
            shared.report(&mut run_slice(shared, task));
        }
    });
    // A fallback brings the end forward, and the caller may still be waiting for the old one.
    shared.finish(&mut shared.lock(), Err(Stop::Timeout));
    // Freeing a large tree takes seconds. Left where it is, that could fall to the caller.
    let tree = shared.lock().search.take_tree();
    drop(tree);
}

/// Runs a task. A bug in its method ends that attempt alone.
pub(super) fn run_slice(shared: &Shared, task: Task) -> Report {
    let Task { goal, variant, problem, attempt, slice } = task;
    let mut report = Report::new(goal, variant, attempt);
    let stop = || shared.is_over();
    let mut budget = Budget::new(slice, &stop);
    match catch_unwind(AssertUnwindSafe(|| resume(shared, &problem, &mut budget, &mut report))) {
        Ok(Ok(goes_on)) => report.goes_on = goes_on,
        // It was cut short by the end of the search, which says nothing of the attempt.
        Ok(Err(_)) if stop() => shared.finish(&mut shared.lock(), Err(Stop::Timeout)),
        Ok(Err(fault)) => report.fault = Some(format!("{fault:?}")),
        Err(_) => report.fault = Some("it crashed".into()),
    }
    report.work = budget.spent().max(1);
    report
}

/// Resumes the attempt in `report`, or builds it first. Tells whether it goes on.
fn resume(
    shared: &Shared,
    problem: &Subproblem,
    budget: &mut Budget,
    report: &mut Report,
) -> Result<bool, Fault> {
    let variant = report.variant;
    if report.attempt.is_none() {
        report.attempt = build(shared, problem, variant);
        report.is_first = report.attempt.is_some();
        budget.spend(problem.system.size() as u64);
    }
    let Some(attempt) = &mut report.attempt else { return Ok(false) };
    let progress = attempt.resume(budget);
    report.automaton = attempt.stats();
    let (steps, is_offer) = match progress {
        SliceResult::Paused => return Ok(true),
        SliceResult::GaveUp(reason) => {
            report.gave_up = Some(match reason {
                GaveUp::Exhausted => Stop::Exhausted,
                GaveUp::States => Stop::States,
                GaveUp::Height => Stop::Height,
            });
            return Ok(false);
        }
        SliceResult::Found(steps) => (steps, false),
        SliceResult::Offered(steps) => (steps, true),
    };
    let (steps, stop) = (on_written_problem(steps, variant.side), || shared.is_over());
    let advance = Advance::new(problem, steps, Some(variant), &mut Meter::new(&stop))?;
    report.finding = advance.map(|mut advance| {
        // Steps that lose a verdict cannot take the place of the problem, unless they settle it.
        let is_equivalent = !is_offer && advance.passes == problem.route.wanted;
        if is_equivalent || advance.remaining.is_empty() {
            return Finding::Replacement(advance);
        }
        advance.remaining.iter_mut().for_each(|it| it.route.branches.push(variant.entry));
        let fingerprint = advance.fingerprint();
        Finding::Offer(advance, fingerprint)
    });
    Ok(is_offer)
}

/// A new attempt, unless its technique is unsound or useless on the problem.
fn build(shared: &Shared, problem: &Subproblem, variant: Variant) -> Option<Box<dyn Attempt>> {
    let problem = match variant.side {
        Side::Written => problem,
        Side::Mirrored => &Subproblem {
            route: problem.route_after(&MIRROR)?,
            system: Arc::new(problem.system.mirrored()),
        },
    };
    if !problem.admits(variant.entry.technique) {
        return None;
    }
    (variant.entry.build)(&Context { system: &problem.system, prover: &shared.prover })
}

/// Puts a mirror step before the steps that were found for a mirror image.
fn on_written_problem(mut steps: Vec<Step>, side: Side) -> Vec<Step> {
    match (side, steps.first()) {
        (Side::Written, _) => {}
        // Two mirrors cancel.
        (Side::Mirrored, Some(Step::Mirror(_))) => drop(steps.remove(0)),
        (Side::Mirrored, _) => steps.insert(0, Mirror {}.into()),
    }
    steps
}
