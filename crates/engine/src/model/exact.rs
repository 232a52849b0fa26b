//! Gives a draft exact degrees and names, which makes it a model.

use paragodel_logic::model::{DegreeId, Label, ModelBuilder, Rank, Scale, WorldId};
use paragodel_logic::{Degree, Model, Stop};

use super::draft::{Draft, DraftEdge};
use crate::context::Context;

/// The model, or `None` if edits have left a scale that does not rise.
pub fn model(cx: &Context, draft: &Draft) -> Result<Option<Model>, Stop> {
    let question = cx.question;
    let mut builder = ModelBuilder::default();
    let degrees = degrees(draft, cx.terms.constants());
    let ids: Vec<DegreeId> = degrees
        .iter()
        .map(|degree| builder.degree(degree.clone()))
        .collect();
    let id = |rank: Rank| ids[rank as usize];
    let mut variables = Vec::with_capacity(question.formula.variables().len());
    for (step, name) in question.formula.variables().iter().enumerate() {
        cx.budget.check_at(step)?;
        variables.push(builder.variable(name.clone()));
    }
    for (at, world) in draft.worlds.iter().enumerate() {
        cx.budget.check()?;
        let from = builder.world(format!("w{at}"));
        let mut given = world.values.iter().peekable();
        // In K every world lists every variable.
        let listed = variables.iter().filter(|_| question.is_classical());
        for (var, &variable) in listed.enumerate() {
            cx.budget.check_at(var)?;
            let holds = given.next_if(|(next, _)| next.index() == var).is_some();
            let truth = if holds { draft.top } else { 0 };
            builder.value(from, variable, [truth, draft.top - truth].map(id));
        }
        given.for_each(|&(var, ranks)| builder.value(from, variables[var.index()], ranks.map(id)));
        let relation = |edge: &DraftEdge| &question.relations[edge.relation.index()];
        let are_one = |a: &DraftEdge, b: &DraftEdge| {
            a.to == b.to && a.scale == b.scale && relation(a).agent == relation(b).agent
        };
        for halves in world.edges.chunk_by(are_one) {
            let mut weights = [0; 2];
            halves
                .iter()
                .for_each(|half| weights[relation(half).sign as usize] = half.weight);
            if question.mirrors_relations() {
                weights[1] = weights[0];
            }
            let Some(scale) = scale(&halves[0], draft, &degrees) else {
                return Ok(None);
            };
            let label = Label {
                agent: &relation(&halves[0]).agent,
                scale: &scale,
            };
            builder.labelled_edge(from, WorldId(halves[0].to as u32), label, weights.map(id));
        }
        if let Some(grid) = &world.grid {
            builder.grid(from, grid.iter().chain(&draft.constants).copied().map(id));
        }
    }
    Ok(Some(builder.finish()))
}

/// The degree of each rank. Without constants they are evenly spaced. Between constants, they are
/// the simplest fractions there.
fn degrees(draft: &Draft, constants: &[Degree]) -> Vec<Degree> {
    if constants.is_empty() {
        return (0..=draft.top)
            .filter_map(|rank| Degree::new(rank.into(), draft.top.into()))
            .collect();
    }
    let mut degrees = vec![Degree::ZERO];
    let known = draft.constants.iter().zip(constants);
    for (&rank, constant) in known.chain([(&draft.top, &Degree::ONE)]) {
        let between =
            degrees[degrees.len() - 1].spread_below(constant, rank as usize - degrees.len());
        degrees.extend(between.expect("the constants rise"));
        degrees.push(constant.clone());
    }
    degrees
}

/// An edge's scale, with the constants among its points.
fn scale(edge: &DraftEdge, draft: &Draft, degrees: &[Degree]) -> Option<Scale> {
    if edge.scale.is_empty() {
        return Some(Scale::IDENTITY);
    }
    let mut points = edge.scale.clone();
    points.extend(draft.constants.iter().map(|&constant| [constant; 2]));
    points.sort_unstable();
    points.dedup();
    let exact = |point: [Rank; 2]| point.map(|rank| degrees[rank as usize].clone());
    Scale::new(points.into_iter().map(exact).collect()).ok()
}
