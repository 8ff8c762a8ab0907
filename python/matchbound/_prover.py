"""Finding and checking proofs."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from . import _native
from ._problem import Problem, Rules
from ._proof import Proof
from ._types import memory_size, positive

#: Far more than a search has tasks for, and few enough for any system to start.
_MAX_THREADS = 1024


class Tried(NamedTuple):
    """All runs of one search, on the problem and on the problems that steps have made of it."""

    name: str
    mirrored: bool
    systems: int
    states: int
    work: int
    #: The gravest reason for which a run ended without a result.
    stop: str | None
    is_in_proof: bool


@dataclass(frozen=True, repr=False)
class Result:
    """A verdict, with its proof or with the reason why there is none."""

    proof: Proof | None
    #: Why there is no proof: `timeout`, `work`, `memory`, `states`, `height`, `exhausted` or `fault`.
    stop: str | None
    tried: list[Tried]
    #: The verdict and what was tried, for people.
    report: str
    work: int
    seconds: float

    @property
    def verdict(self) -> Literal["YES", "NO", "MAYBE"]:
        """YES if the rules terminate, NO if they do not, and MAYBE if no proof was found."""
        return self.proof.verdict if self.proof else "MAYBE"

    def __str__(self) -> str:
        return f"{self.verdict}\n{self.proof or self.report}"

    def __repr__(self) -> str:
        return f"<Result {self.verdict}: {self.stop or repr(self.proof)}>"

    def _repr_html_(self) -> str | None:
        return self.proof._repr_html_() if self.proof else None


def prove(
    rules: Rules,
    *,
    timeout: float = 60,
    method: str = "auto",
    mirror: bool = False,
    cycle: bool | None = None,
    letters: str = "",
    threads: int | None = None,
    max_memory: int | str | None = None,
    max_states: int | None = None,
    max_work: int | None = None,
    cpf: bool = False,
    check: bool = True,
) -> Result:
    """Searches for a proof that the rules terminate, or that they do not.

    `rules`, `cycle` and `letters` are as for `Problem`. The other keywords are the command's options:

    - `timeout`: the seconds for finding and checking a proof
    - `method`: one family of methods, such as `rfc`, `matrices` or `loops`
    - `mirror`: reverse both sides of each rule first
    - `threads`: by default all cores. With 1, a problem gets the same proof each time
    - `max_memory`: bytes, or a text such as `500M`. By default a quarter of the machine's
    - `max_states`: a limit for each match-bound automaton
    - `max_work`: a limit that is counted and not timed. A hundred million take a second or two
    - `cpf`: use only the steps that CPF can state, for CeTA
    - `check`: whether the checker verifies the proof before it is returned
    """
    if not timeout > 0:
        raise ValueError(f"timeout has to be positive, and not {timeout}")
    problem = Problem(rules, cycle=cycle, letters=letters)
    if cpf and problem.cycle:
        raise ValueError("CPF cannot state rewriting on cycles")
    settings = {
        "method": method,
        "mirror": bool(mirror),
        "timeout": float(timeout),
        "threads": positive("threads", threads, _MAX_THREADS),
        "max_memory": memory_size(max_memory),
        "max_states": positive("max_states", max_states),
        "max_work": positive("max_work", max_work),
        "cpf": bool(cpf),
        "check": bool(check),
    }
    outcome = _native.prove(problem._native, settings)
    outcome["proof"] = outcome["proof"] and Proof(outcome["proof"], check)
    outcome["tried"] = [Tried(*tried) for tried in outcome["tried"]]
    return Result(**outcome)


def check(
    rules: Rules,
    proof: Proof | str | bytes | os.PathLike[str],
    *,
    cycle: bool | None = None,
    letters: str = "",
) -> Literal["YES", "NO"]:
    """Verifies that `proof` is one for these rules, and returns its verdict.

    The proof may be JSON, or the `pathlib.Path` of a file with that. A wrong one raises `InvalidProof`.
    """
    problem = Problem(rules, cycle=cycle, letters=letters)
    if isinstance(proof, os.PathLike):
        proof = Path(proof).read_bytes()
    if isinstance(proof, str | bytes):
        proof = Proof.from_json(proof)
    if not isinstance(proof, Proof):
        raise TypeError(f"expected a Proof, its JSON or a path, and not {proof!r}")
    proof._native.check(problem._native)
    proof._is_checked = True
    return proof.verdict
