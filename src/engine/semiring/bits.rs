//! The built-in weights as 64 plain bits, so that one type can hold any of them.

use super::float::Float;
use super::{
    Arctic, ArcticF64, Boolean, Fuzzy, FuzzyF64, Integer, Log, Natural, Real, Tropical,
    TropicalF64, Viterbi,
};

/// A value that 64 bits hold. Two values are equal exactly if their bits are.
pub(crate) trait Bits {
    fn to_bits(self) -> u64;

    /// The value that [`to_bits`](Self::to_bits) gave these bits for.
    fn from_bits(bits: u64) -> Self;
}

macro_rules! bits {
    ($($type:ident: |$value:ident| $to:expr, |$bits:ident| $from:expr;)*) => {$(
        impl Bits for $type {
            #[inline]
            fn to_bits(self) -> u64 {
                let $value = self;
                $to
            }

            #[inline]
            fn from_bits($bits: u64) -> Self {
                $from
            }
        }
    )*};
    ($($wrapper:ident),*) => {
        bits!($($wrapper: |value| value.0.to_bits(), |bits| $wrapper(Bits::from_bits(bits));)*);
    };
}

bits! {
    bool: |value| value.into(), |bits| bits != 0;
    u64: |value| value, |bits| bits;
    i64: |value| value.cast_unsigned(), |bits| bits.cast_signed();
    f64: |value| f64::to_bits(value), |bits| f64::from_bits(bits);
}
bits!(Boolean, Natural, Integer, Tropical, Arctic, Fuzzy);
bits!(Float, TropicalF64, ArcticF64, FuzzyF64, Real, Viterbi, Log);
