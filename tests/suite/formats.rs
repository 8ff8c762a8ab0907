//! The readers of graph files: formats that declare themselves, limits, and the audit of tables.

use matchbound::io::{Format, GraphFile, ReadOptions, SemiringKind};

use crate::properties::exports;
use crate::properties::formats::{self, gzip};
use crate::properties::tables::{self, read, read_updates};
use crate::{assert_has, for_seeds};

fn options(columns: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.columns = (!columns.is_empty()).then(|| columns.parse().unwrap());
    options
}

fn show(row: &matchbound::io::Row) -> String {
    let both_ways = if row.undirected { " both ways" } else { "" };
    format!("{} {} {} {}", row.from, row.label, row.to, row.weight).trim_end().to_owned()
        + both_ways
}

/// The rows of a file with `; ` between them, and its warnings.
#[track_caller]
fn read_as(text: &str, columns: &str) -> (String, Vec<String>) {
    let found = read(text.as_bytes(), &options(columns)).unwrap_or_else(|e| panic!("{e}: {text}"));
    let rows: Vec<String> = found.rows.iter().map(show).collect();
    (rows.join("; "), found.warnings.iter().map(ToString::to_string).collect())
}

#[track_caller]
fn silent(text: &str) -> String {
    let (rows, warnings) = read_as(text, "");
    assert!(warnings.is_empty(), "{warnings:?} for:\n{text}");
    rows
}

#[track_caller]
fn warned(text: &str, part: &str) -> String {
    let (rows, warnings) = read_as(text, "");
    assert_has(warnings.join("\n"), part);
    rows
}

#[track_caller]
fn refused(bytes: impl AsRef<[u8]>, part: &str) {
    assert_has(read(bytes.as_ref(), &options("")).err().expect("it was read"), part);
}

fn nodes(text: &str) -> Vec<String> {
    let mut file = GraphFile::open(text.as_bytes(), &options("")).unwrap();
    let graph = file.load(SemiringKind::Tropical).unwrap();
    let mut names: Vec<_> =
        graph.nodes().map(|node| graph.name(node).unwrap().to_owned()).collect();
    names.sort();
    names
}

fn graphml(keys: &str, content: &str) -> String {
    format!("<graphml>{keys}\n<graph edgedefault='directed'>\n{content}</graph></graphml>")
}

const BANNER: &str = "%%MatrixMarket matrix coordinate";

#[test]
fn random_graphs_come_back_from_each_format() {
    for_seeds(400, 80, formats::come_back);
}

#[test]
fn damaged_files_are_refused_or_read() {
    let read = std::cell::Cell::new(0);
    for_seeds(600, 100, |dice| read.set(read.get() + usize::from(formats::survive_damage(dice))));
    assert!((60..540).contains(&read.get()), "{} of 600 are read", read.get());
}

#[test]
fn random_graphs_come_back_from_random_dialects() {
    for_seeds(200, 200, tables::comes_back);
}

#[test]
fn exports_and_their_updates_come_back() {
    for_seeds(300, 80, exports::come_back);
}

#[test]
fn any_bytes_are_refused_or_read_as_a_graph_and_as_updates() {
    for_seeds(100, 40, |dice| {
        tables::survives(&dice.several(30, |dice| dice.pick(b"ab1 ,\n+-\"#\xE9")))
    });
}

#[test]
fn no_row_of_a_jumbled_file_is_lost_in_silence() {
    let read = std::cell::Cell::new(0);
    for_seeds(400, 200, |dice| read.set(read.get() + usize::from(tables::survives_a_jumble(dice))));
    assert!((40..360).contains(&read.get()), "{} of 400 are read", read.get());
}

#[test]
fn each_format_parses_from_its_name() {
    for &format in Format::ALL {
        assert_eq!(format.to_string().to_uppercase().parse(), Ok(format));
    }
    assert_has("dot".parse::<Format>().unwrap_err(), "matrix-market");
}

#[test]
fn a_matrix_is_read_by_its_banner() {
    let skew = format!("{BANNER} real skew-symmetric\n3 3 1\n2 1 1.5D+00\n");
    assert_eq!(silent(&skew), "2 edge 1 1.5e+00; 1 edge 2 -1.5e+00");
    assert_eq!(nodes(&skew), ["1", "2", "3"]);
    let general = format!("{BANNER} integer general\n2 2 1\n1 2 7\n");
    assert_eq!(read_as(&general, "to,from,_"), ("2 edge 1".into(), vec![]));
    warned(&general.replace("2 2 1", "2 3 1"), "not square");
    let huge = general.replace("2 2 1", "9000000000 9000000000 1");
    warned(&huge, "nodes without edges are left out");
    assert_eq!(nodes(&huge), ["1", "2"]);
    refused(general.replace("2 2 1", "2 2 2"), "line 3: the file declares 2 entries, but has 1");
    refused(general.replace("1 2 7", "0 2 7"), "line 3: expected a node from 1 to 2");
    refused(general.replace("1 2 7", "1 2"), "ROW COLUMN WEIGHT");
    refused(general.replace("coordinate", "array"), "scipy.sparse.coo_array");
}

#[test]
fn dimacs_is_told_from_the_plain_form() {
    assert_eq!(nodes("c none\np sp 2 0\n"), ["1", "2"]);
    assert_eq!(warned("p max 2 1\nn 1 s\nn 2 t\na 1 2 7\n", "describe nodes"), "1 edge 2 7");
    assert_eq!(read_as("p sp 3 2\na sp 2 1\n", "").0, "p sp 3 2; a sp 2 1");
    refused("p cnf 2 1\n1 -2 0\n", "DIMACS problem of the kind `cnf`");
}

#[test]
fn attributes_are_chosen_by_title_or_by_name() {
    let list = "a b {'cost': 4, 'km': 9, 'road': 'A1', 'time': None}\n";
    assert_eq!(warned(list, "`km`, `road`. That is --columns from,to,weight=cost"), "a edge b 4");
    assert_eq!(read_as(list, "from,to,label=road,weight=km"), ("a A1 b 9".into(), vec![]));
    assert_eq!(read_as(list, "from,to"), ("a edge b".into(), vec![]));
    assert_has(&read_as(list, "from,to,weight=miles").1[0], "no edge has the attribute `miles`");
    assert_eq!(warned("a b {'time': '08:15'}\n", "`time`"), "a edge b");
    warned("a b {'weight': 4}\nb c {}\n", "line 2: this edge has no weight");
    assert_eq!(silent("(0, 0) (0, 1) {}\n"), "(0, 0) edge (0, 1)");
    assert_eq!(silent("a b {'label': 'caf\\xe9'}\n"), "a café b");
    refused("a b {'weight': 4}\nNew York c {'weight': 5}\n", "line 2: expected two nodes");
    assert_has(read(b"a x b", &options("from,to,weight=km")).err().unwrap(), "do not apply");
}

#[test]
fn graphml_is_read_as_its_writers_mean_it() {
    let edge = "<edge source='n0' target='n1'/>";
    let named = |id, name| format!("<node id='{id}'><data key='v_name'>{name}</data></node>");
    let igraph = graphml(
        "",
        &[named("n0", "ann"), named("n1", "bob"), named("n2", "cy"), edge.into()].concat(),
    );
    assert_eq!(silent(&igraph), "ann edge bob");
    assert_eq!(nodes(&igraph), ["ann", "bob", "cy"]);
    assert_eq!(warned(&igraph.replace("bob", "ann"), "keep their ids"), "ann edge n1");

    let drawn = "<edge source='a' target='b'><data key='d'><y:Line><y:EdgeLabel>bus<y:Model/>\
                 </y:EdgeLabel></y:Line></data></edge>";
    assert_eq!(silent(&graphml("<key id='d' for='edge'/>", drawn)), "a bus b");
    let nested =
        format!("<node id='g'><graph edgedefault='undirected'>{edge}</graph></node>{edge}");
    assert_eq!(silent(&graphml("", &nested)), "n0 edge n1 both ways; n0 edge n1");
    warned(&graphml("", edge).replace(" edgedefault='directed'", ""), "no `edgedefault`");
    warned(&graphml("", "</graph><graph>"), "several graphs");

    let latin = graphml("", "<edge source='\u{1}' target='b'/>");
    let latin = format!("<?xml version='1.0' encoding='ISO-8859-2'?>{latin}");
    let latin: Vec<u8> = latin.bytes().map(|byte| if byte == 1 { 0xB3 } else { byte }).collect();
    assert_eq!(read(&latin, &options("")).unwrap().rows[0].from, "ł");

    refused(graphml("", "<hyperedge/>"), "line 3: GraphML's `<hyperedge>` is not read");
    refused(graphml("", edge).replace("</graphml>", ""), "cut short");
    let entity = graphml("", "<edge source='&a;' target='b'/>");
    refused(format!("<!DOCTYPE graphml [<!ENTITY a 'x'>]>{entity}"), "malformed XML");
}

#[test]
fn turtle_has_stable_names_and_needs_no_directive() {
    let blank = "<a> <p> [ <q> _:anon-1 ], [] .";
    let rows = "_:anon-1 <q> _:anon-anon-1; <a> <p> _:anon-1; <a> <p> _:anon-2";
    assert_eq!(silent(blank), rows);
    assert_eq!(
        silent("@prefix : <#> .\n:a :p '''x\r\n\ny'''^^:t ."),
        r#"<#a> <#p> "x\r\n\ny"^^<#t>"#
    );
    assert_eq!(silent("BASE <x:/b/>\n<c> <../p> <> ."), "<x:/b/c> <x:/p> <x:/b/>");
    let late = "<x:a> <x:p> <x:b> .\n% note\n<x:b> <x:p> <x:c> ;\n  <x:q> <x:d> .\n";
    assert_eq!(silent(late), "<x:a> <x:p> <x:b>; <x:b> <x:p> <x:c>; <x:b> <x:q> <x:d>");
    refused(format!("{late}\nex:a <x:p> 1 .\n"), "line 6: this is not Turtle");
    refused("prefix : <x:>\n:a :p '''b .\n", "ends inside a long string");
    assert_eq!(silent("<a> <p> <b>;\n<c> <p> <d>;\n"), "<a> <p> <b>; <c> <p> <d>");
}

#[test]
fn updates_are_written_like_the_file() {
    let matrix = format!("{BANNER} pattern symmetric\n2 2 0\n");
    let cases = [
        (&*matrix, "+ 1 2 7", "1 edge 2 7 both ways"),
        ("p sp 2 0", "+ a 1 2 7\n+ 1 2 7\n- 1 edge 2", "1 edge 2 7; 1 edge 2 7; 1 edge 2"),
        ("a b {'km': 1}", "+ b c {'km': 2}\n+ b c 3", "b edge c 2; b edge c 3"),
        (
            "@prefix x: <x:> .",
            "+ x:a x:p 'e\u{301}'\n- <x:a> x:p x:b .",
            "<x:a> <x:p> \"e\u{301}\"; <x:a> <x:p> <x:b>",
        ),
    ];
    for (graph, updates, rows) in cases {
        let file = read(graph.as_bytes(), &options("")).unwrap().file;
        let found = read_updates(updates.as_bytes(), file, &["edge"]).into_iter();
        assert_eq!(
            found.map(|update| show(&update.unwrap().row)).collect::<Vec<_>>().join("; "),
            rows
        );
    }
}

#[test]
fn formats_that_are_not_read_are_named() {
    let files: [(&[u8], &str); 13] = [
        (b"/* roads */ strict digraph \"a b\"\n{ a -> b }", "DOT"),
        (b"Creator \"igraph\"\nVersion 1\ngraph\n[\n", "GML"),
        (b"<?xml version='1.0'?>\n<gexf/>", "GEXF"),
        (b"<rdf:RDF xmlns:rdf='x:'/>", "RDF/XML"),
        (b"% roads\n*Vertices 2\n*Arcs\n1 2\n", "Pajek"),
        (b"{\"graph\": {}, \"edges\": [{\"source\": 1, \"target\": 2}]}", "JSON"),
        (b"[\n  {\"source\": 1}\n]", "JSON"),
        (b"[1, 2]\n[2, 3]\n", "JSON"),
        (b"des(0,1,2)\n(0,a,1)\n", "Aldebaran"),
        (b"PAR1\x15\x04\x15", "Parquet"),
        (b"PK\x03\x04\x14\0", "zip"),
        (b"BZh91AY&SY", "bzip2"),
        (&[[0; 257].as_slice(), b"ustar"].concat(), "tar"),
    ];
    for (bytes, name) in files {
        refused(bytes, name);
        refused(gzip(bytes), name);
    }
    for table in ["graph x y", "PAR1 binds PAR2", "des x y", "prefix of word", "base <p> b"] {
        assert_eq!(silent(table), table);
    }
    let mut as_table = options("");
    as_table.format = Some(Format::Table);
    assert_eq!(read(b"*Network x y", &as_table).unwrap().rows[0].from, "*Network");
}

#[test]
fn gzip_may_have_several_members_and_has_to_be_whole() {
    let packed = [gzip(b"a x b\n"), gzip(b"b x c\n")].concat();
    assert_eq!(read(&packed, &options("")).unwrap().rows.len(), 2);
    refused(&packed[..packed.len() - 4], "the gzip data is damaged or cut short");
}

#[test]
fn lines_and_nesting_have_limits() {
    let turtle =
        |depth| format!("@base <x:> . <a> <p> {}{} .", "(".repeat(depth), ")".repeat(depth));
    silent(&turtle(128));
    refused(turtle(129), "limit of 128");
    refused(graphml("", &"<a>".repeat(127)), "limit of 128");
    refused(format!("a b {{'x': {}}}", "[".repeat(129)), "limit of 128");
    refused("a".repeat((1 << 20) + 1), "longer than the limit of 1048576 bytes");
    let lines = format!("{}\n", "a".repeat(1 << 16)).repeat(17);
    refused(format!("@base <x:> . <a> <p> '''{lines}''' ."), "a string is longer than the limit");
    refused(graphml("", &" ".repeat(17 << 20)), "longer than the limit of 16777216 bytes");
}

#[test]
fn an_odd_table_gets_one_warning_that_its_columns_silence() {
    let tables = [
        ("1 2 40\n2 3 55\n", "as if the columns were from,to,weight"),
        ("ann bob 4\ncy di 4\n", "only the targets are numbers"),
        ("0 1 x\n2 3 x\n", "from,to,label"),
        ("ann bob knows\nbob cy knows\n", "the labels are names of nodes"),
        ("knows ann bob\nlikes bob cy\n", "as if the columns ended with from,to"),
        ("1. ann bob\n2. bob cy\n", "as if the columns ended with from,to"),
        ("ann pen likes\nbob ink likes\ncy pad likes\n", "the labels all differ"),
        ("from,label,to\na,5,b\nb,7,c\n", "the labels are all different numbers"),
        ("a 0.5 b\nb 0.5 c\n", "decimal numbers"),
        ("a True b\n", "values such as `true`"),
        ("a -- b\n", "a mere sign"),
        ("# a\nb 2\n# b\nc 3.5\n", "look like values"),
        ("(a, x, b)\n", "`(a` has brackets"),
        ("from,to\na,[b]\n", "`[b]` has brackets"),
        ("'a' x b\n", "quotes"),
        ("a: x b\n", "unusual in a name"),
        ("ex:a ex:p ex:b.\n", "ends in a dot"),
        ("from,to\na,NULL\n", "a missing value"),
        ("from,to\n1,2.0\n2,3.0\n", "`2` and `2.0`"),
        ("a x c\n\u{441} x d\n", "U+0441"),
        ("a x b\u{200B}\n", "invisible"),
        ("id,source,target,cost,reverse_cost\n1,1,2,5,-1\n", "nothing is read from `reverse_cost`"),
        ("% asym positive\n1 2 5 1199145600\n", "nothing is read from field 4"),
        ("town,next,km\nash,oak,3\n", "`town` and `next` are taken as the ends"),
        (&format!("from,to,note\n{}b,c,shut\n", "a,b,\n".repeat(1100)), "read from `note`"),
    ];
    for (table, cause) in tables {
        let (rows, warnings) = read_as(table, "");
        let [warning] = &warnings[..] else { panic!("{warnings:?} for:\n{table}") };
        assert_has(warning, cause);
        let columns = warning.split_once("--columns ").unwrap().1.split_once(';').unwrap().0;
        assert_eq!(read_as(table, columns), (rows, vec![]), "{table}");
    }
}

#[test]
fn a_plausible_table_is_read_in_silence() {
    let numbered: String =
        (0..40).map(|node| format!("{node} {} {}\n", node % 3, node + 1)).collect();
    silent(&numbered);
    silent("q0 0 q1\nq1 1 q0\n");
    silent("a a b\nb b a\n");
    silent("from,to\nParis (Texas),St. Mary's\n");
    silent("Москва x сор\nсор x 東京\n");
    silent("http://x.org/?a=b <eps> <x:(y)>\n");
    silent("a x b 3\nb x c\n");
    for header in ["u,v,weight", "i,j,w", "node1,node2,km"] {
        let table = format!("{header}\n1,2,10\n");
        assert_eq!([silent(&table), silent(&table.replace(',', " "))], ["1 edge 2 10"; 2]);
    }
    assert_eq!(silent("Source,Target,Type\na,b,undirected\n"), "a edge b both ways");
    assert_eq!(silent("source,target,type\na,b,mutual\n"), "a mutual b");
}

#[test]
fn no_row_is_skipped_or_changed_in_silence() {
    let filler: String = (0..1100).map(|node| format!("n{node} n{}\n", node + 1)).collect();
    assert!(silent(&format!("start end\n{filler}")).starts_with("n0"));
    assert_has(warned(&format!("start end\n{filler}end z\n"), "--header"), "start edge end");
    assert!(!warned(&format!("from to\n{filler}to z\n"), "--no-header").contains("from"));
    for table in ["pal,chum\nann,bob\nbob,cy\ncy,di\n", "3 2\n1 2\n2 3\n", "x,y,z\na,b,3\nc,d,5\n"]
    {
        warned(table, "line 1: this is read as an edge; if it is a header");
    }
    let export = "_id,name,_start,_end,_type\n0,ann,,,\n,,0,1,KNOWS\n";
    assert_eq!(warned(export, "line 2: lines like this have no ends"), "0 KNOWS 1");
    assert_eq!(warned("0 1 a a 1\n1 2 #0 <eps> 2\n2\n", "OpenFst"), "0 a 1 1; 1 #0 2 2");
    warned("ann tags #red\n", "`#` starts a comment here");
    warned("from,to,km\na,b,\nb,c,6\n", "line 2: this edge has no weight (1 of 2");
    warned("a x b 1\nb x c\nc x d 2\n", "line 2: this edge has no weight");
}
