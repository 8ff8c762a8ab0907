"""Repeats the scores of docs/scores.md.

`run` proves each problem, and `verify` gives the proofs to the verified checker. Both then write
scores.md, new.tsv and cactus.svg. `ablate` writes ablation.md. Each goes on where it was interrupted, so
other options or another binary need another folder.

With `--ceta`, the proofs are CPF 2, CeTA checks them, and Matchbox's answers are its certified ones.
"""

import argparse
import subprocess
import time
from pathlib import Path

import report
from ablation import ablate
from results import ANSWERS, Problem, Run, append_runs, prove, read_problems, read_runs

ROOT = Path(__file__).resolve().parents[2]
VERIFIED = str(ROOT / "verified/check")


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", choices=["run", "verify", "ablate"])
    parser.add_argument("tpdb", type=Path, help="the folder of the categories")
    parser.add_argument("output", type=Path, help="the folder for results and proofs")
    parser.add_argument("--known", type=Path, help="the best answers [default: known.tsv in the TPDB]")
    parser.add_argument("--champions", type=Path, help="Matchbox's [default: champions.tsv in the TPDB]")
    parser.add_argument("--only", default="", help="take the problems whose paths start with this")
    parser.add_argument("--every", type=int, default=1, help="take each Nth of them")
    parser.add_argument("--timeout", type=float, help="seconds for each [default: 5 to run, 60 to verify]")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--max-work", type=int, default=300_000_000, help="the limit in an ablation")
    parser.add_argument("--ceta", help="the command of CeTA 2, for certified proofs")
    parser.add_argument("--without", action="append", default=[], help="ablate only this entry or bonus")
    parser.add_argument("--binary", type=Path, default=ROOT / "target/release/matchbound")
    return parser.parse_args()


def proof_of(problem: Problem, args: argparse.Namespace) -> Path:
    path: Path = args.output / "proofs" / f"{problem.name}.{'xml' if args.ceta else 'json'}"
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def run(problem: Problem, args: argparse.Namespace) -> Run:
    limits = ["--timeout", str(args.timeout or 5), "--threads", str(args.threads)]
    proof = ["--proof", "cpf2" if args.ceta else "json", "--output", str(proof_of(problem, args))]
    return prove(args.binary, problem, limits + proof)


def verify(problem: Problem, answer: str, args: argparse.Namespace) -> Run:
    proof, started = str(proof_of(problem, args)), time.monotonic()
    command = [args.ceta, proof] if args.ceta else [VERIFIED, str(problem.path), proof, *problem.options]
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=args.timeout or 60)
        verdict = (done.stdout or done.stderr).partition("\n")[0].replace("CERTIFIED", f"VERIFIED {answer}")
    except subprocess.TimeoutExpired:
        verdict = "TIMEOUT"
    if not verdict.startswith("VERIFIED"):
        print(problem.name, verdict, flush=True)
    return Run(problem.name, verdict, round(time.monotonic() - started, 4))


def main() -> None:
    args = arguments()
    tables = args.known or args.tpdb / "known.tsv", args.champions or args.tpdb / "champions.tsv"
    problems = read_problems(args.tpdb, *tables, "matchbox_certified" if args.ceta else "matchbox")
    problems = [it for it in problems if it.name.startswith(args.only)][:: args.every]
    if not problems:
        raise SystemExit(f"no problem starts with {args.only}")
    args.output.mkdir(parents=True, exist_ok=True)
    if args.job == "ablate":
        options = ["--max-work", str(args.max_work), "--proof", "cpf2" if args.ceta else "none"]
        table = ablate(args.binary, problems, options, args.without, args.output)
        (args.output / "ablation.md").write_text(table)
        return

    runs_path, checks_path = args.output / "runs.csv", args.output / "verified.csv"
    runs, checks = read_runs(runs_path), read_runs(checks_path)
    append_runs(runs_path, (run(problem, args) for problem in problems if problem.name not in runs))
    runs = read_runs(runs_path)
    if args.job == "verify":
        if not args.ceta:
            # The first call builds the checker, which must not count against a proof.
            subprocess.run([VERIFIED], capture_output=True)
        unchecked = [it for it in problems if runs[it.name].verdict in ANSWERS and it.name not in checks]
        append_runs(checks_path, (verify(it, runs[it.name].verdict, args) for it in unchecked))
    (args.output / "scores.md").write_text(report.tables(problems, runs, read_runs(checks_path)))
    (args.output / "new.tsv").write_text(report.new_answers(problems, runs))
    (args.output / "cactus.svg").write_text(report.cactus(problems, runs))


if __name__ == "__main__":
    main()
