//! Handles for degrees that are met millions of times, and their ranking.
//!
//! A decimal of up to six places is its own handle, a count of millionths, so it needs no look-up
//! and no sorting. Any other degree is listed, perhaps many times, and the list is sorted once.

use paragodel_logic::Degree;
use paragodel_logic::model::Rank;

/// The handle of the degree 1.
pub const MILLION: u32 = 1_000_000;
/// The handle of the first listed degree.
const LISTED: u32 = MILLION + 1;

/// The handle of a degree, which goes on the list if it has to.
pub fn code(degree: Degree, list: &mut Vec<Degree>) -> u32 {
    degree.whole_part_of(MILLION.into()).map_or_else(
        || {
            list.push(degree);
            LISTED + list.len() as u32 - 1
        },
        |millionths| millionths as u32,
    )
}

/// The degrees that have been given a handle.
#[derive(Clone, Debug)]
pub struct Codes {
    /// A bit for each count of millionths that is in use.
    used: Vec<u64>,
    /// The other degrees. The handle of each is [`LISTED`] plus its place here.
    listed: Vec<Degree>,
}

impl Default for Codes {
    fn default() -> Self {
        let mut codes = Codes {
            used: vec![0; LISTED.div_ceil(64) as usize],
            listed: Vec::new(),
        };
        codes.mark(0);
        codes.mark(MILLION);
        codes
    }
}

impl Codes {
    pub(super) fn add(&mut self, degree: Degree) -> u32 {
        let code = code(degree, &mut self.listed);
        self.mark(code);
        code
    }

    /// Takes over the `list` that [`code`] filled elsewhere, as on another thread, and rewrites the
    /// handles `in_use` from there as its own.
    #[inline]
    pub fn adopt<'a>(&mut self, mut list: Vec<Degree>, in_use: impl Iterator<Item = &'a mut u32>) {
        let shift = self.listed.len() as u32;
        self.listed.append(&mut list);
        for handle in in_use {
            self.mark(*handle);
            *handle += if *handle < LISTED { 0 } else { shift };
        }
    }

    /// Notes that a handle is in use.
    #[inline]
    fn mark(&mut self, code: u32) {
        if code < LISTED {
            self.used[code as usize / 64] |= 1 << (code % 64);
        }
    }

    /// The distinct degrees in increasing order, and the rank of each handle in use.
    pub fn finish(self) -> (Vec<Degree>, Vec<Rank>) {
        let Codes { used, mut listed } = self;
        let mut order: Vec<(u64, u32)> = listed.iter().map(Degree::sort_key).zip(0..).collect();
        order.sort_unstable_by_key(|&(key, _)| key);
        for close in order.chunk_by_mut(|a, b| a.0 == b.0) {
            close.sort_unstable_by(|a, b| listed[a.1 as usize].cmp(&listed[b.1 as usize]));
        }

        let mut degrees = Vec::new();
        let mut ranks = vec![0; LISTED as usize + listed.len()];
        let mut place = |code: u32, degree: Degree| {
            if degrees.last() != Some(&degree) {
                degrees.push(degree);
            }
            ranks[code as usize] = degrees.len() as Rank - 1;
        };
        // The degree 1 comes last among the millionths, and every listed degree is below it.
        let mut order = order.into_iter().map(|(_, at)| at).peekable();
        for (word, mut bits) in (0..).zip(used) {
            while bits != 0 {
                let code = word * 64 + bits.trailing_zeros();
                bits &= bits - 1;
                let degree = Degree::decimal(code.into(), 6).expect("at most a million millionths");
                while let Some(at) = order.next_if(|&at| listed[at as usize] < degree) {
                    place(
                        LISTED + at,
                        std::mem::replace(&mut listed[at as usize], Degree::ZERO),
                    );
                }
                place(code, degree);
            }
        }
        (degrees, ranks)
    }
}
