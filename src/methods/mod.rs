//! The search methods, by family. Each is an [`Attempt`]: it takes a system, works in slices of a
//! [`Budget`], and gives proof steps. No method is trusted, since the checker verifies each step.

mod attempt;
pub(crate) mod bounds;
pub(crate) mod interpretations;
pub(crate) mod nontermination;
mod stats;
pub(crate) mod transformations;
pub(crate) mod tuning;

pub(crate) use attempt::{Attempt, Budget, GaveUp, SliceResult};
pub use stats::Stats;
