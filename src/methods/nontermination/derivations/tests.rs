//! Each search for a NO by itself, against the checker and against brute force.

use std::collections::{HashSet, VecDeque};
use std::sync::Arc;

use fastrand::Rng;

use crate::methods::nontermination::loops::{Cycles, Runs, ShortLoops, Windows};
use crate::methods::nontermination::patterns::GrowingPatterns;
use crate::methods::nontermination::transport::{ChangingPivots, Form, RoundTrips, Transports};
use crate::methods::{Attempt, Budget, SliceResult};
use crate::proof::steps::patterns::{Pattern, PatternDerivation, Patterns};
use crate::proof::steps::round_trip::RoundTrip;
use crate::proof::{Meter, Step};
use crate::rewriting::{Kind, Letter, Problem, Rule, System};

type Word = Vec<Letter>;

fn system(rules: &str, kind: Kind) -> Arc<System> {
    Arc::new(System { kind, ..rules.parse::<Problem>().unwrap().system })
}

/// Up to three rules over three letters, some of them weak, some with empty sides.
fn random_system(random: &mut Rng, kind: Kind) -> Arc<System> {
    let relative = random.bool();
    let rule = |index: usize| {
        let weak = relative && index > 0 && random.bool();
        let shortest = if weak { 0 } else { 2 };
        let lengths = [random.usize(shortest..=3), random.usize(0..=4)];
        let [lhs, rhs] =
            lengths.map(|length| (0..length).map(|_| Letter(random.u32(..3))).collect());
        Rule { lhs, rhs, weak }
    };
    let mut rules: Vec<Rule> = (0..3).map(rule).collect();
    if random.u8(..5) == 0 {
        rules.push(Rule { lhs: vec![Letter(0)], rhs: Vec::new(), weak: relative && random.bool() });
    }
    Arc::new(System { letters: 3, rules, kind })
}

/// A system without a loop, with a letter added or changed, and at times mirrored or with a weak rule.
/// Random systems seldom have patterns, but these often keep theirs.
fn random_variant(random: &mut Rng) -> Arc<System> {
    let original = WITHOUT_A_LOOP[random.usize(..WITHOUT_A_LOOP.len())];
    let mut system = Arc::unwrap_or_clone(system(original, Kind::Strings));
    let letter = Letter(random.u32(..system.letters));
    let index = random.usize(..system.rules.len());
    let rule = &mut system.rules[index];
    let at = random.usize(..rule.rhs.len());
    rule.rhs.splice(at..at + random.usize(..2), [letter]);
    rule.weak = index > 0 && random.u8(..4) == 0;
    Arc::new(if random.bool() { system.mirrored() } else { system })
}

/// Oppelt's examples 6 and 1, and Zantema's z073, in the TPDB.
const WITHOUT_A_LOOP: [&str; 3] = [
    "bc -> dc, bd -> db, ad -> abb",
    "abc -> cba, ac -> aada, dab -> bad, dac -> bcc",
    "al -> la, ra -> ar, bl -> bar, rb -> lb",
];

/// The step that a search finds with so much work. It has passed the checker.
#[track_caller]
fn search(attempt: Option<impl Attempt>, system: &System, work: u64) -> Option<Step> {
    let mut attempt = attempt?;
    // Short slices make the search pause in each of its phases.
    let mut spent = 0;
    while spent < work {
        let mut budget = Budget::new(100, &|| false);
        match attempt.resume(&mut budget) {
            SliceResult::Paused => spent += budget.spent(),
            SliceResult::Found(mut steps) => {
                let step = steps.pop()?;
                let checked = step.check(system, &mut Meter::endless());
                assert_eq!(checked.map(|left| left.len()), Ok(0), "{system:?} {step:?}");
                return Some(step);
            }
            _ => break,
        }
    }
    None
}

/// Whether one of the first `effort` words that `start` rewrites to with a strict rule is a goal.
fn reaches(
    system: &System,
    start: &[Letter],
    effort: usize,
    is_goal: impl Fn(&Word) -> bool,
) -> bool {
    let mut queue = VecDeque::from([(start.to_vec(), false)]);
    let mut seen = HashSet::new();
    while let Some((word, strict)) = queue.pop_front().filter(|_| seen.len() < effort) {
        if strict && is_goal(&word) {
            return true;
        }
        if !seen.insert((word.clone(), strict)) {
            continue;
        }
        for rule in &system.rules {
            for at in (0..=word.len()).filter(|&at| word[at..].starts_with(&rule.lhs)) {
                let next = [&word[..at], &rule.rhs, &word[at + rule.lhs.len()..]].concat();
                queue.push_back((next, strict || !rule.weak));
            }
        }
    }
    false
}

fn contains(word: &[Letter], factor: &[Letter]) -> bool {
    (0..=word.len()).any(|at| word[at..].starts_with(factor))
}

#[test]
fn the_searches_for_loops_give_loops_and_find_those_from_a_left_side() {
    let mut random = Rng::with_seed(1);
    let mut found = [0; 3];
    for _ in 0..300 {
        let system = random_system(&mut random, Kind::Strings);
        let steps = [
            search(Some(ShortLoops::new(&system)), &system, 5_000),
            search(Windows::new(&system), &system, 20_000),
            search(Runs::new(&system), &system, 2_000),
        ];
        let loops = |rule: &Rule| reaches(&system, &rule.lhs, 6, |word| contains(word, &rule.lhs));
        if !system.has_weak_rule() && system.rules.iter().any(loops) {
            assert!(steps[0].is_some() && steps[1].is_some(), "{system:?}");
        }
        for (count, step) in found.iter_mut().zip(&steps) {
            *count += usize::from(step.is_some());
        }
    }
    assert!(found.iter().all(|&count| count >= 5), "{found:?}");
}

#[test]
fn transport_systems_unroll_to_loops_unless_those_are_too_large() {
    // The last one needs 13 pivots, and each doubles the word.
    for (rule, unrolls) in [("ba -> aabbb", true), ("baa -> aaaabb", true), ("baa -> aaabb", false)]
    {
        let system = system(rule, Kind::Strings);
        let work = if unrolls { PLENTY } else { PLENTY / 20 };
        let compressed = search(Transports::new(&system, Form::Compressed), &system, work);
        assert!(matches!(compressed, Some(Step::Transport(_))), "{rule}");
        let unrolled = search(Transports::new(&system, Form::Unrolled), &system, work);
        assert_eq!(matches!(unrolled, Some(Step::Loop(_))), unrolls, "{rule}");
    }
}

fn instance(pattern: &Pattern, k: usize) -> Word {
    [&pattern.before[..], &pattern.block.repeat(k), &pattern.after].concat()
}

/// Whether brute force finds the derivation that a proof claims, for the first two `k`.
fn instances_hold(patterns: &Patterns, system: &System) -> bool {
    let mut derivation = PatternDerivation::new(&patterns.block);
    for next in &patterns.moves {
        derivation.apply(next, system, &mut Meter::endless()).unwrap();
    }
    (1..=2).all(|k| {
        let end = instance(&derivation.end, k);
        let next_k = derivation.factor().unwrap() * k + patterns.copies as usize;
        contains(&end, &instance(&derivation.start, next_k))
            && reaches(system, &instance(&derivation.start, k), 100_000, |word| *word == end)
    })
}

#[test]
fn the_instances_of_patterns_are_derivations() {
    let mut random = Rng::with_seed(2);
    let mut found = 0;
    for _ in 0..60 {
        let system = random_variant(&mut random);
        if let Some(Step::Patterns(patterns)) =
            search(GrowingPatterns::new(&system), &system, 100_000)
        {
            assert!(instances_hold(&patterns, &system), "{system:?} {patterns:?}");
            found += 1;
        }
    }
    assert!(found >= 10, "{found}");
}

/// Lets the pivot go round the cycle of a proof, and tells whether it still uses strict rules in the
/// end. Only the queue of blocks is read off the proof: the cycle itself is rewritten.
fn goes_round(trip: &RoundTrip, system: &System) -> bool {
    let active = trip.blocks.iter().position(|block| block.active).unwrap();
    let copies = 1 + trip.pivots.iter().map(|pivot| pivot.credit as usize).max().unwrap();
    let mut queue = vec![active as u32; copies];
    let mut pivot = &trip.pivots[0];
    let mut cycle = [&trip.blocks[active].word.repeat(copies)[..], &pivot.word].concat();
    let mut strict_rewrites = 0;
    for _ in 0..10_000 {
        let Some(block) = queue.pop() else { return false };
        let pass = &pivot.passes[block as usize];
        // The cycle is kept with the pivot at its end.
        let at = cycle.len() - pivot.word.len() - trip.blocks[block as usize].word.len();
        for rewrite in &pass.rewrites {
            let (rule, at) = (&system.rules[rewrite.rule as usize], at + rewrite.position as usize);
            let replaced: Word = cycle.splice(at..at + rule.lhs.len(), rule.rhs.clone()).collect();
            assert_eq!(replaced, rule.lhs);
            strict_rewrites += usize::from(!rule.weak);
        }
        pivot = &trip.pivots[pass.pivot as usize];
        cycle.rotate_left(at + pivot.word.len());
        queue.splice(..0, pass.image.iter().copied());
        if strict_rewrites >= 8 {
            return true;
        }
    }
    false
}

#[test]
fn pivots_go_round_their_cycles() {
    let mut random = Rng::with_seed(3);
    let mut found = [0; 3];
    for _ in 0..300 {
        let system = random_system(&mut random, Kind::Cycles);
        let steps = [
            search(Some(RoundTrips::new(&system)), &system, 5_000),
            search(ChangingPivots::new(&system), &system, 5_000),
            search(Cycles::new(&system), &system, 2_000),
        ];
        for (count, step) in found.iter_mut().zip(&steps) {
            *count += usize::from(step.is_some());
            if let Some(Step::RoundTrip(trip)) = step {
                assert!(goes_round(trip, &system), "{system:?} {trip:?}");
            }
        }
    }
    assert!(found.iter().all(|&count| count >= 5), "{found:?}");
}

const PLENTY: u64 = 5_000_000;

#[test]
fn windows_find_a_loop_through_erased_letters() {
    // Waldmann's size-12-alpha-3-num-291 in the TPDB.
    let system = system("a -> , abab -> cbc, c -> baa", Kind::Strings);
    assert!(search(Windows::new(&system), &system, PLENTY).is_some());
}

#[test]
fn windows_find_a_loop_whose_only_strict_rule_erases() {
    let system = system("a -> , b ->= ab", Kind::Strings);
    assert!(search(Windows::new(&system), &system, PLENTY).is_some());
}

#[test]
fn runs_and_unrolled_transport_systems_give_long_loops() {
    let system = system("baaaaaaa -> aaaaaaaabb", Kind::Strings);
    assert!(search(Runs::new(&system), &system, PLENTY).is_some());
    // The mirror image of Waldmann's size-12-alpha-3-num-383 in the TPDB.
    let system = self::system("a -> b, caab -> aaaacc", Kind::Strings);
    let unrolled = search(Transports::new(&system, Form::Unrolled), &system, PLENTY);
    assert!(matches!(unrolled, Some(Step::Loop(_))));
}

#[test]
fn patterns_settle_systems_without_a_loop() {
    for rules in WITHOUT_A_LOOP {
        let system = system(rules, Kind::Strings);
        assert!(search(GrowingPatterns::new(&system), &system, PLENTY).is_some(), "{rules}");
    }
}

#[test]
fn one_pivot_passes_blocks_with_and_without_rewrites() {
    let system = system("aabaaaa -> aaaaaabaaab", Kind::Cycles);
    assert!(search(Some(RoundTrips::new(&system)), &system, PLENTY).is_some());
}

#[test]
fn a_changing_pivot_goes_round_only_if_the_blocks_do_not_run_out() {
    let growing = system("aax -> xb, by -> yaaa", Kind::Cycles);
    assert!(search(ChangingPivots::new(&growing), &growing, PLENTY).is_some());
    let shrinking = system("aaax -> xb, by -> yaa", Kind::Cycles);
    assert!(search(ChangingPivots::new(&shrinking), &shrinking, PLENTY / 10).is_none());
}
