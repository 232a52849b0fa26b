"""Checking certificates."""

from __future__ import annotations

import json
from dataclasses import dataclass, field

from . import _native
from ._common import Logic, Question, Source, Verdict, Written, logic_of, readable
from ._formula import Formula


@dataclass(frozen=True, kw_only=True)
class Claim(Written):
    """What a certificate establishes: the `verdict` on a `question` about a `formula` in a `logic`.

    `logic` is a `dict` of the keywords that choose it, with the frame conditions and premises on
    which the verdict rests. `formula` keeps those too, so it equals no formula that lacks them.
    """

    formula: Formula
    question: Question
    logic: Logic = field(hash=False)
    verdict: Verdict
    _text: str = field(repr=False, compare=False)
    _json: str = field(repr=False, compare=False)


def check(certificate: Source, *, timeout: float | None = None) -> Claim:
    """Check a certificate, given as a path, its bytes, or an open file. The engine plays no part.

    It raises `RejectedError` if the certificate does not establish its claim.
    """
    reply = _native.Request("check", timeout=timeout).check(readable(certificate))
    line = reply.render("json")
    found = json.loads(line)
    formula, (logic, crisp, mono, support, branching) = reply.claim()
    frames, global_, assume, *_ = formula.source() or ((), (), ())
    keywords = {
        "logic": logic,
        "crisp": crisp if crisp in ("plus", "minus") else crisp == "both",
        "mono": mono,
        "support": support,
        "branching": branching,
        "frames": tuple(frames),
        "global_": tuple(global_),
        "assume": tuple(assume),
    }
    return Claim(
        formula=Formula._of(formula),
        question=found["question"],
        logic=logic_of(keywords),
        verdict=found["verdict"],
        _text=reply.render("text"),
        _json=line,
    )
