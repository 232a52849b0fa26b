"""Models. One is immutable: its parts are handed out as views that cannot be written to."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from . import _native
from ._ask import Pointed, ask
from ._common import (
    DRAWING_TIME,
    Branching,
    Crisp,
    Format,
    Source,
    Supports,
    System,
    T,
    View,
    drawing,
    finish,
    readable,
)
from ._convert import AGENTS, EdgeKey, csv_bytes, graph_parts, is_missing, name_of, to_networkx, to_pandas
from ._degrees import Degree, Edge, Value, degree_text, fraction, value_of
from ._errors import InputError, warn
from ._evaluation import Evaluation, Explanation
from ._items import is_table
from ._premises import FormulaLike, Frames, Premises, conditions, with_premises
from ._rows import EdgeRow

if TYPE_CHECKING:
    import networkx
    import pandas

Pair = tuple[Degree, Degree]


class Model:
    """A finite model with exact degrees, read from the text or the JSON of a model file.

    Two models are equal if they have the same worlds, in any order, with the same values, edges
    and grids. A world's name is a string; a number given for one is turned into its string,
    and 2.0 into that of 2.

    >>> model = Model("me\\nAda: rain = (0.8, 0.1)\\nme -> Ada: R+ = 1/2, R- = 1")
    >>> print(model.evaluate("<>rain")["me"])
    (1/2, 1/10)
    """

    def __init__(self, text: str, *, logic: System = "kg2pm", mono: bool = False, no_warnings: bool = False) -> None:
        if not isinstance(text, str):
            raise TypeError(f"expected the text of a model, not {type(text).__name__}; see `Model.read`")
        read = Model.read(text.encode(), logic=logic, mono=mono, no_warnings=no_warnings)
        self._inner: _native.Model = read._inner
        self._world: str | None = read._world

    @staticmethod
    def _of(inner: _native.Model, world: str | None = None, warnings: Iterable[str] = ()) -> Model:
        model = Model.__new__(Model)
        model._inner = inner
        model._world = world
        warn(warnings)
        return model

    @staticmethod
    def read(source: Source, *, logic: System = "kg2pm", mono: bool = False, no_warnings: bool = False) -> Model:
        """Read a model file or a saved answer from a path, its bytes, or an open file.

        The file may leave out what `logic` and `mono` settle, as falsity in K.
        """
        request = _native.Request("eval", logic=logic, mono=mono, no_warnings=no_warnings)
        return Model._of(*request.read_model(readable(source)))

    @staticmethod
    def from_parts(
        *,
        worlds: Iterable[str] = (),
        values: Mapping[str, Mapping[str, Pair]] | None = None,
        edges: Mapping[Any, Pair] | None = None,
        grids: Mapping[str, Iterable[Degree]] | None = None,
    ) -> Model:
        """A model from parts shaped as its attributes of the same names. To name a world adds it.

        A degree is a `Fraction`, a number, or a text such as `"3/5"` or `"60%"`. A float stands
        for the decimal that it prints as.
        """
        values = _mapping(values, "values")
        names = [name_of(world) for world in (*_several(worlds, "worlds"), *values)]
        value_rows = [
            (name_of(world), str(variable), *map(degree_text, _two(value, "a value (truth, falsity)")))
            for world, given in values.items()
            for variable, value in _mapping(given, "the values at a world").items()
        ]
        edge_rows = [_edge_row(key, edge) for key, edge in _mapping(edges, "edges").items()]
        grid_rows = [
            (name_of(world), [degree_text(degree) for degree in _several(grid, "a grid")])
            for world, grid in _mapping(grids, "grids").items()
        ]
        return Model._of(_native.Model(names, value_rows, [], grid_rows, edge_rows))

    @staticmethod
    def from_csv(
        edges: Source,
        values: Source | None = None,
        *,
        signed: Degree | None = None,
        agents: str | None = None,
        undirected: bool = False,
        encoding: str | None = None,
        logic: System = "kg2pm",
        mono: bool = False,
        no_warnings: bool = False,
        timeout: float | None = None,
    ) -> Model:
        """Read the tables `from,to,plus,minus` and `world,variable,truth,falsity`.

        Each is a path, bytes or an open file. With `signed`, the edges are `from,to,rating`, and
        rating / signed is R⁺ if positive and R⁻ if negative. `agents` is the column that names each
        edge's agent. With `undirected`, each edge goes both ways. `encoding` names the code page of a
        table that is not Unicode.
        """
        return _read_tables(**locals())

    @staticmethod
    def from_pandas(
        edges: pandas.DataFrame,
        values: pandas.DataFrame | None = None,
        *,
        signed: Degree | None = None,
        agents: str | None = None,
        undirected: bool = False,
        logic: System = "kg2pm",
        mono: bool = False,
        no_warnings: bool = False,
    ) -> Model:
        """A model from data frames with the columns of `from_csv`. Their indexes are ignored.

        A table from `to_pandas` knows its own column of agents.
        """
        value_table = None if values is None or len(values) == 0 else csv_bytes(values)
        return _read_tables(
            csv_bytes(edges),
            value_table,
            signed,
            agents=edges.attrs.get(AGENTS) if agents is None else agents,
            undirected=undirected,
            logic=logic,
            mono=mono,
            no_warnings=no_warnings,
        )

    def to_pandas(self) -> tuple[pandas.DataFrame, pandas.DataFrame]:
        """The edge table and the value table, with fractions as degrees.

        A world that has no edges, or no values, gets a row of zeros. A model with named agents gets
        the column `agent`. A folded model is refused.
        """
        return to_pandas(self.values, self.edges, self.grids)

    @staticmethod
    def from_networkx(
        graph: networkx.Graph[Any], *, plus: str = "plus", minus: str = "minus", agents: str | None = None
    ) -> Model:
        """A model from a graph shaped as `to_networkx` gives it. An undirected edge goes both ways.

        `plus` and `minus` name the edge attributes for R⁺ and R⁻. If an edge has one of them, the
        other is 0. An edge with no attributes at all has both 1. `agents` names the attribute for
        an edge's agent; a graph from `to_networkx` knows its own. An attribute that is named here,
        and that no edge has, gives an `InputWarning`, or an error if it looks misspelt.
        """
        return Model.from_parts(**graph_parts(graph, plus, minus, agents))

    def to_networkx(self) -> networkx.DiGraph[str]:
        """A graph whose edges have `plus` and `minus`, and whose nodes have `values` and any `grid`.

        With named agents or scales it is a `MultiDiGraph`, whose edges have `agent` and any `scale`.
        """
        return to_networkx(self.values, self.edges, self.grids)

    @property
    def world(self) -> str | None:
        """The world in question, if the model comes from an answer. Pictures set it off."""
        return self._world

    @cached_property
    def _worlds(self) -> tuple[str, ...]:
        return tuple(self._inner.worlds())

    @cached_property
    def _values(self) -> dict[str, Mapping[str, Value]]:
        values: dict[str, dict[str, Value]] = {world: {} for world in self.worlds}
        for world, variable, truth, falsity in self._inner.values():
            values[world][variable] = value_of((truth, falsity))
        return {world: View(given) for world, given in values.items()}

    @cached_property
    def _edges(self) -> dict[EdgeKey, Edge]:
        edges = {}
        for source, target, plus, minus, agent, scale in self._inner.edges():
            points = tuple((fraction(x), fraction(y)) for x, y in scale)
            label = (agent, points) if points else (agent,) if agent else ()
            edges[(source, target, *label)] = Edge(fraction(plus), fraction(minus))
        return edges

    @property
    def worlds(self) -> tuple[str, ...]:
        """The names of its worlds."""
        return self._worlds

    @property
    def values(self) -> Mapping[str, Mapping[str, Value]]:
        """For each world, the values of variables. One that is left out is (0, 0)."""
        return View(self._values)

    @property
    def edges(self) -> Mapping[EdgeKey, Edge]:
        """The degrees of R⁺ and R⁻ of each edge. One that is left out has both 0.

        The key is (from, to) for the unnamed agent, and (from, to, agent) for a named one. That of
        an edge with a scale is (from, to, agent, points), where the unnamed agent is `""`.
        """
        return View(self._edges)

    @property
    def agents(self) -> tuple[str, ...]:
        """The agents that have an edge. The unnamed one is `""`."""
        return tuple(dict.fromkeys(key[2] if len(key) > 2 else "" for key in self._edges))

    @property
    def grids(self) -> Mapping[str, tuple[Fraction, ...]]:
        """For each world that rounds, as under `branching="any"`, its degrees other than 0 and 1."""
        return {world: tuple(map(fraction, grid)) for world, grid in self._inner.grids()}

    def is_crisp(self) -> bool:
        """Whether both relations take only the degrees 0 and 1."""
        return self._inner.is_crisp()

    def evaluate(
        self,
        formula: FormulaLike,
        *,
        world: str | None = None,
        logic: System = "kg2pm",
        crisp: Crisp = False,
        mono: bool = False,
        support: Supports = "both",
        branching: Branching = "finite",
        frames: Frames = (),
        global_: Premises = (),
        no_warnings: bool = False,
        timeout: float | None = None,
    ) -> Evaluation:
        """The formula's exact value at every world, or only at `world`.

        The model must fit the logic, the frame conditions and the global premises.
        """
        keywords = _keywords(locals())
        asked = ask("eval", formula, pointed(self), **keywords)
        keywords.update(no_warnings=True, timeout=None)
        return Evaluation(asked.reply, partial(self.evaluate, asked.formula, **keywords))

    def explain(
        self,
        formula: FormulaLike,
        *,
        world: str | None = None,
        logic: System = "kg2pm",
        crisp: Crisp = False,
        mono: bool = False,
        support: Supports = "both",
        branching: Branching = "finite",
        frames: Frames = (),
        global_: Premises = (),
        no_warnings: bool = False,
        timeout: float | None = None,
    ) -> Explanation:
        """The values behind the formula's at `world`, or at the world in question, or at the first."""
        keywords = _keywords(locals())
        _, asked, reply = ask("eval", formula, pointed(self), explain=True, **keywords)
        line = reply.render("json")
        found = json.loads(line)
        return Explanation(
            formula=asked, world=found["world"], value=value_of(found["value"]), _text=reply.render("text"), _json=line
        )

    def dual(
        self, formula: FormulaLike | None = None, *, no_warnings: bool = False, timeout: float | None = None
    ) -> Model:
        """Swap R⁺ and R⁻, and turn each value (x, y) into (1 − y, 1 − x), as in Lemma 1.

        If the model is crisp, the value of every formula over its variables turns likewise. The
        variables of `formula` are turned too, even one that the model leaves out as (0, 0).
        """
        if formula is None:
            reply = self._reply("model/dual", timeout)
        else:
            reply = ask("model/dual", formula, pointed(self), no_warnings=no_warnings, timeout=timeout).reply
        return Model._of(reply.model(), self.world)

    def split(self, *, timeout: float | None = None) -> Model:
        """Copy worlds until no two are joined by both relations, as in Lemma 2."""
        return Model._of(self._reply("model/split", timeout).model(), self.world)

    def render(
        self,
        format: Format = "text",
        *,
        document: bool = False,
        logic: System = "kg2pm",
        frames: Frames = (),
        all_edges: bool = False,
        world: str | None = None,
        timeout: float | None = None,
    ) -> str:
        """The model as a file or a picture, in the notation of `logic`.

        With `document`, LaTeX is whole and not a fragment. A picture leaves out the edges that
        `frames` imply, unless `all_edges` is set. It marks `world`, or else the model's own.
        """
        request = _native.Request(
            "model/draw", logic=logic, frames=conditions(frames), all_edges=all_edges, world=world, timeout=timeout
        )
        return finish(request.answer(None, pointed(self), False).render(format, timeout), format, document)

    def _reply(self, command: str, timeout: float | None) -> _native.Reply:
        return _native.Request(command, timeout=timeout).answer(None, pointed(self), False)

    def _content(self) -> tuple[frozenset[object], ...]:
        values = (row for row in self._inner.values() if row[2:] != ("0", "0"))
        edges = (item for item in self._edges.items() if any(item[1]))
        return tuple(map(frozenset, (self.worlds, values, edges, self.grids.items())))

    def __eq__(self, other: object) -> bool:
        return self._content() == other._content() if isinstance(other, Model) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._content())

    def __str__(self) -> str:
        return self.render().rstrip("\n")

    def __repr__(self) -> str:
        return f"<Model of {len(self.worlds)} world{'' if len(self.worlds) == 1 else 's'}>"

    def __getstate__(self) -> tuple[Any, ...]:
        inner = self._inner
        return self.world, inner.worlds(), inner.values(), [], inner.grids(), inner.edges()

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._world = state[0]
        self._inner = _native.Model(*state[1:])

    def _repr_svg_(self) -> str | None:
        return drawing(lambda: self.render("svg", timeout=DRAWING_TIME))


def _keywords(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords among the `locals()` of a method that evaluates a formula."""
    keywords = {name: value for name, value in arguments.items() if name not in ("self", "formula")}
    if keywords["world"] is not None:
        keywords["world"] = world_in(arguments["self"], keywords["world"])
    return with_premises(keywords)


def _edge_row(key: Iterable[object], edge: Pair) -> EdgeRow:
    """An item of `Model.edges` as texts."""
    if isinstance(key, Mapping | Set) or len(parts := _several(key, "(from, to)")) not in (2, 3, 4):
        raise InputError(f"expected a pair for (from, to), or (from, to, agent), not {key!r}")
    agent = parts[2] if len(parts) > 2 else None
    points = [_two(point, "a point of a scale") for point in _several(parts[3], "a scale")] if len(parts) > 3 else []
    plus, minus = map(degree_text, _two(edge, "an edge (plus, minus)"))
    scale = [(degree_text(x), degree_text(y)) for x, y in points]
    return name_of(parts[0]), name_of(parts[1]), plus, minus, "" if is_missing(agent) else name_of(agent), scale


def _read_tables(edges: Source, values: Source | None, signed: Degree | None, **keywords: Any) -> Model:
    request = _native.Request("eval", signed=None if signed is None else degree_text(signed), **keywords)
    return Model._of(*request.read_tables(readable(edges), None if values is None else readable(values)))


def _mapping(given: Mapping[Any, T] | None, what: str) -> Mapping[Any, T]:
    if given is not None and not isinstance(given, Mapping):
        raise InputError(f"expected a mapping for {what}, not a {type(given).__name__}")
    return given or {}


def _several(items: object, what: str) -> list[object]:
    # A string would fall apart into its characters, and a data frame into its headings.
    if isinstance(items, str | bytes | bytearray) or is_table(items) or not isinstance(items, Iterable):
        raise InputError(f"expected a sequence for {what}, not {items!r}")
    return list(items)


def _two(pair: object, what: str) -> list[object]:
    if isinstance(pair, Mapping | Set) or len(items := _several(pair, what)) != 2:
        raise InputError(f"expected a pair for {what}, not {pair!r}")
    return items


def world_in(model: Model, world: object) -> str:
    """The name of the world that is asked for. The float 2.0 finds `2.0`, or else `2`."""
    return str(world) if isinstance(world, str) or str(world) in model.worlds else name_of(world)


def pointed(model: object) -> Pointed:
    """What the library is given for a model."""
    if not isinstance(model, Model):
        raise TypeError(f"expected a Model, not {type(model).__name__}; see `Model` and `Model.read`")
    return model._inner, model._world
