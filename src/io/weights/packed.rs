//! One semiring that stands for several, so that the engine is compiled three times and not twelve.
//!
//! The engine is generic over its weights, and each instance takes many seconds to compile. A
//! [`Packed`] weight is a bare [`Code`], and each of its operations forwards to the [`WeightType`] that
//! is *active* on the current thread. The type cannot travel in the weight: that would enlarge each
//! stored entry, and [`Semiring::one`] has no argument to take it from. `graph::AnyAutomaton` activates
//! its type each time it hands out its automaton, which is the only way to reach packed weights.

use std::cell::Cell;

use super::types::with_type;
use super::{Code, WeightType};
use crate::Semiring;
use crate::semiring::{Boolean, ScaledReal, Selective};

thread_local! {
    static ACTIVE: Cell<WeightType> = const { Cell::new(WeightType::Boolean) };
}

impl WeightType {
    /// Makes packed weights compute in this type on this thread, until another type is activated.
    #[inline]
    pub fn activate(self) {
        ACTIVE.set(self);
    }
}

/// A weight of the active type, which has to be selective exactly if `SELECTIVE` is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Packed<const SELECTIVE: bool>(Code);

/// Each method has to be forwarded, also those that the trait has a default for.
impl<const SELECTIVE: bool> Semiring for Packed<SELECTIVE> {
    const SELECTIVE: bool = SELECTIVE;

    #[inline]
    fn zero() -> Self {
        Packed(Code::ZERO)
    }

    #[inline(never)]
    fn one() -> Self {
        Packed(ACTIVE.get().one())
    }

    #[inline(never)]
    fn plus(&self, other: &Self) -> Self {
        Packed(with_type!(ACTIVE.get(), W => Code::of(W::plus(&self.0.get(), &other.0.get()))))
    }

    #[inline(never)]
    fn times(&self, other: &Self) -> Self {
        Packed(with_type!(ACTIVE.get(), W => Code::of(W::times(&self.0.get(), &other.0.get()))))
    }

    #[inline(never)]
    fn difference(&self, old: &Self) -> Option<Self> {
        with_type!(ACTIVE.get(), W => W::difference(&self.0.get(), &old.0.get()).map(Code::of))
            .map(Packed)
    }

    #[inline(never)]
    fn without(&self, term: &Self) -> Option<Self> {
        with_type!(ACTIVE.get(), W => W::without(&self.0.get(), &term.0.get()).map(Code::of))
            .map(Packed)
    }

    #[inline(never)]
    fn divergent() -> Option<Self> {
        with_type!(ACTIVE.get(), W => W::divergent().map(Code::of)).map(Packed)
    }

    #[inline(never)]
    fn to_scaled_real(&self) -> Option<ScaledReal> {
        with_type!(ACTIVE.get(), W => W::to_scaled_real(&self.0.get()))
    }

    #[inline(never)]
    fn from_scaled_real(number: ScaledReal) -> Option<Self> {
        with_type!(ACTIVE.get(), W => W::from_scaled_real(number).map(Code::of)).map(Packed)
    }

    #[inline(never)]
    fn is_overflow(&self) -> bool {
        with_type!(ACTIVE.get(), W => W::is_overflow(&self.0.get()))
    }
}

impl Selective for Packed<true> {}

/// One of the three types of weight that the engine is compiled for.
pub trait Coded: Semiring {
    fn from_code(code: Code) -> Self;

    fn code(&self) -> Code;
}

/// It takes one byte and not eight, and its closures are stored in their own way.
impl Coded for Boolean {
    fn from_code(code: Code) -> Self {
        code.get()
    }

    fn code(&self) -> Code {
        Code::of(*self)
    }
}

impl<const SELECTIVE: bool> Coded for Packed<SELECTIVE> {
    fn from_code(code: Code) -> Self {
        Packed(code)
    }

    fn code(&self) -> Code {
        self.0
    }
}

/// A packed weight is saved in the form of the active type.
#[cfg(feature = "serde")]
mod saved {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::{ACTIVE, Code, Packed, WeightType, with_type};

    impl<const SELECTIVE: bool> Serialize for Packed<SELECTIVE> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            with_type!(ACTIVE.get(), W => self.0.get::<W>().serialize(serializer))
        }
    }

    impl<'de, const SELECTIVE: bool> Deserialize<'de> for Packed<SELECTIVE> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            with_type!(ACTIVE.get(), W => W::deserialize(deserializer).map(Code::of)).map(Packed)
        }
    }
}
