//! The tropical semiring over floats.

use core::{fmt, str::FromStr};

use super::float::Float;
use super::{ParseWeightError, Selective, Semiring};

/// [`Tropical`](super::Tropical) with decimals: min across paths, + along a path.
///
/// A sum is rounded, so its last digits depend on the order of its terms. A sum beyond the range of
/// `f64` overflows as in `Tropical`: one that is too high loses to any number.
///
/// ```
/// use matchbound::{Semiring, semiring::TropicalF64};
///
/// let [walk, train] = [2.5, 10.25].map(|cost| TropicalF64::new(cost).unwrap());
/// assert_eq!(walk.times(&train).get(), Some(12.75));
/// assert_eq!(TropicalF64::new(f64::NAN), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct TropicalF64(pub(super) Float);

impl TropicalF64 {
    /// The cost of no path, and the semiring's zero. Written `inf`.
    pub const INFINITY: Self = TropicalF64(Float::INFINITY);
    /// A cost that was lost to overflow, or that falls without end. Written `overflow`.
    pub const OVERFLOW: Self = TropicalF64(Float::MINUS_INFINITY);
    /// Some finite cost from `f64::MAX` on.
    const TOO_HIGH: Self = TropicalF64(Float::MAX);

    /// The weight `cost`, or `None` for NaN, minus infinity and `f64::MAX`.
    pub const fn new(cost: f64) -> Option<Self> {
        if cost >= f64::MIN && cost != f64::MAX { Some(TropicalF64(Float::of(cost))) } else { None }
    }

    /// The cost with its sign flipped, which is how `ArcticF64` sees it.
    pub(super) fn negated(self) -> Float {
        Float::of(-self.0.get())
    }

    /// The inverse of [`negated`](Self::negated).
    #[cfg(feature = "serde")]
    pub(super) fn from_negated(gain: Float) -> Self {
        TropicalF64(Float::of(-gain.get()))
    }

    /// The cost, or `None` if it is infinite or has overflowed.
    pub fn get(self) -> Option<f64> {
        (!self.is_zero() && !self.is_overflow()).then_some(self.0.get())
    }
}

impl Semiring for TropicalF64 {
    const SELECTIVE: bool = true;

    #[inline]
    fn zero() -> Self {
        Self::INFINITY
    }

    #[inline]
    fn one() -> Self {
        TropicalF64(Float::ZERO)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        TropicalF64(self.0.min(other.0))
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        let (low, high) = (self.0.min(other.0), self.0.max(other.0));
        if high == Float::INFINITY {
            Self::INFINITY
        } else if high == Self::TOO_HIGH.0 && low < Float::ZERO {
            Self::OVERFLOW
        } else {
            TropicalF64(Float::of(low.get() + high.get()).min(Self::TOO_HIGH.0))
        }
    }

    #[inline]
    fn divergent() -> Option<Self> {
        Some(Self::OVERFLOW)
    }

    #[inline]
    fn is_overflow(&self) -> bool {
        *self == Self::OVERFLOW || *self == Self::TOO_HIGH
    }
}

impl Selective for TropicalF64 {}

impl fmt::Display for TropicalF64 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_overflow() { f.pad("overflow") } else { fmt::Display::fmt(&self.0, f) }
    }
}

impl FromStr for TropicalF64 {
    type Err = ParseWeightError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Float::parse(text, "a number or inf", Self::new)
    }
}
