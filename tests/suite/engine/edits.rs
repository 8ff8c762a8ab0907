//! Edits and queries, against the dense oracle and on chosen cases.

use matchbound::semiring::{Boolean, Integer, Natural, Tropical};
use matchbound::{Automaton, Directions, NodeId, Semiring, StaleHandle};

use crate::for_seeds;
use crate::properties::engine::{SEMIRINGS, in_any_semiring};

#[test]
fn each_semiring_agrees_with_the_dense_oracle() {
    SEMIRINGS.into_iter().for_each(|property| for_seeds(6, 600, property));
    for_seeds(40, 150, in_any_semiring);
}

#[test]
fn many_parallel_edges_keep_their_cheapest_while_they_come_and_go() {
    let (mut graph, mut random) = (Automaton::new(), fastrand::Rng::with_seed(1));
    let (from, to, word) = (graph.add_node(), graph.add_node(), graph.add_word(['a']));
    let (mut edges, empty) = (Vec::new(), graph.bytes());
    for step in 0..3000 {
        let (cost, at) = (random.i64(0..1000), random.usize(..edges.len().max(1)));
        if edges.is_empty() || random.usize(..3000) > step {
            edges
                .push((cost, graph.add_parallel_edge(from, 'a', to, Tropical::new(cost)).unwrap()));
        } else if random.u8(..4) == 0 {
            graph.set_weight(edges[at].1, Tropical::new(cost)).unwrap();
            edges[at].0 = cost;
        } else {
            let (cost, edge) = edges.remove(at);
            assert_eq!(graph.remove_edge(edge), Ok(Tropical::new(cost)));
        }
        let cheapest = edges.iter().map(|edge| edge.0).min();
        assert_eq!(graph.weight(word, from, to).unwrap().get(), cheapest);
        let witness = graph.best_path(word, from, to).unwrap();
        assert_eq!(witness.and_then(|path| graph.edge(path[0]).unwrap().weight.get()), cheapest);
    }
    assert!(graph.bytes() > empty + 24 * edges.len());
    assert_eq!(graph.batch(|edit| edit.remove_edges([(from, 'a', to)])), Ok(edges.len()));
    assert_eq!(graph.stored_entries(), 0);
}

/// A Boolean product remembers which entries have a single term, until too many have more.
#[test]
fn boolean_words_agree_with_walks_while_a_graph_turns_dense_and_sparse_again() {
    let (mut graph, mut random) = (Automaton::new(), fastrand::Rng::with_seed(1));
    let nodes: Vec<_> = (0..60).map(|_| graph.add_node()).collect();
    let words: [&[u8]; 2] = [&[0, 1, 1], &[0, 0]];
    for (round, size) in [90, 90, 90, 90, 120, 400, 400, 90, 90, 90, 60, 90].into_iter().enumerate()
    {
        let mut edges: Vec<_> =
            graph.edges().map(|edge| (edge.from, *edge.label, edge.to)).collect();
        random.shuffle(&mut edges);
        let removed = &edges[edges.len().min(size - 30)..];
        let mut node = || nodes[random.usize(..nodes.len()).min(random.usize(..nodes.len()))];
        let added = (edges.len() - removed.len()..size).map(|n| (node(), n as u8 % 2, node()));
        let added = added.chain(removed.iter().copied().step_by(5));
        graph.batch(|edit| {
            edit.remove_edges(removed.iter().copied()).unwrap();
            edit.add_edges(added.map(|(from, label, to)| (from, label, to, Boolean(true))))
                .unwrap();
        });
        if round == 8 {
            graph.replan();
        }
        for (word, &from) in words.iter().flat_map(|word| nodes.iter().map(move |n| (*word, n))) {
            let view = graph.add_word(word.iter().copied());
            assert_eq!(
                graph.successors(view, from).map(Vec::from_iter),
                graph.successors_once(word, from)
            );
        }
    }
}

fn path<W: Semiring>(weights: &[W]) -> (Automaton<char, W>, Vec<NodeId>) {
    let mut graph = Automaton::new();
    let nodes: Vec<_> = (0..=weights.len()).map(|_| graph.add_node()).collect();
    for (ends, weight) in nodes.windows(2).zip(weights) {
        graph.add_edge(ends[0], 'a', ends[1], weight.clone()).unwrap();
    }
    (graph, nodes)
}

#[test]
fn an_overflow_shows_and_heals() {
    fn trial<W: Semiring + std::fmt::Debug>(huge: W, small: W) {
        let (mut graph, nodes) = path(&[huge.clone(), huge.clone()]);
        let word = graph.add_word("aa".chars());
        assert!(graph.weight(word, nodes[0], nodes[2]).unwrap().is_overflow());
        let edge = graph.find_edge(nodes[0], &'a', nodes[1]).unwrap().unwrap();
        graph.set_weight(edge, small.clone()).unwrap();
        let healed = graph.weight(word, nodes[0], nodes[2]).unwrap();
        assert!(healed == small.times(&huge) && !healed.is_overflow());
    }
    trial(Natural::new(1 << 40), Natural::new(3));
    trial(Integer::new(-1 << 40), Integer::new(3));
    trial(Tropical::new(1 << 62), Tropical::new(3));
}

#[test]
fn a_deletion_beside_an_infinite_float_leaves_no_entry() {
    /// Its zero times infinity is NaN, so the engine must never multiply by zero.
    #[derive(Clone, Debug, PartialEq)]
    struct Float(f64);
    impl Semiring for Float {
        fn zero() -> Self {
            Float(0.0)
        }
        fn one() -> Self {
            Float(1.0)
        }
        fn plus(&self, other: &Self) -> Self {
            Float(self.0 + other.0)
        }
        fn times(&self, other: &Self) -> Self {
            Float(self.0 * other.0)
        }
    }
    for (finite, weights) in [(0, [2.0, f64::INFINITY]), (1, [f64::INFINITY, 2.0])] {
        let (mut graph, nodes) = path(&weights.map(Float));
        let word = graph.add_word("aa".chars());
        let edge = graph.find_edge(nodes[finite], &'a', nodes[finite + 1]).unwrap().unwrap();
        graph.remove_edge(edge).unwrap();
        assert_eq!(graph.entries(word).unwrap().collect::<Vec<_>>(), []);
    }
}

#[test]
fn many_edges_at_once_give_what_single_ones_do() {
    for words_first in [false, true] {
        let (mut single, nodes) = path::<Integer>(&[]);
        let nodes: Vec<_> = (0..1500).map(|_| single.add_node()).chain(nodes).collect();
        let add_word = |graph: &mut Automaton<_, _>| graph.add_word("aba".chars());
        words_first.then(|| add_word(&mut single));
        let (mut bulk, mut random) = (single.clone(), fastrand::Rng::with_seed(6));
        for _ in 0..2 {
            let mut node = || nodes[random.usize(..20) * random.usize(..79)];
            let edges: Vec<_> = (0..1200)
                .map(|n| (node(), ['a', 'b'][n % 2], node(), Integer::new(n as i64 % 3 - 1)))
                .collect();
            bulk.add_edges(edges.clone()).unwrap();
            edges.iter().for_each(|&(from, label, to, weight)| {
                _ = single.add_edge(from, label, to, weight)
            });
            let doomed = edges.iter().step_by(7).map(|&(from, label, to, _)| (to, label, from));
            let remove = |&(from, label, to): &_| {
                single
                    .find_edge(from, &label, to)
                    .unwrap()
                    .is_some_and(|edge| single.remove_edge(edge).is_ok())
            };
            assert_eq!(
                bulk.batch(|batch| batch.remove_edges(doomed.clone())),
                Ok(doomed.filter(remove).count())
            );
        }
        let [found, expected] = [&mut bulk, &mut single].map(|graph| {
            let word = add_word(graph);
            graph.remove_node(nodes[0]).unwrap();
            let columns = nodes[1..].iter().flat_map(|&to| graph.predecessors(word, to).unwrap());
            (graph.edge_count(), graph.stored_entries(), columns.collect::<Vec<_>>())
        });
        assert!(found == expected && found.2.len() > 1000);
        let stale = [nodes[1], nodes[0]].map(|to| (nodes[1], 'c', to, Integer::new(1)));
        assert_eq!(
            (bulk.add_edges(stale), bulk.edge_count()),
            (Err(StaleHandle::Node(nodes[0])), found.0)
        );
    }
}

#[test]
fn entries_that_cancel_disappear() {
    let (mut graph, nodes) = path(&[2, 3].map(Integer::new));
    let (word, other) = (graph.add_word("aa".chars()), graph.add_node());
    graph.add_edge(nodes[0], 'a', other, Integer::new(-1)).unwrap();
    graph.add_edge(other, 'a', nodes[2], Integer::new(6)).unwrap();
    assert_eq!(graph.entries(word).unwrap().count(), 0);
    assert_eq!(graph.stored_entries(), 2 * graph.edge_count());
}

#[test]
fn memory_follows_the_entries_and_not_slots_times_nodes() {
    let (mut graph, nodes) = path(&[Natural::new(1); 2000]);
    graph.add_words(
        (0..500).map(|n| format!("b{n:b}").chars().collect::<Vec<_>>()),
        Directions::Both,
    );
    assert_eq!(graph.stored_entries(), 2 * 2000);
    nodes.into_iter().for_each(|node| graph.remove_node(node).unwrap());
    assert_eq!(graph.stored_entries(), 0);
}

#[test]
fn a_word_of_100_000_labels_has_its_weight_and_its_witness() {
    let (mut graph, nodes) = path(&[Tropical::new(1)]);
    graph.add_edge(nodes[1], 'b', nodes[0], Tropical::new(2)).unwrap();
    let word = graph.add_word("ab".repeat(50_000).chars());
    assert_eq!(graph.weight(word, nodes[0], nodes[0]), Ok(Tropical::new(150_000)));
    assert_eq!(graph.best_path(word, nodes[0], nodes[0]).unwrap().unwrap().len(), 100_000);
}

#[test]
fn a_word_of_another_automaton_is_an_error() {
    let ((mut one, _), (other, nodes)) = (path(&[Natural::new(1)]), path(&[Natural::new(1)]));
    assert_eq!(other.weight(one.add_word(['a']), nodes[0], nodes[1]), Err(StaleHandle::Word));
    assert_eq!(other.weight_once(['a'], nodes[0], nodes[1]), Ok(Natural::new(1)));
    assert_eq!(other.weight_once(['z'], nodes[0], nodes[1]), Ok(Natural::new(0)));
}

#[test]
fn another_thread_gets_the_same_handles_and_order() {
    let build = || {
        let (mut graph, nodes) = path(&[1, 2, 3, 4].map(Natural::new));
        graph.remove_node(nodes[4]).unwrap();
        let (word, node) = (graph.add_word("aa".chars()), graph.add_node());
        graph.add_edge(node, 'a', nodes[1], Natural::new(5)).unwrap();
        (graph, word)
    };
    let [here, there] = [build(), std::thread::spawn(build).join().unwrap()]
        .map(|(graph, word)| graph.entries(word).unwrap().collect::<Vec<_>>());
    assert_eq!((here.len(), &here), (3, &there));
}

#[test]
fn the_edges_at_a_node_keep_their_order_when_a_weight_turns_zero() {
    let mut graph = Automaton::new();
    let [p, q, r] = [(); 3].map(|()| graph.add_node());
    let edges = [('a', q), ('a', r), ('b', q), ('b', r)]
        .map(|(label, to)| graph.add_edge(p, label, to, Natural::new(1)).unwrap());
    for zeroed in [0, 2, 3] {
        graph.set_weight(edges[zeroed], Natural::new(0)).unwrap();
        assert!(graph.edges_from(p).unwrap().map(|edge| edge.id).eq(edges));
    }
}
