"""What was released as version 0.1.0 keeps working. Anything may be added, and nothing taken away.

A failure here is a break for somebody's program, so mend the product and not the test.
"""

import dataclasses
import inspect
import operator
import pickle
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path

import pytest

import paragodel
from paragodel import Edge, Formula, Model, Value

LOGIC = "logic='kg2pm', crisp=False, mono=False, support='both', branching='finite'"
DECIDE = (
    f"formula, *, {LOGIC}, no_model=False, certificate=False, stats=False, timeout=None, jobs=1, memory=None,"
    " model_limit=100000, without=()"
)
RENDER = "self, format='text', *, document=False, timeout=None"
SIGNATURES = {
    "prove": DECIDE,
    "sat": DECIDE,
    "frame": f"formula, model, *, {LOGIC}, no_model=False, timeout=None",
    "check": "certificate, *, timeout=None",
    "tableau": f"formula, *, {LOGIC}, full=False, max_lines=10000, timeout=None",
    "correspond": (
        f"formula, *, worlds=2, degrees=3, property=None, {LOGIC}, max_frames=100000000, jobs=1, timeout=None"
    ),
    "define": "formula, model, *, without, world=None, timeout=None",
    "read_problems": "source",
    "translate": "translation, formula, *, timeout=None",
    "Answer.render": RENDER,
    "Claim.render": "self, format='text'",
    "Correspondence.render": "self, format='text'",
    "Definition.render": "self, format='text'",
    "Edge": "plus, minus",
    "Evaluation.render": "self, format='text'",
    "Evaluation.to_pandas": "self",
    "Explanation.render": "self, format='text'",
    "Formula": "text",
    "Formula.subformulas": "self",
    "Formula.to_unicode": "self",
    "Formula.to_latex": "self",
    "Formula.box": "self",
    "Formula.dia": "self",
    "Formula.delta": "self",
    "Formula.iff": "self, other, /",
    "Model": "text",
    "Model.read": "source",
    "Model.from_parts": "*, worlds=(), values=None, edges=None, grids=None",
    "Model.from_csv": "edges, values=None, *, signed=None, encoding=None, timeout=None",
    "Model.from_pandas": "edges, values=None, *, signed=None",
    "Model.from_networkx": "graph, *, plus='plus', minus='minus'",
    "Model.to_pandas": "self",
    "Model.to_networkx": "self",
    "Model.is_crisp": "self",
    "Model.evaluate": "self, formula, *, world=None, timeout=None",
    "Model.explain": "self, formula, *, world=None, timeout=None",
    "Model.dual": "self, *, timeout=None",
    "Model.split": "self, *, timeout=None",
    "Model.render": RENDER,
    "ParseError": "message, line, column, length",
    "Problem.formula": "self, *, question='prove'",
    "Tableau.render": "self, format='text', *, document=False",
    "Value": "truth, falsity",
}
BASES = {
    "Error": [Exception],
    "InputError": [paragodel.Error, ValueError],
    "ParseError": [paragodel.InputError],
    "RejectedError": [paragodel.Error],
    "LimitError": [paragodel.Error],
    "InternalError": [paragodel.Error],
    "InputWarning": [UserWarning],
    "Evaluation": [Mapping],
    "Edge": [tuple],
    "Value": [tuple],
}
DEFAULT_LOGIC = {"logic": "kg2pm", "crisp": False, "mono": False, "support": "both", "branching": "finite"}
HALF = Fraction(1, 2)
MODEL = "a: p = (1/2, 0)\nb: p = (1, 1/2)\na -> b: R+ = 1, R- = 1/2\n"


def assert_has(result, **attributes):
    """Each attribute is of the type, or else has the value, that is given for it."""
    for name, expected in attributes.items():
        found = getattr(result, name)
        assert isinstance(found, expected) if isinstance(expected, type) else found == expected, (name, found)


def assert_is_a_record(result):
    """It is frozen, can be a key, and comes back equal from another process."""
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(result, dataclasses.fields(result)[0].name, None)
    assert pickle.loads(pickle.dumps(result)) in {result}


def test_the_names_are_exported():
    names = {name.split(".")[0] for name in [*SIGNATURES, *BASES, "Comparison"]}
    assert names <= set(paragodel.__all__)
    assert isinstance(paragodel.__version__, str)
    for name, bases in BASES.items():
        assert all(issubclass(getattr(paragodel, name), base) for base in bases), name


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_released_call_still_binds(name):
    released = inspect.signature(eval(f"lambda {SIGNATURES[name]}: None")).parameters
    current = inspect.signature(operator.attrgetter(name)(paragodel)).parameters
    for place, old in enumerate(released.values()):
        new = current[old.name]
        assert new.kind in (old.kind, new.POSITIONAL_OR_KEYWORD), old
        assert old.kind is old.KEYWORD_ONLY or list(current).index(old.name) == place, old
        assert old.default is old.empty or new.default == old.default, old
    for new in current.values():
        optional = new.default is not new.empty or new.kind in (new.VAR_KEYWORD, new.VAR_POSITIONAL)
        assert new.name in released or optional, new


def test_answers(tmp_path):
    answer = paragodel.prove("<>~~p -> ~~<>p", certificate=True, stats=True, without="wishes")
    assert_has(answer, name=None, formula=Formula, question="prove", verdict="invalid", model=Model, world=str)
    assert_has(answer, value=Value, fails=("falsity",), reason=None, note=None, certificate=bytes)
    assert_has(answer, seconds=float, stats=dict)
    assert answer.logic.items() >= DEFAULT_LOGIC.items()
    with pytest.raises(TypeError):
        bool(answer)
    assert paragodel.prove(answer.formula, **answer.logic).verdict == "invalid"
    assert all(answer.render(format) for format in ["text", "json", "latex", "dot", "svg"])
    assert_is_a_record(answer)

    claim = paragodel.check(answer.certificate)
    assert_has(claim, formula=answer.formula, question="prove", logic=answer.logic, verdict="invalid")
    assert_is_a_record(claim)

    satisfied = paragodel.sat("p", certificate=tmp_path / "p.cert", jobs=None, without=["harvest"], crisp="both")
    assert_has(satisfied, question="sat", verdict="satisfiable", certificate=Path)
    assert_has(paragodel.frame("[]p -> p", Model(MODEL), no_model=True), verdict="invalid", model=None)


def test_formulas():
    p = Formula("p")
    built = [~p, -p, p & "q", "q" & p, p | "q", "q" | p, p >> "q", "q" >> p, p - "q", "q" - p]
    assert ", ".join(map(str, built)) == "~p, !p, p & q, q & p, p | q, q | p, p -> q, q -> p, p -< q, q -< p"
    formula = p.box().iff(p.dia().delta())
    assert f"{formula}" == "[]p <-> ^<>p"
    assert_has(formula, variables=("p",), modal_depth=1)
    assert formula.subformulas()[0] == p
    assert Formula(formula.to_unicode()) == Formula(formula.to_latex()) == Formula(formula)
    assert pickle.loads(pickle.dumps(formula)) in {formula}
    assert paragodel.translate("nabla", p) == Formula("~~p")
    with pytest.raises(paragodel.ParseError) as caught:
        Formula("p ->")
    assert_has(caught.value, line=1, column=3, length=2)


def test_problems():
    (problem,) = paragodel.read_problems(b"T: []p -> p\n")
    assert_has(problem, name="T")
    assert problem.formula(question="sat") == Formula("[]p -> p")
    assert paragodel.prove(problem).name == "T"


def test_models():
    model = Model(MODEL)
    assert_has(model, world=None, worlds=("a", "b"), edges={("a", "b"): Edge(1, HALF)}, grids={})
    assert model.values["b"]["p"] == Value(truth=1, falsity=HALF)
    plus, minus = model.edges["a", "b"]
    assert_has(model.edges["a", "b"], plus=plus, minus=minus)
    assert Model.from_parts(worlds=model.worlds, values=model.values, edges=model.edges, grids=model.grids) == model
    assert pickle.loads(pickle.dumps(model)) in {Model(str(model))}
    assert Model.from_csv(b"from,to,rating\na,b,5\n", signed=10).edges == {("a", "b"): (HALF, 0)}
    assert isinstance(model.split(), Model)
    assert not model.is_crisp()

    values = model.evaluate("[]p")
    assert dict(values) == {"a": (1, HALF), "b": (1, 0)}
    assert_has(values["a"], truth=Fraction, falsity=Fraction)
    assert all(values.render(format) for format in ["text", "json", "csv"])
    explanation = model.explain("[]p", world="a")
    assert_has(explanation, formula=Formula("[]p"), world="a", value=values["a"])
    assert_is_a_record(explanation)


def test_tableaux():
    tree = paragodel.tableau("[]p -> p")
    assert_has(tree, name=None, formula=Formula, verdict="invalid", model=Model, value=Value, reason=None, lines=int)
    assert tree.logic.items() >= DEFAULT_LOGIC.items()
    with pytest.raises(TypeError):
        bool(tree)
    assert all(tree.render(format) for format in ["text", "json", "latex", "svg"])
    assert_is_a_record(tree)


def test_studies():
    study = paragodel.correspond("[]p -> p", worlds=2, degrees=2, logic="k", property="symmetric")
    assert_has(study, name=None, formula=Formula, logic=dict, verdict="differs", matches=(), comparisons=tuple)
    assert_has(study, worlds=2, degrees=2, frames=int, valid=int, reason=None)
    assert_has(study.comparisons[0], property=str, description=str, valid_without=int, invalid_with=int, example=Model)
    assert_is_a_record(study)
    assert_is_a_record(study.comparisons[0])

    found = paragodel.define("<>p", Model(MODEL), without="dia", world="a")
    assert_has(found, name=None, formula=Formula, verdict="definable", definition=Formula, world="a")
    assert_has(found, value=Value, reason=None)
    assert_is_a_record(found)
