//! What a formula pasted from LaTeX brings along: commands, spacing, and braces that print nothing.

use std::ops::Range;

use super::error::{Fault, Parsed};
use super::hints;
use super::scan::Scanner;
use crate::formula::{Binary, Unary};

/// What a symbol or command stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Constant(bool),
    Letter(char),
    Prefix(Unary),
    Infix(Binary),
    Entails,
    Open,
    Close,
    Nothing,
}

const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ \
    vartheta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ρ sigma σ varsigma ς \
    tau τ upsilon υ phi φ varphi φ chi χ psi ψ omega ω Gamma Γ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ \
    Upsilon Υ Phi Φ Psi Ψ Omega Ω";

fn letter(command: &str) -> Option<char> {
    GREEK
        .split(' ')
        .skip_while(|word| *word != command)
        .nth(1)?
        .chars()
        .next()
}

fn meaning(command: &str) -> Option<Meaning> {
    use Meaning::{Constant, Entails, Infix, Letter, Nothing, Prefix};
    Some(match command {
        "neg" | "lnot" => Prefix(Unary::Neg),
        "sim" => Prefix(Unary::Not),
        "triangle" | "Delta" | "vartriangle" | "bigtriangleup" => Prefix(Unary::Delta),
        "Box" | "square" => Prefix(Unary::Box),
        "lozenge" | "Diamond" | "diamond" => Prefix(Unary::Dia),
        "wedge" | "land" => Infix(Binary::And),
        "vee" | "lor" => Infix(Binary::Or),
        "to" | "rightarrow" | "longrightarrow" | "Rightarrow" | "implies" => Infix(Binary::Imp),
        "coimplies" | "Yleft" => Infix(Binary::Coimp),
        "leftrightarrow" | "longleftrightarrow" | "Leftrightarrow" | "iff" => Infix(Binary::Iff),
        "bot" => Constant(false),
        "top" => Constant(true),
        "models" | "vDash" => Entails,
        "quad" | "qquad" | "mathord" | "mathop" | "mathbin" | "mathrel" | "displaystyle" => Nothing,
        _ => Letter(letter(command)?),
    })
}

fn sizes_a_bracket(command: &str) -> bool {
    matches!(command, "left" | "right")
        || matches!(
            command.trim_end_matches(['l', 'r']),
            "big" | "Big" | "bigg" | "Bigg"
        )
}

/// Steps over the command for a Greek letter, if one comes next.
pub(super) fn greek(scanner: &mut Scanner<'_>) -> Option<char> {
    let mut ahead = *scanner;
    let found = ahead
        .eat("\\")
        .then(|| letter(ahead.take_while(|c| c.is_ascii_alphabetic())))??;
    *scanner = ahead;
    Some(found)
}

/// Reads the command whose backslash comes next.
pub(super) fn command(scanner: &mut Scanner<'_>) -> Parsed<Meaning> {
    let start = scanner.at;
    scanner.at += 1;
    let name = scanner.take_while(|c| c.is_ascii_alphabetic());
    if name.is_empty() {
        let symbol = scanner.peek();
        scanner.at += symbol.map_or(0, char::len_utf8);
        return match symbol {
            Some('!' | ',' | ';' | ':' | ' ' | '(' | ')' | '[' | ']') => Ok(Meaning::Nothing),
            Some('&') => Ok(Meaning::Infix(Binary::And)),
            _ => Err(hints::unknown_command(
                scanner.text,
                start..scanner.at,
                None,
            )),
        };
    }
    if let Some(meaning) = meaning(name) {
        return Ok(meaning);
    }
    let span = start..scanner.at;
    scanner.take_while(|c| c == ' ');
    let mut next_is = |choices: &[&str]| choices.iter().any(|choice| scanner.eat(choice));
    match name {
        "mathbf" if next_is(&["{0}", "0", "{ 0 }"]) => Ok(Meaning::Constant(false)),
        "mathbf" if next_is(&["{1}", "1", "{ 1 }"]) => Ok(Meaning::Constant(true)),
        _ if !sizes_a_bracket(name) => {
            let known = (2..name.len().min(20)).rfind(|&length| meaning(&name[..length]).is_some());
            let split = known.map(|length| &scanner.text[start..=start + length]);
            Err(hints::unknown_command(scanner.text, span, split))
        }
        _ if next_is(&["(", "[", "\\{"]) => Ok(Meaning::Open),
        _ if next_is(&[")", "]", "\\}"]) => Ok(Meaning::Close),
        _ => Err(
            Fault::new(span, format!("`\\{name}` has no parenthesis after it"))
                .mend("write `\\left(` and `\\right)`"),
        ),
    }
}

/// Whether the text has a LaTeX command outside its comments. `/\` and `\/` are none.
pub(super) fn has_command(mut scanner: Scanner<'_>) -> bool {
    while let Some(skipped) = memchr::memchr3(b'\\', b'/', b'#', scanner.bytes()) {
        scanner.at += skipped;
        match scanner.bytes() {
            [b'#', ..] => scanner.skip_line(),
            [b'/', b'\\', ..] | [b'\\', b'/', ..] => scanner.at += 2,
            [b'/', ..] => scanner.at += 1,
            _ => return true,
        }
    }
    false
}

/// Follows the braces of a formula. They print nothing, so they are skipped. But a pair around a
/// compound formula may have been meant as parentheses, and those pairs are noted.
#[derive(Debug, Default)]
pub(super) struct Braces {
    open: Vec<Brace>,
    pub around_formulas: Vec<Range<usize>>,
}

#[derive(Debug)]
struct Brace {
    at: usize,
    /// Whether it stands where a formula starts.
    before_operand: bool,
    parentheses: isize,
    has_infix: bool,
}

impl Braces {
    #[inline]
    pub fn any_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn open(&mut self, at: usize, before_operand: bool) {
        self.open.push(Brace {
            at,
            before_operand,
            parentheses: 0,
            has_infix: false,
        });
    }

    /// Notes a token within braces, which opens this many parentheses.
    pub fn pass(&mut self, parentheses: isize, infix: bool) {
        if let Some(brace) = self.open.last_mut() {
            brace.parentheses += parentheses;
            brace.has_infix |= infix && brace.parentheses == 0;
        }
    }

    pub fn close(&mut self, text: &str, at: usize, after_operand: bool) -> Parsed<()> {
        let brace = self.open.pop().ok_or_else(|| {
            Fault::new(
                at..at + 1,
                format!("this `{}` closes nothing", &text[at..=at]),
            )
            .mend("remove it")
        })?;
        let whole = brace.before_operand && after_operand && brace.parentheses == 0;
        if whole && brace.has_infix {
            self.around_formulas.push(brace.at..at + 1);
        }
        self.pass(brace.parentheses, brace.has_infix && !whole);
        Ok(())
    }

    pub fn all_closed(&self) -> Parsed<()> {
        self.open.last().map_or(Ok(()), |brace| {
            Err(Fault::new(brace.at..brace.at + 1, "this `{` is never closed").mend("add `}`"))
        })
    }
}
