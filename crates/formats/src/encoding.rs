//! From bytes to text: every Unicode encoding and every line end come out alike.
//!
//! Bytes that encode nothing become U+FFFD, which the readers refuse where it matters. So one bad
//! line does not spoil the others.

/// How many bytes are looked at to tell an encoding that has no byte-order mark.
const SAMPLE: usize = 4096;

/// An encoding with code units of several bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wide {
    Utf16Le,
    Utf16Be,
    Utf32Le,
    Utf32Be,
}

impl Wide {
    /// The encoding of a file that starts so, if it is a wide one.
    pub(crate) fn of(bytes: &[u8]) -> Option<Wide> {
        match bytes {
            [0xef, 0xbb, 0xbf, ..] => None,
            [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, _, _, 0, 0, ..] => Some(Wide::Utf32Le),
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, 0, 0, ..] => Some(Wide::Utf32Be),
            [0xff, 0xfe, ..] => Some(Wide::Utf16Le),
            [0xfe, 0xff, ..] => Some(Wide::Utf16Be),
            _ => Wide::unmarked(&bytes[..bytes.len().min(SAMPLE)]),
        }
    }

    /// UTF-16 shows in the high bytes: zero for ASCII, and a few others for Greek and symbols.
    fn unmarked(sample: &[u8]) -> Option<Wide> {
        if sample.is_ascii() && !sample.contains(&0) {
            return None;
        }
        let broken = std::str::from_utf8(sample).is_err_and(|error| error.error_len().is_some());
        let units = sample.as_chunks::<2>().0;
        let evidence = |high: usize| {
            let zeros = units
                .iter()
                .filter(|unit| unit[high] == 0 && unit[1 - high] != 0)
                .count();
            let usual = |unit: &[u8; 2]| matches!(unit[high], 0 | 3 | 4 | 0x20..=0x26 | 0x29);
            let symbols = !units.is_empty() && units.iter().all(usual);
            let likely = zeros * 4 > units.len() || symbols && (broken || zeros > 0);
            (likely || broken && zeros > 0).then_some((symbols, zeros))
        };
        match (evidence(1), evidence(0)) {
            (None, None) => None,
            (little, big) if little >= big => Some(Wide::Utf16Le),
            _ => Some(Wide::Utf16Be),
        }
    }

    fn decode(self, bytes: &[u8]) -> String {
        let mut text = String::with_capacity(bytes.len() / 2);
        let mend = |c: Option<char>| c.unwrap_or(char::REPLACEMENT_CHARACTER);
        let rest = if matches!(self, Wide::Utf16Le | Wide::Utf16Be) {
            let (units, rest) = bytes.as_chunks::<2>();
            let unit = |&unit: &[u8; 2]| match self {
                Wide::Utf16Le => u16::from_le_bytes(unit),
                _ => u16::from_be_bytes(unit),
            };
            text.extend(char::decode_utf16(units.iter().map(unit)).map(|c| mend(c.ok())));
            rest
        } else {
            let (units, rest) = bytes.as_chunks::<4>();
            let unit = |&unit: &[u8; 4]| match self {
                Wide::Utf32Le => u32::from_le_bytes(unit),
                _ => u32::from_be_bytes(unit),
            };
            text.extend(units.iter().map(|code| mend(char::from_u32(unit(code)))));
            rest
        };
        // A shell's `echo` adds a one-byte line end to any encoding.
        if !rest.iter().all(u8::is_ascii_whitespace) {
            text.push(char::REPLACEMENT_CHARACTER);
        }
        text
    }
}

/// The text, without a byte-order mark.
pub(crate) fn unicode(bytes: Vec<u8>) -> String {
    let mut text = match Wide::of(&bytes) {
        Some(wide) => wide.decode(&bytes),
        None => String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()),
    };
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    text
}

/// The text, without a byte-order mark, and with `\n` for each line end.
pub(crate) fn text(bytes: Vec<u8>) -> String {
    let mut text = unicode(bytes);
    // DOS ends a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    for line_end in ["\r\r\n", "\r\n", "\r", "\u{85}", "\u{2028}", "\u{2029}"] {
        if memchr::memmem::find(text.as_bytes(), line_end.as_bytes()).is_some() {
            text = with_newline_for(&text, line_end);
        }
    }
    text
}

fn with_newline_for(text: &str, line_end: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut from = 0;
    for at in memchr::memmem::find_iter(text.as_bytes(), line_end) {
        out.push_str(&text[from..at]);
        out.push('\n');
        from = at + line_end.len();
    }
    out + &text[from..]
}
