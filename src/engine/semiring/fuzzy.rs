//! The fuzzy semiring.

use core::{fmt, str::FromStr};

use super::families::max_min_semiring;
use super::{ParseWeightError, Selective, Semiring, text};

/// The width of the widest path: max across paths, min along a path. It cannot overflow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Fuzzy(pub(super) i64);

impl Fuzzy {
    /// The width of no path, and the semiring's zero. Written `-inf`.
    pub const MINUS_INFINITY: Self = Fuzzy(i64::MIN);
    /// The width of the empty path, and the semiring's one. Written `inf`.
    pub const INFINITY: Self = Fuzzy(i64::MAX);

    /// The weight `width`. `i64::MIN` and `i64::MAX` are the infinities.
    pub const fn new(width: i64) -> Self {
        Fuzzy(width)
    }

    /// The width, or `None` if it is infinite.
    pub fn get(self) -> Option<i64> {
        (Self::MINUS_INFINITY < self && self < Self::INFINITY).then_some(self.0)
    }
}

max_min_semiring!(Fuzzy);

impl fmt::Display for Fuzzy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::write(f, self.get(), if self.is_zero() { "-inf" } else { "inf" })
    }
}

impl FromStr for Fuzzy {
    type Err = ParseWeightError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text::is_infinity(text) {
            Ok(Self::INFINITY)
        } else if text::is_minus_infinity(text) {
            Ok(Self::MINUS_INFINITY)
        } else {
            text::number(text, "a whole number, inf or -inf", |n| Fuzzy(n).get().map(Fuzzy))
        }
    }
}
