//! The dual of a model (Lemma 1) and its splitting (Lemma 2).

use paragodel_logic::model::{DegreeId, ModelBuilder, WorldId};
use paragodel_logic::{Budget, Degree, Model, Relation, Stop};
use rustc_hash::FxHashSet;

/// The most edges, or values, in a result. Either can be quadratic in the size of the model.
const LARGEST: usize = 50_000_000;

/// The model with R⁺ and R⁻ swapped, and (1 − y, 1 − x) for each value (x, y) of its variables.
/// If the relations are crisp, the value of every formula over those variables changes likewise,
/// provided that the change leaves its constants as they are.
/// The model must have no scale.
/// The variables `also` count as the model's, though it may leave them (0, 0) without a word.
pub fn dual(model: &Model, also: &[Box<str>], budget: &Budget) -> Result<Model, Stop> {
    let variables = model.valuations_with(also);
    if model.world_count().saturating_mul(variables.len()) > LARGEST {
        return Err(Stop::Size);
    }
    let mut builder = ModelBuilder::default();
    let same = builder.degrees_of(model, Degree::clone);
    let mirrored = builder.degrees_of(model, Degree::complement);
    for world in model.world_ids() {
        budget.check_at(world.index())?;
        builder.world(model.name(world));
        for edge in model.edges(world) {
            let [plus, minus] = edge.weights.map(|rank| same[rank as usize]);
            builder.labelled_edge(world, edge.to, edge.label(), [minus, plus]);
        }
        if let Some(grid) = model.grid(world) {
            builder.grid(world, grid.iter().map(|&rank| mirrored[rank as usize]));
        }
    }
    for valuation in variables {
        budget.check()?;
        let variable = builder.variable(&*valuation.name);
        let mut given = valuation.values.iter().peekable();
        // A value that is left out is (0, 0), and its dual has to be written.
        for world in model.world_ids() {
            let value = given
                .next_if(|(at, _)| *at == world)
                .map_or([0, 0], |&(_, value)| value);
            let [truth, falsity] = value.map(|rank| mirrored[rank as usize]);
            builder.value(world, variable, [falsity, truth]);
        }
    }
    Ok(builder.finish())
}

/// A model in which no two worlds are joined by both relations.
#[derive(Clone, Debug)]
pub struct Splitting {
    /// The model. The copies of a world `w` are named `w`, `w.2`, `w.3` and so on.
    pub model: Model,
    /// For each of its worlds, the one that it copies. Every formula has the same value at both.
    pub originals: Vec<WorldId>,
}

/// The splitting of a model. For each relation, a world has one copy for each edge that enters it,
/// or just one if none does. An edge leads from every copy of its start to its own copy of its end.
pub fn split(model: &Model, budget: &Budget) -> Result<Splitting, Stop> {
    let mut entering = vec![[0_usize; 2]; model.world_count()];
    let edges = |world| {
        let both = model
            .edges(world)
            .flat_map(|edge| Relation::BOTH.map(|r| (edge, r as usize)));
        both.filter(|&(edge, relation)| edge.weights[relation] > 0)
    };
    for (edge, relation) in model.world_ids().flat_map(edges) {
        entering[edge.to.index()][relation] += 1;
    }
    let count =
        |world: WorldId| -> usize { entering[world.index()].iter().map(|&n| n.max(1)).sum() };
    let given = model.valuations().iter().flat_map(|given| &given.values);
    let values = given.map(|&(world, _)| count(world));
    let links = model
        .world_ids()
        .map(|world| count(world) * (1 + edges(world).count()));
    if links.chain(values).fold(0, usize::saturating_add) > LARGEST {
        return Err(Stop::Size);
    }

    let mut builder = ModelBuilder::default();
    let same = builder.degrees_of(model, Degree::clone);
    let taken: FxHashSet<&str> = model.world_ids().map(|world| model.name(world)).collect();
    let mut originals = Vec::new();
    let mut first = Vec::new();
    for world in model.world_ids() {
        let name = model.name(world);
        let numbered = (2..)
            .map(|n| format!("{name}.{n}"))
            .filter(|new| !taken.contains(&**new));
        first.push(originals.len() as u32);
        for name in std::iter::once(name.to_owned())
            .chain(numbered)
            .take(count(world))
        {
            budget.check_at(originals.len())?;
            let copy = builder.world(name);
            originals.push(world);
            if let Some(grid) = model.grid(world) {
                builder.grid(copy, grid.iter().map(|&rank| same[rank as usize]));
            }
        }
    }
    let copies = |world: WorldId| (first[world.index()]..).take(count(world)).map(WorldId);
    let mut unused = first.clone();
    for world in model.world_ids() {
        for (edge, relation) in edges(world) {
            budget.check()?;
            let end = WorldId(unused[edge.to.index()]);
            unused[edge.to.index()] += 1;
            let mut weights = [DegreeId::ZERO; 2];
            weights[relation] = same[edge.weights[relation] as usize];
            copies(world)
                .for_each(|start| builder.labelled_edge(start, end, edge.label(), weights));
        }
    }
    for valuation in model.valuations() {
        budget.check()?;
        let variable = builder.variable(&*valuation.name);
        for &(world, value) in &valuation.values {
            let value = value.map(|rank| same[rank as usize]);
            copies(world).for_each(|copy| builder.value(copy, variable, value));
        }
    }
    Ok(Splitting {
        model: builder.finish(),
        originals,
    })
}
