//! Sums over cycles in `Real` and `Log`, against known answers.

use matchbound::semiring::{Log, Real};
use matchbound::{Automaton, Expression, NodeId, Semiring, View, ViewError};

use crate::for_seeds;
use crate::properties::engine::SERIES;

type Edges = Vec<(usize, usize, f64)>;

/// A graph, its nodes, and the view of `a*` from node 0.
fn load<W: Semiring>(
    edges: &[(usize, usize, f64)],
    weight: fn(f64) -> Option<W>,
) -> (Automaton<char, W>, Vec<NodeId>, View<char>) {
    let (mut graph, last) = (Automaton::new(), edges.iter().map(|edge| edge.0.max(edge.1)).max());
    let nodes: Vec<_> = (0..=last.unwrap()).map(|_| graph.add_node()).collect();
    let edge = |&(from, to, number): &(usize, usize, f64)| {
        (nodes[from], 'a', nodes[to], weight(number).unwrap())
    };
    graph.add_edges(edges.iter().map(edge)).unwrap();
    let view = View::new(Expression::label('a').star()).sources([nodes[0]]);
    (graph, nodes, view)
}

fn sums<W: Semiring>(edges: &[(usize, usize, f64)], weight: fn(f64) -> Option<W>) -> Vec<W> {
    let (mut graph, nodes, view) = load(edges, weight);
    let view = graph.add_view(view).unwrap();
    nodes.iter().map(|&node| graph.weight(view, nodes[0], node).unwrap()).collect()
}

fn real_sums(edges: &[(usize, usize, f64)]) -> Vec<Option<f64>> {
    sums(edges, Real::new).into_iter().map(Real::get).collect()
}

#[test]
fn large_components_agree_with_the_dense_oracle() {
    SERIES.into_iter().for_each(|property| for_seeds(12, 600, property));
}

#[test]
fn a_loop_has_its_geometric_series() {
    let retry = |again| real_sums(&[(0, 0, again), (0, 1, 0.5)]);
    assert_eq!(retry(0.5), [Some(2.0), Some(1.0)]);
    assert_eq!(retry(1.0 - f64::EPSILON / 2.0)[0], Some(2.0 / f64::EPSILON));
    assert!((retry(-0.25)[0].unwrap() - 0.8).abs() < 1e-15);
    for again in [1.0, 2.0, -1.0, 1e300] {
        assert_eq!(retry(again), [None, None], "{again}");
    }
    // The powers of this matrix vanish, but only because paths of both signs cancel.
    assert_eq!(real_sums(&[(0, 0, 0.6), (0, 1, 0.6), (1, 0, -0.6), (1, 1, -0.6)]), [None, None]);
}

/// Graphs whose rows sum to `total`: a ring, a chain, a torus, a random graph, and two of those that
/// are barely joined.
fn shapes(total: f64) -> [Edges; 5] {
    const SIZE: usize = 400;
    let mut random = fastrand::Rng::with_seed(1);
    let mut shape = |row: fn(usize, &mut fastrand::Rng) -> Vec<(usize, f64)>| {
        let edges = |from| {
            row(from, &mut random)
                .into_iter()
                .map(move |(to, share)| (from, to % SIZE, share * total))
        };
        (0..SIZE).flat_map(edges).collect()
    };
    [
        shape(|from, _| vec![(from + 1, 1.0)]),
        shape(|from, _| vec![((from + 1).min(SIZE - 1), 0.5), (from.saturating_sub(1), 0.5)]),
        shape(|from, _| [1, 20, SIZE - 1, SIZE - 20].map(|step| (from + step, 0.25)).into()),
        shape(|from, random| {
            vec![(from + 1, 0.1), (random.usize(..SIZE), 0.2), (random.usize(..SIZE), 0.7)]
        }),
        shape(|from, random| {
            let alike = (0..3).map(|_| (from + 2 * random.usize(..SIZE), 0.333_333_3));
            alike.chain([(from + 1, 0.000_000_1)]).collect()
        }),
    ]
}

#[test]
fn a_series_ends_however_close_to_1_its_cycles_are() {
    for leak in [1e-2, 1e-6, 1e-12] {
        for (shape, edges) in shapes(1.0 - leak).iter().enumerate() {
            // The paths of each length weigh `1 - leak` times those that are one edge shorter.
            let total: f64 = real_sums(edges).into_iter().map(Option::unwrap).sum();
            assert!((total * leak - 1.0).abs() < 1e-9 + 1e-14 / leak, "{shape}, {leak}: {total}");
        }
    }
    for total in [1.0, 1.0 + 1e-12, 3.0] {
        for (shape, edges) in shapes(total).iter().enumerate() {
            assert!(real_sums(edges).iter().all(Option::is_none), "{shape}, {total}");
        }
    }
}

/// The second half of a ring keeps all but 10⁻⁶⁶ of its weight, which the rounding of 0.999 swallows.
#[test]
fn a_cycle_within_rounding_of_1_has_no_sum_though_hardly_any_weight_reaches_it() {
    let row = |from: usize| [(from, from / 22 * 22, 0.999), (from, (from + 1) % 44, 0.001)];
    let edges: Edges = (0..44).flat_map(row).skip(1).collect();
    assert_eq!(real_sums(&edges), [None; 44]);
}

#[test]
fn log_sums_cycles_beyond_the_range_of_a_float() {
    for (size, cost) in [(3, 2000.0), (100, 2000.0), (100, -2000.0), (100, 1e200)] {
        // Each edge of a ring but the last has this cost. With the last, the whole has the probability
        // 1/2, unless rounding swallows that.
        let mut edges: Edges = (1..size).map(|to| (to - 1, to, cost)).collect();
        let (closing, factor) =
            if cost < 1e9 { (2_f64.ln() - cost * (size - 1) as f64, 2.0) } else { (0.0, 1.0) };
        edges.push((size - 1, 0, closing));
        for (node, sum) in sums(&edges, Log::new).into_iter().enumerate() {
            let expected = cost * node as f64 - f64::ln(factor);
            assert!(
                (sum.get().unwrap() - expected).abs() < 1e-9 + 1e-14 * expected.abs(),
                "{cost}: {sum}"
            );
        }
    }
}

#[test]
fn the_sums_keep_the_limit_on_memory() {
    let [.., clusters] = shapes(0.9999);
    let (base, _, view) = load(&clusters, Real::new);
    let outcomes = [3, 5, 8, 12, 20, 40, 400].map(|times| {
        let (limit, mut outcome) = (times * base.bytes(), None);
        let heap = allocation_counter::measure(|| {
            let mut graph = base.clone();
            graph.set_memory_limit(Some(limit));
            outcome = graph.add_view(view.clone()).err();
        });
        assert!(heap.bytes_max as f64 <= 1.2 * limit as f64, "{} of {limit}", heap.bytes_max);
        outcome
    });
    assert_eq!([outcomes[0], outcomes[6]], [Some(ViewError::MemoryLimit), None]);
}
