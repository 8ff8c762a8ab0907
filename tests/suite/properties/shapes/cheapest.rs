//! Cheapest paths from and to anchors, with negative costs, agree with Bellman and Ford's algorithm.

use matchbound::semiring::Tropical;
use matchbound::{Automaton, Expression, View};

use super::super::Dice;
use super::super::engine::{assert_changes, stored};
use super::Shape;

pub fn cheapest_paths(dice: &mut Dice) {
    let costs = dice.pick(&[[1, 0, 7, 3, 20], [9, -1, 14, 5, 30], [-1, -9, 2, -30, -4]]);
    let (mut graph, weights) = (Automaton::new(), costs.map(Tropical::new));
    let mut shape = Shape::new(&mut graph, dice);
    let (any, mut views) = (Expression::any().star(), Vec::new());
    while !dice.is_used_up() {
        if views.len() < 4 && dice.one_in(3) {
            let (anchor, is_target) = (shape.nodes[dice.below(shape.nodes.len())], dice.one_in(3));
            let view = View::new(any.clone());
            let view = if is_target { view.targets([anchor]) } else { view.sources([anchor]) };
            views.push((graph.add_view(view).unwrap(), anchor, is_target));
        }
        let (before, edits) = (stored(&graph), dice.pick(&[1, 1, 2, 6]));
        graph.batch(|batch| match shape.edges.len() {
            ..70 => shape.add_part(batch, dice, &weights),
            _ => (0..edits).for_each(|_| shape.edit(batch, dice, &weights)),
        });
        assert_changes(&graph, before, &stored(&graph));

        for &(view, anchor, is_target) in &views {
            let Some(start) = shape.nodes.iter().position(|&node| node == anchor) else {
                assert_eq!(graph.entry_count(view), Ok(0));
                continue;
            };
            let expected = bellman_ford(&shape, start, is_target);
            let ends = |node| if is_target { (node, anchor) } else { (anchor, node) };
            let weight = |&node| graph.weight(view, ends(node).0, ends(node).1).unwrap();
            assert_eq!(shape.nodes.iter().map(weight).collect::<Vec<_>>(), expected);

            let other = dice.below(shape.nodes.len());
            let (from, to) = ends(shape.nodes[other]);
            assert_eq!(graph.path_weight_once(&any, from, to), Ok(expected[other]));
            let once = graph.best_walk_once(&any, from, to).unwrap().map(|(_, walk)| walk);
            for walk in [once, graph.best_walk(view, from, to).unwrap()] {
                let cost = |edge| graph.edge(edge).unwrap().weight.get().unwrap();
                let total = walk.map(|walk| walk.iter().map(|hop| cost(hop.edge)).sum());
                assert_eq!(total, expected[other].get());
            }
        }
    }

    // Between all pairs, the last searches read their moves from a copy.
    let all = graph.add_view(any).unwrap();
    for (start, &from) in shape.nodes.iter().enumerate().rev().step_by(16) {
        let weight = |&to| graph.weight(all, from, to).unwrap();
        let row: Vec<_> = shape.nodes.iter().map(weight).collect();
        assert_eq!(row, bellman_ford(&shape, start, false));
    }
}

/// What still improves after as many rounds as there are nodes has no least cost.
fn bellman_ford(shape: &Shape<Tropical>, start: usize, backward: bool) -> Vec<Tropical> {
    let mut costs = vec![f64::INFINITY; shape.nodes.len()];
    costs[start] = 0.0;
    for round in 0..2 * costs.len() {
        let before = costs.clone();
        for (&(from, _, to), weight) in &shape.edges {
            let (from, to) = if backward { (to, from) } else { (from, to) };
            let through = costs[from] + weight.get().unwrap() as f64;
            if through < costs[to] {
                costs[to] = if round < costs.len() { through } else { f64::NEG_INFINITY };
            }
        }
        if costs == before {
            break;
        }
    }
    let weight = |cost| match cost {
        f64::INFINITY => Tropical::INFINITY,
        f64::NEG_INFINITY => Tropical::OVERFLOW,
        cost => Tropical::new(cost as i64),
    };
    costs.into_iter().map(weight).collect()
}
