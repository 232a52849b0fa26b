//! Formulas, names and degrees in LaTeX.
//!
//! All output is ASCII that pdflatex compiles with its [`packages`] alone, whatever the names. A letter
//! that its fonts lack is shown by its code point, so that none is lost.

mod letters;
mod symbols;

use paragodel_logic::formula::{Binary, NodeId, Piece, Unary};
use paragodel_logic::{Degree, Formula, Value};
use unicode_normalization::UnicodeNormalization;

use crate::notation::{ELLIPSIS, Notation};
pub(crate) use letters::has_glyph;
use letters::{beyond_ascii, code_point, cyrillic, cyrillic_word, greek};

/// A line is broken once it is longer than this, far below what TeX's input buffer holds.
const LINE: usize = 2000;
/// The most letters after the first in one run of Cyrillic, which keeps the run's command short.
const CYRILLIC_RUN: usize = 100;

/// The line that loads the packages which this LaTeX needs: those of the AMS, and any other that
/// it uses. A user's text cannot spell a command, since its backslashes are escaped.
pub fn packages(latex: &str) -> String {
    let has_picture = latex.contains(r"\begin{tikzpicture}");
    let transforms = latex.contains(r"\resizebox") || latex.contains(r"\rotatebox");
    let needs = [
        (",booktabs", latex.contains(r"\toprule")),
        // TikZ loads it too.
        (",graphicx", transforms && !has_picture),
        (",stmaryrd", latex.contains(infix(Binary::Coimp))),
        (",tikz", has_picture),
    ];
    let used = needs.iter().filter(|(_, is_used)| *is_used);
    let further: String = used.map(|(package, _)| *package).collect();
    format!(r"\usepackage{{amsmath,amssymb{further}}}")
}

/// A subformula, for math mode. Long ones are spread over lines, as TeX limits a line's length.
pub fn formula(formula: &Formula, id: NodeId) -> String {
    let mut out = String::new();
    let mut line_start = 0;
    for next in formula.pieces(id) {
        if out.len() - line_start > LINE {
            out.push_str("\n ");
            line_start = out.len();
        }
        out.push_str(&piece(next));
    }
    out
}

/// One piece of [`formula`], with the spaces around it.
pub fn piece(piece: Piece<'_>) -> String {
    match piece {
        Piece::Variable(variable) => name(variable),
        Piece::Constant(false) => r"\mathbf{0}".into(),
        Piece::Constant(true) => r"\mathbf{1}".into(),
        Piece::Value(constant) if constant.is_self_dual() => degree(&constant.truth),
        Piece::Value(constant) => value(constant),
        Piece::Prefix(op, "") => prefix(op).into(),
        Piece::Prefix(op, agent) => format!("{}_{{{}}} ", prefix(op).trim_end(), name(agent)),
        Piece::Infix(op) => format!(" {} ", infix(op)),
        Piece::Open => "(".into(),
        Piece::Close => ")".into(),
    }
}

/// A prefix connective without its agent, ready to be followed by a letter.
pub fn prefix(op: Unary) -> &'static str {
    match op {
        Unary::Neg => r"\neg ",
        Unary::Not => r"{\sim}",
        Unary::Delta => r"\triangle ",
        Unary::Box(_) => r"\Box ",
        Unary::Dia(_) => r"\lozenge ",
    }
}

/// An infix connective.
pub fn infix(op: Binary) -> &'static str {
    match op {
        Binary::And => r"\wedge",
        Binary::Or => r"\vee",
        Binary::Imp => r"\rightarrow",
        Binary::Coimp => r"\Yleft",
        Binary::Iff => r"\leftrightarrow",
    }
}

/// A degree, for math mode.
pub fn degree(degree: &Degree) -> String {
    let plain = degree.to_string();
    match plain.split_once('/') {
        Some((numerator, denominator)) => format!(r"\tfrac{{{numerator}}}{{{denominator}}}"),
        None => plain,
    }
}

/// A value, for math mode.
pub fn value(value: &Value) -> String {
    format!("({}, {})", degree(&value.truth), degree(&value.falsity))
}

/// A value in a logic's notation, for text mode.
pub fn value_in(notation: Notation, shown: &Value) -> String {
    match notation {
        Notation::Pairs => format!("${}$", value(shown)),
        Notation::Degrees => format!("${}$", degree(&shown.truth)),
        Notation::Classical => notation.value(shown),
    }
}

/// The name of a variable or an agent, for math mode: `p_12'` has a subscript and a prime, and `p12` has not.
pub fn name(name: &str) -> String {
    if name == ELLIPSIS {
        return r"{\ldots}".into();
    }
    let stem = name.trim_end_matches('\'');
    let primes = &name[stem.len()..];
    match stem.split_once('_') {
        Some((base, index)) if !base.is_empty() && !index.is_empty() => {
            format!("{}_{{{}}}{primes}", word(base), word(index))
        }
        _ => word(stem) + primes,
    }
}

/// The name of a world, for math mode: as [`name`], but `w12` has a subscript.
pub fn world(world: &str) -> String {
    match split_index(world) {
        Some((letter, index)) => format!("{letter}_{{{index}}}"),
        None => word(world),
    }
}

/// The letter and the number of a name such as `w12`.
pub(crate) fn split_index(name: &str) -> Option<(&str, &str)> {
    let (letter, index) = name.split_at_checked(1)?;
    let numbered = !index.is_empty() && index.bytes().all(|byte| byte.is_ascii_digit());
    (numbered && letter.as_bytes()[0].is_ascii_alphabetic()).then_some((letter, index))
}

fn word(word: &str) -> String {
    let mut letters = word.chars();
    match (letters.next(), letters.next()) {
        (Some(letter), None) if letter.is_ascii_alphabetic() => word.into(),
        (Some(letter), None) if let Some(command) = greek(letter) => command.into(),
        (Some(_), _) if word.bytes().all(|byte| byte.is_ascii_digit()) => word.into(),
        (Some(_), _) if word.bytes().all(|byte| byte.is_ascii_alphanumeric()) => {
            format!(r"\mathit{{{word}}}")
        }
        _ => format!(r"\textit{{{}}}", text(word)),
    }
}

/// Any text, for text mode.
pub fn text(text: &str) -> String {
    let mut out = String::new();
    let mut line_start = 0;
    let mut chars = text.nfc().peekable();
    while let Some(c) = chars.next() {
        // TeX skips the spaces at the start of a line.
        if out.len() - line_start > LINE && c != ' ' {
            out.push_str("%\n");
            line_start = out.len();
        }
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', c]),
            // The default text font has other glyphs in these places.
            '\\' | '^' | '~' | '<' | '>' | '|' | '"' | '`' => {
                out.push_str(&format!(r"\textup{{\texttt{{\char{}}}}}", c as u32));
            }
            // Braces stop ligatures, and keep a bracket from opening an optional argument.
            '-' | '\'' | '[' | ']' | '*' => out.extend(['{', c, '}']),
            // In the logic's name, both signs are one superscript.
            '²' if chars.next_if_eq(&'±').is_some() => out.push_str(r"\ensuremath{^{2\pm}}"),
            ' '..='~' => out.push(c),
            _ if cyrillic(c).is_some() => {
                let more = std::iter::from_fn(|| chars.next_if(|&c| cyrillic(c).is_some()));
                out.push_str(&cyrillic_word(
                    std::iter::once(c).chain(more.take(CYRILLIC_RUN)),
                ));
            }
            _ => out.push_str(&beyond_ascii(c).unwrap_or_else(|| code_point(c))),
        }
    }
    out
}
