import json
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from paragodel import (
    InputError,
    LimitError,
    Model,
    RejectedError,
    check,
    correspond,
    define,
    frame,
    prove,
    sat,
    tableau,
)


@pytest.mark.parametrize("ask", [prove, tableau])
@pytest.mark.parametrize(
    ("formula", "keywords"),
    [
        ("p | ~p", {"logic": "k"}),
        ("[]p <-> !<>!p", {"logic": "kg2"}),
        ("[]p <-> !<>!p", {"mono": True}),
        ("<>~~p -> ~~<>p", {"logic": "kbig"}),
        ("<>~~p -> ~~<>p", {"support": "truth"}),
        ("<>~~p -> ~~<>p", {"crisp": "minus"}),
        ("^[]p -> []^p", {"crisp": "plus"}),
        ("^[]p -> []^p", {"crisp": True}),
    ],
)
def test_each_keyword_chooses_a_logic(ask, formula, keywords):
    assert ask(formula).verdict == "invalid"
    answer = ask(formula, **keywords)
    assert answer.verdict == ask(formula, **answer.logic).verdict == "valid"


def test_a_countermodel_has_the_value_that_the_answer_states():
    answer = prove("~~[](p | ~p)", branching="any")
    assert answer.model.grids
    assert answer.model.evaluate(answer.formula)[answer.world] == answer.value
    assert all(type(degree) is Fraction for degree in answer.value)
    assert prove("<>~~p -> ~~<>p").fails == ("falsity",)
    assert sat("p & !p").verdict == "unsatisfiable"
    assert sat("p & !p", support="truth").model.values["w0"]["p"] == (1, 1)
    with pytest.raises(TypeError, match="verdict"):
        bool(answer)


def test_limits(hopeless):
    answer = prove(hopeless, timeout=0.05, jobs=None, memory=64)
    assert (answer.verdict, answer.reason) == ("unknown", "the time limit was reached")
    assert answer.reason in str(answer)
    assert prove("p", no_model=True).model is None
    small = prove("<>p -> p", model_limit=1)
    assert (small.verdict, small.model) == ("invalid", None)
    assert small.note in str(small)
    assert tableau("[](p -> q) -> []p -> []q", max_lines=2).verdict == "unknown"


@pytest.mark.parametrize(
    "keywords",
    [
        {"logic": "s6"},
        {"frames": "reflexiv"},
        {"crisp": "yes"},
        {"support": "neither"},
        {"branching": "infinite"},
        {"logic": "kbig", "support": "falsity"},
        {"timeout": 0},
        {"timeout": float("nan")},
        {"jobs": -1},
        {"memory": 0},
        {"model_limit": 0},
        {"without": "everything"},
    ],
)
def test_bad_keywords_are_refused(keywords):
    with pytest.raises(InputError):
        prove("p", **keywords)


def test_formats():
    answer = prove("[]p -> []!<>p", stats=True)
    line = json.loads(answer.render("json"))
    assert (line["verdict"], line["stats"]) == ("invalid", answer.stats)
    assert Model(answer.render("json")) == Model(str(answer)) == answer.model
    assert answer.render("dot").startswith("digraph")
    assert answer.render("latex", document=True).startswith(r"\documentclass")
    assert prove("p").stats is None
    for bad in ({"format": "pdf"}, {"format": "svg", "document": True}):
        with pytest.raises(InputError):
            answer.render(**bad)


@pytest.mark.parametrize("keywords", [{}, {"crisp": "minus", "support": "truth"}, {"crisp": True, "mono": True}])
@pytest.mark.parametrize(("ask", "formula"), [(prove, "[](p & q) -> []p"), (prove, "p"), (sat, "p & ~p")])
def test_certificates(ask, formula, keywords, tmp_path):
    for place in (True, tmp_path / "c.cert", str(tmp_path / "d.cert")):
        answer = ask(formula, certificate=place, **keywords)
        claim = check(answer.certificate)
        assert (claim.formula, claim.question) == (answer.formula, answer.question)
        assert (claim.logic, claim.verdict) == (answer.logic, answer.verdict)


def test_bad_certificates(hopeless, tmp_path):
    good = prove("p -> q", certificate=True).certificate
    with pytest.raises(RejectedError):
        check(good.replace(b"p -> q", b"p -> p"))
    with pytest.raises(InputError):
        check(b"no certificate")
    with pytest.raises(FileNotFoundError, match="missing"):
        check(tmp_path / "missing")
    with pytest.raises(OSError, match="cannot write"):
        prove("p", certificate=tmp_path / "missing" / "c.cert")
    assert prove(hopeless, certificate=tmp_path / "c.cert", timeout=0.05).certificate is None
    assert not list(tmp_path.iterdir())


def test_tableaux():
    found = tableau("[]p -> []!<>p")
    assert found.model.evaluate(found.formula)[found.model.world] == found.value
    formula = "p & (q | r) & <>s -> p"
    assert (
        tableau(formula, full=True).lines
        >= tableau(formula).lines
        == json.loads(tableau(formula).render("json"))["lines"]
    )
    assert "forest" in found.render("latex", document=True)
    with pytest.raises(InputError):
        found.render("dot")
    with pytest.raises(InputError):
        tableau("p", branching="any")


def test_tableaux_under_frames_and_premises():
    proof = tableau("[a][a]q", logic="k", frames="a:s4", global_="p -> q", assume=["[a]p"], memory=64)
    assert proof.verdict == prove(proof.formula, **proof.logic).verdict == "valid"
    assert "transitive" in str(proof)
    assert "global premise 1" in "".join(ElementTree.fromstring(proof._repr_svg_()).itertext())
    endless = tableau("[]<>p -> <>[]p", logic="s4")
    assert endless.model.evaluate(endless.formula)[endless.model.world] == endless.value
    assert ElementTree.fromstring(endless._repr_svg_()).tag.endswith("svg")


def test_frames():
    model = Model("a -> b: R+ = 1/2, R- = 1")
    assert str(frame("<>~~p -> ~~<>p", model)).endswith("valid on this frame in KG²±")
    refuted = frame("^[]p -> []^p", model)
    assert refuted.model.edges == model.edges
    assert refuted.model.evaluate(refuted.formula)["a"] == refuted.value
    with pytest.raises(TypeError, match="Model"):
        frame("p", "a -> b")


def test_correspondence():
    assert correspond("[]p -> p", degrees=2, property="reflexive", jobs=2).verdict == "corresponds"
    found = correspond("[]p -> p", degrees=2, property="reflexive+")
    (compared,) = found.comparisons
    assert (found.verdict, compared.valid_without) == ("differs", 0)
    assert frame("[]p -> p", compared.example).world == compared.example.world
    with pytest.raises(LimitError):
        correspond("p", max_frames=3)


def test_definability(model_a, root):
    found = define("[]p", model_a, world="w0", without="box")
    assert "[]" not in str(found.definition)
    assert model_a.evaluate(found.definition)["w0"] == found.value == (Fraction(3, 5), Fraction(3, 4))
    model_b = Model.read(root / "examples/paper/model-b.txt")
    assert define("[]p", model_b, world="w0", without="box").verdict == "undefinable"
    with pytest.raises(InputError, match="world="):
        define("[]p", model_a, without="box")


def test_notebooks_get_pictures_in_which_names_stay_text():
    markup = "<script>x</script>"
    model = Model.from_parts(values={markup: {"p": (0, 1)}})
    for drawn in (model, frame("p", model)):
        assert markup in "".join(ElementTree.fromstring(drawn._repr_svg_()).itertext())
    assert ElementTree.fromstring(tableau("p -> p")._repr_svg_()).tag.endswith("svg")
    assert markup in ElementTree.fromstring(model.explain("p")._repr_html_()).text
    assert ElementTree.fromstring(prove("[]p").formula._repr_html_()).text == "□p"
    assert Model.from_parts(worlds=map(str, range(20_000)))._repr_svg_() is None
