//! The messages about premises, turnstiles and conclusions.

use std::ops::Range;

use paragodel_logic::read::Fault;

pub(in crate::read) fn trailing_comma(span: Range<usize>) -> Fault {
    Fault::new(span, "the formula ends in a trailing comma")
        .mend("remove it, or indent the next line if more premises follow there")
}

pub(in crate::read) fn no_turnstile(comma: Range<usize>) -> Fault {
    Fault::new(comma, "a comma separates premises, but no `|=` follows")
        .mend("write `A, B |= C` for an entailment, or `A & B` for a conjunction")
}

/// The `∴` at `span` opens the problem. Its premises are likely on lines of their own.
pub(in crate::read) fn no_premises(text: &str, span: Range<usize>) -> Fault {
    let cause = format!("`{}` has no premises before it", &text[span.clone()]);
    Fault::new(span, cause)
        .mend("each line is a problem of its own, so write an argument as `A, B |= C`")
}

pub(in crate::read) fn no_conclusion(turnstile: Range<usize>) -> Fault {
    Fault::new(turnstile, "the conclusion is missing")
        .mend("add it, or write `0` to say that the premises contradict each other")
}

pub(in crate::read) fn second_conclusion(comma: Range<usize>) -> Fault {
    Fault::new(comma, "an entailment has one conclusion")
        .mend("join the conclusions with `&` if all should follow, or with `|` as in a sequent")
}

pub(in crate::read) fn second_turnstile(span: Range<usize>) -> Fault {
    Fault::new(span, "an entailment has one `|=`")
        .mend("ask each entailment on a line of its own, or write `->` within a formula")
}

pub(in crate::read) fn bar_dash(span: Range<usize>) -> Fault {
    Fault::new(span, "`|-` could be a turnstile, or `|` before a negation")
        .mend("write `A |- B` with spaces for an entailment, or `A | ~B` for a disjunction")
}

pub(in crate::read) fn entailment_under_sat(turnstile: Range<usize>) -> Fault {
    let cause = "an entailment is proved or refuted, so `sat` does not apply";
    Fault::new(turnstile, cause).mend("use `prove`, or write a formula with `&` or `->`")
}
