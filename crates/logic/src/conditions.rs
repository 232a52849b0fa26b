//! Frame conditions: the properties that a relation can have, and the lists that ask for them.

use std::str::FromStr;

use crate::family::{Logic, Relation, words};
use crate::name::is_agent;
use crate::quote::excerpt;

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

    /// The conditions that ask these properties of an agent's relation. `None` is every one.
    pub fn asked_of(
        self,
        agent: Option<&str>,
        relation: Option<Relation>,
    ) -> impl Iterator<Item = Condition> {
        self.iter().map(move |property| Condition {
            agent: agent.map(Box::from),
            property,
            relation,
        })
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

/// Why a text is no list of frame conditions. It holds the word at fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ConditionError {
    /// What stands before its colon is no agent in normal form.
    #[error("`{}` is no agent", excerpt(.0))]
    Agent(String),
    /// A word in it is not known, or is empty.
    #[error("`{}` is no frame condition", excerpt(.0))]
    Unknown(String),
}

/// Reads one list, such as `reflexive+,transitive` or `ann:kd45`.
impl FromStr for Conditions {
    type Err = ConditionError;

    fn from_str(text: &str) -> Result<Conditions, ConditionError> {
        let (agent, list) = match text.split_once(':') {
            None => (None, text),
            Some((agent, list)) if agent.is_empty() || is_agent(agent) => (Some(agent), list),
            Some((agent, _)) => return Err(ConditionError::Agent(agent.into())),
        };
        let mut conditions = Vec::new();
        for word in list.split([',', '&']) {
            let (properties, relation) = signed(word.trim())?;
            conditions.extend(properties.asked_of(agent, relation));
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
    let properties = match name.to_ascii_lowercase().parse() {
        Ok(property) => Some(Properties::default().with(property)),
        Err(_) => Properties::of_system(name),
    };
    let properties = properties.ok_or_else(|| ConditionError::Unknown(name.into()))?;
    Ok((properties, relation))
}
