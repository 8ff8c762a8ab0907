//! Problems in all formats.

mod errors;
mod limits;
mod notations;
mod odd_letters;
mod spellings;

#[cfg(feature = "cli")]
pub use spellings::encodings;

use matchbound::rewriting::{Format, NamedRule, Problem};

use crate::for_seeds;
use crate::properties::readers::{FORMATS, comes_back, survives_damage};
use crate::properties::systems::System;

#[test]
fn random_systems_come_back_from_each_format() {
    for_seeds(300, 60, |dice| comes_back(&System::random(dice)));
}

#[test]
fn damaged_files_are_refused_or_survive_printing() {
    for format in FORMATS {
        let read = std::cell::Cell::new(0);
        for_seeds(200, 100, |dice| {
            read.set(read.get() + usize::from(survives_damage(format, dice)))
        });
        assert!((20..180).contains(&read.get()), "{format:?} reads {} of 200", read.get());
    }
}

#[test]
fn a_name_that_a_format_cannot_state_is_an_error() {
    let problem = crate::problem("(format TRS) (fun |a,b| 1) (rule (|a,b| x) x)");
    assert!(problem.to_format(Format::Wst).is_err() && problem.to_format(Format::Xtc).is_ok());
}

#[test]
fn a_problem_is_built_from_rules_and_gives_them_back() {
    let rules = [NamedRule::strict(["a,b", "ε"], []), NamedRule::weak(["->"], ["a,b", "->"])];
    let built = Problem::from_rules(rules.clone()).unwrap();
    assert_eq!(built.rules().collect::<Vec<_>>(), rules);
    let characters = Problem::from_rules([NamedRule::strict("aa".chars(), "aba".chars())]);
    assert_eq!(characters, Ok(crate::problem("aa -> aba")));
    assert_eq!(built.strategy(), None);
    assert_eq!(crate::problem("(STRATEGY innermost) (RULES a ->)").strategy(), Some("INNERMOST"));
}

#[test]
fn a_rule_that_no_file_could_state_is_refused_by_its_index() {
    let cases = [
        (vec![""], "expected a name"),
        (vec!["a\nb"], "one line"),
        (vec!["a"; 1_000_001], "limit"),
    ];
    for (word, cause) in cases {
        let rules = [NamedRule::strict(["a"], []), NamedRule::strict(["a"], word)];
        let error = Problem::from_rules(rules).unwrap_err();
        assert_eq!(error.index(), 1);
        crate::assert_has(error, cause);
    }
}
