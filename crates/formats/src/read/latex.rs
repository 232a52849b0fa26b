//! What a formula pasted from LaTeX brings along: commands, fonts, spacing and environments.

use paragodel_logic::formula::{Binary, Unary};
use paragodel_logic::read::Scanner;

use super::comments::is_latex_comment;
use super::signs::{Lexeme, Shape};

/// Each command for a Greek letter, and after it the letter.
const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ \
    vartheta θ iota ι kappa κ varkappa ϰ lambda λ mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ρ \
    sigma σ varsigma ς tau τ upsilon υ phi φ varphi φ chi χ psi ψ omega ω Gamma Γ varGamma Γ \
    Theta Θ varTheta Θ Lambda Λ varLambda Λ Xi Ξ varXi Ξ Pi Π varPi Π Sigma Σ varSigma Σ \
    Upsilon Υ varUpsilon Υ Phi Φ varPhi Φ Psi Ψ varPsi Ψ Omega Ω varOmega Ω";

/// The most bytes in a skipped argument, so that a line of unclosed ones is read in linear time.
const LONGEST_ARGUMENT: usize = 400;

/// How much of LaTeX a text has, which decides what `~`, `&` and bare braces are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Markup {
    /// Nothing.
    Plain,
    /// A `$`, and no command.
    Dollars,
    /// Commands.
    Commands,
    /// `\\`, or an environment in which `&` separates columns.
    Columns,
}

impl Markup {
    /// The markup outside the comments of a text. `/\` and `\/` are none.
    pub fn of(mut scanner: Scanner<'_>) -> Markup {
        let mut markup = Markup::Plain;
        if memchr::memchr2(b'\\', b'$', scanner.bytes()).is_none() {
            return markup;
        }
        loop {
            scanner.take_while(|c| !matches!(c, '\\' | '/' | '#' | '%' | '$'));
            let (found, length) = match scanner.bytes() {
                [] => return markup,
                [b'#', ..] => {
                    scanner.skip_line();
                    continue;
                }
                [b'%', ..] if is_latex_comment(scanner.text, scanner.at) => {
                    scanner.skip_line();
                    continue;
                }
                [b'/', b'\\', ..] | [b'\\', b'/', ..] => (Markup::Plain, 2),
                [b'/' | b'%', ..] => (Markup::Plain, 1),
                [b'$', ..] => (Markup::Dollars, 1),
                [b'\\', b'\\', ..] => return Markup::Columns,
                _ if begins_columns(scanner) => return Markup::Columns,
                _ => (Markup::Commands, 1),
            };
            markup = markup.max(found);
            scanner.at += length;
        }
    }
}

fn begins_columns(mut scanner: Scanner<'_>) -> bool {
    scanner.eat("\\begin") && environment(&mut scanner).is_some_and(has_columns)
}

fn has_columns(environment: &str) -> bool {
    matches!(
        environment,
        "align" | "aligned" | "alignat" | "alignedat" | "flalign" | "split" | "eqnarray" | "array"
    )
}

/// Steps over the `{name}` of an environment that displays formulas, and gives it without a star.
fn environment<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    skip_spaces(scanner);
    scanner.eat("{").then_some(())?;
    let name = scanner.word();
    scanner.eat("*");
    let is_display = matches!(
        name,
        "equation" | "displaymath" | "math" | "gather" | "gathered" | "multline" | "dmath"
    ) || matches!(name, "subequations" | "center");
    (scanner.eat("}") && (is_display || has_columns(name))).then_some(name)
}

/// Steps over the backslash and the letters of a command, and gives the letters.
pub(super) fn command_name<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    scanner
        .eat("\\")
        .then(|| scanner.take_while(|c| c.is_ascii_alphabetic()))
}

fn skip_spaces(scanner: &mut Scanner<'_>) {
    scanner.take_while(|c| c == ' ');
}

/// Steps over an argument in braces, whatever it holds.
pub(super) fn skip_argument(scanner: &mut Scanner<'_>) -> Option<()> {
    scanner.eat("*");
    skip_spaces(scanner);
    scanner.eat("{").then_some(())?;
    let mut depth = 1;
    for (at, byte) in scanner.bytes().iter().enumerate().take(LONGEST_ARGUMENT) {
        match byte {
            b'\n' => break,
            b'{' => depth += 1,
            b'}' if depth > 1 => depth -= 1,
            b'}' => {
                scanner.at += at + 1;
                return Some(());
            }
            _ => {}
        }
    }
    None
}

/// Steps over the command for a Greek letter, if one comes next.
pub(super) fn greek(scanner: &mut Scanner<'_>) -> Option<char> {
    let mut ahead = *scanner;
    let found = letter(command_name(&mut ahead)?)?;
    *scanner = ahead;
    Some(found)
}

fn letter(command: &str) -> Option<char> {
    let mut from_command = GREEK.split(' ').skip_while(|word| *word != command);
    from_command.nth(1)?.chars().next()
}

/// Steps over a command that only chooses the font of a name, if one comes next.
pub(super) fn font(scanner: &mut Scanner<'_>) -> bool {
    let mut ahead = *scanner;
    let found = command_name(&mut ahead).is_some_and(is_font);
    if found {
        skip_spaces(&mut ahead);
        *scanner = ahead;
    }
    found
}

fn is_font(command: &str) -> bool {
    let style = ["math", "text", "sym"]
        .iter()
        .find_map(|family| command.strip_prefix(family));
    matches!(
        style.unwrap_or(command),
        "rm" | "it" | "bf" | "sf" | "tt" | "sc" | "sl" | "up" | "bfit" | "normal"
    ) || matches!(
        command,
        "text" | "mbox" | "hbox" | "emph" | "operatorname" | "boldsymbol" | "bm" | "pmb"
    )
}

/// Whether the command makes a fraction of its two arguments.
pub(super) fn is_fraction(command: &str) -> bool {
    matches!(command, "frac" | "tfrac" | "dfrac" | "sfrac" | "nicefrac")
}

/// Whether the command's argument is no part of the formula.
pub(super) fn hides_argument(command: &str) -> bool {
    matches!(
        command,
        "tag" | "label" | "hspace" | "mspace" | "phantom" | "hphantom" | "color" | "textcolor"
    )
}

/// Whether the command sets the size of the bracket after it.
pub(super) fn sizes_a_bracket(command: &str) -> bool {
    matches!(command, "left" | "right" | "mleft" | "mright")
        || matches!(
            command.trim_end_matches(['l', 'r']),
            "big" | "Big" | "bigg" | "Bigg"
        )
}

/// Whether the command stands for a lexeme or a letter by itself.
pub(super) fn is_known(command: &str) -> bool {
    lexeme(command).is_some() || letter(command).is_some()
}

/// What a command without arguments stands for.
fn lexeme(command: &str) -> Option<Lexeme> {
    use Lexeme::{Blank, Close, Constant, Infix, Open, Prefix};
    Some(match command {
        "neg" | "lnot" | "textlnot" => Prefix(Unary::Neg),
        "sim" | "thicksim" | "backsim" | "textasciitilde" => Prefix(Unary::Not),
        "triangle" | "Delta" | "varDelta" | "vartriangle" | "bigtriangleup" => Prefix(Unary::Delta),
        "Box" | "square" | "Square" | "medsquare" | "mdwhtsquare" => Prefix(Unary::BOX),
        "lozenge" | "Diamond" | "diamond" | "diamondsuit" | "meddiamond" => Prefix(Unary::DIA),
        "wedge" | "land" | "cdot" | "centerdot" | "bullet" | "And" => Infix(Binary::And),
        "vee" | "lor" => Infix(Binary::Or),
        "to" | "rightarrow" | "longrightarrow" | "supset" => Infix(Binary::Imp),
        "Rightarrow" | "Longrightarrow" | "implies" => Infix(Binary::Imp),
        "coimplies" | "Yleft" => Infix(Binary::Coimp),
        "leftrightarrow" | "longleftrightarrow" | "equiv" => Infix(Binary::Iff),
        "Leftrightarrow" | "Longleftrightarrow" | "iff" => Infix(Binary::Iff),
        "bot" | "perp" => Constant(false),
        "top" => Constant(true),
        "models" | "vDash" | "vdash" | "Vdash" => Lexeme::Turnstile,
        "therefore" => Lexeme::Therefore,
        "emptyset" | "varnothing" => Lexeme::EmptySet,
        "lparen" => Open(Shape::Round),
        "rparen" => Close(Shape::Round),
        "lbrack" => Open(Shape::Square),
        "rbrack" => Close(Shape::Square),
        "lbrace" => Open(Shape::Curly),
        "rbrace" => Close(Shape::Curly),
        "langle" => Open(Shape::Angle),
        "rangle" => Close(Shape::Angle),
        "quad" | "qquad" | "enspace" | "thinspace" | "medspace" | "thickspace" | "hfill" => Blank,
        "mathord" | "mathop" | "mathbin" | "mathrel" | "mathopen" | "mathclose" => Blank,
        "displaystyle" | "textstyle" | "scriptstyle" | "ensuremath" => Blank,
        "nonumber" | "notag" | "qedhere" | "allowbreak" | "nobreak" => Blank,
        _ if is_font(command) => Blank,
        _ => return None,
    })
}

/// Steps over the command that comes next, with any argument that says nothing. Where it gives
/// `None`, the scanner is left at no useful place.
pub(super) fn command(scanner: &mut Scanner<'_>) -> Option<Lexeme> {
    match command_name(scanner)? {
        "" => return symbol(scanner),
        "begin" => {
            if matches!(environment(scanner)?, "alignat" | "alignedat" | "array") {
                skip_argument(scanner)?;
            }
        }
        "end" => _ = environment(scanner)?,
        name if hides_argument(name) => skip_argument(scanner)?,
        name if sizes_a_bracket(name) => return sized_bracket(scanner),
        name => return lexeme(name),
    }
    Some(Lexeme::Blank)
}

/// Steps over the one character of a command such as `\,`.
fn symbol(scanner: &mut Scanner<'_>) -> Option<Lexeme> {
    let symbol = scanner.peek()?;
    scanner.at += symbol.len_utf8();
    match symbol {
        '!' | ',' | ';' | ':' | '>' | ' ' | '\n' | '(' | ')' | '[' | ']' => Some(Lexeme::Blank),
        '&' => Some(Lexeme::Infix(Binary::And)),
        '{' => Some(Lexeme::Open(Shape::Curly)),
        '}' => Some(Lexeme::Close(Shape::Curly)),
        '\\' => line_break(scanner),
        _ => None,
    }
}

/// Steps over what belongs to a `\\`, such as `[2pt]`. `\\bot` is none: it is `\bot` copied from a
/// string of a program, and must not become the variable `bot`.
fn line_break(scanner: &mut Scanner<'_>) -> Option<Lexeme> {
    let mut ahead = *scanner;
    let word = ahead.take_while(|c| c.is_ascii_alphabetic());
    if word.len() > 1 {
        return None;
    }
    if word.is_empty() && ahead.eat("[") {
        let number = ahead.take_while(|c| c.is_ascii_digit() || matches!(c, '-' | '.'));
        if !number.is_empty() && !ahead.word().is_empty() && ahead.eat("]") {
            *scanner = ahead;
        }
    }
    Some(Lexeme::Blank)
}

/// Steps over the bracket after `\left` or one of its kin.
fn sized_bracket(scanner: &mut Scanner<'_>) -> Option<Lexeme> {
    skip_spaces(scanner);
    let bracket = match command_name(scanner) {
        Some("") => symbol(scanner)?,
        Some(name) => lexeme(name)?,
        None if scanner.eat(".") => return Some(Lexeme::Blank),
        None if scanner.eat("(") => Lexeme::Open(Shape::Round),
        None if scanner.eat(")") => Lexeme::Close(Shape::Round),
        None if scanner.eat("[") => Lexeme::Open(Shape::Square),
        None if scanner.eat("]") => Lexeme::Close(Shape::Square),
        None => return None,
    };
    matches!(bracket, Lexeme::Open(_) | Lexeme::Close(_)).then_some(bracket)
}
