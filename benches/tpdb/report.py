"""The tables of docs/scores.md, the list of new answers, and the cactus plot."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence

from results import ANSWERS, Problem, Run


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A table whose first column is text, and whose others are figures."""
    rule = ["---"] + ["---:"] * (len(header) - 1)
    cells = ([f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in row] for row in rows)
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, rule, *cells])


def is_new(problem: Problem, run: Run) -> bool:
    return run.verdict in ANSWERS and problem.known not in ANSWERS


def tables(problems: Sequence[Problem], runs: dict[str, Run], checks: dict[str, Run]) -> str:
    """One table for each category, with a column for the verified checker if that has run."""
    columns = ["problems", "YES", "NO", "answered", "Matchbox", "any tool", "new"]
    columns += ["verified"] if checks else []
    categories: dict[str, dict[str, Counter[str]]] = {}
    for problem in problems:
        run, check = runs[problem.name], checks.get(problem.name)
        holds = {
            "problems": True,
            run.verdict: True,
            "answered": run.verdict in ANSWERS,
            "Matchbox": problem.matchbox in ANSWERS,
            "any tool": problem.known in ANSWERS,
            "new": is_new(problem, run),
            "verified": check is not None and check.verdict == f"VERIFIED {run.verdict}",
        }
        counts = categories.setdefault(problem.category, {}).setdefault(problem.family, Counter())
        counts.update(column for column, is_true in holds.items() if is_true)
    parts = []
    for category, families in categories.items():
        totals = {**families, "**all**": sum(families.values(), Counter[str]())}
        rows = ([family, *(counts[column] for column in columns)] for family, counts in totals.items())
        parts.append(f"## {category}\n\n{markdown(['family', *columns], rows)}")
    return "\n".join(parts)


def new_answers(problems: Sequence[Problem], runs: dict[str, Run]) -> str:
    return "".join(f"{it.name}\t{runs[it.name].verdict}\n" for it in problems if is_new(it, runs[it.name]))


def cactus(problems: Sequence[Problem], runs: dict[str, Run]) -> str:
    """An SVG of how many problems are answered within each time, beside the published totals."""
    left, right, top, bottom, least_power = 60, 620, 20, 310, -3
    times = sorted(runs[it.name].seconds for it in problems if runs[it.name].verdict in ANSWERS)
    greatest_power = max(math.ceil(math.log10(max(times, default=1))), least_power + 1)

    def x(seconds: float) -> float:
        power = max(math.log10(seconds), least_power)
        return left + (right - left) * (power - least_power) / (greatest_power - least_power)

    def y(count: int) -> float:
        return bottom - (bottom - top) * count / len(problems)

    def text(x: float, y: float, anchor: str, words: str) -> str:
        return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{words}</text>'

    parts = ['<rect width="640" height="360" fill="white"/>']
    for power in range(least_power, greatest_power + 1):
        parts.append(f'<path d="M{x(10.0**power):.0f} {top}V{bottom}" stroke="#ddd"/>')
        parts.append(text(x(10.0**power), bottom + 18, "middle", f"{10.0**power:g} s"))
    for count in (len(problems) * quarter // 4 for quarter in range(5)):
        parts.append(f'<path d="M{left} {y(count):.0f}H{right}" stroke="#ddd"/>')
        parts.append(text(left - 8, y(count) + 4, "end", f"{count:,}"))
    rival = sum(problem.matchbox in ANSWERS for problem in problems)
    parts.append(f'<path d="M{left} {y(rival):.0f}H{right}" stroke="#b3541e" stroke-dasharray="6 4"/>')
    parts.append(text(right - 6, y(rival) + 16, "end", f"Matchbox in 60 s, as published: {rival:,}"))
    points = dict.fromkeys(f"{x(seconds):.0f},{y(count):.0f}" for count, seconds in enumerate(times, 1))
    parts.append(f'<polyline points="{" ".join(points)}" fill="none" stroke="#1f5fa8" stroke-width="2"/>')
    caption = f"problems that matchbound answers within each time: {len(times):,} of {len(problems):,}"
    parts.append(text((left + right) / 2, 350, "middle", caption))
    frame = 'xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 360" font-family="sans-serif" font-size="13"'
    return "\n".join([f"<svg {frame}>", *parts, "</svg>\n"])
