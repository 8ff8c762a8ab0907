//! What people write around their words. Each is read as it is meant, or gets a warning.

use matchbound::rewriting::{Format, Problem};

use crate::properties::readers::FORMATS;
use crate::{assert_has, problem};

/// Asserts the rules, given as they print with `, ` between them, and the one warning if any.
#[track_caller]
pub fn assert_reads(text: &str, rules: &str, warning: Option<&str>) {
    let mut warnings = Vec::new();
    let read =
        Problem::read_with_warnings(text.as_bytes(), |doubt| warnings.push(doubt.to_string()));
    let read = read.unwrap_or_else(|error| panic!("{text}\n{error}"));
    assert_eq!(read.to_string().trim_end().replace('\n', ", "), rules, "{text}");
    let messages: Vec<_> = warnings.iter().filter_map(|warning| warning.lines().next()).collect();
    match warning {
        None => assert!(messages.is_empty(), "{text}\n{messages:?}"),
        Some(part) => assert_has(format!("{messages:?}"), part),
    }
}

#[test]
fn each_epsilon_is_the_empty_word() {
    for epsilon in ["ε", "ϵ", "𝜀", "𝜖", "𝛆", "ɛ", "\\epsilon", "$\\varepsilon$", "\"\"", ""]
    {
        for form in ["pq -> #\n# ->= r", "p q -> #, # ->= r", "(RULES p q -> # , # ->= r)"] {
            assert_reads(&form.replace('#', epsilon), "p q -> ε, ε ->= r", None);
        }
    }
}

#[test]
fn other_ways_to_write_the_empty_word_get_a_warning() {
    for word in ["eps", "epsilon", "EPS", "lambda"] {
        assert_reads(&format!("ab -> {word}"), "a b -> ε", Some("is read as the empty word"));
    }
    for name in ["1", "e", "λ", "Λ", "_", "-", "∅"] {
        for form in ["pq -> #", "p q -> #", "(RULES p q -> #)"] {
            let rules = format!("p q -> {name}");
            assert_reads(&form.replace('#', name), &rules, Some("for the empty word"));
        }
    }
    assert_reads("(RULES p q -> eps)", "p q -> eps", Some("for the empty word"));
    assert_reads("pq -> []", "p q -> [ ]", Some("for the empty word"));
    assert_reads("pq -> pεq", "p q -> p q", Some("`ε` is read as the empty word"));
    assert_reads("(RULES p ε -> ε)", "p |ε| -> |ε|", Some("stands beside letters"));
}

#[test]
fn a_letter_never_prints_like_the_empty_word() {
    let ari = "(format TRS) (fun ε 1) (fun a 1) (rule (a x) (ε x)) (rule (ε x) x)";
    assert_reads(ari, "a -> |ε|, |ε| -> ε", None);
    assert_reads("a -> |ε|, |ε| -> ε", "a -> |ε|, |ε| -> ε", None);
    assert_reads("a |ε| -> ||ε|| a", "a |ε| -> ||ε|| a", None);
    for format in FORMATS {
        assert_eq!(problem(&problem(ari).to_format(format).unwrap()), problem(ari), "{format:?}");
    }
    assert_has(problem("a -> |ε|").to_format(Format::Xtc).unwrap(), "<name>ε</name>");
}

#[test]
fn comments_are_skipped() {
    for comment in
        ["# sorting", "% sorting, by swaps", "; note", "-- note", "/* two\nlines */", "```"]
    {
        assert_reads(&format!("{comment}\npq -> qp\n{comment}"), "p q -> q p", None);
    }
    assert_reads("pq -> qp /* a -> b */", "p q -> q p", None);
    for comment in ["# note", "% note", "// note", "; note"] {
        let wst = format!("{comment}\n(VAR x) {comment}\n(RULES p(x) -> x)\n{comment}");
        assert_reads(&wst, "p -> ε", None);
        assert_reads(&format!("{comment}\n(format TRS) (fun p 1) (rule (p x) x)"), "p -> ε", None);
    }
}

#[test]
fn a_marker_that_may_be_a_letter_gets_a_warning() {
    let as_comment =
        ["pq -> qp # swap", "pq -> qp % 1", "p q -> q p # swaps them", "# r -> rr\npq -> qp"];
    for text in as_comment {
        assert_reads(text, "p q -> q p", Some("start of a comment"));
    }
    assert_reads("p# -> #p\n#qp", "p # -> # p", Some("start of a comment"));
    assert_reads("pq -> qp\n%r -> %rr", "p q -> q p, % r -> % r r", Some("a comment starts with"));
    assert_reads("pq -> qp#two", "p q -> q p # t w o", Some("a comment starts with"));
    assert_reads("(RULES p -> q // note\n)", "p -> q // note", Some("(COMMENT"));
}

#[test]
fn labels_are_skipped() {
    let labels = [
        ["0:", "1:"],
        ["1.", "2."],
        ["1)", "2)"],
        ["(1)", "(2)"],
        ["R1:", "R2:"],
        ["(R1)", "(R2)"],
        ["•", "•"],
    ];
    for [one, two] in labels {
        assert_reads(&format!("  {one} p q -> q p\n  {two} q ->= ε"), "p q -> q p, q ->= ε", None);
    }
    for [one, two] in
        labels.into_iter().chain([["[1]", "[2]"], ["a)", "b)"], ["-", "-"], ["1", "2"]])
    {
        assert_reads(&format!("{one} pq -> qp\n{two} q ->= ε"), "p q -> q p, q ->= ε", None);
    }
    assert_reads("pq -> qp   (1)\nq -> p   (2)", "p q -> q p, q -> p", None);
    assert_reads("  3: p q -> q p\nq -> p", "p q -> q p, q -> p", Some("not every rule"));
    assert_reads("- p q -> q\n- q -> p", "- p q -> q, - q -> p", Some("label"));
    assert_reads("1.p -> q\n2.q -> p", "1 . p -> q, 2 . q -> p", Some("label"));
    assert_reads("(RULES 1: p -> q, 2: q -> p)", "1: p -> q, 2: q -> p", Some("label"));
}

#[test]
fn quotes_and_terminators_are_skipped() {
    for text in ["\"pq\" -> \"qp\"", "'pq' -> 'qp'", "“p q” → “q p”", "`pq` -> qp"] {
        assert_reads(text, "p q -> q p", None);
    }
    assert_reads("pq -> qp; q -> p", "p q -> q p, q -> p", None);
    assert_reads("\"pq -> qp, q -> p\"", "p q -> q p, q -> p", Some("quotes"));
    assert_reads("pq -> qp;\nq -> p.", "p q -> q p, q -> p", Some("end of the rule"));
    assert_reads("\"p -> q", "\" p -> q", Some("quot"));
    assert_reads("$pq -> qp$", "$ p q -> q p $", Some("quote"));
    assert_reads("[p -> q, q -> p]", "[ p -> q, q -> p ]", Some("quote"));
}

#[test]
fn alternatives_are_rules_or_get_a_warning() {
    assert_reads("T -> pTq | ε", "T -> p T q, T -> ε", Some("alternatives"));
    assert_reads("T -> pT | q", "T -> p T, T -> q", Some("alternatives"));
    assert_reads("T -> p T|ε", "T -> p T, T -> ε", Some("alternatives"));
    assert_reads("T -> p|q", "T -> p | q", Some("alternative"));
    assert_reads("(RULES T -> p T | q)", "T -> p T | q", Some("alternative"));
}

#[test]
fn other_notations_get_a_warning() {
    assert_reads("p^n -> q", "p ^ n -> q", Some("power"));
    assert_reads("(RULES p^2 q -> p^3)", "p^2 q -> p^3", Some("power"));
    assert_reads("p2q -> qp3", "p 2 q -> q p 3", Some("power"));
    assert_reads("pp' -> q", "p p ' -> q", Some("prime"));
    assert_reads("p*q -> q*p", "p * q -> q * p", Some("product"));
    assert_reads("p q ->* q", "p q -> * q", Some("`*` is read as a letter"));
    assert_reads("(RULES pq -> qqp)", "pq -> qqp", Some("`pq` is one letter"));
    assert_reads("(RULES pp -> p q p)", "pp -> p q p", Some("`pp` is one letter"));
}

#[test]
fn the_same_characters_are_letters_where_the_rules_use_them() {
    let cases = [
        ("#p -> p#, q# -> #q", "# p -> p #, q # -> # q"),
        ("pq -> #pq", "p q -> # p q"),
        ("# p -> p #", "# p -> p #"),
        ("p # -> q # p", "p # -> q # p"),
        ("/* -> */", "/ * -> * /"),
        ("p; -> ;p;", "p ; -> ; p ;"),
        ("|p -> p|p", "| p -> p | p"),
        ("' p ' -> p", "' p ' -> p"),
        ("0 -> 1", "0 -> 1"),
        ("pe -> eps, se -> e", "p e -> e p s, s e -> e"),
        ("q1: p -> p q1:", "q1: p -> p q1:"),
        ("* p -> p *", "* p -> p *"),
        ("p p^-1 -> ε, q⁻¹ q -> ε", "p p^-1 -> ε, q⁻¹ q -> ε"),
        ("^p -> p^", "^ p -> p ^"),
        ("(RULES 10 -> 1 0, nil p -> nil)", "10 -> 1 0, nil p -> nil"),
    ];
    for (text, rules) in cases {
        let read = Problem::read_with_letters(text.as_bytes(), "# / * ; | ' ^ q1:", |warning| {
            panic!("{text}\n{warning}")
        });
        assert_eq!(read.unwrap().to_string().trim_end().replace('\n', ", "), rules);
    }
}

#[test]
fn other_wst_sections_are_skipped_unless_they_change_the_question() {
    let harmless =
        ["(SIG (p 1) (q 1))", "(FROM a paper (2004))", "(STARTTERM FULL)", "(GOAL TERMINATION)"];
    for section in harmless {
        assert_reads(&format!("{section} (RULES p -> q)"), "p -> q", None);
        assert_reads(&format!("(VAR x) (RULES p(x) -> q(x))\n{section}"), "p -> q", None);
    }
    assert_reads("(RULES p -> q) (CYCLIC)", "p -> q", Some("`CYCLIC` is skipped"));
    let refused = [
        ("(SIG (f 2))", "arity 2"),
        ("(EQUATIONS p == q)", "theory"),
        ("(CONTEXTSENSITIVE (p 1))", "context-sensitive"),
        ("(STARTTERM CONSTRUCTOR-BASED)", "start terms"),
        ("(GOAL COMPLEXITY)", "not termination"),
        ("(RELATIVE q -> p)", "a section with rules"),
    ];
    for (section, cause) in refused {
        assert_has(format!("(RULES p -> q) {section}").parse::<Problem>().unwrap_err(), cause);
    }
}
