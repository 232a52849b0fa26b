"""Random formulas, and rewritten copies to compare them with.

The order of the random draws fixes the problems, and with them the verdicts in expected.tsv.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from random import Random

from formulas import Formula

LEAVES = ("var", "0", "1")
BINARY = ("and", "or", "imp", "coimp")
# The modalities stand twice, so that they are drawn twice as often.
UNARY = ("neg", "not", "delta", "box", "dia", "box", "dia")
DUAL = {"box": "dia", "dia": "box"}

# Constants are rare, as they let a simplifier remove what stands around them.
VARIABLE_SHARE = 0.95
# A little under half, so that formulas are both deep and wide.
UNARY_SHARE = 0.45
# How many subformulas are rewritten: enough to hide the likeness, and few enough to keep some of it.
NEAR_SHARE = 0.35
TWIN_SHARE = 0.4


def random_formula(rng: Random, size: int, unary: Sequence[str] = UNARY) -> Formula:
    """A formula of `size` symbols in p, q and r."""
    if size <= 1:
        return ("var", rng.choice("pqr")) if rng.random() < VARIABLE_SHARE else (rng.choice("01"),)
    if size == 2 or rng.random() < UNARY_SHARE:
        return (rng.choice(unary), random_formula(rng, size - 1, unary))
    left = rng.randint(1, size - 2)
    return (rng.choice(BINARY), random_formula(rng, left, unary), random_formula(rng, size - 1 - left, unary))


def modal_steps(modality: str, operand: Formula) -> Iterator[Formula]:
    """Ways to move a modality into its operand."""
    dual = DUAL[modality]
    yield ("neg", (dual, ("neg", operand)))
    match operand:
        case ("and" | "or" as connective, a, b):
            yield (connective, (modality, a), (modality, b))
            yield (connective, (modality, a), (dual, b))
        case ("imp" | "coimp" as connective, a, b):
            for left in (modality, dual):
                for right in (modality, dual):
                    yield (connective, (left, a), (right, b))
        case ("delta", a):
            yield ("delta", (modality, a))
        case ("not", ("not", a)):
            yield ("not", ("not", (modality, a)))
        case ("not", a):
            yield ("not", (dual, a))


def near_steps(formula: Formula) -> Iterator[Formula]:
    """Rewritings at the root, some of which keep the value in only some logics of the family."""
    match formula:
        case ("box" | "dia" as modality, a):
            yield from modal_steps(modality, a)
        case ("and", a, b):
            yield ("and", a, ("imp", a, b))
        case ("or", a, b):
            yield ("and", ("imp", ("imp", a, b), b), ("imp", ("imp", b, a), a))
        case ("imp", a, b):
            yield ("or", ("delta", ("imp", a, b)), b)
        case ("coimp", a, b):
            yield ("neg", ("imp", ("neg", b), ("neg", a)))
        case ("not", ("box" | "dia" as modality, a)):
            yield (DUAL[modality], ("not", a))
        case ("delta", ("box" | "dia" as modality, a)):
            yield (modality, ("delta", a))


def near_copy(rng: Random, formula: Formula) -> Formula:
    if formula[0] in LEAVES:
        return formula
    formula = (formula[0], *(near_copy(rng, operand) for operand in formula[1:]))
    steps = list(near_steps(formula))
    return rng.choice(steps) if steps and rng.random() < NEAR_SHARE else formula


def nearly_valid(rng: Random, size: int) -> Formula:
    """An implication between a formula and a near copy, whose verdict is hard to guess."""
    while True:
        formula = random_formula(rng, size)
        copy = near_copy(rng, formula)
        if copy != formula:
            return ("imp", formula, copy) if rng.random() < 0.5 else ("imp", copy, formula)


def twin(rng: Random, formula: Formula, duality: bool) -> Formula:
    """A formula with the same value in every model, or with `duality` in every mono-relational one."""
    if formula[0] in LEAVES:
        return formula
    formula = (formula[0], *(twin(rng, operand, duality) for operand in formula[1:]))
    if rng.random() > TWIN_SHARE:
        return formula
    match formula:
        case ("box", ("and" as connective, a, b)) | ("dia", ("or" as connective, a, b)):
            return (connective, (formula[0], a), (formula[0], b))
        case ("box" | "dia" as modality, a) if duality:
            return ("neg", (DUAL[modality], ("neg", a)))
        case ("and", a, b) if a[0] == "var":
            return ("and", a, ("imp", a, b))
        case ("or", a, b) if b[0] == "var":
            return ("or", b, ("coimp", a, b))
        case ("imp", a, b) if b[0] == "var":
            return ("or", ("delta", ("imp", a, b)), b)
        case ("imp", a, ("imp", b, c)):
            return ("imp", ("and", a, b), c)
        case ("coimp", ("coimp", a, b), c):
            return ("coimp", a, ("or", b, c))
        case ("and" | "or" as connective, (inner, a, b), c) if inner == connective:
            return (connective, a, (connective, b, c))
    return formula
