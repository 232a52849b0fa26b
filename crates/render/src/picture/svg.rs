//! A model in SVG. It has no ids or style sheet, so any number can share a page. Each world
//! and each arrow is a group with a class and a world's index, by which a page can restyle it.

use std::fmt::{self, Write};

use paragodel_logic::model::WorldId;
use paragodel_logic::{Budget, Model};

use super::PictureError;
use super::labels::{Fact, Stroke, join};
use super::scene::{Arrow, HEAD, Medium, Plate, Scene};
use crate::escape::{terminal, xml};
use crate::latex::split_index;
use crate::svg::{LINE, Svg, text_width};

/// How far the baseline lies below the top of its line, so that the text looks centred.
const BASELINE: f64 = 10.3;
const MEDIUM: Medium = Medium {
    capacity: 20_000,
    measure: |fact| text_width(&terminal(&fact.plain())),
};

/// The picture of a model, with a heavier frame around the world `marked`.
pub fn svg(model: &Model, marked: Option<WorldId>, budget: &Budget) -> Result<Svg, PictureError> {
    let scene = Scene::new(model, marked, &MEDIUM, budget)?;
    let mut body = String::new();
    for (step, arrow) in scene.arrows.iter().enumerate() {
        budget.check_at(step)?;
        let _ = draw_arrow(&mut body, arrow);
    }
    for (world, plate) in model.world_ids().zip(&scene.worlds) {
        budget.check_at(world.index())?;
        let thickness = if marked == Some(world) { 1.4 } else { 0.6 };
        let frame = format!(r##"rx="5" fill="#f7f7f4" stroke="#222" stroke-width="{thickness}""##);
        let _ = writeln!(
            body,
            r##"<g class="world" data-world="{}" color="#111">"##,
            world.0
        );
        let _ = draw_plate(&mut body, plate, &frame);
        body.push_str("</g>\n");
    }
    Ok(Svg {
        width: scene.width,
        height: scene.height,
        title: "A model".into(),
        body,
    })
}

fn draw_arrow(out: &mut String, arrow: &Arrow) -> fmt::Result {
    let mut path = String::new();
    for (at, point) in arrow.curve.iter().enumerate() {
        let command = ["M", "C", " "][at.min(2)];
        write!(path, "{command}{:.1},{:.1}", point.x, point.y)?;
    }
    let colour = "currentColor";
    let class = arrow.stroke.name();
    let from = arrow.from;
    writeln!(
        out,
        r#"<g class="{class}" data-from="{from}" color="{}">"#,
        arrow.stroke.colour()
    )?;
    let mut line = |colour: &str, style: &str| {
        writeln!(
            out,
            r#"<path d="{path}" fill="none" stroke="{colour}" {style}/>"#
        )
    };
    match arrow.stroke {
        Stroke::Plus => line(colour, r#"stroke-width="0.9""#)?,
        Stroke::Minus => line(colour, r#"stroke-width="0.9" stroke-dasharray="3 2""#)?,
        Stroke::Both => {
            line(colour, r#"stroke-width="2.4""#)?;
            line("white", r#"stroke-width="1.1""#)?;
        }
    }
    let base = arrow.curve[arrow.curve.len() - 1];
    let tip = arrow.tip;
    let angle = (tip.y - base.y).atan2(tip.x - base.x).to_degrees();
    let fill = if arrow.stroke == Stroke::Minus {
        "white"
    } else {
        colour
    };
    writeln!(
        out,
        "<path d=\"M-0.8,0L-{HEAD},2.5V-2.5Z\" transform=\"translate({:.1} {:.1}) \
         rotate({angle:.0})\" fill=\"{fill}\" stroke=\"{colour}\" stroke-width=\"0.7\"/>",
        tip.x, tip.y
    )?;
    draw_plate(out, &arrow.plate, r#"fill="white""#)?;
    writeln!(out, "</g>")
}

fn draw_plate(out: &mut String, plate: &Plate, frame: &str) -> fmt::Result {
    let Plate {
        label,
        centre,
        width,
        height,
    } = plate;
    let x = centre.x - width / 2.0;
    let y = centre.y - height / 2.0;
    writeln!(
        out,
        r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height}" {frame}/>"#
    )?;
    for (row, facts) in label.iter().enumerate() {
        let x = centre.x;
        let y = centre.y + LINE * (row as f64 - label.len() as f64 / 2.0) + BASELINE;
        let text = join(facts, markup);
        writeln!(
            out,
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="middle" fill="currentColor">{text}</text>"#
        )?;
    }
    Ok(())
}

fn markup(fact: &Fact) -> String {
    let italic = |name: &str| format!(r#"<tspan font-style="italic">{}</tspan>"#, xml(name));
    match fact {
        Fact::World(name) => match split_index(name) {
            Some((letter, index)) => {
                format!(
                    r#"{}<tspan dy="2" font-size="7">{index}</tspan>"#,
                    italic(letter)
                )
            }
            None => italic(name),
        },
        Fact::Value(name, value) => format!("{} = {value}", italic(name)),
        Fact::Agent(name) => italic(name),
        Fact::Grid(_) | Fact::Scale(_) | Fact::Plus(_) | Fact::Minus(_) => fact.plain(),
    }
}
