//! The names of a formula's variables, indexed only once a rule needs that.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

/// How many bytes of a name its outline keeps.
const OUTLINE: usize = 2;

/// Says whether a formula has a variable.
pub(super) struct Variables<'a> {
    names: &'a [Box<str>],
    outlines: OnceCell<FxHashSet<[u8; OUTLINE]>>,
    index: OnceCell<FxHashSet<&'a str>>,
}

/// The first bytes of a name, padded with zeros.
fn outline(name: impl IntoIterator<Item = u8>) -> [u8; OUTLINE] {
    let mut bytes = name.into_iter();
    std::array::from_fn(|_| bytes.next().unwrap_or(0))
}

impl<'a> Variables<'a> {
    pub fn new(names: &'a [Box<str>]) -> Self {
        Variables {
            names,
            outlines: OnceCell::new(),
            index: OnceCell::new(),
        }
    }

    /// Whether some name starts as this one does. Names have few starts, so this is cheap.
    pub fn may_have(&self, name: impl IntoIterator<Item = u8>) -> bool {
        let all = || self.names.iter().map(|name| outline(name.bytes()));
        let outlines = self.outlines.get_or_init(|| {
            // `collect` would reserve room for every name.
            let mut outlines = FxHashSet::default();
            all().for_each(|outline| _ = outlines.insert(outline));
            outlines
        });
        outlines.contains(&outline(name))
    }

    pub fn has(&self, name: &str) -> bool {
        let index = || self.names.iter().map(|name| &**name).collect();
        self.may_have(name.bytes()) && self.index.get_or_init(index).contains(name)
    }
}
