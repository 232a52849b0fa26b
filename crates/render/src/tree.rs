//! A tidy layout for forests of boxes of any size.
//!
//! Boxes of one depth share a row, a parent is centred over its first and last child, and
//! neighbouring subtrees stand as close as their outlines allow (Reingold and Tilford, 1981).
//! No two boxes overlap. The time is linear, and nothing recurses.

/// A box to be placed.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The index of its parent, which is less than its own. Siblings keep their order.
    pub parent: Option<usize>,
    /// Its width.
    pub width: f64,
    /// Its height.
    pub height: f64,
}

/// A place in a picture. `y` grows downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// The distance from the left.
    pub x: f64,
    /// The distance from the top.
    pub y: f64,
}

/// Where the boxes go, within a rectangle whose top left corner is the origin.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// The middle of each box's top side.
    pub tops: Vec<Point>,
    /// The height of each box's row.
    pub row_heights: Vec<f64>,
    /// The width of the whole.
    pub width: f64,
    /// The height of the whole.
    pub height: f64,
}

/// The left and right ends of each row of a subtree, deepest first, less `shift`.
#[derive(Default)]
struct Outline {
    rows: Vec<(f64, f64)>,
    shift: f64,
}

impl Outline {
    /// Takes in `left`, set as near as `gap` allows, and returns how far it was moved.
    fn prepend(&mut self, mut left: Outline, gap: f64) -> f64 {
        let room = (self.rows.iter().rev().zip(left.rows.iter().rev()))
            .map(|(ours, theirs)| ours.0 + self.shift - theirs.1 - left.shift - gap)
            .reduce(f64::min)
            .unwrap_or(0.0);
        left.shift += room;
        // Only the shallower outline is walked, which is what makes the layout linear.
        if left.rows.len() > self.rows.len() {
            std::mem::swap(self, &mut left);
        }
        let by = left.shift - self.shift;
        for (ours, theirs) in self.rows.iter_mut().rev().zip(left.rows.iter().rev()) {
            *ours = (ours.0.min(theirs.0 + by), ours.1.max(theirs.1 + by));
        }
        room
    }
}

/// Places the boxes at least `across` apart in a row, with `down` between the rows.
pub fn tidy(shapes: &[Shape], across: f64, down: f64) -> Layout {
    // The roots are the children of one more box, which is not drawn.
    let forest = shapes.len();
    let mut below: Vec<Outline> = (0..=forest).map(|_| Outline::default()).collect();
    // A box's distance from its last sibling, and that of its own first child from its last.
    let mut offsets = vec![0.0; forest];
    let mut spans = vec![0.0; forest + 1];
    for (at, shape) in shapes.iter().enumerate().rev() {
        let mut outline = std::mem::take(&mut below[at]);
        outline.shift -= spans[at] / 2.0;
        outline.rows.push((
            -shape.width / 2.0 - outline.shift,
            shape.width / 2.0 - outline.shift,
        ));
        let parent = shape.parent.unwrap_or(forest);
        offsets[at] = below[parent].prepend(outline, across);
        spans[parent] = offsets[at];
    }

    let whole = &below[forest];
    let left = whole
        .rows
        .iter()
        .map(|row| row.0)
        .reduce(f64::min)
        .unwrap_or(0.0);
    let right = whole
        .rows
        .iter()
        .map(|row| row.1)
        .reduce(f64::max)
        .unwrap_or(0.0);
    let mut heights = vec![0.0_f64; whole.rows.len()];
    let mut places: Vec<(f64, usize)> = Vec::with_capacity(forest);
    for (shape, offset) in shapes.iter().zip(offsets) {
        let (origin, depth) = match shape.parent {
            Some(parent) => (places[parent].0 - spans[parent] / 2.0, places[parent].1 + 1),
            None => (-left - whole.shift, 0),
        };
        heights[depth] = heights[depth].max(shape.height);
        places.push((origin + offset, depth));
    }
    let mut row_tops = vec![0.0];
    for (depth, height) in heights.iter().enumerate() {
        row_tops.push(row_tops[depth] + height + down);
    }
    Layout {
        tops: places
            .iter()
            .map(|&(x, depth)| Point {
                x,
                y: row_tops[depth],
            })
            .collect(),
        row_heights: places.iter().map(|&(_, depth)| heights[depth]).collect(),
        width: right - left,
        height: (row_tops[heights.len()] - down).max(0.0),
    }
}
