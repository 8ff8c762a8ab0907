//! Each limit ends a search that would go on for ever, and is named.

use std::time::Duration;

use matchbound::prover::{Method, Stop};

use crate::properties::prover::METHODS;
use crate::{assert_has, problem, prover};

const ENDLESS: &str = "aaabaaaa -> aaaaaaabaaab";
/// Zantema's form of the Collatz conjecture, which no method will settle.
const COLLATZ: &str =
    "haa -> ah, aahb -> aasb, as -> sa, bs -> bh, hab -> taab, at -> taaa, bt -> bh";

#[test]
fn the_limit_on_states_holds() {
    let outcome = prover(Method::Rfc).max_states(5000).prove(&problem(ENDLESS));
    assert_eq!(outcome.stop(), Some(Stop::States));
    assert!((5000..5100).contains(&outcome.stats().states));
    assert_has(outcome, "RFC match-bounds, up to 50");
}

#[test]
fn the_limit_on_memory_holds() {
    let outcome = prover(Method::Rfc).max_memory(20 << 20).prove(&problem(ENDLESS));
    assert_eq!(outcome.stop(), Some(Stop::Memory));
    assert!(outcome.stats().peak_memory < 24 << 20);
}

#[test]
fn shedding_memory_ends_an_attempt_that_grows() {
    let run = prover(Method::Rfc).start(&problem(ENDLESS));
    run.shed_memory();
    assert_eq!(run.wait().stop(), Some(Stop::Memory));
}

#[test]
fn time_and_the_caller_end_a_search() {
    let timed = prover(Method::Rfc).timeout(Duration::from_millis(20)).prove(&problem(ENDLESS));
    assert_eq!(timed.stop(), Some(Stop::Timeout));
    let run = prover(Method::Rfc).start(&problem(ENDLESS));
    assert!(!run.is_over_within(Duration::from_millis(1)));
    assert_eq!(run.stop(Stop::Interrupted).stop(), Some(Stop::Interrupted));
}

#[test]
fn each_method_stops_for_time() {
    for method in METHODS {
        // Weights are one linear program, which any time but none may be enough for.
        let time = Duration::from_millis(if method == Method::Weights { 0 } else { 5 });
        let outcome = prover(method).timeout(time).prove(&problem(COLLATZ));
        assert_eq!(outcome.stop(), Some(Stop::Timeout), "{method:?}: {outcome}");
    }
}

#[test]
fn each_method_stops_for_memory() {
    // `Auto` has no search of its own, and would take long to lose those of all its branches.
    for method in METHODS.into_iter().filter(|&method| method != Method::Auto) {
        // Weights end within their first slice, and so never hold memory.
        let expected = if method == Method::Weights { Stop::Exhausted } else { Stop::Memory };
        let outcome = prover(method).max_memory(1).prove(&problem(COLLATZ));
        assert_eq!(outcome.stop(), Some(expected), "{method:?}: {outcome}");
    }
}

#[test]
fn heights_end_before_they_wrap() {
    assert_eq!(prover(Method::Rfc).prove(&problem("a -> a")).stop(), Some(Stop::Height));
}

#[test]
fn a_method_that_does_not_apply_says_so() {
    assert_has(
        prover(Method::Rfc).prove(&problem("ab -> ba").on_cycles(true)),
        "nothing is left to try",
    );
}
