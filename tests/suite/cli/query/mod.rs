//! `query`

mod decimals;
mod dialects;
mod paths;
mod rdf;
mod real_graphs;
mod updates;

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{BufRead, BufReader, Write};

use matchbound::semiring::{Arctic, Boolean, Fuzzy, Integer, Natural, Tropical};

use super::{Folder, Ran};
use crate::properties::dense;
use crate::properties::wide::Widen;
use crate::readers::encodings;

/// A run of `query` on a graph, with `|` for each tab in its rows.
fn query(graph: &str, updates: &str, arguments: &str) -> Ran {
    let folder = Folder::with(&[("graph", graph), ("updates", updates)]);
    let follow = if updates.is_empty() { "" } else { " --updates updates" };
    let mut ran = folder.run(&format!("query graph {arguments}{follow}"));
    ran.out = ran.out.replace('\t', "|");
    ran
}

impl Ran {
    /// The output of a command that succeeded without a warning.
    #[track_caller]
    fn quiet(self) -> String {
        assert_eq!(self.err, "");
        self.ok()
    }

    /// The output of a command that succeeded with this in its warnings.
    #[track_caller]
    fn warned(self, part: &str) -> String {
        crate::assert_has(&self.err, part);
        self.ok()
    }
}

const NODES: usize = 4;
const WORDS: [&str; 3] = ["a b", "b a b", "a"];

type Edges<W> = BTreeMap<(usize, &'static str, usize), W>;

/// Each possible row, those of weight zero too.
fn oracle<W: Widen + Display>(edges: &Edges<W>) -> Vec<(String, bool)> {
    let rows = WORDS.into_iter().flat_map(|word| {
        let edge = |from, label: &&'static str, to| {
            edges.get(&(from, *label, to)).cloned().unwrap_or_else(W::zero)
        };
        let matrix = dense::weights(NODES, &word.split(' ').collect::<Vec<_>>(), edge);
        (0..NODES * NODES).map(move |at| {
            let (from, to) = (at / NODES, at % NODES);
            (format!("{word}\tn{from}\tn{to}\t{}", matrix[from][to]), matrix[from][to].is_zero())
        })
    });
    rows.collect()
}

fn agrees_with_the_oracle<W: Widen + Display>(name: &str, weight: impl Fn(i64) -> W) {
    let (mut random, mut edges) = (fastrand::Rng::with_seed(9), Edges::<W>::new());
    let (mut texts, mut expected) = ([String::new(), String::new()], Vec::new());
    for step in 0..60 {
        let key @ (from, label, to) =
            (random.usize(..NODES), ["a", "b"][random.usize(..2)], random.usize(..NODES));
        let (before, weight) = (oracle(&edges), weight(random.i64(-2..4)));
        if step >= 15 && edges.remove(&key).is_some() {
            texts[1] += &format!("- n{from} {label} n{to}\n");
        } else {
            texts[usize::from(step >= 15)] +=
                &format!("{}n{from} {label} n{to} {weight}\n", if step < 15 { "" } else { "+ " });
            edges.entry(key).and_modify(|old| *old = old.plus(&weight)).or_insert(weight);
        }
        let rows = oracle(&edges).into_iter().zip(before);
        let shown = rows
            .filter(|(now, before)| if step == 14 { !now.1 } else { step > 14 && now != before });
        expected.push(shown.map(|(now, _)| now.0).collect::<Vec<_>>());
    }
    let folder = Folder::with(&[("graph", &texts[0]), ("updates", &texts[1])]);
    let out = folder
        .run(&format!(
            "query graph --semiring {name} --word a~b --word b~a~b --word a --updates updates"
        ))
        .ok();
    let mut lines = out.lines();
    for mut group in expected {
        let mut found: Vec<_> = lines.by_ref().take(group.len()).collect();
        found.sort();
        group.sort();
        assert_eq!(found, group, "{name}");
    }
    assert_eq!(lines.next(), None);
}

#[test]
fn rows_and_updates_agree_with_the_dense_oracle() {
    agrees_with_the_oracle("boolean", |n| Boolean(n != 0));
    agrees_with_the_oracle("natural", |n| Natural::new(n.unsigned_abs()));
    agrees_with_the_oracle("integer", Integer::new);
    agrees_with_the_oracle("fuzzy", Fuzzy::new);
    agrees_with_the_oracle("tropical", Tropical::new);
    agrees_with_the_oracle("arctic", Arctic::new);
}

const MAP: &str = "home walk café 5\nhome walk south 9\ncafé train work 20\nsouth train work 10\n";
const COMMUTE: &str = "query map --semiring tropical --word walk~train";

#[test]
fn ends_filter_the_rows_and_a_witness_explains_them() {
    let folder = Folder::with(&[("map", MAP)]);
    let row = "walk train\thome\twork\t19\thome walk south train work\n";
    assert_eq!(folder.run(&format!("{COMMUTE} --to work --witness")).ok(), row);
    assert_eq!(folder.run(&format!("{COMMUTE} --from work")).ok(), "");
    assert_eq!(
        folder.run("query map --semiring natural --word  --from café").ok(),
        "\tcafé\tcafé\t1\n"
    );
}

#[test]
fn a_graph_reads_the_same_however_it_is_saved() {
    let separated = [",", " ; ", "\t"].map(|separator| {
        format!("# a map\n{}", format!("from label to weight\n{MAP}").replace(' ', separator))
    });
    for bytes in encodings(MAP).into_iter().chain(separated.map(String::into_bytes)) {
        let folder = Folder::with(&[]);
        folder.write("map", bytes);
        assert_eq!(
            folder.run("query map --semiring tropical --word train").ok(),
            "train\tcafé\twork\t20\ntrain\tsouth\twork\t10\n"
        );
    }
}

#[test]
fn each_update_is_answered_before_the_next_is_read() {
    let folder = Folder::with(&[("map", MAP)]);
    let mut child = folder.start(&format!("{COMMUTE} --updates -"));
    let mut rows = BufReader::new(child.stdout.take().unwrap()).lines();
    for (update, weight) in [("", "19"), ("- home walk south", "25"), ("- café train work", "inf")]
    {
        writeln!(child.stdin.as_ref().unwrap(), "{update}").unwrap();
        assert_eq!(rows.next().unwrap().unwrap(), format!("walk train\thome\twork\t{weight}"));
    }
    writeln!(child.stdin.as_ref().unwrap(), "- home swim work").unwrap();
    Ran::of(child).refused("standard input: line 4: there is no edge `home swim work`");
}

#[test]
fn a_bad_row_is_named_with_its_line_and_cause() {
    let cases = [
        ("a b", "found 2 fields"),
        ("a b c 5km", "the weight is `5km`"),
        ("a b c NaN", "the weight is `NaN`"),
        ("a b c 99999999999999999999", "out of range"),
        ("a,b,c,#N/A", "field 4 is the spreadsheet error"),
        ("a b c #DIV/0!", "field 4 is the spreadsheet error"),
        ("a,,c,1", "field 2 is empty"),
        ("a b \"c", "not closed"),
    ];
    for (row, cause) in cases {
        let ran = Folder::with(&[("map", &format!("{MAP}\n{row}\n"))]).run(COMMUTE);
        crate::assert_has(&ran.err, "map: line 6: ");
        ran.refused(cause);
    }
}
