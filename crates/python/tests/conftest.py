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
    """A valid formula that neither resolution nor counting pigeons finishes: 27 people cannot pair off."""
    pairs = [[f"^p{min(p, q)}_{max(p, q)}" for q in range(27) if q != p] for p in range(27)]
    paired = " & ".join("(" + " | ".join(own) + ")" for own in pairs)
    clash = " | ".join(f"{one} & {other}" for own in pairs for at, one in enumerate(own) for other in own[:at])
    return Formula(f"{paired} -> {clash}")
