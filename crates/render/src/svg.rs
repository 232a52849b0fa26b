//! What all SVG pictures share. Lengths are in points, for text of [`FONT_SIZE`].

use std::fmt::{self, Write};

use unicode_width::UnicodeWidthChar;

use crate::escape;

/// The size of ordinary text.
pub const FONT_SIZE: f64 = 10.0;
/// The distance between baselines.
pub const LINE: f64 = 14.0;
/// The blank border, which keeps strokes at the edge from being cut off.
const MARGIN: f64 = 8.0;
/// This shows ordinary text at 16 pixels, a browser's usual size.
const PIXELS_PER_POINT: f64 = 1.6;
/// A caption of a narrow picture is broken at this width, which is about seventy letters.
const CAPTION_WIDTH: f64 = 360.0;
const FONTS: &str = "'STIX Two Text', Cambria, 'Times New Roman', 'DejaVu Serif', serif";

/// A width that this text stays within in any of the usual serif fonts.
pub fn text_width(text: &str) -> f64 {
    let ems = |c: char| match c {
        ' ' | ',' | '.' | ':' | '\'' | '/' | 'i' | 'j' | 'l' => 0.34,
        '(' | ')' | 'f' | 'r' | 't' => 0.43,
        '⁺' | '⁻' => 0.55,
        'm' | 'w' | 'M' | 'W' => 0.97,
        'a'..='z' | '0'..='9' => 0.63,
        _ => [0.0, 0.85, 1.05][c.width().unwrap_or(1).min(2)],
    };
    text.chars().map(ems).sum::<f64>() * FONT_SIZE
}

/// A drawing whose top left corner is the origin. It prints as a whole SVG document.
#[derive(Clone, Debug, Default)]
pub struct Svg {
    /// Its width.
    pub width: f64,
    /// Its height.
    pub height: f64,
    /// What a screen reader calls it, as plain text.
    pub title: String,
    /// Its elements.
    pub body: String,
}

impl Svg {
    /// Lines of plain text, centred.
    pub fn lines(lines: &[String]) -> Svg {
        let width = lines
            .iter()
            .map(|line| text_width(line))
            .fold(0.0, f64::max);
        let mut body = String::new();
        for (row, line) in lines.iter().enumerate() {
            let x = width / 2.0;
            let y = LINE * row as f64 + FONT_SIZE;
            let line = escape::xml(line);
            let _ = writeln!(
                body,
                r#"<text x="{x:.1}" y="{y}" text-anchor="middle">{line}</text>"#
            );
        }
        Svg {
            width,
            height: LINE * lines.len() as f64,
            title: lines.join(" "),
            body,
        }
    }

    /// A caption: lines of plain text, centred, broken at spaces to suit a picture of this width.
    pub fn caption(lines: &[String], width: f64) -> Svg {
        let width = width.max(CAPTION_WIDTH);
        let mut broken: Vec<String> = Vec::new();
        for line in lines {
            let mut used = f64::INFINITY;
            for word in line.split(' ') {
                let needed = text_width(" ") + text_width(word);
                match broken.last_mut() {
                    Some(last) if used + needed <= width => last.extend([" ", word]),
                    _ => {
                        broken.push(word.to_owned());
                        used = 0.0;
                    }
                }
                used += needed;
            }
        }
        let mut caption = Svg::lines(&broken);
        caption.body = format!("<g class=\"caption\">\n{}</g>\n", caption.body);
        caption
    }

    /// Drawings centred one above another, `gap` apart. The title is that of the first.
    pub fn stack(parts: &[Svg], gap: f64) -> Svg {
        let width = parts.iter().map(|part| part.width).fold(0.0, f64::max);
        let mut body = String::new();
        let mut y = 0.0;
        for part in parts {
            let x = (width - part.width) / 2.0;
            let _ = writeln!(
                body,
                "<g transform=\"translate({x:.1} {y:.1})\">\n{}</g>",
                part.body
            );
            y += part.height + gap;
        }
        let title = parts
            .first()
            .map(|part| part.title.clone())
            .unwrap_or_default();
        Svg {
            width,
            height: (y - gap).max(0.0),
            title,
            body,
        }
    }
}

impl fmt::Display for Svg {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [width, height] = [self.width, self.height].map(|side| (side + 2.0 * MARGIN).ceil());
        let [across, down] = [width, height].map(|side| (side * PIXELS_PER_POINT).ceil());
        writeln!(
            out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{across}\" \
             height=\"{down}\" viewBox=\"-{MARGIN} -{MARGIN} {width} {height}\" \
             font-family=\"{FONTS}\" font-size=\"{FONT_SIZE}\">\n<title>{}</title>\n\
             <rect x=\"-{MARGIN}\" y=\"-{MARGIN}\" width=\"{width}\" height=\"{height}\" \
             fill=\"white\"/>\n{}</svg>",
            escape::xml(&self.title),
            self.body
        )
    }
}
