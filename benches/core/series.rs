//! The sum over all paths from one source, in a Markov chain that is one sparse component.

use criterion::{Criterion, Throughput};
use matchbound::semiring::Log;
use matchbound::{Automaton, Expression};

/// Each step goes on with this probability, so the expected number of visits is 100 in all.
const SURVIVAL: f64 = 0.99;

/// Two sizes, so that their throughputs show how the time grows.
pub fn run(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("series");
    for count in [10_000, 100_000] {
        let (mut graph, mut random) = (Automaton::new(), fastrand::Rng::with_seed(1));
        let nodes: Vec<_> = (0..count).map(|_| graph.add_node()).collect();
        let weight = Log::new(-(SURVIVAL / 4.0).ln()).unwrap();
        let edges = (0..4 * count).map(|edge| {
            // The first edges of all nodes make a ring.
            let to = if edge % 4 == 0 { (edge / 4 + 1) % count } else { random.usize(..count) };
            (nodes[edge / 4], 0, nodes[to], weight)
        });
        graph.add_edges(edges).unwrap();
        let paths = Expression::label(0).star();
        group.throughput(Throughput::Elements(count as u64));
        group.bench_function(format!("{count} nodes"), |bencher| {
            bencher.iter(|| {
                let sums = graph.path_successors_once(&paths, nodes[0]).unwrap();
                let visits: f64 = sums.iter().map(|(_, sum)| (-sum.get().unwrap()).exp()).sum();
                assert!((visits * (1.0 - SURVIVAL) - 1.0).abs() < 1e-6);
            });
        });
    }
}
