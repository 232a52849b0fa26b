//! A tree in SVG. It has no ids or style sheet, so any number can share a page.

use std::fmt::Write;

use paragodel_logic::{Budget, Stop};
use paragodel_render::svg::{FONT_SIZE, LINE, Svg};

use super::blocks::{GAP, Role, Row, SMALL};
use super::parts::{Part, parts};
use super::words::{Notation, Words};
use crate::{Tableau, Tree};

/// The picture of each part of a tree, after its heading if it has one.
pub fn svg(tableau: &Tableau, tree: &Tree, budget: &Budget) -> Result<Vec<Svg>, Stop> {
    let words = Words {
        tableau,
        notation: Notation::Svg,
    };
    let mut pictures = Vec::new();
    for part in parts(words, tree, budget)? {
        budget.check()?;
        pictures.extend(part.heading.clone().map(|heading| Svg::lines(&[heading])));
        pictures.push(draw(&part, format!("The tableau for {}", tree.support)));
    }
    Ok(pictures)
}

fn draw(part: &Part, title: String) -> Svg {
    let layout = part.layout();
    let mut body = String::new();
    for (block, top) in part.blocks.iter().zip(&layout.tops) {
        let middle = top.x - block.width() / 2.0 + block.columns[0];
        let xs = [middle - GAP, middle, middle + block.columns[1]];
        for (at, row) in block.rows.iter().enumerate() {
            draw_row(&mut body, row, xs, top.y + LINE * at as f64 + FONT_SIZE);
        }
        if let Some(parent) = block.parent {
            // A short block drops to the foot of its row first, to keep clear of its neighbours.
            let start = layout.tops[parent];
            let [bottom, foot] = [part.blocks[parent].height(), layout.row_heights[parent]]
                .map(|height| start.y + height + 2.0);
            let _ = writeln!(
                body,
                r##"<path d="M{:.1},{bottom:.1}V{foot:.1}L{:.1},{:.1}" fill="none" stroke="#222" stroke-width="0.6"/>"##,
                start.x,
                top.x,
                top.y - 2.0
            );
        }
    }
    Svg {
        width: layout.width,
        height: layout.height,
        title,
        body,
    }
}

fn draw_row(out: &mut String, row: &Row, xs: [f64; 3], y: f64) {
    let ink = match row.role {
        Role::Cycle => "#b0391e",
        Role::Open => "#17508f",
        Role::Line | Role::Remark => "#555",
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
