//! A whole tableau for people: the verdict, the premises that it cites, each tree under a heading,
//! and the countermodel.

use paragodel_logic::formula::NodeId;
use paragodel_logic::model::WorldId;
use paragodel_logic::{Budget, Question, Stop, Support, Verdict};
use paragodel_render::escape::terminal;
use paragodel_render::latex as tex;
use paragodel_render::notation::{Notation, abridge};
use paragodel_render::picture::Figure;
use paragodel_render::svg::Svg;
use paragodel_tableau::Tree;
use paragodel_tableau::show::{self, Words};

use super::{Tableau, cause};
use crate::format::{LINE, PAGE, all_frames_hint, describe_under, rests_on_branching_under};
use crate::{Error, ErrorKind, Options, Picture};

/// The pixels between the headings, trees and model of a picture.
const GAP: f64 = 12.0;
/// TeX may start a new page after this many premises, so that a long list fits.
const PREMISES_TOGETHER: usize = 16;
/// Opens a group in which TeX keeps each paragraph on one page.
const TOGETHER: &str = "{\\interlinepenalty=10000 ";

/// Whether the verdict might change on frames that are not finitely branching.
fn is_finite_only(tableau: &Tableau) -> bool {
    let logic = &tableau.inner.logic;
    rests_on_branching_under(
        tableau.verdict(),
        &tableau.formula,
        logic,
        tableau.assumptions.is_modal(),
    )
}

/// The verdict in words, but for the value of a countermodel.
fn verdict(tableau: &Tableau) -> String {
    let logic = describe_under(
        &tableau.inner.logic,
        &tableau.assumptions,
        is_finite_only(tableau),
    );
    let verdict = format!("{} in {logic}", tableau.verdict());
    tableau
        .reason()
        .map_or_else(|| verdict.clone(), |reason| format!("{verdict}: {reason}"))
}

/// The goal or a premise in at most so many `symbols`, as the lines of the tree write it.
fn formula(tableau: &Tableau, id: NodeId, symbols: usize, notation: show::Notation) -> String {
    let tableau = &tableau.inner;
    let shown = abridge(&tableau.formula, id, symbols);
    let words = Words { tableau, notation };
    let pieces = words
        .pieces(&shown, shown.root())
        .into_iter()
        .map(|piece| words.piece(piece));
    // TeX limits the length of a line of its input.
    let line_end = |at: usize| notation == show::Notation::Latex && at % LINE == LINE - 1;
    let lines = pieces
        .enumerate()
        .map(|(at, piece)| if line_end(at) { piece + "\n " } else { piece });
    lines.collect()
}

/// The label and the source of each premise that a line comes from, and its formula.
fn legend(tableau: &Tableau) -> impl Iterator<Item = (String, NodeId)> {
    let cited = tableau.inner.cited_premises();
    let cited = cited.filter(|_| tableau.verdict() != Verdict::Unknown);
    cited.map(|premise| match &premise.source {
        Some(source) => (format!("{} ({source})", premise.label), premise.node),
        None => (premise.label.clone(), premise.node),
    })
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
            (_, Some((_, Stop::Size))) if !tableau.assumptions.is_empty() => {
                "left out, as no branch was finished".into()
            }
            (_, Some(&(_, stop))) => format!("left out, as {}", cause(stop, tableau.max_lines)),
            (Some(tree), _) if tree.is_closed() => "every branch closes".into(),
            _ => "a branch stays open".into(),
        };
        let heading = match support {
            _ if inner.logic.is_classical() => format!("Suppose that it is false. Then {state}."),
            Support::Truth => format!("Truth: {state}."),
            Support::Falsity => format!("Falsity: {state}."),
        };
        (heading, tree)
    };
    let supports = if tableau.verdict() == Verdict::Unknown {
        &[]
    } else {
        inner.logic.supports()
    };
    supports.iter().map(section).collect()
}

/// What introduces the model of an open branch, with the world and the value as `set` writes them.
fn introduction(
    tableau: &Tableau,
    world: &str,
    set: impl Fn(Notation, &crate::Value) -> String,
) -> Option<String> {
    let found = tableau.inner.countermodel.as_ref()?;
    let logic = &tableau.inner.logic;
    let value = set(Notation::of(logic), &found.value);
    Some(match logic.is_classical() {
        true => format!("The open branch gives this model. At {world} the formula is {value}."),
        false => format!(
            "The open branch for {} gives this model. At {world} the value is {value}.",
            found.support
        ),
    })
}

/// The figure of the model of an open branch.
fn figure<'a>(
    tableau: &'a Tableau,
    options: &Options,
    budget: &Budget,
) -> Result<Option<Figure<'a>>, Error> {
    let Tableau {
        inner, assumptions, ..
    } = tableau;
    let figure = |model: &'a crate::Model| {
        model.figure(
            Some(WorldId(0)),
            &inner.logic,
            &assumptions.frames,
            options,
            budget,
        )
    };
    tableau.model().map(figure).transpose()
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
    for (label, node) in legend(tableau) {
        let premise = abridge(&tableau.inner.formula, node, LINE);
        out += &format!("  {}: {premise}\n", terminal(&label));
    }
    out.extend(tableau.note().map(|note| format!("Note: {note}\n")));
    for (heading, tree) in sections(tableau) {
        out += &format!("\n{heading}\n");
        if let Some(tree) = tree {
            out += &show::text(&tableau.inner, tree, budget)?;
        }
    }
    if let Some((words, model)) = introduction(tableau, "w0", Notation::value).zip(tableau.model())
    {
        out += &format!("\n{words}\n");
        out += &model.text_in(&tableau.inner.logic, budget)?;
    }
    Ok(out)
}

pub(super) fn latex(
    tableau: &Tableau,
    options: &Options,
    budget: &Budget,
) -> Result<String, Error> {
    let math = |id| formula(tableau, id, PAGE, show::Notation::Latex);
    let name = tableau
        .name
        .as_ref()
        .map(|name| format!(r"\textbf{{{}.}} ", tex::text(name)));
    let mut out = format!(
        "{TOGETHER}\\noindent {}${}$\nis {}.\n",
        name.unwrap_or_default(),
        math(tableau.inner.goal),
        tex::text(&verdict(tableau))
    );
    // The files that the premises came from would mean nothing to the reader of a paper.
    let cited = tableau.inner.cited_premises();
    for (at, premise) in cited.filter(|_| tableau.reason().is_none()).enumerate() {
        if at > 0 && at.is_multiple_of(PREMISES_TOGETHER) {
            out += "\\pagebreak[0]";
        }
        let label = tex::text(&premise.label);
        out += &format!("\\\\\\hspace*{{1em}}{label}: ${}$\n", math(premise.node));
    }
    out.extend(tableau.note().map(|note| format!("\\\\Note: {note}.\n")));
    out += "\\par}";
    let too_large = |stop| match stop {
        Stop::Size => Error::new(
            ErrorKind::Limit,
            "a line of the tableau is too long for TeX: use text or SVG",
        ),
        _ => stop.into(),
    };
    // The verdict, the heading and the first part of the tree stay on one page.
    let mut glue = "\\nopagebreak";
    for (heading, tree) in sections(tableau) {
        out += &format!(
            "\n{}\\noindent {}\\nopagebreak\n",
            std::mem::take(&mut glue),
            tex::text(&heading)
        );
        if let Some(tree) = tree {
            out += &show::latex(&tableau.inner, tree, budget).map_err(too_large)?;
        }
    }
    let words = introduction(tableau, "$w_0$", tex::value_in);
    if let Some((words, figure)) = words.zip(figure(tableau, options, budget)?) {
        out += &format!("\n{TOGETHER}\\noindent {words}\n");
        for sentence in figure.caption() {
            out += &format!("{}\n", tex::text(sentence));
        }
        let figure = figure.tikz(budget)?;
        out +=
            &format!("\\par}}\\nopagebreak\\smallskip\n{{\\centering\n{figure}\\par}}\\bigskip\n");
    }
    let packages = tex::packages(&out);
    Ok(format!("% Needs {packages} \\usepackage{{forest}}\n{out}"))
}

pub(super) fn svg(tableau: &Tableau, options: &Options, budget: &Budget) -> Result<Picture, Error> {
    let plain = |id| formula(tableau, id, LINE, show::Notation::Plain);
    let name = tableau
        .name
        .as_ref()
        .map(|name| format!("{name}: "))
        .unwrap_or_default();
    let mut caption = vec![name + &plain(tableau.inner.goal), verdict(tableau)];
    caption.extend(legend(tableau).map(|(label, node)| format!("{label}: {}", plain(node))));
    caption.extend(tableau.note().map(String::from));
    let mut parts = Vec::new();
    for (heading, tree) in sections(tableau) {
        parts.push(Svg::lines(&[heading]));
        if let Some(tree) = tree {
            parts.extend(show::svg(&tableau.inner, tree, budget)?);
        }
    }
    let words = introduction(tableau, "w₀", Notation::value);
    if let Some((words, figure)) = words.zip(figure(tableau, options, budget)?) {
        let picture = figure.svg(budget)?;
        let lines = [&[words], figure.caption()].concat();
        parts.push(Svg::caption(&lines, picture.width));
        parts.push(picture);
    }
    let width = parts.iter().map(|part| part.width).fold(0.0, f64::max);
    parts.insert(0, Svg::caption(&caption, width));
    Ok(Picture(Svg::stack(&parts, GAP)))
}
