//! Ways to place the worlds of a small figure: in rows, in columns, or round a ring.

use super::figure::Figure;
use super::geometry::{Rect, point};
use super::layers;
use super::scene::Sizes;
use crate::tree::{Point, Shape, tidy};

/// The space between neighbours in a layer, and between layers, before any is added for labels.
const ACROSS: f64 = 22.0;
const ALONG: f64 = 30.0;
/// An arrow that misses the upright by less than this looks like a slip, and is made upright.
const ASKEW: f64 = 5.0;

/// The centres of the worlds in each arrangement that is worth a try. Each of `slacks` is an amount
/// of room to add between worlds, sideways and downwards.
pub fn arrangements(figure: &Figure, sizes: &Sizes, slacks: &[Point]) -> Vec<Vec<Point>> {
    let mut layerings = vec![layers::by_distance(figure), layers::by_longest_path(figure)];
    layerings.dedup();
    let order = untangled(figure);
    let neighbours = |world: usize| {
        let joins = |&other: &usize| figure.arrows.iter().any(|arrow| arrow.joins(world, other));
        let others = (0..order.len()).filter(|&other| other != world);
        others.filter(joins).count()
    };
    let hub = (0..order.len()).max_by_key(|&at| neighbours(order[at]));
    let hub = hub.filter(|&at| neighbours(order[at]) > 2);
    // A tree is always drawn as one, so that its depths can be read off.
    let is_tree = (0..order.len()).map(neighbours).sum::<usize>() < 2 * order.len();
    let swapped = |at: &Point| point(at.y, at.x);
    let lying: Vec<Point> = sizes.worlds.iter().map(swapped).collect();
    let mut all = Vec::new();
    for &slack in slacks {
        for layers in &layerings {
            all.push(rows(figure, layers, &sizes.worlds, slack));
            let columns = rows(figure, layers, &lying, swapped(&slack));
            all.push(columns.iter().map(swapped).collect());
        }
        if order.len() > 2 && !is_tree {
            all.push(ring(&order, &sizes.worlds, slack));
        }
        if !is_tree {
            all.extend(hub.map(|hub| wheel(&order, hub, &sizes.worlds, slack)));
        }
    }
    let whole = |at: &mut Point| *at = point(at.x.round(), at.y.round());
    all.iter_mut().flatten().for_each(whole);
    all
}

/// A row for each layer. Each world hangs from a neighbour in the row above, as in a tree, and then
/// moves under the middle of all such neighbours if there is room.
fn rows(figure: &Figure, layers: &[usize], sizes: &[Point], slack: Point) -> Vec<Point> {
    let above = |world: usize| -> Vec<usize> {
        let joins = |&other: &usize| figure.arrows.iter().any(|arrow| arrow.joins(world, other));
        let row_above = (0..layers.len()).filter(|&other| layers[other] + 1 == layers[world]);
        row_above.filter(joins).collect()
    };
    let mut order: Vec<usize> = (0..layers.len()).collect();
    order.sort_by_key(|&world| layers[world]);
    let place = |world: usize| order.iter().position(|&other| other == world);
    let shape = |&world: &usize| Shape {
        parent: above(world).first().and_then(|&parent| place(parent)),
        width: sizes[world].x,
        height: sizes[world].y,
    };
    let shapes: Vec<Shape> = order.iter().map(shape).collect();
    let layout = tidy(&shapes, ACROSS + slack.x, ALONG + slack.y);
    let mut centres = vec![Point::default(); layers.len()];
    for (at, &world) in order.iter().enumerate() {
        centres[world] = layout.tops[at] + point(0.0, layout.row_heights[at] / 2.0);
    }
    for &world in &order {
        let above = above(world);
        let span = Rect::around(above.iter().map(|&parent| centres[parent]));
        let is_only_child =
            above.len() == 1 && layers.iter().filter(|&&l| l == layers[world]).count() == 1;
        let has_room = (0..layers.len())
            .filter(|&other| other != world && layers[other] == layers[world])
            .all(|other| {
                let needed = (sizes[world].x + sizes[other].x) / 2.0 + ACROSS + slack.x;
                (centres[other].x - span.centre.x).abs() >= needed
            });
        let is_askew = above.len() == 1 && (centres[world].x - span.centre.x).abs() < ASKEW;
        if is_askew || has_room && (above.len() > 1 || is_only_child) {
            centres[world].x = span.centre.x;
        }
    }
    centres
}

/// An order of the worlds round a ring in which few arrows cross, and many join neighbours.
fn untangled(figure: &Figure) -> Vec<usize> {
    let mut order = layers::depth_first(figure);
    let count = order.len();
    let tangle = |order: &[usize]| {
        let mut place = vec![0; count];
        for (at, &world) in order.iter().enumerate() {
            place[world] = at;
        }
        let chords = figure
            .arrows
            .iter()
            .map(|arrow| arrow.ends.map(|world| place[world]));
        let chords: Vec<[usize; 2]> = chords.map(|[a, b]| [a.min(b), a.max(b)]).collect();
        let pairs = chords
            .iter()
            .flat_map(|one| chords.iter().map(move |other| (one, other)));
        let crossings = pairs
            .filter(|([a, b], [c, d])| a < c && c < b && b < d)
            .count();
        let length: usize = chords.iter().map(|[a, b]| (b - a).min(count + a - b)).sum();
        (crossings, length)
    };
    // Each round tries to move each world but the first to each place.
    let mut best = tangle(&order);
    loop {
        let before = best;
        for (from, to) in (1..count).flat_map(|from| (1..count).map(move |to| (from, to))) {
            let mut moved = order.clone();
            let world = moved.remove(from);
            moved.insert(to, world);
            if tangle(&moved) < best {
                best = tangle(&moved);
                order = moved;
            }
        }
        if best == before {
            return order;
        }
    }
}

/// The distance between the centres of neighbours, sideways and downwards, that suits any two worlds.
fn stride(sizes: &[Point], slack: Point) -> Point {
    let widest = sizes.iter().map(|size| size.x).fold(0.0, f64::max);
    let tallest = sizes.iter().map(|size| size.y).fold(0.0, f64::max);
    point(widest + ALONG, tallest + ALONG) + slack
}

/// The corners of a regular polygon whose sides are 1 long, with the first at the top or, in a
/// square, at the top left.
fn polygon(corners: usize) -> impl Iterator<Item = Point> {
    let step = 360.0 / corners as f64;
    let radius = 0.5 / (step / 2.0).to_radians().sin();
    let first = if corners == 4 { step / 2.0 } else { 0.0 };
    (0..corners).map(move |at| point(0.0, -radius).turned(first - step * at as f64))
}

/// The worlds clockwise round an ellipse.
fn ring(order: &[usize], sizes: &[Point], slack: Point) -> Vec<Point> {
    let stride = stride(sizes, slack);
    let mut centres = vec![Point::default(); sizes.len()];
    for (&world, corner) in order.iter().zip(polygon(order.len())) {
        centres[world] = point(corner.x * stride.x, corner.y * stride.y);
    }
    centres
}

/// A ring with the world at the place `hub` of the order in its middle.
fn wheel(order: &[usize], hub: usize, sizes: &[Point], slack: Point) -> Vec<Point> {
    let mut rim = order.to_vec();
    rim.remove(hub);
    let radius = polygon(rim.len()).map(Point::length).fold(0.0, f64::max);
    let centres = ring(&rim, sizes, slack).into_iter();
    centres
        .map(|centre| centre * radius.recip().max(1.0))
        .collect()
}
