//! What the readers share: the wording of complaints, and small steps of lexing.

use std::ops::Range;

use paragodel_logic::formula::{Binary, Builder, NodeId};
use paragodel_logic::read::parser::{Form, Infix, Token};
use paragodel_logic::read::{Fault, Parsed, Scanner, is_blank, is_reserved, shortened};

use crate::read::not_unicode;

pub(super) const BOX_AND_DIAMOND: &str = "only the boxes and diamonds of relations can be read";

/// An arrow, which binds less tightly than `&` and `|`. Two that differ need parentheses.
#[inline(always)]
pub(super) fn arrow(op: Binary, form: Form) -> Token {
    Token::Infix(Infix { op, level: 0, form })
}

/// Steps over white space.
pub(super) fn skip_blanks(scanner: &mut Scanner<'_>) {
    while let [b' ' | b'\n' | b'\t', ..] = scanner.bytes() {
        scanner.at += 1;
    }
    if !matches!(scanner.bytes(), [] | [b'!'..=b'~', ..]) {
        scanner.take_while(is_blank);
    }
}

/// Steps over a comment from `open` to `close`, and says whether there was one.
/// One that is never closed is left for [`stray`] to report.
pub(super) fn skip_block(scanner: &mut Scanner<'_>, open: &str, close: &str) -> bool {
    let Some(inside) = scanner.bytes().strip_prefix(open.as_bytes()) else {
        return false;
    };
    let Some(length) = memchr::memmem::find(inside, close.as_bytes()) else {
        return false;
    };
    scanner.at += open.len() + length + close.len();
    true
}

/// Steps over `expected`, which must come next.
pub(super) fn require(scanner: &mut Scanner<'_>, expected: &str) -> Parsed<()> {
    if scanner.eat(expected) {
        Ok(())
    } else {
        Err(scanner.expected(&format!("`{expected}`")))
    }
}

/// The variable that is called as the atom at `place` is.
#[inline(always)]
pub(super) fn variable(name: &str, place: Range<usize>, builder: &mut Builder) -> Parsed<NodeId> {
    if is_reserved(name) {
        return Err(unnameable(name, place));
    }
    Ok(builder.variable(name))
}

/// The complaint against an atom whose name no variable can have.
#[cold]
pub(super) fn unnameable(name: &str, place: Range<usize>) -> Fault {
    let name = shortened(name);
    let cause = format!("the atom `{name}` cannot be a variable's name here");
    Fault::new(place, cause).unsupported().mend(
        "rename it to letters, digits and `_`, other than `box`, `dia`, `not`, `true` and \
         `false`; the constants are `$true` and `$false`",
    )
}

/// Reads `$true` or `$false` if it comes next.
pub(super) fn dollar_constant(scanner: &mut Scanner<'_>, builder: &mut Builder) -> Option<Token> {
    let mut ahead = *scanner;
    let word = ahead.eat("$").then(|| ahead.word())?;
    let value = word.parse().ok()?;
    *scanner = ahead;
    Some(Token::Atom(builder.constant(value)))
}

/// A part of the text, for a message.
pub(super) fn quote(text: &str, place: &Range<usize>) -> String {
    format!("`{}`", shortened(&text[place.clone()]))
}

/// The complaint that the text at `place` is `what`, which the logic lacks.
#[cold]
pub(super) fn unsupported(text: &str, place: Range<usize>, what: &str) -> Fault {
    let written = quote(text, &place);
    let cause = format!("{written} is {what}, which paragodel does not support");
    Fault::new(place, cause).unsupported()
}

/// What a format has, to tell someone who wrote something else.
pub(super) struct Signs {
    pub format: &'static str,
    pub connectives: &'static str,
    /// A sentence on its comments.
    pub comments: &'static str,
    /// What opens a comment that must be closed.
    pub block_comment: Option<&'static str>,
}

/// The complaint against the next character, which starts no token of the format.
#[cold]
pub(super) fn stray(scanner: Scanner<'_>, signs: &Signs) -> Fault {
    let start = scanner.at;
    let Some(found) = scanner.peek() else {
        return scanner.expected("a formula");
    };
    let place = start..start + found.len_utf8();
    let rest = scanner.rest();
    if signs
        .block_comment
        .is_some_and(|open| rest.starts_with(open))
    {
        return Fault::new(place, "this comment is never closed").mend(signs.comments);
    }
    let cause = format!("`{found}` has no meaning here in {}", signs.format);
    match found {
        char::REPLACEMENT_CHARACTER => not_unicode(place),
        '#' | '%' | '/' => Fault::new(place, cause).mend(signs.comments),
        _ => Fault::new(place, cause).mend(format!("its connectives are {}", signs.connectives)),
    }
}

/// The complaint that `what` does not come next, where a comment of another format may stand.
#[cold]
pub(super) fn expected(scanner: Scanner<'_>, what: &str, signs: &Signs) -> Fault {
    match scanner.bytes() {
        [b'#' | b'%' | b'/' | b'{', ..] => stray(scanner, signs).mend(signs.comments),
        _ => scanner.expected(what),
    }
}

/// The complaint against the list that starts at `start`, and is empty.
pub(super) fn empty(start: usize, list: &str) -> Fault {
    Fault::new(start..start, format!("{list} holds no formula")).mend("add one")
}
