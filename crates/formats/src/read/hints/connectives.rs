//! The messages for a formula or a connective that is missing.

use std::ops::Range;

use paragodel_logic::read::{Fault, shortened};

use super::spellings::{advice, misread_text, split_sign};
use crate::read::operators;

/// What may follow the `^` of a superscript, besides a digit.
const RAISED: &str = r"{ \prime \ast \star \dagger \circ ' * + -";

/// `span` holds no formula, though the token at `after` needs one.
pub(in crate::read) fn missing_operand(
    text: &str,
    span: Range<usize>,
    after: Option<Range<usize>>,
) -> Fault {
    let found = &text[span.clone()];
    let Some(after) = after else {
        if found.is_empty() {
            return Fault::new(span, "a formula is missing").mend("write one such as `[]p -> p`");
        }
        return Fault::new(span, format!("a formula is missing before `{found}`"))
            .mend("add it, or indent this line if it continues the one above");
    };
    let last = &text[after.clone()];
    if found.is_empty() {
        return Fault::new(after, format!("a formula is missing after `{last}`"))
            .mend("add it, or indent the next line if the formula goes on there");
    }
    let mend = split_sign(&text[after.start..]);
    let cause = format!("a formula is missing between `{last}` and `{found}`");
    Fault::new(span, cause).mend(mend.unwrap_or("add it, or remove what is left over".into()))
}

/// A formula starts at `span`, right after the one whose last token is at `last`.
pub(in crate::read) fn missing_connective(
    text: &str,
    last: Range<usize>,
    span: Range<usize>,
) -> Fault {
    let before = shortened(&text[last.clone()]);
    let found = shortened(&text[span.clone()]);
    if found == "^" {
        return caret(&text[span.end..], last.end == span.start, span);
    }
    let mend = likely_mend(text, last, span.clone());
    let cause = format!("a connective is missing between `{before}` and `{found}`");
    Fault::new(span, cause).mend(mend)
}

/// The `^` at `span` follows a formula, and `rest` follows it.
fn caret(rest: &str, is_attached: bool, span: Range<usize>) -> Fault {
    let is_raised = RAISED.split(' ').any(|start| rest.starts_with(start))
        || is_attached && rest.starts_with(|c: char| c.is_ascii_digit())
        || is_attached
            && matches!(
                rest.as_bytes(),
                [b'a'..=b'z', b'_', ..] | [b'a'..=b'o', b' ', b'a'..=b'u', ..]
            );
    if is_raised {
        let cause = "this `^` starts a superscript, which a formula cannot have";
        return Fault::new(span, cause)
            .mend("write a prime as in `p'`, or use a subscript as in `p_1`");
    }
    let cause = "`^` is the prefix Baaz delta, though here it looks like a conjunction";
    Fault::new(span, cause).mend("write `&` for a conjunction, or put a connective before `^`")
}

fn likely_mend(text: &str, last: Range<usize>, span: Range<usize>) -> String {
    let before = &text[last.clone()];
    let gap = &text[last.end..span.start];
    let found = &text[span.clone()];
    let rest = &text[span.start..];
    let special = split_sign(rest)
        .or_else(|| misread_text(text, span.start).map(str::to_owned))
        .or_else(|| prefix_word(before).map(str::to_owned))
        .or_else(|| advice(if rest.starts_with("!=") { "!=" } else { found }))
        .or_else(|| advice(before));
    if let Some(mend) = special {
        return mend;
    }
    let is_word = |word: &str| word.starts_with(char::is_alphabetic);
    let is_long = |word: &str| is_word(word) && word.chars().count() > 1;
    let is_label = before == ")" && ends_with_label(&text[..last.end])
        || !gap.is_empty() && is_closing_label(rest);
    match found {
        _ if rest.starts_with("-<>") => {
            "did you mean `->`, or `-<` before a diamond, as in `p -< <>q`?"
        }
        "\u{f0e0}" => {
            "this is `◊` in the Symbol font; if it was Word's automatic arrow, write `->`"
        }
        _ if gap.contains('&') => {
            "here `&` separates LaTeX's columns; write `\\wedge` for a conjunction"
        }
        _ if gap.contains("\\\\") => "if these rows are two formulas, ask each by itself",
        _ if gap.contains("quad") || gap.contains("\\hfill") => {
            "if a remark or a label starts here, remove it, or write it as `\\tag{…}`"
        }
        "□" | "◇" | "[]" | "\\Box" if is_arrow(&rest[found.len()..]) => {
            "there is no counterfactual conditional; `[](A -> B)` is the strict one, which differs"
        }
        "U" | "until" | "since" => operators::NO_UNTIL,
        _ if before.ends_with('v') || found.starts_with('v') => {
            "put a connective there; a `v` for a disjunction needs a space on each side"
        }
        _ if is_label => "put a connective there, or write a name as in `K: formula`",
        "(" if gap.is_empty() && is_word(before) => {
            "put a connective there; a variable takes no arguments, so `P(a)` is written `P_a`"
        }
        _ if is_word(before) && is_long(found) && !matches!(found, "not" | "box" | "dia") => {
            "put a connective there; a name has no spaces, as in `it_rains`"
        }
        "-" if gap.is_empty() && is_word(before) => {
            "put a connective there; a name has no hyphens, as in `wet_road`"
        }
        _ => "put `&`, `|`, `->`, `-<` or `<->` there",
    }
    .into()
}

fn is_arrow(text: &str) -> bool {
    let mut arrows = ["→", "->", "\\to", "\\rightarrow"].into_iter();
    arrows.any(|arrow| text.trim_start().starts_with(arrow))
}

/// Whether the text ends in one word in parentheses, such as `(K)` or `(1)`.
fn ends_with_label(text: &str) -> bool {
    let inside = text.trim_end_matches(')');
    inside
        .trim_end_matches(char::is_alphanumeric)
        .ends_with('(')
}

/// Whether all of the text is one word in brackets.
fn is_closing_label(text: &str) -> bool {
    let inside = text.strip_prefix(['(', '[']).unwrap_or_default();
    let after_word = inside.trim_start_matches(char::is_alphanumeric);
    matches!(after_word.trim_end(), ")" | "]")
}

/// The advice for a variable that stands before a formula, if it looks like a prefix connective.
fn prefix_word(word: &str) -> Option<&'static str> {
    Some(match word {
        "L" | "Box" | "BOX" | "square" | "nec" | "口" | "ロ" | "ㅁ" => "did you mean `[]`?",
        "M" | "Dia" | "DIA" | "Diamond" | "diamond" | "pos" => "did you mean `<>`?",
        "neg" | "lnot" | "ㄱ" => super::EITHER_NEGATION,
        "if" | "If" | "IF" => "write `if A then B` as `A -> B`",
        _ => return None,
    })
}
