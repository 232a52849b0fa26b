//! The part of a request that says how the world's points are ordered.
//!
//! The successor must know `u ≤ l` or `u < l` for each upper point u that is not above a lower
//! point l. Pairs that follow by transitivity are left out where that is easy. A constant counts as
//! both kinds of point, so a point is compared with its nearest constant, and with nothing beyond
//! it.

use paragodel_logic::Stop;

use super::{Purpose, Request};
use crate::context::Context;
use crate::sat::Lit;
use crate::search::demand::Point;
use crate::search::stage::Stage;
use crate::settings::Optimisation;

/// From this many points on, their order is passed down as a chain.
const FEWEST_IN_CHAIN: usize = 64;

impl Request {
    /// Passes down the order among the points of the "every" literals.
    pub(super) fn order_shared(&mut self, cx: &mut Context, below: &mut Stage) -> Result<(), Stop> {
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

    /// Passes down how the point of the "some" literal compares with those of the "every" literals.
    #[inline]
    pub(super) fn order_extra(&mut self, cx: &mut Context, below: &mut Stage) -> Result<(), Stop> {
        match self.extra {
            None => Ok(()),
            Some((point, is_lower)) if !self.chain.is_empty() => {
                self.order_in_chain(cx, below, point, is_lower)
            }
            Some((point, false)) => self.order_upper(cx, below, point),
            Some((point, true)) => self.order_lower(cx, below, point),
        }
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

    /// Compares a point with the nearest constant and the nearest point of the chain: those below
    /// it if it `is_lower`, and else those above.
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

    /// Compares `upper` with the lower points at or above it, as far as the next constant. The
    /// points beyond that follow by transitivity.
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
            // A point of both kinds is itself compared with the rest, as a constant is.
            if lower.height > upper.height && self.uppers.binary_search(&lower).is_ok() {
                break;
            }
        }
        Ok(())
    }

    /// Compares `lower` with the upper points at or below it, as far as the next constant.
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

    /// Compares `lower` with the nearest constant at or below it, and returns that constant.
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

    /// Compares `upper` with the nearest constant at or above it, and returns that constant.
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

    /// Asks the successor for `upper < lower` or `upper ≤ lower`, as the sketch has it.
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
            self.ask(fact, Purpose::Order(self.pairs.len() as u32));
            self.pairs.push([upper, lower]);
        }
        cx.spend(4)
    }
}
