//! Where a comment starts: at any `#`, and at a `%` as LaTeX has it.

use paragodel_logic::read::is_blank;

/// How many bytes before a `%` are searched for LaTeX, so that a line of them takes linear time.
const LOOK_BACK: usize = 400;

/// Where the line that starts at `start` ends, or its comment starts.
pub(crate) fn content_end(text: &str, mut start: usize) -> usize {
    while let Some(found) = memchr::memchr3(b'\n', b'#', b'%', &text.as_bytes()[start..]) {
        let at = start + found;
        if text.as_bytes()[at] != b'%' || is_latex_comment(text, at) {
            return at;
        }
        start = at + 1;
    }
    text.len()
}

/// Whether the `%` at this byte starts a comment. It does if it opens its line, or comes after
/// LaTeX on it. That of `70%` or `\%` never does.
pub(super) fn is_latex_comment(text: &str, at: usize) -> bool {
    let near = &text[text.ceil_char_boundary(at.saturating_sub(LOOK_BACK))..at];
    let line = near.rsplit('\n').next().unwrap_or(near);
    let before = line
        .trim_end_matches(is_blank)
        .trim_end_matches("\\,")
        .trim_end();
    let mut words = before.rsplit(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | '.'));
    let last_word = words.next().unwrap_or_default().trim_start_matches('.');
    if last_word.starts_with(char::is_numeric) {
        return false;
    }
    let backslashes = line.len() - line.trim_end_matches('\\').len();
    backslashes.is_multiple_of(2) && (line.contains(['\\', '$']) || line.chars().all(is_blank))
}
