"""A survey of the laws `A -> B` between strings of prefixes, in three logics, spread over all cores.

Formulas go to the workers, and answers with their countermodels come back, by pickling. Run it as
`python examples/survey.py [LENGTH] [--dask [ADDRESS]]`, where LENGTH is the most prefixes on a side.
"""

import argparse
import itertools
import multiprocessing
from contextlib import ExitStack
from typing import Literal

from paragodel import Answer, Formula, prove

LOGICS: tuple[Literal["k", "kg2", "kg2pm"], ...] = ("k", "kg2", "kg2pm")
# A law takes less time to decide than a task takes to schedule, so each task has many.
LAWS_A_TASK = 50


def sides(length: int) -> list[Formula]:
    strings = (itertools.product(["!", "~", "[]", "<>"], repeat=n) for n in range(length + 1))
    return [Formula("".join(prefixes) + "p") for prefixes in itertools.chain(*strings)]


def in_each_logic(law: Formula) -> list[Answer]:
    return [prove(law, logic=logic, timeout=60) for logic in LOGICS]


def on_a_pool(laws: list[Formula]) -> list[list[Answer]]:
    with multiprocessing.Pool() as pool:
        return pool.map(in_each_logic, laws)


def on_dask(laws: list[Formula], address: str) -> list[list[Answer]]:
    """Use the cluster whose scheduler is at `address`, or else start two workers on this machine."""
    import dask.bag
    from distributed import Client, LocalCluster

    with ExitStack() as stack:
        local = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
        client = stack.enter_context(Client(address or stack.enter_context(LocalCluster(**local))))
        print(f"{len(client.nthreads())} Dask workers")
        return list(dask.bag.from_sequence(laws, partition_size=LAWS_A_TASK).map(in_each_logic).compute())


def main(length: int, dask_address: str | None) -> None:
    laws = [left >> right for left, right in itertools.permutations(sides(length), 2)]
    rows = on_a_pool(laws) if dask_address is None else on_dask(laws, dask_address)

    for logic, answers in zip(LOGICS, zip(*rows, strict=True), strict=True):
        verdicts = [answer.verdict for answer in answers]
        print(f"{logic}: {verdicts.count('valid')} of {len(laws)} valid, {verdicts.count('unknown')} unknown")
    lost = [ours for _, crisp, ours in rows if (crisp.verdict, ours.verdict) == ("valid", "invalid")]
    if lost:
        print(f"\n{len(lost)} laws of KG² fail in KG²±, such as\n{lost[0]}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Survey the laws between strings of prefixes.")
    parser.add_argument("length", type=int, nargs="?", default=3, help="the most prefixes on a side")
    parser.add_argument(
        "--dask", nargs="?", const="", metavar="ADDRESS", help="use a Dask cluster; by default a local one"
    )
    arguments = parser.parse_args()
    main(arguments.length, arguments.dask)
