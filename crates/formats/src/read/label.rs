//! The name that may stand before a formula, as in `K: formula`.

use std::ops::Range;

use paragodel_logic::read::{Fault, Scanner, is_blank};
use paragodel_logic::{Budget, Logic, System};

use super::lexemes::Lexemes;
pub use super::lines::colon;
use super::signs::Lexeme;
use super::{dropped, hints, names, native};

/// The most bytes of a name, and of the line after it, that are judged. Names are far shorter.
const JUDGED: usize = 1 << 12;

/// The first line, up to any comment.
pub fn first_line(text: &str) -> Range<usize> {
    0..super::content_end(text, 0)
}

/// The complaint against a text that opens with a name, where only a formula may stand.
pub(super) fn unwanted_name(text: &str) -> Option<Fault> {
    let name = trimmed(text, 0..colon(&text[first_line(text)])?);
    if name.is_empty() {
        return None;
    }
    bad_name(text, name.clone()).or_else(|| Some(hints::unwanted_name(text, name)))
}

/// The complaint against the name at this place, before its colon, if it cannot be a name.
pub fn bad_name(text: &str, name: Range<usize>) -> Option<Fault> {
    let written = &text[name.clone()];
    if let Err(fault) = hints::decoded(written, name.start) {
        return Some(fault);
    }
    let colon = name.end + text[name.end..].find(':')?;
    let after = &text[colon + 1..text.floor_char_boundary(colon + JUDGED)];
    let body = &after[first_line(after)];
    let place = colon..colon + 1;
    dropped::degrees(written, body, place.clone()).or_else(|| {
        is_formula(written, colon > name.end, body).then(|| hints::formula_as_name(written, place))
    })
}

/// The variables and connectives of a text.
#[derive(Default)]
pub(super) struct Parts {
    pub variables: Vec<String>,
    /// Connectives written as words, such as `box` and `v`.
    words: usize,
    /// Connectives written otherwise.
    prefixes: usize,
    pub infixes: usize,
}

impl Parts {
    pub fn of(text: &str) -> Parts {
        let mut parts = Parts::default();
        let mut lexemes = Lexemes::of(text);
        while let Some(lexeme) = lexemes.next() {
            let is_word = lexemes
                .written()
                .starts_with(|c: char| c.is_ascii_alphabetic());
            match lexeme {
                Lexeme::Name if lexemes.name_as_infix().is_some() => parts.words += 1,
                Lexeme::Name => parts.variables.push(lexemes.name.clone()),
                Lexeme::Prefix(_) | Lexeme::Negation if is_word => parts.words += 1,
                Lexeme::Prefix(_) | Lexeme::Negation => parts.prefixes += 1,
                _ if lexeme.joins() && lexeme != Lexeme::Comma => parts.infixes += 1,
                _ => {}
            }
        }
        parts
    }

    pub fn has_signs(&self) -> bool {
        self.prefixes + self.infixes > 0
    }

    fn connectives(&self) -> usize {
        self.words + self.prefixes + self.infixes
    }
}

/// Whether what stands before a colon is more likely the formula than its name. Names such as `¬I`,
/// `T->D` and `Smith v Jones` read as formulas too, so more than that must speak for it.
fn is_formula(name: &str, is_spaced: bool, body: &str) -> bool {
    let in_name = Parts::of(&name[..name.floor_char_boundary(JUDGED)]);
    if in_name.connectives() == 0 {
        return false;
    }
    let in_body = Parts::of(body);
    let has_signs = in_name.has_signs();
    let is_body_bare = in_body.connectives() == 0 && !body.trim().is_empty();
    let mut classical = Logic::default();
    classical.system = System::K;
    let scanner = Scanner::new(name, 0..name.len());
    let reads_in = |logic: &Logic| native::unwarned(scanner, logic, &Budget::default()).is_ok();
    let reads = || reads_in(&classical) || reads_in(&Logic::default());
    let shares_variable = || (in_name.variables.iter()).any(|v| in_body.variables.contains(v));
    if name.len() > JUDGED {
        return has_signs;
    }
    let is_likely = in_name.variables.iter().any(|variable| is_letter(variable))
        || has_signs && (is_body_bare || shares_variable())
        || in_name.infixes > 0 && is_spaced;
    // A mistyped formula is no name either, though `∧-intro (a)` is one.
    let is_mistyped = in_name.infixes > 0
        && is_body_bare
        && in_name.variables.len() > 1
        && in_name.variables.iter().all(|variable| is_letter(variable));
    is_mistyped || is_likely && reads()
}

/// Whether a variable is one small letter, with any index.
fn is_letter(variable: &str) -> bool {
    let mut chars = variable.chars();
    chars.next().is_some_and(char::is_lowercase) && !chars.any(char::is_alphabetic)
}

/// The complaint against a line such as `Axiom #1: p`, which would read as the variable `Axiom`.
pub fn name_cut_by_comment(text: &str, start: usize) -> Option<Fault> {
    let mut line = Scanner::new(text, start..text.len());
    line.take_while(is_blank);
    let word = line.take_while(|c| {
        c.is_ascii_alphanumeric() || "_'\\{}".contains(c) || !c.is_ascii() && !is_blank(c)
    });
    line.take_while(|c| c != '\n' && is_blank(c));
    let hash = line.at;
    if word.is_empty() || !line.eat("#") {
        return None;
    }
    let (rest, after) = line.take_while(|c| c != '\n').split_once(':')?;
    let is_word = word.bytes().all(|byte| byte.is_ascii_alphanumeric())
        || names::variable_name(word).is_some();
    let is_prose = rest.starts_with(is_blank) && !rest.chars().all(is_blank);
    (is_word && !is_prose && !after.starts_with("//"))
        .then(|| hints::hash_in_name(word, hash..hash + rest.len() + "#:".len()))
}

/// The part without the blanks around it.
pub fn trimmed(text: &str, part: Range<usize>) -> Range<usize> {
    let from_start = text[part.clone()].trim_start_matches(is_blank);
    let start = part.end - from_start.len();
    start..start + from_start.trim_end_matches(is_blank).len()
}
