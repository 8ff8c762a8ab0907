//! The real numbers, as floats.

use core::{fmt, str::FromStr};

use super::float::Float;
use super::{ParseWeightError, ScaledReal, Semiring};

/// A sum over paths in floats, such as a total probability: + across paths, × along a path.
///
/// Results are rounded. They are never found by subtracting, so no edit leaves a remainder behind,
/// and a graph without edges has no entries. A result beyond the range of `f64` is
/// [`OVERFLOW`](Self::OVERFLOW), and one below about `5e-324` is zero: see [`Log`](super::Log).
///
/// A star has its sum wherever the series converges absolutely. The relative error is at most about
/// `1e-9 + 1e-14 * n`, where `n` is the mean number of edges of the paths, by weight. With negative
/// weights it is relative to the sum of the absolute values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Real(
    #[cfg_attr(feature = "serde", serde(deserialize_with = "deserialize"))] pub(super) Float,
);

impl Real {
    /// A number that was lost to overflow, or the sum of a series that diverges. Written `overflow`.
    pub const OVERFLOW: Self = Real(Float::INFINITY);

    /// The weight `number`, or `None` if it is NaN or infinite.
    pub const fn new(number: f64) -> Option<Self> {
        if number.is_finite() { Some(Real(Float::of(number))) } else { None }
    }

    /// The number, or `None` after an overflow.
    pub fn get(self) -> Option<f64> {
        (!self.is_overflow()).then_some(self.0.get())
    }
}

impl Semiring for Real {
    #[inline]
    fn zero() -> Self {
        Real(Float::ZERO)
    }

    #[inline]
    fn one() -> Self {
        Real(Float::ONE)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Self::new(self.0.get() + other.0.get()).unwrap_or(Self::OVERFLOW)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::zero();
        }
        Self::new(self.0.get() * other.0.get()).unwrap_or(Self::OVERFLOW)
    }

    /// No difference of floats is exact, so each entry that an edit touches is summed again from its terms.
    #[inline]
    fn difference(&self, _old: &Self) -> Option<Self> {
        None
    }

    #[inline]
    fn divergent() -> Option<Self> {
        Some(Self::OVERFLOW)
    }

    fn to_scaled_real(&self) -> Option<ScaledReal> {
        self.get().map(ScaledReal::new)
    }

    fn from_scaled_real(number: ScaledReal) -> Option<Self> {
        Self::new(number.get())
    }

    #[inline]
    fn is_overflow(&self) -> bool {
        *self == Self::OVERFLOW
    }
}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_overflow() { f.pad("overflow") } else { fmt::Display::fmt(&self.0, f) }
    }
}

impl FromStr for Real {
    type Err = ParseWeightError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Float::parse(text, "a finite number", Self::new)
    }
}

#[cfg(feature = "serde")]
fn deserialize<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Float, D::Error> {
    super::float::deserialize_within(deserializer, f64::MIN..=f64::INFINITY, "a finite number")
}
