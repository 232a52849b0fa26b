//! `prove` and `sat`: answers, formats, flags and exit statuses.

use paragodel::{Formula, Options};
use serde_json::json;

use crate::program::{hopeless, run};

#[test]
fn json_has_the_documented_shape_and_is_the_librarys() {
    let mut printed = run(&["prove", "--format", "json", "◇∼∼p → ∼∼◇p"], "")
        .json()
        .remove(0);
    assert_eq!(printed["name"], "1");
    assert_eq!(printed["formula"], "<>~~p -> ~~<>p");
    assert_eq!(printed["verdict"], "invalid");
    assert_eq!(printed["fails"], json!(["falsity"]));
    assert_eq!(
        (&printed["world"], &printed["value"]),
        (&json!("w0"), &json!(["1", "1"]))
    );
    assert_eq!(printed["model"]["edges"][0]["minus"], "1/2");

    let formula: Formula = "<>~~p -> ~~<>p".parse().unwrap();
    let answer = paragodel::prove(&formula, &Options::default()).unwrap();
    let returned: serde_json::Value = serde_json::from_str(&answer.to_json()).unwrap();
    printed["seconds"] = returned["seconds"].clone();
    assert_eq!(printed, returned);
}

#[test]
fn a_bad_line_is_reported_and_the_others_are_answered() {
    let done = run(
        &["prove", "--format", "json"],
        "p -> p\n\nK: p ^ q\nlast: p\n",
    );
    assert_eq!(done.field("name"), ["1", "K", "last"]);
    assert_eq!(done.field("verdict"), ["valid", "error", "invalid"]);
    assert!(
        done.err.contains("standard input, line 3, column 6"),
        "{done:?}"
    );
    assert_eq!(done.status, 2);
}

#[test]
fn answers_keep_the_order_of_the_input_on_any_number_of_cores() {
    let line = |at: usize| format!("{}(p{at} -> p{})\n", "[]".repeat(at % 40), at - at % 2);
    let input: String = (0..600).map(line).collect();
    for jobs in ["1", "5"] {
        let done = run(&["prove", "--format", "json", "--jobs", jobs], &input);
        assert_eq!(
            done.field("name"),
            (1..=600).map(|at| at.to_string()).collect::<Vec<_>>()
        );
        assert_eq!(done.field("verdict"), ["valid", "invalid"].repeat(300));
    }
}

#[test]
fn answers_from_several_files_say_which_they_are_from() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("other").display().to_string();
    std::fs::write(&file, "p -> p\n(").unwrap();
    let done = run(&["prove", "--format", "json", "-f", "-", "-f", &file], "p");
    assert_eq!(done.field("file"), ["standard input", &file, &file]);
    assert!(
        run(&["prove", "-f", &file, "-f", "-"], "p")
            .out
            .starts_with(&format!("# {file}\n1: "))
    );
}

#[test]
fn time_that_runs_out_in_reading_gives_unknown() {
    let input = "p & ".repeat(100_000) + "p";
    let done = run(&["sat", "--timeout", "1e-9"], &input);
    assert!(
        done.status == 3 && done.out.contains("unknown: the time limit"),
        "{done:?}"
    );
    assert_eq!(
        run(&["sat", "--timeout", "1e-9", "--format", "json"], &input).field("verdict"),
        ["unknown"]
    );
}

#[test]
fn the_gravest_exit_status_wins() {
    let status = |flags: &[&str], input: String| {
        run(&[&["prove", "--timeout", "0.2"], flags].concat(), &input).status
    };
    assert_eq!(status(&[], "p\np -> p".into()), 0);
    assert_eq!(status(&["--expect", "valid"], "p -> p".into()), 0);
    assert_eq!(status(&[], format!("p\n{}", hopeless())), 3);
    assert_eq!(
        status(&["--expect", "valid"], format!("p\n{}", hopeless())),
        1
    );
    assert_eq!(status(&["--expect", "valid"], "p\n(".into()), 2);
}

#[test]
fn a_timeout_is_for_each_problem_and_gives_its_reason() {
    let input = format!("{}\np -> p\n", hopeless());
    let done = run(
        &[
            "prove",
            "--format",
            "json",
            "--timeout",
            "0.3",
            "--jobs",
            "1",
        ],
        &input,
    );
    assert_eq!(done.field("verdict"), ["unknown", "valid"]);
    assert!(done.field("reason")[0].contains("time limit"));
}

#[test]
fn a_model_past_its_limit_gives_way_to_a_note() {
    let done = run(
        &[
            "sat",
            "--format",
            "json",
            "--model-limit",
            "2",
            "<><>p & ~p & []~p",
        ],
        "",
    );
    let line = &done.json()[0];
    assert_eq!(
        (done.status, &line["verdict"], line.get("model")),
        (0, &json!("satisfiable"), None)
    );
    assert!(done.field("note")[0].contains("limit of 2 worlds"));
    let line = &run(&["sat", "--format", "json", "--no-model", "p"], "").json()[0];
    assert!(
        ["model", "world", "value", "note"]
            .iter()
            .all(|field| line.get(field).is_none())
    );
}

#[test]
fn a_batch_makes_one_document_in_each_picture_format() {
    let input = "a_b: []p -> p\np -> p\n";
    let svg = run(&["prove", "--format", "svg"], input).out;
    assert_eq!(
        (
            svg.matches("<svg").count(),
            svg.matches("valid in KG²±<").count()
        ),
        (1, 1)
    );
    assert!(svg.contains("a_b: □p → p"));
    let latex = run(&["prove", "--format", "latex", "--document"], input).out;
    assert!(latex.is_ascii() && latex.contains(r"\textbf{a\_b.} $\Box p \rightarrow p$"));
    assert_eq!(latex.matches(r"\begin{document}").count(), 1);
    assert_eq!(
        run(&["prove", "--format", "dot"], input)
            .out
            .matches("digraph")
            .count(),
        2
    );
}

#[test]
fn stats_stay_out_of_the_way_of_the_answer() {
    let done = run(&["prove", "--stats", "--without", "cache", "p -> p"], "");
    assert_eq!(done.out, "p -> p\nvalid in KG²±\n");
    assert!(done.err.contains("search"));
    let done = run(&["prove", "--stats", "--format", "json", "p -> p"], "");
    assert!(done.json()[0]["stats"]["search_seconds"].is_number() && done.err.is_empty());
}

#[test]
fn slips_on_the_command_line_are_named() {
    for (arguments, cause) in [
        (&["prove", "--crisp", "plus"][..], "--crisp=plus"),
        (
            &["prove", "--logic", "kbig", "--support", "falsity", "p"],
            "no support of falsity",
        ),
        (
            &["prove", "--logic", "kbig", "--crisp=minus", "p"],
            "no relation R⁻",
        ),
        (&["prove", "--logic", "kbig", "!p"], "De Morgan"),
        (&["prove", "--expect", "satisfiable", "p"], "never says"),
        (&["prove", "--timeout", "-1", "p"], "above 0"),
        (&["prove", "--jobs", "0", "p"], "above 0"),
        (&["prove", "--document", "p"], "--format latex"),
        (&["prove", "-f", "no such file"], "no such file: "),
        (&["prove", "Cargo.toml"], "put `-f` before it"),
        (&["prove", "p", "|", "q"], "single quotes"),
        (&["prove", "-p | p"], "negation"),
        (&["[]p -> p"], "after a command"),
        (&["prove"], "no formula"),
    ] {
        let done = run(arguments, "");
        assert!(
            done.status == 2 && done.err.contains(cause),
            "{arguments:?}: {done:?}"
        );
    }
}

#[test]
fn a_verdict_that_rests_on_finite_branching_says_so() {
    let theorem = "[]~~p -> ~~[]p";
    let says_so = |arguments: &[&str], input: &str| {
        let done = run(arguments, input);
        assert_eq!(done.status, 0, "{done:?}");
        done.out.contains("finitely branching")
    };
    for format in ["text", "latex", "dot", "svg"] {
        assert!(says_so(
            &["prove", "--logic", "kbig", "--format", format],
            theorem
        ));
        assert!(says_so(&["sat", "--format", format], "<>0"));
    }
    for format in ["text", "latex", "svg"] {
        assert!(says_so(
            &["tableau", "--logic", "kbig", "--format", format],
            theorem
        ));
    }
    assert!(
        run(&["prove", "--logic", "kbig"], theorem)
            .out
            .contains("--branching any")
    );

    assert!(!says_so(&["prove", "--logic", "k"], theorem));
    assert!(!says_so(&["prove", "--branching", "any"], "[]1"));
    assert!(!says_so(&["prove"], "p -> p"));
    assert!(!says_so(&["prove"], "[]p -> p"));
    assert!(!says_so(
        &["frame", "[]1", "--model", "-"],
        "a -> b: R+ = 1"
    ));
}

#[test]
fn a_formula_that_does_not_fit_the_memory_limit_is_not_read_to_its_end() {
    let conjuncts: Vec<String> = (0..20_000).map(|i| format!("p{i}")).collect();
    let text = conjuncts.join(" & ");
    let tight = run(&["sat", "--memory", "1"], &text).out;
    assert!(tight.contains("unknown: the memory limit was reached in reading it"));
    let roomy = run(&["sat", "--memory", "100", "--no-model"], &text).out;
    assert!(roomy.lines().any(|line| line.starts_with("satisfiable")));
}
