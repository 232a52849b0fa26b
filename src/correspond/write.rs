//! A correspondence as text and as JSON. Fields may be added, and are never renamed or dropped.

use std::fmt;

use paragodel_logic::Budget;
use paragodel_render::escape::terminal;
use serde::Serialize;
use serde_json::value::RawValue;

use super::{Comparison, Correspondence};
use crate::format::describe;
use crate::json::{self, Head};

const CAVEAT: &str = "This is evidence up to the bound, and no proof.";

/// A number with commas between its thousands.
pub(super) fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

fn counted(number: u64, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(number),
        crate::format::plural(number)
    )
}

#[derive(Serialize)]
struct Line<'a> {
    #[serde(flatten)]
    head: Head<'a>,
    logic: String,
    worlds: usize,
    degrees: usize,
    frames: u64,
    valid: u64,
    matches: Vec<&'a str>,
    comparisons: Vec<Compared<'a>>,
    note: &'a str,
}

#[derive(Serialize)]
struct Compared<'a> {
    property: &'a str,
    description: &'a str,
    valid_without: u64,
    invalid_with: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    example: Option<Frame<'a>>,
}

#[derive(Serialize)]
struct Frame<'a> {
    verdict: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    world: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<[String; 2]>,
    model: Box<RawValue>,
}

impl Correspondence {
    /// The line that `--format json` prints, without its line end.
    pub fn to_json(&self) -> String {
        let verdict = match self.valid {
            _ if self.reason.is_some() => "unknown",
            _ if self.matches().next().is_some() => "corresponds",
            _ if self.asked => "differs",
            0 => "never",
            valid if valid == self.frames => "always",
            _ => "differs",
        };
        let name = self.name.as_deref();
        let reason = self.reason.clone();
        json::line(&Line {
            head: Head::new(name, &self.formula, verdict, reason, self.elapsed),
            logic: self.logic.to_string(),
            worlds: self.worlds,
            degrees: self.degrees,
            frames: self.frames,
            valid: self.valid,
            matches: self.matches().collect(),
            comparisons: self.comparisons.iter().map(compared).collect(),
            note: CAVEAT,
        })
    }
}

fn compared(comparison: &Comparison) -> Compared<'_> {
    let Comparison {
        property,
        description,
        valid_without,
        invalid_with,
        example,
    } = comparison;
    let example = example.as_ref().map(|example| Frame {
        verdict: if example.failure.is_some() {
            "invalid"
        } else {
            "valid"
        },
        world: example.failure.as_ref().map(|(world, _)| &**world),
        value: example
            .failure
            .as_ref()
            .map(|(_, value)| json::value(value)),
        model: json::model(&example.model, &Budget::default()).expect("that budget never ends"),
    });
    let valid_without = *valid_without;
    let invalid_with = *invalid_with;
    Compared {
        property,
        description,
        valid_without,
        invalid_with,
        example,
    }
}

impl fmt::Display for Correspondence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self
            .name
            .as_ref()
            .map(|name| terminal(name) + ": ")
            .unwrap_or_default();
        writeln!(out, "{name}{}", self.formula)?;
        match &self.reason {
            Some(reason) if self.worlds == 0 => return write!(out, "unknown: {reason}"),
            Some(reason) => writeln!(out, "unknown: {reason}. As for the smaller ones:")?,
            None => {}
        }
        let share = match self.valid {
            0 => "none".into(),
            valid if valid == self.frames => "all".into(),
            valid => grouped(valid),
        };
        let frames = counted(self.frames, "frame");
        let worlds = counted(self.worlds as u64, "world");
        let logic = describe(&self.logic, false);
        let degrees = self.degrees;
        writeln!(
            out,
            "valid on {share} of the {frames} of {logic} with up to {worlds} and {degrees} degrees"
        )?;
        if self.matches().next().is_some() {
            writeln!(out, "Those are just the frames in which:")?;
        } else if !self.asked && !self.comparisons.is_empty() {
            writeln!(
                out,
                "No named property, or conjunction of two, picks out those frames."
            )?;
        }
        for comparison in &self.comparisons {
            let Comparison {
                property,
                description,
                valid_without,
                invalid_with,
                ..
            } = comparison;
            let Some(example) = &comparison.example else {
                writeln!(out, "  {description} ({property})")?;
                continue;
            };
            let label = if self.asked {
                "Not the same as"
            } else {
                "Near miss"
            };
            writeln!(out, "{label}: {description} ({property})")?;
            let without = counted(*valid_without, "frame");
            let with = grouped(*invalid_with);
            writeln!(
                out,
                "  The formula is valid on {without} without that, and fails on {with} with it."
            )?;
            match &example.failure {
                Some((world, value)) => {
                    writeln!(
                        out,
                        "  The smallest has it, yet at {world} the value is {value}:"
                    )?;
                }
                None => writeln!(
                    out,
                    "  The smallest lacks it, yet the formula is valid there:"
                )?,
            }
            example
                .model
                .to_string()
                .lines()
                .try_for_each(|line| writeln!(out, "  {line}"))?;
        }
        out.write_str(CAVEAT)
    }
}
