//! Degrees, and models as JSON and as text.

use paragodel_formats::random::{self, Rng, pick};
use paragodel_formats::{Draft, model_file as file};
use paragodel_logic::degree::{DegreeError, MAX_DIGITS};
use paragodel_logic::model::WorldId;
use paragodel_logic::{Degree, Logic, Model, Value};

const JSON: &str = include_str!("../samples/model-1.json");
const TEXT: &str = include_str!("../samples/model-1.txt");

pub fn load(text: &str) -> file::Loaded {
    file::read(text.into()).unwrap_or_else(|error| panic!("{}", error.show(None)))
}

pub fn text(model: &Model) -> String {
    let mut out = Vec::new();
    file::write_text(&mut out, model).unwrap();
    String::from_utf8(out).unwrap()
}

pub fn json(model: &Model) -> String {
    let mut out = Vec::new();
    file::write_json(&mut out, model).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn degrees_are_read_exactly() {
    for written in [
        "3/5",
        "0.6",
        ".60",
        "60%",
        " 60 % ",
        "6e-1",
        "0.06E+1",
        "+6 / 10",
        "⅗",
        "0.600000000000000000000",
    ] {
        assert_eq!(written.parse().ok(), Degree::new(3, 5), "{written}");
    }
    assert_eq!("-0.0".parse(), Ok(Degree::ZERO));
    assert_eq!("0.000".parse(), Ok(Degree::ZERO));
    assert!("0.3333333333333333333333333".parse::<Degree>().unwrap() < Degree::new(1, 3).unwrap());
    let tiny: Degree = format!("1e-{}", MAX_DIGITS - 1).parse().unwrap();
    assert_eq!(tiny.complement().to_string().parse(), Ok(tiny.complement()));
    for written in ["1.0000000000000000000001", "-0.1", "6/5", "101%", "2"] {
        assert!(
            matches!(written.parse::<Degree>(), Err(DegreeError::OutOfRange(_))),
            "{written}"
        );
    }
    for written in [
        "", ".", "0/0", "NaN", "0.+5", "0.1_0", "1/2/3", "1e", "--0", "0,5",
    ] {
        assert!(
            matches!(written.parse::<Degree>(), Err(DegreeError::NotANumber(_))),
            "{written}"
        );
    }
    assert!(matches!(
        "1e-999999999".parse::<Degree>(),
        Err(DegreeError::TooLong(_))
    ));
}

#[test]
fn the_samples_of_version_1_open_and_are_what_is_written() {
    let model = load(JSON).model;
    assert_eq!(load(TEXT).model, model);
    assert_eq!(
        (json(&model).as_str(), text(&model).as_str()),
        (JSON.trim_end(), TEXT)
    );
}

#[test]
fn a_model_is_found_within_an_answer() {
    let answer = load(&format!(
        "{{\"verdict\": \"valid\"}}\n{{\"world\": \"w1\", \"model\": {JSON}}}"
    ));
    assert_eq!(
        (text(&answer.model).as_str(), answer.world),
        (TEXT, Some(WorldId(1)))
    );
    let printed = load(&format!(
        "{{1}}: []p -> q\n\n{TEXT}\nWhy:\n  w0: p = (1, 1)\n"
    ));
    assert_eq!(
        (text(&printed.model).as_str(), printed.warnings),
        (TEXT, vec![])
    );
}

#[test]
fn typed_models_are_forgiven_and_slips_draw_warnings() {
    let typed =
        load("# mine\na->b\na → c: R⁺ = 50% # half\na->c: R-=.25\nb: \\phi = (1, 0.1);\na:\n");
    let clean = "Model:\n  a\n  b: φ = (1, 1/10)\n  c\n  a -> b: R+ = 1, R- = 1\n  a -> c: R+ = 1/2, R- = 1/4\n";
    assert_eq!(text(&typed.model), clean);
    assert!(typed.warnings[0].to_string().ends_with("`c`"));
    assert!(
        load(&format!("{TEXT}w1 -> w0: R+ = 1")).warnings[0]
            .to_string()
            .contains("not indented")
    );
    let numbers = load(
        r#"{"worlds": [{"name": 7, "values": {"p": [0.1000000000000000000001, 1e-1]}}], "edge": []}"#,
    );
    assert!(
        text(&numbers.model)
            .contains("7: p = (1000000000000000000001/10000000000000000000000, 1/10)")
    );
    assert!(numbers.warnings[0].to_string().ends_with("`edge`"));
}

#[test]
fn bad_models_are_refused_with_their_line() {
    for (written, line, says) in [
        ("a\nb: p = (3/2, 0)", 2, "outside [0, 1]"),
        ("a: p = (0,5, 0,2)", 1, "decimal points"),
        ("a -> b: R+ = 1/3\n\na -> b: R+ = 1/2", 3, "line 1"),
        ("a: φ = (1, 0)\na: ϕ = (0, 0)", 2, "given twice"),
        ("Model:\n a\nModel:\n b", 3, "second model"),
        ("[]1\nvalid in K", 2, "no model"),
        ("// mine\n{}", 1, "not JSON"),
        ("a<->b", 1, "the arrow `<->`"),
        ("a-->b", 1, "the arrow `-->`"),
        ("a--b", 1, "the arrow `--`"),
        ("w0\nw0↔w1", 2, "the arrow `↔`"),
        ("w0<-w1", 1, "the arrow `<-`"),
        ("a -> b⟶c", 1, "the arrow `⟶`"),
        ("from,to,plus,minus\na,b,1,0", 1, "`--edges`"),
        ("My ratings\na;b;1", 1, "`--edges`"),
        (
            r#"{"worlds": 2, "comparisons": []}"#,
            1,
            "answer of `correspond`",
        ),
        ("# nothing", 1, "no world"),
        (r#"{"verdict": "valid"}"#, 1, "no model"),
        ("{\"worlds\": [\n{\"name\": \"a\"},]}", 2, "not JSON"),
        (
            r#"{"worlds": [{"name": "a"}, {"name": "a"}]}"#,
            1,
            "listed twice",
        ),
        (
            r#"{"worlds": [{"name": "a"}], "edges": [{"from": "a", "to": "b", "plus": 1}]}"#,
            1,
            "`b` is not among",
        ),
        (
            r#"{"worlds": [{"name": "a"}], "edges": [{"from": "a", "to": "a", "weight": 1}]}"#,
            1,
            "no weight",
        ),
    ] {
        let error = file::read(written.into()).unwrap_err();
        assert!(
            error.line() == line && error.to_string().contains(says),
            "{written}: {error}"
        );
    }
}

#[test]
fn writing_then_reading_gives_the_model_back() {
    let mut rng = Rng::with_seed(3);
    let pieces = [
        "a", "-", ">", " ", "\"", "\\", "#", ":", "Model", "grid", "雨", "\n", "\u{2028}",
        "\u{fffd}", "{", "0", "\x1a", "<", "↔", "--",
    ];
    for _ in 0..500 {
        let mut draft = Draft::default();
        let [from, to, variable] = [(); 3].map(|()| {
            (0..rng.u8(..5))
                .map(|_| pick(&mut rng, &pieces))
                .collect::<String>()
        });
        let from = draft.world(&from);
        let to = draft.world(&to);
        draft.edge(
            from,
            to,
            [Degree::new(rng.u64(..8), 7), Degree::new(rng.u64(..8), 8)],
            0,
        );
        draft.value(
            to,
            &variable,
            Value {
                truth: Degree::ONE,
                falsity: Degree::ZERO,
            },
            0,
        );
        draft.grid(to, Degree::new(rng.u64(..5), 3));
        for model in [
            draft.finish().unwrap(),
            random::model(&mut rng, 4, 6, &Logic::default()),
        ] {
            assert_eq!(text(&load(&text(&model)).model), text(&model));
            assert_eq!(json(&load(&json(&model)).model), json(&model));
        }
    }
}

#[test]
fn the_model_readers_survive_damage() {
    let mut rng = Rng::with_seed(4);
    let damaged = (0..10_000).map(|_| {
        let mut bytes = pick(&mut rng, &[JSON, TEXT]).as_bytes().to_vec();
        let at = rng.usize(..bytes.len());
        let other = pick(&mut rng, &bytes);
        bytes[at] = if rng.bool() { rng.u8(..) } else { other };
        bytes.truncate(rng.usize(..bytes.len() * 4));
        file::read(bytes)
    });
    assert!(damaged.filter(Result::is_err).count() > 5000);
}

#[test]
fn a_variable_that_no_formula_can_mention_draws_a_warning() {
    let warnings = load("w: \"is open\" = (1, 0), box = (1, 0), \\phi = (1, 0)").warnings;
    assert!(warnings.len() == 1 && warnings[0].to_string().ends_with(": `is open`, `box`"));
}
