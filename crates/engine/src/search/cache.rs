//! Worlds already found, indexed by the literals that they make true.
//!
//! A world answers any query whose literals it makes true. Worlds are kept in blocks, and a block
//! has a bit set of worlds for each literal. So the intersection of a query's sets tests a whole
//! block at once.

use crate::sat::{Lit, slot};

/// As many words as a wide register holds.
const WORDS: usize = 4;
/// The worlds in a block.
pub const BLOCK: usize = 64 * WORDS;
/// A query that no world meets is tried on at most this many blocks.
pub const MOST_BLOCKS: usize = 256;

/// A set of the worlds of one block.
#[derive(Clone, Copy, Default)]
pub struct Members([u64; WORDS]);

impl Members {
    pub const ALL: Members = Members([u64::MAX; WORDS]);

    #[inline]
    pub fn and(self, other: Members) -> Members {
        Members(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    pub fn insert(&mut self, member: usize) {
        self.0[member / 64] |= 1 << (member % 64);
    }

    pub fn remove(&mut self, member: usize) {
        self.0[member / 64] &= !(1 << (member % 64));
    }

    /// The oldest member.
    pub fn first(self) -> Option<usize> {
        let word = self.0.iter().position(|&word| word != 0)?;
        Some(64 * word + self.0[word].trailing_zeros() as usize)
    }
}

/// Numbers the literals that queries can have. Only those are given bit sets.
#[derive(Default)]
pub struct Indexed {
    /// By literal: its number, counted from 1, or 0.
    numbers: Vec<u32>,
    count: u32,
}

impl Indexed {
    #[inline]
    pub fn add(&mut self, lit: Lit) {
        let number = slot(&mut self.numbers, lit);
        if *number == 0 {
            self.count += 1;
            *number = self.count;
        }
    }

    #[inline]
    pub fn has(&self, lit: Lit) -> bool {
        self.number(lit) != 0
    }

    #[inline]
    fn number(&self, lit: Lit) -> usize {
        self.numbers
            .get(lit.index())
            .map_or(0, |&number| number as usize)
    }
}

/// For each indexed literal, the worlds of a block that are known to make it true.
#[derive(Default)]
pub struct Block(Vec<Members>);

impl Block {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }

    pub fn insert(&mut self, indexed: &Indexed, member: usize, holds: &[Lit]) {
        // The set of number 0 gathers the literals that are not indexed, and is never read.
        self.0
            .resize(indexed.count as usize + 1, Members::default());
        for &lit in holds.iter().chain(&[Lit::TRUE]) {
            self.0[indexed.number(lit)].insert(member);
        }
    }

    /// Those `among` the block's worlds that make all of these indexed literals true.
    #[inline]
    pub fn meeting(
        &self,
        indexed: &Indexed,
        mut among: Members,
        query: impl Iterator<Item = Lit>,
    ) -> Members {
        for lit in query {
            debug_assert_ne!(indexed.number(lit), 0);
            among = among.and(self.0.get(indexed.number(lit)).copied().unwrap_or_default());
            if among.is_empty() {
                break;
            }
        }
        among
    }
}

/// Finished worlds. It grows only while it is of use, and otherwise overwrites its oldest block.
#[derive(Default)]
pub struct Cache<W> {
    pub indexed: Indexed,
    /// The newest is last.
    blocks: Vec<(Block, Vec<W>)>,
    /// The hits since the newest block was begun.
    hits: usize,
}

impl<W> Cache<W> {
    /// How many worlds it has.
    pub fn len(&self) -> usize {
        self.blocks.iter().map(|(_, worlds)| worlds.len()).sum()
    }

    pub fn bytes(&self) -> usize {
        self.blocks
            .iter()
            .map(|(block, worlds)| block.bytes() + size_of_val(&worlds[..]))
            .sum()
    }

    pub fn clear(&mut self) {
        self.blocks = Vec::new();
    }

    /// A world that meets `query`, whose literals are all indexed.
    #[inline]
    pub fn find(&mut self, query: impl Iterator<Item = Lit> + Clone) -> Option<&W> {
        let world = self.blocks.iter().rev().find_map(|(block, worlds)| {
            worlds.get(
                block
                    .meeting(&self.indexed, Members::ALL, query.clone())
                    .first()?,
            )
        })?;
        self.hits += 1;
        Some(world)
    }

    pub fn insert(&mut self, world: W, holds: &[Lit]) {
        if self
            .blocks
            .last()
            .is_none_or(|(_, worlds)| worlds.len() == BLOCK)
        {
            self.begin_block();
        }
        let (block, worlds) = self.blocks.last_mut().expect("a block has been begun");
        block.insert(&self.indexed, worlds.len(), holds);
        worlds.push(world);
    }

    fn begin_block(&mut self) {
        let count = self.blocks.len();
        let grows = count < 2 || count < MOST_BLOCKS && self.hits >= count;
        let (mut block, mut worlds) = if grows {
            Default::default()
        } else {
            self.blocks.remove(0)
        };
        block.0.clear();
        worlds.clear();
        self.blocks.push((block, worlds));
        self.hits = 0;
    }
}
