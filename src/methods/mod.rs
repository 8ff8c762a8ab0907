//! The search methods. Each takes a system and a budget, and gives proof steps.

mod attempt;
pub(crate) mod bounds;
pub(crate) mod interpretations;
pub(crate) mod nontermination;
mod stats;
pub(crate) mod transformations;

pub(crate) use attempt::{Attempt, Budget, GaveUp, Progress};
pub use stats::Stats;
