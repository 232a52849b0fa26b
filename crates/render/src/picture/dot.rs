//! A model in the DOT language, for Graphviz to lay out. Names appear only inside labels.

use std::fmt::Write;

use paragodel_logic::model::WorldId;
use paragodel_logic::{Budget, Model, Stop};

use super::labels::{self, Fact, Stroke, join};
use crate::escape;

/// A quoted string is closed once it has this many bytes, and one more chunk may follow before
/// that is seen. Together they stay under Graphviz's limit, though escaping multiplies the chunk.
const QUOTED_BYTES: usize = 4000;
const CHUNK_BYTES: usize = 1000;

/// A `digraph` under a caption, with a heavier frame around the world `marked`. Without a model
/// it is the caption alone.
pub fn dot(
    model: Option<&Model>,
    marked: Option<WorldId>,
    caption: &[String],
    budget: &Budget,
) -> Result<String, Stop> {
    let mut out = String::from("digraph model {\n");
    if !caption.is_empty() {
        let _ = writeln!(
            out,
            "  label={}; labelloc=t;",
            quoted(caption.iter().cloned())
        );
    }
    out.push_str("  node [shape=box, style=\"rounded,filled\", fillcolor=\"#f7f7f4\"];\n");
    if let Some(model) = model {
        draw(&mut out, model, marked, budget)?;
    }
    Ok(out + "}\n")
}

fn draw(
    out: &mut String,
    model: &Model,
    marked: Option<WorldId>,
    budget: &Budget,
) -> Result<(), Stop> {
    let text = |label: &labels::Label| quoted(label.iter().map(|line| join(line, Fact::plain)));
    for (world, label) in model.world_ids().zip(labels::worlds(model, budget)?) {
        budget.check()?;
        let frame = if marked == Some(world) {
            ", penwidth=2"
        } else {
            ""
        };
        let _ = writeln!(out, "  n{} [label={}{frame}];", world.0, text(&label));
    }
    let edges = model
        .world_ids()
        .flat_map(|w| model.edges(w).map(move |edge| (w, edge)));
    for (step, (from, edge)) in edges.enumerate() {
        budget.check_at(step)?;
        let Some(stroke) = Stroke::of(&edge) else {
            continue;
        };
        let ink = stroke.colour();
        let style = match stroke {
            Stroke::Plus => format!("color=\"{ink}\""),
            Stroke::Minus => format!("color=\"{ink}\", style=dashed, arrowhead=empty"),
            Stroke::Both => format!("color=\"{ink}:invis:{ink}\""),
        };
        let from = from.0;
        let to = edge.to.0;
        let label = text(&labels::edge(model, &edge));
        let _ = writeln!(
            out,
            "  n{from} -> n{to} [label={label}, fontcolor=\"{ink}\", {style}];"
        );
    }
    Ok(())
}

/// Graphviz refuses a quoted string of over 16,384 bytes, but joins shorter ones at `+`.
fn quoted(lines: impl Iterator<Item = String>) -> String {
    let mut out = String::from('"');
    let mut piece_start = 0;
    for (row, line) in lines.enumerate() {
        out.push_str(if row == 0 { " " } else { r"\n " });
        let mut rest = line.as_str();
        while !rest.is_empty() {
            if out.len() - piece_start > QUOTED_BYTES {
                out.push_str("\" + \"");
                piece_start = out.len();
            }
            let (piece, after) = rest.split_at(rest.floor_char_boundary(CHUNK_BYTES));
            out.push_str(&escape::dot(piece));
            rest = after;
        }
        out.push(' ');
    }
    out + "\""
}
