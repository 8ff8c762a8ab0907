//! `io::Graph`: the engine with names, and with a semiring that is chosen at run time.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::str::FromStr;

use matchbound::io::{Error, Graph, GraphFile, ReadOptions, SemiringKind, ViewHandle, Weight};
use matchbound::semiring::{
    ArcticF64, Boolean, FuzzyF64, Integer, Log, Natural, Real, TropicalF64, Viterbi,
};
use matchbound::{Semiring, View, ViewError};

const NODES: usize = 6;

type Edges = BTreeMap<(usize, usize), f64>;
type Rows = BTreeMap<(String, String), f64>;
type Oracle = fn(&Edges) -> Rows;

fn load(text: &str, semiring: SemiringKind) -> Graph {
    GraphFile::open(text.as_bytes(), &ReadOptions::default()).unwrap().load(semiring).unwrap()
}

fn view(graph: &mut Graph, path: &str) -> ViewHandle {
    graph.add_view(View::new(graph.parse_path(path).unwrap())).unwrap()
}

fn rows(graph: &Graph, view: ViewHandle) -> Rows {
    let name = |node| graph.name(node).unwrap().to_owned();
    let entries = graph.entries(view).unwrap();
    entries.map(|(from, to, weight)| ((name(from), name(to)), weight.to_f64().unwrap())).collect()
}

/// The weights of all paths in a graph whose edges lead to higher nodes.
fn closure<W: Semiring + Display + FromStr<Err: Debug>>(edges: &Edges) -> Rows {
    let mut rows = Rows::new();
    for source in 0..NODES {
        let mut reached = vec![W::zero(); NODES];
        reached[source] = W::one();
        for (&(from, to), weight) in edges {
            let weight: W = weight.to_string().parse().unwrap();
            reached[to] = reached[to].plus(&reached[from].times(&weight));
        }
        for (target, weight) in reached.iter().enumerate().skip(source + 1) {
            let key = (source.to_string(), target.to_string());
            rows.extend((!weight.is_zero()).then(|| (key, weight.to_string().parse().unwrap())));
        }
    }
    rows
}

#[track_caller]
fn assert_close(found: &Rows, expected: &Rows) {
    let is_close = |(a, b): (&f64, &f64)| (a - b).abs() < 1e-9;
    let agree =
        found.keys().eq(expected.keys()) && found.values().zip(expected.values()).all(is_close);
    assert!(agree, "found {found:?}, expected {expected:?}");
}

/// The graphs take turns on one thread, and three of them meet their first decimal on the way.
#[test]
fn graphs_in_all_semirings_agree_with_their_types_and_report_each_change() {
    const MIXED: &[f64] = &[1.0, -2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 0.5];
    let cases: [(_, Oracle, &[f64]); 9] = [
        ("boolean", closure::<Boolean>, &[0.0, 1.0]),
        ("natural", closure::<Natural>, &[0.0, 1.0, 3.0]),
        ("integer", closure::<Integer>, &[-1.0, 1.0, 3.0]),
        ("fuzzy", closure::<FuzzyF64>, MIXED),
        ("tropical", closure::<TropicalF64>, MIXED),
        ("arctic", closure::<ArcticF64>, MIXED),
        ("real", closure::<Real>, MIXED),
        ("viterbi", closure::<Viterbi>, &[0.25, 0.5, 1.0]),
        ("log", closure::<Log>, MIXED),
    ];
    for seed in 0..10 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut runs = cases.map(|(name, oracle, weights)| {
            let mut graph = Graph::new(name.parse().unwrap());
            (view(&mut graph, "a+"), graph, oracle, weights, Edges::new(), Rows::new())
        });
        for _ in 0..20 {
            for (paths, graph, oracle, weights, edges, followed) in &mut runs {
                graph.begin_batch();
                for _ in 0..random.usize(1..4) {
                    let to = random.usize(1..NODES);
                    let (key, weight) =
                        ((random.usize(..to), to), *random.choice(*weights).unwrap());
                    let [from, to] = [key.0, key.1].map(|node| graph.node(&node.to_string()));
                    edges.insert(key, weight);
                    match graph.find_edge(from, "a", to) {
                        None if random.bool() => _ = graph.add_edge(from, "a", to, weight).unwrap(),
                        None => graph.add_edges([(from, "a", to, weight.into())]).unwrap(),
                        Some(edge) if random.bool() => _ = graph.set_weight(edge, weight).unwrap(),
                        Some(edge) => _ = (graph.remove_edge(edge).unwrap(), edges.remove(&key)),
                    }
                }
                graph.end_batch();
                for change in graph.changes().unwrap() {
                    let [from, to] =
                        [change.from, change.to].map(|n| graph.name(n).unwrap().into());
                    if change.new == graph.semiring().zero() {
                        followed.remove(&(from, to));
                    } else {
                        followed.insert((from, to), change.new.to_f64().unwrap());
                    }
                }
                assert_close(&rows(graph, *paths), &oracle(edges));
                assert_close(followed, &oracle(edges));
            }
        }
    }
}

#[test]
fn special_weights_come_back_as_they_went_in() {
    let (infinity, large) = (f64::INFINITY, Weight::Whole(u64::MAX as i128 - 1));
    let cases = [
        ("natural", large, Some(large)),
        ("natural", Weight::Float(2.0), Some(Weight::Whole(2))),
        ("natural", Weight::Float(2.5), None),
        ("natural", Weight::Whole(-1), None),
        ("integer", large, None),
        ("tropical", infinity.into(), Some(infinity.into())),
        ("tropical", (-infinity).into(), None),
        ("tropical", Weight::Float(1e30), Some(Weight::Float(1e30))),
        ("tropical", Weight::Overflow, None),
        ("arctic", (-infinity).into(), Some((-infinity).into())),
        ("fuzzy", infinity.into(), Some(infinity.into())),
        ("real", f64::NAN.into(), None),
        ("viterbi", Weight::Whole(2), None),
        ("boolean", Weight::Float(-7.5), Some(Weight::Bool(true))),
        ("boolean", f64::NAN.into(), None),
    ];
    for (name, given, expected) in cases {
        let mut graph = Graph::new(name.parse().unwrap());
        let node = graph.add_node();
        let edge = graph.add_edge(node, "a", node, given);
        assert_eq!(
            edge.ok().map(|edge| graph.edge(edge).unwrap().weight),
            expected,
            "{name} {given}"
        );
    }
}

#[test]
fn equal_views_are_independent_and_wait_for_a_batch() {
    let mut graph = load("p a q 2\n", SemiringKind::Natural);
    let [first, second] = [(); 2].map(|()| view(&mut graph, "a/a"));
    let (p, q) = (graph.node("p"), graph.node("q"));
    graph.batch(|graph| {
        graph.add_edge(q, "a", q, 3).unwrap();
        assert_eq!(graph.weight(first, p, q), Err(Error::InBatch));
    });
    assert_eq!(graph.changes().unwrap().count(), 4);
    graph.remove_view(first).unwrap();
    assert!(matches!(graph.weight(first, p, q), Err(Error::Stale(_))));
    assert_eq!(graph.weight(second, p, q), Ok(Weight::Whole(6)));
    assert_eq!(graph.best_walk(second, p, q), Err(Error::NoWitness));
    graph.remove_view(second).unwrap();
    assert_eq!(graph.stored_entries(), 2 * graph.edge_count());
}

#[test]
fn an_interrupt_may_use_another_graph_and_drops_only_unfinished_views() {
    thread_local!(static POLLS: Cell<usize> = const { Cell::new(0) });
    let spokes: String = (0..300).map(|n| format!("{n} in hub 2\nhub out {n} 3\n")).collect();
    let mut graph = load(&spokes, SemiringKind::Tropical);
    graph.set_interrupt(Some(|| {
        POLLS.set(POLLS.get() + 1);
        load("p a q 1", SemiringKind::Fuzzy).edge_count() == 0
    }));
    let pairs = view(&mut graph, "in/out");
    assert!(POLLS.get() > 0);
    assert_eq!(graph.entries(pairs).unwrap().filter(|entry| entry.2 == 5.into()).count(), 90_000);

    // The first decimal computes the view again.
    graph.set_interrupt(Some(|| true));
    let hub = graph.node("hub");
    let edge = graph.add_edge(hub, "in", hub, 0.5).unwrap();
    assert_eq!(graph.take_dropped_views(), [(pairs, Error::View(ViewError::Interrupted))]);
    assert_eq!((graph.edge(edge).unwrap().weight, graph.views().count()), (0.5.into(), 0));
}

#[test]
fn parallel_edges_keep_their_handles_and_weights_when_decimals_come() {
    let mut graph = Graph::new(SemiringKind::Tropical);
    let (p, q, trips) = (graph.node("p"), graph.node("q"), view(&mut graph, "a"));
    let edges = [3.0, 9.0, 7.5].map(|cost| graph.add_parallel_edge(p, "a", q, cost).unwrap());
    for (index, cost) in [(0, 3.0), (2, 7.5), (1, 9.0)] {
        assert_eq!(graph.weight(trips, p, q), Ok(cost.into()));
        assert_eq!(graph.best_walk(trips, p, q).unwrap().unwrap()[0].edge, edges[index]);
        assert_eq!(graph.remove_edge(edges[index]), Ok(cost.into()));
    }
    assert_eq!(graph.entry_count(trips), Ok(0));
}

#[test]
fn names_follow_their_nodes_through_removals() {
    let (mut graph, mut named) = (Graph::new(SemiringKind::Boolean), BTreeMap::new());
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let name = "é".repeat(random.usize(..20)) + ["", "x"][random.usize(..2)];
        assert_eq!(graph.find_node(&name), named.get(&name).copied());
        match named.remove(&name) {
            Some(node) => graph.remove_node(node).unwrap(),
            None => _ = named.insert(name.clone(), graph.node(&name)),
        }
        assert!(named.iter().all(|(name, &node)| graph.name(node) == Some(name)));
    }
}

#[cfg(feature = "serde")]
#[test]
fn a_saved_graph_keeps_its_names_weights_and_handles() {
    for &semiring in SemiringKind::ALL {
        let weight = if semiring.is_selective() { "0.5" } else { "3" };
        let mut graph = load(&format!("p a q {weight}\nq a r 1\n"), semiring);
        let [gone, kept] = [(); 2].map(|()| view(&mut graph, "a+"));
        graph.remove_view(gone).unwrap();
        // A `Value` sorts its keys.
        let saved = serde_json::to_value(&graph).unwrap();
        let loaded: Graph = serde_json::from_value(saved.clone()).unwrap();
        assert_eq!((loaded.semiring(), rows(&loaded, kept)), (semiring, rows(&graph, kept)));
        assert!(loaded.entries(gone).is_err() && loaded.edges().eq(graph.edges()));
        let mut damaged = saved;
        damaged["labels"] = serde_json::json!([]);
        assert!(serde_json::from_value::<Graph>(damaged).is_err());
    }
}
