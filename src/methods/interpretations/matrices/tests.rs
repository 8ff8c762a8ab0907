//! The encodings against the checker: each finds a solution where one was planted, and none that
//! the checker rejects.

use std::sync::Arc;

use fastrand::Rng;

use super::domain::Domain;
use super::{Arctic, Ladder, Natural, Periodic};
use crate::methods::tuning::interpretations::{
    ArcticSize, NaturalSize, Pattern, PeriodicSize, Span,
};
use crate::methods::{Attempt, Budget, SliceResult};
use crate::proof::steps::matrices::{Algebra, BelowZero, Interpretation, Traces};
use crate::proof::steps::quasi_periodic::QuasiPeriodic;
use crate::proof::{Meter, Step};
use crate::rewriting::{Chains, Kind, Letter, Rule, System};

const KINDS: [Kind; 3] = [Kind::Strings, Kind::Cycles, Kind::Pairs(Chains::Any)];

/// Two strict rules and a weak one, with sides of up to three letters. The letter 2 is the
/// mark of pairs.
fn random_system(rng: &mut Rng, kind: Kind) -> System {
    let mut rule = |weak: bool| {
        let is_pair = !weak && matches!(kind, Kind::Pairs(_));
        let mut side = || {
            let mut word: Vec<Letter> = (0..rng.usize(..4)).map(|_| Letter(rng.u32(..2))).collect();
            if is_pair {
                word.truncate(2);
                word.insert(0, Letter(2));
            }
            word
        };
        Rule { lhs: side(), rhs: side(), weak }
    };
    System { letters: 3, rules: vec![rule(false), rule(false), rule(true)], kind }
}

fn solve(system: &System, domain: impl Domain) -> Option<Step> {
    let mut ladder = Ladder::new(&Arc::new(system.clone()), [domain].into_iter())?;
    loop {
        match ladder.resume(&mut Budget::new(2_000, &|| false)) {
            SliceResult::Found(mut steps) => return steps.pop(),
            SliceResult::GaveUp(_) => return None,
            _ => {}
        }
    }
}

/// `guess` gives a random step within the domain's size that claims to remove rule 0.
fn agrees_with_guessing<D: Domain>(
    domain: impl Fn(Kind) -> D,
    guess: impl Fn(&mut Rng, &System) -> Step,
) {
    let holds = |step: &Step, system: &System| step.check(system, &mut Meter::endless());
    for kind in KINDS {
        let systems: Vec<System> =
            (0..60).map(|seed| random_system(&mut Rng::with_seed(seed), kind)).collect();
        let (mut rng, mut solved, mut unsolved) = (Rng::with_seed(0), 0, 0);
        for system in &systems {
            if let Some(step) = solve(system, domain(kind)) {
                let remaining = holds(&step, system).expect("the step is right");
                assert!(remaining[0].system.rules.len() < system.rules.len(), "{step:?}");
                solved += 1;
            } else {
                for step in (0..60).map(|_| guess(&mut rng, system)) {
                    assert!(holds(&step, system).is_err(), "missed {step:?} for {system:?}");
                }
                unsolved += 1;
            }
        }
        assert!(solved >= 5 && unsolved >= 5, "{kind:?}: {solved} and {unsolved}");
    }
}

/// Two rows for each used letter. A mark has only zeros in its second.
fn matrices<T: Clone>(
    system: &System,
    columns: usize,
    zero: T,
    mut entry: impl FnMut(usize) -> T,
) -> Vec<Vec<Vec<T>>> {
    let mut matrix = |letter| {
        let mut rows: Vec<Vec<T>> =
            (0..2).map(|_| (0..columns).map(&mut entry).collect()).collect();
        if letter == Letter(2) {
            rows[1].fill(zero.clone());
        }
        rows
    };
    system.used_letters().into_iter().map(&mut matrix).collect()
}

#[test]
fn natural_matrices() {
    let size = NaturalSize { dimension: 2, pattern: Pattern::Full, letter: 1, product: 8 };
    agrees_with_guessing(
        |kind| Natural { size, kind },
        |rng, system| {
            if system.is_on_cycles() {
                let matrices = matrices(system, 2, 0, |_| rng.u32(..2));
                return Traces { matrices, removed: vec![0] }.into();
            }
            let matrices = matrices(system, 3, Some(0), |_| Some(rng.u32(..2)));
            let top = system.is_pairs();
            Interpretation { algebra: Algebra::Natural, top, matrices, removed: vec![0] }.into()
        },
    );
}

#[test]
fn arctic_matrices_below_zero() {
    let size = ArcticSize { dimension: 2, letter: Span(-1, 1), product: Span(-3, 3) };
    agrees_with_guessing(
        |kind| Arctic { size, kind },
        |rng, system| {
            let top = system.is_pairs();
            let entry = |column| Some(rng.i32(-2..=1)).filter(|&n| n >= -1 && (top || column < 2));
            BelowZero { top, matrices: matrices(system, 3, None, entry), removed: vec![0] }.into()
        },
    );
}

#[test]
fn quasi_periodic_functions() {
    let size = PeriodicSize { period: 2, letter: 2, product: 6 };
    agrees_with_guessing(
        |kind| Periodic { size, kind },
        |rng, system| {
            let function = |_| vec![rng.u32(..=2), rng.u32(..=3)];
            let functions = system.used_letters().into_iter().map(function).collect();
            QuasiPeriodic { top: system.is_pairs(), functions, removed: vec![0] }.into()
        },
    );
}

#[test]
fn long_sides_of_pairs_are_multiplied_out_rightly() {
    let size = ArcticSize { dimension: 1, letter: Span(0, 1), product: Span(0, 40) };
    let kind = Kind::Pairs(Chains::Any);
    for seed in 0..10 {
        let mut rng = Rng::with_seed(seed);
        let word: Vec<Letter> = (0..30).map(|_| Letter(rng.u32(..2))).collect();
        let marked = |length: usize| [&[Letter(2)], &word[..length]].concat();
        let pair = Rule { lhs: marked(30), rhs: marked(29), weak: false };
        let rule = Rule { lhs: word.clone(), rhs: word[1..].to_vec(), weak: true };
        let system = System { letters: 3, rules: vec![pair, rule], kind };
        let step = solve(&system, Arctic { size, kind }).expect("the length is a solution");
        let remaining = step.check(&system, &mut Meter::endless()).expect("the step is right");
        assert!(!remaining[0].system.has_strict_rule());
    }
}

/// Bounds that are cut off at a tight limit must still err on the safe side.
#[test]
fn tight_limits_on_products_give_no_wrong_step() {
    let natural = NaturalSize { dimension: 3, pattern: Pattern::Counting, letter: 2, product: 2 };
    let arctic = ArcticSize { dimension: 2, letter: Span(-2, 2), product: Span(-1, 1) };
    let periodic = PeriodicSize { period: 3, letter: 3, product: 3 };
    let mut solved = 0;
    for (seed, kind) in (0..90).zip(KINDS.into_iter().cycle()) {
        let system = random_system(&mut Rng::with_seed(seed), kind);
        let steps = [
            solve(&system, Natural { size: natural, kind }),
            solve(&system, Arctic { size: arctic, kind }),
            solve(&system, Periodic { size: periodic, kind }),
        ];
        for step in steps.into_iter().flatten() {
            assert!(step.check(&system, &mut Meter::endless()).is_ok(), "{step:?} for {system:?}");
            solved += 1;
        }
    }
    assert!(solved > 50, "{solved}");
}
