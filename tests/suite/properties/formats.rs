//! A graph comes back from each format that declares itself, and damage never makes a reader panic.

use std::fmt::Write as _;
use std::io::Write as _;

use flate2::{Compression, write::GzEncoder};
use matchbound::io::{DEFAULT_LABEL, Format, ReadOptions, Row};

use super::Dice;
use super::tables::{loses_nothing, read, row};

const NAMES: [&str; 6] = ["a", "7", "Zoë", "o'clock", "x&y", "<p>"];
const LABELS: [&str; 5] = ["bus", "by rail", "it's \"so\"", "{a: b},", "\\"];
/// Weights as a file may write them, and as a row has them.
const WEIGHTS: [(&str, &str); 5] =
    [("3", "3"), ("-12", "-12"), ("0.25", "0.25"), ("4.0", "4"), ("1e+02", "100")];

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

/// A file with at least one edge, its format, and its rows.
fn random_file(dice: &mut Dice) -> (String, Format, Vec<Row>) {
    let format = dice.pick(&Format::ALL[1..]);
    let count = 1 + dice.below(6);
    let (text, rows) = match format {
        Format::MatrixMarket | Format::Dimacs => numbered(format, count, dice),
        Format::Networkx => networkx(count, dice),
        Format::GraphMl => graphml(count, dice),
        Format::NTriples | Format::NQuads | Format::Turtle => rdf(format, count, dice),
        _ => panic!("no writer for {format}"),
    };
    (text.replace('\n', dice.pick(&["\n", "\r\n", "\r", " \n\n"])), format, rows)
}

fn numbered(format: Format, count: usize, dice: &mut Dice) -> (String, Vec<Row>) {
    let (has_weights, undirected) = (format == Format::Dimacs || dice.one_in(2), dice.one_in(2));
    let (mut text, mark) = match (format, undirected) {
        (Format::Dimacs, false) => (format!("c roads\np sp 9 {count}\n"), "a "),
        (Format::Dimacs, true) => (format!("p edge 9 {count}\nc roads\n"), "e "),
        _ => {
            let field = if has_weights { "real" } else { "pattern" };
            let symmetry = if undirected { "symmetric" } else { "general" };
            let banner = format!("%%MatrixMarket matrix coordinate {field} {symmetry}");
            (format!("{banner}\n%roads\n9 9 {count}\n"), "")
        }
    };
    let rows = (0..count).map(|_| {
        let [from, to] = [(); 2].map(|()| (1 + dice.below(9)).to_string());
        let (written, weight) = if has_weights { dice.pick(&WEIGHTS) } else { ("", "") };
        writeln!(text, "{mark}{from}{}{to} {written}", dice.pick(&[" ", "\t", "  0"])).unwrap();
        row([&*from, DEFAULT_LABEL, &to, weight], undirected)
    });
    let rows = rows.collect();
    (text, rows)
}

fn networkx(count: usize, dice: &mut Dice) -> (String, Vec<Row>) {
    let (gap, has_weights) = (dice.pick(&[" ", ",", "\t", ";", "|", ", "]), dice.one_in(2));
    let mut text = String::new();
    let rows = (0..count).map(|_| {
        let [from, to] = [(); 2].map(|()| dice.pick(&NAMES));
        let (mut items, mut label, mut weight) = (Vec::new(), DEFAULT_LABEL, "");
        if dice.one_in(2) {
            label = dice.pick(&LABELS);
            items.push(format!("'label': '{}'", label.replace('\\', r"\\").replace('\'', r"\'")));
        }
        if has_weights {
            let written;
            (written, weight) = dice.pick(&WEIGHTS);
            items
                .push(dice.pick(&["'weight': #", "'weight': np.float64(#)"]).replace('#', written));
        }
        items.extend(dice.one_in(4).then(|| "'id': [(1, '}'), {2: 3}]".to_owned()));
        writeln!(text, "{from}{gap}{to}{gap}{{{}}}", items.join(", ")).unwrap();
        row([from, label, to, weight], false)
    });
    let rows = rows.collect();
    (text, rows)
}

fn graphml(count: usize, dice: &mut Dice) -> (String, Vec<Row>) {
    let escape = |text: &str| text.replace('&', "&amp;").replace('<', "&#60;");
    let by_default = dice.pick(&["directed", "undirected"]);
    let mut text = format!(
        "{}<graphml>\n<key id='d0' for='node' attr.name='weight'/>\n\
         <key id='d1' for='edge' attr.name='weight'><default>5</default></key>\n\
         <key id='d2' attr.name='label'/>\n<graph edgedefault='{by_default}'>\n\
         <node id='a'><data key='d0'>8</data></node>\n",
        dice.pick(&["", "<?xml version='1.0'?>\n<!-- roads -->"]),
    );
    let rows = (0..count).map(|_| {
        let [from, to] = [(); 2].map(|()| dice.pick(&NAMES));
        let (own, undirected) = dice.pick(&[
            ("", by_default == "undirected"),
            (" directed='true'", false),
            (" directed='false'", true),
        ]);
        write!(text, r#"<edge source="{}" target="{}"{own}>"#, escape(from), escape(to)).unwrap();
        let (mut label, mut weight) = (DEFAULT_LABEL, "5");
        if dice.one_in(2) {
            label = dice.pick(&LABELS);
            let form =
                dice.pick(&["<data key='d2'>#</data>", "<data key='d2'><![CDATA[#]]></data>"]);
            text += &form.replace('#', label);
        }
        if dice.one_in(2) {
            let written;
            (written, weight) = dice.pick(&WEIGHTS);
            write!(text, "<data key='d1'>\n{written}\n</data>").unwrap();
        }
        text += "</edge>\n";
        row([from, label, to, weight], undirected)
    });
    let rows = rows.collect();
    (text + "</graph></graphml>\n", rows)
}

fn rdf(format: Format, count: usize, dice: &mut Dice) -> (String, Vec<Row>) {
    // Each term in N-Triples, and in Turtle.
    const NODES: [[&str; 2]; 4] = [
        ["<x:a>", "ex:a"],
        ["<x:e\u{301}>", r"<x:e\u0301>"],
        ["<x:(>", r"ex:\("],
        ["_:abcdef0123456789abcdef0123456789", "_:abcdef0123456789abcdef0123456789"],
    ];
    const VERBS: [[&str; 2]; 2] =
        [["<x:p#q>", r"ex:p\#q"], ["<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>", "a"]];
    const LITERALS: [[&str; 2]; 3] = [
        [r#""it's\t[#"@en"#, "'''it's\t[#'''@en"],
        ["\"\u{FFFD}\\u0000\"", "'\u{FFFD}\0'"],
        [r#""5"^^<http://www.w3.org/2001/XMLSchema#integer>"#, "5"],
    ];
    let (mut text, spelling) = match format {
        Format::Turtle => (dice.pick(&["@prefix ex: <x:> .\n", "prefix ex:<x:>\n"]).to_owned(), 1),
        _ => ("# facts\n".to_owned(), 0),
    };
    let rows = (0..count).map(|_| {
        let object = if dice.one_in(2) { dice.pick(&NODES) } else { dice.pick(&LITERALS) };
        let terms = [dice.pick(&NODES), dice.pick(&VERBS), object];
        let gap = if format == Format::Turtle { dice.pick(&[" ", "\n", " # (\n"]) } else { " " };
        let graph = if format == Format::NQuads { " <x:g>" } else { "" };
        writeln!(text, "{}{graph} .", terms.map(|term| term[spelling]).join(gap)).unwrap();
        let [from, label, to] = terms.map(|term| term[0]);
        row([from, label, to, ""], false)
    });
    let rows = rows.collect();
    (text, rows)
}

/// A file is read in silence as it was written, packed or not, whether or not its format is given.
pub fn come_back(dice: &mut Dice) {
    let (text, format, rows) = random_file(dice);
    let bytes = if dice.one_in(4) { gzip(text.as_bytes()) } else { text.clone().into_bytes() };
    let mut options = ReadOptions::default();
    options.format = dice.one_in(4).then_some(format);
    let found = read(&bytes, &options).unwrap_or_else(|error| panic!("{error}, in:\n{text}"));
    assert_eq!((found.rows, found.file.format(), found.warnings), (rows, format, vec![]), "{text}");
}

/// A file with a few pieces added or lost is refused or read. Tells whether it was read.
pub fn survive_damage(dice: &mut Dice) -> bool {
    const PIECES: [&str; 24] = [
        "\n",
        " ",
        "\"",
        "'",
        "\"\"\"",
        "\\",
        "<",
        ">",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        ",",
        ";",
        ".",
        ":",
        "#",
        "&",
        "é",
        "99999999999999999999",
        "</edge>",
        "<graph>",
    ];
    let (text, format, _) = random_file(dice);
    let mut bytes = text.clone().into_bytes();
    for _ in 0..=dice.below(3) {
        let start = dice.below(bytes.len() + 1);
        let end = bytes.len().min(start + dice.pick(&[0, 0, 1, 5, 1000]));
        bytes.splice(start..end, dice.pick(&PIECES).bytes());
    }
    let mut options = ReadOptions::default();
    options.format = dice.one_in(2).then_some(format);
    let updates: Vec<&[u8]> = bytes.split(|&byte| byte == b'\n').collect();
    let updates = updates.join(&b"\n+ "[..]);
    loses_nothing(text.as_bytes(), &options, &updates);
    loses_nothing(&bytes, &options, &updates)
}
