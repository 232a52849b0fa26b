//! Each rule: what it writes, and that the evaluator agrees with it on every order of degrees.

use paragodel_formats::read::parse;
use paragodel_logic::formula::{AgentId, Node};
use paragodel_logic::model::{DegreeId, ModelBuilder, WorldId};
use paragodel_logic::{Assumptions, Degree, Formula, Logic, Model, Relation, Support};
use paragodel_tableau::rules::{self, Branches, Calculus, Reach};
use paragodel_tableau::show::{Notation, Words};
use paragodel_tableau::{Access, Constraint, Sign, Structure, Tableau};

use crate::{ROOT, blank, logic, realises};

/// The logic, the formula, the support, the signs, the rule's name, and its branches. `⋈` is the
/// premise's sign, `X` its bound, and `w0:` is left out.
#[rustfmt::skip]
pub const TABLE: &[(&str, &str, u8, &str, &str, &str)] = &[
    // The paper's rules.
    ("", "!p", 1, "<≤", "¬₁≲", "2:p ⋈ X"),
    ("", "!p", 1, ">≥", "¬₁≳", "2:p ⋈ X"),
    ("", "!p", 2, "<≤", "¬₂≲", "1:p ⋈ X"),
    ("", "!p", 2, ">≥", "¬₂≳", "1:p ⋈ X"),
    ("", "p & q", 1, "<≤", "∧₁≲", "1:p ⋈ X | 1:q ⋈ X"),
    ("", "p & q", 1, ">≥", "∧₁≳", "1:p ⋈ X, 1:q ⋈ X"),
    ("", "p & q", 2, "<≤", "∧₂≲", "2:p ⋈ X, 2:q ⋈ X"),
    ("", "p & q", 2, ">≥", "∧₂≳", "2:p ⋈ X | 2:q ⋈ X"),
    ("", "p -> q", 1, "<", "→₁<", "1:q < X, 1:p > 1:q"),
    ("", "p -> q", 1, "≤", "→₁≤", "X ≥ 1 | X < 1, 1:q ≤ X, 1:p > 1:q"),
    ("", "p -> q", 1, ">≥", "→₁≳", "1:p ≤ 1:q | 1:q ⋈ X"),
    ("", "p -> q", 2, ">", "→₂>", "2:q > X, 2:q > 2:p"),
    ("", "p -> q", 2, "≥", "→₂≥", "X ≤ 0 | X > 0, 2:q ≥ X, 2:q > 2:p"),
    ("", "p -> q", 2, "<≤", "→₂≲", "2:q ≤ 2:p | 2:q ⋈ X"),
    ("", "[]p", 1, ">≥", "□₁≳", "w1:1:p ⋈ X | w0R⁺w1 ≤ w1:1:p"),
    ("", "[]p", 1, "≤", "□₁≤", "X ≥ 1 | X < 1, w0R⁺w1 > w1:1:p, w1:1:p ≤ X"),
    ("", "[]p", 1, "<", "□₁<", "w0R⁺w1 > w1:1:p, w1:1:p < X"),
    ("", "[]p", 2, ">≥", "□₂≳", "w0R⁻w1 ⋈ X, w1:2:p ⋈ X"),
    ("", "[]p", 2, "<≤", "□₂≲", "w1:2:p ⋈ X | w0R⁻w1 ⋈ X"),
    ("", "<>p", 1, ">≥", "◇₁≳", "w0R⁺w1 ⋈ X, w1:1:p ⋈ X"),
    ("", "<>p", 1, "<≤", "◇₁≲", "w1:1:p ⋈ X | w0R⁺w1 ⋈ X"),
    ("", "<>p", 2, ">≥", "◇₂≳", "w1:2:p ⋈ X | w0R⁻w1 ≤ w1:2:p"),
    ("", "<>p", 2, "≤", "◇₂≤", "X ≥ 1 | X < 1, w0R⁻w1 > w1:2:p, w1:2:p ≤ X"),
    ("", "<>p", 2, "<", "◇₂<", "w0R⁻w1 > w1:2:p, w1:2:p < X"),
    // The derived rules.
    ("", "p | q", 1, "<≤", "∨₁≲", "1:p ⋈ X, 1:q ⋈ X"),
    ("", "p | q", 1, ">≥", "∨₁≳", "1:p ⋈ X | 1:q ⋈ X"),
    ("", "p | q", 2, "<≤", "∨₂≲", "2:p ⋈ X | 2:q ⋈ X"),
    ("", "p | q", 2, ">≥", "∨₂≳", "2:p ⋈ X, 2:q ⋈ X"),
    ("", "p -< q", 1, ">", "⤙₁>", "1:p > X, 1:p > 1:q"),
    ("", "p -< q", 1, "≥", "⤙₁≥", "X ≤ 0 | X > 0, 1:p ≥ X, 1:p > 1:q"),
    ("", "p -< q", 1, "<≤", "⤙₁≲", "1:p ≤ 1:q | 1:p ⋈ X"),
    ("", "p -< q", 2, "<", "⤙₂<", "2:p < X, 2:q > 2:p"),
    ("", "p -< q", 2, "≤", "⤙₂≤", "X ≥ 1 | X < 1, 2:p ≤ X, 2:q > 2:p"),
    ("", "p -< q", 2, ">≥", "⤙₂≳", "2:q ≤ 2:p | 2:p ⋈ X"),
    ("", "p <-> q", 1, ">≥", "↔₁≳", "1:p ≤ 1:q, 1:q ≤ 1:p | 1:p ⋈ X, 1:q ⋈ X"),
    ("", "p <-> q", 1, "<", "↔₁<", "1:p < X, 1:p < 1:q | 1:q < X, 1:q < 1:p"),
    ("", "p <-> q", 1, "≤", "↔₁≤", "X ≥ 1 | 1:p ≤ X, 1:p < 1:q | 1:q ≤ X, 1:q < 1:p"),
    ("", "p <-> q", 2, "<≤", "↔₂≲", "2:p ≤ 2:q, 2:q ≤ 2:p | 2:p ⋈ X, 2:q ⋈ X"),
    ("", "p <-> q", 2, ">", "↔₂>", "2:p > X, 2:p > 2:q | 2:q > X, 2:q > 2:p"),
    ("", "p <-> q", 2, "≥", "↔₂≥", "X ≤ 0 | 2:p ≥ X, 2:p > 2:q | 2:q ≥ X, 2:q > 2:p"),
    ("", "~p", 1, ">", "∼₁>", "1:p ≤ 0, X < 1"),
    ("", "~p", 1, "≥", "∼₁≥", "X ≤ 0 | 1:p ≤ 0"),
    ("", "~p", 1, "<", "∼₁<", "1:p > 0, X > 0"),
    ("", "~p", 1, "≤", "∼₁≤", "X ≥ 1 | 1:p > 0"),
    ("", "~p", 2, ">", "∼₂>", "2:p < 1, X < 1"),
    ("", "~p", 2, "≥", "∼₂≥", "X ≤ 0 | 2:p < 1"),
    ("", "~p", 2, "<", "∼₂<", "2:p ≥ 1, X > 0"),
    ("", "~p", 2, "≤", "∼₂≤", "X ≥ 1 | 2:p ≥ 1"),
    ("", "^p", 1, ">", "△₁>", "1:p ≥ 1, X < 1"),
    ("", "^p", 1, "≥", "△₁≥", "X ≤ 0 | 1:p ≥ 1"),
    ("", "^p", 1, "<", "△₁<", "1:p < 1, X > 0"),
    ("", "^p", 1, "≤", "△₁≤", "X ≥ 1 | 1:p < 1"),
    ("", "^p", 2, ">", "△₂>", "2:p > 0, X < 1"),
    ("", "^p", 2, "≥", "△₂≥", "X ≤ 0 | 2:p > 0"),
    ("", "^p", 2, "<", "△₂<", "2:p ≤ 0, X > 0"),
    ("", "^p", 2, "≤", "△₂≤", "X ≥ 1 | 2:p ≤ 0"),
    ("", "1", 1, "<≤", "1₁≲", "1 ⋈ X"),
    ("", "1", 2, ">≥", "1₂≳", "0 ⋈ X"),
    ("", "0", 1, "<≤", "0₁≲", "0 ⋈ X"),
    ("", "0", 2, ">≥", "0₂≳", "1 ⋈ X"),
    // The other logics.
    ("crisp", "[]p", 1, ">≥", "□₁≳", "w1:1:p ⋈ X"),
    ("crisp", "[]p", 2, "<≤", "□₂≲", "w1:2:p ⋈ X"),
    ("crisp", "<>p", 1, "<≤", "◇₁≲", "w1:1:p ⋈ X"),
    ("crisp", "<>p", 2, ">≥", "◇₂≳", "w1:2:p ⋈ X"),
    ("mono", "[]p", 2, ">≥", "□₂≳", "w0Rw1 ⋈ X, w1:2:p ⋈ X"),
    ("k", "p -> q", 1, "≥", "→₁≳", "1:p ≤ 0 | 1:q ≥ 1"),
    ("k", "!p", 1, "≤", "¬₁≲", "1:p ≥ 1"),
    ("k", "[]p", 1, "≤", "□₁≲", "w0Rw1 ≥ 1, w1:1:p ≤ 0"),
];

const CONNECTIVES: [&str; 12] = [
    "0", "1", "!p", "~p", "^p", "[]p", "<>p", "p & q", "p | q", "p -> q", "p -< q", "p <-> q",
];

/// The formula `(text) & x`, with a support of its left side and the truth of `x`.
fn sides(text: &str, support: Support) -> (Formula, Structure, Structure) {
    let formula: Formula = parse(&format!("({text}) & x")).unwrap();
    let Node::Binary(_, left, right) = formula.node(formula.root()) else {
        unreachable!()
    };
    (
        formula,
        Structure::Formula(ROOT, support, left),
        Structure::Formula(ROOT, Support::Truth, right),
    )
}

#[test]
fn each_rule_writes_what_its_row_says() {
    for &(flags, text, support, signs, name, expected) in TABLE {
        let (formula, left, bound) = sides(text, Support::BOTH[usize::from(support) - 1]);
        let tableau = blank(&formula.to_string(), flags);
        let words = Words {
            tableau: &tableau,
            notation: Notation::Paper,
        };
        let calculus = tableau.calculus();
        for symbol in signs.chars() {
            let sign = Sign::ALL["<≤≥>".chars().position(|c| c == symbol).unwrap()];
            let branch = |lines: &Vec<Constraint>| {
                lines
                    .iter()
                    .map(|&line| words.constraint(line))
                    .collect::<Vec<_>>()
                    .join(", ")
            };
            let branches = calculus.conclusions(left.is(sign, bound), WorldId(1));
            let written = branches.iter().map(branch).collect::<Vec<_>>().join(" | ");
            let written = written.replace("w0:1:x", "X").replace("w0:", "");
            assert_eq!(
                written,
                expected.replace('⋈', &symbol.to_string()),
                "{name}"
            );
            assert_eq!(words.rule(calculus.rule(left.is(sign, bound))), name);
        }
    }
}

/// Each way to give `slots` degrees from 0 to `top`.
fn assignments(slots: u32, top: u64) -> impl Iterator<Item = Vec<u64>> {
    (0..(top + 1).pow(slots)).map(move |code| {
        (0..slots)
            .map(|slot| code / (top + 1).pow(slot) % (top + 1))
            .collect()
    })
}

/// Three worlds, of which the root may see the other two. `given` is `p` and `q` at the root, or
/// else the weight and `p` for each successor. What `support` does not read is the complement.
fn model(given: &[u64], x: u64, top: u64, support: Support, logic: &Logic) -> Model {
    let mut builder = ModelBuilder::default();
    let degrees: Vec<DegreeId> = (0..=top)
        .map(|n| builder.degree(Degree::new(n, top).unwrap()))
        .collect();
    let pair = |n: u64, support| {
        let [own, other] = [n, top - n].map(|n| degrees[n as usize]);
        if support == Support::Truth {
            [own, other]
        } else {
            [other, own]
        }
    };
    let worlds = ["w0", "w1", "w2"].map(|name| builder.world(name));
    let [p, q, bound] = ["p", "q", "x"].map(|name| builder.variable(name));
    builder.value(ROOT, bound, pair(x, Support::Truth));
    if let [first, second] = *given {
        builder.value(ROOT, p, pair(first, support));
        builder.value(ROOT, q, pair(second, support));
    } else {
        for (&world, given) in worlds[1..].iter().zip(given.chunks(2)) {
            let weight = if logic.is_crisp(Relation::Plus) {
                given[0] % 2 * top
            } else {
                given[0]
            };
            let same = [degrees[weight as usize]; 2];
            builder.edge(
                ROOT,
                world,
                if logic.is_mono() {
                    same
                } else {
                    pair(weight, support)
                },
            );
            builder.value(world, p, pair(given[1], support));
        }
    }
    builder.finish()
}

/// Checks that in each model the premises hold just when the conclusions do, and that one witness
/// serves every premise.
fn check(calculus: Calculus, premises: &[Constraint], models: &[Model]) {
    let Calculus { formula, logic, .. } = calculus;
    let successors = [WorldId(1), WorldId(2)];
    let agree = |model: &Model, premise: Constraint, witness: WorldId| {
        let holds = |constraint| realises(model, formula, constraint);
        let met = |branches: Branches| branches.iter().any(|all| all.iter().all(|&c| holds(c)));
        let concluded = match calculus.reach(premise) {
            Reach::Here | Reach::Witness(_) => met(calculus.conclusions(premise, witness)),
            Reach::Every(access) => successors.iter().all(|&next| {
                let absent = Structure::Edge(access, ROOT, next).is(Sign::Le, Structure::Zero);
                logic.is_crisp(access.relation) && holds(absent)
                    || met(calculus.conclusions(premise, next))
            }),
        };
        let extreme = if premise.sign.is_below() {
            Structure::Zero
        } else {
            Structure::One
        };
        let room = !calculus.forgets(premise) || holds(extreme.is(premise.sign, premise.right));
        assert!(
            !(concluded && room) || holds(premise),
            "{formula} {premise:?} {model:?}"
        );
        !holds(premise) || concluded
    };
    let serves = |&witness: &WorldId| {
        models.iter().all(|model| {
            premises
                .iter()
                .all(|&premise| agree(model, premise, witness))
        })
    };
    assert!(
        successors.iter().filter(|w| serves(w)).count() > 0,
        "{formula} {logic} {models:?}"
    );
}

#[test]
fn each_rule_agrees_with_the_evaluator() {
    for (text, support) in CONNECTIVES
        .iter()
        .flat_map(|text| Support::BOTH.map(|s| (text, s)))
    {
        let (formula, left, bound) = sides(text, support);
        let premises = Sign::ALL.map(|sign| left.is(sign, bound));
        let (slots, top, logics): (_, _, &[&str]) = if formula.modal_depth() > 0 {
            (4, 3, &["", "crisp", "mono"])
        } else {
            (2, 4, &[""])
        };
        for logic in logics.iter().map(|flags| logic(flags)) {
            for given in assignments(slots, top) {
                let models: Vec<_> = (0..=top)
                    .map(|x| model(&given, x, top, support, &logic))
                    .collect();
                check(
                    Tableau::blank(&formula, &logic, &Assumptions::default()).calculus(),
                    &premises,
                    &models,
                );
            }
        }
    }
}

#[test]
fn each_classical_rule_agrees_with_the_evaluator() {
    let logic = logic("k");
    for text in CONNECTIVES {
        let (formula, left, _) = sides(text, Support::Truth);
        let signed = [
            (Sign::Ge, Structure::One),
            (Sign::Le, Structure::Zero),
            (Sign::Lt, Structure::One),
        ];
        let premises = signed.map(|(sign, bound)| left.is(sign, bound));
        for given in assignments(if formula.modal_depth() > 0 { 4 } else { 2 }, 1) {
            let model = model(&given, 0, 1, Support::Truth, &logic);
            check(
                Tableau::blank(&formula, &logic, &Assumptions::default()).calculus(),
                &premises,
                &[model],
            );
        }
    }
}

#[test]
fn the_crisp_rule_allows_just_the_crisp_weights() {
    let (formula, _, bound) = sides("p", Support::Truth);
    let access = Access {
        agent: AgentId::UNNAMED,
        relation: Relation::Plus,
    };
    let edge = Structure::Edge(access, ROOT, WorldId(1));
    for given in assignments(2, 3) {
        let model = model(
            &[given[0], 0, 0, 0],
            given[1],
            3,
            Support::Truth,
            &logic(""),
        );
        let holds = |constraint| realises(&model, &formula, constraint);
        for premise in Sign::ALL
            .map(|sign| edge.is(sign, bound))
            .into_iter()
            .filter(|&c| holds(c))
        {
            let met = rules::crisp(premise)
                .iter()
                .any(|all| all.iter().all(|&c| holds(c)));
            assert_eq!(met, given[0] % 3 == 0, "{premise:?} {given:?}");
        }
    }
}
