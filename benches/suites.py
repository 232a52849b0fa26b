"""The suites by name, and the arguments that choose problems from them."""

from __future__ import annotations

import argparse
import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

import generated
import public
from problem import Problem

GENERATED: dict[str, Callable[[], Iterable[Problem]]] = {
    "cnf": generated.cnf,
    "qbf": generated.qbf,
    "global": generated.global_premises,
    "order": generated.order,
    "near": generated.near,
    "twins": generated.twins,
    "puzzles": generated.puzzles,
    "wide": generated.wide,
    "special": generated.special,
}
PUBLIC: dict[str, Callable[[Path], Iterable[Problem]]] = {
    "lwb": public.lwb,
    "kt": lambda data: public.lwb(data, "kt", public.FRAME_SIZES),
    "s4": lambda data: public.lwb(data, "s4", public.FRAME_SIZES),
    "cube": public.cube,
    "mqbf": lambda data: public.satisfiability(data, "mqbf"),
    "kcnf": lambda data: public.satisfiability(data, "kcnf"),
    "nabla": public.nabla,
    "lifted": public.lifted,
    "lifted-frames": public.lifted_frames,
    "iltp": public.iltp,
}
NAMES = [*GENERATED, *PUBLIC]


def rows(name: str) -> list[dict[str, str]]:
    """Those of a table beside this file."""
    with Path(__file__).with_name(name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def load(suite: str, data: Path | None) -> list[Problem]:
    """A suite's problems. A verdict that does not hold by construction comes from expected.tsv, if it is there."""
    if suite in GENERATED:
        problems = list(GENERATED[suite]())
    elif data:
        problems = list(PUBLIC[suite](data))
    else:
        raise SystemExit(f"{suite} is made from public files, so it needs --data FOLDER: see benches/README.md")
    for name, count in Counter(problem.name for problem in problems).items():
        if count > 1:
            raise SystemExit(f"--data has {count} files for {name}")
    verdicts = {row["problem"]: row["verdict"] for row in rows("expected.tsv")}
    return [replace(problem, expected=problem.expected or verdicts.get(problem.name)) for problem in problems]


def sample(suite: str, problems: list[Problem]) -> list[Problem]:
    """The problems that sample.tsv lists for the suite, or all if it lists none."""
    wanted = {row["problem"] for row in rows("sample.tsv") if row["suite"] == suite}
    if missing := wanted - {problem.name for problem in problems}:
        raise SystemExit(f"--data lacks {len(missing)} problems of the sample of {suite}, such as {min(missing)}")
    return [problem for problem in problems if problem.name in wanted] if wanted else problems


def seconds(text: str) -> float:
    value = float(text)
    if not 0 < value < float("inf"):
        raise argparse.ArgumentTypeError("must be a positive number")
    return value


def pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(str(error)) from error


def add_arguments(parser: argparse.ArgumentParser) -> None:
    choices = [*NAMES, "all"]
    parser.add_argument("suites", nargs="+", choices=choices, metavar="SUITE", help=", ".join(choices))
    parser.add_argument("--data", type=Path, metavar="FOLDER", help="holds the public collections")
    parser.add_argument("--sample", action="store_true", help="of the large collections, only what sample.tsv lists")
    parser.add_argument("--only", type=pattern, default="", metavar="REGEX", help="the problems whose name matches")
    parser.add_argument("--limit", type=seconds, default=10.0, metavar="SECONDS", help="for each problem (default: 10)")


def chosen(args: argparse.Namespace) -> dict[str, list[Problem]]:
    """The problems that the arguments ask for, by suite. No suite in it is empty."""
    suites = {}
    for suite in NAMES if "all" in args.suites else args.suites:
        problems = load(suite, args.data)
        if args.sample:
            problems = sample(suite, problems)
        problems = [problem for problem in problems if args.only.search(problem.name)]
        if problems:
            suites[suite] = problems
    if not suites:
        raise SystemExit(f"no problem's name matches {args.only.pattern}")
    return suites
