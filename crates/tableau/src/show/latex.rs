//! A tree as a `forest`, with the paper's look: lines stacked without edges, an edge to each
//! branch of a split, and a cross under a closed branch. Each segment is one node.

use paragodel_logic::{Budget, Stop};
use paragodel_render::svg::LINE;

use super::svg::{layout, rows};
use super::words::{Notation, Words};
use crate::{Tableau, Tree};

/// TeX has no length beyond 16,383 pt, and `forest` adds lengths up.
const LONGEST: f64 = 8_000.0;
/// Beyond this many lines, pdflatex runs out of its main memory.
const MOST_LINES: usize = 1_000;

const OPENING: &str = r"\begin{forest}
for tree={math content, anchor=north, parent anchor=south, child anchor=north,
  inner sep=2pt, l sep=12pt, l=0pt, s sep=10pt}
";

/// The `forest` environment for a tree, or [`Stop::Size`] if TeX could not set it.
pub fn latex(tableau: &Tableau, tree: &Tree, budget: &Budget) -> Result<String, Stop> {
    let layout = layout(tableau, tree, budget)?;
    if tree.lines().count() > MOST_LINES || layout.width.max(layout.height + LINE) > LONGEST {
        return Err(Stop::Size);
    }
    let words = Words { tableau, notation: Notation::Latex };
    let (mut out, mut path) = (String::from(OPENING), Vec::new());
    for (index, segment) in tree.segments.iter().enumerate() {
        budget.check()?;
        while path.last().copied() != segment.parent {
            path.pop();
            out += "]";
        }
        let indent = "  ".repeat(path.len());
        if index > 0 {
            out += "\n";
        }
        out += &format!("{indent}[{{\\begin{{array}}{{@{{}}r@{{\\ }}l@{{\\quad}}l@{{}}}}\n");
        for [mark, constraint, reason] in rows(words, segment) {
            let small = if reason.is_empty() { "" } else { r"\scriptstyle " };
            let mark = if mark.ends_with('.') { format!(r"\scriptstyle {mark}") } else { mark };
            out += &format!("{indent}  {mark} & {constraint} & {small}{reason} \\\\\n");
        }
        out += &format!("{indent}\\end{{array}}}}");
        path.push(index);
    }
    Ok(out + &"]".repeat(path.len()) + "\n\\end{forest}\n")
}
