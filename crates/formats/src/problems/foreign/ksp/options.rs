//! KSP's `set(…)` declarations. Most steer its search; a few change the question.

use std::ops::Range;

use paragodel_logic::read::{Fault, Parsed, Scanner};

use super::lexer::{self, Modality, Spelling, Word, expect, skip_gaps};
use crate::problems::foreign::common;

/// The options without a value that choose how KSP searches, or what it prints.
const SWITCHES: &str = "\
    unit lhs_unit mlple ple mle satmle early_ple early_mlple propbox propdia \
    diamond_restricted_resolution forward backward sos_subsumption full_check_repeated \
    newest oldest shortest smallest greatest \
    ordered negative positive negative_ordered ordered_selection \
    bnfsimp nnfsimp simp_while_reading normal_renaming limited_reuse_renaming \
    extensive_reuse_renaming conjunct_renaming snf+ snf- snf++ snf-- improved_extended_snf \
    prenex antiprenex global2local ires interleave_ires mres gen2 process_by_level \
    print_chosen print_deleted print_proofs print_generated print_proof_size \
    print_proof_maxlevel print_kept print_levels print_numclauses";

/// Those with a value.
const SETTINGS: &str = "verbosity maxproof parallel order populate_usable order_level";

/// What a file's declarations say of the question.
#[derive(Default)]
pub(super) struct Options<'a> {
    /// The `set(global)` in force, which makes every formula hold at all worlds.
    pub global: Option<Range<usize>>,
    /// Each axiom of a `set(box, …)`, such as `ref`, with the modality that it is about.
    pub axioms: Vec<(Modality<'a>, Range<usize>)>,
}

impl<'a> Options<'a> {
    /// Reads the `(…)` after the `set` that stands at `start`.
    pub fn read(&mut self, scanner: &mut Scanner<'a>, start: usize) -> Parsed<()> {
        expect(scanner, "(")?;
        if let Some(modality) = modality(scanner)? {
            for axiom in values(scanner)? {
                self.axioms.push((modality.clone(), axiom));
            }
            return Ok(());
        }
        let text = scanner.text;
        let name = lexer::lower_case(&text[signed_word(scanner)]);
        let has_value = !values(scanner)?.is_empty();
        let place = start..scanner.at;
        let harmless = if has_value { SETTINGS } else { SWITCHES };
        match &*name {
            "global" if !has_value => self.global = Some(place),
            "local" if !has_value => self.global = None,
            _ if harmless.split(' ').any(|option| option == name) => {}
            _ => {
                let written = common::quote(text, &place);
                let cause = format!("{written} is no option that is known to keep the question");
                return Err(Fault::new(place, cause).mend("remove it"));
            }
        }
        Ok(())
    }
}

/// Reads the `box index` or `[index]` that an option may open with.
fn modality<'a>(scanner: &mut Scanner<'a>) -> Parsed<Option<Modality<'a>>> {
    skip_gaps(scanner);
    if scanner.eat("[") {
        let index = lexer::index(scanner)?;
        expect(scanner, "]")?;
        return Ok(Some(Modality::new(Spelling::Box, index)));
    }
    let mut ahead = *scanner;
    let Word::Modal(_, spelling) = lexer::meaning(ahead.word()) else {
        return Ok(None);
    };
    *scanner = ahead;
    Ok(Some(Modality::new(spelling, lexer::index(scanner)?)))
}

/// Reads `, a, b)`, and gives the places of the values.
fn values(scanner: &mut Scanner<'_>) -> Parsed<Vec<Range<usize>>> {
    let mut values = Vec::new();
    while expect(scanner, ",").is_ok() {
        let value = signed_word(scanner);
        if !value.is_empty() {
            values.push(value);
        }
    }
    expect(scanner, ")")?;
    Ok(values)
}

/// Reads a word such as `snf++`, and gives its place.
fn signed_word(scanner: &mut Scanner<'_>) -> Range<usize> {
    skip_gaps(scanner);
    let start = scanner.at;
    scanner.word();
    scanner.take_while(|c| c == '+' || c == '-');
    start..scanner.at
}
