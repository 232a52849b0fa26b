"""The one way in which a call asks the library about a formula.

A public function hands on its `locals()`, so that its signature is the only list of its keywords.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any, NamedTuple

from . import _native
from ._errors import warn
from ._formula import Formula, formula_text
from ._premises import FormulaLike
from ._problems import Problem

# A model, and its world in question.
Pointed = tuple[_native.Model, str | None]


class Asked(NamedTuple):
    """A problem's name, if it has one, its formula as it was understood, and the reply."""

    name: str | None
    formula: Formula
    reply: _native.Reply


def ask(
    command: str,
    formula: FormulaLike,
    model: Pointed | None = None,
    certificate: bool | Path = False,
    theory: _native.Theory | None = None,
    **keywords: Any,
) -> Asked:
    """Read the formula as the command does, carry the command out, and pass on any warnings.

    A `theory` has the premises of the keywords prepared already.
    """
    if theory is not None:
        del keywords["global_"], keywords["assume"]
    request = _native.Request(command, theory, **keywords)
    name, understood = _read(formula, request, bool(keywords.get("no_warnings")))
    reply = request.answer((understood._inner, name), model, certificate)
    # Those about the formula alone were given when it was read.
    given = understood._inner.warnings()
    warn(warning for warning in reply.warnings() if warning not in given)
    return Asked(name, understood, reply)


def _read(formula: FormulaLike, request: _native.Request, no_warnings: bool) -> tuple[str | None, Formula]:
    if isinstance(formula, Formula):
        return None, formula
    question, logic = request.reading()
    if isinstance(formula, Problem):
        return formula.name, formula.formula(question=question, logic=logic, no_warnings=no_warnings)
    problem = _native.Problem(formula_text(formula))
    inner = problem.formula(question, logic)
    if not no_warnings:
        warn(inner.warnings())
    return problem.name() if problem.is_named() else None, Formula._of(inner)
