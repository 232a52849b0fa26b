//! Increasing maps into the degrees, which keep the value of every formula in step.

use std::collections::BTreeMap;

use crate::degree::Degree;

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
