//! An index from a name to its world.
//!
//! A table names worlds tens of millions of times, and each look-up is a likely cache miss. So a
//! short name lies within its slot, and a caller can fetch many slots before it needs them.

use std::hash::BuildHasher;

use paragodel_logic::model::{Names, WorldId};
use rustc_hash::FxBuildHasher;

/// A name of up to eight bytes, padded with 0xFF; or the hash of a longer one, starting with 0xFE.
/// Neither byte occurs in UTF-8, so two short names have one key only if they are equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key(u64);

impl Key {
    /// The key of a name.
    #[inline]
    pub fn of(name: &[u8]) -> Key {
        if name.len() > 8 {
            return Key(FxBuildHasher.hash_one(name) << 8 | 0xfe);
        }
        Key(name
            .iter()
            .rev()
            .fold(u64::MAX, |key, &byte| key << 8 | u64::from(byte)))
    }

    /// The key of a name of one to eight bytes, from a word that starts with it.
    #[inline]
    pub fn of_short(word: u64, length: usize) -> Key {
        debug_assert!((1..=8).contains(&length));
        Key(word | !(u64::MAX >> (64 - 8 * length)))
    }

    #[inline]
    fn is_whole_name(self) -> bool {
        self.0 as u8 != 0xfe
    }
}

#[derive(Clone, Copy, Debug)]
#[repr(C, packed(4))]
struct Slot {
    key: Key,
    world: u32,
}

const VACANT: Slot = Slot {
    key: Key(0),
    world: u32::MAX,
};

/// The slots of an empty index. Their number is always a power of two.
const FIRST_SLOTS: usize = 16;

/// An open-addressed table over the names, never more than half full.
#[derive(Clone, Debug)]
pub struct NameIndex {
    pub(super) names: Names,
    slots: Vec<Slot>,
}

impl Default for NameIndex {
    fn default() -> Self {
        NameIndex {
            names: Names::default(),
            slots: vec![VACANT; FIRST_SLOTS],
        }
    }
}

impl NameIndex {
    /// The slot where the search for a key starts. The odd multipliers spread its bits upwards.
    #[inline]
    fn home(&self, key: Key) -> usize {
        debug_assert!(self.slots.len().is_power_of_two());
        let product = u128::from(key.0) * 0x9e37_79b9_7f4a_7c15;
        let mixed = (product as u64 ^ (product >> 64) as u64).wrapping_mul(0xd6e8_feb8_6659_fd93);
        (mixed >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    /// The world of this name, or else the slot where it belongs.
    #[inline]
    fn search<'a>(&self, key: Key, name: impl Fn() -> &'a str) -> Result<WorldId, usize> {
        let mut at = self.home(key);
        loop {
            let Slot { key: found, world } = self.slots[at];
            if world == u32::MAX {
                return Err(at);
            }
            if found == key && (key.is_whole_name() || self.names.get(WorldId(world)) == name()) {
                return Ok(WorldId(world));
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    /// Brings the slots of these keys into the cache. The loads do not wait for each other.
    #[inline]
    pub fn fetch(&self, keys: impl Iterator<Item = Key>) {
        std::hint::black_box(keys.fold(0, |all, key| all ^ self.slots[self.home(key)].world));
    }

    pub(super) fn find(&self, name: &str) -> Option<WorldId> {
        self.search(Key::of(name.as_bytes()), || name).ok()
    }

    /// The world of this name, which is added if it is new. `key` is the name's key.
    #[inline]
    pub fn intern<'a>(&mut self, key: Key, name: impl Fn() -> &'a str) -> WorldId {
        self.search(key, &name)
            .unwrap_or_else(|vacant| self.insert(vacant, key, name()))
    }

    fn insert(&mut self, vacant: usize, key: Key, name: &str) -> WorldId {
        let world = self.names.push(name);
        self.slots[vacant] = Slot {
            key,
            world: world.0,
        };
        if self.names.len() * 2 > self.slots.len() {
            let larger = vec![VACANT; self.slots.len() * 2];
            for slot in std::mem::replace(&mut self.slots, larger) {
                if slot.world != u32::MAX {
                    let mut at = self.home(slot.key);
                    while self.slots[at].world != u32::MAX {
                        at = (at + 1) & (self.slots.len() - 1);
                    }
                    self.slots[at] = slot;
                }
            }
        }
        world
    }
}
