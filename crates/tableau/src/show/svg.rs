//! A tree in SVG. Each segment is a block of three columns: numbers, constraints and reasons.

use std::fmt::Write;

use paragodel_logic::{Budget, Stop};
use paragodel_render::svg::{FONT_SIZE, LINE, Svg, text_width};
use paragodel_render::tree::{Layout, Shape, tidy};

use super::words::{Notation, Words, sources};
use crate::{End, Segment, Tableau, Tree};

/// The size of numbers and reasons, as a share of that of constraints.
const SMALL: f64 = 0.8;
const GAP: f64 = 5.0;

/// The cells of a segment: a row for each line, then those of its end.
pub(super) fn rows(words: Words, segment: &Segment) -> Vec<[String; 3]> {
    let mut rows = Vec::new();
    for line in &segment.lines {
        let number = format!("{}.", line.number);
        rows.push([number, words.constraint(line.constraint), words.reason(line)]);
    }
    let (mark, remark) = match &segment.end {
        End::Split(_) => return rows,
        End::Closed(cycle) => {
            let (mut mark, mut why) = (words.either("×", r"\times"), sources(cycle));
            for row in words.cycle(cycle, words.cycle_width(segment)) {
                rows.push([std::mem::take(&mut mark), row, std::mem::take(&mut why)]);
            }
            return rows;
        }
        End::Open => (words.either("○", r"\circ"), "open and complete"),
        End::Skipped => (words.either("⋮", r"\vdots"), "not needed"),
    };
    rows.push([mark, words.either(remark, &format!(r"\text{{{remark}}}")), String::new()]);
    rows
}

/// The width of each column of a segment, and its height.
fn measure(tableau: &Tableau, segment: &Segment) -> ([f64; 3], f64) {
    let rows = rows(Words { tableau, notation: Notation::Plain }, segment);
    let widest =
        |column: usize| rows.iter().map(|row| text_width(&row[column])).fold(0.0, f64::max);
    ([widest(0) * SMALL + GAP, widest(1) + GAP, widest(2) * SMALL], LINE * rows.len() as f64)
}

pub(super) fn layout(tableau: &Tableau, tree: &Tree, budget: &Budget) -> Result<Layout, Stop> {
    let shape = |segment: &Segment| {
        let (columns, height) = measure(tableau, segment);
        budget.check().map(|()| Shape {
            parent: segment.parent,
            width: columns.iter().sum(),
            height,
        })
    };
    let shapes: Vec<Shape> = tree.segments.iter().map(shape).collect::<Result<_, _>>()?;
    Ok(tidy(&shapes, 18.0, 20.0))
}

/// The picture of a tree.
pub fn svg(tableau: &Tableau, tree: &Tree, budget: &Budget) -> Result<Svg, Stop> {
    let layout = layout(tableau, tree, budget)?;
    let (words, small) = (Words { tableau, notation: Notation::Svg }, FONT_SIZE * SMALL);
    let mut body = String::new();
    for (index, (segment, top)) in tree.segments.iter().zip(&layout.tops).enumerate() {
        budget.check()?;
        let (columns, height) = measure(tableau, segment);
        let left = top.x - columns.iter().sum::<f64>() / 2.0;
        let xs = [left + columns[0] - GAP, left + columns[0], left + columns[0] + columns[1]];
        for (row, [mark, middle, reason]) in rows(words, segment).into_iter().enumerate() {
            let (ink, aside) = match &segment.end {
                _ if row < segment.lines.len() => ("#111", "#555"),
                End::Closed(_) => ("#b0391e", "#b0391e"),
                End::Open => ("#17508f", "#17508f"),
                End::Split(_) | End::Skipped => ("#555", "#555"),
            };
            let y = top.y + LINE * row as f64 + FONT_SIZE;
            let note = format!(r#"font-size="{small}" fill="{aside}""#);
            let styles = [format!(r#"{note} text-anchor="end""#), format!(r#"fill="{ink}""#), note];
            for ((x, style), text) in xs.iter().zip(styles).zip([mark, middle, reason]) {
                if !text.is_empty() {
                    let _ = writeln!(body, r#"<text x="{x:.1}" y="{y:.1}" {style}>{text}</text>"#);
                }
            }
        }
        if let End::Split(below) = &segment.end {
            // A short segment drops to the foot of its row first, to keep clear of its neighbours.
            let (x, foot) = (top.x, top.y + layout.row_heights[index] + 2.0);
            let mut path = format!("M{x:.1},{:.1}V{foot:.1}", top.y + height + 2.0);
            for end in below.iter().map(|&at| layout.tops[at]) {
                let _ = write!(path, "M{x:.1},{foot:.1}L{:.1},{:.1}", end.x, end.y - 2.0);
            }
            let _ = writeln!(body, r##"<path d="{path}" stroke="#222" stroke-width="0.6"/>"##);
        }
    }
    let title = format!("The tableau for {}", tree.support);
    Ok(Svg { width: layout.width, height: layout.height, title, body })
}
