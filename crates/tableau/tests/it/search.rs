//! Whole tableaux: each says what the evaluator does, and is as short as promised. The search has
//! every tree checked step by step before it returns one.

use std::collections::BTreeSet;
use std::time::Instant;

use paragodel_formats::random::{self, Rng, Vocabulary};
use paragodel_formats::read::parse;
use paragodel_logic::{Assumptions, Branching, Budget, Formula, Stop, Verdict, eval};
use paragodel_tableau::{End, Failure, Options, Tableau, Tree};

use crate::{ROOT, logic, realises, tableau, tableau_within};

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
    for round in 0..450 {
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
        let tableau = Tableau::new(&formula, &logic, &Assumptions::default(), &options).unwrap();
        assert_eq!(tableau.unfinished, [], "{formula} {logic}");
        for tree in &tableau.trees {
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
    assert!((150..400).contains(&valid), "{valid}");
}

#[test]
fn proofs_are_short() {
    for (formula, flags, most) in [
        ("p -> p", "", 4),
        ("[](p & q) & <>r -> [](p & q)", "", 6),
        ("(p -> q) | (q -> p)", "truth", 5),
        ("[](p -> q) -> []p -> []q", "k", 11),
        ("[]p -> <>p", "k --frames kd", 6),
        ("[]p <-> [][]p", "k --frames s4", 13),
        ("[]<>p <-> []<>[]<>p", "k --frames s4", 24),
        ("[][]p -> [][][]p", "k --frames k5", 14),
        ("[](p | []q) <-> []p | []q", "k --frames s5", 28),
        (
            "[][]q",
            "k --global p -> q --global r | s --assume [][]p",
            12,
        ),
        ("[]p -> [][]p", "truth --frames k4", 10),
        ("<>p -> []<>p", "truth --frames k5", 11),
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
    let full = Options {
        full: true,
        ..Options::default()
    };
    assert!(unused(&tableau_within("p & q & r -> p", "", &full).trees[0]) > 0);
}

#[test]
fn a_branch_ends_where_old_worlds_will_do() {
    for (formula, flags) in [
        ("[]p -> p", "k --frames kd45"),
        ("[]p -> [][]p", "k --frames ktb"),
        ("<>p -> []<>p", "k --frames s4"),
        ("[]<>p -> p", "k --frames s5"),
        ("p", "k --frames kt --global <>q --global q"),
        ("[]p -> [][]p", "--frames kd"),
        ("[]p -> ![]!p", "--frames reflexive+"),
    ] {
        assert_eq!(
            tableau(formula, flags).verdict(),
            Verdict::Invalid,
            "{formula} {flags}"
        );
    }
}

#[test]
fn a_witness_is_reused() {
    let tableau = tableau("[]p -> []q", "truth");
    assert_eq!(tableau.countermodel.unwrap().model.world_count(), 2);
}

#[test]
fn limits_give_no_verdict() {
    let formula = "[](p -> q) -> []p -> []q";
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
        (
            Options {
                memory: Some(1000),
                ..Options::default()
            },
            Stop::Memory,
        ),
    ] {
        let tableau = tableau_within(formula, "", &options);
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
        [negated(2_000), negated(10_000)],
        [Verdict::Valid, Verdict::Unknown]
    );
}

#[test]
fn all_frames_are_refused() {
    let mut logic = logic("");
    logic.branching = Branching::Any;
    let refused = Tableau::new(
        &"p".parse().unwrap(),
        &logic,
        &Assumptions::default(),
        &Options::default(),
    );
    assert_eq!(refused.unwrap_err(), Failure::Branching);
}
