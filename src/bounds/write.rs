//! Bounds as text and as JSON. Fields may be added, and are never renamed or dropped.

use std::fmt;
use std::path::Path;

use paragodel_render::escape::terminal;

use super::scale::Side;
use super::{Bounds, End, Range};
use crate::answer::text::listed_premises;
use crate::decide::NO_MODEL;
use crate::format::{describe_under, rests_on_branching_under, title};
use crate::json::{Head, Object, Reason};
use crate::{Error, Format, Model, Options, Support, Verdict, json};

fn interval(Range { low, high }: &Range) -> String {
    Object::new()
        .with("low", low.degree.to_string())
        .with("low_reached", low.reached)
        .with("high", high.degree.to_string())
        .with("high_reached", high.reached)
        .optional("why_low", low.why.as_ref().map(Reason::new))
        .optional("why_high", high.why.as_ref().map(Reason::new))
        .end()
}

/// The evidence for one end.
fn evidence((support, side, end): (Support, Side, &End)) -> String {
    Object::new()
        .with("support", support.word())
        .with("end", side.word())
        .with("question", end.question.word())
        .with("formula", end.formula.text())
        .with("verdict", end.question.verdict(false).word())
        .optional("certificate", end.certificate.as_deref().map(file_name))
        .optional("world", end.world())
        .optional("value", end.value().map(json::value))
        .nested("model", end.model().map(Model::to_json))
        .end()
}

fn file_name(path: &Path) -> String {
    path.display().to_string()
}

impl Bounds {
    /// The line that `--format json` prints, without its line end.
    pub fn to_json(&self) -> String {
        let name = self.name.as_deref();
        let reason = self.reason.clone();
        let note = self.note.as_deref().or(self.is_empty().then_some(NO_MODEL));
        let ends = (!self.ranges.is_empty()).then(|| self.ends().map(evidence));
        Head::new(name, &self.formula, self.verdict(), reason, self.elapsed)
            .object()
            .with(
                "logic",
                format!("{}{}", self.logic, self.assumptions.flags()),
            )
            .nested("truth", self.range(Support::Truth).map(interval))
            .nested("falsity", self.range(Support::Falsity).map(interval))
            .with("calls", self.calls)
            .optional("note", note)
            .optional("why", self.why().map(Reason::new))
            .optional("certificate", self.certificate.as_deref().map(file_name))
            .nested("evidence", ends.map(json::list))
            .end()
    }

    fn text(&self) -> Result<String, Error> {
        let title = title(self.name.as_deref(), &self.formula);
        let mut out = format!("{title}\n{}\n", self.sentence());
        if self.why.is_none() && self.ends().all(|(_, _, end)| end.why.is_none()) {
            let says_more = |(_, side, end): (_, _, &End)| !end.is_trivial(side);
            let has_grounds = self.is_empty() || self.ends().any(says_more);
            out += &listed_premises(&self.assumptions, has_grounds);
        }
        out.extend(self.why().map(|why| why.text("")));
        if let Some(note) = &self.note {
            out += &format!("Note: {note}\n");
        }
        out += &certificate_line(self.certificate.as_deref());
        let in_its_logic = Options {
            logic: self.logic,
            ..Options::default()
        };
        // The ends often share a model, which is then written once.
        let mut models: Vec<String> = Vec::new();
        for (support, side, end) in self.ends() {
            out += &claim(support, side, end);
            if let Some(model) = end.model() {
                let model = model.render(Format::Text, None, &in_its_logic)?;
                let known = models.iter().position(|known| *known == model);
                let number = known.unwrap_or(models.len()) + 1;
                models.extend(known.is_none().then_some(model));
                out += &witness(support, end, number);
            }
            out += "\n";
            out.extend(end.why.as_ref().map(|why| why.text("    ")));
            out += &certificate_line(end.certificate.as_deref());
        }
        for (at, model) in models.iter().enumerate() {
            out += &format!("# Model {}\n{model}", at + 1);
        }
        Ok(out)
    }

    /// The verdict, the logic and the ranges.
    fn sentence(&self) -> String {
        // Like `valid`, a bound says that there is no model of some kind.
        let finite = self.reason.is_none()
            && rests_on_branching_under(
                Verdict::Valid,
                &self.formula,
                &self.logic,
                self.assumptions.is_modal(),
            );
        let ranges: Vec<String> = (self.ranges.iter())
            .map(|(support, range)| format!("{support} in {range}"))
            .collect();
        let finding = match &self.reason {
            Some(reason) => reason.clone(),
            None if ranges.is_empty() => NO_MODEL.into(),
            None => ranges.join(", "),
        };
        let logic = describe_under(&self.logic, &self.assumptions, finite);
        format!("{} in {logic}: {finding}", self.verdict())
    }
}

/// Such as "truth ≥ 7/10, as `(7/10, 1) -> wet` is valid".
fn claim(support: Support, side: Side, end: &End) -> String {
    let sign = match (side, end.reached) {
        (Side::Low, true) => '≥',
        (Side::Low, false) => '>',
        (Side::High, true) => '≤',
        (Side::High, false) => '<',
    };
    let verdict = end.question.verdict(false);
    format!(
        "  {support} {sign} {}, as `{}` is {verdict}",
        end.degree, end.formula
    )
}

/// Where the model of this number reaches or nears the end.
fn witness(support: Support, end: &End, number: usize) -> String {
    let Some((world, value)) = end.world().zip(end.value()) else {
        return String::new();
    };
    let place = format!("{} of model {number}", terminal(world));
    match (end.reached, support) {
        (true, _) => format!("; reached at {place}"),
        (false, Support::Truth) => format!("; neared at {place}, with {}", value.truth),
        (false, Support::Falsity) => format!("; neared at {place}, with {}", value.falsity),
    }
}

fn certificate_line(path: Option<&Path>) -> String {
    let line = |path| format!("    Certificate: {}\n", terminal(&file_name(path)));
    path.map(line).unwrap_or_default()
}

impl fmt::Display for Bounds {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self
            .text()
            .expect("without a limit, a model can be written as text");
        out.write_str(text.trim_end())
    }
}
