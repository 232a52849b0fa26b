//! An answer as one line of JSON. Fields may be added, and are never renamed or dropped.

use paragodel_logic::Budget;
use serde::Serialize;
use serde_json::Map;
use serde_json::value::RawValue;

use super::{Answer, Stats, Unwritten};
use crate::json::{self, seconds};

#[derive(Serialize)]
struct Line<'a> {
    name: &'a str,
    formula: &'a str,
    verdict: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
    seconds: f64,
    logic: String,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    warnings: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    why: Option<json::Reason<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    certificate: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    world: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<[String; 2]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    fails: Vec<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<Map<String, serde_json::Value>>,
}

pub(super) fn write(answer: &Answer, budget: &Budget) -> Result<String, Unwritten> {
    let model = answer
        .model()
        .map(|model| json::model(model, budget))
        .transpose()?;
    let line = Line {
        name: answer.name().unwrap_or("1"),
        formula: answer.formula.text(),
        verdict: answer.verdict.word(),
        reason: answer.reason(),
        seconds: seconds(answer.elapsed),
        logic: answer.flags(),
        warnings: answer.formula.warnings(),
        note: answer.note(),
        why: answer.why().map(json::Reason::new),
        certificate: answer.certificate().map(|path| path.display().to_string()),
        world: answer.world(),
        value: answer.value().map(json::value),
        fails: answer
            .fails()
            .into_iter()
            .map(|support| support.word())
            .collect(),
        model,
        stats: answer.stats().map(stats),
    };
    Ok(json::line(&line) + "\n")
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
