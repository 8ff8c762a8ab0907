"""Plain values and exceptions, and the checks of arguments that both halves share."""

import enum
import operator
import sys
import warnings
from collections.abc import Hashable
from dataclasses import dataclass, field
from types import FrameType
from typing import Any, NamedTuple, TypeAlias

from . import _native


class ReadError(ValueError):
    """A problem, a proof or a graph file cannot be read. The message has the place and the cause."""


class ReadWarning(UserWarning):
    """Input is valid, but may not mean what its author thinks. The result is about what was read."""


class InvalidProof(ValueError):
    """The checker has rejected a proof. The message names the step at fault."""


class ViewClosed(RuntimeError):
    """A view was closed, or was dropped at the limit on memory or by Ctrl-C."""


class Overflow(enum.Enum):
    """The type of `OVERFLOW`: a weight that does not fit in 64 bits, or a star that has no sum."""

    OVERFLOW = "overflow"

    def __repr__(self) -> str:
        return "matchbound.OVERFLOW"


OVERFLOW = Overflow.OVERFLOW
Node: TypeAlias = Hashable
#: A bool, an int or a float, as the semiring has it, or `OVERFLOW`.
Weight: TypeAlias = Any


@dataclass(frozen=True, slots=True)
class Edge:
    """One edge of a graph. It stays valid until the edge is removed, also in copies of the graph."""

    source: Node
    label: str
    target: Node
    _handle: _native.EdgeHandle = field(repr=False)


class Hop(NamedTuple):
    """One step of a witness. If it is `inverse`, it goes from the edge's target to its source."""

    source: Node
    label: str
    target: Node
    weight: Weight
    inverse: bool
    edge: Edge


def warn(message: str) -> None:
    """Gives a `ReadWarning` at the first caller outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, ReadWarning, stacklevel=level)


def positive(name: str, number: int | None, most: int = sys.maxsize) -> int | None:
    """A whole number above 0, cut to `most`, or None."""
    if number is not None and operator.index(number) <= 0:
        raise ValueError(f"{name} has to be positive, and not {number}")
    return None if number is None else min(operator.index(number), most)


def memory_size(size: int | str | None) -> int | None:
    """The bytes that a number or a text such as `500M` stands for."""
    return _native.parse_size(size) if isinstance(size, str) else positive("max_memory", size)
