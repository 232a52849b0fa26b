//! A name that may have been meant as part of the formula, as in `0.7: rain` and `[ann]: rain`.
//!
//! The name before a colon has no meaning, so whatever it was meant to say would be dropped.

use std::ops::Range;

use paragodel_logic::Degree;
use paragodel_logic::formula::Node;
use paragodel_logic::read::{Fault, shortened};

use super::label::Parts;
use super::parse;

/// The usual names of some axioms above S4. As that of a premise, each gets a warning.
const AXIOMS: [&str; 4] = [".1", ".2", ".3", ".4"];
const OPENING: [char; 3] = ['(', '[', ']'];
const CLOSING: [char; 3] = [')', ']', '['];

/// The complaint against `name: body` if either side looks like degrees. `colon` is its place.
pub(super) fn degrees(name: &str, body: &str, colon: Range<usize>) -> Option<Fault> {
    // ProbLog writes `0.7::rain.`
    let body = body.trim_start_matches(':').trim().trim_end_matches('.');
    let (cause, meant) = if let Some([low, high]) = interval(body) {
        let cause = format!(
            "`{}` looks like an interval, and `:` ends a name",
            shortened(body)
        );
        (cause, between(low, &operand(name), high))
    } else if is_degree(body) && Parts::of(name).infixes > 0 {
        let cause = format!(
            "`{}` looks like a formula, but `:` makes it a name",
            shortened(name)
        );
        (cause, implication(body, name))
    } else {
        let meant = match interval(name) {
            Some([low, high]) => between(low, &operand(body), high),
            None => format!("{} -> {}", constant(name)?, operand(body)),
        };
        let cause = format!(
            "`{}` looks like a degree, but `:` makes it a name",
            shortened(name)
        );
        (cause, meant)
    };
    Some(Fault::new(colon, cause).mend(format!("did you mean `{meant}`?")))
}

/// The complaint against a premise's name that looks like a modality or a formula. A problem may
/// have such a name, as `[a]` in a list of exercises, since its answer repeats the formula.
pub fn premise_fault(name: &str, body: &str, place: Range<usize>) -> Option<Fault> {
    if !name.contains(|c: char| !c.is_alphanumeric() && c != '_') {
        return None;
    }
    let parts = Parts::of(name);
    let is_small = |word: &String| word.starts_with(char::is_lowercase);
    if !parts.variables.iter().any(is_small) {
        return None;
    }
    let (kind, meant) = match under_prefix(name, body) {
        Some(meant) => ("a modality", meant),
        None if parts.has_signs() && parse(name).is_ok() => ("a formula", implication(name, body)),
        None => return None,
    };
    let cause = format!(
        "`{}` looks like {kind}, but `:` makes it a name",
        shortened(name)
    );
    Some(Fault::new(place, cause).mend(format!("did you mean `{meant}`? A name is in words")))
}

/// What the premise `name: body` probably means, if its name is a prefix or holds a degree.
pub fn likely_meaning(name: &str, body: &str) -> Option<String> {
    let mut words = name.split(|c: char| !c.is_alphanumeric() && !".%/".contains(c));
    match words.find(|word| is_degree(word)) {
        Some(degree) => Some(implication(degree, body)),
        None if name.eq_ignore_ascii_case("not") => Some(format!("~{}", operand(body))),
        None => under_prefix(name, body),
    }
}

/// The words of a name, spelt as variables are. The agent of `K_ann` or `B_ann` counts as the word.
pub fn words(name: &str) -> Vec<String> {
    let name = name.trim_start_matches("K_").trim_start_matches("B_");
    let mut words = Parts::of(name).variables;
    let number = name.trim_matches(|c| "[]<>".contains(c));
    words.extend(number.parse::<u64>().map(|number| number.to_string()));
    words
}

/// `condition -> body`, short enough for a message.
pub fn implication(condition: &str, body: &str) -> String {
    format!("{} -> {}", operand(condition), operand(body))
}

/// A formula's text, short enough for a message, and in parentheses if it has an infix connective.
pub fn operand(text: &str) -> String {
    let shown = shortened(text.trim());
    match Parts::of(&shown).infixes {
        0 => shown.to_string(),
        _ => format!("({shown})"),
    }
}

fn between(low: &str, formula: &str, high: &str) -> String {
    format!("({low} -> {formula}) & ({formula} -> {high})")
}

/// The name before the body, if it reads as prefix connectives written with signs, as `[ann]` does.
fn under_prefix(name: &str, body: &str) -> Option<String> {
    if name.starts_with(char::is_alphanumeric) {
        return None;
    }
    let formula = parse(&format!("{name} p")).ok()?;
    let is_prefix = |node: &Node| matches!(node, Node::Unary(..));
    let above = &formula.nodes()[1..];
    (!above.is_empty() && above.iter().all(is_prefix))
        .then(|| format!("{}{}", shortened(name), operand(body)))
}

/// Whether a text is a degree below 1 and no whole number, which would rather number the line.
fn is_degree(text: &str) -> bool {
    let is_whole = text
        .trim_end_matches('.')
        .bytes()
        .all(|byte| byte.is_ascii_digit());
    let starts_well = text.starts_with(|c: char| c.is_numeric() || c == '.');
    starts_well
        && !is_whole
        && text
            .parse()
            .is_ok_and(|degree: Degree| degree != Degree::ONE)
}

/// The constant that a name looks like: a degree, perhaps in brackets, with a comma or in LaTeX, or a pair.
fn constant(name: &str) -> Option<String> {
    if name.starts_with('(') && pair(name).is_some() {
        return Some(name.into());
    }
    let bare = name.trim_start_matches(OPENING).trim_end_matches(CLOSING);
    let degree = bare.replace(',', ".").replace(' ', "");
    if is_degree(&degree) && !AXIOMS.contains(&&*degree) {
        return Some(degree);
    }
    let in_latex = name.contains(['\\', '$']).then(|| parse(name).ok())??;
    matches!(in_latex.nodes(), [Node::Const(_)]).then(|| in_latex.to_string())
}

/// The two degrees of a text such as `(0.2, 0.6)` or `[0.2; 0.6[`.
fn pair(text: &str) -> Option<[&str; 2]> {
    let inside = text.strip_prefix(OPENING)?.strip_suffix(CLOSING)?;
    let (first, second) = inside.split_once([',', ';']).or(inside.split_once(".."))?;
    let both = [first.trim(), second.trim()];
    both.iter()
        .all(|text| text.parse::<Degree>().is_ok())
        .then_some(both)
}

/// The ends of a pair that has a square bracket. With two round ones it is a constant.
fn interval(text: &str) -> Option<[&str; 2]> {
    pair(text).filter(|_| !(text.starts_with('(') && text.ends_with(')')))
}
