//! Counts and lists the frames of a logic with a given number of worlds, up to isomorphism.
//!
//! A frame is a word with a letter for each *slot*, that is each pair of worlds and each agent. The
//! letter gives the slot's two weights. Of isomorphic frames,
//! the one listed is that whose word is first in the dictionary.

use paragodel_logic::{Logic, Relation, System};

use crate::small::{MOST_WORLDS, SmallFrame, layer, permutations};

/// A listing is cut into at least this many parts, so that threads finish together although the
/// parts differ much in size.
const PARTS: usize = 1000;
/// The count's estimate takes no greater factorial than this one, as it is infinite by then.
const LARGEST_FACTORIAL: usize = 1000;

/// The frames of a logic whose weights are multiples of 1/(`degrees` − 1).
#[derive(Clone, Debug)]
pub struct Census {
    top: u8,
    agents: usize,
    /// The weights that one slot can have.
    letters: Vec<[u8; 2]>,
}

impl Census {
    /// `degrees` counts 0 and 1, so it is at least 2.
    pub fn new(logic: &Logic, agents: usize, degrees: u8) -> Census {
        let top = degrees - 1;
        let step = |relation| if logic.is_crisp(relation) { top } else { 1 };
        let weights = |relation| (0..=top).step_by(step(relation).into());
        let pairs = weights(Relation::Minus)
            .flat_map(|minus| weights(Relation::Plus).map(move |plus| [plus, minus]));
        let fits = |&[plus, minus]: &[u8; 2]| match logic.system {
            _ if logic.is_mono() => plus == minus,
            System::Kbig => minus == 0,
            _ => true,
        };
        Census {
            top,
            agents,
            letters: pairs.filter(fits).collect(),
        }
    }

    /// How many degrees an edge can have. A crisp logic allows only two, whatever was asked for.
    pub fn degrees(&self) -> usize {
        let mut weights = self.letters.as_flattened().iter();
        let crisp = weights.all(|weight| [0, self.top].contains(weight));
        if crisp { 2 } else { usize::from(self.top) + 1 }
    }

    /// How many frames have exactly this many worlds. It is exact below 10¹².
    pub fn count(&self, worlds: usize) -> f64 {
        let letters = self.letters.len() as f64;
        if !SmallFrame::has_room(worlds, self.agents) {
            // Nearly all large frames have no symmetry.
            let renamings: f64 = (1..=worlds.min(LARGEST_FACTORIAL))
                .map(|n| (n as f64).ln())
                .sum();
            let slots = (worlds as f64).powi(2) * self.agents as f64;
            return (slots * letters.ln() - renamings).exp();
        }
        // Burnside's lemma: the mean number of words that a renaming leaves as they are.
        let renamings = renamings(worlds, self.agents);
        let orbits = |moves: &Vec<usize>| {
            let first = |&slot: &usize| {
                let mut orbit = std::iter::successors(Some(moves[slot]), |&at| Some(moves[at]));
                orbit.find(|&other| other <= slot) == Some(slot)
            };
            (0..moves.len()).filter(first).count() as i32
        };
        let fixed: f64 = renamings
            .iter()
            .map(|moves| letters.powi(orbits(moves)))
            .sum();
        (fixed / renamings.len() as f64).round()
    }

    /// The frames with this many worlds, in parts that threads can take one by one.
    pub fn listing(&self, worlds: usize) -> Listing<'_> {
        let mut prefix = 0;
        let mut parts = 1;
        while prefix < worlds * worlds * self.agents && parts < PARTS {
            prefix += 1;
            parts *= self.letters.len();
        }
        Listing {
            census: self,
            worlds,
            renamings: renamings(worlds, self.agents),
            prefix,
            parts,
        }
    }
}

/// The pairs of worlds, in an order in which those among the first few worlds come first.
fn pairs(worlds: usize) -> Vec<(usize, usize)> {
    let mut pairs: Vec<_> = (0..worlds * worlds)
        .map(|at| (at / worlds, at % worlds))
        .collect();
    pairs.sort_by_key(|&(from, to)| from.max(to));
    pairs
}

/// Where each renaming of the worlds moves each slot. The slots of a pair stand together.
fn renamings(worlds: usize, agents: usize) -> Vec<Vec<usize>> {
    let pairs = pairs(worlds);
    let place = |pair| {
        pairs
            .iter()
            .position(|&other| other == pair)
            .expect("every pair is listed")
    };
    let moves = |name: [usize; MOST_WORLDS]| {
        pairs
            .iter()
            .map(|&(a, b)| place((name[a], name[b])) * agents)
            .flat_map(|first| first..first + agents)
            .collect()
    };
    permutations(worlds).into_iter().map(moves).collect()
}

/// The frames of one size.
pub struct Listing<'a> {
    census: &'a Census,
    worlds: usize,
    renamings: Vec<Vec<usize>>,
    /// How many letters the words of one part share.
    prefix: usize,
    /// How many parts there are.
    pub parts: usize,
}

impl Listing<'_> {
    /// Visits each frame of one part, until `visit` fails.
    pub fn part<E>(
        &self,
        mut part: usize,
        mut visit: impl FnMut(&SmallFrame) -> Result<(), E>,
    ) -> Result<(), E> {
        let letters = &self.census.letters;
        let agents = self.census.agents;
        let pairs = pairs(self.worlds);
        let mut word = vec![0; pairs.len() * agents];
        for letter in word[..self.prefix].iter_mut().rev() {
            *letter = part % letters.len();
            part /= letters.len();
        }
        let mut frame = SmallFrame::empty(self.worlds, agents, self.census.top);
        loop {
            let fault = self.earlier_twin(&word);
            if fault.is_none() {
                for (&(from, to), slots) in pairs.iter().zip(word.chunks(agents)) {
                    for (agent, &letter) in slots.iter().enumerate() {
                        for (relation, weight) in Relation::BOTH.into_iter().zip(letters[letter]) {
                            frame.row_mut(layer(agent, relation), from)[to] = weight;
                        }
                    }
                }
                visit(&frame)?;
            }
            // Every word that starts as this one does, up to the fault, has an earlier twin too.
            let last = fault.unwrap_or(word.len() - 1);
            let Some(at) = (self.prefix..=last).rfind(|&at| word[at] + 1 < letters.len()) else {
                return Ok(());
            };
            word[at] += 1;
            word[at + 1..].fill(0);
        }
    }

    /// If some renaming gives an earlier word, the last letter that it takes to see that.
    fn earlier_twin(&self, word: &[usize]) -> Option<usize> {
        let fault = |moves: &Vec<usize>| {
            let first = (0..word.len()).find(|&at| word[moves[at]] != word[at])?;
            (word[moves[first]] < word[first])
                .then(|| moves[..=first].iter().copied().fold(first, usize::max))
        };
        self.renamings[1..].iter().filter_map(fault).min()
    }
}
