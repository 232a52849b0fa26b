//! What stands around the formulas of LWB, InToHyLo and KSP. Nothing in a file is skipped unread.

use super::detect::Format;
use super::field::Field;
use paragodel_logic::budget::Budget;
use paragodel_logic::read::Scanner;
use paragodel_logic::read::Statement;
use paragodel_logic::read::parser::{Operand, Parser};
use paragodel_logic::read::{Fault, Parsed};

type Lexer<'a> = Field<'a, false>;

/// The formula of one numbered line.
pub(super) fn lwb(scanner: Scanner<'_>, budget: &Budget) -> Parsed<Statement> {
    let mut parser = Parser::new(budget);
    parser.formula(&mut Lexer::new(scanner, Format::Lwb))?;
    Ok(Statement::plain(parser.builder.finish_in_order()))
}

/// The conjunction of the `begin` block.
pub(super) fn intohylo(scanner: Scanner<'_>, budget: &Budget) -> Parsed<Statement> {
    let mut parser = Parser::new(budget);
    let mut lexer = Lexer::new(scanner, Format::InToHyLo);
    lexer.scanner.expect("begin")?;
    let mut all = None;
    while !eat_word(&mut lexer.scanner, "end") {
        all = conjunct(&mut parser, &mut lexer, all)?;
        if !eat_word(&mut lexer.scanner.clone(), "end") && !lexer.scanner.eat(";") {
            return Err(lexer.scanner.expected("`;` or `end`"));
        }
    }
    lexer.scanner.skip_gaps();
    if lexer.scanner.peek().is_some() {
        return Err(lexer
            .scanner
            .expected("nothing after `end`")
            .mend("give each block a file of its own"));
    }
    finish(parser, all, scanner, "the `begin` block")
}

/// The conjunction of the `sos` list.
pub(super) fn ksp(scanner: Scanner<'_>, budget: &Budget) -> Parsed<Statement> {
    let mut parser = Parser::new(budget);
    let mut lexer = Lexer::new(scanner, Format::Ksp);
    let mut all = None;
    while lexer.scanner.peek().is_some() {
        let start = lexer.scanner.at;
        let (list, kind) = ksp_heading(&mut lexer.scanner)?;
        let heading = lexer.scanner;
        while !eat_word(&mut lexer.scanner, "end_of_list") {
            if lexer.scanner.peek().is_none() {
                return Err(lexer.scanner.expected("`end_of_list.`"));
            } else if list == "usable" {
                let mend = "move them to the `sos` list if they are to hold at one world only";
                return Err(heading.unsupported(start, "a list of global axioms", mend));
            } else if kind != "formulas" {
                return Err(heading.unsupported(
                    start,
                    "a list of clauses",
                    "give `sos(formulas).`",
                ));
            }
            all = conjunct(&mut parser, &mut lexer, all)?;
            lexer.scanner.expect(".")?;
        }
        lexer.scanner.expect(".")?;
        lexer.scanner.skip_gaps();
    }
    finish(parser, all, scanner, "the `sos` list")
}

/// Reads `list(kind).`
fn ksp_heading<'a>(scanner: &mut Scanner<'a>) -> Parsed<(&'a str, &'a str)> {
    let before = *scanner;
    let list = scanner.word();
    if matches!(list, "set" | "clear") {
        scanner.take_while(|c| c != '.' && c != '\n');
        let mend = "remove it: an option can change the logic, which the flags alone choose";
        return Err(scanner.unsupported(before.at, "an option of the KSP prover", mend));
    } else if !matches!(list, "sos" | "usable") {
        return Err(before.expected("`sos(formulas).`"));
    }
    scanner.expect("(")?;
    scanner.skip_gaps();
    let kind = scanner.word();
    scanner.expect(")")?;
    scanner.expect(".")?;
    Ok((list, kind))
}

/// Adds the next formula to the conjunction, and stops before the token that ends it.
fn conjunct(
    parser: &mut Parser<'_>,
    lexer: &mut Lexer<'_>,
    all: Option<Operand>,
) -> Parsed<Option<Operand>> {
    let (formula, end) = parser.formula(lexer)?;
    lexer.scanner.at = end.start;
    parser.conjoin(all, formula, end)
}

fn eat_word(scanner: &mut Scanner<'_>, word: &str) -> bool {
    scanner.skip_gaps();
    scanner.clone().word() == word && scanner.eat(word)
}

fn finish(
    parser: Parser<'_>,
    all: Option<Operand>,
    start: Scanner<'_>,
    list: &str,
) -> Parsed<Statement> {
    match all {
        Some(all) => Ok(Statement::plain(parser.builder.finish(all.id))),
        None => {
            Err(Fault::new(start.at..start.at, format!("{list} holds no formula")).mend("add one"))
        }
    }
}
