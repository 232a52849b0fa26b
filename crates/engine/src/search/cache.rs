//! Worlds already found, indexed by the literals that they make true.
//!
//! Worlds are kept in blocks, each with a row of bits for every literal that has been asked for,
//! so one pass over a query tests a whole block. The cache grows only while it is of use, and
//! otherwise overwrites its oldest block.

use batsat::Lit;

use super::world::WorldId;

const WORDS: usize = 4;
const BLOCK: usize = 64 * WORDS;
const MOST_BLOCKS: usize = 256;
const NO_ROW: u32 = u32::MAX;

type Row = [u64; WORDS];

#[derive(Default)]
struct Block {
    rows: Vec<Row>,
    worlds: Vec<WorldId>,
}

#[derive(Default)]
pub struct Cache {
    row_of: Vec<u32>,
    rows: u32,
    /// The newest is last.
    blocks: Vec<Block>,
    /// The hits since the newest block was begun.
    hits: usize,
}

impl Cache {
    pub fn bytes(&self) -> usize {
        self.blocks.len() * (self.rows as usize * size_of::<Row>() + BLOCK * size_of::<WorldId>())
    }

    pub fn clear(&mut self) {
        self.blocks = Vec::new();
    }

    /// From now on, keeps track of which worlds make `lit` true.
    pub fn watch(&mut self, lit: Lit) {
        let at = lit.idx() as usize;
        if self.row_of.len() <= at {
            self.row_of.resize(at + 1, NO_ROW);
        }
        if self.row_of[at] == NO_ROW {
            self.row_of[at] = self.rows;
            self.rows += 1;
        }
    }

    /// A world that meets `query`, whose literals are all watched.
    pub fn find(&mut self, query: &[Lit]) -> Option<WorldId> {
        let world = self.blocks.iter().rev().find_map(|block| {
            let mut left: Row = [u64::MAX; WORDS];
            for lit in query {
                let row = block.rows.get(self.row_of[lit.idx() as usize] as usize)?;
                left = std::array::from_fn(|word| left[word] & row[word]);
                if left.iter().fold(0, |any, word| any | word) == 0 {
                    return None;
                }
            }
            let word = left.iter().position(|&word| word != 0)?;
            block
                .worlds
                .get(64 * word + left[word].trailing_zeros() as usize)
                .copied()
        })?;
        self.hits += 1;
        Some(world)
    }

    pub fn insert(&mut self, world: WorldId, holds: &[Lit]) {
        if self
            .blocks
            .last()
            .is_none_or(|block| block.worlds.len() == BLOCK)
        {
            self.begin_block();
        }
        let block = self.blocks.last_mut().expect("a block has been begun");
        block.rows.resize(self.rows as usize, [0; WORDS]);
        let slot = block.worlds.len();
        block.worlds.push(world);
        for lit in holds {
            let row = self
                .row_of
                .get(lit.idx() as usize)
                .and_then(|&row| block.rows.get_mut(row as usize));
            if let Some(row) = row {
                row[slot / 64] |= 1 << (slot % 64);
            }
        }
    }

    fn begin_block(&mut self) {
        let count = self.blocks.len();
        let grows = count < 2 || count < MOST_BLOCKS && self.hits >= count;
        let mut block = if grows {
            Block::default()
        } else {
            self.blocks.remove(0)
        };
        block.rows.clear();
        block.worlds.clear();
        self.blocks.push(block);
        self.hits = 0;
    }
}
