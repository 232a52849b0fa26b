//! The agents of modalities.

use paragodel_formats::read::agent_name;
use paragodel_logic::read::canonical;
use paragodel_logic::{Budget, System};

use super::refusals::assert_refused;
use super::{read, statement};

#[test]
fn every_spelling_of_an_agent_is_read() {
    for (text, printed) in [
        ("[alice] (p)", "[alice]p"),
        ("[ 𝑎 ]p", "[a]p"),
        ("<2>p", "<2>p"),
        ("[007]~p", "[7]~p"),
        ("[0]0", "[0]0"),
        ("⟨a⟩p", "<a>p"),
        ("[a][b]p", "[a][b]p"),
        ("[a]^p", "[a]^p"),
        ("[a] v", "[a]v"),
        ("[a] v v q", "[a]v | q"),
        ("[a]0.5", "[a]1/2"),
        ("□_a p", "[a]p"),
        ("□_alice p", "[alice]p"),
        ("□_12p", "[12]p"),
        ("□_{a_1}p", "[a_1]p"),
        ("□ₐp", "[a]p"),
        ("◇₁₂p", "<12>p"),
        ("[]_a p", "[a]p"),
        ("<> _a p", "<a>p"),
        (r"\Box_{a} p", "[a]p"),
        (r"\Box_ap", "[a]p"),
        (r"\Box_10", "[1]0"),
        (r"\Box_\alpha p", "[α]p"),
        (r"\Box_\mathrm{ann} p", "[ann]p"),
        (r"\lozenge_{\text{12}}p", "<12>p"),
        (r"\Box_{\mathit{a\_b}}p", "[a_b]p"),
        (r"\langle a\rangle p", "<a>p"),
        (r"\left[a\right]p", "[a]p"),
    ] {
        assert_eq!(read(text), printed, "{text}");
    }
    let negated = statement("-<a>p", System::K).unwrap();
    assert_eq!(negated.formula.to_string(), "~<a>p");
}

#[test]
fn brackets_with_no_formula_after_them_only_group() {
    for (text, printed) in [
        ("[p] & q", "p & q"),
        ("[p] v q", "p | q"),
        ("[1] -> q", "1 -> q"),
        ("p<->q", "p <-> q"),
        ("p-<q", "p -< q"),
        (r"\Box\left[p\right]", "[]p"),
    ] {
        assert_eq!(read(text), printed, "{text}");
    }
}

#[test]
fn what_is_no_agent_is_refused() {
    assert_refused(&[
        ("[p] ^ q", "conjunction"),
        ("<a> & p", "before a formula"),
        ("□_{true} p", "names no agent"),
        ("□_{} p", "names no agent"),
        ("□_a0.5", "names no agent"),
        (r"\Box_ann p", "connective is missing"),
        ("[a]_b p", "subscript"),
    ]);
    for text in ["[01]p", "[ a]p", "[box]p", "<a]p", "[a₁]p", "[a]"] {
        assert!(canonical(text, &Budget::default()).is_err(), "{text}");
    }
}

#[test]
fn an_agent_has_one_normal_form() {
    for (written, normal) in [
        ("01", Some("1")),
        ("000", Some("0")),
        ("１２", Some("12")),
        ("a₁", Some("a_1")),
        ("1a", None),
        ("box", None),
        ("", None),
    ] {
        assert_eq!(agent_name(written).as_deref(), normal, "{written}");
    }
}
