//! The degrees of a model in the making: a line on which there is always room for one more.

/// A degree on a [`Line`]. It keeps its name when others are put in below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mark(u32);

impl Mark {
    /// The constant at this place among all constants, from 0 to 1.
    pub fn constant(place: usize) -> Mark {
        Mark(place as u32)
    }
}

pub struct Line {
    ascending: Vec<Mark>,
    ranks: Vec<u32>,
}

impl Line {
    /// A line with this many constants between 0 and 1.
    pub fn new(constants: usize) -> Line {
        let ranks: Vec<u32> = (0..constants as u32 + 2).collect();
        Line {
            ascending: ranks.iter().copied().map(Mark).collect(),
            ranks,
        }
    }

    pub fn rank(&self, mark: Mark) -> u32 {
        self.ranks[mark.0 as usize]
    }

    /// The rank of 1.
    pub fn top(&self) -> u32 {
        self.ranks.len() as u32 - 1
    }

    pub fn lower(&self, a: Mark, b: Mark) -> Mark {
        std::cmp::min_by_key(a, b, |&mark| self.rank(mark))
    }

    pub fn higher(&self, a: Mark, b: Mark) -> Mark {
        std::cmp::max_by_key(a, b, |&mark| self.rank(mark))
    }

    /// The next degree above `mark`, which is not 1.
    pub fn after(&self, mark: Mark) -> Mark {
        self.ascending[self.rank(mark) as usize + 1]
    }

    /// A new degree just above `mark`, which is not 1.
    pub fn insert_after(&mut self, mark: Mark) -> Mark {
        let new = Mark(self.ranks.len() as u32);
        let rank = self.rank(mark) + 1;
        for above in &self.ascending[rank as usize..] {
            self.ranks[above.0 as usize] += 1;
        }
        self.ascending.insert(rank as usize, new);
        self.ranks.push(rank);
        new
    }
}
