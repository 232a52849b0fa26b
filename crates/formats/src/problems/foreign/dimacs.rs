//! DIMACS CNF, after Spartacus's `dimacs.lex` and `dimacs.grm`. Variable 7 is called `p7`.

use std::fmt::Write;

use paragodel_logic::Budget;
use paragodel_logic::formula::{Binary, Unary};
use paragodel_logic::read::parser::{Operand, Parser};
use paragodel_logic::read::{Fault, Parsed, Scanner};

use super::common::{self, unsupported};
use crate::read::{Statement, Warning, hinting_parser};

/// Steps over blanks and comments, which run from a `c` to the end of the line.
pub(in crate::problems) fn skip_gaps(scanner: &mut Scanner<'_>) {
    common::skip_blanks(scanner);
    while scanner.eat("c") {
        scanner.skip_line();
        common::skip_blanks(scanner);
    }
}

/// The conjunction of the clauses.
pub(in crate::problems) fn statement(
    mut scanner: Scanner<'_>,
    budget: &Budget,
) -> Parsed<Statement> {
    let (variables, promised) = header(&mut scanner)?;
    let mut parser = hinting_parser(budget);
    let mut all = None;
    let mut found = 0;
    while !at_end(&mut scanner) {
        found += 1;
        let start = scanner.at;
        let clause = clause(&mut scanner, &mut parser, found == promised)?;
        all = parser.conjoin(all, clause, start..scanner.at)?;
    }
    if found < promised {
        let end = scanner.text.trim_end().len();
        let cause = format!("the DIMACS header promises {promised} clauses, and there are {found}");
        return Err(Fault::new(end..end, cause).mend("is the file cut short?"));
    }
    let root = all.map_or_else(|| parser.builder.constant(true), |all| all.id);
    let mut statement = Statement::plain(parser.builder.finish(root));
    if found > promised {
        statement.warnings.push(Warning::new(format!(
            "the DIMACS header promises {promised} clauses, but there are {found}, and all are read"
        )));
    }
    let names = statement.formula.variables().iter().map(|name| &name[1..]);
    let beyond =
        names.filter(|number| number.parse().is_ok_and(|number: usize| number > variables));
    let doubt = format!("the DIMACS header ends at variable {variables}, but these are read too");
    statement.warnings.extend(Warning::listing(&doubt, beyond));
    Ok(statement)
}

/// Reads `p cnf variables clauses`, and gives those two numbers.
fn header(scanner: &mut Scanner<'_>) -> Parsed<(usize, usize)> {
    let start = scanner.at;
    common::require(scanner, "p")?;
    common::skip_blanks(scanner);
    if scanner.word() != "cnf" {
        let fault = unsupported(
            scanner.text,
            start..scanner.at,
            "another kind of DIMACS problem",
        );
        return Err(fault.mend("only `p cnf` can be read"));
    }
    let variables = count(scanner, "the number of variables")?;
    Ok((variables, count(scanner, "the number of clauses")?))
}

/// Reads a number of the header's line.
fn count(scanner: &mut Scanner<'_>, what: &str) -> Parsed<usize> {
    scanner.take_while(|c| c == ' ' || c == '\t');
    let before = *scanner;
    let missing = |_| {
        before
            .expected(what)
            .mend("a DIMACS header is as in `p cnf 3 2`")
    };
    scanner.word().parse().map_err(missing)
}

/// Steps over gaps, and says whether the clauses are over.
/// SATLIB's files close with `%` and `0`, which is no empty clause.
fn at_end(scanner: &mut Scanner<'_>) -> bool {
    skip_gaps(scanner);
    match scanner.rest().strip_prefix('%') {
        Some(rest) => matches!(rest.trim(), "" | "0"),
        None => scanner.bytes().is_empty(),
    }
}

/// Reads literals up to a `0`, which the last clause may lack.
fn clause(scanner: &mut Scanner<'_>, parser: &mut Parser<'_>, is_last: bool) -> Parsed<Operand> {
    let mut clause = None;
    let mut name = String::new();
    while !(at_end(scanner) && is_last) {
        parser.step()?;
        let start = scanner.at;
        let literal = literal(scanner)?;
        if literal == 0 {
            break;
        }
        name.clear();
        let _ = write!(name, "p{}", literal.unsigned_abs());
        let mut id = parser.builder.variable(&name);
        if literal < 0 {
            id = parser.builder.unary(Unary::Not, id);
        }
        let literal = Operand::atom(id);
        clause = Some(match clause {
            Some(others) => parser.binary(Binary::Or, others, literal, start..scanner.at)?,
            None => literal,
        });
    }
    Ok(clause.unwrap_or_else(|| Operand::atom(parser.builder.constant(false))))
}

fn literal(scanner: &mut Scanner<'_>) -> Parsed<i64> {
    let before = *scanner;
    scanner.eat("-");
    scanner.word();
    let place = before.at..scanner.at;
    match &scanner.text[place.clone()] {
        "a" | "e" => {
            let fault = unsupported(scanner.text, place, "a quantifier of QDIMACS");
            Err(fault.mend("only propositional problems can be read"))
        }
        written => written
            .parse()
            .map_err(|_| before.expected("a DIMACS literal or `0`")),
    }
}
