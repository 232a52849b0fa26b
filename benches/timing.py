"""Runs provers on problems, one process at a time on each core, under GNU time."""

from __future__ import annotations

import json
import multiprocessing
import os
import subprocess
import tempfile
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import rivals
from problem import Problem
from results import BUILDS, Result

GNU_TIME = "/usr/bin/time"


@dataclass(frozen=True)
class Heat:
    """One problem, and the provers that take it in turn."""

    suite: str
    problem: Problem
    binaries: dict[str, str]  # by prover
    limit: float
    best_only: bool = False  # whether a rival is stopped once it is slower than an earlier one


def command(heat: Heat, prover: str, folder: Path) -> list[str] | None:
    binary = heat.binaries[prover]
    if prover not in BUILDS:
        return rivals.RIVALS[prover](binary, heat.problem, folder)
    source = rivals.save(folder / "problem.txt", heat.problem.formula)
    return [binary, *heat.problem.words(), "--no-model", "--jobs", "1", "--format", "json", "-f", source]


def verdict(heat: Heat, prover: str, done: subprocess.CompletedProcess[str]) -> str:
    """What a prover said that ended in time."""
    if prover not in BUILDS:
        return rivals.verdict(heat.problem, done.stdout) or ("crash" if done.returncode else "unknown")
    try:
        return str(json.loads(done.stdout)["verdict"])
    except (ValueError, KeyError):
        return "crash"


def run(heat: Heat, prover: str) -> Result:
    """Times the whole process. Writing the problem in the prover's syntax is not timed."""

    def result(answer: str, seconds: float, megabytes: float) -> Result:
        figures = (round(seconds, 5), round(megabytes, 1), heat.limit)
        return Result(heat.suite, heat.problem.name, prover, answer, heat.problem.expected, *figures)

    with tempfile.TemporaryDirectory() as folder:
        words = command(heat, prover, Path(folder))
        if words is None:
            return result("unsupported", 0, 0)
        usage = Path(folder, "usage")
        guard = [GNU_TIME, "-f", "%M", "-o", str(usage), "timeout", "--foreground", "-s", "KILL", str(heat.limit)]
        start = time.perf_counter()
        done = subprocess.run(guard + words, input="", capture_output=True, text=True, errors="replace", check=False)
        seconds = time.perf_counter() - start
        kilobytes = int(usage.read_text().split()[-1])
    return result(verdict(heat, prover, done) if seconds < heat.limit else "unknown", seconds, kilobytes / 1024)


def run_heat(heat: Heat) -> list[Result]:
    finished = []
    for prover in heat.binaries:
        result = run(heat, prover)
        finished.append(result)
        if heat.best_only and prover not in BUILDS and result.solved:
            heat = replace(heat, limit=result.seconds)
    return finished


def take_core(free: multiprocessing.SimpleQueue[int]) -> None:
    """Keeps this worker, and so every prover that it starts, to a core of its own."""
    os.sched_setaffinity(0, {free.get()})


def cores() -> list[int]:
    return sorted(os.sched_getaffinity(0))


def run_heats(heats: Iterable[Heat], jobs: int) -> Iterator[list[Result]]:
    """Each heat's results as it ends. There must be a core for each job."""
    free: multiprocessing.SimpleQueue[int] = multiprocessing.SimpleQueue()
    for core in cores():
        free.put(core)
    # Threads would wait for each other's translations while their clocks run, so the workers are processes.
    with multiprocessing.Pool(jobs, take_core, (free,)) as pool:
        yield from pool.imap_unordered(run_heat, heats)
