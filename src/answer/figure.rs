//! An answer as a picture under a caption: LaTeX, DOT and SVG.

use paragodel_logic::{Budget, Formula};
use paragodel_render::latex as tex;
use paragodel_render::notation::{Notation, abridge, unicode};
use paragodel_render::picture::{self, Figure, PictureError};
use paragodel_render::svg::Svg;

use super::{Answer, Evidence, Unwritten, text};
use crate::format::{LINE, PAGE};
use crate::{Options, Picture};

/// The pixels between the caption and the model.
const GAP: f64 = 10.0;

impl From<PictureError> for Unwritten {
    fn from(error: PictureError) -> Self {
        match error {
            PictureError::TooLarge => {
                Unwritten("it is too large to draw; DOT takes any size".into())
            }
            PictureError::Stopped(stop) => stop.into(),
        }
    }
}

fn caption(answer: &Answer) -> Vec<String> {
    let formula = answer.formula.inner();
    let shown = abridge(formula, formula.root(), LINE);
    let name = answer
        .name()
        .map(|name| format!("{name}: "))
        .unwrap_or_default();
    let mut lines = vec![name + &unicode(&shown, shown.root()), text::verdict(answer)];
    let formula = |premise: &Formula| unicode(premise, premise.root());
    lines.extend(text::grounds(answer, formula, str::to_owned));
    lines.extend(answer.note().map(String::from));
    lines
}

/// The figure of the answer's model, if it has one.
fn figure<'a>(
    answer: &'a Answer,
    options: &Options,
    budget: &Budget,
) -> Result<Option<Figure<'a>>, Unwritten> {
    let Some(Evidence { model, world, .. }) = &answer.evidence else {
        return Ok(None);
    };
    let mut options = options.clone();
    options.all_edges |= answer.all_edges;
    let frames = &answer.assumptions.frames;
    let figure = model.figure(Some(*world), &answer.logic, frames, &options, budget);
    figure
        .map(Some)
        .map_err(|error| Unwritten(error.to_string()))
}

pub(super) fn svg(
    answer: &Answer,
    options: &Options,
    budget: &Budget,
) -> Result<Picture, Unwritten> {
    let figure = figure(answer, options, budget)?;
    let picture = figure.map(|figure| figure.svg(budget)).transpose()?;
    let width = picture.as_ref().map_or(0.0, |picture| picture.width);
    let mut parts = vec![Svg::caption(&caption(answer), width)];
    parts.extend(picture);
    Ok(Picture(Svg::stack(&parts, GAP)))
}

pub(super) fn dot(
    answer: &Answer,
    options: &Options,
    budget: &Budget,
) -> Result<String, Unwritten> {
    let figure = figure(answer, options, budget)?;
    let mut caption = caption(answer);
    caption.extend(figure.iter().flat_map(Figure::caption).cloned());
    Ok(picture::dot(figure.as_ref(), &caption, budget)?)
}

pub(super) fn latex(
    answer: &Answer,
    options: &Options,
    budget: &Budget,
) -> Result<String, Unwritten> {
    let formula = answer.formula.inner();
    let shown = abridge(formula, formula.root(), PAGE);
    let name = answer
        .name()
        .map(|name| format!(r"\textbf{{{}.}} ", tex::text(name)));
    let logic = tex::text(&answer.logic_in_words());
    let sentence = answer.sentence(&logic, |world, value| {
        let value = tex::value_in(Notation::of(&answer.logic), value);
        [format!("${}$", tex::world(world)), value]
    });
    let mut out = format!(
        "\\noindent {}${}$\nis {sentence}.\n",
        name.unwrap_or_default(),
        tex::formula(&shown, shown.root())
    );
    let math = |premise: &Formula| format!("${}$", tex::formula(premise, premise.root()));
    for line in text::grounds(answer, math, tex::text) {
        out += &format!("{line}.\n");
    }
    if let Some(note) = answer.note() {
        out += &format!("Note: {}.\n", tex::text(note));
    }
    if let Some(figure) = figure(answer, options, budget)? {
        for sentence in figure.caption() {
            out += &format!("{}\n", tex::text(sentence));
        }
        let figure = figure.tikz(budget)?;
        out += &format!("\\nopagebreak\n\\begin{{center}}\n{figure}\\end{{center}}\n");
    }
    Ok(format!("% Needs {}\n{out}", tex::packages(&out)))
}
