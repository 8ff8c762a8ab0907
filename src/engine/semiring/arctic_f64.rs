//! The arctic semiring over floats.

use core::{fmt, str::FromStr};

use super::families::max_plus_semiring;
use super::float::Float;
use super::{ParseWeightError, Selective, Semiring, TropicalF64};

/// [`Arctic`](super::Arctic) with decimals: max across paths, + along a path.
///
/// It is [`TropicalF64`] with the sign flipped, and rounds and overflows alike.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ArcticF64(pub(super) TropicalF64);

impl ArcticF64 {
    /// The gain of no path, and the semiring's zero. Written `-inf`.
    pub const MINUS_INFINITY: Self = ArcticF64(TropicalF64::INFINITY);
    /// A gain that was lost to overflow, or that grows without end. Written `overflow`.
    pub const OVERFLOW: Self = ArcticF64(TropicalF64::OVERFLOW);

    /// The weight `gain`, or `None` for NaN, infinity and `f64::MIN`.
    pub const fn new(gain: f64) -> Option<Self> {
        match TropicalF64::new(-gain) {
            Some(cost) => Some(ArcticF64(cost)),
            None => None,
        }
    }

    /// The gain, or `None` if it is infinite or has overflowed.
    pub fn get(self) -> Option<f64> {
        self.0.get().map(|_| self.0.negated().get())
    }
}

max_plus_semiring!(ArcticF64);

impl fmt::Display for ArcticF64 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_overflow() { f.pad("overflow") } else { fmt::Display::fmt(&self.0.negated(), f) }
    }
}

impl FromStr for ArcticF64 {
    type Err = ParseWeightError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Float::parse(text, "a number or -inf", Self::new)
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for ArcticF64 {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.negated().serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for ArcticF64 {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Float::deserialize(deserializer).map(|gain| ArcticF64(TropicalF64::from_negated(gain)))
    }
}
