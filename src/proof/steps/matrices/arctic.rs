//! The order for arctic matrices, whose sum is max and whose product is +.
//!
//! The vectors are those whose first component is a natural number; the others may be any integers
//! or −∞. A map stays among them if its corner or its first constant is at least 0. A vector is
//! greater than another if each component is, or is −∞ in both. The first component makes that well
//! founded, and a rule whose entries all fall in this sense lowers each vector. A map without a
//! constant keeps the decrease, since each term of each maximum falls.
//!
//! On cycles, take the greatest entry on the diagonal of a word's matrix. It is the same for all
//! rotations, is at least the corner and so at least 0, and falls when all entries do.

use std::fmt;

use super::Reach;
use super::maps::{Entry, Maps, Sides};
use crate::proof::steps::prelude::*;

/// An arctic number. `None` is minus infinity, which is the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Arctic(pub Option<i64>);

impl Entry for Arctic {
    const ZERO: Self = Arctic(None);
    const ONE: Self = Arctic(Some(0));

    fn plus_product(self, a: Self, b: Self) -> Option<Self> {
        let (Some(a), Some(b)) = (a.0, b.0) else { return Some(self) };
        Some(self.max(Arctic(Some(a.checked_add(b)?))))
    }
}

impl fmt::Display for Arctic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.0 {
            Some(number) => number.fmt(out),
            None => out.write_str("-∞"),
        }
    }
}

/// Verifies that the maps are admissible and that no rule increases. Returns for each rule whether
/// it decreases.
pub(super) fn check(
    maps: &Maps<Arctic>,
    system: &System,
    reach: Reach,
    meter: &mut Meter,
) -> Result<Vec<bool>, Fault> {
    let constant = maps.dimension();
    maps.admit(|rows| {
        let stays_natural = rows[0][0].max(rows[0][constant]) >= Arctic::ONE;
        let is_linear = rows.iter().all(|row| row[constant] == Arctic::ZERO);
        stays_natural && (reach == Reach::Front || is_linear)
    })?;
    let falls = |entry: &Sides<Arctic>| entry.lhs > entry.rhs || entry.rhs == Arctic::ZERO;
    maps.compare(system, meter, |entries| entries.iter().all(falls))
}

pub(super) fn explain(maps: &Maps<Arctic>, stage: &Stage, removed: &[u32], page: &mut Explanation) {
    page.say("The sum of two entries is their maximum, and their product is their usual sum.");
    maps.explain(stage, removed, "Where it says >, each entry falls or is -∞ on the right:", page);
}
