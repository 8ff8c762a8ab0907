//! The limit on memory, interrupts and panics: the graph stays whole, and no view gives an old answer.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use matchbound::semiring::{Boolean, Natural, Tropical};
use matchbound::{Automaton, Directions, Expression, NodeId, Semiring, View, ViewError};

type NewEdge<W> = (NodeId, char, NodeId, W);

fn path(text: &str) -> View<char> {
    let expression: Expression<String> = text.parse().unwrap();
    View::new(expression.map(|label| label.chars().next().unwrap()))
}

/// Nodes with one edge `x`, and for them edges `a` and `b`, half of which meet at a few hubs.
fn sample<W: Semiring>(
    graph: &mut Automaton<char, W>,
    nodes: usize,
) -> (Vec<NodeId>, impl Iterator<Item = NewEdge<W>> + Clone + use<W>) {
    let mut random = fastrand::Rng::with_seed(1);
    let nodes: Vec<_> = (0..nodes).map(|_| graph.add_node()).collect();
    graph.add_edge(nodes[0], 'x', nodes[0], W::one()).unwrap();
    let all = nodes.clone();
    let edge = move |number: usize| {
        let (any, hub) = (nodes[random.usize(..nodes.len())], nodes[random.usize(..4)]);
        let other = if number % 4 < 2 { hub } else { nodes[random.usize(..nodes.len())] };
        if number.is_multiple_of(2) {
            (any, 'a', other, W::one())
        } else {
            (other, 'b', any, W::one())
        }
    };
    let edges = (0..4 * all.len()).map(edge);
    (all, edges)
}

const LARGE_VIEWS: [&str; 6] = ["a/b", "a/b/a", "a/b|^b/^a", "(a|b)+", "(a|b)*/a", "a/(a|b)*/b"];

/// Runs `trial` under many limits. The allocator of the tests copies each vector that grows.
fn assert_peaks<W: Semiring>(trial: impl Fn(&mut Automaton<char, W>, View<char>) -> bool) {
    let mut outcomes = [0; 2];
    for (text, step) in LARGE_VIEWS.iter().flat_map(|text| (0..5).map(move |step| (text, step))) {
        let limit = (150_000.0 * 1.7_f64.powi(step)) as usize;
        let heap = allocation_counter::measure(|| {
            let mut graph = Automaton::new();
            graph.set_memory_limit(Some(limit));
            let small = graph.add_word("xx".chars());
            outcomes[usize::from(trial(&mut graph, path(text)))] += 1;
            assert!(graph.bytes() <= limit);
            assert_eq!(graph.entries(small).map(Iterator::count), Ok(1), "{text} in {limit}");
        });
        let ratio = heap.bytes_max as f64 / limit as f64;
        assert!(ratio <= 1.2, "{text} took {ratio} times {limit} bytes");
    }
    assert!(outcomes.iter().all(|&count| count > 0), "some fit and some do not: {outcomes:?}");
}

#[test]
fn a_view_that_does_not_fit_is_refused_within_the_limit() {
    fn trial<W: Semiring>(graph: &mut Automaton<char, W>, view: View<char>) -> bool {
        let (_, edges) = sample(graph, 150);
        graph.add_edges(edges).unwrap();
        let state = |graph: &Automaton<char, W>| (graph.stored_entries(), graph.views().len());
        let before = state(graph);
        let Err(error) = graph.add_view(view) else { return true };
        assert_eq!((error, state(graph)), (ViewError::MemoryLimit, before));
        assert_eq!(graph.take_dropped_views(), []);
        false
    }
    assert_peaks(trial::<Tropical>);
    assert_peaks(trial::<Natural>);
}

#[test]
fn a_view_that_outgrows_the_limit_is_dropped_within_it() {
    for batch in [40, 600] {
        assert_peaks::<Tropical>(|graph, view| {
            let (view, (_, edges)) = (graph.add_view(view).unwrap(), sample(graph, 150));
            let mut rest = edges.clone();
            (0..600 / batch).for_each(|_| graph.add_edges(rest.by_ref().take(batch)).unwrap());
            assert!(edges.into_iter().all(|e| graph.find_edge(e.0, &e.1, e.2).unwrap().is_some()));
            let (dropped, fits) = (graph.take_dropped_views(), graph.view(view).is_ok());
            assert_eq!(dropped, Vec::from_iter((!fits).then_some((view, ViewError::MemoryLimit))));
            fits
        });
    }
}

#[test]
fn calls_without_an_error_list_what_does_not_fit() {
    let mut graph = Automaton::<char, Natural>::new();
    let (_, edges) = sample(&mut graph, 300);
    graph.add_edges(edges).unwrap();
    let (small, large) = (graph.add_word("aa".chars()), graph.add_word("ab".chars()));
    graph.set_memory_limit(Some(graph.bytes() / 2));
    assert_eq!(graph.take_dropped_views(), [(large, ViewError::MemoryLimit)]);

    let ids = graph.add_words(["aa", "ab", "bb"].map(str::chars), Directions::Both);
    assert_eq!(graph.take_dropped_views(), [(ids[1], ViewError::MemoryLimit)]);
    assert!(graph.views().eq([small, ids[2]]));

    graph.set_memory_limit(None);
    assert!(graph.add_view(path("a/b")).is_ok());
}

thread_local! {
    /// How often the interrupt or the semiring may yet be called before it ends the call.
    static PATIENCE: Cell<usize> = const { Cell::new(usize::MAX) };
}

fn is_impatient() -> bool {
    PATIENCE.replace(PATIENCE.get().saturating_sub(1)) == 0
}

#[test]
fn an_interrupt_ends_long_calls_and_spares_short_ones() {
    for text in LARGE_VIEWS {
        let mut graph = Automaton::<char, Tropical>::new();
        let (nodes, edges) = sample(&mut graph, 1000);
        let [small, large] = ["x/x", text].map(|text| graph.add_view(path(text)).unwrap());
        graph.set_interrupt(Some(is_impatient));
        PATIENCE.set(1);
        graph.add_edges(edges).unwrap();
        assert_eq!(graph.take_dropped_views(), [(large, ViewError::Interrupted)], "{text}");
        assert!(graph.terms_computed() < 300_000, "{text}: {}", graph.terms_computed());

        assert_eq!(graph.add_view(path(text)), Err(ViewError::Interrupted), "{text}");
        graph.add_edge(nodes[0], 'x', nodes[1], Tropical::one()).unwrap();
        assert_eq!(graph.entries(small).unwrap().count(), 2);
        assert_eq!(graph.stored_entries(), 2 * (graph.edge_count() + 2));
    }
}

#[test]
fn views_follow_the_edits_before_a_panic_in_a_batch() {
    let mut graph = Automaton::new();
    let [user, group, file] = [(); 3].map(|()| graph.add_node());
    let member = graph.add_edge(user, 'm', group, Boolean(true)).unwrap();
    graph.add_edge(group, 'r', file, Boolean(true)).unwrap();
    let may_read = graph.add_view(path("m+/r")).unwrap();
    let revoke = || graph.batch(|edit| assert!(edit.remove_edge(member).is_err()));
    assert!(catch_unwind(AssertUnwindSafe(revoke)).is_err());
    assert_eq!(graph.weight(may_read, user, file), Ok(Boolean(false)));
    assert_eq!(graph.changes().len(), 1);
}

/// Counts paths, and panics in a product once the patience is used up.
#[derive(Clone, Debug, PartialEq)]
struct Fragile(u64);

impl Semiring for Fragile {
    fn zero() -> Self {
        Fragile(0)
    }

    fn one() -> Self {
        Fragile(1)
    }

    fn plus(&self, other: &Self) -> Self {
        Fragile(self.0 + other.0)
    }

    fn times(&self, other: &Self) -> Self {
        if is_impatient() {
            // Unlike `panic!`, this prints nothing.
            std::panic::resume_unwind(Box::new(()));
        }
        Fragile(self.0 * other.0)
    }

    fn difference(&self, old: &Self) -> Option<Self> {
        self.0.checked_sub(old.0).map(Fragile)
    }
}

#[test]
fn a_panic_in_the_semiring_leaves_a_whole_graph_and_no_old_answer() {
    for patience in 0..1000 {
        let mut graph = Automaton::<char, Fragile>::new();
        let (nodes, edges) = sample(&mut graph, 4);
        PATIENCE.set(patience);
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            graph.add_word("aba".chars());
            graph.add_edges(edges).unwrap();
            graph.add_word("bab".chars());
            graph.remove_node(nodes[1]).unwrap();
        }));
        PATIENCE.set(usize::MAX);
        graph.add_word("ab".chars());
        for (view, node) in graph.views().flat_map(|v| graph.nodes().map(move |n| (v, n))) {
            let word: Vec<char> = graph.view(view).unwrap().expression.labels().copied().collect();
            let [forward, backward] = [
                graph.successors(view, node).unwrap().collect::<Vec<_>>(),
                graph.predecessors(view, node).unwrap().collect(),
            ];
            assert_eq!(Ok(forward), graph.successors_once(&word, node));
            assert_eq!(Ok(backward), graph.predecessors_once(&word, node));
        }
        nodes.iter().for_each(|&node| _ = graph.remove_node(node));
        assert_eq!((graph.edge_count(), graph.stored_entries()), (0, 0), "{patience}");
        if outcome.is_ok() {
            return assert!(patience > 50);
        }
    }
    panic!("the edits never ended without a panic");
}

/// One search, or one compact table, is most of the memory here.
#[test]
fn a_single_search_and_a_compact_view_keep_the_limit() {
    fn trial<W: Semiring>(
        weight: W,
        ask: fn(&mut Automaton<char, W>, NodeId) -> Option<ViewError>,
    ) {
        let mut base = Automaton::new();
        let nodes: Vec<_> = (0..3000).map(|_| base.add_node()).collect();
        let skips = [1, 3].map(|skip| nodes.iter().zip(&nodes[skip..]));
        let edges = skips.into_iter().flatten().map(|(&from, &to)| (from, 'a', to, weight.clone()));
        base.add_edges(edges).unwrap();
        base.shrink_to_fit();
        let outcomes = [1.5, 2.0, 2.7, 3.5, 5.0, 12.0].map(|times| {
            let (limit, mut outcome) = ((base.bytes() as f64 * times) as usize, None);
            let heap = allocation_counter::measure(|| {
                let mut graph = base.clone();
                graph.set_memory_limit(Some(limit));
                outcome = ask(&mut graph, nodes[0]);
            });
            assert!(heap.bytes_max as f64 <= 1.2 * limit as f64, "{} of {limit}", heap.bytes_max);
            outcome
        });
        assert_eq!([outcomes[0], outcomes[5]], [Some(ViewError::MemoryLimit), None]);
    }
    for cost in [1, -1].map(Tropical::new) {
        trial(cost, |graph, first| graph.add_view(path("a*").sources([first])).err());
        trial(cost, |graph, first| graph.path_successors_once(&path("a*").expression, first).err());
    }
    trial(Natural::one(), |graph, first| graph.add_view(path("a*").sources([first])).err());
    trial(Boolean(true), |graph, _| graph.add_view(path("a+")).err());
}
