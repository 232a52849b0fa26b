"""Each option that the library declares is a keyword, and warnings reach the caller."""

import inspect
import pickle

import pytest

import paragodel
from paragodel import Formula, InputWarning, Model, ParseError, _native, prove, read_problems, sat

# For each command, the calls among whose parameters its options must be.
CALLS = {
    "prove": [paragodel.prove, paragodel.Answer.render],
    "sat": [paragodel.sat, paragodel.Answer.render],
    "bounds": [paragodel.bounds],
    "table": [paragodel.table, paragodel.Table.render],
    "check": [paragodel.check],
    "tableau": [paragodel.tableau],
    "eval": [Model.evaluate, Model.from_csv, paragodel.Evaluation.render],
    "frame": [paragodel.frame, paragodel.Answer.render],
    "correspond": [paragodel.correspond],
    "define": [paragodel.define],
    "translate": [paragodel.translate],
    "model/dual": [Model.dual],
    "model/split": [Model.split, Model.read],
    "model/draw": [Model.render, Model.read],
}
# What Python does in another way: `read_problems`, `render`, `==`, and a loop.
OTHERWISE = {"file", "format", "document", "expect", "certificates"}
# These are a method's `self` or `formula`, the method `explain`, and the times of a whole run.
OTHERWISE_IN = {"eval": {"model", "explain", "stats"}, "model/dual": {"model", "for"}}
OTHERWISE_IN |= {"model/split": {"model"}, "model/draw": {"model"}, "table": {"formula", "in"}}


@pytest.mark.parametrize("command", CALLS)
def test_each_option_is_a_keyword(command):
    parameters = {name.rstrip("_") for call in CALLS[command] for name in inspect.signature(call).parameters}
    assert set(_native.Request.options(command)) - parameters - OTHERWISE <= OTHERWISE_IN.get(command, set())


def test_each_keyword_of_prove_is_described():
    assert [name for name in inspect.signature(prove).parameters if f" {name}: " not in prove.__doc__] == []


def test_an_option_of_another_command_is_refused():
    with pytest.raises(TypeError, match="takes no keyword `full`"):
        _native.Request("prove", full=True)


def test_a_string_is_read_as_on_the_command_line():
    with pytest.raises(ParseError):
        sat("p |= q")
    with pytest.raises(ParseError, match="negation"):
        prove("-p | p")
    assert prove("-p | p", logic="K").verdict == "valid"
    assert prove("T: []p -> p").name == "T"


def test_a_pickled_problem_is_still_read_in_the_logic_of_the_question():
    problem = pickle.loads(pickle.dumps(read_problems(b"-pvq | pvq")[0]))
    with pytest.warns(InputWarning, match="pvq"):
        assert prove(problem, logic="k").verdict == "valid"
    with pytest.raises(ParseError):
        prove(problem)


@pytest.mark.parametrize(
    "call",
    [Formula, prove, sat, paragodel.tableau, paragodel.correspond, Model("a: pvq = (1, 0)").evaluate],
)
def test_a_slip_warns_once_at_the_callers_line(call):
    with pytest.warns(InputWarning, match="pvq") as caught:
        call("pvq")
    assert [warning.filename for warning in caught] == [__file__]
    call("pvq", no_warnings=True)


def test_warnings_about_models_are_silenced_too():
    assert Model("a").evaluate("q", no_warnings=True)["a"] == (0, 0)
