//! KSP's `set(…)` declarations. Most steer its search; a few change the question.

use std::ops::Range;

use paragodel_logic::conditions::Property;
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
    prenex antiprenex global2local interleave_ires mres gen2 process_by_level \
    print_chosen print_deleted print_proofs print_generated print_proof_size \
    print_proof_maxlevel print_kept print_levels print_numclauses";

/// Those with a value.
const SETTINGS: &str = "verbosity maxproof parallel order populate_usable order_level";

/// What a file's declarations say of the question.
#[derive(Default)]
pub(super) struct Options<'a> {
    /// The `set(global)` in force.
    global: Option<Range<usize>>,
    /// Whether `set(ires)` ties the formulas to the first world, even under `set(global)`.
    has_first_world: bool,
    /// What each axiom of a `set(box, …)` asks for, with the modality that it is about.
    pub axioms: Vec<(Modality<'a>, Property)>,
}

impl<'a> Options<'a> {
    /// The `set(global)` that makes every formula hold at all worlds, if one does.
    pub fn global(&self) -> Option<Range<usize>> {
        self.global.clone().filter(|_| !self.has_first_world)
    }

    /// Reads the `(…)` after the `set` that stands at `start`.
    pub fn read(&mut self, scanner: &mut Scanner<'a>, start: usize) -> Parsed<()> {
        expect(scanner, "(")?;
        if let Some(modality) = modality(scanner)? {
            for axiom in values(scanner)? {
                self.axioms
                    .push((modality.clone(), property(scanner.text, axiom)?));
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
            "ires" if !has_value => self.has_first_world = true,
            _ if harmless.split(' ').any(|option| option == name) => {}
            _ => {
                let written = common::quote(text, &place);
                let cause = format!("{written} is no option that is known to keep the question");
                return Err(Fault::new(place, cause).mend("remove it").unsupported());
            }
        }
        Ok(())
    }
}

/// The property of the axiom at `place`. KSP has two rules for Euclidean frames, and several names
/// for others.
fn property(text: &str, place: Range<usize>) -> Parsed<Property> {
    Ok(match &*lexer::lower_case(&text[place.clone()]) {
        "ref" | "t" | "res_0100" => Property::Reflexive,
        "ser" | "res_0101" => Property::Serial,
        "sym" | "res_1100" => Property::Symmetric,
        "trans" | "four" | "four1" | "four2" => Property::Transitive,
        "five" | "euc1" | "euc2" => Property::Euclidean,
        _ => {
            let fault = common::unsupported(text, place, "another frame condition");
            return Err(
                fault.mend("those that can be read are `ref`, `ser`, `sym`, `four` and `five`")
            );
        }
    })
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
