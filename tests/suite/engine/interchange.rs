//! The features `serde` and `petgraph`.

use matchbound::semiring::Tropical;
use matchbound::{Automaton, EdgeId, Expression, NodeId, StaleHandle, View, ViewError, ViewId};
use petgraph::graph::UnGraph;

type Map = Automaton<char, Tropical>;

#[test]
fn a_saved_automaton_keeps_its_handles_and_its_stale_ones() {
    let mut map = Map::new();
    let [p, gone, q] = [(); 3].map(|()| map.add_node());
    let edge = map.add_edge(p, 'a', q, Tropical::new(4)).unwrap();
    map.add_edge(q, 'b', p, Tropical::new(1)).unwrap();
    let (word, empty) = (map.add_word("aba".chars()), map.add_word([]));
    map.remove_node(gone).unwrap();
    let mut copy: Map = serde_json::from_str(&serde_json::to_string(&map).unwrap()).unwrap();
    assert_eq!(copy.weight(word, p, q), Ok(Tropical::new(9)));
    assert_eq!(copy.entries(empty).unwrap().count(), 2);
    assert_ne!(copy.add_node(), gone);
    assert_eq!(copy.remove_node(gone), Err(StaleHandle::Node(gone)));
    copy.set_weight(edge, Tropical::new(1)).unwrap();
    assert_eq!(copy.weight(word, p, q), Ok(Tropical::new(3)));
}

/// Makes random edits, and returns all handles that there are afterwards.
fn edit_at_random(map: &mut Map, seed: u64) -> (Vec<NodeId>, Vec<EdgeId>, Vec<ViewId>) {
    let mut random = fastrand::Rng::with_seed(seed);
    for _ in 0..12 {
        map.add_node();
        let nodes: Vec<_> = map.nodes().collect();
        let mut edge = || {
            let [from, to] = [(); 2].map(|()| nodes[random.usize(..nodes.len())]);
            (from, random.char('a'..='z'), to, Tropical::new(random.i64(..).rem_euclid(9)))
        };
        let edges: Vec<_> = (0..6).map(|_| edge()).collect();
        let (node, label, ..) = edges[0];
        for &(from, label, to, weight) in edges.iter().cycle().step_by(3).take(4) {
            map.add_parallel_edge(from, label, to, weight).unwrap();
        }
        map.add_edges(edges).unwrap();
        let view = map.views().next();
        match random.u8(..6) {
            0 => {
                _ = map.add_view(View::new(Expression::any_except([label]).plus()).sources([node]))
            }
            1 => _ = map.add_word([label, 'a']),
            2 => view.into_iter().for_each(|view| map.remove_view(view).unwrap()),
            _ => nodes
                .iter()
                .filter(|_| random.bool())
                .for_each(|&node| map.remove_node(node).unwrap()),
        }
    }
    (map.nodes().collect(), map.edges().map(|edge| edge.id).collect(), map.views().collect())
}

#[test]
fn after_loading_the_same_edits_give_the_same_handles_and_weights() {
    let contents = |map: &Map| {
        let entries =
            |view| (map.view(view).unwrap(), map.entries(view).unwrap().collect::<Vec<_>>());
        format!("{map:?} {:?}", map.views().map(entries).collect::<Vec<_>>())
    };
    let mut map = Map::new();
    for seed in 0..40 {
        let mut copy: Map = serde_json::from_str(&serde_json::to_string(&map).unwrap()).unwrap();
        assert_eq!(edit_at_random(&mut copy, seed), edit_at_random(&mut map, seed));
        assert_eq!(contents(&copy), contents(&map));
    }
}

/// Formats such as bincode have no field names. JSON's arrays stand in for them.
#[test]
fn all_versions_load_without_field_names() {
    let first = r#"[1,
        [[[null, 0], [null, 2], [7, 1]], [[null, 0], [[7, 4, 7], 3]]],
        [[4, "a"]], [5], [[["a", "a"], "Forward"]]]"#;
    let map: Map = serde_json::from_str(first).unwrap();
    let named = serde_json::to_value(&map).unwrap();
    let third = ["version", "arena", "labels", "weights", "words", "extension", "parallel"]
        .map(|field| named[field].clone());
    let second = [&[2.into()], &third[1..6]].concat();
    let later =
        [second, third.to_vec()].map(|fields| serde_json::from_value(fields.into()).unwrap());
    for map in later.into_iter().chain([map]) {
        let (view, node) = (map.views().next().unwrap(), map.nodes().next().unwrap());
        assert_eq!(map.weight(view, node, node), Ok(Tropical::new(10)));
    }
}

#[test]
fn a_damaged_automaton_is_an_error() {
    let mut map = Map::new();
    let p = map.add_node();
    map.add_edge(p, 'a', p, Tropical::new(4)).unwrap();
    map.add_word(['a']);
    for (field, value, cause) in [
        ("/weights", "[]", "do not fit"),
        ("/labels", "[]", "do not fit"),
        ("/version", "4", "version 4"),
        ("/version", "2", "`parallel` is missing, or does not belong to version 2"),
        ("/parallel", "null", "`parallel` is missing"),
        ("/parallel", r#"[{"idx":9,"version":1}]"#, "do not fit"),
        ("/parallel", r#"[{"idx":1,"version":1},{"idx":1,"version":1}]"#, "do not fit"),
        ("/extension/reuse/dense_ids", "[0]", "do not fit"),
        ("/extension/issued_views", "0", "cannot have been given"),
        ("/extension/issued_views", "4294967295", "can have had at most"),
        ("/extension", "null", "does not belong to version"),
        ("/version", "1", "does not belong to version"),
        ("/words", r#"[[["a"], "Both"]]"#, "does not belong to version"),
        ("/extension/views/0/view/expression", r#"["Star"]"#, "do not make one expression"),
        ("/extension/views/0/view/sources", r#"[{"idx":9,"version":1}]"#, "in a saved view"),
    ] {
        let mut saved = serde_json::to_value(&map).unwrap();
        *saved.pointer_mut(field).unwrap() = serde_json::from_str(value).unwrap();
        crate::assert_has(serde_json::from_value::<Map>(saved).unwrap_err(), cause);
    }
}

#[test]
fn an_automaton_without_handles_left_refuses_views() {
    let mut saved = serde_json::to_value(Map::new()).unwrap();
    saved["extension"]["issued_views"] = 3_999_999_999_u32.into();
    let mut map: Map = serde_json::from_value(saved).unwrap();
    let [last, refused] = ['a', 'b'].map(|label| map.add_word([label]));
    assert_eq!(map.take_dropped_views(), [(refused, ViewError::NoHandles)]);
    assert_eq!(map.add_path(Expression::any()), Err(ViewError::NoHandles));
    let map: Map = serde_json::from_value(serde_json::to_value(map).unwrap()).unwrap();
    assert!(map.views().eq([last]));
}

#[test]
fn shortest_walks_agree_with_petgraph() {
    let graph =
        UnGraph::<(), i64>::from_edges([(0, 1, 5), (1, 2, 1), (0, 2, 9), (2, 3, 2), (0, 1, 4)]);
    let (mut map, nodes) = Map::from_petgraph(&graph, |&cost| ('r', Tropical::new(cost)));
    nodes.iter().for_each(|&node| _ = map.add_edge(node, 'r', node, Tropical::new(0)));
    let word = map.add_word("rrr".chars());
    for (node, cost) in petgraph::algo::dijkstra(&graph, 3.into(), None, |edge| *edge.weight()) {
        assert_eq!(map.weight(word, nodes[3], nodes[node.index()]), Ok(Tropical::new(cost)));
    }
    let back = map.to_petgraph();
    assert_eq!((back.node_count(), back.edge_count()), (4, 2 * 4 + 4));
    assert!(back.edge_weights().any(|edge| *edge == ('r', Tropical::new(4))));
}
