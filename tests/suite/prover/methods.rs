//! What each method proves.

use matchbound::proof::{Proof, ProofFormat, Verdict};
use matchbound::prover::{Method, Prover};

use crate::proofs::written;
use crate::{assert_has, problem, prover};

const JAMBOX: &str = include_str!("../../../examples/problems/jambox1.srs");

fn prove(prover: Prover, rules: &str) -> Proof {
    prover.prove(&problem(rules)).into_result().unwrap_or_else(|stop| panic!("{rules}: {stop}"))
}

/// The bound and the states of the last step.
fn size(proof: &Proof) -> (u64, u64) {
    let json: serde_json::Value = serde_json::from_str(&written(proof, ProofFormat::Json)).unwrap();
    let certificate = &json["steps"].as_array().unwrap().last().unwrap()["match-bounds"];
    (certificate["bound"].as_u64().unwrap(), certificate["states"].as_u64().unwrap())
}

#[test]
fn completion_gives_the_known_bounds() {
    assert_eq!(size(&prove(prover(Method::Bounds), "aa -> aba")), (2, 7));
    let cases = [
        (Method::Bounds, "aabb -> bbbaaa", 4, 305),
        (Method::Rfc, "aabb -> bbbaaa", 4, 129),
        (Method::Rfc, JAMBOX, 12, 43_495),
    ];
    for (method, rules, bound, published_states) in cases {
        let (found, states) = size(&prove(prover(method), rules));
        assert!(
            found == bound && states <= published_states,
            "{rules}: bound {found}, {states} states"
        );
    }
}

#[test]
fn each_completion_takes_empty_right_sides_and_the_marker_as_a_name() {
    for method in [Method::Bounds, Method::Rfc, Method::Reuse, Method::RfcReuse] {
        for mirror in [false, true] {
            let proof = prove(prover(method).mirror(mirror), "c# -> , aa -> aba");
            assert_eq!(
                proof.step_kinds().collect::<Vec<_>>(),
                ["mirror", "match-bounds"][usize::from(!mirror)..]
            );
        }
    }
}

#[test]
fn node_reuse_needs_fewer_states() {
    let [exact, reuse] = [Method::Bounds, Method::Reuse]
        .map(|method| size(&prove(prover(method), "aabb -> bbbaaa")).1);
    assert!(reuse < exact, "{reuse} against {exact}");
}

#[test]
fn each_method_settles_what_it_is_for() {
    let cases = [
        (Method::Weights, "aaa -> bb, bbb -> aaaa", "weights"),
        (Method::Tiling, "aa -> aba", "tile-weights"),
        (Method::Tiling, "aa -> aba, b ->= bb", "tile-weights"),
        (Method::Matrices, "ab -> bba, c ->= cc", "matrices"),
        (Method::Matrices, "a -> , a -> bc, abb -> bbaa", "dependency-pairs"),
        (Method::Bounds, "aa -> aba, c ->= b", "make-strict"),
        (Method::Loops, "ab -> bbaa", "loop"),
        (Method::Loops, "a -> b, caab -> aaaacc", "transport"),
        (Method::Loops, "bc -> dc, bd -> db, ad -> abb", "patterns"),
    ];
    for (method, rules, kind) in cases {
        assert_has(prove(prover(method), rules).step_kinds().collect::<Vec<_>>().join(" "), kind);
    }
}

#[test]
fn a_loop_of_the_mirror_image_or_of_fewer_rules_is_one_of_the_problem() {
    for (rules, cycle) in
        [("ab -> bbaa", false), ("aaaaaaab -> bbaaaaaaaa", false), ("abc -> bca, cab -> abc", true)]
    {
        let problem = problem(&format!("xx -> x, {rules}")).on_cycles(cycle);
        for prover in [prover(Method::Loops).mirror(true), prover(Method::Auto)] {
            if let Ok(proof) = prover
                .timeout(std::time::Duration::from_secs(20))
                .check(false)
                .prove(&problem)
                .into_result()
            {
                assert_eq!((proof.verdict(), proof.check(&problem)), (Verdict::No, Ok(())));
            } else {
                panic!("no loop in {rules}");
            }
        }
    }
}

#[test]
fn one_thread_repeats_its_proof_and_more_threads_its_verdict() {
    for rules in
        ["aabb -> bbbaaa", "a -> , a -> bc, abb -> bbaa", "aa -> aba, b ->= bb", "ab -> bbaa"]
    {
        let [first, second] = [(); 2].map(|()| prove(prover(Method::Auto), rules));
        assert_eq!(first, second);
        assert_eq!(prove(prover(Method::Auto).threads(4), rules).verdict(), first.verdict());
    }
}

#[test]
fn a_family_of_searches_needs_no_more_work_alone_than_among_all_others() {
    let problem = problem("a -> b, baac -> ccaaaa");
    let [alone, among] = [Method::Loops, Method::Auto].map(|it| prover(it).prove(&problem));
    assert!(alone.proof().is_some() && alone.stats().work <= among.stats().work);
}

#[test]
fn an_outcome_lists_what_was_tried_and_what_found_the_proof() {
    let outcome = prover(Method::Auto).prove(&problem("ab -> bbaa"));
    let work: u64 = outcome.tried().iter().map(|tried| tried.work).sum();
    assert!(0 < work && work <= outcome.stats().work);
    let finders: Vec<_> = outcome.tried().iter().filter(|tried| tried.is_in_proof).collect();
    let [finder] = finders[..] else { panic!("{finders:?}") };
    let others = prover(Method::Auto).without(finder.name).prove(&problem("ab -> bbaa"));
    assert!(others.tried().iter().all(|tried| tried.name != finder.name));
}
