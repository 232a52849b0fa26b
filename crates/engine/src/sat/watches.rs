//! For each literal, the clauses to look at when it becomes false. All lists share one allocation.
//!
//! Invariant: a clause is on the lists of its first two literals. Once the trail is propagated, if
//! one of those is false then the other, or the watch's blocker, is true at no higher level. The
//! exception is a [one-way](super::Solver::add_one_way) clause, which is on one list.

use super::Lit;
use super::arena::ClauseId;

#[derive(Clone, Copy, Default)]
pub struct Watch {
    /// A literal of the clause. While it is true, the clause need not be read.
    pub blocker: Lit,
    pub clause: ClauseId,
}

impl Watch {
    /// In place of a clause: it has two literals, and the blocker is the other.
    pub const BINARY: ClauseId = u32::MAX;
}

/// A list's part of the pool.
#[derive(Clone, Copy, Default)]
struct List {
    start: u32,
    length: u32,
    capacity: u32,
}

#[derive(Default)]
pub struct Watches {
    lists: Vec<List>,
    pool: Vec<Watch>,
    /// Watches that are to join other lists, once the list being read is done with.
    moved: Vec<(Lit, Watch)>,
}

impl Watches {
    pub fn add_variable(&mut self) {
        self.lists.extend([List::default(); 2]);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.lists[..]) + size_of_val(&self.pool[..])
    }

    #[inline]
    pub fn push(&mut self, lit: Lit, watch: Watch) {
        let list = &mut self.lists[lit.index()];
        if list.length == list.capacity {
            Watches::grow(list, &mut self.pool);
        }
        self.pool[(list.start + list.length) as usize] = watch;
        list.length += 1;
    }

    /// Moves a full list to the end of the pool, with twice the capacity.
    #[inline(never)]
    fn grow(list: &mut List, pool: &mut Vec<Watch>) {
        let start = pool.len();
        pool.extend_from_within(list.start as usize..(list.start + list.length) as usize);
        list.start = start as u32;
        list.capacity = (2 * list.capacity).max(2);
        pool.resize(start + list.capacity as usize, Watch::default());
    }

    /// A literal's list, and the place for watches that move to other lists.
    #[inline]
    pub fn open(&mut self, lit: Lit) -> (&mut [Watch], &mut Vec<(Lit, Watch)>) {
        let list = self.lists[lit.index()];
        (
            &mut self.pool[list.start as usize..][..list.length as usize],
            &mut self.moved,
        )
    }

    /// Keeps the first `length` watches of an [opened](Watches::open) list, and adds the moved
    /// watches to their new lists.
    #[inline]
    pub fn close(&mut self, lit: Lit, length: usize) {
        if self.moved.is_empty() {
            return;
        }
        self.lists[lit.index()].length = length as u32;
        while let Some((to, watch)) = self.moved.pop() {
            self.push(to, watch);
        }
    }

    /// Follows the clauses to their new places, and drops the watches of those that have none.
    pub fn relocate(&mut self, place: &dyn Fn(ClauseId) -> Option<ClauseId>) {
        let mut pool = Vec::with_capacity(self.pool.len() / 2);
        for list in &mut self.lists {
            let start = pool.len();
            let old = &self.pool[list.start as usize..][..list.length as usize];
            // Binary clauses go first, as they propagate without being read.
            pool.extend(old.iter().filter(|watch| watch.clause == Watch::BINARY));
            let long = old.iter().filter(|watch| watch.clause != Watch::BINARY);
            pool.extend(long.filter_map(|watch| {
                Some(Watch {
                    clause: place(watch.clause)?,
                    ..*watch
                })
            }));
            list.start = start as u32;
            list.length = (pool.len() - start) as u32;
            list.capacity = list.length + list.length / 2;
            pool.resize(start + list.capacity as usize, Watch::default());
        }
        self.pool = pool;
    }
}
