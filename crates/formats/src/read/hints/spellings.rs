//! The messages for signs and commands that have no meaning here.

use std::ops::Range;

use paragodel_logic::Degree;
use paragodel_logic::read::{Fault, Parsed, Scanner, is_subscript, shortened};

use crate::read::plain::{in_symbol_font, is_raised, plain, symbol_font};
use crate::read::signs::Lexeme;
use crate::read::{latex, operators};

/// What people write, with spaces between the spellings, and what to tell them.
const ADVICE: &[(&str, &str)] = &[
    (
        r"* ∗ × ∩ ⊓ ⊗ Λ ʌ ᴧ wedge land \cap \sqcap \otimes \times \ast",
        "did you mean `&`?",
    ),
    (r"+ ⊔ ν ᴠ vee lor \sqcup", "did you mean `|`?"),
    (
        r"∪ \cup",
        "write `|` for a disjunction, and commas between premises",
    ),
    (
        r"∣ ¦ │ \mid \vert",
        "write `|` for a disjunction, or `~(A & B)` for Sheffer's stroke",
    ),
    (
        r"> imp then to ↦ ⇝ ⊸ \mapsto \leadsto \multimap \imp",
        "did you mean `->`?",
    ),
    (r"= == ≈ ⇄ ⇆ ⇌ ⊣⊢ ⟛ \approx \dashv", "did you mean `<->`?"),
    (
        r"<- <-- <== ← ⟵ ⇐ ⟸ ⊂ if \leftarrow \longleftarrow \Leftarrow \gets \subset \impliedby",
        "turn the implication round to use `->`, or write `<->` for an equivalence",
    ),
    (
        r"<= >= ≤ ≥ ⩽ ⩾ \le \leq \ge \geq \leqslant \geqslant",
        "write `A -> B` to say that B is at least as true as A, or `<->` for an equivalence",
    ),
    (
        r"⊕ ⊻ ≢ ≠ ↮ != <~> xor XOR \oplus \veebar \neq \ne \nleftrightarrow",
        "there is no exclusive or; in classical logic it is `~(A <-> B)`",
    ),
    (
        r"↑ ⊼ nand NAND \uparrow \barwedge",
        "there is no Sheffer stroke; in classical logic it is `~(A & B)`",
    ),
    (
        r"↓ ⊽ nor NOR \downarrow",
        "there is no joint denial; in classical logic it is `~(A | B)`",
    ),
    (
        r"⥽ ≺ ⊰ \prec \strictif \fishhookright",
        "write `[](A -> B)` for a strict implication, or `A -< B` for a co-implication",
    ),
    (
        r"⊭ ⊬ ⊮ \nvDash \nvdash \nVdash \nmodels",
        "ask with `|=`: the verdict `invalid` says that the conclusion does not follow",
    ),
    (r"\box \nec", "did you mean `\\Box`?"),
    (r"\dia \Dia \pos", "did you mean `\\Diamond`?"),
    (
        r"■ ◼ ⬛ ◆ ♦ ⧫ \blacksquare \blacklozenge",
        "there is one box, `[]`, and one diamond, `<>`; write those if no other is meant",
    ),
    (
        r"¯ ‾ \overline \bar \not",
        "write a negation before its formula: `¬` is De Morgan's, and `∼` is Gödel's",
    ),
    (r"⊑ \sqsubseteq", operators::INCLUSION),
    (
        r"⊒ \sqsupseteq",
        "turn the inclusion round, and write `C -> D` for `C ⊑ D`",
    ),
    (r"○ ◯ \bigcirc \ocircle \Circle", operators::NO_NEXT),
    (
        r"⊟ ⊖ ⟐ \boxminus \ominus \diamondminus",
        operators::NO_CONVERSE,
    ),
    (r"⟪ \llangle", operators::NO_GROUPS),
    ("@", operators::NO_NOMINALS),
    (r"∀ ∃ \forall \exists", "the logic has no quantifiers"),
    (
        r"… ... ⋯ \dots \ldots \cdots \bigwedge \bigvee",
        "write out every part, with `&` or `|` between them",
    ),
    (
        r"\mathcal \mathscr \mathfrak \mathbb \hat \tilde \vec",
        "this would mark another variable than the plain letter, so give it a name of its own",
    ),
    (
        r"∅ \emptyset \varnothing",
        "the empty set can only stand for no premises; falsum is `0`",
    ),
    (
        r"< ⟨ ⟩ \langle \rangle",
        "the diamond is `<>`, or an agent's `<a>` before a formula; group with `( )` or `[ ]`",
    ),
    (
        ".",
        "a full stop can only end a formula; write `&` for a conjunction, and group with parentheses",
    ),
    (
        "% // /*",
        "a comment starts with `#`, or with `%` after LaTeX that ends in no number",
    ),
    (
        "/",
        "write `|` for a disjunction, or `|=` before a conclusion",
    ),
    (
        ":",
        "a problem has one name, before its formula and with an ASCII colon: `name: formula`",
    ),
    (
        ";",
        "put commas between premises, and each problem on a line of its own",
    ),
    ("\" ` “ ” ‘ „ 「 」", "remove the quotation marks"),
    (
        "' ’ ′",
        "a prime can only follow a variable; remove a quotation mark",
    ),
    (
        "_",
        "a variable starts with a letter, and a subscript can only follow a variable or a modality",
    ),
    (
        "?",
        "remove it; if it was a sign before the file was saved, save the file as UTF-8",
    ),
];

/// What a Symbol font's sign turns into when it loses its font.
const SYMBOL_AS_LATIN: &str = "«®ºÉØÙÚÛÞà";

/// The advice for exactly this spelling.
pub(in crate::read) fn advice(written: &str) -> Option<String> {
    if let Ok(c) = written.parse::<char>()
        && SYMBOL_AS_LATIN.contains(c)
    {
        let sign = symbol_font(c as u8)?;
        return Some(format!(
            "did you mean `{sign}`, which the Symbol font shows for `{c}`?"
        ));
    }
    let mut rows = ADVICE.iter();
    let row = rows.find(|(spellings, _)| spellings.split_whitespace().any(|s| s == written))?;
    Some(row.1.into())
}

/// The advice if the text opens with a connective that spaces have split, as in `- >`.
pub(super) fn split_sign(text: &str) -> Option<String> {
    /// Enough characters for the longest connective with spaces in it.
    const WINDOW: usize = 9;
    let window: String = text.chars().take(WINDOW).map(plain).collect();
    let closed = window.replace(' ', "");
    let mut signs = "<-> <=> -> => -< |= |- && || /\\ \\/".split(' ');
    let sign = signs.find(|sign| closed.starts_with(sign) && !window.starts_with(sign))?;
    let is_diamond = closed.starts_with("-<>");
    (!is_diamond).then(|| format!("write `{sign}` with no space in it"))
}

/// The advice if what stands around byte `at` was spoilt on its way here.
pub(super) fn misread_text(text: &str, at: usize) -> Option<&'static str> {
    let (before, after) = text.split_at(at);
    let is_entity = |entity: &str| {
        let with_end = format!("{entity};");
        before.ends_with(entity) || after.trim_start_matches('-').starts_with(&with_end)
    };
    if ["&amp", "&gt", "&lt"].into_iter().any(is_entity) {
        return Some("this is HTML's escape: write `&`, `>` or `<` itself");
    }
    // UTF-8's logical signs start with these bytes.
    let is_garbled = before.ends_with(['â', 'Â']) && !after.starts_with(|c: char| c.is_ascii())
        || before.ends_with("âˆ")
        || ["â†", "â‡", "âˆ", "âŠ", "â–", "â—", "Â¬"]
            .iter()
            .any(|start| after.starts_with(start));
    is_garbled.then_some("this looks like UTF-8 that was read in another encoding: copy it afresh")
}

/// The bytes at `span` could not be decoded.
pub fn not_unicode(span: Range<usize>) -> Fault {
    let cause = "these bytes are not text in the UTF-8 or UTF-16 encoding";
    Fault::new(span, cause).mend("save the file as UTF-8")
}

/// Fails if the text written at `start` holds bytes that could not be decoded.
pub fn decoded(written: &str, start: usize) -> Parsed<()> {
    match written.match_indices(char::REPLACEMENT_CHARACTER).next() {
        Some((at, found)) => Err(not_unicode(start + at..start + at + found.len())),
        None => Ok(()),
    }
}

/// No token starts where the scanner stands.
pub(in crate::read) fn unknown(scanner: Scanner<'_>) -> Fault {
    let start = scanner.at;
    let first = scanner.peek().unwrap_or_default();
    if first == char::REPLACEMENT_CHARACTER {
        return not_unicode(start..start + first.len_utf8());
    } else if first == '\\' {
        return unknown_command(scanner);
    } else if is_raised(first) {
        return super::superscript(start..start + first.len_utf8());
    }
    let spelling = longest_spelling(scanner.rest());
    let characters = scanner.rest().chars().take(spelling.chars().count());
    let written: String = characters.collect();
    let before = scanner.text[..start].trim_end_matches(' ');
    let previous = before.floor_char_boundary(before.len().saturating_sub(1));
    let mend = split_sign(scanner.rest())
        .or_else(|| split_sign(&scanner.text[previous..]))
        .or_else(|| misread_text(scanner.text, start).map(str::to_owned))
        .or_else(|| threshold(before, &spelling, &scanner.rest()[written.len()..]))
        .or_else(|| in_context(before, plain(first)).map(str::to_owned))
        .or_else(|| advice(&spelling))
        .unwrap_or_else(|| general_advice(first).into());
    let mut cause = format!("unexpected `{written}`");
    if !first.is_ascii_graphic() {
        cause += &format!(" (U+{:04X})", u32::from(first));
    }
    Fault::new(start..start + written.len(), cause).mend(mend)
}

/// The advice if `sign` compares what comes before it and after it, and one of them is a number.
fn threshold(before: &str, sign: &str, after: &str) -> Option<String> {
    let is_part = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'' | '.' | '/' | '%');
    let left = before.trim_end().rsplit(|c| !is_part(c)).next()?;
    let right = after.trim_start().split(|c| !is_part(c)).next()?;
    let [low, high] = match sign.trim_end_matches("slant") {
        ">=" | ">" | "≥" | "⩾" | "\\ge" | "\\geq" => [right, left],
        "<=" | "<" | "≤" | "⩽" | "\\le" | "\\leq" => [left, right],
        _ => return None,
    };
    let is_degree = |word: &str| word.parse::<Degree>().is_ok();
    let [low, high] = [low, high].map(|side| shortened(if side.is_empty() { "A" } else { side }));
    if is_degree(&low) {
        return Some(format!(
            "write `{low} -> {high}` for at least that true and at most the rest false, \
             or `({low}, 1) -> {high}` to speak of truth alone"
        ));
    }
    is_degree(&high).then(|| {
        format!(
            "write `{low} -> {high}` for at most that true and at least the rest false, \
             or `{low} -> ({high}, 0)` to speak of truth alone"
        )
    })
}

/// The longest sign of [`ADVICE`] that opens the text, or else its first character, made plain.
fn longest_spelling(text: &str) -> String {
    /// The most characters in a sign of the table.
    const LONGEST: usize = 3;
    let mut sign: String = text.chars().take(LONGEST).map(plain).collect();
    while sign.chars().count() > 1
        && (sign.contains(char::is_alphabetic) || advice(&sign).is_none())
    {
        sign.pop();
    }
    sign
}

/// The advice for a character that depends on what comes before it.
fn in_context(before: &str, c: char) -> Option<&'static str> {
    let mut turnstiles = r"|= |- ⊨ ⊧ ⊢ ⊩ \models \vDash \vdash \Vdash".split(' ');
    if (c == '_' || is_subscript(c)) && turnstiles.any(|sign| before.ends_with(sign)) {
        return Some("remove the subscript, and choose the logic with `--logic`");
    }
    match c {
        '>' if before.ends_with('|') || before.ends_with('>') => Some("did you mean `->`?"),
        '*' | '∗' | '+'
            if before.ends_with(['□', '◇']) || before.ends_with("[]") || before.ends_with("<>") =>
        {
            Some(operators::NO_ITERATION)
        }
        '\u{338}' => Some("a struck-out sign is not read: ask the question without the stroke"),
        '.' if super::is_first(before, before.trim_end_matches('1').len())
            && !before.is_empty() =>
        {
            Some("to number a problem, write `1: formula`")
        }
        _ => None,
    }
}

fn general_advice(c: char) -> &'static str {
    if in_symbol_font(c) {
        return "its meaning depends on a font, so type the sign again";
    }
    "the connectives are `!` `~` `^` `[]` `<>` `&` `|` `->` `-<` `<->`"
}

/// The backslash where the scanner stands opens no command that can be read.
fn unknown_command(mut scanner: Scanner<'_>) -> Fault {
    let start = scanner.at;
    let split = split_sign(scanner.rest());
    let name = latex::command_name(&mut scanner).unwrap_or_default();
    if name.is_empty() {
        scanner.at += scanner.peek().map_or(0, char::len_utf8);
    }
    let span = start..scanner.at;
    let command = shortened(&scanner.text[span.clone()]);
    let fault = |cause: &str| Fault::new(span.clone(), format!("`{command}` {cause}"));
    if command == "\\\\" {
        return fault("stands right before a word")
            .mend("write a command with one backslash, or put a space after a line break");
    } else if latex::sizes_a_bracket(name) {
        return fault("has no bracket after it").mend("write `\\left(` and `\\right)`");
    } else if latex::hides_argument(name) {
        return fault("has no argument in braces on its line")
            .mend("add it, or remove the command");
    } else if latex::is_fraction(name) {
        return fault("needs two whole numbers").mend("write it as in `\\frac{7}{10}`");
    } else if matches!(name, "begin" | "end") {
        return fault("names no environment that displays one formula")
            .mend("keep only the formula; `equation`, `align` and their kin may stay");
    }
    let comparison = threshold(&scanner.text[..start], &command, scanner.rest());
    let is_struck = name == "not" && latex::command(&mut scanner).is_some_and(Lexeme::is_turnstile);
    let mend = split
        .or(comparison)
        .or_else(|| advice(if is_struck { "⊭" } else { &command }))
        .or_else(|| run_on(name))
        .unwrap_or(
            "write variables as plain or Greek letters, and expand macros of your own".into(),
        );
    let cause = if latex::is_known(name) {
        format!("unexpected `{command}`")
    } else {
        format!("the LaTeX command `{command}` is not known")
    };
    Fault::new(span, cause).mend(mend)
}

/// The advice for a known command with a one-letter variable run on, as in `\Boxp`.
fn run_on(name: &str) -> Option<String> {
    let (known, letter) = name.split_at(name.len().checked_sub(1)?);
    latex::is_known(known).then(|| format!("did you mean `\\{known} {letter}`?"))
}
