//! Sorts a figure's worlds into layers.

use std::collections::VecDeque;

use super::figure::Figure;

/// The worlds that each world's arrows lead to, without loops.
fn successors(figure: &Figure) -> Vec<Vec<usize>> {
    let mut successors = vec![Vec::new(); figure.worlds.len()];
    for arrow in figure.arrows.iter().filter(|arrow| !arrow.is_loop()) {
        let [from, to] = arrow.ends;
        successors[from].push(to);
        if arrow.is_mutual {
            successors[to].push(from);
        }
    }
    successors
}

/// Every world, after the marked one.
fn starts(figure: &Figure) -> impl Iterator<Item = usize> {
    let marked = figure.marked.map(|world| world.index());
    marked.into_iter().chain(0..figure.worlds.len())
}

/// The worlds in reverse order of leaving them in a depth-first search. An arrow leads to an earlier
/// one only if it closes a cycle.
pub fn depth_first(figure: &Figure) -> Vec<usize> {
    let successors = successors(figure);
    let mut seen = vec![false; successors.len()];
    let mut finished = Vec::with_capacity(seen.len());
    for start in starts(figure) {
        let mut path = Vec::new();
        if !std::mem::replace(&mut seen[start], true) {
            path.push((start, successors[start].iter()));
        }
        while let Some((world, rest)) = path.last_mut() {
            match rest.find(|&&next| !std::mem::replace(&mut seen[next], true)) {
                Some(&next) => path.push((next, successors[next].iter())),
                None => {
                    finished.push(*world);
                    path.pop();
                }
            }
        }
    }
    finished.reverse();
    finished
}

/// The layer of each world, from 0, such that every arrow but a loop joins two different layers. In
/// a tree it is the depth. An arrow goes up only if it closes a cycle.
pub fn by_longest_path(figure: &Figure) -> Vec<usize> {
    let successors = successors(figure);
    // An arrow to a world that is placed already leads back along the path that found its source,
    // which is therefore lower.
    let mut layers = vec![0; successors.len()];
    let mut placed = vec![false; successors.len()];
    for world in depth_first(figure) {
        placed[world] = true;
        for &next in successors[world].iter().filter(|&&next| !placed[next]) {
            layers[next] = layers[next].max(layers[world] + 1);
        }
    }
    layers
}

/// The distance of each world from the marked one, or from the first that leads to it. Arrows may
/// stay within a layer.
pub fn by_distance(figure: &Figure) -> Vec<usize> {
    let successors = successors(figure);
    let mut layers = vec![None; successors.len()];
    for start in starts(figure) {
        let mut pending = VecDeque::from([(start, 0)]);
        while let Some((world, layer)) = pending.pop_front() {
            if layers[world].is_none() {
                layers[world] = Some(layer);
                pending.extend(successors[world].iter().map(|&next| (next, layer + 1)));
            }
        }
    }
    layers.into_iter().flatten().collect()
}
