//! Scores variables by their part in recent conflicts (VSIDS), and remembers their last values.
//!
//! Only variables that have had a part are in the heap. So a solver that meets no conflict pays
//! nothing for scores, however many variables it has.

use super::Lit;

/// After each conflict, the earlier ones count this much less.
const DECAY: f64 = 0.95;
/// Scores are scaled down at this size, long before they could overflow.
const LARGEST: f64 = 1e100;
/// The place of a variable that is not in the heap.
const OUTSIDE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Entry {
    score: f64,
    place: u32,
    /// The saved phase: the literal of the variable that was true last. It is `Lit::TRUE` until the
    /// variable is first bumped.
    phase: Lit,
}

pub struct Scores {
    /// By variable, as far as the last that has been bumped.
    entries: Vec<Entry>,
    /// A binary heap of variables, with the highest score first.
    heap: Vec<u32>,
    /// The variables taken from the heap, each with a level. Backtracking below that puts it back.
    taken: Vec<(u32, u32)>,
    increment: f64,
}

impl Default for Scores {
    fn default() -> Self {
        Scores {
            entries: Vec::new(),
            heap: Vec::new(),
            taken: Vec::new(),
            increment: 1.0,
        }
    }
}

impl Scores {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + size_of_val(&self.heap[..])
    }

    /// Raises the score of a true literal's variable.
    #[inline]
    pub fn bump(&mut self, lit: Lit) {
        let variable = lit.variable();
        if variable >= self.entries.len() {
            self.entries.resize(
                variable + 1,
                Entry {
                    score: 0.0,
                    place: OUTSIDE,
                    phase: Lit::TRUE,
                },
            );
        }
        let entry = &mut self.entries[variable];
        entry.score += self.increment;
        if entry.phase == Lit::TRUE {
            entry.phase = lit;
            self.insert(variable as u32);
        } else if entry.place != OUTSIDE {
            let place = entry.place as usize;
            self.sift_up(place);
        }
    }

    pub fn decay(&mut self) {
        self.increment /= DECAY;
        if self.increment > LARGEST {
            self.entries
                .iter_mut()
                .for_each(|entry| entry.score /= LARGEST);
            self.increment /= LARGEST;
        }
    }

    /// Notes that these literals have lost their values, on the way back to `level`.
    #[inline]
    pub fn unassign(&mut self, undone: &[Lit], level: usize) {
        if self.taken.is_empty() {
            return;
        }
        for &lit in undone {
            if let Some(entry) = self
                .entries
                .get_mut(lit.variable())
                .filter(|entry| entry.phase != Lit::TRUE)
            {
                entry.phase = lit;
            }
        }
        while let Some((variable, _)) = self.taken.pop_if(|&mut (_, freed)| freed as usize > level)
        {
            self.insert(variable);
        }
    }

    /// The unassigned variable with the highest score, in its saved phase. The caller decides it at
    /// `level + 1`.
    pub fn take_best(&mut self, values: &[i8], level: usize) -> Option<Lit> {
        loop {
            let variable = self.pop()?;
            let phase = self.entries[variable as usize].phase;
            let is_open = values[phase.index()] == 0;
            self.taken
                .push((variable, level as u32 + u32::from(is_open)));
            if is_open {
                return Some(phase);
            }
        }
    }

    fn score(&self, place: usize) -> f64 {
        self.entries[self.heap[place] as usize].score
    }

    fn put(&mut self, variable: u32, place: usize) {
        self.heap[place] = variable;
        self.entries[variable as usize].place = place as u32;
    }

    fn insert(&mut self, variable: u32) {
        self.heap.push(variable);
        self.sift_up(self.heap.len() - 1);
    }

    fn sift_up(&mut self, mut place: usize) {
        let variable = self.heap[place];
        let score = self.score(place);
        while place > 0 && self.score((place - 1) / 2) < score {
            self.put(self.heap[(place - 1) / 2], place);
            place = (place - 1) / 2;
        }
        self.put(variable, place);
    }

    fn pop(&mut self) -> Option<u32> {
        let last = self.heap.pop()?;
        let best = self.heap.first().copied().unwrap_or(last);
        if best != last {
            let score = self.entries[last as usize].score;
            let mut place = 0;
            while 2 * place + 1 < self.heap.len() {
                let left = 2 * place + 1;
                let right_wins =
                    left + 1 < self.heap.len() && self.score(left + 1) > self.score(left);
                let child = left + usize::from(right_wins);
                if self.score(child) <= score {
                    break;
                }
                self.put(self.heap[child], place);
                place = child;
            }
            self.put(last, place);
        }
        self.entries[best as usize].place = OUTSIDE;
        Some(best)
    }
}
