"""Rules and problems."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence, Set
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from . import _native
from ._types import ReadError, warn

Side: TypeAlias = str | Sequence[str] | Sequence[int]


class Rule(NamedTuple):
    """The rule `lhs -> rhs`. A side is a string, whose characters are its letters, or a sequence of names.

    A weak rule may be used for ever: termination is about the strict ones.
    """

    lhs: Side
    rhs: Side
    weak: bool = False


Rules: TypeAlias = (
    "Problem | str | bytes | os.PathLike[str] | Mapping[Any, Side] | Iterable[Sequence[Side | bool]]"
)


class Problem:
    """Strict and weak rules, on strings or on cycles.

    `rules` is one of:

    - pairs `(lhs, rhs)`, `Rule`s, or a mapping from left sides to right sides
    - text such as `"aa -> aba"`, in any format that the command reads, or a list of its lines
    - the `pathlib.Path` of a file
    - another `Problem`

    What is doubtful gives a `ReadWarning`. `letters` confirms odd letters, with spaces between them.
    """

    _native: _native.Problem

    def __init__(self, rules: Rules, *, cycle: bool | None = None, letters: str = "") -> None:
        native = _read(rules, letters)
        self._native = native if cycle is None else native.on_cycles(cycle)

    @property
    def rules(self) -> list[Rule]:
        """The rules in their order, with each side as a tuple of names."""
        return to_rules(self._native.rules())

    @property
    def cycle(self) -> bool:
        """Whether the rules rewrite cycles, and not strings."""
        return self._native.is_on_cycles()

    @property
    def strategy(self) -> str | None:
        """The restricted strategy that the problem's file asks for, such as `INNERMOST`."""
        return self._native.strategy()

    def to_format(self, format: str) -> str:
        """The problem as `ari`, `xtc`, `wst`, `wst-terms` or `lines`."""
        return self._native.write(format)

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        return f"<Problem of {len(self.rules)} rules on {'cycles' if self.cycle else 'strings'}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self._native == other._native

    def __hash__(self) -> int:
        return hash(str(self))

    def __getstate__(self) -> bytes:
        return self._native.save()

    def __setstate__(self, state: bytes) -> None:
        self._native = _native.Problem.load(state)


def to_rules(rules: Iterable[tuple[list[str], list[str], bool]]) -> list[Rule]:
    return [Rule(tuple(lhs), tuple(rhs), weak) for lhs, rhs, weak in rules]


def _read(rules: Rules, letters: str) -> _native.Problem:
    if isinstance(rules, Problem):
        return rules._native
    if isinstance(rules, os.PathLike):
        return _read_text(Path(rules).read_bytes(), letters, f"{os.fspath(rules)}: ")
    if isinstance(rules, str | bytes):
        try:
            return _read_text(rules.encode() if isinstance(rules, str) else rules, letters)
        except ReadError as error:
            if os.path.isfile(rules):
                raise ReadError(f"{rules!r} is taken for rules: give a file as a pathlib.Path") from error
            raise
    items: list[Any] = list(rules.items() if isinstance(rules, Mapping) else rules)
    if items and all(isinstance(item, str) for item in items):
        return _read_text("\n".join(items).encode(), letters)
    return _from_pairs(items, letters)


def _read_text(data: bytes, letters: str, place: str = "") -> _native.Problem:
    try:
        problem, warnings = _native.Problem.read(data, letters)
    except ReadError as error:
        raise ReadError(f"{place}{error}") from None
    for warning in warnings:
        warn(place + warning)
    return problem


def _from_pairs(items: list[Any], letters: str) -> _native.Problem:
    rules = []
    names: dict[str, object] = {}
    odd: dict[str, None] = {}
    for index, item in enumerate(items):
        if isinstance(item, str | Set) or not isinstance(item, Iterable):
            raise TypeError(f"rule {index} is {item!r}, and not a pair (lhs, rhs)")
        parts = list(item)
        if len(parts) not in (2, 3) or any(weak not in (True, False) for weak in parts[2:]):
            raise ValueError(f"rule {index} is {item!r}, and not (lhs, rhs) or (lhs, rhs, weak)")
        lhs, rhs = (_names(side, index, names) for side in parts[:2])
        rules.append((lhs, rhs, any(parts[2:])))
        for side in parts[:2]:
            if isinstance(side, str):
                odd.update((char, None) for char in side if not char.isalnum() or side in ("ε", "ϵ", "λ"))
    if unconfirmed := " ".join(char for char in odd if char not in letters.split()):
        warn(
            f"each of `{unconfirmed}` is read as a letter. The empty word is ''. "
            f"If they are letters, pass letters={unconfirmed!r}, or give the sides as lists"
        )
    return _native.Problem.from_rules(rules)


def _names(side: object, index: int, names: dict[str, object]) -> list[str]:
    """The names of the letters of a side. `names` holds what each has stood for so far."""
    if isinstance(side, bytes | Set | Mapping) or not isinstance(side, Iterable):
        raise TypeError(f"rule {index} has the side {side!r}, and not a string or a sequence of names")
    if isinstance(side, str) and any(char.isspace() for char in side):
        raise ValueError(f"rule {index} has white space in {side!r}: give names as a list, {side.split()}")
    word = []
    for letter in side:
        name = str(letter)
        if names.setdefault(name, letter) != letter:
            raise ValueError(f"rule {index}: the letters {letter!r} and {names[name]!r} have the same name")
        word.append(name)
    return word
