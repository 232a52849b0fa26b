//! The segments of a tree as blocks of text, for a picture.
//!
//! A block has three columns: numbers, constraints and reasons. The branches of a bushy tree stand
//! side by side, so there the long lines of a graded logic have their reasons below them.

use paragodel_logic::{Budget, Stop};
use paragodel_render::svg::{LINE, text_width};
use unicode_width::UnicodeWidthStr;

use super::words::{Notation, Words};
use crate::{End, Segment, Tree};

/// The size of small print, as a share of that of constraints.
pub(super) const SMALL: f64 = 0.8;
/// The space after a column.
pub(super) const GAP: f64 = 5.0;
/// A tree with more segments than one split makes is set narrow, to fit a page.
const MOST_WIDE_SEGMENTS: usize = 3;
/// The characters in a row of the first segment, which has the page to itself.
const WIDE_ROW: usize = 64;
/// The characters in a row of any other segment. Two such fit side by side.
const NARROW_ROW: usize = 36;
/// The characters that a row of a cycle may take, however short the lines above it are.
const SHORTEST_CYCLE_ROW: usize = 20;
/// A segment with more rows than this is cut into several blocks, so that each fits a page.
const MOST_ROWS: usize = 36;

/// What a row of a block is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Line,
    Cycle,
    Open,
    Remark,
}

#[derive(Clone)]
pub(super) struct Row {
    pub role: Role,
    /// The first and last are in small print, and so is the middle one unless this is a line.
    pub cells: [String; 3],
}

#[derive(Clone, Default)]
pub(super) struct Block {
    /// The block above it.
    pub parent: Option<usize>,
    pub rows: Vec<Row>,
    /// The width of each column.
    pub columns: [f64; 3],
    /// How many lines start in it.
    pub lines: usize,
    /// The number of the last line that starts in it or above it.
    pub last_line: usize,
}

impl Block {
    /// A block of these rows, which is measured by the same rows in `plain` text.
    fn new(rows: &[Row], plain: &[Row]) -> Block {
        let widest = |column: usize| {
            let is_large = |row: &Row| (column, row.role) == (1, Role::Line);
            let size = |row: &Row| if is_large(row) { 1.0 } else { SMALL };
            let widths = plain
                .iter()
                .map(|row| text_width(&row.cells[column]) * size(row));
            widths.fold(0.0, f64::max)
        };
        let starts_line = |row: &&Row| row.role == Role::Line && !row.cells[0].is_empty();
        Block {
            rows: rows.to_vec(),
            columns: [widest(0) + GAP, widest(1) + GAP, widest(2)],
            lines: rows.iter().filter(starts_line).count(),
            ..Block::default()
        }
    }

    /// A block with only this remark.
    pub fn remark(words: Words, text: &str) -> Block {
        let [set, plain] =
            [words.text(text), text.into()].map(|text| [row(Role::Remark, "", &text)]);
        Block::new(&set, &plain)
    }

    pub fn width(&self) -> f64 {
        self.columns.iter().sum()
    }

    pub fn height(&self) -> f64 {
        LINE * self.rows.len() as f64
    }
}

/// The blocks of a tree. Each comes just before those below it.
pub(super) fn blocks(words: Words, tree: &Tree, budget: &Budget) -> Result<Vec<Block>, Stop> {
    let mut blocks: Vec<Block> = Vec::new();
    // The last block of each segment.
    let mut ends: Vec<usize> = Vec::new();
    for segment in &tree.segments {
        let is_bushy = tree.segments.len() > MOST_WIDE_SEGMENTS;
        let reasons_below = is_bushy && segment.parent.is_some() && !words.is_signed();
        let [set, plain] = [words.notation, Notation::Plain]
            .map(|notation| rows(Words { notation, ..words }, segment, reasons_below, budget));
        let (set, plain) = (set?, plain?);
        let mut parent = segment.parent.map(|at| ends[at]);
        let mut last_line = segment.lines[0].number - 1;
        // Blocks of about equal height leave no stray row at the end.
        let height = set.len().div_ceil(set.len().div_ceil(MOST_ROWS));
        for (set, plain) in set.chunks(height).zip(plain.chunks(height)) {
            let block = Block::new(set, plain);
            last_line += block.lines;
            blocks.push(Block {
                parent,
                last_line,
                ..block
            });
            parent = Some(blocks.len() - 1);
        }
        ends.push(blocks.len() - 1);
    }
    Ok(blocks)
}

fn row(role: Role, mark: &str, middle: &str) -> Row {
    Row {
        role,
        cells: [mark, middle, ""].map(String::from),
    }
}

fn rows(
    words: Words,
    segment: &Segment,
    reasons_below: bool,
    budget: &Budget,
) -> Result<Vec<Row>, Stop> {
    let width = if segment.parent.is_some() {
        NARROW_ROW
    } else {
        WIDE_ROW
    };
    let mut rows = Vec::new();
    let steps = segment
        .lines
        .chunk_by(|a, b| (a.rule, &a.premises) == (b.rule, &b.premises));
    for step in steps {
        let reason = words.reason(&step[0]);
        for line in step {
            budget.check()?;
            let first = rows.len();
            let texts = words.constraint_in_rows(line.constraint, width);
            rows.extend(texts.iter().map(|text| row(Role::Line, "", text)));
            rows[first].cells[0] = format!("{}.", line.number);
            if !reasons_below {
                rows[first].cells[2].clone_from(&reason);
            }
        }
        if reasons_below {
            rows.push(row(Role::Remark, "", &reason));
        }
    }
    let cross = words.either("×", r"\times");
    match &segment.end {
        End::Split(_) => {}
        End::Closed(cycle) if words.is_signed() => {
            rows.push(row(Role::Cycle, &cross, &words.sources(cycle)));
        }
        End::Closed(cycle) => {
            let plain = Words {
                notation: Notation::Plain,
                ..words
            };
            let widths = segment
                .lines
                .iter()
                .map(|line| plain.constraint(line.constraint).width());
            let least = if reasons_below {
                SHORTEST_CYCLE_ROW
            } else {
                NARROW_ROW
            };
            let widest = widths.fold(least, usize::max).min(width);
            rows.push(row(
                Role::Cycle,
                &cross,
                &(words.text("cycle") + &words.sources(cycle)),
            ));
            // A cycle is in small print, so more of it fits under the lines.
            let chain = words.cycle(cycle, (widest as f64 / SMALL) as usize);
            rows.extend(chain.iter().map(|text| row(Role::Cycle, "", text)));
        }
        End::Open => {
            let mark = words.either("○", r"\circ");
            rows.push(row(Role::Open, &mark, &words.text("open and complete")));
        }
        End::Skipped => {
            let mark = words.either("…", r"\dots");
            rows.push(row(Role::Remark, &mark, &words.text("not needed")));
        }
    }
    Ok(rows)
}
