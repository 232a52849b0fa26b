//! A theory to ask again and again.

use std::sync::{Arc, Mutex, MutexGuard};

use crate::{Answer, Bounds, Error, Formula, Interrupt, Options, Tableau, TableauOptions};

/// A logic with its frame conditions and premises, prepared once for any number of questions.
///
/// Each question is searched under only the premises that can bear on it, and its answer does not
/// depend on those before. Threads can share a theory, and its clones are the same theory.
///
/// ```
/// use paragodel::{Options, Theory, Verdict};
///
/// let mut options = Options::default();
/// options.global = vec!["rain -> wet".parse()?, "wet -> slippery".parse()?];
/// let theory = Theory::new(&options)?;
/// assert_eq!(theory.prove(&"rain -> slippery".parse()?)?.verdict(), Verdict::Valid);
/// assert_eq!(theory.prove(&"wet -> rain".parse()?)?.verdict(), Verdict::Invalid);
/// # Ok::<(), paragodel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Theory {
    options: Options,
    /// The switch of the questions that were asked since the last [`Theory::cancel`].
    running: Arc<Mutex<Interrupt>>,
}

impl Theory {
    /// The theory of these options. Their limits are for each question.
    pub fn new(options: &Options) -> Result<Theory, Error> {
        Ok(Theory {
            options: options.prepared()?,
            running: Arc::default(),
        })
    }

    /// [`prove`](crate::prove) under this theory.
    pub fn prove(&self, formula: &Formula) -> Result<Answer, Error> {
        crate::prove(formula, &self.options())
    }

    /// [`sat`](crate::sat) under this theory.
    pub fn sat(&self, formula: &Formula) -> Result<Answer, Error> {
        crate::sat(formula, &self.options())
    }

    /// [`bounds`](crate::bounds) under this theory.
    pub fn bounds(&self, formula: &Formula) -> Result<Bounds, Error> {
        crate::bounds(formula, &self.options())
    }

    /// [`tableau`](crate::tableau) under this theory.
    pub fn tableau(&self, formula: &Formula, shape: &TableauOptions) -> Result<Tableau, Error> {
        crate::tableau(formula, shape, &self.options())
    }

    /// Ends the questions that other threads are asking now. Their verdict is `unknown`. Later
    /// questions are answered as usual.
    pub fn cancel(&self) {
        std::mem::take(&mut *self.running()).trigger();
    }

    /// The options of a question that starts now.
    pub(crate) fn options(&self) -> Options {
        Options {
            cancel: Some(self.running().clone()),
            ..self.options.clone()
        }
    }

    fn running(&self) -> MutexGuard<'_, Interrupt> {
        self.running.lock().expect("nothing panics under it")
    }
}
