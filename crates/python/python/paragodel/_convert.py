"""Models to and from NetworkX and pandas, which are imported only when they are asked for."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._degrees import Edge, Value
from ._errors import InputError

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


def csv_bytes(table: pandas.DataFrame) -> bytes:
    """Going through CSV gives data frames the same headers and errors as files."""
    import pandas

    if not isinstance(table, pandas.DataFrame):
        raise TypeError(f"expected a DataFrame, not {type(table).__name__}")
    # Columns that are only numbered are no header, and would be read as a row.
    header = not all(isinstance(column, int) for column in table.columns.tolist())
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
        if str(node) in nodes:
            raise InputError(f"two nodes would both be the world {str(node)!r}")
        nodes[str(node)] = data
    agents = graph.graph.get(AGENTS) if agents is None else agents
    if agents is not None and graph.edges and not any(agents in data for *_, data in graph.edges(data=True)):
        raise InputError(f"no edge has the attribute {agents!r}, which is to name its agent")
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
