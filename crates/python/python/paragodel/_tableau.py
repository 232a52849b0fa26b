"""The paper's constraint tableau."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from ._ask import ask
from ._common import Branching, Crisp, Logic, Memo, Supports, System, Verdict, drawing, finish, logic_of
from ._degrees import Value, value_of
from ._formula import Formula
from ._model import Model
from ._premises import FormulaLike


@dataclass(frozen=True, kw_only=True)
class Tableau:
    """A proof to read, or a failed one with its countermodel. It prints as the command line's text.

    Attributes:
        name: The name of the `Problem`, if one was asked about.
        formula: The formula as it was understood.
        logic: The keywords that choose the logic, as a `dict`.
        verdict: `"valid"`, `"invalid"` or `"unknown"`.
        model: The model of the first open branch. The formula fails at its `world`.
        value: The formula's value there.
        reason: Why the verdict is `"unknown"`.
        lines: The number of lines in all trees.
    """

    name: str | None = field(repr=False)
    formula: Formula
    logic: Logic = field(repr=False, hash=False)
    verdict: Verdict
    model: Model | None = field(repr=False)
    value: Value | None = field(repr=False)
    reason: str | None = field(repr=False)
    lines: int
    _pages: Memo[str] = field(repr=False, compare=False)

    def render(self, format: Literal["text", "json", "latex", "svg"] = "text", *, document: bool = False) -> str:
        """What the command line prints with `--format` and `--document`."""
        return finish(self._pages(format.lower()), format, document)

    def __bool__(self) -> bool:
        raise TypeError("a tableau is neither true nor false: compare its `verdict`")

    def __str__(self) -> str:
        return self.render().rstrip("\n")

    def _repr_svg_(self) -> str | None:
        return drawing(lambda: self.render("svg"))


def tableau(
    formula: FormulaLike,
    *,
    logic: System = "kg2pm",
    crisp: Crisp = False,
    mono: bool = False,
    support: Supports = "both",
    branching: Branching = "finite",
    full: bool = False,
    no_warnings: bool = False,
    max_lines: int = 10_000,
    timeout: float | None = None,
) -> Tableau:
    """Build the constraint tableau for a formula. The calculus has only finite branching.

    `full` keeps the lines that no closure uses. Past `max_lines` or `timeout` the verdict is
    `"unknown"`. The other keywords are as for `prove`.

    >>> tableau("(p -> q) | (q -> p)").verdict
    'valid'
    """
    keywords = dict(locals())
    asked = ask("tableau", **keywords)
    verdict, reason, model, value, lines = asked.reply.tableau()
    return Tableau(
        name=asked.name,
        formula=asked.formula,
        logic=logic_of(keywords),
        verdict=verdict,
        model=model and Model._of(model, "w0"),
        value=value and value_of(value),
        reason=reason,
        lines=lines,
        _pages=Memo(asked.reply.render, ("text", "json", "latex", "svg")),
    )
