//! The interface: pauses, and numbers against plain arithmetic.

use super::{Answer, Bit, Bound, Formula, Number};
use crate::methods::Budget;

/// The answer, and the work of each call on the way.
fn solve(formula: &mut Formula) -> (Answer, Vec<u64>) {
    let mut calls = Vec::new();
    loop {
        let mut budget = Budget::new(1_000, &|| false);
        let answer = formula.solve(budget.left(), &mut budget);
        calls.push(budget.spent());
        if answer != Answer::Unknown {
            return (answer, calls);
        }
    }
}

fn pigeons_in_holes(pigeons: usize, holes: usize) -> Formula {
    let mut formula = Formula::new();
    let mut earlier: Vec<Vec<Bit>> = Vec::new();
    for _ in 0..pigeons {
        let sits: Vec<Bit> = (0..holes).map(|_| formula.bit()).collect();
        formula.require_any(&sits);
        for (&other, &this) in earlier.iter().flat_map(|other| other.iter().zip(&sits)) {
            formula.require_if(other, !this);
        }
        earlier.push(sits);
    }
    formula
}

#[test]
fn a_hard_formula_pauses_repeatably_and_counts_what_it_learns() {
    let mut formula = pigeons_in_holes(7, 6);
    let bytes = formula.bytes();
    let (answer, calls) = solve(&mut formula);
    assert_eq!(answer, Answer::Unsatisfiable);
    assert!(calls.len() > 5, "{calls:?}");
    assert!(formula.bytes() > bytes);
    assert_eq!(solve(&mut pigeons_in_holes(7, 6)).1, calls);
    assert_eq!(solve(&mut pigeons_in_holes(6, 6)).0, Answer::Satisfiable);
}

#[test]
fn a_bound_on_a_sum_allows_exactly_the_values_on_its_side() {
    for bound in [Bound::Lower, Bound::Upper] {
        for [x, y, z] in (0..64).map(|digits| [digits / 16 - 1, digits / 4 % 4 - 1, digits % 4 - 1])
        {
            let mut formula = Formula::new();
            let numbers = [x, y, z].map(|value| {
                let number = formula.number(-1..=2);
                formula.require_at_least(number, Number::constant(value));
                formula.require_at_least(Number::constant(value), number);
                number
            });
            formula.require_bound(bound, numbers[2], |x, y| x + y, [numbers[0], numbers[1]]);
            let allowed = if bound == Bound::Lower { z <= x + y } else { z >= x + y };
            assert_eq!(solve(&mut formula).0 == Answer::Satisfiable, allowed, "{x} + {y}, {z}");
            if allowed {
                assert_eq!(numbers.map(|number| formula.value(number)), [x, y, z]);
            }
        }
    }
}
