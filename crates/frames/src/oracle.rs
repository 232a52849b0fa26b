//! Validity on many small frames, with as few calls of the engine as possible.
//!
//! Whether one support holds at a world depends only on the edges that its modalities can reach,
//! on the order of their weights, and not on the names of the worlds. That *view* is the key of a
//! cache which all threads share.

use std::hash::BuildHasher;
use std::sync::Mutex;

use paragodel_engine::Settings;
use paragodel_logic::formula::{Node, Unary};
use paragodel_logic::model::WorldId;
use paragodel_logic::{Formula, Logic, Support};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::Failure;
use crate::small::{MOST_WORLDS, Permutation, SmallFrame, permutations};
use crate::validity::{holds_at, open_supports};

/// The cache is cut into this many parts, each with a lock, so that threads seldom wait.
const SHARDS: usize = 64;
/// A shard is emptied at this size, which keeps the cache under 300 MB.
const SHARD_SIZE: usize = 25_000;
/// Depths are bits of a word, and the last stands for all that are greater too.
const DEEPEST: usize = 31;

type View = (Support, SmallFrame);

pub(crate) struct Oracle<'a> {
    formula: &'a Formula,
    logic: &'a Logic,
    settings: &'a Settings,
    /// Each support to ask about, with a bit, for each relation, for each depth at which it is read.
    supports: Vec<(Support, [u32; 2])>,
    /// For each number of worlds, the renamings that leave the first alone.
    renamings: Vec<Vec<Permutation>>,
    cache: Vec<Mutex<FxHashMap<View, bool>>>,
}

impl<'a> Oracle<'a> {
    pub fn new(
        formula: &'a Formula,
        logic: &'a Logic,
        settings: &'a Settings,
    ) -> Result<Self, Failure> {
        let supports = open_supports(formula, logic, settings)?;
        let rooted = |worlds| {
            permutations(worlds)
                .into_iter()
                .filter(|name| name[0] == 0)
                .collect()
        };
        Ok(Oracle {
            formula,
            logic,
            settings,
            supports: supports
                .into_iter()
                .map(|s| (s, depths(formula, logic, s)))
                .collect(),
            renamings: (0..=MOST_WORLDS).map(rooted).collect(),
            cache: (0..SHARDS).map(|_| Mutex::default()).collect(),
        })
    }

    /// Whether the formula is valid on the frame.
    pub fn is_valid(&self, frame: &SmallFrame) -> Result<bool, Failure> {
        // A failure that is known already saves asking about the other worlds.
        let mut unknown = Vec::new();
        for &(support, depths) in &self.supports {
            for world in 0..frame.worlds {
                let view = (support, self.view(frame, world, depths));
                match self.shard(&view).get(&view) {
                    Some(true) => {}
                    Some(false) => return Ok(false),
                    None => unknown.push(view),
                }
            }
        }
        for view @ (support, frame) in unknown {
            let place = (WorldId(0), support);
            let holds = holds_at(
                &frame.model(),
                self.formula,
                self.logic,
                place,
                self.settings,
            )?;
            let mut shard = self.shard(&view);
            if shard.len() >= SHARD_SIZE {
                shard.clear();
            }
            shard.insert(view, holds);
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn shard(&self, view: &View) -> std::sync::MutexGuard<'_, FxHashMap<View, bool>> {
        let shard = &self.cache[(FxBuildHasher.hash_one(view) >> 32) as usize % SHARDS];
        shard
            .lock()
            .unwrap_or_else(std::sync::PoisonError::into_inner)
    }

    /// What the formula can see from `world`, in a normal form in which that world is the first.
    fn view(&self, frame: &SmallFrame, world: usize, depths: [u32; 2]) -> SmallFrame {
        let size = frame.worlds;
        let mut seen = SmallFrame::empty(frame.worlds, frame.top);
        let mut level = 1_u32 << world;
        let mut depth = 0;
        while depth <= DEEPEST && (depths[0] | depths[1]) >> depth != 0 {
            // At the deepest level, which stands for all below it, any world may be met.
            let here = if depth == DEEPEST { u32::MAX } else { level };
            level = 0;
            for relation in (0..2).filter(|&relation| depths[relation] >> depth & 1 == 1) {
                for from in (0..size).filter(|from| here >> from & 1 == 1) {
                    let row = frame.weights[relation][from];
                    seen.weights[relation][from] = row;
                    level = (0..size)
                        .filter(|&to| row[to] > 0)
                        .fold(level, |all, to| all | 1 << to);
                }
            }
            depth += 1;
        }
        if frame.top > 2 {
            close_gaps(&mut seen);
        }
        let renamed = |name: &Permutation| {
            let old = name.map(|at| {
                if at == 0 {
                    world
                } else if at == world {
                    0
                } else {
                    at
                }
            });
            let mut renamed = SmallFrame::empty(size, frame.top);
            for (new, seen) in renamed.weights.iter_mut().zip(&seen.weights) {
                for from in 0..size {
                    (0..size).for_each(|to| new[from][to] = seen[old[from]][old[to]]);
                }
            }
            renamed
        };
        self.renamings[size]
            .iter()
            .map(renamed)
            .min()
            .expect("the identity is a renaming")
    }
}

/// Renumbers the weights strictly between 0 and 1 from 1 up, in the same order.
fn close_gaps(frame: &mut SmallFrame) {
    let top = frame.top;
    let weights = frame.weights.as_flattened_mut().as_flattened_mut();
    let mut used: Vec<u8> = weights
        .iter()
        .copied()
        .filter(|w| (1..top).contains(w))
        .collect();
    used.sort_unstable();
    used.dedup();
    for weight in weights {
        if let Ok(place) = used.binary_search(weight) {
            *weight = place as u8 + 1;
        }
    }
}

/// For each relation, a bit for each depth at which this support of the formula reads it.
fn depths(formula: &Formula, logic: &Logic, support: Support) -> [u32; 2] {
    let mut met = vec![[0_u32; 2]; formula.nodes().len()];
    let mut read = [0; 2];
    met[formula.root().index()][support as usize] = 1;
    for (at, &node) in formula.nodes().iter().enumerate().rev() {
        for support in Support::BOTH {
            let here = met[at][support as usize];
            let (support, below) = match node {
                Node::Unary(Unary::Neg, _) if !logic.is_classical() => (support.other(), here),
                Node::Unary(Unary::Box | Unary::Dia, _) => {
                    read[logic.relation(support) as usize] |= here;
                    (support, here << 1 | here & 1 << DEEPEST)
                }
                Node::Zero
                | Node::One
                | Node::Var(_)
                | Node::Unary(Unary::Neg | Unary::Not | Unary::Delta, _)
                | Node::Binary(..) => (support, here),
            };
            node.operands()
                .for_each(|a| met[a.index()][support as usize] |= below);
        }
    }
    read
}
