//! Proofs as data for programs: their steps, and their form for serde.

use matchbound::proof::{Proof, ProofFormat, ProofStep};
use matchbound::prover::Method;
use matchbound::rewriting::{Format, NamedRule, Problem};
use serde_json::{Value, json};

use super::claims::{weights, yes};
use super::{saved, written};
use crate::properties::checker::{SAVED, SAVED_2};
use crate::properties::readers::FORMATS;
use crate::{assert_has, problem, prover};

pub fn steps_of(json: &str) -> Vec<ProofStep> {
    Proof::from_json(json.as_bytes()).unwrap().steps().map(Result::unwrap).collect()
}

fn spelled(rules: &[NamedRule<String>]) -> Vec<String> {
    rules.iter().map(|rule| format!("{} -> {}", rule.lhs.concat(), rule.rhs.concat())).collect()
}

#[test]
fn the_steps_form_a_tree_and_name_what_they_remove() {
    let steps = steps_of(saved("dependency-graph"));
    let outline: Vec<_> = steps.iter().map(|it| (it.kind, it.parent, it.on_pairs)).collect();
    let expected = [
        ("dependency-pairs", None, false),
        ("dependency-graph", Some(0), true),
        ("weights", Some(1), true),
        ("weights", Some(1), true),
    ];
    assert_eq!(outline, expected);
    assert!(steps[0].removed.is_empty());
    assert!(spelled(&steps[2].removed).contains(&"c♯d -> c♯".into()));
    assert!(spelled(&steps[3].removed).contains(&"a♯b -> a♯".into()));
}

#[test]
fn each_automaton_is_the_one_in_the_saved_proof() {
    let mut automata = 0;
    for (name, text) in SAVED.iter().chain(SAVED_2) {
        let document: Value = serde_json::from_str(text).unwrap();
        for (step, saved) in steps_of(text).iter().zip(document["steps"].as_array().unwrap()) {
            let data = &saved[step.kind];
            let saved = if step.kind == "match-bounds" { data } else { &data["automaton"] };
            assert_eq!(step.automaton.is_some(), saved.is_object(), "{name}");
            let Some(automaton) = &step.automaton else { continue };
            automata += 1;
            assert_eq!(automaton.forward_closures, saved["start"] == "rfc", "{name}");
            assert_eq!(json!(automaton.cap), data["cap"], "{name}");
            assert_eq!(json!(automaton.bound), saved["bound"], "{name}");
            assert_eq!(json!(automaton.states), saved["states"], "{name}");
            assert_eq!(json!(automaton.epsilon_edges), saved["epsilon"], "{name}");
            let markers = usize::from(automaton.forward_closures);
            assert_eq!(automaton.edges.len() + markers, saved["edges"].as_array().unwrap().len());
        }
    }
    assert!(automata >= 3);
}

#[test]
fn the_match_bound_is_that_of_an_automaton_without_a_cap() {
    let bound = |name| Proof::from_json(saved(name).as_bytes()).unwrap().match_bound();
    assert_eq!([bound("flower"), bound("loop")], [Some(2), None]);
    let automaton = steps_of(saved("flower")).pop().unwrap().automaton.unwrap();
    let petals = automaton.edges.iter().filter(|edge| (edge.from, edge.to) == (0, 0));
    assert_eq!(petals.map(|edge| &edge.letter[..]).collect::<Vec<_>>(), ["a", "b"]);
}

#[test]
fn a_step_that_does_not_fit_ends_the_steps_with_an_error() {
    let claim = yes("a -> b", json!([{"mirror": {}}, weights(&[1], &[0]), {"mirror": {}}]));
    let proof = Proof::from_json(claim.to_string().as_bytes()).unwrap();
    let results: Vec<_> = proof.steps().map(|step| step.err().map(|why| why.step())).collect();
    assert_eq!(results, [None, Some(Some(1))]);
}

#[test]
fn serde_keeps_all_of_a_proof_and_its_problem_but_the_check() {
    let text = "(VAR u) (STRATEGY INNERMOST) (RULES ε(ε(u)) -> b(u) b(u) ->= b(u))";
    let proof = prover(Method::Auto).cpf_only(true).prove(&problem(text)).into_result().unwrap();
    let copy: Proof = serde_json::from_value(json!(proof)).unwrap();
    assert_eq!(copy, proof);
    assert_eq!(copy.problem().strategy(), Some("INNERMOST"));
    assert_has(written(&copy, ProofFormat::Cpf3), "<var>u</var>");
    assert_has(written(&copy, ProofFormat::Text), "has not been checked");

    let cycles = problem("ab -> ba").on_cycles(true);
    let mut saved = json!(cycles);
    assert_eq!(serde_json::from_value::<Problem>(saved.clone()).unwrap(), cycles);
    saved["letters"] = json!(["a"]);
    assert_has(serde_json::from_value::<Problem>(saved).unwrap_err(), "does not list");
}

#[test]
fn formats_parse_from_their_names() {
    use ProofFormat::*;
    let names = ["text", "html", "json", "cpf", "cpf2", "dot"];
    for (name, format) in names.into_iter().zip([Text, Html, Json, Cpf3, Cpf2, Dot]) {
        assert_eq!((name.parse(), format.to_string()), (Ok(format), name.into()));
    }
    assert_eq!("CPF3".parse(), Ok(Cpf3));
    assert_has("pdf".parse::<ProofFormat>().unwrap_err(), "text, html");
    for format in FORMATS {
        assert_eq!(format.to_string().to_uppercase().parse(), Ok(format));
    }
    assert_has("srs".parse::<Format>().unwrap_err(), "ari, xtc");
}
