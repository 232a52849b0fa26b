"""Formulas.

An operator only notes its operands, and the whole is read when it is first needed. So a
conjunction of many formulas is built in linear time, and nothing recurses on its depth.
"""

from __future__ import annotations

import html
import re
from collections.abc import Callable
from functools import partial

from . import _native
from ._errors import InputError, LimitError, warn

# The reader's own limit. Formulas that share their parts could otherwise outgrow any memory.
LONGEST = 256 << 20
# What Python makes of a LaTeX command in a string that is not raw. `"p -> \top"` has a tab, and
# would be read as `p -> op`.
MANGLED = re.compile(
    "(\alpha|\beta|\bot|\box|\bigg?[lr]?|\neg|\nu|\rho|\right|\rightarrow|\tau|\theta|\to|\top|\triangle"
    "|\bigtriangleup|\vDash|\vee|\var(epsilon|phi|pi|rho|sigma|theta|triangle))(?![A-Za-z])"
)


class Formula:
    """A formula or an entailment, read from ASCII, Unicode or LaTeX. It is immutable.

    `a & b`, `a | b` and `~a` are as in the syntax. `-a` is De Morgan negation `!a`, `a >> b` is
    `a -> b`, and `a - b` is `a -< b`. Python binds `>>` and `-` tighter than `&` and `|`, and
    groups `>>` to the left, so use parentheses. One operand may be a string.

    >>> p = Formula("p")
    >>> q = Formula("q")
    >>> (p & -p).box() >> q.dia()
    Formula('[](p & !p) -> <>q')
    """

    __slots__ = ("_content", "_length")

    def __init__(self, text: str | Formula, *, no_warnings: bool = False) -> None:
        self._content: _native.Formula | tuple[str | Formula, ...]
        self._length: int
        if isinstance(text, Formula):
            self._content = text._content
            self._length = text._length
        else:
            self._content = _native.Formula(formula_text(text))
            self._length = len(text)
            if not no_warnings:
                warn(self._content.warnings())

    @staticmethod
    def _of(content: _native.Formula | tuple[str | Formula, ...]) -> Formula:
        formula = Formula.__new__(Formula)
        formula._content = content
        formula._length = 1
        if isinstance(content, tuple):
            formula._length = sum(len(part) if isinstance(part, str) else part._length for part in content)
            if formula._length > LONGEST:
                raise LimitError("the formula would pass 256 MiB when written out")
        return formula

    @property
    def _inner(self) -> _native.Formula:
        if isinstance(content := self._content, tuple):
            pieces: list[str] = []
            waiting = list(reversed(content))
            while waiting:
                part = waiting.pop()
                if isinstance(part, str):
                    pieces.append(part)
                elif isinstance(inner := part._content, tuple):
                    waiting.extend(reversed(inner))
                else:
                    pieces.append(inner.text())
            self._content = content = _native.Formula("".join(pieces))
        return content

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of its variables, in the order in which they first occur."""
        return tuple(self._inner.variables())

    @property
    def modal_depth(self) -> int:
        """The greatest number of modalities nested in each other."""
        return self._inner.modal_depth()

    def subformulas(self) -> list[Formula]:
        """Its distinct subformulas, each after its operands, with the whole formula last."""
        return [Formula._of(part) for part in self._inner.subformulas()]

    def to_unicode(self) -> str:
        """The formula in Unicode symbols. It reads back as the same formula."""
        return self._inner.unicode()

    def to_latex(self) -> str:
        """The formula for LaTeX's math mode, with the package `amssymb`, and `stmaryrd` for `-<`."""
        return self._inner.latex()

    def box(self) -> Formula:
        """`[]` of this formula."""
        return Formula._of(("[](", self, ")"))

    def dia(self) -> Formula:
        """`<>` of this formula."""
        return Formula._of(("<>(", self, ")"))

    def delta(self) -> Formula:
        """`^` of this formula: the Baaz delta."""
        return Formula._of(("^(", self, ")"))

    def iff(self, other: Formula | str, /) -> Formula:
        """This formula `<->` the other."""
        return _join(self, "<->", other)

    def __invert__(self) -> Formula:
        return Formula._of(("~(", self, ")"))

    def __neg__(self) -> Formula:
        return Formula._of(("!(", self, ")"))

    def __and__(self, other: Formula | str) -> Formula:
        return _join(self, "&", other)

    def __rand__(self, other: str) -> Formula:
        return _join(other, "&", self)

    def __or__(self, other: Formula | str) -> Formula:
        return _join(self, "|", other)

    def __ror__(self, other: str) -> Formula:
        return _join(other, "|", self)

    def __rshift__(self, other: Formula | str) -> Formula:
        return _join(self, "->", other)

    def __rrshift__(self, other: str) -> Formula:
        return _join(other, "->", self)

    def __sub__(self, other: Formula | str) -> Formula:
        return _join(self, "-<", other)

    def __rsub__(self, other: str) -> Formula:
        return _join(other, "-<", self)

    def __bool__(self) -> bool:
        # Otherwise `p and q` would quietly be `q`.
        raise TypeError("a formula is neither true nor false: use &, | and ~, or ask `prove`")

    def __eq__(self, other: object) -> bool:
        return str(self) == str(other) if isinstance(other, Formula) else NotImplemented

    def __hash__(self) -> int:
        return hash(str(self))

    def __str__(self) -> str:
        return self._inner.text()

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def __repr__(self) -> str:
        return f"Formula({str(self)!r})"

    def __reduce__(self) -> tuple[Callable[[str], Formula], tuple[str]]:
        return partial(Formula, no_warnings=True), (str(self),)

    def _repr_html_(self) -> str:
        # Not LaTeX, as MathJax lacks the symbol for co-implication.
        return f'<span style="font: 1.2em math, serif">{html.escape(self.to_unicode())}</span>'


def formula_text(text: object) -> str:
    """The text of a formula, provided that it is one, and that Python has left its LaTeX alone."""
    if not isinstance(text, str):
        raise TypeError(f"expected a formula or a string, not {type(text).__name__}")
    if mangled := MANGLED.search(text):
        raise InputError(
            f"Python took the backslash of {mangled[0]!r} for an escape: write LaTeX in a raw string, "
            "as r'...', or put a space after a tab or line break that is meant"
        )
    return text


def _join(left: Formula | str, symbol: str, right: Formula | str) -> Formula:
    return Formula._of(("(", Formula(left), f") {symbol} (", Formula(right), ")"))
