//! Chooses the columns of an edge table from its header.

use super::headed::Headed;
use super::sample::Row;
use crate::read::Warning;
use crate::table::headings::{heads, is_bookkeeping, is_category, suggests_weight};
use crate::table::layout::{Content, Layout};
use crate::table::{Kind, ONE_WEIGHT, TableError};

/// The layout of a table whose columns `from` and `to` are at `ends`.
pub(super) fn layout(
    table: &Headed<'_>,
    ends: [usize; 2],
    one_relation: bool,
    warnings: &mut Vec<Warning>,
) -> Result<Layout, TableError> {
    let (content, numbers) = match table.kind {
        Kind::Ratings(scale) => (
            Content::Rating(scale.clone()),
            vec![rating(table, ends, warnings)?],
        ),
        Kind::Edges | Kind::Values => degrees(table, ends, one_relation)?,
    };
    table.layout(content, &[&ends[..], &numbers].concat(), warnings)
}

/// The places of the columns whose headings are usual words for a weight.
fn suggested(table: &Headed<'_>) -> Vec<usize> {
    let places = 0..table.header.cells.len();
    places
        .filter(|&place| suggests_weight(table.header.cell(place)))
        .collect()
}

fn listed(table: &Headed<'_>, places: &[usize]) -> String {
    let headings: Vec<String> = places.iter().map(|&place| table.quote(place)).collect();
    headings.join(", ")
}

/// The place of the ratings. A choice that the header does not force draws a warning.
fn rating(
    table: &Headed<'_>,
    ends: [usize; 2],
    warnings: &mut Vec<Warning>,
) -> Result<usize, TableError> {
    /// Where the rating is in `from,to,rating`.
    const THIRD: usize = 2;
    let header = &table.header;
    if let Some(place) = header.place("rating") {
        return Ok(place);
    } else if header.place("plus").or(header.place("minus")).is_some() {
        return Err(table.refuse("these columns are degrees and not ratings; drop `--signed`"));
    }
    let third_is_numeric = table.below.iter().any(|row| row.has_number(THIRD));
    let mut numeric = table.numeric(&ends);
    if third_is_numeric && is_category(header.cell(THIRD)) {
        numeric.insert(0, THIRD);
    }
    let suggested = suggested(table);
    let candidates = if suggested.is_empty() {
        &numeric
    } else {
        &suggested
    };
    // Dictionaries have no order, and they alone have no record of quotes.
    let in_order = ends == [0, 1] && !header.quoted.is_empty();
    let place = match candidates[..] {
        [only] => only,
        [THIRD, ..] if in_order => THIRD,
        [] if in_order && header.cell(THIRD).is_empty() && third_is_numeric => THIRD,
        [] => return Err(table.refuse("no column holds ratings; name one `rating`, or drop `--signed` if the edges have no weights")),
        _ => return Err(table.refuse(format!("the rating could be any of the columns {}; name one `rating`", listed(table, candidates)))),
    };
    let is_rival = |&other: &usize| {
        other != place && (candidates.contains(&other) || in_order && other == THIRD)
    };
    let rivals: Vec<usize> = numeric.iter().copied().filter(is_rival).collect();
    if !rivals.is_empty() {
        warnings.push(Warning::new(format!(
            "the column {} was taken as the rating, and not {}; to choose, name one `rating`",
            table.quote(place),
            listed(table, &rivals)
        )));
    } else if suggested.is_empty() && place != THIRD {
        warnings.push(Warning::new(format!(
            "the column {} was taken as the rating",
            table.quote(place)
        )));
    }
    Ok(place)
}

/// What the rows say of R⁺ and R⁻, and in which columns.
fn degrees(
    table: &Headed<'_>,
    ends: [usize; 2],
    one_relation: bool,
) -> Result<(Content, Vec<usize>), TableError> {
    let header = &table.header;
    match [header.place("plus"), header.place("minus")] {
        [Some(plus), Some(minus)] => return Ok((Content::Pair, vec![plus, minus])),
        [Some(plus), None] if one_relation && table.numeric(&[ends[0], ends[1], plus]).is_empty() => return Ok((Content::Weight, vec![plus])),
        [Some(_), None] => return Err(table.refuse("the column `minus` is missing; add it, or give `--mono` or `--logic kbig` if `plus` is the only column of degrees")),
        [None, Some(_)] => return Err(table.refuse("the column `plus` is missing")),
        [None, None] => {}
    }
    let numeric = table.numeric(&ends);
    let suggested = suggested(table);
    let could_weigh = |&place: &usize| {
        let heading = header.cell(place);
        let is_negative = |row: &Row| row.has_number(place) && row.cell(place).starts_with('-');
        numeric.contains(&place)
            || table.has_boolean(place) && !is_bookkeeping(heading) && !ends.contains(&place)
            || is_category(heading) && table.below.iter().any(is_negative)
    };
    let doubtful: Vec<usize> = (0..header.cells.len()).filter(could_weigh).collect();
    match suggested[..] {
        [] if doubtful.is_empty() => Ok((Content::Crisp, Vec::new())),
        [] => Err(table.refuse(format!(
            "the cells under {} could be weights; name the columns `plus` and `minus`, or one `weight`, or remove them to make the edges crisp; for ratings give `--signed MAX`",
            listed(table, &doubtful)
        ))),
        [only] if heads(header.cell(only), "rating") => Err(table.refuse("these are ratings; give `--signed MAX`, with the greatest rating")),
        [only] if one_relation || header.cell(only) == "R" => Ok((Content::Weight, vec![only])),
        // Gephi writes the weight 1 for an edge that was given none.
        [only] if heads(header.cell(only), "weight") && numeric.iter().all(|&place| place == only) => Ok((Content::UnitWeight, vec![only])),
        [only] => Err(table.refuse(format!("the column {} is {ONE_WEIGHT}", table.quote(only)))),
        _ => Err(table.refuse(format!(
            "the weight could be any of the columns {}; keep one, or name them `plus` and `minus`; for ratings give `--signed MAX`",
            listed(table, &suggested)
        ))),
    }
}
