//! What a world asks of one successor, and what it learns if there is none.
//!
//! The successor gets the bound of one "some" literal, those of every "every" literal on the same
//! relation, and the order between upper and lower points wherever the upper is not the higher.
//! That is just what it takes for an increasing map to bring each body within its bound.
//! A constant is both an upper and a lower point, but only the nearest to each point matters.

use paragodel_logic::Stop;
use paragodel_logic::resolved::RelationId;

use super::demand::{Demand, Demands, Point};
use super::stage::{Stage, Stages, Step, slot};
use super::world::{Successor, WorldId};
use crate::context::Context;
use crate::layer::{Query, Reply, Sketch};
use crate::sat::Lit;
use crate::settings::Optimisation;
use crate::terms::{Shift, Term};

/// What the failures of a demand have in common is first tried after this many, and again whenever
/// their number has doubled.
const FAILURES_BEFORE_GENERALISING: u32 = 64;
/// The work for such a try, for each failure so far: about as much as a failure takes.
const WORK_PER_FAILURE: u64 = 2000;

/// From this many points on, their order is passed down as a chain.
const FEWEST_IN_CHAIN: usize = 64;

/// Why the successor is asked for a literal.
#[derive(Clone, Copy)]
enum Reason {
    Modal(Lit),
    /// The order of the pair of points at this place.
    Order(u32),
}

#[derive(Default)]
pub struct Request {
    literals: Vec<Lit>,
    reasons: Vec<Reason>,
    /// Each is an upper point and a lower one.
    pairs: Vec<[Point; 2]>,
    /// The points of the "every" literals that are no constants, in increasing order.
    lowers: Vec<Point>,
    uppers: Vec<Point>,
    /// The relation, and how many of the literals and pairs are the same for each "some" along it.
    shared: Option<(RelationId, usize, usize)>,
    /// Whether an "every" literal reads the weight of the edge.
    is_weighted: bool,
    /// Whether all the "every" literals are flat, and whether the "some" literal is too.
    every_is_flat: bool,
    some_is_flat: bool,
    /// If the points are many: those of both kinds in increasing order, which the shared part has
    /// as a chain.
    chain: Vec<Point>,
    /// The point of the "some" literal and whether it is a lower one, if no "every" has it.
    extra: Option<(Point, bool)>,
    /// By literal: its place in `literals`, for those that are there.
    places: Vec<u32>,
}

impl Request {
    /// Says that the next request is from another sketch.
    pub fn reset(&mut self) {
        self.shared = None;
    }

    /// The query for the successor.
    pub fn query(&self) -> Query<'_> {
        let (shared, own) = self
            .literals
            .split_at(self.shared.map_or(0, |(_, literals, _)| literals));
        Query {
            shared,
            own,
            is_leaf: self.every_is_flat && self.some_is_flat,
            ..Query::default()
        }
    }

    /// Becomes the request for one of the "some" demands of a sketch.
    #[inline]
    pub fn prepare(
        &mut self,
        cx: &mut Context,
        below: &mut Stage,
        demands: &Demands,
        some: &Demand,
    ) -> Result<(), Stop> {
        match self.shared {
            Some((relation, literals, pairs)) if relation == some.relation => {
                self.truncate(literals, pairs)
            }
            _ => {
                self.for_every(cx, below, demands.every_along(some.relation))?;
                self.shared = Some((some.relation, self.literals.len(), self.pairs.len()));
            }
        }
        self.ask(some.bound, Reason::Modal(some.modal));
        self.some_is_flat = some.is_flat;
        let point = some.point;
        let is_lower = some.modal.is_positive();
        let points = if is_lower { &self.lowers } else { &self.uppers };
        let known =
            point.is_constant() || some.bound == Lit::TRUE || points.binary_search(&point).is_ok();
        self.extra = (!known).then_some((point, is_lower));
        match self.extra {
            None => Ok(()),
            Some(_) if !self.chain.is_empty() => self.order_in_chain(cx, below, point, is_lower),
            Some((_, false)) => self.order_upper(cx, below, point),
            Some((_, true)) => self.order_lower(cx, below, point),
        }
    }

    fn truncate(&mut self, literals: usize, pairs: usize) {
        self.literals.truncate(literals);
        self.reasons.truncate(literals);
        self.pairs.truncate(pairs);
    }

    /// Sets the part that all successors along one relation share.
    fn for_every(
        &mut self,
        cx: &mut Context,
        below: &mut Stage,
        every: &[Demand],
    ) -> Result<(), Stop> {
        self.truncate(0, 0);
        self.lowers.clear();
        self.uppers.clear();
        self.is_weighted = every.iter().any(|demand| demand.is_weighted);
        self.every_is_flat = every.iter().all(|demand| demand.is_flat);
        for demand in every.iter().filter(|demand| demand.bound != Lit::TRUE) {
            self.ask(demand.bound, Reason::Modal(demand.modal));
            let points = if demand.modal.is_positive() {
                &mut self.lowers
            } else {
                &mut self.uppers
            };
            if !demand.point.is_constant() && points.last() != Some(&demand.point) {
                points.push(demand.point);
            }
        }
        for points in [&mut self.lowers, &mut self.uppers] {
            points.sort_unstable();
            points.dedup();
        }
        for at in 0..self.lowers.len() {
            self.order_floor(cx, below, self.lowers[at])?;
        }
        self.chain.clear();
        let count = self.lowers.len() + self.uppers.len();
        if count >= cx.tuning.threshold(FEWEST_IN_CHAIN, 2) && cx.has(Optimisation::Chain) {
            return self.make_chain(cx, below);
        }
        (0..self.uppers.len()).try_for_each(|at| self.order_upper(cx, below, self.uppers[at]))
    }

    /// Passes down the whole order of the points, each against the next. That asks for more than
    /// the pairs would, but takes a number of literals that is only linear.
    fn make_chain(&mut self, cx: &mut Context, below: &mut Stage) -> Result<(), Stop> {
        self.chain.extend(self.lowers.iter().chain(&self.uppers));
        self.chain.sort_unstable();
        self.chain.dedup();
        for at in 0..self.uppers.len() {
            self.order_ceiling(cx, below, self.uppers[at])?;
        }
        for at in 1..self.chain.len() {
            let low = self.chain[at - 1];
            let high = self.chain[at];
            self.order(cx, below, low, high)?;
            if low.height == high.height {
                self.order(cx, below, high, low)?;
            }
        }
        Ok(())
    }

    /// Passes down how a point stands to the nearest constant and the nearest point of the chain:
    /// to those below it if it `is_lower`, and else to those above.
    fn order_in_chain(
        &mut self,
        cx: &mut Context,
        below: &mut Stage,
        point: Point,
        is_lower: bool,
    ) -> Result<(), Stop> {
        if is_lower {
            self.order_floor(cx, below, point)?;
            let end = self
                .chain
                .partition_point(|other| other.height <= point.height);
            let nearest = self.chain[..end].last().copied();
            nearest.map_or(Ok(()), |nearest| self.order(cx, below, nearest, point))
        } else {
            self.order_ceiling(cx, below, point)?;
            let start = self
                .chain
                .partition_point(|other| other.height < point.height);
            let nearest = self.chain.get(start).copied();
            nearest.map_or(Ok(()), |nearest| self.order(cx, below, point, nearest))
        }
    }

    /// Passes down how `upper` stands to the lower points that are not below it, as far as the
    /// next constant. That constant hands the rest on by transitivity.
    fn order_upper(
        &mut self,
        cx: &mut Context,
        below: &mut Stage,
        upper: Point,
    ) -> Result<(), Stop> {
        let ceiling = self.order_ceiling(cx, below, upper)?;
        for at in
            self.lowers
                .partition_point(|lower| lower.height < upper.height)..self.lowers.len()
        {
            let lower = self.lowers[at];
            if lower.height >= ceiling.height {
                break;
            }
            self.order(cx, below, upper, lower)?;
            // So does a point of both kinds.
            if lower.height > upper.height && self.uppers.binary_search(&lower).is_ok() {
                break;
            }
        }
        Ok(())
    }

    /// Passes down how `lower` stands to the upper points that are not above it, likewise.
    fn order_lower(
        &mut self,
        cx: &mut Context,
        below: &mut Stage,
        lower: Point,
    ) -> Result<(), Stop> {
        let floor = self.order_floor(cx, below, lower)?;
        let start = self
            .uppers
            .partition_point(|upper| upper.height <= floor.height);
        let end = self
            .uppers
            .partition_point(|upper| upper.height <= lower.height);
        (start..end).try_for_each(|at| self.order(cx, below, self.uppers[at], lower))
    }

    /// Passes down how `lower` stands to the nearest constant that is not above it, and returns that.
    fn order_floor(
        &mut self,
        cx: &mut Context,
        below: &mut Stage,
        lower: Point,
    ) -> Result<Point, Stop> {
        let floor = Point::constant(&cx.terms, cx.terms.constant_below(lower.height));
        self.order(cx, below, floor, lower)?;
        Ok(floor)
    }

    /// Passes down how `upper` stands to the nearest constant that is not below it, and returns that.
    fn order_ceiling(
        &mut self,
        cx: &mut Context,
        below: &mut Stage,
        upper: Point,
    ) -> Result<Point, Stop> {
        let ceiling = Point::constant(&cx.terms, cx.terms.constant_above(upper.height));
        self.order(cx, below, upper, ceiling)?;
        Ok(ceiling)
    }

    fn order(
        &mut self,
        cx: &mut Context,
        below: &mut Stage,
        upper: Point,
        lower: Point,
    ) -> Result<(), Stop> {
        debug_assert!(upper.height <= lower.height);
        let fact = below
            .layer
            .order(cx, upper.frozen, lower.frozen, upper.height < lower.height);
        if fact != Lit::TRUE {
            below.prepare(cx, fact)?;
            self.ask(fact, Reason::Order(self.pairs.len() as u32));
            self.pairs.push([upper, lower]);
        }
        cx.spend(4)
    }

    fn ask(&mut self, lit: Lit, reason: Reason) {
        self.literals.push(lit);
        self.reasons.push(reason);
    }

    /// The link to the world that met this request.
    pub fn successor(&self, some: &Demand, world: WorldId) -> Successor {
        let named = |points: &[Point], lower: bool| {
            let extra = self
                .extra
                .iter()
                .filter(|extra| extra.1 == lower)
                .map(|extra| &extra.0);
            points
                .iter()
                .chain(extra)
                .map(|point| (point.frozen, point.height))
                .collect()
        };
        Successor {
            relation: some.relation,
            is_weighted: self.is_weighted || some.is_weighted,
            world,
            lowers: named(&self.lowers, true),
            uppers: named(&self.uppers, false),
        }
    }

    /// Why a literal is asked for, if it is. The places must have been noted.
    fn reason_for(&self, lit: Lit) -> Option<Reason> {
        let place = *self.places.get(lit.index())? as usize;
        (self.literals.get(place) == Some(&lit)).then(|| self.reasons[place])
    }

    /// Keeps the bounds that the recent failures of a demand have in common, and from time to time
    /// looks whether those alone leave no successor. One lemma then stands for very many.
    fn generalise(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        step: Step,
        some: &Demand,
    ) -> Result<(), Stop> {
        let first_try = cx.tuning.threshold(FAILURES_BEFORE_GENERALISING, 2);
        if some.failures < first_try / 2 || !cx.has(Optimisation::Generalise) {
            return Ok(());
        }
        let common = stages.list[step.here]
            .common
            .entry(some.modal)
            .or_insert_with(|| self.query().shared.to_vec());
        common.retain(|&bound| matches!(self.reason_for(bound), Some(Reason::Modal(_))));
        if some.failures < first_try || !some.failures.is_power_of_two() {
            return Ok(());
        }
        let common = stages.list[step.here]
            .common
            .remove(&some.modal)
            .unwrap_or_default();
        let query = Query {
            shared: &common,
            own: &[some.bound],
            ..Query::default()
        };
        let below = &mut stages.list[step.below].layer;
        below.begin(cx);
        let until = cx.work + WORK_PER_FAILURE * u64::from(some.failures);
        if below.solve(cx, query, &mut Sketch::default(), until)? == Reply::Refuted {
            self.add_lemma(cx, stages, step, some);
        }
        Ok(())
    }

    /// Turns the core that the successor's layer has found into a clause of the world's own.
    pub fn learn(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        step: Step,
        some: &Demand,
    ) -> Result<(), Stop> {
        for (at, &lit) in self.literals.iter().enumerate().rev() {
            *slot(&mut self.places, lit) = at as u32;
        }
        self.add_lemma(cx, stages, step, some);
        stages.list[step.here].demand(some.modal).failures += 1;
        self.generalise(cx, stages, step, some)
    }

    fn add_lemma(&self, cx: &mut Context, stages: &mut Stages, step: Step, some: &Demand) {
        let mut modal = vec![some.modal];
        let mut facts = Vec::new();
        let mut pairs = Vec::new();
        // The "some" literal is in the lemma in any case. A literal with no reason is a law.
        for &lit in stages.list[step.below]
            .layer
            .core()
            .iter()
            .filter(|&&lit| lit != some.bound)
        {
            match self.reason_for(lit) {
                None => {}
                Some(Reason::Modal(every)) => modal.push(every),
                Some(Reason::Order(pair)) => {
                    facts.push(lit);
                    pairs.push(self.pairs[pair as usize]);
                }
            }
        }
        let below = stages.list[step.below].layer.scope;
        let here = &mut stages.list[step.here];
        let mut room = |cx: &mut Context, point: Term, side: Shift| match side {
            Shift::Above => here.layer.order(cx, point, Term::ONE, true),
            Shift::Below => here.layer.order(cx, Term::ZERO, point, true),
            Shift::Exact => Lit::TRUE,
        };
        let mut lemma: Vec<Lit> = modal.iter().map(|&lit| !lit).collect();
        lemma.push(!room(cx, some.point.own, some.needs_room));
        lemma.extend(
            pairs
                .iter()
                .flatten()
                .map(|point| !room(cx, point.own, point.shift)),
        );
        for [upper, lower] in pairs {
            // The points themselves may be equal if their shifts alone give the fact.
            let strict = if upper.height < lower.height {
                upper.shift >= lower.shift
            } else {
                upper.shift > lower.shift
            };
            lemma.push(!here.layer.order(cx, upper.own, lower.own, strict));
        }
        lemma.retain(|&lit| lit != Lit::FALSE);
        cx.stats.lemmas += 1;
        cx.proof
            .witness((here.layer.scope, &modal), (below, &facts));
        here.layer.add_lemma(cx, &lemma);
    }
}
