"""Formulas as nested tuples, read from and written in paragodel's ASCII syntax."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable
from typing import Any

# ("var", name), ("0",), ("1",) or (connective, operand, ...). The box of agent a is "box a".
Formula = tuple[Any, ...]

PREFIX = {"!": "neg", "~": "not", "^": "delta", "[]": "box", "<>": "dia"}
INFIX = {"&": "and", "|": "or", "->": "imp", "-<": "coimp", "<->": "iff"}
SYMBOL = {name: symbol for symbol, name in (PREFIX | INFIX).items()}
VARIABLE = r"[A-Za-z_][A-Za-z0-9_']*"
MODALITY = r"\[\w*\]|<\w*>"
# The last alternative makes a token of any other character, so that none is skipped in silence.
TOKEN = re.compile(rf"<->|->|-<|{MODALITY}|{VARIABLE}|\S")
END = "end of input"

# Functions on formulas recurse, and a conjunction is as deep as it is long.
sys.setrecursionlimit(100_000)


def all_of(parts: Iterable[str]) -> str:
    return "(" + " & ".join(parts) + ")"


def any_of(parts: Iterable[str]) -> str:
    return "(" + " | ".join(parts) + ")"


def parse(text: str) -> Formula:
    """Reads a formula with no `-<` and no constant but 0 and 1. Raises `ValueError` on anything else."""
    tokens = [END, *reversed(TOKEN.findall(text))]

    def take(symbol: str) -> bool:
        found: bool = tokens[-1] == symbol
        if found:
            tokens.pop()
        return found

    def unary() -> Formula:
        token = tokens.pop()
        if token in PREFIX:
            return (PREFIX[token], unary())
        if re.fullmatch(MODALITY, token):
            return (f"{PREFIX[token[0] + token[-1]]} {token[1:-1]}", unary())
        if token == "(":
            inner = equivalence()
            if not take(")"):
                raise ValueError(f"expected ) before {tokens[-1]}")
            return inner
        if token in ("0", "1"):
            return (token,)
        if re.fullmatch(VARIABLE, token):
            return ("var", token)
        raise ValueError(f"unexpected {token}")

    def chain(symbol: str, operand: Callable[[], Formula]) -> Formula:
        left = operand()
        while take(symbol):
            left = (INFIX[symbol], left, operand())
        return left

    def disjunction() -> Formula:
        return chain("|", lambda: chain("&", unary))

    def implication() -> Formula:
        left = disjunction()
        return ("imp", left, implication()) if take("->") else left

    def equivalence() -> Formula:
        left = implication()
        return ("iff", left, implication()) if take("<->") else left

    result = equivalence()
    if tokens != [END]:
        raise ValueError(f"unexpected {tokens[-1]}")
    return result


def show(formula: Formula) -> str:
    """The formula with every parenthesis."""
    connective, *operands = formula
    if connective == "var":
        return str(operands[0])
    if not operands:
        return str(connective)
    name, _, agent = connective.partition(" ")
    symbol = SYMBOL[name]
    if len(operands) == 1:
        return f"{symbol[0]}{agent}{symbol[1:]}{show(operands[0])}"
    return f"({show(operands[0])} {symbol} {show(operands[1])})"
