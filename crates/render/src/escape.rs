//! Keeps a user's text from being read as markup. For LaTeX, see [`crate::latex::text`].

use paragodel_logic::read::steers;

/// Text for one line of a terminal. Characters that would move the cursor or reorder the line are
/// spelt out, as in `\u{1b}`.
pub fn terminal(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        if steers(c) || matches!(c, '\u{fffe}' | '\u{ffff}') {
            out.extend(c.escape_default());
        } else {
            out.push(c);
        }
    }
    out
}

/// Text for an XML element or a quoted attribute.
pub fn xml(text: &str) -> String {
    // XML has no way to write most control characters, not even as references.
    terminal(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

/// Text for the inside of a quoted DOT label, in which Graphviz also expands `&name;`.
pub fn dot(text: &str) -> String {
    terminal(text)
        .replace('\\', r"\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}

/// Adds a name as a quoted CSV cell. A spreadsheet runs even a quoted cell that starts like a formula,
/// so such a name gets an apostrophe first.
pub fn csv(line: &mut String, name: &str) {
    let runs = name.starts_with(['\t', '\r', '\n'])
        || name
            .trim_start()
            .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    line.push_str(if runs { "\"'" } else { "\"" });
    for part in name.split_inclusive('"') {
        line.push_str(part);
        line.extend(part.ends_with('"').then_some('"'));
    }
    line.push('"');
}
