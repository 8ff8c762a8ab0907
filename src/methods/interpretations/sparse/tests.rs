//! The search against the checker, which multiplies dense matrices.

use std::sync::Arc;

use fastrand::Rng;

use super::SparseMatrices;
use crate::methods::{Attempt, Budget, SliceResult};
use crate::proof::{Meter, Step};
use crate::rewriting::{Kind, Letter, Rule, System};

/// The dimension of the matrices that are found within `work`, after checking them.
fn dimension(rules: Vec<Rule>, work: u64) -> Option<usize> {
    let letters = rules.iter().flat_map(Rule::letters).map(|letter| letter.0 + 1).max()?;
    let system = Arc::new(System { letters, rules, kind: Kind::Strings });
    let progress = SparseMatrices::new(&system)?.resume(&mut Budget::new(work, &|| false));
    let SliceResult::Found(steps) = progress else { return None };
    let remaining = steps[0].check(&system, &mut Meter::endless()).expect("the step is right");
    assert!(remaining[0].system.rules.len() < system.rules.len(), "{system:?}");
    let Step::Matrices(interpretation) = &steps[0] else { panic!("{steps:?}") };
    Some(interpretation.matrices[0].len())
}

fn rule(lhs: &str, rhs: &str) -> Rule {
    let word = |text: &str| text.bytes().map(|letter| Letter((letter - b'a').into())).collect();
    Rule { lhs: word(lhs), rhs: word(rhs), weak: false }
}

#[test]
fn what_it_finds_for_random_systems_is_right() {
    let mut beyond_weights = 0;
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let mut rule = || {
            let mut side = |most| (0..rng.usize(..=most)).map(|_| Letter(rng.u32(..2))).collect();
            Rule { lhs: side(5), rhs: side(6), weak: rng.bool() }
        };
        beyond_weights += usize::from(dimension(vec![rule(), rule()], 5_000) > Some(1));
    }
    assert!(beyond_weights > 20, "{beyond_weights}");
}

#[test]
fn it_counts_factors_and_repairs_defects() {
    assert_eq!(dimension(vec![rule("aa", "aba")], 10_000), Some(2));
    // Counting the factors `ab` is not enough, since a rewrite can make two new ones.
    assert!(dimension(vec![rule("ab", "ba")], 10_000).is_some());
    assert_eq!(dimension(vec![rule("ab", "bbaa")], 100_000), None);
}

#[test]
fn path_counts_beyond_a_byte_give_no_wrong_step() {
    assert_eq!(dimension(vec![rule(&"a".repeat(200), &"a".repeat(300))], 200_000), None);
}
