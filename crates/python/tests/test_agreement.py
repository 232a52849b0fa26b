"""The command line, the server and Python give the same outcome on each case of the input corpus.

The program is `target/release/paragodel`, unless `PARAGODEL` names another.
"""

import argparse
import json
import os
import shlex
import subprocess
import urllib.error
import urllib.request
import warnings
from pathlib import Path

import pytest

import paragodel

ROOT = Path(__file__).parents[3]
PROGRAM = os.environ.get("PARAGODEL", str(ROOT / "target/release/paragodel"))
CASES = [json.loads(line) for line in (ROOT / "tests/corpus/input.jsonl").read_text(encoding="utf-8").splitlines()]
CASES += [{"run": "sat", "input": "p |= q"}, {"run": "prove", "input": "T: []p -> p"}]


@pytest.fixture(scope="module")
def server():
    with subprocess.Popen([PROGRAM, "serve", "--port", "0"], stdout=subprocess.PIPE, text=True) as process:
        yield next(word for word in process.stdout.readline().split() if word.startswith("http://"))
        process.terminate()


def request_of(case):
    """The command, and its options as the fields of a request, with the case's input for `-`."""
    parser = argparse.ArgumentParser(argument_default=argparse.SUPPRESS)
    parser.add_argument("command")
    parser.add_argument("formula", nargs="?")
    parser.add_argument("--no-model", action="store_true")
    for flag in ("logic", "frames", "global", "assume", "world", "edges", "signed", "model", "format"):
        parser.add_argument(f"--{flag}")
    given = vars(parser.parse_intermixed_args(shlex.split(case["run"])))
    fields = {name: case["input"] if value == "-" else value for name, value in given.items() if name != "format"}
    return fields.pop("command"), fields


def outcome(lines):
    """What is said of each problem or world. A refusal is `None`, whatever its words."""
    found = [json.loads(line) for line in lines.splitlines()] or [{"verdict": "error"}]
    fields = ("formula", "verdict", "world", "value", "warnings")
    return [None if line.get("verdict") == "error" else [line.get(name) for name in fields] for line in found]


def by_program(command, fields, text):
    flags = ["--format=json"]
    for name, value in fields.items():
        flag = "--" + name.replace("_", "-")
        flags += [value] if name == "formula" else [flag] if value is True else [flag, "-" if value == text else value]
    return outcome(subprocess.run([PROGRAM, command, *flags], input=text, capture_output=True, encoding="utf-8").stdout)


def by_server(server, command, fields):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        reply = direct.open(f"{server}api/{command}", json.dumps(fields).encode())
    except urllib.error.HTTPError as refusal:
        reply = refusal
    with reply:
        return outcome(reply.read().decode())


def by_python(call, *arguments, **fields):
    keywords = {"global_" if name == "global" else name: value for name, value in fields.items()}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            found = outcome(call(*arguments, **keywords).render("json"))
        except paragodel.InputError:
            return [None]
    assert set(found[0][-1] or ()) <= {str(warning.message) for warning in caught}
    return found


def evaluate(formula, world=None, logic="kg2pm", model=None, edges=None, signed=None):
    if model is None:
        read = paragodel.Model.from_csv(edges.encode(), signed=signed, logic=logic)
    else:
        read = paragodel.Model(model, logic=logic)
    return read.evaluate(formula, world=world, logic=logic)


@pytest.mark.parametrize("case", CASES, ids=lambda case: ascii(case["input"][:40]))
def test_the_front_ends_agree(case, server):
    command, fields = request_of(case)
    text = case["input"]
    expected = by_program(command, fields, text)
    if command == "eval":
        assert by_server(server, command, fields) == by_python(evaluate, **fields) == expected
        return
    call = getattr(paragodel, command)
    assert by_server(server, command, {**fields, "file": text}) == expected
    problems = paragodel.read_problems(text.encode())
    assert [line for problem in problems for line in by_python(call, problem, **fields)] == expected
    if "\n" not in text:
        bare = {**fields, "formula": text}
        assert by_program(command, bare, "") == by_server(server, command, bare) == by_python(call, **bare) == expected
