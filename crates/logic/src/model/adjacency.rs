//! Compressed adjacency, in blocks of consecutive worlds.
//!
//! Edges that come in any order are first dealt to their blocks. A block is small enough to be
//! sorted within the cache, and is the unit of parallel work, so the cost stays linear in the edges.

use super::{Rank, Ranks, WorldId};
use crate::crew::Crew;

/// The worlds in a block: few enough that a sparse block's edges fit a core's cache.
pub const BLOCK: usize = 4096;
/// The links in one allocation. A full one is never moved.
const SEGMENT: usize = 4096;
/// In place of a degree's handle: the weight is left open, for another link to give or else 0.
pub const ABSENT: u32 = u32::MAX;

/// An edge of the unnamed agent, with no scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BareEdge {
    pub to: WorldId,
    pub weights: Ranks,
}

/// An edge as it was given, with the handles of its degrees.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    /// The world that it leaves.
    pub from: WorldId,
    /// The world that it enters.
    pub to: WorldId,
    /// The handles of R⁺ and R⁻.
    pub weights: [u32; 2],
    /// Where it was given, for messages.
    pub place: u32,
}

/// The links given so far, by block.
#[derive(Clone, Debug, Default)]
pub struct Links {
    buckets: Vec<Bucket>,
    count: usize,
}

/// The links of one block, in allocations of [`SEGMENT`] links.
#[derive(Clone, Debug, Default)]
struct Bucket {
    full: Vec<Vec<Link>>,
    filling: Vec<Link>,
}

impl Links {
    /// Adds a link.
    #[inline]
    pub fn push(&mut self, link: Link) {
        let block = link.from.index() / BLOCK;
        if block >= self.buckets.len() {
            self.buckets.resize_with(block + 1, Bucket::default);
        }
        let bucket = &mut self.buckets[block];
        if bucket.filling.len() == SEGMENT {
            bucket.full.push(std::mem::replace(
                &mut bucket.filling,
                Vec::with_capacity(SEGMENT),
            ));
        }
        bucket.filling.push(link);
        self.count += 1;
    }

    /// Each link.
    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Link> {
        self.buckets
            .iter_mut()
            .flat_map(|bucket| bucket.full.iter_mut().flatten().chain(&mut bucket.filling))
    }

    /// The adjacency of this many worlds, and the earliest two links that give one edge two weights.
    pub(super) fn finish(
        mut self,
        worlds: usize,
        crew: Crew,
        rank: impl Fn(u32) -> Rank + Sync,
    ) -> (Adjacency, Option<[Link; 2]>) {
        self.buckets
            .resize_with(worlds.div_ceil(BLOCK), Bucket::default);
        let rank = |handle: u32| if handle == ABSENT { 0 } else { rank(handle) };
        let sort = |(at, mut bucket): (usize, Bucket)| {
            let width = BLOCK.min(worlds - at * BLOCK);
            bucket.full.push(bucket.filling);
            if let Some(block) = Block::sorted(&bucket.full, width, rank) {
                return (block, None);
            }
            let (links, clash) = merged(bucket.full.concat(), rank);
            let block = Block::sorted(&[links], width, rank);
            (block.expect("no edge is repeated once merged"), clash)
        };
        let finished = crew.map(self.buckets.into_iter().enumerate(), self.count, sort);
        let (blocks, clashes): (_, Vec<_>) = finished.into_iter().unzip();
        (Adjacency { blocks }, earliest(clashes))
    }
}

/// Of some clashes, the one whose later link comes first.
pub fn earliest(clashes: Vec<Option<[Link; 2]>>) -> Option<[Link; 2]> {
    let found = clashes.into_iter().flatten();
    found.min_by_key(|clash| clash[1].place)
}

/// One link for each edge, and the earliest two that disagree.
pub fn merged(mut links: Vec<Link>, rank: impl Fn(u32) -> Rank) -> (Vec<Link>, Option<[Link; 2]>) {
    let mut clash: Option<[Link; 2]> = None;
    links.sort_by_key(|link| (link.from, link.to));
    links.dedup_by(|later, first| {
        let same_edge = (later.from, later.to) == (first.from, first.to);
        for at in (0..2).filter(|&at| same_edge && later.weights[at] != ABSENT) {
            if first.weights[at] == ABSENT {
                first.weights[at] = later.weights[at];
            } else if rank(first.weights[at]) != rank(later.weights[at])
                && clash.is_none_or(|known| later.place < known[1].place)
            {
                clash = Some([*first, *later]);
            }
        }
        same_edge
    });
    (links, clash)
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Block {
    /// The edges of its world `w` are `edges[first_edge[w]..first_edge[w + 1]]`.
    first_edge: Vec<u32>,
    edges: Vec<BareEdge>,
}

impl Block {
    /// The block of these links, or `None` if two are for one edge.
    fn sorted(links: &[Vec<Link>], width: usize, rank: impl Fn(u32) -> Rank) -> Option<Block> {
        let mut first_edge = vec![0u32; width + 1];
        links
            .iter()
            .flatten()
            .for_each(|link| first_edge[link.from.index() % BLOCK + 1] += 1);
        for at in 0..width {
            first_edge[at + 1] += first_edge[at];
        }
        let blank = BareEdge {
            to: WorldId(0),
            weights: [0, 0],
        };
        let mut edges = vec![blank; first_edge[width] as usize];
        let mut next = first_edge.clone();
        links.iter().flatten().for_each(|link| {
            let next = &mut next[link.from.index() % BLOCK];
            edges[*next as usize] = BareEdge {
                to: link.to,
                weights: link.weights.map(&rank),
            };
            *next += 1;
        });
        let distinct = (first_edge.windows(2))
            .all(|bounds| sort_distinct(&mut edges[bounds[0] as usize..bounds[1] as usize]));
        distinct.then_some(Block { first_edge, edges })
    }
}

/// Sorts a world's edges by successor. If two have the same, it says so and leaves them spoilt.
fn sort_distinct(edges: &mut [BareEdge]) -> bool {
    /// The most edges that are sorted by counting, whose cost is quadratic.
    const FEW: usize = 16;
    /// The fewest edges for which counting repays its fixed cost.
    const SEVERAL: usize = 4;
    if !(SEVERAL..=FEW).contains(&edges.len()) {
        edges.sort_unstable_by_key(|edge| edge.to);
        return edges.windows(2).all(|pair| pair[0].to != pair[1].to);
    }
    // An edge's place is the count of those before it. Counting has no branches to mispredict.
    let mut copy = [edges[0]; FEW];
    let mut successors = [0; FEW];
    let mut places = [0u32; FEW];
    for (at, &edge) in edges.iter().enumerate() {
        copy[at] = edge;
        successors[at] = edge.to.0;
    }
    for edge in &*edges {
        places = std::array::from_fn(|at| places[at] + u32::from(edge.to.0 < successors[at]));
    }
    let mut taken = 0u32;
    for (edge, place) in copy.into_iter().zip(places).take(edges.len()) {
        edges[place as usize] = edge;
        taken |= 1 << place;
    }
    taken == (1 << edges.len()) - 1
}

/// The edges of each world, in the order of their successors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Adjacency {
    blocks: Vec<Block>,
}

impl Adjacency {
    #[inline]
    pub fn from(&self, world: WorldId) -> &[BareEdge] {
        let block = &self.blocks[world.index() / BLOCK];
        let at = world.index() % BLOCK;
        &block.edges[block.first_edge[at] as usize..block.first_edge[at + 1] as usize]
    }

    /// The edges of the block that starts at `first`, and the bounds of each world's among them.
    pub fn block(&self, first: usize) -> (&[BareEdge], &[u32]) {
        debug_assert_eq!(first % BLOCK, 0);
        let block = &self.blocks[first / BLOCK];
        (&block.edges, &block.first_edge)
    }

    pub fn weights_mut(&mut self) -> impl Iterator<Item = &mut Ranks> {
        let edges = self.blocks.iter_mut().flat_map(|block| &mut block.edges);
        edges.map(|edge| &mut edge.weights)
    }

    pub fn len(&self) -> usize {
        self.blocks.iter().map(|block| block.edges.len()).sum()
    }
}
