//! Edge tables with no header that we know, whose columns are told by their order.

use super::headed::{head, positional};
use super::sample::{Row, skipping};
use crate::read::Warning;
use crate::table::layout::{Content, Layout};
use crate::table::{Kind, Scale, TableError};

/// Ratings in the order `from,to,rating`, from the first row that looks like one.
pub(super) fn ratings(
    rows: &[Row],
    kind: &Kind,
    scale: &Scale,
    warnings: &mut Vec<Warning>,
) -> Result<Layout, TableError> {
    let Some(rated) = rows.iter().find(|row| row.has_number(2)) else {
        let cause = "expected `from,to,rating`, separated by `,`, `;`, tabs or spaces, with a number as the rating";
        return Err(kind.at_row(rows[0].number, cause));
    };
    let delimiter = rated.delimiter;
    let places = [0, 1, 2];
    let alike = || rows.iter().filter(|row| row.delimiter == delimiter);
    // A first row of data with a bad rating must be refused, and not taken for a header.
    let is_data = |row: &&Row| match &row.cells[..] {
        _ if delimiter == b' ' && row.is_comment() => false,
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
    let header =
        above().rfind(|row| row.cells.len() > 2 && !(delimiter == b' ' && row.is_comment()));
    let mut layout = positional(kind, Content::Rating(scale.clone()), &places, rated);
    layout.skipped = first - 1;
    if let Some(header) = header {
        head(&mut layout, header);
    }
    Ok(layout)
}

/// The layout of rows `from,to`, or with `one_relation` of rows `from,to,weight`, if they are such.
pub(super) fn edges(
    rows: &[Row],
    one_relation: bool,
    warnings: &mut Vec<Warning>,
) -> Option<Layout> {
    let (comments, data) = rows.split_at(rows.iter().position(|row| !row.is_comment())?);
    let first = &data[0];
    // `a b 0,5` is not an edge from `a b 0` to `5`.
    let is_split_number = first
        .cell(0)
        .split(' ')
        .skip(2)
        .any(|word| word.parse::<i64>().is_ok())
        && first.has_number(1);
    let is_split_dictionary = first.cell(0).contains("{'") && first.cell(1).ends_with('}');
    let content = match first.filled() {
        2 if !is_split_number && !is_split_dictionary => Content::Crisp,
        3 if one_relation && first.has_number(2) => Content::Weight,
        _ => return None,
    };
    let places: Vec<usize> = (0..first.filled()).collect();
    let recurs = |name: &String| data[1..].iter().any(|row| row.cells.contains(name));
    let could_be_header = !first.has_number(0) && !first.cells[..2].iter().any(recurs);
    if places.len() == 2 && data.len() > 1 && could_be_header {
        let doubt = "the first row of the edge table was taken as an edge; if it is a header, write `from,to` there";
        warnings.extend(skipping(doubt, [first].into_iter()));
    }
    warnings.extend(skipping(
        "these rows of the edge table were taken as comments",
        comments.iter(),
    ));
    let mut layout = positional(&Kind::Edges, content, &places, first);
    layout.width = places.len();
    layout.headed = vec![true; places.len()];
    Some(layout)
}

/// What the rows are, if they are a way to write a graph that would be misread as a list of edges.
pub(super) fn other_format(rows: &[Row]) -> Option<&'static str> {
    let (first, rest) = rows.split_first()?;
    let is_spaced = first.delimiter == b' ';
    let is_square = rows.iter().all(|row| row.cells.len() == first.cells.len());
    let is_matrix_row = |(row, heading): (&Row, &String)| {
        row.cell(0) == heading && (1..row.cells.len()).all(|at| row.has_number(at))
    };
    let is_labelled = first.cell(0).is_empty()
        && (2..first.cells.len()).contains(&rest.len())
        && rest.iter().zip(&first.cells[1..]).all(is_matrix_row);
    let is_binary = |row: &Row| row.cells.iter().all(|cell| cell == "0" || cell == "1");
    let is_bare = is_spaced
        && rows.len() > 2
        && rows.len() == first.cells.len()
        && rows.iter().all(is_binary);
    let is_stamp =
        |row: &Row| row.cell(0).starts_with("# GMT ") || row.cell(0) == "#" && row.cell(1) == "GMT";
    let opens_list = |row: &Row| row.cell(0) == "#" && row.cells.len() == 2;
    if is_square && (is_labelled || is_bare) {
        Some("an adjacency matrix")
    } else if rows.iter().any(is_stamp) {
        Some("an adjacency list of NetworkX")
    } else if is_spaced && opens_list(first) && rows.iter().all(|row| row.cells.len() <= 2) {
        Some("the format LGL, where `# name` opens the edges of a vertex")
    } else if first.cell(0).to_lowercase().starts_with("*vertices") {
        Some("a Pajek file")
    } else {
        None
    }
}
