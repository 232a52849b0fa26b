//! An answer taken apart, so that one which Python has pickled can be written again.
//!
//! This is no part of the public API. The value is computed afresh, and never taken on trust.

use std::path::PathBuf;
use std::time::Duration;

use paragodel_logic::eval::value_at;

use super::{Answer, Evidence};
use crate::{Error, Formula, Model, Options, Question, Verdict};

/// What the accessors of an [`Answer`] gave.
#[doc(hidden)]
pub struct SavedAnswer {
    pub name: Option<String>,
    pub formula: Formula,
    /// The warnings about the whole question, its premises included.
    pub warnings: Vec<String>,
    pub question: Question,
    pub on_frame: bool,
    pub verdict: Verdict,
    /// The model, and the world in question.
    pub evidence: Option<(Model, String)>,
    /// The reason or the note.
    pub remark: Option<String>,
    /// What the verdict rests on, in JSON.
    pub why: Option<String>,
    pub certificate: Option<PathBuf>,
    pub elapsed: Duration,
}

impl SavedAnswer {
    /// The answer in the logic of `options`, without statistics.
    pub fn restore(mut self, options: &Options) -> Result<Answer, Error> {
        for warning in self.warnings {
            self.formula.warn(warning);
        }
        let evidence = |(model, world): (Model, String)| {
            let world = model.world(&world)?;
            let value = value_at(
                model.inner(),
                self.formula.inner(),
                world,
                &options.budget(),
            )?;
            Ok::<_, Error>(Evidence {
                model,
                world,
                value,
            })
        };
        let assumptions = options.assumptions(&self.formula)?;
        let bare = Answer::bare(
            self.question,
            &self.formula,
            options,
            assumptions,
            self.verdict,
        );
        let why = self.why.as_deref().map(serde_json::from_str);
        Ok(Answer {
            evidence: self.evidence.map(evidence).transpose()?,
            name: self.name,
            on_frame: self.on_frame,
            remark: self.remark,
            why: why.transpose().map_err(Error::input)?,
            certificate: self.certificate,
            elapsed: self.elapsed,
            ..bare
        })
    }
}
