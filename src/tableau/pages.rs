//! A whole tableau for people: the verdict, each tree under a heading, and the countermodel.

use paragodel_logic::conditions::Conditions;
use paragodel_logic::model::WorldId;
use paragodel_logic::{Budget, Question, Stop, Support, Verdict};
use paragodel_render::escape::terminal;
use paragodel_render::latex as tex;
use paragodel_render::notation::{Notation, abridge, unicode};
use paragodel_render::picture::Figure;
use paragodel_render::svg::Svg;
use paragodel_tableau::{Tree, show};

use super::Tableau;
use crate::format::{LINE, PAGE, all_frames_hint, describe, rests_on_branching};
use crate::{Error, ErrorKind, Picture};

/// The pixels between the headings, trees and model of a picture.
const GAP: f64 = 12.0;

/// Whether the verdict might change on frames that are not finitely branching.
fn is_finite_only(tableau: &Tableau) -> bool {
    rests_on_branching(tableau.verdict(), &tableau.formula, &tableau.inner.logic)
}

/// The verdict in words, but for the value of a countermodel.
fn verdict(tableau: &Tableau) -> String {
    let verdict = format!(
        "{} in {}",
        tableau.verdict(),
        describe(&tableau.inner.logic, is_finite_only(tableau))
    );
    tableau
        .reason()
        .map_or_else(|| verdict.clone(), |reason| format!("{verdict}: {reason}"))
}

/// A heading for each support, with its tree if that was finished. With no verdict there are none.
fn sections(tableau: &Tableau) -> Vec<(String, Option<&Tree>)> {
    let inner = &tableau.inner;
    let section = |&support: &Support| {
        let tree = inner.trees.iter().find(|tree| tree.support == support);
        let stop = inner
            .unfinished
            .iter()
            .find(|(stopped, _)| *stopped == support);
        let state = match (tree, stop) {
            (_, Some(&(_, stop))) => format!("left out, as {}", tableau.cause(stop)),
            (Some(tree), _) if tree.is_closed() => "every branch closes".into(),
            _ => "a branch stays open".into(),
        };
        (
            format!(
                "{}: {state}.",
                if support == Support::Truth {
                    "Truth"
                } else {
                    "Falsity"
                }
            ),
            tree,
        )
    };
    let supports = if tableau.verdict() == Verdict::Unknown {
        &[]
    } else {
        inner.logic.supports()
    };
    supports.iter().map(section).collect()
}

/// How the logic writes a value.
fn notation(tableau: &Tableau) -> Notation {
    Notation::of(&tableau.inner.logic)
}

/// What introduces the countermodel, with the world and the value as given.
fn introduction(support: Support, world: &str, value: &str) -> String {
    format!("The open branch for {support} gives this model. At {world} the value is {value}.")
}

pub(super) fn text(tableau: &Tableau, budget: &Budget) -> Result<String, Stop> {
    let name = tableau
        .name
        .as_ref()
        .map(|name| terminal(name) + ": ")
        .unwrap_or_default();
    let mut out = format!("{name}{}\n{}", tableau.formula, verdict(tableau));
    if is_finite_only(tableau) {
        out += &format!("; {}", all_frames_hint(Question::Prove));
    }
    out.push('\n');
    for (heading, tree) in sections(tableau) {
        out += &format!("\n{heading}\n");
        if let Some(tree) = tree {
            out += &show::text(&tableau.inner, tree, budget)?;
        }
    }
    if let Some((found, model)) = tableau.inner.countermodel.as_ref().zip(tableau.model()) {
        out += &format!(
            "\n{}\n",
            introduction(found.support, "w0", &notation(tableau).value(&found.value))
        );
        out += &model.text_in(&tableau.inner.logic, budget)?;
    }
    Ok(out)
}

pub(super) fn latex(tableau: &Tableau, budget: &Budget) -> Result<String, Error> {
    let shown = abridge(
        tableau.formula.inner(),
        tableau.formula.inner().root(),
        PAGE,
    );
    let name = tableau
        .name
        .as_ref()
        .map(|name| format!(r"\textbf{{{}.}} ", tex::text(name)));
    let mut out = format!(
        "\\noindent {}${}$\nis {}.\n",
        name.unwrap_or_default(),
        tex::formula(&shown, shown.root()),
        tex::text(&verdict(tableau))
    );
    let too_large = |stop| match stop {
        Stop::Size => Error::new(
            ErrorKind::Limit,
            "the tableau is too large for TeX: use text or SVG",
        ),
        _ => stop.into(),
    };
    for (heading, tree) in sections(tableau) {
        out += &format!("\n\\noindent {}\\nopagebreak\n", tex::text(&heading));
        if let Some(tree) = tree {
            let forest = show::latex(&tableau.inner, tree, budget).map_err(too_large)?;
            out += &format!("\\begin{{center}}\n{forest}\\end{{center}}\n");
        }
    }
    if let Some(found) = &tableau.inner.countermodel {
        let words = introduction(
            found.support,
            "$w_0$",
            &tex::value_in(notation(tableau), &found.value),
        );
        let figure = figure_of(tableau, &found.model, budget)?.tikz(budget)?;
        out += &format!(
            "\n\\noindent {words}\\nopagebreak\n\\begin{{center}}\n{figure}\\end{{center}}\n"
        );
    }
    let packages = tex::packages(&out);
    Ok(format!("% Needs {packages} \\usepackage{{forest}}\n{out}"))
}

pub(super) fn svg(tableau: &Tableau, budget: &Budget) -> Result<Picture, Error> {
    let shown = abridge(
        tableau.formula.inner(),
        tableau.formula.inner().root(),
        LINE,
    );
    let name = tableau
        .name
        .as_ref()
        .map(|name| format!("{name}: "))
        .unwrap_or_default();
    let mut parts = vec![Svg::lines(&[
        name + &unicode(&shown, shown.root()),
        verdict(tableau),
    ])];
    for (heading, tree) in sections(tableau) {
        parts.push(Svg::lines(&[heading]));
        parts.extend(
            tree.map(|tree| show::svg(&tableau.inner, tree, budget))
                .transpose()?,
        );
    }
    if let Some(found) = &tableau.inner.countermodel {
        parts.push(Svg::lines(&[introduction(
            found.support,
            "w₀",
            &notation(tableau).value(&found.value),
        )]));
        parts.push(figure_of(tableau, &found.model, budget)?.svg(budget)?);
    }
    Ok(Picture(Svg::stack(&parts, GAP)))
}

/// The figure of a tableau's countermodel.
fn figure_of<'a>(
    tableau: &Tableau,
    model: &'a paragodel_logic::Model,
    budget: &Budget,
) -> Result<Figure<'a>, Stop> {
    let frames = Conditions::default();
    Figure::new(
        model,
        Some(WorldId(0)),
        &tableau.inner.logic,
        &frames,
        budget,
    )
}
