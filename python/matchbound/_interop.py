"""From and to networkx, pandas and SciPy, a column at a time. Each is imported only when it is used."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from typing import TYPE_CHECKING, Any

from . import _native
from ._state import State
from ._types import OVERFLOW, Node, Weight

if TYPE_CHECKING:
    import pandas
    import scipy.sparse

#: The label of an edge that is given none, as in graph files.
DEFAULT_LABEL = "edge"


def networkx_edges(graph: Any, label: str | None, weight: str | None) -> Iterator[tuple[Any, ...]]:
    """The edges of a networkx graph, and those of an undirected one in both directions."""
    is_directed = graph.is_directed()
    for source, target, data in graph.edges(data=True):
        name, value = str(data.get(label, DEFAULT_LABEL)), data.get(weight)
        yield source, name, target, value
        if not is_directed and source != target:
            yield target, name, source, value


def add_frame(state: State, frame: pandas.DataFrame, columns: list[Hashable], parallel: bool) -> None:
    """Adds a frame's rows. `columns` names the source, target, label and weight; the last two may be None."""
    import numpy
    import pandas

    for name in columns:
        if name is not None and name not in frame.columns:
            raise KeyError(f"the frame has no column {name!r}, but {list(frame.columns)}")
    source, target, label, weight = (None if name is None else frame[name] for name in columns)
    if source is None or target is None:
        raise TypeError("the columns of the source and the target cannot be None")

    def expect_present(is_missing: Any, column: Any) -> None:
        if is_missing.any():
            raise ValueError(
                f"the column {column.name!r} has no value in row {frame.index[is_missing.argmax()]}"
            )

    # A common type could round large whole numbers to floats.
    ends = (
        [source, target] if source.dtype == target.dtype else [source.astype(object), target.astype(object)]
    )
    codes, nodes = pandas.concat(ends, ignore_index=True).factorize()
    sources, targets = codes[: len(frame)], codes[len(frame) :]
    expect_present(sources < 0, source)
    expect_present(targets < 0, target)
    labels, names = (numpy.zeros(len(frame), int), [DEFAULT_LABEL]) if label is None else label.factorize()
    expect_present(labels < 0, label)
    if weight is not None:
        expect_present(weight.isna().to_numpy(), weight)
    weights = numpy.full(len(frame), state.one) if weight is None else weight.to_numpy()
    with state as native:
        numbers = numpy.array(state.add_nodes(nodes.tolist()), numpy.uint32)
        label_column = [str(name) for name in names], labels.astype(numpy.uint32).tobytes()
        native.add_edges(
            (numbers[sources].tobytes(), numbers[targets].tobytes()), label_column, _pack(weights), parallel
        )


def add_matrix(state: State, matrix: Any, label: str, nodes: Iterable[Node] | None) -> None:
    """Adds an edge for each stored entry of a square matrix."""
    import numpy
    import scipy.sparse

    entries = scipy.sparse.coo_array(matrix, copy=True)
    entries.sum_duplicates()
    keys = list(range(entries.shape[0]) if nodes is None else nodes)
    if entries.shape != (len(keys), len(keys)) or len(set(keys)) < len(keys):
        raise ValueError(f"a matrix of shape {entries.shape} does not fit {len(set(keys))} distinct nodes")
    with state as native:
        numbers = numpy.array(state.add_nodes(keys), numpy.uint32)
        ends = numbers[entries.row].tobytes(), numbers[entries.col].tobytes()
        native.add_edges(ends, ([label], bytes(len(ends[0]))), _pack(entries.data), False)


def _pack(weights: Any) -> tuple[str, Any]:
    import numpy

    for code, kinds in [("?", "b"), ("q", "iu"), ("d", "f")]:
        if weights.dtype.kind in kinds and numpy.can_cast(weights.dtype, code):
            return code, weights.astype(code).tobytes()
    return "O", weights.tolist()


def _columns(entries: _native._Entries) -> tuple[Any, Any, Any]:
    import numpy

    sources, targets, (code, weights) = entries
    values = numpy.array(weights, object) if code == "O" else numpy.frombuffer(weights, code).copy()
    return numpy.frombuffer(sources, numpy.uint32), numpy.frombuffer(targets, numpy.uint32), values


def to_frame(state: State, entries: _native._Entries) -> pandas.DataFrame:
    import numpy
    import pandas

    sources, targets, weights = _columns(entries)
    keys = numpy.fromiter(state.keys, object, len(state.keys))
    nodes = pandas.DataFrame({"source": keys[sources], "target": keys[targets]}).infer_objects()
    return nodes.assign(weight=weights)


def to_matrix(
    state: State, entries: _native._Entries, nodes: Iterable[Node]
) -> scipy.sparse.csr_array[Any, Any]:
    import numpy
    import scipy.sparse

    sources, targets, weights = _columns(entries)
    numbers = [state.known(node) for node in nodes]
    if len(set(numbers)) < len(numbers):
        raise ValueError("a node is listed twice")
    places = numpy.full(len(state.keys), -1)
    places[numbers] = numpy.arange(len(numbers))
    rows, columns = places[sources], places[targets]
    kept = (rows >= 0) & (columns >= 0)
    values: Weight = weights[kept]
    if values.dtype == object:
        if OVERFLOW in values:
            raise OverflowError("an entry is OVERFLOW, which no matrix can hold")
        values = numpy.array(values.tolist())
    return scipy.sparse.csr_array((values, (rows[kept], columns[kept])), shape=(len(numbers), len(numbers)))
