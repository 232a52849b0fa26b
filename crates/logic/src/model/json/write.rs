//! Writes a model as JSON.

use std::io::{self, Write};

use crate::model::Model;

/// Writes the model as one JSON object on one line, with no line end. `out` should be buffered.
pub fn write_json<W: Write + ?Sized>(out: &mut W, model: &Model) -> io::Result<()> {
    let comma = |at: usize| if at == 0 { "" } else { ", " };
    let mut values = model.placed_values().into_iter().peekable();
    // Values are most of a model, and formatting each afresh would take most of the time.
    let variables = model.valuations().iter();
    let variables: Vec<String> = variables
        .map(|given| Quoted(&given.name).to_string())
        .collect();
    let mut degrees = vec![None; model.top() as usize + 1];
    let mut text = String::new();
    out.write_all(br#"{"worlds": ["#)?;
    for world in model.world_ids() {
        let name = Quoted(model.name(world));
        write!(
            out,
            r#"{}{{"name": {name}, "values": {{"#,
            comma(world.index())
        )?;
        let here = std::iter::from_fn(|| values.next_if(|value| value.0 == world));
        text.clear();
        for (at, (_, variable, ranks)) in here.enumerate() {
            text.push_str(comma(at));
            text.push_str(&variables[variable as usize]);
            for (before, rank) in [": [\"", "\", \""].into_iter().zip(ranks) {
                let degree: &mut Option<Box<str>> = &mut degrees[rank as usize];
                text.push_str(before);
                text.push_str(degree.get_or_insert_with(|| model.degree(rank).to_string().into()));
            }
            text.push_str("\"]");
        }
        out.write_all(text.as_bytes())?;
        out.write_all(b"}")?;
        if let Some(grid) = model.grid(world) {
            out.write_all(br#", "grid": ["#)?;
            for (at, &rank) in grid.iter().enumerate() {
                write!(out, r#"{}"{}""#, comma(at), model.degree(rank))?;
            }
            out.write_all(b"]")?;
        }
        out.write_all(b"}")?;
    }
    out.write_all(br#"], "edges": ["#)?;
    let edges = model
        .world_ids()
        .flat_map(|from| model.edges(from).map(move |edge| (from, edge)));
    for (at, (from, edge)) in edges.enumerate() {
        let [from, to] = [from, edge.to].map(|world| Quoted(model.name(world)));
        let [plus, minus] = edge.weights.map(|rank| model.degree(rank));
        write!(out, r#"{}{{"from": {from}, "to": {to}, "#, comma(at))?;
        if !edge.agent.is_empty() {
            write!(out, r#""agent": {}, "#, Quoted(edge.agent))?;
        }
        write!(out, r#""plus": "{plus}", "minus": "{minus}""#)?;
        if !edge.scale.is_identity() {
            out.write_all(br#", "scale": ["#)?;
            for (at, [degree, image]) in edge.scale.points().iter().enumerate() {
                write!(out, r#"{}["{degree}", "{image}"]"#, comma(at))?;
            }
            out.write_all(b"]")?;
        }
        out.write_all(b"}")?;
    }
    out.write_all(b"]}")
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
