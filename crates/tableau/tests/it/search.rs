//! Whole tableaux: each is read through as a person would check it, and is as short as promised.

use std::collections::BTreeSet;
use std::time::Instant;

use paragodel_formats::random::{self, Rng, Vocabulary};
use paragodel_formats::read::parse;
use paragodel_logic::{Branching, Budget, Formula, Stop, Verdict, eval};
use paragodel_tableau::rules::{self, Branches, Calculus, Reach, Rule};
use paragodel_tableau::{
    Access, Constraint, End, Failure, Line, Options, Structure, Tableau, Tree,
};

use crate::{ROOT, logic, realises, tableau};

/// Every way to read the rule of `line` as applied to its premises on `branch`.
fn applications(calculus: Calculus, line: &Line, branch: &[&Line]) -> Vec<Branches> {
    let premise = |at: usize| {
        let found = branch
            .iter()
            .find(|above| above.number == line.premises[at]);
        assert!(line.premises[at] < line.number);
        found.expect("a premise is on the branch").constraint
    };
    let mut all = Vec::new();
    for main in [premise(0), premise(0).flipped()] {
        if line.rule == Rule::Crisp {
            let crisp =
                matches!(main.left, Structure::Edge(r, ..) if calculus.logic.is_crisp(r.relation));
            all.extend(crisp.then(|| rules::crisp(main)));
        } else if calculus.is_compound(main.left) && calculus.rule(main) == line.rule {
            let Structure::Formula(world, ..) = main.left else {
                unreachable!()
            };
            for next in (0..=branch.len() as u32 + 1).map(paragodel_logic::model::WorldId) {
                let named = |access: Access| {
                    let edge = Structure::Edge(access, world, next);
                    let said = premise(1);
                    let present = said.rising()
                        == edge
                            .is(paragodel_tableau::Sign::Ge, Structure::One)
                            .rising();
                    if calculus.logic.is_crisp(access.relation) {
                        present
                    } else {
                        [said.left, said.right].contains(&edge)
                    }
                };
                if !matches!(calculus.reach(main), Reach::Every(access) if !named(access)) {
                    all.push(calculus.conclusions(main, next));
                }
            }
        }
    }
    all
}

/// Checks each line against its rule, each split for a missing branch, and each cycle.
fn read_through(tableau: &Tableau, tree: &Tree) {
    let calculus = Calculus {
        formula: &tableau.formula,
        logic: &tableau.logic,
        constants: &tableau.constants,
    };
    for (index, segment) in tree.segments.iter().enumerate() {
        let branch = tree.branch(index);
        let head = &segment.lines[0];
        for line in segment
            .lines
            .iter()
            .filter(|line| line.number > branch[0].number)
        {
            let splits = index > 0 && (line.rule, &line.premises) == (head.rule, &head.premises);
            let writes = |all: &Branches| {
                all.iter().any(|lines| lines.contains(&line.constraint))
                    && (splits || possible(all).len() <= 1)
            };
            assert!(
                applications(calculus, line, &branch).iter().any(writes),
                "{line:?}"
            );
        }
        match &segment.end {
            End::Split(below) => {
                let heads: Vec<&Line> = below
                    .iter()
                    .map(|&at| &tree.segments[at].lines[0])
                    .collect();
                let covers = |all: &Branches| {
                    let all = possible(all);
                    all.len() == heads.len()
                        && all
                            .iter()
                            .zip(&heads)
                            .all(|(b, h)| b.contains(&h.constraint))
                };
                assert!(
                    applications(calculus, heads[0], &branch).iter().any(covers),
                    "{heads:?}"
                );
            }
            End::Closed(cycle) => {
                assert!(cycle.iter().any(|link| link.constraint.sign.is_strict()));
                for (link, next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                    assert_eq!(link.constraint.right, next.constraint.left);
                    let says = |line: &&Line| {
                        Some(line.number) == link.line
                            && line.constraint.rising() == link.constraint
                    };
                    assert!(
                        branch.iter().any(says) || link.constraint.is_trivial(),
                        "{link:?}"
                    );
                }
            }
            End::Open | End::Skipped => assert!(!tree.is_closed()),
        }
    }
}

/// The branches that have to be written: not those with `0 ≥ 1`, unless there are no others.
fn possible(all: &Branches) -> Branches {
    let absurd = |constraint: &Constraint| constraint.is_absurd();
    let rest: Branches = all
        .iter()
        .filter(|lines| !lines.iter().any(absurd))
        .cloned()
        .collect();
    if rest.is_empty() { all.clone() } else { rest }
}

fn unused(tree: &Tree) -> usize {
    let mut used: BTreeSet<usize> = tree
        .lines()
        .flat_map(|line| line.premises.clone())
        .collect();
    for segment in &tree.segments {
        if let End::Closed(cycle) = &segment.end {
            used.extend(cycle.iter().filter_map(|link| link.line));
        }
    }
    tree.lines().count() - used.len()
}

#[test]
fn random_tableaux_are_sound_and_their_open_branches_are_realised() {
    let mut rng = Rng::with_seed(4);
    let mut valid = 0;
    for round in 0..900 {
        let mut logic = random::logic(&mut rng);
        logic.branching = Branching::Finite;
        let vocabulary = Vocabulary::random(&mut rng, &logic);
        let [a, b] = [0; 2].map(|_| vocabulary.formula(&mut rng, 1 + round % 9, &logic));
        let shapes = [
            format!("({a}) -> ({b})"),
            format!("[](({a}) -> ({b})) -> [](({a}) & p) -> []({b})"),
            format!("(({a}) -> ({b})) | (({b}) -> ({a}))"),
        ];
        let formula: Formula = parse(&shapes[round as usize / 9 % 3]).unwrap();
        let options = Options {
            full: round % 5 == 0,
            ..Options::default()
        };
        let tableau = Tableau::new(&formula, &logic, &options).unwrap();
        assert_eq!(tableau.unfinished, [], "{formula} {logic}");
        for tree in &tableau.trees {
            read_through(&tableau, tree);
            if tree.is_closed() {
                assert!(options.full || unused(tree) == 0, "{formula} {logic}");
                let model = random::model_of_agents(&mut rng, 3, 4, &logic, &["", "a", "b"]);
                let value = eval::value_at(&model, &formula, ROOT, &Budget::default()).unwrap();
                assert!(value.holds(tree.support), "{formula} {logic}");
            }
        }
        let Some(found) = &tableau.countermodel else {
            valid += 1;
            continue;
        };
        let tree = tableau
            .trees
            .iter()
            .find(|tree| tree.support == found.support)
            .unwrap();
        for line in tree.open_branch().unwrap() {
            assert!(
                realises(&found.model, &formula, line.constraint),
                "{formula} {logic} {line:?}"
            );
        }
    }
    assert!((300..800).contains(&valid), "{valid}");
}

#[test]
fn proofs_are_short() {
    for (formula, flags, most) in [
        ("p -> p", "", 4),
        ("[](p & q) & <>r -> [](p & q)", "", 6),
        ("(p -> q) | (q -> p)", "truth", 5),
        ("[](p -> q) -> []p -> []q", "k", 12),
        ("[](p -> q) -> []p -> []q", "truth", 20),
        (
            "(a | b) & (c | d) & (e | f) & (p | q) -> q | p",
            "truth",
            10,
        ),
    ] {
        let tableau = tableau(formula, flags);
        assert_eq!(tableau.verdict(), Verdict::Valid);
        assert!(
            tableau.line_count() <= most,
            "{formula}: {}",
            tableau.line_count()
        );
    }
}

#[test]
fn agents_have_relations_of_their_own_and_constants_are_ordered() {
    for (formula, verdict) in [
        ("[a](p & q) -> [a]p", Verdict::Valid),
        ("[a](p & q) -> [b]p", Verdict::Invalid),
        ("[a]p -> []p", Verdict::Invalid),
        ("0.3 -> 0.7", Verdict::Valid),
        ("0.7 -> 0.3", Verdict::Invalid),
        ("(0.3, 0.1) -> (0.7, 0.2)", Verdict::Invalid),
        ("(p -> 0.7) | (0.3 -> p)", Verdict::Valid),
        ("(p -> 0.3) | (0.7 -> p)", Verdict::Invalid),
        ("(1, 0.5)", Verdict::Invalid),
        ("~~0.1", Verdict::Valid),
    ] {
        assert_eq!(tableau(formula, "").verdict(), verdict, "{formula}");
    }
}

#[test]
fn a_full_tableau_keeps_unused_lines() {
    let formula = "p & q & r -> p".parse().unwrap();
    let full = Options {
        full: true,
        ..Options::default()
    };
    assert!(unused(&Tableau::new(&formula, &logic(""), &full).unwrap().trees[0]) > 0);
}

#[test]
fn a_witness_is_reused() {
    let tableau = tableau("[]p -> []q", "truth");
    assert_eq!(tableau.countermodel.unwrap().model.world_count(), 2);
}

#[test]
fn limits_give_no_verdict() {
    let formula = "[](p -> q) -> []p -> []q".parse().unwrap();
    let late = Budget::default().until(Instant::now());
    for (options, stop) in [
        (
            Options {
                max_lines: 5,
                ..Options::default()
            },
            Stop::Size,
        ),
        (
            Options {
                budget: late,
                ..Options::default()
            },
            Stop::Time,
        ),
    ] {
        let tableau = Tableau::new(&formula, &logic(""), &options).unwrap();
        assert_eq!(
            (tableau.verdict(), tableau.unfinished[0].1),
            (Verdict::Unknown, stop)
        );
    }
}

#[test]
fn deep_formulas_need_no_stack() {
    let negated = |times| tableau(&format!("{}(p -> p)", "!".repeat(times)), "truth").verdict();
    assert_eq!(
        [negated(2_000), negated(20_000)],
        [Verdict::Valid, Verdict::Unknown]
    );
}

#[test]
fn all_frames_are_refused() {
    let mut logic = logic("");
    logic.branching = Branching::Any;
    let refused = Tableau::new(&"p".parse().unwrap(), &logic, &Options::default());
    assert_eq!(refused.unwrap_err(), Failure::Branching);
}
