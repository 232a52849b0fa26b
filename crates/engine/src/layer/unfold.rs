//! Gives comparisons their literals, and literals their clauses, as a Tseitin encoding does.
//!
//! To *unfold* a literal is to apply the rule of its term's connective:
//!
//! ```text
//! c < min(a, b)    needs  c < a  and  c < b
//! c < (a → b)      needs  c < 1  and  (a ≤ b or c < b)
//! ```
//!
//! The left side is always a point. So for `a ≤ b` between compound terms, a's degree is given a
//! point as its *name*, and b is unfolded against that. If either is two-valued, it goes on the
//! right and nothing is named.
//!
//! A name has no [`Term`] of its own. A compound term in an atom's field `point` means its name, and
//! in the field `term` its value. So the atom `(t, ≤, t)` says `name(t) ≤ t`, and is no tautology.
//!
//! A literal is unfolded only in the polarity in which something needs it (Plaisted and Greenbaum).
//! Every clause is true of every world, with each name at the degree of its term. Conversely, a
//! literal holds once all that it needs does, with its arc in the order and its demand on successors.

use paragodel_logic::Stop;

use super::Layer;
use super::atoms::{Atom, Kind, Span};
use crate::context::Context;
use crate::proof::Rule;
use crate::sat::{Lit, Origin};
use crate::settings::Optimisation;
use crate::terms::{Op, Term, Terms};

const ZERO: Term = Term::ZERO;
const ONE: Term = Term::ONE;
/// The longest disjunction that is repeated for each literal that needs it.
const MOST_INLINED: usize = 32;
/// After this many comparisons, a term is compared through its name. Against a constant it is
/// always unfolded.
const MOST_UNFOLDINGS: u8 = 4;

/// The conjunction of `all`, and of the disjunction of `any` if there is one.
#[derive(Default)]
struct Unfolding {
    all: Vec<Lit>,
    any: Vec<Lit>,
    /// With a selector s, `any` has two options, and the clauses are `s or first` and
    /// `not s or second`.
    selector: Option<Lit>,
}

/// Lists that are reused from one definition to the next.
#[derive(Default)]
pub struct Scratch {
    pending: Vec<Lit>,
    outer: Unfolding,
    inner: Unfolding,
    units: Vec<Lit>,
    choices: Vec<Span>,
}

/// The truth of `a < b` or `a ≤ b`, if it does not depend on the world.
fn settled(terms: &Terms, a: Term, b: Term, strict: bool) -> Option<bool> {
    if strict {
        settled(terms, b, a, false).map(|holds| !holds)
    } else if a == b || a == ZERO || b == ONE {
        Some(true)
    } else if b == ZERO && a == Term::EDGE {
        // The edge into a successor has a weight above 0.
        Some(false)
    } else {
        Some(terms.fixed_height(a)? <= terms.fixed_height(b)?)
    }
}

impl Layer {
    /// The literal for `c < d` or `c ≤ d`, with both taken as points.
    pub fn order(&mut self, cx: &mut Context, c: Term, d: Term, strict: bool) -> Lit {
        match settled(&cx.terms, c, d, strict) {
            Some(holds) => Lit::constant(holds),
            None if strict => !self.atom(cx, Kind::Order, d, c, false),
            None => self.atom(cx, Kind::Order, c, d, false),
        }
    }

    /// The literal for `c < t` or `c ≤ t`, with `c` taken as a point.
    pub fn bound(&mut self, cx: &mut Context, mut c: Term, mut t: Term, mut strict: bool) -> Lit {
        let mut negated = false;
        loop {
            if settled(&cx.terms, c, t, strict).is_some() || cx.terms.is_point(t) {
                return self.order(cx, c, t, strict) ^ negated;
            } else if c == ONE && cx.terms.is_two_valued(t) {
                // `1 ≤ t` is `0 < t` here. `1 < t` and `0 ≤ t` were settled above.
                cx.proof.alias(&cx.terms, Rule::TwoValued, c, strict, t);
                c = ZERO;
                strict = true;
            } else if let Some(inner) = cx.terms.negated(t).filter(|_| c == ZERO) {
                // `0 < (a → 0)` is the denial of `0 < a`.
                cx.proof.alias(&cx.terms, Rule::Connective, c, strict, t);
                t = inner;
                negated = !negated;
            } else {
                return self.atom(cx, Kind::Unfolded, c, t, strict) ^ negated;
            }
        }
    }

    /// The literal for `a ≤ b`, between any two terms.
    pub fn compare(&mut self, cx: &mut Context, a: Term, b: Term) -> Lit {
        if a == b || cx.terms.is_point(a) {
            self.bound(cx, a, b, false)
        } else if cx.terms.is_point(b) {
            !self.bound(cx, b, a, true)
        } else if cx.terms.is_two_valued(a) && !cx.terms.is_two_valued(b) {
            !self.atom(cx, Kind::Between, b, a, true)
        } else {
            self.atom(cx, Kind::Between, a, b, false)
        }
    }

    /// Half of the definition of a term's name: the name is at most the term if `low`, else at least it.
    /// It is true of every world, but is unfolded only where it is needed.
    fn definition(&mut self, cx: &mut Context, term: Term, low: bool) -> Lit {
        // That is `name ≤ term`, or else the denial of `name < term`.
        self.atom(cx, Kind::Unfolded, term, term, !low) ^ !low
    }

    /// The variable of a comparison, which is made if it is new.
    fn atom(
        &mut self,
        cx: &mut Context,
        mut kind: Kind,
        point: Term,
        term: Term,
        strict: bool,
    ) -> Lit {
        if let Some(lit) = self.atoms.find(&Atom {
            kind,
            strict,
            point,
            term,
            ends: None,
        }) {
            return lit;
        }
        let mut ends = None;
        if kind == Kind::Order || kind == Kind::Unfolded && !cx.terms.is_two_valued(term) {
            let from = self.order.node(&cx.terms, point);
            let to = self.order.node(&cx.terms, term);
            let times_compared = self.order.note_comparison(from, to, kind == Kind::Order);
            let crowded = times_compared > cx.tuning.threshold(MOST_UNFOLDINGS, 1)
                && cx.has(Optimisation::Naming);
            // A transitive relation passes `c ≤ inf x` on, so c would become frozen(c), then
            // frozen(frozen(c)), and so on. With a name, only that is frozen, afresh in each world.
            let needs_name = crowded || self.laws.pass_on(&cx.terms, term);
            if kind == Kind::Unfolded && point != term && !cx.terms.is_constant(point) && needs_name
            {
                kind = Kind::Named;
            }
            ends = (point != term && kind != Kind::Named).then_some((from, to));
        }
        // A two-valued modal term is first reduced to `0 < t`, and only that atom makes a demand.
        let is_direct = point == ZERO || !cx.terms.is_two_valued(term);
        if kind == Kind::Unfolded && cx.terms.op(term).is_modal() && is_direct {
            kind = Kind::Modal;
        }
        let lit = self.atoms.push(Atom {
            kind,
            strict,
            point,
            term,
            ends,
        });
        cx.stats.comparisons += 1;
        self.solver.add_variable();
        cx.proof.atom(self.scope, &cx.terms, point, strict, term);
        if ends.is_some() && cx.has(Optimisation::Bounds) {
            self.link(cx, lit);
        }
        lit
    }

    /// Adds the clauses of `lit`, and of all that it may come to need. After an error, the layer
    /// is not to be used again.
    #[inline]
    pub fn define(&mut self, cx: &mut Context, lit: Lit) -> Result<(), Stop> {
        if self.atoms.is_defined(lit) {
            return Ok(());
        }
        let mut scratch = std::mem::take(&mut self.scratch);
        // For this first literal, `lit → need` propagates and `¬need → ¬lit` need not, since a query
        // will assume `lit` anyway.
        self.define_one(cx, lit, cx.has(Optimisation::OneWay), &mut scratch)?;
        while let Some(lit) = scratch.pending.pop() {
            if !self.atoms.is_defined(lit) {
                self.define_one(cx, lit, false, &mut scratch)?;
            }
        }
        self.scratch = scratch;
        Ok(())
    }

    /// Adds the clauses of `lit`, and lists what it needs as pending. With `one_way`, a false unit
    /// does not make `lit` false.
    fn define_one(
        &mut self,
        cx: &mut Context,
        lit: Lit,
        one_way: bool,
        scratch: &mut Scratch,
    ) -> Result<(), Stop> {
        if cx
            .memory
            .is_some_and(|limit| self.fixed_bytes() + cx.terms.bytes() > limit)
        {
            return Err(Stop::Memory);
        }
        let Scratch {
            pending,
            outer,
            inner,
            units,
            choices,
        } = scratch;
        self.unfold(cx, lit, outer)?;
        units.clear();
        choices.clear();
        if let (Some(selector), &[first, second]) = (outer.selector, &outer.any[..]) {
            choices.extend(
                [[selector, first], [!selector, second]].map(|choice| self.atoms.store(&choice)),
            );
            pending.extend([selector, !selector]);
        } else if !outer.any.is_empty() {
            choices.push(self.atoms.store(&outer.any));
        }
        pending.extend(&outer.any);
        for &unit in &outer.all {
            if self.is_inlined(cx, unit) {
                self.unfold(cx, unit, inner)?;
                choices.extend((!inner.any.is_empty()).then(|| self.atoms.store(&inner.any)));
                pending.extend(&inner.any);
                units.extend(&inner.all);
            } else {
                units.push(unit);
            }
        }
        pending.extend(&*units);
        pending.extend(self.is_two_sided(cx, lit).then_some(!lit));
        pending.extend(self.own_witness.get(&lit));
        if lit.is_positive() && self.laws.is_cluster_law(self.atoms.get(lit).term) {
            // A cluster's laws only propagate. Closing the relation makes them true, so no sketch
            // has to meet their needs.
            self.atoms.define(lit, &[], &[]);
        } else {
            self.atoms.define(lit, units, choices);
        }
        let choices = choices.iter().map(|&choice| self.atoms.literals(choice));
        for options in units.chunks(1).chain(choices) {
            if let (true, &[unit]) = (one_way, options) {
                self.solver.add_one_way(lit, unit);
            } else {
                let clause = options.iter().copied().chain([!lit]);
                self.solver.add_clause(clause, Origin::Definition, 0);
            }
            cx.spend(4)?;
        }
        Ok(())
    }

    /// Whether a needed disjunction is written into the clauses of what needs it. A literal of its
    /// own would cost a propagation in every call, and a place in every clause learnt through it.
    fn is_inlined(&self, cx: &Context, unit: Lit) -> bool {
        let Atom {
            kind, point, term, ..
        } = *self.atoms.get(unit);
        let disjunction = cx.terms.op(term) == if unit.is_positive() { Op::Max } else { Op::Min };
        let short = cx.terms.args(term).len() <= MOST_INLINED;
        kind == Kind::Unfolded
            && disjunction
            && short
            && point != term
            && cx.has(Optimisation::Inline)
    }

    /// Lists in `needs` what the literal needs.
    fn unfold(&mut self, cx: &mut Context, lit: Lit, needs: &mut Unfolding) -> Result<(), Stop> {
        let Atom {
            kind,
            point: c,
            term: t,
            strict,
            ..
        } = *self.atoms.get(lit);
        let holds = lit.is_positive();
        cx.spend(12)?;
        needs.all.clear();
        needs.any.clear();
        needs.selector = None;
        match kind {
            Kind::Order => {}
            Kind::Named => needs.all.extend([
                self.order(cx, c, t, strict) ^ !holds,
                self.definition(cx, t, holds),
            ]),
            Kind::Between if cx.terms.is_two_valued(t) => {
                cx.proof.unfold(self.scope, Rule::TwoValued, lit);
                // Here `c` is a term, so it is unfolded against the constants too.
                let [below_zero, below_one] =
                    [ZERO, ONE].map(|end| !self.bound(cx, end, c, !strict));
                needs.either(holds, below_one, self.bound(cx, ZERO, t, true), below_zero);
            }
            Kind::Between => needs.all.extend([
                self.bound(cx, c, t, strict) ^ !holds,
                self.definition(cx, c, !holds),
            ]),
            // With ≺ for the atom's `<` or `≤`: c ≺ t if c ≺ 0, or if c ≺ 1 and 0 < t.
            Kind::Unfolded if c != ZERO && cx.terms.is_two_valued(t) => {
                cx.proof.unfold(self.scope, Rule::TwoValued, lit);
                let [below_zero, below_one] = [ZERO, ONE].map(|end| self.order(cx, c, end, strict));
                needs.either(holds, below_one, self.bound(cx, ZERO, t, true), below_zero);
            }
            // A classical variable needs nothing.
            Kind::Unfolded if cx.terms.args(t).is_empty() => {}
            Kind::Modal if self.atoms.get(lit).asks_for_some(&cx.terms, holds) => {}
            Kind::Unfolded | Kind::Modal => {
                cx.proof.unfold(self.scope, Rule::Connective, lit);
                self.connective(cx, lit, needs)?;
            }
        }
        if kind == Kind::Modal && self.laws.govern(t) {
            self.apply_laws(cx, lit, &mut needs.all);
        }
        self.tidy(cx, lit, needs);
        Ok(())
    }

    /// Lists what a literal needs by the rule of its connective. `at(x)` is the same bound on x.
    fn connective(
        &mut self,
        cx: &mut Context,
        lit: Lit,
        needs: &mut Unfolding,
    ) -> Result<(), Stop> {
        let Atom {
            point: c,
            term: t,
            strict,
            ..
        } = *self.atoms.get(lit);
        let holds = lit.is_positive();
        let op = cx.terms.op(t);
        let count = cx.terms.args(t).len();
        let a = cx.terms.args(t)[0];
        let b = cx.terms.args(t)[count - 1];
        let mut at = |cx: &mut Context, term: Term| self.bound(cx, c, term, strict);
        match op {
            Op::Min | Op::Max => {
                let into = if (op == Op::Min) == holds {
                    &mut needs.all
                } else {
                    &mut needs.any
                };
                for place in 0..count {
                    cx.spend(8)?;
                    let arg = cx.terms.args(t)[place];
                    into.push(at(cx, arg) ^ !holds);
                }
            }
            // An inf is at most 1 and a sup at least 0, even with no successor. The search sees to
            // the body.
            Op::Inf(_) if holds => needs.all.push(at(cx, ONE)),
            Op::Sup(_) if !holds => needs.all.push(!at(cx, ZERO)),
            // 0 < a → b  if not 0 < a, or 0 < b       1 ≤ a → b  if a ≤ b
            // 1 ≤ a ⤙ b  if 1 ≤ a, and not 1 ≤ b      0 < a ⤙ b  if not a ≤ b
            Op::Imp if c == ZERO => needs.either(holds, Lit::TRUE, !at(cx, a), at(cx, b)),
            Op::Coimp if c == ONE => needs.either(!holds, Lit::TRUE, at(cx, b), !at(cx, a)),
            Op::Imp if c == ONE => needs.all.push(self.compare(cx, a, b) ^ !holds),
            Op::Coimp if c == ZERO => needs.all.push(self.compare(cx, a, b) ^ holds),
            Op::Imp => {
                let guard = at(cx, ONE);
                let second = at(cx, b);
                needs.either(holds, guard, self.compare(cx, a, b), second);
                if holds {
                    self.select(cx, lit, a, needs);
                }
            }
            Op::Coimp => {
                let guard = !at(cx, ZERO);
                let first = at(cx, a);
                needs.either(!holds, guard, self.compare(cx, a, b), !first);
                if !holds {
                    self.select(cx, lit, b, needs);
                }
            }
            Op::Inf(_) | Op::Sup(_) => {}
            Op::Zero
            | Op::One
            | Op::Edge
            | Op::Const(_)
            | Op::Var(..)
            | Op::Bit(_)
            | Op::Frozen(_) => {
                unreachable!("the term has arguments")
            }
        }
        Ok(())
    }

    /// The optimisation `detachment`. `c ≤ a → b` needs `a ≤ b` or `c ≤ b`, so b has to reach only
    /// the lower of a and c. If a is a point, the *selector* `c ≤ a` says which that is, and one
    /// decision serves every implication from a. A coimplication is dual.
    fn select(&mut self, cx: &mut Context, lit: Lit, a: Term, needs: &mut Unfolding) {
        if cx.terms.is_point(a) && cx.has(Optimisation::Detachment) {
            let Atom { point, strict, .. } = *self.atoms.get(lit);
            let selector = self.order(cx, point, a, strict) ^ !lit.is_positive();
            // `tidy` drops no constant or repeat beside a selector. So where there is one, the
            // unfolding goes without a selector, and is shortened instead.
            let mut variables =
                [Lit::TRUE, selector, needs.any[0], needs.any[1]].map(|lit| lit.variable());
            variables.sort_unstable();
            if variables.windows(2).all(|pair| pair[0] != pair[1]) {
                cx.proof.unfold(self.scope, Rule::Detachment, lit);
                needs.selector = Some(selector);
            }
        }
    }

    /// Drops constants and repeats, and puts the cheapest disjunct first.
    fn tidy(&self, cx: &mut Context, lit: Lit, Unfolding { all, any, selector }: &mut Unfolding) {
        if any.contains(&Lit::TRUE) {
            any.clear();
        } else if !any.is_empty() && selector.is_none() {
            any.retain(|&option| option != Lit::FALSE);
            let before = any.len();
            any.sort_unstable_by_key(|&option| (self.weight(cx, option), option));
            any.dedup();
            if any.len() < before {
                // The checker gives equivalent comparisons separate variables. So its clause has
                // no repeats to drop, and it is told the shorter one.
                cx.proof.clause(self.scope, &[&[!lit], &any[..]].concat());
            }
            if any.len() <= 1 {
                all.push(any.pop().unwrap_or(Lit::FALSE));
            }
        }
        all.retain(|&need| need != Lit::TRUE);
    }

    /// A guess at how much the literal asks of successors.
    fn weight(&self, cx: &Context, lit: Lit) -> u32 {
        let Atom {
            kind, point, term, ..
        } = *self.atoms.get(lit);
        let of = |term: Term, high: bool| u32::from(cx.terms.weight(term, high));
        match kind {
            _ if !cx.has(Optimisation::Weights) => 0,
            Kind::Order => 0,
            Kind::Between => 1 + of(term, lit.is_positive()) + of(point, !lit.is_positive()),
            _ => u32::from(!cx.terms.args(term).is_empty()) + of(term, lit.is_positive()),
        }
    }
}

impl Unfolding {
    /// Needs `(guard and first) or second` if `holds`, and else its negation. `second` must imply
    /// `guard`.
    fn either(&mut self, holds: bool, guard: Lit, first: Lit, second: Lit) {
        if holds {
            self.all.push(guard);
            self.any.extend([first, second]);
        } else {
            self.all.push(!second);
            self.any.extend([!guard, !first]);
        }
    }
}
