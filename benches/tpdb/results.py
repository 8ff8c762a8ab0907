"""Problems with their published results, and runs of the prover on them."""

import csv
import json
import re
import subprocess
import time
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass, fields
from pathlib import Path

ANSWERS = ("YES", "NO")


@dataclass(frozen=True)
class Problem:
    #: Its path in the database: category, family and file.
    name: str
    path: Path
    #: The best answer of any tool, and Matchbox's.
    known: str
    matchbox: str

    @property
    def category(self) -> str:
        return self.name.split("/")[0]

    @property
    def family(self) -> str:
        return self.name.split("/")[1]

    @property
    def options(self) -> list[str]:
        return ["--cycle"] if self.category == "SRS_Cycle" else []


def read_problems(folder: Path, known: Path, champions: Path, rival: str) -> list[Problem]:
    """`known` has a path and an answer on each line. `champions` has the columns `problem` and `rival`."""
    with champions.open() as file:
        matchbox = {row["problem"]: row[rival] for row in csv.DictReader(file, delimiter="\t")}
    rows = (line.split("\t") for line in known.read_text().splitlines())
    return [Problem(name, folder / name, answer, matchbox.get(name, "-")) for name, answer in rows]


@dataclass(frozen=True)
class Run:
    problem: str
    verdict: str
    seconds: float
    work: int = 0
    #: The entries of the strategy that found the proof, with semicolons between them.
    finders: str = ""
    #: The work of each entry, as a JSON object.
    work_by_entry: str = "{}"


def prove(binary: Path, problem: Problem, options: Sequence[str]) -> Run:
    """One run. A wrong answer ends the program."""
    started = time.monotonic()
    command = [str(binary), "prove", str(problem.path), "--stats", *problem.options, *options]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    seconds, verdict = time.monotonic() - started, done.stdout.partition("\n")[0]
    if done.returncode != 0 or {verdict, problem.known} == set(ANSWERS):
        raise SystemExit(f"{problem.name}: {verdict or done.stderr}, where {problem.known} is known")
    work: dict[str, int] = {}
    finders = set()
    for name, units, in_proof in re.findall(r"(?m)^tried (.*?)(?:, mirrored)?: (\d+) units(.*)", done.stderr):
        work[name] = work.get(name, 0) + int(units)
        finders |= {name} if in_proof else set()
    found_by = ";".join(sorted(finders))
    return Run(problem.name, verdict, round(seconds, 4), sum(work.values()), found_by, json.dumps(work))


def read_runs(path: Path) -> dict[str, Run]:
    """The runs in a table, by problem. A table that does not exist has none."""
    if not path.exists():
        return {}
    rows = list(csv.reader(path.read_text().splitlines()))[1:]
    return {row[0]: Run(row[0], row[1], float(row[2]), int(row[3]), *row[4:]) for row in rows}


def append_runs(path: Path, runs: Iterable[Run]) -> None:
    """Writes each run as it ends, so that an interrupted series can go on."""
    with path.open("a", newline="", buffering=1) as file:
        table = csv.writer(file)
        if file.tell() == 0:
            table.writerow(field.name for field in fields(Run))
        for run in runs:
            table.writerow(astuple(run))
