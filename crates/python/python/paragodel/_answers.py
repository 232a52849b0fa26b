"""Validity and satisfiability. An answer is plain data, from which the library writes it anew."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from . import _native
from ._ask import Pointed, ask
from ._common import (
    DRAWING_TIME,
    Branching,
    Crisp,
    Format,
    Logic,
    Question,
    Supports,
    System,
    Verdict,
    drawing,
    finish,
    logic_of,
)
from ._degrees import Value, value_of
from ._formula import Formula
from ._model import Model, pointed
from ._premises import FormulaLike, Frames, Premises, with_premises
from ._problems import guard_files
from ._why import Why, why_of


@dataclass(frozen=True, kw_only=True)
class Answer:
    """A verdict with its evidence. It prints as the command line's text.

    Attributes:
        name: The name of the `Problem`, if one was asked about.
        formula: The formula as it was understood.
        question: `"prove"` or `"sat"`.
        logic: The keywords that choose the logic, as a `dict`.
        verdict: `"valid"`, `"invalid"`, `"satisfiable"`, `"unsatisfiable"` or `"unknown"`.
        model: The countermodel or the model, which the evaluator has checked.
        world: The world at which the formula fails, or holds.
        value: The formula's value there.
        fails: The supports on which the countermodel makes the formula fail.
        reason: Why the verdict is `"unknown"`.
        note: Why a model or a certificate that was asked for is missing, how far the search for the
            smallest model went, or that the premises have no model.
        why: What a verdict of `"valid"` or `"unsatisfiable"` rests on, if that was asked.
        certificate: The certificate's bytes, or the path of its file. `check` takes either.
        seconds: How long the search took.
        stats: Where the work went, if that was asked. The keys may change between releases.
    """

    name: str | None = field(repr=False)
    formula: Formula
    question: Question = field(repr=False)
    logic: Logic = field(repr=False, hash=False)
    verdict: Verdict
    model: Model | None = field(repr=False)
    world: str | None = field(repr=False)
    value: Value | None = field(repr=False)
    fails: tuple[Literal["truth", "falsity"], ...] = field(repr=False)
    reason: str | None = field(repr=False)
    note: str | None = field(repr=False)
    why: Why | None = field(default=None, repr=False)
    certificate: bytes | Path | None = field(repr=False)
    seconds: float = field(repr=False, compare=False)
    stats: dict[str, float] | None = field(repr=False, compare=False)
    _on_frame: bool = field(repr=False)
    _warnings: tuple[str, ...] = field(default=(), repr=False, compare=False)

    def render(
        self,
        format: Format | Literal["szs"] = "text",
        *,
        document: bool = False,
        all_edges: bool = False,
        timeout: float | None = None,
    ) -> str:
        """What the command line prints with `--format`, `--document` and `--all-edges`.

        A model that is too large to draw gives way to a note.
        """
        kept = {
            "name": self.name,
            "formula": self.formula._inner,
            "warnings": self._warnings,
            "question": self.question,
            "on_frame": self._on_frame,
            "verdict": self.verdict,
            "evidence": self.model and (self.model._inner, self.world),
            "remark": self.reason or self.note,
            "why": self.why and self.why._json,
            "certificate": self.certificate if isinstance(self.certificate, Path) else None,
            "seconds": self.seconds,
        }
        request = _native.Request("prove", **self.logic, all_edges=all_edges, timeout=timeout)
        written = _native.render_answer(kept, format, request)
        if format.lower() == "json" and self.stats:
            written = json.dumps({**json.loads(written), "stats": self.stats}, ensure_ascii=False) + "\n"
        return finish(written, format, document)

    def __bool__(self) -> bool:
        # Otherwise `if prove(formula):` would pass for every formula.
        raise TypeError("an answer is neither true nor false: compare its `verdict`")

    def __str__(self) -> str:
        return self.render().rstrip("\n")

    def _repr_svg_(self) -> str | None:
        return drawing(lambda: self.render("svg", timeout=DRAWING_TIME))


def prove(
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
    smallest: bool = False,
    no_warnings: bool = False,
    certificate: bool | str | os.PathLike[str] = False,
    stats: bool = False,
    timeout: float | None = None,
    jobs: int | None = 1,
    memory: int | None = None,
    model_limit: int = 100_000,
    max_worlds: int = 8,
    without: str | Iterable[str] = (),
) -> Answer:
    """Is the formula's value (1, 0) at every world of every model?

    The verdict is `"valid"`, `"invalid"` with a countermodel, or `"unknown"` at a limit.

    Args:
        formula: A `Formula`, a `Problem`, or a string in ASCII, Unicode or LaTeX.
        logic: KG²±, KG² (crisp, one relation), KbiG (truth and R⁺ only), classical K, or a classical
            system such as `"s4"`.
        crisp: Both relations, or the one named, take only 0 and 1.
        mono: R⁺ = R⁻.
        support: Ask only for truth 1, only for falsity 0, or for both.
        branching: How many successors a world may have.
        frames: Frame conditions: a list such as `"reflexive+,transitive"` or `"ann:kd45"`, or several,
            or a mapping from agents to theirs.
        global_: A premise that holds at every world, or several, or a mapping from names to them.
        assume: A premise that holds at the world in question, or several, or such a mapping.
        no_model: Give the verdict only.
        why: Say which premises and frame properties the verdict rests on.
        smallest: Give a plain model with the fewest worlds.
        no_warnings: Give no `InputWarning` about input that looks like a slip.
        certificate: A path to write a certificate to, or `True` to have its bytes in the answer.
        stats: Say where the work went.
        timeout: The most seconds for the search.
        jobs: The most threads, or `None` for all cores. With 1, a search repeats exactly.
        memory: The most megabytes for the search.
        model_limit: Leave out a model with more worlds than this. The verdict stands.
        max_worlds: The most worlds that a search for a plain model tries.
        without: Optimisations to turn off. Verdicts do not depend on them.

    >>> answer = prove("p & !p -> q")
    >>> answer.verdict, answer.world
    ('invalid', 'w0')
    """
    return _answer("prove", **locals())


def sat(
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
    smallest: bool = False,
    no_warnings: bool = False,
    certificate: bool | str | os.PathLike[str] = False,
    stats: bool = False,
    timeout: float | None = None,
    jobs: int | None = 1,
    memory: int | None = None,
    model_limit: int = 100_000,
    max_worlds: int = 8,
    without: str | Iterable[str] = (),
) -> Answer:
    """Is the formula's value (1, 0) at some world of some model?

    The verdict is `"satisfiable"` with a model, `"unsatisfiable"`, or `"unknown"` at a limit.
    The keywords are those of `prove`.

    >>> sat("<>p & []~p").verdict
    'unsatisfiable'
    """
    return _answer("sat", **locals())


def frame(
    formula: FormulaLike,
    model: Model,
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
    no_warnings: bool = False,
    timeout: float | None = None,
    memory: int | None = None,
) -> Answer:
    """Is the formula valid on the frame of this model, whatever the values of the variables?

    If not, the answer's model is the same frame with a refuting valuation. The keywords are as
    for `prove`.

    >>> frame("^[]p -> []^p", Model("a -> b: R+ = 1/2")).world
    'a'
    """
    return _answer("frame", **locals())


def _answer(
    command: Literal["prove", "sat", "frame"],
    formula: FormulaLike,
    model: Model | None = None,
    certificate: bool | str | os.PathLike[str] = False,
    **keywords: Any,
) -> Answer:
    path = None if certificate is None or isinstance(certificate, bool) else Path(certificate)
    guard_files([formula], path)
    frame = pointed(model) if command == "frame" else None
    return answer_to(command, formula, with_premises(keywords, path), frame, path or bool(certificate))


def answer_to(
    command: str,
    formula: FormulaLike,
    keywords: dict[str, Any],
    frame: Pointed | None = None,
    certificate: bool | Path = False,
    theory: _native.Theory | None = None,
) -> Answer:
    """The answer of `prove`, `sat` or `frame`, for keywords whose premises are texts."""
    asked = ask(command, formula, frame, certificate, theory, **keywords)
    found = asked.reply.answer()
    has_why = keywords.get("why") and found["verdict"] in ("valid", "unsatisfiable")
    times = {f"{phase}_seconds": seconds for phase, seconds in found["times"].items()}
    return Answer(
        name=asked.name,
        formula=asked.formula,
        question="sat" if command == "sat" else "prove",
        logic=logic_of(keywords),
        verdict=found["verdict"],
        model=found["model"] and Model._of(found["model"], found["world"]),
        world=found["world"],
        value=found["value"] and value_of(found["value"]),
        fails=tuple(found["fails"]),
        reason=found["reason"],
        note=found["note"],
        why=why_of(json.loads(asked.reply.render("json"))["why"]) if has_why else None,
        certificate=certificate if isinstance(certificate, Path) and found["saved"] else found["certificate"],
        seconds=found["seconds"],
        stats={**found["counts"], **times} or None,
        _on_frame=command == "frame",
        _warnings=tuple(asked.reply.warnings()),
    )
