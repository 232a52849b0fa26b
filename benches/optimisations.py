#!/usr/bin/env python3
"""Measure what each of the engine's optimisations gains, by turning it off.

    benches/optimisations.py target/release/paragodel all --data FOLDER --sample --limit 0.1

Times are processor times, so other work on the machine matters little. benches/README.md has the method.
"""

from __future__ import annotations

import argparse
import json
import re
import resource
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import geometric_mean

import suites
from problem import Problem

# A shorter time is mostly that of starting a process, so it counts as this one.
LEAST_SECONDS = 0.01
# A run without an optimisation is stopped when it has taken this many times as long.
MOST_RATIO = 10
# A ratio of times that noise does not reach.
CLEAR_RATIO = 2
# A suite of few families gives at least this many problems.
LEAST_PROBLEMS = 8
# What differs between the names in one family: a size or a seed, and in `cube` the file's shape.
MEMBER = re.compile(r"(\.[cv]?\d|-K\d).*|\w+(?=_[pn]\.0)")


@dataclass(frozen=True)
class Run:
    seconds: float
    verdict: str = "unknown"
    counts: tuple[int, ...] = ()  # those of --stats, which repeat exactly


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(binary: str, problem: Problem, limit: float, without: Sequence[str] = ()) -> Run:
    """Asks the question, and stops it after `limit` seconds of processor time."""

    def set_timer() -> None:
        signal.setitimer(signal.ITIMER_PROF, limit)

    with tempfile.NamedTemporaryFile("w", encoding="utf-8") as source:
        print(problem.formula, file=source, flush=True)
        command = [binary, *problem.words(), "--jobs", "1", "--stats", "--format", "json", "-f", source.name]
        command += [f"--without={name}" for name in without]
        # As in `cargo bench`, a wide question includes its model.
        if not problem.name.startswith("wide."):
            command.append("--no-model")
        before = processor_seconds()
        done = subprocess.run(command, capture_output=True, preexec_fn=set_timer, check=False)
        seconds = max(processor_seconds() - before, LEAST_SECONDS)
    if done.returncode == -signal.SIGPROF:
        return Run(limit)
    if not done.stdout:
        raise SystemExit(f"{problem.name}: no answer: {done.stderr.decode(errors='replace')}")
    answer = json.loads(done.stdout)
    counts = tuple(count for name, count in answer.get("stats", {}).items() if not name.endswith("seconds"))
    return Run(seconds, answer["verdict"], counts)


def least(binary: str, problem: Problem, limit: float, without: Sequence[str] = (), usual: Run | None = None) -> Run:
    """The quicker of two runs. One is enough if it is stopped, is very short, or is just the `usual` search."""
    first = run(binary, problem, limit, without)
    if first.seconds in (limit, LEAST_SECONDS) or (usual and first.counts == usual.counts):
        return first
    return min(first, run(binary, problem, limit, without), key=lambda attempt: attempt.seconds)


def hardest(binary: str, problems: Sequence[Problem], limit: float) -> list[Problem]:
    """Of the problems that are solved within the limit, the slowest of each family, and then the slowest others."""
    runs = {problem: run(binary, problem, limit) for problem in problems}
    solved = [problem for problem in problems if runs[problem].verdict != "unknown"]
    solved.sort(key=lambda problem: (runs[problem].seconds, len(problem.formula)))
    chosen = list({MEMBER.sub("", problem.name): problem for problem in solved}.values())
    others = [problem for problem in reversed(solved) if problem not in chosen]
    return chosen + others[: max(0, LEAST_PROBLEMS - len(chosen))]


def gains(binary: str, problem: Problem, names: Sequence[str], limit: float) -> Iterator[tuple[str, float]]:
    """For each optimisation that changes the search, the time without it over the time with it."""
    usual = least(binary, problem, limit)
    if usual.verdict == "unknown":
        return
    for name in names:
        other = least(binary, problem, MOST_RATIO * usual.seconds, name.split("+"), usual)
        if other.verdict not in (usual.verdict, "unknown"):
            raise SystemExit(f"{problem.name} is {usual.verdict}, but {other.verdict} without {name}")
        if other.counts != usual.counts:
            yield name, min(other.seconds / usual.seconds, MOST_RATIO)


def row(name: str, by_problem: dict[str, float]) -> str:
    if not by_problem:
        return f"| `{name}` | 0 | | | | |"
    ratios = by_problem.values()
    faster = sum(ratio >= CLEAR_RATIO for ratio in ratios)
    slower = sum(ratio <= 1 / CLEAR_RATIO for ratio in ratios)
    best = max(by_problem, key=by_problem.__getitem__)
    gain = f"{MOST_RATIO} or more" if by_problem[best] == MOST_RATIO else f"{by_problem[best]:.1f}"
    most = f"{gain}, on `{best}`"
    return f"| `{name}` | {len(ratios)} | {faster} | {slower} | {geometric_mean(ratios):.2f} | {most} |"


def every_name(binary: str) -> list[str]:
    """The optimisations that the program's help lists."""
    text = subprocess.run([binary, "prove", "--help"], capture_output=True, text=True, check=True).stdout
    listed = text.partition("--without")[2].partition("values:")[2].partition("]")[0]
    return listed.replace(",", " ").split()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary")
    suites.add_arguments(parser)
    parser.add_argument("--without", nargs="+", metavar="NAME", help="only these; `a+b` turns two off together")
    parser.add_argument("--every", action="store_true", help="every problem, and not the hardest of each family")
    parser.add_argument("--verbose", "-v", action="store_true", help="show each problem's gains")
    args = parser.parse_args()
    names = args.without or every_name(args.binary)
    table: dict[str, dict[str, float]] = {name: {} for name in names}
    total = 0
    for problems in suites.chosen(args).values():
        for problem in problems if args.every else hardest(args.binary, problems, args.limit):
            total += 1
            # The limit is doubled, so that noise does not lose a problem that was only just chosen.
            for name, gain in gains(args.binary, problem, names, 2 * args.limit):
                table[name][problem.name] = gain
                if args.verbose:
                    print(problem.name, name, f"{gain:.2f}", sep="\t", file=sys.stderr)
    print(f"{total} problems\n")
    print("| Optimisation | Changes the search on | Halves the time on | Doubles it on | Mean gain | Greatest gain |")
    print("|---|---|---|---|---|---|")
    for name, by_problem in table.items():
        print(row(name, by_problem))


if __name__ == "__main__":
    main()
