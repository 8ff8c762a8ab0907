//! A saved automaton loads as it was, and a damaged one is an error or a consistent graph.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;

use matchbound::{Automaton, NodeId};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Dice;
use super::mutation::mutate;
use super::wide::Widen;

/// The strings in a saved automaton.
const WORDS: [&str; 7] = ["Both", "Forward", "Star", "Plus", "Optional", "Inverse", "inf"];
/// Its parts, the large ones more often.
const PARTS: [&str; 10] = [
    "parallel",
    "arena",
    "arena",
    "arena",
    "extension",
    "extension",
    "extension",
    "labels",
    "weights",
    "version",
];

pub trait Savable: Widen + Serialize + DeserializeOwned {}

impl<W: Widen + Serialize + DeserializeOwned> Savable for W {}

/// Replaces the graph by its loaded copy, which the caller holds against its model.
pub fn save_and_load<W: Savable + Debug>(graph: &mut Automaton<u8, W>, dice: &mut Dice) {
    let mut saved = serde_json::to_value(&*graph).unwrap();
    *graph = Automaton::deserialize(&saved).unwrap_or_else(|error| panic!("{error}: {saved}"));

    let part = dice.pick(&PARTS);
    mutate(&mut saved[part], &WORDS, dice);
    let Ok(damaged) = Automaton::<u8, W>::deserialize(&saved) else { return };
    assert_edges_agree(&damaged, &saved);
    // Arbitrary floats round by the order of a sum.
    if part != "weights" {
        assert_views_as_if_built(&damaged, &saved);
    }
    assert_can_be_edited(damaged, &saved);
}

/// Each way to list the edges gives the same ones.
fn assert_edges_agree<W: Savable>(graph: &Automaton<u8, W>, saved: &Value) {
    let incoming = graph.nodes().flat_map(|node| graph.edges_into(node).unwrap());
    let outgoing = graph.nodes().flat_map(|node| graph.edges_from(node).unwrap());
    let [all, incoming, outgoing] =
        [graph.edges().collect::<Vec<_>>(), incoming.collect(), outgoing.collect()].map(|edges| {
            assert_eq!(edges.len(), graph.edge_count(), "{saved}");
            BTreeSet::from_iter(edges.iter().map(|edge| (edge.from, *edge.label, edge.to, edge.id)))
        });
    assert_eq!([&incoming, &outgoing], [&all; 2], "{saved}");
}

/// Each view has the weights that it has in a graph with the same edges that was never saved.
fn assert_views_as_if_built<W: Savable + Debug>(graph: &Automaton<u8, W>, saved: &Value) {
    let mut built = Automaton::<u8, W>::new();
    let twins: BTreeMap<NodeId, NodeId> =
        graph.nodes().map(|node| (node, built.add_node())).collect();
    for edge in graph.edges() {
        built
            .add_parallel_edge(twins[&edge.from], *edge.label, twins[&edge.to], edge.weight)
            .unwrap();
    }
    for id in graph.views() {
        let mut view = graph.view(id).unwrap();
        for anchor in view.sources.iter_mut().chain(&mut view.targets).flatten() {
            *anchor = twins[anchor];
        }
        let twin = built.add_view(view).unwrap();
        for (from, to) in graph.nodes().flat_map(|from| graph.nodes().map(move |to| (from, to))) {
            let found = graph.weight(id, from, to).unwrap();
            let expected = built.weight(twin, twins[&from], twins[&to]).unwrap();
            // The plan decides whether a product overflows.
            let overflows = found.is_overflow() || expected.is_overflow();
            assert!(
                overflows || found.agrees(&expected.widen()),
                "{found:?}, {expected:?}: {saved}"
            );
        }
    }
}

/// It takes a new node and edge, can be saved again, and leaves nothing behind when it is emptied.
fn assert_can_be_edited<W: Savable>(mut graph: Automaton<u8, W>, saved: &Value) {
    let (nodes, edges) = (Vec::from_iter(graph.nodes()), graph.edge_count());
    let new = graph.add_node();
    graph.add_edge(new, 0, new, W::one()).unwrap();
    assert_eq!((graph.node_count(), graph.edge_count()), (nodes.len() + 1, edges + 1), "{saved}");
    let again = Automaton::<u8, W>::deserialize(&serde_json::to_value(&graph).unwrap());
    assert!(again.is_ok_and(|again| again.nodes().eq(graph.nodes())), "{saved}");
    nodes.into_iter().chain([new]).for_each(|node| graph.remove_node(node).unwrap());
    assert_eq!((graph.edge_count(), graph.stored_entries()), (0, 0), "{saved}");
}
