//! A model in SVG. It has no ids or style sheet, so any number can share a page. Each world and
//! each arrow is a group with a class and `data-` attributes, by which a page can restyle or move it.

use std::fmt::{self, Write};

use paragodel_logic::{Budget, Degree};

use super::figure::Arrow;
use super::geometry::{Cubic, Rect};
use super::labels::{Fact, Label, Sign, join};
use super::layout::{Medium, lay_out};
use super::scene::{HEAD, Route};
use super::{Figure, PictureError};
use crate::escape::{terminal, xml};
use crate::latex::split_index;
use crate::svg::{LINE, Svg, text_width};
use crate::tree::Point;

/// How far the baseline lies below the top of its line, so that the text looks centred.
const BASELINE: f64 = 10.3;
const MEDIUM: Medium = Medium {
    capacity: 20_000,
    measure: |fact| fact.width(|name| text_width(&terminal(name)), Degree::to_string),
};

pub fn write(figure: &Figure, budget: &Budget) -> Result<Svg, PictureError> {
    let scene = lay_out(figure, &MEDIUM, budget)?;
    let mut body = String::new();
    for (step, (arrow, route)) in figure.arrows.iter().zip(&scene.routes).enumerate() {
        budget.check_at(step)?;
        let _ = draw_arrow(&mut body, arrow, route);
    }
    for (world, &rect) in figure.model.world_ids().zip(&scene.worlds) {
        budget.check_at(world.index())?;
        let thickness = if figure.marked == Some(world) {
            1.4
        } else {
            0.6
        };
        let frame = format!(r##"rx="4" fill="#f7f7f4" stroke="#222" stroke-width="{thickness}""##);
        let name = xml(figure.model.name(world));
        let Point { x, y } = rect.centre;
        let _ = writeln!(
            body,
            r##"<g class="world" data-world="{}" data-name="{name}" data-x="{x:.1}" data-y="{y:.1}" color="#111">"##,
            world.0
        );
        let _ = draw_label(&mut body, &figure.worlds[world.index()], rect, &frame);
        body.push_str("</g>\n");
    }
    let [_, corner] = scene.bounds().corners();
    Ok(Svg {
        width: corner.x,
        height: corner.y,
        title: "A model".into(),
        body,
    })
}

fn draw_arrow(out: &mut String, arrow: &Arrow, route: &Route) -> fmt::Result {
    let class = match arrow.sign {
        Some(Sign::Plus) | None => "plus",
        Some(Sign::Minus) => "minus",
        Some(Sign::Both) => "both",
    };
    let [from, to] = arrow.ends;
    let mutual = if arrow.is_mutual {
        r#" data-mutual="true""#
    } else {
        ""
    };
    let colour = arrow.colour();
    writeln!(
        out,
        r#"<g class="{class}" data-from="{from}" data-to="{to}"{mutual} color="{colour}">"#
    )?;
    let mut curve = route.curve.clone();
    let last = curve.len() - 1;
    let mut heads = vec![make_room_for_head(&mut curve[last], 3, 2)];
    if arrow.is_mutual {
        heads.push(make_room_for_head(&mut curve[0], 0, 1));
    }
    let mut path = format!("M{:.1},{:.1}", curve[0][0].x, curve[0][0].y);
    for (at, point) in curve.iter().flat_map(|piece| &piece[1..]).enumerate() {
        let command = if at == 0 { "C" } else { " " };
        write!(path, "{command}{:.1},{:.1}", point.x, point.y)?;
    }
    let strokes: &[&str] = match arrow.sign {
        Some(Sign::Plus) | None => &[r#"stroke="currentColor" stroke-width="0.8""#],
        Some(Sign::Minus) => {
            &[r#"stroke="currentColor" stroke-width="0.8" stroke-dasharray="3 2""#]
        }
        Some(Sign::Both) => &[
            r#"stroke="currentColor" stroke-width="2.3""#,
            r#"stroke="white" stroke-width="1.1""#,
        ],
    };
    for stroke in strokes {
        writeln!(out, r#"<path d="{path}" fill="none" {stroke}/>"#)?;
    }
    let fill = if arrow.sign == Some(Sign::Minus) {
        "white"
    } else {
        "currentColor"
    };
    for (tip, direction) in heads {
        writeln!(
            out,
            "<path d=\"M-1.2,0L-{HEAD},2.2V-2.2Z\" transform=\"translate({:.1} {:.1}) \
             rotate(-{:.0})\" fill=\"{fill}\" stroke=\"currentColor\" stroke-width=\"0.7\"/>",
            tip.x,
            tip.y,
            direction.angle()
        )?;
    }
    if let Some(tag) = route.label {
        draw_label(
            out,
            &arrow.label,
            tag.rect,
            r#"fill="none" pointer-events="all""#,
        )?;
    }
    writeln!(out, "</g>")
}

/// Pulls one end of a piece back towards its control point, so that the line stops where the head
/// begins. Returns the head's tip and its direction.
fn make_room_for_head(piece: &mut Cubic, end: usize, control: usize) -> (Point, Point) {
    let tip = piece[end];
    let arm = tip - piece[control];
    let direction = arm.unit();
    piece[end] = tip - direction * HEAD;
    piece[control] = tip - direction * arm.length().max(HEAD);
    (tip, direction)
}

fn draw_label(out: &mut String, label: &Label, rect: Rect, frame: &str) -> fmt::Result {
    let [Point { x, y }, _] = rect.corners();
    let Point {
        x: width,
        y: height,
    } = rect.size;
    writeln!(
        out,
        r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" {frame}/>"#
    )?;
    for (row, facts) in label.iter().enumerate() {
        let x = rect.centre.x;
        let y = rect.centre.y + LINE * (row as f64 - label.len() as f64 / 2.0) + BASELINE;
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
        Fact::Name(name) => italic(name),
        Fact::Value(name, value) => format!("{} = {value}", italic(name)),
        Fact::Truth(name, degree) => format!("{} = {degree}", italic(name)),
        Fact::Weight(agent, degree) if !agent.is_empty() => format!("{}: {degree}", italic(agent)),
        Fact::Signed(sign, agent, degree) => {
            let sign = match sign {
                Sign::Plus => "+",
                Sign::Minus => "−",
                Sign::Both => "±",
            };
            // The subscript steps back under the sign, and what follows returns to the baseline.
            let (index, back) = match *agent {
                "" => (String::new(), 3.5),
                agent => (
                    format!(
                        r#"<tspan dx="-4" dy="6" font-size="7" font-style="italic">{}</tspan>"#,
                        xml(agent)
                    ),
                    -2.5,
                ),
            };
            format!(
                r#"{}<tspan dy="-3.5" font-size="7">{sign}</tspan>{index}<tspan dx="2.5" dy="{back}">= {degree}</tspan>"#,
                italic("R")
            )
        }
        Fact::Grid(_) | Fact::Weight(..) | Fact::Scale(_) | Fact::Moves(_) => fact.plain(),
    }
}
