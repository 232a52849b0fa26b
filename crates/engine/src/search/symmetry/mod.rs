//! Lets one successor stand for another that differs from it in one variable, in classical logic.
//!
//! To *flip* a variable is to negate it at a world and at all the worlds below.
//!
//! ```text
//! a world needs         <>x,  <>~x,  and []y
//! one successor has     x and y, and y holds there whatever x is
//! so flipping x in it   gives a successor for <>~x, with no search
//! ```
//!
//! Here `<>~x` is the [mirror](Mirrors) of `<>x` in x, and we call the two demands *twins*. The
//! flip is allowed if it keeps all "every" literals true. To know that, each needed literal gets a
//! set of *dependencies*. Invariant: the literal stays true if any variables outside that set are
//! flipped.
//!
//! This is solution-directed backjumping, as QBF solvers do it (Giunchiglia, Narizzano and
//! Tacchella, 2003). It is used only where no model is being built.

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
pub type Dependencies = u128;

/// The dependencies of a literal of which nothing is known.
pub const ON_ALL: Dependencies = Dependencies::MAX;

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
    bits: Vec<Dependencies>,
    mirrors: Mirrors,
    /// By stage, literal and variable.
    literals: FxHashMap<(usize, Lit, Term), Option<Lit>>,
    /// By literal, for the one world whose dependencies are being worked out.
    states: Vec<State>,
    /// The variables that this world is already known to depend on.
    depended_on: Dependencies,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Unneeded,
    /// It is needed, and has these dependencies through its successors.
    Needed(Dependencies),
    Known(Dependencies),
}

/// A later "some" demand that is the mirror of the present one.
pub struct Twin {
    /// How many places later it comes.
    pub distance: usize,
    /// The variable in which it is the mirror.
    pub bit: Dependencies,
}

/// A world that has all its successors.
pub struct Finished<'a> {
    pub stage: usize,
    pub layer: &'a mut Layer,
    pub needed: &'a [Lit],
    /// Its modal literals, each with the dependencies of its bound in the successors.
    pub modal: &'a [(Lit, Dependencies)],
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

    /// The twin of `some` among `later`, if it has one.
    pub fn twin(
        &mut self,
        cx: &mut Context,
        stage: usize,
        layer: &mut Layer,
        some: &Demand,
        later: &[Demand],
    ) -> Option<Twin> {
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
            Some(Twin {
                distance: place + 1,
                bit: self.bit(variable)?,
            })
        })
    }

    /// The bit of a variable, which it is given if there is one to spare.
    fn bit(&mut self, variable: Term) -> Option<Dependencies> {
        let at = variable.index();
        self.bits.resize(self.bits.len().max(at + 1), 0);
        if self.bits[at] == 0 {
            self.bits[at] = (1 as Dependencies).checked_shl(self.variables.len() as u32)?;
            self.variables.push(variable);
        }
        Some(self.bits[at])
    }

    /// The bits that no variable has yet. Dependencies on a variable are tracked only once it has a
    /// bit. It gets one before the search for the successor in which it is to be flipped.
    pub fn unassigned(&self) -> Dependencies {
        ON_ALL.checked_shl(self.variables.len() as u32).unwrap_or(0)
    }

    /// The literal that says of the flipped world what `lit` says of this one, if its term exists.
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

    /// Lists in `dependencies` those of each literal of the world's `query`.
    pub fn trace(
        &mut self,
        cx: &mut Context,
        world: &mut Finished,
        query: impl Iterator<Item = Lit>,
        dependencies: &mut Vec<Dependencies>,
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
        self.depended_on = 0;
        dependencies.clear();
        for lit in query {
            dependencies.push(self.of(cx, world, lit).unwrap_or(ON_ALL));
        }
        for &lit in world.needed {
            self.states[lit.index()] = State::Unneeded;
        }
        cx.spend(4 * world.needed.len())
    }

    /// Keeps a world among `flips`, given each literal of its query with its dependencies. A
    /// literal that depends on just one variable also offers its mirror, unless a literal with
    /// several dependencies pins that variable. `untracked` has the bits that were
    /// [unassigned](Symmetry::unassigned) when the search for the world began.
    pub fn remember(
        &mut self,
        cx: &mut Context,
        world: &mut Finished,
        traced: impl Iterator<Item = (Lit, Dependencies)> + Clone,
        untracked: Dependencies,
        flips: &mut Flips,
    ) {
        let on_several = traced
            .clone()
            .filter(|(_, depends_on)| !depends_on.is_power_of_two());
        let fixed = on_several.fold(0, |all, (_, depends_on)| all | depends_on);
        let mut offers = Vec::new();
        for (lit, depends_on) in traced {
            offers.push(Offer::new(lit, false, depends_on));
            if depends_on & !fixed != 0 {
                let variable = self.variables[depends_on.ilog2() as usize];
                let mirror = self.mirror(cx, world.stage, world.layer, lit, variable);
                offers.extend(mirror.map(|mirror| Offer::new(mirror, true, depends_on)));
            }
        }
        cx.work += 4 * offers.len() as u64;
        flips.insert(offers, untracked);
    }

    /// The dependencies of a literal, if it is needed.
    #[inline]
    fn of(&mut self, cx: &mut Context, world: &mut Finished, lit: Lit) -> Option<Dependencies> {
        let depends_on = match *self.states.get(lit.index())? {
            State::Unneeded => return None,
            State::Known(known) => return Some(known),
            State::Needed(below) => below | self.of_needs(cx, world, lit),
        };
        self.states[lit.index()] = State::Known(depends_on);
        Some(depends_on)
    }

    /// The dependencies of a needed literal at this world: its own variable, or those of its needs.
    fn of_needs(&mut self, cx: &mut Context, world: &mut Finished, lit: Lit) -> Dependencies {
        let count = world.layer.need_count(lit);
        let witness = world.layer.own_witness(lit);
        if count == 0 && witness.is_none() {
            let term = world.layer.atom_of(lit).term;
            return self.bits.get(term.index()).copied().unwrap_or(0);
        }
        guarded(|| {
            let mut depends_on = witness
                .and_then(|witness| self.of(cx, world, witness))
                .unwrap_or(0);
            for place in 0..count {
                depends_on |= self.of_need(cx, world, world.layer.need(lit, place));
            }
            depends_on
        })
    }

    /// The dependencies of a clause. One true option is enough, so this takes the option that adds
    /// fewest to what the world already depends on. A clause such as `x & y | ~x & y` does not
    /// depend on x at all: whichever way x is flipped, one of the two holds.
    fn of_need(&mut self, cx: &mut Context, world: &mut Finished, need: Span) -> Dependencies {
        let count = world.layer.options(need).len();
        if let [only] = *world.layer.options(need) {
            return self.of(cx, world, only).unwrap_or(ON_ALL);
        }
        let mut best = ON_ALL;
        for place in 0..count {
            let Some(own) = self.of(cx, world, world.layer.options(need)[place]) else {
                continue;
            };
            let cost = |depends_on: Dependencies| {
                (
                    (depends_on & !self.depended_on).count_ones(),
                    depends_on.count_ones(),
                )
            };
            best = std::cmp::min_by_key(best, own, |&depends_on| cost(depends_on));
            if best == 0 {
                return 0;
            }
        }
        if best.is_power_of_two() {
            // After the flip, an option holds just if its mirror holds now.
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
        self.depended_on |= best;
        best
    }
}
