"""Agents, constants, frame conditions and premises, and the calls `bounds` and `table`."""

import pickle
from decimal import Decimal
from fractions import Fraction

import networkx
import pytest

import paragodel
from paragodel import (
    Formula,
    InputError,
    InputWarning,
    Model,
    ParseError,
    bounds,
    check,
    prove,
    read_problems,
    sat,
    table,
)

TPTP = b"""tff(s, logic, $modal == [$modalities == $modal_system_T]).
    tff(a, axiom, p). tff(c, conjecture, ([.] p) & (([.] q) => q))."""


def pickled(thing):
    return pickle.loads(pickle.dumps(thing))


def test_an_answer_and_its_certificate_keep_the_premises():
    premises = (Formula(text) for text in ["rain -> wet"])
    answer = prove("0.7 -> wet", frames="ann:t", global_=premises, assume="7/10 -> [ann]rain", certificate=True)
    claim = check(answer.certificate)
    assert claim.logic["global_"] == answer.logic["global_"] == ("rain -> wet",)
    for asked in (pickled(answer), pickled(claim)):
        again = prove(asked.formula, **asked.logic)
        assert again.verdict == "valid"
        assert "under 1 global premise and 1 local premise" in str(again)
    assert str(pickled(answer)) == str(answer)
    assert answer.render("szs") == "% SZS status Theorem for 1\n"


def test_a_formula_keeps_what_its_file_assumes():
    formula = read_problems(TPTP)[0].formula(logic="s4")
    bare = Formula(str(formula))
    assert formula != bare
    assert prove(bare).verdict == "invalid"
    for kept in (formula, pickled(formula), Formula(formula), pickled(formula & "1")):
        assert kept.assumptions == "--frames reflexive --global p"
        assert prove(kept).verdict == "valid"
        assert str(bounds(kept).truth) == "[1, 1]"
    assert check(bounds(formula).truth.low.certificate()).verdict == "valid"
    assert paragodel.tableau(formula).verdict == "valid"
    with pytest.raises(InputError, match="takes no"):
        paragodel.translate("nabla", formula)
    with pytest.raises(InputError, match="cannot be a premise"):
        prove("p", global_=formula)


def test_premises_are_read_in_the_logic_of_the_call():
    assert prove("[]q", logic="s4", global_=read_problems(b"p\n-p | q\n")).verdict == "valid"
    with pytest.raises(ParseError, match="--assume"):
        prove("q", assume="-p")
    with pytest.raises(InputError, match="only the command line"):
        prove("q", assume="@rules.txt")
    with pytest.warns(InputWarning, match="in the premise"):
        prove("q", assume="pvq & q")


def test_an_entailment_under_sat_warns():
    with pytest.warns(InputWarning, match="entailment"):
        sat(pickled(Formula("p |= q")))


def test_agents_and_constants():
    p = Formula("p")
    assert (Decimal("0.5") >> p.box("ann").dia(2)) & 1e-5 == Formula("(1/2 -> <2>[ann]p) & 1/100000")
    assert Formula.constant("70%", 1) == Formula("(0.7, 1)")
    for agent in ("a]p & [b", "p&q", "a b", "!"):
        with pytest.raises(InputError):
            p.box(agent)
    for degree in (1.5, "p", float("nan"), -1):
        with pytest.raises(InputError):
            Formula.constant(degree)


def test_a_model_keeps_its_agents_and_scales():
    edges = {("w", "u"): (1, 0), ("w", "u", "ann"): (0.5, 1), ("u", "u", "2"): (0, 1)}
    plain = Model.from_parts(edges=edges, values={"u": {"p": (1, 0)}})
    folded = Model.from_parts(edges={**edges, ("w", "u", "", ((0.5, 0.75),)): (1, 1)})
    assert set(plain.agents) == {"", "ann", "2"}
    assert plain.evaluate("<ann>p")["w"] == (Fraction(1, 2), 0)
    assert Model.from_pandas(*plain.to_pandas()) == plain
    for model in (plain, folded):
        assert Model.from_parts(edges=model.edges, values=model.values) == model
        assert Model.from_networkx(model.to_networkx()) == model
        assert pickled(model) == Model(model.render()) == model
    with pytest.raises(InputError, match="scales"):
        folded.to_pandas()
    graph = networkx.MultiDiGraph([("w", "u", {"who": "ann"}), ("w", "u", {"who": "bo"})])
    assert Model.from_networkx(graph, agents="who").agents == ("ann", "bo")


def test_each_end_has_its_evidence():
    found = pickled(bounds("p", assume="~~p"))
    assert (str(found.truth), str(found.falsity)) == ("(0, 1]", "[0, 1)")
    low = found.truth.low
    assert 0 < low.model.evaluate("p")[low.model.world].truth == low.value.truth < 1
    assert check(low.certificate()).verdict == "unsatisfiable"
    assert bounds("p", assume="0", no_warnings=True).verdict == "unsatisfiable"


def test_a_table_reads_each_text_in_each_logic():
    found = pickled(
        table(["-p | p", Formula("[]p -> p")], [{"logic": "s4"}, {"crisp": True, "assume": ["p", "q | r"]}])
    )
    assert found.verdicts == (("valid", "error"), ("valid", "valid"))
    assert found.to_pandas().loc["[]p -> p", "S4"] == "valid"
    assert r"\toprule" in found.render("latex")
    with pytest.warns(InputWarning, match="row 2"):
        assert table(read_problems(b"T: []p -> p\np ^\n"), "cube").names == ("T", "2")
    with pytest.raises(ParseError):
        table("p ^")


def test_given_shows_independence():
    assert paragodel.correspond("[]p -> <>p", given="[]p -> p", logic="k").verdict == "always"
    assert paragodel.correspond("[]p -> p", given=["[]p -> <>p"], logic="k").verdict != "always"
