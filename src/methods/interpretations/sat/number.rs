//! Small unknown integers, in unary: one bit for each statement "the number is at least `v`".
//!
//! For ranges as small as ours this takes few clauses, and the solver can deduce a bound on a
//! result from bounds on the operands before it knows any of them.

use std::ops::RangeInclusive;

use super::{Bit, Formula};

/// An integer from `least` to `greatest`. If those are equal it is a constant, and has no bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Number {
    least: i32,
    greatest: i32,
    /// The variable for "at least `least + 1`". Those for greater values follow it.
    first: u32,
}

/// Which way a computed number may err. To show `left ≥ right`, a lower bound on the left and an
/// upper bound on the right are enough, and each takes half of the clauses of an exact value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bound {
    Lower,
    Upper,
}

impl Number {
    pub const fn constant(value: i32) -> Self {
        Number { least: value, greatest: value, first: 0 }
    }

    pub fn least(self) -> i32 {
        self.least
    }

    pub fn greatest(self) -> i32 {
        self.greatest
    }

    /// The values that it can have.
    pub fn range(self) -> RangeInclusive<i32> {
        self.least..=self.greatest
    }

    /// The statement that this is `value` or more.
    pub fn at_least(self, value: i32) -> Bit {
        if value <= self.least {
            Bit::TRUE
        } else if value > self.greatest {
            Bit::FALSE
        } else {
            Bit::of_variable(self.first + (value - self.least - 1) as u32)
        }
    }

    /// The statement that this is `value` or less.
    pub fn at_most(self, value: i32) -> Bit {
        !self.at_least(value + 1)
    }

    /// The sum with a constant, which has the same bits.
    pub fn plus(self, summand: i32) -> Self {
        Number { least: self.least + summand, greatest: self.greatest + summand, ..self }
    }
}

impl Formula {
    /// A new unknown in a range that is not empty.
    pub fn number(&mut self, range: RangeInclusive<i32>) -> Number {
        let mut number = Number::constant(*range.start());
        while number.greatest < *range.end() {
            let bit = self.bit();
            self.require_if(bit, number.at_least(number.greatest));
            if number.greatest == number.least {
                number.first = bit.variable();
            }
            number.greatest += 1;
        }
        number
    }

    /// The value in the solution.
    pub fn value(&self, number: Number) -> i32 {
        number.range().rfind(|&value| self.holds(number.at_least(value))).unwrap_or(number.least)
    }

    /// Requires `left ≥ right`.
    pub fn require_at_least(&mut self, left: Number, right: Number) {
        self.require_at_least_if(Bit::TRUE, left, right);
    }

    /// Requires `left ≥ right`, if `condition` holds.
    pub fn require_at_least_if(&mut self, condition: Bit, left: Number, right: Number) {
        for value in right.range() {
            self.require_any(&[!condition, !right.at_least(value), left.at_least(value)]);
        }
    }

    /// Requires that `result` is a bound on `operation(x, y)`, which must be monotone in both
    /// arguments.
    ///
    /// Each pair of values gives one clause, unless the clause of a neighbouring pair implies it.
    pub fn require_bound(
        &mut self,
        bound: Bound,
        result: Number,
        operation: impl Fn(i32, i32) -> i32,
        [x, y]: [Number; 2],
    ) {
        // All values beyond the range of the result say the same about it.
        let at = |i, j| operation(i, j).clamp(result.least - 1, result.greatest + 1);
        for i in x.range() {
            for j in y.range() {
                let value = at(i, j);
                match bound {
                    Bound::Upper => {
                        let implied = (i > x.least && at(i - 1, j) == value)
                            || (j > y.least && at(i, j - 1) == value);
                        if !implied {
                            let clause = [!x.at_least(i), !y.at_least(j), result.at_least(value)];
                            self.require_any(&clause);
                        }
                    }
                    Bound::Lower => {
                        let implied = (i < x.greatest && at(i + 1, j) == value)
                            || (j < y.greatest && at(i, j + 1) == value);
                        if !implied {
                            let clause = [!x.at_most(i), !y.at_most(j), result.at_most(value)];
                            self.require_any(&clause);
                        }
                    }
                }
            }
        }
    }
}
