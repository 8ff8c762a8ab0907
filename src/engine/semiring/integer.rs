//! The ring of integers.

use core::{fmt, str::FromStr};

use super::{ParseWeightError, Semiring, text};

/// A signed count of paths. A ring, so deletions travel as negative deltas.
///
/// A result outside `±i64::MAX` is [`OVERFLOW`](Self::OVERFLOW), and so is all that is computed
/// from it. A result that is a number is exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Integer(pub(super) i64);

impl Integer {
    /// A number that was lost to overflow. Written `overflow`.
    pub const OVERFLOW: Self = Integer(i64::MIN);

    /// The weight `number`. `i64::MIN` is out of range, and gives [`OVERFLOW`](Self::OVERFLOW).
    pub const fn new(number: i64) -> Self {
        Integer(number)
    }

    /// The number, or `None` after an overflow.
    #[inline]
    pub fn get(self) -> Option<i64> {
        (self != Self::OVERFLOW).then_some(self.0)
    }

    #[inline]
    fn combine(self, other: Self, checked: impl FnOnce(i64, i64) -> Option<i64>) -> Self {
        let numbers = self.get().zip(other.get());
        numbers.and_then(|(a, b)| checked(a, b)).map_or(Self::OVERFLOW, Integer)
    }
}

impl Semiring for Integer {
    #[inline]
    fn zero() -> Self {
        Integer(0)
    }

    #[inline]
    fn one() -> Self {
        Integer(1)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        self.combine(*other, i64::checked_add)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        if self.0 == 0 || other.0 == 0 {
            Integer(0)
        } else {
            self.combine(*other, i64::checked_mul)
        }
    }

    #[inline]
    fn difference(&self, old: &Self) -> Option<Self> {
        self.combine(*old, i64::checked_sub).get().map(Integer)
    }

    #[inline]
    fn divergent() -> Option<Self> {
        Some(Self::OVERFLOW)
    }

    #[inline]
    fn is_overflow(&self) -> bool {
        *self == Self::OVERFLOW
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::write(f, self.get(), "overflow")
    }
}

impl FromStr for Integer {
    type Err = ParseWeightError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text::number(text, "a whole number", |n| Integer(n).get().map(Integer))
    }
}
