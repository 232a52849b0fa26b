//! Finds a table's delimiter, its header and the meaning of each column, from its first rows.
//!
//! A header is believed before the order of the columns, and what could be read in two ways is refused.

mod agents;
mod edges;
mod headed;
mod headless;
mod sample;
mod values;

use paragodel_logic::{Logic, System};

use super::headings::{is_bookkeeping, is_index, suggests_weight};
use super::layout::Layout;
use super::{Kind, ONE_WEIGHT, TableError};
use crate::model_file::valuation::has_one_support;
use crate::read::Warning;
use headed::Headed;
use sample::Row;

/// The delimiters, in the order in which they are tried. A comma is also a decimal mark, and a
/// space is also part of names and titles.
const DELIMITERS: [u8; 4] = [b'\t', b';', b',', b' '];

/// The layout of the table that starts with `sample`. `agents` heads its column of agents.
pub(super) fn layout(
    sample: &str,
    kind: &Kind,
    logic: &Logic,
    agents: Option<&str>,
    warnings: &mut Vec<Warning>,
) -> Result<Layout, TableError> {
    let one_relation = logic.is_mono() || logic.system == System::Kbig;
    let is_values = matches!(kind, Kind::Values);
    let dictionaries = DELIMITERS
        .into_iter()
        .find_map(|delimiter| sample::dictionaries(sample, delimiter));
    if let Some((mut header, below)) = dictionaries.filter(|_| !is_values) {
        let keys = header.cells[2..].to_vec();
        let claim = |heading| agents::claim(std::slice::from_mut(&mut header), 0, heading);
        let agents = agents.map(claim).transpose()?;
        let table = Headed {
            kind,
            header,
            above: &[],
            below: &below,
        };
        let mut layout = edges::layout(&table, [0, 1], one_relation, warnings)?;
        // This header is no row of the table.
        layout.skipped -= 1;
        layout.keys = Some(keys);
        layout.agents = agents.map(|column| column.place);
        return Ok(layout);
    }
    let mut rows = best_split(sample, kind);
    let Some(at) = best_header(&rows, kind) else {
        return Err(TableError::Bad(format!("the {} is empty", kind.noun())));
    };
    let header = &rows[at];
    if is_values {
        // Row names may stand for the worlds, and then the header names no column that we know.
        let unnamed = rows
            .iter()
            .position(|row| row.filled() > 1)
            .filter(|&first| rows[first].cell(0).is_empty());
        let at = unnamed.filter(|_| named(header, kind) == 0).unwrap_or(at);
        let layout = values::layout(&Headed::new(kind, &rows, at)?, warnings)?;
        let mut layout = layout.ok_or_else(|| lacking(&rows[at], kind))?;
        layout.one_support = has_one_support(logic);
        return Ok(layout);
    }
    let claim = |heading| agents::claim(&mut rows, at, heading);
    let agents = agents.map(claim).transpose()?;
    let header = &rows[at];
    let mut layout = if names_both(header, kind) {
        let table = Headed::new(kind, &rows, at)?;
        let ends = kind
            .names()
            .map(|name| table.header.place(name).expect("it names both"));
        edges::layout(&table, ends, one_relation, warnings)?
    } else {
        by_order(&rows, header, kind, one_relation, warnings)?
    };
    layout.agents = agents.map(|column| column.place_in(&layout)).transpose()?;
    Ok(layout)
}

/// How many of the kind's columns a row names.
fn named(row: &Row, kind: &Kind) -> usize {
    kind.columns()
        .iter()
        .filter(|name| row.place(name).is_some())
        .count()
}

fn names_both(row: &Row, kind: &Kind) -> bool {
    kind.names().iter().all(|name| row.place(name).is_some())
}

/// How much a row looks like a header.
fn merit(row: &Row, kind: &Kind) -> (bool, usize) {
    let is_prose = row.delimiter == b' ' && row.is_comment();
    if is_prose {
        (false, 0)
    } else {
        (names_both(row, kind), named(row, kind))
    }
}

/// The place of the first row among those that look most like a header.
fn best_header(rows: &[Row], kind: &Kind) -> Option<usize> {
    (0..rows.len())
        .rev()
        .max_by_key(|&at| merit(&rows[at], kind))
}

/// The first rows, as the likeliest delimiter splits them.
fn best_split(sample: &str, kind: &Kind) -> Vec<Row> {
    let splits = DELIMITERS.map(|delimiter| sample::split(sample, delimiter));
    let [marked @ .., spaces] = &splits;
    let [.., commas] = marked;
    let mut rows: Vec<&Row> = marked.iter().flatten().collect();
    rows.sort_by_key(|row| row.number);
    let header = rows.iter().rev().max_by_key(|row| merit(row, kind));
    let rated = rows
        .iter()
        .find(|row| matches!(kind, Kind::Ratings(_)) && row.has_number(2));
    let telling = header
        .filter(|row| names_both(row, kind))
        .or(rated)
        .or(header.filter(|row| named(row, kind) > 0 && row.cells.len() > 1));
    let by_row = telling.and_then(|row| {
        let place = DELIMITERS.iter().position(|&own| own == row.delimiter);
        Some(&splits[place?])
    });
    let splits_all = |rows: &&Vec<Row>| {
        let is_listed = |row: &Row| row.delimiter == b' ' && row.cell(0).ends_with([',', ';']);
        let mut data = rows.iter().skip_while(|row| row.is_comment());
        // Above row names, one heading is a whole header.
        let first = data
            .next()
            .is_some_and(|row| row.cells.len() > 1 || matches!(kind, Kind::Values));
        first && data.all(|row| row.cells.len() > 1 && !is_listed(row))
    };
    let is_spaced_graph = headless::other_format(spaces).is_some();
    let otherwise = if is_spaced_graph { spaces } else { commas };
    let best = by_row.or_else(|| splits.iter().find(splits_all));
    best.unwrap_or(otherwise).clone()
}

/// The layout of an edge table that does not name both `from` and `to`. `header` names the most.
fn by_order(
    rows: &[Row],
    header: &Row,
    kind: &Kind,
    one_relation: bool,
    warnings: &mut Vec<Warning>,
) -> Result<Layout, TableError> {
    if let Some(format) = headless::other_format(rows) {
        return Err(TableError::Bad(format!(
            "the edge table looks like {format}; save it with one edge in each row, under a header that names `from` and `to`"
        )));
    }
    let has_degrees = header.place("plus").or(header.place("minus")).is_some();
    let names_an_end = kind.names().iter().any(|name| header.place(name).is_some());
    if !has_degrees
        && !names_an_end
        && let Some((table, ends)) = unnamed_ends(rows, kind)?
    {
        warnings.push(Warning::new(format!(
            "the columns {} and {} of the edge table were taken as `from` and `to`",
            table.quote(ends[0]),
            table.quote(ends[1])
        )));
        return edges::layout(&table, ends, one_relation, warnings);
    }
    let in_order = |(at, name): (usize, &&str)| header.place(name).is_none_or(|place| place == at);
    let layout = match kind {
        Kind::Ratings(_) if has_degrees => {
            return Err(kind.at_row(
                header.number,
                "these columns are degrees and not ratings; drop `--signed`",
            ));
        }
        Kind::Ratings(scale)
            if kind.columns().iter().enumerate().all(in_order) || header.has_number(2) =>
        {
            Some(headless::ratings(rows, kind, scale, warnings)?)
        }
        Kind::Edges if named(header, kind) == 0 => headless::edges(rows, one_relation, warnings),
        _ => None,
    };
    layout.ok_or_else(|| lacking(header, kind))
}

/// A table whose header does not name the ends of its edges, but shows a column of row numbers or
/// of weights. The ends are then the first two other columns.
fn unnamed_ends<'a>(
    rows: &'a [Row],
    kind: &'a Kind,
) -> Result<Option<(Headed<'a>, [usize; 2])>, TableError> {
    let is_wordy = |row: &Row| !(0..row.cells.len()).any(|at| row.has_number(at));
    let Some(at) = rows
        .iter()
        .position(|row| row.filled() > 1 && !row.is_comment())
    else {
        return Ok(None);
    };
    let first = &rows[at];
    // pandas heads columns that have no names with 0, 1, 2.
    let is_counted = first.cell(0).is_empty()
        && (0..)
            .zip(&first.cells[1..])
            .all(|(count, cell): (usize, _)| *cell == count.to_string());
    let has_weight = first.cells.iter().skip(2).any(|cell| suggests_weight(cell));
    let could_head = has_weight || is_index(first.cell(0)) || !first.quoted.contains(&false);
    if !(is_counted || is_wordy(first) && could_head) {
        return Ok(None);
    }
    let table = Headed::new(kind, rows, at)?;
    let header = &table.header;
    let is_indexed = is_index(header.cell(0)) && sample::are_numbered(table.below);
    let is_end = |&place: &usize| match header.cell(place) {
        heading if is_index(heading) => !is_indexed,
        heading => {
            !suggests_weight(heading)
                && (place < 2 && header.cells.len() == 3 || !is_bookkeeping(heading))
        }
    };
    let ends: Vec<usize> = (0..header.cells.len()).filter(is_end).take(2).collect();
    let is_plain_rating =
        matches!(kind, Kind::Ratings(_)) && !is_indexed && suggests_weight(header.cell(2));
    let ends = ends
        .try_into()
        .ok()
        .filter(|_| (is_indexed || has_weight) && !is_plain_rating);
    Ok(ends.map(|ends| (table, ends)))
}

/// The error for a header that lacks columns.
fn lacking(header: &Row, kind: &Kind) -> TableError {
    let columns = kind.columns();
    let missing: Vec<&str> = columns
        .iter()
        .copied()
        .filter(|name| header.place(name).is_none())
        .collect();
    let lack = match &missing[..] {
        all if all.len() == columns.len() => "there is no header".into(),
        [first @ .., last] if !first.is_empty() => format!(
            "the columns `{}` and `{last}` are missing",
            first.join("`, `")
        ),
        _ => format!("the column `{}` is missing", missing.concat()),
    };
    let hint = match kind {
        Kind::Edges if header.filled() == 3 && header.has_number(2) => {
            return kind.at_row(
                header.number,
                format!("there is no header, and the third cell is {ONE_WEIGHT}"),
            );
        }
        Kind::Edges => ", or give `--signed MAX` if the rows are `from,to,rating`",
        Kind::Values => ", or have the column `world` and one for each variable",
        Kind::Ratings(_) => "",
    };
    let mend = format!(
        "name the columns `{}`, separated by `,`, `;`, tabs or spaces{hint}",
        columns.join(",")
    );
    kind.at_row(header.number, format!("{lack}; {mend}"))
}
