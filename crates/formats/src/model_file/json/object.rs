//! Reads a model's object, `{"worlds": [...], "edges": [...]}`, and points at any mistake in it.

use std::borrow::Cow;
use std::collections::BTreeSet;

use paragodel_logic::Value;
use paragodel_logic::model::{Label, Scale, WorldId};
use paragodel_logic::read::{Parsed, shortened};
use serde_json::value::RawValue;

use super::source::{Members, Source};
use crate::Draft;
use crate::read::agent_name;

/// What has been read of a model's object.
#[derive(Default)]
pub struct Reader<'a> {
    source: Source<'a>,
    /// The model. The place of each edge and value is its offset in the source.
    pub draft: Draft,
    /// The name of each field that is not known.
    pub ignored: BTreeSet<Cow<'a, str>>,
}

impl<'a> Reader<'a> {
    pub fn new(source: Source<'a>) -> Self {
        Reader {
            source,
            ..Reader::default()
        }
    }

    /// [`Source::fields`], noting those that are not known.
    fn known_fields<const N: usize>(
        &mut self,
        object: &'a RawValue,
        names: [&str; N],
    ) -> Parsed<[Option<&'a RawValue>; N]> {
        let (known, others) = self.source.fields(object, names)?;
        for key in others {
            self.ignored.insert(self.source.scalar(key)?);
        }
        Ok(known)
    }

    /// The world that a value names, which must be among the `worlds`.
    pub fn listed_world(&self, value: &'a RawValue) -> Parsed<WorldId> {
        let name = self.source.scalar(value)?;
        self.draft.find(&name).ok_or_else(|| {
            let cause = format!("the world `{}` is not among the `worlds`", shortened(&name));
            let fault = self.source.fault(value, cause);
            fault.mend("add it there, or mend its name")
        })
    }

    /// Reads a model's object, which is part of the source.
    pub fn model(&mut self, model: &'a RawValue) -> Parsed<()> {
        let [worlds, edges, _] = self.known_fields(model, ["worlds", "edges", "world"])?;
        let worlds = self.source.required(model, worlds, "worlds")?;
        for world in self.source.list(Some(worlds))? {
            self.world(world)?;
        }
        for edge in self.source.list(edges)? {
            self.edge(edge)?;
        }
        Ok(())
    }

    fn world(&mut self, object: &'a RawValue) -> Parsed<()> {
        let source = self.source;
        let [name, values, grid] = self.known_fields(object, ["name", "values", "grid"])?;
        let written = source.required(object, name, "name")?;
        let name = source.scalar(written)?;
        let before = self.draft.world_count();
        let world = self.draft.world(&name);
        if world.index() < before {
            let cause = format!("the world `{}` is listed twice", shortened(&name));
            let fault = source.fault(written, cause);
            return Err(fault.mend("rename one, or join them"));
        }
        if let Some(values) = values {
            let Members(values) =
                source.shaped(values, r#"an object such as {"p": ["1/2", "0"]}"#)?;
            for (variable, pair) in values {
                let [truth, falsity] = source.pair(pair, "a pair [truth, falsity]")?;
                let value = Value { truth, falsity };
                let name = source.scalar(variable)?;
                let place = source.span(variable).start as u32;
                self.draft.value(world, &name, value, place);
            }
        }
        if grid.is_some() {
            let degrees = source.list(grid)?.into_iter().map(|one| source.degree(one));
            self.draft.grid(world, degrees.collect::<Parsed<Vec<_>>>()?);
        }
        Ok(())
    }

    fn edge(&mut self, object: &'a RawValue) -> Parsed<()> {
        let [from, to, plus, minus, agent, scale] =
            self.known_fields(object, ["from", "to", "plus", "minus", "agent", "scale"])?;
        let from = self.listed_world(self.source.required(object, from, "from")?)?;
        let to = self.listed_world(self.source.required(object, to, "to")?)?;
        if plus.is_none() && minus.is_none() {
            let fault = self.source.fault(object, "this edge has no weight");
            return Err(fault.mend("give `plus`, `minus` or both"));
        }
        let [plus, minus] =
            [plus, minus].map(|weight| weight.map(|weight| self.source.degree(weight)).transpose());
        let place = self.source.span(object).start as u32;
        let agent = &agent.map_or(Ok(String::new()), |agent| self.agent(agent))?;
        let scale = &scale.map_or(Ok(Scale::IDENTITY), |scale| self.scale(scale))?;
        let label = Label { agent, scale };
        self.draft
            .labelled_edge(from, to, label, [plus?, minus?], place);
        Ok(())
    }

    /// The normal form of an agent's name. A name that no formula could hold stays as it is.
    fn agent(&self, value: &'a RawValue) -> Parsed<String> {
        let written = self.source.scalar(value)?;
        Ok(agent_name(&written).unwrap_or_else(|| written.into_owned()))
    }

    fn scale(&self, value: &'a RawValue) -> Parsed<Scale> {
        let mut points = Vec::new();
        for point in self.source.list(Some(value))? {
            points.push(self.source.pair(point, "a pair [degree, image]")?);
        }
        Scale::new(points).map_err(|error| self.source.fault(value, error.to_string()))
    }
}
