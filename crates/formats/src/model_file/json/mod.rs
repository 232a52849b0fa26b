//! Finds the model in a file of JSON, which may be a whole answer or several.

mod object;
mod source;

use paragodel_logic::read::{Fault, Parsed};
use serde_json::value::RawValue;

use super::found::{Found, WHICH_ANSWERS, second_model};
use crate::read::Warning;
use object::Reader;
use source::Source;

/// Reads a bare model, or the one model among a file's answers.
pub(super) fn read(text: &str) -> Parsed<Found> {
    let source = Source { text };
    let mut chosen = None;
    for document in serde_json::Deserializer::from_str(text).into_iter::<&RawValue>() {
        let document = document.map_err(|error| syntax(text, &error))?;
        let ([worlds, model, world, comparisons], _) =
            source.fields(document, ["worlds", "model", "world", "comparisons"])?;
        if let Some(count) = worlds.filter(|_| comparisons.is_some())
            && !count.get().starts_with('[')
        {
            let cause =
                "this is an answer of `correspond`, and not a model: its `worlds` is a bound";
            return Err(source.fault(count, cause).mend(
                "each of its `comparisons` that differs has a model in `example`; take one out, as with `jq '.comparisons[0].example'`",
            ));
        }
        let model = model.or(worlds.and(Some(document)));
        if model.is_some() && chosen.is_some() {
            return Err(second_model(source.span(document)));
        }
        chosen = chosen.or(model.map(|model| (model, world)));
    }
    let cause = "the JSON holds no model: it has neither `worlds` nor `model`";
    let (model, world) = chosen.ok_or_else(|| Fault::new(0..0, cause).mend(WHICH_ANSWERS))?;
    let mut reader = Reader::new(source);
    reader.model(model)?;
    let world = world.map(|world| reader.listed_world(world)).transpose()?;
    let ignored = Warning::listing(
        "these fields of the model are not known, and were ignored",
        reader.ignored.iter().map(|name| &**name),
    );
    Ok(Found {
        draft: reader.draft,
        world,
        warnings: ignored.into_iter().collect(),
        lists_atoms: false,
    })
}

/// The fault for text that is not JSON, at the place where it stops being so.
fn syntax(text: &str, error: &serde_json::Error) -> Fault {
    let line: usize = text
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1))
        .map(str::len)
        .sum();
    let at = text.floor_char_boundary(line + error.column().saturating_sub(1));
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    let fault = Fault::new(at..at, format!("this is not JSON: {cause}"));
    fault.mend(match error.is_eof() {
        true => "is the file cut short?",
        false => r#"JSON has no comments and no trailing commas, and quotes names and fractions, as in "3/5""#,
    })
}
