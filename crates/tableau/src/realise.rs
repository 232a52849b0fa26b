//! The model of a complete open branch.
//!
//! The rank of a structure is the greatest number of strict steps on a chain that leads up to it,
//! where 0 is below everything, 1 is above, and the constants are in their order. The branch has no
//! strict cycle, so ranks are finite, equal throughout a strongly connected component, and in the
//! order that each line asks for. An increasing map that fixes the constants turns them into degrees.
//!
//! The search applies reflexivity and seriality only at worlds where they could matter. Each of the
//! other worlds gets an edge to itself here.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use paragodel_logic::conditions::Property;
use paragodel_logic::degree::interpolate;
use paragodel_logic::formula::Node;
use paragodel_logic::model::{DegreeId, Label, ModelBuilder, WorldId};
use paragodel_logic::resolved::Accessibility;
use paragodel_logic::{Budget, Degree, Model, Stop};
use rustc_hash::FxHashMap;

use crate::constraint::{Constraint, Structure};
use crate::rules::Calculus;

pub(crate) fn model(
    calculus: Calculus,
    relations: &[Accessibility],
    branch: &[Constraint],
    budget: &Budget,
) -> Result<Model, Stop> {
    let Calculus {
        formula,
        logic,
        constants,
        ..
    } = calculus;
    let mut ranks = ranks(branch, constants.len(), budget)?;
    let mut last_world = WorldId(0);
    for structure in ranks.keys() {
        if let Structure::Formula(world, ..) | Structure::Edge(_, _, world) = structure {
            last_world = last_world.max(*world);
        }
    }
    // Only the atomic structures need a degree, and fewer ranks give simpler fractions.
    ranks.retain(|&structure, _| !calculus.is_compound(structure));
    let degrees = degrees(&ranks, constants);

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
        let degree = builder.degree(degrees[&rank].clone());
        match structure {
            Structure::Formula(world, support, id) => {
                if let Node::Var(var) = formula.node(id) {
                    values
                        .entry((world, var.index()))
                        .or_insert([DegreeId::ZERO; 2])[support as usize] = degree;
                }
            }
            Structure::Edge(access, from, to) if degree != DegreeId::ZERO => {
                let weights = edges
                    .entry((from, to, formula.agent_name(access.agent)))
                    .or_insert([DegreeId::ZERO; 2]);
                weights[access.relation as usize] = degree;
            }
            Structure::Edge(..) | Structure::Zero | Structure::One | Structure::Constant(_) => {}
        }
    }
    for relation in relations {
        add_loops(&mut edges, relation, &worlds);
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
    for ((from, to, agent), [plus, minus]) in edges {
        let weights = [plus, if logic.is_mono() { plus } else { minus }];
        builder.labelled_edge(from, to, Label::of(agent), weights);
    }
    Ok(builder.finish())
}

/// Makes a relation reflexive or serial, if it has to be, by edges from worlds to themselves.
fn add_loops<'a>(
    edges: &mut BTreeMap<(WorldId, WorldId, &'a str), [DegreeId; 2]>,
    relation: &'a Accessibility,
    worlds: &[WorldId],
) {
    let is_reflexive = relation.properties.has(Property::Reflexive);
    if !is_reflexive && !relation.properties.has(Property::Serial) {
        return;
    }
    let sign = relation.sign as usize;
    let with_successor: BTreeSet<WorldId> = edges
        .iter()
        .filter(|((.., agent), weights)| {
            **agent == *relation.agent && weights[sign] == DegreeId::ONE
        })
        .map(|(&(from, ..), _)| from)
        .collect();
    for &world in worlds {
        if is_reflexive || !with_successor.contains(&world) {
            let edge = edges.entry((world, world, &relation.agent));
            edge.or_insert([DegreeId::ZERO; 2])[sign] = DegreeId::ONE;
        }
    }
}

/// A degree for each rank in use. Without constants they are evenly spaced.
fn degrees(ranks: &FxHashMap<Structure, usize>, constants: &[Degree]) -> BTreeMap<usize, Degree> {
    if constants.is_empty() {
        let used: BTreeSet<usize> = ranks.values().copied().collect();
        let top = used.len() as u64 - 1;
        let even = (0..=top).map(|step| Degree::new(step, top).expect("0 and 1 differ in rank"));
        return used.into_iter().zip(even).collect();
    }
    let mut pinned: BTreeMap<usize, Option<Degree>> =
        ranks.values().map(|&rank| (rank, None)).collect();
    pinned.insert(ranks[&Structure::Zero], Some(Degree::ZERO));
    pinned.insert(ranks[&Structure::One], Some(Degree::ONE));
    for (place, constant) in (0..).zip(constants) {
        pinned.insert(ranks[&Structure::Constant(place)], Some(constant.clone()));
    }
    interpolate(pinned).expect("the numbers are ranked in their order")
}

/// The rank of each structure on the branch, and of 0, 1 and this many constants.
fn ranks(
    branch: &[Constraint],
    constants: usize,
    budget: &Budget,
) -> Result<FxHashMap<Structure, usize>, Stop> {
    let mut above: FxHashMap<Structure, Vec<(Structure, usize)>> = FxHashMap::default();
    let mut lower = Structure::Zero;
    for upper in (0..constants as u32)
        .map(Structure::Constant)
        .chain([Structure::One])
    {
        above.insert(lower, vec![(upper, 1)]);
        lower = upper;
    }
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
