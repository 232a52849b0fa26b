#!/usr/bin/env python3
"""Measure what models, certificates, degrees and a second core cost or save.

FOLDER holds a file for each problem, whose first line is a comment with its command and flags,
such as `# prove --logic k`. Times are those of whole processes, and the least of several runs.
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

Pair = tuple[float, float]


class Runner:
    def __init__(self, binary: str, limit: float) -> None:
        self.binary, self.limit = binary, limit

    def time(self, words: Sequence[str]) -> tuple[float, str]:
        """The seconds that a command takes, and the verdict of its first answer."""
        times: list[float] = []
        command = [self.binary, *words, "--format", "json", "--timeout", str(self.limit)]
        while len(times) < 5 and sum(times) < 1:
            start = time.perf_counter()
            output = subprocess.run(command, capture_output=True, check=False).stdout
            times.append(time.perf_counter() - start)
        return min(times), json.loads(output.splitlines()[0])["verdict"]


def report(title: str, pairs: Sequence[Pair]) -> None:
    ratios = [cost / base for base, cost in pairs]
    total = sum(cost for _, cost in pairs) / sum(base for base, _ in pairs)
    figures = f"{geometric_mean(ratios):.2f} | {total:.2f} | {max(ratios):.2f}"
    print(f"| {title} | {len(pairs)} | {figures} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--limit", type=float, default=10, help="seconds a problem")
    args = parser.parse_args()
    runner, plain = Runner(args.binary, args.limit), {}
    models: list[Pair] = []
    written: list[Pair] = []
    checked: list[Pair] = []
    with tempfile.TemporaryDirectory() as scratch:
        certificate = f"{scratch}/certificate"
        for path in sorted(args.folder.glob("*.txt")):
            header = path.read_text().split("\n", 1)[0]
            words = [*header.split()[1:], "--jobs", "1", "-f", str(path)]
            base, verdict = runner.time([*words, "--no-model"])
            if verdict == "unknown":
                continue
            plain[path.stem] = base
            if verdict in ("invalid", "satisfiable"):
                models.append((base, runner.time(words)[0]))
                continue
            Path(certificate).unlink(missing_ok=True)
            written.append((base, runner.time([*words, "--certificate", certificate])[0]))
            seconds, established = runner.time(["check", certificate])
            if established != verdict:
                raise SystemExit(f"{path}: the checker says {established}, not {verdict}")
            checked.append((base, seconds))

        print("| Time, over that of the plain run | Problems | Geometric mean | Of totals | Worst |")
        print("|---|---|---|---|---|")
        report("with the model built, checked and printed", models)
        report("with the certificate written", written)
        report("checking the certificate", checked)
        for prefix in ("nabla.", "lifted."):
            both = [name for name in plain if prefix + name in plain]
            pairs = [(plain[name], plain[prefix + name]) for name in both]
            report(f"`{prefix[:-1]}`, over the same problem in K", pairs)

        # Many problems of like size, so that the last to end does not decide the time.
        batch = Path(scratch, "batch.txt")
        names = [name for name in plain if name.startswith(("cnf", "qbf")) and plain[name] < 0.3]
        batch.write_text("".join((args.folder / f"{name}.txt").read_text() for name in names) * 3)
        words = ["sat", "--logic", "k", "--no-model", "-f", str(batch), "--jobs"]
        one, two = (min(runner.time([*words, jobs])[0] for _ in range(3)) for jobs in "12")
        print(f"\n{3 * len(names)} problems: {one:.2f} s on 1 core, {two:.2f} s on 2")


if __name__ == "__main__":
    main()
