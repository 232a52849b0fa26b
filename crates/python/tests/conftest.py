from pathlib import Path

import pytest

from paragodel import Formula, Model


@pytest.fixture
def root():
    return Path(__file__).parents[3]


@pytest.fixture
def model_a(root):
    return Model.read(root / "examples/paper/model-a.txt")


@pytest.fixture(scope="session")
def hopeless():
    """A valid formula that no search by resolution finishes: 26 pigeons do not fit into 25 holes."""
    pigeons = range(26)
    holes = range(25)
    housed = " & ".join("(" + " | ".join(f"^p{p}_{h}" for h in holes) + ")" for p in pigeons)
    clash = " | ".join(f"^p{p}_{h} & ^p{q}_{h}" for h in holes for p in pigeons for q in range(p))
    return Formula(f"{housed} -> {clash}")
