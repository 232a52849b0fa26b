"""The verdicts of many formulas in many logics."""

from __future__ import annotations

import html
import json
import shlex
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, get_args

from . import _native
from ._common import SHOWN, Branching, Crisp, Memo, Supports, System, Verdict, finish
from ._errors import warn
from ._formula import Formula, formula_text
from ._items import one_or_many
from ._premises import PREMISES, FormulaLike, Frames, Premises, with_premises
from ._problems import Problem

if TYPE_CHECKING:
    import pandas

NO_MODEL = "the premises have no model"

TableFormat = Literal["text", "csv", "markdown", "latex", "json"]
# A column: the flags that choose its logic, or the keywords that do.
Column = str | Mapping[str, Any]


@dataclass(frozen=True, kw_only=True)
class Table:
    """What `table` finds. It prints as the command line's text.

    Attributes:
        names: For each row, its problem's name, or else its formula.
        headings: For each column, its name, or else its logic in words.
        verdicts: For each row, the verdict in each column. It is `"error"` where the formula
            cannot be read in that logic.
    """

    names: tuple[str, ...]
    headings: tuple[str, ...]
    verdicts: tuple[tuple[Verdict | Literal["error"], ...], ...] = field(repr=False)
    # For each row, the sentence that its premises have no model in some columns, or nothing.
    _notes: tuple[str, ...] = field(repr=False)
    _pages: Memo[str] = field(repr=False, compare=False)

    def render(self, format: TableFormat = "text", *, document: bool = False, bom: bool = False) -> str:
        """What the command line prints with `--format`, `--document` and `--bom`."""
        return finish(self._pages(format.lower()), format, document, bom)

    def to_pandas(self) -> pandas.DataFrame:
        """The verdicts, with `names` as the index and `headings` as the columns.

        Where the premises of some cell have no model, a last column `note` says so.
        """
        import pandas

        frame = pandas.DataFrame(list(self.verdicts), index=list(self.names), columns=list(self.headings))
        if any(self._notes):
            frame.insert(len(self.headings), "note", list(self._notes), allow_duplicates=True)
        return frame

    def __str__(self) -> str:
        return self.render().rstrip("\n")

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(str(self)[:SHOWN])}</pre>"


def table(
    formulas: FormulaLike | Iterable[FormulaLike] | Mapping[str, FormulaLike],
    logics: Column | Iterable[Column] | Mapping[str, Column] = (),
    *,
    sat: bool = False,
    logic: System | None = None,
    crisp: Crisp = False,
    mono: bool = False,
    support: Supports = "both",
    branching: Branching = "finite",
    frames: Frames = (),
    global_: Premises = (),
    assume: Premises = (),
    no_warnings: bool = False,
    timeout: float | None = None,
    jobs: int | None = None,
    memory: int | None = None,
    max_worlds: int = 8,
    without: str | Iterable[str] = (),
) -> Table:
    """Decide each formula in each logic, on all cores. A mapping gives the formulas their names.

    Each of `logics` is a `dict` of keywords of `prove`, or the flags of one `--in`. They add to the
    keywords here. A mapping from names to those gives the columns their headings. With none, the
    columns are the playground's logics. `sat` asks for satisfiability, and `timeout` is for each
    cell. A formula that no column can read gives an `InputWarning`, or raises its error if there
    is no other.

    >>> table({"T": "[]p -> p"}, [{"frames": "serial"}, "--logic s4"]).verdicts
    (('invalid', 'valid'),)
    """
    keywords = with_premises(locals())
    del keywords["formulas"], keywords["logics"]
    request = _native.Request("table", in_=_columns(logics, logic), **keywords)
    if isinstance(formulas, Mapping):
        problems = [_problem(formula, request).named(str(name)) for name, formula in formulas.items()]
    else:
        problems = [_problem(formula, request) for formula in one_or_many(formulas, "formulas")]
    reply = request.table(problems)
    warn(dict.fromkeys(reply.warnings()))
    rows = [json.loads(line) for line in reply.render("json").split("\n") if line]
    return Table(
        names=tuple(
            row["name"] if problem.is_named() else row.get("formula", row["name"])
            for problem, row in zip(problems, rows, strict=True)
        ),
        headings=tuple(cell["column"] for cell in rows[0]["verdicts"]),
        verdicts=tuple(tuple(cell["verdict"] for cell in row["verdicts"]) for row in rows),
        _notes=tuple(_note(row["verdicts"]) for row in rows),
        _pages=Memo(reply.render, get_args(TableFormat)),
    )


def _note(cells: list[dict[str, Any]]) -> str:
    columns = [cell["column"] for cell in cells if cell.get("note", "").startswith(NO_MODEL)]
    return f"{NO_MODEL} in {'; '.join(columns)}" if columns else ""


def _problem(formula: FormulaLike, request: _native.Request) -> _native.Problem:
    """A text stays one, so that each column reads it as its logic has it."""
    if isinstance(formula, Formula):
        return _native.Problem.of(formula._inner)
    if not isinstance(formula, Problem):
        return _native.Problem(formula_text(formula))
    if formula._readings.origin is not None:
        return formula._readings.origin
    # A pickle holds the readings of a problem, and not its text.
    question, logic = request.reading()
    read = formula.formula(question=question, logic=logic, no_warnings=True)
    return _native.Problem.of(read._inner).named(formula.name)


def _columns(logics: Any, logic: System | None) -> list[str]:
    """The value of each `--in`."""
    if not isinstance(logics, Mapping):
        return [_flags(column, logic) for column in one_or_many(logics, "logics")]
    if _names_columns(logics):
        return [f"{name}: {_flags(column, logic)}" for name, column in logics.items()]
    return [_flags(logics, logic)]


def _names_columns(logics: Mapping[str, Any]) -> bool:
    """Whether a mapping goes from names to columns, and is not the keywords of one column."""

    def is_column(value: object) -> bool:
        return isinstance(value, Mapping) or (isinstance(value, str) and value.strip()[:2] in ("--", ""))

    # These keywords take mappings too, and a formula may start with `--`.
    return all(map(is_column, logics.values())) and not set(logics) <= {"frames", *PREMISES}


def _flags(column: Column, logic: System | None) -> str:
    if isinstance(column, str):
        return column
    if not isinstance(column, Mapping):
        raise TypeError(f"expected flags or a dict of keywords for a logic, not {type(column).__name__}")
    words = []
    for keyword, value in with_premises({"logic": logic, **column}).items():
        flag = "--" + keyword.rstrip("_")
        if value is True:
            words.append(flag)
        elif value is not False:
            words += [f"{flag}={word}" for word in one_or_many(value, keyword)]
    return shlex.join(words)
