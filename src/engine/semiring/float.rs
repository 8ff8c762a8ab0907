//! What the semirings over floats share: a number that is never NaN, its text, and its serde form.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::{fmt, ops::Range};

use super::{ParseWeightError, text};

/// An `f64` that is neither NaN nor `-0.0`, so that equality and order are total.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Float(pub(super) f64);

/// The sizes that are written without an exponent. They include each whole number that is exact.
const WRITTEN_OUT: Range<f64> = 1e-5..1e16;

impl Float {
    pub const ZERO: Self = Float(0.0);
    pub const ONE: Self = Float(1.0);
    pub const MAX: Self = Float(f64::MAX);
    pub const INFINITY: Self = Float(f64::INFINITY);
    pub const MINUS_INFINITY: Self = Float(f64::NEG_INFINITY);

    /// A number that is known not to be NaN.
    #[inline]
    pub const fn of(number: f64) -> Self {
        debug_assert!(!number.is_nan());
        // This sum is 0.0 for both zeros.
        Float(number + 0.0)
    }

    #[inline]
    pub const fn get(self) -> f64 {
        self.0
    }

    /// Reads a decimal or an infinity, which `weight` may refuse. A decimal that is too large for a
    /// float is no infinity.
    pub fn parse<W>(
        text: &str,
        expected: &'static str,
        weight: impl FnOnce(f64) -> Option<W>,
    ) -> Result<W, ParseWeightError> {
        let number = match text.parse::<f64>() {
            _ if text::is_infinity(text) => f64::INFINITY,
            _ if text::is_minus_infinity(text) => f64::NEG_INFINITY,
            Ok(number) if number.is_infinite() => {
                return Err(ParseWeightError::out_of_range(expected));
            }
            Ok(number) => number,
            Err(_) => return Err(ParseWeightError::new(expected)),
        };
        weight(number).ok_or(ParseWeightError::new(expected))
    }
}

impl Eq for Float {}

impl Ord for Float {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.partial_cmp(&other.0).unwrap_or(Ordering::Equal)
    }
}

impl PartialOrd for Float {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Float {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_bits().hash(state);
    }
}

/// The fewest digits that read back as the same number.
impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 == 0.0 || WRITTEN_OUT.contains(&self.0.abs()) {
            fmt::Display::fmt(&self.0, f)
        } else {
            fmt::LowerExp::fmt(&self.0, f)
        }
    }
}

impl fmt::Debug for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

/// JSON has no infinities, so in formats for people those are the strings `inf` and `-inf`.
#[cfg(feature = "serde")]
mod saved {
    use core::fmt;

    use serde::de::{Error, Unexpected, Visitor};
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::Float;

    impl Serialize for Float {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            if self.0.is_infinite() && serializer.is_human_readable() {
                serializer.serialize_str(if self.0 > 0.0 { "inf" } else { "-inf" })
            } else {
                serializer.serialize_f64(self.0)
            }
        }
    }

    impl<'de> Deserialize<'de> for Float {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            if deserializer.is_human_readable() {
                deserializer.deserialize_any(NotNan)
            } else {
                deserializer.deserialize_f64(NotNan)
            }
        }
    }

    fn not_nan(number: f64) -> Option<Float> {
        (!number.is_nan()).then(|| Float::of(number))
    }

    struct NotNan;

    impl Visitor<'_> for NotNan {
        type Value = Float;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a number that is not NaN")
        }

        fn visit_f64<E: Error>(self, number: f64) -> Result<Float, E> {
            not_nan(number).ok_or_else(|| E::invalid_value(Unexpected::Float(number), &self))
        }

        fn visit_i64<E: Error>(self, number: i64) -> Result<Float, E> {
            self.visit_f64(number as f64)
        }

        fn visit_u64<E: Error>(self, number: u64) -> Result<Float, E> {
            self.visit_f64(number as f64)
        }

        fn visit_str<E: Error>(self, text: &str) -> Result<Float, E> {
            Float::parse(text, "", not_nan)
                .map_err(|_| E::invalid_value(Unexpected::Str(text), &self))
        }
    }

    /// Reads a float that has to be in `range`.
    pub fn within<'de, D: Deserializer<'de>>(
        deserializer: D,
        range: core::ops::RangeInclusive<f64>,
        expected: &'static str,
    ) -> Result<Float, D::Error> {
        let float = Float::deserialize(deserializer)?;
        if !range.contains(&float.0) {
            return Err(D::Error::invalid_value(Unexpected::Float(float.0), &expected));
        }
        Ok(float)
    }
}

#[cfg(feature = "serde")]
pub(super) use saved::within as deserialize_within;
