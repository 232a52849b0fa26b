//! Sorts a model's worlds into layers, so that every edge but a loop joins two different layers.

use paragodel_logic::Model;
use paragodel_logic::model::WorldId;

use super::labels::Stroke;

/// The layer of each world, from 0. In a tree it is the depth. An edge goes up only if it closes
/// a cycle, and `first` is in the top layer unless a world that it does not reach leads to it.
pub fn layers(model: &Model, first: Option<WorldId>) -> Vec<usize> {
    let successors = |world: WorldId| {
        model
            .edges(world)
            .filter(|edge| Stroke::of(edge).is_some())
            .map(|edge| edge.to)
    };
    let mut seen = vec![false; model.world_count()];
    let mut finished: Vec<WorldId> = Vec::with_capacity(seen.len());
    for start in first.into_iter().chain(model.world_ids()) {
        let mut path = Vec::new();
        if !std::mem::replace(&mut seen[start.index()], true) {
            path.push((start, successors(start)));
        }
        while let Some((world, rest)) = path.last_mut() {
            match rest.find(|next| !std::mem::replace(&mut seen[next.index()], true)) {
                Some(next) => path.push((next, successors(next))),
                None => {
                    finished.push(*world);
                    path.pop();
                }
            }
        }
    }

    // An edge to a world that finished later leads back along the path that found its source,
    // which is therefore lower already.
    let mut layers = vec![0; seen.len()];
    let mut placed = vec![false; seen.len()];
    for &world in finished.iter().rev() {
        placed[world.index()] = true;
        for next in successors(world).filter(|next| !placed[next.index()]) {
            layers[next.index()] = layers[next.index()].max(layers[world.index()] + 1);
        }
    }
    layers
}
