//! Any sequence of views, anchors, edits, deletions, stale handles, limits on memory and saving
//! agrees with the dense oracle.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;

use matchbound::semiring::{Arctic, Boolean, Fuzzy, Integer, Natural, Selective, Tropical};
use matchbound::semiring::{ArcticF64, FuzzyF64, Log, Real, TropicalF64, Viterbi};
use matchbound::{Automaton, NodeId, Semiring, ViewId};

use super::custom::{Shortest, Square};
use super::model::{Model, Query};
use super::paths::Path;
use super::saving::{Savable, save_and_load};
use super::series::agree_with_kleene;
use super::wide::{Count, Widen};
use super::{Dice, dense};

const MAX_VIEWS: usize = 5;

type Entries<W> = BTreeMap<(ViewId, NodeId, NodeId), W>;

pub fn in_any_semiring(dice: &mut Dice) {
    dice.pick(&[&SEMIRINGS[..], &SERIES].concat())(dice);
}

pub const SERIES: [fn(&mut Dice); 3] = [
    |dice| agree_with_kleene(dice, |number| Real::new(number).unwrap(), false),
    |dice| agree_with_kleene(dice, |number| Real::new(number).unwrap(), true),
    |dice| agree_with_kleene(dice, |number| Log::new(-number.ln()).unwrap(), false),
];

/// The last weight of those that have numbers is so large that products overflow.
pub const SEMIRINGS: [fn(&mut Dice); 20] = [
    |dice| selective(dice, &[false, true, true].map(Boolean), |_| false),
    |dice| edit(dice, &[0, 1, 2, 3, 1, 2, 5, 1 << 62].map(Natural::new), |_| false),
    |dice| {
        edit(dice, &[0, 1, -1, 2, -2, 1, -1, 1 << 62].map(Integer::new), |w| {
            w.get().is_none_or(is_huge)
        })
    },
    |dice| selective(dice, &[i64::MIN, i64::MAX, -1, 2, 7].map(Fuzzy::new), |_| false),
    |dice| selective(dice, &with_zero([0, -2, 3, 1 << 62], Tropical::new), overflows_squared),
    |dice| selective(dice, &with_zero([0, -2, 3, 1 << 62], Arctic::new), overflows_squared),
    |dice| edit(dice, &[0, 1, 2, 1].map(Integer::new), |_| false),
    |dice| {
        let texts = [None, Some(""), Some("a"), Some("b"), Some("ab")];
        selective(dice, &texts.map(|text| Shortest(text.map(String::from))), |_| false)
    },
    // With one sign, a path that is too bad to fit never hides another.
    |dice| selective(dice, &with_zero([0, 3, 1 << 62, 1 << 62], Tropical::new), |_| false),
    |dice| selective(dice, &with_zero([0, -3, -1 << 62, -1 << 62], Arctic::new), |_| false),
    |dice| edit(dice, &[0b0000, 0b1001, 0b0100, 0b0010, 0b1101, 0b0111].map(Square), |_| false),
    |dice| selective(dice, &floats([0.0, -0.75, 1.25, 2.5], TropicalF64::new), |_| false),
    |dice| selective(dice, &floats([0.0, 0.75, -1.25, -2.5], ArcticF64::new), |_| false),
    |dice| selective(dice, &floats([f64::INFINITY, -0.75, 1.25, 2.5], FuzzyF64::new), |_| false),
    |dice| selective(dice, &floats([1.0, 0.5, 0.25, 0.125], Viterbi::new), |_| false),
    |dice| edit(dice, &floats([1.0, 0.1, 0.7, 3.3], Real::new), |_| false),
    |dice| edit(dice, &floats([0.0, 0.1, -0.7, 3.3], Log::new), |_| false),
    |dice| edit(dice, &floats([0.5, 0.1, 0.03, 0.2], Real::new), |_| false),
    |dice| edit(dice, &floats([0.5, -0.1, 0.1, -0.3], Real::new), |_| false),
    |dice| edit(dice, &floats([0.7, 1.5, 2.3, 4.0], Log::new), |_| false),
];

fn floats<W: Semiring>(numbers: [f64; 4], weight: fn(f64) -> Option<W>) -> Vec<W> {
    [W::zero()].into_iter().chain(numbers.map(|number| weight(number).unwrap())).collect()
}

fn with_zero<W: Semiring>(numbers: [i64; 4], weight: fn(i64) -> W) -> Vec<W> {
    [W::zero()].into_iter().chain(numbers.map(weight)).collect()
}

fn overflows_squared<W: Semiring>(weight: &W) -> bool {
    weight.times(weight).is_overflow()
}

fn is_huge(number: i64) -> bool {
    number.unsigned_abs() > 1 << 32
}

fn selective<W: Selective + Savable + Debug>(
    dice: &mut Dice,
    weights: &[W],
    risky: fn(&W) -> bool,
) {
    run(dice, weights, risky, assert_witnesses);
}

fn edit<W: Savable + Debug>(dice: &mut Dice, weights: &[W], risky: fn(&W) -> bool) {
    run(dice, weights, risky, |_, _| {});
}

/// While an edge is `risky`, the order of a product decides whether it overflows. Numbers must agree
/// even then.
fn run<W: Savable + Debug>(
    dice: &mut Dice,
    weights: &[W],
    risky: fn(&W) -> bool,
    assert_more: fn(&Automaton<u8, W>, &Model<W>),
) {
    let (mut graph, mut model) = (Automaton::new(), Model::default());
    while !dice.is_used_up() {
        graph.set_memory_limit(model.memory_limit);
        model.forget_dropped_views(&mut graph);
        match dice.below(if model.views.is_empty() { 8 } else { 32 }) {
            1 if model.views.len() < MAX_VIEWS => model.add_words(&mut graph, dice),
            2..=4 if model.views.len() < MAX_VIEWS => model.add_view(&mut graph, dice),
            8 | 9 => model.remove_view(&mut graph, dice),
            10 if dice.one_in(2) => graph.replan(),
            10 => graph.shrink_to_fit(),
            11 => save_and_load(&mut graph, dice),
            12 | 13 => model.set_memory_limit(&mut graph, dice),
            _ => {
                let mut before = stored(&graph);
                let edits = dice.pick(&[1, 1, 2, 7]);
                graph.batch(|batch| (0..edits).for_each(|_| model.edit(batch, dice, weights)));
                before.retain(|&(view, ..), _| graph.view(view).is_ok());
                assert_changes(&graph, before, &stored(&graph));
            }
        }
        model.forget_dropped_views(&mut graph);
        // The questions that follow take memory too.
        graph.set_memory_limit(None);
        assert_same_graph(&graph, &model);
        let lenient = model.edges.values().any(|(_, weight)| risky(weight));
        model.views.iter().for_each(|(&id, view)| assert_view(&graph, &model, id, view, lenient));
        if dice.one_in(4) {
            assert_more(&graph, &model);
        }
    }
    model.views.keys().for_each(|&view| graph.remove_view(view).unwrap());
    let edges = model.sums().values().filter(|weight| !weight.is_zero()).count();
    assert_eq!(graph.stored_entries(), 2 * edges, "removed views leave nothing behind");
}

pub fn stored<W: Semiring>(graph: &Automaton<u8, W>) -> Entries<W> {
    let entries = |view| {
        graph.entries(view).unwrap().map(move |(from, to, weight)| ((view, from, to), weight))
    };
    graph.views().flat_map(entries).collect()
}

pub fn assert_changes<W: Semiring + Debug>(
    graph: &Automaton<u8, W>,
    mut entries: Entries<W>,
    after: &Entries<W>,
) {
    let mut keys = Vec::new();
    for change in graph.changes() {
        let key = (change.view, change.from, change.to);
        assert!(change.old != change.new && !keys.contains(&key));
        assert_eq!(&entries.remove(&key).unwrap_or_else(W::zero), change.old);
        entries.extend((!change.new.is_zero()).then(|| (key, change.new.clone())));
        keys.push(key);
    }
    assert_eq!(&entries, after, "the changes lead from the old entries to the new ones");
}

fn assert_same_graph<W: Widen + Debug>(graph: &Automaton<u8, W>, model: &Model<W>) {
    assert_eq!((graph.node_count(), graph.edge_count()), (model.nodes.len(), model.edges.len()));
    let incoming = model.nodes.iter().flat_map(|&node| graph.edges_into(node).unwrap());
    let outgoing = model.nodes.iter().flat_map(|&node| graph.edges_from(node).unwrap());
    for edges in [graph.edges().collect::<Vec<_>>(), incoming.collect(), outgoing.collect()] {
        assert_eq!(edges.len(), model.edges.len());
        let edges = edges.into_iter().map(|e| (e.id, ((e.from, *e.label, e.to), e.weight)));
        assert_eq!(edges.collect::<BTreeMap<_, _>>(), model.edges);
    }
    assert!(
        model.all_nodes.iter().all(|node| graph.contains_node(*node) == model.nodes.contains(node))
    );
    assert!(graph.views().eq(model.views.keys().copied()));
}

fn assert_view<W: Widen + Debug>(
    graph: &Automaton<u8, W>,
    model: &Model<W>,
    id: ViewId,
    query: &Query,
    lenient: bool,
) {
    let assert_row = |found: Vec<(NodeId, W)>, expected: Vec<&W::Wide>| {
        assert!(found.iter().all(|(_, weight)| !weight.is_zero()));
        let mut found = BTreeMap::from_iter(found);
        for (node, expected) in model.nodes.iter().zip(expected) {
            let found = found.remove(node).unwrap_or_else(W::zero);
            assert!(
                found.agrees(expected) || (lenient && found.is_overflow()),
                "found {found:?}, expected {expected:?}, at {node:?} in\n{}{:?}",
                graph.plan(id).unwrap(),
                model.edges
            );
        }
        assert!(found.is_empty(), "an entry of a removed node is left");
    };
    let view = graph.view(id).unwrap();
    assert_eq!(view.sources.map(BTreeSet::from_iter), query.sources);
    assert_eq!(view.targets.map(BTreeSet::from_iter), query.targets);
    let word = query.path.word().filter(|_| query.sources.is_none() && query.targets.is_none());
    // An overflow is an entry even if its terms cancel, and so hides a pair from a difference.
    if lenient && query.path.has(|part| matches!(part, Path::Minus(_))) {
        return;
    }
    let oracle = model.weights(query);
    for (index, &node) in model.nodes.iter().enumerate() {
        let row = || oracle[index].iter().collect();
        let column = || oracle.iter().map(|row| &row[index]).collect();
        assert_row(graph.successors(id, node).unwrap().collect(), row());
        assert_row(graph.predecessors(id, node).unwrap().collect(), column());
        // One node is enough, and it changes with the edits.
        let is_asked = index == model.edges.len() % model.nodes.len();
        if is_asked && query.sources.is_none() && query.targets.is_none() {
            assert_row(graph.path_successors_once(&view.expression, node).unwrap(), row());
            assert_row(graph.path_predecessors_once(&view.expression, node).unwrap(), column());
            let weight = |&to| (to, graph.path_weight_once(&view.expression, node, to).unwrap());
            let weights = model.nodes.iter().map(weight).filter(|(_, weight)| !weight.is_zero());
            assert_row(weights.collect(), row());
        }
        if let Some(word) = &word {
            assert_row(graph.successors_once(word, node).unwrap(), row());
            assert_row(graph.predecessors_once(word, node).unwrap(), column());
        }
    }
    let entries = graph.plan(id).unwrap().steps.pop().unwrap().entries;
    assert_eq!([entries, graph.entry_count(id).unwrap()], [graph.entries(id).unwrap().count(); 2]);
}

/// Each witness is a walk between its ends, matches the expression, and has the weight.
fn assert_witnesses<W: Selective + Widen + Debug>(graph: &Automaton<u8, W>, model: &Model<W>) {
    // Then one operand of an intersection has its weight.
    let picks_factors = model.edges.values().all(|(_, weight)| weight.times(weight) == *weight);
    for ((id, from, to), weight) in stored(graph) {
        let expression = graph.view(id).unwrap().expression;
        let once = graph.best_walk_once(&expression, from, to).unwrap();
        let walks = [graph.best_walk(id, from, to).unwrap(), once.map(|(_, walk)| walk)];
        let [Some(walk), Some(other)] = walks.clone() else {
            let is_a_product = model.views[&id].path.has_intersection() && !picks_factors;
            // In the order of a one-off search, a path may overflow that fits in the order of the plan.
            let overflows_once = walks[0].is_some()
                && graph.path_weight_once(&expression, from, to).unwrap().is_overflow();
            assert!(
                weight.is_overflow() || is_a_product || overflows_once,
                "{weight:?} has no witness: {walks:?} in\n{}{:?}",
                graph.plan(id).unwrap(),
                model.edges
            );
            continue;
        };
        for walk in [walk, other] {
            let (mut at, mut along, mut labels) = (from, W::one(), Vec::new());
            for hop in &walk {
                let edge = graph.edge(hop.edge).unwrap();
                let ends = if hop.inverse { (edge.to, edge.from) } else { (edge.from, edge.to) };
                assert_eq!([ends, (hop.from, hop.to)], [(at, hop.to); 2]);
                (at, along) = (hop.to, along.times(&edge.weight));
                labels.push((*edge.label, hop.inverse));
            }
            assert_eq!(at, to);
            assert!(along == weight || along.is_overflow() || weight.is_overflow());
            let is_hop = |before: usize, label, inverse, after: usize| {
                Count((after == before + 1 && labels[before] == (label, inverse)).into())
            };
            let matches =
                dense::of_path(walk.len() + 1, &model.views[&id].path.of_witness(), false, &is_hop);
            assert!(!matches[0][walk.len()].is_zero(), "{labels:?} does not match");
        }
    }
}
