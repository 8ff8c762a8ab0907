//! How queries spell the terms of an RDF graph.

use super::query;

const PETS: &str = "@base <http://x.org/> .\n@prefix ex: <http://x.org/> .\n\
                    ex:rex a ex:Dog ; ex:likes ex:zoé , ex:zoé ; ex:age 5 .\n";

fn ask(arguments: &str) -> super::Ran {
    query(PETS, "", &format!("--semiring natural {arguments}"))
}

#[test]
fn an_iri_has_many_spellings() {
    let spellings = |name: &str| {
        let iri = format!("http://x.org/{name}");
        let escaped = iri.replace('x', "\\u0078");
        [format!("<{iri}>"), format!("<{escaped}>"), format!("<{name}>")]
            .into_iter()
            .chain([format!("ex:{name}"), format!("my:{name}")])
    };
    let ends = spellings("zoé").chain(["http://x.org/zoé".into()]);
    for (label, end) in spellings("likes").cycle().zip(ends) {
        let rows =
            ask(&format!("--prefix my=http://x.org/ --word {label} --path {label} --to {end}"));
        assert_eq!(
            rows.quiet(),
            format!("{label}|<http://x.org/rex>|<http://x.org/zoé>|1\n").repeat(2)
        );
    }
    assert_eq!(ask("--path ex:age --to 5 --count").quiet(), "ex:age|1\n");
    ask("--prefix ex=urn: --path ex:age").warned("no edge has the label `<urn:age>`");
}

#[test]
fn a_bare_a_is_the_type_unless_the_graph_has_that_label() {
    assert_eq!(ask("--path a --path !a --count").quiet(), "a|1\n!a|2\n");
    assert_eq!(ask("--path <a> --count").warned("no edge has"), "<a>|0\n");
    let graph = "<s> <a> <o> .\n<s> a <C> .\n";
    let rows = query(graph, "", "--format turtle --semiring boolean --path a");
    assert_eq!(rows.ok(), "a|<s>|<o>|1\n");
}

#[test]
fn an_absent_end_has_its_empty_path_and_terms_are_exact() {
    let decomposed = "<http://x.org/zoe\u{301}>";
    let rows = ask(&format!("--path ex:likes* --to {decomposed}")).warned("has no node");
    assert_eq!(rows, format!("ex:likes*|{decomposed}|{decomposed}|1\n"));
    let empty = query("", "", "--semiring boolean --prefix =x: --path :p? --from :s");
    assert_eq!(empty.warned("has no node"), ":p?|<x:s>|<x:s>|1\n");
    query("p a q\n", "", "--semiring boolean --path a* --to z").refused("has no node `z`");
    let rows =
        query("zoé é q\n", "", "--semiring boolean --word e\u{301} --from zoe\u{301} --count");
    assert_eq!(rows.quiet(), "e\u{301}|1\n");
}
