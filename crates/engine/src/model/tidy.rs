//! Makes a model one that a person would have drawn.
//!
//! Each edit is tried and kept if the model still settles the question, until none is kept. Every
//! edit removes a world, an edge, a value, a grid or a degree, or moves a degree to 0 or 1.

use paragodel_logic::model::Rank;

use super::draft::{Draft, DraftWorld};

/// Models up to this size are shown as trees. Larger ones keep the successors that worlds share.
const MOST_IN_TREE: usize = 64;

/// Tells whether a draft settles the question, or `None` once no more effort is to be spent.
pub trait Judge: FnMut(&Draft) -> Option<bool> {}
impl<F: FnMut(&Draft) -> Option<bool>> Judge for F {}

/// A draft that settles the question if this one does.
pub fn tidy(draft: Draft, judge: impl Judge) -> Draft {
    let mut editor = Editor { draft, judge };
    editor.run();
    let Editor { mut draft, .. } = editor;
    draft = draft
        .reachable(Some(MOST_IN_TREE))
        .or_else(|| draft.reachable(None))
        .unwrap_or(draft);
    draft.compact();
    draft
}

struct Editor<J> {
    draft: Draft,
    judge: J,
}

impl<J: Judge> Editor<J> {
    fn run(&mut self) -> Option<()> {
        loop {
            let mut before = self
                .draft
                .reachable(Some(MOST_IN_TREE))
                .or_else(|| self.draft.reachable(None))?;
            before.compact();
            self.draft = before.clone();
            self.each_world(Self::drop_edges)?;
            self.each_world(Self::join_successors)?;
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
        let mut queue = std::collections::VecDeque::from([0]);
        while let Some(world) = queue.pop_front() {
            pass(self, world)?;
            reached.resize(self.draft.worlds.len(), false);
            let successors = self.draft.worlds[world].edges.iter().map(|&(to, _)| to);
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

    fn drop_edges(&mut self, world: usize) -> Option<()> {
        if self.draft.worlds[world].edges.len() > 2 {
            self.attempt(world, |world| world.edges.clear())?;
        }
        for (to, weights) in self.draft.worlds[world].edges.clone().into_iter().rev() {
            // Both may be needless though neither can go alone.
            if !weights.contains(&0)
                && self.attempt(world, |world| world.edges.retain(|edge| edge.0 != to))?
            {
                continue;
            }
            for relation in (0..2).filter(|&relation| weights[relation] > 0) {
                self.attempt(world, |world| world.set_weight(to, relation, 0))?;
            }
        }
        Some(())
    }

    /// Lets one successor do the work of two.
    fn join_successors(&mut self, world: usize) -> Option<()> {
        let mut first = 0;
        while first < self.draft.worlds[world].edges.len() {
            let mut later = first + 1..self.draft.worlds[world].edges.len();
            let joined = later.try_fold(false, |joined, second| {
                Some(joined || self.join(world, first, second)?)
            })?;
            first += usize::from(!joined);
        }
        Some(())
    }

    fn join(&mut self, world: usize, first: usize, second: usize) -> Option<bool> {
        let [(a, into_a), (b, into_b)] =
            [first, second].map(|at| self.draft.worlds[world].edges[at]);
        let mut tried: Vec<DraftWorld> = Vec::new();
        for (base, extra, with_edges) in [(a, b, true), (b, a, true), (a, b, false), (b, a, false)]
        {
            let mut union = self.draft.worlds[extra].clone();
            let base = &self.draft.worlds[base];
            union.edges.retain(|_| with_edges);
            union.grid = base.grid.clone().or(union.grid);
            for side in 0..2 {
                for &(var, pair) in base.values.iter().filter(|(_, pair)| pair[side] > 0) {
                    union.set_value(var, side, pair[side]);
                }
                for &(to, pair) in base.edges.iter().filter(|(_, pair)| pair[side] > 0) {
                    union.set_weight(to, side, pair[side]);
                }
            }
            if tried.contains(&union) {
                continue;
            }
            let new = self.draft.worlds.len();
            self.draft.worlds.push(union);
            let kept = self.attempt(world, |world| {
                world.edges.retain(|&(to, _)| to != a && to != b);
                world
                    .edges
                    .push((new, [0, 1].map(|side| into_a[side].max(into_b[side]))));
            });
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
                self.attempt(world, |world| {
                    world
                        .grid
                        .iter_mut()
                        .for_each(|grid| grid.retain(|&r| r != rank))
                })?;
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
        for side in 0..2 {
            for &(to, _) in edges
                .iter()
                .filter(|(_, pair)| (1..top).contains(&pair[side]))
            {
                self.attempt(world, |world| world.set_weight(to, side, top))?;
            }
            for &(var, pair) in values.iter().filter(|(_, pair)| pair[side] > 0) {
                if !self.attempt(world, |world| world.set_value(var, side, 0))? && pair[side] < top
                {
                    self.attempt(world, |world| world.set_value(var, side, top))?;
                }
            }
        }
        Some(())
    }

    /// Makes neighbouring degrees one.
    fn join_degrees(&mut self) -> Option<()> {
        for upper in (1..=self.draft.top).rev() {
            if self.draft.top > 1 {
                let mut joined = self.draft.clone();
                joined.map_ranks(|rank| rank - Rank::from(rank >= upper));
                if (self.judge)(&joined)? {
                    self.draft = joined;
                }
            }
        }
        Some(())
    }
}
