//! What the search needs to know of a kind of interpretation.

use crate::methods::interpretations::sat::{Bit, Bound, Formula};
use crate::proof::steps::matrices::Orientation;
use crate::proof::{Meter, Step};
use crate::rewriting::System;

/// Where a letter can stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Plain,
    /// At the front of a side of a dependency pair, and nowhere else.
    Mark,
}

/// One kind of monotone maps, at one size, as unknowns in a formula.
pub(crate) trait Domain: Copy + Send {
    /// The map of a letter or of a word.
    type Map: Send;

    /// Whether a product that starts with a mark takes far fewer clauses than another.
    const MARKS_ARE_CHEAP: bool;

    /// About how many clauses [`compose`](Self::compose) makes, if the outer map has this role.
    fn clauses(&self, outer: Role) -> u64;

    /// An unknown map, of those that a letter may have.
    fn letter(&self, formula: &mut Formula, role: Role) -> Self::Map;

    /// The map of the empty word.
    fn identity(&self, formula: &mut Formula) -> Self::Map;

    /// A bound on `outer` after `inner`, which are exact or bounds of the same direction.
    fn compose(
        &self,
        formula: &mut Formula,
        bound: Bound,
        outer: &Self::Map,
        inner: &Self::Map,
    ) -> Self::Map;

    /// Requires that a rule with these sides does not increase.
    fn require_at_least(&self, formula: &mut Formula, lhs: &Self::Map, rhs: &Self::Map);

    /// Requires that a rule with these sides decreases, if `removed` holds.
    fn require_greater_if(
        &self,
        formula: &mut Formula,
        removed: Bit,
        lhs: &Self::Map,
        rhs: &Self::Map,
    );

    /// The proof step for the formula's solution, with all rules that are [`removable`] by it.
    fn solution(
        &self,
        formula: &Formula,
        letters: &[Self::Map],
        system: &System,
    ) -> Option<Solution>;
}

pub(crate) struct Solution {
    pub step: Step,
    /// The rules that the step removes, in ascending order.
    pub removed: Vec<u32>,
}

/// The rules that some maps can remove. They may be more than the formula claims, since that knows
/// only bounds. For the same reason a left side may be too great for the checker: then `None`.
pub(super) fn removable(maps: &impl Orientation, system: &System) -> Option<Vec<u32>> {
    let decreases = maps.decreases(system, &mut Meter::endless()).ok()?;
    let goes = |&rule: &usize| decreases[rule] && !(system.is_pairs() && system.rules[rule].weak);
    Some((0..decreases.len()).filter(goes).map(|rule| rule as u32).collect())
}
