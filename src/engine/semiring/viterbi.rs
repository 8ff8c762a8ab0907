//! The Viterbi semiring.

use core::{fmt, str::FromStr};

use super::float::Float;
use super::{ParseWeightError, Selective, Semiring};

/// The probability of the likeliest path: max across paths, × along a path.
///
/// A product is rounded, and one below about `5e-324` is zero, so that its path is lost. For such
/// paths use [`TropicalF64`](super::TropicalF64) on negated logarithms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Viterbi(
    #[cfg_attr(feature = "serde", serde(deserialize_with = "deserialize"))] pub(super) Float,
);

impl Viterbi {
    /// The weight `probability`, or `None` unless it is from 0 to 1.
    pub const fn new(probability: f64) -> Option<Self> {
        if 0.0 <= probability && probability <= 1.0 {
            Some(Viterbi(Float::of(probability)))
        } else {
            None
        }
    }

    /// The probability.
    pub fn get(self) -> f64 {
        self.0.get()
    }
}

impl Semiring for Viterbi {
    const SELECTIVE: bool = true;

    #[inline]
    fn zero() -> Self {
        Viterbi(Float::ZERO)
    }

    #[inline]
    fn one() -> Self {
        Viterbi(Float::ONE)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        *self.max(other)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Viterbi(Float::of(self.get() * other.get()))
    }
}

impl Selective for Viterbi {}

impl fmt::Display for Viterbi {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl FromStr for Viterbi {
    type Err = ParseWeightError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Float::parse(text, "a number from 0 to 1", Self::new)
    }
}

#[cfg(feature = "serde")]
fn deserialize<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Float, D::Error> {
    super::float::deserialize_within(deserializer, 0.0..=1.0, "a number from 0 to 1")
}
