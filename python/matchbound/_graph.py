"""The graph."""

from __future__ import annotations

import os
import pickle
import tempfile
import weakref
from array import array
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

from . import _interop, _native
from ._state import State
from ._types import Edge, Hop, Node, ReadError, Weight, memory_size, warn
from ._view import Change, View

if TYPE_CHECKING:
    import pandas

_SAVE_VERSION = 1


class Graph:
    """A directed graph with labelled, weighted edges, whose views stay up to date while it changes.

    `semiring` says what a weight means: `boolean`, `natural`, `integer`, `fuzzy`, `tropical`, `arctic`,
    `real`, `viterbi` or `log`. A node is any hashable value, and appears when it is first used.
    """

    def __init__(self, semiring: str = "boolean", *, max_memory: int | str | None = None) -> None:
        self._start(_native.Graph(semiring), [], {})
        self.max_memory = max_memory

    def _start(self, native: _native.Graph, keys: list[Node], numbers: dict[Node, int]) -> None:
        self._state = State(native, keys, numbers)
        self._max_memory: int | None = None
        self._views: weakref.WeakValueDictionary[_native.ViewHandle, View] = weakref.WeakValueDictionary()
        # Nothing else refers to the views of a graph that was loaded, so they live until they are closed.
        self._loaded_views: dict[_native.ViewHandle, View] = {}

    @classmethod
    def read(
        cls,
        file: str | os.PathLike[str] | IO[bytes] | IO[str],
        semiring: str = "boolean",
        *,
        format: str | None = None,
        columns: str | Sequence[str] | None = None,
        separator: str | None = None,
        header: bool | None = None,
        prefixes: Mapping[str, str] | None = None,
    ) -> Graph:
        """Reads a graph file in any format that `matchbound query` reads, with its options.

        The nodes are the file's names, as strings. What is doubtful gives a `ReadWarning`.
        """
        if isinstance(file, str | os.PathLike):
            path, content, place = Path(file), b"", f"{os.fspath(file)}: "
            path.stat()
        else:
            data = file.read()
            path, content, place = None, data.encode() if isinstance(data, str) else data, ""
        if columns is not None and not isinstance(columns, str):
            columns = ",".join(columns)
        options = {"format": format, "columns": columns, "separator": separator, "header": header}
        try:
            native, names, warnings = _native.Graph.read(
                semiring, {"path": path, "content": content, **options}
            )
        except ReadError as error:
            raise ReadError(f"{place}{error}") from None
        for warning in warnings:
            warn(place + warning)
        for name, iri in (prefixes or {}).items():
            native.set_prefix(name, iri)
        graph = cls.__new__(cls)
        graph._start(native, [*names], dict(zip(names, range(len(names)), strict=True)))
        return graph

    @classmethod
    def from_networkx(
        cls,
        graph: Any,
        semiring: str = "boolean",
        *,
        label: str | None = "label",
        weight: str | None = "weight",
    ) -> Graph:
        """Copies a networkx graph, with these attributes of its edges as labels and weights.

        An edge without them has the label `edge` and the semiring's one. An undirected edge gives two,
        and a multigraph gives parallel edges.
        """
        new = cls(semiring)
        new.add_nodes(graph)
        new.add_edges(_interop.networkx_edges(graph, label, weight), parallel=graph.is_multigraph())
        return new

    @classmethod
    def from_pandas(
        cls,
        frame: pandas.DataFrame,
        semiring: str = "boolean",
        *,
        source: Hashable = "source",
        target: Hashable = "target",
        label: Hashable = ...,
        weight: Hashable = ...,
        parallel: bool = False,
    ) -> Graph:
        """Makes an edge of each row, from these columns.

        The columns `label` and `weight` are read if the frame has them, unless others or None are given.
        Without them an edge has the label `edge` and the semiring's one.
        """
        label, weight = (
            (default if default in frame.columns else None) if name is ... else name
            for name, default in [(label, "label"), (weight, "weight")]
        )
        new = cls(semiring)
        _interop.add_frame(new._state, frame, [source, target, label, weight], parallel)
        return new

    @classmethod
    def from_scipy(
        cls,
        matrix: Any,
        semiring: str = "boolean",
        *,
        label: str = _interop.DEFAULT_LABEL,
        nodes: Iterable[Node] | None = None,
    ) -> Graph:
        """Makes an edge of each stored entry of a square sparse matrix, a stored 0 too.

        The nodes are 0, 1 and so on, unless `nodes` names them. A mapping from labels to matrices gives
        edges of several labels.
        """
        new, keys = cls(semiring), None if nodes is None else list(nodes)
        is_several = isinstance(matrix, Mapping) and not hasattr(matrix, "shape")
        for name, one in matrix.items() if is_several else [(label, matrix)]:
            _interop.add_matrix(new._state, one, name, keys)
        return new

    @property
    def semiring(self) -> str:
        """The name of the semiring."""
        return self._state.semiring

    @property
    def zero(self) -> Weight:
        """The weight of no path at all."""
        return self._state.zero

    @property
    def one(self) -> Weight:
        """The weight of the empty path, and of an edge that is given none."""
        return self._state.one

    @property
    def max_memory(self) -> int | None:
        """The limit on the engine's memory. It may be set to bytes, to a text such as `500M`, or to None.

        A new view that does not fit raises `MemoryError`. One that outgrows it is dropped, and raises
        `ViewClosed` from then on. Nodes and edges are never refused.
        """
        return self._max_memory

    @max_memory.setter
    def max_memory(self, size: int | str | None) -> None:
        with self._state.lock:
            self._max_memory = memory_size(size)
            self._state.native.set_memory_limit(self._max_memory)

    @property
    def nodes(self) -> list[Node]:
        """The nodes, in the order in which they came."""
        with self._state.lock:
            return list(self._state.numbers)

    @property
    def labels(self) -> list[str]:
        """The labels that edges have or have had."""
        with self._state.lock:
            return self._state.native.labels()

    @property
    def views(self) -> list[View]:
        """The views that are kept up to date."""
        with self._state.lock:
            return [view for view in self._views.values() if not view.closed]

    def edges(self) -> dict[Edge, Weight]:
        """All edges as they are now, with their weights."""
        with self._state.lock:
            return {self._state.to_edge(edge): edge[4] for edge in self._state.native.edges()}

    def number_of_edges(self) -> int:
        """The number of edges, in constant time."""
        with self._state.lock:
            return self._state.native.edge_count()

    def __len__(self) -> int:
        return len(self._state.numbers)

    def __contains__(self, node: Node) -> bool:
        return node in self._state.numbers

    def __iter__(self) -> Iterator[Node]:
        return iter(self.nodes)

    def __repr__(self) -> str:
        return f"<Graph {self.semiring} with {len(self)} nodes and {self.number_of_edges()} edges>"

    @contextmanager
    def batch(self) -> Iterator[Graph]:
        """A `with` block whose edits reach the views together, at its end.

        Views cannot be read inside it. An exception ends it, and leaves the edits so far in force.
        """
        self._state.__enter__()
        # Other threads are not to wait for the block. They get an exception if they edit or read a view.
        self._state.lock.release()
        try:
            yield self
        finally:
            with self._state.lock:
                self._state.end_batch()

    def add_node(self, node: Node) -> None:
        """Adds a node, unless the graph has it."""
        self.add_nodes([node])

    def add_nodes(self, nodes: Iterable[Node]) -> None:
        """Adds the nodes that the graph lacks."""
        distinct = list(dict.fromkeys(nodes))
        with self._state:
            self._state.add_nodes(distinct)

    def remove_node(self, node: Node) -> None:
        """Removes a node with its edges, and from the sources and targets of views."""
        with self._state:
            self._state.remove_node(node)

    def add_edge(
        self, source: Node, label: str, target: Node, weight: Weight = None, *, parallel: bool = False
    ) -> Edge:
        """Adds an edge, by default with the semiring's one as its weight.

        If there is one with this source, label and target, the weight is added to it in the semiring. A
        `parallel` edge stays apart instead, so that it can be removed alone.
        """
        state = self._state
        with state as native:
            count = len(state.numbers)
            try:
                handle = native.add_edge(state.number(source), label, state.number(target), weight, parallel)
            except (TypeError, ValueError):
                state.keep_first_nodes(count)
                raise
        return Edge(source, label, target, handle)

    def add_edges(self, edges: Iterable[Sequence[Any]], *, parallel: bool = False) -> None:
        """Adds many edges, each `(source, label, target)` or `(source, label, target, weight)`.

        It is much faster than `add_edge` for each. On an error it adds none.
        """
        rows = [tuple(edge) for edge in edges]
        for row in rows:
            if len(row) not in (3, 4):
                raise ValueError(f"expected (source, label, target) and perhaps a weight, and not {row!r}")
        labels: dict[str, int] = {}
        indices = array("I", (labels.setdefault(row[1], len(labels)) for row in rows)).tobytes()
        weights = [row[3] if len(row) == 4 else None for row in rows]
        state = self._state
        with state as native:
            count = len(state.numbers)
            state.add_nodes(list(dict.fromkeys(node for row in rows for node in (row[0], row[2]))))
            sources, targets = (
                array("I", (state.numbers[row[end]] for row in rows)).tobytes() for end in (0, 2)
            )
            try:
                native.add_edges((sources, targets), (list(labels), indices), ("O", weights), parallel)
            except (TypeError, ValueError):
                state.keep_first_nodes(count)
                raise

    def find_edge(self, source: Node, label: str, target: Node) -> Edge | None:
        """The edge with this source, label and target, if there is one."""
        with self._state.lock:
            if source not in self or target not in self:
                return None
            handle = self._state.native.find_edge(self._state.known(source), label, self._state.known(target))
            return handle and Edge(source, label, target, handle)

    def edge_weight(self, edge: Edge) -> Weight:
        """The weight of an edge."""
        with self._state.lock:
            return self._state.edge_weight(edge)

    def set_weight(self, edge: Edge, weight: Weight) -> Weight:
        """Replaces the weight of an edge, and returns the old one."""
        with self._state as native:
            self._state.edge_weight(edge)
            return native.set_weight(edge._handle, weight)

    def remove_edge(self, edge: Edge) -> Weight:
        """Removes an edge, and returns its weight."""
        with self._state as native:
            self._state.edge_weight(edge)
            return native.remove_edge(edge._handle)

    def view(
        self, path: str, *, sources: Iterable[Node] | None = None, targets: Iterable[Node] | None = None
    ) -> View:
        """Keeps the weights of a path expression, such as `walk/train*`, up to date from now on.

        With `sources` or `targets`, only the paths from or to those nodes are computed and stored.
        """
        if isinstance(sources, str | bytes) or isinstance(targets, str | bytes):
            raise TypeError("sources and targets are collections of nodes: put a single one in a list")
        anchors = [None if nodes is None else list(nodes) for nodes in (sources, targets)]
        with self._state.lock:
            count = len(self._state.numbers)
            if new := [node for nodes in anchors for node in nodes or [] if node not in self]:
                self.add_nodes(new)
            self._state.release_views()
            numbers = (None if nodes is None else [*map(self._state.known, nodes)] for nodes in anchors)
            try:
                handle = self._state.native.add_view(path, *numbers)
            except BaseException:
                self._state.keep_first_nodes(count)
                raise
            view = self._views[handle] = View(self, handle, path)
            return view

    def changes(self) -> list[Change]:
        """The entries of views that the last edit or batch changed."""
        with self._state.lock:
            views = dict(self._views)
            return [Change(views[view], *rest) for view, *rest in self._state.changes() if view in views]

    def weight(self, path: str, source: Node, target: Node) -> Weight:
        """The weight of a path expression between two nodes. It stops early, and stores nothing."""
        with self._state.lock:
            return self._state.native.weight_once(path, self._state.known(source), self._state.known(target))

    def witness(self, path: str, source: Node, target: Node) -> list[Hop] | None:
        """A path that has the weight that `weight` gives, or None. It stores nothing."""
        with self._state.lock:
            ends = self._state.known(source), self._state.known(target)
            return self._state.to_hops(self._state.native.walk_once(path, *ends))

    def successors(self, path: str, source: Node) -> dict[Node, Weight]:
        """The nodes that a path expression leads to from one node, with the weights. It stores nothing."""
        with self._state.lock:
            entries = self._state.native.entries_once(path, self._state.known(source), True)
            return self._state.to_row(entries, by_target=True)

    def predecessors(self, path: str, target: Node) -> dict[Node, Weight]:
        """The nodes that a path expression leads from to one node, with the weights. It stores nothing."""
        with self._state.lock:
            entries = self._state.native.entries_once(path, self._state.known(target), False)
            return self._state.to_row(entries, by_target=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Pickles the graph with its views into a file, whole or not at all."""
        with tempfile.TemporaryDirectory(dir=Path(path).parent) as folder:
            Path(folder, "graph").write_bytes(pickle.dumps(self))
            os.replace(Path(folder, "graph"), path)

    @staticmethod
    def load(path: str | os.PathLike[str]) -> Graph:
        """Loads what `save` wrote, and computes its `views` again. Like any pickle, it has to be trusted."""
        try:
            graph = pickle.loads(Path(path).read_bytes())
        except (pickle.UnpicklingError, EOFError) as error:
            raise ReadError(f"{path} is no saved graph ({error}): Graph.read reads graph files") from None
        if not isinstance(graph, Graph):
            raise ReadError(f"{path} holds a {type(graph).__name__}, and not a graph")
        return graph

    def __getstate__(self) -> dict[str, Any]:
        with self._state.lock:
            views = [(view._handle, view.path) for view in self.views]
            self._state.release_views()
            return {
                "version": _SAVE_VERSION,
                "graph": self._state.native.save(),
                "places": len(self._state.keys),
                "nodes": list(self._state.numbers.items()),
                "views": views,
                "max_memory": self._max_memory,
            }

    def __setstate__(self, saved: dict[str, Any]) -> None:
        if saved["version"] != _SAVE_VERSION:
            raise ReadError(
                f"the graph has version {saved['version']}, and this release reads {_SAVE_VERSION}"
            )
        keys: list[Node] = [None] * saved["places"]
        for node, number in saved["nodes"]:
            keys[number] = node
        self._start(_native.Graph.load(saved["graph"]), keys, dict(saved["nodes"]))
        self._loaded_views = {handle: View(self, handle, path) for handle, path in saved["views"]}
        self._views.update(self._loaded_views)
        self.max_memory = saved["max_memory"]
