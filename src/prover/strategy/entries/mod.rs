//! The table of the strategy: one entry for each kind of attempt, in one file for each family.
//!
//! Beside each share is its ablation (docs/scores.md). `4.5%; loses 4 of 22; 4.3×` says that the entry
//! takes 4.5% of all work. Without it, 4 in a sample of 22 problems whose proofs use it get no answer,
//! and the others take 4.3 times the work. An entry for CPF alone has its figures from such runs.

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
