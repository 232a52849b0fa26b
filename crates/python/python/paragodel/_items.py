"""The items of an argument that takes one thing or several.

Much is iterable in Python that does not give what its user sees in it: a mapping gives its keys, a
data frame its headings, and bytes give numbers. None of those is taken for a list.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any


def one_or_many(given: Any, keyword: str) -> tuple[Any, ...]:
    """The items of a keyword that takes one, several, or `None`."""
    if given is None:
        return ()
    if isinstance(given, str) or not isinstance(given, Iterable):
        return (given,)
    if isinstance(given, Mapping) and not is_keyed(given):
        return tuple(given)
    if isinstance(given, bytes | bytearray) or not _is_flat(given):
        raise TypeError(f"`{keyword}` takes one item or a list of them, not this {type(given).__name__}")
    # A set has another order in each run of Python, and the answer should not.
    return tuple(sorted(given, key=str) if isinstance(given, set | frozenset) else given)


def is_keyed(given: object) -> bool:
    """Whether it is a mapping whose values say something. Those of `dict.fromkeys(items)` do not."""
    return isinstance(given, Mapping) and not all(value is None or value is True for value in given.values())


def is_labelled(given: Any) -> bool:
    """Whether it is a series of pandas with words for its index, which is much like a mapping."""
    is_series = getattr(given, "ndim", None) == 1 and hasattr(given, "keys")
    return is_series and any(isinstance(label, str) for label in given.index)


def is_table(given: object) -> bool:
    """Whether it is a data frame, of pandas or of another library."""
    return hasattr(type(given), "columns")


def _is_flat(given: object) -> bool:
    is_graph = hasattr(type(given), "edges")
    return not (isinstance(given, Mapping) or is_table(given) or is_graph) and getattr(given, "ndim", 1) == 1
