//! The text block: a line for each world and for each edge, easy to type.
//!
//! ```text
//! Model:
//!   w0: grid = {1/3}
//!   w1: p = (1/2, 0), q = (1, 1)
//!   "the last one"
//!   w0 -> w1: R+ = 1, R- = 1/2
//!   w1 -> w1 [ann]: R+ = 1, scale = {(1/2, 3/4)}
//! ```

mod edge;
mod line;
mod notation;
mod words;
mod write;

use std::ops::Range;

use paragodel_logic::read::{Fault, Parsed, Scanner, is_blank};
use paragodel_logic::{Logic, Verdict};

use super::found::{Found, WHICH_ANSWERS, second_model};
use super::valuation::has_one_support;
use crate::read::Warning;
use line::Reader;

pub use notation::Notation;
pub use write::{text_name, write_text, write_text_in};

/// The lines that are more than blanks and a comment, each with the width of its indentation.
fn lines(text: &str, from: usize) -> impl Iterator<Item = (usize, Range<usize>)> {
    let mut start = from;
    text[from..].split_inclusive('\n').filter_map(move |line| {
        let content = line.trim_start_matches(is_blank);
        let indent = &line[..line.len() - content.len()];
        let at = start + line.len() - content.len();
        start += line.len();
        let width = indent.chars().filter(|c| c.is_whitespace()).count();
        let length = content.trim_end_matches(is_blank).len();
        (length > 0 && !content.starts_with('#')).then_some((width, at..at + length))
    })
}

/// The lines that say `Model:`, or that with a notation, each with its indentation.
pub(super) fn headings(text: &str) -> impl Iterator<Item = (usize, Range<usize>, Notation)> {
    lines(text, 0).filter_map(|(indent, line)| {
        Some((indent, line.clone(), Notation::of_heading(&text[line])?))
    })
}

/// Fails if the text is an answer, which has no model as it has no heading.
fn no_verdict(text: &str) -> Parsed<()> {
    let is_verdict = |line: &str| {
        let first = line.split_once(" in ");
        first.is_some_and(|(word, _)| word.parse::<Verdict>().is_ok())
    };
    match lines(text, 0)
        .take(2)
        .find(|(_, line)| is_verdict(&text[line.clone()]))
    {
        Some((_, line)) => Err(Fault::new(line, "this answer holds no model").mend(WHICH_ANSWERS)),
        None => Ok(()),
    }
}

/// Whether one of the first lines is a row of a table, which no line of a model is.
pub(super) fn looks_like_table(text: &str) -> bool {
    let is_row = |line: &str| {
        !line.contains(['=', '(', '>', '#', ':'])
            && [',', ';', '\t']
                .iter()
                .any(|&delimiter| line.matches(delimiter).count() >= 2)
    };
    headings(text).next().is_none() && lines(text, 0).take(5).any(|(_, line)| is_row(&text[line]))
}

pub(super) fn read(text: &str, logic: &Logic) -> Parsed<Found> {
    let mut headings = headings(text);
    let (indent, start, notation) = match headings.next() {
        Some((indent, line, notation)) => (Some(indent), line.end, notation),
        None => no_verdict(text).map(|()| (None, 0, Notation::default()))?,
    };
    if let Some((_, second, _)) = headings.next() {
        return Err(second_model(second));
    }
    let mut rest = lines(text, start).peekable();
    // A block typed with no indentation runs to the end of the file.
    let margin = indent.filter(|&margin| rest.peek().is_some_and(|line| line.0 > margin));
    let mut reader = Reader::new(logic, notation);
    while let Some((_, line)) = rest.next_if(|line| margin.is_none_or(|margin| line.0 > margin)) {
        reader.line(Scanner::new(text, line))?;
    }
    reader.settle_never_true();
    if let Some(atom) = reader.first_atom.clone()
        && reader.has_pairs
        && !has_one_support(logic)
    {
        let cause = "the model mixes true atoms with pairs, so a variable that is left out could be false or (0, 0)";
        return Err(Fault::new(atom, cause).mend("write `p = (1, 0)`, or give `--logic k`"));
    }

    let unlisted = || {
        let worlds = reader.draft.names().enumerate();
        worlds.filter_map(|(at, name)| (reader.listed.get(at) != Some(&true)).then_some(name))
    };
    let mut scratch = Reader::new(&Logic::default(), notation);
    let strays = rest.filter(|(indent, line)| {
        Some(*indent) <= margin
            && text[line.clone()].contains('=')
            && scratch.line(Scanner::new(text, line.clone())).is_ok()
    });
    let warnings = [
        Warning::listing(
            "an agent needs a space before it, as in `w -> u [a]`, so these are read as worlds",
            unlisted().filter(|name| name.ends_with(']') && name.contains('[')),
        ),
        Warning::listing(
            "these worlds have edges but no line of their own",
            unlisted().filter(|_| !reader.listed.is_empty()),
        ),
        Warning::listing(
            "these lines are not indented under `Model:`, and were ignored",
            strays.map(|(_, line)| &text[line]),
        ),
    ];
    Ok(Found {
        warnings: warnings.into_iter().flatten().collect(),
        draft: reader.draft,
        world: None,
        lists_atoms: reader.first_atom.is_some(),
    })
}
