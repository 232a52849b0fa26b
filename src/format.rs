//! The formats in which results are written.

use std::fmt;
use std::str::FromStr;

use paragodel_logic::{Branching, Logic, Relation, Supports, System};
use paragodel_render::latex::PACKAGES;
use paragodel_render::svg::Svg;

use crate::Error;

/// A way to write a result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Plain text.
    #[default]
    Text,
    /// One line of JSON.
    Json,
    /// A LaTeX fragment, which [`latex_document`] makes whole.
    Latex,
    /// A graph for Graphviz.
    Dot,
    /// An SVG document.
    Svg,
}

/// Reads `text`, `json`, `latex`, `dot` or `svg`.
impl FromStr for Format {
    type Err = Error;

    fn from_str(word: &str) -> Result<Format, Error> {
        match word {
            "text" => Ok(Format::Text),
            "json" => Ok(Format::Json),
            "latex" => Ok(Format::Latex),
            "dot" => Ok(Format::Dot),
            "svg" => Ok(Format::Svg),
            _ => Err(Error::input(format!(
                "`{word}` is not one of text, json, latex, dot, svg"
            ))),
        }
    }
}

/// A drawing. It prints as an SVG document.
#[derive(Clone, Debug)]
pub struct Picture(pub(crate) Svg);

/// One picture of all of them, each below the last.
impl FromIterator<Picture> for Picture {
    fn from_iter<I: IntoIterator<Item = Picture>>(pictures: I) -> Picture {
        let parts: Vec<Svg> = pictures.into_iter().map(|picture| picture.0).collect();
        Picture(Svg::stack(&parts, 30.0))
    }
}

impl fmt::Display for Picture {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// A document for pdflatex that holds these fragments. A picture too large for the page shrinks.
pub fn latex_document(fragments: &str) -> String {
    // A forest ends in a `tikzpicture`, so it shrinks too. Trees are wide, and get narrow margins.
    let trees = fragments.contains(r"\begin{forest}");
    let forest = if trees {
        "\n\\usepackage{forest}\n\\usepackage[margin=2cm]{geometry}"
    } else {
        ""
    };
    format!(
        r"\documentclass{{article}}
{PACKAGES}
\usepackage{{adjustbox,etoolbox}}{forest}
\BeforeBeginEnvironment{{tikzpicture}}{{\begin{{adjustbox}}{{max size={{\linewidth}}{{.9\textheight}}}}}}
\AfterEndEnvironment{{tikzpicture}}{{\end{{adjustbox}}}}
\pagestyle{{empty}}
\begin{{document}}
{fragments}\end{{document}}
"
    )
}

/// The ending of a noun that comes after this number.
pub(crate) fn plural(number: u64) -> &'static str {
    if number == 1 { "" } else { "s" }
}

/// A logic in words, such as `KG²± (crisp R⁻, truth only)`.
pub(crate) fn describe(logic: &Logic) -> String {
    let (name, narrows) = match logic.system {
        System::Kg2 => ("KG²", false),
        System::Kbig => ("KbiG", true),
        System::K => ("K", false),
        _ => ("KG²±", true),
    };
    let two_supports = !matches!(logic.system, System::Kbig | System::K);
    let crisp = match Relation::BOTH.map(|relation| narrows && logic.is_crisp(relation)) {
        [true, false] if two_supports => Some("crisp R⁺"),
        [false, true] => Some("crisp R⁻"),
        [false, false] => None,
        _ => Some("crisp"),
    };
    let remarks = [
        crisp,
        (narrows && two_supports && logic.mono).then_some("R⁺ = R⁻"),
        (two_supports && logic.support == Supports::Truth).then_some("truth only"),
        (two_supports && logic.support == Supports::Falsity).then_some("falsity only"),
        (logic.branching == Branching::Any).then_some("all frames"),
    ];
    match remarks.into_iter().flatten().collect::<Vec<_>>().join(", ") {
        remarks if remarks.is_empty() => name.into(),
        remarks => format!("{name} ({remarks})"),
    }
}
