//! From worlds that each have degrees of their own, to one model.
//!
//! Only the order of degrees matters, so a successor's can be moved by any increasing map that
//! fixes 0 and 1. The map must take each lower point at least to the parent's degree for it, and
//! each upper point at most to it. The order that the parent passed down makes that possible.

use paragodel_logic::Stop;
use rustc_hash::FxHashMap;

use super::draft::{Draft, DraftWorld};
use super::scale::{Mark, Scale};
use crate::context::{Context, guarded};
use crate::layer::{Height, TOP};
use crate::search::{World, WorldId, Worlds};
use crate::terms::{Op, Term};

/// The model below `root`, or [`Stop::Size`] if it has more than `limit` worlds.
pub fn fit(cx: &mut Context, worlds: &Worlds, root: WorldId, limit: usize) -> Result<Draft, Stop> {
    let mut fitter = Fitter {
        worlds,
        limit,
        scale: Scale::default(),
        places: FxHashMap::default(),
        copies: Vec::new(),
    };
    fitter.place(cx, root, &[], &[])?;
    let Fitter { scale, copies, .. } = fitter;
    let ranked = |copy: &Copy| {
        let world = worlds.get(copy.world);
        let rank = |height: Height| scale.rank(copy.mark(height));
        let mut drafted = DraftWorld::default();
        for &(term, height) in &world.values {
            if let Op::Var(var, support) = cx.terms.op(term) {
                drafted.set_value(var, support as usize, rank(height));
            }
        }
        for (successor, &to) in world.successors.iter().zip(&copy.successors) {
            let weight = height_of(worlds.get(successor.world), Term::EDGE)
                .filter(|_| !cx.logic.is_crisp(successor.relation));
            let weight = weight.map_or(scale.top(), |height| scale.rank(copies[to].mark(height)));
            drafted.set_weight(to, successor.relation as usize, weight);
        }
        drafted.grid = (!world.grid.is_empty())
            .then(|| world.grid.iter().map(|&height| rank(height)).collect());
        cx.budget.check().map(|()| drafted)
    };
    Ok(Draft {
        worlds: copies.iter().map(ranked).collect::<Result<_, _>>()?,
        top: scale.top(),
    })
}

fn height_of(world: &World, point: Term) -> Option<Height> {
    world
        .values
        .binary_search_by_key(&point, |&(term, _)| term)
        .ok()
        .map(|at| world.values[at].1)
}

/// A world with its degrees placed on the scale.
struct Copy {
    world: WorldId,
    /// Its heights strictly between 0 and 1, in increasing order.
    marks: Vec<(Height, Mark)>,
    successors: Vec<usize>,
}

impl Copy {
    fn mark(&self, height: Height) -> Mark {
        match self
            .marks
            .binary_search_by_key(&height, |&(height, _)| height)
        {
            Ok(at) => self.marks[at].1,
            Err(_) if height == 0 => Mark::ZERO,
            Err(_) => Mark::ONE,
        }
    }
}

struct Fitter<'a> {
    worlds: &'a Worlds,
    limit: usize,
    scale: Scale,
    places: FxHashMap<(WorldId, Vec<(Height, Mark)>), usize>,
    copies: Vec<Copy>,
}

impl Fitter<'_> {
    /// A copy of `id` whose frozen points respect these degrees of its parent.
    fn place(
        &mut self,
        cx: &mut Context,
        id: WorldId,
        floors: &[(Term, Mark)],
        ceilings: &[(Term, Mark)],
    ) -> Result<usize, Stop> {
        let world = self.worlds.get(id);
        cx.spend(32 + world.values.len() + self.scale.top() as usize)?;
        let key = (id, self.stretch(world, floors, ceilings));
        if let Some(&known) = self.places.get(&key) {
            return Ok(known);
        }
        let at = self.copies.len();
        if at >= self.limit {
            return Err(Stop::Size);
        }
        self.copies.push(Copy {
            world: id,
            marks: key.1.clone(),
            successors: Vec::new(),
        });
        self.places.insert(key, at);
        for successor in &world.successors {
            let [floors, ceilings] = [&successor.lowers, &successor.uppers].map(|points| {
                points
                    .iter()
                    .map(|&(point, height)| (point, self.copies[at].mark(height)))
                    .collect::<Vec<_>>()
            });
            let placed = guarded(|| self.place(cx, successor.world, &floors, &ceilings))?;
            self.copies[at].successors.push(placed);
        }
        Ok(at)
    }

    /// Places each height as low as it can go, on a degree already in use wherever there is one.
    fn stretch(
        &mut self,
        world: &World,
        floors: &[(Term, Mark)],
        ceilings: &[(Term, Mark)],
    ) -> Vec<(Height, Mark)> {
        let passed = world
            .successors
            .iter()
            .flat_map(|next| next.lowers.iter().chain(&next.uppers));
        let heights = world
            .values
            .iter()
            .chain(passed)
            .map(|&(_, height)| height)
            .chain(world.grid.iter().copied());
        let mut heights: Vec<Height> = heights.filter(|height| (1..TOP).contains(height)).collect();
        heights.sort_unstable();
        heights.dedup();

        let scale = &mut self.scale;
        let slot = |point: Term| heights.binary_search(&height_of(world, point)?).ok();
        let mut floor = vec![Mark::ZERO; heights.len()];
        let mut ceiling = vec![Mark::ONE; heights.len()];
        for (at, mark) in floors
            .iter()
            .filter_map(|&(point, mark)| Some((slot(point)?, mark)))
        {
            floor[at] = std::cmp::max_by_key(floor[at], mark, |&mark| scale.rank(mark));
        }
        for (at, mark) in ceilings
            .iter()
            .filter_map(|&(point, mark)| Some((slot(point)?, mark)))
        {
            ceiling[at] = std::cmp::min_by_key(ceiling[at], mark, |&mark| scale.rank(mark));
        }
        // A height has to stay strictly under the ceilings of all the higher ones.
        let mut roof = vec![Mark::ONE; heights.len()];
        for at in (1..heights.len()).rev() {
            roof[at - 1] = std::cmp::min_by_key(roof[at], ceiling[at], |&mark| scale.rank(mark));
        }

        let mut last = Mark::ZERO;
        let place = |at: usize| {
            let next = scale.rank(scale.after(last));
            last = if scale.rank(floor[at]) >= next {
                floor[at]
            } else if next <= scale.rank(ceiling[at]) && next < scale.rank(roof[at]) {
                scale.after(last)
            } else {
                scale.insert_after(last)
            };
            (heights[at], last)
        };
        (0..heights.len()).map(place).collect()
    }
}
