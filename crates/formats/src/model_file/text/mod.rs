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

use paragodel_logic::Logic;
use paragodel_logic::model::WorldId;
use paragodel_logic::read::{Fault, Parsed, Scanner, is_blank};

use super::found::{Found, WHICH_ANSWERS};
use super::valuation::has_one_support;
use crate::Draft;
use crate::read::Warning;
use line::Reader;
use notation::Notation;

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

/// The lines that say `Model:`, or that with a notation.
pub(super) fn headings(text: &str) -> impl Iterator<Item = (usize, Range<usize>)> {
    lines(text, 0).filter(|(_, line)| Notation::of_heading(&text[line.clone()]).is_some())
}

/// Fails if the text is an answer, which has no model as it has no heading.
fn no_verdict(text: &str) -> Parsed<()> {
    let verdicts = [
        "valid in ",
        "invalid in ",
        "satisfiable in ",
        "unsatisfiable in ",
        "unknown in ",
    ];
    let is_verdict = |line: &str| verdicts.iter().any(|verdict| line.starts_with(verdict));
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
    let heading = headings.next();
    if heading.is_none() {
        no_verdict(text)?;
    }
    if let Some((_, second)) = headings.next() {
        return Err(
            Fault::new(second, "this is a second model").mend("keep one answer in the file")
        );
    }
    let mut rest = lines(text, heading.as_ref().map_or(0, |(_, line)| line.end)).peekable();
    let notation = heading
        .as_ref()
        .and_then(|(_, line)| Notation::of_heading(&text[line.clone()]));
    // A block typed with no indentation runs to the end of the file.
    let margin = heading
        .map(|(indent, _)| indent)
        .filter(|&margin| rest.peek().is_some_and(|line| line.0 > margin));
    let mut reader = Reader::new(logic, notation.unwrap_or_default());
    while let Some((_, line)) = rest.next_if(|line| margin.is_none_or(|margin| line.0 > margin)) {
        reader.line(Scanner::new(text, line))?;
    }
    reader.settle_never_true();
    let Reader {
        draft,
        listed,
        first_atom,
        has_pairs,
        ..
    } = reader;
    if let Some(atom) = first_atom
        .clone()
        .filter(|_| has_pairs && !has_one_support(logic))
    {
        let cause = "the model mixes true atoms with pairs, so a variable that is left out could be false or (0, 0)";
        return Err(Fault::new(atom, cause).mend("write `p = (1, 0)`, or give `--logic k`"));
    }

    let unlisted =
        (0..draft.world_count()).filter(|&at| !listed.is_empty() && listed.get(at) != Some(&true));
    let unlisted = unlisted.map(|at| draft.name(WorldId(at as u32)));
    let mut scratch = Reader::new(&Logic::default(), notation.unwrap_or_default());
    let strays = rest.filter(|(indent, line)| {
        Some(*indent) <= margin
            && text[line.clone()].contains('=')
            && scratch.line(Scanner::new(text, line.clone())).is_ok()
    });
    let warnings = [
        glued_agents(&draft, &listed),
        Warning::listing("these worlds have edges but no line of their own", unlisted),
        Warning::listing(
            "these lines are not indented under `Model:`, and were ignored",
            strays.map(|(_, line)| &text[line]),
        ),
    ];
    Ok(Found {
        warnings: warnings.into_iter().flatten().collect(),
        draft,
        world: None,
        lists_atoms: first_atom.is_some(),
    })
}

/// A warning for the worlds such as the `u[a]` of `w -> u[a]`, unless they have lines of their own.
fn glued_agents(draft: &Draft, listed: &[bool]) -> Option<Warning> {
    let unlisted = (0..draft.world_count()).filter(|&at| listed.get(at) != Some(&true));
    let names = unlisted.map(|at| draft.name(WorldId(at as u32)));
    Warning::listing(
        "an agent needs a space before it, as in `w -> u [a]`, so these are read as worlds",
        names.filter(|name| name.ends_with(']') && name.contains('[')),
    )
}
