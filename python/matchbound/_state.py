"""What a graph and its views share: the native graph, the keys of its nodes, and who may touch them."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Sequence
from typing import Any

from . import _native
from ._types import Edge, Hop, Node, Weight


class State:
    """Each access holds `lock`. An edit is made inside `with state:`, which opens a batch.

    The native graph knows a node by a number, which is its index in `keys`.
    """

    def __init__(self, native: _native.Graph, keys: list[Node], numbers: dict[Node, int]) -> None:
        self.native = native
        self.keys = keys
        self.numbers = numbers
        self.semiring, self.zero, self.one = native.semiring()
        self.lock = threading.RLock()
        #: Rises with each edit, so that an iterator can tell.
        self.version = 0
        #: The views that are gone, and that the native graph may still keep.
        self.abandoned: list[_native.ViewHandle] = []
        #: Why each view was dropped, until its `View` has learnt that.
        self.dropped: dict[_native.ViewHandle, str] = {}
        self._editor: int | None = None
        self._depth = 0
        # The changes of a batch still name the nodes that it removed, so their numbers are free only later.
        self._removed: list[int] = []
        self._free = sorted(set(range(len(keys))) - set(numbers.values())) if len(numbers) < len(keys) else []

    def __enter__(self) -> _native.Graph:
        self._refuse_other_editor()
        with self.lock:
            self._refuse_other_editor()
            if self._depth == 0:
                self.release_views()
                while self._removed:
                    self._free.append(self._removed.pop())
                    self.keys[self._free[-1]] = None
                self.native.begin_batch()
            self._editor = threading.get_ident()
            self._depth += 1
            self.version += 1
            self.lock.acquire()
        return self.native

    def __exit__(self, *exception: object) -> None:
        try:
            self.end_batch()
        finally:
            self.lock.release()

    def end_batch(self) -> None:
        self._depth -= 1
        if self._depth == 0:
            try:
                self.native.end_batch()
            finally:
                self._editor = None

    def _refuse_other_editor(self) -> None:
        if self._editor not in (None, threading.get_ident()):
            raise RuntimeError("another thread is editing the graph")

    def release_views(self) -> None:
        """Frees the views that are gone. That has to wait while a batch is open."""
        if self._depth == 0:
            self.dropped.update(self.native.take_dropped_views())
            while self.abandoned:
                view = self.abandoned.pop()
                if self.dropped.pop(view, None) is None:
                    self.native.remove_view(view)

    def number(self, node: Node) -> int:
        """The number of a node, which is added if it is new. For use in an edit."""
        number = self.numbers.get(node)
        return self.add_nodes([node])[0] if number is None else number

    def add_nodes(self, nodes: Sequence[Node]) -> list[int]:
        """The numbers of distinct nodes, of which the new ones are added. For use in an edit."""
        new = [node for node in nodes if node not in self.numbers]
        if any(node != node for node in new):
            raise ValueError("NaN cannot be a node, since it does not equal itself")
        reused = [self._free.pop() for _ in range(min(len(new), len(self._free)))]
        fresh = range(len(self.keys), len(self.keys) + len(new) - len(reused))
        self.native.add_nodes(reused, len(fresh))
        for number, node in zip(reused, new, strict=False):
            self.keys[number] = node
        self.keys += new[len(reused) :]
        numbers = [*reused, *fresh]
        self.numbers.update(zip(new, numbers, strict=True))
        return numbers if len(new) == len(nodes) else [self.numbers[node] for node in nodes]

    def remove_node(self, node: Node) -> None:
        number = self.known(node)
        del self.numbers[node]
        self._removed.append(number)
        self.native.remove_node(number)

    def keep_first_nodes(self, count: int) -> None:
        """Removes the nodes that a call has added before it failed."""
        while len(self.numbers) > count:
            with self:
                self.remove_node(next(reversed(self.numbers)))

    def known(self, node: Node) -> int:
        """The number of a node that the graph has to have."""
        if node not in self.numbers:
            raise KeyError(f"the graph has no node {node!r}")
        return self.numbers[node]

    def edge_weight(self, edge: Edge) -> Weight:
        """The weight of an edge. It refuses one that is gone, or that is of another graph."""
        if not isinstance(edge, Edge):
            raise TypeError(f"expected an Edge, as add_edge and find_edge give it, and not {edge!r}")
        found = self.native.edge(edge._handle)
        ends = self.numbers.get(edge.source), edge.label, self.numbers.get(edge.target)
        if found is None or found[1:4] != ends:
            raise KeyError(f"the graph does not have {edge}")
        return found[4]

    def changes(self) -> list[tuple[Any, ...]]:
        """The changes of the last batch, each as a view's handle, two nodes and two weights."""
        keys, zero = self.keys, self.zero
        changes = [(view, keys[a], keys[b], old, new) for view, a, b, old, new in self.native.changes()]
        if not any(keys[number] in self.numbers for number in self._removed):
            return changes
        # A key that was removed and came back was two nodes: one lost its entries, and one gained them.
        olds = {change[:3]: change[3] for change in changes if change[3] != zero}
        news = {change[:3]: change[4] for change in changes if change[4] != zero}
        merged = [(*entry, olds.get(entry, zero), news.get(entry, zero)) for entry in olds | news]
        return [change for change in merged if change[3] != change[4]]

    def to_edge(self, edge: _native._Edge) -> Edge:
        handle, source, label, target, _ = edge
        return Edge(self.keys[source], label, self.keys[target], handle)

    def to_hops(self, walk: _native._Walk) -> list[Hop] | None:
        def hop(found: _native._Edge, inverse: bool) -> Hop:
            edge = self.to_edge(found)
            source, target = (edge.target, edge.source) if inverse else (edge.source, edge.target)
            return Hop(source, edge.label, target, found[4], inverse, edge)

        return None if walk is None else [hop(*step) for step in walk]

    def unpack(self, entries: _native._Entries) -> Iterable[tuple[Node, Node, Weight]]:
        sources, targets, (code, weights) = entries
        key = self.keys.__getitem__
        values: Any = weights if code == "O" else memoryview(weights).cast(code)  # type: ignore[call-overload]
        ends = (map(key, memoryview(numbers).cast("I")) for numbers in (sources, targets))
        return zip(*ends, values, strict=True)

    def to_row(self, entries: _native._Entries, by_target: bool) -> dict[Node, Weight]:
        return {target if by_target else source: weight for source, target, weight in self.unpack(entries)}
