//! The messages for what is refused, each with a mend that is true wherever it is shown.
//!
//! Nothing here decides what a text means: each function only words a fault that is already found.

mod connectives;
mod entailments;
mod spellings;

use std::ops::Range;

pub(super) use connectives::missing_operand;
pub(super) use entailments::{
    bar_dash, entailment_under_sat, no_conclusion, no_premises, no_turnstile, second_conclusion,
    second_turnstile, trailing_comma,
};
pub(super) use spellings::{advice, unknown};
pub use spellings::{decoded, not_unicode};

use paragodel_logic::degree::DegreeError;
use paragodel_logic::read::parser::Gap;
use paragodel_logic::read::{Fault, shortened};
use paragodel_logic::{Logic, System};

use super::plain::plain;

pub(super) const EITHER_NEGATION: &str =
    "write `!` for De Morgan negation, or `~` for Gödel negation";

/// The parser found this gap at the token at `span`.
pub(super) fn missing(text: &str, gap: Gap, span: Range<usize>) -> Fault {
    match gap {
        Gap::Operand(after) => missing_operand(text, span, after),
        Gap::Connective(last) => connectives::missing_connective(text, last, span),
        Gap::Close(open) => unclosed(text, open, span),
        Gap::Open => unopened(text, span),
    }
}

/// The text at `span` is a negation that does not say which of the two it is.
fn either_negation(text: &str, span: Range<usize>) -> Fault {
    let cause = format!("`{}` could be either negation", &text[span.clone()]);
    Fault::new(span, cause).mend(
        "write `!` for De Morgan negation or `~` for Gödel negation, \
         or choose `--logic k`, which has only one",
    )
}

/// The text at `span` is a negation that only classical logic reads.
pub(super) fn negation_in(logic: &Logic, text: &str, span: Range<usize>) -> Fault {
    if logic.system != System::Kbig {
        return either_negation(text, span);
    }
    let written = &text[span.clone()];
    let cause = format!("`{written}` is read as negation only under `--logic k`");
    Fault::new(span, cause).mend("write `~` for Gödel negation, the one that kbig has")
}

pub(super) fn tilde_in_latex(span: Range<usize>) -> Fault {
    let cause = "beside LaTeX commands a bare `~` is a space, not a negation";
    Fault::new(span, cause).mend("write `\\sim` for Gödel negation, or remove the `~`")
}

/// A superscript on a connective starts at `span`.
pub(super) fn superscript(span: Range<usize>) -> Fault {
    Fault::new(span, "this starts a superscript, which a connective cannot have").mend(
        "write an agent as in `[a]p`, a power as in `[][]p`, and Baaz delta as `△` or `\\triangle`; \
         there is no converse and no iteration",
    )
}

/// The braces at `span` would change the formula if they were parentheses.
pub(super) fn invisible_grouping(span: Range<usize>) -> Fault {
    let cause =
        "braces print nothing in LaTeX, so the formula as printed is not the formula as grouped";
    Fault::new(span, cause)
        .mend("write parentheses if they are meant to group, and else remove them")
}

/// The subscript of a modality, at `span`, is no agent.
pub(super) fn bad_agent(text: &str, span: Range<usize>) -> Fault {
    let written = shortened(&text[span.clone()]);
    Fault::new(span, format!("the subscript `{written}` names no agent"))
        .mend("an agent is one name or number, as in `[ann]p` or `\\Box_{2} p`")
}

/// The number at `span` is no degree.
pub(super) fn bad_degree(error: &DegreeError, span: Range<usize>) -> Fault {
    Fault::new(span, error.to_string())
        .mend("a constant lies between 0 and 1, as `0.7`, `7/10` and `70%` do")
}

/// The digits at `span` come right after a whole number and a comma.
pub(super) fn decimal_comma(span: Range<usize>) -> Fault {
    Fault::new(span, "these digits seem to follow a decimal comma")
        .mend("write a degree with a point, as in `0.7`; a comma separates, as in `(0.7, 0.2)`")
}

pub(super) fn percent_in_latex(span: Range<usize>) -> Fault {
    Fault::new(span, "in LaTeX a bare `%` starts a comment")
        .mend("write `\\%` for a percentage, or remove the comment")
}

/// The constant at `span` is neither `0` nor `1`.
pub(super) fn classical_constant(text: &str, span: Range<usize>) -> Fault {
    let written = shortened(&text[span.clone()]);
    let cause = format!("the constant `{written}` has no meaning under `--logic k`");
    Fault::new(span, cause).mend("classical logic has only `0` and `1`; choose a graded logic")
}

/// The word at `span` starts with a digit.
pub(super) fn bad_number(text: &str, span: Range<usize>) -> Fault {
    let written = shortened(&text[span.clone()]);
    let mend = if text[span.end..].starts_with(['.', ')']) && is_first(text, span.start) {
        format!("to number a problem, write `{written}: formula`")
    } else if written.bytes().all(|byte| byte.is_ascii_digit()) && !written.starts_with('0') {
        return bad_degree(&DegreeError::OutOfRange(written.to_string()), span);
    } else {
        "a constant is a degree such as `1` or `0.7`, and a variable starts with a letter".into()
    };
    let cause = format!("`{written}` is neither a constant nor a variable");
    Fault::new(span, cause).mend(mend)
}

/// Whether no more than a parenthesis comes before this byte on its line.
fn is_first(text: &str, at: usize) -> bool {
    let before = text[..at].trim_end_matches([' ', '\t', '(']);
    before.is_empty() || before.ends_with('\n')
}

/// The private-use character at `at` opens a word, which a letter of the Symbol font seldom does.
pub(super) fn unknown_font(at: usize, c: char) -> Fault {
    let code = u32::from(c);
    let letter = plain(c);
    let cause = format!("U+{code:04X} is `{letter}` in the Symbol font, but a sign in other fonts");
    Fault::new(at..at + c.len_utf8(), cause).mend("type it again, as `[]` if it is a box")
}

/// The comment at `span` looks like the rest of a name that starts with `word`.
pub(super) fn hash_in_name(word: &str, span: Range<usize>) -> Fault {
    let word = shortened(word);
    let cause = format!("`#` starts a comment, so only `{word}` would be read as the formula");
    Fault::new(span, cause)
        .mend("write the name without `#`, or put a space after `#` if this is a comment")
}

pub(super) fn unwanted_name(text: &str, name: Range<usize>) -> Fault {
    let shown = shortened(&text[name.clone()]);
    let cause = format!("`{shown}:` is a name, and this command takes a formula without a name");
    Fault::new(name, cause).mend("remove the name and its colon")
}

pub(super) fn formula_as_name(name: &str, colon: Range<usize>) -> Fault {
    let name = shortened(name);
    let cause = format!("`:` ends the name of a problem, but `{name}` looks like a formula");
    Fault::new(colon, cause)
        .mend("write `name: formula` with a name in words, or start a remark with `#`")
}

/// The bracket that closes this one, or opens it, in the same notation.
fn partner(bracket: &str) -> String {
    const PAIRS: [[&str; 2]; 5] = [
        ["\\left", "\\right"],
        ["\\l", "\\r"],
        ["(", ")"],
        ["[", "]"],
        ["{", "}"],
    ];
    let mut rest: &str = &bracket.chars().map(plain).collect::<String>();
    let mut partner = String::new();
    while let Some(c) = rest.chars().next() {
        let mut both_ways = PAIRS
            .iter()
            .flat_map(|&[open, close]| [[open, close], [close, open]]);
        let same = &rest[..c.len_utf8()];
        let [from, to] = both_ways
            .find(|[from, _]| rest.starts_with(from))
            .unwrap_or([same, same]);
        partner.push_str(to);
        rest = &rest[from.len()..];
    }
    partner
}

/// The bracket at `open` is still open at the token at `end`, which is empty at the end of the text.
pub(super) fn unclosed(text: &str, open: Range<usize>, end: Range<usize>) -> Fault {
    let opener = &text[open.clone()];
    let closer = partner(opener);
    let found = &text[end.clone()];
    if found.is_empty() {
        let mend = format!("add `{closer}`, or indent the next line if the formula goes on there");
        return Fault::new(open, format!("this `{opener}` is never closed")).mend(mend);
    }
    let cause = format!("`{found}` stands inside a `{opener}` that is not closed");
    let mut mend = format!("add `{closer}` before it");
    if found == "," {
        mend.push_str(", or write `&` for a conjunction");
    }
    Fault::new(end, cause).mend(mend)
}

pub(super) fn unopened(text: &str, span: Range<usize>) -> Fault {
    let closer = &text[span.clone()];
    let mend = format!("remove it, or add `{}` before it", partner(closer));
    Fault::new(span, format!("this `{closer}` closes nothing")).mend(mend)
}

/// The bracket at `close` is not the partner of `opener`.
pub(super) fn mismatched(text: &str, opener: &str, close: Range<usize>) -> Fault {
    let cause = format!("`{}` cannot close `{opener}`", &text[close.clone()]);
    Fault::new(close, cause).mend(format!("close it with `{}`", partner(opener)))
}
