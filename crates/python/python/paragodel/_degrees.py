"""Degrees cross to the library as text and come back as fractions, so none is ever rounded."""

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

Degree = Fraction | int | float | Decimal | str


class Value(NamedTuple):
    """The value of a statement at a world: its support of truth and its support of falsity."""

    truth: Fraction
    falsity: Fraction

    def __str__(self) -> str:
        return f"({degree_text(self.truth)}, {degree_text(self.falsity)})"


class Edge(NamedTuple):
    """The degrees of R⁺ and R⁻ from one world to another."""

    plus: Fraction
    minus: Fraction


# Whole numbers go through `Decimal`, as Python refuses to convert long ones to and from text.
@lru_cache(maxsize=1 << 16)
def fraction(text: str) -> Fraction:
    above, _, below = text.partition("/")
    return Fraction(int(Decimal(above)), int(Decimal(below or 1)))


def degree_text(degree: object) -> str:
    """A float stands for the decimal that it prints as, so 0.1 is 1/10."""
    if not isinstance(degree, Fraction | int):
        return str(degree)
    above = Decimal(degree.numerator)
    below = Decimal(degree.denominator)
    return str(above) if below == 1 else f"{above}/{below}"


def value_of(texts: tuple[str, str] | list[str]) -> Value:
    return Value(fraction(texts[0]), fraction(texts[1]))
