//! A table as text, CSV, Markdown, LaTeX and JSON. A user's text stays text in each.

use std::fmt;

use paragodel_render::escape::{csv, terminal};
use paragodel_render::latex as tex;
use paragodel_render::notation::{abridge, unicode};
use unicode_width::UnicodeWidthStr;

use super::layout::flags;
use super::{Cell, Row, Table};
use crate::format::LINE;
use crate::json::{self, Object};
use crate::{Answer, Formula};

/// Headings that together are wider than a terminal give way to numbers and a key.
const TERMINAL_WIDTH: usize = 100;
/// A key is a burden to read, so it must save at least this many characters of a line.
const WORTH_A_KEY: usize = 10;
/// Headings that together have more characters than half a line of print are set upright.
const LEVEL_HEADINGS: usize = 40;
/// A `tabular` cannot break across pages, so a longer table is set as several.
const ROWS_A_PAGE: usize = 35;

impl Table {
    /// One line of JSON for each problem.
    pub fn to_json(&self) -> String {
        let headings = self.headings();
        let logics: Vec<String> = self.columns.iter().map(flags).collect();
        let line = |row: &Row| {
            let cells = row.cells.iter().zip(&headings).zip(&logics);
            let entries = cells.map(|((cell, heading), logic)| entry(cell, heading, logic));
            let line = Object::new()
                .with("name", &row.name)
                .optional("formula", row.formula().map(Formula::text))
                .with("question", self.question.word())
                .nonempty("warnings", &row.warnings())
                .nested("verdicts", json::list(entries));
            line.end() + "\n"
        };
        self.rows.iter().map(line).collect()
    }

    /// The columns `name` and `formula`, and one for each logic. Where the premises of some cell
    /// have no model, a last column `note` says so. A spreadsheet runs no cell.
    pub fn to_csv(&self) -> String {
        let mut out = String::from("name,formula");
        let headings = self.headings();
        let has_notes = (self.rows.iter().flat_map(Row::answers)).any(Answer::has_empty_premises);
        for heading in headings
            .iter()
            .map(|heading| &**heading)
            .chain(has_notes.then_some("note"))
        {
            out.push(',');
            csv(&mut out, heading);
        }
        out.push('\n');
        for row in &self.rows {
            let formula = row.formula().map(ToString::to_string).unwrap_or_default();
            csv(&mut out, &row.name);
            out.push(',');
            csv(&mut out, &(formula + &row.own_flags()));
            out.extend(row.words().flat_map(|word| [",", word]));
            if has_notes {
                out.push(',');
                csv(&mut out, &row.note_on_premises(&headings));
            }
            out.push('\n');
        }
        out
    }

    /// A table in GitHub's Markdown.
    pub fn to_markdown(&self) -> String {
        let line = |cells: &Vec<String>| {
            let cells: Vec<String> = cells.iter().map(|cell| markdown(cell)).collect();
            format!("| {} |\n", cells.join(" | "))
        };
        let grid = self.grid(self.short_headings(), |formula| {
            unicode(formula, formula.root())
        });
        let mut out = line(&grid[0]);
        out += &format!("{}|\n", "|---".repeat(grid[0].len()));
        out.extend(grid[1..].iter().map(line));
        out.extend(
            self.notes()
                .iter()
                .map(|note| format!("\n{}\n", markdown(note))),
        );
        out
    }

    /// A LaTeX fragment with the rules of `booktabs`, which [`latex_document`](crate::latex_document)
    /// makes whole.
    pub fn to_latex(&self) -> String {
        let headings = self.short_headings();
        let is_level = headings
            .iter()
            .map(|heading| heading.width())
            .sum::<usize>()
            <= LEVEL_HEADINGS;
        let names = usize::from(self.shows_names());
        let mut head = vec![String::new(); names];
        head.push("Formula".into());
        head.extend(headings.iter().map(|heading| match tex::text(heading) {
            heading if is_level => heading,
            heading => format!(r"\rotatebox{{90}}{{{heading}}}"),
        }));
        let alignment = "l".repeat(names + 1) + &"c".repeat(headings.len());
        let mut out = String::new();
        for rows in self.rows.chunks(ROWS_A_PAGE) {
            out += &format!("\\begin{{center}}\n\\begin{{tabular}}{{{alignment}}}\n\\toprule\n");
            out += &format!("{} \\\\\n\\midrule\n", head.join(" & "));
            out.extend(rows.iter().map(|row| self.latex_row(row)));
            out += "\\bottomrule\n\\end{tabular}\n\\end{center}\n";
        }
        out += &format!("\\noindent {}.\n", self.latex_key());
        out.extend(self.notes().iter().map(|note| tex::text(note) + "\n"));
        format!("% Needs {}\n{out}", tex::packages(&out))
    }

    fn latex_row(&self, row: &Row) -> String {
        let formula = row.formula().map(|formula| {
            let shown = abridge(formula.inner(), formula.inner().root(), LINE);
            format!(
                "${}${}",
                tex::formula(&shown, shown.root()),
                tex::text(&row.own_flags())
            )
        });
        let mut cells = Vec::from_iter(self.shows_names().then(|| tex::text(&row.name)));
        cells.push(formula.unwrap_or_default());
        cells.extend(row.words().map(|word| sign(word).to_owned()));
        format!("{} \\\\\n", cells.join(" & "))
    }

    /// What each sign in the table stands for.
    fn latex_key(&self) -> String {
        let mut words: Vec<&str> = self.rows.iter().flat_map(Row::words).collect();
        words.retain(|&word| sign(word) != word);
        words.sort_unstable_by_key(|&word| sign(word));
        words.dedup();
        let entries: Vec<String> = words
            .iter()
            .map(|word| format!("{}~{word}", sign(word)))
            .collect();
        entries.join(", ")
    }

    /// The line of headings, and a line for each problem, with its formula as `show` writes it.
    fn grid(
        &self,
        headings: Vec<String>,
        show: impl Fn(&paragodel_logic::Formula) -> String,
    ) -> Vec<Vec<String>> {
        let shows_names = self.shows_names();
        let mut head = Vec::from_iter(shows_names.then(|| "name".to_owned()));
        head.push("formula".into());
        head.extend(headings);
        let line = |row: &Row| {
            let formula = row
                .formula()
                .map(|formula| show(&abridge(formula.inner(), formula.inner().root(), LINE)));
            let mut cells = Vec::from_iter(shows_names.then(|| row.name.clone()));
            cells.push(formula.unwrap_or_default() + &row.own_flags());
            cells.extend(row.words().map(String::from));
            cells
        };
        std::iter::once(head)
            .chain(self.rows.iter().map(line))
            .collect()
    }
}

/// A cell in JSON. The key `column` is its heading, so that of a mistake is called `character`.
fn entry(cell: &Cell, heading: &str, logic: &str) -> String {
    let answer = cell.0.as_ref().ok();
    let location = cell.0.as_ref().err().and_then(|error| error.location());
    let verdict = cell.verdict().map_or("error", |verdict| verdict.word());
    Object::new()
        .with("column", heading)
        .with("logic", answer.map_or_else(|| logic.into(), Answer::flags))
        .with("verdict", verdict)
        .optional("reason", cell.reason())
        .optional("line", location.map(|at| at.line))
        .optional("character", location.map(|at| at.column))
        .optional("length", location.map(|at| at.length))
        .optional("note", answer.and_then(Answer::note))
        .with("seconds", json::seconds(cell.elapsed()))
        .end()
}

/// A cell's word as LaTeX has it.
fn sign(word: &'static str) -> &'static str {
    match word {
        "valid" | "satisfiable" => r"$\checkmark$",
        "invalid" | "unsatisfiable" => r"$\times$",
        "unknown" => "?",
        other => other,
    }
}

/// Text for a cell or a paragraph of Markdown. Any ASCII punctuation may follow a backslash.
fn markdown(text: &str) -> String {
    let mut out = String::new();
    for c in terminal(text).chars() {
        out.extend(r"\`*_[]<>|~&$#@".contains(c).then_some('\\'));
        out.push(c);
    }
    out
}

/// The lines of a grid, with each column as wide as its widest cell.
fn aligned(grid: &[Vec<String>]) -> Vec<String> {
    let width = |column: usize| {
        grid.iter()
            .map(|line| terminal(&line[column]).width())
            .max()
    };
    let widths: Vec<usize> = (0..grid[0].len()).filter_map(width).collect();
    let line = |cells: &Vec<String>| {
        let padded = cells.iter().zip(&widths).map(|(cell, width)| {
            let cell = terminal(cell);
            let padding = " ".repeat(width - cell.width() + 2);
            cell + &padding
        });
        padded.collect::<String>().trim_end().to_owned()
    };
    grid.iter().map(line).collect()
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let headings = self.short_headings();
        let mut lines = aligned(&self.grid(headings.clone(), ToString::to_string));
        let mut notes = self.notes();
        if lines[0].width() > TERMINAL_WIDTH {
            let numbers: Vec<String> = (1..=headings.len()).map(|at| format!("({at})")).collect();
            let numbered = aligned(&self.grid(numbers.clone(), ToString::to_string));
            if numbered[0].width() + WORTH_A_KEY < lines[0].width() {
                lines = numbered;
                let key = numbers.iter().zip(&headings);
                notes.splice(
                    0..0,
                    key.map(|(number, heading)| format!("{number} {heading}")),
                );
            }
        }
        if !notes.is_empty() {
            lines.push(String::new());
        }
        lines.extend(notes.iter().map(|note| terminal(note)));
        out.write_str(&lines.join("\n"))
    }
}
