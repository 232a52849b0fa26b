//! Lets one successor stand for another that differs from it in one variable, in classical logic.
//!
//! To *flip* a variable is to negate it at a world and at all the worlds below. Suppose that a world
//! needs both `<>a` and `<>b`, where b is the [mirror](Mirrors) of a in x. If flipping x in the
//! successor for a keeps every "every" literal true, then the flipped copy is a successor for b,
//! and need not be searched for. This is solution-directed backjumping, as QBF solvers do it
//! (Giunchiglia, Narizzano and Tacchella, 2003). It is used only where no model is being built.
//!
//! So each needed literal gets its *reliance*: the variables that it relies on. Invariant: the
//! literal stays true if any set of the other variables is flipped.

mod flips;

use paragodel_logic::Stop;
use rustc_hash::FxHashMap;

pub use flips::Flips;
use flips::Offer;

use super::demand::Demand;
use crate::context::{Context, guarded};
use crate::layer::{Layer, Span};
use crate::sat::Lit;
use crate::terms::{Mirrors, Op, Term};

/// A set of the variables that may be flipped, one bit for each.
pub type Reliance = u128;

/// The reliance of a literal of which nothing is known.
pub const ON_ALL: Reliance = Reliance::MAX;

/// The mirror of a "some" literal is looked for in at most this many variables of its body.
const MOST_CANDIDATES: usize = 8;

/// The mirror of a demand is looked for only if at most this many come after it.
const MOST_LATER: usize = 16;

/// The variables that may be flipped, and what has been found of mirrors.
#[derive(Default)]
pub struct Symmetry {
    /// By bit.
    variables: Vec<Term>,
    /// By term, as far as the last variable that has a bit.
    bits: Vec<Reliance>,
    mirrors: Mirrors,
    /// By stage, literal and variable.
    literals: FxHashMap<(usize, Lit, Term), Option<Lit>>,
    /// By literal, for the one world whose reliances are being worked out.
    states: Vec<State>,
    /// The variables that this world is already known to rely on.
    relied_on: Reliance,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Unneeded,
    /// It is needed, and relies on this much through successors.
    Needed(Reliance),
    Known(Reliance),
}

/// A finished world of a stage.
pub struct Finished<'a> {
    pub stage: usize,
    pub layer: &'a mut Layer,
    pub needed: &'a [Lit],
    /// Its modal literals, each with the reliances of its bound in the successors.
    pub modal: &'a [(Lit, Reliance)],
}

impl Symmetry {
    pub fn bytes(&self) -> usize {
        self.mirrors.bytes()
            + self.literals.capacity() * size_of::<(usize, [Lit; 3])>()
            + size_of_val(&self.states[..])
            + size_of_val(&self.bits[..])
    }

    /// Whether some variable may be flipped.
    pub fn is_in_use(&self) -> bool {
        !self.variables.is_empty()
    }

    /// The place among `later` of the mirror of `some`, and the bit of the variable in which it is one.
    pub fn twin(
        &mut self,
        cx: &mut Context,
        stage: usize,
        layer: &mut Layer,
        some: &Demand,
        later: &[Demand],
    ) -> Option<(usize, Reliance)> {
        if !(1..=MOST_LATER).contains(&later.len()) {
            return None;
        }
        let terms = &cx.terms;
        let bare = |term: Term| terms.negated(term).unwrap_or(term);
        let body = bare(terms.args(layer.atom_of(some.modal).term)[0]);
        let parts = if terms.op(body) == Op::Min {
            terms.args(body)
        } else {
            &[body]
        };
        let variables = parts.iter().take(MOST_CANDIDATES).map(|&part| bare(part));
        let variables: Vec<Term> = variables
            .filter(|&part| matches!(terms.op(part), Op::Bit(_)))
            .collect();
        variables.into_iter().find_map(|variable| {
            let mirror = self.mirror(cx, stage, layer, some.modal, variable)?;
            let place = later.iter().position(|other| other.modal == mirror)?;
            Some((place, self.bit(variable)?))
        })
    }

    /// The bit of a variable, which it is given if there is one to spare.
    fn bit(&mut self, variable: Term) -> Option<Reliance> {
        let at = variable.index();
        self.bits.resize(self.bits.len().max(at + 1), 0);
        if self.bits[at] == 0 {
            self.bits[at] = (1 as Reliance).checked_shl(self.variables.len() as u32)?;
            self.variables.push(variable);
        }
        Some(self.bits[at])
    }

    /// The bits that no variable has. A variable gets its bit before the successor in which it is
    /// flipped is searched, so there it is never missed.
    pub fn unassigned(&self) -> Reliance {
        ON_ALL.checked_shl(self.variables.len() as u32).unwrap_or(0)
    }

    fn mirror(
        &mut self,
        cx: &mut Context,
        stage: usize,
        layer: &mut Layer,
        lit: Lit,
        variable: Term,
    ) -> Option<Lit> {
        *self
            .literals
            .entry((stage, lit, variable))
            .or_insert_with(|| {
                let term = self
                    .mirrors
                    .of(&mut cx.terms, layer.positive_term(lit)?, variable)?;
                Some(layer.bound(cx, Term::ZERO, term, true) ^ !lit.is_positive())
            })
    }

    /// Lists in `reliances` that of each literal of the world's `query`.
    pub fn rely(
        &mut self,
        cx: &mut Context,
        world: &mut Finished,
        query: impl Iterator<Item = Lit>,
        reliances: &mut Vec<Reliance>,
    ) -> Result<(), Stop> {
        let end = world.needed.iter().max().map_or(0, |last| last.index() + 1);
        self.states
            .resize(self.states.len().max(end), State::Unneeded);
        for &lit in world.needed {
            self.states[lit.index()] = State::Needed(0);
        }
        for &(lit, below) in world.modal {
            self.states[lit.index()] = State::Needed(below & !self.unassigned());
        }
        self.relied_on = 0;
        reliances.clear();
        for lit in query {
            reliances.push(self.of(cx, world, lit).unwrap_or(ON_ALL));
        }
        for &lit in world.needed {
            self.states[lit.index()] = State::Unneeded;
        }
        cx.spend(4 * world.needed.len())
    }

    /// Keeps a world among `flips`, given each literal of its query with its reliance. The bits
    /// that were [unassigned](Symmetry::unassigned) when its search began are `untracked`.
    pub fn remember(
        &mut self,
        cx: &mut Context,
        world: &mut Finished,
        relied: impl Iterator<Item = (Lit, Reliance)> + Clone,
        untracked: Reliance,
        flips: &mut Flips,
    ) {
        let on_several = relied
            .clone()
            .filter(|(_, reliance)| !reliance.is_power_of_two());
        let fixed = on_several.fold(0, |all, (_, reliance)| all | reliance);
        let mut offers = Vec::new();
        for (lit, reliance) in relied {
            offers.push(Offer::new(lit, false, reliance));
            if reliance & !fixed != 0 {
                let variable = self.variables[reliance.ilog2() as usize];
                let mirror = self.mirror(cx, world.stage, world.layer, lit, variable);
                offers.extend(mirror.map(|mirror| Offer::new(mirror, true, reliance)));
            }
        }
        cx.work += 4 * offers.len() as u64;
        flips.insert(offers, untracked);
    }

    /// The reliance of a literal, if it is needed.
    #[inline]
    fn of(&mut self, cx: &mut Context, world: &mut Finished, lit: Lit) -> Option<Reliance> {
        let reliance = match *self.states.get(lit.index())? {
            State::Unneeded => return None,
            State::Known(known) => return Some(known),
            State::Needed(below) => below | self.of_needs(cx, world, lit),
        };
        self.states[lit.index()] = State::Known(reliance);
        Some(reliance)
    }

    /// What a needed literal relies on at this world.
    fn of_needs(&mut self, cx: &mut Context, world: &mut Finished, lit: Lit) -> Reliance {
        let count = world.layer.need_count(lit);
        let witness = world.layer.own_witness(lit);
        if count == 0 && witness.is_none() {
            let term = world.layer.atom_of(lit).term;
            return self.bits.get(term.index()).copied().unwrap_or(0);
        }
        guarded(|| {
            let mut reliance = witness
                .and_then(|witness| self.of(cx, world, witness))
                .unwrap_or(0);
            for place in 0..count {
                reliance |= self.of_need(cx, world, world.layer.need(lit, place));
            }
            reliance
        })
    }

    /// The least reliance of a need, by one of its options or by two that take turns.
    fn of_need(&mut self, cx: &mut Context, world: &mut Finished, need: Span) -> Reliance {
        let count = world.layer.options(need).len();
        if let [only] = *world.layer.options(need) {
            return self.of(cx, world, only).unwrap_or(ON_ALL);
        }
        let mut best = ON_ALL;
        for place in 0..count {
            let Some(own) = self.of(cx, world, world.layer.options(need)[place]) else {
                continue;
            };
            let cost = |reliance: Reliance| {
                (
                    (reliance & !self.relied_on).count_ones(),
                    reliance.count_ones(),
                )
            };
            best = std::cmp::min_by_key(best, own, |&reliance| cost(reliance));
            if best == 0 {
                return 0;
            }
        }
        if best.is_power_of_two() {
            // Once that variable is flipped, another option holds if its mirror holds now.
            let variable = self.variables[best.ilog2() as usize];
            for place in 0..count {
                let option = world.layer.options(need)[place];
                let mirror = self.mirror(cx, world.stage, world.layer, option, variable);
                if mirror
                    .filter(|&mirror| mirror != option)
                    .and_then(|mirror| self.of(cx, world, mirror))
                    .is_some_and(|other| other & !best == 0)
                {
                    return 0;
                }
            }
        }
        self.relied_on |= best;
        best
    }
}
