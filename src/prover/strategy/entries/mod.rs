//! The table of the strategy: one entry for each kind of attempt, in one file for each family.

mod bounds;
mod derivations;
mod direct;
mod interpretations;
mod labels;

use super::{Context, Entry, Method, Share};
use crate::methods::Attempt;

/// Of attempts that are due together, the one from the earlier entry runs first.
pub(super) fn all() -> impl Iterator<Item = &'static Entry> {
    [
        direct::ENTRIES,
        labels::ENTRIES,
        bounds::ENTRIES,
        interpretations::ENTRIES,
        derivations::ENTRIES,
    ]
    .into_iter()
    .flatten()
}

fn boxed(attempt: impl Attempt + 'static) -> Option<Box<dyn Attempt>> {
    Some(Box::new(attempt))
}
