//! Rewords a fault that comes from the notation of another modal logic, such as `K_a p`, `[a;b]p`
//! or `∃r.C`. The message gives our spelling, or names what the logic lacks.
//!
//! Only a text that is refused anyway comes here, so reading pays nothing for this.

mod phrases;
mod programs;

use std::ops::Range;

use paragodel_logic::read::parser::Gap;
use paragodel_logic::read::{Fault, Scanner};

use super::hints;

/// The parser found this gap at the token at `span`.
pub(super) fn missing(text: &str, gap: Gap, span: Range<usize>) -> Fault {
    let reworded = match &gap {
        Gap::Connective(last) => phrases::after_name(text, last.clone(), span.clone()),
        Gap::Operand(_) | Gap::Close(_) | Gap::Open => None,
    };
    reworded.unwrap_or_else(|| hints::missing(text, gap, span))
}

/// The fault, or a better one for the same place. The scanner stands at the start of the problem.
pub(super) fn reworded(fault: Fault, scanner: Scanner<'_>) -> Fault {
    let at = fault.span().start;
    if fault.stop().is_some() || !(scanner.at..scanner.text.len()).contains(&at) {
        return fault;
    }
    match phrases::at_sign(&scanner.text[at..]) {
        Some(mend) => fault.mend(mend),
        None => programs::in_modality(scanner, at).unwrap_or(fault),
    }
}
