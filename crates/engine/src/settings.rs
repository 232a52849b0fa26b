//! What a caller can choose about a search.

use std::str::FromStr;

use paragodel_logic::Budget;

/// The limits and switches of one search.
#[derive(Clone, Debug)]
pub struct Settings {
    /// The deadline, and the flags that interrupt.
    pub budget: Budget,
    /// The most worlds that a model may have. With `None`, no model is built.
    pub model_limit: Option<usize>,
    /// The bytes that the search may hold. With `None` it still forgets, but never gives up.
    pub memory: Option<usize>,
    /// With 2 or more, the two supports of a hard formula are searched side by side.
    pub threads: usize,
    /// The most worlds that a search for a plain model tries.
    pub max_worlds: usize,
    /// Whether a model is to have the fewest worlds.
    pub smallest: bool,
    /// The optimisations in use.
    pub tuning: Tuning,
    /// The counted steps after which the search stops as if its time were up.
    pub work_limit: u64,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            budget: Budget::default(),
            model_limit: Some(100_000),
            memory: None,
            threads: 1,
            max_worlds: 8,
            smallest: false,
            tuning: Tuning::default(),
            work_limit: u64::MAX,
        }
    }
}

impl Settings {
    /// These settings for a search that builds no model, and takes at most so many steps.
    #[must_use]
    pub fn for_verdict(&self, work_limit: u64) -> Settings {
        Settings {
            model_limit: None,
            smallest: false,
            work_limit,
            ..self.clone()
        }
    }
}

macro_rules! optimisations {
    ($($(#[$doc:meta])* $name:ident $word:literal,)+) => {
        /// Something that changes how long a search takes, and never its verdict.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Optimisation { $($(#[$doc])* $name,)+ }

        impl Optimisation {
            /// Every optimisation.
            pub const ALL: &[Optimisation] = &[$(Optimisation::$name),+];

            /// Its name on the command line.
            pub fn word(self) -> &'static str {
                match self { $(Optimisation::$name => $word),+ }
            }
        }
    };
}

optimisations! {
    /// Fold constants, and give two-valued terms one normal form.
    Simplify "simplify",
    /// Turn nested minima, maxima and implications into single ones.
    Flatten "flatten",
    /// Draw a common modality or antecedent out of a minimum, and dually.
    Merge "merge",
    /// Prove that subterms with the same values in a random model are equal, and share them.
    Sweep "sweep",
    /// Skip the support of falsity where the paper's Lemma 1 settles it.
    Duality "duality",
    /// Write a needed disjunction into the clauses of what needs it.
    Inline "inline",
    /// Unfold an implication from a point by comparing that point with the bound.
    Detachment "detachment",
    /// Let a term that meets many points join the order, instead of unfolding it for each.
    Naming "naming",
    /// Add the transitivity clauses of cycles that keep coming back.
    Triangles "triangles",
    /// Refute a hard world by counting, if it has more pigeons than holes.
    Counting "counting",
    /// Prefer the disjuncts that ask least of successors.
    Weights "weights",
    /// Prefer the disjuncts that have had the least part in the failures of successors.
    Blame "blame",
    /// Propagate from a query's literal to what it needs, and not back.
    OneWay "one-way",
    /// On hard worlds, let decisions by score (VSIDS) take turns with those that follow the formula.
    Activity "activity",
    /// Decide one of many shared rules only once a variable that it denies has become true.
    Dormancy "dormancy",
    /// Pass the order of many points to a successor as one chain, and not pair by pair.
    Chain "chain",
    /// Choose high degrees for upper bounds, so that successors are asked less.
    Raise "raise",
    /// Let one successor meet the plain demands of several "some" literals.
    Sharing "sharing",
    /// Tell each world of a cluster the laws that hold there, before it has to be told their cases.
    Clusters "clusters",
    /// On a reflexive relation, let a world be its own successor where it can.
    Loops "loops",
    /// When a "some" literal keeps failing, try it against just what its failures have in common.
    Generalise "generalise",
    /// Link the constant bounds on one term by clauses.
    Bounds "bounds",
    /// Try a few models of one world before a large question is searched.
    Lucky "lucky",
    /// Without a model to build, let one successor stand for its mirror image in a variable.
    Symmetry "symmetry",
    /// Reuse worlds already found.
    Cache "cache",
    /// On a hard goal, start again a few times with the successors in another order.
    Shuffle "shuffle",
    /// After one successor fails, learn from the others too.
    Lookahead "lookahead",
    /// Among many premises, search a goal under only those that can bear on it.
    Modules "modules",
}

/// Other words that are accepted for optimisations.
const SYNONYMS: [(&str, Optimisation); 2] = [
    ("wishes", Optimisation::Sharing),
    ("harvest", Optimisation::Lookahead),
];

impl FromStr for Optimisation {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        let names = Optimisation::ALL.iter().map(|&known| (known.word(), known));
        names
            .chain(SYNONYMS)
            .find_map(|(known, optimisation)| (known == word).then_some(optimisation))
            .ok_or_else(|| {
                let words: Vec<&str> = Optimisation::ALL.iter().map(|known| known.word()).collect();
                format!("`{word}` is not one of {}", words.join(", "))
            })
    }
}

/// A set of optimisations. The default has them all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tuning {
    off: u32,
    impatient: bool,
}

impl Tuning {
    /// This set, less one optimisation.
    #[must_use]
    pub fn without(self, optimisation: Optimisation) -> Tuning {
        Tuning {
            off: self.off | 1 << optimisation as u32,
            ..self
        }
    }

    /// Lowers every threshold, so that small formulas in tests reach the code that is meant for
    /// hard ones.
    #[must_use]
    pub fn impatient(self) -> Tuning {
        Tuning {
            impatient: true,
            ..self
        }
    }

    pub(crate) fn has(self, optimisation: Optimisation) -> bool {
        self.off & 1 << optimisation as u32 == 0
    }

    /// The usual threshold, or the low one if impatient.
    pub(crate) fn threshold<T>(self, usual: T, low: T) -> T {
        if self.impatient { low } else { usual }
    }
}
