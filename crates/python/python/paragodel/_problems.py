"""Files of formulas."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import get_args

from . import _native
from ._common import Family, Memo, Question, Source, System, readable
from ._errors import warn
from ._formula import Formula

# What the reading of a problem depends on, each as "question logic".
READINGS = [f"{question} {logic}" for question in get_args(Question) for logic in get_args(Family)]


@dataclass(frozen=True, eq=False, kw_only=True)
class Problem:
    """One problem of a file. It goes wherever a formula does, and gives the answer its name.

    `name` is its own name, or else its line number. It is parsed when it is used, so that a
    mistake in one problem does not hide the others.
    """

    name: str
    # For each of the `READINGS`, the formula and the warnings about it.
    _readings: Memo[tuple[Formula, tuple[str, ...]]] = field(repr=False)

    def formula(self, *, question: Question = "prove", logic: System = "kg2pm", no_warnings: bool = False) -> Formula:
        """Its formula, which keeps the frame conditions and premises that the file gives it.

        It raises `ParseError` for a mistake, or if its format forbids `question`.
        """
        _, family = _native.Request("prove", logic=logic).reading()
        formula, warnings = self._readings(f"{question} {family}".lower())
        if not no_warnings:
            warn(warnings)
        return formula


def read_problems(source: Source) -> list[Problem]:
    """The problems of a file: one a line, or in LWB, InToHyLo, KSP, TPTP or DIMACS format.

    `source` is a path, the file's bytes, or an open file.
    """

    def problem(inner: _native.Problem) -> Problem:
        def read(reading: str) -> tuple[Formula, tuple[str, ...]]:
            formula = inner.formula(*reading.split())
            return Formula._of(formula), tuple(formula.warnings())

        readings = Memo(read, READINGS)
        readings.origin = inner
        return Problem(name=inner.name(), _readings=readings)

    return [problem(inner) for inner in _native.read_problems(readable(source))]
