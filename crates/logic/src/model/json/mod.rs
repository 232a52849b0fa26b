//! A model as one JSON object, `{"worlds": [...], "edges": [...]}`, as a certificate holds it.

mod write;

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;
use serde_json::value::RawValue;

pub use write::{Quoted, write_json};

use super::{Label, Model, ModelBuilder, Scale};
use crate::degree::Degree;
use crate::quote::shortened;

#[derive(Deserialize)]
struct Object {
    worlds: Vec<World>,
    #[serde(default)]
    edges: Vec<Edge>,
}

#[derive(Deserialize)]
struct World {
    name: String,
    #[serde(default)]
    values: BTreeMap<String, [Exact; 2]>,
    grid: Option<Vec<Exact>>,
}

#[derive(Deserialize)]
struct Edge {
    from: String,
    to: String,
    #[serde(default)]
    agent: String,
    plus: Exact,
    minus: Exact,
    #[serde(default)]
    scale: Vec<[Exact; 2]>,
}

/// A degree, in a string or as a number that is not rounded.
struct Exact(Degree);

impl<'a> Deserialize<'a> for Exact {
    fn deserialize<D: serde::Deserializer<'a>>(source: D) -> Result<Exact, D::Error> {
        let written = <&RawValue>::deserialize(source)?.get().trim_matches('"');
        written.parse().map(Exact).map_err(serde::de::Error::custom)
    }
}

/// Reads what [`write_json`] wrote, and changes no name. The error says what is wrong.
pub fn read_model(text: &str) -> Result<Model, String> {
    let object: Object = serde_json::from_str(text).map_err(|error| error.to_string())?;
    let mut builder = ModelBuilder::default();
    let mut worlds = FxHashMap::default();
    let mut variables = FxHashMap::default();
    for World { name, values, grid } in object.worlds {
        let world = builder.world(&*name);
        if worlds.insert(name, world).is_some() {
            return Err("a world is listed twice".into());
        }
        for (name, value) in values {
            let variable = variables
                .entry(name)
                .or_insert_with_key(|name| builder.variable(&**name));
            let value = value.map(|half| builder.degree(half.0));
            builder.value(world, *variable, value);
        }
        if let Some(grid) = grid {
            let grid: Vec<_> = grid.into_iter().map(|one| builder.degree(one.0)).collect();
            builder.grid(world, grid);
        }
    }
    let listed = |name: &String| {
        let world = worlds.get(name).copied();
        world.ok_or_else(|| format!("the world `{}` is not listed", shortened(name)))
    };
    let mut seen = FxHashSet::default();
    for edge in object.edges {
        let (from, to) = (listed(&edge.from)?, listed(&edge.to)?);
        let points = edge.scale.into_iter().map(|point| point.map(|one| one.0));
        let scale = Scale::new(points.collect()).map_err(|error| error.to_string())?;
        let weights = [edge.plus, edge.minus].map(|weight| builder.degree(weight.0));
        let label = Label {
            agent: &edge.agent,
            scale: &scale,
        };
        builder.labelled_edge(from, to, label, weights);
        if !seen.insert((from, to, edge.agent, scale)) {
            return Err("an edge is listed twice".into());
        }
    }
    Ok(builder.finish())
}
