//! Best paths: between all pairs, from one source, and between two nodes.

use std::convert::identity;

use matchbound::semiring::{Arctic, Boolean, Tropical};
use matchbound::{Expression, View, ViewId};

use super::graph::{EdgeList, Loaded};
use super::{Comparison, rivals, timed};
use crate::engine::Weight;

/// Adds the view of `0*` from one node. Returns it with its seconds.
fn view_from<W: Weight>(ours: &mut Loaded<W>, source: u32) -> (ViewId, f64) {
    let view = View::new(Expression::label(0).star()).sources([ours.nodes[source as usize]]);
    timed(|| ours.graph.add_view(view).unwrap())
}

pub fn cheapest_of_flights() -> Vec<Comparison> {
    let edges = EdgeList::flights();
    let (graph, mut ours) = (edges.to_petgraph(), edges.to_engine::<Tropical>());
    let (expected, theirs) = timed(|| rivals::cheapest_from(&graph, 0..edges.nodes, identity));
    let (view, build) = timed(|| ours.graph.add_path(Expression::any().star()).unwrap());
    assert_eq!(ours.checksum((0..edges.nodes).map(|source| (view, source))), expected);
    vec![Comparison::of_times("view", build, "Dijkstra from each", theirs)]
}

/// Each node has five edges to the next hundred.
pub fn longest_in_a_dag() -> Vec<Comparison> {
    let dag = |nodes| EdgeList::seeded(nodes, 5, |from, random| Some(from + random.u32(1..=100)));
    let longest = |edges: &EdgeList| {
        let (graph, mut ours) = (edges.to_petgraph(), edges.to_engine::<Arctic>());
        let (expected, theirs) = timed(|| rivals::longest_from_first(&graph));
        let (view, build) = view_from(&mut ours, 0);
        assert_eq!(ours.checksum([(view, 0)]), expected);
        (build, theirs)
    };
    let edges = dag(100_000);
    let (build, theirs) = longest(&edges);
    let cheapest = view_from(&mut edges.to_engine::<Tropical>(), 0).1;
    vec![
        Comparison::of_times("view, 100,000 nodes", build, "topological order", theirs),
        Comparison::of_times("the same", build, "ours in `Tropical`", cheapest),
        Comparison::of_times(
            "view, 1,000,000 nodes",
            longest(&dag(1_000_000)).0,
            "ours, 100,000",
            build,
        ),
    ]
}

/// Each of 100,000 nodes has four random edges. The target is three edges from the source.
pub fn one_question() -> Vec<Comparison> {
    const QUESTIONS: u32 = 300;
    let edges = EdgeList::seeded(100_000, 4, |_, random| Some(random.u32(..100_000)));
    let (graph, ours) = (edges.to_petgraph(), edges.to_engine::<Tropical>());
    let step = |node: u32| graph.neighbors(node.into()).next().unwrap().index() as u32;
    let pairs: Vec<_> = (0..QUESTIONS).map(|from| (from, step(step(step(from))))).collect();

    let (expected, theirs) = timed(|| {
        pairs
            .iter()
            .map(|&(from, to)| rivals::cheapest_between(&graph, from, to))
            .collect::<Vec<_>>()
    });
    let path = Expression::label(0).star();
    let ask = |&(from, to): &(u32, u32)| {
        let [from, to] = [from, to].map(|node| ours.nodes[node as usize]);
        ours.graph.path_weight_once(&path, from, to).unwrap().number()
    };
    let (costs, seconds) = timed(|| pairs.iter().map(ask).collect::<Vec<_>>());
    assert_eq!(costs, expected);
    let [ours, theirs] = [seconds, theirs].map(|seconds| seconds / f64::from(QUESTIONS));
    vec![Comparison::of_times("a target nearby", ours, "Dijkstra that stops", theirs)]
}

/// A path of a million nodes loses its first edge, and gets it back.
pub fn cut_chain() -> Vec<Comparison> {
    fn trial<W: Weight>(edges: &EdgeList, number: fn(i64) -> i64) -> [Comparison; 2] {
        let mut ours = edges.to_engine::<W>();
        let (view, build) = view_from(&mut ours, 0);
        let cut = ours.delete_each(&edges.arcs[..1]);
        assert_eq!(ours.graph.entry_count(view), Ok(1));
        let mended = ours.insert_each(&edges.arcs[..1]);
        let expected = rivals::cheapest_from(&edges.to_petgraph(), [0], number);
        assert_eq!(ours.checksum([(view, 0)]), expected);
        let semiring = std::any::type_name::<W>().rsplit(':').next().unwrap();
        [("cut", cut), ("mended", mended)].map(|(edit, seconds)| {
            Comparison::of_times(&format!("{edit}, `{semiring}`"), seconds, "our view", build)
        })
    }
    let edges = EdgeList::seeded(1_000_000, 1, |from, _| Some(from + 1));
    let trials = [trial::<Tropical>(&edges, identity), trial::<Boolean>(&edges, |_| 1)];
    trials.into_iter().flatten().collect()
}

/// Of 10,000 paths of ten nodes, the first ones have a view from their start. The last 5,000 have none,
/// and are edited.
pub fn many_anchored_views() -> Vec<Comparison> {
    let edges = EdgeList::seeded(100_000, 1, |from, _| Some(from + 1).filter(|to| to % 10 != 0));
    let mean_edit = |views: u32| {
        let mut ours = edges.to_engine::<Tropical>();
        let sources = || (0..views).map(|path| 10 * path);
        let rows: Vec<_> =
            sources().map(|source| (view_from(&mut ours, source).0, source)).collect();
        let elsewhere = &edges.arcs[edges.arcs.len() / 2..];
        let seconds = (ours.delete_each(elsewhere) + ours.insert_each(elsewhere)) / 2.0;
        let expected = rivals::cheapest_from(&edges.to_petgraph(), sources(), identity);
        assert_eq!(ours.checksum(rows), expected);
        seconds
    };
    vec![Comparison::of_times(
        "edit beside 5,000",
        mean_edit(5000),
        "ours beside one",
        mean_edit(1),
    )]
}
