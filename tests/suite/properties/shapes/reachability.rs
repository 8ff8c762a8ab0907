//! Boolean stars between all pairs agree with matrices of bits.

use std::collections::BTreeMap;

use matchbound::semiring::Boolean;
use matchbound::{Automaton, NodeId, ViewId};

use super::super::Dice;
use super::super::engine::{assert_changes, stored};
use super::super::paths::{LABELS, Path};
use super::Shape;

const WEIGHTS: [Boolean; 1] = [Boolean(true)];

type Graph = Automaton<u8, Boolean>;

/// One row of bits for each node.
type Matrix = Vec<u128>;

/// Returns how often a view with entries was stored compactly when it was checked.
pub fn reachability(dice: &mut Dice) -> usize {
    let (mut graph, mut views, mut compact) = (Graph::new(), BTreeMap::new(), 0);
    let mut shape = Shape::new(&mut graph, dice);
    // A view comes before the edges or after them.
    let first_view = dice.below(3);
    for round in 0.. {
        if round > 2 && dice.is_used_up() {
            break;
        }
        if round == first_view || (views.len() < 3 && dice.one_in(12)) {
            let path = repeated(dice);
            views.entry(graph.add_view(path.expression()).unwrap()).or_insert(path);
        }
        let (mut before, edits) = (stored(&graph), dice.pick(&[1, 1, 1, 2, 12]));
        if dice.one_in(16) {
            graph.set_memory_limit(Some(graph.bytes() + 200 * dice.below(100)));
        }
        graph.batch(|batch| match round {
            0 | 1 => shape.add_part(batch, dice, &WEIGHTS),
            _ => (0..edits).for_each(|_| shape.edit(batch, dice, &WEIGHTS)),
        });
        graph.set_memory_limit(None);
        graph.take_dropped_views().iter().for_each(|(view, _)| _ = views.remove(view));
        before.retain(|(view, ..), _| views.contains_key(view));
        assert_changes(&graph, before, &stored(&graph));
        match dice.below(40) {
            #[cfg(feature = "serde")]
            36 => graph = serde_json::from_value(serde_json::to_value(&graph).unwrap()).unwrap(),
            37 => graph.replan(),
            38 => graph.shrink_to_fit(),
            39 => _ = views.pop_first().map(|(view, _)| graph.remove_view(view)),
            _ => {}
        }
        for (&view, path) in &views {
            assert_view(&graph, &shape, view, path, dice);
            let step = graph.plan(view).unwrap().steps.pop().unwrap();
            compact += usize::from(step.stored < step.entries);
        }
    }
    views.keys().for_each(|&view| graph.remove_view(view).unwrap());
    assert_eq!(graph.stored_entries(), 2 * shape.edges.len(), "removed views leave nothing behind");
    compact
}

/// A star or a plus, most often of a part that takes the commonest label.
fn repeated(dice: &mut Dice) -> Path {
    let body = match dice.below(5) {
        0 => Path::Label(0),
        1 => Path::AnyExcept(vec![]),
        2 => Path::Inverse(Box::new(Path::Label(0))),
        3 => Path::Choice(vec![Path::Label(0), Path::random(dice, 2)]),
        _ => Path::random(dice, 2),
    };
    match dice.below(5) {
        0 | 1 => Path::Plus(Box::new(body)),
        2 | 3 => Path::Star(Box::new(body)),
        _ => Path::Sequence(vec![body.clone(), Path::Star(Box::new(body))]),
    }
}

fn assert_view(graph: &Graph, shape: &Shape<Boolean>, view: ViewId, path: &Path, dice: &mut Dice) {
    let edges: Vec<_> = shape.edges.keys().flat_map(|&edge| both_ways(edge)).collect();
    let (nodes, oracle) = (&shape.nodes, matrix(shape.nodes.len(), &edges, path, false));
    let has = |from: usize, to: usize| oracle[from] >> to & 1 == 1;
    let assert_nodes = |found: Vec<(NodeId, Boolean)>, is_expected: &dyn Fn(usize) -> bool| {
        let mut found: Vec<NodeId> = found.into_iter().map(|(node, _)| node).collect();
        let mut expected: Vec<_> =
            (0..nodes.len()).filter(|&it| is_expected(it)).map(|it| nodes[it]).collect();
        found.sort_unstable();
        expected.sort_unstable();
        assert_eq!(found, expected, "{path:?}\n{:?}", shape.edges.keys());
    };
    for (from, &node) in nodes.iter().enumerate() {
        assert_nodes(graph.successors(view, node).unwrap().collect(), &|to| has(from, to));
    }
    let count: u32 = oracle.iter().map(|row| row.count_ones()).sum();
    assert_eq!(graph.entry_count(view), Ok(count as usize));

    let [from, to] = [(); 2].map(|()| dice.below(nodes.len()));
    assert_nodes(graph.predecessors(view, nodes[to]).unwrap().collect(), &|from| has(from, to));
    for to in [to, from] {
        assert_eq!(graph.weight(view, nodes[from], nodes[to]), Ok(Boolean(has(from, to))));
        let walk = graph.best_walk(view, nodes[from], nodes[to]).unwrap();
        assert_eq!(walk.is_some(), has(from, to));
        let Some(walk) = walk.filter(|walk| walk.len() < 128) else { continue };
        let (mut at, mut line) = (nodes[from], Vec::new());
        for (place, hop) in walk.iter().enumerate() {
            let edge = graph.edge(hop.edge).unwrap();
            let ends = if hop.inverse { (edge.to, edge.from) } else { (edge.from, edge.to) };
            assert_eq!(ends, (at, hop.to));
            line.push((place, *edge.label, hop.inverse, place + 1));
            at = hop.to;
        }
        assert_eq!(at, nodes[to]);
        let matches = matrix(walk.len() + 1, &line, &path.of_witness(), false);
        assert!(matches[0] >> walk.len() & 1 == 1, "{line:?} does not match {path:?}");
    }
}

/// A source, a label, whether it goes against the edge, and a target.
type Step = (usize, u8, bool, usize);

fn both_ways((from, label, to): (usize, u8, usize)) -> [Step; 2] {
    [(from, label, false, to), (to, label, true, from)]
}

/// The pairs that a path, or its `inverse`, connects.
fn matrix(size: usize, steps: &[Step], path: &Path, inverse: bool) -> Matrix {
    let of = |part: &Path| matrix(size, steps, part, inverse);
    let zip = |a: Matrix, b: Matrix, both: fn(u128, u128) -> u128| -> Matrix {
        a.into_iter().zip(b).map(|(a, b)| both(a, b)).collect()
    };
    let sum = |a, b| zip(a, b, |a, b| a | b);
    let product = |a: Matrix, b: Matrix| -> Matrix {
        let vias = |row: u128| (0..size).filter(move |via| row >> via & 1 == 1);
        a.into_iter().map(|row| vias(row).fold(0, |sum, via| sum | b[via])).collect()
    };
    let (nothing, identity) = (vec![0; size], Matrix::from_iter((0..size).map(|node| 1 << node)));
    match path {
        Path::Label(label) => {
            let taken = steps.iter().filter(|step| (step.1, step.2) == (*label, inverse));
            taken.fold(nothing, |mut rows, &(from, .., to)| {
                rows[from] |= 1 << to;
                rows
            })
        }
        Path::AnyExcept(labels) => {
            let others = (0..LABELS as u8).filter(|label| !labels.contains(label));
            others.map(|label| of(&Path::Label(label))).fold(nothing, sum)
        }
        Path::Sequence(parts) if inverse => parts.iter().rev().map(of).fold(identity, product),
        Path::Sequence(parts) => parts.iter().map(of).fold(identity, product),
        Path::Choice(parts) => parts.iter().map(of).fold(nothing, sum),
        // Warshall's algorithm.
        Path::Plus(body) => (0..size).fold(of(body), |rows, via| {
            rows.iter()
                .map(|&row| if row >> via & 1 == 1 { row | rows[via] } else { row })
                .collect()
        }),
        Path::Star(body) => sum(identity, of(&Path::Plus(body.clone()))),
        Path::Optional(body) => sum(identity, of(body)),
        Path::Inverse(body) => matrix(size, steps, body, !inverse),
        Path::Repeat(body, least, most) => {
            let more = match most {
                Some(most) => vec![Path::Optional(body.clone()); most - least],
                None => vec![Path::Star(body.clone())],
            };
            of(&Path::Sequence([vec![(**body).clone(); *least], more].concat()))
        }
        Path::And(pair) => zip(of(&pair[0]), of(&pair[1]), |a, b| a & b),
        Path::Minus(pair) => zip(of(&pair[0]), of(&pair[1]), |a, b| a & !b),
    }
}
