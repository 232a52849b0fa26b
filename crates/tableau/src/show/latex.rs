//! A tree as a `forest`, with the paper's look: lines stacked without edges, an edge to each
//! branch of a split, and a cross under a closed branch. Each segment is one node.

use paragodel_logic::{Budget, Stop};

use super::blocks::{Role, Row, layout, rows};
use super::words::{Notation, Words};
use crate::{Tableau, Tree};

/// TeX has no length beyond 16,383 pt, and `forest` adds lengths up.
const LONGEST: f64 = 8_000.0;
/// A bound that keeps pdflatex within its main memory.
const MOST_LINES: usize = 500;
/// A tree wider than this is set in a smaller font, to fit a page of text.
const WIDE: f64 = 400.0;

/// A tree, shrunk if it is wider than the text, or [`Stop::Size`] if TeX could not set it.
pub fn latex(tableau: &Tableau, tree: &Tree, budget: &Budget) -> Result<String, Stop> {
    let layout = layout(tableau, tree, budget)?;
    if tree.lines().count() > MOST_LINES || layout.width.max(layout.height) > LONGEST {
        return Err(Stop::Size);
    }
    let font = if layout.width > WIDE {
        r"\scriptsize"
    } else {
        r"\small"
    };
    let mut out = format!(
        r"\resizebox{{\ifdim\width>\linewidth\linewidth\else\width\fi}}{{!}}{{%
\begin{{forest}}
for tree={{math content, font={font}\thickmuskip2mu\medmuskip2mu\relax, inner sep=1pt,
  anchor=north, parent anchor=south, child anchor=north, l=0pt, l sep=12pt, s sep=6pt}}"
    );
    let words = Words {
        tableau,
        notation: Notation::Latex,
    };
    let mut path = Vec::new();
    for (index, segment) in tree.segments.iter().enumerate() {
        budget.check()?;
        while path.last().copied() != segment.parent {
            path.pop();
            out += "]";
        }
        let indent = "  ".repeat(path.len());
        let rows = rows(words, tree, index);
        let third = if rows.iter().all(|row| row.cells[2].is_empty()) {
            ""
        } else {
            r"@{\quad}l"
        };
        out += &format!("\n{indent}[{{\\begin{{array}}{{@{{}}r@{{\\ }}l{third}@{{}}}}\n");
        for row in &rows {
            out += &format!("{indent}  {} \\\\\n", cells(row));
        }
        out += &format!("{indent}\\end{{array}}}}");
        path.push(index);
    }
    Ok(out + &"]".repeat(path.len()) + "\n\\end{forest}}\n")
}

fn cells(
    Row {
        role,
        cells: [mark, middle, last],
    }: &Row,
) -> String {
    let small = |cell: &str| {
        if cell.is_empty() {
            String::new()
        } else {
            format!(r"\scriptstyle {cell}")
        }
    };
    match role {
        Role::Line if last.is_empty() => format!("{} & {middle}", small(mark)),
        Role::Line => format!("{} & {middle} & {}", small(mark), small(last)),
        _ => format!("{mark} & {}", small(middle)),
    }
}
