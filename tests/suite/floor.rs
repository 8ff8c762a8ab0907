//! A floor on the answers to a sample of the TPDB. The limit is counted in work, so the result is
//! the same on every machine, and a method that is lost shows.

use std::collections::{BTreeMap, BTreeSet};

use matchbound::prover::Method;

use crate::prover;
use crate::tpdb::{known, read};

/// About a twentieth of a second of optimised code.
const WORK: u64 = 3_000_000;
const LEAST_ANSWERS: usize = 122;

/// Another method often stands in for a lost one, so the proofs that use each kind of step are
/// counted too. These are about half of today's numbers.
const LEAST_USES: [(&str, usize); 14] = [
    ("below-zero", 2),
    ("capped-match-bounds", 6),
    ("dependency-graph", 5),
    ("dependency-pairs", 8),
    ("drop-trivial", 2),
    ("loop", 7),
    ("match-bounds", 32),
    ("matrices", 5),
    ("patterns", 1),
    ("quasi-periodic", 2),
    ("round-trip", 7),
    ("strip", 5),
    ("tile", 4),
    ("weights", 11),
];

#[test]
#[ignore = "needs the TPDB"]
fn a_sample_keeps_its_answers_and_its_methods() {
    let prover = prover(Method::Auto).max_work(WORK);
    let settled = known().into_iter().filter(|(_, answer)| answer != "MAYBE");
    let (mut answers, mut uses) = (0, BTreeMap::<&str, usize>::new());
    for (name, answer) in settled.step_by(12) {
        let Ok(proof) = prover.prove(&read(&name)).into_result() else { continue };
        assert_eq!(proof.verdict().to_string(), answer, "{name}");
        answers += 1;
        for kind in proof.step_kinds().collect::<BTreeSet<_>>() {
            *uses.entry(kind).or_default() += 1;
        }
    }
    assert!(answers >= LEAST_ANSWERS, "{answers} answers");
    for (kind, least) in LEAST_USES {
        assert!(uses.get(kind).is_some_and(|&count| count >= least), "{kind} in {uses:?}");
    }
}

#[test]
#[ignore = "needs the TPDB"]
fn systems_that_run_forever_without_a_loop_get_their_no() {
    let names: Vec<String> = known()
        .into_iter()
        .map(|(name, _)| name)
        .filter(|name| name.contains("oppelt08"))
        .collect();
    assert!(!names.is_empty());
    // The hardest takes half a minute unoptimised, and is left to the scores.
    let found = names.iter().filter(|name| {
        prover(Method::Loops).max_work(4 * WORK).prove(&read(name)).proof().is_some()
    });
    assert!(found.count() + 1 >= names.len());
}

/// The system is `size-8-alpha-3-num-29` of J. Waldmann's relative problems in the TPDB. Its proof
/// has two branches, and a scheduler without aging does not reach it with this work.
#[test]
#[ignore = "takes minutes unoptimised"]
fn a_long_search_reaches_a_small_goal_behind_several_branches() {
    let problem = "a c -> c a\n->= a b\nb a ->=".parse().unwrap();
    let patient = prover(Method::Auto).timeout(std::time::Duration::MAX).max_work(600_000_000);
    let proof = patient.prove(&problem).into_result().unwrap();
    assert_eq!(proof.verdict().to_string(), "YES");
}
