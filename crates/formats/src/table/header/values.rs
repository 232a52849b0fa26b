//! Chooses the columns of a value table from its header.

use paragodel_logic::Degree;

use super::headed::Headed;
use crate::read::{Warning, variable_name};
use crate::table::TableError;
use crate::table::headings::{heads, is_bookkeeping, is_index};
use crate::table::layout::{Content, Layout};

/// The layout of a table with a row for each value, for each true atom, or for each world. It is
/// `None` if columns are missing.
pub(super) fn layout(
    table: &Headed<'_>,
    warnings: &mut Vec<Warning>,
) -> Result<Option<Layout>, TableError> {
    let header = &table.header;
    let (content, places) =
        match ["world", "variable", "truth", "falsity"].map(|name| header.place(name)) {
            [Some(world), Some(variable), Some(truth), Some(falsity)] => {
                (Content::Pair, vec![world, variable, truth, falsity])
            }
            // Any other column of numbers could be the falsity, or the truth, under a name we do not know.
            [Some(world), Some(variable), Some(truth), None]
                if table.numeric(&[world, variable, truth]).is_empty() =>
            {
                (Content::Value, vec![world, variable, truth])
            }
            [Some(world), Some(variable), None, None]
                if !(0..header.cells.len()).any(|at| {
                    at != world && !is_bookkeeping(header.cell(at)) && holds_values(table, at)
                }) && table.numeric(&[world, variable]).is_empty() =>
            {
                (Content::Atoms, vec![world, variable])
            }
            [world, None, None, None] => {
                let Some(world) = world.or(is_index(header.cell(0)).then_some(0)) else {
                    return Ok(None);
                };
                let places = by_column(table, world, warnings);
                if places.len() == 1 {
                    return Ok(None);
                }
                (Content::ValueByColumn, places)
            }
            _ => return Ok(None),
        };
    table.layout(content, &places, warnings).map(Some)
}

/// Whether some cell of a column is a truth value, a degree or a pair.
fn holds_values(table: &Headed<'_>, place: usize) -> bool {
    let is_degree = |cell: &str| cell.replace(',', ".").parse::<Degree>().is_ok();
    let is_value = |cell: &str| cell.starts_with('(') || is_degree(cell);
    table.has_boolean(place) || table.column(place).any(is_value)
}

/// The place of the worlds, and then of each column that holds a variable's values.
fn by_column(table: &Headed<'_>, world: usize, warnings: &mut Vec<Warning>) -> Vec<usize> {
    let heading = |place: usize| table.header.cell(place);
    let is_aside = |place: usize| is_bookkeeping(heading(place)) || heads(heading(place), "world");
    let (variables, ignored): (Vec<usize>, Vec<usize>) = (0..table.header.cells.len())
        .filter(|&place| place != world && (!is_aside(place) || table.has_boolean(place)))
        .partition(|&place| variable_name(heading(place)).is_some() && holds_values(table, place));
    warnings.extend(Warning::listing(
        "these columns of the value table hold no variable's values, and were ignored",
        ignored.into_iter().map(heading),
    ));
    [vec![world], variables].concat()
}
