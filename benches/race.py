#!/usr/bin/env python3
"""Time provers side by side on the same problems, and check every verdict.

    benches/race.py --ours target/release/paragodel --konclude Konclude cnf qbf global

Exits with 1 if paragodel crashes, is wrong, or disagrees with another prover where the right verdict
is not known. benches/README.md has the method. Needs Linux and GNU time.
"""

from __future__ import annotations

import argparse
import os
import shutil
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TextIO

import results
import rivals
import suites
import timing
from problem import CLASSICAL, Problem
from results import BUILDS, TITLES, Result
from timing import Heat


def program(name: str) -> str:
    path = shutil.which(name)
    if path is None:
        raise argparse.ArgumentTypeError(f"{name} is not a program")
    return path


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    suites.add_arguments(parser)
    parser.add_argument("--ours", type=program, metavar="BINARY", help="the build of paragodel to measure")
    parser.add_argument("--baseline", type=program, metavar="BINARY", help="another build to compare it with")
    for rival in rivals.RIVALS:
        about = f"{TITLES[rival]}, for the classical suites"
        parser.add_argument(f"--{rival}", type=program, metavar="BINARY", help=about)
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help="problems at once, each on its own core")
    about = "stop a rival once it is slower than another, and show only the best of them"
    parser.add_argument("--best-only", action="store_true", help=about)
    parser.add_argument("--save", type=Path, metavar="FILE", help="a new file, for each result as a line of JSON")
    about = "take the provers that are not named from a saved race; may be repeated"
    parser.add_argument("--reuse", type=Path, action="append", default=[], metavar="FILE", help=about)
    parser.add_argument("--write", type=Path, metavar="FOLDER", help="write the problems to FOLDER/SUITE, and stop")
    parser.add_argument("--verbose", "-v", action="store_true", help="show each problem's times")
    args = parser.parse_args()
    if not 1 <= args.jobs <= len(timing.cores()):
        parser.error(f"--jobs must be from 1 to {len(timing.cores())}, the number of cores")
    if args.ksp and not rivals.ksp_settings(args.ksp).is_file():
        parser.error(f"KSP needs its settings in {rivals.ksp_settings(args.ksp)}")
    if not args.write and not shutil.which(timing.GNU_TIME):
        parser.error(f"GNU time must be installed as {timing.GNU_TIME}")
    return args


def write(folder: Path, problems: Sequence[Problem]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for problem in problems:
        (folder / f"{problem.name}.txt").write_text(problem.text(), encoding="utf-8")


def heats_of(suite: str, problems: Sequence[Problem], args: argparse.Namespace) -> list[Heat]:
    provers = TITLES if all(problem.logic == CLASSICAL for problem in problems) else BUILDS
    binaries = {prover: vars(args)[prover] for prover in provers if vars(args)[prover]}
    return [Heat(suite, problem, binaries, args.limit, args.best_only) for problem in problems]


def reused(heats: Sequence[Heat], saved: Sequence[Result]) -> list[Result]:
    """The saved results on one suite's heats, of the provers that do not run in them."""
    first = heats[0]
    provers = results.table(r for r in saved if r.suite == first.suite and r.prover not in first.binaries)
    if not provers and not first.binaries:
        raise SystemExit(f"no prover is named for {first.suite}: give --ours, or a rival for a classical suite")
    found = []
    for prover, by_problem in provers.items():
        for heat in heats:
            result = by_problem.get(heat.problem.name)
            if result is None:
                raise SystemExit(f"--reuse has {prover} on some of {heat.suite}, but not on {heat.problem.name}")
            if result.limit < heat.limit:
                raise SystemExit(f"--reuse gave {prover} {result.limit:g} s a problem, so --limit can be no more")
            verdict = result.verdict if result.seconds < heat.limit else "unknown"
            found.append(replace(result, verdict=verdict, expected=heat.problem.expected, limit=heat.limit))
    return found


def race(heats: Sequence[Heat], known: Sequence[Result], file: TextIO, args: argparse.Namespace) -> list[Result]:
    """One suite's results, with those already `known`. A problem's results go to `file` as soon as it is done."""
    finished = []
    for batch in timing.run_heats([heat for heat in heats if heat.binaries], args.jobs):
        batch += [result for result in known if result.problem == batch[0].problem]
        file.writelines(result.line() + "\n" for result in batch)
        file.flush()
        finished += batch
        if args.verbose:
            cells = [f"{result.prover} {result.verdict} {result.seconds:.3f}" for result in batch]
            print(batch[0].problem, *cells, sep="\t", file=sys.stderr)
    if finished:
        return finished
    file.writelines(result.line() + "\n" for result in known)
    return list(known)


def main() -> int:
    args = arguments()
    chosen = suites.chosen(args)
    if args.write:
        for suite, problems in chosen.items():
            write(args.write / suite, problems)
        return 0
    # Whatever can be refused is refused before the first prover starts.
    saved = results.read(args.reuse)
    heats = {suite: heats_of(suite, problems, args) for suite, problems in chosen.items()}
    known = {suite: reused(heats[suite], saved) for suite in chosen}
    faults = []
    with open(args.save or os.devnull, "x" if args.save else "w", encoding="utf-8") as file:
        print(results.HEADER, flush=True)
        for suite in chosen:
            finished = race(heats[suite], known[suite], file, args)
            print(*results.summary(suite, results.table(finished)), sep="\n", flush=True)
            faults += results.faults(finished)
    for result, reason in faults:
        print(f"{result.problem}: {TITLES[result.prover]} {reason}", file=sys.stderr)
    return int(any(result.prover == "ours" for result, _ in faults))


if __name__ == "__main__":
    try:
        sys.exit(main())
    except OSError as error:
        sys.exit(str(error))
