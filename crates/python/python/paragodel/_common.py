"""What several calls share: the keywords of a logic, sources, and ways to show a result."""

from __future__ import annotations

import html
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import IO, Any, Generic, Literal, TypedDict, TypeVar, cast

from . import _native
from ._errors import Error, InputError, LimitError

# The named logics that differ in their values, and so in how a formula is read.
Family = Literal["kg2pm", "kg2", "kbig", "k"]
Cube = Literal[
    "d", "t", "b", "kd", "kt", "kb", "ktb", "k4", "k5", "kdb", "kd4", "kd5", "k45", "kb5", "kd45", "s4", "s5"
]
System = Family | Cube
Crisp = bool | Literal["plus", "minus", "both"]
Supports = Literal["truth", "falsity", "both"]
Branching = Literal["finite", "any"]
Question = Literal["prove", "sat"]
Verdict = Literal["valid", "invalid", "satisfiable", "unsatisfiable", "unknown"]
Format = Literal["text", "json", "latex", "dot", "svg"]
Source = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]

K = TypeVar("K")
T = TypeVar("T")

# The most characters of text and of SVG that a notebook is given, and the seconds for drawing.
SHOWN = 20_000
DRAWN = 1_000_000
DRAWING_TIME = 5.0


class Assumptions(TypedDict, total=False):
    """The keywords for frame conditions and premises. Each is there only if it has some."""

    frames: tuple[str, ...]
    global_: tuple[str, ...]
    assume: tuple[str, ...]


class Logic(Assumptions):
    """The keywords that choose a logic."""

    logic: System
    crisp: Crisp
    mono: bool
    support: Supports
    branching: Branching


def logic_of(keywords: Mapping[str, Any]) -> Logic:
    """Those of a call's keywords that choose its logic."""
    names = [name for name in Logic.__annotations__ if name in Logic.__required_keys__ or keywords.get(name)]
    return cast(Logic, {name: keywords[name] for name in names})


def readable(source: Source) -> str | os.PathLike[str] | bytes:
    """A path or bytes as they are, and the rest of an open file as bytes."""
    if isinstance(source, str | os.PathLike | bytes):
        return source
    if not hasattr(source, "read"):
        raise TypeError(f"expected a path, bytes or an open file, not {type(source).__name__}")
    content = source.read()
    return content.encode() if isinstance(content, str) else content


def finish(written: str, format: str, document: bool = False, bom: bool = False) -> str:
    """A written result as `--document` and `--bom` make it."""
    if bom and format.lower() != "csv":
        raise InputError('`bom=True` goes with the format "csv"')
    if document and format.lower() != "latex":
        raise InputError('`document=True` goes with the format "latex"')
    if document:
        return _native.latex_document(written)
    return "\ufeff" + written if bom else written


class View(Mapping[K, T]):
    """A `dict` that cannot be written to. Unlike a `MappingProxyType`, it pickles: as the `dict`."""

    def __init__(self, content: dict[K, T]) -> None:
        self._content = content

    def __getitem__(self, key: K) -> T:
        return self._content[key]

    def __iter__(self) -> Iterator[K]:
        return iter(self._content)

    def __len__(self) -> int:
        return len(self._content)

    def __repr__(self) -> str:
        return repr(self._content)

    def __reduce__(self) -> tuple[object, ...]:
        return dict, (self._content,)


class Memo(Generic[T]):
    """A function of a few words, which pickles as its result or its exception for each of them."""

    # The problem that the function reads, if it reads one. A pickle leaves it behind.
    origin: _native.Problem | None = None

    def __init__(self, function: Callable[[str], T], words: Iterable[str]) -> None:
        self._function: Callable[[str], T] | None = function
        self._words = tuple(words)
        self._known: dict[str, T | Error] = {}

    def _outcome(self, word: str) -> T | Error:
        if word not in self._words:
            raise InputError(f"`{word}` is not one of {', '.join(self._words)}")
        if word not in self._known and self._function:
            try:
                self._known[word] = self._function(word)
            except Error as error:
                self._known[word] = error
        return self._known[word]

    def __call__(self, word: str) -> T:
        outcome = self._outcome(word)
        if isinstance(outcome, Error):
            raise type(outcome)(*outcome.args)
        return outcome

    def __getstate__(self) -> dict[str, object]:
        # Equal outcomes become one object, which is pickled once.
        distinct: dict[T | Error, T | Error] = {}
        outcomes = {word: self._outcome(word) for word in self._words}
        known = {word: distinct.setdefault(outcome, outcome) for word, outcome in outcomes.items()}
        return {"_function": None, "_words": self._words, "_known": known}


class Written:
    """A result that holds its text and its JSON. A notebook shows the text."""

    _text: str
    _json: str

    def render(self, format: Literal["text", "json"] = "text") -> str:
        """What the command line prints with this `--format`."""
        if format.lower() not in ("text", "json"):
            raise InputError(f"format: `{format}` is not one of text, json")
        return (self._json if format.lower() == "json" else self._text).rstrip("\n") + "\n"

    def __str__(self) -> str:
        return self._text.rstrip("\n")

    def _repr_html_(self) -> str:
        text = str(self)
        return f"<pre>{html.escape(text[:SHOWN])}{'…' if len(text) > SHOWN else ''}</pre>"


def drawing(draw: Callable[[], str]) -> str | None:
    """A picture for a notebook, which falls back on `repr` if there is none."""
    try:
        picture = draw()
    except LimitError:
        return None
    return picture if len(picture) <= DRAWN else None
