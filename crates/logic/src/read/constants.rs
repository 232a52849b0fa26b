//! Numbers in a formula. `0` and `1` are constants, and other degrees are refused by name.

use super::error::Parsed;
use super::hints;
use super::latex;
use super::plain::plain;
use super::scan::{Scanner, is_blank};
use super::signs::Lexeme;

/// Steps over the constant that comes next, if one does.
pub(super) fn read(scanner: &mut Scanner<'_>) -> Parsed<Option<Lexeme>> {
    let start = scanner.at;
    let mut ahead = *scanner;
    if skip_pair(&mut ahead) {
        return Err(hints::degree(ahead.text, start..ahead.at));
    }
    ahead = *scanner;
    let Some(is_whole) = skip_number(&mut ahead) else {
        return Ok(None);
    };
    if !is_whole {
        return Err(hints::degree(ahead.text, start..ahead.at));
    }
    ahead.take_while(|c| plain(c).is_ascii_alphanumeric() || c == '_');
    *scanner = ahead;
    let mut written = ahead.text[start..ahead.at].chars().map(plain);
    match [written.next(), written.next()] {
        [Some(digit @ ('0' | '1')), None] => Ok(Some(Lexeme::Constant(digit == '1'))),
        _ => Err(hints::bad_number(ahead.text, start..ahead.at)),
    }
}

fn skip_digits(scanner: &mut Scanner<'_>) -> bool {
    !scanner.take_while(|c| plain(c).is_ascii_digit()).is_empty()
}

/// Steps over one of these plain characters, if one comes next.
fn skip_one(scanner: &mut Scanner<'_>, wanted: &[char]) -> bool {
    let found = scanner.peek().filter(|&c| wanted.contains(&plain(c)));
    scanner.at += found.map_or(0, char::len_utf8);
    found.is_some()
}

/// Steps over a number such as `1`, `0.7`, `7/10` or `70%`, and says whether it is digits alone.
fn skip_number(scanner: &mut Scanner<'_>) -> Option<bool> {
    let mut ahead = *scanner;
    if matches!(latex::command_name(&mut ahead), Some("frac" | "tfrac")) {
        latex::skip_argument(&mut ahead)?;
        latex::skip_argument(&mut ahead)?;
        *scanner = ahead;
        return Some(false);
    }
    if skip_one(scanner, &['½', '⅓', '⅔', '¼', '¾']) {
        return Some(false);
    }
    let has_whole_part = skip_digits(scanner);
    let separators: &[char] = if has_whole_part { &['.', '/'] } else { &['.'] };
    ahead = *scanner;
    let has_fraction = skip_one(&mut ahead, separators) && skip_digits(&mut ahead);
    if has_fraction {
        *scanner = ahead;
    } else if !has_whole_part {
        return None;
    }
    let is_percentage = skip_one(scanner, &['%']);
    Some(!has_fraction && !is_percentage)
}

/// Steps over a value such as `(0.7, 0.2)`.
fn skip_pair(scanner: &mut Scanner<'_>) -> bool {
    skip_one(scanner, &['('])
        && [',', ')'].into_iter().all(|after| {
            scanner.take_while(is_blank);
            let has_number = skip_number(scanner).is_some();
            scanner.take_while(is_blank);
            has_number && skip_one(scanner, &[after])
        })
}
