"""What is lost without each entry of the strategy. It is counted in work on one thread, so it repeats."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean

from report import markdown
from results import ANSWERS, Problem, prove


def ablate(binary: Path, problems: Sequence[Problem], max_work: int) -> str:
    """A table with one row for each entry.

    Only the problems whose proofs use an entry are run again without it. On all others, leaving it out
    would about save its part of the work.
    """
    options = ["--threads", "1", "--max-work", str(max_work), "--timeout", "1e9", "--proof", "none"]
    runs, work = {}, Counter[str]()
    for problem in problems:
        runs[problem], spent = prove(binary, problem, options)
        work.update(spent)
    rows = []
    for entry, spent_by_entry in work.most_common():
        users = [problem for problem, run in runs.items() if entry in run.finders.split(";")]
        without = {problem: prove(binary, problem, [*options, "--without", entry])[0] for problem in users}
        ratios = [run.work / runs[problem].work for problem, run in without.items() if run.verdict in ANSWERS]
        slowdown = f"{geometric_mean(ratios):.2f}" if ratios else "-"
        part = f"{spent_by_entry / work.total():.1%}"
        rows.append([entry, part, len(users), len(users) - len(ratios), slowdown])
    header = [
        "entry",
        "part of all work",
        "proofs that use it",
        "lost without it",
        "the others' work grows by",
    ]
    return markdown(header, rows)
