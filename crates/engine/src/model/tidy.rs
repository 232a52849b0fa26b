//! Makes a model one that a person would have drawn.
//!
//! This is delta debugging: an edit is kept if the model still settles the question, until none is. Every
//! edit removes a world, an edge, a value, a grid, a scale or a degree, or moves a degree to 0 or 1.

use paragodel_logic::model::Rank;

use super::draft::{Draft, DraftEdge, DraftWorld};

/// Models up to this size are shown as trees. Larger ones keep the successors that worlds share.
const MOST_IN_TREE: usize = 64;

/// Tells whether a draft settles the question, or `None` once no more effort is to be spent.
pub trait Judge: FnMut(&Draft) -> Option<bool> {}
impl<F: FnMut(&Draft) -> Option<bool>> Judge for F {}

/// A draft that settles the question if this one does. With `cycles`, worlds are merged wherever
/// they can be. Without, a small model stays a tree.
pub fn tidy(draft: Draft, cycles: bool, judge: impl Judge) -> Draft {
    let mut editor = Editor {
        draft,
        cycles,
        judge,
    };
    editor.run();
    editor.renumbered()
}

/// The draft without the worlds and the degrees that it does not use.
pub fn renumbered(draft: &Draft, cycles: bool) -> Draft {
    let tree = (!cycles)
        .then(|| draft.reachable(Some(MOST_IN_TREE)))
        .flatten();
    let mut draft = tree
        .or_else(|| draft.reachable(None))
        .expect("worlds may be shared");
    draft.compact();
    draft
}

/// What is left of two worlds that are merged.
#[derive(Clone, Copy)]
enum Keep {
    Earlier,
    EarlierWithAllEdges,
    Later,
}

/// Its methods return `None` once the judge's effort is spent, which ends the tidying.
struct Editor<J> {
    draft: Draft,
    cycles: bool,
    judge: J,
}

impl<J: Judge> Editor<J> {
    fn renumbered(&self) -> Draft {
        renumbered(&self.draft, self.cycles)
    }

    fn run(&mut self) -> Option<()> {
        loop {
            let before = self.renumbered();
            self.draft = before.clone();
            self.each_world(Self::drop_edges)?;
            if self.cycles {
                self.merge_worlds()?;
            } else {
                self.each_world(Self::join_successors)?;
            }
            self.each_world(Self::drop_grid)?;
            self.each_world(Self::round_degrees)?;
            self.join_degrees()?;
            if self.draft == before {
                return Some(());
            }
        }
    }

    /// Runs a pass over the worlds that are still reached, nearest first.
    fn each_world(&mut self, pass: fn(&mut Self, usize) -> Option<()>) -> Option<()> {
        let mut reached = vec![false; self.draft.worlds.len()];
        reached[0] = true;
        let mut queue = std::collections::VecDeque::from([0]);
        while let Some(world) = queue.pop_front() {
            pass(self, world)?;
            reached.resize(self.draft.worlds.len(), false);
            let successors = self.draft.worlds[world].successors().into_iter();
            queue.extend(successors.filter(|&to| !std::mem::replace(&mut reached[to], true)));
        }
        Some(())
    }

    /// Keeps an edit of one world if the model still settles the question.
    fn attempt(&mut self, world: usize, edit: impl FnOnce(&mut DraftWorld)) -> Option<bool> {
        let old = self.draft.worlds[world].clone();
        edit(&mut self.draft.worlds[world]);
        let kept = (self.judge)(&self.draft);
        if kept != Some(true) {
            self.draft.worlds[world] = old;
        }
        kept
    }

    /// Keeps another draft if it still settles the question.
    fn attempt_whole(&mut self, edited: Draft) -> Option<bool> {
        let is_kept = (self.judge)(&edited)?;
        if is_kept {
            self.draft = edited;
        }
        Some(is_kept)
    }

    /// Keeps a change to one edge of a world if the model still settles the question.
    fn attempt_edge(
        &mut self,
        world: usize,
        old: &DraftEdge,
        edit: impl FnOnce(&mut DraftEdge),
    ) -> Option<bool> {
        self.attempt(world, |world| {
            if let Some(edge) = world.edges.iter_mut().find(|edge| *edge == old) {
                edit(edge);
            }
            world.sort_edges();
        })
    }

    fn drop_edges(&mut self, world: usize) -> Option<()> {
        if self.draft.worlds[world].successors().len() > 2 {
            self.attempt(world, |world| world.edges.clear())?;
        }
        let all = self.draft.worlds[world].edges.clone();
        for edges in all.chunk_by(|a, b| a.to == b.to).rev() {
            // The edges to one world may be removable together, though none is by itself.
            let cut_off = |world: &mut DraftWorld| world.edges.retain(|e| e.to != edges[0].to);
            if edges.len() > 1 && self.attempt(world, cut_off)? {
                continue;
            }
            for edge in edges {
                let is_dropped = self.attempt_edge(world, edge, |edge| edge.weight = 0)?;
                if !is_dropped && !edge.scale.is_empty() {
                    self.attempt_edge(world, edge, |edge| edge.scale.clear())?;
                }
            }
        }
        Some(())
    }

    /// Tries to merge each two worlds, so that all edges to either lead to the one that is left.
    fn merge_worlds(&mut self) -> Option<()> {
        self.draft = self.renumbered();
        let mut later = self.draft.worlds.len();
        while later > 1 {
            later -= 1;
            let ways = [Keep::Earlier, Keep::EarlierWithAllEdges, Keep::Later];
            for (earlier, keep) in (0..later).flat_map(|earlier| ways.map(|way| (earlier, way))) {
                let mut merged = self.draft.clone();
                let edges = std::mem::take(&mut merged.worlds[later].edges);
                match keep {
                    Keep::Earlier => {}
                    Keep::EarlierWithAllEdges => merged.worlds[earlier].edges.extend(edges),
                    Keep::Later => merged.worlds[earlier] = self.draft.worlds[later].clone(),
                }
                for world in &mut merged.worlds {
                    world.redirect([earlier, later], earlier);
                }
                if self.attempt_whole(merged.reachable(None)?)? {
                    later = later.min(self.draft.worlds.len());
                    break;
                }
            }
        }
        Some(())
    }

    /// Tries to replace two successors of a world by one, which has the values of both.
    fn join_successors(&mut self, world: usize) -> Option<()> {
        let mut first = 0;
        loop {
            let successors = self.draft.worlds[world].successors();
            let Some((&a, later)) = successors.get(first..).and_then(<[usize]>::split_first) else {
                return Some(());
            };
            let joined = later
                .iter()
                .try_fold(false, |joined, &b| Some(joined || self.join(world, a, b)?))?;
            first += usize::from(!joined);
        }
    }

    fn join(&mut self, world: usize, a: usize, b: usize) -> Option<bool> {
        let mut tried: Vec<DraftWorld> = Vec::new();
        for (base, extra, with_edges) in [(a, b, true), (b, a, true), (a, b, false), (b, a, false)]
        {
            let mut union = self.draft.worlds[extra].clone();
            let base = &self.draft.worlds[base];
            union.edges.retain(|_| with_edges);
            union.edges.extend_from_slice(&base.edges);
            union.sort_edges();
            union.grid = base.grid.clone().or(union.grid);
            for side in 0..2 {
                for &(var, pair) in base.values.iter().filter(|(_, pair)| pair[side] > 0) {
                    union.set_value(var, side, pair[side]);
                }
            }
            if tried.contains(&union) {
                continue;
            }
            let new = self.draft.worlds.len();
            self.draft.worlds.push(union);
            let kept = self.attempt(world, |world| world.redirect([a, b], new));
            if kept != Some(false) {
                return kept;
            }
            tried.extend(self.draft.worlds.pop());
        }
        Some(false)
    }

    fn drop_grid(&mut self, world: usize) -> Option<()> {
        let Some(grid) = self.draft.worlds[world].grid.clone() else {
            return Some(());
        };
        if !self.attempt(world, |world| world.grid = None)? {
            for rank in grid {
                let remove = |grid: &mut Vec<Rank>| grid.retain(|&r| r != rank);
                self.attempt(world, |world| world.grid.iter_mut().for_each(remove))?;
            }
        }
        Some(())
    }

    /// Moves values to 0, or else to 1, and weights to 1.
    fn round_degrees(&mut self, world: usize) -> Option<()> {
        for (var, pair) in self.draft.worlds[world].values.clone() {
            if !pair.contains(&0) {
                self.attempt(world, |world| world.values.retain(|value| value.0 != var))?;
            }
        }
        let DraftWorld { values, edges, .. } = self.draft.worlds[world].clone();
        let top = self.draft.top;
        for edge in edges.iter().filter(|edge| edge.weight < top) {
            self.attempt_edge(world, edge, |edge| edge.weight = top)?;
        }
        for side in 0..2 {
            for &(var, pair) in values.iter().filter(|(_, pair)| pair[side] > 0) {
                if !self.attempt(world, |world| world.set_value(var, side, 0))? && pair[side] < top
                {
                    self.attempt(world, |world| world.set_value(var, side, top))?;
                }
            }
        }
        Some(())
    }

    /// Tries to make each degree equal to the next lower one.
    fn join_degrees(&mut self) -> Option<()> {
        for upper in (1..=self.draft.top).rev() {
            if !self.draft.is_constant(upper) || !self.draft.is_constant(upper - 1) {
                let mut joined = self.draft.clone();
                joined.map_ranks(|rank| rank - Rank::from(rank >= upper));
                self.attempt_whole(joined)?;
            }
        }
        Some(())
    }
}
