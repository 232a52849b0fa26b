//! `frame`, `correspond`, `define`, `model` and `translate`: bad input, limits, and pipes.

use std::io::Write;
use std::process::{Command, Stdio};

use paragodel::{Frames, Modality, ModelFile, Options, Question, Translation};
use paragodel_formats::random::{self, Rng, Vocabulary};

use crate::program::{PROGRAM, hopeless, run};

const FRAME: &str = "a -> b: R+ = 1/2, R- = 1\n";
const SCALED: &str = "a -> a: R+ = 1, scale = {(1/2, 3/4)}\n";

#[test]
fn bad_input_is_refused_with_its_cause() {
    for (line, input, cause) in [
        ("frame []p --model - --crisp", FRAME, "R⁺ is not crisp"),
        ("frame []p --model -", "a: grid = {1/2}", "has a grid"),
        ("frame !p --model - --logic kbig", FRAME, "De Morgan"),
        ("frame --model -", FRAME, "as an argument"),
        (
            "define []p --model - --world c --without box",
            FRAME,
            "no world `c`",
        ),
        ("define []p --model - --without box", FRAME, "--world"),
        ("correspond []p --degrees 1", "", "at least 2"),
        (
            "correspond []p --property dense",
            "",
            "`dense` is not a property",
        ),
        (
            "correspond []p --property serial- --logic kbig",
            "",
            "no R⁻",
        ),
        (
            "frame []p --model - --frames reflexive+",
            FRAME,
            "R⁺(a, a) = 0",
        ),
        ("frame []p --model -", SCALED, "has a scale"),
        (
            "define []p --model - --without box --world a",
            SCALED,
            "has a scale",
        ),
        (
            "define []0.3 --model - --without box --world a",
            "a: grid = {1/2}",
            "lacks the constant 3/10",
        ),
        ("model dual", SCALED, "has a scale"),
        ("model split", SCALED, "has a scale"),
        ("translate nabla 0.3", "", "no constants"),
        ("translate triangle 0.3", "", "no constants"),
        ("correspond []0.3", "", "no constants"),
        ("correspond []p --given <>0.3", "", "no constants"),
        ("correspond []p --given !p --logic kbig", "", "De Morgan"),
        (
            "correspond []p --property bob:serial",
            "",
            "no formula has that agent",
        ),
        ("model dual", "a -> b: R+ = 2", "line 1"),
        ("model draw --document", FRAME, "--format latex"),
        ("translate nabla p^q", "", "Baaz delta"),
    ] {
        let refused = run(&line.split(' ').collect::<Vec<_>>(), input);
        assert!(
            refused.status == 2 && refused.err.contains(cause),
            "{line}: {refused:?}"
        );
    }
}

#[test]
fn a_hopeless_number_of_frames_is_given_and_not_started_on() {
    for (worlds, count) in [
        ("4", "179,273,100"),
        ("7", "about "),
        ("1000000000", "over "),
    ] {
        let refused = run(&["correspond", "[]p", "--crisp", "--worlds", worlds], "");
        assert!(
            refused.status == 3 && refused.err.contains(count),
            "{refused:?}"
        );
    }
}

#[test]
fn a_timeout_keeps_the_sizes_that_were_finished() {
    let words = [
        "correspond",
        "[]p -> p",
        "--worlds",
        "4",
        "--crisp",
        "--max-frames",
        "200000000",
    ];
    let stopped = run(
        &[&words[..], &["--timeout", "0.5", "--format", "json"]].concat(),
        "",
    );
    assert_eq!(
        (stopped.status, stopped.field("verdict")),
        (3, vec!["unknown".into()])
    );
    assert!(stopped.err.contains("179,273,100 frames") && stopped.json()[0]["worlds"] != 4);
}

#[test]
fn a_timeout_leaves_a_frame_unknown() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("frame.txt");
    std::fs::write(&path, FRAME).unwrap();
    let words = [
        "frame",
        "--model",
        path.to_str().unwrap(),
        "--timeout",
        "0.3",
        "--format",
        "json",
    ];
    let stopped = run(&words, &hopeless());
    assert_eq!(
        (stopped.status, stopped.field("verdict")),
        (3, vec!["unknown".into()])
    );
}

#[test]
fn a_refuting_valuation_feeds_into_eval() {
    let answer = run(
        &["frame", "^[]p -> []^p", "--model", "-", "--format", "json"],
        FRAME,
    );
    assert_eq!(answer.field("world"), ["a"]);
    let words = [
        "eval",
        "^[]p -> []^p",
        "--model",
        "-",
        "--world",
        "a",
        "--format",
        "json",
    ];
    assert_eq!(
        run(&words, &answer.out).json()[0]["value"],
        answer.json()[0]["value"]
    );
}

#[test]
fn the_dual_of_the_dual_is_the_model_in_either_format() {
    let model = "Model:\n  \"a b\": p = (1/3, 1)\n  \"a b\" -> \"a b\": R+ = 1\n";
    for format in ["text", "json"] {
        let dual = run(&["model", "dual", "--format", format], model).out;
        assert_eq!(run(&["model", "dual"], &dual).out, model);
    }
}

#[test]
fn names_pass_through_a_translation() {
    let translated = run(&["translate", "nabla"], "first: p | !p\n[]p -> p\n").out;
    let answers = run(
        &["prove", "--support", "truth", "--format", "json"],
        &translated,
    );
    assert_eq!(
        [answers.field("name"), answers.field("verdict")],
        [["first", "2"], ["valid", "invalid"]]
    );
}

/// Whether each command answers, in the order `frame`, `correspond`, and those that take nothing.
fn answered(formula: &paragodel::Formula, options: &Options) -> [bool; 5] {
    let model = ModelFile::read("w -> w: R+ = 1, R- = 1".as_bytes())
        .unwrap()
        .model;
    let mut frames = Frames::default();
    frames.worlds = 1;
    [
        paragodel::frame(formula, &model, options).is_ok(),
        paragodel::correspond(formula, &frames, options).is_ok(),
        paragodel::define(formula, &model, "w", Modality::Box, options).is_ok(),
        paragodel::translate(formula, Translation::SatToValid, options).is_ok(),
        model.dual_for(formula, options).is_ok(),
    ]
}

#[test]
fn the_library_refuses_the_assumptions_that_a_command_cannot_obey() {
    let formula: paragodel::Formula = "[]p".parse().unwrap();
    let with = |change: &dyn Fn(&mut Options)| {
        let mut options = Options::default();
        change(&mut options);
        answered(&formula, &options)
    };
    let only_frame = [true, false, false, false, false];
    assert_eq!(with(&|_| {}), [true; 5]);
    assert_eq!(
        with(&|options| options.frames.push("s4".into())),
        [true, true, false, false, false]
    );
    assert_eq!(
        with(&|options| options.global.push(formula.clone())),
        only_frame
    );
    assert_eq!(
        with(&|options| options.assume.push(formula.clone())),
        only_frame
    );
}

#[test]
fn the_premises_of_a_file_are_obeyed_or_refused() {
    let file = "tff(rule, axiom, p).\ntff(goal, conjecture, [.] p).\n";
    for command in [&["correspond"][..], &["translate", "nabla"]] {
        let refused = run(command, file);
        assert!(
            refused.status == 2 && refused.err.contains("global premises"),
            "{refused:?}"
        );
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("frame.txt");
    std::fs::write(&path, FRAME).unwrap();
    let words = [
        "frame",
        "--model",
        path.to_str().unwrap(),
        "--format",
        "json",
    ];
    assert_eq!(run(&words, file).field("verdict"), ["valid"]);
}

#[test]
fn premises_with_no_model_on_the_frame_are_pointed_out() {
    let answer = |premise| {
        run(
            &["frame", "<>1", "--model", "-", "--assume", premise],
            FRAME,
        )
        .out
    };
    assert!(answer("<>p").contains("no model on this frame"));
    assert!(!answer("p").contains("no model on this frame"));
}

#[test]
fn a_frame_shows_one_axiom_independent_of_another() {
    let ask = |formula: &str, given: &[&str]| {
        let mut words = vec![
            "correspond",
            formula,
            "--logic",
            "k",
            "--worlds",
            "3",
            "--format",
            "json",
        ];
        words.extend(given.iter().flat_map(|given| ["--given", given]));
        run(&words, "").json().remove(0)
    };
    let [t, four, five] = ["[]p -> p", "[]p -> [][]p", "<>p -> []<>p"];
    let witness = ask(four, &[t])["independence"]["model"].to_string();
    let verdict = |formula| {
        run(
            &[
                "frame", formula, "--model", "-", "--logic", "k", "--format", "json",
            ],
            &witness,
        )
        .field("verdict")
    };
    assert_eq!([verdict(t), verdict(four)], [["valid"], ["invalid"]]);

    let follows = ask(four, &[t, five]);
    assert!(follows["verdict"] == "always" && follows["independence"].is_null());
    // The frames of S5 on up to three worlds are the 1 + 2 + 3 partitions.
    assert_eq!(follows["frames"], 6);
    assert_eq!(ask(four, &["0"])["verdict"], "vacuous");
}

#[test]
fn the_reductions_between_validity_and_satisfiability_hold_with_agents_and_constants() {
    let mut rng = Rng::with_seed(11);
    let mut seen = std::collections::HashSet::new();
    for round in 0..200 {
        let options = Options::default();
        let vocabulary = Vocabulary::random(&mut rng, &options.logic);
        let [a, b] = [0; 2].map(|_| vocabulary.formula(&mut rng, 1 + round % 5, &options.logic));
        let constant = random::pick(&mut rng, &["0", "0.3", "(1, 0.5)", "(0.5, 0)"]);
        let shapes = [
            format!("({a}) & {constant} -> ({a}) | ({b})"),
            format!("{constant} | ({a}) & ({b})"),
        ];
        let formula: paragodel::Formula = shapes[round as usize % 2].parse().unwrap();
        let has_model = |question, formula: &paragodel::Formula| {
            paragodel::decide(question, formula, &options)
                .unwrap()
                .model()
                .is_some()
        };
        let translated = |translation| {
            paragodel::translate(&formula, translation, &options)
                .unwrap()
                .formula
        };
        let satisfiable = has_model(Question::Sat, &formula);
        let invalid = has_model(Question::Prove, &formula);
        assert_eq!(
            has_model(Question::Prove, &translated(Translation::SatToValid)),
            satisfiable,
            "{formula}"
        );
        assert_eq!(
            has_model(Question::Sat, &translated(Translation::ValidToSat)),
            invalid,
            "{formula}"
        );
        seen.insert([satisfiable, invalid]);
    }
    assert_eq!(seen.len(), 3);
}

#[test]
fn a_property_is_said_of_as_many_relations_as_the_logic_has() {
    for (flag, words) in [
        ("--crisp", "both relations are reflexive"),
        ("--mono", "the relation is reflexive"),
        ("--logic=k", "the relation is reflexive"),
    ] {
        let out = run(&["correspond", "[]p -> p", flag], "").out;
        assert!(out.contains(words), "{out}");
    }
}

#[test]
fn a_drawing_marks_the_world_that_is_named() {
    let draw = |world| {
        run(
            &["model", "draw", "--format=latex", "--world", world],
            FRAME,
        )
    };
    let out = draw("b").out;
    let marked = Vec::from_iter(out.lines().filter(|line| line.contains("marked]")));
    assert!(
        matches!(marked[..], [line] if line.contains("(b)")),
        "{out}"
    );
    assert!(draw("c").err.contains("no world `c`"));
}

#[test]
fn frame_unrolls_within_its_memory() {
    let ring = (0..2000).map(|at| format!("w{at} -> w{}: R+ = 1\n", (at + 1) % 2000));
    let ring: String = ring.collect();
    // The unrolled formula is large, but the engine would see at once that it is valid.
    let premise = format!("--global={}1", "[]".repeat(20));
    let ask = |memory| {
        let flags = ["frame", "<>1", "--logic=kbig", "--model=-", "--format=json"];
        run(&[&flags[..], &[&premise, memory]].concat(), &ring)
    };
    assert_eq!(ask("--memory=100").field("verdict"), ["valid"]);
    let tight = ask("--memory=1");
    assert_eq!(tight.field("reason"), ["the memory limit was reached"]);
    assert_eq!(tight.status, 3);
}

#[test]
fn the_time_of_a_model_command_includes_its_reading() {
    for command in ["draw", "split"] {
        let mut child = Command::new(PROGRAM)
            .args(["model", command, "-", "--timeout=0.01"])
            .stdin(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        // The model begins, and has not ended when the program does.
        let mut input = child.stdin.take().unwrap();
        input.write_all(FRAME.as_bytes()).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(3));
    }
}
