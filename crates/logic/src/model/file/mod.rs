//! Model files: JSON, and the text block that `prove` prints.
//!
//! What either writer writes, [`read`] reads back as the same model, whatever the names in it.

mod json;
mod text;

pub use json::write_json;
pub use text::{text_name, write_text};

use super::{Draft, Model, Warning, WorldId};
use crate::degree::Degree;
use crate::read::{Fault, Parsed, ReadError, decode, is_blank, not_unicode};

/// The most bytes in a model file. A larger model is given as tables.
pub const MAX_BYTES: usize = 1 << 30;

const WHICH_ANSWERS: &str =
    "an answer has a model if it is `invalid` or `satisfiable`, unless `--no-model` was given";

/// A model as read from a file.
#[derive(Clone, Debug)]
pub struct Loaded {
    /// The model.
    pub model: Model,
    /// The world in question, if the file is a JSON answer that names one.
    pub world: Option<WorldId>,
    /// What looked like slips.
    pub warnings: Vec<Warning>,
}

/// What a reader found, before repeats are looked for.
#[derive(Default)]
struct Found {
    draft: Draft,
    world: Option<WorldId>,
    warnings: Vec<Warning>,
}

/// Reads a model in either format, in UTF-8 or UTF-16: bare, or within a whole answer.
pub fn read(bytes: Vec<u8>) -> Result<Loaded, ReadError> {
    if bytes.len() > MAX_BYTES {
        let cause = format!(
            "the model file is larger than the limit of {} MiB",
            MAX_BYTES >> 20
        );
        return Err(Fault::new(0..0, cause)
            .mend("give it as tables")
            .locate("", 0, 1));
    }
    let text = decode::text(bytes);
    load(&text).map_err(|fault| fault.locate(&text, 0, 1))
}

fn load(text: &str) -> Parsed<Loaded> {
    // The text of an answer can open with `[]`, or with a problem's name in any characters.
    // JSON below a comment is taken as JSON too, for the sake of the message.
    let opens = |line: &str| {
        line.trim_start_matches(|c| is_blank(c) || c == '[')
            .starts_with('{')
    };
    let mut first_lines = text.lines().filter(|line| !line.trim().is_empty()).take(5);
    let is_json = first_lines.any(opens) && text::headings(text).next().is_none();
    let as_table = |fault: Fault| {
        match text::looks_like_table(text) {
        true => fault.mend("this looks like a table: give it to `eval` with `--edges` or `--values`, not `--model`"),
        false => fault,
    }
    };
    let Found {
        draft,
        world,
        mut warnings,
    } = if is_json {
        json::read(text)?
    } else {
        text::read(text).map_err(as_table)?
    };
    if draft.world_count() == 0 {
        return Err(Fault::new(0..0, "the model has no world").mend("a model needs at least one"));
    }
    let model = draft.finish().map_err(|conflict| {
        let [first, later] = conflict.places.map(|place| place as usize);
        let line = 1 + text[..first].matches('\n').count();
        Fault::new(later..later, conflict.cause)
            .mend(format!("keep this one or the one on line {line}"))
    })?;
    warnings.extend(model.unmentionable());
    Ok(Loaded {
        model,
        world,
        warnings,
    })
}

/// Reads the degree written at `span`.
fn degree(written: &str, span: std::ops::Range<usize>) -> Parsed<Degree> {
    written
        .parse()
        .map_err(|error: crate::degree::DegreeError| Fault::new(span, error.to_string()))
}

/// Fails if the name written at `start` holds bytes that could not be decoded.
fn decoded(written: &str, start: usize) -> Parsed<()> {
    let bad = written.match_indices(char::REPLACEMENT_CHARACTER).next();
    bad.map_or(Ok(()), |(at, found)| {
        Err(not_unicode(start + at..start + at + found.len()))
    })
}

/// A name in JSON's quotes. Whatever could steer a terminal, or be taken for a line end or for an
/// undecoded byte, is escaped.
#[derive(Clone, Copy, Debug)]
pub struct Quoted<'a>(pub &'a str);

impl std::fmt::Display for Quoted<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let special = |c: char| matches!(c, '"' | '\\' | '\u{fffd}') || crate::read::steers(c);
        out.write_str("\"")?;
        let mut rest = self.0;
        while let Some((at, c)) = rest.char_indices().find(|&(_, c)| special(c)) {
            match c {
                '"' | '\\' => write!(out, "{}\\{c}", &rest[..at])?,
                _ => write!(out, "{}\\u{:04x}", &rest[..at], c as u32)?,
            }
            rest = &rest[at + c.len_utf8()..];
        }
        out.write_str(rest)?;
        out.write_str("\"")
    }
}
