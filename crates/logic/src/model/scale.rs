//! The increasing maps by which the edges of a folded model move degrees.

use std::fmt;

use crate::degree::Degree;

/// The increasing map on degrees that is linear between (0, 0), some points, and (1, 1).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Scale(Vec<[Degree; 2]>);

/// Points that no increasing map passes through.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the points of a scale must rise in both degrees, and lie strictly between 0 and 1")]
pub struct NotIncreasing;

impl Scale {
    /// The map that moves nothing.
    pub const IDENTITY: Scale = Scale(Vec::new());

    /// The map through these points, each a degree and its image.
    pub fn new(points: Vec<[Degree; 2]>) -> Result<Scale, NotIncreasing> {
        let scale = Scale(points);
        if !scale
            .segments()
            .all(|[from, to]| from[0] < to[0] && from[1] < to[1])
        {
            return Err(NotIncreasing);
        }
        let moves = scale.0.iter().any(|[degree, image]| degree != image);
        Ok(if moves { scale } else { Scale::IDENTITY })
    }

    /// Its points between the two ends, in increasing order.
    pub fn points(&self) -> &[[Degree; 2]] {
        &self.0
    }

    /// Whether it moves nothing.
    pub fn is_identity(&self) -> bool {
        self.0.is_empty()
    }

    /// The image of a degree.
    pub fn apply(&self, degree: &Degree) -> Degree {
        if self.is_identity() {
            return degree.clone();
        }
        let [start, end] = self
            .segments()
            .find(|[_, end]| *degree <= end[0])
            .expect("the last segment ends at 1");
        // Arithmetic is slow, and most degrees are 0, 1 or a point of the scale.
        if let Some([_, image]) = [start, end].into_iter().find(|point| point[0] == *degree) {
            return image.clone();
        }
        let [[x0, y0], [x1, y1]] = [start, end].map(|point| point.each_ref().map(Degree::to_big));
        let image = &y0 + (y1 - &y0) * (degree.to_big() - &x0) / (x1 - &x0);
        let (numerator, denominator) = image.into_raw();
        Degree::from_big(numerator, denominator).expect("it lies between two degrees")
    }

    /// The two ends of each linear piece.
    fn segments(&self) -> impl Iterator<Item = [&[Degree; 2]; 2]> {
        static ENDS: [[Degree; 2]; 2] = [[Degree::ZERO; 2], [Degree::ONE; 2]];
        let starts = ENDS[..1].iter().chain(&self.0);
        let ends = self.0.iter().chain(&ENDS[1..]);
        starts.zip(ends).map(|(start, end)| [start, end])
    }
}

/// Its points, as in `{(1/2, 3/4)}`.
impl fmt::Display for Scale {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let points: Vec<String> = self.0.iter().map(|[x, y]| format!("({x}, {y})")).collect();
        write!(out, "{{{}}}", points.join(", "))
    }
}
