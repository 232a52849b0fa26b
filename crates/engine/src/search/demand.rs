//! What the modal literals of a sketch ask of successors.
//!
//! A literal such as `inf x < c` or `c < sup x` speaks of *some* successor. Its denial speaks of
//! *every* successor. Either way, it asks for a bound on x there.

use std::cmp::Reverse;

use paragodel_logic::Stop;
use paragodel_logic::resolved::RelationId;

use super::stage::{Stages, Step};
use crate::context::Context;
use crate::layer::{Atom, MET_HERE};
use crate::sat::{Lit, slot};
use crate::settings::Optimisation;
use crate::terms::{Height, Op, Shift, TOP, Term, Terms};

/// A point of a world, as its successors know it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    /// With the shift added.
    pub height: Height,
    /// Its name at the successor.
    pub frozen: Term,
    /// Its name here.
    pub own: Term,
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
    /// The successor's literal.
    pub bound: Lit,
    pub relation: RelationId,
    /// Whether of some successor, and not of every one.
    pub is_some: bool,
    /// Whether its bound reads the weight of the edge.
    pub is_weighted: bool,
    /// Whether its bound says nothing of further successors.
    pub is_flat: bool,
    /// If it is met without successors when its point is at one end of the scale: the side of the
    /// point on which there is then no room.
    pub needs_room: Shift,
    pub point: Point,
    /// How often no successor has met it.
    pub failures: u32,
    /// How often its successor has relied on the variable in which it has a mirror.
    pub reliances: u32,
    /// The place of its literal among the sketch's modal ones.
    pub place: u32,
}

impl Demand {
    /// The demand of a modal literal. Its point has yet to be given a height.
    fn new(cx: &mut Context, stages: &mut Stages, step: Step, modal: Lit) -> Result<Demand, Stop> {
        let atom @ Atom {
            point: own,
            term,
            strict,
            ..
        } = *stages.list[step.here].layer.atom_of(modal);
        let relation = cx.terms.op(term).relation().expect("the literal is modal");
        let is_inf = cx.terms.op(term) == Op::Inf(relation);
        let body = cx.terms.args(term)[0];
        let side = if is_inf { Shift::Above } else { Shift::Below };
        // Where an inf or sup need not be reached, `c < inf` and `c ≤ sup` speak of a neighbour of c.
        let limit = strict == is_inf;
        let shifted =
            limit && !cx.question.is_finitely_branching() && !cx.terms.is_two_valued(body);
        let shift = if shifted { side } else { Shift::Exact };
        let frozen = cx.terms.freeze(own, shift);
        let below = &mut stages.list[step.below];
        let bound = below.layer.bound(cx, frozen, body, strict != shifted) ^ !modal.is_positive();
        below.prepare(cx, bound)?;
        let is_some = atom.asks_for_some(&cx.terms, modal.is_positive());
        let point = Point {
            height: 0,
            frozen,
            own,
            shift,
        };
        stages.passes_points |= !point.is_constant();
        Ok(Demand {
            modal,
            bound,
            relation,
            is_some,
            is_weighted: cx.terms.reads_edge(body),
            is_flat: !cx.terms.has_modality(body),
            needs_room: if is_some && limit { side } else { Shift::Exact },
            point,
            failures: 0,
            reliances: 0,
            place: 0,
        })
    }

    /// Whether it is flat, and needs no order among points.
    fn is_simple(&self) -> bool {
        self.is_flat && self.point.is_constant()
    }

    /// Whether it asks nothing with its point at this height.
    fn is_met_at(&self, height: Height) -> bool {
        matches!(
            (self.needs_room, height),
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
    /// The simple bounds in the order in which they are asked for, and for each "some" demand where
    /// those after it start.
    simple: Vec<Lit>,
    later: Vec<u32>,
}

impl Demands {
    /// Whether any of these literals asks for a successor.
    pub fn are_any(cx: &Context, stages: &Stages, here: usize, modal: &[(Lit, Height)]) -> bool {
        let layer = &stages.list[here].layer;
        modal.iter().any(|&(lit, _)| {
            layer
                .atom_of(lit)
                .asks_for_some(&cx.terms, lit.is_positive())
        })
    }

    pub fn clear(&mut self) {
        self.some.clear();
        self.every.clear();
        self.simple.clear();
        self.later.clear();
    }

    /// Lists the demands of these literals, whose points have these heights, along all relations
    /// `except` one.
    pub fn collect(
        &mut self,
        cx: &mut Context,
        stages: &mut Stages,
        step: Step,
        modal: &[(Lit, Height)],
        except: Option<RelationId>,
    ) -> Result<(), Stop> {
        self.clear();
        for (place, &(lit, height)) in modal.iter().enumerate() {
            if *slot(&mut stages.list[step.here].demand_of, lit) == 0 {
                let demand = Demand::new(cx, stages, step, lit)?;
                let here = &mut stages.list[step.here];
                here.demands.push(demand);
                here.demand_of[lit.index()] = here.demands.len() as u32;
            }
            let mut demand = *stages.list[step.here].demand(lit);
            if !demand.is_met_at(height) && Some(demand.relation) != except {
                demand.point.height = height.wrapping_add_signed(demand.point.shift as i64);
                demand.place = place as u32;
                if demand.is_some {
                    self.some.push(demand)
                } else {
                    self.every.push(demand)
                }
            }
        }
        if !self.every.is_sorted_by_key(|every| every.relation) {
            self.every.sort_by_key(|every| every.relation);
        }
        // Multiplying by an odd number permutes the literals. An odd seed reverses the order that
        // the even one before it gives.
        let factor = (stages.shuffle / 2).wrapping_mul(0x9e37_79b9) | 1;
        let flip = 0_u32.wrapping_sub(stages.shuffle % 2);
        self.some.sort_unstable_by_key(|some| {
            (
                some.relation,
                Reverse(some.failures),
                some.reliances,
                (some.modal.index() as u32).wrapping_mul(factor) ^ flip,
            )
        });
        if self.some.len() > 1 && cx.has(Optimisation::Sharing) {
            self.list_simple_bounds();
        }
        cx.spend(modal.len())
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

    /// The heights to which the world rounds its modalities. There are none if it does not round.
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
