import doctest
import inspect
import re
import shutil
import subprocess
import sys

import pytest

import paragodel


def run_examples(text, name, names):
    test = doctest.DocTestParser().get_doctest(text, dict(names), name, name, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert not failed
    return tried


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_of_a_page(page, root, tmp_path, monkeypatch):
    shutil.copytree(root / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```pycon\n(.*?)```", (root / page).read_text(encoding="utf-8"), re.DOTALL)
    assert run_examples("\n".join(blocks), page, {})


def test_all_that_is_public_has_a_docstring_whose_examples_run():
    public = {name: getattr(paragodel, name) for name in paragodel.__all__}
    for name, owner in list(public.items()):
        for part, member in vars(owner).items():
            if not part.startswith("_") and isinstance(member, property | staticmethod | type(run_examples)):
                public[f"{name}.{part}"] = member
    public["paragodel"] = paragodel
    assert [name for name, thing in public.items() if not thing.__doc__] == []
    assert sum(run_examples(inspect.getdoc(thing), name, vars(paragodel)) for name, thing in public.items())


def survey(root, *flags):
    command = [sys.executable, "-X", "utf8", root / "examples/survey.py", "2", *flags]
    return subprocess.check_output(command, encoding="utf-8")


def test_the_survey_finds_the_same_on_a_dask_cluster(root):
    assert survey(root, "--dask") == "2 Dask workers\n" + survey(root)


def test_the_survey(root):
    printed = survey(root)
    counts = [int(count) for count in re.findall(r"(\d+) of 420 valid, 0 unknown", printed)]
    k, kg2, kg2pm = counts
    assert k > kg2 > kg2pm > 0
    assert "Model:" in printed
