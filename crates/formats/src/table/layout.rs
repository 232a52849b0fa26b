//! Finds a table's delimiter, its header and the place of each column, from its first rows.
//!
//! Rows above the header are a title, unless they could be data: no data is dropped unsaid.

use super::cells::Cells;
use super::{Kind, TableError};
use paragodel_logic::degree::Number;
use paragodel_logic::model::Warning;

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
    /// For each cell of the header, whether it heads a column.
    pub headed: Vec<bool>,
    /// How many cells a row can have before one is under no heading.
    pub width: usize,
}

/// Whether a cell stands for a number, though perhaps mistyped, or marked as missing.
fn stands_for_number(cell: &str) -> bool {
    let bare = cell.trim_matches(|c: char| !c.is_alphanumeric());
    let missing = [
        "n/a", "na", "n.a", "nan", "null", "none", "nil", "missing", "unknown", "tbd",
    ];
    let mistyped = |c: char| !c.is_alphabetic() || "OoIl".contains(c);
    let spreadsheet_error = cell.starts_with('#') && cell.ends_with(['!', '?']);
    !cell.is_empty()
        && (bare.starts_with(char::is_numeric)
            || bare.chars().all(mistyped)
            || spreadsheet_error
            || missing.iter().any(|word| bare.eq_ignore_ascii_case(word)))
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
        let exact = self
            .cells
            .iter()
            .position(|cell| cell.eq_ignore_ascii_case(name));
        exact.or_else(|| {
            self.cells
                .iter()
                .position(|cell| column(cell) == Some(name))
        })
    }

    fn has_number(&self, place: usize) -> bool {
        self.cells
            .get(place)
            .is_some_and(|cell| Number::read(&cell.replace(',', ".")).is_ok())
    }

    fn cell(&self, place: usize) -> &str {
        self.cells.get(place).map_or("", String::as_str)
    }

    /// Whether it is a row of data, perhaps a faulty one, when the columns are at `places`. It is
    /// if it has its numbers, or has two cells and either something like a number or the name of
    /// a world in one of `rows`.
    fn is_data(&self, places: &[usize], rows: &[Row]) -> bool {
        let (names, numbers) = places.split_at(2);
        let complete = |row: &Row| numbers.iter().all(|&place| row.has_number(place));
        let recurs = |name: &str| {
            let has_name = |row: &&Row| names.iter().any(|&place| row.cell(place) == name);
            let alike = rows.iter().filter(|row| row.delimiter == self.delimiter);
            !name.is_empty() && alike.filter(has_name).any(complete)
        };
        let filled = places
            .iter()
            .filter(|&&place| !self.cell(place).is_empty())
            .count();
        complete(self)
            || filled >= 2
                && (numbers
                    .iter()
                    .any(|&place| stands_for_number(self.cell(place)))
                    || names.iter().any(|&place| recurs(self.cell(place))))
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
        let named = |row: &Row| {
            columns
                .iter()
                .filter(|name| row.place(name).is_some())
                .count()
        };
        let Some(header) = rows.iter().rev().max_by_key(|row| named(row)) else {
            return Err(TableError::Bad(format!("the {} is empty", kind.noun())));
        };
        let is_ratings = matches!(kind, Kind::Ratings(_));
        if named(header) == columns.len() {
            return Layout::under(header, &rows, kind, warnings);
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
        let missing: Vec<_> = columns
            .iter()
            .copied()
            .filter(|name| header.place(name).is_none())
            .collect();
        let hint = if matches!(kind, Kind::Edges) {
            ", or give `--signed MAX` if the rows are `from,to,rating`"
        } else {
            ""
        };
        let lack = match named(header) {
            0 => "there is no header".into(),
            _ => match &missing[..] {
                [first @ .., last] if !first.is_empty() => {
                    format!(
                        "the columns `{}` and `{last}` are missing",
                        first.join("`, `")
                    )
                }
                _ => format!("the column `{}` is missing", missing.concat()),
            },
        };
        let mend = format!(
            "name the columns `{}`, separated by `,`, `;` or tabs{hint}",
            columns.join(",")
        );
        Err(kind.at_row(header.number, format!("{lack}; {mend}")))
    }

    /// The layout of data that starts at the row `first`.
    fn new(
        kind: &Kind,
        delimiter: u8,
        first: usize,
        places: Vec<usize>,
        header: Option<&Row>,
    ) -> Layout {
        let cells = header.map_or(&[][..], |header| &header.cells);
        // pandas and R write the numbers of the rows first, under no heading.
        let margin = cells.iter().take_while(|cell| cell.is_empty()).count();
        let heads =
            |(at, cell): (usize, &String)| at < margin || !cell.is_empty() || places.contains(&at);
        let headed: Vec<bool> = cells.iter().enumerate().map(heads).collect();
        let width = header.map_or(usize::MAX, |_| headed.iter().take_while(|&&is| is).count());
        Layout {
            kind: kind.clone(),
            delimiter,
            skipped: first - 1,
            places,
            headed,
            width,
        }
    }

    fn under(
        header: &Row,
        rows: &[Row],
        kind: &Kind,
        warnings: &mut Vec<Warning>,
    ) -> Result<Layout, TableError> {
        let places: Vec<usize> = kind
            .columns()
            .iter()
            .filter_map(|name| header.place(name))
            .collect();
        for name in places.iter().map(|&place| &header.cells[place]) {
            if header
                .cells
                .iter()
                .filter(|cell| cell.eq_ignore_ascii_case(name))
                .count()
                > 1
            {
                return Err(kind.at_row(
                    header.number,
                    format!("the column `{name}` occurs twice; keep one"),
                ));
            }
        }
        let above = rows
            .iter()
            .filter(|row| row.delimiter == header.delimiter && row.number < header.number);
        if let Some(row) = above.clone().find(|row| row.is_data(&places, rows)) {
            let cause = format!(
                "this looks like data, but the header is below it, in row {}",
                header.number
            );
            return Err(kind.at_row(row.number, cause));
        }
        let doubtful = above.filter(|row| places[..2].iter().all(|&at| !row.cell(at).is_empty()));
        let doubt = format!(
            "this is above the header of the {}, and was taken as its title",
            kind.noun()
        );
        warnings.extend(skipping(&doubt, doubtful));
        Ok(Layout::new(
            kind,
            header.delimiter,
            header.number + 1,
            places,
            Some(header),
        ))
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
        let delimiter = rated.delimiter;
        let places = vec![0, 1, 2];
        let alike = || rows.iter().filter(|row| row.delimiter == delimiter);
        // A first row of data with a bad rating must be refused, and not taken for a header.
        let is_data = |row: &&Row| match &row.cells[..] {
            _ if row.has_number(2) => true,
            _ if row.place("from") == Some(0) && row.place("to") == Some(1) => false,
            _ if row.is_data(&places, rows) => true,
            [from, to, rating, ..] if !to.is_empty() => {
                !from.is_empty() && rating.is_empty()
                    || (0..row.cells.len()).any(|at| row.has_number(at))
            }
            _ => row.has_number(0) && row.has_number(1),
        };
        let first = alike().find(is_data).map_or(rated.number, |row| row.number);
        let above = || alike().filter(|row| row.number < first && !row.cell(1).is_empty());
        let doubt = "the columns of the edge table were taken as `from,to,rating`, and this as its title or header";
        warnings.extend(skipping(
            doubt,
            above().filter(|row| row.place("from").is_none()),
        ));
        let header = above().rfind(|row| row.cells.len() > 2);
        Ok(Layout::new(kind, delimiter, first, places, header))
    }
}

/// The warning that these rows are skipped, though they might be data.
fn skipping<'a>(doubt: &str, rows: impl Iterator<Item = &'a Row>) -> Option<Warning> {
    let rows: Vec<String> = rows.map(|row| row.cells.join(",")).collect();
    Warning::listing(doubt, rows.iter().map(String::as_str))
}
