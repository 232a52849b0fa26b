//! Exact degrees in [0, 1], and the pairs of them that formulas take as values.

mod between;
mod decimal;
mod parse;

use std::cmp::Ordering;
use std::fmt;
use std::num::NonZeroU64;

use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{One, ToPrimitive, Zero};

pub use between::interpolate;
pub use parse::{DegreeError, MAX_DIGITS, Number};

use crate::family::Support;

/// An exact rational number between 0 and 1.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Degree(Fraction);

/// In lowest terms, and `Small` wherever it fits, so that equal numbers are equal as data.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Fraction {
    Small(u64, NonZeroU64),
    Big(Box<Ratio<BigUint>>),
}

impl Degree {
    /// The least degree.
    pub const ZERO: Degree = Degree(Fraction::Small(0, NonZeroU64::MIN));
    /// The greatest degree.
    pub const ONE: Degree = Degree(Fraction::Small(1, NonZeroU64::MIN));

    /// The fraction, or `None` if it is not a number in [0, 1].
    pub fn new(numerator: u64, denominator: u64) -> Option<Degree> {
        if numerator > denominator || denominator == 0 {
            return None;
        }
        let common = numerator.gcd(&denominator);
        Some(Degree(Fraction::Small(
            numerator / common,
            NonZeroU64::new(denominator / common)?,
        )))
    }

    /// `digits` over ten to the power `places`, if that is a degree and the power fits a word.
    #[doc(hidden)]
    pub fn decimal(digits: u64, places: u32) -> Option<Degree> {
        let power = 10u64.checked_pow(places).filter(|&power| digits <= power)?;
        // Only twos and fives can cancel, which is much quicker than a general divisor.
        let twos = digits.trailing_zeros().min(places);
        let mut numerator = digits >> twos;
        let mut denominator = power >> twos;
        while numerator.is_multiple_of(5) && denominator.is_multiple_of(5) {
            numerator /= 5;
            denominator /= 5;
        }
        Some(Degree(Fraction::Small(
            numerator,
            NonZeroU64::new(denominator)?,
        )))
    }

    /// This degree times `scale`, if that is a whole number.
    #[doc(hidden)]
    pub fn whole_part_of(&self, scale: u64) -> Option<u64> {
        match self.0 {
            Fraction::Small(n, d) if scale % d == 0 => Some(n * (scale / d)),
            _ => None,
        }
    }

    /// A number that never falls as the degree rises, and tells nearly all degrees apart.
    #[doc(hidden)]
    pub fn sort_key(&self) -> u64 {
        match &self.0 {
            Fraction::Small(n, d) => ((u128::from(*n) << 63) / u128::from(d.get())) as u64,
            Fraction::Big(ratio) => ((ratio.numer() << 63u8) / ratio.denom())
                .to_u64()
                .unwrap_or(0),
        }
    }

    /// [`Degree::new`] for numbers of any size.
    pub fn from_big(numerator: BigUint, denominator: BigUint) -> Option<Degree> {
        if numerator > denominator || denominator.is_zero() {
            return None;
        }
        let ratio = Ratio::new(numerator, denominator);
        match (ratio.numer().to_u64(), ratio.denom().to_u64()) {
            (Some(numerator), Some(denominator)) => Degree::new(numerator, denominator),
            _ => Some(Degree(Fraction::Big(Box::new(ratio)))),
        }
    }

    pub(crate) fn to_big(&self) -> Ratio<BigUint> {
        match &self.0 {
            Fraction::Small(n, d) => Ratio::new_raw((*n).into(), d.get().into()),
            Fraction::Big(ratio) => (**ratio).clone(),
        }
    }

    /// One minus this degree.
    #[must_use]
    pub fn complement(&self) -> Degree {
        match &self.0 {
            Fraction::Small(n, d) => Degree(Fraction::Small(d.get() - n, *d)),
            Fraction::Big(_) => {
                let (numerator, denominator) = (Ratio::<BigUint>::one() - self.to_big()).into_raw();
                Degree::from_big(numerator, denominator).expect("1 - x stays within [0, 1]")
            }
        }
    }
}

impl Ord for Degree {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (&Fraction::Small(a, b), &Fraction::Small(c, d)) => {
                (u128::from(a) * u128::from(d.get())).cmp(&(u128::from(c) * u128::from(b.get())))
            }
            _ => {
                let left = self.to_big();
                let right = other.to_big();
                (left.numer() * right.denom()).cmp(&(right.numer() * left.denom()))
            }
        }
    }
}

impl PartialOrd for Degree {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// `0`, `1`, or a fraction in lowest terms such as `3/5`.
impl fmt::Display for Degree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Fraction::Small(n, NonZeroU64::MIN) => write!(out, "{n}"),
            Fraction::Small(n, d) => write!(out, "{n}/{d}"),
            Fraction::Big(ratio) => write!(out, "{ratio}"),
        }
    }
}

impl fmt::Debug for Degree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// The value of a statement at a world.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Value {
    /// The support of truth.
    pub truth: Degree,
    /// The support of falsity.
    pub falsity: Degree,
}

impl Value {
    /// One of its two degrees.
    pub fn of(&self, support: Support) -> &Degree {
        match support {
            Support::Truth => &self.truth,
            Support::Falsity => &self.falsity,
        }
    }

    /// Whether its falsity is one minus its truth, so that it is the same in the dual of a model.
    pub fn is_self_dual(&self) -> bool {
        self.falsity == self.truth.complement()
    }

    /// Whether this support is as validity wants it: truth 1, or falsity 0.
    pub fn holds(&self, support: Support) -> bool {
        match support {
            Support::Truth => self.truth == Degree::ONE,
            Support::Falsity => self.falsity == Degree::ZERO,
        }
    }
}

/// A pair such as `(3/5, 0)`.
impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "({}, {})", self.truth, self.falsity)
    }
}
