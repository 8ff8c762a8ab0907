//! Sums over the cycles of components that are too large to be eliminated at once, under edits.

use std::fmt::Debug;

use matchbound::{Automaton, Expression, Semiring, View};

use super::paths::Path;
use super::wide::Widen;
use super::{Dice, dense};

/// `weight` turns a probability into a weight. It is given negative ones if `has_signs`.
pub fn agree_with_kleene<W: Widen + Debug>(dice: &mut Dice, weight: fn(f64) -> W, has_signs: bool) {
    let (size, mut graph) = (33 + dice.below(16), Automaton::new());
    let nodes: Vec<_> = (0..size).map(|_| graph.add_node()).collect();
    let mut weights = dense::matrix(size, |_, _| W::zero());
    let (shape, total) = (dice.below(4), dice.pick(&[0.5, 0.99, 0.9999, 1.0, 1.01]));
    // The rows sum to `total`.
    for from in 0..size {
        let (next, cluster) = ((from + 1) % size, from / (size / 2) % 2 * (size / 2));
        let row = match shape {
            0 => vec![(next, 0.5), (dice.below(size), 0.3), (dice.below(size), 0.2)],
            1 => vec![(next, 0.5), ((from + size - 1) % size, 0.5)],
            2 => vec![(next, 0.999), (dice.below(size), 0.001)],
            _ => (0..6)
                .map(|_| (cluster + dice.below(size / 2), 0.1665))
                .chain([(next, 0.001)])
                .collect(),
        };
        for (to, share) in row {
            let sign = if has_signs && dice.one_in(8) { -1.0 } else { 1.0 };
            graph.add_edge(nodes[from], 0, nodes[to], weight(sign * total * share)).unwrap();
            weights[from][to] = weights[from][to].plus(&weight(sign * total * share));
        }
    }
    let star = || View::new(Expression::label(0).star());
    let views = graph.add_views([star().sources([nodes[0]]), star().targets([nodes[0]])]).unwrap();
    for _ in 0..4 {
        let step = |from: usize, _, _, to: usize| weights[from][to].widen();
        let sums = dense::of_path(size, &Path::Star(Box::new(Path::Label(0))), false, &step);
        for other in 0..size {
            for (view, from, to) in [(views[0], 0, other), (views[1], other, 0)] {
                let found = graph.weight(view, nodes[from], nodes[to]).unwrap();
                assert!(found.agrees(&sums[from][to]), "{found:?}, and not {:?}", sums[from][to]);
            }
        }
        let from = dice.below(size);
        let to = if dice.one_in(2) { (from + 1) % size } else { dice.below(size) };
        weights[from][to] = weight(dice.pick(&[0.0, 0.0, 0.001, 0.3]));
        let edge = graph.add_edge(nodes[from], 0, nodes[to], Semiring::zero()).unwrap();
        graph.set_weight(edge, weights[from][to].clone()).unwrap();
    }
}
