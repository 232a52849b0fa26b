"""Models to and from NetworkX and pandas, which are imported only when they are asked for."""

from __future__ import annotations

import difflib
from collections.abc import Mapping
from fractions import Fraction
from numbers import Rational, Real
from typing import TYPE_CHECKING, Any

from ._degrees import Edge, Value
from ._errors import InputError, warn

if TYPE_CHECKING:
    import networkx
    import pandas

# The parts of a model, as its attributes give them. Every world has an entry in `Values`.
Values = Mapping[str, Mapping[str, Value]]
EdgeKey = tuple[Any, ...]
Edges = Mapping[EdgeKey, Edge]
Grids = Mapping[str, tuple[Fraction, ...]]
# A column or an attribute names agents only if that is asked for. The tables and graphs that are
# made here ask for it themselves, under this key of their own attributes.
AGENTS = "paragodel.agents"


def is_missing(value: object) -> bool:
    """Whether it is `None`, or what NumPy or pandas has for an empty cell."""
    return value is None or (not isinstance(value, str) and str(value) in ("nan", "<NA>", "NaT"))


def name_of(given: object) -> str:
    """The name of a world or an agent. The float 2.0 is `2`, since pandas makes floats of whole numbers."""
    if isinstance(given, str):
        return str(given)
    if is_missing(given):
        raise InputError(f"a world cannot be named by {given!r}, which stands for a missing value")
    is_float = isinstance(given, Real) and not isinstance(given, Rational)
    return str(given).removesuffix(".0") if is_float else str(given)


def _without_float_ids(column: pandas.Series[Any]) -> pandas.Series[Any]:
    """The column with 2.0 as 2. That is the same degree, and makes an id the same in every column."""
    import pandas

    if pandas.api.types.is_float_dtype(column):
        return column.astype(str).str.removesuffix(".0").where(column.notna())
    if column.dtype.name in ("object", "category"):
        cells = [name_of(cell) if isinstance(cell, Real) and not is_missing(cell) else cell for cell in column]
        return pandas.Series(cells, index=column.index, dtype=object)
    return column


def csv_bytes(table: pandas.DataFrame) -> bytes:
    """Going through CSV gives data frames the same headers and errors as files."""
    import pandas

    if not isinstance(table, pandas.DataFrame):
        raise TypeError(f"expected a DataFrame, not {type(table).__name__}")
    # Columns that are only numbered are no header, and would be read as a row.
    header = not all(isinstance(column, int) for column in table.columns.tolist())
    table = table.reset_index(drop=True)
    for place in range(table.shape[1]):
        table.isetitem(place, _without_float_ids(table.iloc[:, place]).array)
    return table.to_csv(index=False, header=header, lineterminator="\r\n").encode()


def to_pandas(values: Values, edges: Edges, grids: Grids) -> tuple[pandas.DataFrame, pandas.DataFrame]:
    import pandas

    if grids or any(len(key) > 3 for key in edges):
        raise InputError("tables cannot hold this model's grids or scales; use `to_networkx` or `render`")
    zeros = Fraction(0), Fraction(0)
    variable = next((name for given in values.values() for name in given), None)
    filler = {} if variable is None else {variable: zeros}
    value_rows = [(world, name, *value) for world, given in values.items() for name, value in (given or filler).items()]
    edge_rows = [(*key[:2], *edge, key[2] if len(key) > 2 else "") for key, edge in edges.items()]
    joined = {world for key in edges for world in key[:2]}
    edge_rows += [(world, world, *zeros, "") for world in values if world not in joined]
    edge_table = pandas.DataFrame(edge_rows, columns=["from", "to", "plus", "minus", "agent"])
    if any(len(key) > 2 for key in edges):
        edge_table.attrs[AGENTS] = "agent"
    else:
        edge_table = edge_table.drop(columns="agent")
    return edge_table, pandas.DataFrame(value_rows, columns=["world", "variable", "truth", "falsity"])


def to_networkx(values: Values, edges: Edges, grids: Grids) -> networkx.DiGraph[str]:
    import networkx

    graph: networkx.DiGraph[str] = networkx.DiGraph()
    is_labelled = any(len(key) > 2 for key in edges)
    if is_labelled:
        graph = networkx.MultiDiGraph()
        graph.graph[AGENTS] = "agent"
    graph.add_nodes_from((world, {"values": dict(given)}) for world, given in values.items())
    graph.add_nodes_from((world, {"grid": grid}) for world, grid in grids.items())
    for (source, target, *label), edge in edges.items():
        attributes = edge._asdict()
        if is_labelled:
            attributes.update(zip(("agent", "scale"), label or [""], strict=False))
        graph.add_edge(source, target, **attributes)
    return graph


def graph_parts(graph: networkx.Graph[Any], plus: str, minus: str, agents: str | None) -> dict[str, Any]:
    """The keywords of `Model.from_parts`."""
    nodes: dict[str, Any] = {}
    for node, data in graph.nodes(data=True):
        if name_of(node) in nodes:
            raise InputError(f"two nodes would both be the world {name_of(node)!r}")
        nodes[name_of(node)] = data
    agents = graph.graph.get(AGENTS) if agents is None else agents
    if agents is not None and graph.edges and not any(agents in data for *_, data in graph.edges(data=True)):
        raise InputError(f"no edge has the attribute {agents!r}, which is to name its agent")
    _check_weights(graph, {"plus": plus, "minus": minus})
    edges: dict[EdgeKey, tuple[Any, Any]] = {}
    for source, target, attributes in graph.edges(data=True):
        data = dict(attributes)
        agent = "" if agents is None else data.pop(agents, "")
        scale = tuple(map(tuple, data.pop("scale", ()))) if AGENTS in graph.graph else ()
        place = f"the edge from {source!r} to {target!r}"
        if data and plus not in data and minus not in data:
            raise InputError(
                f"{place} has neither {plus!r} nor {minus!r}, but {list(data)}; "
                "name the attributes with `plus=` and `minus=`"
            )
        if (source, target, agent, scale) in edges:
            raise InputError(f"{place} is given more than once")
        edges[source, target, agent, scale] = (data.get(plus, 0), data.get(minus, 0)) if data else (1, 1)
        if not graph.is_directed():
            edges[target, source, agent, scale] = edges[source, target, agent, scale]
    values = {world: data.get("values", {}) for world, data in nodes.items()}
    grids = {world: data["grid"] for world, data in nodes.items() if "grid" in data}
    return {"values": values, "edges": edges, "grids": grids}


def _check_weights(graph: networkx.Graph[Any], attributes: Mapping[str, str]) -> None:
    """Point out the attribute for `plus` or `minus` if no edge has it, and that looks like a slip."""
    present = {name for *_, data in graph.edges(data=True) for name in data}
    unused = {name.lower(): name for name in present - set(attributes.values()) if isinstance(name, str)}
    for keyword, name in attributes.items():
        if not graph.edges or not isinstance(name, str) or name in present:
            continue
        lack = f"no edge has the attribute {name!r}, which is to give `{keyword}`"
        if alike := difflib.get_close_matches(name.lower(), unused, n=1, cutoff=0.8):
            mend = f"{lack}: did you mean `{keyword}={unused[alike[0]]!r}`?"
            if name != keyword:
                raise InputError(mend)
            warn([mend])
        # With no attribute for either, an edge that has others is refused later.
        elif name != keyword and (not present or present & set(attributes.values())):
            warn([f"{lack}, so that is 0 on each edge that has attributes, and 1 on any other"])
