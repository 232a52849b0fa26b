"""A theory that is asked again and again, and what its answers rest on."""

import pickle
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from paragodel import Formula, InputWarning, LimitError, ParseError, Theory, bounds, check, prove, read_problems, table

RULES = [f"p{i} -> p{i + 1}" for i in range(100)]


def test_a_theory_answers_as_the_functions_do():
    theory = Theory(logic="kbig", frames="t", global_=RULES, assume="0.7 -> []p40")
    for asked in (theory, pickle.loads(pickle.dumps(theory))):
        for goal in ("p3 -> p9", "p9 -> p3", "0.7 -> p50", "0.8 -> p50"):
            assert asked.prove(goal) == prove(goal, **theory.logic)
    assert theory.sat("p3 & ~p9").verdict == "unsatisfiable"
    assert str(theory.bounds("p50").truth) == "[7/10, 1]"
    assert len(check(theory.prove("p3 -> p9", certificate=True).certificate).logic["global_"]) == 100
    with pytest.raises(LimitError):
        Theory(global_=RULES * 100, memory=1)


def test_another_thread_can_cancel_a_search(hopeless):
    theory = Theory(global_="p -> q", no_warnings=True)
    with ThreadPoolExecutor(1) as pool:
        search = pool.submit(theory.prove, hopeless)
        while not search.done():
            theory.cancel()
            time.sleep(0.01)
    assert search.result().reason == "interrupted"
    assert theory.prove("p -> q").verdict == "valid"


def test_why_names_each_premise_with_its_file_and_line(tmp_path):
    path = tmp_path / "rules.txt"
    path.write_text("cold -> ice\nA <b> rule: rain -> wet\n")
    answer = prove("wet", logic="s4", global_=read_problems(path), assume={"seen": "[]rain"}, why=True)
    why = answer.why
    assert (why.frames, why.global_, why.assume) == (("reflexive",), (Formula("rain -> wet"),), (Formula("[]rain"),))
    assert why.origins == (("A <b> rule", str(path), 2, 1), ("seen", None, None, 0))
    assert prove("wet", logic="k", frames=why.frames, global_=why.global_, assume=why.assume).verdict == "valid"
    assert f"(A <b> rule, {path}:2)" in str(pickle.loads(pickle.dumps(answer)))
    assert "A &lt;b&gt; rule" in why._repr_html_()
    assert prove("p", why=True).why is None


def test_each_end_has_its_reason():
    found = bounds("wet", assume=["0.7 -> wet", "0.2 -> wet"], why=True)
    assert found.truth.low.why.assume == (Formula("0.7 -> wet"),)
    assert found.truth.high.why is None
    assert bounds("p", assume=["p", "q", "~p"], why=True).why.clash


def test_a_colon_does_not_change_the_question():
    for premise in ("0.7: rain", read_problems(b"[ann]: rain")):
        with pytest.raises(ParseError, match="did you mean"):
            prove("rain", assume=premise)
    for premise in ("ann: rain", {"ann": "rain"}, read_problems(b"ann: rain")):
        with pytest.warns(InputWarning, match=r"\[ann\]rain"):
            prove("[ann]rain", assume=premise)


def test_a_dataframe_says_that_the_premises_have_no_model():
    frame = table("p", {"both": {"assume": "~p"}, "one": {}}, assume="p").to_pandas()
    assert list(frame["note"]) == ["the premises have no model in both"]
    assert "note" not in table("p", assume="p").to_pandas()
    assert "no model" in prove("p", assume=["p", "~p"], no_model=True).note
