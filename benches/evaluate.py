#!/usr/bin/env python3
"""Measure `paragodel eval` on a large random model, beside pandas and NumPy.

    cargo build --release && benches/evaluate.py target/release/paragodel

Loading is compared with `pandas.read_csv` on the edge table, and one modality with a `reduceat`
pass over adjacency that is already compressed. The two must agree at every world. Each time is the
least of several runs. pandas and NumPy use one core and are charged only its time, so other load on
the machine counts against paragodel alone, which is timed by the clock. Needs NumPy, pandas and GNU time.
"""

from __future__ import annotations

import argparse
import io
import json
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Degrees = NDArray[np.float64]
RIVAL_RUNS = 3


def write_tables(folder: Path, worlds: int, edges: int, digits: int, prefix: str) -> tuple[Path, Path]:
    """A seeded random model, with its edges in random order. Tables already in `folder` are reused."""
    stem = f"{prefix}{worlds}-{edges}-{digits}"
    edge_file = folder / f"{stem}-edges.csv"
    value_file = folder / f"{stem}-values.csv"
    if value_file.exists():
        return edge_file, value_file
    rng = np.random.default_rng(0)
    scale = 10**digits
    names = np.array([f"{prefix}{n}" for n in range(worlds)], dtype=object)
    degrees = np.array([f"{n / scale:.{digits}f}" for n in range(scale + 1)], dtype=object)

    def write(file: Path, header: str, first: NDArray[np.object_], second: NDArray[np.object_]) -> None:
        third, fourth = degrees[rng.integers(scale + 1, size=(2, len(first)))]
        with file.open("w") as out:
            out.write(header + "\n")
            out.writelines(f"{a},{b},{c},{d}\n" for a, b, c, d in zip(first, second, third, fourth, strict=True))

    pairs = rng.choice(worlds * worlds, size=edges, replace=False)
    write(edge_file, "from,to,plus,minus", names[pairs // worlds], names[pairs % worlds])
    write(value_file, "world,variable,truth,falsity", names, np.full(worlds, "p", dtype=object))
    return edge_file, value_file


def best(runs: int, work: Callable[[], object]) -> float:
    def timed() -> float:
        start = time.process_time()
        work()
        return time.process_time() - start

    return min(timed() for _ in range(runs))


def numpy_box(edges: pd.DataFrame, values: pd.DataFrame) -> Callable[[], tuple[Degrees, Degrees]]:
    """Prepares the adjacency, and returns the pass that gives `[]p` at every world."""
    index = pd.Index(values["world"])
    sources = index.get_indexer(edges["from"])
    order = np.argsort(sources, kind="stable")
    targets = index.get_indexer(edges["to"])[order]
    plus = edges["plus"].to_numpy()[order]
    minus = edges["minus"].to_numpy()[order]
    truth = values["truth"].to_numpy()
    falsity = values["falsity"].to_numpy()
    seeing, starts = np.unique(sources[order], return_index=True)

    def box() -> tuple[Degrees, Degrees]:
        inf = np.ones(len(index))
        sup = np.zeros(len(index))
        seen = truth[targets]
        inf[seeing] = np.minimum.reduceat(np.where(plus <= seen, 1.0, seen), starts)
        sup[seeing] = np.maximum.reduceat(np.minimum(minus, falsity[targets]), starts)
        return inf, sup

    return box


def ours(binary: str, edges: Path, values: Path) -> tuple[dict[str, float], bytes]:
    """One run's own times, its whole time, processor time and peak memory, and its output."""
    tables = ["--edges", str(edges), "--values", str(values)]
    command = ["/usr/bin/time", "-f", "%U %S %M", binary, "eval", "[]p", *tables, "--format", "csv", "--stats"]
    with tempfile.TemporaryFile() as out:
        start = time.perf_counter()
        done = subprocess.run(command, stdout=out, stderr=subprocess.PIPE, text=True, check=True)
        whole = time.perf_counter() - start
        *_, stats, usage = done.stderr.splitlines()
        user, system, kilobytes = map(float, usage.split())
        out.seek(0)
        return json.loads(stats) | {"whole": whole, "cpu": user + system, "peak": kilobytes / 1024}, out.read()


def measure(binary: str, edge_file: Path, value_file: Path, runs: int) -> dict[str, float]:
    results = [ours(binary, edge_file, value_file) for _ in range(runs)]
    figures = {key: min(result[key] for result, _ in results) for key in results[0][0]}
    figures["peak"] = max(result["peak"] for result, _ in results)
    figures["pandas"] = best(RIVAL_RUNS, lambda: pd.read_csv(edge_file))
    box = numpy_box(pd.read_csv(edge_file), pd.read_csv(value_file))
    figures["numpy"] = best(RIVAL_RUNS, box)
    printed = pd.read_csv(io.BytesIO(results[0][1]))
    if not np.allclose(box(), [printed["truth"], printed["falsity"]], rtol=0, atol=1e-12):
        raise SystemExit(f"paragodel and NumPy disagree on {edge_file}")
    return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary")
    parser.add_argument("--worlds", type=int, default=1_000_000)
    parser.add_argument("--edges", type=int, default=10_000_000)
    parser.add_argument("--digits", type=int, nargs="+", default=[1, 6], help="decimal places of the degrees")
    parser.add_argument("--prefix", default="", help="names are numbers, which pandas reads fastest, after this")
    parser.add_argument("--runs", type=int, default=3, help="of paragodel; raise it on a busy machine")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="keep the tables there for the next run")
    args = parser.parse_args()
    print(
        "| Worlds | Edges | Digits | Load | pandas | Ratio | `[]p` | NumPy | Ratio "
        "| Whole run | Its processor time | Peak |"
    )
    print("|---" * 12 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for digits in args.digits:
            for worlds, edges in (args.worlds // 10, args.edges // 10), (args.worlds, args.edges):
                tables = write_tables(args.keep or Path(scratch), worlds, edges, digits, args.prefix)
                f = measure(args.binary, *tables, args.runs)
                load = f["load_seconds"]
                box = f["evaluate_seconds"]
                print(
                    f"| {worlds:,} | {edges:,} | {digits} "
                    f"| {load:.3f} s | {f['pandas']:.3f} s | {load / f['pandas']:.2f} "
                    f"| {box * 1000:.1f} ms | {f['numpy'] * 1000:.1f} ms | {box / f['numpy']:.2f} "
                    f"| {f['whole']:.3f} s | {f['cpu']:.2f} s | {f['peak']:.0f} MB |",
                    flush=True,
                )


if __name__ == "__main__":
    main()
