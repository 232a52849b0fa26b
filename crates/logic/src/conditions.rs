//! Frame conditions: the properties that a relation can have, and the lists that ask for them.

use std::fmt;
use std::str::FromStr;

use crate::family::{Logic, Relation, words};
use crate::read::{agent_name, harmless, shortened};

/// A property of a fuzzy relation R.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Property {
    /// R(w, w) = 1.
    Reflexive,
    /// Each w has some u with R(w, u) = 1.
    Serial,
    /// R(w, u) = R(u, w).
    Symmetric,
    /// min(R(w, u), R(u, v)) ≤ R(w, v).
    Transitive,
    /// min(R(w, u), R(w, v)) ≤ R(u, v).
    Euclidean,
}

words!(Property: Reflexive "reflexive", Serial "serial", Symmetric "symmetric",
       Transitive "transitive", Euclidean "euclidean");

impl Property {
    /// Every property.
    pub const ALL: [Property; 5] = [
        Property::Reflexive,
        Property::Serial,
        Property::Symmetric,
        Property::Transitive,
        Property::Euclidean,
    ];

    /// The property whose axiom has this letter in the name of a modal system.
    fn of_letter(letter: char) -> Option<Property> {
        Some(Property::ALL["tdb45".find(letter)?])
    }
}

/// A set of properties.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Properties(u8);

impl Properties {
    /// Whether the set holds this property.
    pub fn has(self, property: Property) -> bool {
        self.0 & 1 << property as u8 != 0
    }

    /// Whether the set is empty.
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The set with one property more.
    #[must_use]
    pub fn with(self, property: Property) -> Properties {
        Properties(self.0 | 1 << property as u8)
    }

    /// The properties in the set.
    pub fn iter(self) -> impl Iterator<Item = Property> {
        Property::ALL.into_iter().filter(move |&one| self.has(one))
    }

    /// The set with what it implies. A reflexive Euclidean relation is symmetric, and a symmetric
    /// relation is transitive just when it is Euclidean.
    #[must_use]
    pub fn completed(mut self) -> Properties {
        use Property::{Euclidean, Reflexive, Symmetric, Transitive};
        if self.has(Reflexive) && self.has(Euclidean) {
            self = self.with(Symmetric);
        }
        if self.has(Symmetric) && (self.has(Transitive) || self.has(Euclidean)) {
            self = self.with(Transitive).with(Euclidean);
        }
        self
    }

    /// The properties of a modal system such as `kd45` or `s4`, whatever the case of its name.
    pub fn of_system(name: &str) -> Option<Properties> {
        let name = name.to_ascii_lowercase();
        let letters = match name.as_str() {
            "t" => "t",
            "d" => "d",
            "b" => "tb",
            "s4" => "t4",
            "s5" => "t5",
            other => other.strip_prefix('k')?,
        };
        letters.chars().map(Property::of_letter).collect()
    }
}

impl FromIterator<Property> for Properties {
    fn from_iter<I: IntoIterator<Item = Property>>(properties: I) -> Properties {
        properties
            .into_iter()
            .fold(Properties::default(), Properties::with)
    }
}

/// One property, asked of some of a frame's relations.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Condition {
    /// The agent, where the empty name is the unnamed agent's. `None` is every agent.
    pub agent: Option<Box<str>>,
    /// The property.
    pub property: Property,
    /// R⁺ or R⁻. `None` is both.
    pub relation: Option<Relation>,
}

impl Condition {
    /// The property with the sign of its relation, as in `reflexive+`.
    pub fn word(&self) -> String {
        let sign = match self.relation {
            None => "",
            Some(Relation::Plus) => "+",
            Some(Relation::Minus) => "-",
        };
        format!("{}{sign}", self.property)
    }

    /// Whether it is about this relation of an agent that it is about.
    pub(crate) fn covers(&self, logic: &Logic, relation: Relation) -> bool {
        logic.is_mono() || self.relation.is_none_or(|own| own == relation)
    }
}

/// Conditions that a frame must all meet, in order and without repeats.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Conditions(Vec<Condition>);

impl Conditions {
    /// Whether every frame meets them.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each condition. Those on every agent come first.
    pub fn iter(&self) -> impl Iterator<Item = &Condition> {
        self.0.iter()
    }

    /// The properties that they ask of one relation, with those that follow.
    pub fn properties(&self, logic: &Logic, agent: &str, relation: Relation) -> Properties {
        let about = |agent: Option<&str>| {
            let start = self.0.partition_point(|one| one.agent.as_deref() < agent);
            let end = self.0.partition_point(|one| one.agent.as_deref() <= agent);
            &self.0[start..end]
        };
        let own = about(None).iter().chain(about(Some(agent)));
        own.filter(|condition| condition.covers(logic, relation))
            .map(|condition| condition.property)
            .collect::<Properties>()
            .completed()
    }

    /// One list for every agent, and one for each agent that is singled out, as in
    /// `ann:serial,transitive+`. Each reads back with [`str::parse`].
    pub fn lists(&self) -> impl Iterator<Item = String> {
        self.0.chunk_by(|a, b| a.agent == b.agent).map(|group| {
            let words: Vec<String> = group.iter().map(Condition::word).collect();
            match &group[0].agent {
                Some(agent) => format!("{agent}:{}", words.join(",")),
                None => words.join(","),
            }
        })
    }
}

impl Extend<Condition> for Conditions {
    fn extend<I: IntoIterator<Item = Condition>>(&mut self, conditions: I) {
        self.0.extend(conditions);
        self.0.sort();
        self.0.dedup();
    }
}

impl FromIterator<Condition> for Conditions {
    fn from_iter<I: IntoIterator<Item = Condition>>(conditions: I) -> Conditions {
        let mut all = Conditions::default();
        all.extend(conditions);
        all
    }
}

/// Why a text is no list of frame conditions.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ConditionError {
    /// It names more than one agent.
    #[error(
        "a list of frame conditions has one `:` at most: give each agent a `--frames` of its own"
    )]
    SecondColon,
    /// What stands before its colon is no agent.
    #[error("`{0}` is no agent: an agent is one name or number, as in `ann:s4`")]
    Agent(Quoted),
    /// A place in it is empty.
    #[error("a frame condition is missing: write one such as `reflexive` or `s4`")]
    Missing,
    /// A word in it is not known.
    #[error("`{0}` is no frame condition: {hint}", hint = hint(&.0.0))]
    Unknown(Quoted),
}

/// A user's word, made short and safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quoted(String);

impl Quoted {
    fn new(word: &str) -> Quoted {
        Quoted(harmless(&shortened(word)))
    }
}

impl fmt::Display for Quoted {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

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

/// Reads one list, such as `reflexive+,transitive` or `ann:kd45`.
impl FromStr for Conditions {
    type Err = ConditionError;

    fn from_str(text: &str) -> Result<Conditions, ConditionError> {
        let (agent, list) = match text.split_once(':') {
            None => (None, text),
            Some((_, list)) if list.contains(':') => return Err(ConditionError::SecondColon),
            Some((agent, list)) if agent.trim().is_empty() => (Some("".into()), list),
            Some((agent, list)) => {
                let name = agent_name(agent.trim());
                let name = name.ok_or_else(|| ConditionError::Agent(Quoted::new(agent)))?;
                (Some(name.into_boxed_str()), list)
            }
        };
        let mut conditions = Vec::new();
        for word in list.split([',', '&']) {
            let (properties, relation) = signed(word.trim())?;
            conditions.extend(properties.iter().map(|property| Condition {
                agent: agent.clone(),
                property,
                relation,
            }));
        }
        Ok(conditions.into_iter().collect())
    }
}

/// The properties that a word such as `s4+` stands for, and the relation that its sign names.
fn signed(word: &str) -> Result<(Properties, Option<Relation>), ConditionError> {
    let plus = word
        .strip_suffix(['+', '⁺'])
        .map(|name| (name, Some(Relation::Plus)));
    let minus = word
        .strip_suffix(['-', '⁻', '−'])
        .map(|name| (name, Some(Relation::Minus)));
    let (name, relation) = plus.or(minus).unwrap_or((word, None));
    if name.is_empty() {
        return Err(ConditionError::Missing);
    }
    let properties = match name.to_ascii_lowercase().parse() {
        Ok(property) => Some(Properties::default().with(property)),
        Err(_) => Properties::of_system(name),
    };
    let properties = properties.ok_or_else(|| ConditionError::Unknown(Quoted::new(name)))?;
    Ok((properties, relation))
}
