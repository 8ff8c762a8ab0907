//! Reading, writing and refusing expressions.

use matchbound::semiring::Boolean;
use matchbound::{Automaton, Expression, View, ViewError};

use crate::properties::paths::Path;
use crate::{assert_has, for_seeds};

fn label(name: &str) -> Expression<String> {
    Expression::label(name.into())
}

#[test]
fn operators_bind_as_in_sparql() {
    let [a, b, c] = ["a", "b", "c"].map(|name| move || label(name));
    let except = |names: &[&str]| Expression::any_except(names.iter().map(|name| name.to_string()));
    for (text, expected) in [
        ("a/b|c", a().then(b()).or(c())),
        (" a / ( b | c ) * ", a().then(b().or(c()).star())),
        ("^a+/b?", a().plus().inverse().then(b().optional())),
        ("(a/b)/c", a().then(b().then(c()))),
        ("!()", Expression::any()),
        ("!a*", except(&["a"]).star()),
        ("!^a", except(&["a"]).inverse()),
        ("!(a|^b|c)", except(&["a", "c"]).or(except(&["b"]).inverse())),
        ("()", Expression::word([])),
        ("a{2}/^b{ 1 , 3 }", a().repeat(2..3).then(b().repeat(1..=3).inverse())),
        ("(a|b){2,}|c{,4}", a().or(b()).repeat(2..).or(c().repeat(..=4))),
        ("a|b & c - a/b", a().or(b()).and(c()).minus(a().then(b()))),
        ("(a* -\t(b & c))+", a().star().minus(b().and(c())).plus()),
        ("a-b&c / - | &", label("a-b&c").then(label("-")).or(label("&"))),
        ("- - -", label("-").minus(label("-"))),
        ("wdt:P31/part-of_2.é", label("wdt:P31").then(label("part-of_2.é"))),
        ("<http://example.org/a#b?c>+", label("http://example.org/a#b?c").plus()),
        (r#""a b"|'it\'s'|"\t""#, label("a b").or(label("it's")).or(label("\t"))),
    ] {
        assert_eq!(text.parse(), Ok(expected), "{text}");
    }
}

#[test]
fn an_error_names_its_cause_and_its_place() {
    for (text, column, cause) in [
        ("", 1, "expected a label, `!` or `(`, found the end"),
        ("é/", 3, "found the end"),
        ("a b", 3, "expected `/`, `|` or the end, found 'b'"),
        ("a**", 3, "found '*'"),
        ("a{}", 3, "expected a number, found '}'"),
        ("a{2", 2, "this `{` is never closed"),
        ("a{1-3}", 4, "expected `,` or `}`"),
        ("a{3,2}", 2, "below its lower bound"),
        ("a{99999999999999999999999}", 2, "expand to more than 10000"),
        ("(a{100}){101}", 1, "expand to more than 10000"),
        ("a*& b", 3, "`&` needs white space"),
        ("a -b", 3, "`-` needs white space"),
        ("a - ", 5, "found the end"),
        ("a/(b|c", 3, "this `(` is never closed"),
        ("a)", 2, "found ')'"),
        ("!(a/b)", 4, "expected `|` or `)`"),
        ("a/<b", 3, "this `<` is never closed"),
        ("a|'b", 3, "is never closed"),
        (r#""a\x""#, 3, "backslash"),
    ] {
        let error = text.parse::<Expression<String>>().unwrap_err();
        assert_eq!(error.column(), column, "{text}");
        assert_has(error, cause);
    }
}

#[test]
fn what_is_written_is_read_back() {
    for_seeds(300, 100, |dice| {
        let names = ["plain", "two words", r#"\"/"#];
        let expression =
            Path::random(dice, 4).expression().map(|n| names[usize::from(n)].to_string());
        assert_eq!(expression.to_string().parse(), Ok(expression));
    });
}

#[test]
fn repeats_expand_up_to_their_limit() {
    const LIMIT: usize = Expression::<String>::MAX_EXPANSION;
    let mut graph = Automaton::new();
    let nodes: Vec<_> = (0..LIMIT + 2).map(|_| graph.add_node()).collect();
    let edges = nodes.windows(2).map(|ends| (ends[0], "a".into(), ends[1], Boolean(true)));
    graph.add_edges(edges).unwrap();
    let view = graph.add_view(View::new(label("a").repeat(3..=LIMIT)).sources([nodes[0]])).unwrap();
    assert_eq!(graph.entries(view).unwrap().count(), LIMIT - 2);
    assert!(graph.stored_entries() < 8 * LIMIT, "each copy holds the paths of one length");

    let twice = label("a").repeat(..=LIMIT).then(label("a").repeat(1..));
    let nested = (0..100).fold(Expression::word([]), |body, _| body.repeat(..=usize::MAX));
    for expression in [twice, nested] {
        assert_eq!(graph.add_path(expression), Err(ViewError::TooLarge));
    }
    assert_eq!(label("a").repeat(..0), Expression::choice([]));
}

#[test]
fn an_expression_nested_100_000_deep_is_refused() {
    for (opening, closing) in [("(", ")"), ("(", ")*"), ("^(a/", ")"), ("(", "")] {
        let text = format!("{}a{}", opening.repeat(100_000), closing.repeat(100_000));
        assert_has(text.parse::<Expression<String>>().unwrap_err(), "nested more than 128 deep");
    }
    let nested = |depth| (0..depth).fold(label("a"), |inner, _| inner.plus());
    let mut graph = Automaton::<_, Boolean>::new();
    assert_eq!(graph.add_path(nested(100_000)), Err(ViewError::TooDeep));
    assert_eq!(nested(100_000).to_string().len(), 3 * 100_000 - 1);

    let [p, q] = [(); 2].map(|()| graph.add_node());
    graph.add_edge(p, "a".into(), q, Boolean(true)).unwrap();
    let deepest = graph.add_path(nested(Expression::<String>::MAX_DEPTH)).unwrap();
    assert_eq!(graph.weight(deepest, p, q), Ok(Boolean(true)));
    let long = (0..100_000).fold(label("a"), |start, _| start.then(label("a")));
    assert!(graph.add_path(long).is_ok(), "a sequence of any length is one level");
}
