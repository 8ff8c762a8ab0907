//! The reader of graph files loses no row, and reads back what a CSV writer wrote.

use std::io::Cursor;

use matchbound::io::{
    Format, Graph, GraphFile, HeaderRow, ReadOptions, Remark, Row, SemiringKind, Update,
};

use super::{Dice, exports};

pub struct Read {
    pub rows: Vec<Row>,
    pub warnings: Vec<Remark>,
    pub file: GraphFile<'static>,
}

pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Read, Remark> {
    let mut file = GraphFile::open(Cursor::new(bytes.to_vec()), options)?;
    let mut rows = Vec::new();
    while let Some(row) = file.next_row()? {
        rows.push(row.clone());
    }
    Ok(Read { rows, warnings: file.take_warnings(), file })
}

/// A row from its source, label, target and weight.
pub(super) fn row(fields: [impl Into<String>; 4], undirected: bool) -> Row {
    let mut row = Row::default();
    [row.from, row.label, row.to, row.weight] = fields.map(Into::into);
    row.undirected = undirected;
    row
}

/// Each update or error to the end of the file, beside a graph with these labels.
pub fn read_updates(bytes: &[u8], file: GraphFile, labels: &[&str]) -> Vec<Result<Update, Remark>> {
    let (mut updates, mut graph) = (file.updates(bytes), Graph::new(SemiringKind::Natural));
    let node = graph.add_node();
    labels.iter().for_each(|label| _ = graph.add_edge(node, label, node, 1).unwrap());
    let all = std::iter::from_fn(|| updates.next_update(&graph).transpose());
    let all: Vec<_> = all.take(bytes.len() + 1).collect();
    assert!(all.len() <= bytes.len(), "the reader is stuck at {:?}", all.last());
    all
}

/// Any bytes are refused or read, as a graph in any format and then as its updates.
pub fn survives(bytes: &[u8]) {
    let signed = bytes.split(|&byte| byte == b'\n').zip([b"+", b"-"].into_iter().cycle());
    let signed: Vec<u8> = signed.flat_map(|(line, sign)| [sign, line, b"\n"].concat()).collect();
    loses_nothing(bytes, &ReadOptions::default(), &signed);
    for &format in Format::ALL {
        let mut options = ReadOptions::default();
        options.format = Some(format);
        loses_nothing(bytes, &options, &signed);
    }
    loses_nothing(b"a b c", &ReadOptions::default(), bytes);
}

/// The same for near misses, under any options. Tells whether the graph was read.
pub fn survives_a_jumble(dice: &mut Dice) -> bool {
    const HEADS: [&str; 5] =
        ["", "", "op,source,target,label\n", "from;label;to;weight;action\n", "sep=;\nfrom to\n"];
    const SIGNS: [&str; 8] = ["+", "+ ", "- ", "-,", "+;", "\"-\"\t", "−", ""];
    let (mut graph, mut options) = (String::new(), ReadOptions::default());
    if dice.one_in(2) {
        (graph, options) = exports::random(dice);
    }
    let tail = jumble(dice);
    graph += &tail;
    if dice.one_in(4) {
        let columns = ["from,to", "to,_,from", "from,to,label,weight", "weight,from,direction,to"];
        options.separator = dice.pick(&["", ",", ";", "tab", "space", "|"]).parse().ok();
        options.columns = dice.one_in(2).then(|| dice.pick(&columns).parse().unwrap());
        options.header = dice.pick(&[HeaderRow::Detect, HeaderRow::Present, HeaderRow::Absent]);
    }
    let mut updates = dice.pick(&HEADS).to_owned();
    for line in tail.lines().chain(jumble(dice).lines()) {
        updates.extend([dice.pick(&SIGNS), line, dice.pick(&["\n", "\n", "\r\n", ";-\n"])]);
    }
    loses_nothing(graph.as_bytes(), &options, updates.as_bytes())
}

/// Tells whether the graph was read.
pub(super) fn loses_nothing(bytes: &[u8], options: &ReadOptions, updates: &[u8]) -> bool {
    let Ok(Read { rows, warnings, file }) = read(bytes, options) else { return false };
    let assert_printable = |row: &Row| {
        let names = [&row.from, &row.label, &row.to];
        assert!(names.iter().all(|name| !name.is_empty() && !name.contains(['\t', '\n'])), "{row}");
    };
    rows.iter().for_each(assert_printable);
    let is_silent_table = warnings.is_empty() && file.format() == Format::Table;
    if let Some(text) = str::from_utf8(bytes).ok().filter(|_| is_silent_table) {
        // A line with a letter or digit before any comment sign is an edge, or the one header.
        let has_content = |line: &&str| {
            let content = line.split(['#', '%']).next().unwrap_or("");
            content.contains(|c: char| c.is_ascii_alphanumeric()) && !content.contains("sep=")
        };
        let lines = text.split(['\n', '\r']).filter(has_content).count();
        assert!(rows.len() + 1 >= lines, "only {} rows of:\n{text}", rows.len());
    }
    for update in read_updates(updates, file, &["a", "b", "1"]).iter().flatten() {
        assert_printable(&update.row);
    }
    true
}

/// A few lines that are nearly a table.
fn jumble(dice: &mut Dice) -> String {
    const FIELDS: [&str; 20] = [
        "a", "b", "1", "2", "3", "4", "from", "to", "label", "weight", "1.5", "", "#", "%x", "\"",
        "\"p,q\"", "p q", "é", "<x:y>", ".",
    ];
    const SEPARATORS: [&str; 6] = [" ", ",", ";", "\t", "|", ", "];
    let (usual, width) = (dice.pick(&SEPARATORS), 2 + dice.below(3));
    let mut text = String::new();
    for _ in 0..=dice.below(4) {
        for place in 1..=width {
            let choices = if dice.one_in(3) { &FIELDS[..] } else { &FIELDS[..6] };
            text += dice.pick(choices);
            if place < width {
                text += if dice.one_in(10) { dice.pick(&SEPARATORS) } else { usual };
            }
        }
        text += "\n";
    }
    text
}

/// Edges with awkward names, under a header in any order, with any separator and quoting.
pub fn comes_back(dice: &mut Dice) {
    const NAMES: [&str; 11] =
        ["a", "7", "Gate 2", "Bay #4", "p,q", "p;q", "p|q", "5\" nail", "\"so\"", "Zoë", "%20"];
    let mut order = [0, 1, 2, 3, 4];
    for last in (1..order.len()).rev() {
        order.swap(last, dice.below(last + 1));
    }
    let mut writer = csv::WriterBuilder::new()
        .delimiter(dice.pick(b",;\t|"))
        .quote_style(dice.pick(&[csv::QuoteStyle::Necessary, csv::QuoteStyle::Always]))
        .terminator(dice.pick(&[csv::Terminator::CRLF, csv::Terminator::Any(b'\n')]))
        .from_writer(Vec::new());
    let mut write = |fields: [&str; 5]| writer.write_record(order.iter().map(|&at| fields[at]));
    write(["source", "relation", "target", "weight", "note"]).unwrap();
    let rows = dice.several(8, |dice| {
        let [from, label, to] = [(); 3].map(|()| dice.pick(&NAMES).to_owned());
        let weight = dice.pick(&["", "3", "-12", "0.25"]).to_owned();
        row([from, label, to, weight], false)
    });
    for Row { from, label, to, weight, .. } in &rows {
        write([from, label, to, weight, dice.pick(&NAMES)]).unwrap();
    }
    let bytes = writer.into_inner().unwrap();
    let found = read(&bytes, &ReadOptions::default()).map(|read| read.rows);
    assert_eq!(found, Ok(rows), "{}", String::from_utf8_lossy(&bytes));
}
