//! The `logic` line of TPTP, such as `$modal == [$modalities == $modal_system_K]`.

use std::ops::Range;

use paragodel_logic::read::{Fault, Parsed, Scanner};

use super::lexer::{self, Agent, defined_word, eat, skip_gaps};
use crate::problems::foreign::common::unsupported;

/// What the `logic` lines of a file say of a propositional problem.
#[derive(Default)]
pub(super) struct Specification<'a> {
    /// The name of each logic, such as `$modal`.
    pub logics: Vec<Range<usize>>,
    /// The entries of `$modalities`, whose values are systems or axioms such as `$modal_system_S4`.
    pub modalities: Vec<Entry<'a>>,
    /// The entries of `$consequence`, which older files have.
    pub consequence: Vec<Entry<'a>>,
}

/// A subject and the places of the values that it is given, as by `[#a] == [$one, $another]`.
pub(super) type Entry<'a> = (Subject<'a>, Vec<Range<usize>>);

/// What a value of a property is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Subject<'a> {
    /// Whatever has no value of its own.
    Default,
    /// One modality, as in `{$box(#a)} == …`.
    Modality(Agent<'a>),
    /// A type, a symbol or a formula, by its name.
    Named(&'a str),
}

impl<'a> Specification<'a> {
    /// Reads the formula of one `logic` line.
    pub fn read(&mut self, scanner: &mut Scanner<'a>) -> Parsed<()> {
        let mut open = 0;
        while eat(scanner, "(") {
            open += 1;
        }
        self.logics.push(symbol(scanner)?);
        if eat_identical(scanner) {
            one_or_list(scanner, |scanner| self.property(scanner))?;
        }
        (0..open).try_for_each(|_| close(scanner, ")"))
    }

    /// Reads `$property == values`.
    fn property(&mut self, scanner: &mut Scanner<'a>) -> Parsed<()> {
        let text = scanner.text;
        let property = symbol(scanner)?;
        if !eat_identical(scanner) {
            return Err(unreadable(*scanner, "`==`"));
        }
        // The values that have no subject make up the first entry.
        let mut entries = vec![(Subject::Default, Vec::new())];
        one_or_list(scanner, |scanner| {
            let subject = subject(scanner);
            let mut values = Vec::new();
            one_or_list(scanner, |scanner| {
                values.push(symbol(scanner)?);
                Ok(())
            })?;
            match subject {
                Subject::Default => entries[0].1.extend(values),
                _ => entries.push((subject, values)),
            }
            Ok(())
        })?;
        entries.retain(|(_, values)| !values.is_empty());
        match &text[property.clone()] {
            "$modalities" => self.modalities.extend(entries),
            "$consequence" => self.consequence.extend(entries),
            // These speak of terms and quantifiers, which a propositional problem lacks.
            "$domains" | "$designation" | "$terms" | "$constants" | "$quantification" => {}
            _ => {
                let fault = unsupported(text, property, "another property of a logic");
                return Err(fault.mend("remove it if it makes no difference to the problem"));
            }
        }
        Ok(())
    }
}

/// Reads `subject ==` if it comes next.
fn subject<'a>(scanner: &mut Scanner<'a>) -> Subject<'a> {
    skip_gaps(scanner);
    let mut ahead = *scanner;
    let subject = match scanner.peek() {
        Some('{' | '[' | '<') => {
            lexer::connective(&mut ahead).map(|connective| Subject::Modality(connective.agent))
        }
        Some('$') => Ok(Subject::Named(defined_word(&mut ahead))),
        _ => lexer::name(&mut ahead).map(|place| Subject::Named(&scanner.text[place])),
    };
    match subject {
        Ok(subject) if eat_identical(&mut ahead) => {
            *scanner = ahead;
            subject
        }
        _ => Subject::Default,
    }
}

/// Reads one item, or several between `[` and `]`.
fn one_or_list<'a>(
    scanner: &mut Scanner<'a>,
    mut item: impl FnMut(&mut Scanner<'a>) -> Parsed<()>,
) -> Parsed<()> {
    if !eat(scanner, "[") {
        return item(scanner);
    }
    if eat(scanner, "]") {
        return Ok(());
    }
    item(scanner)?;
    while eat(scanner, ",") {
        item(scanner)?;
    }
    close(scanner, "]")
}

/// Steps over `==`, or the `:=` of older files, if it comes next.
fn eat_identical(scanner: &mut Scanner<'_>) -> bool {
    eat(scanner, "==") || eat(scanner, ":=")
}

/// Reads a `$word`, and gives its place.
fn symbol(scanner: &mut Scanner<'_>) -> Parsed<Range<usize>> {
    match defined_word(scanner).len() {
        0 => Err(unreadable(*scanner, "a name with `$`")),
        length => Ok(scanner.at - length..scanner.at),
    }
}

fn close(scanner: &mut Scanner<'_>, bracket: &str) -> Parsed<()> {
    if eat(scanner, bracket) {
        Ok(())
    } else {
        Err(unreadable(*scanner, &format!("`{bracket}`")))
    }
}

fn unreadable(scanner: Scanner<'_>, what: &str) -> Fault {
    let fault = scanner.expected(&format!("{what} in the `logic` line")).mend(
        "a logic is read by its name, as in `$modal == [$modalities == $modal_system_K]`, and not \
         from axiom schemes or other formulas",
    );
    // These belong to a formula, which the grammar allows here.
    let is_formula = |c: char| c.is_ascii_uppercase() || "({[<.#~!?".contains(c);
    if scanner.peek().is_some_and(is_formula) {
        fault.unsupported()
    } else {
        fault
    }
}
