//! `--path`, against matrices that are closed by Kleene's algorithm in arithmetic of their own.

use std::collections::BTreeMap;

use super::query;
use crate::properties::path_text;

const NODES: usize = 5;
const LABELS: [&str; 3] = ["a", "b", "c"];
const ENDLESS: u64 = u64::MAX;

/// A semiring on `u64`.
struct Numbers {
    name: &'static str,
    zero: u64,
    one: u64,
    plus: fn(u64, u64) -> u64,
    times: fn(u64, u64) -> u64,
    star: fn(u64) -> u64,
    /// How `ENDLESS` is printed.
    endless: &'static str,
}

const COSTS: Numbers = Numbers {
    name: "tropical",
    zero: ENDLESS,
    one: 0,
    plus: u64::min,
    times: u64::saturating_add,
    star: |_| 0,
    endless: "inf",
};

const COUNTS: Numbers = Numbers {
    name: "natural",
    zero: 0,
    one: 1,
    plus: u64::saturating_add,
    times: u64::saturating_mul,
    star: |count| if count == 0 { 1 } else { ENDLESS },
    endless: "overflow",
};

type Edges = BTreeMap<(usize, &'static str, usize), u64>;
type Matrix = [[u64; NODES]; NODES];

fn matrix(entry: impl Fn(usize, usize) -> u64) -> Matrix {
    std::array::from_fn(|from| std::array::from_fn(|to| entry(from, to)))
}

impl Numbers {
    fn sum(&self, terms: impl Iterator<Item = u64>) -> u64 {
        terms.fold(self.zero, self.plus)
    }

    fn or_empty(&self, a: Matrix) -> Matrix {
        matrix(|p, q| (self.plus)(a[p][q], if p == q { self.one } else { self.zero }))
    }

    fn once_or_more(&self, a: Matrix) -> Matrix {
        (0..NODES).fold(a, |a, via| {
            let through = |p: usize| (self.times)(a[p][via], (self.star)(a[via][via]));
            matrix(|p, q| (self.plus)(a[p][q], (self.times)(through(p), a[via][q])))
        })
    }

    /// A random path, with its weights.
    fn path(&self, random: &mut fastrand::Rng, edges: &Edges, depth: usize) -> (String, Matrix) {
        if depth == 0 {
            let label = LABELS[random.usize(..LABELS.len())];
            let (text, admits): (_, &dyn Fn(&str) -> bool) = match random.usize(..6) {
                0 => ("!()".into(), &|_| true),
                1 => (format!("!{label}"), &|other| other != label),
                2 => (format!("\"{label}\""), &|other| other == label),
                _ => (label.into(), &|other| other == label),
            };
            let labels = || LABELS.into_iter().filter(|other| admits(other));
            let weight = |p, q| self.sum(labels().filter_map(|l| edges.get(&(p, l, q)).copied()));
            return (text, matrix(weight));
        }
        let (text, a) = self.path(random, edges, depth - 1);
        let other_depth = random.usize(..depth);
        let (other, b) = self.path(random, edges, other_depth);
        let product =
            |p: usize, q: usize| self.sum((0..NODES).map(|v| (self.times)(a[p][v], b[v][q])));
        match random.usize(..7) {
            0 => (format!("({text})*"), self.or_empty(self.once_or_more(a))),
            1 => (format!("({text})+"), self.once_or_more(a)),
            2 => (format!("({text})?"), self.or_empty(a)),
            3 => (format!("^({text})"), matrix(|p, q| a[q][p])),
            4 => (format!("{text}|{other}"), matrix(|p, q| (self.plus)(a[p][q], b[p][q]))),
            _ => (format!("({text})/({other})"), matrix(product)),
        }
    }

    fn show(&self, weight: u64) -> String {
        if weight == ENDLESS { self.endless.into() } else { weight.to_string() }
    }

    /// The last row of each entry must be its weight in the graph after all updates.
    fn assert_agrees(&self, seed: u64) {
        let (mut random, mut edges) = (fastrand::Rng::with_seed(seed), Edges::new());
        let (mut graph, mut updates) = (String::new(), String::new());
        for step in 0..16 {
            // Each node gets an edge, the last one in an update.
            let newest = (step / 2).min(NODES - 1);
            let from = if step < 2 * NODES { newest } else { random.usize(..NODES) };
            let (label, to) = (LABELS[random.usize(..3)], random.usize(..=newest));
            let (from, to) = if random.bool() { (from, to) } else { (to, from) };
            let (key, weight) = ((from, label, to), random.u64(1..5));
            edges.entry(key).and_modify(|old| *old = (self.plus)(*old, weight)).or_insert(weight);
            if newest < NODES - 1 {
                graph += &format!("n{from} {label} n{to} {weight}\n");
                continue;
            }
            updates += &format!("+ n{from} {label} n{to} {weight}\n");
            if let Some(&(from, label, to)) = edges.keys().nth(random.usize(..edges.len())) {
                updates += &format!("- n{from} {label} n{to}\n");
                edges.remove(&(from, label, to));
            }
        }
        let [source, target] = [(); 2].map(|()| random.bool().then(|| random.usize(..NODES)));
        let mut arguments = format!("--semiring {}", self.name);
        arguments.extend(source.map(|node| format!(" --from n{node}")));
        arguments.extend(target.map(|node| format!(" --to n{node}")));
        let mut expected = BTreeMap::new();
        for depth in [1, 2, 2, 3, 3] {
            let (text, weights) = self.path(&mut random, &edges, depth);
            arguments += &format!(" --path {text}");
            for (p, q) in (0..NODES).flat_map(|p| (0..NODES).map(move |q| (p, q))) {
                if weights[p][q] != self.zero
                    && source.unwrap_or(p) == p
                    && target.unwrap_or(q) == q
                {
                    expected.insert(format!("{text}|n{p}|n{q}"), self.show(weights[p][q]));
                }
            }
        }
        let rows = query(&graph, &updates, &arguments).ok();
        let mut found = BTreeMap::new();
        for (entry, weight) in rows.lines().filter_map(|row| row.rsplit_once('|')) {
            found.insert(entry.to_owned(), weight.to_owned());
        }
        found.retain(|_, weight| *weight != self.show(self.zero));
        assert_eq!(found, expected, "{arguments}\n{graph}{updates}");
    }
}

#[test]
fn random_paths_ends_and_updates_agree_with_the_oracle() {
    for seed in 0..30 {
        COSTS.assert_agrees(seed);
        COUNTS.assert_agrees(seed);
    }
}

const LINES: &str = "ash bus oak 2\noak bus elm 3\nelm bus ash 1\nfir rail elm 4\n";

#[test]
fn a_witness_shows_repeats_and_backward_steps() {
    let rows = query(LINES, "", "--semiring tropical --path bus*/^rail --from ash --witness");
    assert_eq!(rows.quiet(), "bus*/^rail|ash|fir|9|ash bus oak bus elm ^rail fir\n");
    let rows = query(LINES, "", "--semiring tropical --path bus* --from fir --witness");
    assert_eq!(rows.quiet(), "bus*|fir|fir|0|fir\n");
}

#[test]
fn a_star_without_a_sum_says_so_until_its_cycle_is_gone() {
    let (ends, cut) = ("--path bus+ --from ash --to elm", "- elm bus ash\n");
    for (name, weight) in [("natural", 6), ("integer", 6), ("real", 6), ("arctic", 5)] {
        let rows = query(LINES, cut, &format!("--semiring {name} {ends}")).warned("has no sum");
        assert_eq!(rows, format!("bus+|ash|elm|overflow\nbus+|ash|elm|{weight}\n"));
    }
    let refund =
        query(LINES, "+ elm bus ash -5.5\n", &format!("--semiring tropical {ends} --witness"));
    let rows = refund.warned("better each time round");
    assert_eq!(rows, "bus+|ash|elm|5|ash bus oak bus elm\nbus+|ash|elm|overflow|\n");
}

#[test]
fn a_cycle_of_probabilities_has_its_sum_while_that_converges() {
    let (retry, ends) = ("s try s 0.5\ns try t 0.25\n", "--path try* --from s --to t");
    assert_eq!(query(retry, "", &format!("--semiring real {ends}")).quiet(), "try*|s|t|0.5\n");
    let rows = query(retry, "+ s try s 0.5\n", &format!("--semiring real {ends}"));
    assert_eq!(rows.warned("does not converge"), "try*|s|t|0.5\ntry*|s|t|overflow\n");
    // The probability is exp(-0.25) / (1 - exp(-0.5)).
    let row = query(retry, "", &format!("--semiring log {ends}")).quiet();
    assert!(row.starts_with("try*|s|t|-0.68275212956"), "{row}");
}

#[test]
fn a_star_over_the_empty_path_blames_no_cycle() {
    let ran = query("p a q\n", "", "--semiring natural --path (a*|b)* --from p --to q");
    assert!(!ran.err.contains("cycle"), "{}", ran.err);
    assert_eq!(ran.warned("matches the empty path"), "(a*|b)*|p|q|overflow\n");
}

#[test]
fn a_count_is_printed_again_when_it_changes() {
    let updates = "+ ash bus oak 1\n- elm bus ash\n";
    let rows = query(LINES, updates, "--semiring tropical --path bus+ --word rail --count");
    assert_eq!(rows.quiet(), "rail|1\nbus+|9\nbus+|3\n");
    let ends = "--semiring boolean --path bus+ --word rail --count --from ash --to elm";
    assert_eq!(query(LINES, "", ends).quiet(), "rail|0\nbus+|1\n");
}

#[test]
fn an_update_that_changes_thousands_of_rows_prints_each_once() {
    let hubs: String = (0..70).map(|n| format!("p{n} in h\ng out q{n}\n")).collect();
    let arguments = "--semiring natural --path in/via/out --path via";
    let rows = query(&hubs, "+ h via g\n", arguments).ok();
    let pairs = (0..70).flat_map(|p| (0..70).map(move |q| format!("in/via/out|p{p}|q{q}|1\n")));
    assert_eq!(rows, pairs.collect::<String>() + "via|h|g|1\n");
}

#[test]
fn a_question_between_two_nodes_has_the_answer_of_a_view() {
    let paths = "--path bus{2,}/^rail --path bus+~&~!(){2} --path !()*~-~bus --path tram";
    for semiring in ["tropical --witness", "boolean --witness", "natural"] {
        let all = query(LINES, "", &format!("--semiring {semiring} {paths}")).ok();
        for (from, to) in [("ash", "fir"), ("ash", "elm"), ("ash", "oak"), ("fir", "fir")] {
            let arguments = format!("--semiring {semiring} {paths} --from {from} --to {to}");
            let expected = all.lines().filter(|row| row.contains(&format!("|{from}|{to}|")));
            let rows = query(LINES, "", &arguments).ok();
            assert_eq!(Vec::from_iter(rows.lines()), Vec::from_iter(expected), "{arguments}");
        }
    }
}

#[test]
fn an_iri_finds_its_label_with_or_without_brackets() {
    let arguments = "--semiring boolean --path <x:/p>+";
    let triples = query("<x:a> <x:/p> <x:b> .\n", "", arguments);
    assert_eq!(triples.quiet(), "<x:/p>+|<x:a>|<x:b>|1\n");
    assert_eq!(query("a x:/p b\n", "", arguments).quiet(), "<x:/p>+|a|b|1\n");
}

#[test]
fn the_plan_shows_that_an_end_stores_less() {
    let chain: String = (0..40).map(|node| format!("{node} next {}\n", node + 1)).collect();
    let stored = |end: &str| {
        let ran = query(&chain, "", &format!("--semiring tropical --path next+ --plan{end}"));
        crate::assert_has(&ran.err, "plan for next+:\n#0 = ");
        let (_, total) = ran.err.rsplit_once("stored in all: ").unwrap();
        total.split(' ').next().unwrap().parse::<usize>().unwrap()
    };
    let all_pairs = stored("");
    assert!(
        all_pairs > 820
            && 3 * stored(" --from 0") < all_pairs
            && 3 * stored(" --to 40") < all_pairs
    );
}

#[test]
fn a_bad_path_is_refused_briefly_before_the_graph_is_read() {
    let refusal = |path: &str| {
        query("no graph at all here", "", &format!("--semiring boolean --path {path}"))
    };
    refusal("bus/(rail").refused("--path 'bus/(rail': column 5");
    let deep = refusal(&("(".repeat(100_000) + "bus"));
    assert!(deep.err.len() < 200, "{}", deep.err);
    deep.refused("nested more than");
}

#[test]
fn a_jumbled_path_is_refused_or_survives_printing() {
    let read = std::cell::Cell::new(0);
    crate::for_seeds(5000, 8, |dice| {
        read.set(read.get() + usize::from(path_text::survives(&path_text::jumble(dice))))
    });
    assert!((200..2500).contains(&read.get()), "{} of 5000 are read", read.get());
}
