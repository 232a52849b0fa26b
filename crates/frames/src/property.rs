//! The named properties of fuzzy frames, and conjunctions of them.
//!
//! The names are those of `--frames`, with `crisp` and `mono` besides. Agents are known by their
//! places in a list of names, as in a [`SmallFrame`].

use std::sync::LazyLock;

use paragodel_logic::conditions::{self, Conditions};
use paragodel_logic::{Logic, Relation, System};

use crate::small::{MOST_AGENTS, MOST_WORLDS, SmallFrame, layer};

/// What one relation can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Crisp,
    Condition(conditions::Property),
}

/// How many kinds there are.
const KINDS: usize = 1 + conditions::Property::ALL.len();

impl Kind {
    /// Every kind, in the order of their bits.
    pub fn all() -> impl Iterator<Item = Kind> {
        std::iter::once(Kind::Crisp).chain(conditions::Property::ALL.map(Kind::Condition))
    }

    /// Its name.
    pub fn word(self) -> &'static str {
        match self {
            Kind::Crisp => "crisp",
            Kind::Condition(property) => property.word(),
        }
    }

    /// The traits of an agent whose `relations`, one of [`PLUS`], [`MINUS`] and [`BOTH`], are so.
    pub fn of(self, relations: Traits) -> Traits {
        relations << self.shift()
    }

    /// Which of an agent's relations are of this kind.
    pub fn among(self, traits: Traits) -> Traits {
        traits >> self.shift() & BOTH
    }

    fn shift(self) -> usize {
        match self {
            Kind::Crisp => 0,
            Kind::Condition(property) => 2 * (1 + property as usize),
        }
    }

    fn holds(self, frame: &SmallFrame, layer: usize) -> bool {
        let weights = frame.matrix(layer);
        let Kind::Condition(property) = self else {
            return weights
                .iter()
                .all(|&weight| weight == 0 || weight == frame.top);
        };
        INSTANCES[frame.worlds()][property as usize]
            .iter()
            .all(|[given, then]| {
                let least = given
                    .iter()
                    .fold(frame.top, |least, &at| least.min(weights[at]));
                then.iter().any(|&at| weights[at] >= least)
            })
    }
}

/// An instance of a property's rule: the places in a matrix of the given edges, and of the implied.
type Instance = [Vec<usize>; 2];

/// For each number of worlds and each property, the instances that can fail. Millions of frames
/// are tested, so these are listed once.
static INSTANCES: LazyLock<[[Vec<Instance>; KINDS - 1]; MOST_WORLDS + 1]> = LazyLock::new(|| {
    std::array::from_fn(|worlds| {
        let place = |[from, to]: [usize; 2]| from * worlds + to;
        conditions::Property::ALL.map(|property| {
            let all = property.rule().instances(worlds);
            all.map(|(given, then)| [given.map(place).collect(), then.map(place).collect()])
                .filter(|[given, then]: &Instance| !then.iter().any(|at| given.contains(at)))
                .collect()
        })
    })
});

/// What holds of one agent: for each kind a bit for each relation, and one bit for R⁺ = R⁻.
pub(crate) type Traits = u16;
pub(crate) const PLUS: Traits = 0b01;
pub(crate) const MINUS: Traits = 0b10;
pub(crate) const BOTH: Traits = 0b11;
pub(crate) const MONO: Traits = 1 << (2 * KINDS);
/// How many bits an agent's traits take.
const WIDTH: usize = 2 * KINDS + 1;
const _: () = assert!(WIDTH * MOST_AGENTS <= u128::BITS as usize);

/// A conjunction of conditions on the relations of some agents. The default asks nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Property(u128);

impl Property {
    /// Everything that holds of a frame.
    pub fn of(frame: &SmallFrame) -> Property {
        Property::by_agent(frame.agents(), |agent| {
            let [plus, minus] = Relation::BOTH.map(|relation| layer(agent, relation));
            let is_mono = (0..frame.worlds()).all(|w| frame.row(plus, w) == frame.row(minus, w));
            let mut traits = if is_mono { MONO } else { 0 };
            for kind in Kind::all() {
                traits |= kind.of(PLUS) * Traits::from(kind.holds(frame, plus));
                traits |= kind.of(MINUS) * Traits::from(kind.holds(frame, minus));
            }
            traits
        })
    }

    /// What frame conditions ask of these agents.
    pub fn required(conditions: &Conditions, logic: &Logic, agents: &[Box<str>]) -> Property {
        Property::by_agent(agents.len(), |agent| {
            let asked = |relation, bit| {
                let properties = conditions.properties(logic, &agents[agent], relation);
                properties
                    .iter()
                    .fold(0, |traits, one| traits | Kind::Condition(one).of(bit))
            };
            match logic.system {
                System::Kbig => asked(Relation::Plus, PLUS),
                _ => asked(Relation::Plus, PLUS) | asked(Relation::Minus, MINUS),
            }
        })
    }

    /// The single named properties that can tell frames of this logic apart: those of every agent,
    /// and those of each.
    pub fn named(logic: &Logic, agents: usize) -> Vec<Property> {
        let mut named = Vec::new();
        for traits in single_traits(logic) {
            named.push(Property::by_agent(agents, |_| traits));
            named.extend((0..agents).map(|agent| Property::of_agent(agent, traits)));
        }
        named.dedup();
        named
    }

    /// This property as it applies in a logic. KbiG has only R⁺, so there "both" means R⁺, and
    /// there is no result for a property that singles out R⁻.
    pub fn within(self, logic: &Logic) -> Option<Property> {
        if logic.system != System::Kbig {
            return Some(self);
        }
        let of_plus = Kind::all().fold(0, |traits, kind| traits | kind.of(PLUS));
        let plus = self.0 & Property::by_agent(MOST_AGENTS, |_| of_plus).0;
        (self.0 & !(plus | plus << 1) == 0).then_some(Property(plus))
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

    /// How many conditions on one relation it has, with each R⁺ = R⁻ as one more.
    pub fn conditions(self) -> u32 {
        self.0.count_ones()
    }

    /// What it asks of one agent.
    pub(crate) fn traits(self, agent: usize) -> Traits {
        (self.0 >> (WIDTH * agent) & ((1 << WIDTH) - 1)) as Traits
    }

    /// The property that asks these traits of one agent.
    pub(crate) fn of_agent(agent: usize, traits: Traits) -> Property {
        Property(u128::from(traits) << (WIDTH * agent))
    }

    /// The property that asks each of this many agents for its `traits`.
    pub(crate) fn by_agent(agents: usize, traits: impl Fn(usize) -> Traits) -> Property {
        let each = (0..agents).map(|agent| Property::of_agent(agent, traits(agent)));
        each.fold(Property::default(), Property::and)
    }
}

/// The traits that have a name of their own, and that the logic leaves open.
fn single_traits(logic: &Logic) -> Vec<Traits> {
    let mut single = Vec::new();
    let one_relation = logic.is_mono() || logic.system == System::Kbig;
    for kind in Kind::all() {
        let free = |relation| kind != Kind::Crisp || !logic.is_crisp(relation);
        let choices: &[Traits] = match Relation::BOTH.map(free) {
            [true, _] if logic.system == System::Kbig => &[PLUS],
            [true, true] if one_relation => &[BOTH],
            [true, true] => &[BOTH, PLUS, MINUS],
            [true, false] => &[PLUS],
            [false, true] if !one_relation => &[MINUS],
            [false, _] => &[],
        };
        single.extend(choices.iter().map(|&relations| kind.of(relations)));
    }
    single.extend((!one_relation).then_some(MONO));
    single
}
