//! `tableau`: a second opinion on `prove`, its limits and its formats.

use paragodel_formats::random::{self, Rng, Vocabulary};
use paragodel_logic::Branching;

use crate::program::{hopeless, run};

#[test]
fn the_verdict_is_that_of_prove() {
    let mut rng = Rng::with_seed(4);
    let mut valid = 0;
    for _ in 0..24 {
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
    assert!((100..800).contains(&valid), "{valid}");
}

#[test]
fn a_limit_gives_status_3_and_points_to_certificates() {
    for limit in [["--max-lines", "20"], ["--timeout", "0.2"]] {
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
