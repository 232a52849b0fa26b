//! Validity on many small frames, with as few calls of the engine as possible.
//!
//! Whether one support holds at a world depends only on the edges that its modalities can reach,
//! on the order of their weights, and not on the names of the worlds. That *view* is the key of a
//! cache which all threads share.

use std::hash::BuildHasher;
use std::sync::{LazyLock, Mutex};

use paragodel_engine::Settings;
use paragodel_logic::formula::{Node, Unary};
use paragodel_logic::model::WorldId;
use paragodel_logic::{Assumptions, Formula, Logic, Question, Resolved, Support};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::FrameError;
use crate::small::{MOST_WORLDS, Permutation, SmallFrame, layer, permutations};
use crate::validity::{holds_at, open_supports};

/// The cache is cut into this many parts, each with a lock, so that threads seldom wait.
const SHARDS: usize = 64;
/// A shard is emptied at this size, which keeps the cache under 300 MB.
const SHARD_SIZE: usize = 25_000;
/// Depths are bits of a word, and the last stands for all that are greater too.
const DEEPEST: usize = 31;

type View = (Support, SmallFrame);

/// For each [`layer`], a bit for each depth at which it is read.
type Depths = Vec<u32>;

pub(crate) struct Oracle<'a> {
    resolved: Resolved<'a>,
    agents: &'a [Box<str>],
    settings: &'a Settings,
    /// Each support to ask about, and where it reads each relation.
    supports: Vec<(Support, Depths)>,
    /// For each number of worlds, the renamings that leave the first alone.
    renamings: Vec<Vec<Permutation>>,
    cache: Vec<Mutex<FxHashMap<View, bool>>>,
}

impl<'a> Oracle<'a> {
    /// An oracle for frames with these agents, which include the formula's.
    pub fn new(
        formula: &'a Formula,
        logic: &Logic,
        agents: &'a [Box<str>],
        settings: &'a Settings,
    ) -> Result<Self, FrameError> {
        static NONE: LazyLock<Assumptions> = LazyLock::new(Assumptions::default);
        // A view renumbers the weights, which would move them past a constant.
        debug_assert!(formula.degrees().is_empty());
        let resolved = Resolved::new(Question::Prove, logic, &NONE, formula)?;
        let supports = open_supports(formula, logic, settings)?;
        let rooted = |worlds| {
            permutations(worlds)
                .into_iter()
                .filter(|name| name[0] == 0)
                .collect()
        };
        Ok(Oracle {
            resolved,
            agents,
            settings,
            supports: supports
                .into_iter()
                .map(|s| (s, depths(formula, logic, agents, s)))
                .collect(),
            renamings: (0..=MOST_WORLDS).map(rooted).collect(),
            cache: (0..SHARDS).map(|_| Mutex::default()).collect(),
        })
    }

    /// Whether the formula is valid on the frame.
    pub fn is_valid(&self, frame: &SmallFrame) -> Result<bool, FrameError> {
        // A failure that is known already saves asking about the other worlds.
        let mut unknown = Vec::new();
        for (support, depths) in &self.supports {
            for world in 0..frame.worlds() {
                let view = (*support, self.view(frame, world, depths));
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
                &frame.model(self.agents),
                &self.resolved,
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
    fn view(&self, frame: &SmallFrame, world: usize, depths: &[u32]) -> SmallFrame {
        let size = frame.worlds();
        let mut seen = SmallFrame::empty(size, frame.agents(), frame.top);
        let read = depths.iter().fold(0, |all, bits| all | bits);
        let mut level = 1_u32 << world;
        let mut depth = 0;
        while depth <= DEEPEST && read >> depth != 0 {
            // At the deepest level, which stands for all below it, any world may be met.
            let here = if depth == DEEPEST { u32::MAX } else { level };
            level = 0;
            for layer in (0..depths.len()).filter(|&layer| depths[layer] >> depth & 1 == 1) {
                for from in (0..size).filter(|from| here >> from & 1 == 1) {
                    let row = frame.row(layer, from);
                    seen.row_mut(layer, from).copy_from_slice(row);
                    level = (0..size)
                        .filter(|&to| row[to] > 0)
                        .fold(level, |all, to| all | 1 << to);
                }
            }
            depth += 1;
        }
        if frame.top > 2 {
            seen.close_gaps();
        }
        let mut world_first: Permutation = std::array::from_fn(|at| at);
        world_first.swap(0, world);
        self.renamings[size]
            .iter()
            .map(|name| seen.renamed(&name.map(|at| world_first[at])))
            .min()
            .expect("the identity is a renaming")
    }
}

/// Where this support of the formula reads each relation of these agents.
fn depths(formula: &Formula, logic: &Logic, agents: &[Box<str>], support: Support) -> Depths {
    let mut met = vec![[0_u32; 2]; formula.nodes().len()];
    let mut read = vec![0; 2 * agents.len()];
    met[formula.root().index()][support as usize] = 1;
    for (at, &node) in formula.nodes().iter().enumerate().rev() {
        for support in Support::BOTH {
            let here = met[at][support as usize];
            let mut below = here;
            if let Node::Unary(Unary::Box(agent) | Unary::Dia(agent), _) = node {
                let name = formula.agent_name(agent);
                let agent = agents.iter().position(|known| **known == *name);
                let agent = agent.expect("the frames have the formula's agents");
                read[layer(agent, logic.relation(support))] |= here;
                below = here << 1 | here & 1 << DEEPEST;
            }
            let support = node.operand_support(support, logic.is_classical());
            node.operands()
                .for_each(|a| met[a.index()][support as usize] |= below);
        }
    }
    read
}
