//! Names that look like a formula without its spaces, such as `pvq`, `Lq` and `notp`.
//!
//! Many words can be cut so: `eve`, `My`, `note`. So a cut counts only if its letters are those
//! that logic books use, or are variables of the same formula.

use super::variables::Variables;

/// Prefix connectives as they are glued on, and as they are written here. The letters beyond ASCII
/// look like a sign, or are what a sign of the Symbol font becomes without its font.
const PREFIXES: [(&str, &str); 20] = [
    ("L", "[]"),
    ("M", "<>"),
    ("box", "[]"),
    ("Box", "[]"),
    ("BOX", "[]"),
    ("diamond", "<>"),
    ("Diamond", "<>"),
    ("dia", "<>"),
    ("Dia", "<>"),
    ("DIA", "<>"),
    ("not", "~"),
    ("Not", "~"),
    ("NOT", "~"),
    ("neg", "~"),
    ("Ø", "¬"),
    ("à", "<>"),
    ("ˆ", "^"),
    ("ㄱ", "¬"),
    ("口", "[]"),
    ("ロ", "[]"),
];

/// The same for infix connectives.
const INFIXES: [(&str, &str); 17] = [
    ("v", " | "),
    ("V", " | "),
    ("or", " | "),
    ("OR", " | "),
    ("and", " & "),
    ("AND", " & "),
    ("implies", " -> "),
    ("iff", " <-> "),
    ("ν", " | "),
    ("Ú", " | "),
    ("Λ", " & "),
    ("ʌ", " & "),
    ("ˆ", " & "),
    ("Ù", " & "),
    ("É", " -> "),
    ("Þ", " -> "),
    ("º", " <-> "),
];

/// Ordinary words that would otherwise be cut.
const WORDS: &str = "Mr Ms Me My boxy dial dias negs note nots pork port rands sands sort";

/// The most bytes in a name that is cut. What is typed without spaces is short.
const LONGEST: usize = 48;

/// The doubt about a name, if it looks like a formula.
pub(super) fn doubt(name: &str, variables: &Variables<'_>) -> Option<String> {
    let (first, rest) = atom(name)?;
    if rest.is_empty() || name.len() > LONGEST {
        return None;
    }
    let prefixed = strip(name, &PREFIXES);
    let may_be_cut = prefixed.is_some() || strip(rest, &INFIXES).is_some();
    let meant = if may_be_cut && let Some(cut) = Cut::of(name) {
        let is_slip = cut.is_likely(variables) && !WORDS.split(' ').any(|word| word == name);
        is_slip.then_some(cut.formula)?
    } else if let Some((symbol, operand)) = prefixed {
        let is_word = name.len() - operand.len() > 1;
        (is_word && variables.has(operand)).then(|| format!("{symbol}{operand}"))?
    } else if matches!(first, "p" | "q" | "r")
        && matches!(rest, "p" | "q" | "r" | "φ" | "ψ")
        && first != rest
    {
        (variables.has(first) || variables.has(rest)).then(|| format!("{first} & {rest}"))?
    } else {
        return None;
    };
    Some(format!("is read as one variable; did you mean `{meant}`?"))
}

/// A name, cut into connectives and atoms.
struct Cut<'a> {
    formula: String,
    atoms: Vec<&'a str>,
    /// Whether `L` or `M` was taken for a modality.
    has_letter_prefix: bool,
    has_small_letters: bool,
}

impl<'a> Cut<'a> {
    fn of(name: &'a str) -> Option<Cut<'a>> {
        let mut cut = Cut {
            formula: String::new(),
            atoms: Vec::new(),
            has_letter_prefix: false,
            has_small_letters: name.contains(char::is_lowercase),
        };
        let mut rest = name;
        loop {
            while let Some((symbol, operand)) = strip(rest, &PREFIXES) {
                cut.has_letter_prefix |= rest.len() - operand.len() == 1;
                cut.formula.push_str(symbol);
                rest = operand;
            }
            let (atom, after) = atom(rest)?;
            cut.formula.push_str(atom);
            cut.atoms.push(atom);
            if after.is_empty() {
                return Some(cut);
            }
            let (symbol, operand) = strip(after, &INFIXES)?;
            cut.formula.push_str(symbol);
            rest = operand;
        }
    }

    fn is_likely(&self, variables: &Variables<'_>) -> bool {
        let all = |test: &dyn Fn(&str) -> bool| self.atoms.iter().all(|atom| test(atom));
        let is_usual = |atom: &str| {
            atom.starts_with(['p', 'q', 'r', 's', 'φ', 'ψ', 'χ', 'α', 'β'])
                || matches!(atom, "true" | "false")
        };
        let is_capital = |atom: &str| atom.starts_with(|c: char| c.is_ascii_uppercase());
        let is_indexed = |atom: &str| atom.ends_with(|c: char| c.is_ascii_digit());
        let is_in_order = |pair: &[&str]| pair[0].as_bytes()[0] + 1 == pair[1].as_bytes()[0];
        let has_infix = self.atoms.len() > 1;
        // `AvB` and `notA` show their seams, while `MA` and `WORD` do not.
        let has_seams = !self.has_letter_prefix && self.has_small_letters;
        all(&is_usual)
            || has_seams && all(&is_capital)
            || has_infix && (all(&is_indexed) || self.atoms.windows(2).all(is_in_order))
            || all(&|atom| variables.has(atom))
    }
}

/// The meaning of the connective that opens the text, and the rest, if a letter follows it.
fn strip<'a>(text: &'a str, table: &[(&str, &'static str)]) -> Option<(&'static str, &'a str)> {
    let first = *text.as_bytes().first()?;
    let mut candidates = table
        .iter()
        .filter(|(glued, _)| glued.as_bytes()[0] == first);
    candidates.find_map(|&(glued, symbol)| {
        let rest = text.strip_prefix(glued)?;
        rest.starts_with(char::is_alphabetic)
            .then_some((symbol, rest))
    })
}

/// Splits off a constant's word, or one letter with its index and primes.
fn atom(text: &str) -> Option<(&str, &str)> {
    if matches!(text, "true" | "false") {
        return Some((text, ""));
    }
    let index = text.strip_prefix(char::is_alphabetic)?;
    let rest = index.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, '_' | '\''));
    Some(text.split_at(text.len() - rest.len()))
}
