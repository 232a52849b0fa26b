//! InToHyLo, after the grammars of Spartacus and HTab: formulas between `begin` and `end`.
//!
//! The two tools read a few texts differently. Those are refused, with both readings.

mod global;
mod lexer;

use paragodel_logic::read::parser::{Operand, Parser};
use paragodel_logic::read::{Fault, Parsed, Scanner};
use paragodel_logic::{Budget, Formula, Question};
use rustc_hash::FxHashMap;

use super::agents::Modalities;
use super::common::{self, quote, unsupported};
use crate::read::{Statement, Warning, hinting_parser};
pub(in crate::problems) use lexer::skip_gaps;
use lexer::{InToHyLoLexer, SIGNS};

/// The conjunction of the `begin` block. Its conjuncts `A φ` are global premises.
pub(in crate::problems) fn statement(scanner: Scanner<'_>, budget: &Budget) -> Parsed<Statement> {
    let mut parser = hinting_parser(budget);
    let mut lexer = InToHyLoLexer::new(scanner);
    let all = block(&mut parser, &mut lexer)?;
    let root = all
        .ok_or_else(|| common::empty(scanner.at, "the `begin` block"))?
        .id;
    let text = scanner.text;
    refuse_two_spellings(&lexer.relations, text)?;
    let agents = lexer.relations.agents(text, |&name| name.to_owned())?;
    let mut statement = match lexer.global.clone() {
        None => agents.statement(&mut parser.builder, &[root], &[]),
        Some((all, place)) => {
            let conjuncts = global::split(&parser.builder, root, all).ok_or_else(|| {
                let cause =
                    "a global modality can only be read where `A` heads a conjunct of the block";
                Fault::new(place.clone(), cause)
                    .mend("remove each `E`, and each `A` under a connective other than `&`")
                    .unsupported()
            })?;
            let mut statement =
                agents.statement(&mut parser.builder, &conjuncts.local, &conjuncts.global);
            let cause = format!(
                "{} is a global modality, which only `sat` can follow",
                quote(text, &place)
            );
            let fault =
                Fault::new(place, cause).mend("use `sat`, or give premises with `--global`");
            statement.only = Some((Question::Sat, fault));
            statement
        }
    };
    let formulas = std::iter::once(&statement.formula).chain(&statement.assumptions.global);
    for formula in formulas {
        refuse_atoms_in_both_cases(&lexer, formula)?;
    }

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
        let (formula, end) = parser.formula(lexer)?;
        lexer.scanner.at = end.start;
        all = parser.conjoin(all, formula, end)?;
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

/// Refuses two relations that HTab takes for one.
fn refuse_two_spellings(relations: &Modalities<&str>, text: &str) -> Parsed<()> {
    let mut places = FxHashMap::default();
    for (name, second) in &relations.mentioned {
        let Some(first) = number_in_htab(name).and_then(|number| places.insert(number, second))
        else {
            continue;
        };
        let cause = format!(
            "{} beside {} can be read in two ways: as the same modality by HTab, and as a second \
             modality by Spartacus",
            quote(text, second),
            quote(text, first),
        );
        let mend = "if one relation is meant, write it in the same way throughout";
        return Err(Fault::new(second.clone(), cause).mend(mend));
    }
    Ok(())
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
