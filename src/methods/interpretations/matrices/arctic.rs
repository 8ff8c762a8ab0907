//! Arctic matrices, also below zero (Koprowski and Waldmann 2008): the sum is max, the product is +,
//! and the zero is −∞.

use std::ops::RangeInclusive;

use super::domain::{Domain, Role, Solution, removable};
use super::matrix::{Matrix, rows};
use crate::methods::interpretations::sat::{Bit, Bound, Formula, Number};
use crate::methods::tuning::interpretations::{ArcticSize, Span};
use crate::proof::steps::matrices::BelowZero;
use crate::rewriting::{Kind, System};

#[derive(Clone, Copy)]
pub(crate) struct Arctic {
    pub(super) size: ArcticSize,
    pub(super) kind: Kind,
}

/// An unknown integer or −∞: a number whose least value stands for −∞.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Entry(Number);

impl Entry {
    const MINUS_INFINITY: Entry = Entry(Number::constant(0));

    fn new(formula: &mut Formula, Span(least, greatest): Span) -> Self {
        Entry(formula.number(least - 1..=greatest))
    }

    fn finite_values(self) -> RangeInclusive<i32> {
        self.0.least() + 1..=self.0.greatest()
    }

    fn least(self) -> i32 {
        self.0.least() + 1
    }

    fn greatest(self) -> i32 {
        self.0.greatest()
    }

    fn is_finite(self) -> Bit {
        self.0.at_least(self.least())
    }

    fn at_least(self, value: i32) -> Bit {
        self.0.at_least(value.max(self.least()))
    }

    fn value(self, formula: &Formula) -> Option<i32> {
        formula.holds(self.is_finite()).then(|| formula.value(self.0))
    }
}

/// One of the values whose maximum is an entry of a product.
#[derive(Clone, Copy)]
enum Term {
    Sum(Entry, Entry),
    Constant(Entry),
}

impl Term {
    fn span(self) -> Span {
        match self {
            Term::Sum(a, b) => Span(a.least() + b.least(), a.greatest() + b.greatest()),
            Term::Constant(c) => Span(c.least(), c.greatest()),
        }
    }
}

impl Arctic {
    /// An unknown for values in a span, as far as a product may have them.
    fn product_entry(&self, formula: &mut Formula, Span(least, greatest): Span) -> Entry {
        let Span(floor, ceiling) = self.size.product;
        Entry::new(formula, Span(least.clamp(floor, ceiling), greatest.clamp(floor, ceiling)))
    }

    /// A bound on the maximum of some terms.
    fn maximum(&self, formula: &mut Formula, bound: Bound, terms: &[Term]) -> Entry {
        let spans = terms.iter().map(|term| term.span());
        let Some(span) = spans.reduce(|a, b| Span(a.0.min(b.0), a.1.max(b.1))) else {
            return Entry::MINUS_INFINITY;
        };
        let result = self.product_entry(formula, span);
        match bound {
            Bound::Upper => terms.iter().for_each(|&term| require_above(formula, result, term)),
            Bound::Lower => self.require_below_some(formula, result, terms),
        }
        result
    }

    /// Requires that `result` is at most one of the terms.
    fn require_below_some(&self, formula: &mut Formula, result: Entry, terms: &[Term]) {
        let mut values = Vec::with_capacity(terms.len());
        for &term in terms {
            values.push(match term {
                Term::Constant(c) => c,
                Term::Sum(a, b) => {
                    let sum = self.product_entry(formula, term.span());
                    require_below_sum(formula, sum, a, b);
                    sum
                }
            });
        }
        let mut clause = Vec::with_capacity(terms.len() + 1);
        for value in result.finite_values() {
            clause.clear();
            clause.push(!result.at_least(value));
            clause.extend(values.iter().map(|term| term.at_least(value)));
            formula.require_any(&clause);
        }
    }
}

/// Requires `result ≥ term`.
fn require_above(formula: &mut Formula, result: Entry, term: Term) {
    match term {
        Term::Constant(c) => require_gap_if(formula, Bit::TRUE, result, c, 0),
        Term::Sum(a, b) => {
            // A sum with −∞ requires nothing, and any other at least a finite result.
            let sum = |x, y| match x < a.least() || y < b.least() {
                true => i32::MIN,
                false => i32::max(x + y, result.least()),
            };
            formula.require_bound(Bound::Upper, result.0, sum, [a.0, b.0]);
        }
    }
}

/// Requires `result ≤ a + b`.
fn require_below_sum(formula: &mut Formula, result: Entry, a: Entry, b: Entry) {
    // A sum with −∞, or below the finite values of the result, leaves only −∞.
    let sum = |x, y| match x < a.least() || y < b.least() {
        true => result.0.least(),
        false => i32::max(x + y, result.0.least()),
    };
    formula.require_bound(Bound::Lower, result.0, sum, [a.0, b.0]);
}

/// Requires `left ≥ right + gap` if `condition` holds, where −∞ plus anything is −∞.
fn require_gap_if(formula: &mut Formula, condition: Bit, left: Entry, right: Entry, gap: i32) {
    for value in right.finite_values() {
        formula.require_any(&[!condition, !right.at_least(value), left.at_least(value + gap)]);
    }
}

impl Domain for Arctic {
    type Map = Matrix<Entry>;

    const MARKS_ARE_CHEAP: bool = true;

    fn clauses(&self, outer: Role) -> u64 {
        let ArcticSize { dimension, product: Span(least, greatest), .. } = self.size;
        let terms = rows(dimension, outer) * dimension * (dimension + 1);
        let values = (greatest - least + 1) as u64;
        terms as u64 * values * (values + 1) / 2
    }

    fn letter(&self, formula: &mut Formula, role: Role) -> Self::Map {
        let ArcticSize { dimension, letter, .. } = self.size;
        // A constant can hide a decrease that lies behind the letter. Behind a mark none does.
        let has_constant = matches!(self.kind, Kind::Pairs(_));
        let matrix = Matrix::new(dimension, role, |_, column| {
            if column < dimension || has_constant {
                Entry::new(formula, letter)
            } else {
                Entry::MINUS_INFINITY
            }
        });
        // The first component must stay a natural number.
        formula.require_any(&[matrix.corner().at_least(0), matrix.first_constant().at_least(0)]);
        matrix
    }

    fn identity(&self, formula: &mut Formula) -> Self::Map {
        let zero = Entry::new(formula, Span(0, 0));
        formula.require_any(&[zero.is_finite()]);
        let entry = |row, column| if row == column { zero } else { Entry::MINUS_INFINITY };
        Matrix::new(self.size.dimension, Role::Plain, entry)
    }

    fn compose(
        &self,
        formula: &mut Formula,
        bound: Bound,
        outer: &Self::Map,
        inner: &Self::Map,
    ) -> Self::Map {
        let can_be_finite = |entry: &Entry| *entry != Entry::MINUS_INFINITY;
        outer.compose(inner, |summands, constant| {
            let sums = summands.iter().filter(|both| both.iter().all(can_be_finite));
            let mut terms: Vec<Term> = sums.map(|&[a, b]| Term::Sum(a, b)).collect();
            terms.extend(constant.filter(can_be_finite).map(Term::Constant));
            self.maximum(formula, bound, &terms)
        })
    }

    fn require_at_least(&self, formula: &mut Formula, lhs: &Self::Map, rhs: &Self::Map) {
        for (left, right) in lhs.beside(rhs) {
            require_gap_if(formula, Bit::TRUE, left, right, 0);
        }
    }

    fn require_greater_if(
        &self,
        formula: &mut Formula,
        removed: Bit,
        lhs: &Self::Map,
        rhs: &Self::Map,
    ) {
        for (left, right) in lhs.beside(rhs) {
            require_gap_if(formula, removed, left, right, 1);
        }
    }

    fn solution(
        &self,
        formula: &Formula,
        letters: &[Self::Map],
        system: &System,
    ) -> Option<Solution> {
        let read = |map: &Self::Map| map.read(None, |entry| entry.value(formula));
        let top = matches!(self.kind, Kind::Pairs(_));
        let matrices = letters.iter().map(read).collect();
        let mut step = BelowZero { top, matrices, removed: Vec::new() };
        step.removed = removable(&step, system)?;
        Some(Solution { removed: step.removed.clone(), step: step.into_oldest_step() })
    }
}
