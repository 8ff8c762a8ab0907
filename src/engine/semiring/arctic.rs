//! The arctic semiring.

use core::{fmt, str::FromStr};

use super::families::max_plus_semiring;
use super::{ParseWeightError, Selective, Semiring, Tropical, text};

/// The gain of the best path: max across paths, + along a path.
///
/// It is [`Tropical`] with the sign flipped, and has the same range and the same overflows: a sum
/// below the range loses to any path whose gain fits.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Arctic(pub(super) Tropical);

impl Arctic {
    /// The gain of no path, and the semiring's zero. Written `-inf`.
    pub const MINUS_INFINITY: Self = Arctic(Tropical::INFINITY);
    /// A gain that was lost to overflow. Written `overflow`.
    pub const OVERFLOW: Self = Arctic(Tropical::OVERFLOW);

    /// The weight `gain`, or [`OVERFLOW`](Self::OVERFLOW) if it is out of range.
    pub const fn new(gain: i64) -> Self {
        Arctic(Tropical::new(gain.saturating_neg()))
    }

    /// The gain, or `None` if it is infinite or has overflowed.
    pub fn get(self) -> Option<i64> {
        self.0.get().map(|cost| -cost)
    }
}

max_plus_semiring!(Arctic);

impl fmt::Display for Arctic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::write(f, self.get(), if self.is_zero() { "-inf" } else { "overflow" })
    }
}

impl FromStr for Arctic {
    type Err = ParseWeightError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text::is_minus_infinity(text) {
            return Ok(Self::MINUS_INFINITY);
        }
        text::number(text, "a whole number or -inf", |n| Self::new(n).get().map(Self::new))
    }
}
