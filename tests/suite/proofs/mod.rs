//! The saved format, the checker and the writers.

mod bounds;
mod capped;
mod claims;
mod cpf;
mod data;
mod infinite;
mod interpretations;
mod labelling;
mod limits;
mod pages;
mod pairs;
mod rejections;
mod tiling;
mod transformations;
mod trees;
mod verdicts;
mod writers;

use std::cell::Cell;

use matchbound::proof::{Proof, ProofFormat};

use crate::properties::checker::{SAVED, SAVED_2, rejects_wrong_claims};
use crate::{assert_has, for_seeds, problem};

pub fn saved(name: &str) -> &'static str {
    SAVED.iter().chain(SAVED_2).find(|proof| proof.0 == name).expect("a fixture").1
}

pub fn written(proof: &Proof, format: ProofFormat) -> String {
    let mut bytes = Vec::new();
    proof.write(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn proofs_of_version_1_open_whole_and_hold() {
    let mut kinds = std::collections::BTreeSet::new();
    for (name, json) in SAVED {
        let proof = Proof::from_json(json.as_bytes()).unwrap();
        assert_eq!(proof.check(proof.problem()), Ok(()), "{name}");
        assert_eq!(written(&proof, ProofFormat::Json), json, "{name}");
        kinds.extend(proof.step_kinds());
    }
    assert_eq!(kinds.len(), 11, "each kind of step is among {kinds:?}");
}

#[test]
fn proofs_of_version_2_open_whole_and_hold_and_are_no_proofs_of_version_1() {
    for (name, json) in SAVED_2 {
        let proof = Proof::from_json(json.as_bytes()).unwrap();
        assert_eq!(proof.check(proof.problem()), Ok(()), "{name}");
        assert_eq!(written(&proof, ProofFormat::Json), *json, "{name}");
        let older = json.replace("\"version\":2", "\"version\":1");
        let older = Proof::from_json(older.as_bytes()).unwrap();
        assert_has(older.check(older.problem()).unwrap_err(), "version");
    }
}

#[test]
fn a_proof_holds_for_its_own_problem_alone() {
    let proof = Proof::from_json(saved("relative-loop").as_bytes()).unwrap();
    assert_eq!(proof.check(&problem("c ->= bc, ab -> a, ab -> a")), Ok(()));
    assert_has(proof.check(&problem("ab -> a")).unwrap_err(), "c ->= b c, which the problem lacks");
    assert_has(
        proof.check(&problem("ab -> a, c ->= bc, d -> c")).unwrap_err(),
        "without the rule d -> c",
    );
    assert_has(
        proof.check(&problem("ab -> a, c ->= bc").on_cycles(true)).unwrap_err(),
        "about strings",
    );
    let innermost = problem("(STRATEGY INNERMOST) (RULES a b -> a, c ->= b c)");
    assert_has(proof.check(&innermost).unwrap_err(), "INNERMOST");
}

#[test]
fn what_is_no_proof_does_not_load() {
    let json = saved("flower");
    let cases = [
        (json.replace("\"version\":1", "\"version\":3"), "version 3"),
        (json.replace("\"cycle\"", "\"extra\":1,\"cycle\""), "unknown field `extra`"),
        (json.replace("[\"a\",\"b\"]", "[\"a\"]"), "does not list"),
        (json.replace("[\"a\",\"b\"]", "[\"a\",\"a\"]"), "same name"),
        (
            json.replace(r#"{"lhs":[0,0],"rhs":[0,1,0],"weak":false}"#, "[[0,0],[0,1,0],false]"),
            "sequence",
        ),
        (json.replace(r#""steps":["#, r#""steps":[{"mirror":[]},"#), "sequence"),
        (json.replace(r#""flower""#, r#"{"flower":null}"#), "expected a string"),
        (json.replace(r#""steps":["#, r#""steps":["mirror","#), "unit variant"),
        ("YES\nProblem 0 has 1 rule".into(), "--proof json"),
        (format!("NO\n{json}"), "first line"),
        (json[..100].into(), "line 1 column 100"),
        (json.replace("\"steps\":", &format!("\"steps\":{}", "[".repeat(500_000))), "not a proof"),
    ];
    cases.into_iter().for_each(|(text, cause)| {
        assert_has(Proof::from_json(text.as_bytes()).unwrap_err(), cause)
    });
    assert!(Proof::from_json(format!("YES\r\n{json}").as_bytes()).is_ok());
}

#[test]
fn no_mutated_proof_of_a_wrong_claim_is_accepted() {
    let wrong = Cell::new(0);
    for_seeds(1500, 80, |dice| wrong.set(wrong.get() + usize::from(rejects_wrong_claims(dice))));
    assert!(
        wrong.get() > 20,
        "only {} mutations made a claim that is known to be wrong",
        wrong.get()
    );
}
