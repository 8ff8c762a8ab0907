"""What is lost without each entry and bonus of the strategy. It counts work on one thread, so it repeats."""

import os
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import geometric_mean

from report import markdown
from results import ANSWERS, Problem, Run, prove

#: The names in src/prover/strategy/bonuses.rs.
BONUSES = ("winner bonus", "small-system bonus", "follow-up bonus", "head start")
HEADER = ("left out", "part of all work", "problems run again", "lost", "the others' work grows by")


def ablate(binary: Path, problems: Sequence[Problem], max_work: int, proof: str) -> str:
    """A table with one row for each entry and each bonus, for proofs in the format `proof`.

    Only the problems whose proofs use an entry are run again without it. On all others, leaving it out
    would about save its part of the work. A bonus may bear on any proof.
    """
    options = ["--threads", "1", "--max-work", str(max_work), "--timeout", "1e9", "--proof", proof]

    def prove_all(some: Sequence[Problem], *more: str) -> list[tuple[Run, dict[str, int]]]:
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            return list(pool.map(lambda problem: prove(binary, problem, [*options, *more]), some))

    answered, work = {}, Counter[str]()
    for problem, (run, spent) in zip(problems, prove_all(problems), strict=True):
        work.update(spent)
        if run.verdict in ANSWERS:
            answered[problem] = run

    rows = []
    for name in [*(entry for entry, _ in work.most_common()), *BONUSES]:
        users = [it for it, run in answered.items() if name in BONUSES or name in run.finders.split(";")]
        again = zip(users, prove_all(users, "--without", name), strict=True)
        ratios = [(run.work + 1) / (answered[it].work + 1) for it, (run, _) in again if run.verdict in ANSWERS]
        slowdown = f"{geometric_mean(ratios):.2f}" if ratios else "-"
        part = "-" if name in BONUSES else f"{work[name] / work.total():.1%}"
        rows.append([name, part, len(users), len(users) - len(ratios), slowdown])
        print(*rows[-1], sep="\t", flush=True)
    return f"{len(answered)} of {len(problems)} problems are answered.\n\n{markdown(HEADER, rows)}"
