//! A model in TikZ, written for a person to edit. It needs no TikZ library.
//!
//! Styles stand at the top, and each world is a named node. Arrows join those nodes and carry their
//! labels, so they follow a world that is moved.

use std::fmt::{self, Write};

use paragodel_logic::{Budget, Degree};

use super::figure::Arrow;
use super::geometry::Rect;
use super::labels::{Fact, Label, Sign, join};
use super::layout::{COLUMN, Medium, lay_out};
use super::scene::{LABEL_GAP, Route, Scene, Tag};
use super::{Figure, PictureError};
use crate::latex::has_glyph;
use crate::svg::{LINE, text_width};
use crate::tree::Point;

/// TeX has no length beyond 16,383 pt.
const LONGEST: f64 = 16_000.0;
/// The further width, in points, of a letter that is shown by its code point.
const CODE_POINT_WIDTH: f64 = 26.0;
/// A picture that is wider than this may have to shrink to fit its column.
const SURELY_FITS: f64 = 0.8 * COLUMN;
/// Opens a box that shrinks its content, lines and all, if that is wider than the column.
const SHRINK: &str =
    "\\noindent\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n";
/// The longest name of a world that also names its node.
const LONGEST_NAME: usize = 24;
const MEDIUM: Medium = Medium {
    capacity: 2_000,
    measure,
};

/// The name and the definition of an arrow's style.
fn style(sign: Option<Sign>) -> (&'static str, &'static str) {
    match sign {
        None => ("sees", "->, semithick"),
        Some(Sign::Plus) => ("plus", "->, semithick"),
        Some(Sign::Minus) => ("minus", "->, semithick, dashed"),
        Some(Sign::Both) => ("both", "->, semithick, double, double distance=1.2pt"),
    }
}

fn measure(fact: &Fact) -> f64 {
    let name = |name: &str| {
        let code_points = name.chars().filter(|&c| !has_glyph(c)).count();
        text_width(name) + CODE_POINT_WIDTH * code_points as f64
    };
    // A fraction is stacked, and so as wide as its denominator.
    let denominator = |degree: &Degree| degree.to_string().rsplit('/').take(1).collect();
    fact.width(name, denominator)
}

pub fn write(figure: &Figure, budget: &Budget) -> Result<String, PictureError> {
    let scene = lay_out(figure, &MEDIUM, budget)?;
    let size = scene.bounds().size;
    if size.x.max(size.y) > LONGEST {
        return Err(PictureError::TooLarge);
    }
    let mut out = String::new();
    let _ = draw(&mut out, figure, &scene);
    Ok(match size.x > SURELY_FITS {
        true => format!("{SHRINK}{out}}}\n"),
        false => out + "\n",
    })
}

fn draw(out: &mut String, figure: &Figure, scene: &Scene) -> fmt::Result {
    open(out, figure)?;
    let mut names = Vec::new();
    for (world, rect) in figure.model.world_ids().zip(&scene.worlds) {
        let name = figure.model.name(world);
        let is_safe = name.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let name = match is_safe && (1..=LONGEST_NAME).contains(&name.len()) {
            true => name.to_owned(),
            false => format!("world-{}", world.0),
        };
        let marked = if figure.marked == Some(world) {
            ", marked"
        } else {
            ""
        };
        let (width, height) = (rect.size.x, rect.size.y);
        let text = text(&figure.worlds[world.index()]);
        writeln!(
            out,
            r"  \node[world={{{width:.0}}}{{{height:.0}}}{marked}] ({name}) at {} {{{text}}};",
            place(rect.centre)
        )?;
        names.push(name);
    }
    for (arrow, route) in figure.arrows.iter().zip(&scene.routes) {
        let heads = if arrow.is_mutual { ", <->" } else { "" };
        write!(out, r"  \draw[{}{heads}] ", style(arrow.sign).0)?;
        let ends = arrow
            .ends
            .map(|world| (&*names[world], scene.worlds[world]));
        draw_path(out, arrow, route, ends)?;
        writeln!(out, ";")?;
    }
    write!(out, r"\end{{tikzpicture}}")
}

/// The opening of the picture, with the styles that it uses.
fn open(out: &mut String, figure: &Figure) -> fmt::Result {
    writeln!(out, r"\begin{{tikzpicture}}[x=1pt, y=1pt, >=latex,")?;
    write!(
        out,
        r"  every node/.style={{align=center, font=\fontsize{{10}}{{{LINE}}}\selectfont}},
  world/.style 2 args={{draw, rounded corners=4pt, inner sep=2pt, minimum width=#1pt, minimum height=#2pt}},
  marked/.style={{very thick}},
  tag/.style={{inner sep={LABEL_GAP}pt}}"
    )?;
    for sign in [None, Some(Sign::Plus), Some(Sign::Minus), Some(Sign::Both)] {
        if figure.arrows.iter().any(|arrow| arrow.sign == sign) {
            let (name, definition) = style(sign);
            write!(out, ",\n  {name}/.style={{{definition}}}")?;
        }
    }
    writeln!(out, "]")
}

/// The path of an arrow between two nodes, each given with its box.
fn draw_path(
    out: &mut String,
    arrow: &Arrow,
    route: &Route,
    ends: [(&str, Rect); 2],
) -> fmt::Result {
    let label = |piece: usize| match route.label {
        Some(tag) if tag.piece == piece => node(tag, &arrow.label),
        _ => String::new(),
    };
    if let Some(bend) = route.bend {
        let way = match bend {
            0.0 => "--".into(),
            ..0.0 => format!("to[bend right={}]", -bend),
            _ => format!("to[bend left={bend}]"),
        };
        return write!(out, "({}) {way} {}({})", ends[0].0, label(0), ends[1].0);
    }
    let on_border = |(name, rect): (&str, Rect), at: Point| {
        let angle = format!("{:.1}", (at - rect.centre).angle());
        format!("({name}.{})", angle.trim_end_matches(".0"))
    };
    let polar = |arm: Point| format!("+({:.0}:{:.0}pt)", arm.angle(), arm.length());
    write!(out, "{}", on_border(ends[0], route.curve[0][0]))?;
    for (piece, &[start, first, second, end]) in route.curve.iter().enumerate() {
        let is_last = piece + 1 == route.curve.len();
        let target = if is_last {
            on_border(ends[1], end)
        } else {
            place(end)
        };
        if start.x == end.x && !arrow.is_loop() {
            write!(out, " -- {}{target}", label(piece))?;
        } else {
            let [out_arm, in_arm] = [first - start, second - end].map(polar);
            write!(
                out,
                " .. controls {out_arm} and {in_arm} .. {}{target}",
                label(piece)
            )?;
        }
    }
    Ok(())
}

/// A label as a node on its arrow's path.
fn node(tag: Tag, label: &Label) -> String {
    let word = |side: f64, less, more| match side {
        0.0 => "",
        ..0.0 => less,
        _ => more,
    };
    let side = [
        word(tag.side.y, "above", "below"),
        word(tag.side.x, "left", "right"),
    ]
    .join(" ");
    let time = match tag.time {
        0.5 => String::new(),
        time => format!(", pos={time}"),
    };
    format!("node[tag, {}{time}] {{{}}} ", side.trim(), text(label))
}

/// A place on TikZ's page, where y grows upwards.
fn place(point: Point) -> String {
    let [x, y] = [point.x, -point.y].map(|length| (length * 10.0).round() / 10.0 + 0.0);
    format!("({x}, {y})")
}

fn text(label: &Label) -> String {
    let line = |facts: &Vec<Fact>| join(facts, |fact| format!("${}$", fact.latex()));
    label.iter().map(line).collect::<Vec<_>>().join(r" \\ ")
}
