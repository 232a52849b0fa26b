//! A [`Property`] by name and in words, and reading its name back.
//!
//! As in `--frames`, a bare list is about every agent, `a:LIST` about agent a, and `:LIST` about
//! the unnamed one. Here lists may follow each other: `serial & a:transitive & b:reflexive`.

use paragodel_formats::read::agent_name;
use paragodel_logic::Logic;
use paragodel_logic::conditions::Properties;
use paragodel_logic::read::excerpt;

use crate::property::{BOTH, Kind, MINUS, MONO, PLUS, Property, Traits};

/// Why a text names no property of the frames.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NameError {
    /// A word in it is not known.
    #[error(
        "`{0}` is not a property. The names are crisp, reflexive, serial, symmetric, transitive and \
         euclidean, or a system such as s4, with `+` or `-` after them for one relation alone, and \
         mono for R⁺ = R⁻; join them with `&`"
    )]
    Unknown(String),
    /// It is about an agent that the frames lack.
    #[error("the property is about `{0}:`, but no formula has that agent")]
    Agent(String),
}

impl Property {
    /// The property of this name, on frames with these agents.
    pub fn read(text: &str, agents: &[Box<str>]) -> Result<Property, NameError> {
        let quoted = |word: &str| excerpt(word.trim());
        let mut all = Property::default();
        let mut subject = None;
        for mut word in text.split(['&', ',']) {
            if let Some((agent, rest)) = word.split_once(':') {
                let name = agent_name(agent.trim()).unwrap_or_else(|| agent.trim().into());
                let place = agents.iter().position(|known| **known == name);
                subject = Some(place.ok_or_else(|| NameError::Agent(quoted(agent)))?);
                word = rest;
            }
            let traits = traits_named(word).ok_or_else(|| NameError::Unknown(quoted(word)))?;
            all = all.and(match subject {
                Some(agent) => Property::of_agent(agent, traits),
                None => Property::by_agent(agents.len(), |_| traits),
            });
        }
        Ok(all)
    }

    /// Its name, such as `crisp+ & mono` or `ann:serial & transitive`.
    pub fn name(self, agents: &[Box<str>]) -> String {
        let list = |(agent, traits): (Option<&str>, Traits)| {
            let signed = |(kind, relations): (Kind, Traits)| match relations {
                PLUS => format!("{}+", kind.word()),
                MINUS => format!("{}-", kind.word()),
                _ => kind.word().to_owned(),
            };
            let mut words: Vec<String> = kinds(traits).map(signed).collect();
            words.extend((traits & MONO != 0).then(|| "mono".into()));
            let prefix = agent.map(|name| format!("{name}:")).unwrap_or_default();
            prefix + &words.join(" & ")
        };
        let lists: Vec<String> = self.lists(agents).into_iter().map(list).collect();
        lists.join(" & ")
    }

    /// In words, such as `R⁺ is crisp and R⁺ = R⁻`.
    pub fn describe(self, logic: &Logic, agents: &[Box<str>]) -> String {
        let list = |(agent, traits): (Option<&str>, Traits)| {
            let prefix = match agent {
                None if agents.len() == 1 => String::new(),
                None => "for every agent, ".into(),
                Some("") => "for the unnamed agent, ".into(),
                Some(name) => format!("for agent {name}, "),
            };
            prefix + &in_words(traits, logic)
        };
        let lists: Vec<String> = self.lists(agents).into_iter().map(list).collect();
        lists.join("; ")
    }

    /// What it asks of every agent, then what more it asks of each. A lone agent is named, if it
    /// has a name.
    fn lists(self, agents: &[Box<str>]) -> Vec<(Option<&str>, Traits)> {
        let shared = match agents {
            [only] if !only.is_empty() => 0,
            _ => (0..agents.len()).fold(Traits::MAX, |shared, agent| shared & self.traits(agent)),
        };
        let own = agents.iter().enumerate();
        let own = own.map(|(agent, name)| (Some(&**name), self.traits(agent) & !shared));
        let lists = std::iter::once((None, shared)).chain(own);
        lists.filter(|&(_, traits)| traits != 0).collect()
    }
}

/// Each kind that the traits speak of, with the relations that are of it.
fn kinds(traits: Traits) -> impl Iterator<Item = (Kind, Traits)> {
    let all = Kind::all().map(move |kind| (kind, kind.among(traits)));
    all.filter(|&(_, relations)| relations != 0)
}

fn in_words(traits: Traits, logic: &Logic) -> String {
    let mut clauses = Vec::new();
    let mut last = 0;
    for (kind, relations) in kinds(traits) {
        let subject = match relations {
            _ if relations == last => "",
            PLUS => "R⁺ is ",
            MINUS => "R⁻ is ",
            _ if logic.is_mono() => "the relation is ",
            _ => "both relations are ",
        };
        last = relations;
        clauses.push(subject.to_owned() + &kind.word().replace("euc", "Euc"));
    }
    clauses.extend((traits & MONO != 0).then(|| "R⁺ = R⁻".into()));
    clauses.join(" and ")
}

/// The traits that one word stands for, such as `serial+`, `crisp=minus`, `s4` or `R+ = R-`.
fn traits_named(word: &str) -> Option<Traits> {
    let plain = word.to_lowercase().replace([' ', '_', '='], "");
    let plain = plain.replace('⁺', "+").replace(['⁻', '−'], "-");
    if ["mono", "r+r-"].contains(&&*plain) {
        return Some(MONO);
    }
    let endings: [(Traits, &[&str]); 3] = [
        (BOTH, &["", "both", "-both"]),
        (PLUS, &["+", "r+", "plus", "-plus"]),
        (MINUS, &["-", "r-", "minus", "-minus"]),
    ];
    endings.into_iter().find_map(|(relations, endings)| {
        let mut stems = endings
            .iter()
            .filter_map(|ending| plain.strip_suffix(ending));
        stems.find_map(|stem| match Kind::all().find(|kind| kind.word() == stem) {
            Some(kind) => Some(kind.of(relations)),
            None => {
                let properties = Properties::of_system(stem)?.iter();
                properties
                    .map(|one| Kind::Condition(one).of(relations))
                    .reduce(|a, b| a | b)
            }
        })
    })
}
