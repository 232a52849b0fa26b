//! A tree in SVG. It has no ids or style sheet, so any number can share a page.

use std::fmt::Write;

use paragodel_logic::{Budget, Stop};
use paragodel_render::svg::{FONT_SIZE, LINE, Svg};

use super::blocks::{GAP, Role, Row, SMALL, layout, measure, rows};
use super::words::{Notation, Words};
use crate::{End, Tableau, Tree};

/// The picture of a tree.
pub fn svg(tableau: &Tableau, tree: &Tree, budget: &Budget) -> Result<Svg, Stop> {
    let layout = layout(tableau, tree, budget)?;
    let words = Words {
        tableau,
        notation: Notation::Svg,
    };
    let mut body = String::new();
    for (index, (segment, top)) in tree.segments.iter().zip(&layout.tops).enumerate() {
        budget.check()?;
        let (columns, height) = measure(tableau, tree, index);
        let middle = top.x - columns.iter().sum::<f64>() / 2.0 + columns[0];
        for (at, row) in rows(words, tree, index).iter().enumerate() {
            let y = top.y + LINE * at as f64 + FONT_SIZE;
            draw_row(
                &mut body,
                row,
                [middle - GAP, middle, middle + columns[1]],
                y,
            );
        }
        if let End::Split(below) = &segment.end {
            // A short segment drops to the foot of its row first, to keep clear of its neighbours.
            let x = top.x;
            let foot = top.y + layout.row_heights[index] + 2.0;
            let mut path = format!("M{x:.1},{:.1}V{foot:.1}", top.y + height + 2.0);
            for end in below.iter().map(|&at| layout.tops[at]) {
                let _ = write!(path, "M{x:.1},{foot:.1}L{:.1},{:.1}", end.x, end.y - 2.0);
            }
            let _ = writeln!(
                body,
                r##"<path d="{path}" stroke="#222" stroke-width="0.6"/>"##
            );
        }
    }
    let title = format!("The tableau for {}", tree.support);
    Ok(Svg {
        width: layout.width,
        height: layout.height,
        title,
        body,
    })
}

fn draw_row(out: &mut String, row: &Row, xs: [f64; 3], y: f64) {
    let ink = match row.role {
        Role::Cycle => "#b0391e",
        Role::Open => "#17508f",
        Role::Line | Role::Reason | Role::Skipped => "#555",
    };
    let small = format!(r#"font-size="{}" fill="{ink}""#, FONT_SIZE * SMALL);
    let middle = if row.role == Role::Line {
        r##"fill="#111""##
    } else {
        &small
    };
    let styles = [&format!(r#"{small} text-anchor="end""#), middle, &small];
    for ((x, style), text) in xs.iter().zip(styles).zip(&row.cells) {
        if !text.is_empty() {
            let _ = writeln!(out, r#"<text x="{x:.1}" y="{y:.1}" {style}>{text}</text>"#);
        }
    }
}
