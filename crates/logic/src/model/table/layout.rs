//! Finds a table's delimiter, its header and the place of each column, from its first rows.
//!
//! Rows above the header are a title, unless they could be data: no data is dropped unsaid.

use super::cells::Cells;
use super::{Kind, TableError};
use crate::degree::Number;
use crate::model::Warning;

/// How far down the header is looked for.
const FIRST_ROWS: usize = 200;
/// The comma comes last, as it is also a decimal mark.
const DELIMITERS: [u8; 3] = [b'\t', b';', b','];

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub kind: Kind,
    pub delimiter: u8,
    /// How many rows come before the data.
    pub skipped: usize,
    /// The place in a row of each of the kind's columns.
    pub places: Vec<usize>,
    /// How many cells a row may have.
    pub width: usize,
}

/// The column that a header's cell names.
pub(super) fn column(cell: &str) -> Option<&'static str> {
    Some(match cell.to_lowercase().as_str() {
        "from" | "source" | "rater" => "from",
        "to" | "target" | "rated" | "ratee" => "to",
        "plus" | "r+" | "r⁺" => "plus",
        "minus" | "r-" | "r⁻" => "minus",
        "rating" => "rating",
        "world" => "world",
        "variable" => "variable",
        "truth" => "truth",
        "falsity" => "falsity",
        _ => return None,
    })
}

/// One of the first rows, as one delimiter splits it.
struct Row {
    number: usize,
    delimiter: u8,
    cells: Vec<String>,
}

impl Row {
    /// The place of the cell with this column's own name, or else with another name for it.
    fn place(&self, name: &str) -> Option<usize> {
        let exact = self.cells.iter().position(|cell| cell.eq_ignore_ascii_case(name));
        exact.or_else(|| self.cells.iter().position(|cell| column(cell) == Some(name)))
    }

    fn has_number(&self, place: usize) -> bool {
        self.cells.get(place).is_some_and(|cell| Number::read(&cell.replace(',', ".")).is_ok())
    }
}

impl Layout {
    pub fn of(
        sample: &str,
        kind: &Kind,
        warnings: &mut Vec<Warning>,
    ) -> Result<Layout, TableError> {
        let mut rows = Vec::new();
        for delimiter in DELIMITERS {
            let mut cells = Cells::new(sample, delimiter);
            for number in 1..=FIRST_ROWS {
                if cells.advance() && cells.texts().any(|cell| !cell.is_empty()) {
                    rows.push(Row {
                        number,
                        delimiter,
                        cells: cells.texts().map(String::from).collect(),
                    });
                }
            }
        }
        rows.sort_by_key(|row| row.number);
        let columns = kind.columns();
        let named = |row: &Row| columns.iter().filter(|name| row.place(name).is_some()).count();
        let Some(header) = rows.iter().rev().max_by_key(|row| named(row)) else {
            return Err(TableError::Bad(format!("the {} is empty", kind.noun())));
        };
        let is_ratings = matches!(kind, Kind::Ratings(_));
        if named(header) == columns.len() {
            return Layout::under(header, &rows, kind);
        } else if is_ratings && header.place("plus").or(header.place("minus")).is_some() {
            return Err(kind.at_row(
                header.number,
                "these columns are degrees and not ratings; drop `--signed`",
            ));
        }
        let in_order =
            |(at, name): (usize, &&str)| header.place(name).is_none_or(|place| place == at);
        if is_ratings && (columns.iter().enumerate().all(in_order) || header.has_number(2)) {
            return Layout::headless(&rows, kind, warnings);
        }
        let missing: Vec<_> =
            columns.iter().copied().filter(|name| header.place(name).is_none()).collect();
        let hint = if matches!(kind, Kind::Edges) {
            ", or give `--signed MAX` if the rows are `from,to,rating`"
        } else {
            ""
        };
        let lack = match named(header) {
            0 => "there is no header".into(),
            _ => format!("the column `{}` is missing", missing.join("` and the column `")),
        };
        let mend = format!(
            "name the columns `{}`, separated by `,`, `;` or tabs{hint}",
            columns.join(",")
        );
        Err(kind.at_row(header.number, format!("{lack}; {mend}")))
    }

    fn under(header: &Row, rows: &[Row], kind: &Kind) -> Result<Layout, TableError> {
        let places: Vec<usize> =
            kind.columns().iter().filter_map(|name| header.place(name)).collect();
        for name in places.iter().map(|&place| &header.cells[place]) {
            if header.cells.iter().filter(|cell| cell.eq_ignore_ascii_case(name)).count() > 1 {
                return Err(kind
                    .at_row(header.number, format!("the column `{name}` occurs twice; keep one")));
            }
        }
        let mut above = rows
            .iter()
            .filter(|row| row.delimiter == header.delimiter && row.number < header.number);
        if let Some(row) = above.find(|row| places[2..].iter().all(|&place| row.has_number(place)))
        {
            let cause = format!(
                "this looks like data, but the header is below it, in row {}",
                header.number
            );
            return Err(kind.at_row(row.number, cause));
        }
        let width = if matches!(kind, Kind::Ratings(_)) { usize::MAX } else { header.cells.len() };
        Ok(Layout {
            kind: kind.clone(),
            delimiter: header.delimiter,
            skipped: header.number,
            places,
            width,
        })
    }

    /// Ratings in the order `from,to,rating`, from the first row that looks like one.
    fn headless(
        rows: &[Row],
        kind: &Kind,
        warnings: &mut Vec<Warning>,
    ) -> Result<Layout, TableError> {
        let Some(rated) = rows.iter().find(|row| row.has_number(2)) else {
            let cause = "expected `from,to,rating`, separated by `,`, `;` or tabs, with a number as the rating";
            return Err(kind.at_row(rows[0].number, cause));
        };
        let rows = || rows.iter().filter(|row| row.delimiter == rated.delimiter);
        // A first row of data with a bad rating must be refused, and not taken for a header.
        let recurs = |name: &String| {
            !name.is_empty() && rows().any(|row| row.has_number(2) && row.cells[..2].contains(name))
        };
        let is_data = |row: &&Row| match &row.cells[..] {
            [from, to, _, ..] if !to.is_empty() => {
                recurs(from) || recurs(to) || (0..row.cells.len()).any(|at| row.has_number(at))
            }
            _ => row.has_number(2) || row.has_number(0) && row.has_number(1),
        };
        let first = rows().find(is_data).map_or(rated.number, |row| row.number);
        let doubtful = rows().filter(|row| {
            row.number < first
                && row.cells.get(1).is_some_and(|cell| !cell.is_empty())
                && row.place("from").is_none()
        });
        let doubtful: Vec<String> = doubtful.map(|row| row.cells.join(",")).collect();
        let doubt = "the columns of the edge table were taken as `from,to,rating`, and this as its title or header";
        warnings.extend(Warning::listing(doubt, doubtful.iter().map(String::as_str)));
        let (delimiter, places) = (rated.delimiter, vec![0, 1, 2]);
        Ok(Layout { kind: kind.clone(), delimiter, skipped: first - 1, places, width: usize::MAX })
    }
}
