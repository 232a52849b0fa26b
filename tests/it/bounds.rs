//! `bounds`: its ranges, and the evidence for each end.

use paragodel::{Bounds, Options, Support, Supports};

use crate::program::{hopeless, run, typed};

fn bounds(formula: &str, assumed: &[&str], options: &mut Options) -> Bounds {
    options.assume = assumed.iter().map(|text| text.parse().unwrap()).collect();
    paragodel::bounds(&formula.parse().unwrap(), options).unwrap()
}

fn ranges(found: &Bounds) -> String {
    let ranges = Support::BOTH
        .iter()
        .filter_map(|&support| found.range(support));
    ranges
        .map(ToString::to_string)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn each_end_has_a_model_and_a_certificate() {
    for (formula, assumed, expected) in [
        ("p", &[][..], "[0, 1] [0, 1]"),
        ("q", &["0.7 -> p", "p -> q"], "[7/10, 1] [0, 3/10]"),
        ("p", &["~~p"], "(0, 1] [0, 1)"),
        ("p & 0.5", &["~^(p -> 0.2)"], "(1/5, 1/2] [1/2, 4/5)"),
        ("!p", &["(0.4, 1) -> p"], "[0, 1] [2/5, 1]"),
        ("<a>p | (0.3, 0.6)", &["[a]~p"], "[3/10, 3/10] [3/5, 3/5]"),
    ] {
        let mut options = Options::default();
        let found = bounds(formula, assumed, &mut options);
        assert_eq!(ranges(&found), expected, "{formula}");
        for support in Support::BOTH {
            let range = found.range(support).unwrap();
            for end in [&range.low, &range.high] {
                let values = end
                    .model()
                    .unwrap()
                    .evaluate(&formula.parse().unwrap(), &Options::default());
                let value = values.unwrap().get(end.world().unwrap()).unwrap();
                assert_eq!(end.value(), Some(&value));
                let degree = if support == Support::Truth {
                    value.truth
                } else {
                    value.falsity
                };
                assert_eq!(degree == end.degree, end.reached);
                let (_, certificate) =
                    paragodel::certify(end.question, &end.formula, &options).unwrap();
                let claim = paragodel::check(certificate.unwrap().as_bytes(), &options).unwrap();
                assert_eq!(claim.verdict, end.question.verdict(false));
            }
        }
        options.model = false;
        assert_eq!(ranges(&bounds(formula, assumed, &mut options)), expected);
    }
}

#[test]
fn a_premise_holds_in_the_supports_that_the_logic_asks_about() {
    let mut options = Options::default();
    assert_eq!(ranges(&bounds("!p", &["p"], &mut options)), "[0, 0] [1, 1]");
    options.logic.support = Supports::Truth;
    assert_eq!(ranges(&bounds("!p", &["p"], &mut options)), "[0, 1]");
}

#[test]
fn a_hundred_constants_take_a_few_dozen_calls() {
    let terms: Vec<String> = (1..=100).map(|at| format!("p{at} & {at}/211")).collect();
    let found = bounds(&terms.join(" | "), &["p37"], &mut Options::default());
    assert_eq!(ranges(&found), "[37/211, 100/211] [111/211, 174/211]");
    assert!(found.calls() <= 37, "{}", found.calls());
}

#[test]
fn the_certificates_of_the_command_line_are_accepted() {
    let folder = tempfile::tempdir().unwrap();
    let place = folder.path().display();
    for (premise, verdict) in [("'~~p'", "bounded"), ("0", "unsatisfiable")] {
        let done = typed(&format!(
            "bounds --assume {premise} --certificates '{place}' --format json p"
        ));
        assert_eq!(done.field("verdict"), [verdict]);
    }
    let files: Vec<_> = std::fs::read_dir(folder.path()).unwrap().collect();
    assert_eq!(files.len(), 5);
    for file in files {
        assert_eq!(
            run(&["check", file.unwrap().path().to_str().unwrap()], "").status,
            0
        );
    }
}

#[test]
fn a_batch_goes_on_past_a_limit_and_a_mistake() {
    let problems = format!("{}\np ^\n0.5\n", hopeless());
    let done = run(
        &["bounds", "--timeout", "0.5", "--format", "json"],
        &problems,
    );
    assert_eq!(done.field("verdict"), ["unknown", "error", "bounded"]);
    assert_eq!(done.status, 2);
}
