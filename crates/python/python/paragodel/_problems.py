"""Files of formulas, and formulas from formulas."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from . import _native
from ._common import Memo, Question, Source, readable
from ._formula import Formula


@dataclass(frozen=True, eq=False, kw_only=True)
class Problem:
    """One problem of a file. It goes wherever a formula does, and gives the answer its name.

    `name` is its own name, or else its line number. It is parsed when it is used, so that a
    mistake in one problem does not hide the others.
    """

    name: str
    _formulas: Memo[Formula] = field(repr=False)

    def formula(self, *, question: Question = "prove") -> Formula:
        """Its formula. It raises `ParseError` for a mistake, or if its format forbids `question`."""
        return self._formulas(question)


FormulaLike = Formula | Problem | str


def posed(formula: FormulaLike, question: Question = "prove") -> tuple[str | None, Formula]:
    """The name, if there is one, and the formula."""
    if isinstance(formula, Problem):
        return formula.name, formula.formula(question=question)
    return None, Formula(formula)


def read_problems(source: Source) -> list[Problem]:
    """The problems of a file: one a line, or in LWB, InToHyLo, KSP or TPTP format.

    `source` is a path, the file's bytes, or an open file.
    """

    def problem(inner: _native.Problem) -> Problem:
        formulas = Memo(lambda question: Formula._of(inner.formula(question)), ("prove", "sat"))
        return Problem(name=inner.name(), _formulas=formulas)

    return [problem(inner) for inner in _native.read_problems(readable(source))]


def translate(
    translation: Literal["nabla", "triangle", "sat-to-valid", "valid-to-sat"],
    formula: FormulaLike,
    *,
    timeout: float | None = None,
) -> Formula:
    """Apply one of the paper's reductions.

    A formula is valid in K just when its `nabla` is valid with `support="truth"`, and just when
    its `triangle` is valid with `support="falsity"`. It is satisfiable just when its
    `sat-to-valid` is not valid, and not valid just when its `valid-to-sat` is satisfiable.

    >>> translate("nabla", "[]p")
    Formula('~~[]~~p')
    """
    _, source = posed(formula, "sat" if translation == "sat-to-valid" else "prove")
    return Formula._of(_native.translate(translation, source._inner, _native.Options(timeout=timeout)))
