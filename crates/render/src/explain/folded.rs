//! What a folded model stands for, in words.

use paragodel_logic::conditions::Conditions;
use paragodel_logic::{Degree, Model};

use crate::escape::terminal;

/// A line for each thing that a reader must know of a model with a grid or a scale, on frames with
/// these conditions. There is none for a plain model.
pub fn stands_for(model: &Model, frames: &Conditions) -> Vec<String> {
    if model.is_plain() {
        return Vec::new();
    }
    let mut lines = vec!["The model is folded: it stands for an infinite one.".to_owned()];
    if model.has_grid() {
        lines.extend(GRID.map(String::from));
    }
    if model.has_scale() {
        lines.extend(SCALE.map(String::from));
        lines.extend(endless_chain(model));
    }
    if !frames.is_empty() {
        lines.extend(CLOSURE.map(String::from));
    }
    lines
}

const GRID: [&str; 2] = [
    "A world with a grid has endless copies of its successors, whose degrees come ever closer",
    "to those of the grid. So each inf there is rounded down to the grid, and each sup up.",
];
const SCALE: [&str; 2] = [
    "An edge with a scale leads to a copy of its target, and of all below that, in which the",
    "scale has moved every degree. Each time round a cycle, it moves them again.",
];
const CLOSURE: [&str; 2] = [
    "Its relations stand for their closure: the least ones above them that meet the frame",
    "conditions. The edges that this adds change none of the values that the answer rests on.",
];

/// What the first loop with a scale does to a degree, as an example.
fn endless_chain(model: &Model) -> Option<String> {
    model.world_ids().find_map(|world| {
        let mut loops = model.edges(world).filter(|edge| edge.to == world);
        let scale = loops.find(|edge| !edge.scale.is_identity())?.scale;
        let moves = |[degree, image]: &&[Degree; 2]| degree != image;
        let [degree, image] = scale.points().iter().find(moves)?;
        Some(format!(
            "So along the loop at {}, {degree} becomes {image}, then {}, and so on.",
            terminal(model.name(world)),
            scale.apply(image)
        ))
    })
}
