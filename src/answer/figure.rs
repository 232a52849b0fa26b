//! An answer as a picture under a caption: LaTeX, DOT and SVG.

use paragodel_logic::{Budget, Formula};
use paragodel_render::latex as tex;
use paragodel_render::notation::{Notation, abridge, unicode};
use paragodel_render::picture::{self, PictureError};
use paragodel_render::svg::Svg;

use super::{Answer, Unwritten, text};
use crate::Picture;
use crate::format::{LINE, PAGE};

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
    lines.extend(text::premises(answer, |premise| {
        unicode(premise, premise.root())
    }));
    lines.extend(answer.note().map(String::from));
    lines
}

pub(super) fn svg(answer: &Answer, budget: &Budget) -> Result<Picture, Unwritten> {
    let mut parts = vec![Svg::lines(&caption(answer))];
    if let Some(evidence) = &answer.evidence {
        parts.push(picture::svg(
            evidence.model.inner(),
            Some(evidence.world),
            budget,
        )?);
    }
    Ok(Picture(Svg::stack(&parts, GAP)))
}

pub(super) fn dot(answer: &Answer, budget: &Budget) -> Result<String, Unwritten> {
    let (model, world) = answer
        .evidence
        .as_ref()
        .map(|e| (e.model.inner(), e.world))
        .unzip();
    Ok(picture::dot(model, world, &caption(answer), budget)?)
}

pub(super) fn latex(answer: &Answer, budget: &Budget) -> Result<String, Unwritten> {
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
    for line in text::premises(answer, math) {
        out += &format!("{line}.\n");
    }
    if let Some(note) = answer.note() {
        out += &format!("Note: {}.\n", tex::text(note));
    }
    if let Some(evidence) = &answer.evidence {
        let figure = picture::tikz(evidence.model.inner(), Some(evidence.world), budget)?;
        out += &format!("\\nopagebreak\n\\begin{{center}}\n{figure}\\end{{center}}\n");
    }
    Ok(format!("% Needs {}\n{out}", tex::packages(&out)))
}
