//! Stars and anchors: what they store, what an edit costs, and cycles without a sum.

use std::cell::Cell;
use std::fmt::Debug;

use matchbound::semiring::{Arctic, Boolean, Natural, Tropical};
use matchbound::{Automaton, EdgeId, Expression, NodeId, Semiring, View};

use crate::for_seeds;
use crate::properties::shapes;

fn plus() -> Expression<char> {
    Expression::label('a').plus()
}

/// A path of `length` edges.
fn line<W: Semiring>(length: usize, weight: W) -> (Automaton<char, W>, Vec<NodeId>, Vec<EdgeId>) {
    let mut graph = Automaton::new();
    let nodes: Vec<_> = (0..=length).map(|_| graph.add_node()).collect();
    let edge = |ends: &[NodeId]| graph.add_edge(ends[0], 'a', ends[1], weight.clone()).unwrap();
    let edges = nodes.windows(2).map(edge).collect();
    (graph, nodes, edges)
}

/// The terms that an edit computes.
fn cost<W: Semiring, R>(
    graph: &mut Automaton<char, W>,
    edit: impl FnOnce(&mut Automaton<char, W>) -> R,
) -> u64 {
    let before = graph.terms_computed();
    edit(graph);
    graph.terms_computed() - before
}

#[test]
fn a_cycle_does_not_hold_itself_up() {
    let (mut graph, nodes, edges) = line(4, Boolean(true));
    graph.add_edge(nodes[4], 'a', nodes[1], Boolean(true)).unwrap();
    let reach = graph.add_path(plus()).unwrap();
    assert_eq!(graph.successors(reach, nodes[0]).unwrap().count(), 4);
    graph.remove_edge(edges[0]).unwrap();
    assert_eq!((graph.changes().len(), graph.entries(reach).unwrap().count()), (4, 16));
}

#[test]
fn a_star_without_a_sum_says_so_until_the_cycle_is_gone() {
    fn trial<W: Semiring + Debug>(step: W, closing: W, whole: W) {
        let (mut graph, nodes, _) = line(20_000, step.clone());
        let view = graph.add_view(View::new(plus()).sources([nodes[0]])).unwrap();
        let back = graph.add_edge(nodes[19_000], 'a', nodes[2], closing).unwrap();
        let weights = |graph: &Automaton<_, _>| {
            [1, 20_000].map(|to| graph.weight(view, nodes[0], nodes[to]).unwrap())
        };
        assert_eq!(weights(&graph), [step.clone(), W::divergent().unwrap()]);
        graph.remove_edge(back).unwrap();
        assert_eq!(weights(&graph), [step, whole]);
        assert!(
            graph.terms_computed() < 20 * 20_000,
            "the cycle is not gone round again and again"
        );
    }
    trial(Natural::new(1), Natural::new(1), Natural::new(1));
    trial(Tropical::new(1), Tropical::new(-18_999), Tropical::new(20_000));
}

#[test]
fn an_anchored_view_stores_only_what_its_anchors_reach() {
    let (mut graph, nodes, _) = line(3000, Natural::new(1));
    let edges = graph.stored_entries();
    let path = || "(a/a)*/^!()".parse::<Expression<String>>().unwrap().map(|_| 'a');
    let from = graph.add_view(View::new(path()).sources([nodes[2996]])).unwrap();
    let to = graph.add_view(View::new(path()).targets([nodes[3]])).unwrap();
    assert_eq!([from, to].map(|view| graph.entries(view).unwrap().count()), [3, 3]);
    assert!(graph.stored_entries() - edges < 40);
    graph.remove_source(from, nodes[2996]).unwrap();
    graph.remove_node(nodes[3]).unwrap();
    assert_eq!(graph.stored_entries(), edges - 4);
}

#[test]
fn anchors_restrict_the_operands_of_a_difference_at_their_end() {
    let (mut graph, nodes, _) = line(3000, Natural::new(1));
    let edges = graph.stored_entries();
    let path = |text: &str| text.parse::<Expression<String>>().unwrap().map(|_| 'a');
    let from = graph.add_view(View::new(path("(a+ - a/a)/^a|a")).sources([nodes[2996]])).unwrap();
    let to = graph.add_view(View::new(path("^a/(a* & a{2,})")).targets([nodes[3]])).unwrap();
    assert_eq!([from, to].map(|view| graph.entries(view).unwrap().count()), [4, 2]);
    assert!(graph.stored_entries() - edges < 150);
    crate::assert_has(graph.plan(from).unwrap(), "#3 = #1 - #2  (entries: 3,");
}

#[test]
fn an_edit_under_a_star_costs_what_it_can_affect() {
    // A leaf of a hub, among 2,000 others.
    fn leaf<W: Semiring>() {
        let (mut graph, nodes, _) = line(3, W::one());
        let leaves: Vec<_> = (0..2000).map(|_| graph.add_node()).collect();
        graph.add_edges(leaves.iter().map(|&leaf| (leaf, 'a', nodes[0], W::one()))).unwrap();
        graph.add_path(plus()).unwrap();
        let edge = graph.find_edge(leaves[7], &'a', nodes[0]).unwrap().unwrap();
        assert!(cost(&mut graph, |graph| graph.remove_edge(edge)) < 30);
        assert_eq!(graph.changes().len(), 4);
        assert!(cost(&mut graph, |graph| graph.add_edge(leaves[7], 'a', nodes[0], W::one())) < 30);
    }
    leaf::<Boolean>();
    leaf::<Natural>();

    // In one large cycle, an edge that no best path takes.
    let (mut graph, nodes, _) = line(2000, Boolean(true));
    graph.add_edge(nodes[2000], 'a', nodes[0], Boolean(true)).unwrap();
    let spare = graph.add_edge(nodes[900], 'a', nodes[5], Boolean(true)).unwrap();
    graph.add_view(View::new(plus()).sources([nodes[0]])).unwrap();
    assert!(cost(&mut graph, |graph| graph.remove_edge(spare)) < 5);
}

#[test]
fn a_deletion_among_parallel_paths_sums_nothing_again() {
    fn trial<W: Semiring>(weight: impl Fn(usize) -> W, changes: usize) {
        let mut graph = Automaton::new();
        let [start, end] = [(); 2].map(|()| graph.add_node());
        let mut edges = Vec::new();
        for index in 0..2000 {
            let middle = graph.add_node();
            graph.add_edge(start, 'a', middle, W::one()).unwrap();
            edges.push(graph.add_edge(middle, 'b', end, weight(index)).unwrap());
        }
        graph.add_word(['a', 'b']);
        assert!(cost(&mut graph, |graph| graph.remove_edge(edges[1000])) < 5);
        assert_eq!(graph.changes().len(), changes);
    }
    trial(|_| Boolean(true), 0);
    trial(|index| Tropical::new(5000 - index as i64), 0);
    trial(|_| Natural::new(1), 1);
}

#[test]
fn cheapest_paths_agree_with_bellman_and_ford_while_edges_come_and_go() {
    for_seeds(10, 300, shapes::cheapest_paths);
    for_seeds(4, 40, shapes::in_any_shape);
}

#[test]
fn compact_reachability_agrees_with_matrices_of_bits() {
    let compact = Cell::new(0);
    for_seeds(16, 150, |dice| compact.update(|so_far| so_far + shapes::reachability(dice)));
    assert!(compact.get() > 50, "only {} views were compact", compact.get());
}

#[test]
fn paths_between_all_pairs_of_a_ladder_are_counted_by_fibonacci_numbers() {
    let (mut graph, nodes, _) = line(60, Natural::new(1));
    graph.add_edges(nodes.windows(3).map(|ends| (ends[0], 'b', ends[2], Natural::new(1)))).unwrap();
    let view = graph.add_view(Expression::any().star()).unwrap();
    for (start, &from) in nodes.iter().enumerate() {
        let counts = std::iter::successors(Some((1, 1)), |&(a, b)| Some((b, a + b)));
        let expected = nodes[start..].iter().copied().zip(counts.map(|(a, _)| Natural::new(a)));
        assert!(graph.successors(view, from).unwrap().eq(expected));
    }
}

/// A ring with chords, and a leaf that hangs on its node 0.
fn ring_with_a_leaf(graph: &mut Automaton<char, Boolean>, size: usize) -> (Vec<NodeId>, NodeId) {
    let nodes: Vec<_> = (0..size).map(|_| graph.add_node()).collect();
    let leaf = graph.add_node();
    let arcs = (0..size).flat_map(|from| [from + 1, from * 7 + 3].map(|to| (from, to % size)));
    let ends = arcs.map(|(from, to)| (nodes[from], nodes[to])).chain([(nodes[0], leaf)]);
    graph.add_edges(ends.map(|(from, to)| (from, 'a', to, Boolean(true)))).unwrap();
    (nodes, leaf)
}

#[test]
fn a_large_component_is_stored_once_whether_the_view_or_the_edges_come_first() {
    const SIZE: usize = 5000;
    for is_view_first in [false, true] {
        let mut graph = Automaton::new();
        let early = is_view_first.then(|| graph.add_path(plus()).unwrap());
        let (nodes, leaf) = ring_with_a_leaf(&mut graph, SIZE);
        assert_eq!(graph.changes().len(), if is_view_first { SIZE * (SIZE + 1) } else { 0 });
        let view = early.unwrap_or_else(|| graph.add_path(plus()).unwrap());
        assert_eq!(graph.entry_count(view), Ok(SIZE * (SIZE + 1)));
        assert!(graph.bytes() < 600 * SIZE, "{}", graph.bytes());

        let remove = |graph: &mut Automaton<_, _>, from, to| {
            let edge = graph.find_edge(from, &'a', to).unwrap().unwrap();
            (cost(graph, |graph| graph.remove_edge(edge)) as usize, graph.changes().len())
        };
        let (terms, changes) = remove(&mut graph, nodes[77], nodes[78]);
        assert!(terms < SIZE / 5 && changes == 0, "{terms} {changes}");
        let (terms, changes) = remove(&mut graph, nodes[0], leaf);
        assert!(terms < 5 * SIZE && changes == SIZE, "{terms} {changes}");
    }
}

#[test]
fn many_small_rows_turn_into_one_and_back_without_a_copy_for_each() {
    const SIZE: usize = 8000;
    let mut graph = Automaton::new();
    let view = graph.add_view(plus()).unwrap();
    let nodes: Vec<_> = (0..SIZE).map(|_| graph.add_node()).collect();
    let ring = |first| (first..SIZE).step_by(2).map(|it| (nodes[it], 'a', nodes[(it + 1) % SIZE]));
    let edges = |first| ring(first).map(|(from, label, to)| (from, label, to, Boolean(true)));
    graph.add_edges(edges(0)).unwrap();
    // The first round makes the view compact.
    for is_closed in [true, false, true] {
        match is_closed {
            true => graph.add_edges(edges(1)).unwrap(),
            false => _ = graph.batch(|batch| batch.remove_edges(ring(1))),
        }
        assert_eq!(graph.entry_count(view), Ok(if is_closed { SIZE * SIZE } else { SIZE / 2 }));
        assert_eq!(graph.changes().len(), SIZE * SIZE - SIZE / 2);
        assert!(graph.bytes() < 600 * SIZE, "{}", graph.bytes());
    }
}

#[test]
fn one_edge_that_joins_two_hubs_makes_a_view_compact() {
    const SIDE: usize = 3000;
    let mut graph = Automaton::new();
    let [into, out_of] = [(); 2].map(|()| graph.add_node());
    for _ in 0..SIDE {
        let [source, target] = [(); 2].map(|()| graph.add_node());
        graph.add_edge(source, 'a', into, Boolean(true)).unwrap();
        graph.add_edge(out_of, 'a', target, Boolean(true)).unwrap();
    }
    let view = graph.add_view(plus()).unwrap();
    // Small edits make sure that no check of the density is due when the large one starts.
    for _ in 0..10 {
        let edge = graph.add_edge(out_of, 'b', into, Boolean(true)).unwrap();
        graph.remove_edge(edge).unwrap();
    }
    let terms = cost(&mut graph, |graph| graph.add_edge(into, 'a', out_of, Boolean(true)));
    assert!(terms < 20 * SIDE as u64, "{terms}");
    assert_eq!(graph.changes().len(), (SIDE + 1) * (SIDE + 1));
    assert_eq!(graph.entry_count(view), Ok((SIDE + 1) * (SIDE + 1) + 2 * SIDE));
}

#[test]
fn a_sparse_star_stays_a_closure_whose_edits_cost_what_they_change() {
    let mut graph = Automaton::new();
    let (hub, view) = (graph.add_node(), graph.add_path(plus()).unwrap());
    for _ in 0..3000 {
        let leaf = graph.add_node();
        graph.add_edge(hub, 'a', leaf, Boolean(true)).unwrap();
    }
    assert_eq!(graph.entry_count(view), Ok(3000));
    assert!(graph.terms_computed() < 5 * 3000, "{}", graph.terms_computed());
}

#[test]
fn an_edge_wakes_only_the_anchored_views_that_have_reached_it() {
    let (mut graph, nodes, _) = line(3, Tropical::new(1));
    let elsewhere = [(); 2].map(|()| graph.add_node());
    for _ in 0..500 {
        graph.add_view(View::new(plus()).sources([nodes[0]])).unwrap();
    }
    // A view that gets its first notice allocates a buffer for it.
    let edit = || _ = graph.add_edge(elsewhere[0], 'a', elsewhere[1], Tropical::new(1));
    assert!(allocation_counter::measure(edit).count_total < 10);
    graph.add_edge(nodes[3], 'a', elsewhere[0], Tropical::new(1)).unwrap();
    assert_eq!(graph.changes().len(), 2 * 500);
}

#[test]
fn counting_diverges_without_a_cycle_only_if_a_star_repeats_the_empty_path() {
    let (graph, nodes, _) = line(4, Natural::new(1));
    let cases =
        [("(a*|b)*", true), ("a/(a?/a?)+", true), ("(a+|b)*", false), ("(a*/a)*/a?", false)];
    for (text, expected) in cases {
        let path = text.parse::<Expression<String>>().unwrap().map(|name| name.parse().unwrap());
        let weight = graph.path_weight_once(&path, nodes[0], nodes[4]).unwrap();
        assert_eq!([path.repeats_empty_path(), weight.is_overflow()], [expected; 2], "{text}");
    }
}

#[test]
fn longest_paths_without_a_cycle_take_linear_work() {
    const NODES: usize = 3000;
    let (mut graph, nodes, _) = line(NODES, Arctic::new(1));
    let mut random = fastrand::Rng::with_seed(1);
    let mut longest = vec![0; NODES + 1];
    for to in 1..=NODES {
        longest[to] = longest[to - 1] + 1;
        for from in (to.saturating_sub(9)..to - 1).step_by(3) {
            let gain = random.i64(1..1000);
            graph.add_edge(nodes[from], 'a', nodes[to], Arctic::new(gain)).unwrap();
            longest[to] = longest[to].max(longest[from] + gain);
        }
    }
    let view = graph.add_view(View::new(Expression::label('a').star()).sources([])).unwrap();
    assert!(cost(&mut graph, |graph| graph.add_source(view, nodes[0])) < 6 * 4 * NODES as u64);
    let expected: Vec<_> =
        nodes.iter().copied().zip(longest.into_iter().map(Arctic::new)).collect();
    assert_eq!(graph.successors(view, nodes[0]).unwrap().collect::<Vec<_>>(), expected);
    assert_eq!(graph.path_successors_once(&plus(), nodes[0]).unwrap(), expected[1..]);
}

#[test]
fn a_single_question_stops_early_unless_a_cost_is_negative() {
    let (mut graph, nodes, _) = line(50_000, Tropical::new(1));
    let ask = |graph: &Automaton<_, _>| {
        let mut weight = Tropical::INFINITY;
        let memory = allocation_counter::measure(|| {
            weight = graph.path_weight_once(&plus(), nodes[0], nodes[3]).unwrap()
        });
        (weight, memory.bytes_max < 10_000)
    };
    graph.add_edge(nodes[1], 'b', nodes[2], Tropical::new(-1)).unwrap();
    assert_eq!(ask(&graph), (Tropical::new(3), true));
    graph.add_edge(nodes[0], 'a', nodes[9], Tropical::new(100)).unwrap();
    let detour = graph.add_edge(nodes[0], 'a', nodes[50_000], Tropical::new(50)).unwrap();
    let rebate = graph.add_edge(nodes[50_000], 'a', nodes[3], Tropical::new(-49)).unwrap();
    assert_eq!(ask(&graph), (Tropical::new(1), false));
    [detour, rebate].into_iter().for_each(|edge| _ = graph.remove_edge(edge));
    assert_eq!(ask(&graph), (Tropical::new(3), true));
}

#[test]
fn a_difference_that_is_asked_once_copies_nothing() {
    let (mut graph, nodes, _) = line(3000, Tropical::new(1));
    graph.set_memory_limit(Some(graph.bytes() * 7 / 4));
    let path = plus().minus(Expression::label('a').repeat(2..=3));
    let expected =
        [(2996, 1), (2999, 4), (3000, 5)].map(|(to, cost)| (nodes[to], Tropical::new(cost)));
    assert_eq!(graph.path_successors_once(&path, nodes[2995]).unwrap(), expected);
    let (weight, walk) = graph.best_walk_once(&path, nodes[2995], nodes[2999]).unwrap().unwrap();
    assert_eq!((weight, walk.len()), (Tropical::new(4), 4));
}
