//! Lists of frame conditions as people write them, and what to say of a word that is none.

use paragodel_logic::conditions::{ConditionError, Conditions, Property};

use super::names::agent_name;

/// Reads one list, such as `ann: KD45`, whose agent may have any spelling. The error is a message.
pub fn conditions(text: &str) -> Result<Conditions, String> {
    let normal = match text.split_once(':') {
        None => text.to_owned(),
        Some((_, list)) if list.contains(':') => return Err(SECOND_COLON.into()),
        Some((agent, list)) => {
            let agent = agent_name(agent.trim()).unwrap_or(agent.trim().into());
            format!("{agent}:{list}")
        }
    };
    normal.parse().map_err(|error| match &error {
        ConditionError::Agent(_) => {
            format!("{error}: an agent is one name or number, as in `ann:s4`")
        }
        ConditionError::Unknown(word) if word.is_empty() => MISSING.into(),
        ConditionError::Unknown(word) => format!("{error}: {}", hint(word)),
    })
}

const SECOND_COLON: &str =
    "a list of frame conditions has one `:` at most: give each agent a `--frames` of its own";
const MISSING: &str = "a frame condition is missing: write one such as `reflexive` or `s4`";

const KNOWN: &str = "the properties are reflexive, serial, symmetric, transitive and euclidean, \
    and a system such as kd45 or s4 stands for its own";

/// What to write in place of a word that is not known.
fn hint(word: &str) -> String {
    let word = word.to_lowercase();
    let meant = match word.as_str() {
        "crisp" => return "write `--crisp` for that".into(),
        "mono" => return "write `--mono` for that".into(),
        "universal" | "full" => {
            return format!("{UNIVERSAL}; with more agents it is not supported");
        }
        "total" => return format!("if each world has a successor, write `serial`; {UNIVERSAL}"),
        "equivalence" | "equivalence relation" | "partition" => Some("s5"),
        "preorder" | "pre-order" | "quasiorder" | "quasi-order" => Some("s4"),
        "left-total" => Some("serial"),
        "m" => Some("t"),
        "4" => Some("transitive"),
        "5" => Some("euclidean"),
        "d4" => Some("kd4"),
        "d5" => Some("kd5"),
        "d45" => Some("kd45"),
        "db" => Some("kdb"),
        _ if word.split(' ').all(|one| one.parse::<Conditions>().is_ok()) => {
            return "put commas between the conditions".into();
        }
        _ => Property::ALL
            .map(Property::word)
            .into_iter()
            .find(|known| is_misspelt(&word, known)),
    };
    match meant {
        Some(name) => format!("did you mean `{name}`?"),
        None => format!("it is not supported; {KNOWN}"),
    }
}

const UNIVERSAL: &str =
    "for a universal relation of one agent, `--frames s5 --crisp --mono` gives the same verdicts";

/// Whether the word is a known property, cut short, mistyped or as a noun. With something before
/// it, as in `irreflexive` and `shift-reflexive`, it is another property.
fn is_misspelt(word: &str, known: &str) -> bool {
    /// The most letters that are added, dropped, changed or swapped in a mistyped word.
    const SLIPS: usize = 2;
    /// How many letters tell the properties apart.
    const STEM: usize = 3;
    let stem = word.trim_end_matches("ity").trim_end_matches("ness");
    let is_cut_short = stem.len() >= STEM && known.starts_with(stem);
    let starts_alike = word.chars().next() == known.chars().next();
    is_cut_short || starts_alike && strsim::damerau_levenshtein(stem, known) <= SLIPS
}
