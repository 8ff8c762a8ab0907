//! Graph files as people and their tools write them.

use super::{Folder, Ran, query};

const TRIP: &str = "--semiring tropical --word bus~rail";
const FOUND: &str = "bus rail|ash|elm|7\n";

fn trip(graph: &str) -> Ran {
    query(graph, "", TRIP)
}

/// The edges with one label, as `from|to|weight` with a space after each.
fn edges(graph: &str, label: &str) -> Ran {
    let mut ran = query(graph, "", &format!("--semiring tropical --word {label}"));
    ran.out = ran.out.lines().map(|row| format!("{} ", row.split_once('|').unwrap().1)).collect();
    ran
}

#[test]
fn ordinary_tables_read_like_the_plain_one() {
    let tables = [
        // Typed.
        "ash bus oak 3\noak rail elm 4",
        "ash bus oak, 3;\noak, rail, elm, 4 # slow",
        "ash\t\tbus\toak\t3\n\toak\trail\t\telm 4",
        "% our lines\n\n# from label to\nash bus oak 3\noak rail elm 4",
        // One separator.
        "ash,bus,oak,3;\noak,rail,elm,4;",
        "ash|bus|oak|3\noak|rail|elm|4",
        "ash, \"bus\", oak, 3 # fast, too\noak,rail,elm,4,\n,,,",
        "sep=;\nash;bus;oak;3,0\noak;rail;elm;4",
        "\"# lines, 2024\",,,\nash,bus,oak,3\noak,rail,elm,4",
        // Headers.
        "Cost (EUR),Target ID,edge_type,SourceNode\n3,oak,bus,ash\n4,elm,rail,oak",
        "head\trelation\ttail\tweight\nash\tbus\toak\t3\noak\trail\telm\t4",
        "tail label head\nash bus oak 3\noak rail elm 4",
        "| from | label | to | cost |\n|---|---|---|---|\n| ash | bus | oak | 3 |\n| oak | rail | elm | 4 |",
        // pandas.
        ",source,target,relation,weight\n0,ash,oak,bus,3.0\n1,oak,elm,rail,4.0",
        "Unnamed: 0,source,label,target,weight\n0,ash,bus,oak,3\n1,oak,rail,elm,4",
        // R's write.csv, write.csv2 and write.table.
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",\"ash\",\"bus\",\"oak\",3\n\"2\",\"oak\",\"rail\",\"elm\",4e+00",
        "\"\";\"from\";\"to\";\"type\";\"weight\"\n\"1\";\"ash\";\"oak\";\"bus\";3\n\"2\";\"oak\";\"elm\";\"rail\";4",
        "\"from\" \"to\" \"label\" \"weight\"\n\"1\" \"ash\" \"oak\" \"bus\" 3\n\"2\" \"oak\" \"elm\" \"rail\" 4",
        // Gephi and Neo4j.
        "Source,Target,Type,Id,Label,timeset,Weight\nash,oak,Directed,0,bus,,3.0\noak,elm,Directed,1,rail,,4.0",
        ":START_ID(Stop),cost:int,:END_ID(Stop),:TYPE\nash,3,oak,bus\noak,4,elm,rail",
    ];
    for table in tables {
        let ran = trip(table);
        assert_eq!((&*ran.out, &*ran.err), (FOUND, ""), "{table}");
    }
}

#[test]
fn a_guess_comes_with_a_warning() {
    let tables = [
        ("from,label,to,built\nash,bus,oak,3\noak,rail,elm,4", "`built` is taken as the weight"),
        ("from,label,to,time,cost\nash,bus,oak,9,3\noak,rail,elm,9,4", "read from `time`"),
        ("from,line,to,km,note\nash,bus,oak,3,see #2\noak,rail,elm,4,", "read from `note`"),
        ("head,label,tail\nash,bus,oak,3\noak,rail,elm,4", "edges start at `head`"),
        (
            "Lines\n\nfrom,label,to,cost\nash,bus,oak,3\noak,rail,elm,4",
            "above the header in line 3",
        ),
        ("from,label,to,km\nash,bus,oak,3\nfrom,label,to,km\noak,rail,elm,4", "repeats the header"),
        ("# from to label\nash oak bus 3\noak elm rail 4", "comment is read as a header"),
        (
            "ash,bus,oak,3\n#oak,rail,elm,1\noak,rail,elm,4",
            "line 2: lines like this are read as comments",
        ),
        (
            "from,mode,to,km,note\nash,bus,oak,3,\"a\nb\"\noak,rail,elm,4,c",
            "goes on in the lines below",
        ),
    ];
    for (table, warning) in tables {
        assert_eq!(trip(table).warned(warning), FOUND, "{table}");
    }
    let undated = edges("source,target,since\nash,oak,1999\n", "edge");
    assert_eq!(undated.warned("nothing is read from `since`"), "ash|oak|0 ");
}

#[test]
fn options_settle_the_reading() {
    let cases = [
        ("3:oak:x:bus:ash\n4:elm:y:rail:oak", "--separator : --columns weight,to,_,label,from"),
        ("from,label,to,built\nash,bus,oak,3\noak,rail,elm,4", "--columns from,label,to,weight"),
        ("von über nach Preis\nash bus oak 3\noak rail elm 4", "--header"),
        ("ash bus o,k 3\no,k rail elm 4", "--separator space"),
        ("ash\tbus\told oak\t3\nold oak\trail\telm\t4", "--separator tab"),
    ];
    for (table, options) in cases {
        assert_eq!(query(table, "", &format!("{TRIP} {options}")).quiet(), FOUND, "{table}");
    }
    let unweighted = "--semiring boolean --word bus --columns from,label,to,_";
    assert_eq!(query("ash bus oak 3", "", unweighted).quiet(), "bus|ash|oak|1\n");
    query("", "", &format!("{TRIP} --columns from,label")).refused("`to` is missing");
    query("", "", &format!("{TRIP} --separator ab")).refused("one ASCII character");
}

#[test]
fn one_separator_lets_names_have_spaces_and_hashes() {
    assert_eq!(edges("from,mode,to\nash,bus,Gate 9\n", "bus").quiet(), "ash|Gate 9|0 ");
    assert_eq!(edges("New Ash\tbus\tOak, Kent\t2\n", "bus").quiet(), "New Ash|Oak, Kent|2 ");
    assert_eq!(
        edges("ash,bus,Bay #1,2\nash,bus,#top,3\n", "bus").quiet(),
        "ash|Bay #1|2 ash|#top|3 "
    );
    assert_eq!(edges("%20 bus %21\n", "bus").quiet(), "%20|%21|0 ");
    assert_eq!(edges("ash,bus,Gate 9\n", "bus").warned("--separator space"), "ash|Gate 9|0 ");
    assert_eq!(edges("ash,bus,oak # slow\n", "bus").warned("starts a comment"), "ash|oak|0 ");
    assert_eq!(edges("a|b bus c|d\n", "bus").warned("--separator '|'"), "a|b|c|d|0 ");
    assert_eq!(edges("ash \"#\" oak\noak bus elm\n", "#~bus").quiet(), "ash|elm|0 ");
    assert_eq!(edges("ash;a,b;oak\n", "a,b").quiet(), "ash|oak|0 ");
}

#[test]
fn a_first_edge_is_not_lost_as_a_header() {
    let loop_ = "origin mode end\nend mode origin\n";
    assert_eq!(edges(loop_, "mode").warned("--header"), "origin|end|0 end|origin|0 ");
    assert_eq!(edges("source a target\ntarget b ash\n", "a").quiet(), "source|target|0 ");
    assert_eq!(edges("q1,a,q2\nq3,b,q4\n", "a").quiet(), "q1|q2|0 ");
    assert_eq!(edges("start ; a ; end\nend ; b ; start\n", "a").quiet(), "start|end|0 ");
    assert_eq!(edges("start\t\ta\t\tend\nend\t\tb\t\tstart\n", "a").quiet(), "start|end|0 ");
    assert_eq!(edges("end a source\nsource b elm\n", "a").quiet(), "end|source|0 ");
    assert_eq!(edges("q2,a,q2\nash,b,elm\n", "a").quiet(), "q2|q2|0 ");
    assert_eq!(edges("s p o\no p s\n", "p").quiet(), "s|o|0 o|s|0 ");
    assert_eq!(edges("origin mode end\n", "mode").warned("--no-header"), "");
    assert_eq!(edges("origin mode end\n", "mode --no-header").quiet(), "origin|end|0 ");
}

#[test]
fn a_first_edge_that_may_be_a_header_gets_a_warning() {
    let warning = "line 1: this is read as an edge; if it is a header, pass --header";
    let numbered = "left,right\n1,2\n2,3\n";
    assert_eq!(edges(numbered, "edge").warned(warning), "left|right|0 1|2|0 2|3|0 ");
    assert_eq!(edges(numbered, "edge --header").quiet(), "1|2|0 2|3|0 ");
    assert_eq!(edges(numbered, "edge --no-header").quiet(), "left|right|0 1|2|0 2|3|0 ");
    assert_eq!(edges("who how whom\n1 bus 2\n", "bus").warned(warning), "1|2|0 ");
    for titles in
        ["user,friend", "Parent,Child", "follower,followee", "caller,callee", "package,dependency"]
    {
        let rows = edges(&format!("{titles}\nash,oak\n"), "edge").warned(warning);
        assert_eq!(rows, format!("{}|0 ash|oak|0 ", titles.replace(',', "|")));
    }
    assert_eq!(edges("ash,1\n1,2\n", "edge").quiet(), "ash|1|0 1|2|0 ");
    assert_eq!(edges("ash,oak\n1,2\n2,elm\n", "edge").quiet(), "ash|oak|0 1|2|0 2|elm|0 ");
}

#[test]
fn a_column_of_labels_may_be_empty_throughout() {
    let header = "source,target,label,weight\n";
    assert_eq!(edges(&format!("{header}a,b,,5\n"), "edge").quiet(), "a|b|5 ");
    assert_eq!(edges("source,target,label\na,b,\n", "edge").quiet(), "a|b|0 ");
    let late = format!("{header}{}b,c,bus,6\n", "a,b,,5\n".repeat(1100));
    assert_eq!(edges(&late, "bus").quiet(), "b|c|6 ");

    let mixed = format!("{header}a,b,,5\nb,c,bus,6\n");
    edges(&mixed, "edge").refused("`label`: fill it in, or pass --columns from,to,_,weight");
    assert_eq!(edges(&mixed, "edge --columns from,to,_,weight").quiet(), "a|b|5 b|c|6 ");
    edges(&format!("{header},b,bus,5\n"), "bus").refused("field 1 is empty, in the column `from`");
    // These tabs only align.
    assert_eq!(edges("from\tlabel\tto\n1\t\t2\t3\n", "2").ok(), "1|3|0 ");
}

#[test]
fn lists_without_labels_have_the_label_edge() {
    let lists = [
        ("1 2\n2 3\n", "1|2|0 2|3|0 "),
        ("# Directed graph: web.txt\n# FromNodeId\tToNodeId\n1\t2\n", "1|2|0 "),
        ("# Undirected graph: web.txt\n# FromNodeId\tToNodeId\n1\t2\n", "1|2|0 2|1|0 "),
        ("% asym posweighted\n% 1 2 2\n1 2 5\n", "1|2|5 "),
        ("% sym unweighted\n1 2\n2 2\n", "1|2|0 2|1|0 2|2|0 "),
        ("source,target,weight\n1,2,5\n", "1|2|5 "),
        ("Forum.id|Forum.id\n1|2\n", "1|2|0 "),
        (
            "Source,Target,Type,Label,Weight\n1,2,Undirected,,5\n2,3,Directed,,6\n",
            "1|2|5 2|1|5 2|3|6 ",
        ),
    ];
    for (list, found) in lists {
        assert_eq!(edges(list, "edge").quiet(), found, "{list}");
    }
    let likes = "creationDate|Person.id|Post.id\n2011-05-01|1|2\n";
    assert_eq!(edges(likes, "edge").warned("same id are one node"), "1|2|0 ");
    assert_eq!(edges("% bip unweighted\n1 2\n", "edge").warned("one node"), "1|2|0 ");
    assert_eq!(edges("1 2 3\n", "2").quiet(), "1|3|0 ");
    assert_eq!(edges("1 2 3\n", "edge").warned("--columns from,label,to,weight"), "");
}

#[test]
fn an_open_fst_text_has_its_arcs_read() {
    let acceptor = "0\t1\tbus\t0.5\n1\t2\trail\n1\t2.5\n2\n";
    assert_eq!(trip(acceptor).warned("final states"), "bus rail|0|2|0.5\n");
    let transducer = "0 1 bus Bus 3\n1 2 rail Bahn\n2\n";
    assert_eq!(trip(transducer).warned("from,to,label,_,weight"), "bus rail|0|2|3\n");
}

#[test]
fn triples_keep_their_terms_apart() {
    let triples =
        "# people\n<x:ann> <x:p#is> _:b1 . # so far\n_:b1 <x:a,b> \"A\\tb. \\u00e9\"@fr .\n";
    let rows = edges(triples, "<x:p#is>~<x:a,b>").quiet();
    assert_eq!(rows, "<x:ann>|\"A\\tb. é\"@fr|0 ");
    trip("<x:a> <x:p> <x:b> .\n<x:a> <x:p> .\n").refused("line 2: this is not N-Triples");
    assert_eq!(edges("<a> <p> <b> 2\n", "<p>").quiet(), "<a>|<b>|2 ");
}

#[test]
fn a_row_that_does_not_fit_is_refused() {
    let rows = [
        ("oak,,elm,4", "field 2 is empty"),
        ("New Oak,rail", "found 2 fields"),
        ("oak,rail,elm,4,5", "found 5 fields"),
        ("oak,rail,#REF!,4", "field 3 is the spreadsheet error"),
        ("Total,,,7", "field 2 is empty"),
        ("oak,rail,\"elm,4\nelm,bus,ash,1", "not closed"),
        ("oak,rail,\"e\nlm\",4", "line break"),
    ];
    for (row, cause) in rows {
        for separator in [",", "\t"] {
            let table = format!("from,label,to,cost\nOld Ash,bus,oak,3\n{row}\n");
            let ran = trip(&table.replace(',', separator));
            crate::assert_has(&ran.err, "graph: line 3: ");
            ran.refused(cause);
        }
    }
}

#[test]
fn rows_after_the_sample_are_read_alike() {
    let filler = "fir,bus,yew,1\n".repeat(1100);
    assert_eq!(trip(&format!("{filler}ash,bus,Old Oak,3\nOld Oak,rail,elm,4")).quiet(), FOUND);
    let typed = trip(&format!("{filler}ash bus oak 3\noak,rail,elm,4"));
    assert_eq!(typed.warned("line 1101: lines like this have another separator"), FOUND);
}

#[test]
fn a_code_page_is_not_guessed_in_silence() {
    let folder = Folder::with(&[]);
    folder.write("graph", b"ash bus oak\noak rail Orl\xe9ans\n");
    let rows = folder.run(&format!("query graph {TRIP}")).warned("line 2: this is not UTF-8");
    assert_eq!(rows, "bus rail\tash\tOrléans\t0\n");
}
