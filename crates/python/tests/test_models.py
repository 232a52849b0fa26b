import json
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import networkx
import pandas
import pytest

from paragodel import InputError, InputWarning, Model, ParseError, prove

F = Fraction
TINY = F(1, 10**4500)
ODD = Model.from_parts(
    worlds=["alone"],
    values={'a, "b"': {"φ": (F(1, 3), 0.1)}, "007": {"φ": (1, 0)}},
    edges={('a, "b"', "007"): ("60%", 0), ("007", "007"): (Decimal("0.25"), True)},
)


def test_the_values_of_the_paper(model_a):
    assert model_a.evaluate("[]p")["w0"] == (F(3, 5), F(3, 4))
    assert dict(model_a.evaluate("<>p", world="w0")) == {"w0": (F(4, 5), F(1, 2))}
    assert list(model_a.evaluate("p")) == list(model_a.worlds) == ["w0", "w1", "w2", "w3"]
    assert model_a.evaluate("[]p").to_pandas().loc["w0", "falsity"] == F(3, 4)
    assert model_a.evaluate("[]p").render("csv").splitlines()[0] == "world,truth,falsity"
    assert json.loads(model_a.explain("[]p").render("json"))["value"] == ["3/5", "3/4"]
    assert model_a.is_crisp()
    assert model_a.dual().evaluate("[]p")["w0"] == (F(1, 4), F(2, 5))
    assert model_a.split().evaluate("[]p")["w0"] == (F(3, 5), F(3, 4))
    assert not any(edge.plus and edge.minus for edge in model_a.split().edges.values())


def test_degrees_are_exact():
    assert ODD.values['a, "b"']["φ"] == (F(1, 3), F(1, 10))
    assert ODD.edges == {('a, "b"', "007"): (F(3, 5), 0), ("007", "007"): (F(1, 4), 1)}
    assert Model.from_parts(values={"w": {"p": (TINY, 0)}}).evaluate("!p")["w"] == (0, TINY)


@pytest.mark.parametrize(
    "parts",
    [
        {},
        {"worlds": "w0"},
        {"values": {"w": {"p": "10"}}},
        {"values": {"w": {"p": 1}}},
        {"values": {"w": {"p": (1, 0, 0)}}},
        {"values": {"w": {"p": (1.5, 0)}}},
        {"values": {"w": {"p": (float("nan"), None)}}},
        {"values": {"w": (1, 0)}},
        {"edges": {"ab": (1, 1)}},
        {"edges": [("a", "b")]},
        {"edges": {("a", "b"): {"plus": 1, "minus": 0}}},
    ],
)
def test_bad_parts_are_refused(parts):
    with pytest.raises(InputError):
        Model.from_parts(**parts)


def test_bad_files_and_worlds(model_a, tmp_path):
    (tmp_path / "m.txt").write_text("w\nw: p = (2, 0)\n")
    with pytest.raises(ParseError, match=r"m\.txt") as raised:
        Model.read(tmp_path / "m.txt")
    assert raised.value.line == 2
    with pytest.raises(InputError, match="no world"):
        model_a.evaluate("p", world="w9")
    with pytest.raises(TypeError):
        model_a.values["w0"]["p"] = (0, 0)


def test_slips_warn_at_the_callers_line(model_a):
    with pytest.warns(InputWarning, match="q") as caught:
        model_a.evaluate("q")
    assert caught[0].filename == __file__
    with pytest.warns(InputWarning) as caught:
        Model.from_csv("from,to,plus,minus\nJosé,Zoë,1,0\n".encode("cp1252"))
    assert caught[0].filename == __file__


def test_round_trips():
    assert Model(str(ODD)) == Model(ODD.render("json")) == ODD != ODD.dual()
    assert Model.from_parts(worlds=ODD.worlds, values=ODD.values, edges=ODD.edges) == ODD
    assert Model.from_networkx(ODD.to_networkx()) == ODD
    assert Model.from_pandas(*ODD.to_pandas()) == ODD
    for lone in (Model("w"), Model("w: p = (1, 0)")):
        assert Model.from_pandas(*lone.to_pandas()) == lone


def test_grids_are_never_dropped():
    model = prove("~~[](p | ~p)", branching="any").model
    assert Model.from_networkx(model.to_networkx()).grids == model.grids != {}
    with pytest.raises(InputError, match="grids"):
        model.to_pandas()


def test_tables(root):
    files = [root / "examples/mountain-pass" / name for name in ("trust.csv", "reports.csv")]
    assert Model.from_pandas(*map(pandas.read_csv, files)) == Model.from_csv(*files)
    ratings = pandas.DataFrame([(1, 2, 7), (2, 1, -2.5)])
    assert Model.from_pandas(ratings, signed=10).edges == {
        ("1", "2"): (F(7, 10), 0),
        ("2", "1"): (0, F(1, 4)),
    }
    with pytest.raises(InputError, match="empty"):
        Model.from_pandas(pandas.DataFrame({"from": ["a"], "to": ["b"], "plus": [None], "minus": [1]}))


def test_graphs():
    assert Model.from_networkx(networkx.path_graph(2)).edges == {("0", "1"): (1, 1), ("1", "0"): (1, 1)}
    weighted = networkx.DiGraph([("a", "b", {"weight": 0.5})])
    assert Model.from_networkx(weighted, plus="weight").edges == {("a", "b"): (F(1, 2), 0)}
    for graph in (weighted, networkx.DiGraph([(1, "1")]), networkx.MultiDiGraph([(1, 2), (1, 2)])):
        with pytest.raises(InputError):
            Model.from_networkx(graph)


def test_pandas_and_networkx_are_not_imported_unasked():
    code = "import paragodel, sys; print(paragodel.prove('p'), {'pandas', 'networkx'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code]).rstrip().endswith(b"set()")


def test_a_picture_marks_the_world_that_is_asked_for():
    model = Model("a -> b: R = 1")
    assert model.render("svg", world="a") != model.render("svg", world="b")
    with pytest.raises(ValueError, match="nowhere"):
        model.render("svg", world="nowhere")
