//! A tree as a `forest` for each of its parts, with the paper's look: lines stacked without edges,
//! an edge to each branch of a split, and a cross under a closed branch. Each block is one node.

use paragodel_logic::{Budget, Stop};

use super::blocks::{Role, Row};
use super::parts::{Part, parts};
use super::words::{Notation, Words};
use crate::{Tableau, Tree};

/// TeX has no length beyond 16,383 pt, and `forest` adds lengths up.
const LONGEST: f64 = 8_000.0;

/// The parts of a tree, each centred, and shrunk if it is wider than the text. It is [`Stop::Size`]
/// if one name is so long that TeX could not set it.
pub fn latex(tableau: &Tableau, tree: &Tree, budget: &Budget) -> Result<String, Stop> {
    let words = Words {
        tableau,
        notation: Notation::Latex,
    };
    let mut out = String::new();
    for part in parts(words, tree, budget)? {
        budget.check()?;
        if part.layout().width > LONGEST {
            return Err(Stop::Size);
        }
        // Unlike `center`, this does not invite a page break between a heading and its tree.
        out += "\\par\\nopagebreak\\smallskip\n{\\centering\n";
        if let Some(heading) = &part.heading {
            out += &format!("\\textit{{{heading}}}\\\\*[4pt]\n");
        }
        out += &forest(&part);
        out += "\\par}\\bigskip\\pagebreak[0]\n";
    }
    Ok(out)
}

fn forest(part: &Part) -> String {
    let mut out = String::from(
        r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%
\begin{forest}
for tree={math content, font=\small\thickmuskip3mu\medmuskip2mu\relax, inner sep=1pt,
  anchor=north, parent anchor=south, child anchor=north, l=0pt, l sep=12pt, s sep=16pt}",
    );
    let mut path = Vec::new();
    for (index, block) in part.blocks.iter().enumerate() {
        while path.last().copied() != block.parent {
            path.pop();
            out += "]";
        }
        let indent = "  ".repeat(path.len());
        let has_reasons = block.rows.iter().any(|row| !row.cells[2].is_empty());
        let third = if has_reasons { r"@{\quad}l" } else { "" };
        out += &format!("\n{indent}[{{\\begin{{array}}{{@{{}}r@{{\\ }}l{third}@{{}}}}\n");
        for row in &block.rows {
            out += &format!("{indent}  {} \\\\\n", cells(row));
        }
        out += &format!("{indent}\\end{{array}}}}");
        path.push(index);
    }
    out + &"]".repeat(path.len()) + "\n\\end{forest}}\n"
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
