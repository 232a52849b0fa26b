//! The formats in which results are written.

use std::fmt;
use std::str::FromStr;

use paragodel_logic::{Branching, Logic, Question, Relation, Supports, System, Verdict};
use paragodel_render::latex::packages;
use paragodel_render::svg::Svg;

use crate::{Error, Formula};

/// The most symbols of a formula that fit a caption's one line.
pub(crate) const LINE: usize = 70;
/// The most symbols of a formula that fit a page of LaTeX.
pub(crate) const PAGE: usize = 2000;
/// The pixels between the pictures of a batch: more than between the parts of any one.
const GAP: f64 = 30.0;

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
        Picture(Svg::stack(&parts, GAP))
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
    let packages = packages(fragments);
    format!(
        r"\documentclass{{article}}
{packages}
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

/// Whether this verdict might change if a world could have infinitely many successors. A model
/// that was found stays one, and in K each inf and sup is reached anyway.
pub(crate) fn rests_on_branching(verdict: Verdict, formula: &Formula, logic: &Logic) -> bool {
    matches!(verdict, Verdict::Valid | Verdict::Unsatisfiable)
        && logic.branching == Branching::Finite
        && !logic.is_classical()
        && formula.modal_depth() > 0
}

/// Where the text of a verdict that [rests on branching](rests_on_branching) points.
pub(crate) fn all_frames_hint(question: Question) -> String {
    format!("for all frames, use `{question} --branching any`")
}

/// A logic in words, such as `KG²± (crisp R⁻, truth only)`. Finite branching is the default, so
/// it is named only for a verdict that [rests on it](rests_on_branching).
pub(crate) fn describe(logic: &Logic, rests_on_branching: bool) -> String {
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
        rests_on_branching.then_some("finitely branching"),
    ];
    match remarks.into_iter().flatten().collect::<Vec<_>>().join(", ") {
        remarks if remarks.is_empty() => name.into(),
        remarks => format!("{name} ({remarks})"),
    }
}
