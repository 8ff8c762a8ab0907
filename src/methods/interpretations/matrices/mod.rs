//! Rule removal by interpretations that a SAT solver finds.
//!
//! Each letter gets an unknown monotone map, and a word the composition of its letters. The formula
//! says that no rule increases and that some rule decreases. For `ab -> ba`, one solution is
//! `a(x) = 2x` and `b(x) = x + 1`, since `2x + 2 > 2x + 1`.
//!
//! A [`Domain`](domain::Domain) is one kind of maps at one size, and names its source. The
//! [`plan`] says which products make the rules' sides, an [`encoding`] is one formula, and the
//! [`ladder`] shares the time among the sizes. On a problem of dependency pairs the maps need not
//! keep a decrease, and only pairs are removed.

mod arctic;
mod domain;
mod encoding;
mod ladder;
mod matrix;
mod natural;
mod periodic;
mod plan;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use crate::methods::Attempt;
use crate::methods::tuning::interpretations as sizes;
use crate::rewriting::{Kind, System};
use arctic::Arctic;
use ladder::Ladder;
use natural::Natural;
use periodic::Periodic;

/// Natural matrices. On cycles they are compared by their traces.
pub(crate) fn natural(system: &Arc<System>) -> Option<impl Attempt + use<>> {
    let kind = system.kind;
    let sizes = match kind {
        Kind::Strings => sizes::NATURAL,
        Kind::Pairs(_) | Kind::Cycles => sizes::NATURAL_ON_PAIRS_OR_CYCLES,
    };
    Ladder::new(system, sizes.iter().map(|&size| Natural { size, kind }))
}

/// Arctic matrices without negative entries.
pub(crate) fn arctic(system: &Arc<System>) -> Option<impl Attempt + use<>> {
    Ladder::new(system, sizes::ARCTIC.iter().map(|&size| Arctic { size, kind: system.kind }))
}

/// Arctic matrices with negative entries too.
pub(crate) fn below_zero(system: &Arc<System>) -> Option<impl Attempt + use<>> {
    Ladder::new(system, sizes::BELOW_ZERO.iter().map(|&size| Arctic { size, kind: system.kind }))
}

/// Quasi-periodic functions.
pub(crate) fn periodic(system: &Arc<System>) -> Option<impl Attempt + use<>> {
    Ladder::new(system, sizes::PERIODIC.iter().map(|&size| Periodic { size, kind: system.kind }))
}
