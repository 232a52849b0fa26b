//! Whole-number ids that were saved as floats.
//!
//! Once a column of whole numbers has had an empty cell, pandas writes its `2` as `2.0`. If another
//! column still has `2`, the two must be one world. But `1`, `1.0` and `1.10` may also be three
//! sections of a text, so names are joined only where a whole column shows the signs of pandas.

use super::rows::{Chunk, Row};
use crate::Draft;
use crate::read::Warning;

/// Whether a text is a whole number as a program writes it, which `007` is not.
fn is_whole(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let is_padded = digits.len() > 1 && digits.starts_with('0');
    is_digits(digits) && !is_padded
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The whole number that a name such as `2.0`, `2.00` or `2,0` stands for.
fn whole_part(name: &str) -> Option<&str> {
    let before_zeros = name.strip_suffix('0')?.trim_end_matches('0');
    let whole = before_zeros.strip_suffix(['.', ','])?;
    is_whole(whole).then_some(whole)
}

/// The decimal mark and the digits after it, in a name such as `1.10`.
fn decimals(name: &str) -> Option<&str> {
    let (whole, after) = name.split_once(['.', ','])?;
    (is_whole(whole) && is_digits(after)).then(|| &name[whole.len()..])
}

/// Whether a name is a large number in scientific notation, such as `1.23457E+17`.
fn is_rounded(name: &str) -> bool {
    let [.., b'e' | b'E', b'+', b'0'..=b'9', b'0'..=b'9'] = name.as_bytes() else {
        return false;
    };
    let mantissa = &name[..name.len() - "e+17".len()];
    is_whole(mantissa) || decimals(mantissa).is_some()
}

/// For a table's two columns of names, whether all cells so far are floats such as `2.0`. It is
/// `None` before the first cell.
#[derive(Default)]
pub(super) struct FloatColumns([Option<bool>; 2]);

impl FloatColumns {
    /// Takes the chunk's rows into account. One name of another kind settles its column for good.
    pub fn note(&mut self, chunk: &Chunk<'_>) {
        for (side, all_floats) in self.0.iter_mut().enumerate() {
            if *all_floats == Some(false) || chunk.rows.is_empty() {
                continue;
            }
            // An undirected edge makes a second row, with its names swapped.
            let mut written = chunk.rows.chunk_by(|a, b| a.number == b.number);
            let name = |rows: &[Row]| chunk.cells.get(rows[0].names[side]);
            *all_floats = Some(written.all(|rows| whole_part(name(rows)).is_some()));
        }
    }

    pub fn any(&self) -> bool {
        self.0.contains(&Some(true))
    }
}

/// Makes one world of `2` and `2.0`, if some column has only floats and no name has other decimals.
/// Where there are such pairs, a warning says what was done. `valued` counts the first worlds,
/// those of the value table, and is kept true.
pub(super) fn join(
    draft: &mut Draft,
    has_float_column: bool,
    valued: &mut Option<usize>,
) -> Option<Warning> {
    let (float, whole) = draft.names().find_map(|name| {
        let whole = whole_part(name).filter(|whole| draft.find(whole).is_some())?;
        Some((name.to_owned(), whole.to_owned()))
    })?;
    let zeros = &float[whole.len()..];
    if !has_float_column || draft.names().filter_map(decimals).any(|own| own != zeros) {
        return Some(Warning::new(format!(
            "`{whole}` and `{float}` are two worlds, as are any other such pairs; if one is meant, write it in one way"
        )));
    }
    let renamed = draft.rename_worlds(|name| whole_part(name).unwrap_or(name));
    if let Some(valued) = valued {
        let counts = renamed[..*valued].iter().map(|world| world.index() + 1);
        *valued = counts.max().unwrap_or(0);
    }
    Some(Warning::new(format!(
        "a column has its ids as floats, as pandas writes them, so `{float}` was read as `{whole}`, and the others likewise"
    )))
}

/// A warning about ids that were too long for a float, which may have made one of several.
pub(super) fn rounded(draft: &Draft) -> Option<Warning> {
    Warning::listing(
        "these names look like long ids that were rounded to floats; save their column as text",
        draft.names().filter(|name| is_rounded(name)),
    )
}

/// A warning about ids that are what pandas, R or a spreadsheet writes for an empty cell.
pub(super) fn missing(draft: &Draft) -> Option<Warning> {
    let words = ["nan", "NaN", "<NA>", "#N/A"].into_iter();
    Warning::listing(
        "these names look like missing values, and each was read as one world; remove their rows if they are",
        words.filter(|word| draft.find(word).is_some()),
    )
}
