"""The suites made from public collections. Each function takes the folder that holds the collections."""

from __future__ import annotations

import gzip
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from formulas import Formula, all_of, any_of, parse, show
from problem import CLASSICAL, Problem

# The sizes taken from each LWB family, which has 21.
K_SIZES = range(3, 22, 3)
FRAME_SIZES = (6, 12, 18)
GRADED_SIZES = (3, 6, 9, 15, 21)

WORDS = {"box": "[]", "dia": "<>", "v": "|", "true": "1", "false": "0"}
CUBE = ("k", "kd", "kt", "kb", "k4", "k5", "kdb", "kd4", "kd5", "k45", "kb4", "ktb", "kd45", "s4", "s5")
# The systems that the names of the cube's files spell otherwise.
SPELLINGS = {"k4d": "kd4", "k5d": "kd5", "k4b": "kb4", "kbt": "ktb"}


def files(folder: Path, pattern: str) -> list[Path]:
    found = sorted(folder.rglob(pattern))
    if not found:
        raise SystemExit(f"{folder} has no file {pattern}: benches/README.md says where to get them")
    return found


def with_symbols(text: str) -> str:
    return re.sub(rf"\b({'|'.join(WORDS)})\b", lambda word: WORDS[word[1]], text)


def lwb(data: Path, frames: str = "", sizes: Iterable[int] = K_SIZES) -> Iterator[Problem]:
    """The Logics Workbench collection for K, or for the system `frames`."""
    for path in files(data / (f"lwb-{frames}" if frames else "lwb"), "*_[pn].txt"):
        formulas = dict(re.findall(r"^(\d+): (.*)$", path.read_text(encoding="utf-8"), re.MULTILINE))
        verdict = "valid" if path.stem.endswith("_p") else "invalid"
        for size in sizes:
            if str(size) not in formulas:
                raise SystemExit(f"{path} has no formula {size}")
            text = with_symbols(formulas[str(size)])
            yield Problem(f"{path.stem}.{size}", "prove", CLASSICAL, text, verdict, frames)


def formula_in(path: Path) -> str:
    """The one formula of a KSP or InToHyLo file, gzipped or not, which must have every parenthesis."""
    try:
        text = (gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()).decode()
    except (OSError, EOFError, UnicodeDecodeError) as error:
        raise SystemExit(f"{path}: {error}") from error
    bare = re.sub(r"sos\(formulas\)\.|\.|\b(end_of_list|begin|end)\b|r1(?=[]>])", "", text)
    return " ".join(with_symbols(bare).split())


def short_name(path: Path) -> str:
    """The name of a file's problem. Those in the archives of `mqbf` and `kcnf` are made unique and easy to type."""
    name = Path(path.name.removesuffix(".gz")).stem.removesuffix(".dfg.asc")
    if name.startswith("p-qbf-"):
        return f"{path.parent.parent.name}.{name.removeprefix('p-qbf-')}"
    return re.sub(r"[][,]", "", name).replace("nm0.5np0.5", ".")


def satisfiability(data: Path, collection: str) -> Iterator[Problem]:
    """A collection of satisfiability problems for K."""
    for path in files(data / collection, "*.intohylo*"):
        yield Problem(f"{collection}.{short_name(path)}", "sat", CLASSICAL, formula_in(path))


def cube(data: Path) -> Iterator[Problem]:
    """The 15 logics of the modal cube. A `_p` file has no model in its own logic; an `_n` file has one in all."""
    for path in files(data / "cube", "*_[pn].*.ksp*"):
        name = short_name(path)
        prefix = name.split("_")[0]
        own = SPELLINGS.get(prefix, prefix)
        if own not in CUBE:
            raise SystemExit(f"{path}: the name does not start with a system of the cube")
        text = formula_in(path)
        verdict = "unsatisfiable" if "_p." in name else "satisfiable"
        for system in CUBE if verdict == "satisfiable" else [own]:
            yield Problem(f"cube.{system}.{name}", "sat", CLASSICAL, text, verdict, system)


def doubly_negated(formula: Formula) -> Formula:
    if formula[0] != "var":
        formula = (formula[0], *map(doubly_negated, formula[1:]))
    return ("not", ("not", formula))


def nabla(data: Path) -> Iterator[Problem]:
    """LWB with ~~ before every subformula: the paper's embedding of K, on fuzzy frames."""
    for problem in lwb(data, sizes=GRADED_SIZES):
        formula = show(doubly_negated(parse(problem.formula)))
        yield replace(problem, name=f"nabla.{problem.name}", logic="--support truth", formula=formula)


def positive(formula: Formula, seen: set[tuple[int, str]], sign: bool = True, depth: int = 0) -> str:
    """The formula, or without `sign` its negation, with `not_p` for ~p and no other negation.

    Adds each variable to `seen`, with the modal depth at which it stands.
    """
    match formula:
        case ("var", name):
            seen.add((depth, name))
            return f"{name}" if sign else f"not_{name}"
        case ("0" | "1" as constant,):
            return "1" if (constant == "1") == sign else "0"
        case ("not", a):
            return positive(a, seen, not sign, depth)
        case ("imp", a, b):
            return positive(("or", ("not", a), b), seen, sign, depth)
        case ("iff", a, b):
            return positive(("and", ("imp", a, b), ("imp", b, a)), seen, sign, depth)
        case ("box" | "dia" as modality, a):
            return ("[]" if (modality == "box") == sign else "<>") + positive(a, seen, sign, depth + 1)
        case ("and" | "or" as connective, a, b):
            join = all_of if (connective == "and") == sign else any_of
            return join([positive(a, seen, sign, depth), positive(b, seen, sign, depth)])
    raise ValueError(f"{formula[0]} is no connective of K")


def lifted(data: Path) -> Iterator[Problem]:
    """LWB with no negation, so that no value is forced to 0 or 1. The verdict is K's."""
    for problem in lwb(data, sizes=GRADED_SIZES):
        seen: set[tuple[int, str]] = set()
        goal = positive(parse(problem.formula), seen)
        premise = all_of(["1", *(f"{'[]' * depth}({p} | not_{p})" for depth, p in sorted(seen))])
        yield replace(problem, name=f"lifted.{problem.name}", logic="--crisp", formula=f"{premise} -> {goal}")


def lifted_frames(data: Path) -> Iterator[Problem]:
    """`kt` and `s4` with no negation, in crisp KG²± under a global premise. The verdict is the classical one."""
    for system in ("kt", "s4"):
        for problem in lwb(data, system, FRAME_SIZES):
            seen: set[tuple[int, str]] = set()
            goal = positive(parse(problem.formula), seen)
            premise = all_of(["1", *sorted({f"({p} | not_{p})" for _, p in seen})])
            yield replace(problem, name=f"lifted.{problem.name}", logic="--crisp", formula=goal, premise=premise)


def iltp(data: Path) -> Iterator[Problem]:
    """The ILTP library's propositional problems, read in KG²±."""
    for path in files(data / "iltp", "*.p"):
        text = re.sub(r"%.*", "", path.read_text(encoding="utf-8"))
        text = text.replace("=>", "->").replace("$true", "1").replace("$false", "0")
        parts = re.findall(r"fof\(\w+,\s*(\w+),(.*?)\)\s*\.", " ".join(text.split()))
        axioms = [f"({formula})" for role, formula in parts if role == "axiom"]
        goals = [formula for role, formula in parts if role == "conjecture"]
        if len(goals) != 1 or len(axioms) + 1 != len(parts):
            raise SystemExit(f"{path}: expected axioms and one conjecture, in fof")
        yield Problem(path.stem, "prove", "", f"{all_of(['1', *axioms])} -> ({goals[0]})")
