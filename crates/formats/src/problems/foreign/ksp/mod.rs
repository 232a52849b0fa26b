//! The input of the KSP prover, after `parser.y` of version 0.1.6: options, then lists of formulas.

mod lexer;
mod options;

use std::ops::Range;

use paragodel_logic::Budget;
use paragodel_logic::read::parser::{Operand, Parser};
use paragodel_logic::read::{Parsed, Scanner, Statement};

use super::common::{self, Modalities, unsupported};
pub(in crate::problems) use lexer::skip_gaps;
use lexer::{KspLexer, Modality, SIGNS, Spelling, expect};
use options::Options;

/// All that a file says.
struct File<'a> {
    options: Options<'a>,
    sos: List,
    usable: List,
    modalities: Modalities<Modality<'a>>,
}

/// The lists of one name, taken together.
#[derive(Default)]
struct List {
    conjunction: Option<Operand>,
    /// The heading of the first that is not empty.
    heading: Option<Range<usize>>,
}

/// The conjunction of the `sos` list.
pub(in crate::problems) fn statement(scanner: Scanner<'_>, budget: &Budget) -> Parsed<Statement> {
    let mut parser = Parser::new(budget);
    let file = parse(scanner, &mut parser)?;
    refuse_unsupported(&file, scanner.text)?;
    common::conjunction(&parser, file.sos.conjunction, scanner.at, "the `sos` list")
}

fn parse<'a>(scanner: Scanner<'a>, parser: &mut Parser<'_>) -> Parsed<File<'a>> {
    let mut lexer = KspLexer::new(scanner);
    let mut options = Options::default();
    let mut sos = List::default();
    let mut usable = List::default();
    while lexer.scanner.peek().is_some() {
        parser.step()?;
        let before = lexer.scanner;
        match &*lexer::lower_case(lexer.scanner.word()) {
            "set" => options.read(&mut lexer.scanner, before.at)?,
            "sos" => sos.read(parser, &mut lexer, before.at)?,
            "usable" => usable.read(parser, &mut lexer, before.at)?,
            // The grammar has a second full stop between two lists.
            "" if before.peek() == Some('.') => {}
            _ => return Err(common::expected(before, "`sos(formulas).`", &SIGNS)),
        }
        expect(&mut lexer.scanner, ".")?;
        skip_gaps(&mut lexer.scanner);
    }
    Ok(File {
        options,
        sos,
        usable,
        modalities: lexer.modalities,
    })
}

impl List {
    /// Reads from the `(formulas).` after the word at `start` to `end_of_list`.
    fn read(
        &mut self,
        parser: &mut Parser<'_>,
        lexer: &mut KspLexer<'_>,
        start: usize,
    ) -> Parsed<()> {
        expect(&mut lexer.scanner, "(")?;
        let of_clauses = eat_word(&mut lexer.scanner, "clauses");
        if !of_clauses && !eat_word(&mut lexer.scanner, "formulas") {
            return Err(lexer.scanner.expected("`formulas`"));
        }
        expect(&mut lexer.scanner, ")")?;
        let heading = start..lexer.scanner.at;
        expect(&mut lexer.scanner, ".")?;
        // The first item of a list may be empty.
        skip_gaps(&mut lexer.scanner);
        lexer.scanner.eat(".");
        while !eat_word(&mut lexer.scanner, "end_of_list") {
            if lexer.scanner.peek().is_none() {
                return Err(lexer.scanner.expected("`end_of_list.`"));
            }
            if of_clauses {
                let fault = unsupported(lexer.scanner.text, heading, "a list of clauses");
                return Err(fault.mend("give `sos(formulas).`"));
            }
            self.heading.get_or_insert(heading.clone());
            lexer.scanner.at = common::conjunct(parser, lexer, &mut self.conjunction)?;
            expect(&mut lexer.scanner, ".")?;
        }
        Ok(())
    }
}

/// Steps over gaps, and then over `word` in any case if it comes next.
fn eat_word(scanner: &mut Scanner<'_>, word: &str) -> bool {
    skip_gaps(scanner);
    let mut ahead = *scanner;
    let found = ahead.word().eq_ignore_ascii_case(word);
    if found {
        *scanner = ahead;
    }
    found
}

/// Refuses frame conditions, global formulas and several modalities.
fn refuse_unsupported(file: &File<'_>, text: &str) -> Parsed<()> {
    if let Some((_, axiom)) = file.options.axioms.first() {
        let fault = unsupported(text, axiom.clone(), "an option that sets a frame condition");
        return Err(fault.mend("remove it to ask about all frames"));
    }
    if let Some(place) = file.options.global.clone() {
        let fault = unsupported(text, place, "the option for global satisfiability");
        return Err(fault.mend("remove it if the formulas are to hold at one world only"));
    }
    if let Some(heading) = file.usable.heading.clone() {
        let fault = unsupported(text, heading, "a list of global axioms");
        return Err(fault.mend("move them to the `sos` list if they are to hold at one world only"));
    }
    let Some(fault) = file.modalities.second(text) else {
        return Ok(());
    };
    let mentioned = &file.modalities.mentioned;
    if mentioned
        .iter()
        .all(|(modality, _)| modality.spelling == Spelling::Box)
    {
        return Err(fault);
    }
    Err(fault.mend(
        "KSP gives each spelling a relation of its own; if one is meant, write `[]` and `<>`",
    ))
}
