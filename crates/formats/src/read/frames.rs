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

/// What to write in place of a word that is not known.
fn hint(word: &str) -> String {
    /// The similarity, between 0 and 1, from which a name is likely to be the one meant.
    const NEAR: f64 = 0.6;
    let word = word.to_lowercase();
    let meant = match word.as_str() {
        "crisp" => return "write `--crisp` for that".into(),
        "mono" => return "write `--mono` for that".into(),
        "equivalence" => Some("s5"),
        "preorder" => Some("s4"),
        "m" => Some("t"),
        "4" => Some("transitive"),
        "5" => Some("euclidean"),
        "d4" => Some("kd4"),
        "d5" => Some("kd5"),
        "d45" => Some("kd45"),
        "db" => Some("kdb"),
        "ref" | "refl" => Some("reflexive"),
        "sym" | "symm" => Some("symmetric"),
        "trans" => Some("transitive"),
        "euc" | "eucl" => Some("euclidean"),
        _ if word.starts_with("ir") || word.starts_with("in") || word.starts_with('a') => None,
        _ => Property::ALL
            .map(|known| {
                (
                    known.word(),
                    strsim::normalized_damerau_levenshtein(&word, known.word()),
                )
            })
            .into_iter()
            .filter(|&(_, similarity)| similarity >= NEAR)
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(name, _)| name),
    };
    match meant {
        Some(name) => format!("did you mean `{name}`?"),
        None => "the properties are reflexive, serial, symmetric, transitive and euclidean, \
                 and a system such as kd45 or s4 stands for its own"
            .into(),
    }
}
