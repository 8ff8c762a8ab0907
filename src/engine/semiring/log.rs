//! The log semiring.

use core::{fmt, str::FromStr};

use super::float::Float;
use super::{ParseWeightError, ScaledReal, Semiring};

/// A total probability `p`, kept as the cost `-ln p`, as in OpenFst.
///
/// Costs add along a path, and across paths they give `-ln(exp(-a) + exp(-b))`. That is
/// [`Real`](super::Real) for probabilities far too small for a float. Results are rounded, and never
/// found by subtracting. A star has its sum as it has in `Real`.
///
/// ```
/// use matchbound::{Semiring, semiring::Log};
///
/// let tiny = Log::new(2000.0).unwrap();
/// let twice = tiny.plus(&tiny).get().unwrap();
/// assert!((twice - (2000.0 - 2f64.ln())).abs() < 1e-9);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Log(pub(super) Float);

impl Log {
    /// The cost of no path, and the semiring's zero. Written `inf`.
    pub const INFINITY: Self = Log(Float::INFINITY);
    /// A cost below the range of `f64`, or the sum of a series that diverges. Written `overflow`.
    pub const OVERFLOW: Self = Log(Float::MINUS_INFINITY);

    /// The weight `cost`, or `None` for NaN and minus infinity.
    pub const fn new(cost: f64) -> Option<Self> {
        if cost >= f64::MIN { Some(Log(Float::of(cost))) } else { None }
    }

    /// The cost, or `None` if it is infinite or has overflowed.
    pub fn get(self) -> Option<f64> {
        (!self.is_zero() && !self.is_overflow()).then_some(self.0.get())
    }
}

impl Semiring for Log {
    #[inline]
    fn zero() -> Self {
        Self::INFINITY
    }

    #[inline]
    fn one() -> Self {
        Log(Float::ZERO)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        let (low, high) = (self.0.min(other.0), self.0.max(other.0));
        if high == Float::INFINITY || low == Float::MINUS_INFINITY {
            return Log(low);
        }
        // With the larger probability factored out, the exponential is at most 1.
        Log(Float::of(low.get() - libm::log1p(libm::exp(low.get() - high.get()))))
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::INFINITY;
        }
        Log(Float::of(self.0.get() + other.0.get()))
    }

    /// No difference of floats is exact, so each entry that an edit touches is summed again from its terms.
    #[inline]
    fn difference(&self, _old: &Self) -> Option<Self> {
        None
    }

    #[inline]
    fn divergent() -> Option<Self> {
        Some(Self::OVERFLOW)
    }

    fn to_scaled_real(&self) -> Option<ScaledReal> {
        if self.is_zero() { Some(ScaledReal::ZERO) } else { self.get().map(ScaledReal::from_cost) }
    }

    fn from_scaled_real(number: ScaledReal) -> Option<Self> {
        Self::new(number.cost())
    }

    #[inline]
    fn is_overflow(&self) -> bool {
        *self == Self::OVERFLOW
    }
}

impl fmt::Display for Log {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_overflow() { f.pad("overflow") } else { fmt::Display::fmt(&self.0, f) }
    }
}

impl FromStr for Log {
    type Err = ParseWeightError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Float::parse(text, "a number or inf", Self::new)
    }
}
