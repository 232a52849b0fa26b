//! Formulas.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use paragodel_formats::read::{self, Statement};
use paragodel_logic::conditions::Conditions;
use paragodel_logic::formula::Builder;
use paragodel_logic::read::{canonical, shortened};
use paragodel_logic::{Assumptions, Budget, Logic, Question, Stop};
use paragodel_render::{latex, notation};

use crate::{Error, Origin};

/// A formula of KG²±. It is cheap to clone, and prints in the canonical syntax.
///
/// A formula from a problem file keeps the frame conditions and premises that the file gave it.
/// They are not printed, but every question about the formula obeys or refuses them, and two
/// formulas that differ in them are not equal.
///
/// ```
/// let formula: paragodel::Formula = r"\Box p, □(p → q) ⊨ []q".parse()?;
/// assert_eq!(formula.to_string(), "[]p & [](p -> q) -> []q");
/// assert_eq!(formula.to_unicode(), "□p ∧ □(p → q) → □q");
/// # Ok::<(), paragodel::Error>(())
/// ```
#[derive(Clone)]
pub struct Formula {
    shared: Arc<Shared>,
    warnings: Vec<String>,
}

struct Shared {
    inner: paragodel_logic::Formula,
    text: OnceLock<String>,
    source: Source,
}

/// What the text of a problem says beside its formula.
#[derive(Clone, Debug, Default)]
pub(crate) struct Source {
    pub(crate) assumptions: Assumptions,
    /// [`Statement::axioms`].
    pub(crate) axioms: Option<paragodel_logic::Formula>,
    /// The file's name for the unnamed agent.
    pub(crate) alias: Option<Box<str>>,
    /// The one question that the text asks, as an entailment does.
    pub(crate) only: Option<Question>,
    pub(crate) origin: Origin,
    /// [`Statement::names`].
    pub(crate) names: Vec<(String, usize)>,
}

/// What a formula keeps of its problem, as text, so that Python can pickle it.
///
/// This is no part of the public API.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct SavedSource {
    pub frames: Vec<String>,
    pub global: Vec<String>,
    pub assume: Vec<String>,
    pub axioms: Option<String>,
    pub alias: Option<String>,
    pub only: Option<Question>,
}

impl Formula {
    pub(crate) fn new(inner: paragodel_logic::Formula) -> Formula {
        Formula::with_source(inner, Source::default())
    }

    /// A formula that keeps what this source says.
    pub(crate) fn with_source(inner: paragodel_logic::Formula, source: Source) -> Formula {
        let shared = Shared {
            inner,
            text: OnceLock::new(),
            source,
        };
        Formula {
            shared: Arc::new(shared),
            warnings: Vec::new(),
        }
    }

    /// The constant `1` or `0`.
    pub(crate) fn constant(is_one: bool) -> paragodel_logic::Formula {
        let mut builder = Builder::default();
        let root = builder.constant(is_one);
        builder.finish(root)
    }

    pub(crate) fn stated(statement: Statement, origin: Origin) -> Formula {
        let source = Source {
            assumptions: statement.assumptions,
            axioms: statement.axioms,
            alias: statement.alias,
            only: statement.only.map(|(question, _)| question),
            origin,
            names: statement.names,
        };
        Formula {
            warnings: statement.warnings.iter().map(ToString::to_string).collect(),
            ..Formula::with_source(statement.formula, source)
        }
    }

    /// Every answer repeats its formula, even when the search took all the time. So a formula
    /// from a file is printed beforehand, while the time can still be charged to it.
    pub(crate) fn print(&self, budget: &Budget) -> Result<(), Stop> {
        let mut text = String::new();
        for (step, piece) in self.inner().pieces(self.inner().root()).enumerate() {
            budget.check_at(step)?;
            let _ = piece.write_to(&mut text);
        }
        self.shared.text.get_or_init(|| text);
        Ok(())
    }

    pub(crate) fn forget_warnings(&mut self) {
        self.warnings.clear();
    }

    /// Adds a warning, unless it is there.
    pub(crate) fn warn(&mut self, warning: String) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// The formula, unless it keeps assumptions of its own, which a premise cannot have.
    pub(crate) fn as_premise(&self) -> Result<&paragodel_logic::Formula, Error> {
        if self.source().assumptions.is_empty() {
            return Ok(self.inner());
        }
        Err(Error::input(format!(
            "`{}` cannot be a premise, as its file gave it frame conditions or premises of its own",
            shortened(self.text())
        )))
    }

    pub(crate) fn source(&self) -> &Source {
        &self.shared.source
    }

    /// The frame conditions and premises that it keeps, as flags for a POSIX shell. It is empty
    /// for a formula that has none.
    pub fn assumptions(&self) -> String {
        self.source().assumptions.flags().trim_start().to_owned()
    }

    #[doc(hidden)]
    pub fn save_source(&self) -> SavedSource {
        let source = self.source();
        let texts = |premises: &[_]| premises.iter().map(ToString::to_string).collect();
        SavedSource {
            frames: source.assumptions.frames.lists().collect(),
            global: texts(&source.assumptions.global),
            assume: texts(&source.assumptions.local),
            axioms: source.axioms.as_ref().map(ToString::to_string),
            alias: source.alias.as_deref().map(String::from),
            only: source.only,
        }
    }

    #[doc(hidden)]
    pub fn restore_source(&self, saved: &SavedSource) -> Result<Formula, Error> {
        let read = |text: &String| canonical(text, &Budget::default());
        let mut assumptions = Assumptions {
            global: saved.global.iter().map(read).collect::<Result<_, _>>()?,
            local: saved.assume.iter().map(read).collect::<Result<_, _>>()?,
            ..Assumptions::default()
        };
        for list in &saved.frames {
            let conditions: Conditions = list.parse().map_err(Error::input)?;
            assumptions.frames.extend(conditions.iter().cloned());
        }
        let source = Source {
            assumptions,
            axioms: saved.axioms.as_ref().map(read).transpose()?,
            alias: saved.alias.as_deref().map(Box::from),
            only: saved.only,
            ..Source::default()
        };
        let mut restored = Formula::with_source(self.inner().clone(), source);
        restored.warnings.clone_from(&self.warnings);
        Ok(restored)
    }

    pub(crate) fn inner(&self) -> &paragodel_logic::Formula {
        &self.shared.inner
    }

    pub(crate) fn text(&self) -> &str {
        self.shared.text.get_or_init(|| self.inner().to_string())
    }

    /// What looked like slips in the text that it was read from.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The names of its variables, in the order in which they first occur.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> {
        self.inner().variables().iter().map(|name| &**name)
    }

    /// The greatest number of modalities nested in each other.
    pub fn modal_depth(&self) -> usize {
        self.inner().modal_depth()
    }

    /// The formula in Unicode symbols. It reads back as the same formula.
    pub fn to_unicode(&self) -> String {
        notation::unicode(self.inner(), self.inner().root())
    }

    /// The formula for LaTeX's math mode, with the package `amssymb`, and `stmaryrd` for `-<`.
    pub fn to_latex(&self) -> String {
        latex::formula(self.inner(), self.inner().root())
    }
}

/// Reads a formula or an entailment, in ASCII, Unicode or LaTeX.
impl FromStr for Formula {
    type Err = Error;

    fn from_str(text: &str) -> Result<Formula, Error> {
        let statement = read::statement(text, &Logic::default(), &Budget::default())?;
        Ok(Formula::stated(statement, Origin::default()))
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.text())
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner().fmt(out)
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Formula) -> bool {
        self.inner() == other.inner() && self.source().assumptions == other.source().assumptions
    }
}

impl Eq for Formula {}

impl Hash for Formula {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.inner().hash(state);
    }
}
