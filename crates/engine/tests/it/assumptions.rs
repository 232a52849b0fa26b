//! Frame conditions and premises. Every verdict here has had its evidence checked.

use paragodel_engine::{Finding, Optimisation, Settings, Tuning};
use paragodel_formats::random::Rng;
use paragodel_formats::read::parse;
use paragodel_logic::{Budget, Crisp, Question, Resolved, System, Verdict};

use crate::generate::assuming;
use crate::{Case, seeds};

#[test]
fn every_question_ends_with_checked_evidence() {
    let mut counts = [0; 3];
    for seed in seeds(1500) {
        let case = assuming(&mut Rng::with_seed(seed));
        let kind = match case.verdict(Tuning::default()) {
            Verdict::Invalid | Verdict::Satisfiable => 0,
            Verdict::Valid | Verdict::Unsatisfiable => 1,
            _ => {
                println!("unknown: {case}");
                2
            }
        };
        counts[kind] += 1;
    }
    let [models, certificates, unknown] = counts;
    println!("{models} models, {certificates} certificates, {unknown} unknown");
    assert!(models > certificates / 3 && certificates > models / 3);
    assert!(unknown * 500 < models);
}

#[test]
fn no_optimisation_changes_a_verdict() {
    let impatient = Tuning::default().impatient();
    for seed in seeds(600) {
        let rng = &mut Rng::with_seed(seed + 1_000_000_000);
        let case = assuming(rng);
        let expected = case.verdict(Tuning::default());
        let one_off = impatient.without(Optimisation::ALL[rng.usize(..Optimisation::ALL.len())]);
        let all_off = Optimisation::ALL
            .iter()
            .fold(Tuning::default(), |tuning, &off| tuning.without(off));
        for tuning in [impatient, one_off, all_off] {
            let found = case.verdict(tuning);
            assert!(
                found == expected || [found, expected].contains(&Verdict::Unknown),
                "{case} {tuning:?}"
            );
        }
    }
}

#[test]
fn a_verdict_without_a_model_is_the_same() {
    let settings = Settings {
        model_limit: None,
        ..Settings::default()
    };
    for seed in seeds(500) {
        let case = assuming(&mut Rng::with_seed(seed + 2_000_000_000));
        let found = match case.finding(&settings, None) {
            Finding::ModelOmitted(_) => case.question.verdict(true),
            Finding::Nothing => case.question.verdict(false),
            _ => Verdict::Unknown,
        };
        assert_eq!(found, case.verdict(Tuning::default()), "{case}");
    }
}

fn case(question: Question, system: System, frames: &str, global: &str, formula: &str) -> Case {
    let mut case = Case::of(formula, question);
    case.logic.system = system;
    case.assumptions.frames = frames.parse().unwrap();
    case.assumptions.global.extend(parse(global));
    case
}

#[test]
fn each_axiom_holds_on_just_the_classical_frames_that_imply_it() {
    let systems = [
        "k", "kd", "kt", "kb", "k4", "k5", "kdb", "kd4", "kd5", "k45", "kb4", "ktb", "kd45", "s4",
        "s5",
    ];
    for (axiom, holds_in) in [
        ("[]p -> <>p", "kd kt kdb kd4 kd5 ktb kd45 s4 s5"),
        ("[]p -> p", "kt ktb s4 s5"),
        ("p -> []<>p", "kb kdb kb4 ktb s5"),
        ("[]p -> [][]p", "k4 kd4 k45 kb4 kd45 s4 s5"),
        ("<>p -> []<>p", "k5 kd5 k45 kb4 kd45 s5"),
    ] {
        let is_valid = |system: &&str| {
            case(Question::Prove, System::K, system, "", axiom).verdict(Tuning::default())
                == Verdict::Valid
        };
        assert_eq!(
            systems
                .into_iter()
                .filter(is_valid)
                .collect::<Vec<_>>()
                .join(" "),
            holds_in,
            "{axiom}"
        );
    }
}

#[test]
fn the_classical_rule_for_transitivity_does_not_hold_on_fuzzy_frames() {
    let case = case(Question::Prove, System::Kbig, "s5", "", "^[]p -> []^[]p");
    assert_eq!(case.verdict(Tuning::default()), Verdict::Invalid);
}

#[test]
fn a_degree_that_must_rise_for_ever_gets_a_folded_model() {
    let case = case(Question::Sat, System::Kbig, "k", "~^(<>p -> p)", "1");
    let Finding::Model { model, .. } = case.finding(&Settings::default(), None) else {
        panic!("no model")
    };
    assert!(model.has_scale());
    assert_eq!(model.world_count(), 1);
}

#[test]
fn on_transitive_frames_that_is_undecided_and_says_how_far_it_looked() {
    let case = case(Question::Sat, System::Kbig, "k4", "~^(<>p -> p)", "1");
    let finding = case.finding(
        &Settings {
            max_worlds: 3,
            ..Settings::default()
        },
        None,
    );
    assert!(
        matches!(&finding, Finding::Undecided(why) if why.contains("up to 3 worlds")),
        "{finding:?}"
    );
}

#[test]
fn the_smallest_model_may_have_cycles() {
    let smallest = Settings {
        smallest: true,
        ..Settings::default()
    };
    for (formula, worlds) in [
        ("<><><>p", 1),
        ("p & <>(~p & <>p)", 2),
        ("<>(p & q) & <>(p & ~q) & <>(~p & q) & <>(~p & ~q)", 4),
    ] {
        let finding = case(Question::Sat, System::K, "k", "", formula).finding(&smallest, None);
        assert!(
            matches!(&finding, Finding::Model { model, note: None, .. } if model.world_count() == worlds),
            "{formula}"
        );
    }
}

#[test]
fn a_certificate_is_rejected_without_a_line_of_its_header_that_it_needs() {
    let mut rejected = 0;
    for seed in seeds(500) {
        let case = assuming(&mut Rng::with_seed(seed + 3_000_000_000));
        let mut certificate = Vec::new();
        if !matches!(
            case.finding(&Settings::default(), Some(&mut certificate)),
            Finding::Nothing
        ) {
            continue;
        }
        let text = String::from_utf8(certificate).unwrap();
        let lines: Vec<&str> = text.lines().collect();
        for dropped in 3..lines.iter().position(|&line| line == "formula").unwrap() {
            let weaker = [&lines[..dropped], &lines[dropped + 1..]]
                .concat()
                .join("\n");
            match paragodel_check::check(weaker.as_bytes(), &Budget::default()) {
                Err(_) => rejected += 1,
                Ok(claim) => {
                    let weaker = Case {
                        assumptions: claim.assumptions,
                        ..case.clone()
                    };
                    assert_eq!(weaker.verdict(Tuning::default()), claim.verdict, "{weaker}");
                }
            }
        }
    }
    assert!(rejected > 50, "only {rejected} were rejected");
}

/// The closure keeps a world's neighbours in blocks of 64, and the judge confirms its result.
#[test]
fn a_model_of_many_worlds_is_closed_under_its_properties() {
    let valuation = |bits: u32| {
        let literals = (0..7).map(|at| format!("{}p{at}", ["~", ""][(bits >> at & 1) as usize]));
        format!("<>({})", literals.collect::<Vec<_>>().join(" & "))
    };
    let formula = (0..70).map(valuation).collect::<Vec<_>>().join(" & ");
    for frames in ["ktb", "kd4", "k5", "s5"] {
        let finding = case(Question::Sat, System::K, frames, "", &formula)
            .finding(&Settings::default(), None);
        assert!(
            matches!(&finding, Finding::Model { model, .. } if model.world_count() >= 70),
            "{frames}"
        );
    }
}

/// The search's own worlds make no plain model of this, and the laws then refute it at once.
#[test]
fn a_refutation_by_the_laws_does_not_wait_for_larger_plain_models() {
    let mut case = case(Question::Prove, System::Kbig, "kd4", "", "<>(p -> []p)");
    case.logic.crisp = Crisp::Both;
    let resolved = Resolved::new(case.question, &case.logic, &case.assumptions, &case.formula);
    let work = |max_worlds: usize| {
        let settings = Settings {
            max_worlds,
            ..Settings::default()
        };
        let outcome =
            paragodel_engine::decide(resolved.as_ref().unwrap(), &settings, None).unwrap();
        assert!(matches!(outcome.finding, Finding::Nothing));
        outcome.stats.counts()
    };
    assert_ne!(work(0), work(3));
    assert_eq!(work(3), work(8));
}
