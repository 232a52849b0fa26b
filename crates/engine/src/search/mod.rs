//! The search for a world and for its successors.
//!
//! This is the branch-by-branch procedure of the paper's Theorem 8, run in the way that CEGARBox
//! decides K (Goré and Kikkert, 2021): a successor that cannot exist comes back as a clause.
//! Where modal depth falls from each world to the next, the worlds form a tree, which is searched
//! depth first (`tree`). Otherwise they may repeat, and form a graph (`graph`).

mod cache;
mod demand;
mod graph;
mod memory;
mod request;
mod stage;
mod symmetry;
mod tree;
mod world;

use paragodel_logic::Stop;

use graph::Graph;
use stage::Stages;
use tree::Tree;
pub use world::{Successor, World, WorldId, Worlds};

use crate::context::Context;
use crate::laws::Laws;
use crate::sat::Lit;
use crate::terms::Term;

/// The comparison `left < right` or `left ≤ right`.
#[derive(Clone, Copy)]
pub struct Comparison {
    pub left: Term,
    pub strict: bool,
    pub right: Term,
}

/// Whether some world meets a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    World(WorldId),
    None,
    /// The work allowed is spent. Asking again starts from what has been learnt.
    Paused,
}

#[expect(clippy::large_enum_variant, reason = "a search has just one")]
enum Shape {
    Tree(Tree),
    Graph(Box<Graph>),
}

pub struct Search {
    stages: Stages,
    shape: Shape,
    /// The query of the last run.
    query: Vec<Lit>,
}

impl Search {
    /// The worlds that are found are kept in `worlds`, up to its limits.
    pub fn new(worlds: Worlds, laws: Laws) -> Self {
        let shape = match laws.keep_depth_falling() {
            true => Shape::Tree(Tree::new(worlds)),
            false => Shape::Graph(Box::new(Graph::new(worlds))),
        };
        Search {
            stages: Stages::new(laws),
            shape,
            query: Vec::new(),
        }
    }

    /// Sets the seed that breaks ties in the order in which successors are asked for.
    pub fn shuffle(&mut self, seed: u32) {
        self.stages.shuffle = seed;
    }

    /// Says that the goal has proved hard, so that methods which cost more are worth trying.
    pub fn try_harder(&mut self) {
        self.stages.is_hard = true;
    }

    /// Looks for a world that meets all of `goal`, and pauses after about this much `work`.
    pub fn run(
        &mut self,
        cx: &mut Context,
        goal: &[Comparison],
        work: u64,
    ) -> Result<Answer, Stop> {
        let root = self.stages.reach(cx, 0)?;
        let root = &mut self.stages.list[root];
        self.query.clear();
        for &Comparison {
            left,
            strict,
            right,
        } in goal
        {
            let lit = match strict {
                true => !root.layer.compare(cx, right, left),
                false => root.layer.compare(cx, left, right),
            };
            root.prepare(cx, lit)?;
            self.query.push(lit);
        }
        self.stages.until = cx.work.saturating_add(work);
        let answer = match &mut self.shape {
            Shape::Tree(tree) => tree.run(cx, &mut self.stages, &self.query)?,
            Shape::Graph(graph) => graph.run(cx, &mut self.stages, &self.query)?,
        };
        if answer == Answer::None {
            self.stages.list[0].layer.keep_core(cx);
        }
        Ok(answer)
    }

    /// Whether worlds may repeat.
    pub fn is_cyclic(&self) -> bool {
        matches!(self.shape, Shape::Graph(_))
    }

    /// Whether some successor was asked for a bound that is not a constant. If none was, the worlds
    /// already agree on their degrees, and form a finite model as they stand.
    pub fn passes_points(&self) -> bool {
        self.stages.passes_points
    }

    pub fn laws(&self) -> &Laws {
        &self.stages.laws
    }

    /// The worlds that the last run found, and the place of `root` among them. The rest of the
    /// search is freed first, time allowing, so that their model has memory.
    pub fn into_worlds(
        mut self,
        cx: &mut Context,
        root: WorldId,
    ) -> Result<(Worlds, WorldId), Stop> {
        self.stages.until = u64::MAX;
        let found = match &mut self.shape {
            Shape::Tree(tree) => tree.take_worlds(cx, &mut self.stages, &self.query, root)?,
            Shape::Graph(graph) => graph.take_worlds(cx, &mut self.stages, root)?,
        };
        self.stages.free_within(&cx.budget);
        Ok(found)
    }
}
