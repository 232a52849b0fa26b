//! A figure in which every world, arrow and label has its place, for TikZ and SVG to draw alike.

use super::figure::Figure;
use super::geometry::{Cubic, Outline, Rect, point};
use super::labels::{Fact, Label};
use crate::svg::LINE;
use crate::tree::Point;

/// The length of an arrowhead.
pub const HEAD: f64 = 6.0;
/// The space between an arrow and its label.
pub const LABEL_GAP: f64 = 3.5;
/// The space between a world's label and its frame, on both sides together.
const PADDING: f64 = 8.0;
/// The width of the comma and the space between two statements in a label.
const SEPARATOR: f64 = 6.0;

/// The sizes of a figure's parts in one format.
pub struct Sizes {
    pub worlds: Vec<Point>,
    /// That of each arrow's label, if it has one.
    pub labels: Vec<Option<Point>>,
}

impl Sizes {
    /// `measure` gives the width of a statement.
    pub fn of(figure: &Figure, measure: fn(&Fact) -> f64) -> Sizes {
        let size = |label: &Label| {
            let width = |facts: &Vec<Fact>| {
                facts
                    .iter()
                    .map(|fact| measure(fact) + SEPARATOR)
                    .sum::<f64>()
                    - SEPARATOR
            };
            let widest = label.iter().map(width).fold(0.0, f64::max);
            point(widest.ceil(), LINE * label.len() as f64)
        };
        let framed = |size: Point| point(size.x.max(LINE) + PADDING, size.y + PADDING);
        let labels = figure.arrows.iter().map(|arrow| &arrow.label);
        Sizes {
            worlds: figure.worlds.iter().map(size).map(framed).collect(),
            labels: labels
                .map(|label| (!label.is_empty()).then(|| size(label)))
                .collect(),
        }
    }
}

/// The places of a figure's worlds and arrows, in its order.
pub struct Scene {
    pub worlds: Vec<Rect>,
    pub routes: Vec<Route>,
}

/// The way that an arrow takes.
#[derive(Clone, Debug)]
pub struct Route {
    /// Its pieces, from the border of one world to that of the other.
    pub curve: Vec<Cubic>,
    /// The angle by which it bends to the left, if it is one piece that TikZ's `bend` gives.
    pub bend: Option<f64>,
    pub label: Option<Tag>,
}

/// The place of an arrow's label: beside a point of one of its pieces.
#[derive(Clone, Copy, Debug)]
pub struct Tag {
    /// The index of the piece.
    pub piece: usize,
    /// The point's time on that piece, from 0 to 1.
    pub time: f64,
    /// Which way the label lies from the point. Each coordinate is -1, 0 or 1.
    pub side: Point,
    /// The box of its text.
    pub rect: Rect,
}

impl Tag {
    /// The label of this size beside one piece of a curve.
    pub fn new(curve: &[Cubic], piece: usize, time: f64, side: Point, size: Point) -> Tag {
        let (centre, _) = super::geometry::at_time(&curve[piece], time);
        let centre = Rect { centre, size }.grown(LABEL_GAP).towards(side);
        Tag {
            piece,
            time,
            side,
            rect: Rect { centre, size },
        }
    }
}

impl Scene {
    /// The smallest box around all that is drawn.
    pub fn bounds(&self) -> Rect {
        let labels = self.routes.iter().filter_map(|route| route.label);
        let rects = self
            .worlds
            .iter()
            .copied()
            .chain(labels.map(|tag| tag.rect));
        let pieces = self.routes.iter().flat_map(|route| &route.curve);
        let on_curves = pieces.flat_map(|piece| Outline::of(piece).points);
        Rect::around(rects.flat_map(Rect::corners).chain(on_curves))
    }

    /// The scene, moved by whole points so that its top left corner is next to the origin.
    pub fn at_origin(mut self) -> Scene {
        let [corner, _] = self.bounds().corners();
        let corner = point(corner.x.floor(), corner.y.floor());
        let mut points: Vec<&mut Point> = self.worlds.iter_mut().map(|w| &mut w.centre).collect();
        for route in &mut self.routes {
            points.extend(route.curve.iter_mut().flatten());
            points.extend(route.label.as_mut().map(|tag| &mut tag.rect.centre));
        }
        for point in points {
            *point = *point - corner;
        }
        self
    }
}
