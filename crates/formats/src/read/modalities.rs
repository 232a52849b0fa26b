//! The agent of a modality, written in its brackets or as a subscript.
//!
//! Empty brackets are the unnamed agent's box or diamond. A bracketed name is an agent's modality
//! just when a formula follows it.

use paragodel_logic::read::{Parsed, Scanner, is_blank, is_subscript, within_name};
use unicode_normalization::UnicodeNormalization;

use super::lexemes::Lexemes;
use super::names::{self, agent_name};
use super::plain::plain;
use super::signs::{Lexeme, Shape};
use super::{hints, latex};

/// Steps over the rest of the modality that the last lexeme opens, if it opens one, and gives the
/// name of its agent. That lexeme is a bracket of this shape.
pub(super) fn bracketed(lexemes: &mut Lexemes<'_>, shape: Shape) -> Option<String> {
    let mut ahead = Lexemes::new(lexemes.scanner);
    ahead.scanner.take_while(is_blank);
    let agent = match names::agent_number(&mut ahead.scanner) {
        Some(number) => number,
        None => match ahead.read().ok()? {
            Lexeme::Name => std::mem::take(&mut ahead.name),
            Lexeme::Close(closing) if closing == shape => {
                lexemes.scanner = ahead.scanner;
                return Some(String::new());
            }
            _ => return None,
        },
    };
    if ahead.read().ok()? != Lexeme::Close(shape) {
        return None;
    }
    // If what follows is at fault, the complaint should be about that.
    (ahead.formula_follows() || ahead.peek().is_none()).then(|| {
        lexemes.scanner = ahead.scanner;
        agent
    })
}

/// Whether these bytes, which come after a modality, are sure not to open a subscript.
#[inline(always)]
pub(super) fn opens_no_subscript(bytes: &[u8]) -> bool {
    match bytes {
        [b' ', next, ..] | [next, ..] => next.is_ascii_graphic() && *next != b'_',
        [] => true,
    }
}

/// Steps over the subscript of a modality, and gives the name of its agent. That is empty if no
/// subscript comes next. In LaTeX a subscript without braces is one character.
pub(super) fn subscript(scanner: &mut Scanner<'_>, is_latex: bool) -> Parsed<String> {
    let mut ahead = *scanner;
    ahead.take_while(is_blank);
    let start = ahead.at;
    let lowered = ahead.take_while(is_subscript);
    let agent = if !lowered.is_empty() {
        agent_name(&lowered.nfkc().collect::<String>())
    } else if ahead.eat("_") {
        after_underscore(&mut ahead, is_latex)
    } else {
        return Ok(String::new());
    };
    *scanner = ahead;
    agent.ok_or_else(|| hints::bad_agent(ahead.text, start..ahead.at))
}

fn after_underscore(scanner: &mut Scanner<'_>, is_latex: bool) -> Option<String> {
    scanner.take_while(|c| c == ' ');
    if latex::font(scanner) || scanner.peek() == Some('{') {
        return in_braces(scanner);
    }
    let agent = if let Some(letter) = latex::greek(scanner) {
        Some(letter.into())
    } else if is_latex {
        let character = scanner.peek()?;
        scanner.at += character.len_utf8();
        agent_name(&String::from(character))
    } else {
        names::agent_number(scanner)
            .or_else(|| agent_name(scanner.take_while(|c| within_name(plain(c)).is_some())))
    };
    // Nothing says where the agent of `□_a0.5` ends.
    agent.filter(|_| !scanner.eat("."))
}

/// Steps over an agent in braces, which may have a font and more braces around it.
fn in_braces(scanner: &mut Scanner<'_>) -> Option<String> {
    let start = scanner.at;
    latex::skip_argument(scanner)?;
    let mut inside = &scanner.text[start..scanner.at];
    loop {
        inside = inside.strip_prefix('{')?.strip_suffix('}')?.trim();
        if let Some(agent) = agent_name(inside) {
            return Some(agent);
        }
        let mut after_font = Scanner::new(inside, 0..inside.len());
        latex::font(&mut after_font);
        inside = after_font.rest();
        if !inside.starts_with('{') {
            return agent_name(inside);
        }
    }
}
