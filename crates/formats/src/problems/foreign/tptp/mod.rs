//! Propositional TPTP, after its SyntaxBNF: annotated formulas, each with a role.
//!
//! Entailment here is local, world by world. TPTP's axioms hold at all worlds, which is the same
//! only when the problem has no modality.

mod lexer;
mod logic;

use std::ops::Range;

use paragodel_logic::formula::Binary;
use paragodel_logic::read::parser::{Operand, Parser};
use paragodel_logic::read::{Fault, Parsed, Scanner, Statement};
use paragodel_logic::{Budget, Question};

use super::common::{self, Modalities, unsupported};
pub(in crate::problems) use lexer::skip_gaps;
use lexer::{Agent, PROPOSITIONAL, SIGNS, TptpLexer, eat, expect, name};
use logic::Specification;

const ONLY_K: &str = "only the logic `$modal_system_K` can be read: the frames have no conditions";

/// All that a file says.
struct File<'a> {
    specification: Specification<'a>,
    formulas: Vec<Annotated>,
    modalities: Modalities<Agent<'a>>,
}

/// A formula with its role.
struct Annotated {
    formula: Operand,
    role: Role,
    /// The place of the role.
    place: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Conjecture,
    /// A premise that holds at the world of the question.
    Local,
    /// A premise that holds at all worlds.
    Global,
}

impl Role {
    fn of(written: &str) -> Option<Role> {
        let (kind, scope) = written.split_once('-').unwrap_or((written, ""));
        let usual = match kind {
            "conjecture" => return matches!(scope, "" | "local").then_some(Role::Conjecture),
            "hypothesis" | "negated_conjecture" => Role::Local,
            "axiom" | "definition" | "assumption" | "lemma" | "theorem" | "corollary" | "plain" => {
                Role::Global
            }
            _ => return None,
        };
        match scope {
            "" => Some(usual),
            "local" => Some(Role::Local),
            "global" => Some(Role::Global),
            _ => None,
        }
    }
}

/// That the premises entail the conjecture, or without one, the conjunction of the premises.
pub(in crate::problems) fn statement(scanner: Scanner<'_>, budget: &Budget) -> Parsed<Statement> {
    let mut parser = Parser::new(budget);
    let file = parse(scanner, &mut parser)?;
    refuse_unsupported(&file, scanner.text)?;
    let opening = scanner.at..scanner.at + scanner.clone().word().len();
    question(file.formulas, parser, opening)
}

fn parse<'a>(scanner: Scanner<'a>, parser: &mut Parser<'_>) -> Parsed<File<'a>> {
    let text = scanner.text;
    let mut lexer = TptpLexer {
        scanner,
        modalities: Modalities::new(),
    };
    let mut specification = Specification::default();
    let mut formulas = Vec::new();
    while lexer.scanner.peek().is_some() {
        parser.step()?;
        let (_, place) = opening(&mut lexer.scanner)?;
        match &text[place.clone()] {
            "type" => declaration(&mut lexer.scanner)?,
            "logic" => specification.read(&mut lexer.scanner)?,
            written => {
                let Some(role) = Role::of(written) else {
                    let fault = unsupported(text, place, "a role");
                    return Err(fault.mend("use `axiom`, `hypothesis` or `conjecture`"));
                };
                let (formula, end) = parser.formula(&mut lexer)?;
                lexer.scanner.at = end.start;
                formulas.push(Annotated {
                    formula,
                    role,
                    place,
                });
            }
        }
        if eat(&mut lexer.scanner, ",") {
            skip_to_closing(&mut lexer.scanner)?;
        }
        closing(&mut lexer.scanner)?;
    }
    Ok(File {
        specification,
        formulas,
        modalities: lexer.modalities,
    })
}

/// Refuses logics other than K, several modalities, and global premises beside a modality.
fn refuse_unsupported(file: &File<'_>, text: &str) -> Parsed<()> {
    for place in &file.specification.logics {
        if !matches!(&text[place.clone()], "$modal" | "$alethic_modal") {
            return Err(unsupported(text, place.clone(), "another logic").mend(ONLY_K));
        }
    }
    for (_, place) in &file.specification.modalities {
        let symbol = &text[place.clone()];
        if !matches!(symbol, "$modal_system_K" | "$modal_axiom_K") {
            return Err(unsupported(text, place.clone(), &system(symbol)).mend(ONLY_K));
        }
    }
    if let Some(fault) = file.modalities.second(text) {
        return Err(fault);
    }
    if file.modalities.mentioned.is_empty() {
        return Ok(());
    }
    let global = file.formulas.iter().find_map(|formula| match formula.role {
        Role::Global => Some(formula.place.clone()),
        Role::Local => file.specification.global.clone(),
        Role::Conjecture => None,
    });
    global.map_or(Ok(()), |place| {
        let fault = unsupported(text, place, "a global axiom in a modal problem");
        Err(fault.mend("make it a `hypothesis` if it is to hold at one world only"))
    })
}

/// What a modal system or axiom other than K asks for.
fn system(symbol: &str) -> String {
    let frames = match symbol.rsplit('_').next() {
        Some("M" | "T") => "reflexive",
        Some("D") => "serial",
        Some("B") if symbol == "$modal_system_B" => "reflexive and symmetric",
        Some("B" | "KB") => "symmetric",
        Some("4" | "K4") => "transitive",
        Some("5" | "K5") => "Euclidean",
        Some("S4") => "reflexive and transitive",
        Some("S5") => "reflexive and Euclidean",
        _ => return "another modal system".into(),
    };
    format!("another modal system (it asks for {frames} frames)")
}

/// Joins the formulas into one question. `opening` is the place of the file's first word.
fn question(
    formulas: Vec<Annotated>,
    mut parser: Parser<'_>,
    opening: Range<usize>,
) -> Parsed<Statement> {
    let mut premises = None;
    let mut conjecture = None;
    for next in formulas {
        parser.step()?;
        if next.role != Role::Conjecture {
            premises = parser.conjoin(premises, next.formula, next.place)?;
        } else if conjecture.is_none() {
            conjecture = Some(next);
        } else {
            let cause = "this is a second conjecture, and a problem has one";
            let mend = "join them with `&`, or give each a file of its own";
            return Err(Fault::new(next.place, cause).mend(mend));
        }
    }
    let Some(Annotated { formula, place, .. }) = conjecture else {
        let mut statement =
            common::conjunction(&parser, premises, opening.start, "this TPTP problem")?;
        let cause = "this TPTP problem has no conjecture, so `prove` does not apply";
        statement.only = Some((Question::Sat, Fault::new(opening, cause).mend("use `sat`")));
        return Ok(statement);
    };
    let root = match premises {
        Some(all) => parser.binary(Binary::Imp, all, formula, place.clone())?,
        None => formula,
    };
    let mut statement = Statement::plain(parser.builder.finish(root.id));
    let cause = "this TPTP problem has a conjecture, so `sat` does not apply";
    statement.only = Some((
        Question::Prove,
        Fault::new(place, cause).mend("use `prove`"),
    ));
    Ok(statement)
}

/// The place of the conjecture's name, if a line of a formula file could have that name too.
pub(in crate::problems) fn conjecture_name(mut scanner: Scanner<'_>) -> Option<Range<usize>> {
    // Stepping over the premises takes a while, and this does not.
    memchr::memmem::find(scanner.bytes(), b"conjecture")?;
    loop {
        let (name, role) = opening(&mut scanner).ok()?;
        if Role::of(&scanner.text[role]) == Some(Role::Conjecture) {
            let written = &scanner.text[name.clone()];
            let odd = |c: char| c.is_control() || "#:\\\u{fffd}".contains(c);
            return (!written.trim().is_empty() && !written.contains(odd)).then_some(name);
        }
        skip_to_closing(&mut scanner).ok()?;
        closing(&mut scanner).ok()?;
    }
}

/// Reads `fof(name, role,` and gives the places of the name and of the role.
fn opening(scanner: &mut Scanner<'_>) -> Parsed<(Range<usize>, Range<usize>)> {
    let before = *scanner;
    let language = scanner.word();
    let refuse = |what| unsupported(before.text, before.at..before.at + language.len(), what);
    match language {
        "fof" | "cnf" | "tff" => {}
        "include" => return Err(refuse("a reference to another file").mend("paste that file in")),
        "thf" | "tcf" | "qmf" | "tpi" => {
            return Err(refuse("another TPTP language").mend("use `fof`, `cnf` or `tff`"));
        }
        _ => return Err(common::expected(before, "`fof`, `cnf` or `tff`", &SIGNS)),
    }
    expect(scanner, "(")?;
    let name = name(scanner)?;
    expect(scanner, ",")?;
    skip_gaps(scanner);
    let start = scanner.at;
    scanner.take_while(|c| c.is_ascii_alphabetic() || c == '_' || c == '-');
    let role = start..scanner.at;
    if role.is_empty() {
        return Err(scanner.expected("a role such as `conjecture`"));
    }
    expect(scanner, ",")?;
    Ok((name, role))
}

/// Reads the `).` that ends an annotated formula, and the gaps after it.
fn closing(scanner: &mut Scanner<'_>) -> Parsed<()> {
    expect(scanner, ")")?;
    expect(scanner, ".")?;
    skip_gaps(scanner);
    Ok(())
}

/// Reads `p: $o`, the only declaration that a propositional problem has.
fn declaration(scanner: &mut Scanner<'_>) -> Parsed<()> {
    let mut open = 0;
    while eat(scanner, "(") {
        open += 1;
    }
    let start = scanner.at;
    name(scanner)?;
    expect(scanner, ":")?;
    let boolean = matches!(lexer::defined_word(scanner), "$o" | "$oType");
    skip_gaps(scanner);
    if !boolean || !matches!(scanner.peek(), Some(')' | ',')) {
        scanner.take_while(|c| c != ')' && c != '\n');
        let fault = unsupported(scanner.text, start..scanner.at, "a first-order type");
        return Err(fault.mend(PROPOSITIONAL));
    }
    (0..open).try_for_each(|_| expect(scanner, ")"))
}

/// Goes up to the `)` that ends an annotated formula.
fn skip_to_closing(scanner: &mut Scanner<'_>) -> Parsed<()> {
    let mut open = 0usize;
    loop {
        skip_gaps(scanner);
        match scanner.peek() {
            None => return Err(scanner.expected("`).`")),
            Some(')') if open == 0 => return Ok(()),
            Some('\'' | '"') => _ = lexer::quoted(scanner)?,
            Some('/') if scanner.rest().starts_with("/*") => {
                return Err(common::stray(*scanner, &SIGNS));
            }
            Some(c) => {
                open = open + usize::from(c == '(') - usize::from(c == ')');
                scanner.at += c.len_utf8();
            }
        }
    }
}
