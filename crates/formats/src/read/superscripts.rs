//! Tells a superscript on a connective, as in `\Box^\neg p`, from the Baaz delta of `[]^!p`.
//!
//! A `^` starts a superscript if a formula is still left after what it would raise. In `\Box^p`
//! none is, so that is the box of `^p`.

use paragodel_logic::read::{Scanner, is_blank};

use super::latex;
use super::lexemes::Lexemes;
use super::signs::Lexeme;

/// Whether these bytes, which come after a `^` outside LaTeX, are sure to be no superscript.
#[inline(always)]
pub(super) fn is_none(bytes: &[u8]) -> bool {
    match bytes {
        [b'(' | b'!' | b'~' | b'^' | b'[' | b'<', ..] => true,
        [letter, b' ', next, ..] => letter.is_ascii_alphabetic() && b"&|-".contains(next),
        [letter, ..] => letter.is_ascii_alphabetic(),
        [] => true,
    }
}

/// Whether the `^` that the scanner has just passed starts a superscript on what comes before it.
pub(super) fn follows(mut scanner: Scanner<'_>, is_latex: bool) -> bool {
    let before = &scanner.text[..scanner.at - "^".len()];
    let is_attached = !before.ends_with(is_blank);
    let on_ascii_sign = before.ends_with(|c: char| c.is_ascii_punctuation() && c != '}');
    match scanner.peek() {
        Some('{') if latex::skip_argument(&mut scanner).is_some() => {}
        _ if !is_attached => return false,
        Some('\\') => {
            // One lexeme, so that `\mathit{p}` and `\frac{1}{2}` keep their arguments.
            let mut raised = Lexemes::new(scanner);
            match raised.read() {
                Ok(Lexeme::Open(_)) => return false,
                Ok(_) => scanner = raised.scanner,
                Err(_) => _ = latex::command_name(&mut scanner),
            }
        }
        Some('0'..='9') => _ = scanner.take_while(|c| c.is_ascii_digit() || "./%".contains(c)),
        Some('-' | '+' | '*') => {
            scanner.at += 1;
            scanner.eat("1");
        }
        Some(c) if c.is_alphabetic() || !on_ascii_sign && matches!(c, '¬' | '∼') => {
            scanner.at += c.len_utf8();
            // LaTeX raises one letter, so `\Box^ap` has a superscript, while `[]^ap` has none.
            let is_run_on =
                is_latex && !on_ascii_sign && scanner.rest().starts_with(char::is_alphabetic);
            if !is_run_on && !scanner.rest().starts_with(is_blank) {
                return false;
            }
        }
        _ => return false,
    }
    let has_agent = scanner.rest().starts_with('_');
    has_agent || Lexemes::new(scanner).formula_follows()
}
