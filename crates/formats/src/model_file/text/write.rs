//! Writes the text block of a model.

use std::borrow::Cow;
use std::io::{self, Write};

use paragodel_logic::Logic;
use paragodel_logic::model::json::Quoted;
use paragodel_logic::model::{Edge, Model, Ranks, Valuation};

use super::notation::{NEVER_TRUE, Notation};
use super::words::{SHAFT, ends_bare_name};
use crate::read::{agent_name, variable_name};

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
    write_text_in(out, model, &Logic::default())
}

/// [`write_text`] in the notation of `logic`: true atoms and bare arrows in K, and single degrees
/// in KbiG. What that notation cannot say is written in full. The heading names the notation, so
/// the text reads back in any logic.
pub fn write_text_in<W: Write + ?Sized>(
    out: &mut W,
    model: &Model,
    logic: &Logic,
) -> io::Result<()> {
    let notation = match Notation::of(logic) {
        Notation::Classical if !is_classical(model) => Notation::Pairs,
        notation => notation,
    };
    writeln!(out, "{}", notation.heading())?;
    match notation {
        Notation::Classical => write_atoms(out, model)?,
        Notation::Pairs | Notation::Degrees => write_values(out, model, notation)?,
    }
    for world in model.world_ids() {
        let from = text_name(model.name(world));
        for edge in model.edges(world) {
            write!(out, "  {from} -> {}", text_name(model.name(edge.to)))?;
            write_details(out, model, edge, notation)?;
        }
    }
    Ok(())
}

/// Whether lists of true atoms and bare arrows say all of it.
fn is_classical(model: &Model) -> bool {
    let top = model.top();
    let is_atom = |given: &Valuation| {
        let is_two_valued = |ranks: Ranks| ranks == [top, 0] || ranks == [0, top];
        variable_name(&given.name).as_deref() == Some(&given.name)
            && given.values.iter().all(|&(_, ranks)| is_two_valued(ranks))
    };
    model.is_plain()
        && model.valuations().iter().all(is_atom)
        && model.all_edges().all(|edge| edge.weights == [top; 2])
}

/// Writes each world with its true atoms, and then the atoms that no world lists.
fn write_atoms<W: Write + ?Sized>(out: &mut W, model: &Model) -> io::Result<()> {
    let is_true = |[truth, _]: Ranks| truth == model.top();
    let mut values = model.values_by_world().into_iter().peekable();
    for world in model.world_ids() {
        let here = std::iter::from_fn(|| values.next_if(|value| value.0 == world));
        let atoms: Vec<&str> = here
            .filter_map(|(_, atom, ranks)| is_true(ranks).then_some(atom))
            .collect();
        writeln!(
            out,
            "  {}: {{{}}}",
            text_name(model.name(world)),
            atoms.join(", ")
        )?;
    }
    let never_true: Vec<&str> = (model.valuations().iter())
        .filter(|given| !given.values.iter().any(|&(_, ranks)| is_true(ranks)))
        .map(|given| &*given.name)
        .collect();
    if !never_true.is_empty() {
        writeln!(out, "  {NEVER_TRUE} {}", never_true.join(", "))?;
    }
    Ok(())
}

/// Writes each world with its values and its grid.
fn write_values<W: Write + ?Sized>(
    out: &mut W,
    model: &Model,
    notation: Notation,
) -> io::Result<()> {
    let mut values = model.values_by_world().into_iter().peekable();
    for world in model.world_ids() {
        write!(out, "  {}", text_name(model.name(world)))?;
        let mut separator = ":";
        while let Some((_, variable, ranks)) = values.next_if(|value| value.0 == world) {
            write!(out, "{separator} {} = ", text_name(variable))?;
            match ranks {
                [truth, 0] if notation == Notation::Degrees => {
                    write!(out, "{}", model.degree(truth))?
                }
                _ => write!(out, "{}", model.value(ranks))?,
            }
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
    Ok(())
}

/// Writes the rest of an edge's line, after its worlds.
fn write_details<W: Write + ?Sized>(
    out: &mut W,
    model: &Model,
    edge: Edge<'_>,
    notation: Notation,
) -> io::Result<()> {
    if agent_name(edge.agent).is_some() {
        write!(out, " [{}]", edge.agent)?;
    } else if !edge.agent.is_empty() {
        write!(out, " [{}]", Quoted(edge.agent))?;
    }
    let [plus, minus] = edge.weights.map(|rank| model.degree(rank));
    match (notation, edge.weights) {
        (Notation::Classical, _) => {}
        (Notation::Degrees, [_, 0]) => write!(out, ": {plus}")?,
        (Notation::Degrees, _) if plus == minus => write!(out, ": R = {plus}")?,
        (_, [_, 0]) => write!(out, ": R+ = {plus}")?,
        (_, [0, _]) => write!(out, ": R- = {minus}")?,
        _ => write!(out, ": R+ = {plus}, R- = {minus}")?,
    }
    if !edge.scale.is_identity() {
        write!(out, ", scale = {}", edge.scale)?;
    }
    writeln!(out)
}
