//! Proofs that tests write by hand, or change in one place.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::Path;

use matchbound::proof::Proof;
use serde_json::{Value, json};

use super::saved;
use crate::assert_has;

/// Also saves the proof in the folder `MATCHBOUND_SAVE_CLAIMS`, if set, for `verified/compare`.
pub fn check(document: &Value) -> Result<(), String> {
    let text = document.to_string();
    if let Some(folder) = std::env::var_os("MATCHBOUND_SAVE_CLAIMS") {
        let name = BuildHasherDefault::<DefaultHasher>::default().hash_one(&text);
        std::fs::write(Path::new(&folder).join(format!("{name:x}.json")), &text).unwrap();
    }
    let proof = Proof::from_json(text.as_bytes()).unwrap();
    proof.check(proof.problem()).map_err(|rejection| rejection.to_string())
}

/// Each case replaces the value at a JSON pointer in a saved proof, and names a part of the
/// rejection.
#[track_caller]
pub fn assert_rejected(name: &str, cases: &[(&str, Value, &str)]) {
    for (place, value, cause) in cases {
        let mut document: Value = serde_json::from_str(saved(name)).unwrap();
        *document.pointer_mut(place).expect(place) = value.clone();
        assert_has(check(&document).expect_err(place), cause);
    }
}

/// A YES on strings for rules such as `ab -> , ->= c`. The letters are `a`, `b` and so on, up to the
/// last one that occurs.
pub fn yes(rules: &str, steps: Value) -> Value {
    let word = |text: &str| text.trim().bytes().map(|letter| letter - b'a').collect::<Vec<_>>();
    let rule = |text: &str| {
        let (lhs, rhs) = text.split_once("->").unwrap();
        json!({"lhs": word(lhs), "rhs": word(rhs.trim_start_matches('=')), "weak": rhs.starts_with('=')})
    };
    let last = rules.chars().filter(char::is_ascii_lowercase).max().unwrap_or('a');
    json!({
        "format": "matchbound-proof", "version": 2, "verdict": "YES",
        "letters": ('a'..=last).collect::<Vec<_>>(),
        "rules": rules.split(',').map(rule).collect::<Vec<_>>(),
        "cycle": false, "steps": steps,
    })
}

/// The same with the verdict NO.
pub fn no(rules: &str, steps: Value) -> Value {
    let mut document = yes(rules, steps);
    document["verdict"] = "NO".into();
    document
}

pub fn on_cycles(mut document: Value) -> Value {
    document["cycle"] = true.into();
    document
}

#[track_caller]
pub fn assert_refused(document: Value, cause: &str) {
    assert_has(check(&document).unwrap_err(), cause);
}

pub fn weights(weights: &[u64], removed: &[u32]) -> Value {
    json!({"weights": {"weights": weights, "removed": removed}})
}

/// A loop of one rewrite, at the front of `start`.
pub fn short_loop(start: &[u32], rule: u32, offset: u32) -> Value {
    json!({"loop": {"start": start, "rewrites": [{"rule": rule, "position": 0}], "offset": offset}})
}

/// An automaton without ε-edges, whose edges are `[from, letter, height, to]`.
pub fn automaton(start: &str, edges: &[[u32; 4]]) -> Value {
    let states = edges.iter().map(|edge| edge[0].max(edge[3]) + 1).max();
    let bound = edges.iter().map(|edge| edge[2]).max();
    json!({"start": start, "bound": bound, "states": states, "edges": edges, "epsilon": []})
}
