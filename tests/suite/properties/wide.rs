//! The oracle's own arithmetic, in 128 bits. It shares no operation with the semirings under test.

use matchbound::Semiring;
use matchbound::semiring::{Arctic, Boolean, Fuzzy, Integer, Natural, Tropical};

use super::custom::{Shortest, Square};

/// A semiring under test, with the one in which the oracle computes for it.
pub trait Widen: Semiring {
    type Wide: Star;

    fn widen(&self) -> Self::Wide;

    /// The same number, or an overflow if it does not fit.
    fn narrow(wide: &Self::Wide) -> Self;

    /// Whether the engine may give this weight where the oracle has `wide`.
    fn agrees(&self, wide: &Self::Wide) -> bool {
        let expected = Self::narrow(wide);
        *self == expected || (self.is_overflow() && expected.is_overflow())
    }
}

/// A semiring of the oracle.
pub trait Star: Semiring + std::fmt::Debug {
    /// 1 + x + x² + …
    fn star(&self) -> Self;

    /// The weight of a difference.
    fn unless(&self, other: &Self) -> Self {
        if other.is_zero() { self.clone() } else { Self::zero() }
    }
}

macro_rules! wide_semiring {
    ($(#[$doc:meta])* $name:ident, zero: $zero:expr, one: $one:expr, plus: $plus:expr, times: $times:expr) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq)]
        pub struct $name(pub i128);

        impl Semiring for $name {
            fn zero() -> Self {
                $name($zero)
            }

            fn one() -> Self {
                $name($one)
            }

            fn plus(&self, other: &Self) -> Self {
                $name($plus(self.0, other.0))
            }

            fn times(&self, other: &Self) -> Self {
                $name($times(self.0, other.0))
            }
        }
    };
}

pub const INFINITY: i128 = i128::MAX;

wide_semiring!(MinPlus, zero: INFINITY, one: 0, plus: i128::min, times: add_costs);
wide_semiring!(MaxMin, zero: -INFINITY, one: INFINITY, plus: i128::max, times: i128::min);
wide_semiring!(Count, zero: 0, one: 1, plus: i128::saturating_add, times: i128::saturating_mul);

fn add_costs(a: i128, b: i128) -> i128 {
    match (a.min(b), a.max(b)) {
        (_, INFINITY) => INFINITY,
        (low, _) if low == -INFINITY => -INFINITY,
        _ => a + b,
    }
}

impl Star for MinPlus {
    fn star(&self) -> Self {
        MinPlus(if self.0 < 0 { -INFINITY } else { 0 })
    }
}

impl Star for MaxMin {
    fn star(&self) -> Self {
        Self::one()
    }
}

impl Star for Count {
    fn star(&self) -> Self {
        Count(if self.0 == 0 { 1 } else { INFINITY })
    }
}

/// A sum of signed numbers, with what is known of its terms.
#[derive(Clone, Debug, PartialEq)]
pub struct Signed {
    /// Modulo 2¹²⁸. A result that fits in 64 bits is right however large its terms were.
    sum: i128,
    terms: Count,
    has_negative_term: bool,
}

impl Semiring for Signed {
    fn zero() -> Self {
        Signed { sum: 0, terms: Count(0), has_negative_term: false }
    }

    fn one() -> Self {
        Signed { sum: 1, terms: Count(1), has_negative_term: false }
    }

    fn plus(&self, other: &Self) -> Self {
        Signed {
            sum: self.sum.wrapping_add(other.sum),
            terms: self.terms.plus(&other.terms),
            has_negative_term: self.has_negative_term || other.has_negative_term,
        }
    }

    fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::zero();
        }
        let (sum, terms) = (self.sum.wrapping_mul(other.sum), self.terms.times(&other.terms));
        Signed { sum, terms, ..self.plus(other) }
    }
}

impl Star for Signed {
    fn star(&self) -> Self {
        Signed { sum: 1, terms: self.terms.star(), ..*self }
    }

    fn unless(&self, other: &Self) -> Self {
        match (other.terms.0, other.has_negative_term) {
            // Whether these cancel is open, so the result is too.
            (INFINITY, true) => self.times(other),
            (INFINITY, false) => Self::zero(),
            _ if other.sum == 0 => self.clone(),
            _ => Self::zero(),
        }
    }
}

impl Widen for Boolean {
    type Wide = Count;

    fn widen(&self) -> Count {
        Count(self.0.into())
    }

    fn narrow(wide: &Count) -> Self {
        Boolean(wide.0 > 0)
    }
}

impl Widen for Natural {
    type Wide = Count;

    fn widen(&self) -> Count {
        Count(self.get().unwrap_or(u64::MAX).into())
    }

    fn narrow(wide: &Count) -> Self {
        wide.0.try_into().map_or(Natural::OVERFLOW, Natural::new)
    }
}

impl Widen for Integer {
    type Wide = Signed;

    /// A result that is a number does not depend on an overflowed edge, so any value will do.
    fn widen(&self) -> Signed {
        let sum = self.get().map_or((1 << 64) + 1, i128::from);
        Signed { sum, terms: Count((sum != 0).into()), has_negative_term: sum < 0 }
    }

    fn narrow(wide: &Signed) -> Self {
        let sum = i64::try_from(wide.sum).ok().filter(|_| wide.terms.0 != INFINITY);
        sum.map_or(Integer::OVERFLOW, Integer::new)
    }

    /// Infinitely many terms of both signs have no sum, but they may cancel before they reach a cycle.
    fn agrees(&self, wide: &Signed) -> bool {
        *self == Self::narrow(wide) || (wide.terms.0 == INFINITY && wide.has_negative_term)
    }
}

impl Widen for Fuzzy {
    type Wide = MaxMin;

    fn widen(&self) -> MaxMin {
        MaxMin(self.get().map_or(if self.is_zero() { -INFINITY } else { INFINITY }, i128::from))
    }

    fn narrow(wide: &MaxMin) -> Self {
        Fuzzy::new(wide.0.clamp(i64::MIN.into(), i64::MAX.into()) as i64)
    }
}

impl Widen for Tropical {
    type Wide = MinPlus;

    fn widen(&self) -> MinPlus {
        assert!(!self.is_overflow());
        MinPlus(self.get().map_or(INFINITY, i128::from))
    }

    fn narrow(wide: &MinPlus) -> Self {
        match wide.0 {
            INFINITY => Tropical::INFINITY,
            cost => cost.try_into().map_or(Tropical::OVERFLOW, Tropical::new),
        }
    }
}

impl Widen for Arctic {
    type Wide = MinPlus;

    fn widen(&self) -> MinPlus {
        assert!(!self.is_overflow());
        MinPlus(self.get().map_or(INFINITY, |gain| -i128::from(gain)))
    }

    fn narrow(wide: &MinPlus) -> Self {
        match wide.0 {
            INFINITY => Arctic::MINUS_INFINITY,
            cost => (-cost).try_into().map_or(Arctic::OVERFLOW, Arctic::new),
        }
    }
}

/// The tests' own semirings cannot overflow.
macro_rules! its_own_oracle {
    ($($name:ident),*) => {$(
        impl Widen for $name {
            type Wide = $name;

            fn widen(&self) -> $name {
                self.clone()
            }

            fn narrow(wide: &$name) -> Self {
                wide.clone()
            }
        }
    )*};
}

its_own_oracle!(Square, Shortest);
