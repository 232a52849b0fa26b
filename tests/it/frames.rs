//! `frame`, `correspond`, `define`, `model` and `translate`: bad input, limits, and pipes.

use crate::program::{hopeless, run};

const FRAME: &str = "a -> b: R+ = 1/2, R- = 1\n";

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
