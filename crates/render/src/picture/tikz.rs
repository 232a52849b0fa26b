//! A model in TikZ. It needs no TikZ library, and its styles stand at the top to be changed.

use std::fmt::{self, Write};

use paragodel_logic::model::WorldId;
use paragodel_logic::{Budget, Model};

use super::PictureError;
use super::labels::{Fact, join};
use super::scene::{Arrow, Medium, Plate, Scene};
use crate::latex::has_glyph;
use crate::svg::text_width;
use crate::tree::Point;

/// TeX has no length beyond 16,383 pt.
const LONGEST: f64 = 16_000.0;
/// The further width, in points, of a letter that is shown by its code point.
const CODE_POINT_WIDTH: f64 = 26.0;
/// A curve that moves sideways by less than this many points looks straight, and is written so.
const STRAIGHT: f64 = 0.05;
const MEDIUM: Medium = Medium {
    capacity: 2_000,
    measure,
};

const OPENING: &str = r"\begin{tikzpicture}[x=1pt, y=-1pt, >=latex,
  every node/.style={align=center, inner sep=1pt, font=\fontsize{10}{14}\selectfont},
  world/.style={draw, rounded corners=5pt, fill=black!3},
  marked/.style={very thick},
  degrees/.style={fill=white},
  plus/.style={->, semithick, blue!55!black},
  minus/.style={->, semithick, dashed, red!65!black},
  both/.style={->, double, double distance=1pt}]
";

fn measure(fact: &Fact) -> f64 {
    let plain = fact.plain();
    let code_points = plain.chars().filter(|&c| !has_glyph(c)).count();
    text_width(&plain) + CODE_POINT_WIDTH * code_points as f64
}

/// A `tikzpicture` of a model, with a heavier frame around the world `marked`.
pub fn tikz(
    model: &Model,
    marked: Option<WorldId>,
    budget: &Budget,
) -> Result<String, PictureError> {
    let scene = Scene::new(model, marked, &MEDIUM, budget)?;
    if scene.width.max(scene.height) > LONGEST {
        return Err(PictureError::TooLarge);
    }
    let mut out = String::from(OPENING);
    for arrow in &scene.arrows {
        let _ = draw_arrow(&mut out, arrow);
    }
    for arrow in &scene.arrows {
        let _ = draw_plate(&mut out, &arrow.plate, "degrees");
    }
    for (world, plate) in model.world_ids().zip(&scene.worlds) {
        let style = if marked == Some(world) {
            "world, marked"
        } else {
            "world"
        };
        let Plate { width, height, .. } = plate;
        let style = format!("{style}, minimum width={width:.1}pt, minimum height={height}pt");
        let _ = draw_plate(&mut out, plate, &style);
    }
    Ok(out + "\\end{tikzpicture}\n")
}

fn place(point: Point) -> String {
    format!("({:.1},{:.1})", point.x, point.y)
}

fn draw_arrow(out: &mut String, arrow: &Arrow) -> fmt::Result {
    write!(
        out,
        r"  \draw[{}] {}",
        arrow.stroke.name(),
        place(arrow.curve[0])
    )?;
    for piece in arrow.curve[1..].chunks_exact(3) {
        let [first, second, end] = [0, 1, 2].map(|at| place(piece[at]));
        if (piece[0].x - piece[2].x).abs() < STRAIGHT {
            write!(out, " -- {end}")?;
        } else {
            write!(out, " .. controls {first} and {second} .. {end}")?;
        }
    }
    writeln!(out, " -- {};", place(arrow.tip))
}

fn draw_plate(out: &mut String, plate: &Plate, style: &str) -> fmt::Result {
    let line = |facts: &Vec<Fact>| join(facts, |fact| format!("${}$", fact.latex()));
    let lines: Vec<String> = plate.label.iter().map(line).collect();
    writeln!(
        out,
        r"  \node[{style}] at {} {{{}}};",
        place(plate.centre),
        lines.join(r" \\ ")
    )
}
