//! Matrices of natural numbers (Hofbauer and Waldmann 2006; on cycles, Sabel and Zantema 2017).

use super::domain::{Domain, Role, Solution, removable};
use super::matrix::{Matrix, rows};
use crate::methods::interpretations::sat::{Bit, Bound, Formula, Number};
use crate::methods::tuning::interpretations::{NaturalSize, Pattern};
use crate::proof::steps::matrices::{Algebra, Interpretation, Traces};
use crate::rewriting::{Kind, System};

const ZERO: Number = Number::constant(0);
const ONE: Number = Number::constant(1);

#[derive(Clone, Copy)]
pub(crate) struct Natural {
    pub(super) size: NaturalSize,
    pub(super) kind: Kind,
}

impl Natural {
    fn times(&self, formula: &mut Formula, bound: Bound, factors: [Number; 2]) -> Number {
        match factors {
            [ZERO, _] | [_, ZERO] => ZERO,
            [ONE, other] | [other, ONE] => other,
            _ => self.apply(formula, bound, |x, y| x * y, factors),
        }
    }

    fn plus(&self, formula: &mut Formula, bound: Bound, summands: [Number; 2]) -> Number {
        match summands {
            [ZERO, other] | [other, ZERO] => other,
            _ => self.apply(formula, bound, |x, y| x + y, summands),
        }
    }

    fn apply(
        &self,
        formula: &mut Formula,
        bound: Bound,
        operation: impl Fn(i32, i32) -> i32,
        [x, y]: [Number; 2],
    ) -> Number {
        let least = operation(x.least(), y.least()).min(self.size.product);
        let greatest = operation(x.greatest(), y.greatest()).min(self.size.product);
        let result = formula.number(least..=greatest);
        formula.require_bound(bound, result, operation, [x, y]);
        result
    }
}

impl Domain for Natural {
    type Map = Matrix<Number>;

    const MARKS_ARE_CHEAP: bool = true;

    fn clauses(&self, outer: Role) -> u64 {
        let NaturalSize { dimension, pattern, product, .. } = self.size;
        let unknown_columns = match pattern {
            Pattern::Full => dimension,
            Pattern::Counting => dimension - 1,
        };
        let terms = rows(dimension, outer) * (unknown_columns + 1) * unknown_columns.max(1);
        terms as u64 * (product * (product + 6) / 2) as u64
    }

    fn letter(&self, formula: &mut Formula, role: Role) -> Self::Map {
        let NaturalSize { dimension, pattern, letter, .. } = self.size;
        Matrix::new(dimension, role, |row, column| match (row, column, pattern, self.kind) {
            (0, 0, Pattern::Counting, _) => ONE,
            (_, 0, Pattern::Counting, _) => ZERO,
            // The corner passes a decrease on to the front. Pairs are at the front already.
            (0, 0, _, Kind::Strings | Kind::Cycles) => formula.number(1..=letter),
            (_, _, _, Kind::Cycles) if column == dimension => ZERO,
            _ => formula.number(0..=letter),
        })
    }

    fn identity(&self, _: &mut Formula) -> Self::Map {
        let entry = |row, column| if row == column { ONE } else { ZERO };
        Matrix::new(self.size.dimension, Role::Plain, entry)
    }

    fn compose(
        &self,
        formula: &mut Formula,
        bound: Bound,
        outer: &Self::Map,
        inner: &Self::Map,
    ) -> Self::Map {
        outer.compose(inner, |terms, constant| {
            let mut sum = constant.unwrap_or(ZERO);
            for &factors in terms {
                let term = self.times(formula, bound, factors);
                sum = self.plus(formula, bound, [sum, term]);
            }
            sum
        })
    }

    fn require_at_least(&self, formula: &mut Formula, lhs: &Self::Map, rhs: &Self::Map) {
        for (left, right) in lhs.beside(rhs) {
            formula.require_at_least(left, right);
        }
    }

    fn require_greater_if(
        &self,
        formula: &mut Formula,
        removed: Bit,
        lhs: &Self::Map,
        rhs: &Self::Map,
    ) {
        let measure = match self.kind {
            Kind::Cycles => Matrix::corner,
            Kind::Strings | Kind::Pairs(_) => Matrix::first_constant,
        };
        formula.require_at_least_if(removed, measure(lhs), measure(rhs).plus(1));
    }

    fn solution(
        &self,
        formula: &Formula,
        letters: &[Self::Map],
        system: &System,
    ) -> Option<Solution> {
        let value = |entry| formula.value(entry).unsigned_abs();
        if self.kind == Kind::Cycles {
            let mut matrices: Vec<_> = letters.iter().map(|map| map.read(0, value)).collect();
            for row in matrices.iter_mut().flatten() {
                row.truncate(self.size.dimension);
            }
            let mut step = Traces { matrices, removed: Vec::new() };
            step.removed = removable(&step, system)?;
            return Some(Solution { removed: step.removed.clone(), step: step.into() });
        }
        let read = |map: &Self::Map| map.read(Some(0), |entry| Some(value(entry)));
        let (top, matrices) = (self.kind != Kind::Strings, letters.iter().map(read).collect());
        let mut step =
            Interpretation { algebra: Algebra::Natural, top, matrices, removed: Vec::new() };
        step.removed = removable(&step, system)?;
        Some(Solution { removed: step.removed.clone(), step: step.into() })
    }
}
