"""Frame conditions and premises, as the words that the library takes for them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from numbers import Integral, Number
from pathlib import Path
from typing import Any

from . import _native
from ._errors import InputError
from ._formula import Formula, formula_text
from ._items import is_keyed, is_labelled, one_or_many
from ._problems import Problem, guard_files

FormulaLike = Formula | Problem | str
Frames = str | Iterable[str] | Mapping[str, str | Iterable[str]]
Premises = FormulaLike | Iterable[FormulaLike] | Mapping[str, FormulaLike]

# The keywords that take formulas. `global` is a word of Python's own.
PREMISES = ("global_", "assume", "given")
# A text that can only be a degree or a pair of them, such as `70%` or `(0.7, 0.1)`.
DEGREES = re.compile(r"[\s(]*[\d.][\d\s.,/%)]*")


class _OfProblem(str):
    """The text of a premise, with the problem from which the library takes its name, file and line."""

    problem: _native.Problem | None = None

    def __reduce__(self) -> tuple[object, ...]:
        return str, (str(self),)


def with_premises(keywords: Mapping[str, Any], certificate: Path | None = None) -> dict[str, Any]:
    """A call's keywords, with each that takes a list as a tuple of texts.

    It fails if a premise was read from the file to which the call would write its `certificate`.
    """
    settled = dict(keywords)
    if "frames" in settled:
        settled["frames"] = conditions(settled["frames"])
    if "without" in settled:
        settled["without"] = _optimisations(settled["without"])
    for keyword in PREMISES:
        if keyword in settled:
            premises = _named_premises(settled[keyword], keyword)
            guard_files([settled[keyword], *(premise for _, premise in premises)], certificate)
            settled[keyword] = tuple(_under_name(name, _text(premise, keywords)) for name, premise in premises)
    return settled


def conditions(frames: Any) -> tuple[str, ...]:
    """Frame conditions, which a mapping gives for each agent."""
    if is_labelled(frames):
        raise TypeError("the index of this series may name agents: give `frames` its `to_dict()` or its `tolist()`")
    if not is_keyed(frames):
        return one_or_many(frames, "frames")
    texts = []
    for agent, own in frames.items():
        words = one_or_many(own, "frames")
        if not isinstance(agent, str | Integral) or not all(isinstance(word, str) for word in words):
            raise TypeError(f"`frames` maps agents to conditions, as in {{'ann': 's5'}}, and not {agent!r} to {own!r}")
        texts += [f"{agent}:{word}" for word in words]
    return tuple(texts)


def _optimisations(without: Any) -> str | tuple[str, ...]:
    """One text stays as it is, since the library splits that at its commas."""
    return without if isinstance(without, str) else one_or_many(without, "without")


def _named_premises(given: Any, keyword: str) -> list[tuple[object, Any]]:
    """Each premise with its name, which is `None` unless a mapping gives one."""
    if not is_keyed(given) and not is_labelled(given):
        return [(None, premise) for premise in one_or_many(given, keyword)]
    for name, premise in given.items():
        if _is_degree(premise) or (isinstance(name, Number) and not isinstance(name, Integral)):
            raise InputError(
                f"`{keyword}` maps names to formulas, and not {name!r} to {premise!r}: "
                "to say that `rain` holds to at least 0.7, write the premise `0.7 -> rain`"
            )
    return list(given.items())


def _is_degree(value: object) -> bool:
    if isinstance(value, tuple | list):
        return any(map(_is_degree, value))
    return isinstance(value, Number) or (isinstance(value, str) and DEGREES.fullmatch(value) is not None)


def _under_name(name: object, text: str) -> str:
    """`name: text`, so that the library can judge the name, provided that it reads back as those two."""
    if not isinstance(name, str) or name.isdigit() or name.startswith("@") or _native.Problem(text).is_named():
        return text
    named = _native.Problem(f"{name}: {text}")
    return f"{name}: {text}" if named.is_named() and named.name() == name.strip() else text


def _text(premise: FormulaLike, keywords: Mapping[str, Any]) -> str:
    if isinstance(premise, Problem):
        formula = premise.formula(logic=keywords.get("logic") or "kg2pm", no_warnings=True)
        text = _OfProblem(_text(formula, keywords))
        text.problem = premise._readings.origin
        return text
    if not isinstance(premise, Formula):
        return premise if isinstance(premise, _OfProblem) else formula_text(premise)
    if premise.assumptions:
        raise InputError(
            f"`{premise}` cannot be a premise, as its file gave it frame conditions or premises of its own"
        )
    return str(premise)
