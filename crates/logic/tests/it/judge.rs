//! Which models are evidence, and why the others are not.

use paragodel_formats::model_file;
use paragodel_formats::read::parse;
use paragodel_logic::judge::Flaw;
use paragodel_logic::model::WorldId;
use paragodel_logic::{
    Assumptions, Branching, Budget, Formula, Logic, Model, Question, Resolved, Supports,
};

/// A model from its lines, with `|` between them.
fn model(lines: &str) -> Model {
    model_file::read(lines.replace('|', "\n").into())
        .unwrap()
        .model
}

/// What is wrong with the model as one of these frames, or nothing.
fn flaw(logic: &Logic, frames: &str, formula: &str, model: &Model) -> String {
    let assumptions = Assumptions {
        frames: frames.parse().unwrap(),
        ..Assumptions::default()
    };
    let formula: Formula = parse(formula).unwrap();
    let resolved = Resolved::new(Question::Sat, logic, &assumptions, &formula).unwrap();
    let budget = Budget::default();
    match resolved.admit(model, &budget).unwrap() {
        Ok(()) => String::new(),
        Err(flaw) => resolved.describe(&flaw, model, &budget).unwrap(),
    }
}

#[test]
fn a_plain_model_must_have_each_property_itself() {
    for (frames, lacking, says, mend) in [
        (
            "reflexive",
            "w -> w: R+ = 1, R- = 1/2",
            "R⁻ is not reflexive: R⁻(w, w) = 1/2",
            "w -> w",
        ),
        (
            "serial+",
            "w -> u | u -> u: R+ = 1/2",
            "no edge of weight 1 leaves u",
            "w -> u | u -> u: R+ = 1",
        ),
        (
            "symmetric",
            "w -> u | u -> w: R = 1/2",
            "R⁺(w, u) = 1, but R⁺(u, w) = 1/2",
            "w -> u | u -> w",
        ),
        (
            "transitive",
            "w -> u | u -> v: R = 1/2 | w -> v: R = 1/3",
            "R⁺(w, u) = 1 and R⁺(u, v) = 1/2, but R⁺(w, v) = 1/3",
            "w -> u | u -> v: R = 1/2 | w -> v: R = 1/2",
        ),
        (
            "euclidean",
            "w -> u: R = 1/2",
            "but R⁺(u, u) = 0",
            "w -> u: R = 1/2 | u -> u: R = 1/2",
        ),
        (
            "a:t",
            "w -> w | w -> w [b]",
            "R⁺ of agent `a` is not reflexive",
            "w -> w [a]",
        ),
    ] {
        let flaw = |lines| flaw(&Logic::default(), frames, "[]p", &model(lines));
        assert!(flaw(lacking).contains(says), "{}", flaw(lacking));
        assert_eq!(flaw(mend), "");
    }
}

/// For each law, a crisp frame and the world where `p` is true, which break that law. Each
/// is written for the supremum of `p`, and serves for the infimum with `p` negated. The last part
/// is the edges that mend it.
const BROKEN_LAWS: [(&str, &str, &str, &str); 7] = [
    ("reflexive", "w", "w", "w -> w"),
    ("serial", "w -> u", "u", "u -> u"),
    ("symmetric", "w -> u", "w", "u -> w"),
    ("transitive", "w -> u | u -> v", "v", "w -> v"),
    ("euclidean", "w -> u", "u", "u -> u"),
    (
        "euclidean",
        "w -> u | w -> v | u -> x | x -> x | v -> v",
        "x",
        "v -> x",
    ),
    (
        "euclidean",
        "w -> u | u -> v | v -> x | x -> x",
        "x",
        "u -> x",
    ),
];

#[test]
fn a_folded_model_must_keep_the_laws_in_each_support() {
    // The formula, its support, and the value of `p` at the listed world and at the others.
    let terms = [
        ("<>p", Supports::Truth, "(1, 0)", "(0, 0)"),
        ("[]p", Supports::Truth, "(0, 0)", "(1, 0)"),
        ("[]p", Supports::Falsity, "(0, 1)", "(0, 0)"),
        ("<>p", Supports::Falsity, "(0, 0)", "(0, 1)"),
    ];
    for (property, frame, marked, mend) in BROKEN_LAWS {
        for (formula, support, there, elsewhere) in terms {
            let mut logic = Logic::default();
            logic.support = support;
            logic.branching = Branching::Any;
            let mut lines = format!("w: grid = {{}} | {frame}");
            for world in ["w", "u", "v", "x"]
                .into_iter()
                .filter(|world| frame.contains(world))
            {
                let value = if world == marked { there } else { elsewhere };
                lines += &format!("| {world}: p = {value}");
            }
            let broken = flaw(&logic, property, formula, &model(&lines));
            assert!(
                broken.contains(&format!("law of {property}")),
                "{formula} in {lines}"
            );
            lines += &format!("| {mend}");
            assert_eq!(
                flaw(&logic, property, formula, &model(&lines)),
                "",
                "{formula} in {lines}"
            );
        }
    }
}

#[test]
fn a_folding_must_suit_the_branching_and_the_constants() {
    let rising = model("w -> w: scale = {(1/2, 3/4)}");
    let grid = model("w: grid = {1/3}");
    let finite = Logic::default();
    let mut any = finite;
    any.branching = Branching::Any;
    assert_eq!(flaw(&finite, "kd", "[]p", &rising), "");
    assert_eq!(flaw(&any, "k4", "[]p", &rising), "");
    assert!(flaw(&finite, "k4", "[]p", &rising).contains("branches infinitely"));
    assert!(flaw(&finite, "k", "1/2", &rising).contains("moves the constant 1/2"));
    assert!(flaw(&finite, "k", "p", &grid).contains("finitely branching"));
    assert!(flaw(&any, "k", "1/3", &grid).contains("lacks the constant 2/3"));
    assert_eq!(flaw(&any, "k", "(1/3, 0)", &grid), "");
}

#[test]
fn evidence_keeps_the_premises_and_settles_the_question() {
    let model = model("w: p = (1, 0), q = (1, 1) | u: p = (1, 1/2) | w -> u");
    let judge = |global: &str, local: &str, formula: &str| {
        let assumptions = Assumptions {
            global: vec![parse(global).unwrap()],
            local: vec![parse(local).unwrap()],
            ..Assumptions::default()
        };
        let formula: Formula = parse(formula).unwrap();
        let resolved = Resolved::new(Question::Prove, &Logic::default(), &assumptions, &formula);
        resolved
            .unwrap()
            .judge(&model, WorldId(0), &Budget::default())
            .unwrap()
    };
    assert_eq!(
        judge("0.5 -> p", "p", "[]p").unwrap().to_string(),
        "(1, 1/2)"
    );
    assert_eq!(judge("p", "p", "[]p"), Err(Flaw::Global(WorldId(1))));
    assert_eq!(judge("1", "q", "[]p"), Err(Flaw::Local(WorldId(0))));
    assert!(matches!(judge("1", "1", "p"), Err(Flaw::Unsettled(_))));
}

/// The judge compares worlds by bit sets, in blocks of 64. The worlds here fill three blocks.
#[test]
fn the_judge_finds_one_light_edge_in_a_large_similarity() {
    const WORLDS: usize = 140;
    let weight = |from: usize, to: usize| match (from % 6 == to % 6, from % 2 == to % 2) {
        (true, _) => "1",
        (_, true) => "2/3",
        _ => "1/3",
    };
    let with_light = |light: Option<(usize, usize)>| {
        let pairs = (0..WORLDS).flat_map(|from| (0..WORLDS).map(move |to| (from, to)));
        let lines = pairs.map(|pair @ (from, to)| {
            let weight = if Some(pair) == light {
                "1/2"
            } else {
                weight(from, to)
            };
            format!("w{from} -> w{to}: R = {weight}|")
        });
        model(&lines.collect::<String>())
    };
    assert_eq!(flaw(&Logic::default(), "s5", "[]p", &with_light(None)), "");
    for (from, to) in [(0, 138), (127, 63), (64, 2)] {
        let model = with_light(Some((from, to)));
        for frames in ["symmetric", "transitive", "euclidean"] {
            let flaw = flaw(&Logic::default(), frames, "[]p", &model);
            assert!(
                flaw.ends_with(&format!("but R⁺(w{from}, w{to}) = 1/2")),
                "{flaw}"
            );
        }
    }
}
