//! Writes degrees as decimals, where that is exact.

use std::fmt;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use super::{Degree, Fraction};

impl Degree {
    /// The degree as a decimal such as `0.6` if it has a finite one, and else as a fraction.
    pub fn as_decimal(&self) -> impl fmt::Display {
        fmt::from_fn(move |out| match self.0 {
            Fraction::Small(n, d) if d.get() == 1 => write!(out, "{n}"),
            Fraction::Small(n, d) => {
                let twos = d.trailing_zeros();
                let mut fives = 0;
                let mut rest = d.get() >> twos;
                while rest % 5 == 0 {
                    rest /= 5;
                    fives += 1;
                }
                let places = twos.max(fives) as usize;
                match 10u64.checked_pow(places as u32) {
                    _ if rest != 1 => write!(out, "{self}"),
                    Some(power) => write!(out, "0.{:0places$}", n * (power / d)),
                    None => self.write_long_decimal(out),
                }
            }
            Fraction::Big(_) => self.write_long_decimal(out),
        })
    }

    fn write_long_decimal(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ratio = self.to_big();
        // A finite decimal has no more places than its denominator has bits.
        let places = ratio.denom().bits() as usize;
        let scaled = ratio.numer() * BigUint::from(10u8).pow(places as u32);
        match scaled.div_rem(ratio.denom()) {
            (digits, rest) if rest.is_zero() && places <= 2 * super::MAX_DIGITS => {
                out.write_str(format!("0.{digits:0places$}").trim_end_matches('0'))
            }
            _ => write!(out, "{self}"),
        }
    }
}
