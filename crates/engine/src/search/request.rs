//! What a world asks of one successor, and what it learns if there is none.
//!
//! The successor gets the bound of one "some" literal, those of every "every" literal on the same
//! relation, and the order between upper and lower points wherever the upper is not the higher.
//! That is just what it takes for an increasing map to bring each body within its bound.

use batsat::Lit;
use paragodel_logic::{Branching, Relation, Stop};

use super::Stage;
use super::world::{Successor, WorldId};
use crate::context::Context;
use crate::layer::{Atom, Height, TOP, truth};
use crate::terms::{Op, Shift, Term};

/// A point of a world, as its successors know it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    /// With the shift added.
    pub height: Height,
    frozen: Term,
    own: Term,
    shift: Shift,
}

impl Point {
    fn constant(own: Term, height: Height) -> Point {
        Point {
            height,
            frozen: own,
            own,
            shift: Shift::Exact,
        }
    }

    pub fn is_shifted(&self) -> bool {
        self.shift != Shift::Exact
    }
}

/// What a modal literal asks of successors.
#[derive(Clone, Copy)]
pub struct Demand {
    pub modal: Lit,
    /// The successor's literal.
    pub bound: Lit,
    pub relation: Relation,
    /// Whether of some successor, and not of every one.
    pub is_some: bool,
    /// Whether it needs no order among points, and says nothing of further successors.
    pub is_plain: bool,
    /// Whether it is met without successors if its point is at this end of the scale.
    met_at: Option<Height>,
    pub point: Point,
    /// How often no successor has met it.
    pub failures: u32,
}

impl Demand {
    /// The demand of a modal literal of `here`. Its point has yet to be given a height.
    pub fn new(
        cx: &mut Context,
        here: &Stage,
        below: &mut Stage,
        modal: Lit,
    ) -> Result<Demand, Stop> {
        let atom @ Atom {
            point: own,
            term,
            strict,
            ..
        } = *here.layer.atom_of(modal);
        let (Op::Inf(relation) | Op::Sup(relation)) = cx.terms.op(term) else {
            unreachable!("the literal is modal")
        };
        let is_inf = cx.terms.op(term) == Op::Inf(relation);
        let body = cx.terms.args(term)[0];
        // Where an inf or sup need not be reached, `c < inf` and `c ≤ sup` speak of a neighbour of c.
        let limit = strict == is_inf;
        let shifted =
            limit && cx.logic.branching == Branching::Any && !cx.terms.is_two_valued(body);
        let shift = match (shifted, is_inf) {
            (false, _) => Shift::Exact,
            (true, true) => Shift::Above,
            (true, false) => Shift::Below,
        };
        let frozen = cx.terms.freeze(own, shift);
        let bound = below.layer.bound(cx, frozen, body, strict != shifted) ^ !modal.sign();
        below.prepare(cx, bound)?;
        let is_some = atom.asks_for_some(&cx.terms, modal.sign());
        let met_at = (is_some && limit).then_some(if is_inf { TOP } else { 0 });
        let point = Point {
            height: 0,
            frozen,
            own,
            shift,
        };
        let is_plain = frozen.is_constant() && !cx.terms.has_modality(body);
        Ok(Demand {
            modal,
            bound,
            relation,
            is_some,
            is_plain,
            met_at,
            point,
            failures: 0,
        })
    }

    /// This demand with its point at `height`, unless that meets it.
    pub fn at(mut self, height: Height) -> Option<Demand> {
        (self.met_at != Some(height)).then(|| {
            self.point.height = height.wrapping_add_signed(self.point.shift as i64);
            self
        })
    }
}

/// Why the successor is asked for a literal.
#[derive(Clone, Copy)]
enum Reason {
    Modal(Lit),
    Order { upper: Point, lower: Point },
}

#[derive(Default)]
pub struct Request {
    /// The bound of the "some" literal comes first.
    pub query: Vec<Lit>,
    reasons: Vec<Reason>,
    /// Each in increasing order, with 0 and 1.
    lowers: Vec<Point>,
    uppers: Vec<Point>,
    /// How much of the query is the same for each "some".
    shared: usize,
    /// The point of the "some" literal and whether it is a lower one, if no "every" has it.
    extra: Option<(Point, bool)>,
    modal: Vec<Lit>,
    facts: Vec<Lit>,
    lemma: Vec<Lit>,
}

impl Request {
    /// Sets the part that all successors along one relation share.
    pub fn for_every<'a>(
        &mut self,
        cx: &mut Context,
        below: &mut Stage,
        every: impl Iterator<Item = &'a Demand>,
    ) -> Result<(), Stop> {
        self.query.clear();
        self.reasons.clear();
        self.ask(truth(), Reason::Modal(truth()));
        for points in [&mut self.lowers, &mut self.uppers] {
            points.clear();
            points.extend([
                Point::constant(Term::ZERO, 0),
                Point::constant(Term::ONE, TOP),
            ]);
        }
        for demand in every.filter(|demand| demand.bound != truth()) {
            self.ask(demand.bound, Reason::Modal(demand.modal));
            let points = if demand.modal.sign() {
                &mut self.lowers
            } else {
                &mut self.uppers
            };
            if !demand.point.frozen.is_constant() && points.last() != Some(&demand.point) {
                points.push(demand.point);
            }
        }
        if self.lowers.len() + self.uppers.len() > 4 {
            for points in [&mut self.lowers, &mut self.uppers] {
                points.sort_unstable();
                points.dedup();
            }
            for at in 0..self.uppers.len() {
                self.order_upper(cx, below, self.uppers[at])?;
            }
        }
        self.shared = self.query.len();
        Ok(())
    }

    /// Completes the request for one "some" literal, in place of the last.
    pub fn for_some(
        &mut self,
        cx: &mut Context,
        below: &mut Stage,
        some: &Demand,
    ) -> Result<(), Stop> {
        self.query.truncate(self.shared);
        self.reasons.truncate(self.shared);
        self.query[0] = some.bound;
        self.reasons[0] = Reason::Modal(some.modal);
        let point = some.point;
        let is_lower = some.modal.sign();
        let points = if is_lower { &self.lowers } else { &self.uppers };
        let known = point.frozen.is_constant()
            || some.bound == truth()
            || points.binary_search(&point).is_ok();
        self.extra = (!known).then_some((point, is_lower));
        match self.extra {
            None => Ok(()),
            Some((_, false)) => self.order_upper(cx, below, point),
            Some((_, true)) => (0..self.uppers.len())
                .try_for_each(|at| self.order(cx, below, self.uppers[at], point)),
        }
    }

    /// Passes down how `upper` stands to the lower points that are not below it.
    fn order_upper(
        &mut self,
        cx: &mut Context,
        below: &mut Stage,
        upper: Point,
    ) -> Result<(), Stop> {
        for at in
            self.lowers
                .partition_point(|lower| lower.height < upper.height)..self.lowers.len()
        {
            let lower = self.lowers[at];
            self.order(cx, below, upper, lower)?;
            // A point of both kinds hands the rest on by transitivity.
            if lower.height > upper.height && self.uppers.binary_search(&lower).is_ok() {
                break;
            }
        }
        Ok(())
    }

    fn order(
        &mut self,
        cx: &mut Context,
        below: &mut Stage,
        upper: Point,
        lower: Point,
    ) -> Result<(), Stop> {
        if upper.height <= lower.height {
            let fact =
                below
                    .layer
                    .order(cx, upper.frozen, lower.frozen, upper.height < lower.height);
            if fact != truth() {
                below.prepare(cx, fact)?;
                self.ask(fact, Reason::Order { upper, lower });
            }
        }
        cx.spend(4)
    }

    fn ask(&mut self, lit: Lit, reason: Reason) {
        self.query.push(lit);
        self.reasons.push(reason);
    }

    /// The link to the world that met this request.
    pub fn successor(&self, relation: Relation, world: WorldId) -> Successor {
        let named = |points: &[Point], lower: bool| {
            let extra = self
                .extra
                .iter()
                .filter(|extra| extra.1 == lower)
                .map(|extra| &extra.0);
            let points = points
                .iter()
                .chain(extra)
                .filter(|point| !point.frozen.is_constant());
            points.map(|point| (point.frozen, point.height)).collect()
        };
        Successor {
            relation,
            world,
            lowers: named(&self.lowers, true),
            uppers: named(&self.uppers, false),
        }
    }

    /// Turns the core that `below` has found into a clause of `here`.
    pub fn learn(&mut self, cx: &mut Context, here: &mut Stage, below: &mut Stage, some: &Demand) {
        let Request {
            query,
            reasons,
            modal,
            facts,
            lemma,
            ..
        } = self;
        modal.clear();
        facts.clear();
        lemma.clear();
        modal.push(some.modal);
        let mut room = |cx: &mut Context, point: Term, side: Shift| match side {
            Shift::Above => here.layer.order(cx, point, Term::ONE, true),
            Shift::Below => here.layer.order(cx, Term::ZERO, point, true),
            Shift::Exact => truth(),
        };
        if let Some(end) = some.met_at {
            lemma.push(!room(
                cx,
                some.point.own,
                if end == TOP {
                    Shift::Above
                } else {
                    Shift::Below
                },
            ));
        }
        let mut pairs = Vec::new();
        for at in below.places_of_core(query) {
            match reasons[at] {
                Reason::Modal(lit) if at > 0 => modal.push(lit),
                Reason::Modal(_) => {}
                Reason::Order { upper, lower } => {
                    facts.push(query[at]);
                    lemma.extend([upper, lower].map(|point| !room(cx, point.own, point.shift)));
                    pairs.push((upper, lower));
                }
            }
        }
        for (upper, lower) in pairs {
            let strict = if upper.height < lower.height {
                upper.shift >= lower.shift
            } else {
                upper.shift > lower.shift
            };
            lemma.push(!here.layer.order(cx, upper.own, lower.own, strict));
        }
        lemma.retain(|&lit| lit != !truth());
        lemma.splice(0..0, modal.iter().map(|&lit| !lit));
        cx.stats.lemmas += 1;
        cx.proof
            .witness((here.layer.scope, modal), (below.layer.scope, facts));
        here.layer.add_lemma(lemma);
    }
}
