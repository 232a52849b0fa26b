//! `tableau`: a second opinion on `prove`, its limits and its formats.

use paragodel::command::Command;
use paragodel_formats::random::{self, Rng, Vocabulary};
use paragodel_logic::Branching;
use serde_json::json;

use crate::program::{hopeless, run, served, typed};

#[test]
fn the_verdict_is_that_of_prove() {
    let mut rng = Rng::with_seed(4);
    let mut valid = 0;
    for _ in 0..12 {
        let mut logic = random::logic(&mut rng);
        logic.branching = Branching::Finite;
        let vocabulary = Vocabulary::random(&mut rng, &logic);
        let problem = |round: u32| {
            let [a, b] = [0; 2].map(|_| vocabulary.formula(&mut rng, 1 + round % 8, &logic));
            let [x, y] =
                [0; 2].map(|_| random::pick(&mut rng, &["", "[]", "<>", "~~<>", "<>~~", "[a]"]));
            format!("{x}(({a}) & ({b})) -> {y}(({b}) | p)\n")
        };
        let input: String = (0..40).map(problem).collect();
        let flags = logic.to_string();
        let [tableau, prove] = ["tableau", "prove"].map(|command| {
            let words: Vec<&str> = [command, "--format", "json"]
                .into_iter()
                .chain(flags.split(' '))
                .collect();
            run(&words, &input).field("verdict")
        });
        assert_eq!((tableau.len(), &tableau), (40, &prove), "{flags}\n{input}");
        valid += tableau.iter().filter(|verdict| *verdict == "valid").count();
    }
    assert!((50..400).contains(&valid), "{valid}");
}

#[test]
fn under_frame_conditions_and_premises_the_verdict_is_that_of_prove() {
    use random::pick;
    let mut rng = Rng::with_seed(19);
    let (mut valid, mut open) = (0, 0);
    for _ in 0..40 {
        let mut logic = random::logic(&mut rng);
        logic.branching = Branching::Finite;
        if rng.u8(..3) == 0 {
            logic.system = paragodel::System::K;
        }
        let vocabulary = Vocabulary::random(&mut rng, &logic);
        let mut flags: Vec<String> = logic.to_string().split(' ').map(String::from).collect();
        let system = pick(
            &mut rng,
            &[
                "k", "d", "t", "kb", "k4", "k5", "s4", "kd45", "s5", "t+", "a:b",
            ],
        );
        flags.extend(["--frames".into(), system.into()]);
        for flag in ["--global", "--assume"].repeat(2) {
            if rng.u8(..4) == 0 {
                flags.extend([
                    flag.into(),
                    vocabulary.formula(&mut rng, 3, &logic).to_string(),
                ]);
            }
        }
        let problem = |_| {
            let [a, b] = [0; 2].map(|_| vocabulary.formula(&mut rng, 2, &logic));
            let [x, y] =
                [0; 2].map(|_| pick(&mut rng, &["", "[]", "<>", "[][]", "<>[]", "[]<>", "[a]"]));
            format!("{x}(({a}) & ({b})) -> {y}({b})\n")
        };
        let input: String = (0..6).map(problem).collect();
        let [tableaux, answers] = ["tableau", "prove"].map(|command| {
            let words = [command, "--format", "json", "--timeout", "20"].into_iter();
            run(
                &words
                    .chain(flags.iter().map(String::as_str))
                    .collect::<Vec<_>>(),
                &input,
            )
            .json()
        });
        assert_eq!(tableaux.len(), 6, "{flags:?}\n{input}");
        for (tableau, answer) in tableaux.iter().zip(&answers) {
            assert_eq!(tableau["verdict"], answer["verdict"], "{tableau}");
            assert_eq!(tableau["logic"], answer["logic"]);
            let trees = tableau["trees"].as_array().unwrap();
            let is_closed = !trees.is_empty() && trees.iter().all(|tree| tree["closed"] == true);
            assert_eq!(is_closed, answer["verdict"] == "valid", "{tableau}");
            assert_eq!(is_closed, tableau["model"].is_null(), "{tableau}");
            valid += usize::from(is_closed);
            open += usize::from(!is_closed && !trees.is_empty());
        }
    }
    assert!(valid > 50 && open > 50, "{valid} {open}");
}

#[test]
fn a_line_names_its_premise_or_its_property() {
    let proof = typed(
        "tableau --logic k --frames ann:s4 --global 'p -> q' --global r --assume '[ann]p' '[ann][ann]q'",
    );
    for words in [
        "global premise 1: p -> q",
        "assumption 1\n",
        "transitive (",
        "T p → q (w2)",
    ] {
        assert!(proof.out.contains(words), "{proof:?}");
    }
    assert!(!proof.out.contains("global premise 2"), "{proof:?}");
    let misnamed = typed("tableau --logic k --global 'reflexive: p' p");
    assert!(
        misnamed.out.contains("  global premise 1\n"),
        "{misnamed:?}"
    );
    let fields = json!({"formula": "[]p", "logic": "s5", "global": ["p"], "memory": 64});
    let proof = served(Command::Tableau, fields).unwrap();
    assert_eq!(proof["premises"][0]["formula"], "p");
    assert_eq!(
        proof["trees"][0]["segments"][0]["lines"][0]["signed"]["text"],
        "F □p (w0)"
    );
}

#[test]
fn a_proof_finds_its_few_premises_among_thousands() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rules.txt");
    let rules: String = (0..2_000)
        .map(|n| format!("rule{n}: p{n} -> []p{}\n", n + 1))
        .collect();
    std::fs::write(&path, rules).unwrap();
    let global = format!("@{}", path.display());
    let ask = |formula| {
        run(
            &["tableau", "--logic", "t", "--global", &global, formula],
            "",
        )
    };
    let proof = ask("p700 -> p702");
    assert!(
        proof.out.contains("valid in T") && proof.out.contains("rules.txt:702): p701"),
        "{proof:?}"
    );
    assert_eq!(proof.out.matches("rule70").count(), 4, "{proof:?}");
    assert!(ask("p1999 -> p0").out.contains("invalid in T"));
    let vacuous = typed("tableau --logic k --global p --assume ~p q");
    assert!(
        vacuous.out.contains("the premises have no model"),
        "{vacuous:?}"
    );
}

#[test]
fn a_branch_without_end_gives_way_to_the_model_of_prove() {
    for line in [
        "--logic s4 '[]<>p -> <>[]p'",
        "--logic kbig --global '~^(<>p -> p)' 0",
    ] {
        let found = &typed(&format!("tableau --format json {line}")).json()[0];
        assert!(
            found["verdict"] == "invalid" && found["model"].is_object(),
            "{found}"
        );
        assert!(
            found["note"].as_str().unwrap().contains("no open branch"),
            "{found}"
        );
        for format in ["text", "latex", "svg"] {
            let shown = typed(&format!("tableau --format {format} {line}"));
            assert!(
                shown.status == 0 && shown.out.contains("no open branch"),
                "{shown:?}"
            );
        }
    }
}

#[test]
fn the_command_that_a_missing_proof_points_to_works() {
    let stopped =
        typed("tableau --format json --max-lines 3 --logic s4 --global \"p'\" \"[][]p'\"");
    let reason = &stopped.field("reason")[0];
    assert!(reason.starts_with("`prove` finds it valid"), "{reason}");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.cert");
    let path = shlex::try_quote(path.to_str().unwrap()).unwrap();
    let command = reason
        .split("`paragodel ")
        .nth(1)
        .unwrap()
        .split('`')
        .next()
        .unwrap();
    assert_eq!(typed(&command.replace("proof.cert", &path)).status, 0);
    assert!(
        typed(&format!("check {path}"))
            .out
            .contains("certified valid in S4")
    );
}

#[test]
fn a_limit_gives_status_3_and_points_to_certificates() {
    for limit in [
        ["--max-lines", "20"],
        ["--timeout", "0.2"],
        ["--memory", "2"],
    ] {
        let stopped = run(
            &["tableau", "--format", "json", limit[0], limit[1]],
            &hopeless(),
        );
        assert_eq!(
            (stopped.status, stopped.field("verdict")),
            (3, vec!["unknown".into()])
        );
    }
    let long = run(&["tableau", "--max-lines", "3", "p & q -> q & p"], "");
    assert!(
        long.status == 3 && long.out.contains("prove --certificate"),
        "{long:?}"
    );
}

#[test]
fn one_open_tree_settles_it_though_the_other_is_too_long() {
    let found = run(&["tableau", "--max-lines", "3", "p -> q"], "");
    assert!(found.status == 0 && found.out.contains("invalid") && found.out.contains("left out"));
}

#[test]
fn all_frames_and_bad_lines_are_refused() {
    let refused = run(&["tableau", "--branching", "any", "p"], "");
    assert!(
        refused.status == 2 && refused.err.contains("does not cover"),
        "{refused:?}"
    );
    assert_eq!(typed("tableau --logic k --branching any '[]1'").status, 0);
    let mixed = run(&["tableau", "--format", "json"], "p ^ q\np -> p\n");
    assert_eq!(
        (mixed.status, mixed.field("verdict")),
        (2, vec!["error".into(), "valid".into()])
    );
}

#[test]
fn the_text_and_the_json_are_model_files() {
    for format in ["text", "json"] {
        let tableau = run(&["tableau", "--format", format, "[]p -> []!<>p"], "");
        let value = run(
            &["eval", "[]p -> []!<>p", "--model", "-", "--world", "w0"],
            &tableau.out,
        );
        assert!(value.out.contains("(0, 0)"), "{value:?}");
    }
}

#[test]
fn a_document_loads_forest_and_a_batch_is_one_picture() {
    let document = run(
        &["tableau", "--format", "latex", "--document", "p -> p"],
        "",
    )
    .out;
    assert!(
        document.contains("\n\\usepackage{forest}\n") && document.ends_with("\\end{document}\n")
    );
    assert_eq!(
        run(&["tableau", "--format", "svg"], "p\nq -> q\n")
            .out
            .matches("<svg")
            .count(),
        1
    );
}
