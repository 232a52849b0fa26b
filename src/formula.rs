//! Formulas.

use std::fmt::{self, Write};
use std::hash::{Hash, Hasher};
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use paragodel_logic::read::{self, Statement};
use paragodel_logic::{Budget, Logic, Stop};
use paragodel_render::{latex, notation};

use crate::Error;

/// A formula of KG²±. It is cheap to clone, and prints in the canonical syntax.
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
}

impl Formula {
    pub(crate) fn new(inner: paragodel_logic::Formula) -> Formula {
        Formula::stated(Statement::plain(inner), OnceLock::new())
    }

    fn stated(statement: Statement, text: OnceLock<String>) -> Formula {
        let inner = statement.formula;
        Formula {
            shared: Arc::new(Shared { inner, text }),
            warnings: statement.warnings.iter().map(ToString::to_string).collect(),
        }
    }

    /// Every answer repeats its formula, even when the search took all the time. So a formula
    /// from a file is printed beforehand, while the time can still be charged to it.
    pub(crate) fn printed(statement: Statement, budget: &Budget) -> Result<Formula, Stop> {
        let inner = &statement.formula;
        let mut text = String::new();
        for (step, piece) in inner.pieces(inner.root()).enumerate() {
            budget.check_at(step)?;
            let _ = write!(text, "{piece}");
        }
        Ok(Formula::stated(statement, text.into()))
    }

    pub(crate) fn forget_warnings(&mut self) {
        self.warnings.clear();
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
        Ok(Formula::stated(statement, OnceLock::new()))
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
        self.inner() == other.inner()
    }
}

impl Eq for Formula {}

impl Hash for Formula {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.inner().hash(state);
    }
}
