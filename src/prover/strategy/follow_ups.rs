//! The methods for whose sake a branch is taken. Shares multiply along a route, so without a bonus
//! next to nothing would be left for them.

use super::{Entry, Side};
use crate::proof::Technique;
use crate::proof::steps::context_closure::CONTEXT_CLOSURE;
use crate::proof::steps::dependency_pairs::DEPENDENCY_PAIRS;
use crate::proof::steps::labelling::LABEL_WEIGHTS;
use crate::proof::steps::matrices::{ARCTIC, BELOW_ZERO, NATURAL};
use crate::proof::steps::tiling::ROOT_LABELLING;
use crate::prover::route::Subproblem;
use crate::prover::tuning::search::FOLLOW_UP_BONUS;

struct FollowUp {
    branch: &'static Technique,
    /// Only as written, since the branch is tried on both sides itself.
    favours: &'static [&'static Technique],
}

static FOLLOW_UPS: &[FollowUp] = &[
    FollowUp { branch: &CONTEXT_CLOSURE, favours: &[&DEPENDENCY_PAIRS, &ARCTIC, &BELOW_ZERO] },
    FollowUp { branch: &ROOT_LABELLING, favours: &[&DEPENDENCY_PAIRS] },
    FollowUp { branch: &LABEL_WEIGHTS, favours: &[&DEPENDENCY_PAIRS, &NATURAL] },
];

/// The factor for the share of an entry on a problem.
pub(super) fn bonus(problem: &Subproblem, entry: &Entry, side: Side) -> u64 {
    let Some(last) = problem.route.branches.last() else { return 1 };
    let favours = |follow_up: &FollowUp| {
        follow_up.branch == last.technique && follow_up.favours.contains(&entry.technique)
    };
    if side == Side::Written && FOLLOW_UPS.iter().any(favours) { FOLLOW_UP_BONUS } else { 1 }
}
