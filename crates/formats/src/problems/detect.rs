//! Tells the formats apart by how a file opens. No opening of theirs is a formula of ours.
//!
//! Here any format's comments are passed over, and case is ignored. So a file with a comment or a
//! capital that its format lacks goes to that format's reader, which says so, and is not answered
//! line by line as a file of ours.

use paragodel_logic::read::{Scanner, is_blank};

use super::foreign::{intohylo, ksp};

/// A format of problem files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// paragodel's own: a problem a line.
    Native,
    /// The Logics Workbench's benchmarks: numbered lines.
    Lwb,
    /// One `begin` block.
    InToHyLo,
    /// HTab's `signature` and `theory`, which are refused.
    HTab,
    /// The lists of the KSP prover.
    Ksp,
    /// Propositional TPTP.
    Tptp,
    /// The clauses of a SAT problem.
    Dimacs,
}

impl Format {
    pub(super) fn of(text: &str) -> Format {
        let mut scanner = Scanner::new(text, 0..text.len());
        if opens_dimacs(scanner) {
            return Format::Dimacs;
        }
        if opens_titled_lwb(scanner) {
            return Format::Lwb;
        }
        skip_any_comments(&mut scanner);
        let opening = scanner;
        let first = scanner.word().to_ascii_lowercase();
        let braced = scanner.rest().trim_start().starts_with('{');
        skip_any_comments(&mut scanner);
        let applied = scanner.rest().starts_with('(');
        let format = match first.as_str() {
            "fof" | "cnf" | "tff" | "thf" | "tcf" | "tpi" | "qmf" | "include"
                if applied && is_statement(scanner) =>
            {
                Format::Tptp
            }
            "sos" | "usable" | "set" | "clear" if applied && is_statement(scanner) => Format::Ksp,
            "signature" if braced && text.contains("theory") => Format::HTab,
            "begin" if numbered(scanner).is_some() => Format::Lwb,
            "begin" if starts_intohylo_formula(scanner) => Format::InToHyLo,
            _ => return Format::Native,
        };
        if opens_with_name(opening) {
            Format::Native
        } else {
            format
        }
    }

    /// The name of another tool's format. All of them are for classical logics.
    pub(super) fn foreign_name(self) -> Option<&'static str> {
        match self {
            Format::Native => None,
            Format::Lwb => Some("LWB"),
            Format::InToHyLo => Some("InToHyLo"),
            Format::HTab => Some("HTab"),
            Format::Ksp => Some("KSP"),
            Format::Tptp => Some("TPTP"),
            Format::Dimacs => Some("DIMACS"),
        }
    }
}

/// Steps over blanks, and over whatever some format takes for a comment.
fn skip_any_comments(scanner: &mut Scanner<'_>) {
    loop {
        let start = scanner.at;
        intohylo::skip_gaps(scanner);
        ksp::skip_gaps(scanner);
        if scanner.eat("#") {
            scanner.skip_line();
        }
        if scanner.at == start {
            return;
        }
    }
}

/// Steps over blanks, and over remarks: lines that start with `#` or `%`.
pub(super) fn skip_remark_lines(scanner: &mut Scanner<'_>) {
    scanner.take_while(is_blank);
    while scanner.eat("#") || scanner.eat("%") {
        scanner.skip_line();
        scanner.take_while(is_blank);
    }
}

/// Whether a name of ours comes next, as in `set (K): p`. A colon in other formats stands within
/// brackets, or after a full stop, a comment sign or `begin`.
fn opens_with_name(scanner: Scanner<'_>) -> bool {
    let first_line = memchr::memchr(b'\n', scanner.bytes()).unwrap_or(scanner.bytes().len());
    let Some(colon) = memchr::memchr(b':', &scanner.bytes()[..first_line]) else {
        return false;
    };
    let head = &scanner.rest()[..colon];
    let opened = head.matches(['(', '{']).count();
    let closed = head.matches([')', '}']).count();
    opened > 0
        && opened == closed
        && !head.starts_with("begin")
        && !head.contains(['.', '%', '/', '#'])
}

/// Whether the parenthesis that comes next belongs to the word before it. In a file of ours,
/// `set` could be a problem and `(p)` on the next line another, but then no full stop follows.
fn is_statement(scanner: Scanner<'_>) -> bool {
    let before = scanner.text[..scanner.at].trim_end_matches([' ', '\t']);
    !before.ends_with('\n') || scanner.rest().contains('.')
}

/// Whether a header such as `p cnf 3 2` comes after any remarks and `c` lines.
fn opens_dimacs(mut scanner: Scanner<'_>) -> bool {
    loop {
        skip_remark_lines(&mut scanner);
        if !scanner.eat("c") {
            break;
        }
        scanner.skip_line();
    }
    if !scanner.eat("p ") && !scanner.eat("p\t") {
        return false;
    }
    scanner.take_while(|c| c == ' ' || c == '\t');
    let kind = scanner.word();
    // `p cnf 1 2: q` names a formula of ours, and `p cnf 1 2 c seed: 7` ends in a comment.
    let line = scanner.take_while(|c| c != '\n');
    let is_name = line.split_once(':').is_some_and(|(before, _)| {
        let before = before.trim();
        let after_counts = before.trim_start_matches(|c: char| c.is_ascii_digit() || is_blank(c));
        after_counts.is_empty() || after_counts.len() == before.len()
    });
    matches!(kind, "cnf" | "wcnf" | "sat" | "satx" | "sate" | "satex") && !is_name
}

/// Whether a line of title comes next, and then `begin`.
fn opens_titled_lwb(mut scanner: Scanner<'_>) -> bool {
    skip_remark_lines(&mut scanner);
    let usual_title = scanner.rest().starts_with("benchmark formulas");
    scanner.skip_line();
    skip_remark_lines(&mut scanner);
    let begins = scanner.word().eq_ignore_ascii_case("begin");
    skip_remark_lines(&mut scanner);
    begins && (usual_title || numbered(scanner).is_some())
}

/// Whether a formula comes next, and not a connective of ours, which would make `begin` a variable.
fn starts_intohylo_formula(mut scanner: Scanner<'_>) -> bool {
    match scanner.bytes() {
        [b'-', b'>' | b'<', ..] | [b'-', b'-', b'>', ..] | [b'<', b'-' | b'=', ..] => false,
        [b'-', rest @ ..] => !rest.trim_ascii_start().starts_with(b">"),
        [b'(' | b'~' | b'!' | b'[' | b'<' | b'@' | b'{', ..] => true,
        _ => !matches!(scanner.word(), "" | "v"),
    }
}

/// The number of an LWB formula that starts here, and the place after its colon.
pub(super) fn numbered(mut scanner: Scanner<'_>) -> Option<(&str, usize)> {
    let number = scanner.take_while(|c| c.is_ascii_digit());
    scanner.take_while(|c| c == ' ' || c == '\t');
    (!number.is_empty() && scanner.eat(":")).then_some((number, scanner.at))
}
