"""Proofs, as data and in their written forms."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from html import escape
from typing import Literal

from . import _native
from ._problem import Problem, Rule, to_rules


@dataclass(frozen=True)
class MatchAutomaton:
    """An automaton whose edges have heights, and that is closed under rewriting."""

    #: The greatest height of an edge. Without a cap, this is the match-bound.
    bound: int
    cap: int | None
    #: Whether it covers the right sides of forward closures from state 0 to 1, or all strings at state 0.
    forward_closures: bool
    states: int
    #: Each as (source, letter, height, target).
    edges: list[tuple[int, str, int, int]]
    epsilon_edges: list[tuple[int, int]]


@dataclass(frozen=True)
class Step:
    """One step of a proof: a technique, applied to one problem."""

    #: Its name in the JSON format, such as `match-bounds`.
    kind: str
    title: str
    #: Where the technique was published.
    source: str
    #: The index of the step that left this step's problem. The first step has none.
    parent: int | None
    rules: list[Rule]
    #: Whether the strict rules are dependency pairs.
    on_pairs: bool
    #: The rules that are in none of the problems that the step leaves.
    removed: list[Rule]
    automaton: MatchAutomaton | None


class Proof:
    """A proof of termination or of non-termination. `prove` and `Proof.from_json` make one."""

    def __init__(self, native: _native.Proof, is_checked: bool) -> None:
        self._native = native
        self._is_checked = is_checked
        # A written proof says whether it was checked. One from a pickle is checked again for that.
        self._needs_check = False

    @classmethod
    def from_json(cls, json: str | bytes) -> Proof:
        """Reads a saved proof. It is only a claim until `check` has accepted it."""
        return cls(_native.Proof.read(json.encode() if isinstance(json, str) else json), False)

    @property
    def verdict(self) -> Literal["YES", "NO"]:
        """What the proof claims."""
        return "YES" if self._native.verdict() == "YES" else "NO"

    @property
    def problem(self) -> Problem:
        """The problem that the proof is about."""
        problem = Problem.__new__(Problem)
        problem._native = self._native.problem()
        return problem

    @property
    def match_bound(self) -> int | None:
        """The greatest bound of a step of the kind `match-bounds`, if there is one."""
        return self._native.match_bound()

    @cached_property
    def steps(self) -> list[Step]:
        """The tree of steps, in preorder."""
        steps = self._native.steps()
        for step in steps:
            step["rules"], step["removed"] = to_rules(step["rules"]), to_rules(step["removed"])
            step["automaton"] = step["automaton"] and MatchAutomaton(**step["automaton"])
        return [Step(**step) for step in steps]

    def to_json(self) -> str:
        """The whole proof, which `check` and the verified checker read."""
        return self._native.write("json")

    def to_text(self) -> str:
        """The proof for people."""
        return self._write("text")

    def to_html(self) -> str:
        """The proof as one web page, with pictures."""
        return self._write("html")

    def to_dot(self) -> str:
        """The match-bound automaton, or else the steps, for Graphviz."""
        return self._write("dot")

    def to_cpf(self, version: Literal[2, 3] = 3) -> str:
        """The proof for CeTA. Unless it was found with `cpf=True`, CPF may lack one of its steps."""
        return self._write(f"cpf{version}")

    def _write(self, format: str) -> str:
        if self._needs_check:
            self._native.check(self._native.problem())
            self._needs_check = False
        return self._native.write(format)

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles from the notebook around it.
        style = "width: 100%; height: 40em; border: 0"
        return f'<iframe sandbox srcdoc="{escape(self.to_html())}" style="{style}"></iframe>'

    def __str__(self) -> str:
        return self.to_text()

    def __repr__(self) -> str:
        return f"<Proof of {self.verdict} by {', '.join(dict.fromkeys(self._native.kinds())) or 'no step'}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Proof) and self._native == other._native

    def __hash__(self) -> int:
        return hash(self.problem)

    def __getstate__(self) -> tuple[bytes, bool]:
        return self._native.save(), self._is_checked

    def __setstate__(self, state: tuple[bytes, bool]) -> None:
        self._native = _native.Proof.load(state[0])
        self._is_checked = self._needs_check = state[1]
