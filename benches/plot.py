#!/usr/bin/env python3
"""Draw a cactus plot, of problems solved against time, as SVG on standard output. Needs matplotlib.

benches/plot.py race.jsonl > docs/solved.svg
"""

from __future__ import annotations

import argparse
import math
import sys
from pathlib import Path

import results
from matplotlib import pyplot

# Each prover's colour and dashes, which tell the lines apart in grey too.
STYLES = {"ours": "C0-", "baseline": "C9--", "cegarbox": "C1--", "ksp": "C2-.", "konclude": "C4:", "best": "k-"}
# The best rival follows the lines of the others, so it is a wide pale band that does not hide them.
LINE = {"linewidth": 1.2}
BAND = {"linewidth": 4, "alpha": 0.2}
COLUMNS = 3
PANEL_WIDTH = 3.6  # inches
PANEL_HEIGHT = 3.0
# No process ends sooner than this many seconds.
LEFT_EDGE = 0.001


def draw(suites: dict[str, results.Table]) -> None:
    """A panel for each suite, with a line for each prover."""
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "paragodel"})
    columns = min(COLUMNS, len(suites))
    rows = math.ceil(len(suites) / columns)
    figure = pyplot.figure(figsize=(PANEL_WIDTH * columns, PANEL_HEIGHT * rows), layout="constrained")
    for place, (suite, provers) in enumerate(suites.items(), start=1):
        everything = [result for by_problem in results.with_best(provers).values() for result in by_problem.values()]
        count = len({result.problem for result in everything})
        limit = min(result.limit for result in everything)
        panel = figure.add_subplot(rows, columns, place)
        for prover, by_problem in results.with_best(provers).items():
            times = sorted(r.seconds for r in by_problem.values() if r.solved and r.seconds < limit)
            solved = [*range(len(times) + 1), len(times)]
            label = f"{results.TITLES.get(prover, 'best rival')}: {len(times)}"
            stroke = BAND if prover == "best" else LINE
            panel.step([LEFT_EDGE, *times, limit], solved, STYLES[prover], where="post", label=label, **stroke)
        panel.set(title=f"{suite}, {count} problems", xlabel="seconds a problem", ylabel="solved")
        panel.set(xscale="log", xlim=(LEFT_EDGE, limit), ylim=(0, count * 1.02))
        panel.grid(alpha=0.3)
        panel.legend(loc="lower right", fontsize="x-small")
    figure.savefig(sys.stdout, format="svg", metadata={"Date": None, "Creator": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="written by race.py --save")
    parser.add_argument("--suites", nargs="+", metavar="SUITE", help="those to draw (default: all in the files)")
    args = parser.parse_args()
    saved = results.read(args.files)
    if not saved:
        parser.error("the files hold no result")
    names = args.suites or [result.suite for result in saved]
    suites = {name: results.table(r for r in saved if r.suite == name) for name in dict.fromkeys(names)}
    for name, provers in suites.items():
        if not provers:
            parser.error(f"the files hold no result for {name}")
        if len({frozenset(by_problem) for by_problem in provers.values()}) > 1:
            parser.error(f"the provers did not all meet the same problems of {name}")
    draw(suites)


if __name__ == "__main__":
    main()
