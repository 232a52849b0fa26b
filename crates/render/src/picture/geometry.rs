//! Points, boxes and curves in the plane. Lengths are in points, and y grows downwards.

use std::ops::{Add, Mul, Sub};

use crate::tree::Point;

/// How many straight pieces stand in for a cubic one when distances are measured.
const SAMPLES: usize = 12;

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    fn mul(self, factor: f64) -> Point {
        point(self.x * factor, self.y * factor)
    }
}

pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    pub(super) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(super) fn dot(self, other: Point) -> f64 {
        self.x * other.x + self.y * other.y
    }

    fn cross(self, other: Point) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// Its direction. The origin has none, and is given that to the right.
    pub(super) fn unit(self) -> Point {
        match self.length() {
            0.0 => point(1.0, 0.0),
            length => self * length.recip(),
        }
    }

    /// Turned by so many degrees, anticlockwise as it is seen.
    pub(super) fn turned(self, degrees: f64) -> Point {
        let (sin, cos) = degrees.to_radians().sin_cos();
        point(self.x * cos + self.y * sin, self.y * cos - self.x * sin)
    }

    /// Its angle in degrees from 0 to 360, anticlockwise from the right as it is seen.
    pub(super) fn angle(self) -> f64 {
        (-self.y).atan2(self.x).to_degrees().rem_euclid(360.0).abs()
    }

    /// Its distance from the segment between two points.
    fn distance_to(self, from: Point, to: Point) -> f64 {
        let along = to - from;
        let share = (self - from).dot(along) / along.dot(along).max(f64::MIN_POSITIVE);
        (self - from - along * share.clamp(0.0, 1.0)).length()
    }
}

/// A box with upright sides.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rect {
    pub centre: Point,
    /// Its width and its height.
    pub size: Point,
}

impl Rect {
    /// The smallest box around some points.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Rect {
        let corners = points.into_iter().map(|at| [at, at]).reduce(|a, b| {
            let low = point(a[0].x.min(b[0].x), a[0].y.min(b[0].y));
            let high = point(a[1].x.max(b[1].x), a[1].y.max(b[1].y));
            [low, high]
        });
        let [low, high] = corners.unwrap_or_default();
        Rect {
            centre: (low + high) * 0.5,
            size: high - low,
        }
    }

    /// The top left corner and the bottom right one.
    pub fn corners(self) -> [Point; 2] {
        [self.centre - self.size * 0.5, self.centre + self.size * 0.5]
    }

    /// The box with a margin all round.
    pub fn grown(self, margin: f64) -> Rect {
        Rect {
            size: self.size + point(margin, margin) * 2.0,
            ..self
        }
    }

    /// A corner, or the middle of a side. Each coordinate of `compass` is -1, 0 or 1.
    pub fn towards(self, compass: Point) -> Point {
        self.centre + point(compass.x * self.size.x, compass.y * self.size.y) * 0.5
    }

    /// Where a ray from the centre leaves the box.
    pub fn border(self, direction: Point) -> Point {
        let across = self.size.x / direction.x.abs();
        let down = self.size.y / direction.y.abs();
        self.centre + direction * (across.min(down) / 2.0)
    }

    pub fn overlaps(self, other: Rect) -> bool {
        let apart = self.centre - other.centre;
        2.0 * apart.x.abs() <= self.size.x + other.size.x
            && 2.0 * apart.y.abs() <= self.size.y + other.size.y
    }

    /// Whether the segment between two points meets the box.
    fn meets(self, from: Point, to: Point) -> bool {
        let along = to - from;
        let span = Rect {
            centre: (from + to) * 0.5,
            size: point(along.x.abs(), along.y.abs()),
        };
        let reach = self.size.x * span.size.y + self.size.y * span.size.x;
        self.overlaps(span) && 2.0 * along.cross(self.centre - from).abs() <= reach
    }
}

/// A cubic Bézier curve: its start, two control points and its end.
pub type Cubic = [Point; 4];

/// The straight line between two points.
pub fn straight(from: Point, to: Point) -> Cubic {
    let third = (to - from) * (1.0 / 3.0);
    [from, from + third, to - third, to]
}

/// The point of a curve at a time from 0 to 1, and its direction there.
pub fn at_time(curve: &Cubic, time: f64) -> (Point, Point) {
    let between = |a: Point, b: Point| a + (b - a) * time;
    let [a, b, c] = [0, 1, 2].map(|at| between(curve[at], curve[at + 1]));
    let behind = between(a, b);
    let ahead = between(b, c);
    (between(behind, ahead), (ahead - behind).unit())
}

/// A curve as a chain of segments, for measuring.
#[derive(Clone, Debug)]
pub struct Outline {
    pub points: [Point; SAMPLES + 1],
    bounds: Rect,
}

impl Outline {
    pub fn of(curve: &Cubic) -> Outline {
        let points = std::array::from_fn(|at| at_time(curve, at as f64 / SAMPLES as f64).0);
        Outline {
            points,
            bounds: Rect::around(points),
        }
    }

    fn segments(&self) -> impl Iterator<Item = (Point, Point)> {
        self.points.windows(2).map(|pair| (pair[0], pair[1]))
    }

    pub fn length(&self) -> f64 {
        self.segments().map(|(from, to)| (to - from).length()).sum()
    }

    pub fn meets(&self, rect: Rect) -> bool {
        self.bounds.overlaps(rect) && self.segments().any(|(from, to)| rect.meets(from, to))
    }

    /// Whether it passes within `gap` of a point.
    pub fn is_near(&self, spot: Point, gap: f64) -> bool {
        self.bounds.grown(gap).overlaps(Rect::around([spot]))
            && (self.segments()).any(|(from, to)| spot.distance_to(from, to) < gap)
    }

    pub fn crosses(&self, other: &Outline) -> bool {
        let parts = |a: Point, b: Point, c: Point, d: Point| {
            (b - a).cross(c - a) * (b - a).cross(d - a) <= 0.0
        };
        self.bounds.overlaps(other.bounds)
            && self.segments().any(|(a, b)| {
                let span = Rect::around([a, b]);
                span.overlaps(other.bounds)
                    && (other.segments()).any(|(c, d)| span.meets(c, d) && parts(c, d, a, b))
            })
    }
}
