//! Problems with the structure that counting and symmetry look for, which random formulas seldom have.

use paragodel_engine::{Finding, Optimisation, Settings, Tuning};
use paragodel_formats::random::{Rng, pick};
use paragodel_logic::{Question, System, Verdict};

use crate::{Case, seeds};

pub fn join(parts: impl IntoIterator<Item = String>, connective: &str) -> String {
    format!(
        "({})",
        parts.into_iter().collect::<Vec<_>>().join(connective)
    )
}

pub fn classical(text: &str) -> Case {
    let mut case = Case::of(text, Question::Sat);
    case.logic.system = System::K;
    case
}

/// Each pigeon is in a hole, and no two are in one unless they `may_share` it.
pub fn pigeons(pigeons: usize, holes: usize, mut may_share: impl FnMut() -> bool) -> Case {
    let mut clauses = Vec::new();
    for p in 0..pigeons {
        clauses.push(join((0..holes).map(|h| format!("p{p}_{h}")), " | "));
        for (q, h) in (0..p).flat_map(|q| (0..holes).map(move |h| (q, h))) {
            if !may_share() {
                clauses.push(format!("~(p{p}_{h} & p{q}_{h})"));
            }
        }
    }
    classical(&format!("<>{}", join(clauses, " & ")))
}

#[test]
fn twenty_holes_are_counted() {
    for (count, expected) in [(21, Verdict::Unsatisfiable), (20, Verdict::Satisfiable)] {
        assert_eq!(
            pigeons(count, 20, || false).verdict(Tuning::default()),
            expected
        );
    }
}

#[test]
fn counting_changes_no_verdict_where_some_pigeons_may_share() {
    let mut refuted = 0;
    for seed in seeds(200) {
        let rng = &mut Rng::with_seed(seed);
        let holes = rng.usize(2..5);
        let case = pigeons(holes + rng.usize(..3), holes, || rng.u8(..20) == 0);
        let expected = case.verdict(Tuning::default().without(Optimisation::Counting));
        assert_eq!(
            case.verdict(Tuning::default().impatient()),
            expected,
            "{case}"
        );
        refuted += u64::from(expected == Verdict::Unsatisfiable);
    }
    assert!(refuted > 20 && refuted < seeds(180).end, "{refuted}");
}

/// A quantified Boolean formula as a tree: each level sets one variable, which stays set below.
fn quantified(rng: &mut Rng) -> String {
    let variables = rng.usize(2..6);
    let literal = |rng: &mut Rng| {
        let sign = pick(rng, &["", "~"]);
        format!(
            "{}{sign}x{}",
            pick(rng, &["", "", "", "<>", "[]"]),
            rng.usize(..variables)
        )
    };
    let clauses =
        (0..rng.usize(1..6)).map(|_| join((0..rng.usize(1..4)).map(|_| literal(rng)), " | "));
    let mut text = join(clauses, " & ");
    for level in (0..variables).rev() {
        let kept = (0..level).map(|x| format!("(x{x} -> []x{x}) & (~x{x} -> []~x{x})"));
        let split = format!("(<>x{level} {} <>~x{level})", pick(rng, &["&", "&", "|"]));
        text = join(kept.chain([split, format!("[]{text}")]), " & ");
    }
    text
}

/// The same, but with only variables in its clauses, and with each variable set for good by one rule.
fn quantified_by_chains(rng: &mut Rng) -> String {
    let variables = rng.usize(4..9);
    let literal = |rng: &mut Rng| format!("{}x{}", pick(rng, &["", "~"]), rng.usize(..variables));
    let clauses = (0..rng.usize(2..8)).map(|_| join((0..3).map(|_| literal(rng)), " | "));
    let mut text = join(clauses, " & ");
    for level in (0..variables).rev() {
        let chain = |sign: &str| {
            let set = format!("{sign}x{level}");
            (level + 1..variables).fold(format!("({set})"), |rest, _| format!("({set} & []{rest})"))
        };
        let split = format!("(<>x{level} {} <>~x{level})", pick(rng, &["&", "&", "|"]));
        text = format!("({split} & [](({} | {}) & {text}))", chain(""), chain("~"));
    }
    text
}

#[test]
fn symmetry_changes_no_verdict() {
    let mut refuted = 0;
    for seed in seeds(1000) {
        let rng = &mut Rng::with_seed(seed);
        let generate = [quantified, quantified_by_chains][rng.usize(..2)];
        let mut case = classical(&generate(rng));
        case.assumptions.frames = pick(rng, &["k", "k", "kd", "kt"]).parse().unwrap();
        let is_refuted = case.verdict(Tuning::default()) == Verdict::Unsatisfiable;
        for tuning in [Tuning::default(), Tuning::default().impatient()] {
            let settings = Settings {
                model_limit: None,
                tuning,
                ..Settings::default()
            };
            let finding = case.finding(&settings, None);
            assert_eq!(matches!(finding, Finding::Nothing), is_refuted, "{case}");
        }
        refuted += u64::from(is_refuted);
    }
    assert!(refuted > 100 && refuted < seeds(900).end, "{refuted}");
}
