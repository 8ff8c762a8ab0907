//! `Boolean` between all pairs, where most nodes are in one strongly connected component.

use matchbound::semiring::Boolean;
use matchbound::{Expression, ViewId};

use super::graph::{EdgeList, Loaded};
use super::rivals::BitRows;
use super::{Comparison, timed, with_peak};

const RIVAL: &str = "components and bit rows";
const EDITS: usize = 2000;

/// The checksum covers the number of all pairs, and the pairs from one in this many sources.
const SAMPLE: usize = 20;

pub fn of_flights() -> Vec<Comparison> {
    compare(EdgeList::flights(), Expression::any().plus())
}

/// Each of 20,000 nodes has five edges to the node ⌊20,000 u²⌋, for a random `u` in [0, 1).
pub fn of_hubs() -> Vec<Comparison> {
    let edges = EdgeList::seeded(20_000, 5, |_, random| Some((2e4 * random.f64().powi(2)) as u32));
    compare(edges, Expression::label(0).plus())
}

fn compare(mut edges: EdgeList, path: Expression<u16>) -> Vec<Comparison> {
    let ((_, their_time), their_memory) = with_peak(|| {
        let graph = edges.to_petgraph();
        timed(|| BitRows::new(&graph))
    });
    let ((mut ours, view, build), memory) = with_peak(|| {
        let mut ours = edges.to_engine::<Boolean>();
        let (view, build) = timed(|| ours.graph.add_path(path).unwrap());
        (ours, view, build)
    });
    assert_same(&ours, view, &edges);

    fastrand::Rng::with_seed(1).shuffle(&mut edges.arcs);
    let edited = edges.arcs.split_off(edges.arcs.len() - EDITS);
    let deletion = ours.delete_each(&edited);
    assert_same(&ours, view, &edges);
    let insertion = ours.insert_each(&edited);
    edges.arcs.extend(edited);
    assert_same(&ours, view, &edges);
    vec![
        Comparison::of_times("view", build, RIVAL, their_time),
        Comparison::of_memory("graph and view", memory, "the same", their_memory),
        Comparison::of_times("mean deletion", deletion, "the same", their_time),
        Comparison::of_times("mean insertion", insertion, "the same", their_time),
    ]
}

fn assert_same(ours: &Loaded<Boolean>, view: ViewId, edges: &EdgeList) {
    let sources = || (0..edges.nodes).step_by(SAMPLE);
    let checksum = ours.checksum(sources().map(|source| (view, source)));
    let expected = BitRows::new(&edges.to_petgraph()).checksum(sources());
    assert_eq!((ours.graph.entry_count(view).unwrap(), checksum), expected);
}
