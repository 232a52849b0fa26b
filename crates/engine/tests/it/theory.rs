//! A goal's module stands for the whole theory.

use paragodel_engine::{Finding, Grounds, Settings, Theory, Tuning};
use paragodel_formats::random::{self, Rng, Vocabulary, pick};
use paragodel_logic::conditions::Conditions;
use paragodel_logic::formula::{Binary, Builder, Node, NodeId};
use paragodel_logic::model::WorldId;
use paragodel_logic::{Assumptions, Budget, Formula, Question, Resolved, Verdict};

use crate::{Case, seeds};

/// The formula with each of its variables replaced by one of `x0` to `x6`.
fn spread(rng: &mut Rng, formula: &Formula, builder: &mut Builder) -> NodeId {
    let mut copies: Vec<NodeId> = Vec::new();
    for &node in formula.nodes() {
        copies.push(match node {
            Node::Zero | Node::One => builder.constant(node == Node::One),
            Node::Const(id) => builder.value(formula.constants()[id.index()].clone()),
            Node::Var(_) => builder.variable(&format!("x{}", rng.u8(..7))),
            Node::Unary(op, a) => {
                let op = builder.adopt(formula, op);
                builder.unary(op, copies[a.index()])
            }
            Node::Binary(op, a, b) => builder.binary(op, copies[a.index()], copies[b.index()]),
        });
    }
    copies[formula.root().index()]
}

/// A question under several short premises, most of them rules, that share some variables.
fn under_rules(rng: &mut Rng) -> Case {
    let logic = random::logic(rng);
    let words = Vocabulary::random(rng, &logic);
    let rule = |rng: &mut Rng| {
        let mut builder = Builder::default();
        let [left, right] = [(); 2].map(|()| {
            let size = rng.u32(1..4);
            let side = words.formula(rng, size, &logic);
            spread(rng, &side, &mut builder)
        });
        let root = match rng.u8(..8) {
            0 => left,
            1 => builder.binary(Binary::Or, left, right),
            _ => builder.binary(Binary::Imp, left, right),
        };
        builder.finish(root)
    };
    let frames = pick(rng, &["k", "k", "t", "d", "kb", "s4", "a:t"]);
    let assumptions = Assumptions {
        frames: paragodel_formats::read::conditions(frames).unwrap(),
        global: (0..rng.u8(1..6)).map(|_| rule(rng)).collect(),
        local: (0..rng.u8(..3)).map(|_| rule(rng)).collect(),
    };
    Case {
        question: pick(rng, &[Question::Prove, Question::Prove, Question::Sat]),
        logic,
        assumptions,
        formula: rule(rng),
    }
}

fn theory_of(case: &Case) -> Theory {
    Theory::new(case.logic, case.assumptions.clone(), &Budget::default()).unwrap()
}

#[test]
fn a_module_gives_the_verdict_of_the_whole_theory_and_a_model_of_it() {
    let mut counts = [0; 2];
    for seed in seeds(1500) {
        let case = under_rules(&mut Rng::with_seed(seed));
        let expected = case.verdict(Tuning::default());
        if expected == Verdict::Unknown {
            continue;
        }
        let with_model = Settings {
            tuning: Tuning::default().impatient(),
            ..Settings::default()
        };
        let theory = theory_of(&case);
        for settings in [with_model.for_verdict(u64::MAX), with_model] {
            let outcome = theory.ask(case.question, &case.formula, &settings, None);
            let found = match outcome.unwrap().finding {
                Finding::Nothing => false,
                Finding::ModelOmitted(_) if settings.model_limit.is_none() => true,
                Finding::Model { model, value, .. } => {
                    let whole =
                        Resolved::new(case.question, &case.logic, &case.assumptions, &case.formula);
                    let ruling = whole.unwrap().judge(&model, WorldId(0), &Budget::default());
                    assert_eq!(ruling, Ok(Ok(value)), "{case}");
                    true
                }
                other => panic!("{case}: {other:?}"),
            };
            assert_eq!(case.question.verdict(found), expected, "{case}");
            counts[usize::from(found)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 500), "{counts:?}");
}

#[test]
fn grounds_are_enough_and_none_of_them_can_be_dropped() {
    let (mut with_premises, mut with_frames) = (0, 0);
    for seed in seeds(2500) {
        let case = under_rules(&mut Rng::with_seed(seed + 1_000_000_000));
        let refuted = case.question.verdict(false);
        if case.verdict(Tuning::default()) != refuted {
            continue;
        }
        let grounds = theory_of(&case).grounds(case.question, &case.formula, &Settings::default());
        let Grounds {
            frames,
            premises,
            minimal,
        } = grounds.unwrap();
        let verdict_under = |frames: Conditions, premises: &[usize]| {
            let assumptions = case.assumptions.part(frames, premises);
            Case {
                assumptions,
                ..case.clone()
            }
            .verdict(Tuning::default())
        };
        assert_eq!(verdict_under(frames.clone(), &premises), refuted, "{case}");
        if !minimal {
            continue;
        }
        for at in 0..premises.len() {
            let rest = [&premises[..at], &premises[at + 1..]].concat();
            assert_ne!(verdict_under(frames.clone(), &rest), refuted, "{case}");
        }
        for dropped in frames.iter() {
            let rest = frames
                .iter()
                .filter(|&one| one != dropped)
                .cloned()
                .collect();
            assert_ne!(verdict_under(rest, &premises), refuted, "{case}");
        }
        with_premises += usize::from(premises.len() > 1);
        with_frames += usize::from(!frames.is_empty());
    }
    assert!(
        with_premises > 50 && with_frames > 20,
        "{with_premises}, {with_frames}"
    );
}

#[test]
fn at_a_limit_the_grounds_are_still_enough_and_are_not_called_minimal() {
    let mut case = Case::of("q", Question::Prove);
    let premises =
        ["p", "p -> q", "q | r"].map(|text| paragodel_formats::read::parse(text).unwrap());
    case.assumptions.local.extend(premises);
    let late = Settings {
        budget: Budget::default().until(paragodel_logic::Instant::now()),
        ..Settings::default()
    };
    let grounds = theory_of(&case)
        .grounds(case.question, &case.formula, &late)
        .unwrap();
    assert!(!grounds.minimal && grounds.premises.starts_with(&[0, 1]));
}

#[test]
fn a_limit_stops_the_joining_of_many_premises() {
    let mut case = Case::of("q", Question::Prove);
    case.assumptions.global = vec![case.formula.clone(); 2000];
    let late = Budget::default().until(paragodel_logic::Instant::now());
    let (logic, assumptions) = (&case.logic, &case.assumptions);
    let joined = Resolved::within(case.question, logic, assumptions, &case.formula, &late);
    assert!(matches!(joined, Ok(Err(paragodel_logic::Stop::Time))));
}
