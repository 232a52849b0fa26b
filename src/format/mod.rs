//! The formats in which results are written.

mod naming;

use std::fmt;
use std::str::FromStr;

use paragodel_logic::{Branching, Logic, Question, Verdict};
use paragodel_render::escape::terminal;
use paragodel_render::latex::packages;
use paragodel_render::svg::Svg;

pub(crate) use naming::{CUBE, describe_under, implied_by, plural, premises_in_words};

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

/// Defines the environment `fitted`, whose content shrinks if it is wider or taller than a page.
const FITTED: &str = r"\newsavebox{\unfitted}
\newenvironment{fitted}{\begin{lrbox}{\unfitted}}{\end{lrbox}%
  \ifdim\wd\unfitted>\linewidth
    \sbox{\unfitted}{\resizebox{\linewidth}{!}{\usebox{\unfitted}}}\fi
  \ifdim\dimexpr\ht\unfitted+\dp\unfitted>.9\textheight
    \sbox{\unfitted}{\resizebox*{!}{.9\textheight}{\usebox{\unfitted}}}\fi
  \noindent\usebox{\unfitted}}
";

/// A document for pdflatex that holds these fragments, and loads only the packages that they use.
/// A picture, a tree or a table that is too large for the page shrinks.
pub fn latex_document(fragments: &str) -> String {
    let uses = |environment: &str| fragments.contains(&format!(r"\begin{{{environment}}}"));
    let mut preamble = String::new();
    if uses("forest") {
        // Trees are wide, and get narrow margins.
        preamble += "\\usepackage{forest}\n\\usepackage[margin=2cm]{geometry}\n";
    }
    // A forest ends in a `tikzpicture`, so it shrinks as one.
    let pictures = (uses("tikzpicture") || uses("forest")).then_some("tikzpicture");
    let tables = uses("tabular").then_some("tabular");
    if pictures.or(tables).is_some() {
        preamble += FITTED;
    }
    for environment in pictures.into_iter().chain(tables) {
        preamble += &format!("\\AddToHook{{env/{environment}/before}}{{\\begin{{fitted}}}}\n");
        preamble += &format!("\\AddToHook{{env/{environment}/after}}{{\\end{{fitted}}}}\n");
    }
    let rest = format!(
        "{preamble}\\pagestyle{{empty}}\n\\begin{{document}}\n{fragments}\\end{{document}}\n"
    );
    format!("\\documentclass{{article}}\n{}\n{rest}", packages(&rest))
}

/// The first line of an answer in text: its formula, after its name if it has one.
pub(crate) fn title(name: Option<&str>, formula: &Formula) -> String {
    match name {
        Some(name) => format!("{}: {formula}", terminal(name)),
        None => formula.to_string(),
    }
}

/// Whether this verdict might change if a world could have infinitely many successors. A model
/// that was found stays one, and in K each inf and sup is reached anyway. A modality in a premise
/// counts too.
pub(crate) fn rests_on_branching_under(
    verdict: Verdict,
    formula: &Formula,
    logic: &Logic,
    has_modal_premise: bool,
) -> bool {
    matches!(verdict, Verdict::Valid | Verdict::Unsatisfiable)
        && logic.branching == Branching::Finite
        && !logic.is_classical()
        && (has_modal_premise || formula.inner().is_modal())
}

/// Where the text of a verdict that [rests on branching](rests_on_branching_under) points.
pub(crate) fn all_frames_hint(question: Question) -> String {
    format!("for all frames, use `{question} --branching any`")
}
