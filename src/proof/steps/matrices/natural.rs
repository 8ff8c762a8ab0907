//! The order for natural matrices.
//!
//! A vector is greater than another if its first component is, and no other is less. That is well
//! founded. A rule whose first constant falls lowers each vector, and a map keeps the decrease if
//! its corner is at least 1.

use std::fmt;

use super::Reach;
use super::maps::{Entry, Maps};
use crate::proof::steps::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Natural(pub u128);

impl Entry for Natural {
    const ZERO: Self = Natural(0);
    const ONE: Self = Natural(1);

    fn plus_product(self, a: Self, b: Self) -> Option<Self> {
        self.0.checked_add(a.0.checked_mul(b.0)?).map(Natural)
    }
}

impl fmt::Display for Natural {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// Verifies that the maps are admissible and that no rule increases. Returns for each rule whether
/// it decreases.
pub(super) fn check(
    maps: &Maps<Natural>,
    system: &System,
    reach: Reach,
    meter: &mut Meter,
) -> Result<Vec<bool>, Fault> {
    maps.admit(|rows| reach == Reach::Front || rows[0][0] >= Natural::ONE)?;
    let first_constant = maps.dimension();
    maps.compare(system, meter, |entries| entries[first_constant].lhs > entries[first_constant].rhs)
}

pub(super) fn explain(
    maps: &Maps<Natural>,
    stage: &Stage,
    removed: &[u32],
    page: &mut Explanation,
) {
    maps.explain(stage, removed, "Where it says >, the top right entry falls:", page);
}
