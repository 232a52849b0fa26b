//! The segments of a tree as blocks of text, for a picture.
//!
//! A block has three columns: numbers, constraints and reasons. The branches of a bushy tree stand
//! side by side, so there each reason goes below its lines, and the tree is about half as wide.

use paragodel_logic::{Budget, Stop};
use paragodel_render::svg::{LINE, text_width};
use paragodel_render::tree::{Layout, Shape, tidy};
use unicode_width::UnicodeWidthStr;

use super::words::{Notation, Words};
use crate::{End, Tableau, Tree};

/// The size of small print, as a share of that of constraints.
pub(super) const SMALL: f64 = 0.8;
/// The space after a column.
pub(super) const GAP: f64 = 5.0;
/// The space between branches side by side, wider than [`GAP`] so that their columns read apart.
const ACROSS: f64 = 14.0;
/// The space under a split, which leaves room for its slanted edges.
const DOWN: f64 = 20.0;
/// A tree with more segments than one split makes is set narrow, to fit a page.
const MOST_WIDE_SEGMENTS: usize = 3;
/// The characters that a row of a cycle may take in a wide segment, however short its lines are.
const WIDE_CYCLE: usize = 32;

/// What a row of a block is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Line,
    Reason,
    Cycle,
    Open,
    Skipped,
}

pub(super) struct Row {
    pub role: Role,
    /// The first and last are in small print, and so is the middle one unless this is a line.
    pub cells: [String; 3],
}

pub(super) fn rows(words: Words, tree: &Tree, index: usize) -> Vec<Row> {
    let segment = &tree.segments[index];
    let narrow = index > 0 && tree.segments.len() > MOST_WIDE_SEGMENTS;
    let mut rows = Vec::new();
    let mut push = |role, mark: &str, middle: &str, last: &str| {
        rows.push(Row {
            role,
            cells: [mark, middle, last].map(String::from),
        });
    };
    for together in segment
        .lines
        .chunk_by(|a, b| (a.rule, &a.premises) == (b.rule, &b.premises))
    {
        let reason = words.reason(&together[0]);
        for line in together {
            let number = format!("{}.", line.number);
            let constraint = words.constraint(line.constraint);
            push(
                Role::Line,
                &number,
                &constraint,
                if narrow { "" } else { &reason },
            );
        }
        if narrow {
            push(Role::Reason, "", &reason, "");
        }
    }
    let remark = |text: &str| words.either(text, &format!(r"\text{{{text}}}"));
    match &segment.end {
        End::Split(_) => {}
        End::Closed(cycle) => {
            let plain = Words {
                notation: Notation::Plain,
                ..words
            };
            let widths = segment
                .lines
                .iter()
                .map(|line| plain.constraint(line.constraint).width());
            let heading = remark("cycle") + &words.sources(cycle);
            push(Role::Cycle, &words.either("×", r"\times"), &heading, "");
            let least = if narrow { 0 } else { WIDE_CYCLE };
            let widest = widths.fold(least, usize::max);
            // A cycle is in small print, so more of it fits under the lines.
            for row in words.cycle(cycle, (widest as f64 / SMALL) as usize) {
                push(Role::Cycle, "", &row, "");
            }
        }
        End::Open => push(
            Role::Open,
            &words.either("○", r"\circ"),
            &remark("open and complete"),
            "",
        ),
        End::Skipped => push(
            Role::Skipped,
            &words.either("…", r"\dots"),
            &remark("not needed"),
            "",
        ),
    }
    rows
}

/// The width of each column of a block, and its height.
pub(super) fn measure(tableau: &Tableau, tree: &Tree, index: usize) -> ([f64; 3], f64) {
    let rows = rows(
        Words {
            tableau,
            notation: Notation::Plain,
        },
        tree,
        index,
    );
    let widest = |column: usize| {
        let size = |row: &Row| {
            if (column, row.role) == (1, Role::Line) {
                1.0
            } else {
                SMALL
            }
        };
        rows.iter()
            .map(|row| text_width(&row.cells[column]) * size(row))
            .fold(0.0, f64::max)
    };
    (
        [widest(0) + GAP, widest(1) + GAP, widest(2)],
        LINE * rows.len() as f64,
    )
}

pub(super) fn layout(tableau: &Tableau, tree: &Tree, budget: &Budget) -> Result<Layout, Stop> {
    let mut shapes = Vec::new();
    for (index, segment) in tree.segments.iter().enumerate() {
        budget.check()?;
        let (columns, height) = measure(tableau, tree, index);
        shapes.push(Shape {
            parent: segment.parent,
            width: columns.iter().sum(),
            height,
        });
    }
    Ok(tidy(&shapes, ACROSS, DOWN))
}
