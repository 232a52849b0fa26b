//! A layout for figures of any size, in which no label can touch anything.
//!
//! Rows of worlds alternate with rows of labels. An arrow hangs from its upper world as a chain of
//! boxes, its *lane*, with one box in each row that it passes. A world hangs from one of the lanes
//! that reach it. That is a tree, whose tidy layout gives every label and every passing arrow a
//! place of its own. Arrows bend only between rows, so none runs through a world or a label.

use std::ops::Range;

use paragodel_logic::Budget;

use super::PictureError;
use super::figure::Figure;
use super::geometry::{Cubic, Rect, point, straight};
use super::layers::by_longest_path;
use super::scene::{HEAD, LABEL_GAP, Route, Scene, Sizes, Tag};
use crate::tree::{Layout, Point, Shape, tidy};

/// The space between boxes side by side, in points: about an em, so that labels read apart.
const ACROSS: f64 = 12.0;
/// The least space between rows, which leaves room for an arrow to bend and for its head.
const DOWN: f64 = 22.0;
/// In a wide picture that space grows by this share of the width, so that arrows fanning out stay
/// apart, but only so far.
const STEEPNESS: f64 = 0.1;
const MOST_DOWN: f64 = 70.0;
/// How far from a world's side an arrow meets it, to stay clear of the rounded corner.
const CORNER: f64 = 8.0;
/// Arrows that crowd one world stand up to this far apart, so that their heads do not touch.
const PORT_SPACING: f64 = 14.0;
/// The least space between arrows at a world, which is widened to give it.
const LEAST_PORT_SPACING: f64 = 7.0;
/// The part of a world's width that crowded arrows leave free.
const PORT_MARGIN: f64 = 6.0;
/// How far a loop reaches from its world, and the least height that it needs there.
const LOOP: Point = point(17.0, 22.0);
/// A label stands on the right of its arrow.
const RIGHT: Point = point(1.0, 0.0);

/// An arrow other than a loop, on its way to having a [`Route`].
struct Link {
    arrow: usize,
    /// The upper world and the lower.
    ends: [usize; 2],
    is_upward: bool,
    /// The size of its label.
    label: Option<Point>,
    /// Its boxes, from the top. The first holds the label.
    lane: Range<usize>,
    /// Where it meets its two worlds.
    ports: [Point; 2],
}

/// Fails if the lanes would have more than `capacity` boxes.
pub fn lanes(
    figure: &Figure,
    sizes: &Sizes,
    capacity: usize,
    budget: &Budget,
) -> Result<Scene, PictureError> {
    let layers = by_longest_path(figure);
    let (mut links, loops) = links(figure, sizes, &layers);
    let span = |link: &Link| layers[link.ends[1]] - layers[link.ends[0]];
    if links.iter().map(span).sum::<usize>() > capacity {
        return Err(PictureError::TooLarge);
    }
    budget.check()?;

    let mut ports = vec![[0.0_f64; 2]; layers.len()];
    for (end, world) in links
        .iter()
        .flat_map(|link| link.ends.into_iter().enumerate())
    {
        ports[world][end] += LEAST_PORT_SPACING;
    }
    let mut worlds = Vec::new();
    let mut room = Vec::new();
    for ((size, loops), [below, above]) in sizes.worlds.iter().zip(&loops).zip(ports) {
        // Loops stand one below another on the right. As much room is kept on the left.
        let each = loops.iter().map(|&arrow| loop_room(sizes.labels[arrow]));
        let stack = each.fold(Point::default(), |all, one| {
            point(all.x.max(one.x), all.y + one.y)
        });
        let size = point(
            size.x.max(below.max(above) + PORT_MARGIN),
            size.y.max(stack.y),
        );
        worlds.push(Rect {
            size,
            ..Rect::default()
        });
        room.push(size + point(2.0 * stack.x, 0.0));
    }
    let (shapes, shape_of) = hang(&room, &layers, &mut links);
    let width = tidy(&shapes, ACROSS, DOWN).width;
    let layout = tidy(&shapes, ACROSS, (width * STEEPNESS).clamp(DOWN, MOST_DOWN));
    for (world, &shape) in worlds.iter_mut().zip(&shape_of) {
        world.centre = layout.tops[shape] + point(0.0, layout.row_heights[shape] / 2.0);
    }
    let tracks = Tracks {
        shapes,
        shape_of,
        layout,
    };
    choose_ports(&worlds, &mut links, &tracks);
    budget.check()?;

    let mut routes: Vec<(usize, Route)> = links
        .iter()
        .map(|link| (link.arrow, link.route(&tracks)))
        .collect();
    for (&world, loops) in worlds.iter().zip(&loops) {
        routes.extend(loops.iter().copied().zip(curls(world, loops, sizes)));
    }
    routes.sort_by_key(|&(arrow, _)| arrow);
    let routes = routes.into_iter().map(|(_, route)| route).collect();
    Ok(Scene { worlds, routes })
}

/// The arrows between different worlds, and the loops of each world.
fn links(figure: &Figure, sizes: &Sizes, layers: &[usize]) -> (Vec<Link>, Vec<Vec<usize>>) {
    let mut links = Vec::new();
    let mut loops = vec![Vec::new(); layers.len()];
    for (arrow, [from, to]) in figure.arrows.iter().map(|arrow| arrow.ends).enumerate() {
        if from == to {
            loops[from].push(arrow);
            continue;
        }
        let is_upward = layers[to] < layers[from];
        links.push(Link {
            arrow,
            ends: if is_upward { [to, from] } else { [from, to] },
            is_upward,
            label: sizes.labels[arrow],
            lane: 0..0,
            ports: Default::default(),
        });
    }
    (links, loops)
}

/// The tree of boxes, and the box of each world. Fills in each link's lane.
fn hang(room: &[Point], layers: &[usize], links: &mut [Link]) -> (Vec<Shape>, Vec<usize>) {
    links.sort_by_key(|link| (layers[link.ends[0]], link.ends));
    let mut order: Vec<usize> = (0..room.len()).collect();
    order.sort_by_key(|&world| layers[world]);
    let shape = |parent: Option<usize>, size: Point| Shape {
        parent,
        width: size.x,
        height: size.y,
    };
    let mut shapes = Vec::new();
    let mut shape_of = vec![0; room.len()];
    let mut hooks: Vec<Vec<Range<usize>>> = vec![Vec::new(); room.len()];
    let mut links = links.iter_mut().peekable();
    for world in order {
        // The middle one of the shortest lanes, so that a world stays near its nearest neighbours.
        let shortest = hooks[world].chunk_by(|a, b| a.len() == b.len()).last();
        let parent = shortest.map(|lanes| lanes[(lanes.len() - 1) / 2].end - 1);
        shape_of[world] = shapes.len();
        shapes.push(shape(parent, room[world]));
        while let Some(link) = links.next_if(|link| link.ends[0] == world) {
            let start = shapes.len();
            let padded = |size: Point| size + point(LABEL_GAP, 2.0 * LABEL_GAP);
            let size = link.label.map(padded).unwrap_or_default();
            shapes.push(shape(Some(shape_of[world]), size));
            for _ in 0..2 * (layers[link.ends[1]] - layers[world] - 1) {
                shapes.push(shape(Some(shapes.len() - 1), Point::default()));
            }
            link.lane = start..shapes.len();
            hooks[link.ends[1]].push(link.lane.clone());
        }
    }
    (shapes, shape_of)
}

/// The boxes with their places.
struct Tracks {
    shapes: Vec<Shape>,
    shape_of: Vec<usize>,
    layout: Layout,
}

impl Tracks {
    /// Where an arrow passes a box of its lane: down its left side.
    fn x(&self, shape: usize) -> f64 {
        self.layout.tops[shape].x - self.shapes[shape].width / 2.0
    }

    /// The top and the bottom of a box's row.
    fn row(&self, shape: usize) -> [f64; 2] {
        let top = self.layout.tops[shape].y;
        [top, top + self.layout.row_heights[shape]]
    }
}

/// Lets each arrow meet a world at the nearest place, or spreads them evenly if that is crowded.
fn choose_ports(worlds: &[Rect], links: &mut [Link], tracks: &Tracks) {
    for (end, side) in [(0, 0.5), (1, -0.5)] {
        let next = |link: &Link| tracks.x([link.lane.start, link.lane.end - 1][end]);
        links.sort_by(|a, b| (a.ends[end].cmp(&b.ends[end])).then(next(a).total_cmp(&next(b))));
        for group in links.chunk_by_mut(|a, b| a.ends[end] == b.ends[end]) {
            let Rect { centre, size } = worlds[group[0].ends[end]];
            let count = group.len() as f64;
            let step = ((size.x - PORT_MARGIN) / count).min(PORT_SPACING);
            let reach = size.x / 2.0 - CORNER;
            let nearest = |link: &Link| next(link).clamp(centre.x - reach, centre.x + reach);
            let is_crowded =
                (group.windows(2)).any(|pair| nearest(&pair[1]) - nearest(&pair[0]) < step);
            for (at, link) in group.iter_mut().enumerate() {
                let spread = centre.x + step * (at as f64 - (count - 1.0) / 2.0);
                let x = if is_crowded { spread } else { nearest(link) };
                link.ports[end] = point(x, centre.y + side * size.y);
            }
        }
    }
}

impl Link {
    fn route(&self, tracks: &Tracks) -> Route {
        let [upper, lower] = self.ports;
        let [above, below] = self.ends.map(|world| tracks.row(tracks.shape_of[world]));
        // An arrow leaves a world's row straight, for at least the length of a head.
        let mut stops = vec![upper, point(upper.x, above[1].max(upper.y + HEAD))];
        for shape in self.lane.clone() {
            stops.extend(tracks.row(shape).map(|y| point(tracks.x(shape), y)));
        }
        stops.extend([point(lower.x, below[0].min(lower.y - HEAD)), lower]);
        if self.is_upward {
            stops.reverse();
        }
        stops.dedup();
        let piece = |pair: &[Point]| {
            let y = (pair[0].y + pair[1].y) / 2.0;
            match pair[0].x == pair[1].x {
                true => straight(pair[0], pair[1]),
                false => [pair[0], point(pair[0].x, y), point(pair[1].x, y), pair[1]],
            }
        };
        let curve: Vec<Cubic> = stops.windows(2).map(piece).collect();
        // From the top, the label's row comes after the straight start and one bend.
        let labelled = if self.is_upward { curve.len() - 3 } else { 2 };
        Route {
            label: (self.label).map(|size| Tag::new(&curve, labelled, 0.5, RIGHT, size)),
            bend: None,
            curve,
        }
    }
}

/// The room that a loop with a label of this size needs beside its world.
fn loop_room(label: Option<Point>) -> Point {
    let label = label.unwrap_or_default();
    point(
        LOOP.x + LABEL_GAP + label.x,
        LOOP.y.max(label.y + 2.0 * LABEL_GAP),
    )
}

/// A world's loops, one below another on its right side.
fn curls(world: Rect, loops: &[usize], sizes: &Sizes) -> impl Iterator<Item = Route> {
    let height = |&arrow: &usize| loop_room(sizes.labels[arrow]).y;
    let mut top = world.towards(RIGHT) - point(0.0, loops.iter().map(height).sum::<f64>() / 2.0);
    loops.iter().map(move |arrow| {
        let middle = top + point(0.0, height(arrow) / 2.0);
        top.y += height(arrow);
        // A cubic curve reaches three quarters of the way to two control points in line.
        let arm = point(LOOP.x / 0.75, LOOP.y * 0.75);
        let mouth = point(0.0, LOOP.y / 5.0);
        let curve = vec![[
            middle - mouth,
            middle + point(arm.x, -arm.y),
            middle + arm,
            middle + mouth,
        ]];
        Route {
            label: sizes.labels[*arrow].map(|size| Tag::new(&curve, 0, 0.5, RIGHT, size)),
            bend: None,
            curve,
        }
    })
}
