#!/usr/bin/env python3
"""Measure what models, certificates, degrees and a second core cost or save, on the suites of the race.

    benches/overheads.py target/release/paragodel all --data FOLDER --limit 5

Times are those of whole processes, and the least of several runs. The plain run has --no-model.
"""

from __future__ import annotations

import argparse
import json
import subprocess
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean

import suites
from problem import Problem

# The seconds of a plain run, and of the run that is compared with it.
Pair = tuple[float, float]

# A command is repeated against noise, until it has had this many runs or this many seconds.
RUNS = 5
ENOUGH_SECONDS = 1
# The batch has many problems of like size, so that the last to end does not decide its time.
BATCH_SUITES = ("cnf", "qbf")
BATCH_SECONDS = 0.3
BATCH_COPIES = 3
# The graded suites whose problems are named after classical ones, as `lifted.k_ph_p.3` is.
GRADED_COPIES = ("nabla", "lifted", "lifted-frames")

MODEL = "with the model built, checked and printed"
WRITTEN = "with the certificate written"
CHECKED = "checking the certificate"


class Runner:
    def __init__(self, binary: str, limit: float, folder: Path) -> None:
        self.binary = binary
        self.limit = limit
        self.folder = folder
        self.plain: dict[str, float] = {}  # the seconds of each solved problem
        self.pairs: dict[str, list[Pair]] = {MODEL: [], WRITTEN: [], CHECKED: []}

    def time(self, words: Sequence[str]) -> tuple[float, str]:
        """The seconds that a command takes, and the verdict of its first answer."""
        times: list[float] = []
        command = [self.binary, *words, "--format", "json", "--timeout", str(self.limit)]
        while len(times) < RUNS and sum(times) < ENOUGH_SECONDS:
            start = time.perf_counter()
            done = subprocess.run(command, capture_output=True, check=False)
            times.append(time.perf_counter() - start)
        if not done.stdout:
            raise SystemExit(f"{self.binary} {words[0]} gave no answer: {done.stderr.decode(errors='replace')}")
        return min(times), json.loads(done.stdout.splitlines()[0])["verdict"]

    def measure(self, problem: Problem) -> None:
        """Times the plain run and, if that solves the problem, the runs that give its evidence."""
        source = self.folder / "problem.txt"
        source.write_text(problem.text(), encoding="utf-8")
        words = [*problem.words(), "--jobs", "1", "-f", str(source)]
        base, verdict = self.time([*words, "--no-model"])
        if verdict == "unknown":
            return
        if problem.expected not in (None, verdict):
            raise SystemExit(f"{problem.name}: paragodel says {verdict}, but it is {problem.expected}")
        self.plain[problem.name] = base
        if verdict in ("invalid", "satisfiable"):
            self.compare(MODEL, problem, words, verdict)
            return
        certificate = self.folder / "certificate"
        certificate.unlink(missing_ok=True)
        if self.compare(WRITTEN, problem, [*words, "--certificate", str(certificate)], verdict):
            self.compare(CHECKED, problem, ["check", str(certificate)], verdict)

    def compare(self, title: str, problem: Problem, words: Sequence[str], verdict: str) -> bool:
        """Sets a run beside the plain one, and says whether it ended in time. If not, the time that it had counts."""
        seconds, answer = self.time(words)
        if answer == "unknown":
            print(f"{problem.name}: out of time {title}", flush=True)
        elif answer != verdict:
            raise SystemExit(f"{problem.name}: {answer} {title}, but {verdict} in the plain run")
        self.pairs[title].append((self.plain[problem.name], seconds))
        return answer == verdict

    def report_batch(self, problems: Sequence[Problem]) -> None:
        quick = [p for p in problems if p.name in self.plain and self.plain[p.name] < BATCH_SECONDS] * BATCH_COPIES
        if not quick:
            return
        batch = self.folder / "batch.txt"
        batch.write_text("".join(problem.text() for problem in quick), encoding="utf-8")
        words = [*quick[0].words(), "--no-model", "-f", str(batch), "--jobs"]
        one = min(self.time([*words, "1"])[0] for _ in range(RUNS))
        two = min(self.time([*words, "2"])[0] for _ in range(RUNS))
        print(f"\n{len(quick)} problems: {one:.2f} s on 1 core, {two:.2f} s on 2")


def report(title: str, pairs: Sequence[Pair]) -> None:
    if not pairs:
        return
    ratios = [cost / base for base, cost in pairs]
    total = sum(cost for _, cost in pairs) / sum(base for base, _ in pairs)
    print(f"| {title} | {len(pairs)} | {geometric_mean(ratios):.2f} | {total:.2f} | {max(ratios):.2f} |", flush=True)


def beside_originals(problems: Sequence[Problem], plain: dict[str, float]) -> list[Pair]:
    """The times of each graded problem's classical original and of itself, where both are solved."""
    names = [(problem.name.partition(".")[2], problem.name) for problem in problems]
    return [(plain[original], plain[copy]) for original, copy in names if original in plain and copy in plain]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary")
    suites.add_arguments(parser)
    args = parser.parse_args()
    chosen = suites.chosen(args)
    with tempfile.TemporaryDirectory() as folder:
        runner = Runner(args.binary, args.limit, Path(folder))
        for problems in chosen.values():
            for problem in problems:
                runner.measure(problem)
        print("| Time, over that of the plain run | Problems | Geometric mean | Of totals | Worst |")
        print("|---|---|---|---|---|")
        for title, pairs in runner.pairs.items():
            report(title, pairs)
        for suite in GRADED_COPIES:
            report(f"`{suite}`, over the same classical problem", beside_originals(chosen.get(suite, []), runner.plain))
        runner.report_batch([problem for suite in BATCH_SUITES for problem in chosen.get(suite, [])])


if __name__ == "__main__":
    main()
