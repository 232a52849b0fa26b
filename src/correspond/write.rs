//! A correspondence as text and as JSON. Fields may be added, and are never renamed or dropped.

use std::fmt;

use paragodel_logic::{Budget, Question};
use paragodel_render::notation::Notation;

use super::{Comparison, Correspondence, Example};
use crate::Formula;
use crate::format::{describe_under, title};
use crate::json::{self, Head, Object};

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

impl Correspondence {
    /// The line that `--format json` prints, without its line end.
    pub fn to_json(&self) -> String {
        let verdict = match self.valid {
            _ if self.reason.is_some() => "unknown",
            _ if self.frames == 0 => "vacuous",
            _ if self.matches().next().is_some() => "corresponds",
            _ if self.asked => "differs",
            0 => "never",
            valid if valid == self.frames => "always",
            _ => "differs",
        };
        let name = self.name.as_deref();
        let reason = self.reason.clone();
        let given: Vec<_> = self.given.iter().map(Formula::text).collect();
        let comparisons = json::list(self.comparisons.iter().map(compared));
        Head::new(name, &self.formula, verdict, reason, self.elapsed)
            .object()
            .with(
                "logic",
                format!("{}{}", self.logic, self.assumptions.flags()),
            )
            .nonempty("agents", self.named_agents())
            .nonempty("given", &given)
            .with("worlds", self.worlds)
            .with("degrees", self.degrees)
            .with("frames", self.frames)
            .with("valid", self.valid)
            .with("matches", self.matches().collect::<Vec<_>>())
            .nested("comparisons", comparisons)
            .nested("independence", self.independence.as_ref().map(frame))
            .with("note", self.caveat())
            .end()
    }

    /// The agents, unless there is only the unnamed one.
    fn named_agents(&self) -> &[String] {
        if self.agents == [""] {
            &[]
        } else {
            &self.agents
        }
    }

    fn caveat(&self) -> &'static str {
        match self.independence {
            Some(_) => "The independence is proved. The rest is evidence up to the bound.",
            None => "This is evidence up to the bound, and no proof.",
        }
    }
}

fn compared(comparison: &Comparison) -> String {
    Object::new()
        .with("property", &comparison.property)
        .with("description", &comparison.description)
        .with("valid_without", comparison.valid_without)
        .with("invalid_with", comparison.invalid_with)
        .nested("example", comparison.example.as_ref().map(frame))
        .end()
}

fn frame(example: &Example) -> String {
    let failure = example.failure.as_ref();
    Object::new()
        .with("verdict", Question::Prove.verdict(failure.is_some()).word())
        .optional("world", failure.map(|(world, _)| world))
        .optional("value", failure.map(|(_, value)| json::value(value)))
        .nested("model", example.model.to_json())
        .end()
}

impl fmt::Display for Correspondence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}", title(self.name.as_deref(), &self.formula))?;
        match &self.reason {
            Some(reason) if self.worlds == 0 => return write!(out, "unknown: {reason}"),
            Some(reason) => writeln!(out, "unknown: {reason}. As for the smaller ones:")?,
            None => {}
        }
        let class = self.class_in_words();
        if self.frames == 0 {
            return write!(out, "vacuous: there is no frame {class}");
        }
        let share = match self.valid {
            0 => "none".into(),
            valid if valid == self.frames => "all".into(),
            valid => grouped(valid),
        };
        let frames = counted(self.frames, "frame");
        writeln!(out, "valid on {share} of the {frames} {class}")?;
        self.write_independence(out)?;
        if self.matches().next().is_some() {
            let those = if self.given.is_empty() {
                "Those are"
            } else {
                "Among those frames, it is valid on"
            };
            writeln!(out, "{those} just the frames in which:")?;
        } else if !self.asked && !self.comparisons.is_empty() {
            writeln!(
                out,
                "No named property, or conjunction of two, picks out those frames."
            )?;
        }
        for comparison in &self.comparisons {
            self.write_comparison(comparison, out)?;
        }
        out.write_str(self.caveat())
    }
}

impl Correspondence {
    /// Which frames were kept, as in `of K with up to 2 worlds and 2 degrees`.
    fn class_in_words(&self) -> String {
        let logic = describe_under(&self.logic, &self.assumptions, false);
        let worlds = counted(self.worlds as u64, "world");
        let agents = match self.agents.len() {
            1 => String::new(),
            several => format!("{several} agents, "),
        };
        let mut class = format!(
            "of {logic} with {agents}up to {worlds} and {} degrees",
            self.degrees
        );
        if !self.given.is_empty() {
            let given: Vec<String> = self
                .given
                .iter()
                .map(|given| format!("`{given}`"))
                .collect();
            let verb = if given.len() == 1 { "is" } else { "are" };
            class += &format!(" on which {} {verb} valid", given.join(" and "));
        }
        class
    }

    fn write_independence(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.independence {
            Some(
                example @ Example {
                    failure: Some((world, value)),
                    ..
                },
            ) => {
                writeln!(out, "It is independent of what is given.")?;
                let value = Notation::of(&self.logic).value(value);
                writeln!(
                    out,
                    "  What is given is valid on this frame, yet at {world} the formula's value is {value}:"
                )?;
                self.write_model(example, out)
            }
            _ if self.given.is_empty() => Ok(()),
            _ => writeln!(out, "No such frame shows it independent of what is given."),
        }
    }

    fn write_comparison(
        &self,
        comparison: &Comparison,
        out: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        let Comparison {
            property,
            description,
            ..
        } = comparison;
        let Some(example) = &comparison.example else {
            return writeln!(out, "  {description} ({property})");
        };
        let label = if self.asked {
            "Not the same as"
        } else {
            "Near miss"
        };
        writeln!(out, "{label}: {description} ({property})")?;
        let without = counted(comparison.valid_without, "frame");
        let with = grouped(comparison.invalid_with);
        writeln!(
            out,
            "  The formula is valid on {without} without that, and fails on {with} with it."
        )?;
        match &example.failure {
            Some((world, value)) => {
                let value = Notation::of(&self.logic).value(value);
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
        self.write_model(example, out)
    }

    fn write_model(&self, example: &Example, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = example
            .model
            .text_in(&self.logic, &Budget::default())
            .map_err(|_| fmt::Error)?;
        text.lines().try_for_each(|line| writeln!(out, "  {line}"))
    }
}
