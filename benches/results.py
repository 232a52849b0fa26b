"""The results of a race, the file that keeps them, and the figures that sum them up."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from statistics import geometric_mean

VERDICTS = ("valid", "invalid", "satisfiable", "unsatisfiable")
# The provers, by their flags. The first two are builds of paragodel.
TITLES = {
    "ours": "paragodel",
    "baseline": "baseline",
    "cegarbox": "CEGARBox++",
    "ksp": "KSP",
    "konclude": "Konclude",
}
BUILDS = ("ours", "baseline")
# Shorter times are mostly the start of a process, so a speed-up counts them as this many seconds.
SHORTEST = 0.01


@dataclass(frozen=True)
class Result:
    """One prover on one problem."""

    suite: str
    problem: str
    prover: str
    verdict: str  # one of VERDICTS, or unknown, crash or unsupported
    expected: str | None
    seconds: float
    megabytes: float
    limit: float

    @property
    def wrong(self) -> bool:
        return self.verdict in VERDICTS and self.expected not in (None, self.verdict)

    @property
    def solved(self) -> bool:
        return self.verdict in VERDICTS and not self.wrong

    @property
    def charged(self) -> float:
        """The seconds that count: the whole limit, unless the problem is solved."""
        return self.seconds if self.solved else self.limit

    def line(self) -> str:
        return json.dumps(asdict(self))


# One suite's results, by prover and then by problem.
Table = dict[str, dict[str, Result]]


def read(paths: Iterable[Path]) -> list[Result]:
    results = []
    for path in paths:
        try:
            lines = path.read_bytes().splitlines()
        except OSError as error:
            raise SystemExit(f"{path}: {error.strerror}") from error
        for number, line in enumerate(lines, start=1):
            try:
                results += [Result(**json.loads(line))] if line.strip() else []
            except (ValueError, TypeError) as error:
                raise SystemExit(f"{path}, line {number}: not a result that race.py saved") from error
    return results


def table(results: Iterable[Result]) -> Table:
    """Of two results for one prover and problem, the later counts."""
    found: Table = {}
    for result in results:
        found.setdefault(result.prover, {})[result.problem] = result
    return {prover: found[prover] for prover in TITLES if prover in found}


def with_best(provers: Table) -> Table:
    """Adds `best` where there are several rivals: the fastest right answer among them on each problem.

    Rivals that were stopped early, by `--best-only`, count towards `best` and are then left out.
    """
    rivals = [results for prover, results in provers.items() if prover not in BUILDS]
    if len(rivals) < 2:
        return provers
    best: dict[str, Result] = {}
    for results in rivals:
        for problem, result in results.items():
            if problem not in best or (result.solved and result.seconds < best[problem].charged):
                best[problem] = result if result.solved else replace(result, verdict="unknown", megabytes=0)
    limits = {result.limit for results in rivals for result in results.values()}
    shown = {prover: results for prover, results in provers.items() if prover in BUILDS or len(limits) == 1}
    for problem, result in best.items():
        best[problem] = replace(result, limit=max(limits))
    return shown | {"best": best}


def speed_up(ours: dict[str, Result], theirs: dict[str, Result]) -> float | None:
    """The geometric mean of their time over ours, on the problems that either solves."""
    ratios = [
        max(theirs[problem].charged, SHORTEST) / max(result.charged, SHORTEST)
        for problem, result in ours.items()
        if result.solved or theirs[problem].solved
    ]
    return geometric_mean(ratios) if ratios else None


HEADER = "| Suite | Prover | Problems | Solved | Wrong | Crashed | Seconds | Peak | Speed-up |\n" + "|---" * 9 + "|"


def summary(suite: str, provers: Table) -> list[str]:
    """A row under `HEADER` for each prover. All must have met the same problems."""
    rows = []
    for prover, by_problem in with_best(provers).items():
        results = by_problem.values()
        ratio = speed_up(provers["ours"], by_problem) if "ours" in provers and prover != "ours" else None
        cells = [
            f"`{suite}`",
            TITLES.get(prover, prover),
            len(results),
            sum(result.solved for result in results),
            sum(result.wrong for result in results),
            sum(result.verdict == "crash" for result in results),
            f"{sum(result.charged for result in results):.1f}",
            f"{max(result.megabytes for result in results):.0f} MB",
            "" if ratio is None else f"{ratio:.2f}",
        ]
        rows.append("| " + " | ".join(map(str, cells)) + " |")
    return rows


def faults(results: Sequence[Result]) -> list[tuple[Result, str]]:
    """The results that need a look, each with the reason.

    Where the right verdict is not known, these include all answers to a problem on which provers disagree.
    """
    answers: dict[tuple[str, str], set[str]] = {}
    for result in results:
        if result.solved:
            answers.setdefault((result.suite, result.problem), set()).add(result.verdict)
    found = []
    for result in results:
        if result.wrong:
            found.append((result, f"says {result.verdict}, but it is {result.expected}"))
        elif result.verdict == "crash":
            found.append((result, "failed with no verdict"))
        elif result.solved and len(answers[result.suite, result.problem]) > 1:
            found.append((result, f"says {result.verdict}, and another prover disagrees"))
    return found
