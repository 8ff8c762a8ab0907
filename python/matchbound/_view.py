"""A path query that a graph keeps up to date."""

from __future__ import annotations

from collections.abc import ItemsView, Iterable, Iterator, Mapping, ValuesView
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _interop, _native
from ._types import Hop, Node, ViewClosed, Weight

if TYPE_CHECKING:
    import pandas
    import scipy.sparse

    from ._graph import Graph

#: An iterator fetches a larger view one source at a time, so that it holds little.
_MOST_AT_ONCE = 1 << 20


class Change(NamedTuple):
    """An entry of a view whose weight changed. The semiring's zero stands for no entry."""

    view: View
    source: Node
    target: Node
    old: Weight
    new: Weight


class View(Mapping[tuple[Node, Node], Weight]):
    """A read-only mapping from `(source, target)` to the weight of the matching paths between them.

    `Graph.view` makes one. It has only the pairs whose weight is not the semiring's zero. It is kept
    up to date until it is closed, its `with` block ends, or nothing refers to it.
    """

    def __init__(self, graph: Graph, handle: _native.ViewHandle, path: str) -> None:
        self.graph = graph
        self.path = path
        self._state = graph._state
        self._handle = handle
        self._why_closed: str | None = None

    @property
    def closed(self) -> bool:
        """Whether it was closed, or dropped at the limit on memory or by Ctrl-C."""
        with self._state.lock:
            self._state.release_views()
            if self._state.dropped and self._handle in self._state.dropped:
                self._why_closed = f"was dropped: {self._state.dropped.pop(self._handle)}"
            return self._why_closed is not None

    def close(self) -> None:
        """Stops keeping the view, and frees what no other view needs."""
        with self._state.lock:
            if not self.closed:
                self.__del__()
                self.graph._loaded_views.pop(self._handle, None)
                self._state.release_views()

    def __del__(self) -> None:
        # This may run in the middle of any call, so it only leaves a note.
        if self._why_closed is None:
            self._why_closed = "is closed"
            self._state.abandoned.append(self._handle)

    def __enter__(self) -> View:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _open(self) -> _native.ViewHandle:
        if self.closed:
            raise ViewClosed(f"the view {self.path!r} {self._why_closed}")
        return self._handle

    def __getitem__(self, pair: tuple[Node, Node]) -> Weight:
        with self._state.lock:
            view, numbers = self._open(), self._state.numbers
            if isinstance(pair, tuple) and len(pair) == 2 and pair[0] in numbers and pair[1] in numbers:
                weight = self._state.native.weight(view, numbers[pair[0]], numbers[pair[1]])
                if weight != self._state.zero:
                    return weight
        raise KeyError(pair)

    def __len__(self) -> int:
        with self._state.lock:
            return self._state.native.entry_count(self._open())

    def _entries(self) -> Iterator[tuple[Node, Node, Weight]]:
        state = self._state
        with state.lock:
            version = state.version
            sources: Iterable[int | None] = [*state.numbers.values()] if len(self) > _MOST_AT_ONCE else [None]

        def expect_no_edit() -> None:
            if state.version != version:
                raise RuntimeError("the graph changed during iteration")

        def entries() -> Iterator[tuple[Node, Node, Weight]]:
            for source in sources:
                with state.lock:
                    expect_no_edit()
                    part = state.native.entries(self._open(), source, None)
                for entry in state.unpack(part):
                    expect_no_edit()
                    yield entry
            expect_no_edit()

        return entries()

    def __iter__(self) -> Iterator[tuple[Node, Node]]:
        return ((source, target) for source, target, _ in self._entries())

    def items(self) -> ItemsView[tuple[Node, Node], Weight]:
        return _Items(self)

    def values(self) -> ValuesView[Weight]:
        return _Values(self)

    def successors(self, source: Node) -> dict[Node, Weight]:
        """The targets of the entries from one node, with their weights."""
        with self._state.lock:
            entries = self._state.native.entries(self._open(), self._state.known(source), None)
            return self._state.to_row(entries, by_target=True)

    def predecessors(self, target: Node) -> dict[Node, Weight]:
        """The sources of the entries to one node, with their weights."""
        with self._state.lock:
            entries = self._state.native.entries(self._open(), None, self._state.known(target))
            return self._state.to_row(entries, by_target=False)

    def witness(self, source: Node, target: Node) -> list[Hop] | None:
        """A path that has the entry's weight, or None. The semiring's sum has to select a path."""
        with self._state.lock:
            ends = self._state.known(source), self._state.known(target)
            return self._state.to_hops(self._state.native.walk(self._open(), *ends))

    def changes(self) -> list[Change]:
        """The entries of this view that the last edit or batch changed."""
        self._open()
        return [change for change in self.graph.changes() if change.view is self]

    @property
    def sources(self) -> frozenset[Node] | None:
        """The nodes at which its paths may start, or None for all."""
        return self._anchors(of_sources=True)

    @property
    def targets(self) -> frozenset[Node] | None:
        """The nodes at which its paths may end, or None for all."""
        return self._anchors(of_sources=False)

    def _anchors(self, of_sources: bool) -> frozenset[Node] | None:
        with self._state.lock:
            numbers = self._state.native.anchors(self._open(), of_sources)
            return None if numbers is None else frozenset(self._state.keys[number] for number in numbers)

    def _add_anchor(self, node: Node, is_source: bool) -> bool:
        with self._state as native:
            count = len(self._state.numbers)
            try:
                return native.set_anchor(self._open(), self._state.number(node), is_source, True)
            except ValueError:
                self._state.keep_first_nodes(count)
                raise

    def add_source(self, node: Node) -> bool:
        """Adds to the sources of a view that was given some. Tells whether the node is new there."""
        return self._add_anchor(node, is_source=True)

    def remove_source(self, node: Node) -> bool:
        """Takes a node from the sources. Tells whether it was there."""
        with self._state as native:
            return native.set_anchor(self._open(), self._state.known(node), True, False)

    def add_target(self, node: Node) -> bool:
        """Adds to the targets of a view that was given some. Tells whether the node is new there."""
        return self._add_anchor(node, is_source=False)

    def remove_target(self, node: Node) -> bool:
        """Takes a node from the targets. Tells whether it was there."""
        with self._state as native:
            return native.set_anchor(self._open(), self._state.known(node), False, False)

    def to_pandas(self) -> pandas.DataFrame:
        """The entries, as the columns `source`, `target` and `weight`."""
        with self._state.lock:
            return _interop.to_frame(self._state, self._state.native.entries(self._open(), None, None))

    def to_scipy(self, nodes: Iterable[Node] | None = None) -> scipy.sparse.csr_array[Any, Any]:
        """The entries between `nodes` as a sparse matrix, by default in the order of `graph.nodes`.

        What is not stored is the semiring's zero, and a stored 0 is the weight 0.
        """
        with self._state.lock:
            entries = self._state.native.entries(self._open(), None, None)
            return _interop.to_matrix(self._state, entries, self._state.numbers if nodes is None else nodes)

    def __repr__(self) -> str:
        try:
            shown = [f"{pair!r}: {weight!r}" for pair, weight in islice(self.items(), 5)]
            return f"<View {self.path!r} {{{', '.join(shown)}{', ...' * (len(self) > len(shown))}}}>"
        except RuntimeError:
            return f"<View {self.path!r}, {'closed' if self.closed else 'in a batch'}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _view_of, (self.graph, self._open())


def _view_of(graph: Graph, handle: _native.ViewHandle) -> View:
    return graph._views[handle]


class _Items(ItemsView[tuple[Node, Node], Weight]):
    _mapping: View

    def __iter__(self) -> Iterator[tuple[tuple[Node, Node], Weight]]:
        return (((source, target), weight) for source, target, weight in self._mapping._entries())


class _Values(ValuesView[Weight]):
    _mapping: View

    def __iter__(self) -> Iterator[Weight]:
        return (weight for _, _, weight in self._mapping._entries())
