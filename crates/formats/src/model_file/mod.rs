//! Model files: JSON, and the text block that `prove` prints.
//!
//! What either writer writes, [`read`] reads back as the same model, whatever the names in it.

pub(crate) mod agents;
mod found;
mod json;
mod text;
pub(crate) mod valuation;
mod worlds;

pub use agents::edgeless_agents;
pub use found::Loaded;
pub use paragodel_logic::model::json::write_json;
pub use text::{Notation, text_name, write_text, write_text_in};
pub use worlds::twin_worlds;

use paragodel_logic::Logic;
use paragodel_logic::read::{Fault, Parsed, ReadError, is_blank};

/// The most bytes in a model file. A larger model is given as tables.
pub const MAX_BYTES: usize = 1 << 30;

/// Reads a model in either format, in UTF-8 or UTF-16: bare, or within a whole answer.
pub fn read(bytes: Vec<u8>) -> Result<Loaded, ReadError> {
    read_in(bytes, &Logic::default())
}

/// [`read`], where the model may leave out what `logic` settles or does not use.
pub fn read_in(bytes: Vec<u8>, logic: &Logic) -> Result<Loaded, ReadError> {
    if bytes.len() > MAX_BYTES {
        let cause = format!(
            "the model file is larger than the limit of {} MiB",
            MAX_BYTES >> 20
        );
        return Err(Fault::new(0..0, cause)
            .mend("give it as tables")
            .locate("", 0, 1));
    }
    let text = crate::encoding::text(bytes);
    load(&text, logic).map_err(|fault| fault.locate(&text, 0, 1))
}

fn load(text: &str, logic: &Logic) -> Parsed<Loaded> {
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
    let found = if is_json {
        json::read(text)?
    } else {
        text::read(text, logic).map_err(as_table)?
    };
    found.finish(text, logic)
}
