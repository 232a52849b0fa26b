//! Draws arrows and their labels between worlds that already have their places.
//!
//! Each arrow in turn takes the cheapest of a few shapes, and then each label the cheapest of a few
//! places beside its arrow. A *fault* is what a figure in print must not have, such as a label that
//! touches something or an arrow through a world. It costs more than any amount of mere ugliness.

use paragodel_logic::{Budget, Stop};

use super::figure::Figure;
use super::geometry::{Cubic, Outline, Rect, at_time, point, straight};
use super::scene::{HEAD, LABEL_GAP, Route, Scene, Sizes, Tag};
use crate::tree::Point;

/// The cost of a fault.
pub const FAULT: f64 = 1e6;
/// The cost of two arrows that cross. A bend costs its angle in degrees.
const CROSSING: f64 = 120.0;
/// The cost of a label that is moved from the middle of its arrow to an end.
const OFF_CENTRE: f64 = 20.0;
/// The space that an arrow or a label keeps from what is not its own. It is twice [`LABEL_GAP`], so
/// that there is no doubt which arrow a label belongs to.
const CLEARANCE: f64 = 2.0 * LABEL_GAP;
/// The space that a label keeps from its own arrow, which leaves room for a double line.
const OWN_CLEARANCE: f64 = 2.5;
/// The space between an arrow's end and any other arrow, so that their heads stay apart.
const END_CLEARANCE: f64 = 4.5;
/// The shortest arrow in which two heads leave some line between them.
const SHORTEST: f64 = 3.5 * HEAD;
/// The angles by which an arrow may bend to either side.
const BENDS: [f64; 7] = [0.0, 15.0, 25.0, 35.0, 45.0, 60.0, 75.0];
/// The angle between neighbouring arrows that join the same two worlds.
const FAN: f64 = 40.0;
/// How far TikZ puts a bend's control points from its ends, as a share of the distance between them.
const TIKZ_REACH: f64 = 0.3915;
/// The times on its arrow at which a label may stand.
const TIMES: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];
/// The sides and corners of a box, in the order in which a loop likes them.
const COMPASS: [Point; 8] = [
    point(1.0, 0.0),
    point(-1.0, 0.0),
    point(0.0, -1.0),
    point(0.0, 1.0),
    point(1.0, -1.0),
    point(-1.0, -1.0),
    point(1.0, 1.0),
    point(-1.0, 1.0),
];
/// A loop: half the distance between its ends, and the angle and length of its control arms.
const LOOP_MOUTH: f64 = 5.0;
const LOOP_ANGLE: f64 = 30.0;
const LOOP_ARM: f64 = 25.0;

/// A scene with the cost of its looks. It is at least [`FAULT`] if the scene has a fault.
pub struct Routed {
    pub scene: Scene,
    pub cost: f64,
}

/// Routes every arrow, or gives `None` as soon as the cost passes `limit`.
pub fn route(
    figure: &Figure,
    sizes: &Sizes,
    centres: &[Point],
    limit: f64,
    budget: &Budget,
) -> Result<Option<Routed>, Stop> {
    let worlds = centres.iter().zip(&sizes.worlds);
    let mut router = Router {
        figure,
        sizes,
        worlds: worlds
            .map(|(&centre, &size)| Rect { centre, size })
            .collect(),
        drawn: Vec::new(),
    };
    let mut cost = router.crowding();
    // Short arrows have the first claim to be straight, and loops take the room that is left.
    let length = |arrow: usize| {
        let [from, to] = figure.arrows[arrow].ends;
        (centres[to] - centres[from]).length()
    };
    let mut order: Vec<usize> = (0..figure.arrows.len()).collect();
    order.sort_by_key(|&arrow| (figure.arrows[arrow].is_loop(), length(arrow) as u64));
    // The arrows are drawn in the first round, and labelled in the second.
    for step in 0..2 * order.len() {
        budget.check()?;
        if cost > limit {
            return Ok(None);
        }
        cost += match order.get(step) {
            Some(&arrow) => router.draw(arrow),
            None => router.label(step - order.len()),
        };
    }
    router.drawn.sort_by_key(|drawn| drawn.arrow);
    let scene = Scene {
        worlds: router.worlds,
        routes: router.drawn.into_iter().map(|drawn| drawn.route).collect(),
    };
    Ok((cost <= limit).then_some(Routed { scene, cost }))
}

struct Router<'a> {
    figure: &'a Figure<'a>,
    sizes: &'a Sizes,
    worlds: Vec<Rect>,
    drawn: Vec<Drawn>,
}

/// An arrow with a route of one piece.
struct Drawn {
    arrow: usize,
    route: Route,
    outline: Outline,
}

impl Drawn {
    fn new(arrow: usize, curve: Cubic, bend: Option<f64>) -> Drawn {
        Drawn {
            arrow,
            outline: Outline::of(&curve),
            route: Route {
                curve: vec![curve],
                bend,
                label: None,
            },
        }
    }

    fn ends(&self) -> [Point; 2] {
        [self.route.curve[0][0], self.route.curve[0][3]]
    }
}

fn faults(count: usize) -> f64 {
    FAULT * count as f64
}

/// The first of the cheapest choices, with its cost.
fn cheapest<T>(choices: impl Iterator<Item = (f64, T)>) -> (f64, T) {
    let best = choices.min_by(|a, b| a.0.total_cmp(&b.0));
    best.expect("there is always a choice")
}

impl Router<'_> {
    /// The cost of the worlds that touch each other.
    fn crowding(&self) -> f64 {
        let touching = self.worlds.iter().enumerate().flat_map(|(at, world)| {
            let near = world.grown(2.0 * CLEARANCE);
            self.worlds[..at]
                .iter()
                .filter(move |other| other.overlaps(near))
        });
        faults(touching.count())
    }

    /// Gives an arrow its curve, and a loop its label too. Returns the cost.
    fn draw(&mut self, arrow: usize) -> f64 {
        let (cost, drawn) = if self.figure.arrows[arrow].is_loop() {
            let choices = COMPASS.iter().zip(0..).map(|(&side, liking)| {
                let drawn = self.curl(arrow, side);
                let label = drawn
                    .route
                    .label
                    .map_or(0.0, |tag| self.clashes(tag.rect, &drawn));
                let cost = self.cost(&drawn) + label + self.narrowness(arrow, side);
                (cost + f64::from(liking), drawn)
            });
            cheapest(choices)
        } else {
            let wanted = self.fanned(arrow);
            let bends = BENDS.iter().flat_map(|&bend| [bend, -bend]).skip(1);
            cheapest([wanted].into_iter().chain(bends).map(|bend| {
                let drawn = self.bent(arrow, bend);
                (self.cost(&drawn) + (bend - wanted).abs(), drawn)
            }))
        };
        self.drawn.push(drawn);
        cost
    }

    /// The bend that spreads the arrows between two worlds evenly about the straight line.
    fn fanned(&self, arrow: usize) -> f64 {
        let [from, to] = self.figure.arrows[arrow].ends;
        let joins = |&other: &usize| self.figure.arrows[other].joins(from, to);
        let before = (0..arrow).filter(joins).count() as f64;
        let after = (arrow + 1..self.figure.arrows.len()).filter(joins).count() as f64;
        let widest = BENDS[BENDS.len() - 1];
        let step = FAN.min(2.0 * widest / (before + after));
        let bend = ((after - before) * step / 2.0).round();
        if from < to { bend } else { -bend }
    }

    /// The curve that TikZ draws for `to[bend left=bend]`.
    fn bent(&self, arrow: usize, bend: f64) -> Drawn {
        let [from, to] = self.figure.arrows[arrow]
            .ends
            .map(|world| self.worlds[world]);
        let direction = (to.centre - from.centre).unit();
        let start = from.border(direction.turned(bend));
        let end = to.border(direction.turned(180.0 - bend));
        let arm = (end - start) * TIKZ_REACH;
        let curve = match bend {
            0.0 => straight(start, end),
            _ => [
                start,
                start + arm.turned(bend),
                end - arm.turned(-bend),
                end,
            ],
        };
        Drawn::new(arrow, curve, Some(bend))
    }

    /// A loop on a side or a corner of its world, with its label beyond it.
    fn curl(&self, arrow: usize, side: Point) -> Drawn {
        let world = self.worlds[self.figure.arrows[arrow].ends[0]];
        let outwards = side.unit();
        // At a corner, the ends lie back along the two sides.
        let is_corner = side.x * side.y != 0.0;
        let (back, mouth) = match is_corner {
            true => (135.0, 1.4 * LOOP_MOUTH),
            false => (90.0, LOOP_MOUTH),
        };
        let end = |turn: f64| world.towards(side) + outwards.turned(turn * back) * mouth;
        let control = |turn: f64| end(turn) + outwards.turned(turn * LOOP_ANGLE) * LOOP_ARM;
        let curve = [end(1.0), control(1.0), control(-1.0), end(-1.0)];
        let mut drawn = Drawn::new(arrow, curve, None);
        let size = self.sizes.labels[arrow];
        drawn.route.label = size.map(|size| Tag::new(&[curve], 0, 0.5, side, size));
        drawn
    }

    /// The cost of a loop that points the way of its world's other arrows, whose labels need room.
    fn narrowness(&self, arrow: usize, side: Point) -> f64 {
        let world = self.figure.arrows[arrow].ends[0];
        let own = self.drawn.iter().flat_map(|drawn| {
            let ends = self.figure.arrows[drawn.arrow]
                .ends
                .into_iter()
                .zip(drawn.ends());
            ends.filter(|&(at, _)| at == world)
        });
        let alike = own.map(|(_, end)| (end - self.worlds[world].centre).unit().dot(side.unit()));
        OFF_CENTRE * alike.fold(0.0, f64::max)
    }

    /// The cost of a curve among the worlds, and among the arrows and labels drawn so far.
    fn cost(&self, new: &Drawn) -> f64 {
        let arrow = &self.figure.arrows[new.arrow];
        let foreign = self
            .worlds
            .iter()
            .enumerate()
            .filter(|(at, _)| !arrow.ends.contains(at));
        let hit = foreign.filter(|(_, world)| new.outline.meets(world.grown(CLEARANCE)));
        let mut cost = faults(hit.count() + usize::from(new.outline.length() < SHORTEST));
        for old in &self.drawn {
            let ends_on = |a: &Drawn, b: &Drawn| {
                (a.ends().iter()).any(|&end| b.outline.is_near(end, END_CLEARANCE))
            };
            let covers = |tag: Tag| new.outline.meets(tag.rect.grown(CLEARANCE));
            let points = new.outline.points.iter();
            let alongside = points.filter(|&&at| old.outline.is_near(at, END_CLEARANCE));
            let runs_along = 3 * alongside.count() > new.outline.points.len();
            if runs_along
                || ends_on(new, old)
                || ends_on(old, new)
                || old.route.label.is_some_and(covers)
            {
                cost += FAULT;
            } else if new.outline.crosses(&old.outline) {
                cost += if arrow.is_loop() { FAULT } else { CROSSING };
            }
        }
        cost
    }

    /// Places the label of the arrow that was drawn as number `at`, if it still needs a place.
    fn label(&mut self, at: usize) -> f64 {
        let drawn = &self.drawn[at];
        let (Some(size), None) = (self.sizes.labels[drawn.arrow], drawn.route.label) else {
            return 0.0;
        };
        let curve = &drawn.route.curve;
        let middle = Rect::around(self.worlds.iter().map(|world| world.centre)).centre;
        let router = &*self;
        let choices = TIMES.iter().flat_map(|&time| {
            let (spot, direction) = at_time(&curve[0], time);
            // Labels like the outside of the picture, and failing that, to be above or on the right.
            let outwards = (spot - middle + point(1.0, -1.0)).unit();
            let is_beside = move |side: &&Point| side.unit().dot(direction).abs() < 0.75;
            COMPASS.iter().filter(is_beside).map(move |&side| {
                let tag = Tag::new(curve, 0, time, side, size);
                let askew = side.unit().dot(direction).abs() - side.unit().dot(outwards);
                let looks = 2.0 * OFF_CENTRE * (time - 0.5).abs() + 1.0 + askew;
                (looks + router.clashes(tag.rect, drawn), tag)
            })
        });
        let (cost, tag) = cheapest(choices);
        self.drawn[at].route.label = Some(tag);
        cost
    }

    /// The cost of all that a label of the arrow `own` comes too near.
    fn clashes(&self, label: Rect, own: &Drawn) -> f64 {
        let near = label.grown(CLEARANCE);
        let worlds = self
            .worlds
            .iter()
            .filter(|world| world.overlaps(label.grown(LABEL_GAP)));
        let others = self.drawn.iter().filter(|other| {
            let has_label_there = other.route.label.is_some_and(|tag| tag.rect.overlaps(near));
            other.arrow != own.arrow && (has_label_there || other.outline.meets(near))
        });
        let is_on_its_own = own.outline.meets(label.grown(OWN_CLEARANCE));
        faults(worlds.count() + others.count() + usize::from(is_on_its_own))
    }
}
