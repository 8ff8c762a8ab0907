//! A graph comes back from the exports of other tools, and so do its updates.

use matchbound::io::{Action, DEFAULT_LABEL, HeaderRow, ReadOptions, Row};

use super::Dice;
use super::tables::{read, read_updates, row};

/// More rows than the reader looks at to tell the dialect.
const PAST_THE_SAMPLE: usize = 1005;
const LABELS: [&str; 2] = ["bus", "rail"];

/// How a file is written.
#[derive(Clone, Copy)]
struct Form {
    head: &'static str,
    /// A row, with each field's name in braces.
    row: &'static str,
    /// `--separator`, `--columns` and `--header`.
    options: (&'static str, &'static str, HeaderRow),
}

const fn form(head: &'static str, row: &'static str) -> Form {
    Form { head, row, options: ("", "", HeaderRow::Detect) }
}

const PLAIN: &str = "{from} {label} {to} {weight}";

const GRAPHS: [Form; 13] = [
    form("", PLAIN),
    form("sep=;\n", "{from};{label};{to};{weight}"),
    form("% sym posweighted\n", "{from} {to} {weight}"),
    form("# FromNodeId\tToNodeId\n", "{from}\t{to}"),
    form("# Undirected graph\n# FromNodeId\tToNodeId\n", "{from}\t{to}"),
    form(":START_ID,cost:int,:END_ID,:TYPE\n", "{from},{weight},{to},{label}"),
    form("Source,Target,Type,Label,Weight\n", "{from},{to},Undirected,{label},{weight}"),
    form("Person.id|Person.id\n", "{from}|{to}"),
    form("source,target,label,weight\n", "{from},{to},,{weight}"),
    form("", "{from} {label} {to} ."),
    Form {
        options: (":", "weight,to,_,label,from", HeaderRow::Detect),
        ..form("", "{weight}:{to}:x:{label}:{from}")
    },
    Form { options: ("", "", HeaderRow::Present), ..form("von über nach Preis\n", PLAIN) },
    Form { options: ("space", "", HeaderRow::Absent), ..form("", PLAIN) },
];

/// Updates with columns of their own.
const UPDATES: [Form; 3] = [
    form("op,source,target,label\n", "{sign},{from},{to},{label}"),
    form("sep=;\nto;from;weight;action\n", "{to};{from};{weight};{sign}"),
    form("from\tlabel\tto\n", "{sign}\t{from}\t{label}\t{to}"),
];

impl Form {
    fn options(&self) -> ReadOptions {
        let (separator, columns, header) = self.options;
        let mut options = ReadOptions::default();
        (options.separator, options.columns) = (separator.parse().ok(), columns.parse().ok());
        options.header = header;
        options
    }

    fn is_undirected_throughout(&self) -> bool {
        self.head.starts_with("% sym") || self.head.starts_with("# Undirected")
    }

    /// An edge that the form can state, and its line.
    fn edge(&self, dice: &mut Dice) -> (Row, String) {
        let is_triple = self.row.ends_with('.');
        let name = |name: &str| if is_triple { format!("<x:{name}>") } else { name.to_owned() };
        let [from, to] = [(); 2].map(|()| name(dice.pick(&["1", "2", "30", "456"])));
        let has = |part: &str| self.row.contains(part);
        let label = if has("{label}") { name(dice.pick(&LABELS)) } else { DEFAULT_LABEL.into() };
        let weight = if has("{weight}") { dice.pick(&["3", "-12", "0.25"]) } else { "" };
        let line = (self.row.replace("{from}", &from).replace("{to}", &to))
            .replace("{label}", &label)
            .replace("{weight}", weight);
        let undirected = has("Undirected") || self.is_undirected_throughout();
        (row([from, label, to, weight.into()], undirected), line + "\n")
    }

    /// Some edges, and their file.
    fn graph(&self, dice: &mut Dice) -> (Vec<Row>, String) {
        let repeats = if dice.one_in(64) { PAST_THE_SAMPLE } else { 1 };
        let mut edges = vec![self.edge(dice); repeats];
        edges.extend(dice.several(4, |dice| self.edge(dice)));
        let (rows, lines): (_, String) = edges.into_iter().unzip();
        (rows, format!("{}{lines}", self.head))
    }
}

/// A file, and the options that it needs.
pub(super) fn random(dice: &mut Dice) -> (String, ReadOptions) {
    let form = dice.pick(&GRAPHS);
    (form.graph(dice).1, form.options())
}

/// The updates are rows as in the graph, or have a header. A line without a sign is one error.
pub fn come_back(dice: &mut Dice) {
    let form = dice.pick(&GRAPHS);
    let (rows, graph) = form.graph(dice);
    let found = read(graph.as_bytes(), &form.options());
    let found = found.unwrap_or_else(|error| panic!("{error}, in:\n{graph}"));
    assert_eq!(found.rows, rows, "{graph}");

    let own = dice.one_in(2).then(|| dice.pick(&UPDATES));
    let (mut text, mut expected) = (own.map_or("", |own| own.head).to_owned(), Vec::new());
    for _ in 0..=dice.below(5) {
        let (action, sign) =
            dice.pick(&[(Action::Add, "+"), (Action::Remove, "-"), (Action::Remove, "−")]);
        let (mut row, line) = own.unwrap_or(form).edge(dice);
        row.undirected |= form.is_undirected_throughout();
        text +=
            &if own.is_some() { line.replace("{sign}", sign) } else { format!("{sign} {line}") };
        expected.push(Some((action, row)));
        if dice.one_in(4) {
            text += "1 bus 2\n";
            expected.push(None);
        }
    }
    let labels = [DEFAULT_LABEL, LABELS[0], LABELS[1]];
    let updates = read_updates(text.as_bytes(), found.file, &labels).into_iter();
    let updates: Vec<_> = updates.map(|it| it.ok().map(|it| (it.action, it.row))).collect();
    assert_eq!(updates, expected, "{text}after:\n{graph}");
}
