//! The logic of a question, and the limits on answering it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use paragodel_engine::{Optimisation, Settings, Tuning};
use paragodel_formats::parallel;
use paragodel_logic::{Budget, Instant, Logic};

use crate::prepared::Prepared;
use crate::{Error, Formula};

/// The default of [`Options::model_limit`]. Nobody reads a larger model, and it is slow to print.
const MODEL_LIMIT: usize = 100_000;
/// The default of [`Options::max_worlds`]. Each further world makes the search far longer.
const MAX_WORLDS: usize = 8;
/// The least time for writing a result: enough for a small model, and too short to notice.
const WRITING_TIME: Duration = Duration::from_millis(25);
/// A search has use for one thread for each support.
const SEARCH_THREADS: usize = 2;

/// A switch that ends the work of other threads. Its clones are the same switch.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Ends all work that was given this switch, now and from now on.
    pub fn trigger(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether it has been triggered.
    pub fn is_triggered(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The switch that is triggered when this flag is set, as by a signal handler.
impl From<Arc<AtomicBool>> for Interrupt {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Interrupt(flag)
    }
}

/// How to answer. Start from [`Options::default`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The logic. The default is KG²± on finitely branching frames.
    pub logic: Logic,
    /// Frame conditions, each a list such as `s4`, `reflexive+,transitive` or `ann:kd45`.
    pub frames: Vec<String>,
    /// Premises that hold at every world of a model.
    pub global: Vec<Formula>,
    /// Premises that hold at the world in question.
    pub assume: Vec<Formula>,
    /// How long one call may take. The default is no limit.
    pub timeout: Option<Duration>,
    /// A switch that ends the call early.
    pub interrupt: Option<Interrupt>,
    /// Whether `invalid` and `satisfiable` come with a model. The default is that they do.
    pub model: bool,
    /// The most worlds in a model, 100,000 by default. A larger one is left out.
    pub model_limit: usize,
    /// Whether `valid`, `unsatisfiable` and each bound come with [what they rest on](crate::Why).
    pub why: bool,
    /// Whether the model is to be a plain one with the fewest worlds.
    pub smallest: bool,
    /// The most worlds that a search for a plain model tries, 8 by default.
    pub max_worlds: usize,
    /// Whether a picture has also the edges that the frame conditions imply.
    pub all_edges: bool,
    /// Where a picture puts the worlds of these names, as x and y in points. It places the others.
    pub positions: Vec<(String, [f64; 2])>,
    /// The bytes that a search may hold. At the limit it forgets what it can before it gives up.
    pub memory: Option<usize>,
    /// How many threads one call may use. The default is 1, with which a search repeats exactly.
    pub threads: usize,
    /// Whether an answer says where the work went.
    pub stats: bool,
    /// The [optimisations](Options::optimisations) to turn off. Verdicts do not depend on them.
    pub without: Vec<String>,
    /// Once it is prepared, the theory. It then stands for the frame conditions and the premises.
    pub(crate) theory: Option<Arc<Prepared>>,
    /// The switch of [`Theory::cancel`](crate::Theory::cancel).
    pub(crate) cancel: Option<Interrupt>,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            logic: Logic::default(),
            frames: Vec::new(),
            global: Vec::new(),
            assume: Vec::new(),
            timeout: None,
            interrupt: None,
            model: true,
            model_limit: MODEL_LIMIT,
            why: false,
            smallest: false,
            max_worlds: MAX_WORLDS,
            all_edges: false,
            positions: Vec::new(),
            memory: None,
            threads: 1,
            stats: false,
            without: Vec::new(),
            theory: None,
            cancel: None,
        }
    }
}

impl Options {
    /// The names that [`Options::without`] can hold.
    pub fn optimisations() -> impl Iterator<Item = &'static str> {
        Optimisation::ALL
            .iter()
            .map(|optimisation| optimisation.word())
    }

    /// Fails if the options contradict each other, or name a frame condition or an optimisation
    /// that does not exist.
    pub fn validate(&self) -> Result<(), Error> {
        self.prepared().map(drop)
    }

    /// These options with the time since `start` taken off the timeout, so that several calls can
    /// share one limit.
    #[must_use]
    pub fn since(&self, start: Instant) -> Options {
        self.less(start.elapsed())
    }

    /// These options with this much taken off the timeout.
    pub(crate) fn less(&self, spent: Duration) -> Options {
        let timeout = self.timeout.map(|timeout| timeout.saturating_sub(spent));
        Options {
            timeout,
            ..self.clone()
        }
    }

    /// The budget of a call that starts now.
    pub(crate) fn budget(&self) -> Budget {
        let mut budget = Budget::default();
        budget.crew = parallel::CORES;
        if let Some(deadline) = self
            .timeout
            .and_then(|timeout| Instant::now().checked_add(timeout))
        {
            budget = budget.until(deadline);
        }
        for Interrupt(flag) in self.interrupt.iter().chain(&self.cancel) {
            budget = budget.interruptible(flag.clone());
        }
        budget
    }

    /// The budget for writing a result out. A little is left even if finding it took all the time.
    pub(crate) fn budget_for_writing(&self) -> Budget {
        let timeout = self.timeout.map(|timeout| timeout.max(WRITING_TIME));
        Options {
            timeout,
            ..self.clone()
        }
        .budget()
    }

    /// The engine's settings for a search that starts now.
    pub(crate) fn settings(&self) -> Result<Settings, Error> {
        Ok(Settings {
            budget: self.budget(),
            model_limit: self.model.then_some(self.model_limit),
            max_worlds: self.max_worlds,
            smallest: self.smallest,
            memory: self.memory,
            threads: self.threads.clamp(1, SEARCH_THREADS),
            tuning: self.tuning()?,
            work_limit: u64::MAX,
        })
    }

    pub(crate) fn tuning(&self) -> Result<Tuning, Error> {
        self.without
            .iter()
            .try_fold(Tuning::default(), |tuning, name| {
                Ok(tuning.without(name.parse().map_err(Error::input)?))
            })
    }
}
