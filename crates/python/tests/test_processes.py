import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor

import pytest

import paragodel
from paragodel import (
    Formula,
    ParseError,
    check,
    correspond,
    define,
    frame,
    prove,
    read_problems,
    sat,
    tableau,
)


def copied(thing):
    return pickle.loads(pickle.dumps(thing))


def test_every_public_type_pickles(model_a):
    answer = prove("~~[](p | ~p)", branching="any", certificate=True, stats=True)
    found = correspond("[]p -> p", degrees=2, property="serial")
    bounded = paragodel.bounds("<>p", global_="~~p")
    things = [
        bounded,
        bounded.truth,
        bounded.truth.low,
        paragodel.table("[]p -> p", "cube"),
        Formula("p").box() & "q",
        answer,
        answer.model,
        answer.value,
        check(answer.certificate),
        frame("[]p -> p", model_a),
        tableau("[]p -> p"),
        model_a.edges["w0", "w1"],
        model_a.evaluate("[]p"),
        model_a.explain("[]p"),
        found,
        found.comparisons[0],
        define("<>p", model_a, world="w1", without="dia"),
    ]
    for thing in things:
        copy = copied(copied(thing))
        assert (type(copy), copy, str(copy)) == (type(thing), thing, str(thing))
        if hasattr(thing, "render"):
            assert copy.render("json") == thing.render("json")
        if hasattr(thing, "_repr_svg_"):
            assert copy._repr_svg_() == thing._repr_svg_()
    for part in ("worlds", "values", "edges", "grids"):
        assert copied(getattr(answer.model, part)) == getattr(answer.model, part)

    good, bad = copied(read_problems(b"T: []p -> p\np ^ q\n"))
    assert (sat(good).name, good.formula()) == ("T", Formula("[]p -> p"))
    with pytest.raises(ParseError):
        bad.formula()

    theory = copied(paragodel.Theory(global_="p"))
    why = theory.prove("[]p", why=True).why
    assert copied(why) == why
    assert copied(why.origins[0]) == why.origins[0]

    types = {kind for kind in map(vars(paragodel).get, paragodel.__all__) if isinstance(kind, type)}
    for kind in types - {type(thing) for thing in [*things, good, theory, why, why.origins[0]]}:
        error = kind("why", 1, 2, 3) if kind is ParseError else kind("why")
        assert isinstance(error, Exception)
        assert (type(copied(error)), str(copied(error)), vars(copied(error))) == (kind, "why", vars(error))


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_answers_and_errors_come_back_from_workers(method):
    with ProcessPoolExecutor(1, multiprocessing.get_context(method)) as pool:
        assert pool.submit(prove, Formula("<>p -> p")).result() == prove("<>p -> p")
        error = pool.submit(prove, "p ^ q").exception()
    assert (type(error), error.column) == (ParseError, 3)


def test_other_threads_run_during_a_search(hopeless):
    search = threading.Thread(target=prove, args=[hopeless], kwargs={"timeout": 2})
    search.start()
    turns = 0
    while search.is_alive():
        search.join(0.005)
        turns += 1
    # With the GIL held there would be a turn or two, before the search starts.
    assert turns > 10


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a POSIX signal")
@pytest.mark.parametrize(
    "call",
    [
        "prove(formula)",
        "prove(formula, certificate='c.cert')",
        "tableau(formula, max_lines=10**9)",
        "correspond('[]p -> [][]p', worlds=3, degrees=4, max_frames=10**12, jobs=2)",
    ],
)
def test_ctrl_c_ends_the_work_and_not_the_session(call, hopeless, tmp_path):
    script = f"""
import os, signal, sys, threading, time
from paragodel import *
signal.signal(signal.SIGINT, signal.default_int_handler)
formula = Formula(sys.stdin.read())
timer = threading.Timer(0.3, os.kill, [os.getpid(), {signal.SIGINT.value}])
try:
    timer.start()
    {call}
except KeyboardInterrupt:
    print(prove("p -> p").verdict)
    # Only Linux lists the threads. Work that went on in the background would show among them.
    timer.join()
    time.sleep(0.1)
    assert sys.platform != "linux" or len(os.listdir("/proc/self/task")) == 1
"""
    done = subprocess.run(
        [sys.executable, "-c", script],
        input=str(hopeless),
        cwd=tmp_path,
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert (done.stdout, done.stderr) == ("valid\n", "")
    assert not list(tmp_path.iterdir())
