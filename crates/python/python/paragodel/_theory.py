"""A theory to ask again and again."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import Any

from . import _native
from ._answers import Answer, answer_to
from ._bounds import Bounds, bounds_of
from ._common import Branching, Crisp, Logic, Supports, System, logic_of
from ._premises import FormulaLike, Frames, Premises, with_premises


class Theory:
    """A logic with its frame conditions and premises, prepared once for any number of questions.

    The keywords are those of `prove`, and the limits are for each question. No answer depends on
    those before it, and threads can share a theory.

    >>> theory = Theory(global_=["rain -> wet", "wet -> slippery"])
    >>> theory.prove("rain -> slippery").verdict, theory.prove("wet -> rain").verdict
    ('valid', 'invalid')
    """

    def __init__(
        self,
        *,
        logic: System = "kg2pm",
        crisp: Crisp = False,
        mono: bool = False,
        support: Supports = "both",
        branching: Branching = "finite",
        frames: Frames = (),
        global_: Premises = (),
        assume: Premises = (),
        no_warnings: bool = False,
        timeout: float | None = None,
        jobs: int | None = 1,
        memory: int | None = None,
        model_limit: int = 100_000,
        max_worlds: int = 8,
        without: str | Iterable[str] = (),
    ) -> None:
        self._keywords = with_premises(locals())
        del self._keywords["self"]
        self._inner = _native.Request("prove", **self._keywords).theory()

    @property
    def logic(self) -> Logic:
        """The keywords that ask under this theory, as in `tableau(formula, **theory.logic)`."""
        return logic_of(self._keywords)

    def prove(
        self, formula: FormulaLike, *, why: bool = False, no_model: bool = False, certificate: bool = False
    ) -> Answer:
        """`prove` under this theory."""
        keywords = {**self._keywords, "why": why, "no_model": no_model}
        return answer_to("prove", formula, keywords, certificate=bool(certificate), theory=self._inner)

    def sat(
        self, formula: FormulaLike, *, why: bool = False, no_model: bool = False, certificate: bool = False
    ) -> Answer:
        """`sat` under this theory."""
        keywords = {**self._keywords, "why": why, "no_model": no_model}
        return answer_to("sat", formula, keywords, certificate=bool(certificate), theory=self._inner)

    def bounds(self, formula: FormulaLike, *, why: bool = False, no_model: bool = False) -> Bounds:
        """`bounds` under this theory."""
        return bounds_of({**self._keywords, "formula": formula, "why": why, "no_model": no_model}, self._inner)

    def cancel(self) -> None:
        """End the questions that other threads are asking now, as `"unknown"`. Later ones are answered as usual."""
        self._inner.cancel()

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Theory, **self._keywords), ()
