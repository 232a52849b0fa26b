//! A tree for a terminal: a row for each line, with the branches of a split one below another.

use paragodel_logic::{Budget, Stop};
use unicode_width::UnicodeWidthStr;

use super::words::{Notation, Words};
use crate::{End, Tableau, Tree};

/// Reasons line up in a column no further right than this.
const REASONS: usize = 72;
/// A cycle has at least this width however deep it stands, so that a row holds several links.
const NARROWEST_CYCLE: usize = 40;
/// The spaces that set a reason off from its constraint.
const REASON_GAP: usize = 3;

/// The rows of a tree, each with its number, its constraint and its reason.
pub fn text(tableau: &Tableau, tree: &Tree, budget: &Budget) -> Result<String, Stop> {
    let words = Words {
        tableau,
        notation: Notation::Plain,
    };
    let digits = tableau.line_count().to_string().len() + 2;
    let mut rows: Vec<(String, String)> = Vec::new();
    // What stands to the left of each segment's rows after the first.
    let mut rails: Vec<String> = Vec::with_capacity(tree.segments.len());
    for (index, segment) in tree.segments.iter().enumerate() {
        let (mut lead, rail) = match segment
            .parent
            .map(|at| (&rails[at], &tree.segments[at].end))
        {
            Some((above, End::Split(below))) if below.last() == Some(&index) => {
                (format!("{above}└─ "), format!("{above}   "))
            }
            Some((above, _)) => (format!("{above}├─ "), format!("{above}│  ")),
            None => (String::new(), String::new()),
        };
        for line in &segment.lines {
            budget.check()?;
            let number = line.number;
            let constraint = words.constraint(line.constraint);
            rows.push((
                format!("{number:digits$}  {lead}{constraint}"),
                words.reason(line),
            ));
            lead.clone_from(&rail);
        }
        let margin = format!("{:digits$}  {rail}", "");
        match &segment.end {
            End::Split(_) => {}
            End::Closed(cycle) if words.is_signed() => {
                rows.push((format!("{margin}×{}", words.sources(cycle)), String::new()));
            }
            End::Closed(cycle) => {
                let mut mark = '×';
                let mut why = format!("cycle{}", words.sources(cycle));
                for row in words.cycle(
                    cycle,
                    REASONS
                        .saturating_sub(margin.width() + 2)
                        .max(NARROWEST_CYCLE),
                ) {
                    rows.push((format!("{margin}{mark} {row}"), std::mem::take(&mut why)));
                    mark = ' ';
                }
            }
            End::Open => rows.push((margin + "○ open and complete", String::new())),
            End::Skipped => rows.push((margin + "⋮ not needed", String::new())),
        }
        rails.push(rail);
    }
    let widths = rows.iter().map(|(row, _)| row.width());
    let column = widths.filter(|&width| width <= REASONS).max().unwrap_or(0);
    let mut out = String::new();
    for (row, reason) in rows {
        let gap = " ".repeat(column.saturating_sub(row.width()) + REASON_GAP);
        out.extend([format!("{row}{gap}{reason}").trim_end(), "\n"]);
    }
    Ok(out)
}
