//! The least relations above a plain draft's own that have the frame's properties.
//!
//! A fuzzy relation has a property just when each of its *cuts* has: the crisp relations "has at
//! least this weight". So the closure is made cut by cut, from the heaviest down. A serial relation
//! has no least closure, and there a world without an edge of weight 1 gets a loop.

use paragodel_logic::conditions::{Properties, Property};
use paragodel_logic::model::Rank;
use paragodel_logic::resolved::RelationId;
use paragodel_logic::{Budget, Resolved, Stop};

use super::draft::{Draft, DraftEdge};

/// A crisp relation: the successors of each world.
type Cut = Vec<Vec<usize>>;

/// The closure, or [`Stop::Size`] if it has more than `most` edges.
pub fn closed(
    draft: &Draft,
    question: &Resolved,
    most: usize,
    budget: &Budget,
) -> Result<Draft, Stop> {
    let mut closure = draft.clone();
    let mut edges: Vec<Vec<(Rank, usize, usize)>> = vec![Vec::new(); question.relations.len()];
    for (from, world) in draft.worlds.iter().enumerate() {
        for edge in &world.edges {
            edges[edge.relation.index()].push((edge.weight, from, edge.to));
        }
    }
    let mut room = most;
    for (id, mut edges) in (0..).map(RelationId).zip(edges) {
        let properties = question.relations[id.index()].properties;
        if properties.is_empty() {
            continue;
        }
        edges.sort_unstable_by(|a, b| b.cmp(a));
        let mut weights: Vec<Rank> = [draft.top]
            .into_iter()
            .chain(edges.iter().map(|edge| edge.0))
            .collect();
        weights.dedup();
        let mut edges = edges.into_iter().peekable();
        let mut cut: Cut = vec![Vec::new(); draft.worlds.len()];
        for weight in weights {
            while let Some((_, from, to)) = edges.next_if(|edge| edge.0 == weight) {
                cut[from].push(to);
            }
            let closed = close(&mut cut, properties, room, budget)?;
            for (world, successors) in closure.worlds.iter_mut().zip(closed) {
                room = room.checked_sub(successors.len()).ok_or(Stop::Size)?;
                world.edges.extend(
                    successors
                        .into_iter()
                        .map(|to| DraftEdge::plain(to, id, weight)),
                );
            }
        }
    }
    closure
        .worlds
        .iter_mut()
        .for_each(|world| world.sort_edges());
    Ok(closure)
}

/// The closure of a cut. The loops and the edges back that it takes are added to `cut` itself, so
/// that the lighter cuts have them too.
fn close(cut: &mut Cut, properties: Properties, most: usize, budget: &Budget) -> Result<Cut, Stop> {
    budget.check()?;
    if properties.has(Property::Symmetric) {
        for (from, successors) in cut.clone().into_iter().enumerate() {
            successors.into_iter().for_each(|to| cut[to].push(from));
        }
    }
    let mut is_seen = vec![false; cut.len()];
    cut.iter().flatten().for_each(|&to| is_seen[to] = true);
    for (world, successors) in cut.iter_mut().enumerate() {
        // A world that is seen along a Euclidean relation sees its whole cluster.
        let is_stuck =
            successors.is_empty() && !(properties.has(Property::Euclidean) && is_seen[world]);
        if properties.has(Property::Reflexive) || properties.has(Property::Serial) && is_stuck {
            successors.push(world);
        }
        successors.sort_unstable();
        successors.dedup();
    }
    let mut steps = cut.clone();
    if properties.has(Property::Euclidean) {
        let clusters = clusters(cut, most, budget)?;
        if !properties.has(Property::Transitive) {
            let sees = |(own, cluster): (Vec<usize>, Vec<usize>)| {
                if cluster.is_empty() { own } else { cluster }
            };
            return Ok(steps.into_iter().zip(clusters).map(sees).collect());
        }
        // Each world sees the one cluster that its successors are in, or that it is in itself.
        let sees = |world: usize| clusters[steps[world].first().copied().unwrap_or(world)].clone();
        return Ok((0..steps.len()).map(sees).collect());
    }
    if properties.has(Property::Transitive) {
        steps = reach(&steps, most, budget)?;
    }
    Ok(steps)
}

/// For each world that is seen, the worlds of its cluster. The successors of a world are in one
/// cluster, and so is that world if it is seen itself.
fn clusters(cut: &Cut, most: usize, budget: &Budget) -> Result<Cut, Stop> {
    let mut is_seen = vec![false; cut.len()];
    cut.iter().flatten().for_each(|&to| is_seen[to] = true);
    let mut joined: Cut = vec![Vec::new(); cut.len()];
    for (world, successors) in cut.iter().enumerate() {
        let Some(&first) = successors.first() else {
            continue;
        };
        for &other in successors.iter().chain(is_seen[world].then_some(&world)) {
            joined[first].push(other);
            joined[other].push(first);
        }
    }
    reach(&joined, most, budget)
}

/// For each world, the worlds that one or more steps lead to.
fn reach(steps: &Cut, mut room: usize, budget: &Budget) -> Result<Cut, Stop> {
    let mut reached_from = vec![usize::MAX; steps.len()];
    let mut all = Vec::new();
    for start in 0..steps.len() {
        budget.check()?;
        let mut reached = Vec::new();
        let mut pending = vec![start];
        while let Some(world) = pending.pop() {
            for &next in &steps[world] {
                if std::mem::replace(&mut reached_from[next], start) != start {
                    reached.push(next);
                    pending.push(next);
                }
            }
        }
        room = room.checked_sub(reached.len()).ok_or(Stop::Size)?;
        all.push(reached);
    }
    Ok(all)
}
