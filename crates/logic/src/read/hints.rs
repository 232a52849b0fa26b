//! The messages for the mistakes that people make in a formula, each with its likely mend.

use std::ops::Range;

use super::error::{Fault, shortened};
use super::names::is_subscript;
use super::scan::Scanner;

/// What people write for a connective, and how it is written here.
const LIKELY: &[(&str, &[&str])] = &[
    (
        "&",
        &[
            "and",
            "AND",
            "And",
            "*",
            "·",
            "⋀",
            "∩",
            "\\cap",
            "\\cdot",
            "\\bigwedge",
            "＆",
        ],
    ),
    (
        "|",
        &[
            "or", "OR", "Or", "v", "V", "+", "⋁", "∪", "∣", "\\cup", "\\mid", "\\bigvee",
        ],
    ),
    (
        "->",
        &[
            "implies", "imp", "then", ">", "-->", "==>", "⊃", "\\supset", "−>", "–>", "—>",
        ],
    ),
    (
        "<->",
        &["iff", "IFF", "=", "==", "<-->", "<==>", "≡", "\\equiv"],
    ),
    ("-<", &["≺", "\\prec", "−<", "–<"]),
    ("|=", &["|-", "⊢", "⊩", "\\vdash", "\\Vdash", "∴"]),
    (
        "[]",
        &["Box", "BOX", "L", "■", "[", "\\box", "\\blacksquare"],
    ),
    (
        "<>",
        &[
            "Dia",
            "DIA",
            "Diamond",
            "diamond",
            "M",
            "◆",
            "♦",
            "<",
            "\\dia",
            "\\blacklozenge",
        ],
    ),
];

fn likely(written: &str) -> Option<String> {
    let (meant, _) = LIKELY
        .iter()
        .find(|(_, spellings)| spellings.contains(&written))?;
    Some(format!("did you mean `{meant}`?"))
}

pub fn either_negation(text: &str, span: Range<usize>) -> Fault {
    Fault::new(
        span.clone(),
        format!("`{}` could be either negation", &text[span]),
    )
    .mend("write `!` for De Morgan negation, or `~` for Gödel negation")
}

/// The comment at `span` looks like the rest of a name that starts with `word`.
pub fn hash_in_name(word: &str, span: Range<usize>) -> Fault {
    let word = shortened(word);
    Fault::new(
        span,
        format!("`#` starts a comment, so only `{word}` would be read as the formula"),
    )
    .mend("write the name without `#`, or put a space after `#` if this is a comment")
}

pub fn unwanted_name(text: &str, name: Range<usize>) -> Fault {
    let shown = shortened(&text[name.clone()]);
    Fault::new(
        name,
        format!("`{shown}:` is a name, and this command takes a formula without a name"),
    )
    .mend("remove the name and its colon")
}

/// `span` holds no formula, though the token at `after` needs one.
pub fn missing_operand(text: &str, span: Range<usize>, after: Option<Range<usize>>) -> Fault {
    let found = &text[span.clone()];
    if found == "-<" && text[span.end..].starts_with('>') {
        return either_negation(text, span.start..span.start + 1);
    }
    match after.map(|after| (&text[after.clone()], after)) {
        Some((last, at)) if found.is_empty() => {
            Fault::new(at, format!("a formula is missing after `{last}`"))
                .mend("add it, or indent the next line if the formula goes on there")
        }
        Some((last, _)) => Fault::new(
            span,
            format!("a formula is missing between `{last}` and `{found}`"),
        )
        .mend("add it, or remove one of the two"),
        None if found.is_empty() => {
            Fault::new(span, "a formula is missing").mend("write one such as `[]p -> p`")
        }
        None => Fault::new(span, format!("a formula is missing before `{found}`"))
            .mend("add it, or indent this line if it continues the one above"),
    }
}

/// A formula starts at `span`, right after the one whose last token is at `last`.
pub fn missing_connective(text: &str, last: Range<usize>, span: Range<usize>) -> Fault {
    let before = shortened(&text[last.clone()]);
    let found = shortened(&text[span.clone()]);
    let raised = [
        "{", "\\prime", "\\ast", "\\star", "\\dagger", "\\circ", "'", "*", "+", "-",
    ];
    let rest = &text[span.end..];
    let is_raised = raised.iter().any(|start| rest.starts_with(start))
        || last.end == span.start && rest.starts_with(|c: char| c.is_ascii_digit());
    if found == "^" && is_raised {
        return Fault::new(
            span,
            "this `^` starts a superscript, which a formula cannot have",
        )
        .mend("write a prime as in `p'`, or use a subscript as in `p_1`");
    } else if found == "^" {
        return Fault::new(
            span,
            "`^` is the prefix Baaz delta, though here it looks like a conjunction",
        )
        .mend("write `&` for a conjunction, or put a connective before `^`");
    }
    let applied = found == "(" && last.end == span.start && before != ")";
    let mend = likely(&found).filter(|mend| !mend.contains("[]") && !mend.contains("<>"));
    let mend = mend
        .or_else(|| likely(&before))
        .unwrap_or_else(|| match before.as_str() {
            "NOT" | "Not" => "write `!` for De Morgan negation, or `~` for Gödel negation".into(),
            _ if applied => "a variable takes no arguments: use a name such as `p_a`".into(),
            _ => "put `&`, `|`, `->`, `-<` or `<->` there".into(),
        });
    Fault::new(
        span,
        format!("a connective is missing between `{before}` and `{found}`"),
    )
    .mend(mend)
}

pub fn unclosed(text: &str, open: Range<usize>, end: Range<usize>) -> Fault {
    let opener = &text[open.clone()];
    let found = &text[end.clone()];
    if found.is_empty() {
        Fault::new(open, format!("this `{opener}` is never closed"))
            .mend("add `)`, or indent the next line if the formula goes on there")
    } else {
        Fault::new(
            end,
            format!("`{found}` stands inside a `{opener}` that is not closed"),
        )
        .mend("add `)` before it")
    }
}

pub fn unopened(text: &str, span: Range<usize>) -> Fault {
    Fault::new(
        span.clone(),
        format!("this `{}` closes nothing", &text[span]),
    )
    .mend("remove it, or add `(` before it")
}

pub fn not_unicode(span: Range<usize>) -> Fault {
    Fault::new(
        span,
        "these bytes are not text in the UTF-8 or UTF-16 encoding",
    )
    .mend("save the file as UTF-8")
}

/// The modality that ends this text, if one does.
fn last_modality(text: &str) -> Option<&'static str> {
    let spellings = r"[] <> □ ◻ ☐ ◇ ◊ ⋄ ♢ \Box \square \lozenge \Diamond \diamond";
    spellings
        .split(' ')
        .find(|spelling| text.ends_with(spelling))
}

/// No token starts where the scanner stands.
pub fn unknown(mut scanner: Scanner<'_>) -> Fault {
    let start = scanner.at;
    let rest = scanner.rest();
    let first = scanner.peek().unwrap_or_default();
    let spellings = LIKELY.iter().flat_map(|(_, spellings)| spellings.iter());
    let known = spellings.filter(|s| !s.starts_with(char::is_alphabetic) && rest.starts_with(**s));
    scanner.at += known
        .map(|spelling| spelling.len())
        .max()
        .unwrap_or(first.len_utf8());
    let span = start..scanner.at;
    let written = &scanner.text[start..scanner.at];
    let before = &scanner.text[..start];
    if let Some(modality) = last_modality(before.trim_end())
        && (first == '_' || is_subscript(first))
    {
        return Fault::new(
            span,
            format!("this index makes `{modality}` an indexed modality"),
        )
        .mend("the logic has one box and one diamond, so remove the index");
    }
    let mend = match written {
        ">" if before.ends_with("-<") => {
            "did you mean `->`, or `-<` before a diamond, as in `p -< <>q`?".into()
        }
        "-" | "−" | "–" => return either_negation(scanner.text, span),
        "\u{fffd}" => return not_unicode(span),
        "<" if rest.starts_with("<-") || rest.starts_with("<=") => {
            "turn the implication round to use `->`, or write `<->` for an equivalence".into()
        }
        "[" | "<" | "]" => {
            "the modalities are `[]` and `<>`, with no index; group with `(` and `)`".into()
        }
        "∀" | "∃" => "the logic has no quantifiers".into(),
        "%" | "/" => "a comment starts with `#`".into(),
        ":" => "a problem has one name, as in `name: formula`".into(),
        ";" => "put each problem on a line of its own".into(),
        "_" | "'" => "a variable starts with a letter".into(),
        "?" => "if it was a symbol before the file was saved, save the file as UTF-8".into(),
        _ => likely(written).unwrap_or_else(|| {
            "remove it; the connectives are `!` `~` `^` `[]` `<>` `&` `|` `->` `-<` `<->`".into()
        }),
    };
    let code = if first.is_ascii_graphic() {
        String::new()
    } else {
        format!(" (U+{:04X})", first as u32)
    };
    Fault::new(span, format!("unexpected `{written}`{code}")).mend(mend)
}

/// The LaTeX command at `span` means nothing here. `split` is a known command that it starts with.
pub fn unknown_command(text: &str, span: Range<usize>, split: Option<&str>) -> Fault {
    let command = shortened(&text[span.clone()]);
    let mend = match (likely(&command), split) {
        (Some(mend), _) => mend,
        _ if command == "\\forall" || command == "\\exists" => {
            "the logic has no quantifiers".into()
        }
        _ if command == "\\not" => {
            "write `\\neg` for De Morgan negation, or `\\sim` for Gödel negation".into()
        }
        (_, Some(known)) => format!("did you mean `{known} {}`?", &command[known.len()..]),
        _ => "write variables as plain or Greek letters, and expand macros of your own".into(),
    };
    Fault::new(span, format!("the LaTeX command `{command}` is not known")).mend(mend)
}
