//! Reads the cells that hold degrees, ratings and values.

use std::borrow::Cow;

use paragodel_logic::degree::{Degree, Number};
use paragodel_logic::read::shortened;

use super::layout::{Content, Layout};
use super::{ONE_WEIGHT, Scale};
use crate::model_file::valuation::boolean;

/// The two degrees that a cell of the column `name` stands for. One of a pair stands for itself twice.
pub(super) fn degrees(written: &str, name: &str, layout: &Layout) -> Result<[Degree; 2], String> {
    let degree = |written: &str| {
        let text = with_point(written);
        text.parse::<Degree>().or_else(|error| {
            boolean(written).ok_or_else(|| {
                format!("{error}, in the column `{name}`").replacen(&*text, written, 1)
            })
        })
    };
    let twice = |degree: Degree| [degree.clone(), degree];
    match &layout.content {
        Content::Rating(scale) => rating(&with_point(written), scale),
        Content::Pair | Content::Crisp | Content::Atoms => degree(written).map(twice),
        Content::Weight => degree(written)
            .map(twice)
            .map_err(|cause| format!("{cause}; for ratings give `--signed MAX`")),
        Content::UnitWeight => match degree(written) {
            Ok(unit) if unit == Degree::ZERO || unit == Degree::ONE => Ok(twice(unit)),
            _ => Err(format!("`{}` is {ONE_WEIGHT}", shortened(written))),
        },
        Content::Value | Content::ValueByColumn => {
            let within = written
                .strip_prefix('(')
                .and_then(|rest| rest.strip_suffix(')'));
            if let Some(pair) = within {
                let halves: Vec<&str> = pair.split(',').collect();
                let [truth, falsity] = halves[..] else {
                    return Err(format!(
                        "`{}` is not a pair with decimal points, such as `(0.5, 0)`",
                        shortened(written)
                    ));
                };
                return Ok([degree(truth)?, degree(falsity)?]);
            }
            let truth = degree(written)?;
            if !layout.one_support && boolean(written).is_none() {
                return Err(format!(
                    "`{}` in the column `{name}` is a truth, and its `falsity` is missing; add that, or give `--logic k` or `--logic kbig`",
                    shortened(written)
                ));
            }
            let falsity = truth.complement();
            Ok([truth, falsity])
        }
    }
}

/// A number with a point in place of its decimal comma.
fn with_point(written: &str) -> Cow<'_, str> {
    if written.contains(',') {
        written.replace(',', ".").into()
    } else {
        written.into()
    }
}

/// R⁺ and R⁻ for a rating.
fn rating(text: &str, scale: &Scale) -> Result<[Degree; 2], String> {
    let shown = shortened(text);
    let max = &scale.written;
    let degree = |text: &str| -> Result<(bool, Option<Degree>), String> {
        let number = Number::read(text).ok().filter(|_| !text.ends_with('%'));
        let number = number.ok_or_else(|| format!("the rating `{shown}` is not a plain number"))?;
        let above = number.numerator * &scale.max.denominator;
        let below = number.denominator * &scale.max.numerator;
        Ok((number.negative, Degree::from_big(above, below)))
    };
    if let Some((whole, fraction)) = text.trim_start_matches(['-', '+']).split_once('.')
        && (1..=3).contains(&whole.len())
        && !whole.starts_with('0')
        && fraction.len() == 3
        && degree(&format!("{whole}{fraction}"))?.1.is_some()
    {
        return Err(format!(
            "the mark in the rating `{shown}` could be for decimals or for thousands; remove it, or add a 0 after the decimals"
        ));
    }
    match degree(text)? {
        (_, None) => Err(format!(
            "the rating `{shown}` is outside [-{max}, {max}]; raise `--signed`"
        )),
        (false, Some(degree)) => Ok([degree, Degree::ZERO]),
        (true, Some(degree)) => Ok([Degree::ZERO, degree]),
    }
}
