//! An explanation as a table of text, in the notation of its logic.

use std::fmt::Write;

use paragodel_logic::{Degree, Model, Support};
use unicode_width::UnicodeWidthStr;

use super::{Bound, Explanation, Setter, Step};
use crate::escape::terminal;
use crate::notation::Notation;

/// Deeper steps are indented no further, so that the text grows only linearly with the depth.
const DEEPEST_INDENT: usize = 20;
/// A longer cell does not widen its column, so that one long name leaves the other lines short.
const WIDEST: usize = 40;

impl Explanation {
    /// A table with a line for each step, indented by two spaces: world, value, subformula, bounds.
    pub fn text(&self, model: &Model, notation: Notation) -> String {
        let cells = |step: &Step| {
            let indent = "  ".repeat(step.level.min(DEEPEST_INDENT));
            [
                terminal(model.name(step.world)),
                notation.value(&step.value),
                format!("{indent}{}", step.shown),
            ]
        };
        let rows: Vec<[String; 3]> = self.steps.iter().map(cells).collect();
        let widths = [0, 1, 2].map(|column| {
            let aligned = (self.steps.iter().zip(&rows))
                .filter(|(step, _)| column < 2 || !step.bounds.is_empty());
            let widest = aligned.map(|(_, row)| row[column].width()).max();
            widest.unwrap_or(0).min(WIDEST)
        });
        let mut out = String::new();
        for (step, row) in self.steps.iter().zip(&rows) {
            let mut line = String::new();
            for (cell, width) in row.iter().zip(widths) {
                let gap = width.saturating_sub(cell.width());
                let _ = write!(line, "  {cell}{:gap$}", "");
            }
            let mut reasons: Vec<String> = (step.bounds.iter())
                .map(|bound| reason(bound, step, model, notation))
                .collect();
            reasons.dedup();
            let _ = write!(line, "   {}", reasons.join("; "));
            let _ = writeln!(out, "{}", line.trim_end());
        }
        if !self.complete {
            out.push_str("  (further subformulas are left out)\n");
        }
        out
    }
}

/// A few words such as `truth: inf set by w1 (R+ = 1/2)`.
fn reason(bound: &Bound, step: &Step, model: &Model, notation: Notation) -> String {
    match (notation, bound.support) {
        (Notation::Classical, _) => classical(bound, step, model),
        (Notation::Degrees, _) => graded(bound, "R", model),
        (Notation::Pairs, Support::Truth) => format!("truth: {}", graded(bound, "R+", model)),
        (Notation::Pairs, Support::Falsity) => format!("falsity: {}", graded(bound, "R-", model)),
    }
}

/// The words that name a bound's agent, if it has a name.
fn for_agent(bound: &Bound) -> String {
    match &*bound.agent {
        "" => String::new(),
        agent => format!(" for {}", terminal(agent)),
    }
}

/// Words such as `, tied with 3 others`, or none if there are no others.
fn others(opening: &str, count: usize) -> String {
    match count {
        0 => String::new(),
        1 => format!("{opening} 1 other"),
        _ => format!("{opening} {count} others"),
    }
}

/// A classical modality has the value that its body has at the successors which settle it.
fn classical(bound: &Bound, step: &Step, model: &Model) -> String {
    let value = step.value.truth == Degree::ONE;
    let is_box = bound.inf == (bound.support == Support::Truth);
    let whose = for_agent(bound);
    match &bound.setter {
        Setter::NoSuccessor => format!("no successor{whose}"),
        Setter::Every => format!("{value} at every successor{whose}"),
        Setter::Witness { world, ties, .. } => {
            let name = terminal(model.name(*world));
            let which = if value == is_box { "the only" } else { "a" };
            let others = others(", and at", *ties);
            format!("{value} at {name}, {which} successor{whose}{others}")
        }
    }
}

fn graded(bound: &Bound, relation: &str, model: &Model) -> String {
    let whose = for_agent(bound);
    match &bound.setter {
        Setter::NoSuccessor => format!("no {relation} successor{whose}"),
        Setter::Every => format!(
            "every {relation} successor{whose} gives {}",
            u8::from(bound.inf)
        ),
        Setter::Witness {
            world,
            ties,
            weight,
            moved,
            rounded_from,
        } => {
            let kind = if bound.inf { "inf" } else { "sup" };
            let name = terminal(model.name(*world));
            let mut words = format!("{kind} set by {name} ({relation} = {weight}{whose})");
            if let Some([degree, image]) = moved {
                let _ = write!(words, ", {degree} moved to {image} by the scale");
            }
            if let Some(degree) = rounded_from {
                let way = if bound.inf { "down" } else { "up" };
                let _ = write!(words, ", {degree} rounded {way} to the grid");
            }
            words + &others(", tied with", *ties)
        }
    }
}
