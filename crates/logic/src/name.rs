//! The normal form of the names of variables and agents, in which formulas print them.

use unicode_normalization::char::is_combining_mark;
use unicode_normalization::is_nfc;

/// Whether the word is the name of a variable, in its normal form.
pub fn is_variable(word: &str) -> bool {
    let is_normal = |c: char| within_name(c) == Some(c) && !is_subscript(c);
    word.starts_with(starts_name)
        && word.chars().all(is_normal)
        && !is_reserved(word)
        && is_nfc(word)
}

/// Whether the word is an agent in its normal form: a name, or a number with no leading zero.
pub fn is_agent(word: &str) -> bool {
    let is_number = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    is_number && (word == "0" || !word.starts_with('0')) || is_variable(word)
}

/// The words that have the shape of a variable and mean something else.
#[inline]
pub fn is_reserved(word: &str) -> bool {
    matches!(word, "box" | "dia" | "true" | "false" | "not")
}

/// Whether a name may start with this character.
pub fn starts_name(c: char) -> bool {
    c.is_alphabetic() && c != 'Δ' && !is_combining_mark(c) && !is_subscript(c)
}

/// Whether it is a lowered digit or letter, which a normal form writes after `_`.
#[inline]
pub fn is_subscript(c: char) -> bool {
    matches!(c, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ')
}

/// The normal form of a character within a name.
#[inline]
pub fn within_name(c: char) -> Option<char> {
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

/// White space, and the invisible characters that come along with pasted text.
#[inline]
pub fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(
            c,
            '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}'
        )
        || matches!(c, '\u{fe0e}' | '\u{fe0f}')
}
