//! Reads a model's object, `{"worlds": [...], "edges": [...]}`, and points at any mistake in it.

use std::borrow::Cow;

use paragodel_logic::Value;
use paragodel_logic::model::{Label, Scale, WorldId};
use paragodel_logic::read::{Parsed, shortened};
use serde_json::value::RawValue;

use super::source::{Members, Source};
use crate::Draft;
use crate::read::agent_name;

/// What has been read of a model's object.
pub struct Reader<'a> {
    source: Source<'a>,
    /// The model. The place of each edge and value is its offset in the source.
    pub draft: Draft,
    /// The name of each field that is not known, as often as it occurs.
    pub ignored: Vec<Cow<'a, str>>,
}

impl<'a> Reader<'a> {
    /// Reads the model `object`, which is part of `source`.
    pub fn read(source: Source<'a>, object: &'a RawValue) -> Parsed<Self> {
        let mut reader = Reader {
            source,
            draft: Draft::default(),
            ignored: Vec::new(),
        };
        reader.model(object)?;
        Ok(reader)
    }

    /// [`Source::fields`], noting those that are not known.
    fn known_fields<const N: usize>(
        &mut self,
        object: &'a RawValue,
        names: [&str; N],
    ) -> Parsed<[Option<&'a RawValue>; N]> {
        let (known, others) = self.source.fields(object, names)?;
        for key in others {
            self.ignored.push(self.source.scalar(key)?);
        }
        Ok(known)
    }

    /// The world that a value names, which must be among the `worlds`.
    pub fn listed_world(&self, value: &'a RawValue) -> Parsed<WorldId> {
        let name = self.source.scalar(value)?;
        self.draft.find(&name).ok_or_else(|| {
            self.source
                .fault(
                    value,
                    format!("the world `{}` is not among the `worlds`", shortened(&name)),
                )
                .mend("add it there, or mend its name")
        })
    }

    fn model(&mut self, model: &'a RawValue) -> Parsed<()> {
        let [worlds, edges, _] = self.known_fields(model, ["worlds", "edges", "world"])?;
        for world in self
            .source
            .list(Some(self.source.required(model, worlds, "worlds")?))?
        {
            self.world(world)?;
        }
        self.source
            .list(edges)?
            .into_iter()
            .try_for_each(|edge| self.edge(edge))
    }

    fn world(&mut self, object: &'a RawValue) -> Parsed<()> {
        let [name, values, grid] = self.known_fields(object, ["name", "values", "grid"])?;
        let written = self.source.required(object, name, "name")?;
        let name = self.source.scalar(written)?;
        let before = self.draft.world_count();
        let world = self.draft.world(&name);
        if world.index() < before {
            let cause = format!("the world `{}` is listed twice", shortened(&name));
            return Err(self
                .source
                .fault(written, cause)
                .mend("rename one, or join them"));
        }
        let values = values.map(|values| {
            self.source
                .shaped::<Members>(values, r#"an object such as {"p": ["1/2", "0"]}"#)
        });
        for (variable, pair) in values
            .transpose()?
            .into_iter()
            .flat_map(|members| members.0)
        {
            let [truth, falsity] = self.source.shaped(pair, "a pair [truth, falsity]")?;
            let value = Value {
                truth: self.source.degree(truth)?,
                falsity: self.source.degree(falsity)?,
            };
            let name = self.source.scalar(variable)?;
            let place = self.source.span(variable).start as u32;
            self.draft.value(world, &name, value, place);
        }
        if grid.is_some() {
            let degrees: Parsed<Vec<_>> = self
                .source
                .list(grid)?
                .into_iter()
                .map(|degree| self.source.degree(degree))
                .collect();
            self.draft.grid(world, degrees?);
        }
        Ok(())
    }

    fn edge(&mut self, object: &'a RawValue) -> Parsed<()> {
        let [from, to, plus, minus, agent, scale] =
            self.known_fields(object, ["from", "to", "plus", "minus", "agent", "scale"])?;
        let from = self.listed_world(self.source.required(object, from, "from")?)?;
        let to = self.listed_world(self.source.required(object, to, "to")?)?;
        if plus.is_none() && minus.is_none() {
            return Err(self
                .source
                .fault(object, "this edge has no weight")
                .mend("give `plus`, `minus` or both"));
        }
        let [plus, minus] =
            [plus, minus].map(|weight| weight.map(|weight| self.source.degree(weight)).transpose());
        let place = self.source.span(object).start as u32;
        let agent = agent
            .map(|agent| self.agent(agent))
            .transpose()?
            .unwrap_or_default();
        let scale = scale
            .map(|scale| self.scale(scale))
            .transpose()?
            .unwrap_or_default();
        let label = Label {
            agent: &agent,
            scale: &scale,
        };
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
            let [degree, image] = self.source.shaped(point, "a pair [degree, image]")?;
            points.push([self.source.degree(degree)?, self.source.degree(image)?]);
        }
        Scale::new(points).map_err(|error| self.source.fault(value, error.to_string()))
    }
}
