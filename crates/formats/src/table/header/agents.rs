//! Finds the column that `--agents` names.

use paragodel_logic::read::excerpt;

use super::sample::Row;
use crate::read::Warning;
use crate::table::layout::Layout;
use crate::table::{Kind, TableError};

/// A heading that no rule takes for the ends, the weights or the direction of an edge.
const NEUTRAL: &str = "agent";

/// The column of agents, as its header has it.
pub(super) struct Claimed {
    pub place: usize,
    /// The number of the header's row, and how many cells that has.
    row: usize,
    width: usize,
}

/// Finds the column with this heading, and heads it so that it is taken for nothing else. The
/// header is `rows[likeliest]` or a row above or just below that.
pub(super) fn claim(
    rows: &mut [Row],
    likeliest: usize,
    heading: &str,
) -> Result<Claimed, TableError> {
    let quoted = excerpt(heading);
    let candidates = (0..=likeliest)
        .rev()
        .chain(likeliest + 1..rows.len().min(2));
    for at in candidates {
        let header = &mut rows[at];
        match places(header, heading.trim())[..] {
            [] => {}
            [place] => {
                header.cells[place] = NEUTRAL.into();
                return Ok(Claimed {
                    place,
                    row: header.number,
                    width: header.cells.len(),
                });
            }
            _ => {
                let cause = format!("the column `{quoted}` occurs twice; keep one");
                return Err(Kind::Edges.at_row(header.number, cause));
            }
        }
    }
    let header = &rows[likeliest];
    let cause = format!("no column is headed `{quoted}`, as `--agents` says");
    let headings = header.cells.iter().map(String::as_str);
    let listing = Warning::listing(&format!("{cause}; this row has"), headings);
    Err(Kind::Edges.at_row(header.number, listing.map_or(cause, |all| all.to_string())))
}

/// The places of the cells that are `heading`, or failing that, that are so in another case.
fn places(header: &Row, heading: &str) -> Vec<usize> {
    let all = 0..header.cells.len();
    let exact: Vec<usize> = all
        .clone()
        .filter(|&at| header.cell(at) == heading)
        .collect();
    if !exact.is_empty() {
        return exact;
    }
    let lower = heading.to_lowercase();
    all.filter(|&at| header.cell(at).to_lowercase() == lower)
        .collect()
}

impl Claimed {
    /// Its place in the rows of data, which may start with a name that has no heading.
    pub fn place_in(&self, layout: &Layout) -> Result<usize, TableError> {
        let place = self.place + layout.headed.len().saturating_sub(self.width);
        let cause = if self.row > layout.skipped {
            "`--agents` takes a heading, and this row is no header"
        } else if layout.columns.iter().any(|column| column.place == place) {
            "the column that `--agents` names holds the ends or the weights of the edges"
        } else {
            return Ok(place);
        };
        Err(layout.kind.at_row(self.row, cause))
    }
}
