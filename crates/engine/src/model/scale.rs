//! The degrees of a model in the making: a line on which there is always room for one more.

/// A degree on a [`Scale`]. It keeps its name when others are put in below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mark(u32);

impl Mark {
    pub const ZERO: Mark = Mark(0);
    pub const ONE: Mark = Mark(1);
}

pub struct Scale {
    ascending: Vec<Mark>,
    ranks: Vec<u32>,
}

impl Default for Scale {
    fn default() -> Self {
        Scale {
            ascending: vec![Mark::ZERO, Mark::ONE],
            ranks: vec![0, 1],
        }
    }
}

impl Scale {
    pub fn rank(&self, mark: Mark) -> u32 {
        self.ranks[mark.0 as usize]
    }

    pub fn top(&self) -> u32 {
        self.rank(Mark::ONE)
    }

    /// The next degree above `mark`, which is not 1.
    pub fn after(&self, mark: Mark) -> Mark {
        self.ascending[self.rank(mark) as usize + 1]
    }

    /// A new degree just above `mark`, which is not 1.
    pub fn insert_after(&mut self, mark: Mark) -> Mark {
        let new = Mark(self.ranks.len() as u32);
        let rank = self.rank(mark) + 1;
        self.ascending[rank as usize..]
            .iter()
            .for_each(|above| self.ranks[above.0 as usize] += 1);
        self.ascending.insert(rank as usize, new);
        self.ranks.push(rank);
        new
    }
}
