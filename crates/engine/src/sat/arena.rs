//! The clauses of more than two literals, one after another in one allocation.

use super::Lit;

/// Where a clause starts in the arena.
pub type ClauseId = u32;

/// Where a clause came from, which says when it may be deleted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It says what a literal means, and stays.
    Definition,
    /// It came from outside the solver, which would be slow to give it again. It goes only when
    /// memory is short.
    Lemma,
    /// It was learnt from a conflict, and its literals were on this many levels (its *glue*).
    Learnt(u32),
}

/// The places of a clause's fields. Its literals follow them.
const SIZE: usize = 0;
/// The code of its origin, above [`AGE_BITS`] bits that count the reductions that it will still
/// survive.
const STATE: usize = 1;
/// Where the last search for a new watch ended. The next starts there, which keeps the searches
/// linear in sum (Gent, 2013). While the arena is compacted, this holds the new place of the
/// clause.
const CURSOR: usize = 2;
/// Its number in the certificate.
const NUMBER: usize = 3;
const HEADER: usize = 4;

const AGE_BITS: u32 = 2;
const DELETED: u32 = 0;
const DEFINITION: u32 = 1;
const LEMMA: u32 = 2;
/// A learnt clause's code is this plus its glue.
const LEARNT: u32 = 3;

/// Fields are kept as literals, so that a clause is a plain slice.
#[derive(Default)]
pub struct Arena {
    words: Vec<Lit>,
    /// The words of lemmas and learnt clauses.
    forgettable: usize,
}

impl Arena {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.words[..])
    }

    /// The size of the lemmas and learnt clauses, with half as much again for their watches.
    pub fn forgettable_bytes(&self) -> usize {
        self.forgettable * size_of::<Lit>() * 3 / 2
    }

    pub fn push(&mut self, clause: &[Lit], origin: Origin, number: u32) -> ClauseId {
        let id = self.words.len();
        assert!(
            id < 1 << 31,
            "the memory limit keeps the clauses below 8 GiB"
        );
        let code = match origin {
            Origin::Definition => DEFINITION,
            Origin::Lemma => LEMMA,
            Origin::Learnt(glue) => LEARNT + glue,
        };
        self.words
            .extend([clause.len() as u32, code << AGE_BITS | 1, 2, number].map(Lit));
        self.words.extend_from_slice(clause);
        if origin != Origin::Definition {
            self.forgettable += HEADER + clause.len();
        }
        id as ClauseId
    }

    #[inline]
    fn field(&self, id: ClauseId, field: usize) -> u32 {
        self.words[id as usize + field].0
    }

    #[inline]
    pub fn literals(&self, id: ClauseId) -> &[Lit] {
        &self.words[id as usize + HEADER..][..self.field(id, SIZE) as usize]
    }

    /// The literals, and the cursor among them.
    #[inline]
    pub fn open(&mut self, id: ClauseId) -> (&mut [Lit], &mut u32) {
        let (header, rest) = self.words[id as usize..].split_at_mut(HEADER);
        (&mut rest[..header[SIZE].index()], &mut header[CURSOR].0)
    }

    /// `None` for a clause that has been deleted.
    pub fn origin(&self, id: ClauseId) -> Option<Origin> {
        match self.field(id, STATE) >> AGE_BITS {
            DELETED => None,
            DEFINITION => Some(Origin::Definition),
            LEMMA => Some(Origin::Lemma),
            code => Some(Origin::Learnt(code - LEARNT)),
        }
    }

    /// Spares a clause for this many reductions, which is below 4.
    #[inline]
    pub fn spare(&mut self, id: ClauseId, reductions: u32) {
        let state = &mut self.words[id as usize + STATE].0;
        *state = *state >> AGE_BITS << AGE_BITS | reductions;
    }

    /// Says whether the clause is spared from this reduction, and counts the reduction.
    pub fn age(&mut self, id: ClauseId) -> bool {
        let left = self.field(id, STATE) % (1 << AGE_BITS);
        self.spare(id, left.saturating_sub(1));
        left > 0
    }

    /// Marks a lemma or a learnt clause as deleted, and returns its number in the certificate.
    pub fn delete(&mut self, id: ClauseId) -> u32 {
        self.words[id as usize + STATE] = Lit(DELETED);
        self.forgettable -= HEADER + self.literals(id).len();
        self.field(id, NUMBER)
    }

    /// Every clause, oldest first.
    pub fn ids(&self) -> impl Iterator<Item = ClauseId> {
        let end = self.words.len() as u32;
        let next = move |&id: &ClauseId| {
            Some(id + HEADER as u32 + self.field(id, SIZE)).filter(|&next| next < end)
        };
        std::iter::successors((end > 0).then_some(0), next)
    }

    /// Closes the gaps of deleted clauses. Before that, `update` is given the map from each clause
    /// to its new place.
    pub fn compact(&mut self, update: impl FnOnce(&dyn Fn(ClauseId) -> Option<ClauseId>)) {
        let kept: Vec<ClauseId> = self.ids().filter(|&id| self.origin(id).is_some()).collect();
        let mut end = 0;
        for &id in &kept {
            self.words[id as usize + CURSOR] = Lit(end);
            end += HEADER as u32 + self.field(id, SIZE);
        }
        update(&|id| self.origin(id).map(|_| self.field(id, CURSOR)));
        for id in kept {
            let place = self.field(id, CURSOR) as usize;
            let length = HEADER + self.literals(id).len();
            self.words
                .copy_within(id as usize..id as usize + length, place);
            self.words[place + CURSOR] = Lit(2);
        }
        self.words.truncate(end as usize);
    }
}
