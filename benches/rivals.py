"""A classical problem as each rival's command line. Every rival is asked for satisfiability.

Each function of `RIVALS` writes its files into a folder, and returns None where the rival cannot be asked.
"""

from __future__ import annotations

import re
from pathlib import Path

from formulas import Formula, parse
from problem import Problem

INFIX = {
    "var": "{}",
    "not": "~{}",
    "and": "({} & {})",
    "or": "({} | {})",
    "iff": "({} <=> {})",
    "box": "[{agent}]{}",
    "dia": "<{agent}>{}",
}
CEGARBOX = INFIX | {"0": "$false", "1": "$true", "imp": "({} => {})"}
KSP = INFIX | {"0": "false", "1": "true", "imp": "(~{} | {})"}
OWL = {
    "var": ":{}",
    "0": "owl:Nothing",
    "1": "owl:Thing",
    "not": "ObjectComplementOf({})",
    "and": "ObjectIntersectionOf({} {})",
    "or": "ObjectUnionOf({} {})",
    "imp": "ObjectUnionOf(ObjectComplementOf({}) {})",
    "iff": "ObjectUnionOf(ObjectIntersectionOf({0} {1}) ObjectComplementOf(ObjectUnionOf({0} {1})))",
    "box": "ObjectAllValuesFrom(:r{agent} {})",
    "dia": "ObjectSomeValuesFrom(:r{agent} {})",
}
AXIOMS = {"t": "reflexive", "d": "serial", "b": "symmetric", "4": "transitive", "5": "euclidean"}
SYNONYMS = {"s4": "kt4", "s5": "kt5"}
KSP_PROPERTIES = {
    "reflexive": "ref",
    "serial": "ser",
    "symmetric": "sym",
    "transitive": "trans",
    "euclidean": "euc1,euc2",
}


def written(formula: Formula, syntax: dict[str, str]) -> str:
    name, _, agent = formula[0].partition(" ")
    operands = formula[1:] if name == "var" else [written(operand, syntax) for operand in formula[1:]]
    return syntax[name].format(*operands, agent=agent)


def goal(problem: Problem) -> Formula:
    """What a model or a countermodel makes true at one world."""
    formula = parse(problem.formula)
    return ("not", formula) if problem.question == "prove" else formula


def properties(problem: Problem) -> list[str]:
    """Those of the problem's frames, in alphabetical order."""
    system = SYNONYMS.get(problem.frames, problem.frames)
    return sorted(AXIOMS[letter] for letter in system.removeprefix("k"))


def save(path: Path, text: str) -> str:
    path.write_text(text + "\n", encoding="utf-8")
    return str(path)


def cegarbox(binary: str, problem: Problem, folder: Path) -> list[str] | None:
    frames = properties(problem)
    if len(frames) > 1 and frames != ["reflexive", "transitive"]:
        return None  # Its README calls these untested.
    flags = [f"--{name}" for name in frames]
    if problem.premise:
        flags += ["-u", save(folder / "global", written(parse(problem.premise), CEGARBOX))]
    return [binary, "-f", save(folder / "local", written(goal(problem), CEGARBOX)), *flags]


def ksp_settings(binary: str) -> Path:
    """The settings of its authors' IJCAR 2022 runs, which come with its source."""
    return Path(binary).parent / "conf.files/ijcar-2022/cord_mlple_K.conf"


def ksp(binary: str, problem: Problem, folder: Path) -> list[str] | None:
    if problem.premise:
        return None  # The settings are for local reasoning.
    flags = ["-c", str(ksp_settings(binary))]
    if frames := ",".join(KSP_PROPERTIES[name] for name in properties(problem)):
        flags += ["-global2local", "-c", save(folder / "frames", f"set(box,{frames}).")]
    text = f"sos(formulas).\n{written(goal(problem), KSP)}.\nend_of_list."
    return [binary, *flags, "-i", save(folder / "problem", text)]


def konclude(binary: str, problem: Problem, folder: Path) -> list[str] | None:
    frames = properties(problem)
    if frames == ["euclidean", "reflexive"]:
        frames = ["reflexive", "symmetric", "transitive"]
    if "euclidean" in frames:
        return None  # OWL has no such property.
    lines = ["Prefix(:=<urn:p#>)", "Prefix(owl:=<http://www.w3.org/2002/07/owl#>)", "Ontology(<urn:p>"]
    lines += [f"{name.title()}ObjectProperty(:r)" for name in frames if name != "serial"]
    if "serial" in frames:
        lines.append("SubClassOf(owl:Thing ObjectSomeValuesFrom(:r owl:Thing))")
    lines.append(f"SubClassOf(:Goal {written(goal(problem), OWL)})")
    if problem.premise:
        lines.append(f"SubClassOf(owl:Thing {written(parse(problem.premise), OWL)})")
    ontology = save(folder / "problem.owl", "\n".join([*lines, ")"]))
    # It hangs with one worker.
    return [binary, "satisfiability", "-w", "2", "-x", "urn:p#Goal", "-i", ontology]


def verdict(problem: Problem, output: str) -> str | None:
    """The answer to the problem's question that a rival's output gives, if any."""
    # Konclude says that the ontology is inconsistent where the global premise alone has no model.
    found = re.search(r"\b((?:un|not )?satisfiable|is inconsistent)\.?$", output.lower(), re.MULTILINE)
    if not found:
        return None
    has_model = found[1] == "satisfiable"
    if problem.question == "prove":
        return "invalid" if has_model else "valid"
    return "satisfiable" if has_model else "unsatisfiable"


RIVALS = {"cegarbox": cegarbox, "ksp": ksp, "konclude": konclude}
