//! Reads numbers exactly: `3/5`, `0.6`, `60%` and `6e-1` are one degree, and no float is made.

use std::str::FromStr;

use num_bigint::BigUint;
use num_traits::Zero;
use unicode_normalization::UnicodeNormalization;

use super::{Degree, Fraction};
use crate::quote::excerpt;

/// The most digits in the denominator of a degree in lowest terms.
pub const MAX_DIGITS: usize = 5000;

/// A text that is not a degree.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DegreeError {
    /// It is no number.
    #[error("`{0}` is not a number such as `3/5`, `0.6` or `60%`")]
    NotANumber(String),
    /// It is a number outside [0, 1].
    #[error("the degree `{0}` is outside [0, 1]")]
    OutOfRange(String),
    /// It has too many digits.
    #[error("the number `{0}` passes the limit of {MAX_DIGITS} digits")]
    TooLong(String),
}

/// An exact rational number of any size and sign.
#[derive(Clone, Debug)]
pub struct Number {
    /// Whether it is written with a minus sign.
    pub negative: bool,
    /// The size of the numerator.
    pub numerator: BigUint,
    /// The denominator, as written and not in lowest terms.
    pub denominator: BigUint,
}

impl Number {
    /// Reads a fraction, a decimal or a percentage, with its sign.
    pub fn read(written: &str) -> Result<Number, DegreeError> {
        let text = written.trim();
        if text.len() > 2 * MAX_DIGITS + 8 {
            return Err(DegreeError::TooLong(excerpt(text)));
        }
        if let Ok(fraction @ ('¼'..='¾' | '⅐'..='⅞')) = text.parse::<char>() {
            return Number::read(&fraction.nfkc().collect::<String>());
        }
        let (negative, rest) = match text.strip_prefix(['-', '−']) {
            Some(rest) => (true, rest),
            None => (false, text.strip_prefix('+').unwrap_or(text)),
        };
        let (above, below) = match rest.strip_suffix('%') {
            Some(percent) => (percent, "100"),
            None => rest.split_once(['/', '⁄']).unwrap_or((rest, "1")),
        };
        let no_number = || DegreeError::NotANumber(excerpt(text));
        let (numerator, up) = decimal(above.trim_end()).ok_or_else(no_number)?;
        let (denominator, down) = decimal(below.trim_start()).ok_or_else(no_number)?;
        let shift = (up - down).unsigned_abs();
        if denominator.is_zero() {
            return Err(no_number());
        } else if shift > 2 * MAX_DIGITS as u64 {
            return Err(DegreeError::TooLong(excerpt(text)));
        }
        let power = BigUint::from(10u8).pow(shift as u32);
        let negative = negative && !numerator.is_zero();
        let (numerator, denominator) = match up >= down {
            true => (numerator * power, denominator),
            false => (numerator, denominator * power),
        };
        Ok(Number {
            negative,
            numerator,
            denominator,
        })
    }
}

/// The digits of a decimal as an integer, and the power of ten that multiplies them.
fn decimal(text: &str) -> Option<(BigUint, i64)> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let plain = digits.bytes().all(|byte| byte.is_ascii_digit());
    let exponent = i64::from(exponent.parse::<i32>().ok()?) - fraction.len() as i64;
    Some((
        BigUint::parse_bytes(digits.as_bytes(), 10).filter(|_| plain)?,
        exponent,
    ))
}

/// The usual forms, when they fit machine words.
fn small(text: &str) -> Option<Degree> {
    let integer = |digits: &str| digits.parse().ok().filter(|_| !digits.starts_with('+'));
    match text.strip_prefix("0.") {
        Some(digits) => Degree::decimal(integer(digits)?, u32::try_from(digits.len()).ok()?),
        None => {
            let (above, below) = text.split_once('/').unwrap_or((text, "1"));
            Degree::new(integer(above)?, integer(below)?)
        }
    }
}

impl FromStr for Degree {
    type Err = DegreeError;

    fn from_str(text: &str) -> Result<Degree, DegreeError> {
        if let Some(degree) = small(text) {
            return Ok(degree);
        }
        let number = Number::read(text)?;
        match Degree::from_big(number.numerator, number.denominator).filter(|_| !number.negative) {
            None => Err(DegreeError::OutOfRange(excerpt(text.trim()))),
            Some(Degree(Fraction::Big(ratio)))
                if ratio.denom().bits() > MAX_DIGITS as u64
                    && ratio.denom().to_string().len() > MAX_DIGITS =>
            {
                Err(DegreeError::TooLong(excerpt(text.trim())))
            }
            Some(degree) => Ok(degree),
        }
    }
}
