//! Simple degrees between two others.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::degree::Degree;

impl Degree {
    /// The fraction of least denominator strictly between this degree and a greater one.
    pub fn simplest_below(&self, upper: &Degree) -> Option<Degree> {
        if self >= upper {
            return None;
        }
        // Follow the continued fractions of a/b and c/d until they part.
        let (mut a, mut b) = self.to_big().into_raw();
        let (mut c, mut d) = upper.to_big().into_raw();
        let [mut p0, mut q0, mut p1, mut q1] = [0_u8, 1, 1, 0].map(BigUint::from);
        loop {
            let whole = &a / &b;
            let next = &whole + 1_u8;
            if &next * &d < c {
                return Degree::from_big(&next * p1 + p0, next * q1 + q0);
            }
            (p0, q0, p1, q1) = (p1.clone(), q1.clone(), &whole * p1 + p0, &whole * q1 + q0);
            (a, b, c, d) = (d.clone(), c - &whole * d, b.clone(), a - whole * b);
        }
    }

    /// `count` simple fractions in increasing order, strictly between this degree and a greater one.
    pub fn spread_below(&self, upper: &Degree, count: usize) -> Option<Vec<Degree>> {
        if count == 0 {
            return Some(Vec::new());
        }
        // Each call halves the count, so the recursion is shallow.
        let middle = self.simplest_below(upper)?;
        let above = middle.spread_below(upper, (count - 1) / 2)?;
        let mut degrees = self.spread_below(&middle, count / 2)?;
        degrees.push(middle);
        degrees.extend(above);
        Some(degrees)
    }
}

/// Gives simple degrees to the keys that have none, so that the degrees rise with the keys.
///
/// The first key has the degree 0, and the last has a degree too. There is no result unless the
/// given degrees rise.
pub fn interpolate<K: Ord>(pinned: BTreeMap<K, Option<Degree>>) -> Option<BTreeMap<K, Degree>> {
    let mut image = BTreeMap::new();
    let mut between = Vec::new();
    let mut lower = Degree::ZERO;
    for (key, pin) in pinned {
        let Some(upper) = pin else {
            between.push(key);
            continue;
        };
        if upper <= lower && !image.is_empty() {
            return None;
        }
        let degrees = lower.spread_below(&upper, between.len())?;
        image.extend(between.drain(..).zip(degrees));
        image.insert(key, upper.clone());
        lower = upper;
    }
    between.is_empty().then_some(image)
}
