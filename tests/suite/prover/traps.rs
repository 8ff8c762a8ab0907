//! The cases in which a method that is sound elsewhere would give a wrong answer.

use matchbound::proof::Verdict::{self, No, Yes};
use matchbound::prover::{Method, Stop};
use matchbound::rewriting::Problem;

use crate::properties::prover::METHODS;
use crate::{problem, prover};

/// The work that each method gets. It is counted, so a slow machine tests as much as a fast one.
const WORK: u64 = 2_000_000;

fn verdict(method: Method, problem: &Problem) -> Option<Verdict> {
    // The prover's own check is off, so that it cannot hide a wrong answer.
    let outcome = prover(method).max_states(3000).max_work(WORK).check(false).prove(problem);
    assert_ne!(outcome.stop(), Some(Stop::Timeout), "{method:?} did not get all of its work");
    assert_eq!(outcome.faults(), [""; 0], "{method:?}");
    outcome.proof().map(|proof| proof.verdict())
}

fn assert_only_no(problem: &Problem) {
    for method in METHODS.into_iter().filter(|it| !matches!(it, Method::Auto | Method::Loops)) {
        assert_eq!(verdict(method, problem), None, "{method:?}");
    }
    assert_eq!(verdict(Method::Auto, problem), Some(No));
}

#[test]
fn a_swap_terminates_on_strings_and_not_on_cycles() {
    let swap = problem("ab -> ba");
    assert_eq!([Method::Rfc, Method::Auto].map(|method| verdict(method, &swap)), [Some(Yes); 2]);
    assert_only_no(&swap.on_cycles(true));
}

/// The traps differ from these systems only in what a method has to refuse. So a method that
/// overlooked the difference would have the work that it takes to fall into the trap.
#[test]
fn the_work_is_enough_for_the_terminating_twins() {
    use Method::{Capped, Labelling, Matrices, Rfc, Tiling};
    for method in [Rfc, Capped, Tiling, Matrices] {
        assert_eq!(verdict(method, &problem("ab -> ba")), Some(Yes), "{method:?}");
    }
    for method in [Rfc, Capped, Tiling, Matrices, Labelling] {
        assert_eq!(verdict(method, &problem("ab -> a")), Some(Yes), "{method:?}");
    }
}

#[test]
fn a_weak_rule_can_feed_a_strict_one_outside_forward_closures() {
    assert_only_no(&problem("ab -> a, c ->= bc"));
}

#[test]
fn an_empty_left_side_loops_only_if_it_is_strict() {
    assert_only_no(&problem("ε -> a"));
    assert_only_no(&problem("ε -> ε").on_cycles(true));
    assert_only_no(&problem("a -> ε, ε ->= a"));
    assert_eq!(verdict(Method::Auto, &problem("a -> ε, ε ->= b")), Some(Yes));
}

#[test]
fn a_problem_without_strict_rules_terminates() {
    for rules in ["a ->= aa", "(RULES)", "b -> ε, a ->= a"] {
        assert_eq!(verdict(Method::Auto, &problem(rules)), Some(Yes), "{rules}");
    }
}

#[test]
fn a_restricted_strategy_keeps_a_yes_and_loses_a_no() {
    let under = |rules| problem(&format!("(STRATEGY LEFTMOST) (RULES {rules})"));
    assert_eq!(verdict(Method::Auto, &under("a a -> a b a")), Some(Yes));
    assert_eq!(verdict(Method::Loops, &under("a -> a a")), None);
}
