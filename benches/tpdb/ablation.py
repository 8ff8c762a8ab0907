"""What is lost without each entry and bonus of the strategy. It counts work on one thread, so it repeats."""

import json
import os
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import geometric_mean

from report import markdown
from results import ANSWERS, Problem, Run, append_runs, prove, read_runs

#: The names in src/prover/strategy/bonuses.rs.
BONUSES = ("winner bonus", "small-system bonus", "follow-up bonus", "head start")
HEADER = ("left out", "part of all work", "in proofs", "run again", "lost", "the others' work grows by")
#: The most problems that run again without an entry, and without a bonus. Each loss takes all the work.
ENTRY_SAMPLE, BONUS_SAMPLE = 24, 400


def sample(problems: Sequence[Problem], most: int) -> Sequence[Problem]:
    """At most so many of the problems, evenly spaced."""
    count = min(len(problems), most)
    return [problems[index * len(problems) // count] for index in range(count)]


def ablate(
    binary: Path, problems: Sequence[Problem], options: Sequence[str], names: Sequence[str], output: Path
) -> str:
    """A table with one row for each of `names`, or else for each entry and each bonus.

    A sample of the problems whose proofs use an entry is run again without it. On all others, leaving it
    out would about save its part of the work. A bonus may bear on any proof.
    """
    options = [*options, "--threads", "1", "--timeout", "1e9"]

    def prove_all(some: Sequence[Problem], series: str, *more: str) -> dict[str, Run]:
        """Runs those that the series does not have yet."""
        table = output / f"{series}.csv"
        done = read_runs(table)
        missing = [it for it in some if it.name not in done]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            append_runs(table, pool.map(lambda it: prove(binary, it, [*options, *more]), missing))
        return read_runs(table)

    whole = prove_all(problems, "whole strategy")
    answered = [it for it in problems if whole[it.name].verdict in ANSWERS]
    work = sum((Counter[str](json.loads(whole[it.name].work_by_entry)) for it in problems), Counter[str]())

    rows = []
    for name in names or [*(entry for entry, _ in work.most_common()), *BONUSES]:
        users = [it for it in answered if name in BONUSES or name in whole[it.name].finders.split(";")]
        chosen = sample(users, BONUS_SAMPLE if name in BONUSES else ENTRY_SAMPLE)
        again = prove_all(chosen, f"without {name}", "--without", name)
        kept = [it.name for it in chosen if again[it.name].verdict in ANSWERS]
        ratios = [(again[it].work + 1) / (whole[it].work + 1) for it in kept]
        slowdown = f"{geometric_mean(ratios):.2f}" if ratios else "-"
        part = "-" if name in BONUSES else f"{work[name] / work.total():.1%}"
        rows.append([name, part, len(users), len(chosen), len(chosen) - len(kept), slowdown])
        print(*rows[-1], sep="\t", flush=True)
    return f"{len(answered)} of {len(problems)} problems are answered.\n\n{markdown(HEADER, rows)}"
