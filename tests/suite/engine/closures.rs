//! Stars and anchors: what they store, what an edit costs, and cycles without a sum.

use std::fmt::Debug;

use matchbound::semiring::{Arctic, Boolean, Natural, Tropical};
use matchbound::{Automaton, EdgeId, Expression, NodeId, Semiring, View};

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

/// Larger graphs than the dense oracle takes, against Bellman and Ford's algorithm.
#[test]
fn cheapest_paths_agree_with_bellman_and_ford_while_edges_come_and_go() {
    const NODES: usize = 60;
    for seed in [0, 2, 5] {
        let (mut graph, mut random) = (Automaton::new(), fastrand::Rng::with_seed(seed));
        let nodes = [(); NODES].map(|()| graph.add_node());
        let view = graph.add_view(View::new(Expression::any().star()).sources([nodes[0]])).unwrap();
        let mut edges = std::collections::BTreeMap::new();
        for _ in 0..150 {
            graph.batch(|batch| {
                for _ in 0..random.usize(1..6) {
                    let key @ (from, label, to) =
                        (random.usize(..NODES), random.u8(..2), random.usize(..NODES));
                    let edge =
                        batch.add_edge(nodes[from], label, nodes[to], Tropical::zero()).unwrap();
                    let cost = random.i64(-(seed as i64)..20);
                    batch.set_weight(edge, Tropical::new(cost)).unwrap();
                    edges.insert(key, (edge, cost));
                    if edges.len() > 3 * NODES {
                        let key = *edges.keys().nth(random.usize(..edges.len())).unwrap();
                        batch.remove_edge(edges.remove(&key).unwrap().0).unwrap();
                    }
                }
            });
            // What still improves after as many rounds as there are nodes has no least cost.
            let mut costs = [f64::INFINITY; NODES];
            costs[0] = 0.0;
            for round in 0..2 * NODES {
                for (&(from, _, to), &(_, cost)) in &edges {
                    if costs[from] + (cost as f64) < costs[to] {
                        costs[to] = if round < NODES {
                            costs[from] + cost as f64
                        } else {
                            f64::NEG_INFINITY
                        };
                    }
                }
            }
            let expected = costs.map(|cost| match cost {
                f64::INFINITY => Tropical::INFINITY,
                f64::NEG_INFINITY => Tropical::OVERFLOW,
                cost => Tropical::new(cost as i64),
            });
            assert_eq!(nodes.map(|to| graph.weight(view, nodes[0], to).unwrap()), expected);
        }
    }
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
