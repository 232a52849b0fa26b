"""Frame conditions and premises, as the words that the library takes for them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import InputError
from ._formula import Formula, formula_text
from ._problems import Problem

FormulaLike = Formula | Problem | str
Frames = str | Iterable[str]
Premises = FormulaLike | Iterable[FormulaLike]

# The keywords that take formulas. `global` is a word of Python's own.
PREMISES = ("global_", "assume", "given")


def with_premises(keywords: Mapping[str, Any]) -> dict[str, Any]:
    """A call's keywords, with its frame conditions and each kind of premise as a tuple of texts."""
    settled = dict(keywords)
    if "frames" in settled:
        settled["frames"] = tuple(one_or_many(settled["frames"]))
    for keyword in PREMISES:
        if keyword in settled:
            settled[keyword] = tuple(_text(premise, keywords) for premise in one_or_many(settled[keyword]))
    return settled


def one_or_many(given: Any) -> Iterable[Any]:
    """The items of a keyword that takes one, several, or `None`."""
    if given is None:
        return ()
    return (given,) if isinstance(given, str) or not isinstance(given, Iterable) else given


def _text(premise: FormulaLike, keywords: Mapping[str, Any]) -> str:
    if isinstance(premise, Problem):
        premise = premise.formula(logic=keywords.get("logic") or "kg2pm", no_warnings=True)
    if not isinstance(premise, Formula):
        return formula_text(premise)
    if premise.assumptions:
        raise InputError(
            f"`{premise}` cannot be a premise, as its file gave it frame conditions or premises of its own"
        )
    return str(premise)
