//! What every written form of a table has: its headings, the word in each cell, and its notes.

use paragodel_logic::Assumptions;

use super::{Cell, Row, Table};
use crate::answer::text::PREMISES;
use crate::decide::NO_MODEL;
use crate::format::{describe_under, premises_in_words};
use crate::{Answer, Branching, ErrorKind, Options};

/// The word of a cell whose logic lacks a connective or a constant of the formula.
const NOT_APPLICABLE: &str = "n/a";

impl Row {
    /// The word in each cell.
    pub(super) fn words(&self) -> impl Iterator<Item = &'static str> {
        let is_read = self.formula().is_some();
        self.cells.iter().map(move |cell| match cell.verdict() {
            Ok(verdict) => verdict.word(),
            Err(error) if is_read && error.kind() != ErrorKind::Internal => NOT_APPLICABLE,
            Err(_) => "error",
        })
    }

    /// The columns in which its premises have no model, as a sentence. It is empty if there are none.
    pub(super) fn note_on_premises(&self, headings: &[String]) -> String {
        let is_empty = |cell: &Cell| cell.0.as_ref().is_ok_and(Answer::has_empty_premises);
        let cells = self.cells.iter().zip(headings);
        let columns = cells.filter_map(|(cell, heading)| is_empty(cell).then_some(&**heading));
        match columns.collect::<Vec<_>>().join("; ") {
            columns if columns.is_empty() => columns,
            columns => format!("{NO_MODEL} in {columns}"),
        }
    }

    /// The frame conditions and premises that its file gave it, after a space.
    pub(super) fn own_flags(&self) -> String {
        let flags = self
            .formula()
            .map(|formula| formula.source().assumptions.flags());
        flags.unwrap_or_default()
    }
}

impl Cell {
    /// Why it is `unknown`, or has no verdict.
    pub(super) fn reason(&self) -> Option<String> {
        match &self.0 {
            Ok(answer) => answer.reason().map(String::from),
            Err(error) => Some(error.to_string()),
        }
    }
}

/// A column's frame conditions, and the flags of its premises.
fn parts(column: &Options) -> (Assumptions, String) {
    let all = column.own_assumptions().expect("each column was validated");
    let frames = all.part(all.frames.clone(), &[]);
    let premises = all.flags()[frames.flags().len()..].to_owned();
    (frames, premises)
}

/// The flags that choose a column's logic.
pub(super) fn flags(column: &Options) -> String {
    let (frames, premises) = parts(column);
    format!("{}{}{premises}", column.logic, frames.flags())
}

impl Table {
    /// Each column's name, or else its logic in words with the flags of its premises.
    pub fn headings(&self) -> Vec<String> {
        self.headings_showing_premises(true)
    }

    /// [`Table::headings`] without the premises, if all have the same, which a note then gives.
    pub(super) fn short_headings(&self) -> Vec<String> {
        self.headings_showing_premises(self.shared_premises().is_none())
    }

    fn headings_showing_premises(&self, shows_premises: bool) -> Vec<String> {
        let heading = |(at, column): (usize, &Options)| {
            if let Some(name) = self.name_of(at) {
                return name.to_owned();
            }
            let (frames, premises) = parts(column);
            let logic = describe_under(&column.logic, &frames, false);
            if shows_premises {
                logic + &premises
            } else {
                logic
            }
        };
        self.columns.iter().enumerate().map(heading).collect()
    }

    /// The name that a column was given, if any.
    fn name_of(&self, column: usize) -> Option<&str> {
        self.names.get(column)?.as_deref()
    }

    fn shared_premises(&self) -> Option<String> {
        let mut each = self.columns.iter().map(|column| parts(column).1);
        let first = each.next().filter(|flags| !flags.is_empty())?;
        each.all(|flags| flags == first).then_some(first)
    }

    /// Whether the rows need a column for their names.
    pub(super) fn shows_names(&self) -> bool {
        (self.rows.iter()).any(|row| row.is_named || row.formula().is_none())
    }

    /// What a reader must know beside the cells, a sentence each.
    pub(super) fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if let Some(premises) = self.shared_premises() {
            let all = self.columns[0]
                .own_assumptions()
                .expect("each column was validated");
            notes.push(match all.origins.len() > PREMISES {
                true => format!("Every column is{}.", premises_in_words(&all)),
                false => format!("Every column is under{premises}."),
            });
        }
        let mut answers = self.rows.iter().flat_map(Row::answers);
        if answers.any(Answer::rests_on_branching) {
            notes.push("Frames are finitely branching, unless a column says otherwise.".into());
            // A column that goes by a name cannot say so in its heading.
            for (at, column) in self.columns.iter().enumerate() {
                if let (Some(name), Branching::Any) = (self.name_of(at), column.logic.branching) {
                    notes.push(format!("In {name}: frames may branch infinitely."));
                }
            }
        }
        let mut words = self.rows.iter().flat_map(Row::words);
        if words.any(|word| word == NOT_APPLICABLE) {
            notes.push(format!(
                "{NOT_APPLICABLE}: the formula is not in that logic's language."
            ));
        }
        let headings = self.short_headings();
        for row in &self.rows {
            for (cell, heading) in row.cells.iter().zip(&headings) {
                let remark = match &cell.0 {
                    Ok(answer) => answer.remark.clone(),
                    Err(error) => error.is_stop().then(|| error.to_string()),
                };
                let note = remark.map(|remark| format!("In {heading}: {remark}."));
                notes.extend(note.filter(|note| !notes.contains(note)));
            }
        }
        notes
    }
}
