//! The fuzzy semiring over floats.

use core::{fmt, str::FromStr};

use super::families::max_min_semiring;
use super::float::Float;
use super::{ParseWeightError, Selective, Semiring};

/// [`Fuzzy`](super::Fuzzy) with decimals: max across paths, min along a path. It never rounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct FuzzyF64(pub(super) Float);

impl FuzzyF64 {
    /// The width of no path, and the semiring's zero. Written `-inf`.
    pub const MINUS_INFINITY: Self = FuzzyF64(Float::MINUS_INFINITY);
    /// The width of the empty path, and the semiring's one. Written `inf`.
    pub const INFINITY: Self = FuzzyF64(Float::INFINITY);

    /// The weight `width`, or `None` for NaN.
    pub const fn new(width: f64) -> Option<Self> {
        if width.is_nan() { None } else { Some(FuzzyF64(Float::of(width))) }
    }

    /// The width, or `None` if it is infinite.
    pub fn get(self) -> Option<f64> {
        Some(self.0.get()).filter(|width| width.is_finite())
    }
}

max_min_semiring!(FuzzyF64);

impl fmt::Display for FuzzyF64 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl FromStr for FuzzyF64 {
    type Err = ParseWeightError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Float::parse(text, "a number, inf or -inf", Self::new)
    }
}
