"""The suites that need no file. Each random problem is seeded by its name."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, permutations, product
from random import Random

from formulas import all_of, any_of, show
from problem import CLASSICAL, Problem
from rewriting import nearly_valid, random_formula, twin

SIGNS = ("", "~")
LOGICS = {"fuzzy": "", "crisp": "--crisp", "kg2": "--logic kg2", "any": "--mono --branching any"}
MONO_RELATIONAL = ("kg2", "any")

# Modal depth, variables, and two numbers of clauses near the point where satisfiability ends.
CNF_SHAPES = [
    (1, 9, (200, 250)),
    (1, 12, (280, 350)),
    (2, 5, (260, 320)),
    (2, 8, (600, 800)),
    (3, 4, (200, 250)),
    (3, 7, (600, 800)),
]
# Variables in a block of quantifiers, blocks, and clauses.
QBF_SHAPES = [(4, 4, 42), (5, 4, 57), (4, 6, 60), (6, 4, 72), (5, 6, 78), (8, 4, 96)]


def modal_clause(rng: Random, depth: int, variables: int) -> str:
    """Three literals. While depth is left, each is as likely to be a boxed clause as a variable."""
    atoms: set[str] = set()
    while len(atoms) < 3:
        if depth and rng.random() < 0.5:
            atoms.add("[]" + modal_clause(rng, depth - 1, variables))
        else:
            atoms.add(f"p{rng.randrange(variables)}")
    return any_of(rng.choice(SIGNS) + atom for atom in sorted(atoms))


def cnf() -> Iterator[Problem]:
    """Random modal 3-CNF in K."""
    for depth, variables, counts in CNF_SHAPES:
        for count, seed in product(counts, range(3)):
            name = f"cnf.d{depth}.v{variables}.c{count}.{seed}"
            rng = Random(name)
            yield Problem(name, "sat", CLASSICAL, all_of(modal_clause(rng, depth, variables) for _ in range(count)))


def qbf() -> Iterator[Problem]:
    """Random quantified Boolean formulas, in Ladner's translation into K."""
    for (block, blocks, count), seed in product(QBF_SHAPES, range(5)):
        name = f"qbf.v{block}.d{blocks}.c{count}.{seed}"
        rng = Random(name)
        variables = range(block * blocks)
        universal = [x for x in variables if x // block % 2 == 0]
        existential = [x for x in variables if x not in universal]
        clauses = [rng.sample(existential, 3) + rng.sample(universal, 1) for _ in range(count)]
        text = all_of(any_of(f"{rng.choice(SIGNS)}x{x}" for x in clause) for clause in clauses)
        for x in reversed(variables):
            choice = f"<>x{x} & <>~x{x}" if x in universal else "<>1"
            kept = [f"(x{y} -> []x{y}) & (~x{y} -> []~x{y})" for y in range(x)]
            text = all_of([choice, *kept, "[]" + text])
        yield Problem(name, "sat", CLASSICAL, text)


def counter(bits: int) -> list[str]:
    """Rules by which each world has a successor that holds the next binary number."""
    rules = ["<1>1"]
    for i in range(bits):
        carry = all_of(["1", *(f"b{j}" for j in range(i))])
        rules.append(f"({carry} & b{i} | ~{carry} & ~b{i} -> [1]~b{i})")
        rules.append(f"({carry} & ~b{i} | ~{carry} & b{i} -> [1]b{i})")
    return rules


def two_agent_clause(rng: Random, variables: int) -> str:
    """Three literals. In three clauses of four, the last is an agent's box over two more."""

    def literals(count: int) -> list[str]:
        return [f"{rng.choice(SIGNS)}p{x}" for x in rng.sample(range(variables), count)]

    parts = literals(rng.choice((2, 2, 2, 3)))
    if len(parts) < 3:
        parts.append(f"{rng.choice(SIGNS)}[{rng.choice('12')}]{any_of(literals(2))}")
    return any_of(parts)


def global_premises() -> Iterator[Problem]:
    """K with a global premise: counters, whose models have 2^n worlds, and random clauses."""

    def problem(name: str, parts: list[str], expected: str | None = None) -> Problem:
        return Problem(f"global.{name}", "sat", CLASSICAL, "1", expected, premise=all_of(parts))

    for bits in (4, 6, 8, 10, 12, 14):
        never_full = any_of(f"~b{i}" for i in range(bits))
        yield problem(f"counter.{bits}", counter(bits), "satisfiable")
        yield problem(f"counter_stopped.{bits}", [*counter(bits), never_full], "unsatisfiable")
    for variables, ratio, seed in product((10, 14, 20), (6, 7, 8), range(3)):
        count = variables * ratio
        name = f"random.v{variables}.c{count}.{seed}"
        rng = Random(name)
        yield problem(name, [two_agent_clause(rng, variables) for _ in range(count)])


def order() -> Iterator[Problem]:
    """Problems about the order of many degrees. Each verdict holds by construction."""
    for n in (3, 10, 30, 100, 300):
        steps = all_of(any_of(f"((x{i} -> {m}{i}) & ({m}{i} -> x{i + 1}))" for m in "yz") for i in range(n))
        yield Problem(f"diamonds.{n}", "prove", "", f"{steps} -> x0 -> x{n}", "valid")
        chain = all_of(f"[][](p{i} -> p{i + 1})" for i in range(n))
        yield Problem(f"box_chain.{n}", "prove", "", f"{chain} -> [][]p0 -> [][]p{n}", "valid")
        yield Problem(f"dia_chain.{n}", "prove", "", f"{chain} -> <><>p0 -> <><>p{n}", "invalid")
        box = "[]" * n
        dia = "<>" * n
        yield Problem(f"tower.{n}", "prove", "--crisp=minus", f"{box}(p -> q) -> {dia}p -> {dia}q", "valid")
        yield Problem(f"tower_any.{n}", "prove", "--branching any", f"{box}~~p -> ~~{box}p", "invalid")
    for n in (3, 8, 15, 30, 60):
        least = any_of(all_of(f"([]p{i} -> []p{j})" for j in range(n)) for i in range(n))
        yield Problem(f"least.{n}", "prove", "", least, "valid")
        some_equal = any_of(f"(<>p{i} <-> <>p{j})" for i, j in combinations(range(n), 2))
        yield Problem(f"distinct.{n}", "prove", "", some_equal, "invalid")
        stairs = ["<>1", *(f"~^([]p{i + 1} -> <>p{i})" for i in range(n))]
        yield Problem(f"stairs.{n}", "sat", "--crisp", all_of(stairs), "satisfiable")
        closed = all_of([*stairs, f"^[](p{n} -> p0)"])
        yield Problem(f"stairs_closed.{n}", "sat", "--crisp", closed, "unsatisfiable")


def near() -> Iterator[Problem]:
    """A random formula against a copy rewritten by steps that are sound in only some of the logics."""
    for logic, size, seed in product(LOGICS, (30, 100, 300, 1000), range(3)):
        name = f"near.{logic}.{size}.{seed}"
        yield Problem(name, "prove", LOGICS[logic], show(nearly_valid(Random(name), size)))


def twins() -> Iterator[Problem]:
    """A random formula against a copy rewritten by sound steps."""
    for logic, size, seed in product(LOGICS, (30, 100, 300, 1000, 3000), range(2)):
        name = f"twins.{logic}.{size}.{seed}"
        rng = Random(name)
        formula = random_formula(rng, size, unary=("neg", "box", "dia"))
        copy = twin(rng, formula, duality=logic in MONO_RELATIONAL)
        yield Problem(name, "prove", LOGICS[logic], show(("iff", formula, copy)), "valid")


def puzzles() -> Iterator[Problem]:
    """Knowledge puzzles and chains of rules, on transitive and Euclidean frames."""

    def problem(name: str, logic: str, frames: str, rules: list[str], goal: str, verdict: str | None) -> Problem:
        return Problem(f"puzzles.{name}", "prove", logic, goal, verdict, frames, all_of(rules))

    def sight(n: int) -> list[str]:
        """Each of n agents knows whether each other one is marked."""
        return [f"({sign}m{j} -> [a{i}]{sign}m{j})" for i, j in permutations(range(n), 2) for sign in SIGNS]

    for n in (4, 6, 8, 12, 20):
        rules = [any_of(f"m{i}" for i in range(n)), *sight(n), *(f"~[a{i}]m{i}" for i in range(n - 1))]
        yield problem(f"wise.{n}", "--logic kg2", "s5", rules, f"[a{n - 1}]m{n - 1}", "valid")
    for n in (3, 4, 6, 10, 20, 30):
        marks = [f"m{i}" for i in range(n)]
        rules = [*sight(n), f"(r0 <-> {any_of(marks)})"]
        for k in range(1, n):
            nobody_knows = all_of(f"~[a{i}](r{k - 1} -> m{i})" for i in range(n))
            rules.append(f"(r{k} <-> r{k - 1} & {nobody_knows})")
        goal = f"{all_of(marks)} -> [a0](r{n - 1} -> m0)"
        yield problem(f"muddy.{n}", CLASSICAL if n > 10 else "", "s5", rules, goal, None)
    for n in (20, 40, 200):
        rules = [f"({n - i}/{n + 1} & p{i} -> []p{i + 1})" for i in range(n)]
        yield problem(f"chain.{n}", "--assume p0", "kd45", rules, f"1/{n + 1} -> []p{n}", "valid")
        yield problem(f"chain_short.{n}", "--assume p0", "kd45", rules, f"2/{n + 1} -> []p{n}", "invalid")


def wide() -> Iterator[Problem]:
    """The families of crates/engine/benches/scaling.rs: easy questions with many parts."""
    for n in (100, 300, 1000, 3000):
        yield from wide_of_size(n)


def wide_of_size(n: int) -> Iterator[Problem]:
    def each(part: str) -> str:
        """The conjunction of the part for each i below n, where j is i + 1 and k is i + 2."""
        return all_of(part.format(i=i, j=i + 1, k=i + 2, whole=n + 2) for i in range(n))

    def problem(name: str, verdict: str, formula: str, logic: str = "", premise: str = "") -> Problem:
        question = "prove" if verdict.endswith("valid") else "sat"
        return Problem(f"wide.{name}.{n}", question, logic, formula, verdict, premise=premise)

    for name, part, logic in [
        ("successors", "<>(p{i} & ~p{j})", ""),
        ("exclusive_successors", "<>(p{i} & ~q{i}) & [](p{i} -> q{j} & ~p{j})", CLASSICAL),
        ("rules_at_successors", "<>p{i} & [](p{i} -> q{i})", ""),
        ("agents", "<a{i}>p & [a{i}]q{i}", ""),
        ("undecided_believers", "<a{i}>p & <a{i}>~p & [a{i}]q", "--logic kd45"),
        ("intervals", "({j}/{whole} -> p{j}) & (p{j} -> {k}/{whole})", ""),
        ("thresholds", "({j}/{whole} -> <>p{j})", "--logic kbig"),
        ("comparisons", "~^(p{j} -> p{i})", ""),
        ("ranking", "~^(<>p{j} -> <>p{i})", ""),
    ]:
        yield problem(name, "satisfiable", each(part), logic)
    rules = each("(p{i} -> p{j})")
    facts = each("({j}/{whole}->[]p{j})")
    beliefs = each("[a{i}](p -> q{i})")
    yield problem("rules_forwards", "valid", f"[]p0 -> []p{n}", premise=rules)
    yield problem("rules_backwards", "invalid", f"[]p{n} -> []p0", premise=rules)
    yield problem("boxed_rules", "valid", each("[](p{i} -> p{j})") + f" -> []p0 -> []p{n}")
    yield problem("steps_in_s4", "valid", each("[](p{i} -> <>p{j})") + f" -> p0 -> <>p{n}", "--logic s4")
    yield problem("graded_facts", "invalid", "<>1 -> <>q", "--assume " + facts.replace(" ", ""))
    yield problem("graded_believers", "invalid", f"{beliefs} -> [a0]p -> <a1>q1", "--frames kd45")
    yield problem("nested_equivalences", "invalid", "".join(f"p{i} <-> (" for i in range(n)) + "q" + ")" * n)


def special() -> Iterator[Problem]:
    """The shapes that some optimisations were made for, and that no other suite has. Each is named after its own."""
    for n in (10, 20, 40):
        steps = all_of(any_of(f"(^(x{i} -> {m}{i}) & ^({m}{i} -> x{i + 1}))" for m in "yz") for i in range(n))
        yield Problem(f"special.triangles.{n}", "prove", "", f"{steps} -> ^(x0 -> x{n})", "valid")
    for n in (100, 300, 1000):
        cases = any_of(f"(({i}/{n} -> []p) & ([]p -> {i + 1}/{n}))" for i in range(n))
        yield Problem(f"special.bounds.{n}", "prove", "--logic kbig", cases, "valid")
        rising = "(a{i} -> []x{i}) & (<>y{i} -> b{i}) & []~^(y{i} -> x{i}) & [](y{i} -> x{j})"
        parted = "~^([]x{i} -> a{i}) & ~^(a{i} -> m) & ~^(m -> b{i}) & ~^(b{i} -> <>y{i})"
        for name, part in [("raise", rising), ("chain", parted)]:
            parts = all_of(["<>1", *(part.format(i=i, j=i + 1) for i in range(n))])
            yield Problem(f"special.{name}.{n}", "sat", "--crisp", parts, "satisfiable")
        rules = " ".join(f"--global p{i}-><>p{i + 1}" for i in range(n))
        yield Problem(f"special.modules.{n}", "prove", f"--frames s4 {rules}", "q -> []q", "invalid")
