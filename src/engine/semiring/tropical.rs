//! The tropical semiring.

use core::{fmt, str::FromStr};

use super::{ParseWeightError, Selective, Semiring, text};

/// The cost of the cheapest path: min across paths, + along a path. Costs may be negative.
///
/// A result that is a number is exact. A cost outside `±(i64::MAX - 1)` is one of two overflows:
///
/// - A sum above the range is known to be higher than every number. It loses to any path whose
///   cost fits, and shows only where there is none.
/// - [`OVERFLOW`](Self::OVERFLOW) could be the cheapest of all, and so is all that is computed from
///   it. It is a sum below the range, or a negative cost added to a sum above it.
///
/// ```
/// use matchbound::{Semiring, semiring::Tropical};
///
/// let too_high = Tropical::new(1 << 62).times(&Tropical::new(1 << 62));
/// assert!(too_high.is_overflow());
/// assert_eq!(too_high.plus(&Tropical::new(2)), Tropical::new(2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Tropical(pub(super) i64);

impl Tropical {
    /// The cost of no path, and the semiring's zero. Written `inf`.
    pub const INFINITY: Self = Tropical(i64::MAX);
    /// A cost that was lost to overflow. Written `overflow`.
    pub const OVERFLOW: Self = Tropical(i64::MIN);
    /// Some finite cost above the range. It has the one bit pattern that is left.
    const TOO_HIGH: Self = Tropical(i64::MIN + 1);

    /// The weight `cost`, or [`OVERFLOW`](Self::OVERFLOW) if it is out of range.
    #[inline]
    pub const fn new(cost: i64) -> Self {
        if cost.unsigned_abs() < i64::MAX as u64 { Tropical(cost) } else { Self::OVERFLOW }
    }

    /// The cost, or `None` if it is infinite or has overflowed.
    #[inline]
    pub fn get(self) -> Option<i64> {
        (self != Self::INFINITY && !self.is_overflow()).then_some(self.0)
    }
}

impl Semiring for Tropical {
    const SELECTIVE: bool = true;

    #[inline]
    fn zero() -> Self {
        Self::INFINITY
    }

    #[inline]
    fn one() -> Self {
        Tropical(0)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        let (low, high) = (Tropical(self.0.min(other.0)), Tropical(self.0.max(other.0)));
        if low == Self::TOO_HIGH && high != Self::INFINITY { high } else { low }
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        let never_lowers = |cost: &Self| cost.0 >= 0 || *cost == Self::TOO_HIGH;
        match self.get().zip(other.get()).map(|(a, b)| a.saturating_add(b)) {
            Some(i64::MAX) => Self::TOO_HIGH,
            Some(sum) => Self::new(sum),
            None if self.is_zero() || other.is_zero() => Self::INFINITY,
            None if never_lowers(self) && never_lowers(other) => Self::TOO_HIGH,
            None => Self::OVERFLOW,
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

impl Selective for Tropical {}

impl fmt::Display for Tropical {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::write(f, self.get(), if self.is_zero() { "inf" } else { "overflow" })
    }
}

impl FromStr for Tropical {
    type Err = ParseWeightError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text::is_infinity(text) {
            return Ok(Self::INFINITY);
        }
        text::number(text, "a whole number or inf", |n| Self::new(n).get().map(Self::new))
    }
}
