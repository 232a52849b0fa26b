//! InToHyLo, after the grammars of Spartacus and HTab: formulas between `begin` and `end`.
//!
//! The two tools read a few texts differently. Those are refused, with both readings.

mod lexer;

use paragodel_logic::model::Warning;
use paragodel_logic::read::parser::{Operand, Parser};
use paragodel_logic::read::{Fault, Parsed, Scanner, Statement};
use paragodel_logic::{Budget, Formula};

use super::common::{self, Modalities, ONE_RELATION, quote, unsupported};
pub(in crate::problems) use lexer::skip_gaps;
use lexer::{InToHyLoLexer, Modality, SIGNS};

/// The conjunction of the `begin` block.
pub(in crate::problems) fn statement(scanner: Scanner<'_>, budget: &Budget) -> Parsed<Statement> {
    let mut parser = Parser::new(budget);
    let mut lexer = InToHyLoLexer::new(scanner);
    let all = block(&mut parser, &mut lexer)?;
    refuse_unsupported(&lexer.modalities, scanner.text)?;
    let mut statement = common::conjunction(&parser, all, scanner.at, "the `begin` block")?;
    refuse_atoms_in_both_cases(&lexer, &statement.formula)?;

    let mut free_names: Vec<_> = lexer.free_names.into_iter().collect();
    free_names.sort_by_key(|(_, place)| place.start);
    statement.warnings.extend(Warning::listing(
        "InToHyLo's atoms are `p1`, `p2` and so on, but each of these words is read as an atom too",
        free_names.into_iter().map(|(name, _)| name),
    ));
    Ok(statement)
}

/// The complaint against HTab's other format, which opens with the `signature` that comes next.
pub(in crate::problems) fn signature(scanner: Scanner<'_>) -> Fault {
    let place = scanner.at..scanner.at + scanner.clone().word().len();
    unsupported(
        scanner.text,
        place,
        "the start of a file in HTab's `signature` format",
    )
    .mend("put the formulas of its `theory` between `begin` and `end`, with `;` between them")
}

fn block(parser: &mut Parser<'_>, lexer: &mut InToHyLoLexer<'_>) -> Parsed<Option<Operand>> {
    if !lexer.scanner.eat("begin") {
        return Err(common::expected(lexer.scanner, "`begin`", &SIGNS));
    }
    let mut all = None;
    while !at_end(&mut lexer.scanner) {
        lexer.scanner.at = common::conjunct(parser, lexer, &mut all)?;
        if !at_end(&mut lexer.scanner) && !lexer.scanner.eat(";") {
            return Err(lexer.scanner.expected("`;` or `end`"));
        }
    }
    lexer.scanner.eat("end");
    skip_gaps(&mut lexer.scanner);
    if lexer.scanner.peek().is_some() {
        return Err(common::expected(
            lexer.scanner,
            "nothing after `end`",
            &SIGNS,
        ));
    }
    Ok(all)
}

/// Steps over gaps, and says whether `end` comes next.
fn at_end(scanner: &mut Scanner<'_>) -> bool {
    skip_gaps(scanner);
    scanner.clone().word() == "end"
}

/// Refuses the global modality, and several relations.
fn refuse_unsupported(modalities: &Modalities<Modality<'_>>, text: &str) -> Parsed<()> {
    let mentioned = &modalities.mentioned;
    if let Some((_, place)) = mentioned.iter().find(|(name, _)| *name == Modality::Global) {
        return Err(unsupported(text, place.clone(), "a global modality").mend(ONE_RELATION));
    }
    if let [
        (Modality::Relation(a), first),
        (Modality::Relation(b), second),
        ..,
    ] = &mentioned[..]
        && number_in_htab(a).is_some()
        && number_in_htab(a) == number_in_htab(b)
    {
        let cause = format!(
            "{} beside {} can be read in two ways: as the same modality by HTab, and as a second \
             modality by Spartacus",
            quote(text, second),
            quote(text, first),
        );
        let mend = "if one relation is meant, write it in the same way throughout";
        return Err(Fault::new(second.clone(), cause).mend(mend));
    }
    modalities.second(text).map_or(Ok(()), Err)
}

/// HTab knows a relation by its number alone, and the unnamed one is 1.
fn number_in_htab(relation: &str) -> Option<u64> {
    if relation.is_empty() {
        return Some(1);
    }
    relation.strip_prefix(['r', 'R'])?.parse().ok()
}

/// Refuses `P1` beside `p1`.
fn refuse_atoms_in_both_cases(lexer: &InToHyLoLexer<'_>, formula: &Formula) -> Parsed<()> {
    if lexer.capitals.is_empty() {
        return Ok(());
    }
    for name in formula.variables() {
        let Some(number) = name.strip_prefix('p') else {
            continue;
        };
        if let Some((capital, place)) = lexer.capitals.get_key_value(&*format!("P{number}")) {
            let cause = format!(
                "`{capital}` beside `{name}` can be read in two ways: as one atom by HTab, and as \
                 two by Spartacus"
            );
            let mend = format!("write `{name}` for both, or give one of them another number");
            return Err(Fault::new(place.clone(), cause).mend(mend));
        }
    }
    Ok(())
}
