#!/usr/bin/env python3
"""Plot problems solved against time, as SVG on standard output. Needs matplotlib.

Each LOG has a line for each problem: its name, then `PROVER VERDICT SECONDS` for each prover,
with tabs between them. It becomes a panel with the title before it.
"""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from matplotlib import pyplot

STYLES = {"ours": ("paragodel", "-"), "cegarbox": ("CEGARBox++", "--"), "z3": ("Z3", "--")}
LIMIT = 10.0


def solved_times(log: Path) -> tuple[int, dict[str, list[float]]]:
    """How many problems there are, and each prover's times on those that it solved."""
    lines = log.read_text().splitlines()
    times: dict[str, list[float]] = {}
    for line in lines:
        for prover, verdict, seconds in (cell.split() for cell in line.split("\t")[1:]):
            if verdict not in ("unknown", "crash"):
                times.setdefault(prover, []).append(float(seconds))
    return len(lines), times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("panels", nargs="+", metavar="TITLE LOG")
    words = parser.parse_args().panels
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "paragodel"})
    figure, axes = pyplot.subplots(1, len(words) // 2, figsize=(9, 3.4), squeeze=False)
    for panel, title, log in zip(axes[0], words[::2], words[1::2], strict=True):
        count, times = solved_times(Path(log))
        for prover, seconds in times.items():
            name, dashes = STYLES[prover]
            counts = [*range(1, len(seconds) + 1), len(seconds)]
            label = f"{name}: {len(seconds)}"
            panel.step([*sorted(seconds), LIMIT], counts, dashes, where="post", label=label)
        panel.set(title=f"{title}, {count} problems", xlabel="seconds a problem", ylabel="solved")
        panel.set(xscale="log", xlim=(0.001, LIMIT), ylim=(0, count * 1.02))
        panel.grid(alpha=0.3)
        panel.legend(loc="center right")
    figure.tight_layout()
    figure.savefig(sys.stdout, format="svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
