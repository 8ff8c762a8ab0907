//! Quasi-periodic functions (Zantema and Waldmann 2007): `f(x + d) = f(x) + d` for a period `d`.
//!
//! They are a class of arctic matrices of dimension `d`. But a letter has `d` unknowns and not `d²`,
//! and composition is a look-up, so the solver reaches far greater dimensions.

use super::domain::{Domain, Role, Solution, removable};
use crate::methods::interpretations::sat::{Bit, Bound, Formula, Number};
use crate::methods::tuning::interpretations::PeriodicSize;
use crate::proof::steps::quasi_periodic::QuasiPeriodic;
use crate::rewriting::{Kind, System};

#[derive(Clone, Copy)]
pub(crate) struct Periodic {
    pub(super) size: PeriodicSize,
    pub(super) kind: Kind,
}

/// The values of a function on its first period.
pub(crate) struct Function(Vec<Number>);

impl Function {
    /// The value at any natural number.
    fn at(&self, x: i32) -> Number {
        let offset = x % self.0.len() as i32;
        self.0[offset as usize].plus(x - offset)
    }

    fn require_monotone(&self, formula: &mut Formula) {
        for x in 0..self.0.len() as i32 {
            formula.require_at_least(self.at(x + 1), self.at(x));
        }
    }
}

impl Periodic {
    fn is_on_pairs(&self) -> bool {
        matches!(self.kind, Kind::Pairs(_))
    }
}

/// Requires that `result` is a bound on `function(argument)`.
fn require_look_up(
    formula: &mut Formula,
    bound: Bound,
    result: Number,
    function: &Function,
    argument: Number,
) {
    for x in argument.range() {
        let image = function.at(x);
        for y in image.range() {
            formula.require_any(&match bound {
                Bound::Upper => [!argument.at_least(x), !image.at_least(y), result.at_least(y)],
                Bound::Lower => [!argument.at_most(x), !image.at_most(y), result.at_most(y)],
            });
            // Greater values say no more about the result.
            if y > result.greatest() {
                break;
            }
        }
    }
}

impl Domain for Periodic {
    type Map = Function;

    const MARKS_ARE_CHEAP: bool = false;

    fn clauses(&self, _: Role) -> u64 {
        let PeriodicSize { period, letter, product } = self.size;
        (period * (period / 2 + letter) * (period / 2 + product)) as u64
    }

    fn letter(&self, formula: &mut Formula, _: Role) -> Function {
        let PeriodicSize { period, letter, .. } = self.size;
        let function = Function((0..period).map(|x| formula.number(0..=x + letter)).collect());
        function.require_monotone(formula);
        function
    }

    fn identity(&self, _: &mut Formula) -> Function {
        Function((0..self.size.period).map(Number::constant).collect())
    }

    fn compose(
        &self,
        formula: &mut Formula,
        bound: Bound,
        outer: &Function,
        inner: &Function,
    ) -> Function {
        let mut values = Vec::new();
        for x in 0..self.size.period {
            let argument = inner.at(x);
            let greatest = outer.at(argument.greatest()).greatest().min(x + self.size.product);
            let value = formula.number(0..=greatest);
            require_look_up(formula, bound, value, outer, argument);
            values.push(value);
        }
        let product = Function(values);
        // This follows for exact values, but the solver would have to find that out.
        product.require_monotone(formula);
        product
    }

    fn require_at_least(&self, formula: &mut Formula, lhs: &Function, rhs: &Function) {
        for x in 0..self.size.period {
            formula.require_at_least(lhs.at(x), rhs.at(x));
        }
    }

    fn require_greater_if(
        &self,
        formula: &mut Formula,
        removed: Bit,
        lhs: &Function,
        rhs: &Function,
    ) {
        // Only a decrease by a whole period is sure to pass through the letters in front.
        let gap = if self.is_on_pairs() { 1 } else { self.size.period };
        for x in 0..self.size.period {
            formula.require_at_least_if(removed, lhs.at(x), rhs.at(x).plus(gap));
        }
    }

    fn solution(
        &self,
        formula: &Formula,
        letters: &[Function],
        system: &System,
    ) -> Option<Solution> {
        let read = |function: &Function| {
            function.0.iter().map(|&value| formula.value(value).unsigned_abs()).collect()
        };
        let functions = letters.iter().map(read).collect();
        let mut step = QuasiPeriodic { top: self.is_on_pairs(), functions, removed: Vec::new() };
        step.removed = removable(&step, system)?;
        Some(Solution { removed: step.removed.clone(), step: step.into() })
    }
}
