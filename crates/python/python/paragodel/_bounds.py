"""The range of a formula's truth and falsity under premises."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from . import _native
from ._answers import prove, sat
from ._ask import ask
from ._common import Branching, Crisp, Logic, Question, Supports, System, Written, logic_of
from ._degrees import Value, degree_text, fraction, value_of
from ._errors import LimitError
from ._formula import Formula
from ._model import Model
from ._premises import FormulaLike, Frames, Premises, with_premises
from ._why import Why, why_of


@dataclass(frozen=True, kw_only=True)
class End:
    """One end of a `Range`, with its evidence.

    Attributes:
        degree: It is 0, 1, or half of a constant.
        reached: Whether some world has this very degree. If not, worlds come as near as one likes.
        question: `"prove"` or `"sat"`.
        formula: A comparison with the end. It is valid, or unsatisfiable, so nothing passes the end.
        model: A model whose `world` reaches or nears the end.
        value: The value there of the formula whose range this ends.
        why: What it rests on, if that was asked and it says more than that a degree is in [0, 1].
    """

    degree: Fraction
    reached: bool
    question: Question = field(repr=False)
    formula: Formula = field(repr=False)
    model: Model | None = field(repr=False)
    value: Value | None = field(repr=False)
    why: Why | None = field(default=None, repr=False)
    _logic: Logic = field(repr=False, hash=False)

    def certificate(self, *, timeout: float | None = None) -> bytes:
        """The certificate that nothing passes this end, for `check`."""
        decide = prove if self.question == "prove" else sat
        answer = decide(self.formula, **self._logic, certificate=True, no_model=True, no_warnings=True, timeout=timeout)
        if not isinstance(answer.certificate, bytes):
            raise LimitError(answer.reason or answer.note)
        return answer.certificate


@dataclass(frozen=True, kw_only=True)
class Range:
    """The infimum `low` and the supremum `high` of one support. It prints as an interval."""

    low: End
    high: End

    def __str__(self) -> str:
        opening = "[" if self.low.reached else "("
        closing = "]" if self.high.reached else ")"
        return f"{opening}{degree_text(self.low.degree)}, {degree_text(self.high.degree)}{closing}"

    def __repr__(self) -> str:
        return f"<Range {self}>"


@dataclass(frozen=True, kw_only=True)
class Bounds(Written):
    """What `bounds` finds. It prints as the command line's text.

    Attributes:
        name: The name of the `Problem`, if one was asked about.
        formula: The formula as it was understood.
        logic: The keywords that choose the logic, as a `dict`.
        verdict: `"bounded"`, `"unsatisfiable"` if the premises allow no world, or `"unknown"`.
        truth: The range of its truth, if the logic asks about that.
        falsity: The range of its falsity, if the logic asks about that.
        reason: Why the verdict is `"unknown"`.
        why: The premises that clash, if the verdict is `"unsatisfiable"` and that was asked.
        calls: How many questions were put to the engine.
    """

    name: str | None = field(repr=False)
    formula: Formula
    logic: Logic = field(repr=False, hash=False)
    verdict: Literal["bounded", "unsatisfiable", "unknown"]
    truth: Range | None
    falsity: Range | None
    reason: str | None = field(repr=False)
    why: Why | None = field(default=None, repr=False)
    calls: int = field(repr=False, compare=False)
    _text: str = field(repr=False, compare=False)
    _json: str = field(repr=False, compare=False)


def bounds(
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
    no_model: bool = False,
    why: bool = False,
    no_warnings: bool = False,
    timeout: float | None = None,
    jobs: int | None = 1,
    memory: int | None = None,
    model_limit: int = 100_000,
    max_worlds: int = 8,
    without: str | Iterable[str] = (),
) -> Bounds:
    """The exact range of the formula's truth and falsity, over the worlds that the premises allow.

    The keywords are those of `prove`, and `timeout` is for the whole call.

    >>> bounds("wet", global_="rain -> wet", assume="0.7 -> rain").truth
    <Range [7/10, 1]>
    """
    return bounds_of(with_premises(locals()))


def bounds_of(keywords: dict[str, Any], theory: _native.Theory | None = None) -> Bounds:
    """The answer of `bounds`, for keywords whose premises are texts."""
    name, asked, reply = ask("bounds", theory=theory, **keywords)
    line = reply.render("json")
    found = json.loads(line)
    chosen = logic_of(keywords)
    ends = {(shown["support"], shown["end"]): _end(found, shown, asked, chosen) for shown in found.get("evidence", ())}
    ranges = {support: Range(low=ends[support, "low"], high=ends[support, "high"]) for support, _ in ends}
    return Bounds(
        name=name,
        formula=asked,
        logic=chosen,
        verdict=found["verdict"],
        truth=ranges.get("truth"),
        falsity=ranges.get("falsity"),
        reason=found.get("reason"),
        why=why_of(found.get("why")),
        calls=found["calls"],
        _text=reply.render("text"),
        _json=line,
    )


def _end(found: dict[str, Any], shown: dict[str, Any], asked: Formula, logic: Logic) -> End:
    """The end that one item of the JSON's `evidence` is about."""
    interval = found[shown["support"]]
    has_model = "model" in shown
    pointed = json.dumps({"world": shown.get("world"), "model": shown.get("model")})
    return End(
        degree=fraction(interval[shown["end"]]),
        reached=interval[shown["end"] + "_reached"],
        question=shown["question"],
        formula=Formula(shown["formula"], no_warnings=True)._under(asked),
        model=Model(pointed, no_warnings=True) if has_model else None,
        value=value_of(shown["value"]) if has_model else None,
        why=why_of(interval.get("why_" + shown["end"])),
        _logic=logic,
    )
