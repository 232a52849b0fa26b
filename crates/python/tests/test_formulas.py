import functools
import io
import operator

import pytest

from paragodel import (
    Formula,
    InputError,
    LimitError,
    ParseError,
    prove,
    read_problems,
    sat,
    tableau,
    translate,
)

p, q, r = map(Formula, "pqr")


@pytest.mark.parametrize(
    ("built", "text"),
    [
        (p & (q | r), "p & (q | r)"),
        ((p >> q) >> r, "(p -> q) -> r"),
        (p - (q - r), "p -< (q -< r)"),
        (~-(p & q), "~!(p & q)"),
        (p.iff(q).iff(r), "(p <-> q) <-> r"),
        ((p | q).delta().dia().box(), "[]<>^(p | q)"),
        ("q | r" & p, "(q | r) & p"),
        ("q" | p, "q | p"),
        ("q" >> p, "q -> p"),
        ("q" - p, "q -< p"),
        (~p & r"\Box q", "~p & []q"),
        (Formula("p, q |= r") | p, "(p & q -> r) | p"),
    ],
)
def test_operators_keep_the_grouping(built, text):
    assert str(built) == text
    assert built == Formula(text)
    assert hash(built) == hash(Formula(text))


def test_slips_with_operators_are_refused():
    with pytest.raises(TypeError, match="neither true nor false"):
        _ = p and q
    with pytest.raises(TypeError):
        _ = p & True
    with pytest.raises(ParseError):
        _ = p & "q) | (r"


@pytest.mark.parametrize("text", ["p -> \top", "p \to q", "\neg p", "\varphi", "\tau_1 | \rho", "p \rightarrow q"])
def test_latex_in_a_string_that_is_not_raw_is_refused(text):
    with pytest.raises(InputError, match="raw string"):
        Formula(text)
    assert Formula(text.encode("unicode_escape").decode().replace(r"\x0b", r"\v")).variables
    assert Formula("p &\n\tq") == p & q


def test_long_and_deep_formulas_are_built_without_recursion():
    wide = functools.reduce(operator.and_, (Formula(f"p{n}") for n in range(20_000)))
    assert len(wide.variables) == 20_000
    assert functools.reduce(lambda inner, _: inner.box(), range(5_000), p).modal_depth == 5_000
    with pytest.raises(LimitError):
        functools.reduce(lambda half, _: half & half, range(64), p)


def test_parts_and_notations():
    formula = Formula("□q → p")
    assert (formula.variables, formula.modal_depth) == (("q", "p"), 1)
    assert set(formula.subformulas()) == {q, q.box(), p, formula}
    assert Formula(formula.to_unicode()) == Formula(formula.to_latex()) == formula
    assert f"{p:>3}" == "  p"


def test_a_mistake_has_its_place():
    with pytest.raises(ParseError) as raised:
        Formula("p ^ q")
    assert (raised.value.line, raised.value.column, raised.value.length) == (1, 3, 1)
    assert "p ^ q" in str(raised.value)


@pytest.mark.parametrize("kind", ["path", "str", "bytes", "binary", "text"])
def test_a_bad_line_does_not_hide_the_others(kind, tmp_path):
    text = "T: []p -> p\np ^ q\np -> p\n"
    path = tmp_path / "problems.txt"
    path.write_text(text, encoding="utf-16")
    sources = {"path": path, "str": str(path), "bytes": text.encode(), "text": io.StringIO(text)}
    first, bad, last = read_problems(sources.get(kind, io.BytesIO(path.read_bytes())))
    assert str(prove(first)).startswith("T: []p -> p\ninvalid")
    assert str(tableau(first)).startswith("T: ")
    with pytest.raises(ParseError) as raised:
        prove(bad)
    assert raised.value.line == 2
    assert (prove(last).name, prove(last).verdict) == ("3", "valid")


def test_a_conjecture_cannot_be_asked_with_sat():
    (problem,) = read_problems(b"fof(a, axiom, p).\nfof(c, conjecture, p | q).\n")
    assert prove(problem, logic="k").verdict == "valid"
    with pytest.raises(InputError):
        sat(problem)


@pytest.mark.parametrize("text", ["p | ~p", "[]p -> p", "[]p -> ~<>~p", "p & ~p"])
def test_translations_keep_their_promises(text):
    classical = prove(text, logic="k").verdict
    assert prove(translate("nabla", text), support="truth").verdict == classical
    assert prove(translate("triangle", text), support="falsity").verdict == classical
    assert (prove(translate("sat-to-valid", text)).verdict == "invalid") == (sat(text).verdict == "satisfiable")
    assert (sat(translate("valid-to-sat", text)).verdict == "satisfiable") == (prove(text).verdict == "invalid")
