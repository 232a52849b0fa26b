//! *Fits* worlds together: each has degrees of its own, and a model needs them all on one line.
//!
//! A world may ask for a successor with `c < p`, where c is 3/4. The successor knows only the name c,
//! and may have chosen c = 1/3 and p = 2/3. Only the order of degrees matters, so those can be
//! moved, by an increasing map that fixes the constants, to c = 3/4 and p = 7/8.
//!
//! In general a point that bounds from below must land at or above the parent's degree for it, and
//! one that bounds from above at or below. Then the parent's c ≤ the successor's c < p, which is
//! all that the parent needs. The order that the parent passed down makes that possible. A model
//! either has a copy of the successor for each such map, or is folded: it has one copy, and the map
//! as the scale of the edge.

use std::cmp::Ordering;

use paragodel_logic::Stop;
use rustc_hash::FxHashMap;

use super::draft::{Draft, DraftEdge, DraftWorld};
use super::line::{Line, LineDegree};
use crate::context::{Context, guarded};
use crate::search::{Successor, World, WorldId, Worlds};
use crate::terms::{Height, Term, Terms, is_fixed};

/// This many worlds are allowed under any limit, since tidying may remove most of them.
const LEAST_LIMIT: usize = 1000;
/// On a cycle, each copy of a world may need another. The attempt is given up after this many.
const MOST_COPIES: usize = 6;

/// What kind of model to make.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ModelKind {
    /// One with copies in place of scales. It `may_diverge` if degrees are passed along a cycle.
    Copied { may_diverge: bool },
    /// One with a single copy of each world.
    Folded,
}

/// The model from `root` on. It is [`Stop::Size`] past both `limit` and [`LEAST_LIMIT`] worlds, or
/// if it may diverge and some world needs more than [`MOST_COPIES`].
pub fn fit(
    cx: &mut Context,
    worlds: &Worlds,
    root: WorldId,
    how: ModelKind,
    limit: usize,
) -> Result<Draft, Stop> {
    let mut fitter = Fitter {
        worlds,
        how,
        limit: limit.max(LEAST_LIMIT),
        line: Line::new(cx.terms.constants().len()),
        copy_by_placing: FxHashMap::default(),
        copies_of: FxHashMap::default(),
        first_copies: FxHashMap::default(),
        copies: Vec::new(),
    };
    fitter.place(cx, root, &Bounds::default())?;
    let constants = 1..=cx.terms.constants().len();
    let drafted = fitter
        .copies
        .iter()
        .map(|copy| cx.budget.check().map(|()| fitter.drafted(cx, copy)));
    Ok(Draft {
        worlds: drafted.collect::<Result<_, _>>()?,
        constants: constants
            .map(|place| fitter.line.rank(LineDegree::constant(place)))
            .collect(),
        top: fitter.line.top(),
    })
}

/// Where a world's heights are on the line: those that are no constant's, in increasing order.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Placing(Vec<(Height, LineDegree)>);

impl Placing {
    fn degree(&self, terms: &Terms, height: Height) -> LineDegree {
        match self.0.binary_search_by_key(&height, |&(height, _)| height) {
            Ok(at) => self.0[at].1,
            // A height that is not listed is a constant's own.
            Err(_) => LineDegree::constant(terms.constant_place(terms.constant_below(height))),
        }
    }
}

/// The parent's degrees for a successor's frozen points.
#[derive(Default)]
struct Bounds {
    /// The points that must be at least so high.
    floors: Vec<(Term, LineDegree)>,
    ceilings: Vec<(Term, LineDegree)>,
}

/// A world with its degrees placed on the line.
struct Copy {
    world: WorldId,
    placing: Placing,
    /// For each successor: its copy, and where the edge moves its degrees if it does.
    successors: Vec<(usize, Option<Placing>)>,
}

struct Fitter<'a> {
    worlds: &'a Worlds,
    how: ModelKind,
    limit: usize,
    line: Line,
    copy_by_placing: FxHashMap<(WorldId, Placing), usize>,
    first_copies: FxHashMap<WorldId, usize>,
    /// Each world's copies, to which a cycle may return. It stays empty for a copied model that
    /// cannot diverge.
    copies_of: FxHashMap<WorldId, Vec<usize>>,
    copies: Vec<Copy>,
}

impl Fitter<'_> {
    /// The number of a copy of `id` whose frozen points respect the bounds. In a folded model the
    /// one copy may not, and then this also says where the edge must move its degrees.
    fn place(
        &mut self,
        cx: &mut Context,
        id: WorldId,
        bounds: &Bounds,
    ) -> Result<(usize, Option<Placing>), Stop> {
        let is_unbounded = bounds.floors.is_empty() && bounds.ceilings.is_empty();
        if let Some(&any) = self.first_copies.get(&id).filter(|_| is_unbounded) {
            return Ok((any, None));
        }
        let world = self.worlds.get(id);
        cx.spend(32 + world.values.len() + bounds.floors.len() + bounds.ceilings.len())?;
        let earlier = self.copies_of.get(&id).map_or(&[][..], Vec::as_slice);
        let serves = |&&at: &&usize| self.respects(&cx.terms, &self.copies[at], bounds);
        if let Some(&known) = earlier.iter().find(serves) {
            return Ok((known, None));
        }
        let is_out_of_copies = earlier.len() == MOST_COPIES;
        let key = (id, self.lowest_placing(cx, world, bounds));
        if let Some(&known) = self.copy_by_placing.get(&key) {
            return Ok((known, None));
        }
        if self.how == ModelKind::Folded
            && let Some(&only) = self.first_copies.get(&id)
        {
            return Ok((only, Some(key.1)));
        }
        let at = self.copies.len();
        if at >= self.limit || is_out_of_copies {
            return Err(Stop::Size);
        }
        if self.how != (ModelKind::Copied { may_diverge: false }) {
            self.copies_of.entry(id).or_default().push(at);
        }
        self.copies.push(Copy {
            world: id,
            placing: key.1.clone(),
            successors: Vec::new(),
        });
        self.copy_by_placing.insert(key, at);
        self.first_copies.entry(id).or_insert(at);
        for successor in &world.successors {
            let degrees = |points: &[(Term, Height)]| {
                let placing = &self.copies[at].placing;
                points
                    .iter()
                    .map(|&(point, height)| (point, placing.degree(&cx.terms, height)))
                    .collect()
            };
            let bounds = Bounds {
                floors: degrees(&successor.lowers),
                ceilings: degrees(&successor.uppers),
            };
            let placed = guarded(|| self.place(cx, successor.world, &bounds))?;
            self.copies[at].successors.push(placed);
        }
        Ok((at, None))
    }

    /// Whether a copy's frozen points are within the bounds, so that it can serve again.
    fn respects(&self, terms: &Terms, copy: &Copy, bounds: &Bounds) -> bool {
        let world = self.worlds.get(copy.world);
        // How the copy's degree for a point compares with a bound, if it has one.
        let compare = |&(point, bound): &(Term, LineDegree)| {
            let own = copy.placing.degree(terms, world.height_of(point)?);
            Some(self.line.rank(own).cmp(&self.line.rank(bound)))
        };
        let mut floors = bounds.floors.iter().filter_map(compare);
        let mut ceilings = bounds.ceilings.iter().filter_map(compare);
        floors.all(Ordering::is_ge) && ceilings.all(Ordering::is_le)
    }

    /// Gives each height the lowest degree on the line that fits, and inserts one only if none does.
    fn lowest_placing(&mut self, cx: &mut Context, world: &World, bounds: &Bounds) -> Placing {
        let passed = world
            .successors
            .iter()
            .flat_map(|next| next.lowers.iter().chain(&next.uppers));
        let heights = world.values.iter().chain(passed).map(|&(_, height)| height);
        let mut heights: Vec<Height> = heights
            .chain(world.grid.iter().copied())
            .filter(|&height| !is_fixed(height))
            .collect();
        heights.sort_unstable();
        heights.dedup();

        let line = &mut self.line;
        let terms = &cx.terms;
        // This skips a point that the world does not use, or has put on a constant. The query
        // compared that with the constants, so its bound holds already.
        let slot = |&(point, bound): &(Term, LineDegree)| {
            Some((heights.binary_search(&world.height_of(point)?).ok()?, bound))
        };
        let constants = |nearest: fn(&Terms, Height) -> Term| -> Vec<LineDegree> {
            let place = |&height: &Height| terms.constant_place(nearest(terms, height));
            heights
                .iter()
                .map(place)
                .map(LineDegree::constant)
                .collect()
        };
        // Each ends with `base < degree < roof`, which are at first the constants around it, and
        // with `floor ≤ degree ≤ ceiling`, which come from the parent's bounds.
        let base = constants(Terms::constant_below);
        let mut roof = constants(Terms::constant_above);
        let mut floor = base.clone();
        let mut ceiling = roof.clone();
        for (at, bound) in bounds.floors.iter().filter_map(slot) {
            floor[at] = line.higher(floor[at], bound);
        }
        for (at, bound) in bounds.ceilings.iter().filter_map(slot) {
            ceiling[at] = line.lower(ceiling[at], bound);
        }
        // A height has to stay strictly under the ceilings of all the higher ones.
        for at in (1..heights.len()).rev() {
            roof[at - 1] = line.lower(roof[at - 1], line.lower(roof[at], ceiling[at]));
        }

        let mut last = LineDegree::constant(0);
        let place = |at: usize| {
            last = line.higher(last, base[at]);
            let next = line.rank(line.after(last));
            last = if line.rank(floor[at]) >= next {
                // The order that the parent passed down keeps it within the limits above.
                floor[at]
            } else if next <= line.rank(ceiling[at]) && next < line.rank(roof[at]) {
                line.after(last)
            } else {
                // Inserting renumbers every rank above.
                cx.work += u64::from(line.top() - next) / 4;
                line.insert_after(last)
            };
            (heights[at], last)
        };
        Placing((0..heights.len()).map(place).collect())
    }

    fn drafted(&self, cx: &Context, copy: &Copy) -> DraftWorld {
        let world = self.worlds.get(copy.world);
        let rank = |height: Height| self.line.rank(copy.placing.degree(&cx.terms, height));
        let values = world
            .values
            .iter()
            .filter_map(|&(term, height)| Some((cx.terms.op(term).variable()?, rank(height))));
        let mut drafted = DraftWorld::with_values(values.collect());
        for (successor, (to, moved)) in world.successors.iter().zip(&copy.successors) {
            drafted
                .edges
                .push(self.edge(cx, successor, *to, moved.as_ref()));
        }
        drafted.sort_edges();
        drafted.grid = (!world.grid.is_empty())
            .then(|| world.grid.iter().map(|&height| rank(height)).collect());
        drafted
    }

    fn edge(
        &self,
        cx: &Context,
        successor: &Successor,
        to: usize,
        moved: Option<&Placing>,
    ) -> DraftEdge {
        let own = &self.copies[to].placing;
        let is_fuzzy =
            !cx.question.relations[successor.relation.index()].crisp && successor.is_weighted;
        let weight = self
            .worlds
            .get(successor.world)
            .height_of(Term::EDGE)
            .filter(|_| is_fuzzy);
        // The weight is the successor's variable `e`. A scale does not move its own edge's weight,
        // so that is moved here.
        let weight = weight.map_or(self.line.top(), |height| {
            self.line
                .rank(moved.unwrap_or(own).degree(&cx.terms, height))
        });
        let points = moved
            .into_iter()
            .flat_map(|moved| own.0.iter().zip(&moved.0));
        DraftEdge {
            scale: points
                .map(|(from, to)| [from.1, to.1].map(|degree| self.line.rank(degree)))
                .collect(),
            ..DraftEdge::plain(to, successor.relation, weight)
        }
    }
}
