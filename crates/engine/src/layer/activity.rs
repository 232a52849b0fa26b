//! Which variables have been in conflicts lately, for worlds that are hard in themselves.
//!
//! A queue with the most recent first, as in Ryan's move-to-front heuristic. Only variables that
//! have been in a conflict are in it.

use batsat::Lit;

use super::atoms::{literal, variable};

const END: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Link {
    newer: u32,
    older: u32,
    /// When it was last moved to the front, or 0 if it is not in the queue.
    stamp: u64,
    phase: bool,
}

pub struct Activity {
    links: Vec<Link>,
    newest: u32,
    /// Every variable before this one is assigned.
    cursor: u32,
    clock: u64,
    /// Variables last moved before this time belong to another world.
    since: u64,
}

impl Default for Activity {
    fn default() -> Self {
        Activity { links: Vec::new(), newest: END, cursor: END, clock: 0, since: 0 }
    }
}

impl Activity {
    pub fn start_afresh(&mut self) {
        self.since = self.clock;
    }

    pub fn rewind(&mut self) {
        self.cursor = self.newest;
    }

    /// Moves the variables of a learnt clause to the front, keeping their order.
    pub fn bump(&mut self, clause: &mut [Lit], variables: usize) {
        self.links.resize(variables, Link { newer: END, older: END, stamp: 0, phase: false });
        clause.sort_unstable_by_key(|&lit| (self.links[variable(lit)].stamp, lit));
        for &lit in clause.iter() {
            let at = variable(lit) as u32;
            let Link { newer, older, stamp, .. } = self.links[at as usize];
            if stamp <= self.since {
                self.links[at as usize].phase = !lit.sign();
            }
            self.clock += 1;
            self.links[at as usize].stamp = self.clock;
            if at == self.newest {
                continue;
            }
            if stamp != 0 {
                self.links[newer as usize].older = older;
                if let Some(link) = self.links.get_mut(older as usize) {
                    link.newer = newer;
                }
            }
            if let Some(link) = self.links.get_mut(self.newest as usize) {
                link.newer = at;
            }
            self.links[at as usize].older = std::mem::replace(&mut self.newest, at);
        }
        self.rewind();
    }

    pub fn save_phases(&mut self, assigned: &[Lit]) {
        for &lit in assigned {
            if let Some(link) = self.links.get_mut(variable(lit)) {
                link.phase = lit.sign();
            }
        }
    }

    /// The most recent variable that is still open, with the value that it last had.
    pub fn next(&mut self, is_open: impl Fn(Lit) -> bool) -> Option<Lit> {
        loop {
            let link =
                self.links.get(self.cursor as usize).filter(|link| link.stamp > self.since)?;
            let lit = literal(self.cursor as usize) ^ !link.phase;
            if is_open(lit) {
                return Some(lit);
            }
            self.cursor = link.older;
        }
    }
}
