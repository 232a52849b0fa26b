"""Files of formulas."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import get_args

from . import _native
from ._common import Family, Memo, Question, Source, System, readable
from ._errors import InputError, warn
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
    # The file that it was read from, if it has a path.
    _file: str | None = field(default=None, repr=False)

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
    file = _path_of(source)

    def problem(inner: _native.Problem) -> Problem:
        def read(reading: str) -> tuple[Formula, tuple[str, ...]]:
            formula = inner.formula(*reading.split())
            return Formula._of(formula), tuple(formula.warnings())

        readings = Memo(read, READINGS)
        readings.origin = inner
        return Problem(name=inner.name(), _readings=readings, _file=file)

    return [problem(inner) for inner in _native.read_problems(readable(source))]


def guard_files(inputs: Iterable[object], certificate: Path | None) -> None:
    """Refuse to write a certificate over the file of any of these that is a `Problem` or an open file."""
    if certificate is None or not certificate.exists():
        return
    files = {given._file if isinstance(given, Problem) else _path_of_open(given) for given in inputs}
    for file in files:
        if file is not None and os.path.exists(file) and certificate.samefile(file):
            raise InputError(f"the certificate {certificate} would overwrite the input {file}")


def _path_of(source: Source) -> str | None:
    """The path stays right if the working directory changes."""
    return os.path.abspath(source) if isinstance(source, str | os.PathLike) else _path_of_open(source)


def _path_of_open(file: object) -> str | None:
    name = getattr(file, "name", None) if hasattr(file, "read") else None
    return os.path.abspath(name) if isinstance(name, str | os.PathLike) else None
