//! Reads a request from a JSON object, whose fields are the names of the options.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::declaration::{Declaration, Kind};
use super::kinds::{Command, Output};
use super::options::options;
use super::request::{Request, is_modal_system};
use crate::Error;

/// Version 0.1.0 took these fields with every command, so a command that has no use for one passes
/// over it. Any other field is refused where it is not taken. The list never grows.
const TOLERATED: [&str; 28] = [
    "formula",
    "file",
    "certificate",
    "model",
    "edges",
    "values",
    "signed",
    "world",
    "logic",
    "crisp",
    "mono",
    "support",
    "branching",
    "format",
    "document",
    "no_model",
    "stats",
    "explain",
    "full",
    "timeout",
    "memory",
    "model_limit",
    "max_lines",
    "without",
    "worlds",
    "degrees",
    "property",
    "translation",
];

impl Request {
    /// The request that a JSON object makes of a command. Its format is JSON unless it
    /// names another. It is yet to be [finished](Request::finish).
    pub fn from_json(command: Command, body: &[u8]) -> Result<Request, Error> {
        let Fields(fields) = serde_json::from_slice(body)
            .map_err(|error| Error::input(format!("the request is malformed: {error}")))?;
        let mut request = Request::new(command);
        request.output = Output::JSON;
        for (at, (name, value)) in fields.iter().enumerate() {
            let mut named = options().filter(|option| option.name == name);
            if fields[..at].iter().any(|(earlier, _)| earlier == name) {
                return Err(Error::input(format!("the field `{name}` is given twice")));
            }
            match named.clone().find(|option| option.is_served(command)) {
                Some(_) if is_passed_over(command, name, value) => {}
                Some(option) => read(&mut request, option, value)
                    .map_err(|why| Error::input(format!("`{name}`: {why}")))?,
                None if let Some(system) = modal_system(name, value) => {
                    return Err(takes_no_frames(command, &system));
                }
                None if TOLERATED.contains(&name.as_str()) => {}
                // An empty list asks for nothing, so any command obeys it.
                None if named.clone().any(|option| option.repeats)
                    && ["[]", "null"].contains(&value.get()) => {}
                None if named.next().is_some() => {
                    let command = command.name();
                    return Err(Error::input(format!(
                        "a request for `{command}` takes no `{name}`"
                    )));
                }
                None => return Err(Error::input(format!("unknown field `{name}`"))),
            }
        }
        // Version 0.1.0 passed over `document` beside any other format.
        request.document &= request.output == Output::LATEX;
        Ok(request)
    }
}

/// The system, such as `s4`, that this field names as its logic. It has frame conditions, which
/// are never passed over, and version 0.1.0 refused it.
fn modal_system(name: &str, value: &RawValue) -> Option<String> {
    let word = serde_json::from_str::<String>(value.get())
        .ok()
        .filter(|_| name == "logic")?;
    let word = word.to_ascii_lowercase();
    is_modal_system(&word).then_some(word)
}

/// The refusal of a `--logic` such as s4.
fn takes_no_frames(command: Command, system: &str) -> Error {
    Error::input(format!(
        "`{}` takes no frame conditions, which `--logic {system}` has; `prove` and `sat` do",
        command.name()
    ))
}

/// Whether version 0.1.0 took this value for one that is meant for another command.
fn is_passed_over(command: Command, name: &str, value: &RawValue) -> bool {
    match name {
        "format" => command.formats() == ["json"],
        "without" => command.decides() && [r#""box""#, r#""dia""#].contains(&value.get()),
        _ => false,
    }
}

/// Gives the option what its field holds. `null` leaves it at its default.
fn read(request: &mut Request, option: &Declaration, value: &RawValue) -> Result<(), String> {
    let written = value.get();
    let string = serde_json::from_str::<String>(written).ok();
    match (option.kind, written, string) {
        (_, "null", _) | (Kind::Switch(_), "false", _) => Ok(()),
        (Kind::Switch(_), "true", _) => option.set(request, written),
        (Kind::Switch(_), ..) => Err("give true or false".into()),
        // Version 0.1.0 took 0 for a limit.
        (Kind::Count(_, set), "0", _) => {
            set(request, 0);
            Ok(())
        }
        (Kind::Count(..) | Kind::Seconds(_), ..) => option.set(request, written),
        (_, _, Some(text)) => option.set(request, &text),
        (_, "false", _) if option.bare.is_some() => Ok(()),
        (_, "true", _) if let Some(word) = option.bare => option.set(request, word),
        (Kind::Choice(..) | Kind::Text(_), ..) if option.repeats => {
            let words: Vec<String> =
                serde_json::from_str(written).map_err(|_| "give a string or a list of strings")?;
            words.iter().try_for_each(|word| option.set(request, word))
        }
        // These are read as they were written, so that their numbers stay exact.
        _ if matches!(option.name, "model" | "signed" | "agents" | "positions") => {
            option.set(request, written)
        }
        _ => Err("give a string".into()),
    }
}

/// The fields of an object in order. A map would drop one of two that have the same name.
struct Fields(Vec<(String, Box<RawValue>)>);

impl<'de> Deserialize<'de> for Fields {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Fields, D::Error> {
        deserializer.deserialize_map(Fields(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Fields {
    type Value = Fields;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a JSON object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Fields, A::Error> {
        while let Some(field) = map.next_entry()? {
            self.0.push(field);
        }
        Ok(self)
    }
}
