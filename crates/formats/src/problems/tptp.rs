//! Propositional TPTP: which annotated formulas are premises, and which cannot be expressed.
//!
//! Entailment here is local, world by world. TPTP's axioms hold at all worlds, which is the same
//! only when the problem has no modality.

use std::ops::Range;

use super::detect::Format;
use super::field::{Field, PROPOSITIONAL, quoted};
use paragodel_logic::budget::Budget;
use paragodel_logic::formula::Binary;
use paragodel_logic::question::Question;
use paragodel_logic::read::Scanner;
use paragodel_logic::read::Statement;
use paragodel_logic::read::parser::{Operand, Parser};
use paragodel_logic::read::{Fault, Parsed};

const ONLY_K: &str = "only `$modal_system_K` can be read: the frames have no conditions";

struct Reader<'a> {
    parser: Parser<'a>,
    lexer: Field<'a, true>,
    premises: Option<Operand>,
    conjecture: Option<(Operand, Range<usize>)>,
    /// The role of the first premise that holds at all worlds.
    global: Option<Range<usize>>,
    /// Where the `logic` line makes every premise global.
    all_global: Option<Range<usize>>,
}

pub(super) fn problem(scanner: Scanner<'_>, budget: &Budget) -> Parsed<Statement> {
    let mut reader = Reader {
        parser: Parser::new(budget),
        lexer: Field::new(scanner, Format::Tptp),
        premises: None,
        conjecture: None,
        global: None,
        all_global: None,
    };
    while reader.lexer.scanner.peek().is_some() {
        reader.annotated_formula()?;
        reader.lexer.scanner.skip_gaps();
    }
    reader.finish(scanner.at..scanner.at + "fof".len())
}

impl Reader<'_> {
    fn annotated_formula(&mut self) -> Parsed<()> {
        self.parser.step()?;
        let (_, role) = opening(&mut self.lexer.scanner)?;
        let at_role = Scanner::new(self.lexer.scanner.text, role.end..role.end);
        let name = &at_role.text[role.clone()];
        let (kind, scope) = name.split_once('-').unwrap_or((name, ""));
        match (kind, scope) {
            ("type", _) => declaration(&mut self.lexer.scanner)?,
            ("logic", _) => self.logic()?,
            ("conjecture", "" | "local") if self.conjecture.is_some() => {
                return Err(
                    Fault::new(role, "this is a second conjecture, and a problem has one")
                        .mend("join them with `&`, or give each a file of its own"),
                );
            }
            ("conjecture", "" | "local") => self.conjecture = Some((self.formula()?, role)),
            (
                "hypothesis" | "negated_conjecture" | "axiom" | "definition" | "assumption"
                | "lemma" | "theorem" | "corollary" | "plain",
                "" | "local" | "global",
            ) => {
                let local = matches!(kind, "hypothesis" | "negated_conjecture");
                if scope == "global" || scope.is_empty() && !local {
                    self.global.get_or_insert(role.clone());
                }
                let premise = self.formula()?;
                self.premises = self.parser.conjoin(self.premises, premise, role)?;
            }
            _ => {
                let mend = "use `axiom`, `hypothesis` or `conjecture`";
                return Err(at_role.unsupported(role.start, "a role", mend));
            }
        }
        let scanner = &mut self.lexer.scanner;
        if scanner.expect(",").is_ok() {
            each_symbol(scanner, |_, _| Ok(()))?;
        }
        scanner.expect(")")?;
        scanner.expect(".")
    }

    fn formula(&mut self) -> Parsed<Operand> {
        let (formula, end) = self.parser.formula(&mut self.lexer)?;
        self.lexer.scanner.at = end.start;
        Ok(formula)
    }

    /// Reads the specification of a logic, which must be that of K.
    fn logic(&mut self) -> Parsed<()> {
        let mut first = true;
        each_symbol(&mut self.lexer.scanner, |scanner, start| {
            let symbol = &scanner.text[start..scanner.at];
            let family = std::mem::take(&mut first);
            match symbol {
                "$modal" | "$alethic_modal" | "$modal_system_K" | "$modal_axiom_K" => {}
                "$global"
                    if !scanner.text[..start]
                        .trim_end_matches([' ', '='])
                        .ends_with("$terms") =>
                {
                    self.all_global = Some(start..scanner.at);
                }
                _ if family => return Err(scanner.unsupported(start, "another logic", ONLY_K)),
                _ if symbol.starts_with("$modal_") => {
                    return Err(scanner.unsupported(start, &system(symbol), ONLY_K));
                }
                _ => {}
            }
            Ok(())
        })
    }

    fn finish(mut self, opening: Range<usize>) -> Parsed<Statement> {
        let conjecture = self.conjecture.as_ref().map(|(formula, _)| *formula);
        let modal = self
            .premises
            .into_iter()
            .chain(conjecture)
            .any(Operand::is_modal);
        if let Some(role) = self
            .global
            .or(self.all_global.filter(|_| self.premises.is_some()))
            && modal
        {
            let at_role = Scanner::new(self.lexer.scanner.text, role.end..role.end);
            let mend = "make it a `hypothesis` if it is to hold at one world only";
            return Err(at_role.unsupported(role.start, "a global axiom in a modal problem", mend));
        }
        let (root, only, objection) = match (self.premises, self.conjecture) {
            (premises, Some((conjecture, role))) => {
                let root = match premises {
                    Some(all) => self
                        .parser
                        .binary(Binary::Imp, all, conjecture, role.clone())?,
                    None => conjecture,
                };
                let cause = "this TPTP problem has a conjecture, so `sat` does not apply";
                (
                    root,
                    Question::Prove,
                    Fault::new(role, cause).mend("use `prove`"),
                )
            }
            (Some(premises), None) => {
                let cause = "this TPTP problem has no conjecture, so `prove` does not apply";
                (
                    premises,
                    Question::Sat,
                    Fault::new(opening, cause).mend("use `sat`"),
                )
            }
            (None, None) => {
                return Err(Fault::new(opening, "this TPTP problem holds no formula")
                    .mend("add a conjecture"));
            }
        };
        let formula = self.parser.builder.finish(root.id);
        Ok(Statement {
            only: Some((only, objection)),
            ..Statement::plain(formula)
        })
    }
}

/// The place of the conjecture's name, if a line of a formula file could have that name too.
pub(super) fn conjecture_name(mut scanner: Scanner<'_>) -> Option<Range<usize>> {
    // Stepping over the premises takes a while, and this does not.
    memchr::memmem::find(scanner.bytes(), b"conjecture")?;
    loop {
        let (name, role) = opening(&mut scanner).ok()?;
        if matches!(&scanner.text[role], "conjecture" | "conjecture-local") {
            let written = &scanner.text[name.clone()];
            let odd = |c: char| c.is_control() || "#:\\\u{fffd}".contains(c);
            return (!written.trim().is_empty() && !written.contains(odd)).then_some(name);
        }
        each_symbol(&mut scanner, |_, _| Ok(())).ok()?;
        scanner
            .expect(")")
            .and_then(|()| scanner.expect("."))
            .ok()?;
        scanner.skip_gaps();
    }
}

/// Reads `fof(name, role,` and gives the places of the name and of the role.
fn opening(scanner: &mut Scanner<'_>) -> Parsed<(Range<usize>, Range<usize>)> {
    let before = *scanner;
    match scanner.word() {
        "fof" | "cnf" | "tff" => {}
        "include" => {
            return Err(scanner.unsupported(
                before.at,
                "a reference to another file",
                "paste that file in",
            ));
        }
        "thf" | "tcf" | "qmf" | "tpi" => {
            return Err(scanner.unsupported(
                before.at,
                "another TPTP language",
                "use `fof`, `cnf` or `tff`",
            ));
        }
        _ => return Err(before.expected("`fof`, `cnf` or `tff`")),
    }
    scanner.expect("(")?;
    let name = name(scanner)?;
    scanner.expect(",")?;
    scanner.skip_gaps();
    let start = scanner.at;
    if scanner
        .take_while(|c| c.is_ascii_alphabetic() || c == '_' || c == '-')
        .is_empty()
    {
        return Err(scanner.expected("a role such as `conjecture`"));
    }
    let role = start..scanner.at;
    scanner.expect(",")?;
    Ok((name, role))
}

/// Reads a name and gives its place, within any quotes.
fn name(scanner: &mut Scanner<'_>) -> Parsed<Range<usize>> {
    scanner.skip_gaps();
    let start = scanner.at;
    if scanner.peek() == Some('\'') {
        quoted(scanner)?;
        return Ok(start + 1..scanner.at - 1);
    } else if scanner.word().is_empty() {
        return Err(scanner.expected("a name"));
    }
    Ok(start..scanner.at)
}

/// Reads `p: $o`, the only declaration that a propositional problem has.
fn declaration(scanner: &mut Scanner<'_>) -> Parsed<()> {
    let mut open = 0;
    while scanner.expect("(").is_ok() {
        open += 1;
    }
    let start = scanner.at;
    name(scanner)?;
    scanner.expect(":")?;
    let boolean = scanner.expect("$").is_ok() && matches!(scanner.word(), "o" | "oType");
    scanner.skip_gaps();
    if !boolean || !matches!(scanner.peek(), Some(')' | ',')) {
        scanner.take_while(|c| c != ')' && c != '\n');
        return Err(scanner.unsupported(start, "a first-order type", PROPOSITIONAL));
    }
    (0..open).try_for_each(|_| scanner.expect(")"))
}

/// Goes up to the `)` that ends an annotated formula, showing `visit` each `$symbol` and its start.
fn each_symbol(
    scanner: &mut Scanner<'_>,
    mut visit: impl FnMut(&Scanner<'_>, usize) -> Parsed<()>,
) -> Parsed<()> {
    let mut open = 0usize;
    loop {
        // Here `#` marks the index of a modality, and starts no comment.
        scanner.take_while(|c| c == '#' || c.is_whitespace());
        scanner.skip_gaps();
        let start = scanner.at;
        match scanner.peek() {
            None => return Err(scanner.expected("`).`")),
            Some(')') if open == 0 => return Ok(()),
            Some('\'' | '"') => drop(quoted(scanner)?),
            Some('$') => {
                scanner.take_while(|c| c == '$');
                scanner.word();
                visit(scanner, start)?;
            }
            Some(c) => {
                open = open + usize::from(c == '(') - usize::from(c == ')');
                scanner.at += c.len_utf8();
            }
        }
    }
}

/// What a modal system or axiom other than K asks for.
fn system(symbol: &str) -> String {
    let frames = match symbol.rsplit('_').next() {
        Some("M" | "T") => "reflexive",
        Some("D") => "serial",
        Some("B" | "KB") => "symmetric",
        Some("4" | "K4") => "transitive",
        Some("5" | "K5") => "Euclidean",
        Some("S4") => "reflexive and transitive",
        Some("S5") => "reflexive and Euclidean",
        _ => return "another modal system".into(),
    };
    format!("another modal system (it asks for {frames} frames)")
}
