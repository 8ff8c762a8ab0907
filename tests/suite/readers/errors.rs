//! What is refused, and how.

use matchbound::rewriting::{Format, Problem};

use crate::{assert_has, problem};

#[test]
fn an_error_shows_the_line_with_a_caret() {
    let error = Problem::read(b"(format TRS)\n(fun a 1)\n(rule (a x) (b x))\n").unwrap_err();
    assert_eq!(error.position(), Some((3, 14)));
    let expected = "line 3, column 14: expected a symbol that `fun` has declared, found `b`
  | (rule (a x) (b x))
  |              ^";
    assert_eq!(error.to_string(), expected);
}

#[test]
fn what_is_no_string_system_is_refused_by_name_and_line() {
    let xtc = problem("a -> b").to_format(Format::Xtc).unwrap();
    let cases = [
        ("(format TRS)\n(fun f 2)".into(), 2, "`f` has arity 2"),
        ("(format CTRS oriented)".into(), 1, "conditions"),
        ("(format TRS)\n(fun f 1 :theory AC)".into(), 2, "theory"),
        (
            "(format TRS) (fun f 1)\n(rule (f x) y)".into(),
            2,
            "variable `x`, and the right side in `y`",
        ),
        ("(format TRS) (fun f 1)\n(rule (f x) x) (rule".into(), 2, "the end of the file"),
        ("(VAR x y)\n(RULES f(x, y) -> x)".into(), 2, "`f` has arity 2"),
        ("(VAR x)\n(RULES f(c) -> f(x))".into(), 2, "`c` has arity 0"),
        ("(VAR x)\n(RULES f(x) -> x | x -> x)".into(), 2, "condition"),
        ("(RULES a -> b)\n(THEORY (AC f))".into(), 2, "theory"),
        ("(RULES a -> b)\n(STRATEGY CONTEXTSENSITIVE)".into(), 2, "CONTEXTSENSITIVE"),
        ("(RULES a -> b\n b -> c)".into(), 2, "`,` between rules"),
        ("(RULES a -> b)\nb -> c".into(), 2, "expected `(`"),
        ("a -> b\nab |-> c".into(), 2, "anchored"),
        ("a -> b\nab ->| c".into(), 2, "anchored"),
        ("a -> b\nab".into(), 2, "expected a rule"),
        ("⟨x, y | xy = yx⟩".into(), 1, "have to be oriented"),
        ("generators: x, y\nrelations: xy = yx".into(), 1, "have to be oriented"),
        ("a -> b\nab = ba".into(), 2, "have to be oriented"),
        ("ab <=> ba".into(), 1, "has to be oriented"),
        ("a -> b\nb => c".into(), 2, "only in a file that has no `->`"),
        ("a ==> b".into(), 1, "touches the arrow"),
        ("a -> b\na -> b -> c".into(), 2, "second arrow"),
        ("a -> b\na\u{200B} -> b".into(), 2, "U+200B"),
        ("a -> b\n\u{200E}a -> b".into(), 2, "U+200E"),
        ("a -> b\na\u{AD} -> b".into(), 2, "U+00AD"),
        ("note\n(RULES a -> a a)".into(), 1, "expected `(`"),
        ("note\n(format TRS)".into(), 1, "expected `(`"),
        ("a -> b\nba^-1 -> b".into(), 2, "a power such as"),
        ("R = { ab -> ba }".into(), 1, "braces"),
        ("(RULES \"ab\" -> b)".into(), 1, "without quotes"),
        ("(RULE a -> a a)".into(), 1, "need WST"),
        ("a -> b\na(x) -> b(x)".into(), 2, "need WST"),
        ("a -> b\na^2 -> a^3".into(), 2, "powers"),
        ("a -> b\na² -> a³".into(), 2, "powers"),
        ("{ab -> ba, ba -> ab}".into(), 1, "braces"),
        ("(RULES a --> a a)".into(), 1, "touches the arrow"),
        ("(RULES a <-> b)".into(), 1, "touches the arrow"),
        ("(RULES a |-> a a)".into(), 1, "anchored"),
        ("(RULES a ->| a a)".into(), 1, "anchored"),
        ("(VAR x)\n(RULES f(x) -> f(x) |c(x) -> d(x))".into(), 2, "condition"),
        (String::new(), 1, "expected a rule"),
        (xtc.replace("</rhs>", "</rhs><conditions/>"), 3, "conditions"),
        (xtc.replacen("<arity>1", "<arity>2", 1), 5, "arity 2"),
        (xtc.replace("</problem>", ""), 7, "the end of the file"),
    ];
    for (text, line, cause) in cases {
        let error = text.parse::<Problem>().unwrap_err();
        assert_has(&error, cause);
        assert_eq!(error.position().map(|place| place.0), Some(line), "{error}");
    }
}

#[test]
fn a_name_that_looks_like_a_word_gets_a_warning() {
    let cases = [
        ("aa -> a b a", Some("`aa` is one letter")),
        ("a -> aa # grows", Some("start of a comment")),
        ("b c -> c\nab -> ba", Some("`ab` is one letter")),
        ("q0 a -> a q1", None),
        ("aa -> aba, () -> ", Some("`(`, `)` are read as letters")),
    ];
    for (text, expected) in cases {
        let mut warnings = Vec::new();
        Problem::read_with_warnings(text.as_bytes(), |warning| warnings.push(warning)).unwrap();
        assert_eq!(warnings.len(), expected.iter().len(), "{text}");
        warnings.iter().zip(expected).for_each(|(warning, part)| assert_has(warning, part));
    }
}

#[test]
fn bytes_that_are_no_text_name_their_encoding() {
    assert_has(Problem::read(b"\xFF\xFE\0\0a\0\0\0").unwrap_err(), "UTF-32");
    assert_has(Problem::read(b"\xC3\xA9 -> \xFF").unwrap_err(), "not valid UTF-8");
}

#[test]
fn xml_entities_neither_expand_nor_reach_a_file() {
    let xtc = problem("a -> b").to_format(Format::Xtc).unwrap().replace(">b<", ">&e;<");
    assert_has(xtc.parse::<Problem>().unwrap_err(), "malformed XML");
    for entity in ["\"&e;&e;&e;\"", "SYSTEM \"other.xml\""] {
        let declared =
            xtc.replace("<problem", &format!("<!DOCTYPE problem [<!ENTITY e {entity}>]><problem"));
        assert_has(declared.parse::<Problem>().unwrap_err(), "no DOCTYPE");
    }
}
