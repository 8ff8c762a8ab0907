//! The verdicts that each kind of step keeps.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::claims::{assert_refused, check, no, short_loop, yes};
use super::data::steps_of;
use crate::properties::checker::{SAVED, SAVED_2};

/// The kinds in neither list keep both verdicts.
const ONLY_YES: &[&str] = &[
    "dependency-graph",
    "dependency-pairs",
    "label",
    "make-strict",
    "match-bounds",
    "relative-pairs",
    "strip",
    "tile",
    "usable-rules",
];
const ONLY_NO: &[&str] = &["cycle-loop", "loop", "patterns", "round-trip", "transport"];

fn fixtures() -> impl Iterator<Item = Value> {
    SAVED.iter().chain(SAVED_2).map(|(_, json)| serde_json::from_str(json).unwrap())
}

fn steps(document: &Value) -> Vec<Value> {
    document["steps"].as_array().unwrap().clone()
}

fn kind(step: &Value) -> &str {
    step.as_object().unwrap().keys().next().unwrap()
}

#[test]
fn no_saved_proof_shows_the_other_verdict() {
    for mut document in fixtures() {
        let (flipped, barred) =
            if document["verdict"] == "YES" { ("NO", ONLY_YES) } else { ("YES", ONLY_NO) };
        document["verdict"] = flipped.into();
        document["version"] = 2.into();
        let steps = steps(&document);
        let cause = match steps.iter().map(kind).enumerate().find(|(_, k)| barred.contains(k)) {
            Some((at, kind)) => format!("step {at} ({kind}): it cannot be part of a {flipped}"),
            None => "no step shows an infinite derivation".into(),
        };
        assert_refused(document, &cause);
    }
}

#[test]
fn each_step_is_barred_from_just_the_verdict_that_it_does_not_keep() {
    let mut all: Vec<Value> = fixtures().flat_map(|document| steps(&document)).collect();
    for cover in ["full", "rfc", "overlap"] {
        all.push(json!({"tile": {"cover": cover, "width": 3, "tiles": [[0, 0, 0]]}}));
    }
    let is_barred = |claim: Value| check(&claim).is_err_and(|why| why.contains("cannot be part"));
    for step in &all {
        let before_loop = no("a -> a", json!([step, short_loop(&[0], 0, 0)]));
        assert_eq!(is_barred(before_loop), ONLY_YES.contains(&kind(step)), "{step}");
        assert_eq!(
            is_barred(yes("a -> a", json!([step]))),
            ONLY_NO.contains(&kind(step)),
            "{step}"
        );
    }
    let seen: BTreeSet<&str> = all.iter().map(kind).collect();
    assert!(ONLY_YES.iter().chain(ONLY_NO).all(|kind| seen.contains(kind)), "{seen:?}");
}

/// Removing rules need not keep NO on minimal chains, so the checker relies on this.
#[test]
fn no_proof_of_a_no_meets_dependency_pairs() {
    let mut entrances = BTreeSet::new();
    for (_, json) in SAVED.iter().chain(SAVED_2) {
        let steps = steps_of(json);
        let parents = steps.iter().filter(|step| step.on_pairs).map(|step| step.parent.unwrap());
        entrances.extend(parents.filter(|&at| !steps[at].on_pairs).map(|at| steps[at].kind));
    }
    assert_eq!(entrances, BTreeSet::from(["dependency-pairs", "relative-pairs"]));
    for entrance in [json!({"dependency-pairs": {}}), json!({"relative-pairs": {"sources": [0]}})] {
        // The pair `a♯ -> a♯` is a true loop, and is still refused.
        let claim = no("a -> a", json!([entrance, short_loop(&[1], 0, 0)]));
        assert_refused(claim, "pairs): it cannot be part of a NO");
    }
}
