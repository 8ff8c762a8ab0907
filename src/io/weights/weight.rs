//! A weight as a caller sees it.

use std::fmt;

use crate::semiring::FuzzyF64;

/// A weight of any built-in semiring. Numbers and `bool` convert into it.
///
/// A graph takes each variant that has a value in its semiring, so `2.0` will do for 2. It gives back
/// the variant that its semiring computes in. It prints with the fewest digits that read back the same.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Weight {
    /// A weight of the Boolean semiring. It prints as `0` or `1`.
    Bool(bool),
    /// An exact number.
    Whole(i128),
    /// A float. The infinities are floats also among whole weights.
    Float(f64),
    /// A result that does not fit in 64 bits, or a star that has no sum. No edge can be given it.
    Overflow,
}

impl Weight {
    /// The nearest float, or `None` for an overflow.
    pub fn to_f64(self) -> Option<f64> {
        match self {
            Self::Bool(truth) => Some(u8::from(truth).into()),
            Self::Whole(number) => Some(number as f64),
            Self::Float(number) => Some(number),
            Self::Overflow => None,
        }
    }

    /// The number, if it is whole. A float from 2⁶³ on does not count as whole.
    pub(super) fn to_whole(self) -> Option<i128> {
        match self {
            Self::Bool(truth) => Some(truth.into()),
            Self::Whole(number) => Some(number),
            Self::Float(number) => {
                let whole = number as i64;
                (whole as f64 == number && number.abs() < i64::MAX as f64).then_some(whole.into())
            }
            Self::Overflow => None,
        }
    }

    /// Whether this is a finite number that only a float can hold.
    pub(in crate::io) fn is_decimal(self) -> bool {
        matches!(self, Self::Float(number) if number.is_finite() && self.to_whole().is_none())
    }
}

macro_rules! from {
    ($($variant:ident: $($type:ty),*;)*) => {$($(
        impl From<$type> for Weight {
            fn from(value: $type) -> Self {
                Weight::$variant(value.into())
            }
        }
    )*)*};
}

from! {
    Bool: bool;
    Whole: i32, i64, i128, u32, u64;
    Float: f64;
}

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Bool(truth) => u8::from(truth).fmt(f),
            Self::Whole(number) => number.fmt(f),
            // `FuzzyF64` holds each float but NaN, and prints it as all semirings do.
            Self::Float(number) => match FuzzyF64::new(number) {
                Some(number) => number.fmt(f),
                None => f.pad("NaN"),
            },
            Self::Overflow => f.pad("overflow"),
        }
    }
}
