"""Correspondence, definability and translation. The results' fields are those of the command line's JSON."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any, Literal

from . import _native
from ._ask import ask
from ._common import Branching, Crisp, Logic, Supports, System, Written, logic_of
from ._degrees import Value, value_of
from ._errors import InputError
from ._formula import Formula
from ._model import Model, pointed, world_in
from ._premises import FormulaLike, Frames, Premises, with_premises


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """How a property of frames compares with a formula's validity.

    Attributes:
        property: Its name, as `correspond` takes it.
        description: The property in words.
        valid_without: How many frames lack it, though the formula is valid on them.
        invalid_with: How many frames have it, though the formula is not valid on them.
        example: The smallest frame that tells the two apart, if any does. If the formula is not
            valid on it, it has a refuting valuation, and its `world` is where the formula fails.
    """

    property: str
    description: str
    valid_without: int
    invalid_with: int
    example: Model | None


@dataclass(frozen=True, kw_only=True)
class Correspondence(Written):
    """What `correspond` finds. It is evidence up to the bound, and no proof.

    Attributes:
        name: The name of the `Problem`, if one was asked about.
        formula: The formula as it was understood.
        logic: The keywords that choose the logic, as a `dict`.
        verdict: `"corresponds"`, `"differs"`, `"always"`, `"never"` or `"unknown"`.
        matches: The properties that hold of just the frames on which the formula is valid.
        comparisons: The property asked about, or else those that match, or else the nearest.
        worlds: The most worlds up to which every frame was looked at.
        degrees: How many degrees an edge could have.
        frames: How many frames those are, up to isomorphism.
        valid: On how many of them the formula is valid.
        reason: Why the verdict is `"unknown"`.
    """

    name: str | None = field(repr=False)
    formula: Formula
    logic: Logic = field(repr=False, hash=False)
    verdict: Literal["corresponds", "differs", "always", "never", "unknown"]
    matches: tuple[str, ...]
    comparisons: tuple[Comparison, ...] = field(repr=False)
    worlds: int = field(repr=False)
    degrees: int = field(repr=False)
    frames: int = field(repr=False)
    valid: int = field(repr=False)
    reason: str | None = field(repr=False)
    _text: str = field(repr=False, compare=False)
    _json: str = field(repr=False, compare=False)


def correspond(
    formula: FormulaLike,
    *,
    worlds: int = 2,
    degrees: int = 3,
    property: str | None = None,
    given: Premises = (),
    logic: System = "kg2pm",
    crisp: Crisp = False,
    mono: bool = False,
    support: Supports = "both",
    branching: Branching = "finite",
    frames: Frames = (),
    no_warnings: bool = False,
    max_frames: int = 100_000_000,
    jobs: int | None = 1,
    timeout: float | None = None,
) -> Correspondence:
    """Go through all small frames, and find the named properties that a formula defines on them.

    The frames have up to `worlds` worlds, and edges of `degrees` degrees, counting 0 and 1. More
    than `max_frames` of them raise `LimitError` at once. `property`, such as `"reflexive+ & mono"`,
    is the only one to compare with. `given` keeps only the frames on which those formulas are valid,
    so that a frame which refutes this one shows it independent. The other keywords are as for `prove`.

    >>> correspond("[]p <-> !<>!p").matches
    ('mono',)
    """
    keywords = with_premises(locals())
    name, asked, reply = ask("correspond", **keywords)
    line = reply.render("json")
    found = json.loads(line)
    return Correspondence(
        name=name,
        formula=asked,
        logic=logic_of(keywords),
        matches=tuple(found["matches"]),
        comparisons=tuple(map(_comparison, found["comparisons"], reply.examples())),
        reason=found.get("reason"),
        _text=reply.render("text"),
        _json=line,
        **{key: found[key] for key in ("verdict", "worlds", "degrees", "frames", "valid")},
    )


def _comparison(found: dict[str, Any], example: _native.Model | None) -> Comparison:
    return Comparison(
        example=example and Model._of(example, found["example"].get("world")),
        **{key: found[key] for key in ("property", "description", "valid_without", "invalid_with")},
    )


@dataclass(frozen=True, kw_only=True)
class Definition(Written):
    """What `define` finds.

    Attributes:
        name: The name of the `Problem`, if one was asked about.
        formula: The formula as it was understood.
        verdict: `"definable"`, `"undefinable"` or `"unknown"`.
        definition: A shortest formula of the fragment with the same value, if there is one.
        world: The world at which the values are compared.
        value: The formula's value there.
        reason: Why the verdict is `"unknown"`.
    """

    name: str | None = field(repr=False)
    formula: Formula
    verdict: Literal["definable", "undefinable", "unknown"]
    definition: Formula | None
    world: str = field(repr=False)
    value: Value = field(repr=False)
    reason: str | None = field(repr=False)
    _text: str = field(repr=False, compare=False)
    _json: str = field(repr=False, compare=False)


def define(
    formula: FormulaLike,
    model: Model,
    *,
    without: Literal["box", "dia"],
    world: str | None = None,
    no_warnings: bool = False,
    timeout: float | None = None,
) -> Definition:
    """Find a formula `without` one modality that has the same value at a world, or show there is none.

    `world` is by default the model's world in question. With no `timeout`, the search gives up
    after some seconds' worth of work.
    """
    inner, in_question = pointed(model)
    at = in_question if world is None else world_in(model, world)
    if at is None:
        raise InputError("say which world with `world=`")
    name, asked, reply = ask("define", formula, (inner, at), without=without, no_warnings=no_warnings, timeout=timeout)
    definition = reply.formula()
    line = reply.render("json")
    found = json.loads(line)
    return Definition(
        name=name,
        formula=asked,
        verdict=found["verdict"],
        definition=definition and Formula._of(definition),
        world=at,
        value=value_of(found["value"]),
        reason=found.get("reason"),
        _text=reply.render("text"),
        _json=line,
    )


def translate(
    translation: Literal["nabla", "triangle", "sat-to-valid", "valid-to-sat"],
    formula: FormulaLike,
    *,
    no_warnings: bool = False,
    timeout: float | None = None,
) -> Formula:
    """Apply one of the paper's reductions.

    A formula is valid in K just when its `nabla` is valid with `support="truth"`, and just when
    its `triangle` is valid with `support="falsity"`. It is satisfiable just when its
    `sat-to-valid` is not valid, and not valid just when its `valid-to-sat` is satisfiable.

    >>> translate("nabla", "[]p")
    Formula('~~[]~~p')
    """
    translated = ask("translate", **locals()).reply.formula()
    assert translated is not None
    return Formula._of(translated)
