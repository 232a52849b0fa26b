//! Whole files: the samples of each format version, and files that are cut, edited or foreign.

use paragodel_check::{CheckError, check};
use paragodel_logic::{Budget, Verdict};

/// These are never to be changed: every later release has to accept them.
const VALID: &str = include_str!("../samples/v1-valid.cert");
const ALL_FRAMES: &str = include_str!("../samples/v1-valid-any.cert");
const UNSATISFIABLE: &str = include_str!("../samples/v1-unsatisfiable.cert");
const INVALID: &str = include_str!("../samples/v1-invalid.cert");
const SATISFIABLE: &str = include_str!("../samples/v1-satisfiable.cert");
const VALID_2: &str = include_str!("../samples/v2-valid.cert");
const SATISFIABLE_2: &str = include_str!("../samples/v2-satisfiable.cert");

fn verdict(text: impl AsRef<[u8]>) -> Result<Verdict, CheckError> {
    check(text.as_ref(), &Budget::default()).map(|claim| claim.verdict)
}

fn is_rejected(text: &str) -> bool {
    matches!(verdict(text), Err(CheckError::Rejected { .. }))
}

#[test]
fn each_format_is_accepted_however_its_lines_end() {
    use Verdict::{Invalid, Satisfiable, Unsatisfiable, Valid};
    for (text, expected) in [
        (VALID, Valid),
        (ALL_FRAMES, Valid),
        (UNSATISFIABLE, Unsatisfiable),
        (INVALID, Invalid),
        (SATISFIABLE, Satisfiable),
        (VALID_2, Valid),
        (SATISFIABLE_2, Satisfiable),
    ] {
        assert_eq!(verdict(text), Ok(expected));
        assert_eq!(
            verdict(format!("\u{feff}{}\r\n", text.replace('\n', " \r\n"))),
            Ok(expected)
        );
        assert_eq!(verdict(text.trim_end()), Ok(expected));
    }
}

#[test]
fn a_file_cut_anywhere_is_not_accepted() {
    for text in [UNSATISFIABLE, INVALID] {
        for length in 0..text.trim_end().len() {
            assert!(
                verdict(&text.as_bytes()[..length]).is_err(),
                "{length} bytes"
            );
        }
    }
}

#[test]
fn nothing_may_follow_the_end() {
    assert!(is_rejected(&format!("{VALID}{INVALID}")));
}

#[test]
fn a_model_must_be_of_the_logic_and_settle_the_question() {
    for (text, from, to) in [
        (INVALID, "branching any", "branching finite"),
        (INVALID, "mono no", "mono yes"),
        (INVALID, "kg2pm", "k"),
        (INVALID, "\nend", "\nend of nothing"),
        (INVALID, "world w0", "world w1"),
        (INVALID, "world w0", "world elsewhere"),
        (INVALID, "verdict invalid", "verdict satisfiable"),
        (INVALID, "verdict invalid", "verdict valid"),
        (SATISFIABLE_2, "formula\n", "global ~p\nformula\n"),
        (
            SATISFIABLE_2,
            "formula\n",
            "frames ann:transitive\nformula\n",
        ),
        (SATISFIABLE, "crisp none", "crisp plus"),
        (SATISFIABLE, "formula\n", "formula\n0 & "),
    ] {
        assert!(is_rejected(&text.replacen(from, to, 1)), "{from} to {to}");
    }
}

#[test]
fn a_small_file_cannot_fill_the_memory() {
    let mut text = VALID[..VALID.find("term 0").unwrap()].to_owned() + "term 0 edge\n";
    text.extend((1..2000).map(|term| format!("term {term} inf plus {}\n", term - 1)));
    text += &(0..2000).fold("term 2000 min".to_owned(), |line, term| {
        format!("{line} {term}")
    });
    text.extend((1..2000).map(|atom| format!("\natom {atom} {atom} < 2000\nrow {atom}")));
    assert!(
        verdict(text)
            .unwrap_err()
            .to_string()
            .contains("proportion")
    );
}

#[test]
fn a_foreign_file_is_unreadable() {
    let newer = VALID.replacen("certificate 1", "certificate 3", 1);
    for bytes in [
        b"".as_slice(),
        b"p cnf 3 2\n",
        b"\xff\xfep\0a\0",
        newer.as_bytes(),
        &[b'x'; 1000],
    ] {
        assert!(matches!(verdict(bytes), Err(CheckError::Unreadable(_))));
    }
    assert!(matches!(
        check(
            std::io::BufReader::new(std::io::repeat(0)),
            &Budget::default()
        ),
        Err(CheckError::Unreadable(_))
    ));
}
