//! Writes the text block of a model.

use std::borrow::Cow;
use std::io::{self, Write};

use paragodel_logic::model::Model;
use paragodel_logic::model::json::Quoted;

use super::text::{SHAFT, ends_bare_name};

/// A name as the text block has it: in quotes if it would not read back without.
pub fn text_name(name: &str) -> Cow<'_, str> {
    let odd = |c: char| ends_bare_name(c) || c == char::REPLACEMENT_CHARACTER;
    let bare = !name.is_empty()
        && !name.contains(odd)
        && !name.contains(SHAFT)
        && !name.starts_with(['{', '[']);
    if bare {
        name.into()
    } else {
        Quoted(name).to_string().into()
    }
}

/// Writes the line `Model:` and the block below it, with a last line end. `out` should be buffered.
pub fn write_text<W: Write + ?Sized>(out: &mut W, model: &Model) -> io::Result<()> {
    let mut values = model.values_by_world().into_iter().peekable();
    out.write_all(b"Model:\n")?;
    for world in model.world_ids() {
        write!(out, "  {}", text_name(model.name(world)))?;
        let mut separator = ":";
        while let Some((_, variable, ranks)) = values.next_if(|value| value.0 == world) {
            write!(
                out,
                "{separator} {} = {}",
                text_name(variable),
                model.value(ranks)
            )?;
            separator = ",";
        }
        if let Some(grid) = model.grid(world) {
            let degrees: Vec<_> = grid
                .iter()
                .map(|&rank| model.degree(rank).to_string())
                .collect();
            write!(out, "{separator} grid = {{{}}}", degrees.join(", "))?;
        }
        out.write_all(b"\n")?;
    }
    for world in model.world_ids() {
        let from = text_name(model.name(world));
        for edge in model.edges(world) {
            write!(out, "  {from} -> {}: ", text_name(model.name(edge.to)))?;
            let [plus, minus] = edge.weights.map(|rank| model.degree(rank));
            match edge.weights {
                [_, 0] => writeln!(out, "R+ = {plus}")?,
                [0, _] => writeln!(out, "R- = {minus}")?,
                _ => writeln!(out, "R+ = {plus}, R- = {minus}")?,
            }
        }
    }
    Ok(())
}
