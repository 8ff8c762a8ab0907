//! The natural numbers.

use core::{fmt, str::FromStr};

use super::{ParseWeightError, Semiring, text};

/// A count of paths: + across paths, × along a path.
///
/// All numbers from `u64::MAX` on are the one weight [`OVERFLOW`](Self::OVERFLOW). The laws hold
/// with it, so every other result is exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Natural(pub(super) u64);

impl Natural {
    /// A number that is too large. Written `overflow`.
    pub const OVERFLOW: Self = Natural(u64::MAX);

    /// The weight `count`.
    pub const fn new(count: u64) -> Self {
        Natural(count)
    }

    /// The number, or `None` after an overflow.
    pub fn get(self) -> Option<u64> {
        (self != Self::OVERFLOW).then_some(self.0)
    }
}

impl Semiring for Natural {
    #[inline]
    fn zero() -> Self {
        Natural(0)
    }

    #[inline]
    fn one() -> Self {
        Natural(1)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Natural(self.0.saturating_add(other.0))
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Natural(self.0.saturating_mul(other.0))
    }

    #[inline]
    fn difference(&self, old: &Self) -> Option<Self> {
        self.0.checked_sub(old.0).map(Natural)
    }

    #[inline]
    fn without(&self, term: &Self) -> Option<Self> {
        self.get()?.checked_sub(term.0).map(Natural)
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

impl fmt::Display for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::write(f, self.get(), "overflow")
    }
}

impl FromStr for Natural {
    type Err = ParseWeightError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text::number(text, "a whole number from 0 on", |n| Natural(n).get().map(Natural))
    }
}
