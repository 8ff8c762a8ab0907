//! The twelve types of weight behind the nine semirings, and conversions from and to them.

use std::str::FromStr;

use super::{SemiringKind, Weight};
use crate::Semiring;
use crate::io::Error;
use crate::semiring::bits::Bits;
use crate::semiring::{
    Arctic, ArcticF64, Boolean, Fuzzy, FuzzyF64, Integer, Log, Natural, ParseWeightError, Real,
    Tropical, TropicalF64, Viterbi,
};

/// Names one type of [`semiring`](crate::semiring).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum WeightType {
    Boolean,
    Natural,
    Integer,
    Fuzzy,
    Tropical,
    Arctic,
    FuzzyF64,
    TropicalF64,
    ArcticF64,
    Real,
    Viterbi,
    Log,
}

/// `with_type!(weight_type, W => body)` evaluates `body` with `W` as the type that is named.
macro_rules! with_type {
    ($type:expr, $W:ident => $body:expr) => {
        with_type!($type, $W => $body; Boolean Natural Integer Fuzzy Tropical Arctic FuzzyF64
            TropicalF64 ArcticF64 Real Viterbi Log)
    };
    ($type:expr, $W:ident => $body:expr; $($name:ident)*) => {
        match $type {$(
            WeightType::$name => {
                type $W = crate::semiring::$name;
                $body
            }
        )*}
    };
}
pub(super) use with_type;

/// A weight without its type: its bits, XOR those of the type's zero. So zero has one code in all types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Code(pub(super) u64);

impl Code {
    pub const ZERO: Code = Code(0);

    #[inline]
    pub(super) fn of<W: Semiring + Bits>(weight: W) -> Self {
        Code(weight.to_bits() ^ W::zero().to_bits())
    }

    /// The weight. `W` has to be the type that the code was made from.
    #[inline]
    pub(super) fn get<W: Semiring + Bits>(self) -> W {
        W::from_bits(self.0 ^ W::zero().to_bits())
    }
}

impl WeightType {
    /// The type that a graph starts with.
    pub fn of(kind: SemiringKind) -> Self {
        match kind {
            SemiringKind::Boolean => Self::Boolean,
            SemiringKind::Natural => Self::Natural,
            SemiringKind::Integer => Self::Integer,
            SemiringKind::Fuzzy => Self::Fuzzy,
            SemiringKind::Tropical => Self::Tropical,
            SemiringKind::Arctic => Self::Arctic,
            SemiringKind::Real => Self::Real,
            SemiringKind::Viterbi => Self::Viterbi,
            SemiringKind::Log => Self::Log,
        }
    }

    pub fn kind(self) -> SemiringKind {
        let has_type = |&kind: &SemiringKind| {
            Self::of(kind) == self || Self::of(kind).with_decimals() == Some(self)
        };
        SemiringKind::ALL.iter().copied().find(has_type).expect("each type has a semiring")
    }

    /// The type that takes over from this one once a weight has decimals, if there is one.
    pub fn with_decimals(self) -> Option<Self> {
        match self {
            Self::Fuzzy => Some(Self::FuzzyF64),
            Self::Tropical => Some(Self::TropicalF64),
            Self::Arctic => Some(Self::ArcticF64),
            _ => None,
        }
    }

    pub fn is_selective(self) -> bool {
        with_type!(self, W => W::SELECTIVE)
    }

    pub fn one(self) -> Code {
        with_type!(self, W => Code::of(W::one()))
    }

    pub fn decode(self, code: Code) -> Weight {
        with_type!(self, W => code.get::<W>().to_weight())
    }

    pub fn encode(self, weight: Weight) -> Result<Code, Error> {
        // The infinities among whole weights, and all errors, are left to the type's parser.
        let code = with_type!(self, W => W::from_weight(weight).map(Code::of));
        code.map_or_else(|| self.parse(&weight.to_string()), Ok)
    }

    /// Reads the weight of a row, where none at all is one.
    pub fn parse(self, text: &str) -> Result<Code, Error> {
        let code = match self {
            _ if text.is_empty() => Ok(self.one()),
            Self::Boolean => parse_truth(text).map(Code::of),
            _ => with_type!(self, W => W::from_str(text).map(Code::of)),
        };
        code.map_err(|cause| Error::Weight { text: text.into(), cause })
    }

    /// The code in this type of floats for the weight of an edge in a type of whole numbers.
    pub fn convert(self, code: Code, whole: WeightType) -> Code {
        self.encode(whole.decode(code)).expect("each whole weight of an edge has a nearest float")
    }
}

/// Any number but 0 is true.
fn parse_truth(text: &str) -> Result<Boolean, ParseWeightError> {
    let number = || Ok(Boolean(text.parse::<FuzzyF64>()?.get() != Some(0.0)));
    text.parse().or_else(|_| number())
}

/// A type of weight that converts from and to a [`Weight`].
trait Number: Semiring {
    /// `None` if the weight is none of the type's ordinary numbers.
    fn from_weight(weight: Weight) -> Option<Self>;

    fn to_weight(self) -> Weight;
}

impl Number for Boolean {
    fn from_weight(weight: Weight) -> Option<Self> {
        weight.to_f64().filter(|number| !number.is_nan()).map(|number| Boolean(number != 0.0))
    }

    fn to_weight(self) -> Weight {
        Weight::Bool(self.0)
    }
}

impl Number for Viterbi {
    fn from_weight(weight: Weight) -> Option<Self> {
        Self::new(weight.to_f64()?)
    }

    fn to_weight(self) -> Weight {
        Weight::Float(self.get())
    }
}

/// Each type is listed with the sign of the infinity that is its zero, if it has one.
macro_rules! numbers {
    (whole: $($whole:ident $whole_sign:literal),*; floats: $($float:ident $float_sign:literal),*) => {
        $(impl Number for $whole {
            fn from_weight(weight: Weight) -> Option<Self> {
                Self::new(weight.to_whole()?.try_into().ok()?).get().map(Self::new)
            }

            fn to_weight(self) -> Weight {
                self.get().map_or_else(|| special(self, $whole_sign), Weight::from)
            }
        })*
        $(impl Number for $float {
            fn from_weight(weight: Weight) -> Option<Self> {
                Self::new(weight.to_f64()?)
            }

            fn to_weight(self) -> Weight {
                self.get().map_or_else(|| special(self, $float_sign), Weight::from)
            }
        })*
    };
}

numbers! {
    whole: Natural 1.0, Integer 1.0, Tropical 1.0, Arctic -1.0, Fuzzy -1.0;
    floats: Real 1.0, Log 1.0, TropicalF64 1.0, ArcticF64 -1.0, FuzzyF64 -1.0
}

/// A weight that is no number: an overflow, the infinity that is zero, or the opposite infinity.
fn special(weight: impl Semiring, sign_of_zero: f64) -> Weight {
    if weight.is_overflow() {
        return Weight::Overflow;
    }
    Weight::Float(f64::INFINITY * if weight.is_zero() { sign_of_zero } else { -sign_of_zero })
}
