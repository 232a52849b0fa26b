//! An answer as one line of JSON. Fields may be added, and are never renamed or dropped.

use std::path::Path;

use paragodel_logic::{Budget, Support};
use serde_json::Map;

use super::{Answer, Stats, Unwritten};
use crate::json::{self, Object, seconds};

pub(super) fn write(answer: &Answer, budget: &Budget) -> Result<String, Unwritten> {
    let model = answer.model().map(|model| model.json(budget)).transpose()?;
    let fails: Vec<_> = answer.fails().into_iter().map(Support::word).collect();
    let line = Object::new()
        .with("name", answer.name().unwrap_or("1"))
        .with("formula", answer.formula.text())
        .with("verdict", answer.verdict.word())
        .optional("reason", answer.reason())
        .with("seconds", seconds(answer.elapsed))
        .with("logic", answer.flags())
        .nonempty("warnings", answer.formula.warnings())
        .optional("note", answer.note())
        .optional("why", answer.why().map(json::Reason::new))
        .optional(
            "certificate",
            answer.certificate().map(Path::to_string_lossy),
        )
        .optional("world", answer.world())
        .optional("value", answer.value().map(json::value))
        .nonempty("fails", &fails)
        .nested("model", model)
        .optional("stats", answer.stats().map(stats));
    Ok(line.end() + "\n")
}

fn stats(stats: &Stats) -> Map<String, serde_json::Value> {
    let counts = stats
        .counts
        .iter()
        .map(|&(name, count)| (name.into(), count.into()));
    let times = stats
        .times
        .iter()
        .map(|&(name, time)| (format!("{name}_seconds"), seconds(time).into()));
    counts.chain(times).collect()
}
