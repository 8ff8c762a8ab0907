//! How the size of a problem shifts the shares of the table.

use super::Entry;
use crate::proof::Technique;
use crate::proof::steps::context_closure::CONTEXT_CLOSURE;
use crate::proof::steps::dependency_pairs::DEPENDENCY_PAIRS;
use crate::proof::steps::loops::LOOP;
use crate::proof::steps::patterns::PATTERNS;
use crate::proof::steps::tiling::ROOT_LABELLING;
use crate::proof::steps::transport::TRANSPORT;
use crate::prover::route::Subproblem;
use crate::prover::tuning::search::{
    HEAD_START_PER_RULE, LONGEST_HEAD_START, SMALL_BONUS, SMALL_SYSTEM,
};

/// On a few rules, match-bounds and tilings succeed at once or not at all. What is left is settled
/// by these, if by anything.
static FOR_SMALL_SYSTEMS: &[&Technique] =
    &[&DEPENDENCY_PAIRS, &CONTEXT_CLOSURE, &ROOT_LABELLING, &LOOP, &TRANSPORT, &PATTERNS];

/// The entry that settles most of the large systems, in a fraction of the time that it takes all the
/// others to start.
pub(super) const FAVOURITE: &str = "RFC match-bounds";

/// The factor for the share of an entry on a problem.
pub(super) fn size_bonus(problem: &Subproblem, entry: &Entry) -> u64 {
    let is_small = problem.system.rules.len() <= SMALL_SYSTEM;
    if is_small && FOR_SMALL_SYSTEMS.contains(&entry.technique) { SMALL_BONUS } else { 1 }
}

/// The work during which an entry's share is multiplied by `HEAD_START_BONUS`.
pub(super) fn head_start(problem: &Subproblem, entry: &Entry) -> u64 {
    if entry.name != FAVOURITE || !problem.route.branches.is_empty() {
        return 0;
    }
    (HEAD_START_PER_RULE * problem.system.rules.len() as u64).min(LONGEST_HEAD_START)
}
