//! A model in the DOT language, for Graphviz to lay out. Names appear only inside labels.

use std::fmt::Write;

use paragodel_logic::{Budget, Stop};

use super::Figure;
use super::labels::{Fact, Label, Sign, join};
use crate::escape;

/// A quoted string is closed once it has this many bytes, and one more chunk may follow before
/// that is seen. Together they stay under Graphviz's limit, though escaping multiplies the chunk.
const QUOTED_BYTES: usize = 4000;
const CHUNK_BYTES: usize = 1000;

/// A `digraph` under a caption. Without a figure it is the caption alone.
pub fn dot(figure: Option<&Figure>, caption: &[String], budget: &Budget) -> Result<String, Stop> {
    let mut out = String::from("digraph model {\n");
    if !caption.is_empty() {
        let _ = writeln!(
            out,
            "  label={}; labelloc=t;",
            quoted(caption.iter().cloned())
        );
    }
    out.push_str("  node [shape=box, style=\"rounded,filled\", fillcolor=\"#f7f7f4\"];\n");
    if let Some(figure) = figure {
        draw(&mut out, figure, budget)?;
    }
    Ok(out + "}\n")
}

fn draw(out: &mut String, figure: &Figure, budget: &Budget) -> Result<(), Stop> {
    let text = |label: &Label| quoted(label.iter().map(|line| join(line, Fact::plain)));
    for (world, label) in figure.model.world_ids().zip(&figure.worlds) {
        budget.check()?;
        let frame = if figure.marked == Some(world) {
            ", penwidth=2"
        } else {
            ""
        };
        let _ = writeln!(out, "  n{} [label={}{frame}];", world.0, text(label));
    }
    for (step, arrow) in figure.arrows.iter().enumerate() {
        budget.check_at(step)?;
        let ink = arrow.colour();
        let style = match arrow.sign {
            Some(Sign::Plus) | None => format!("color=\"{ink}\""),
            Some(Sign::Minus) => {
                format!("color=\"{ink}\", style=dashed, arrowhead=empty, arrowtail=empty")
            }
            Some(Sign::Both) => format!("color=\"{ink}:invis:{ink}\""),
        };
        let heads = if arrow.is_mutual { ", dir=both" } else { "" };
        let [from, to] = arrow.ends;
        let label = text(&arrow.label);
        let _ = writeln!(
            out,
            "  n{from} -> n{to} [label={label}, fontcolor=\"{ink}\", {style}{heads}];"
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
