"""Python's own containers and numbers are read as their user means them, or refused."""

import networkx
import numpy
import pandas
import pytest

from paragodel import Formula, InputError, InputWarning, Model, bounds, correspond, prove, read_problems, table

RULES = ["rain -> wet", "wet -> slippery"]
FRAME = pandas.DataFrame({"rain": RULES})


@pytest.mark.parametrize(
    "rules",
    [
        {"first": RULES[0], "second": Formula(RULES[1])},
        {0: RULES[0], "1": RULES[1]},
        {"rule #1": RULES[0], "@home": RULES[1]},
        {"a: b": RULES[0], "two\nlines": RULES[1]},
        {"": RULES[0], "outer": "inner: " + RULES[1]},
        dict.fromkeys(RULES),
        dict.fromkeys(RULES, True),
        dict(enumerate(RULES)).values(),
        dict.fromkeys(RULES, 0.5).keys(),
        set(RULES),
        numpy.array(RULES),
        pandas.Series(RULES),
        pandas.Series(RULES, index=["first", "second"]),
    ],
)
def test_premises_in_any_container(rules):
    answer = prove("slippery", assume="rain", global_=rules)
    assert answer.verdict == prove(answer.formula, **answer.logic).verdict == "valid"
    assert prove("slippery", global_=rules).verdict == "invalid"
    assert table("slippery", {"assume": "rain", "global_": rules}).verdicts == (("valid",),)


def test_a_mapping_of_axioms():
    assert correspond("[]p -> <>p", given={"T": "[]p -> p"}, logic="k").verdict == "always"


@pytest.mark.parametrize(
    "facts",
    [
        {"rain": 0.7},
        {"rain": "70%"},
        {"rain": False},
        {"rain": (0.7, 0.1)},
        {"rain": "(0.7, 0.1)"},
        {0.7: "rain"},
        pandas.Series({"rain": 0.7}),
        pandas.Series({"rain": "0.7"}),
    ],
)
def test_a_mapping_of_degrees_is_refused_with_its_likely_meaning(facts):
    with pytest.raises(InputError, match="-> rain"):
        bounds("rain", assume=facts)


@pytest.mark.parametrize("keyword", ["global_", "assume", "frames", "without"])
@pytest.mark.parametrize(
    "given", [FRAME, FRAME.to_numpy(), b"", b"t", networkx.Graph([("t", "d")]), {"t": "d"}.items()]
)
def test_what_could_be_misread_is_refused(keyword, given):
    with pytest.raises(TypeError):
        prove("p", **{keyword: given})


def test_other_arguments_refuse_the_same():
    for call in (
        lambda: table(FRAME),
        lambda: table("p", FRAME),
        lambda: prove("p", without={"cache": False}),
        lambda: prove("p", crisp={"plus"}),
        lambda: prove("p", frames={"reflexive": True, "serial": False}),
        lambda: prove("p", frames=pandas.Series({"b": "serial"})),
    ):
        with pytest.raises(TypeError):
            call()
    for parts in ({"worlds": FRAME}, {"worlds": b"ab"}, {"values": {"w": {"p": frozenset((0, 1))}}}):
        with pytest.raises(InputError):
            Model.from_parts(**parts)
    assert prove("p", crisp=numpy.True_, without="cache,merge").verdict == "invalid"


def test_a_mapping_gives_each_agent_its_frames():
    frames = {"b": "serial", 2: ["reflexive", "transitive"], "": "t"}
    for formula, verdict in [("<b>1", "valid"), ("[2]p -> p & [2][2]p", "valid"), ("[]p -> p", "valid")]:
        assert prove(formula, logic="k", frames=frames, no_warnings=True).verdict == verdict
    for formula in ("<a>1", "p -> [b]<b>p"):
        assert prove(formula, logic="k", frames=frames, no_warnings=True).verdict == "invalid"


def test_columns_have_names_and_csv_a_mark():
    found = table("[]p -> p", {"crisp": {"crisp": True}, "T: reflexive": "--logic t", "plain": {}})
    assert found.headings == ("crisp", "T: reflexive", "plain")
    assert found.verdicts == (("invalid", "valid", "invalid"),)
    assert table("[b]p -> p", {"frames": {"b": "t"}}).verdicts == (("valid",),)
    assert table("!p", ["--logic kbig", ""]).headings == ("KbiG", "KG²±")
    for result in (found, Model("a").evaluate("1")):
        assert result.render("csv", bom=True).encode() == result.render("csv").encode("utf-8-sig")
        with pytest.raises(InputError):
            result.render("text", bom=True)


WHOLE = pandas.DataFrame({"from": [1, 2, 30], "to": [2, 30, 1], "plus": [1.0, 0.5, 0.1], "minus": 0.0})


@pytest.mark.parametrize("kind", ["float64", "float32", "Float64", "object", "category"])
def test_ids_that_became_floats(kind):
    edges = WHOLE.assign(to=WHOLE["to"].astype(float).astype(kind)).set_axis([7, 7, 3])
    before = edges.copy()
    graph = networkx.from_pandas_edgelist(edges, "from", "to", ["plus", "minus"], networkx.DiGraph)
    expected = Model.from_pandas(WHOLE)
    assert Model.from_pandas(edges) == Model.from_networkx(graph) == expected
    pandas.testing.assert_frame_equal(edges, before)
    with pytest.warns(InputWarning, match="pandas"):
        assert Model.from_csv(edges.to_csv().encode()) == expected
    assert list(expected.evaluate("1", world=2.0)) == ["2"]


def test_ids_that_differ_stay_apart_and_missing_ones_are_refused():
    texts = pandas.DataFrame({"from": ["1.1", "007"], "to": ["1.10", "7"]})
    assert Model.from_pandas(texts).worlds == ("1.1", "1.10", "007", "7")
    assert Model.from_pandas(pandas.DataFrame({"from": [1.0, 2.0], "to": [2.0, 1.5]})).worlds == ("1", "2", "1.5")
    with pytest.raises(InputError, match="empty"):
        Model.from_pandas(WHOLE.assign(to=[2, None, 1]))
    with pytest.raises(InputError, match="missing"):
        Model.from_networkx(networkx.DiGraph([(1, numpy.nan)]))
    graph = networkx.DiGraph([(1, 2, {"who": 2.0}), (2, 1, {"who": numpy.nan})])
    assert set(Model.from_networkx(graph, agents="who").agents) == {"2", ""}


def test_an_attribute_that_no_edge_has():
    graph = networkx.DiGraph([("a", "b", {"trust": 1, "distrust": 0.5})])
    with pytest.raises(InputError, match="minus='distrust'"):
        Model.from_networkx(graph, plus="trust", minus="distrst")
    with pytest.warns(InputWarning, match="'doubt'"):
        Model.from_networkx(graph, plus="trust", minus="doubt")
    with pytest.warns(InputWarning, match="'weight'"):
        Model.from_networkx(networkx.path_graph(2), plus="weight")
    with pytest.warns(InputWarning, match="minus='Minus'"):
        Model.from_networkx(networkx.DiGraph([("a", "b", {"plus": 1, "Minus": 1})]))


def test_a_certificate_replaces_no_input(tmp_path):
    rules = tmp_path / "rules.txt"
    rules.write_text("rain -> wet\n")
    (tmp_path / "link").hardlink_to(rules)
    with rules.open() as lines, rules.open("rb") as file:
        for keywords in (
            {"formula": read_problems(rules)[0]},
            {"formula": "wet", "global_": iter(read_problems(str(rules)))},
            {"formula": "wet", "assume": read_problems(file)},
            {"formula": "wet", "global_": lines},
        ):
            with pytest.raises(InputError, match="would overwrite"):
                prove(**keywords, certificate=tmp_path / "link")
    rules.chmod(0o444)
    with pytest.raises(OSError, match="read-only"):
        prove("p", certificate=rules)
    assert rules.read_text() == "rain -> wet\n"
