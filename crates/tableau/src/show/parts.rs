//! A tree cut into numbered parts, each of which fits a page.
//!
//! A part grows from its top block. It takes in each subtree that fits whole, the smallest first. A
//! subtree that would fit a page of its own gets one, and a larger one is taken in block by block.
//! Where a branch leaves the part, a remark such as "see part 2" stands in its place.

use std::collections::BTreeSet;

use paragodel_logic::{Budget, Stop};
use paragodel_render::tree::{Layout, Shape, tidy};

use super::blocks::{Block, blocks};
use super::words::Words;
use crate::Tree;

/// The room on a page, in points of a picture. These overstate the size of TeX's small print by
/// about a third, so a part of this size fits the text of a page.
const WIDTH: f64 = 560.0;
const HEIGHT: f64 = 680.0;
/// No page holds more blocks than this, so a larger subtree need not be laid out to see that.
const MOST_BLOCKS: usize = 100;
/// The end of a branch stays with the block above it if it has no more lines than this.
const SHORT_END: usize = 2;
/// The space between branches side by side, wider than that between the columns of one.
const ACROSS: f64 = 18.0;
/// The space under a split, which leaves room for its slanted edges.
const DOWN: f64 = 20.0;

pub(super) struct Part {
    /// Such as "Part 2, below line 14". A tree in one piece has none.
    pub heading: Option<String>,
    /// Its blocks, each just before those below it. A parent is an index into these.
    pub blocks: Vec<Block>,
}

impl Part {
    pub fn layout(&self) -> Layout {
        layout(self.blocks.iter().map(|block| (block.parent, block)))
    }
}

fn layout<'a>(blocks: impl Iterator<Item = (Option<usize>, &'a Block)>) -> Layout {
    let shape = |(parent, block): (Option<usize>, &Block)| Shape {
        parent,
        width: block.width(),
        height: block.height(),
    };
    tidy(&blocks.map(shape).collect::<Vec<_>>(), ACROSS, DOWN)
}

/// The parts of a tree, in the order of their first lines.
pub(super) fn parts(words: Words, tree: &Tree, budget: &Budget) -> Result<Vec<Part>, Stop> {
    let whole = Whole::new(
        blocks(words, tree, budget)?,
        Block::remark(words, "see part 10"),
    );
    let mut members: Vec<BTreeSet<usize>> = Vec::new();
    let mut waiting = BTreeSet::from([0]);
    while let Some(top) = waiting.pop_first() {
        budget.check()?;
        let part = whole.fill(top);
        waiting.extend(whole.exits(&part));
        members.push(part);
    }
    let tops: Vec<usize> = members.iter().flat_map(BTreeSet::first).copied().collect();
    let number = |top: usize| tops.partition_point(|&other| other <= top);
    let part = |(&top, members): (&usize, &BTreeSet<usize>)| {
        let block = |(parent, at): (Option<usize>, usize)| Block {
            parent,
            ..match members.contains(&at) {
                true => whole.blocks[at].clone(),
                false => Block::remark(words, &format!("see part {}", number(at))),
            }
        };
        let heading = match whole.blocks[top]
            .parent
            .map(|at| whole.blocks[at].last_line)
        {
            Some(line) => format!("Part {}, below line {line}", number(top)),
            None => format!("Part 1 of {}", tops.len()),
        };
        Part {
            heading: Some(heading).filter(|_| tops.len() > 1),
            blocks: whole.shown(members).into_iter().map(block).collect(),
        }
    };
    Ok(tops.iter().zip(&members).map(part).collect())
}

/// All the blocks of a tree.
struct Whole {
    blocks: Vec<Block>,
    children: Vec<Vec<usize>>,
    /// How many blocks each subtree has. They follow one another, from its top on.
    sizes: Vec<usize>,
    /// A remark of the kind that stands for another part, to measure by.
    pointer: Block,
}

impl Whole {
    fn new(blocks: Vec<Block>, pointer: Block) -> Whole {
        let mut children = vec![Vec::new(); blocks.len()];
        let mut sizes = vec![1; blocks.len()];
        for (at, block) in blocks.iter().enumerate().rev() {
            if let Some(parent) = block.parent {
                children[parent].push(at);
                sizes[parent] += sizes[at];
            }
        }
        Whole {
            blocks,
            children,
            sizes,
            pointer,
        }
    }

    /// The blocks of the part that starts at `top`.
    fn fill(&self, top: usize) -> BTreeSet<usize> {
        if let Some(all) = self.with_subtree(&BTreeSet::new(), top) {
            return all;
        }
        let mut part = self.with_block(&BTreeSet::new(), top);
        let mut tried = BTreeSet::new();
        loop {
            let untried = self.exits(&part).filter(|at| !tried.contains(at));
            let Some(next) = untried.min_by_key(|&at| self.sizes[at]) else {
                return part;
            };
            tried.insert(next);
            if let Some(larger) = self.with_subtree(&part, next) {
                part = larger;
            } else if self.with_subtree(&BTreeSet::new(), next).is_none() {
                let larger = self.with_block(&part, next);
                if self.fits(&larger) {
                    part = larger;
                }
            }
        }
    }

    /// A part with one more block, and with the short ends of branches just below that.
    fn with_block(&self, part: &BTreeSet<usize>, at: usize) -> BTreeSet<usize> {
        let is_short = |&&child: &&usize| {
            self.sizes[child] == 1 && (1..=SHORT_END).contains(&self.blocks[child].lines)
        };
        let ends = self.children[at].iter().filter(is_short);
        part.iter().chain([&at]).chain(ends).copied().collect()
    }

    /// A part with a whole subtree more, if that fits a page.
    fn with_subtree(&self, part: &BTreeSet<usize>, top: usize) -> Option<BTreeSet<usize>> {
        let size = Some(self.sizes[top]).filter(|&size| size <= MOST_BLOCKS)?;
        let larger = part.iter().copied().chain(top..top + size).collect();
        self.fits(&larger).then_some(larger)
    }

    /// The blocks that lie just below a part.
    fn exits(&self, part: &BTreeSet<usize>) -> impl Iterator<Item = usize> {
        let children = part.iter().flat_map(|&at| &self.children[at]);
        children.copied().filter(|at| !part.contains(at))
    }

    /// The blocks of a part and its exits, in order, each with the place of its parent among them.
    fn shown(&self, part: &BTreeSet<usize>) -> Vec<(Option<usize>, usize)> {
        let mut all: Vec<usize> = part.iter().copied().chain(self.exits(part)).collect();
        all.sort_unstable();
        let place = |at: usize| all.binary_search(&at).ok();
        all.iter()
            .map(|&at| (self.blocks[at].parent.and_then(place), at))
            .collect()
    }

    fn fits(&self, part: &BTreeSet<usize>) -> bool {
        let block = |at: usize| {
            if part.contains(&at) {
                &self.blocks[at]
            } else {
                &self.pointer
            }
        };
        let layout = layout(
            self.shown(part)
                .into_iter()
                .map(|(parent, at)| (parent, block(at))),
        );
        layout.width <= WIDTH && layout.height <= HEIGHT
    }
}
