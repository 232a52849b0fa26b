//! The first rows of a table, from which its layout is found.

use paragodel_logic::degree::Number;

use crate::read::Warning;
use crate::table::cells::Cells;
use crate::table::{dictionary, headings};

/// How far down the header is looked for.
const FIRST_ROWS: usize = 200;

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

/// One of the first rows, as one delimiter splits it.
#[derive(Clone)]
pub(super) struct Row {
    /// Its number in the table, from 1.
    pub number: usize,
    pub delimiter: u8,
    pub cells: Vec<String>,
    /// Whether each cell is in quotes.
    pub quoted: Vec<bool>,
}

/// The first rows that are not blank.
pub(super) fn split(sample: &str, delimiter: u8) -> Vec<Row> {
    let mut cells = Cells::new(sample, delimiter);
    let mut rows = Vec::new();
    for number in 1..=FIRST_ROWS {
        if cells.advance() && cells.texts().any(|cell| !cell.is_empty()) {
            rows.push(Row {
                number,
                delimiter,
                cells: cells.texts().map(String::from).collect(),
                quoted: cells
                    .row
                    .iter()
                    .map(|&cell| cells.is_quoted(cell))
                    .collect(),
            });
        }
    }
    rows
}

/// If the rows end in dictionaries, a header made of their keys, and the rows as its columns.
pub(super) fn dictionaries(sample: &str, delimiter: u8) -> Option<(Row, Vec<Row>)> {
    let lines = || (1..=FIRST_ROWS).zip(sample.lines());
    let (first, line) =
        lines().find(|(_, line)| !line.trim().is_empty() && !line.starts_with("# "))?;
    dictionary::entry(line, delimiter)?;
    let row = |number, cells| Row {
        number,
        delimiter,
        cells,
        quoted: Vec::new(),
    };
    let mut header = row(first, vec!["from".to_owned(), "to".to_owned()]);
    let mut rows = Vec::new();
    for (number, line) in lines().skip(first - 1) {
        let Some(entry) = dictionary::entry(line, delimiter) else {
            continue;
        };
        let mut cells = Vec::from(entry.names.map(String::from));
        for (key, value) in entry.items {
            let known = (2..header.cells.len()).find(|&at| header.cells[at] == key);
            let place = known.unwrap_or(header.cells.len());
            if known.is_none() {
                header.cells.push(key.to_owned());
            }
            cells.resize(header.cells.len(), String::new());
            cells[place] = value.to_owned();
        }
        rows.push(row(number, cells));
    }
    Some((header, rows))
}

impl Row {
    /// The place of the cell with the surest name for this column.
    pub fn place(&self, column: &str) -> Option<usize> {
        headings::names(column).into_iter().find_map(|names| {
            let is_named = |cell: &String| names.iter().any(|name| cell.eq_ignore_ascii_case(name));
            self.cells.iter().position(is_named)
        })
    }

    /// Whether it starts as a comment does. A name such as `#tag` beside another cell does not.
    pub fn is_comment(&self) -> bool {
        let rest = self.cell(0).strip_prefix(['#', '%']);
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(' ') || self.cells.len() == 1)
    }

    /// How many cells it has, up to the last that is filled.
    pub fn filled(&self) -> usize {
        self.cells
            .iter()
            .rposition(|cell| !cell.is_empty())
            .map_or(0, |last| last + 1)
    }

    pub fn has_number(&self, place: usize) -> bool {
        self.cells
            .get(place)
            .is_some_and(|cell| Number::read(&cell.replace(',', ".")).is_ok())
    }

    pub fn cell(&self, place: usize) -> &str {
        self.cells.get(place).map_or("", String::as_str)
    }

    /// Whether it is a row of data, perhaps a faulty one, when the columns are at `places`. It is
    /// if it has its numbers, or has two cells and either something like a number or the name of
    /// a world in one of `rows`.
    pub fn is_data(&self, places: &[usize], rows: &[Row]) -> bool {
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

/// Whether the first cells are whole numbers that rise, as the numbers of rows do.
pub(super) fn are_numbered(rows: &[Row]) -> bool {
    let numbers: Option<Vec<u64>> = rows.iter().map(|row| row.cell(0).parse().ok()).collect();
    numbers.is_some_and(|numbers| numbers.is_sorted_by(|a, b| a < b))
}

/// The warning that these rows are skipped, though they might be data.
pub(super) fn skipping<'a>(doubt: &str, rows: impl Iterator<Item = &'a Row>) -> Option<Warning> {
    let rows: Vec<String> = rows.map(|row| row.cells.join(",")).collect();
    Warning::listing(doubt, rows.iter().map(String::as_str))
}
