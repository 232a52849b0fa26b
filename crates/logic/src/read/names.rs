//! The names of variables. All spellings of a name have one normal form, which reads as itself.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{decompose_compatible, is_combining_mark};

use super::error::{Fault, Parsed};
use super::latex;
use super::scan::{Scanner, is_blank};

/// The words that have the shape of a variable and mean something else.
pub fn is_reserved(word: &str) -> bool {
    matches!(word, "box" | "dia" | "true" | "false" | "not")
}

/// The normal form of a variable's name, or `None` if no formula could mention it.
pub fn variable_name(written: &str) -> Option<String> {
    let mut scanner = Scanner::new(written, 0..written.len());
    let mut name = String::new();
    match latex::greek(&mut scanner) {
        Some(letter) => name.push(letter),
        None if scanner.peek().is_some_and(starts_name) => {}
        None => return None,
    }
    finish_name(&mut scanner, &mut name).ok()?;
    (scanner.rest().is_empty() && !is_reserved(&name)).then_some(name)
}

pub fn starts_name(c: char) -> bool {
    c.is_alphabetic() && c != 'Δ' && !is_combining_mark(c) && !is_subscript(c)
}

pub fn is_subscript(c: char) -> bool {
    matches!(c, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ')
}

/// The normal form of a character within a name.
fn within_name(c: char) -> Option<char> {
    match c {
        'ϕ' => Some('φ'),
        'ϵ' => Some('ε'),
        'ϑ' => Some('θ'),
        'ϱ' => Some('ρ'),
        '\'' | '′' | '’' => Some('\''),
        'Δ' => None,
        _ if is_blank(c) => None,
        _ => (c == '_' || c.is_alphanumeric() || is_combining_mark(c)).then_some(c),
    }
}

/// Reads the rest of the name that starts with `name`, and normalises the whole.
pub fn finish_name(scanner: &mut Scanner<'_>, name: &mut String) -> Parsed<()> {
    let mut lowered = false;
    let mut brace = None;
    while let Some(c) = scanner.peek() {
        let subscript = name.ends_with('_') || brace.is_some();
        if is_subscript(c) {
            if !lowered && !subscript {
                name.push('_');
            }
            decompose_compatible(c, |plain| name.push(plain));
        } else if let Some(normal) = within_name(c) {
            name.push(normal);
        } else if subscript && let Some(letter) = latex::greek(scanner) {
            name.push(letter);
            continue;
        } else if scanner.eat("\\_") {
            name.push('_');
            continue;
        } else {
            match (c, brace) {
                ('{', None) if subscript => brace = Some(scanner.at),
                ('}', Some(_)) => brace = None,
                (' ', Some(_)) => {}
                _ => break,
            }
        }
        lowered = is_subscript(c);
        scanner.at += c.len_utf8();
    }
    if let Some(start) = brace {
        let end = scanner.at + scanner.peek().map_or(0, char::len_utf8);
        return Err(Fault::new(
            start..end,
            "a subscript holds only letters and digits, and ends with `}`",
        )
        .mend("write it as in `p_{12}` or `p_{i_j}`"));
    }
    if !name.is_ascii() {
        *name = name.nfc().collect();
    }
    Ok(())
}
