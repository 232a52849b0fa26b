//! The lines of a formula file: where a name ends, and when a problem goes on over the next line.

use paragodel_logic::read::Scanner;

use super::latex;
use super::lexemes::Lexemes;
use super::signs::{Lexeme, Shape};

/// How many bytes at the end of a line are read to find its last lexeme, as a line may be huge.
/// The longest connective and the spacing after it fit several times.
const TAIL: usize = 96;

/// What the lines of one problem have left open so far.
#[derive(Clone, Debug, Default)]
pub struct Continuation {
    brackets: isize,
    /// LaTeX's `\begin` and `\[`.
    displays: isize,
    in_double_dollars: bool,
}

impl Continuation {
    /// Whether the line `below` continues the problem whose last line is `above`. Call it with each
    /// line in turn, without its comment, until it says no.
    ///
    /// A line with a name never does. Any other does within a LaTeX display. An indented one also
    /// does if a bracket is open, or if a connective stands at the break.
    pub fn joins(&mut self, above: &str, below: &str, is_indented: bool) -> bool {
        self.follow_displays(above);
        let in_display = self.displays > 0 || self.in_double_dollars;
        if !in_display && !is_indented {
            return false;
        }
        self.brackets += opened_brackets(above);
        let is_joined = in_display
            || self.brackets > 0
            || starts_with_connective(below)
            || ends_with_connective(above);
        is_joined && colon(below).is_none()
    }

    fn follow_displays(&mut self, line: &str) {
        let mut scanner = Scanner::new(line, 0..line.len());
        let mut in_inline_math = false;
        while let Some(skipped) = memchr::memchr2(b'\\', b'$', scanner.bytes()) {
            scanner.at += skipped;
            let is_conjunction = line[..scanner.at].ends_with('/');
            if !in_inline_math && scanner.eat("$$") {
                self.in_double_dollars = !self.in_double_dollars;
            } else if scanner.eat("$") {
                in_inline_math = !in_inline_math;
            } else if is_conjunction {
                scanner.at += 1;
            } else if scanner.eat("\\[") {
                self.displays += 1;
            } else if scanner.eat("\\]") {
                self.displays -= 1;
            } else if !scanner.eat("\\\\") {
                match latex::command_name(&mut scanner) {
                    Some("begin") => self.displays += 1,
                    Some("end") => self.displays -= 1,
                    _ => {}
                }
            }
        }
    }
}

/// How many more brackets the line opens than it closes.
fn opened_brackets(line: &str) -> isize {
    if line.is_ascii() && !line.contains('\\') {
        let opened = |byte| match byte {
            b'(' | b'[' | b'{' => 1,
            b')' | b']' | b'}' => -1,
            _ => 0,
        };
        return line.bytes().map(opened).sum();
    }
    let opened = |lexeme| match lexeme {
        Lexeme::Open(shape) if shape != Shape::Angle => 1,
        Lexeme::Close(shape) if shape != Shape::Angle => -1,
        _ => 0,
    };
    Lexemes::of(line).map(opened).sum()
}

/// Whether the first token of a line joins it to what comes before.
fn starts_with_connective(line: &str) -> bool {
    let mut lexemes = Lexemes::of(line);
    match lexemes.peek() {
        Some(Lexeme::Name) => {
            let is_variable = lexemes.formula_follows();
            lexemes.read_visible();
            !is_variable && lexemes.name_as_infix().is_some()
        }
        first => first.is_some_and(Lexeme::joins),
    }
}

/// Whether the last token of a line joins it to what comes after.
fn ends_with_connective(line: &str) -> bool {
    let tail = line.ceil_char_boundary(line.len().saturating_sub(TAIL));
    let mut lexemes = Lexemes::new(Scanner::new(line, tail..line.len()));
    let mut joins = false;
    let mut after_operand = false;
    while let Some(lexeme) = lexemes.next() {
        if matches!(
            lexeme,
            Lexeme::Open(Shape::Bare) | Lexeme::Close(Shape::Bare)
        ) {
            continue;
        }
        let is_word = lexeme == Lexeme::Name && after_operand && lexemes.name_as_infix().is_some();
        joins = is_word || lexeme.joins();
        after_operand = !is_word
            && matches!(
                lexeme,
                Lexeme::Name | Lexeme::Constant(_) | Lexeme::Degree | Lexeme::Close(_)
            );
    }
    joins
}

/// The place of the colon after a name. LaTeX's `\:` is none, nor is the colon of `\label{eq:1}`.
pub fn colon(line: &str) -> Option<usize> {
    let last = memchr::memrchr(b':', line.as_bytes())?;
    let mut scanner = Scanner::new(line, 0..line.len());
    while scanner.at <= last {
        scanner.at += memchr::memchr2(b':', b'\\', scanner.bytes())?;
        match latex::command_name(&mut scanner) {
            None => return Some(scanner.at),
            Some("") => _ = scanner.eat(":"),
            Some(command) if latex::hides_argument(command) => {
                _ = latex::skip_argument(&mut scanner);
            }
            Some(_) => {}
        }
    }
    None
}
