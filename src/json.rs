//! Writes JSON on one line, with a space after each comma and colon, as model files have it.

use std::io::{self, Write};
use std::time::Duration;

use paragodel_logic::{Budget, Stop, Value};
use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};
use serde_json::value::RawValue;

use crate::{Formula, Model, Why};

struct Spaced;

impl Formatter for Spaced {
    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        out.write_all(if first { b"" } else { b", " })
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.begin_array_value(out, first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }
}

/// One line, without its line end.
pub(crate) fn line(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    value
        .serialize(&mut Serializer::with_formatter(&mut bytes, Spaced))
        .expect("keys are strings");
    String::from_utf8(bytes).expect("JSON is UTF-8")
}

/// An object that is written field by field, so that each field is named in one place.
///
/// `Object::new().with("a", 1).optional("b", None::<u8>).end()` gives `{"a": 1}`.
#[must_use]
pub(crate) struct Object(String);

impl Object {
    pub(crate) fn new() -> Object {
        Object("{".into())
    }

    pub(crate) fn with(self, name: &'static str, value: impl Serialize) -> Object {
        self.optional(name, Some(value))
    }

    /// Adds the field only if it has a value.
    pub(crate) fn optional(self, name: &'static str, value: Option<impl Serialize>) -> Object {
        self.nested(name, value.map(|value| line(&value)))
    }

    /// Adds the field only if the list has an item.
    pub(crate) fn nonempty(self, name: &'static str, items: &[impl Serialize]) -> Object {
        self.optional(name, Some(items).filter(|items| !items.is_empty()))
    }

    /// Adds a value that is JSON already, such as a model or a [`list`], if there is one.
    pub(crate) fn nested(mut self, name: &'static str, json: impl Into<Option<String>>) -> Object {
        if let Some(json) = json.into() {
            let comma = if self.0 == "{" { "" } else { ", " };
            self.0.extend([comma, "\"", name, "\": ", &json]);
        }
        self
    }

    /// Its line, without a line end.
    pub(crate) fn end(self) -> String {
        self.0 + "}"
    }
}

/// A list of items that are JSON already.
pub(crate) fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

/// The fields with which an answer about a formula opens.
#[derive(Serialize)]
pub(crate) struct Head<'a> {
    name: &'a str,
    formula: &'a str,
    verdict: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    seconds: f64,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    warnings: &'a [String],
}

impl<'a> Head<'a> {
    pub(crate) fn new(
        name: Option<&'a str>,
        formula: &'a Formula,
        verdict: &'a str,
        reason: Option<String>,
        elapsed: Duration,
    ) -> Self {
        let name = name.unwrap_or("1");
        Head {
            name,
            formula: formula.text(),
            verdict,
            reason,
            seconds: seconds(elapsed),
            warnings: formula.warnings(),
        }
    }

    /// The object that opens with these fields.
    pub(crate) fn object(&self) -> Object {
        let mut fields = line(self);
        fields.pop();
        Object(fields)
    }
}

/// A [`Why`], in the shape that also has room for facts about named worlds.
#[derive(Serialize)]
pub(crate) struct Reason<'a> {
    #[serde(flatten)]
    why: &'a Why,
    at: [String; 0],
    facts: serde_json::Value,
}

impl<'a> Reason<'a> {
    pub(crate) fn new(why: &'a Why) -> Self {
        let facts = serde_json::json!({"worlds": [], "edges": []});
        Reason { why, at: [], facts }
    }
}

pub(crate) fn seconds(time: Duration) -> f64 {
    time.as_micros() as f64 / 1e6
}

pub(crate) fn value(value: &Value) -> [String; 2] {
    [value.truth.to_string(), value.falsity.to_string()]
}

pub(crate) fn model(model: &Model, budget: &Budget) -> Result<Box<RawValue>, Stop> {
    Ok(RawValue::from_string(model.json(budget)?).expect("a model is written as JSON"))
}
