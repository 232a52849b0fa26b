"""Formulas.

An operator only notes its operands, and the whole is read when it is first needed. So a
conjunction of many formulas is built in linear time, and nothing recurses on its depth.
"""

from __future__ import annotations

import html
import re
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any

from . import _native
from ._degrees import Degree, degree_text
from ._errors import InputError, LimitError, warn
from ._rows import Kept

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
    groups `>>` to the left, so use parentheses. One operand may be a string, or a number for
    a constant.

    A formula from a problem file keeps the file's frame conditions and premises, and so does one
    that operators make of it. See `assumptions`.

    >>> p = Formula("p")
    >>> q = Formula("q")
    >>> (p & -p).box() >> q.dia()
    Formula('[](p & !p) -> <>q')
    >>> 0.7 >> p.box("ann")
    Formula('7/10 -> [ann]p')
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
            sources: list[Kept] = []
            waiting = list(reversed(content))
            while waiting:
                part = waiting.pop()
                if isinstance(part, str):
                    pieces.append(part)
                elif isinstance(inner := part._content, tuple):
                    waiting.extend(reversed(inner))
                else:
                    pieces.append(inner.text())
                    if (source := inner.source()) and source not in sources:
                        sources.append(source)
            self._content = content = _kept(_native.Formula("".join(pieces)), sources)
        return content

    def _under(self, other: Formula) -> Formula:
        """This formula, keeping what the file of the other said of frames and premises."""
        source = other._inner.source()
        return Formula._of(_kept(self._inner, [source] if source else []))

    @staticmethod
    def constant(truth: Degree, falsity: Degree | None = None) -> Formula:
        """The constant with this value. By default its falsity is 1 − `truth`.

        >>> Formula.constant(0.7, "20%")
        Formula('(7/10, 1/5)')
        """
        halves = [_degree(truth), _degree(truth if falsity is None else falsity)]
        # Only degrees are read in a pair, so this refuses any other text.
        pair = _native.Formula(f"({halves[0]}, {halves[1]})")
        return Formula._of(_native.Formula(halves[0]) if falsity is None else pair)

    @property
    def assumptions(self) -> str:
        """The frame conditions and premises that its file gave it, as flags. It is `""` for none.

        They are not printed, but every question about the formula obeys or refuses them.
        """
        return self._inner.assumptions()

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

    def box(self, agent: str | int = "") -> Formula:
        """`[]` of this formula, or that of an agent."""
        return Formula._of((f"[{_agent(agent)}](", self, ")"))

    def dia(self, agent: str | int = "") -> Formula:
        """`<>` of this formula, or that of an agent."""
        return Formula._of((f"<{_agent(agent)}>(", self, ")"))

    def delta(self) -> Formula:
        """`^` of this formula: the Baaz delta."""
        return Formula._of(("^(", self, ")"))

    def iff(self, other: Formula | Degree, /) -> Formula:
        """This formula `<->` the other."""
        return _join(self, "<->", other)

    def __invert__(self) -> Formula:
        return Formula._of(("~(", self, ")"))

    def __neg__(self) -> Formula:
        return Formula._of(("!(", self, ")"))

    def __and__(self, other: Formula | Degree) -> Formula:
        return _join(self, "&", other)

    def __rand__(self, other: Degree) -> Formula:
        return _join(other, "&", self)

    def __or__(self, other: Formula | Degree) -> Formula:
        return _join(self, "|", other)

    def __ror__(self, other: Degree) -> Formula:
        return _join(other, "|", self)

    def __rshift__(self, other: Formula | Degree) -> Formula:
        return _join(self, "->", other)

    def __rrshift__(self, other: Degree) -> Formula:
        return _join(other, "->", self)

    def __sub__(self, other: Formula | Degree) -> Formula:
        return _join(self, "-<", other)

    def __rsub__(self, other: Degree) -> Formula:
        return _join(other, "-<", self)

    def __bool__(self) -> bool:
        # Otherwise `p and q` would quietly be `q`.
        raise TypeError("a formula is neither true nor false: use &, | and ~, or ask `prove`")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Formula):
            return NotImplemented
        return str(self) == str(other) and self.assumptions == other.assumptions

    def __hash__(self) -> int:
        return hash(str(self))

    def __str__(self) -> str:
        return self._inner.text()

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def __repr__(self) -> str:
        return f"Formula({str(self)!r})"

    def __reduce__(self) -> tuple[Callable[..., Formula], tuple[Any, ...]]:
        if source := self._inner.source():
            return _restored, (str(self), source)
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


def _restored(text: str, source: Kept) -> Formula:
    """What a pickle calls for a formula that keeps something of its problem."""
    # Older pickles end before the axioms.
    whole = (*source[:5], source[5] if len(source) > 5 else None)
    return Formula._of(_native.Formula(text).with_source(whole))


def _kept(whole: _native.Formula, sources: list[Kept]) -> _native.Formula:
    """A formula under all the frame conditions and premises of its parts, which have these sources."""
    if not sources:
        return whole
    frames = [text for source in sources for text in source[0]]
    global_ = [text for source in sources for text in source[1]]
    assume = [text for source in sources for text in source[2]]
    aliases = {source[3] for source in sources if source[3] is not None}
    alias = aliases.pop() if len(aliases) == 1 else None
    axioms = " & ".join(f"({source[5]})" for source in sources if source[5])
    return whole.with_source((frames, global_, assume, alias, None, axioms or None))


@lru_cache(maxsize=1 << 10, typed=True)
def _agent(agent: str | int) -> str:
    if isinstance(agent, bool) or not isinstance(agent, str | int):
        raise TypeError(f"expected a name or a number for an agent, not {type(agent).__name__}")
    name = str(agent)
    if re.search(r"[][<>()#\s]", name) or _native.Formula(f"[{name}]0").variables():
        raise InputError(f"{name!r} is no agent: an agent is one name or number")
    return name


def _degree(degree: Degree) -> str:
    is_inexact = isinstance(degree, float | Decimal) and Decimal(str(degree)).is_finite()
    return degree_text(Fraction(str(degree)) if is_inexact else degree)


def _operand(operand: Formula | Degree) -> Formula:
    if isinstance(operand, Formula | str):
        return Formula(operand)
    if isinstance(operand, bool) or not isinstance(operand, Fraction | int | float | Decimal):
        raise TypeError(f"expected a formula, a string or a number, not {type(operand).__name__}")
    return Formula.constant(operand)


def _join(left: Formula | Degree, symbol: str, right: Formula | Degree) -> Formula:
    return Formula._of(("(", _operand(left), f") {symbol} (", _operand(right), ")"))
