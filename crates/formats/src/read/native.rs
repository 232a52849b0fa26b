//! paragodel's own syntax, in ASCII, Unicode and LaTeX: a formula, or premises and a conclusion.

use std::ops::Range;

use paragodel_logic::formula::{Binary, Builder};
use paragodel_logic::read::parser::{Lexer, Parser, Token};
use paragodel_logic::read::{Parsed, Scanner};
use paragodel_logic::{Budget, Logic, Question};

use super::latex::Markup;
use super::lexemes::Lexemes;
use super::lexer::{Ending, Native};
use super::signs::{Lexeme, Shape};
use super::{Statement, hints, other_logics, slips};

/// Reads a formula or an entailment as `logic` has it, and warns of likely slips.
pub fn statement(scanner: Scanner<'_>, logic: &Logic, budget: &Budget) -> Parsed<Statement> {
    let reworded = |fault| other_logics::reworded(fault, scanner);
    let mut statement = unwarned(scanner, logic, budget).map_err(reworded)?;
    statement.warnings = slips::warnings(scanner, &statement.formula, budget)?;
    Ok(statement)
}

/// Reads the text with its bare braces skipped, and again if some pairs of them could group. In
/// LaTeX the two readings must agree. In plain text such braces are brackets like any other.
pub(super) fn unwarned(scanner: Scanner<'_>, logic: &Logic, budget: &Budget) -> Parsed<Statement> {
    let set_signs = set_signs(scanner, budget)?;
    let mut lexer = Native::new(scanner, logic);
    lexer.set_signs = set_signs.clone();
    let skipping = entailment(&mut lexer, budget);
    let is_latex = lexer.markup != Markup::Plain;
    if skipping.is_err() {
        if is_latex || !scanner.bytes().contains(&b'{') {
            return skipping;
        }
        skip_to_end(&mut lexer, budget)?;
    }
    let pairs = lexer.braces.around_formulas;
    let Some(first) = pairs.first() else {
        return skipping;
    };
    let mut lexer = Native::new(scanner, logic);
    lexer.set_signs = set_signs;
    let ends = pairs.iter().flat_map(|pair| [pair.start, pair.end - 1]);
    lexer.grouping_braces = ends.collect();
    lexer.grouping_braces.sort_unstable();
    let grouping = entailment(&mut lexer, budget)?;
    if is_latex && skipping?.formula != grouping.formula {
        return Err(hints::invisible_grouping(first.clone()));
    }
    Ok(grouping)
}

/// Reads on after a fault, as far as there are tokens, so that the lexer sees every brace.
fn skip_to_end(lexer: &mut Native<'_>, budget: &Budget) -> Parsed<()> {
    let mut parser = Parser::new(budget, other_logics::missing);
    while lexer.ending != Some(Ending::Text) && lexer.token(&mut parser.builder).is_ok() {
        parser.step()?;
    }
    Ok(())
}

/// Where the braces of `{A, B} |= C` start, or the sign of `∅ |= C`. Other texts have none.
fn set_signs(scanner: Scanner<'_>, budget: &Budget) -> Parsed<Vec<usize>> {
    let mut ahead = Lexemes::new(scanner);
    let first = ahead.read()?;
    let mut starts = vec![ahead.start];
    match first {
        Lexeme::EmptySet => {}
        Lexeme::Open(shape @ (Shape::Curly | Shape::Bare)) => {
            let mut depth = 1;
            let mut steps = 0;
            while depth > 0 {
                steps += 1;
                budget.check_at(steps)?;
                match ahead.read() {
                    Ok(Lexeme::Open(inner)) if inner == shape => depth += 1,
                    Ok(Lexeme::Close(inner)) if inner == shape => depth -= 1,
                    Ok(Lexeme::End) | Err(_) => return Ok(Vec::new()),
                    Ok(_) => {}
                }
            }
            starts.push(ahead.start);
        }
        _ => return Ok(Vec::new()),
    }
    if !ahead.peek().is_some_and(Lexeme::is_turnstile) {
        starts.clear();
    }
    Ok(starts)
}

/// Whether a turnstile is the first token, so that there are no premises.
fn opens_with_turnstile(lexer: &Native<'_>) -> bool {
    let mut ahead = Lexemes::new(lexer.scanner());
    loop {
        let lexeme = ahead.read_visible();
        let aligns = ahead.written() == "&" && lexer.markup >= Markup::Commands;
        if lexeme.is_none() || !aligns && !lexer.set_signs.contains(&ahead.start) {
            return lexeme.is_some_and(Lexeme::is_turnstile);
        }
    }
}

/// Reads `A`, `|= C` or `A, B |= C`.
fn entailment(lexer: &mut Native<'_>, budget: &Budget) -> Parsed<Statement> {
    let mut parser = Parser::new(budget, other_logics::missing);
    let mut premises = None;
    let mut turnstile = None;
    let mut comma: Option<Range<usize>> = None;
    if opens_with_turnstile(lexer) {
        let (token, start) = lexer.token(&mut Builder::default())?;
        let span = start..lexer.scanner().at;
        if token != Token::End {
            return Err(hints::missing_operand(lexer.scanner().text, span, None));
        }
        turnstile = Some(span);
    }
    while turnstile.is_none() {
        let (premise, end) = parser.formula(lexer)?;
        premises = parser.conjoin(premises, premise, end.clone())?;
        match (lexer.ending, &comma) {
            (Some(Ending::Turnstile), _) => turnstile = Some(end),
            (Some(Ending::Comma), _) if is_at_end(lexer) => return Err(hints::trailing_comma(end)),
            (Some(Ending::Comma), _) => comma = Some(end),
            (_, Some(comma)) => return Err(hints::no_turnstile(comma.clone())),
            (_, None) => break,
        }
    }
    if let Some(turnstile) = &turnstile {
        if is_at_end(lexer) {
            return Err(hints::no_conclusion(turnstile.clone()));
        }
        let (conclusion, end) = parser.formula(lexer)?;
        match lexer.ending {
            Some(Ending::Comma) if is_at_end(lexer) => return Err(hints::trailing_comma(end)),
            Some(Ending::Comma) => return Err(hints::second_conclusion(end)),
            Some(Ending::Turnstile) => return Err(hints::second_turnstile(end)),
            Some(Ending::Text) | None => {}
        }
        if let Some(premises) = premises {
            parser.binary(Binary::Imp, premises, conclusion, turnstile.clone())?;
        }
    }
    lexer.braces.all_closed(lexer.scanner().text)?;
    Ok(Statement {
        only: turnstile.map(|span| (Question::Prove, hints::entailment_under_sat(span))),
        negation: lexer.negation.clone(),
        ..Statement::plain(parser.builder.finish_in_order())
    })
}

fn is_at_end(lexer: &Native<'_>) -> bool {
    Lexemes::new(lexer.scanner()).peek() == Some(Lexeme::End)
}
