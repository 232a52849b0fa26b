//! The degrees of a model in the making: a list in increasing order, into which more can be put.

/// A degree on a [`Line`]. Unlike its rank, this stays the same when others are put in below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LineDegree(u32);

impl LineDegree {
    /// The constant at this place among all constants, from 0 to 1.
    pub fn constant(place: usize) -> LineDegree {
        LineDegree(place as u32)
    }
}

pub struct Line {
    ascending: Vec<LineDegree>,
    ranks: Vec<u32>,
}

impl Line {
    /// A line with this many constants between 0 and 1.
    pub fn new(constants: usize) -> Line {
        let ranks: Vec<u32> = (0..constants as u32 + 2).collect();
        Line {
            ascending: ranks.iter().copied().map(LineDegree).collect(),
            ranks,
        }
    }

    pub fn rank(&self, degree: LineDegree) -> u32 {
        self.ranks[degree.0 as usize]
    }

    /// The rank of 1.
    pub fn top(&self) -> u32 {
        self.ranks.len() as u32 - 1
    }

    pub fn lower(&self, a: LineDegree, b: LineDegree) -> LineDegree {
        std::cmp::min_by_key(a, b, |&degree| self.rank(degree))
    }

    pub fn higher(&self, a: LineDegree, b: LineDegree) -> LineDegree {
        std::cmp::max_by_key(a, b, |&degree| self.rank(degree))
    }

    /// The next degree above `degree`, which is not 1.
    pub fn after(&self, degree: LineDegree) -> LineDegree {
        self.ascending[self.rank(degree) as usize + 1]
    }

    /// A new degree just above `degree`, which is not 1.
    pub fn insert_after(&mut self, degree: LineDegree) -> LineDegree {
        let new = LineDegree(self.ranks.len() as u32);
        let rank = self.rank(degree) + 1;
        for above in &self.ascending[rank as usize..] {
            self.ranks[above.0 as usize] += 1;
        }
        self.ascending.insert(rank as usize, new);
        self.ranks.push(rank);
        new
    }
}
