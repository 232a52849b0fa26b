//! Tells the formats apart by how a file opens. No opening of theirs is a formula of ours.

use paragodel_logic::read::Scanner;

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
    /// The lists of the KSP prover.
    Ksp,
    /// Propositional TPTP.
    Tptp,
}

impl Format {
    pub(super) fn of(text: &str) -> Format {
        let mut scanner = Scanner::new(text, 0..text.len());
        scanner.skip_gaps();
        let mut next_line = scanner;
        let first = scanner.word();
        scanner.skip_gaps();
        let applied = scanner.rest().starts_with('(');
        match first {
            "fof" | "cnf" | "tff" | "thf" | "tcf" | "qmf" | "include" if applied => Format::Tptp,
            "sos" | "usable" | "set" | "clear" if applied => Format::Ksp,
            "begin" if numbered(scanner).is_some() => Format::Lwb,
            "begin" if starts_formula(scanner.bytes()) => Format::InToHyLo,
            _ => {
                // LWB has a line of title.
                next_line.skip_line();
                next_line.skip_gaps();
                let begins = next_line.word() == "begin";
                next_line.skip_gaps();
                let titled = first == "benchmark" && scanner.word() == "formulas";
                if begins && (titled || numbered(next_line).is_some()) {
                    Format::Lwb
                } else {
                    Format::Native
                }
            }
        }
    }
}

fn starts_formula(bytes: &[u8]) -> bool {
    match bytes {
        [b'-', b'>' | b'<', ..] | [b'<', b'-' | b'=', b'>', ..] => false,
        [first, ..] => first.is_ascii_alphanumeric() || b"(~-[<@$".contains(first),
        [] => false,
    }
}

/// The number of an LWB formula that starts here, and the place after its colon.
pub(super) fn numbered(mut scanner: Scanner<'_>) -> Option<(&str, usize)> {
    let number = scanner.take_while(|c| c.is_ascii_digit());
    scanner.take_while(|c| c == ' ' || c == '\t');
    (!number.is_empty() && scanner.eat(":")).then_some((number, scanner.at))
}
