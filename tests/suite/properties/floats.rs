//! The oracle's arithmetic for the semirings over floats.
//!
//! Costs are quarters and probabilities are powers of two, so those results are exact in any order.
//! Sums over paths are compared to nine digits.

use matchbound::Semiring;
use matchbound::semiring::{ArcticF64, FuzzyF64, Log, Real, TropicalF64, Viterbi};

use super::wide::{INFINITY, MaxMin, MinPlus, Star, Widen};

fn quarters(number: f64) -> i128 {
    ((4.0 * number) as i128).max(-INFINITY)
}

fn number(quarters: i128) -> f64 {
    quarters as f64 / if quarters.abs() == INFINITY { 0.0 } else { 4.0 }
}

impl Widen for TropicalF64 {
    type Wide = MinPlus;

    fn widen(&self) -> MinPlus {
        MinPlus(self.get().map_or(INFINITY, quarters))
    }

    fn narrow(wide: &MinPlus) -> Self {
        Self::new(number(wide.0)).unwrap_or(Self::OVERFLOW)
    }
}

impl Widen for ArcticF64 {
    type Wide = MinPlus;

    fn widen(&self) -> MinPlus {
        MinPlus(self.get().map_or(INFINITY, |gain| quarters(-gain)))
    }

    fn narrow(wide: &MinPlus) -> Self {
        Self::new(-number(wide.0)).unwrap_or(Self::OVERFLOW)
    }
}

impl Widen for FuzzyF64 {
    type Wide = MaxMin;

    fn widen(&self) -> MaxMin {
        MaxMin(self.get().map_or(if self.is_zero() { -INFINITY } else { INFINITY }, quarters))
    }

    fn narrow(wide: &MaxMin) -> Self {
        Self::new(number(wide.0)).unwrap()
    }
}

/// The cost of a probability is the number of halvings that give it.
impl Widen for Viterbi {
    type Wide = MinPlus;

    fn widen(&self) -> MinPlus {
        MinPlus(-self.get().log2().round() as i128)
    }

    fn narrow(wide: &MinPlus) -> Self {
        Self::new(0.5_f64.powi(wide.0.min(i32::MAX.into()) as i32)).unwrap()
    }
}

/// A sum of real numbers, with what is known of its terms.
#[derive(Clone, Debug, PartialEq)]
pub struct Mass {
    sum: f64,
    /// The sum of their absolute values, which is infinite for a series that diverges.
    size: f64,
    has_negative_term: bool,
    /// The mean number of times that they go round a cycle, which multiplies rounding errors.
    turns: f64,
}

impl Mass {
    fn new(sum: f64) -> Self {
        Mass { sum, size: sum.abs(), has_negative_term: sum < 0.0, turns: 0.0 }
    }

    /// Terms of both signs may cancel before they reach a cycle that diverges.
    fn is_near(&self, number: f64) -> bool {
        if self.size.is_infinite() {
            return number.is_infinite() || self.has_negative_term;
        }
        (self.sum - number).abs() <= (1e-9 + 1e-14 * self.turns) * self.size
    }
}

impl Semiring for Mass {
    fn zero() -> Self {
        Mass::new(0.0)
    }

    fn one() -> Self {
        Mass::new(1.0)
    }

    fn plus(&self, other: &Self) -> Self {
        let size = self.size + other.size;
        Mass {
            sum: self.sum + other.sum,
            size,
            has_negative_term: self.has_negative_term || other.has_negative_term,
            turns: ((self.turns * self.size + other.turns * other.size) / size).max(0.0),
        }
    }

    fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::zero();
        }
        let (sum, size) = (self.sum * other.sum, self.size * other.size);
        Mass { sum, size, turns: self.turns + other.turns, ..self.plus(other) }
    }
}

impl Star for Mass {
    /// What is within rounding of 1 counts as 1.
    fn star(&self) -> Self {
        let converges = self.size < 1.0 - 1e-14 * (1.0 + self.turns);
        let series = |ratio: f64| if converges { 1.0 / (1.0 - ratio) } else { f64::INFINITY };
        let turns = (1.0 + self.turns) * self.size * series(self.size);
        Mass { sum: series(self.sum), size: series(self.size), turns, ..*self }
    }

    /// Whether rounded terms of both signs cancel is open, so the result is too.
    fn unless(&self, other: &Self) -> Self {
        match other.has_negative_term {
            true => self.times(&Mass::new(f64::NEG_INFINITY)),
            false if other.is_zero() => self.clone(),
            false => Self::zero(),
        }
    }
}

impl Widen for Real {
    type Wide = Mass;

    fn widen(&self) -> Mass {
        Mass::new(self.get().unwrap_or(f64::INFINITY))
    }

    fn narrow(wide: &Mass) -> Self {
        Self::new(wide.sum).unwrap_or(Self::OVERFLOW)
    }

    fn agrees(&self, wide: &Mass) -> bool {
        wide.is_near(self.widen().sum)
    }
}

impl Widen for Log {
    type Wide = Mass;

    fn widen(&self) -> Mass {
        let infinite = if self.is_zero() { 0.0 } else { f64::INFINITY };
        Mass::new(self.get().map_or(infinite, |cost| (-cost).exp()))
    }

    fn narrow(wide: &Mass) -> Self {
        Self::new(-wide.sum.ln()).unwrap_or(Self::OVERFLOW)
    }

    fn agrees(&self, wide: &Mass) -> bool {
        wide.is_near(self.widen().sum)
    }
}
