//! Degrees and pairs of them in a formula.

use paragodel_logic::read::{Unread, canonical};
use paragodel_logic::{Budget, System};

use super::refusals::assert_refused;
use super::{read, statement};

#[test]
fn every_spelling_of_a_constant_is_read() {
    for (printed, spellings) in [
        (
            "7/10",
            r"0.7; .7; 7/10; 14 / 20; 70%; 70 %; 70\%; 70\,\%; ０．７",
        ),
        ("7/10", r"\frac{7}{10}; \tfrac{ 7 }{ 10 }; (0.7, 0.3); 0.7."),
        ("1/2", r"½; \frac12; (0.5); [0.5]"),
        (
            "(7/10, 1/5)",
            r"(0.7, 0.2); (0.7,0.2); (70%,20%); (0.7,20%)",
        ),
        ("(7/10, 1/5)", r"\left(\frac{7}{10},\,\frac{1}{5}\right)"),
        ("(1, 1)", "(1,1); ((1, 1))"),
        ("1", "1.0; 100%; (1, 0); 1."),
        ("0 & 1 -> p", "0,1 |= p"),
        ("1 & p", r"1/\p"),
    ] {
        for spelling in spellings.split("; ") {
            assert_eq!(read(spelling), printed, "{spelling}");
        }
    }
}

#[test]
fn a_number_that_could_be_misread_is_refused() {
    assert_refused(&[
        ("1.5 -> p", "`1.5` is outside [0, 1]"),
        ("70 -> p", "`70` is outside [0, 1]"),
        ("120% -> p", "outside [0, 1]"),
        ("(0.5, 3/2)", "outside [0, 1]"),
        ("1/0", "not a number"),
        ("(0,7) -> p", "decimal comma"),
        ("(0,01) -> p", "decimal comma"),
        ("0,5% -> p |= q", "decimal comma"),
        (r"0{,}7 \to p", "decimal comma"),
        ("0.5p", "neither"),
        ("1e-1", "neither"),
        ("p -> 1 % K", "comment"),
        (r"p \to 1%", "comment"),
        (r"\frac{a}{b}", "whole numbers"),
        ("rain >= 0.7", "`0.7 -> rain`"),
        ("rain ≥ 70%", "`(70%, 1) -> rain`"),
        (r"rain \leq 0.7", "`rain -> 0.7`"),
    ]);
    for text in ["0.5", "2/4", "01", "(1/2,1)", "3/2", "1p"] {
        assert!(canonical(text, &Budget::default()).is_err(), "{text}");
    }
}

#[test]
fn classical_logic_points_at_a_constant() {
    for (text, written) in [("p -> 0.7", "`0.7`"), ("p -> (1, 1)", "`(1, 1)`")] {
        let Err(Unread::Bad(error)) = statement(text, System::K) else {
            panic!("{text} is read");
        };
        assert_eq!(error.column(), 6);
        assert!(error.cause().contains(written) && error.cause().contains("--logic k"));
    }
}
