//! The names of variables and agents. All spellings of a name have one normal form, which reads as itself.

use std::convert::identity;

use paragodel_logic::read::{
    Fault, Parsed, Scanner, is_blank, is_reserved, is_subscript, starts_name, within_name,
};
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::decompose_compatible;

use super::latex;
use super::operators::NO_GROUPS;
use super::plain::{opens_with_kana_arrow, plain};

/// The normal form of a variable's name, or `None` if no formula could mention it.
pub fn variable_name(written: &str) -> Option<String> {
    whole_name(written, Letters::Plain)
}

/// The normal form of an agent's name or number, or `None` if no formula could mention it.
///
/// A name is as a variable's, so it is no reserved word. A number loses its leading zeros.
pub fn agent_name(written: &str) -> Option<String> {
    let mut scanner = Scanner::new(written, 0..written.len());
    match agent_number(&mut scanner) {
        Some(number) => scanner.rest().is_empty().then_some(number),
        None => variable_name(written),
    }
}

/// Steps over the digits that come next, if any do, and gives them as the name of an agent.
pub(super) fn agent_number(scanner: &mut Scanner<'_>) -> Option<String> {
    let written = scanner.take_while(|c| plain(c).is_ascii_digit());
    let digits: String = written.chars().map(plain).collect();
    let last = digits.len().checked_sub(1)?;
    let first = digits.find(|digit| digit != '0').unwrap_or(last);
    Some(digits[first..].to_owned())
}

/// As [`variable_name`], but letters in other fonts and widths stay as they are. A saved model or
/// certificate may have `𝑝` and `p` as two variables.
pub fn saved_name(written: &str) -> Option<String> {
    whole_name(written, Letters::AsSaved)
}

/// Turns each of a model's [saved names](saved_name) into the name that a formula has for it,
/// except where two variables would become one.
pub fn make_plain<'a>(names: impl Iterator<Item = &'a mut Box<str>>) {
    let names: Vec<_> = names.collect();
    if names.iter().all(|name| name.is_ascii()) {
        return;
    }
    let plain_form = |name: &str| variable_name(name).unwrap_or_else(|| name.to_owned());
    let forms: Vec<String> = names.iter().map(|name| plain_form(name)).collect();
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    for form in &forms {
        *uses.entry(form).or_default() += 1;
    }
    for (name, form) in names.into_iter().zip(&forms) {
        if uses[form.as_str()] == 1 {
            *name = form.as_str().into();
        }
    }
}

/// What becomes of letters in other fonts and widths, and of ligatures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Letters {
    Plain,
    AsSaved,
}

impl Letters {
    fn form(self) -> fn(char) -> char {
        match self {
            Letters::Plain => plain,
            Letters::AsSaved => identity,
        }
    }
}

fn whole_name(written: &str, letters: Letters) -> Option<String> {
    let mut scanner = Scanner::new(written, 0..written.len());
    let mut name = String::new();
    let found = read(&mut scanner, &mut name, letters).ok()?;
    (found && scanner.rest().is_empty() && !is_reserved(&name)).then_some(name)
}

/// Steps over the name that comes next, if one does, and leaves its normal form in `name`.
pub(super) fn read(scanner: &mut Scanner<'_>, name: &mut String, letters: Letters) -> Parsed<bool> {
    name.clear();
    let mut ahead = *scanner;
    let in_font = letters == Letters::Plain && latex::font(&mut ahead) && ahead.eat("{");
    if in_font {
        ahead.take_while(is_blank);
    } else {
        ahead = *scanner;
    }
    match latex::greek(&mut ahead) {
        Some(letter) => name.push(letter),
        None if ahead.peek().map(letters.form()).is_some_and(starts_name) => {}
        None => return Ok(false),
    }
    finish(&mut ahead, name, letters)?;
    if in_font {
        ahead.take_while(is_blank);
        if !ahead.eat("}") {
            return Ok(false);
        }
        let next = ahead.peek().map(plain);
        if next.is_some_and(|c| matches!(c, '_' | '\'' | '′' | '’' | '″') || is_subscript(c))
        {
            finish(&mut ahead, name, letters)?;
        }
    }
    *scanner = ahead;
    Ok(true)
}

/// Reads the rest of the name that starts with `name`, and normalises the whole.
fn finish(scanner: &mut Scanner<'_>, name: &mut String, letters: Letters) -> Parsed<()> {
    let mut after_lowered = false;
    let mut open_braces = Vec::new();
    while let Some(written) = scanner.peek() {
        let c = letters.form()(written);
        let in_subscript = name.ends_with('_') || !open_braces.is_empty();
        if is_subscript(c) {
            if !after_lowered && !in_subscript {
                name.push('_');
            }
            decompose_compatible(c, |raised| name.push(raised));
        } else if letters == Letters::Plain && matches!(c, 'ﬀ'..='ﬆ') {
            decompose_compatible(c, |letter| name.push(letter));
        } else if c == '″' {
            name.push_str("''");
        } else if opens_with_kana_arrow(scanner.rest()) {
            break;
        } else if let Some(normal) = within_name(c) {
            name.push(normal);
        } else if in_subscript && let Some(letter) = latex::greek(scanner) {
            name.push(letter);
            continue;
        } else if in_subscript && latex::font(scanner) {
            continue;
        } else if scanner.eat("\\_") {
            name.push('_');
            continue;
        } else {
            match written {
                '{' if in_subscript => open_braces.push(scanner.at),
                '}' if !open_braces.is_empty() => _ = open_braces.pop(),
                ' ' if !open_braces.is_empty() => {}
                _ => break,
            }
        }
        after_lowered = is_subscript(c);
        scanner.at += written.len_utf8();
    }
    if let Some(&start) = open_braces.first() {
        let end = scanner.at + scanner.peek().map_or(0, char::len_utf8);
        let cause = "a subscript holds only letters and digits, and ends with `}`";
        let is_operator = matches!(name.as_bytes(), [b'K' | b'B'..=b'E', b'_', ..]);
        let mend = match is_operator && scanner.rest().starts_with([',', '\\']) {
            true => NO_GROUPS,
            false => "write it as in `p_{12}` or `p_{i_j}`",
        };
        return Err(Fault::new(start..end, cause).mend(mend));
    }
    if !name.is_ascii() {
        *name = name.nfc().collect();
    }
    Ok(())
}
