"""The values of a formula in a model."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Literal

from . import _native
from ._common import Written, finish
from ._degrees import Value, value_of
from ._formula import Formula

if TYPE_CHECKING:
    import pandas

# The most worlds in a `repr`.
LISTED = 20


class Evaluation(Mapping[str, Value]):
    """What `Model.evaluate` gives: a mapping from each world's name to the `Value` there."""

    def __init__(self, reply: _native.Reply, again: Callable[[], Evaluation]) -> None:
        self._inner = reply
        # The call that gives the same evaluation, which is what a pickle holds.
        self._again = again

    @cached_property
    def _values(self) -> dict[str, Value]:
        worlds, places, texts = self._inner.columns()
        distinct = [value_of(pair) for pair in texts]
        return dict(zip(worlds, map(distinct.__getitem__, places), strict=True))

    def render(self, format: Literal["text", "json", "csv"] = "text", *, bom: bool = False) -> str:
        """What `paragodel eval` prints with `--format` and `--bom`."""
        return finish(self._inner.render(format), format, bom=bom)

    def to_pandas(self) -> pandas.DataFrame:
        """The columns `truth` and `falsity`, of fractions, indexed by `world`."""
        import pandas

        worlds = pandas.Index(list(self._values), name="world")
        return pandas.DataFrame(list(self._values.values()), index=worlds, columns=list(Value._fields))

    def __getitem__(self, world: str) -> Value:
        return self._values[world]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __str__(self) -> str:
        return self.render().rstrip("\n")

    def __repr__(self) -> str:
        listed = ", ".join(f"{world!r}: {value}" for world, value in islice(self.items(), LISTED))
        return f"<Evaluation {listed}{', ...' if len(self) > LISTED else ''}>"

    def __reduce__(self) -> tuple[Callable[[], Evaluation], tuple[()]]:
        return self._again, ()


@dataclass(frozen=True, kw_only=True)
class Explanation(Written):
    """What `Model.explain` gives. It prints the values behind the formula's `value` at `world`."""

    formula: Formula
    world: str
    value: Value
    _text: str = field(repr=False)
    _json: str = field(repr=False)
