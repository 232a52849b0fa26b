//! The plain character behind one that differs only in its font or its width.
//!
//! A PDF gives `𝑝` for `p`, a CJK keyboard gives `（` for `(`, and Word gives a private-use
//! character for each sign of its Symbol font.

use unicode_normalization::char::decompose_compatible;

/// The Symbol font's letters, in the places of `A` to `Z` and of `a` to `z`.
const SYMBOL_CAPITALS: &str = "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ";
const SYMBOL_SMALL: &str = "αβχδεφγηιϕκλμνοπθρστυϖωξψζ";

/// The character as it is read. Script, Fraktur and double-struck letters stay as they are, since
/// mathematics tells them from the plain ones.
#[inline]
pub(super) fn plain(c: char) -> char {
    match c {
        '\0'..='\x7f' => c,
        '‐'..='—' | '−' | '﹣' => '-',
        '˜' | '〜' | '～' => '∼',
        '、' | '､' => ',',
        '。' | '｡' => '.',
        '【' | '〔' => '[',
        '】' | '〕' => ']',
        // Unicode would take these variant letters on to π and κ, which are other variables.
        '𝛡' | '𝜛' | '𝝕' | '𝞏' | '𝟉' => 'ϖ',
        '𝛞' | '𝜘' | '𝝒' | '𝞌' | '𝟆' => 'ϰ',
        // Bold and italic; sans-serif, monospace and Greek; digits.
        '𝐀'..='𝒛' | 'ℎ' | '𝖠'..='𝟗' | '𝟢'..='𝟿' => compatible(c),
        // Full-width ASCII, and the signs of that block.
        '！'..='｝' | '￢' | '￩'..='￭' => compatible(c),
        _ if in_symbol_font(c) => symbol_font(c as u8).unwrap_or(c),
        _ => c,
    }
}

/// Whether it is in the private-use range where Word puts the 256 codes of a symbol font.
pub(super) fn in_symbol_font(c: char) -> bool {
    matches!(c, '\u{f020}'..='\u{f0ff}')
}

/// The letter or logical sign with this code in the Symbol font, by the Unicode Consortium's table
/// "Adobe Symbol Encoding to Unicode".
pub(super) fn symbol_font(code: u8) -> Option<char> {
    Some(match code {
        b' ' | b'!' | b'%' | b'&' | b'(' | b')' | b'+'..=b'?' => code.into(),
        b'[' | b']' | b'_' | b'{'..=b'}' => code.into(),
        b'A'..=b'Z' => SYMBOL_CAPITALS.chars().nth((code - b'A').into())?,
        b'a'..=b'z' => SYMBOL_SMALL.chars().nth((code - b'a').into())?,
        0x22 => '∀',
        0x24 => '∃',
        0x5c => '∴',
        0x5e => '⊥',
        0x7e => '∼',
        0xa2 => '′',
        0xa8 => '♦',
        0xab => '↔',
        0xac => '←',
        0xae => '→',
        0xb2 => '″',
        0xb7 => '•',
        0xb9 => '≠',
        0xba => '≡',
        0xc5 => '⊕',
        0xc6 => '∅',
        0xc7 => '∩',
        0xc8 => '∪',
        0xc9 => '⊃',
        0xcc => '⊂',
        0xd7 => '⋅',
        0xd8 => '¬',
        0xd9 => '∧',
        0xda => '∨',
        0xdb => '⇔',
        0xdc => '⇐',
        0xde => '⇒',
        0xe0 => '◊',
        0xe1 => '⟨',
        0xf1 => '⟩',
        _ => return None,
    })
}

/// The compatibility form of a character that has one of a single character.
fn compatible(c: char) -> char {
    let mut form = c;
    decompose_compatible(c, |part| form = part);
    form
}

/// Whether the text opens with `ー＞`, which is what the keys for `->` give on a Japanese keyboard.
/// Anywhere else `ー` is a letter.
pub(super) fn opens_with_kana_arrow(text: &str) -> bool {
    let head = text.strip_prefix('ー').and_then(|rest| rest.chars().next());
    head.map(plain) == Some('>')
}

/// Whether it is a superscript letter, digit or sign.
#[inline]
pub(super) fn is_raised(c: char) -> bool {
    matches!(c, '¹' | '²' | '³' | '⁰'..='ⁿ' | 'ʰ'..='ʸ' | 'ˡ'..='ˣ' | 'ᴬ'..='ᵡ' | 'ᶛ'..='ᶿ')
}
