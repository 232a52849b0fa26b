//! What a world asks of one successor.
//!
//! The successor gets the bound of one "some" literal, and those of all "every" literals on the
//! same relation. A point that bounds a term from below is a *lower* point, and one that bounds it
//! from above is an *upper* point. The successor is also told of each upper point that is not above
//! a lower one:
//!
//! ```text
//! the sketch has    c ≤ inf x,  inf y < d,  and d ≤ c
//! the successor     c ≤ x,      y < d,      and d ≤ c     so it must have y < x
//! ```
//!
//! If the sketch had `c < d`, nothing would be said of their order. The successor may then put c
//! and d where it likes, because an increasing map can still move both bodies within their bounds.

mod learn;
mod order;

use paragodel_logic::Stop;
use paragodel_logic::resolved::RelationId;

use super::demand::{Demand, Demands, Point};
use super::stage::Stage;
use super::world::{Successor, WorldId};
use crate::context::Context;
use crate::layer::Query;
use crate::sat::Lit;

/// Why the successor is asked for a literal.
#[derive(Clone, Copy)]
enum Purpose {
    Modal(Lit),
    /// The order of the pair of points at this place.
    Order(u32),
}

#[derive(Default)]
pub struct Request {
    literals: Vec<Lit>,
    purposes: Vec<Purpose>,
    /// Each is an upper point and a lower one.
    pairs: Vec<[Point; 2]>,
    /// The points of the "every" literals that are no constants, in increasing order.
    lowers: Vec<Point>,
    uppers: Vec<Point>,
    /// The part that all successors along one relation share: that relation, and the lengths of the
    /// part in `literals` and in `pairs`.
    shared: Option<(RelationId, usize, usize)>,
    /// Whether an "every" literal reads the weight of the edge.
    is_weighted: bool,
    /// Whether all the "every" literals are flat, and whether the "some" literal is too.
    every_is_flat: bool,
    some_is_flat: bool,
    /// If the order is passed down as a chain: all lower and upper points, in increasing order.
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

    /// Fills in the request for one of the "some" demands of a sketch.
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
        self.ask(some.bound, Purpose::Modal(some.modal));
        self.some_is_flat = some.is_flat;
        let point = some.point;
        let is_lower = some.modal.is_positive();
        let points = if is_lower { &self.lowers } else { &self.uppers };
        let known =
            point.is_constant() || some.bound == Lit::TRUE || points.binary_search(&point).is_ok();
        self.extra = (!known).then_some((point, is_lower));
        self.order_extra(cx, below)
    }

    fn truncate(&mut self, literals: usize, pairs: usize) {
        self.literals.truncate(literals);
        self.purposes.truncate(literals);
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
            self.ask(demand.bound, Purpose::Modal(demand.modal));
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
        self.order_shared(cx, below)
    }

    fn ask(&mut self, lit: Lit, purpose: Purpose) {
        self.literals.push(lit);
        self.purposes.push(purpose);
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
}
