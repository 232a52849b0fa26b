//! Places a model's worlds, arrows and labels, for TikZ and SVG to draw alike.
//!
//! Rows of worlds alternate with rows of labels. An arrow hangs from its upper world as a chain of
//! boxes, one in each row that it passes, and a world hangs from one of the chains that reach it.
//! That is a tree, whose tidy layout gives every label and every passing arrow a place of its own.
//! Arrows bend only between rows, so none runs through a world or another's label.

use std::ops::Range;

use paragodel_logic::model::WorldId;
use paragodel_logic::{Budget, Model};

use super::PictureError;
use super::labels::{self, Fact, Label, Stroke};
use super::layers::layers;
use crate::svg::LINE;
use crate::tree::{Layout, Point, Shape, tidy};

/// The space between labels side by side, in points: about an em, so that they read apart.
const ACROSS: f64 = 12.0;
/// The space between rows, which leaves room for an arrow to bend and for its head.
const DOWN: f64 = 24.0;
/// The space between a world's label and its frame, on both sides together.
const PADDING: f64 = 8.0;
/// The width of the comma and the space after a statement in a label.
const SEPARATOR: f64 = 7.0;
/// The width kept free for an arrow that passes through a row.
const LANE: f64 = 2.0;
/// How far from a world's side an arrow meets it, to stay clear of the rounded corner.
const CORNER: f64 = 8.0;
/// Arrows that crowd one world stand up to this far apart, so that their heads do not touch.
const PORT_SPACING: f64 = 14.0;
/// The part of a world's width that crowded arrows leave free.
const PORT_MARGIN: f64 = 6.0;
/// How far a loop's label stands from its world.
const LOOP: f64 = 24.0;
/// The length of the straight piece that carries an arrowhead.
pub const HEAD: f64 = 6.0;

/// A label with its place.
pub struct Plate<'a> {
    pub label: Label<'a>,
    pub centre: Point,
    pub width: f64,
    pub height: f64,
}

pub struct Arrow<'a> {
    /// The index of the world that it leaves.
    pub from: usize,
    pub stroke: Stroke,
    /// A start, then two control points and an end for each cubic piece.
    pub curve: Vec<Point>,
    /// The arrowhead runs straight from the curve's end to here.
    pub tip: Point,
    pub plate: Plate<'a>,
}

pub struct Scene<'a> {
    pub worlds: Vec<Plate<'a>>,
    pub arrows: Vec<Arrow<'a>>,
    pub width: f64,
    pub height: f64,
}

/// What a format can draw.
pub struct Medium {
    /// The most boxes and values.
    pub capacity: usize,
    /// The width of a statement.
    pub measure: fn(&Fact) -> f64,
}

/// An edge on its way to being an [`Arrow`].
struct Link<'a> {
    /// The upper world and the lower.
    ends: [usize; 2],
    upwards: bool,
    stroke: Stroke,
    plate: Plate<'a>,
    /// Its boxes, from the top. The first holds the label.
    chain: Range<usize>,
    /// Where it meets its two worlds.
    ports: [Point; 2],
}

impl Medium {
    fn plate<'a>(&self, label: Label<'a>, padding: f64) -> Plate<'a> {
        let line = |facts: &Vec<Fact>| {
            facts
                .iter()
                .map(|f| (self.measure)(f) + SEPARATOR)
                .sum::<f64>()
        };
        let height = LINE * label.len() as f64 + padding;
        let width = label.iter().map(line).fold(LINE, f64::max) + padding;
        Plate {
            label,
            centre: Point::default(),
            width,
            height,
        }
    }
}

impl<'a> Scene<'a> {
    pub fn new(
        model: &'a Model,
        first: Option<WorldId>,
        medium: &Medium,
        budget: &Budget,
    ) -> Result<Scene<'a>, PictureError> {
        let edges: usize = model
            .world_ids()
            .map(|world| model.edges(world).count())
            .sum();
        let values: usize = model.valuations().iter().map(|v| v.values.len()).sum();
        if model.world_count() + edges + values > medium.capacity {
            return Err(PictureError::TooLarge);
        }
        let labels = labels::worlds(model, budget)?;
        let mut worlds: Vec<Plate> = labels
            .into_iter()
            .map(|l| medium.plate(l, PADDING))
            .collect();
        let layers = layers(model, first);
        let (mut loops, mut links): (Vec<Link>, Vec<Link>) =
            links(model, &layers, medium).partition(|link| link.ends[0] == link.ends[1]);
        let span = |link: &Link| layers[link.ends[1]] - layers[link.ends[0]];
        if links.iter().map(span).sum::<usize>() > medium.capacity {
            return Err(PictureError::TooLarge);
        }
        budget.check()?;

        let mut room: Vec<[f64; 2]> = worlds.iter().map(|w| [w.width, w.height]).collect();
        for link in &loops {
            let [width, height] = &mut room[link.ends[0]];
            *width += 2.0 * (LOOP + link.plate.width);
            *height = height.max(link.plate.height);
        }
        let (shapes, shape_of) = hang(&room, &layers, &mut links);
        let layout = tidy(&shapes, ACROSS, DOWN);
        for (world, &shape) in worlds.iter_mut().zip(&shape_of) {
            world.centre = middle(&layout, shape);
        }
        choose_ports(&worlds, &mut links, &layout);
        budget.check()?;

        let mut arrows: Vec<Arrow> = links
            .into_iter()
            .map(|link| link.route(&layout, &shape_of))
            .collect();
        arrows.extend(loops.drain(..).map(|link| link.curl(&worlds)));
        let mut scene = Scene {
            worlds,
            arrows,
            width: layout.width,
            height: layout.height,
        };
        scene.trim_left();
        Ok(scene)
    }

    /// Room for a loop is kept on both sides of its world, and used only on the right.
    fn trim_left(&mut self) {
        let plates = self
            .worlds
            .iter()
            .chain(self.arrows.iter().map(|arrow| &arrow.plate));
        let bends = self
            .arrows
            .iter()
            .flat_map(|arrow| &arrow.curve)
            .map(|point| point.x);
        let left = plates
            .map(|p| p.centre.x - p.width / 2.0)
            .chain(bends)
            .fold(self.width, f64::min);
        self.width -= left;
        self.worlds
            .iter_mut()
            .for_each(|world| world.centre.x -= left);
        for Arrow {
            curve, tip, plate, ..
        } in &mut self.arrows
        {
            curve
                .iter_mut()
                .chain([tip, &mut plate.centre])
                .for_each(|point| point.x -= left);
        }
    }
}

fn links<'a>(
    model: &'a Model,
    layers: &[usize],
    medium: &Medium,
) -> impl Iterator<Item = Link<'a>> {
    let edges = model
        .world_ids()
        .flat_map(|w| model.edges(w).map(move |edge| (w, edge)));
    edges.filter_map(move |(from, edge)| {
        let from = from.index();
        let to = edge.to.index();
        let upwards = layers[to] < layers[from];
        Some(Link {
            ends: if upwards { [to, from] } else { [from, to] },
            upwards,
            stroke: Stroke::of(&edge)?,
            plate: medium.plate(labels::edge(model, &edge), 0.0),
            chain: 0..0,
            ports: Default::default(),
        })
    })
}

/// The tree of boxes, and the box of each world. Fills in each link's chain.
fn hang(room: &[[f64; 2]], layers: &[usize], links: &mut [Link]) -> (Vec<Shape>, Vec<usize>) {
    links.sort_by_key(|link| (layers[link.ends[0]], link.ends));
    let mut order: Vec<usize> = (0..room.len()).collect();
    order.sort_by_key(|&world| layers[world]);
    let mut shapes = Vec::new();
    let mut shape_of = vec![0; room.len()];
    let mut hooks: Vec<Vec<Range<usize>>> = vec![Vec::new(); room.len()];
    let mut links = links.iter_mut().peekable();
    for world in order {
        // The middle one of the shortest chains, so that a world stays near its nearest neighbours.
        let shortest = hooks[world].chunk_by(|a, b| a.len() == b.len()).last();
        let parent = shortest.map(|chains| chains[(chains.len() - 1) / 2].end - 1);
        let [width, height] = room[world];
        shape_of[world] = shapes.len();
        shapes.push(Shape {
            parent,
            width,
            height,
        });
        while let Some(link) = links.next_if(|link| link.ends[0] == world) {
            let start = shapes.len();
            let Plate { width, height, .. } = &link.plate;
            shapes.push(Shape {
                parent: Some(shape_of[world]),
                width: *width,
                height: *height,
            });
            for _ in 0..2 * (layers[link.ends[1]] - layers[world] - 1) {
                shapes.push(Shape {
                    parent: Some(shapes.len() - 1),
                    width: LANE,
                    height: 0.0,
                });
            }
            link.chain = start..shapes.len();
            hooks[link.ends[1]].push(link.chain.clone());
        }
    }
    (shapes, shape_of)
}

fn middle(layout: &Layout, shape: usize) -> Point {
    let Point { x, y } = layout.tops[shape];
    Point {
        x,
        y: y + layout.row_heights[shape] / 2.0,
    }
}

/// Lets each arrow meet a world at the nearest place, or spreads them evenly if that is crowded.
fn choose_ports(worlds: &[Plate], links: &mut [Link], layout: &Layout) {
    for (end, side) in [(0, 0.5), (1, -0.5)] {
        let next = |link: &Link| layout.tops[[link.chain.start, link.chain.end - 1][end]].x;
        links.sort_by(|a, b| {
            a.ends[end]
                .cmp(&b.ends[end])
                .then(next(a).total_cmp(&next(b)))
        });
        for group in links.chunk_by_mut(|a, b| a.ends[end] == b.ends[end]) {
            let world = &worlds[group[0].ends[end]];
            let count = group.len() as f64;
            let step = ((world.width - PORT_MARGIN) / count).min(PORT_SPACING);
            let reach = world.width / 2.0 - CORNER;
            let nearest =
                |link: &Link| next(link).clamp(world.centre.x - reach, world.centre.x + reach);
            let crowded = group
                .windows(2)
                .any(|pair| nearest(&pair[1]) - nearest(&pair[0]) < step);
            for (at, link) in group.iter_mut().enumerate() {
                let spread = world.centre.x + step * (at as f64 - (count - 1.0) / 2.0);
                let x = if crowded { spread } else { nearest(link) };
                link.ports[end] = Point {
                    x,
                    y: world.centre.y + side * world.height,
                };
            }
        }
    }
}

impl<'a> Link<'a> {
    fn route(mut self, layout: &Layout, shape_of: &[usize]) -> Arrow<'a> {
        let row =
            |shape: usize| [0.0, layout.row_heights[shape]].map(|dy| layout.tops[shape].y + dy);
        let [upper, lower] = self.ports;
        let mut stops = vec![
            upper,
            Point {
                y: row(shape_of[self.ends[0]])[1],
                ..upper
            },
        ];
        for shape in self.chain.clone() {
            stops.extend(row(shape).map(|y| Point {
                y,
                ..layout.tops[shape]
            }));
        }
        stops.extend([
            Point {
                y: row(shape_of[self.ends[1]])[0],
                ..lower
            },
            lower,
        ]);
        let mut head = HEAD;
        if self.upwards {
            stops.reverse();
            head = -HEAD;
        }
        let last = stops.len() - 1;
        let tip = stops[last];
        stops[last].y -= head;
        if (stops[last].y - stops[last - 1].y) * head < 0.0 {
            stops[last - 1] = stops[last];
        }
        stops.dedup();
        let mut curve = vec![stops[0]];
        for pair in stops.windows(2) {
            let y = (pair[0].y + pair[1].y) / 2.0;
            curve.extend([Point { y, ..pair[0] }, Point { y, ..pair[1] }, pair[1]]);
        }
        self.plate.centre = middle(layout, self.chain.start);
        Arrow {
            from: self.ends[usize::from(self.upwards)],
            stroke: self.stroke,
            curve,
            tip,
            plate: self.plate,
        }
    }

    /// A loop: one Bézier curve that leaves the world's right side and comes back just below.
    fn curl(mut self, worlds: &[Plate]) -> Arrow<'a> {
        let Plate { centre, width, .. } = worlds[self.ends[0]];
        let at = |dx: f64, dy: f64| Point {
            x: centre.x + width / 2.0 + dx,
            y: centre.y + dy,
        };
        self.plate.centre = at(LOOP + self.plate.width / 2.0, 0.0);
        let curve = vec![
            at(0.0, -5.0),
            at(LOOP + 3.0, -20.0),
            at(LOOP + 3.0, 18.0),
            at(5.3, 7.8),
        ];
        Arrow {
            from: self.ends[0],
            stroke: self.stroke,
            curve,
            tip: at(0.0, 5.0),
            plate: self.plate,
        }
    }
}
