//! The named properties of fuzzy frames, and conjunctions of them.

use std::fmt;
use std::str::FromStr;

use paragodel_logic::{Logic, Relation, System};

use crate::small::SmallFrame;

/// What one relation can be, in the order of the bits of a [`Property`].
const KINDS: [&str; 6] = [
    "crisp",
    "reflexive",
    "serial",
    "symmetric",
    "transitive",
    "euclidean",
];
const PLUS: u16 = 0b01;
const MINUS: u16 = 0b10;
const BOTH: u16 = 0b11;
const MONO: u16 = 1 << (2 * KINDS.len());

/// A conjunction of conditions: two bits for each kind, one for each relation, and one for R⁺ = R⁻.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Property(u16);

impl Property {
    /// Everything that holds of a frame.
    pub fn of(frame: &SmallFrame) -> Property {
        let mut bits = if frame.weights[0] == frame.weights[1] {
            MONO
        } else {
            0
        };
        let all = |holds: &dyn Fn(usize) -> bool| (0..frame.worlds).all(holds);
        for (relation, r) in frame.weights.iter().enumerate() {
            let pairs = |holds: &dyn Fn(usize, usize) -> bool| all(&|w| all(&|u| holds(w, u)));
            let kinds = [
                pairs(&|w, u| r[w][u] == 0 || r[w][u] == frame.top),
                all(&|w| r[w][w] == frame.top),
                all(&|w| r[w].contains(&frame.top)),
                pairs(&|w, u| r[w][u] == r[u][w]),
                pairs(&|w, u| all(&|v| r[w][u].min(r[u][v]) <= r[w][v])),
                pairs(&|w, u| all(&|v| r[w][u].min(r[w][v]) <= r[u][v])),
            ];
            for (kind, holds) in kinds.into_iter().enumerate() {
                bits |= u16::from(holds) << (2 * kind + relation);
            }
        }
        Property(bits)
    }

    /// The single named properties that can tell frames of this logic apart.
    pub fn named(logic: &Logic) -> Vec<Property> {
        let mut named = Vec::new();
        let one_relation = logic.is_mono() || logic.system == System::Kbig;
        for kind in 0..KINDS.len() {
            let free = |relation| kind > 0 || !logic.is_crisp(relation);
            let choices: &[u16] = match Relation::BOTH.map(free) {
                [true, _] if logic.system == System::Kbig => &[PLUS],
                [true, true] if one_relation => &[BOTH],
                [true, true] => &[BOTH, PLUS, MINUS],
                [true, false] => &[PLUS],
                [false, true] if !one_relation => &[MINUS],
                [false, _] => &[],
            };
            named.extend(
                choices
                    .iter()
                    .map(|relations| Property(relations << (2 * kind))),
            );
        }
        named.extend((!one_relation).then_some(Property(MONO)));
        named
    }

    /// This property as it applies in a logic. KbiG has only R⁺, so there "both" means R⁺.
    pub fn within(self, logic: &Logic) -> Option<Property> {
        const ALL_PLUS: u16 = 0b0101_0101_0101;
        let plus = self.0 & ALL_PLUS;
        match logic.system {
            System::Kbig => (self.0 & !(plus | plus << 1) == 0).then_some(Property(plus)),
            _ => Some(self),
        }
    }

    /// The conjunction.
    #[must_use]
    pub fn and(self, other: Property) -> Property {
        Property(self.0 | other.0)
    }

    /// Whether every condition of `other` is one of this property's.
    pub fn includes(self, other: Property) -> bool {
        self.0 & other.0 == other.0
    }

    /// How many conditions on one relation it has, with R⁺ = R⁻ as one more.
    pub fn conditions(self) -> u32 {
        self.0.count_ones()
    }

    /// In words, such as `R⁺ is crisp and R⁺ = R⁻`.
    pub fn describe(self) -> String {
        let subjects = ["", "R⁺ is ", "R⁻ is ", "both relations are "];
        let mut last = 0;
        let clause = |kind: &str, relations: usize| {
            let subject = if std::mem::replace(&mut last, relations) == relations {
                0
            } else {
                relations
            };
            subjects[subject].to_owned() + &kind.replace("euc", "Euc")
        };
        self.join(clause, "R⁺ = R⁻", " and ")
    }

    fn join(self, mut clause: impl FnMut(&str, usize) -> String, mono: &str, and: &str) -> String {
        let relations = |kind: usize| usize::from(self.0 >> (2 * kind) & BOTH);
        let kinds = (0..KINDS.len()).filter(|&kind| relations(kind) != 0);
        let mut clauses: Vec<String> = kinds.map(|k| clause(KINDS[k], relations(k))).collect();
        clauses.extend((self.0 & MONO != 0).then(|| mono.to_owned()));
        clauses.join(and)
    }
}

/// Its name, such as `crisp+ & mono`.
impl fmt::Display for Property {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let clause =
            |kind: &str, relations: usize| format!("{kind}{}", ["", "+", "-", ""][relations]);
        out.write_str(&self.join(clause, "mono", " & "))
    }
}

/// A name that is not that of a property.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "`{0}` is not a property. The names are crisp, reflexive, serial, symmetric, transitive and \
     euclidean, with `+` or `-` after them for one relation alone, and mono for R⁺ = R⁻; join them \
     with `&`"
)]
pub struct UnknownProperty(String);

impl FromStr for Property {
    type Err = UnknownProperty;

    fn from_str(names: &str) -> Result<Property, UnknownProperty> {
        let single = |name: &str| {
            let plain = name.to_lowercase().replace([' ', '_', '='], "");
            let plain = plain.replace('⁺', "+").replace(['⁻', '−'], "-");
            if ["mono", "r+r-"].contains(&&*plain) {
                return Some(MONO);
            }
            let kind = KINDS.iter().position(|kind| plain.starts_with(kind))?;
            let relations = match &plain[KINDS[kind].len()..] {
                "" | "both" | "-both" => BOTH,
                "+" | "r+" | "plus" | "-plus" => PLUS,
                "-" | "r-" | "minus" | "-minus" => MINUS,
                _ => return None,
            };
            Some(relations << (2 * kind))
        };
        let bits = |name: &str| single(name).ok_or_else(|| UnknownProperty(name.trim().into()));
        names
            .split(['&', ','])
            .try_fold(Property(0), |all, name| Ok(all.and(Property(bits(name)?))))
    }
}
