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
Edges = Mapping[tuple[str, str], Edge]
Grids = Mapping[str, tuple[Fraction, ...]]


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

    if grids:
        raise InputError("tables cannot hold this model's grids; use `to_networkx` or `render`")
    zeros = Fraction(0), Fraction(0)
    variable = next((name for given in values.values() for name in given), None)
    filler = {} if variable is None else {variable: zeros}
    value_rows = [(world, name, *value) for world, given in values.items() for name, value in (given or filler).items()]
    edge_rows = [(*ends, *edge) for ends, edge in edges.items()]
    joined = {world for ends in edges for world in ends}
    edge_rows += [(world, world, *zeros) for world in values if world not in joined]
    return (
        pandas.DataFrame(edge_rows, columns=["from", "to", "plus", "minus"]),
        pandas.DataFrame(value_rows, columns=["world", "variable", "truth", "falsity"]),
    )


def to_networkx(values: Values, edges: Edges, grids: Grids) -> networkx.DiGraph[str]:
    import networkx

    graph: networkx.DiGraph[str] = networkx.DiGraph()
    graph.add_nodes_from((world, {"values": dict(given)}) for world, given in values.items())
    graph.add_nodes_from((world, {"grid": grid}) for world, grid in grids.items())
    graph.add_edges_from((*ends, edge._asdict()) for ends, edge in edges.items())
    return graph


def graph_parts(graph: networkx.Graph[Any], plus: str, minus: str) -> dict[str, Any]:
    """The keywords of `Model.from_parts`."""
    nodes: dict[str, Any] = {}
    for node, data in graph.nodes(data=True):
        if str(node) in nodes:
            raise InputError(f"two nodes would both be the world {str(node)!r}")
        nodes[str(node)] = data
    edges: dict[tuple[Any, Any], tuple[Any, Any]] = {}
    for source, target, data in graph.edges(data=True):
        place = f"the edge from {source!r} to {target!r}"
        if data and plus not in data and minus not in data:
            raise InputError(
                f"{place} has neither {plus!r} nor {minus!r}, but {list(data)}; "
                "name the attributes with `plus=` and `minus=`"
            )
        if (source, target) in edges:
            raise InputError(f"{place} is given more than once")
        edges[source, target] = (data.get(plus, 0), data.get(minus, 0)) if data else (1, 1)
        if not graph.is_directed():
            edges[target, source] = edges[source, target]
    values = {world: data.get("values", {}) for world, data in nodes.items()}
    grids = {world: data["grid"] for world, data in nodes.items() if "grid" in data}
    return {"values": values, "edges": edges, "grids": grids}
