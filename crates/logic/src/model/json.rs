//! The JSON model. Each value is kept as its source text until it is needed, so a number is read
//! exactly and a mistake can be pointed at.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, Write};
use std::ops::Range;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::found::{Found, WHICH_ANSWERS, decoded};
use crate::degree::{Degree, Value};
use crate::model::{Model, Warning, WorldId};
use crate::read::{Fault, Parsed, shortened};

/// Writes the model as one JSON object on one line, with no line end. `out` should be buffered.
pub fn write_json<W: Write + ?Sized>(out: &mut W, model: &Model) -> io::Result<()> {
    let comma = |at: usize| if at == 0 { "" } else { ", " };
    let mut values = model.values_by_world().into_iter().peekable();
    out.write_all(br#"{"worlds": ["#)?;
    for world in model.world_ids() {
        let name = Quoted(model.name(world));
        write!(
            out,
            r#"{}{{"name": {name}, "values": {{"#,
            comma(world.index())
        )?;
        let here = std::iter::from_fn(|| values.next_if(|value| value.0 == world));
        for (at, (_, variable, ranks)) in here.enumerate() {
            let [truth, falsity] = ranks.map(|rank| model.degree(rank));
            write!(
                out,
                r#"{}{}: ["{truth}", "{falsity}"]"#,
                comma(at),
                Quoted(variable)
            )?;
        }
        out.write_all(b"}")?;
        if let Some(grid) = model.grid(world) {
            out.write_all(br#", "grid": ["#)?;
            for (at, &rank) in grid.iter().enumerate() {
                write!(out, r#"{}"{}""#, comma(at), model.degree(rank))?;
            }
            out.write_all(b"]")?;
        }
        out.write_all(b"}")?;
    }
    out.write_all(br#"], "edges": ["#)?;
    let edges = model
        .world_ids()
        .flat_map(|from| model.edges(from).iter().map(move |edge| (from, edge)));
    for (at, (from, edge)) in edges.enumerate() {
        let [from, to] = [from, edge.to].map(|world| Quoted(model.name(world)));
        let [plus, minus] = edge.weights.map(|rank| model.degree(rank));
        write!(
            out,
            r#"{}{{"from": {from}, "to": {to}, "plus": "{plus}", "minus": "{minus}"}}"#,
            comma(at)
        )?;
    }
    out.write_all(b"]}")
}

/// The members of an object in order, repeats included.
struct Members<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

/// Reads a bare model, or the one model among a file's answers.
pub fn read(text: &str) -> Parsed<Found> {
    let mut reader = Reader {
        text,
        found: Found::default(),
        ignored: Vec::new(),
    };
    let mut chosen = None;
    for document in serde_json::Deserializer::from_str(text).into_iter::<&RawValue>() {
        let document = document.map_err(|error| syntax(text, &error))?;
        let ([worlds, model, world, comparisons], _) =
            reader.fields(document, ["worlds", "model", "world", "comparisons"])?;
        if let Some(count) = worlds.filter(|_| comparisons.is_some())
            && !count.get().starts_with('[')
        {
            let cause =
                "this is an answer of `correspond`, and not a model: its `worlds` is a bound";
            return Err(reader.fault(count, cause).mend(
                "each of its `comparisons` that differs has a model in `example`; take one out, as with `jq '.comparisons[0].example'`",
            ));
        }
        let model = model.or(worlds.and(Some(document)));
        if model.is_some() && chosen.is_some() {
            return Err(reader
                .fault(document, "this is a second model")
                .mend("keep one answer in the file"));
        }
        chosen = chosen.or(model.map(|model| (model, world)));
    }
    let (model, world) = chosen.ok_or_else(|| {
        Fault::new(
            0..0,
            "the JSON holds no model: it has neither `worlds` nor `model`",
        )
        .mend(WHICH_ANSWERS)
    })?;
    reader.model(model)?;
    reader.found.world = world.map(|world| reader.listed_world(world)).transpose()?;
    reader.ignored.sort_unstable();
    reader.ignored.dedup();
    let ignored = reader.ignored.iter().map(|name| &**name);
    reader.found.warnings.extend(Warning::listing(
        "these fields of the model are not known, and were ignored",
        ignored,
    ));
    Ok(reader.found)
}

fn syntax(text: &str, error: &serde_json::Error) -> Fault {
    let line: usize = text
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1))
        .map(str::len)
        .sum();
    let at = text.floor_char_boundary(line + error.column().saturating_sub(1));
    let message = error.to_string();
    let fault = Fault::new(
        at..at,
        format!(
            "this is not JSON: {}",
            message.split(" at line ").next().unwrap_or_default()
        ),
    );
    fault.mend(match error.is_eof() {
        true => "is the file cut short?",
        false => r#"JSON has no comments and no trailing commas, and quotes names and fractions, as in "3/5""#,
    })
}

struct Reader<'a> {
    text: &'a str,
    found: Found,
    ignored: Vec<Cow<'a, str>>,
}

type Fields<'a, const N: usize> = ([Option<&'a RawValue>; N], Vec<&'a RawValue>);

impl<'a> Reader<'a> {
    fn span(&self, value: &RawValue) -> Range<usize> {
        let start = value.get().as_ptr().addr() - self.text.as_ptr().addr();
        start..start + value.get().len()
    }

    fn fault(&self, value: &RawValue, cause: impl Into<String>) -> Fault {
        Fault::new(self.span(value), cause)
    }

    fn shaped<T: Deserialize<'a>>(&self, value: &'a RawValue, shape: &str) -> Parsed<T> {
        serde_json::from_str(value.get()).map_err(|_| {
            self.fault(
                value,
                format!("expected {shape}, found `{}`", shortened(value.get())),
            )
        })
    }

    fn list(&self, value: Option<&'a RawValue>) -> Parsed<Vec<&'a RawValue>> {
        value.map_or(Ok(Vec::new()), |value| self.shaped(value, "a list"))
    }

    /// The text of a string or of a number.
    fn scalar(&self, value: &'a RawValue) -> Parsed<Cow<'a, str>> {
        let source = value.get();
        if !source.is_ascii() {
            decoded(source, self.span(value).start)?;
        }
        match source.as_bytes()[0] {
            b'-' | b'0'..=b'9' => Ok(source.into()),
            b'"' if !source.contains('\\') => Ok(source[1..source.len() - 1].into()),
            _ => self
                .shaped::<String>(value, "a string or a number")
                .map(Cow::Owned),
        }
    }

    /// The values of an object's known fields, with `null` as none, and the keys of the others.
    fn fields<const N: usize>(
        &self,
        object: &'a RawValue,
        names: [&str; N],
    ) -> Parsed<Fields<'a, N>> {
        let mut known = [None; N];
        let mut others = Vec::new();
        for (key, value) in self.shaped::<Members>(object, "an object")?.0 {
            let name = self.scalar(key)?;
            match names
                .iter()
                .position(|known| known.eq_ignore_ascii_case(&name))
            {
                Some(at) if known[at].is_some() => {
                    return Err(self
                        .fault(key, format!("the field `{name}` is given twice"))
                        .mend("keep one"));
                }
                Some(at) => known[at] = Some(value).filter(|value| value.get() != "null"),
                None => others.push(key),
            }
        }
        Ok((known, others))
    }

    /// [`Reader::fields`], with a warning for those that are not known.
    fn known_fields<const N: usize>(
        &mut self,
        object: &'a RawValue,
        names: [&str; N],
    ) -> Parsed<[Option<&'a RawValue>; N]> {
        let (known, others) = self.fields(object, names)?;
        for key in others {
            self.ignored.push(self.scalar(key)?);
        }
        Ok(known)
    }

    fn required(
        &self,
        object: &RawValue,
        field: Option<&'a RawValue>,
        name: &str,
    ) -> Parsed<&'a RawValue> {
        field.ok_or_else(|| self.fault(object, format!("the field `{name}` is missing")))
    }

    fn degree(&self, value: &'a RawValue) -> Parsed<Degree> {
        super::found::degree(&self.scalar(value)?, self.span(value))
    }

    fn listed_world(&self, value: &'a RawValue) -> Parsed<WorldId> {
        let name = self.scalar(value)?;
        self.found.draft.find(&name).ok_or_else(|| {
            self.fault(
                value,
                format!("the world `{}` is not among the `worlds`", shortened(&name)),
            )
            .mend("add it there, or mend its name")
        })
    }

    fn model(&mut self, model: &'a RawValue) -> Parsed<()> {
        let [worlds, edges, _] = self.known_fields(model, ["worlds", "edges", "world"])?;
        for world in self.list(Some(self.required(model, worlds, "worlds")?))? {
            self.world(world)?;
        }
        self.list(edges)?
            .into_iter()
            .try_for_each(|edge| self.edge(edge))
    }

    fn world(&mut self, object: &'a RawValue) -> Parsed<()> {
        let [name, values, grid] = self.known_fields(object, ["name", "values", "grid"])?;
        let written = self.required(object, name, "name")?;
        let name = self.scalar(written)?;
        let before = self.found.draft.world_count();
        let world = self.found.draft.world(&name);
        if world.index() < before {
            let cause = format!("the world `{}` is listed twice", shortened(&name));
            return Err(self.fault(written, cause).mend("rename one, or join them"));
        }
        let values = values.map(|values| {
            self.shaped::<Members>(values, r#"an object such as {"p": ["1/2", "0"]}"#)
        });
        for (variable, pair) in values
            .transpose()?
            .into_iter()
            .flat_map(|members| members.0)
        {
            let [truth, falsity] = self.shaped(pair, "a pair [truth, falsity]")?;
            let value = Value {
                truth: self.degree(truth)?,
                falsity: self.degree(falsity)?,
            };
            let name = self.scalar(variable)?;
            let place = self.span(variable).start as u32;
            self.found.draft.value(world, &name, value, place);
        }
        if grid.is_some() {
            let degrees: Parsed<Vec<_>> = self
                .list(grid)?
                .into_iter()
                .map(|degree| self.degree(degree))
                .collect();
            self.found.draft.grid(world, degrees?);
        }
        Ok(())
    }

    fn edge(&mut self, object: &'a RawValue) -> Parsed<()> {
        let [from, to, plus, minus] = self.known_fields(object, ["from", "to", "plus", "minus"])?;
        let from = self.listed_world(self.required(object, from, "from")?)?;
        let to = self.listed_world(self.required(object, to, "to")?)?;
        if plus.is_none() && minus.is_none() {
            return Err(self
                .fault(object, "this edge has no weight")
                .mend("give `plus`, `minus` or both"));
        }
        let [plus, minus] =
            [plus, minus].map(|weight| weight.map(|weight| self.degree(weight)).transpose());
        let place = self.span(object).start as u32;
        self.found.draft.edge(from, to, [plus?, minus?], place);
        Ok(())
    }
}

/// A name in JSON's quotes. Whatever could steer a terminal, or be taken for a line end or for an
/// undecoded byte, is escaped.
#[derive(Clone, Copy, Debug)]
pub struct Quoted<'a>(pub &'a str);

impl std::fmt::Display for Quoted<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let special = |c: char| matches!(c, '"' | '\\' | '\u{fffd}') || crate::read::steers(c);
        out.write_str("\"")?;
        let mut rest = self.0;
        while let Some((at, c)) = rest.char_indices().find(|&(_, c)| special(c)) {
            match c {
                '"' | '\\' => write!(out, "{}\\{c}", &rest[..at])?,
                _ => write!(out, "{}\\u{:04x}", &rest[..at], c as u32)?,
            }
            rest = &rest[at + c.len_utf8()..];
        }
        out.write_str(rest)?;
        out.write_str("\"")
    }
}
