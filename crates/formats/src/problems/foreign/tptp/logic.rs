//! The `logic` line of TPTP, such as `$modal == [$modalities == $modal_system_K]`.

use std::ops::Range;

use paragodel_logic::read::{Fault, Parsed, Scanner};

use super::lexer::{self, Agent, defined_word, eat};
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
        let mut line = Line {
            scanner: *scanner,
            open: 0,
        };
        self.logics.push(line.symbol()?);
        if line.eat_identical() {
            line.one_or_list(|line| self.property(line))?;
        }
        line.skip_parentheses();
        if line.open > 0 {
            return Err(unreadable(line.scanner, "`)`"));
        }
        *scanner = line.scanner;
        Ok(())
    }

    /// Reads `$property == values`.
    fn property(&mut self, line: &mut Line<'a>) -> Parsed<()> {
        let text = line.scanner.text;
        let property = line.symbol()?;
        if !line.eat_identical() {
            return Err(unreadable(line.scanner, "`==`"));
        }
        // The values that have no subject make up the first entry.
        let mut entries = vec![(Subject::Default, Vec::new())];
        line.one_or_list(|line| {
            let subject = line.subject();
            let mut values = Vec::new();
            line.one_or_list(|line| {
                values.push(line.symbol()?);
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

/// A place in a `logic` line. Some tools put each part of it in parentheses, as in
/// `($modal) == ([($terms) == ($local)])`. They change no meaning, so they are only counted.
#[derive(Clone, Copy)]
struct Line<'a> {
    scanner: Scanner<'a>,
    /// How many parentheses are open.
    open: usize,
}

impl<'a> Line<'a> {
    fn skip_parentheses(&mut self) {
        loop {
            if eat(&mut self.scanner, "(") {
                self.open += 1;
            } else if self.open > 0 && eat(&mut self.scanner, ")") {
                self.open -= 1;
            } else {
                return;
            }
        }
    }

    fn eat(&mut self, wanted: &str) -> bool {
        self.skip_parentheses();
        self.scanner.eat(wanted)
    }

    /// Steps over `==`, or the `:=` of older files, if it comes next.
    fn eat_identical(&mut self) -> bool {
        self.eat("==") || self.eat(":=")
    }

    /// Reads `subject ==` if it comes next.
    fn subject(&mut self) -> Subject<'a> {
        self.skip_parentheses();
        let mut ahead = *self;
        let scanner = &mut ahead.scanner;
        let subject = match scanner.peek() {
            Some('{' | '[' | '<') => {
                lexer::connective(scanner).map(|connective| Subject::Modality(connective.agent))
            }
            Some('$') => Ok(Subject::Named(defined_word(scanner))),
            _ => lexer::name(scanner).map(|place| Subject::Named(&self.scanner.text[place])),
        };
        match subject {
            Ok(subject) if ahead.eat_identical() => {
                *self = ahead;
                subject
            }
            _ => Subject::Default,
        }
    }

    /// Reads one item, or several between `[` and `]`.
    fn one_or_list(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        if !self.eat("[") {
            return item(self);
        }
        if self.eat("]") {
            return Ok(());
        }
        item(self)?;
        while self.eat(",") {
            item(self)?;
        }
        if !self.eat("]") {
            return Err(unreadable(self.scanner, "`]`"));
        }
        Ok(())
    }

    /// Reads a `$word`, and gives its place.
    fn symbol(&mut self) -> Parsed<Range<usize>> {
        self.skip_parentheses();
        match defined_word(&mut self.scanner).len() {
            0 => Err(unreadable(self.scanner, "a name with `$`")),
            length => Ok(self.scanner.at - length..self.scanner.at),
        }
    }
}

fn unreadable(scanner: Scanner<'_>, what: &str) -> Fault {
    let fault = scanner.expected(&format!("{what} in the `logic` line")).mend(
        "a logic is read by its name, as in `$modal == [$modalities == $modal_system_K]`, and not \
         from axiom schemes or other formulas",
    );
    // These belong to a formula, which the grammar allows here.
    let is_formula = |c: char| c.is_ascii_uppercase() || "{[<.#~!?".contains(c);
    if scanner.peek().is_some_and(is_formula) {
        fault.unsupported()
    } else {
        fault
    }
}
