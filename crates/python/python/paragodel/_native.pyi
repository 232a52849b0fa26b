"""The compiled module. It is private, and may change in any release."""

import os
from collections.abc import Mapping, Sequence
from typing import Literal, TypeAlias, TypedDict, final, type_check_only

from ._common import Branching, Question, Supports, System, Verdict

__all__ = [
    "VERSION",
    "Evaluation",
    "Formula",
    "Model",
    "Options",
    "Problem",
    "Tableau",
    "check",
    "correspond",
    "decide",
    "define",
    "frame",
    "latex_document",
    "read_problems",
    "render_answer",
    "tableau",
    "translate",
]

VERSION: str

_Path: TypeAlias = str | os.PathLike[str]
_Pair: TypeAlias = tuple[str, str]
_Row: TypeAlias = tuple[str, str, str, str]
_Loaded: TypeAlias = tuple[Model, str | None, list[str]]

@type_check_only
class _Found(TypedDict):
    verdict: Verdict
    model: Model | None
    world: str | None
    value: _Pair | None
    fails: list[Literal["truth", "falsity"]]
    reason: str | None
    note: str | None
    seconds: float
    counts: dict[str, int]
    times: dict[str, float]
    saved: bool
    certificate: bytes | None

@type_check_only
class _Checked(TypedDict):
    question: Question
    formula: Formula
    verdict: Verdict
    logic: tuple[System, Literal["none", "plus", "minus", "both"], bool, Supports, Branching]
    text: str
    json: str

@final
class Options:
    def __new__(
        cls,
        *,
        logic: str = "kg2pm",
        crisp: str = "none",
        mono: bool = False,
        support: str = "both",
        branching: str = "finite",
        timeout: float | None = None,
        no_model: bool = False,
        model_limit: int | None = None,
        memory: int | None = None,
        jobs: int | None = ...,
        stats: bool = False,
        without: Sequence[str] | None = None,
    ) -> Options: ...

@final
class Formula:
    def __new__(cls, text: str) -> Formula: ...
    def text(self) -> str: ...
    def unicode(self) -> str: ...
    def latex(self) -> str: ...
    def variables(self) -> list[str]: ...
    def modal_depth(self) -> int: ...
    def subformulas(self) -> list[Formula]: ...

@final
class Problem:
    def name(self) -> str: ...
    def formula(self, question: str) -> Formula: ...

@final
class Model:
    def __new__(
        cls,
        worlds: Sequence[str],
        values: Sequence[tuple[str, ...]],
        edges: Sequence[tuple[str, ...]],
        grids: Sequence[tuple[str, list[str]]],
    ) -> Model: ...
    @staticmethod
    def read(source: _Path | bytes) -> _Loaded: ...
    @staticmethod
    def read_tables(
        edges: _Path | bytes,
        values: _Path | bytes | None,
        signed: str | None,
        encoding: str | None,
        options: Options,
    ) -> _Loaded: ...
    def worlds(self) -> list[str]: ...
    def values(self) -> list[_Row]: ...
    def edges(self) -> list[_Row]: ...
    def grids(self) -> list[tuple[str, list[str]]]: ...
    def is_crisp(self) -> bool: ...
    def dual(self, options: Options) -> Model: ...
    def split(self, options: Options) -> Model: ...
    def render(self, format: str, marked: str | None, options: Options) -> str: ...
    def evaluate(self, formula: Formula, world: str | None, options: Options) -> Evaluation: ...
    def explain(self, formula: Formula, world: str, options: Options) -> tuple[_Pair, str, str, list[str]]: ...

@final
class Evaluation:
    def columns(self) -> tuple[list[str], list[int], list[_Pair]]: ...
    def warnings(self) -> list[str]: ...
    def render(self, format: str) -> str: ...

@final
class Tableau:
    def verdict(self) -> Verdict: ...
    def reason(self) -> str | None: ...
    def model(self) -> Model | None: ...
    def value(self) -> _Pair | None: ...
    def lines(self) -> int: ...
    def render(self, format: str) -> str: ...

def decide(question: str, formula: Formula, certificate: bool | _Path, options: Options) -> _Found: ...
def frame(formula: Formula, model: Model, options: Options) -> _Found: ...
def render_answer(kept: Mapping[str, object], format: str, options: Options) -> str: ...
def latex_document(fragments: str) -> str: ...
def check(source: _Path | bytes, options: Options) -> _Checked: ...
def read_problems(source: _Path | bytes) -> list[Problem]: ...
def translate(translation: str, formula: Formula, options: Options) -> Formula: ...
def tableau(name: str | None, formula: Formula, full: bool, max_lines: int, options: Options) -> Tableau: ...
def correspond(
    name: str | None, formula: Formula, bounds: Mapping[str, object], options: Options
) -> tuple[str, str, list[Model | None]]: ...
def define(
    name: str | None, formula: Formula, model: Model, world: str, without: str, options: Options
) -> tuple[str, str]: ...
