//! Weights of a semiring that is chosen at run time.
//!
//! A caller names a [`SemiringKind`], and gives and gets a [`Weight`]. Inside, a [`WeightType`] says
//! which type of [`semiring`](crate::semiring) is in use, and a [`Code`] is a value of that type.

mod kind;
mod packed;
mod types;
mod weight;

pub use kind::SemiringKind;
pub(super) use packed::{Coded, Packed};
pub(super) use types::{Code, WeightType};
pub use weight::Weight;
