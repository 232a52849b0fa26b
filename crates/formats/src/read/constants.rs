//! Degrees in a formula: `0`, `1`, `0.7`, `7/10`, `70%` and `\frac{7}{10}`.
//!
//! A comma always separates, and a full stop belongs to a number only if a digit follows it.

use paragodel_logic::Degree;
use paragodel_logic::read::{Parsed, Scanner};

use super::plain::plain;
use super::{hints, latex};

/// Steps over the degree that comes next, if a number does.
pub(super) fn read(scanner: &mut Scanner<'_>) -> Parsed<Option<Degree>> {
    let start = scanner.at;
    let mut ahead = *scanner;
    let Some(mut number) = latex_fraction(&mut ahead).or_else(|| number(&mut ahead)) else {
        return Ok(None);
    };
    if skip_percent_sign(&mut ahead, &number) {
        number.push('%');
    }
    let run_on = ahead.take_while(|c| plain(c).is_ascii_alphanumeric() || c == '_');
    let text = ahead.text;
    let span = start..ahead.at;
    let whole = number.trim_end_matches('%');
    let is_whole = whole.bytes().all(|byte| byte.is_ascii_digit());
    let is_bit = matches!(number.as_str(), "0" | "1");
    if is_whole && !is_bit && follows_decimal_comma(&text[..start]) {
        return Err(hints::decimal_comma(span));
    }
    if !run_on.is_empty() || is_whole && !is_bit && whole == number {
        return Err(hints::bad_number(text, span));
    }
    let degree = number.parse();
    *scanner = ahead;
    degree
        .map(Some)
        .map_err(|error| hints::bad_degree(&error, span))
}

/// Whether the text ends in a whole number and a comma, as what comes before the 5 of `0,5`.
fn follows_decimal_comma(before: &str) -> bool {
    let Some(before) = before.strip_suffix(',').or(before.strip_suffix("{,}")) else {
        return false;
    };
    let rest = before.trim_end_matches(|c: char| c.is_ascii_digit());
    let goes_on = rest.ends_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '.' | '/'));
    rest.len() < before.len() && !goes_on
}

fn digits(scanner: &mut Scanner<'_>) -> Option<String> {
    let written = scanner.take_while(|c| plain(c).is_ascii_digit());
    (!written.is_empty()).then(|| written.chars().map(plain).collect())
}

/// Steps over one of these plain characters, if one comes next.
fn skip_one(scanner: &mut Scanner<'_>, wanted: &[char]) -> bool {
    let found = scanner.peek().filter(|&c| wanted.contains(&plain(c)));
    scanner.at += found.map_or(0, char::len_utf8);
    found.is_some()
}

fn skip_spaces(scanner: &mut Scanner<'_>) {
    scanner.take_while(|c| matches!(c, ' ' | '\u{a0}' | '\u{2009}' | '\u{202f}'));
}

/// Steps over a number such as `1`, `0.7`, `.7`, `7/10` or `½`, and gives it in plain characters.
fn number(scanner: &mut Scanner<'_>) -> Option<String> {
    if let Some(fraction @ ('¼'..='¾' | '⅐'..='⅞')) = scanner.peek() {
        scanner.at += fraction.len_utf8();
        return Some(fraction.into());
    }
    let whole = digits(scanner);
    let mut ahead = *scanner;
    if skip_one(&mut ahead, &['.'])
        && let Some(places) = digits(&mut ahead)
    {
        *scanner = ahead;
        return Some(format!("{}.{places}", whole.as_deref().unwrap_or("0")));
    }
    let whole = whole?;
    ahead = *scanner;
    skip_spaces(&mut ahead);
    if skip_one(&mut ahead, &['/', '⁄']) {
        skip_spaces(&mut ahead);
        if let Some(denominator) = digits(&mut ahead) {
            *scanner = ahead;
            return Some(format!("{whole}/{denominator}"));
        }
    }
    Some(whole)
}

/// Steps over `\frac{7}{10}` or one of its kin, and gives `7/10`.
fn latex_fraction(scanner: &mut Scanner<'_>) -> Option<String> {
    let mut ahead = *scanner;
    latex::command_name(&mut ahead).filter(|name| latex::is_fraction(name))?;
    let numerator = latex_argument(&mut ahead)?;
    let denominator = latex_argument(&mut ahead)?;
    *scanner = ahead;
    Some(format!("{numerator}/{denominator}"))
}

/// Steps over digits in braces, or over one digit.
fn latex_argument(scanner: &mut Scanner<'_>) -> Option<String> {
    skip_spaces(scanner);
    if !scanner.eat("{") {
        let digit = scanner.peek().filter(char::is_ascii_digit)?;
        scanner.at += 1;
        return Some(digit.into());
    }
    skip_spaces(scanner);
    let argument = digits(scanner)?;
    skip_spaces(scanner);
    scanner.eat("}").then_some(argument)
}

/// Steps over the percent sign after `number`, if one comes next. A `%` apart from a number that is
/// a degree by itself is none: in `p -> 1 % K` it was meant to start a comment.
fn skip_percent_sign(scanner: &mut Scanner<'_>, number: &str) -> bool {
    let mut ahead = *scanner;
    skip_spaces(&mut ahead);
    ahead.eat("\\,");
    let may_be_bare = ahead.at == scanner.at || number.parse::<Degree>().is_err();
    let found = ahead.eat("\\%") || may_be_bare && skip_one(&mut ahead, &['%']);
    if found {
        *scanner = ahead;
    }
    found
}

/// Whether a number as written ends in a bare `%`, and would be a degree without it too.
pub(super) fn may_end_in_comment(written: &str) -> bool {
    let number = written.strip_suffix('%');
    number.is_some_and(|number| number.parse::<Degree>().is_ok())
}
