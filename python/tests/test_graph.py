"""The engine, against networkx and against known answers."""

import copy
import gc
import io
import math
import pickle
import random

import networkx
import numpy
import pandas
import pytest
import scipy.sparse

import matchbound
from matchbound import Graph

NODES = [0, 1, "two", (3, 3), 4.5, frozenset([5]), "6", 6]


def from_scratch(oracle, semiring, sources):
    """The entries of `road*`."""
    sources = [source for source in sources if source in oracle]
    lengths = {source: networkx.single_source_dijkstra_path_length(oracle, source) for source in sources}
    return {
        (source, target): length if semiring == "tropical" else True
        for source in sources
        for target, length in lengths[source].items()
    }


def edit_at_random(dice, graph, oracle, edges):
    choice = dice.random()
    if choice < 0.55 or not edges:
        source, target, weight = (
            dice.choice(NODES),
            dice.choice(NODES),
            dice.randint(1, 20) / dice.choice([1, 4]),
        )
        edges.append(graph.add_edge(source, "road", target, weight, parallel=True))
        oracle.add_edge(source, target, edges[-1], weight=weight)
    elif choice < 0.85:
        edge = edges.pop(dice.randrange(len(edges)))
        graph.remove_edge(edge)
        oracle.remove_edge(edge.source, edge.target, edge)
    elif choice < 0.95:
        edge, weight = dice.choice(edges), dice.randint(1, 20)
        graph.set_weight(edge, weight)
        oracle[edge.source][edge.target][edge]["weight"] = weight
    elif (node := dice.choice(NODES[2:])) in oracle:
        graph.remove_node(node)
        oracle.remove_node(node)
        edges[:] = [edge for edge in edges if node not in (edge.source, edge.target)]


@pytest.mark.parametrize("semiring", ["tropical", "boolean"])
@pytest.mark.parametrize("seed", range(8))
def test_views_agree_with_networkx_under_random_edits(semiring, seed):
    dice, graph, oracle, edges = random.Random(seed), Graph(semiring), networkx.MultiDiGraph(), []
    everywhere, anchored = graph.view("road*"), graph.view("road*", sources=NODES[:2])
    oracle.add_nodes_from(NODES[:2])
    for step in range(60):
        followed = dict(everywhere.items())
        with graph.batch():
            for _ in range(dice.randint(1, 4)):
                edit_at_random(dice, graph, oracle, edges)
        for change in everywhere.changes():
            followed[change.source, change.target] = change.new
        expected = from_scratch(oracle, semiring, NODES)
        assert dict(everywhere) == expected
        assert anchored == from_scratch(oracle, semiring, NODES[:2])
        for (source, target), weight in expected.items():
            assert followed[source, target] == graph.weight("road*", source, target) == weight
            hops = everywhere.witness(source, target)
            assert [source] + [hop.target for hop in hops] == [hop.source for hop in hops] + [target]
            assert semiring == "boolean" or sum(hop.weight for hop in hops) == weight
        if step % 20 == 19:
            graph, everywhere, anchored = pickle.loads(pickle.dumps((graph, everywhere, anchored)))


def commute():
    graph = Graph("tropical")
    graph.add_edges([("home", "walk", "north", 5), ("north", "train", "office", 20)])
    return graph


def test_a_view_is_a_mapping():
    trips = commute().view("walk/train*", sources=["home"])
    assert dict(trips.items()) == {("home", "north"): 5, ("home", "office"): 25}
    assert (len(trips), sorted(trips.values()), trips.get(("home", "moon"))) == (2, [5, 25], None)
    assert ("north", "office") not in trips and "home" not in trips
    assert trips.predecessors("office") == {"home": 25}
    assert trips.successors("home") == trips.graph.successors("walk/train*", "home")
    assert trips.remove_source("home") and trips.add_source("north")
    assert (trips.sources, trips.targets, len(trips)) == ({"north"}, None, 0)


def test_edges_merge_unless_they_are_parallel():
    for parallel, left in [(False, None), (True, 7)]:
        graph = Graph("tropical")
        events, view = (
            [graph.add_edge(1, "a", 2, cost, parallel=parallel) for cost in (3, 9, 7)],
            graph.view("a"),
        )
        graph.remove_edge(events[0])
        assert view.get((1, 2)) == left


def test_equal_views_are_independent():
    graph = commute()
    first, second, third = (graph.view("walk") for _ in range(3))
    first.close()
    del second
    gc.collect()
    graph.add_edge("home", "walk", "south", 9)
    assert len(third) == 2 and [change.view is third for change in graph.changes()] == [True]
    with pytest.raises(matchbound.ViewClosed):
        len(first)


def test_weights_have_their_semirings_type():
    graph = Graph("natural")
    graph.add_edges([(1, "a", 2, 2**63), (2, "a", 2, numpy.int8(1))])
    assert dict(graph.view("a").items()) == {(1, 2): 2**63, (2, 2): 1}
    assert graph.view("a+")[1, 2] is matchbound.OVERFLOW
    with pytest.raises(OverflowError):
        graph.view("a+").to_scipy()
    retries = Graph("real")
    retries.add_edge(0, "again", 0, 0.5)
    assert retries.weight("again*", 0, 0) == pytest.approx(2)
    assert commute().weight("train", "home", "office") == math.inf


def test_a_refused_call_names_its_cause_and_changes_nothing():
    graph, other = commute(), Graph("tropical")
    foreign = other.add_edge("x", "walk", "y", 1)
    for error, cause, call in [
        (ValueError, "no semiring", lambda: Graph("lukewarm")),
        (ValueError, "NaN", lambda: graph.add_edge("new", "walk", "north", math.nan)),
        (ValueError, "NaN", lambda: graph.add_edges([("new", "walk", 1, 2), (1, "walk", 2, math.nan)])),
        (TypeError, "number", lambda: graph.add_edge("new", "walk", "north", "5")),
        (TypeError, "unhashable", lambda: graph.add_edge("new", "walk", [])),
        (KeyError, "does not have", lambda: graph.remove_edge(foreign)),
        (KeyError, "moon", lambda: graph.remove_node("moon")),
        (ValueError, "column|character|expected", lambda: graph.view("walk/(", sources=["new"])),
        (TypeError, "list", lambda: graph.view("walk", sources="home")),
        (ValueError, "without anchors", lambda: graph.view("walk").add_source("new")),
        (ValueError, "without anchors", lambda: graph.view("walk").add_target("new")),
    ]:
        with pytest.raises(error, match=cause):
            call()
        assert (graph.nodes, graph.number_of_edges()) == (["home", "north", "office"], 2)


def test_the_limit_on_memory_refuses_or_drops_a_view_and_keeps_the_graph():
    graph = Graph("natural", max_memory="1M")
    view = graph.view("in/out")
    graph.add_edges(edge for node in range(1000) for edge in [(node, "in", "hub"), ("hub", "out", node)])
    with pytest.raises(matchbound.ViewClosed, match="limit on memory"):
        view[0, 0]
    with pytest.raises(MemoryError):
        graph.view("in/out")
    assert (len(graph.view("in")), graph.views) == (1000, [])


def test_a_saved_graph_keeps_its_views_and_handles(tmp_path):
    graph = commute()
    trips, edge = graph.view("walk/train"), graph.find_edge("home", "walk", "north")
    graph.save(tmp_path / "graph")
    for loaded in [Graph.load(tmp_path / "graph"), copy.deepcopy(graph)]:
        loaded.set_weight(edge, 1)
        assert (loaded.views[0]["home", "office"], trips["home", "office"]) == (21, 25)


def test_a_file_is_read_with_its_warnings_and_errors(tmp_path):
    (tmp_path / "roads.csv").write_text("from,label,to,cost\nhome,walk,north,5\n")
    assert Graph.read(tmp_path / "roads.csv", "tropical").view("walk") == {("home", "north"): 5}
    with pytest.warns(matchbound.ReadWarning, match="weight 0"):
        Graph.read(io.StringIO("a x b 0\nb x c 7\n"), "boolean")
    with pytest.raises(matchbound.ReadError, match="line 2"):
        Graph.read(io.BytesIO(b"a x b 1\nb x c lots\n"), "tropical", columns="from,label,to,weight")
    with pytest.raises(FileNotFoundError):
        Graph.read(tmp_path / "absent")


def test_networkx_pandas_and_scipy_give_the_same_graph():
    original = networkx.gnm_random_graph(12, 20, seed=1)
    for index, (_, _, data) in enumerate(original.edges(data=True)):
        data["weight"] = index
    expected = from_scratch(original, "tropical", original)
    frame = networkx.to_pandas_edgelist(original.to_directed())
    for graph in [
        Graph.from_networkx(original, "tropical"),
        Graph.from_scipy(networkx.to_scipy_sparse_array(original), "tropical"),
        Graph.from_pandas(frame, "tropical"),
    ]:
        graph.add_nodes(original)
        view = graph.view("edge*")
        assert view == expected
        assert view.to_pandas().set_index(["source", "target"])["weight"].to_dict() == expected
        assert dict(scipy.sparse.dok_array(view.to_scipy(range(12))).items()) == expected
    assert Graph.from_networkx(networkx.MultiDiGraph([(1, 2), (1, 2)])).number_of_edges() == 2


def test_a_frame_with_a_gap_or_without_a_column_is_refused():
    frame = pandas.DataFrame({"source": ["a", "b"], "target": ["b", None], "cost": [1, None]})
    with pytest.raises(ValueError, match="'target' has no value in row 1"):
        Graph.from_pandas(frame)
    with pytest.raises(ValueError, match="'cost' has no value in row 1"):
        Graph.from_pandas(frame, target="source", weight="cost")
    with pytest.raises(KeyError, match="fare"):
        Graph.from_pandas(frame, weight="fare")
