//! Chooses a scene for a figure.
//!
//! A small figure is routed in several arrangements, each with more and more room, and the
//! cheapest scene without a fault wins. A large one, or one so dense that all of those have a
//! fault, is drawn in [lanes](super::lanes), where nothing can overlap.

use paragodel_logic::{Budget, Stop};

use super::arrange::arrangements;
use super::geometry::{Rect, point};
use super::labels::Fact;
use super::lanes::lanes;
use super::route::{FAULT, route};
use super::scene::{Scene, Sizes};
use super::{Figure, PictureError};
use crate::tree::Point;

/// The width of a column in a paper that has two. Pictures try to stay within it.
pub const COLUMN: f64 = 240.0;
/// The most worlds and arrows for which arrangements are tried. More are seldom free of faults.
const FEW_WORLDS: usize = 24;
const FEW_ARROWS: usize = 30;
/// The most worlds and arrows together that are routed between given positions, in quadratic time.
const MOST_ROUTED: usize = 1000;
/// The room that is added between worlds, in turn, in sizes of the largest label: sideways, downwards.
const SLACKS: [(f64, f64); 10] = [
    (0.0, 0.0),
    (0.0, 0.6),
    (0.6, 0.0),
    (0.6, 0.6),
    (0.6, 1.5),
    (1.2, 1.2),
    (1.2, 2.4),
    (2.0, 2.4),
    (2.0, 4.0),
    (3.2, 5.0),
];
/// The least size that a label is taken to have, since bare arrows need room to pass too.
const LEAST_LABEL: f64 = 16.0;
/// The cost of a point of a picture's width and of its height, and the further cost of one beyond a
/// column's width. On a page, height is the dearer.
const WIDTH: f64 = 0.2;
const HEIGHT: f64 = 0.35;
const OVERFLOW: f64 = 0.8;
/// The cost of a marked world that is neither at the top nor on the left, where a reader starts.
const BURIED: f64 = 60.0;

/// What a format can draw.
pub struct Medium {
    /// The most boxes and statements.
    pub capacity: usize,
    /// The width of a statement.
    pub measure: fn(&Fact) -> f64,
}

/// The scene of a figure, with its top left corner at the origin.
pub fn lay_out(figure: &Figure, medium: &Medium, budget: &Budget) -> Result<Scene, PictureError> {
    let statements: usize = figure.worlds.iter().flatten().map(Vec::len).sum();
    let parts = figure.worlds.len() + figure.arrows.len();
    let is_placed = !figure.positions.is_empty();
    if statements + figure.arrows.len() > medium.capacity || is_placed && parts > MOST_ROUTED {
        return Err(PictureError::TooLarge);
    }
    let sizes = Sizes::of(figure, medium.measure);
    let automatic = || match arranged(figure, &sizes, budget)? {
        Some(scene) => Ok(scene.at_origin()),
        None => lanes(figure, &sizes, medium.capacity, budget).map(Scene::at_origin),
    };
    if !is_placed {
        return automatic();
    }
    let mut centres: Vec<Option<Point>> = vec![None; figure.worlds.len()];
    for &(world, centre) in &figure.positions {
        centres[world.index()] = Some(centre);
    }
    if centres.contains(&None) {
        for (centre, world) in centres.iter_mut().zip(automatic()?.worlds) {
            centre.get_or_insert(world.centre);
        }
    }
    let centres: Vec<Point> = centres.into_iter().flatten().collect();
    let routed = route(figure, &sizes, &centres, f64::INFINITY, budget)?;
    Ok(routed.expect("no cost passes this limit").scene.at_origin())
}

/// The cheapest scene without a fault, if the figure is small and has one.
fn arranged(figure: &Figure, sizes: &Sizes, budget: &Budget) -> Result<Option<Scene>, Stop> {
    if figure.worlds.len() > FEW_WORLDS || figure.arrows.len() > FEW_ARROWS {
        return Ok(None);
    }
    let least = point(LEAST_LABEL, LEAST_LABEL);
    let labels = sizes.labels.iter().flatten().copied();
    let label = Rect::around(labels.chain([least, Point::default()])).size;
    let mut best = None;
    let mut lowest = FAULT - 1.0;
    let slacks = SLACKS.map(|(across, down)| point(across * label.x, down * label.y));
    for centres in arrangements(figure, sizes, &slacks) {
        let span = Rect::around(centres.iter().copied());
        let [corner, _] = span.corners();
        let is_buried = figure.marked.is_some_and(|world| {
            let centre = centres[world.index()];
            centre.x > corner.x && centre.y > corner.y
        });
        let start = if is_buried { BURIED } else { 0.0 };
        let limit = lowest - start - size_cost(span.size);
        if let Some(routed) = route(figure, sizes, &centres, limit, budget)? {
            let cost = start + routed.cost + size_cost(routed.scene.bounds().size);
            if cost < lowest {
                lowest = cost;
                best = Some(routed.scene);
            }
        }
    }
    Ok(best)
}

fn size_cost(size: Point) -> f64 {
    WIDTH * size.x + HEIGHT * size.y + OVERFLOW * (size.x - COLUMN).max(0.0)
}
