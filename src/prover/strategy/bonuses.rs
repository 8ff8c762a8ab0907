//! How a problem and its route shift the shares of the table.

use super::{Entry, Side, Variant};
use crate::proof::Technique;
use crate::proof::steps::context_closure::CONTEXT_CLOSURE;
use crate::proof::steps::dependency_pairs::DEPENDENCY_PAIRS;
use crate::proof::steps::labelling::LABEL_WEIGHTS;
use crate::proof::steps::loops::LOOP;
use crate::proof::steps::matrices::{ARCTIC, BELOW_ZERO, NATURAL};
use crate::proof::steps::patterns::PATTERNS;
use crate::proof::steps::tiling::ROOT_LABELLING;
use crate::proof::steps::transport::TRANSPORT;
use crate::prover::route::Subproblem;

/// A factor for the share of an attempt.
pub(super) struct Bonus {
    pub name: &'static str,
    pub factor: u64,
    /// The last argument is the entry whose steps have just left the problem.
    pub applies: fn(&Subproblem, Variant, Option<&Entry>) -> bool,
}

/// They pay on hard problems. Without all three, 8 of the 42 hardest that were compared get no answer,
/// and the others take 1.4 times the work. Without any one, 1 or 2 of a sample of 400 are lost.
pub(super) static BONUSES: [Bonus; 3] = [
    // A method that has just removed rules often removes more.
    Bonus { name: "winner bonus", factor: 4, applies: |_, it, winner| winner == Some(it.entry) },
    // On a few rules, match-bounds and tilings succeed at once or not at all.
    Bonus { name: "small-system bonus", factor: 3, applies: suits_small_system },
    // A branch is mostly taken for the sake of a few methods.
    Bonus { name: "follow-up bonus", factor: 4, applies: follows_up },
];

/// The hard problems of the TPDB that interpretations settle have up to eight rules.
const SMALL_SYSTEM: usize = 10;

fn suits_small_system(problem: &Subproblem, variant: Variant, _: Option<&Entry>) -> bool {
    let suited =
        [&DEPENDENCY_PAIRS, &CONTEXT_CLOSURE, &ROOT_LABELLING, &LOOP, &TRANSPORT, &PATTERNS];
    problem.system.rules.len() <= SMALL_SYSTEM && suited.contains(&variant.entry.technique)
}

/// The technique of a branch, and those that it is taken for.
static FOLLOW_UPS: [(&Technique, &[&Technique]); 3] = [
    (&CONTEXT_CLOSURE, &[&DEPENDENCY_PAIRS, &ARCTIC, &BELOW_ZERO]),
    (&ROOT_LABELLING, &[&DEPENDENCY_PAIRS]),
    (&LABEL_WEIGHTS, &[&DEPENDENCY_PAIRS, &NATURAL]),
];

/// Only on the problem as written, since the branch is offered on both sides itself.
fn follows_up(problem: &Subproblem, Variant { entry, side }: Variant, _: Option<&Entry>) -> bool {
    let last = problem.route.branches.last().map(|branch| branch.technique);
    let favoured = FOLLOW_UPS.iter().find(|(branch, _)| Some(*branch) == last);
    side == Side::Written && favoured.is_some_and(|(_, all)| all.contains(&entry.technique))
}

/// The entry that settles most of the large systems, in a fraction of the time that it takes all the
/// others to start. Without its head start none of 400 is lost, but they take 1.3 times the work.
pub(super) const FAVOURITE: &str = "RFC match-bounds";

/// The work during which an entry's share is raised. The favourite gets 0.2 ms for each rule of the
/// user's problem, and 20 ms at most. Most completions that end on many rules do so within that.
pub(super) fn head_start(problem: &Subproblem, entry: &Entry) -> u64 {
    let has_one = entry.name == FAVOURITE && problem.route.branches.is_empty();
    if has_one { 20_000 * problem.system.rules.len().min(100) as u64 } else { 0 }
}
