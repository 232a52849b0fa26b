"""A survey of the laws `A -> B` between strings of prefixes, in three logics, spread over all cores.

Formulas go to the workers, and answers with their countermodels come back, by pickling. Run it as
`python examples/survey.py [LENGTH]`, where LENGTH is the most prefixes on a side.
"""

import itertools
import multiprocessing
import sys
from typing import Literal

from paragodel import Answer, Formula, prove

LOGICS: tuple[Literal["k", "kg2", "kg2pm"], ...] = ("k", "kg2", "kg2pm")


def sides(length: int) -> list[Formula]:
    strings = (itertools.product(["!", "~", "[]", "<>"], repeat=n) for n in range(length + 1))
    return [Formula("".join(prefixes) + "p") for prefixes in itertools.chain(*strings)]


def in_each_logic(law: Formula) -> list[Answer]:
    return [prove(law, logic=logic, timeout=60) for logic in LOGICS]


def main(length: int = 3) -> None:
    laws = [left >> right for left, right in itertools.permutations(sides(length), 2)]
    with multiprocessing.Pool() as pool:
        rows = pool.map(in_each_logic, laws)

    for logic, answers in zip(LOGICS, zip(*rows, strict=True), strict=True):
        verdicts = [answer.verdict for answer in answers]
        print(f"{logic}: {verdicts.count('valid')} of {len(laws)} valid, {verdicts.count('unknown')} unknown")
    lost = [ours for _, crisp, ours in rows if (crisp.verdict, ours.verdict) == ("valid", "invalid")]
    if lost:
        print(f"\n{len(lost)} laws of KG² fail in KG²±, such as\n{lost[0]}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
