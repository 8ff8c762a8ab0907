"""Times the package beside networkx, rustworkx, SciPy and Rust, and asserts that all agree.

python benches/peers.py path/to/openflights.txt
"""

import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import networkx
import numpy
import pandas
import rustworkx
import scipy.sparse.csgraph

import matchbound

START = "BOS"
REMOVALS = 2000


def seconds(work: Callable[[], object], runs: int) -> float:
    """The median time of some runs."""
    times = []
    for _ in range(runs):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return statistics.median(times)


def from_scratch(routes: pandas.DataFrame) -> dict[str, tuple[float, float]]:
    """For each peer, the seconds of Dijkstra on a graph that is ready, and the sum of its answers."""
    digraph = networkx.from_pandas_edgelist(routes, edge_attr="weight", create_using=networkx.DiGraph)
    start = list(digraph).index(START)
    matrix = networkx.to_scipy_sparse_array(digraph).astype(float)
    entries = matrix.tocoo()
    in_rust: rustworkx.PyDiGraph[None, float] = rustworkx.PyDiGraph()
    in_rust.extend_from_weighted_edge_list(
        list(zip(entries.row.tolist(), entries.col.tolist(), entries.data.tolist(), strict=True))
    )
    searches: dict[str, Callable[[], Any]] = {
        "networkx": lambda: networkx.single_source_dijkstra_path_length(digraph, START).values(),
        "rustworkx": lambda: rustworkx.dijkstra_shortest_path_lengths(in_rust, start, float).values(),
        "SciPy": lambda: scipy.sparse.csgraph.dijkstra(matrix, indices=[start])[0],
    }
    return {
        name: (seconds(search, 21), sum(distance for distance in search() if distance < numpy.inf))
        for name, search in searches.items()
    }


def removals(path: str) -> None:
    names = ["source", "airline", "target", "weight"]
    flights = pandas.read_csv(path, sep=" ", names=names, keep_default_na=False)
    routes = flights.groupby(["source", "target"])["weight"].min().reset_index()
    graph = matchbound.Graph.from_pandas(routes, "tropical")
    trips = graph.view("edge*", sources=[START])
    closed = random.Random(1).sample(list(graph.edges()), REMOVALS)
    ours = seconds(lambda: [graph.remove_edge(edge) for edge in closed], 1) / REMOVALS
    left = pandas.DataFrame([(it.source, it.target, weight) for it, weight in graph.edges().items()])
    print(f"removing a route: matchbound {ours * 1e6:.1f} µs")
    for name, (theirs, total) in from_scratch(left.set_axis(["source", "target", "weight"], axis=1)).items():
        assert total == sum(trips.values()), name
        print(f"  {name} from scratch: {theirs * 1e3:.2f} ms, {theirs / ours:.0f} times as long")


def loading() -> None:
    ranges = [200_000, 4, 200_000, 100]
    rows = numpy.random.default_rng(1).integers(ranges, size=(1_000_000, 4), dtype=numpy.uint32)
    manifest = Path(__file__).parent.parent / "Cargo.toml"
    rust = ["cargo", "run", "--quiet", "--release", "--example", "load", "--manifest-path", str(manifest)]
    runs = [subprocess.check_output(rust, input=rows.tobytes()).split() for _ in range(3)]
    in_rust = statistics.median(float(run[0]) for run in runs)
    print(f"loading a million edges: Rust, with named nodes, {in_rust:.2f} s")
    numbered = pandas.DataFrame(rows, columns=["source", "label", "target", "weight"])
    numbered["label"] = numpy.array(["a", "b", "c", "d"])[rows[:, 1]]
    named = numbered.assign(**{end: "n" + numbered[end].astype(str) for end in ["source", "target"]})
    for kind, frame in [("numbers", numbered), ("strings", named)]:

        def load(frame: pandas.DataFrame = frame) -> None:
            assert matchbound.Graph.from_pandas(frame, "tropical").number_of_edges() == int(runs[0][1])

        ours = seconds(load, 3)
        print(f"  from a data frame, with {kind} as nodes: {ours:.2f} s, {ours / in_rust:.2f} times as long")


if __name__ == "__main__":
    removals(sys.argv[1])
    loading()
