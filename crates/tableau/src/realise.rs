//! The model of a complete open branch.
//!
//! The rank of a structure is the greatest number of strict steps on a chain that leads up to it,
//! where 0 is below everything and 1 above. The branch has no strict cycle, so ranks are finite,
//! equal throughout a strongly connected component, and in the order that each line asks for.

use std::collections::{BTreeMap, VecDeque};

use paragodel_logic::formula::Node;
use paragodel_logic::model::{DegreeId, ModelBuilder, WorldId};
use paragodel_logic::{Budget, Degree, Model, Stop};
use rustc_hash::FxHashMap;

use crate::constraint::{Constraint, Structure};
use crate::rules::Calculus;

pub(crate) fn model(
    calculus: Calculus,
    branch: &[Constraint],
    budget: &Budget,
) -> Result<Model, Stop> {
    let Calculus { formula, logic } = calculus;
    let mut ranks = ranks(branch, budget)?;
    let mut last_world = WorldId(0);
    for structure in ranks.keys() {
        if let Structure::Formula(world, ..) | Structure::Edge(_, _, world) = structure {
            last_world = last_world.max(*world);
        }
    }
    // Only the atomic structures need a degree, and fewer ranks give simpler fractions.
    ranks.retain(|&structure, _| !calculus.is_compound(structure));
    let mut used: Vec<usize> = ranks.values().copied().collect();
    used.sort_unstable();
    used.dedup();

    let mut builder = ModelBuilder::default();
    let worlds: Vec<WorldId> = (0..=last_world.0)
        .map(|at| builder.world(format!("w{at}")))
        .collect();
    let variables: Vec<_> = formula
        .variables()
        .iter()
        .map(|v| builder.variable(&**v))
        .collect();
    let mut values = BTreeMap::new();
    let mut edges = BTreeMap::new();
    for (structure, rank) in ranks {
        let step = used.partition_point(|&lower| lower < rank) as u64;
        let degree = Degree::new(step, used.len() as u64 - 1).expect("0 and 1 differ in rank");
        let degree = builder.degree(degree);
        match structure {
            Structure::Formula(world, support, id) => {
                if let Node::Var(var) = formula.node(id) {
                    values
                        .entry((world, var.index()))
                        .or_insert([DegreeId::ZERO; 2])[support as usize] = degree;
                }
            }
            Structure::Edge(relation, from, to) if degree != DegreeId::ZERO => {
                edges.entry((from, to)).or_insert([DegreeId::ZERO; 2])[relation as usize] = degree;
            }
            Structure::Edge(..) | Structure::Zero | Structure::One => {}
        }
    }
    if logic.is_classical() {
        for world in worlds {
            budget.check()?;
            for var in 0..variables.len() {
                let [truth, falsity] = values.entry((world, var)).or_insert([DegreeId::ZERO; 2]);
                *falsity = if *truth == DegreeId::ONE {
                    DegreeId::ZERO
                } else {
                    DegreeId::ONE
                };
            }
        }
    }
    for ((world, var), value) in values {
        builder.value(world, variables[var], value);
    }
    for ((from, to), [plus, minus]) in edges {
        builder.edge(from, to, [plus, if logic.is_mono() { plus } else { minus }]);
    }
    Ok(builder.finish())
}

fn ranks(branch: &[Constraint], budget: &Budget) -> Result<FxHashMap<Structure, usize>, Stop> {
    let mut above: FxHashMap<Structure, Vec<(Structure, usize)>> = FxHashMap::default();
    above.insert(Structure::Zero, vec![(Structure::One, 1)]);
    above.insert(Structure::One, Vec::new());
    for constraint in branch {
        let Constraint { left, sign, right } = constraint.rising();
        let below_one = || vec![(Structure::One, 0)];
        above.entry(right).or_insert_with(below_one);
        above
            .entry(left)
            .or_insert_with(below_one)
            .push((right, usize::from(sign.is_strict())));
    }
    let mut ranks: FxHashMap<Structure, usize> = above.keys().map(|&key| (key, 0)).collect();
    let mut raised: VecDeque<Structure> = above.keys().copied().collect();
    while let Some(lower) = raised.pop_front() {
        budget.check()?;
        for &(upper, gap) in &above[&lower] {
            let least = ranks[&lower] + gap;
            if ranks[&upper] < least {
                ranks.insert(upper, least);
                raised.push_back(upper);
            }
        }
    }
    Ok(ranks)
}
