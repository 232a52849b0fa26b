//! Short cuts for the cells that fill most large tables: short decimals, and names that are numbers.
//!
//! Both are read from one machine word. Any other cell takes the general path, to the same result.

use paragodel_logic::model::WorldId;

use crate::draft::codes::MILLION;

/// In place of a world that [`ByNumber`] does not know.
pub(super) const UNKNOWN: WorldId = WorldId(u32::MAX);

const ZEROS: u64 = u64::from_le_bytes(*b"00000000");

/// The number with these eight digits, one a byte, or `None` if a byte is above 9.
#[inline]
fn number(digits: u64) -> Option<u32> {
    let above_nine = digits | digits.wrapping_add(u64::from_le_bytes([6; 8]));
    if above_nine & u64::from_le_bytes([0xf0; 8]) != 0 {
        return None;
    }
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    Some((fours as u32) * 10_000 + (fours >> 32) as u32)
}

/// The count of millionths that the first `length` bytes of `word` spell, if they are a digit and
/// perhaps a decimal mark and more digits, and at most 1.
#[inline]
pub(super) fn millionths(word: u64, length: usize) -> Option<u32> {
    let marked = length == 1 || matches!((word >> 8) as u8, b'.' | b',');
    let values = (word ^ ZEROS) & (u64::MAX >> (64 - 8 * length));
    // The unit digit takes the place of the mark, which leaves eight digits with a leading zero.
    number((values & !0xffff) | (values & 0xff) << 8).filter(|&count| marked && count <= MILLION)
}

/// A name such as `42` or `w42`: its letter or 0 in the top byte, and its number below.
/// `042` is not such a name, so no two names are the same here.
#[derive(Clone, Copy, Debug)]
pub(super) struct Numbered(u32);

impl Numbered {
    /// Any other name.
    pub const NONE: Numbered = Numbered(u32::MAX);

    /// The name in the first `length` bytes of `word`.
    #[inline]
    pub fn of(word: u64, length: usize) -> Numbered {
        let (letter, digits, length) = match word as u8 {
            letter @ b'A'..=b'z' if length > 1 => (u32::from(letter), word >> 8, length - 1),
            _ => (0, word, length),
        };
        let plain = length < 8 && (digits as u8 != b'0' || length == 1);
        let number = number((digits ^ ZEROS) << (64 - 8 * length)).filter(|_| plain);
        number.map_or(Numbered::NONE, |number| Numbered(letter << 24 | number))
    }
}

/// The worlds of numbered names that share one letter. An array of them is a sixth the size of the
/// general index, so far more of it stays in the cache.
#[derive(Default)]
pub(super) struct ByNumber {
    /// The letter of the first name that was set, in the top byte.
    letter: u32,
    worlds: Vec<WorldId>,
}

impl ByNumber {
    #[inline]
    pub fn get(&self, name: Numbered) -> WorldId {
        self.worlds
            .get((name.0 ^ self.letter) as usize)
            .copied()
            .unwrap_or(UNKNOWN)
    }

    #[inline]
    pub fn set(&mut self, name: Numbered, world: WorldId) {
        if self.worlds.is_empty() {
            self.letter = name.0 & 0x7f00_0000;
        }
        let at = (name.0 ^ self.letter) as usize;
        if at < 1 << 24 {
            if at >= self.worlds.len() {
                self.worlds.resize(at + 1, UNKNOWN);
            }
            self.worlds[at] = world;
        }
    }
}
