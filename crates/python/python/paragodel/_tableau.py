"""A proof to read."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from ._ask import ask
from ._common import Branching, Crisp, Logic, Memo, Supports, System, Verdict, drawing, finish, logic_of
from ._degrees import Value, value_of
from ._formula import Formula
from ._model import Model
from ._premises import FormulaLike, Frames, Premises, with_premises


@dataclass(frozen=True, kw_only=True)
class Tableau:
    """A proof to read, or a failed one with its countermodel. It prints as the command line's text.

    Attributes:
        name: The name of the `Problem`, if one was asked about.
        formula: The formula as it was understood.
        logic: The keywords that choose the logic, as a `dict`.
        verdict: `"valid"`, `"invalid"` or `"unknown"`.
        model: A model at whose `world` the formula fails: that of the first open branch, or where no
            branch could be finished, that of `prove`.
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
    frames: Frames = (),
    global_: Premises = (),
    assume: Premises = (),
    full: bool = False,
    no_warnings: bool = False,
    max_lines: int = 10_000,
    timeout: float | None = None,
    memory: int | None = None,
) -> Tableau:
    """Build the paper's constraint tableau for a formula, or in a classical logic the textbooks'.

    `full` shows every conclusion of a rule, also those that no closure uses. Past `max_lines`,
    `timeout` or `memory` the verdict is `"unknown"`. The other keywords are as for `prove`. In a
    graded logic the calculus has only finite branching.

    >>> tableau("<><>p -> <>p", logic="s4").verdict
    'valid'
    """
    keywords = with_premises(locals())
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
