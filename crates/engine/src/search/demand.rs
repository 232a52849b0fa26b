//! What the modal literals of a sketch ask of successors.
//!
//! Each such literal makes a *demand*: a bound on its body, at *some* successor or at *every* one.
//!
//! ```text
//! c < sup x    some successor has c < x      its denial: every successor has x ≤ c
//! c ≤ inf x    every successor has c ≤ x     its denial: some successor has x < c
//! ```

use std::cmp::Reverse;

use paragodel_logic::resolved::RelationId;

use crate::context::Context;
use crate::layer::MET_HERE;
use crate::sat::Lit;
use crate::settings::Optimisation;
use crate::terms::{Height, Shift, TOP, Term, Terms};

/// A point of a world, as its successors know it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    /// Its height in the sketch, with the shift added.
    pub height: Height,
    /// Its name at the successor.
    pub frozen: Term,
    /// Its name here.
    pub own: Term,
    /// Whether the successor gets the point itself, or a neighbour just above or below it.
    pub shift: Shift,
}

impl Point {
    pub fn constant(terms: &Terms, own: Term) -> Point {
        let height = terms.fixed_height(own).expect("it is a constant");
        Point {
            height,
            frozen: own,
            own,
            shift: Shift::Exact,
        }
    }

    /// Only a constant has the same name in every world.
    pub fn is_constant(&self) -> bool {
        self.frozen == self.own
    }
}

/// What a modal literal asks of successors.
#[derive(Clone, Copy)]
pub struct Demand {
    pub modal: Lit,
    /// The literal that the successor is asked for, in the successor's layer.
    pub bound: Lit,
    pub relation: RelationId,
    /// Whether it asks for some successor, as against bounding every one.
    pub is_some: bool,
    /// Whether its bound reads the weight of the edge.
    pub is_weighted: bool,
    /// Whether its bound has no modality.
    pub is_flat: bool,
    /// With no successors, `inf x` is 1 and `sup x` is 0. So `inf x ≤ c` asks for a successor only
    /// if there is a gap above c, that is, if `c < 1`. Likewise `c ≤ sup x` does so only if there
    /// is a gap below c. This is the side of that gap, and `Exact` for all other demands.
    pub gap: Shift,
    pub point: Point,
    /// How often no successor has met it.
    pub failures: u32,
    /// How often its successor could not be flipped to serve its twin: see `symmetry`.
    pub failed_flips: u32,
    /// The place of its literal among the sketch's modal ones.
    pub place: u32,
}

impl Demand {
    /// Whether its bound is a constant one on a term with no modality. Such a bound is cheap to add
    /// to the query of another successor.
    fn is_simple(&self) -> bool {
        self.is_flat && self.point.is_constant()
    }

    /// Whether it needs no successor when its point has this height.
    fn is_met_at(&self, height: Height) -> bool {
        matches!(
            (self.gap, height),
            (Shift::Above, TOP) | (Shift::Below, 0) | (_, MET_HERE)
        )
    }
}

/// All that one sketch asks of successors, relation by relation.
#[derive(Default)]
pub struct Demands {
    /// Along each relation, the likeliest failures come first.
    pub some: Vec<Demand>,
    pub every: Vec<Demand>,
    /// For `sharing`: the [simple](Demand::is_simple) bounds, in the order in which they are asked
    /// for.
    simple: Vec<Lit>,
    /// For each "some" demand, the place in `simple` at which the bounds after it start.
    later: Vec<u32>,
}

impl Demands {
    pub fn clear(&mut self) {
        self.some.clear();
        self.every.clear();
        self.simple.clear();
        self.later.clear();
    }

    /// Adds the demand of the sketch's modal literal at `place`, whose point has this height.
    #[inline]
    pub fn add(&mut self, mut demand: Demand, place: usize, height: Height) {
        if demand.is_met_at(height) {
            return;
        }
        demand.point.height = height.wrapping_add_signed(demand.point.shift as i64);
        demand.place = place as u32;
        if demand.is_some {
            self.some.push(demand)
        } else {
            self.every.push(demand)
        }
    }

    /// Puts the demands in the order in which successors are asked for. `shuffle` breaks ties.
    pub fn arrange(&mut self, cx: &Context, shuffle: u32) {
        if !self.every.is_sorted_by_key(|every| every.relation) {
            self.every.sort_by_key(|every| every.relation);
        }
        // Multiplying by an odd number permutes the literals. An odd seed reverses the order that
        // the even one before it gives.
        let factor = (shuffle / 2).wrapping_mul(0x9e37_79b9) | 1;
        let flip = 0_u32.wrapping_sub(shuffle % 2);
        self.some.sort_unstable_by_key(|some| {
            (
                some.relation,
                Reverse(some.failures),
                some.failed_flips,
                (some.modal.index() as u32).wrapping_mul(factor) ^ flip,
            )
        });
        if self.some.len() > 1 && cx.has(Optimisation::Sharing) {
            self.list_simple_bounds();
        }
    }

    /// The demands on every successor along one relation.
    pub fn every_along(&self, relation: RelationId) -> &[Demand] {
        let start = self
            .every
            .partition_point(|every| every.relation < relation);
        let end = self
            .every
            .partition_point(|every| every.relation <= relation);
        &self.every[start..end]
    }

    /// The simple bounds that are asked for after the "some" demand at `at`. Its successor might
    /// meet them too, and so serve for those demands as well.
    pub fn later_bounds(&self, at: usize) -> &[Lit] {
        self.later
            .get(at)
            .map_or(&[], |&start| &self.simple[start as usize..])
    }

    /// Those of the [later bounds](Demands::later_bounds) that are along the demand's own relation.
    pub fn later_bounds_along(&self, at: usize) -> &[Lit] {
        let relation = self.some[at].relation;
        let last = self.some.partition_point(|some| some.relation <= relation) - 1;
        let later = self.later_bounds(at);
        &later[..later.len() - self.later_bounds(last).len()]
    }

    /// Fills `simple` and `later`. A world that also serves along a later relation must meet the
    /// "every" bounds of that relation, so those are listed before its "some" bounds.
    fn list_simple_bounds(&mut self) {
        let mut every = self.every.iter().peekable();
        let first = self.some[0].relation;
        for some in &self.some {
            while let Some(every) = every.next_if(|every| every.relation <= some.relation) {
                if every.is_simple() && every.relation == some.relation && some.relation != first {
                    self.simple.push(every.bound);
                }
            }
            self.simple.extend(some.is_simple().then_some(some.bound));
            self.later.push(self.simple.len() as u32);
        }
    }

    /// The grid of the world, to which a model with infinite branching rounds its modalities. It is
    /// empty unless some successor was given a neighbour of a point.
    pub fn grid(&self) -> Vec<Height> {
        let points = self
            .some
            .iter()
            .chain(&self.every)
            .map(|demand| demand.point);
        let rounds = points.clone().any(|point| point.shift != Shift::Exact);
        points
            .filter(|_| rounds)
            .map(|point| point.height)
            .collect()
    }
}
