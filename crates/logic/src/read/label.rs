//! The name that may stand before a formula, as in `K: formula`.

use std::ops::Range;

use super::error::Fault;
use super::scan::{Scanner, is_blank};
use super::{hints, names};

/// The first line, up to any comment.
pub fn first_line(text: &str) -> Range<usize> {
    0..text.find(['\n', '#']).unwrap_or(text.len())
}

/// The complaint against a text that opens with a name, where only a formula may stand.
pub fn unwanted_name(text: &str) -> Option<Fault> {
    let name = trimmed(text, 0..colon(&text[first_line(text)])?);
    (!name.is_empty()).then(|| hints::unwanted_name(text, name))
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

/// The place of the colon after a name. LaTeX's `\:` is a space.
pub fn colon(line: &str) -> Option<usize> {
    memchr::memchr_iter(b':', line.as_bytes()).find(|&at| !line[..at].ends_with('\\'))
}

/// The part without the blanks around it.
pub fn trimmed(text: &str, part: Range<usize>) -> Range<usize> {
    let from_start = text[part.clone()].trim_start_matches(is_blank);
    let start = part.end - from_start.len();
    start..start + from_start.trim_end_matches(is_blank).len()
}
