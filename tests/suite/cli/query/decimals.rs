//! Weights with decimals, and whole weights that are written like them.

use super::query;

const TWO_WAYS: &str = "s a u 0.5\nu b t 0.25\ns a v 0.125\nv b t 0.5\n";

#[test]
fn each_semiring_over_floats_has_its_answer() {
    let answers = [
        ("tropical", "0.625"),
        ("arctic", "0.75"),
        ("fuzzy", "0.25"),
        ("real", "0.1875"),
        ("viterbi", "0.125"),
    ];
    for (name, weight) in answers {
        let rows = query(TWO_WAYS, "", &format!("--semiring {name} --word a~b")).quiet();
        assert_eq!(rows, format!("a b|s|t|{weight}\n"));
    }
    let row = query(TWO_WAYS, "", "--semiring log --word a~b").quiet();
    let cost: f64 = row.trim().strip_prefix("a b|s|t|").unwrap().parse().unwrap();
    assert!(((-cost).exp() - (-0.75f64).exp() - (-0.625f64).exp()).abs() < 1e-12);
    let likeliest = query(TWO_WAYS, "", "--semiring viterbi --word a~b --witness").quiet();
    assert_eq!(likeliest, "a b|s|t|0.125|s a u b t\n");
}

#[test]
fn a_weight_outside_the_semiring_is_refused() {
    query(TWO_WAYS, "", "--semiring natural --word a").refused("line 1: the weight is `0.5`");
    query("s a t 1.5", "", "--semiring viterbi --word a").refused("from 0 to 1");
    query("s a t 1e999", "", "--semiring real --word a").refused("out of range");
    query("s a t -7", "", "--semiring natural --word a").refused("--columns from,label,to,_");
    query("s;a;t;1,500", "", "--semiring real --word a").refused("decimals or thousands");
    query(TWO_WAYS, "", "--semiring real --word a --witness").refused("selects a path");
}

#[test]
fn in_boolean_any_weight_but_zero_is_true() {
    let ask = |graph, updates| query(graph, updates, "--semiring boolean --word a");
    assert_eq!(ask("s a t 7\nt a u -0.5\n", "").quiet(), "a|s|t|1\na|t|u|1\n");
    assert_eq!(ask("s a t 1\nt a u 0\n", "").quiet(), "a|s|t|1\n");
    assert_eq!(ask("s a t 0.0\nt a u 7\n", "").warned("line 1: in `boolean`"), "a|t|u|1\n");
    assert_eq!(ask("t a u 7\n", "+ s a t 0\n").warned("if it is a cost"), "a|t|u|1\n");
}

#[test]
fn a_whole_weight_beyond_64_bits_needs_a_decimal_beside_it() {
    let (large, arguments) = ("s a t 100000000000000000000\n", "--semiring tropical --word a");
    query(large, "", arguments).refused("out of range");
    let rows = query(&format!("{large}u a t 0.5\n"), "", arguments).warned("rounded");
    assert_eq!(rows, "a|s|t|1e20\na|u|t|0.5\n");
}

#[test]
fn whole_weights_stay_exact_however_they_are_written() {
    let graph = "s a u 9007199254740993.0\nu a v 2e+03\nv a t −0.40E1\n";
    for name in ["tropical", "arctic"] {
        let rows = query(graph, "", &format!("--semiring {name} --word a~a~a")).quiet();
        assert_eq!(rows, "a a a|s|t|9007199254742989\n");
    }
    assert_eq!(query("s a t 3.00", "", "--semiring natural --word a").quiet(), "a|s|t|3\n");
    assert_eq!(query("s;a;t;2,5", "", "--semiring tropical --word a").quiet(), "a|s|t|2.5\n");
    let grouped = query("s;a;t;2.500", "", "--semiring tropical --word a");
    assert_eq!(grouped.warned("not thousands"), "a|s|t|2.5\n");
}

#[test]
fn a_path_too_expensive_to_fit_hides_no_other() {
    let graph = "s a u 6000000000000000000\nu b t 6000000000000000000\ns a v 3\nv b t 4\n";
    let ran = query(graph, "- s a v\n+ s a v 5\n", "--semiring tropical --word a~b");
    assert_eq!(ran.warned("does not fit"), "a b|s|t|7\na b|s|t|overflow\na b|s|t|9\n");
}

#[test]
fn the_first_decimal_may_come_in_an_update() {
    let (graph, updates) = ("s a u 2\nu b t 3\nu b w 1\n", "+ u b t 2.5\n- u b w\n+ s a u 1\n");
    let rows = query(graph, updates, "--semiring tropical --word a~b").quiet();
    assert_eq!(rows, "a b|s|t|5\na b|s|w|3\na b|s|t|4.5\na b|s|w|inf\na b|s|t|3.5\n");
}

#[test]
fn a_whole_weight_that_decimals_round_is_reported() {
    let (large, arguments) = ("s a t 9007199254740993\n", "--semiring tropical --word a");
    let rows = query(large, "+ u a t 0.5\n", arguments).warned("rounded");
    assert_eq!(rows, "a|s|t|9007199254740993\na|s|t|9007199254740992\na|u|t|0.5\n");
    query(&format!("{large}u a t 0.5\n"), "", arguments).warned("rounded");
}

#[test]
fn a_thousands_separator_is_named() {
    let read = |weight: &str| {
        query(&format!("from;label;to;weight\ns;a;t;{weight}"), "", "--semiring real --word a")
    };
    for (weight, mark) in [
        ("1,200.5", "comma"),
        ("1.200,5", "point"),
        ("-1.200.000", "point"),
        ("1 200,5", "space"),
        ("1\u{A0}200", "space"),
        ("1'200.5", "apostrophe"),
    ] {
        read(weight).refused(&format!("without the {mark} as a thousands separator"));
    }
    for weight in ["1.2.3", "1.200 kg"] {
        read(weight).refused("expected a number\n");
    }
}
