//! Makes a user's text short and safe to print.

/// How many characters an excerpt keeps before, within and after the place.
pub const WINDOW: usize = 36;

/// The start of a text that may be too long to quote.
pub fn shortened(text: &str) -> String {
    match text.char_indices().nth(WINDOW) {
        Some((at, _)) => format!("{}…", &text[..at]),
        None => text.to_owned(),
    }
}

/// A user's text for a message, [`shortened`] and [`harmless`].
pub fn excerpt(text: &str) -> String {
    harmless(&shortened(text))
}

/// The text with a visible stand-in for each character that could steer a terminal.
pub fn harmless(text: &str) -> String {
    let visible = |c: char| match c {
        '\t' => ' ',
        '\0'..='\x1f' => char::from_u32(0x2400 + c as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        _ if steers(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(visible).collect()
}

/// Whether it is a control character, breaks a line, or changes the direction of the text after it.
pub fn steers(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
