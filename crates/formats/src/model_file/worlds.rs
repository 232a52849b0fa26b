//! Worlds that were probably meant to be one.

use paragodel_logic::Model;
use paragodel_logic::read::shortened;
use rustc_hash::FxHashMap;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::read::Warning;

/// A warning if two worlds have names that differ only in their Unicode normal form, as when `é`
/// is one character in one of them, and `e` with an accent in the other.
pub fn twin_worlds(model: &Model) -> Option<Warning> {
    let names = || model.world_ids().map(|world| model.name(world));
    let is_composed = |name: &&str| name.is_ascii() || is_nfc(name);
    let mut uncomposed: FxHashMap<String, usize> = FxHashMap::default();
    for name in names().filter(|name| !is_composed(name)) {
        *uncomposed.entry(name.nfc().collect()).or_default() += 1;
    }
    if uncomposed.is_empty() {
        return None;
    }
    let twin = names().find(|name| match is_composed(name) {
        true => uncomposed.contains_key(*name),
        false => uncomposed[&name.nfc().collect::<String>()] > 1,
    })?;
    Some(Warning::new(format!(
        "two worlds have the name `{}`, in different Unicode normal forms, and are kept apart; \
         normalise the names to make them one",
        shortened(twin)
    )))
}
