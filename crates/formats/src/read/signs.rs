//! The lexemes of the native syntax, and their spellings in ASCII and Unicode signs.
//!
//! A lexeme is what a piece of text stands for, whatever comes before or after it.

use paragodel_logic::formula::{Binary, Unary};
use paragodel_logic::read::{Scanner, is_blank};

use super::plain::{opens_with_kana_arrow, plain};

/// What a word, a sign or a LaTeX command stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lexeme {
    /// A word that is not reserved.
    Name,
    /// Verum or falsum, as a word or a sign.
    Constant(bool),
    /// A number.
    Degree,
    Prefix(Unary),
    /// `-` or `not`, which does not say which negation it is.
    Negation,
    Infix(Binary),
    Open(Shape),
    Close(Shape),
    Comma,
    Turnstile,
    /// `∴`, a turnstile that needs premises.
    Therefore,
    /// `|-` with no space after it, which may also be `|` before a negation.
    BarDash,
    EmptySet,
    FullStop,
    Semicolon,
    /// Spacing, or anything else that says nothing.
    Blank,
    End,
}

/// The kind of a bracket.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Round,
    Square,
    /// A brace that is sure to be printed, such as `\{`.
    Curly,
    /// A bare ASCII brace, which LaTeX would not print.
    Bare,
    Angle,
}

impl Lexeme {
    /// Whether it may stand between premises and their conclusion.
    pub fn is_turnstile(self) -> bool {
        matches!(self, Self::Turnstile | Self::Therefore | Self::BarDash)
    }

    /// Whether it needs a formula on each side.
    pub fn joins(self) -> bool {
        matches!(self, Self::Infix(_) | Self::Comma) || self.is_turnstile()
    }
}

/// The most characters in one sign, as in `<--->`.
const LONGEST: usize = 5;

/// Steps over the sign that comes next, if one does.
pub(super) fn read(scanner: &mut Scanner<'_>) -> Option<Lexeme> {
    let rest = scanner.rest();
    let mut window = [' '; LONGEST];
    let mut ends = [rest.len(); LONGEST];
    for (index, (at, c)) in rest.char_indices().take(LONGEST).enumerate() {
        let is_shaft = c == 'ー' && opens_with_kana_arrow(&rest[at..]);
        window[index] = if is_shaft { '-' } else { plain(c) };
        ends[index] = at + c.len_utf8();
    }
    let (lexeme, length) = match rest.chars().next()? {
        '{' => (Lexeme::Open(Shape::Bare), 1),
        '}' => (Lexeme::Close(Shape::Bare), 1),
        _ => compound(window).or_else(|| Some((single(window[0])?, 1)))?,
    };
    scanner.at += ends[length - 1];
    Some(lexeme)
}

/// The sign of several characters that opens the window, and how many it has.
fn compound(window: [char; LONGEST]) -> Option<(Lexeme, usize)> {
    use Lexeme::{BarDash, Infix, Negation, Prefix, Therefore, Turnstile};
    Some(match window {
        ['[', ']', ..] => (Prefix(Unary::BOX), 2),
        ['<', '>', ..] => (Prefix(Unary::DIA), 2),
        ['&', '&', ..] | ['/', '\\', ..] => (Infix(Binary::And), 2),
        ['|', '|', '-', after, ..] | ['|', '-', '-', after, ..] if is_blank(after) => {
            (Turnstile, 3)
        }
        ['|', '|', ..] | ['\\', '/', ..] => (Infix(Binary::Or), 2),
        ['|', '=', ..] => (Turnstile, 2),
        ['|', '-', after, ..] if is_blank(after) => (Turnstile, 2),
        ['|', '-', after, ..] if after != '>' => (BarDash, 2),
        ['/', '∴', ..] => (Therefore, 2),
        ['/', ' ', '∴', ..] => (Therefore, 3),
        ['-' | '=', '>', ..] => (Infix(Binary::Imp), 2),
        ['-', '-', '>', ..] | ['=', '=', '>', ..] => (Infix(Binary::Imp), 3),
        ['-', '-', '-', '>', _] => (Infix(Binary::Imp), 4),
        ['-', '<', '>', ..] => (Negation, 1),
        ['-', '<', ..] => (Infix(Binary::Coimp), 2),
        ['←', '→', ..] | ['⇐', '⇒', ..] => (Infix(Binary::Iff), 2),
        ['<', '-' | '=', '>', ..] => (Infix(Binary::Iff), 3),
        ['<', '-', '-', '>', _] | ['<', '=', '=', '>', _] => (Infix(Binary::Iff), 4),
        ['<', '-', '-', '-', '>'] => (Infix(Binary::Iff), 5),
        _ => return None,
    })
}

/// The sign that a plain character is by itself.
fn single(c: char) -> Option<Lexeme> {
    use Lexeme::{Close, Constant, Infix, Open, Prefix};
    Some(match c {
        '!' | '¬' | '⌐' => Prefix(Unary::Neg),
        '~' | '∼' | '∽' | '⁓' => Prefix(Unary::Not),
        '^' | '△' | 'Δ' | '∆' | '▵' => Prefix(Unary::Delta),
        '□' | '◻' | '☐' | '⬜' | '◽' | '▫' | '▢' | '❏' | '❑' => Prefix(Unary::BOX),
        '◇' | '◊' | '⋄' | '♢' | '⬦' | '⬨' | '⟡' => Prefix(Unary::DIA),
        '-' => Lexeme::Negation,
        '&' | '∧' | '⋀' | '·' | '⋅' | '∙' | '•' | '・' | '･' => Infix(Binary::And),
        '|' | '∨' | '⋁' => Infix(Binary::Or),
        '→' | '⟶' | '⇒' | '⟹' | '⊃' => Infix(Binary::Imp),
        '⇾' | '⭢' | '➔' | '➜' | '➝' | '➞' | '➡' | '🡒' | '🡪' => {
            Infix(Binary::Imp)
        }
        '⤙' => Infix(Binary::Coimp),
        '↔' | '⟷' | '⇔' | '⟺' | '≡' | '⇿' | '⭤' | '⬌' => Infix(Binary::Iff),
        '⊥' | '⟂' | '⟘' => Constant(false),
        '⊤' | '⟙' => Constant(true),
        '⊨' | '⊧' | '⊢' | '⊦' | '⊩' | '├' | '┣' | '╞' => Lexeme::Turnstile,
        '∴' => Lexeme::Therefore,
        '∅' => Lexeme::EmptySet,
        '(' => Open(Shape::Round),
        ')' => Close(Shape::Round),
        '[' => Open(Shape::Square),
        ']' => Close(Shape::Square),
        '{' => Open(Shape::Curly),
        '}' => Close(Shape::Curly),
        '<' | '⟨' | '\u{2329}' | '\u{3008}' => Open(Shape::Angle),
        '>' | '⟩' | '\u{232a}' | '\u{3009}' => Close(Shape::Angle),
        ',' => Lexeme::Comma,
        '.' => Lexeme::FullStop,
        ';' => Lexeme::Semicolon,
        // Math delimiters, and the invisible operators of Word's equations.
        '$' | '\u{2061}'..='\u{2063}' => Lexeme::Blank,
        _ if is_blank(c) => Lexeme::Blank,
        _ => return None,
    })
}
