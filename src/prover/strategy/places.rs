//! The problems on which an entry is worth trying. None of this bears on soundness.
//!
//! These run under the workers' lock, so each takes next to no time.

use crate::methods::tuning::labelling;
use crate::methods::tuning::tiling::MAX_NESTED;
use crate::proof::steps::context_closure::CONTEXT_CLOSURE;
use crate::proof::steps::labelling::LABEL_WEIGHTS;
use crate::proof::steps::strip::STRIP;
use crate::proof::steps::swap_sides::SWAP_SIDES;
use crate::proof::steps::tiling::{FULL_TILING, OVERLAP_TILING, RFC_TILING, ROOT_LABELLING};
use crate::prover::route::Subproblem;

pub(super) fn anywhere(_: &Subproblem) -> bool {
    true
}

pub(super) fn on_rules(problem: &Subproblem) -> bool {
    !problem.system.is_pairs()
}

pub(super) fn on_pairs(problem: &Subproblem) -> bool {
    problem.system.is_pairs()
}

/// The user's own rules, or some of them. A loop after a branch would be a loop there too.
pub(super) fn on_own_rules(problem: &Subproblem) -> bool {
    problem.route.branches.is_empty()
}

pub(super) fn on_relative_rules(problem: &Subproblem) -> bool {
    on_rules(problem) && problem.system.has_weak_rule()
}

/// Where there are no dependency pairs to do better.
pub(super) fn on_relative_rules_or_cycles(problem: &Subproblem) -> bool {
    on_relative_rules(problem) || problem.system.is_on_cycles()
}

fn tilings(problem: &Subproblem) -> usize {
    problem.route.branches_by(&[
        &FULL_TILING,
        &ROOT_LABELLING,
        &RFC_TILING,
        &OVERLAP_TILING,
        &LABEL_WEIGHTS,
    ])
}

pub(super) fn on_rules_to_tile(problem: &Subproblem) -> bool {
    on_rules(problem) && tilings(problem) < MAX_NESTED
}

pub(super) fn on_few_labels(problem: &Subproblem) -> bool {
    tilings(problem) < labelling::MAX_NESTED
}

/// Labels that bring no gain at once are worth one try.
pub(super) fn on_rules_to_label(problem: &Subproblem) -> bool {
    on_rules(problem) && tilings(problem) == 0
}

/// Relative problems and pairs, for which forward closures are not enough.
pub(super) fn on_weak_rules_to_tile(problem: &Subproblem) -> bool {
    problem.system.has_weak_rule() && tilings(problem) < MAX_NESTED
}

/// Stripping, closing and swapping undo each other and tiling, so a route has one of them, first.
pub(super) fn on_unchanged_rules(problem: &Subproblem) -> bool {
    let changes = problem.route.branches_by(&[&STRIP, &CONTEXT_CLOSURE, &SWAP_SIDES]);
    on_rules(problem) && changes + tilings(problem) == 0
}
