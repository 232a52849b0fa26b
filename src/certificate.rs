//! Certificates: files that establish a verdict, and can be checked without trusting the engine.
//!
//! A certificate is handed out, or appears under its name, only when it is complete.

use std::fmt;
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use paragodel_check::{CheckError, write_model_certificate};
use paragodel_logic::{Instant, Logic, Question, Resolved, Verdict};

use crate::decide::search;
use crate::format::{all_frames_hint, describe_under, rests_on_branching_under};
use crate::formula::Source;
use crate::json::Object;
use crate::replace::Target;
use crate::{Answer, Error, ErrorKind, Formula, Options, timed};

/// Certificates run to gigabytes, so they are read and written in large blocks.
const BUFFER: usize = 1 << 16;

/// [`decide`](crate::decide), with the text of a certificate. There is none if the verdict is
/// `unknown`, or a [note](Answer::note) says why. It may take up to [`Options::memory`] bytes.
///
/// ```
/// use paragodel::{Options, Question, Verdict};
///
/// let formula = "[](p & q) -> []p".parse()?;
/// let options = Options::default();
/// let (_, certificate) = paragodel::certify(Question::Prove, &formula, &options)?;
/// let claim = paragodel::check(certificate.unwrap().as_bytes(), &options)?;
/// assert_eq!((claim.formula, claim.verdict), (formula, Verdict::Valid));
/// # Ok::<(), paragodel::Error>(())
/// ```
pub fn certify(
    question: Question,
    formula: &Formula,
    options: &Options,
) -> Result<(Answer, Option<String>), Error> {
    let room = options.memory.unwrap_or(usize::MAX);
    let (answer, text) = certified(question, formula, options, || {
        Ok(Capped {
            bytes: Vec::new(),
            room,
        })
    })?;
    let text = text.map(|text| String::from_utf8(text.bytes)).transpose();
    Ok((
        answer,
        text.map_err(|error| Error::new(ErrorKind::Internal, error))?,
    ))
}

/// [`certify`], streaming the certificate to a file. Without a certificate, `path` is untouched.
/// A file that is replaced keeps its permissions, and one that is read-only is refused.
pub fn certify_to_file(
    question: Question,
    formula: &Formula,
    options: &Options,
    path: &Path,
) -> Result<Answer, Error> {
    let unwritable = |error: io::Error| {
        Error::new(
            ErrorKind::Io,
            format!("cannot write the certificate {}: {error}", path.display()),
        )
    };
    let target = Target::new(path).map_err(unwritable)?;
    let fresh = || target.unnamed_file().map_err(unwritable);
    let (mut answer, file) = certified(question, formula, options, fresh)?;
    if let Some(file) = file {
        target.replace_with(file).map_err(unwritable)?;
        answer.certificate = Some(PathBuf::from(path));
    }
    Ok(answer)
}

/// The answer, and a writer made by `fresh` that holds its whole certificate.
fn certified<W: Write + Send>(
    question: Question,
    formula: &Formula,
    options: &Options,
    fresh: impl Fn() -> Result<W, Error>,
) -> Result<(Answer, Option<W>), Error> {
    let start = Instant::now();
    let mut out = BufWriter::with_capacity(BUFFER, fresh()?);
    let with_model = Options {
        model: true,
        ..options.clone()
    };
    let prepared = options.assumptions(formula)?;
    let mut answer = search(
        question,
        formula,
        &prepared,
        start,
        &with_model,
        Some(&mut out),
    )?;
    let mut complete = answer.verdict == question.verdict(false);
    if let Some(evidence) = &answer.evidence {
        out = BufWriter::with_capacity(BUFFER, fresh()?);
        let budget = options.since(start).budget_for_writing();
        let resolved = Resolved::new(
            question,
            &answer.logic,
            &answer.assumptions,
            formula.inner(),
        )?;
        let model = evidence.model.inner();
        let exhibit = |mut out: &mut dyn Write| {
            write_model_certificate(&mut out, &resolved, model, evidence.world)
        };
        match timed::write(&mut out, &budget, exhibit) {
            Ok(written) => complete = written.map(|()| true)?,
            Err(stop) => answer.remark = Some(format!("there is no certificate, as {stop}")),
        }
    } else if let Some(note) = answer.note() {
        answer.remark = Some(format!("{note}, so there is no certificate"));
    }
    answer.give_reasons(options)?;
    if !options.model {
        answer.evidence = None;
    }
    let out = complete.then(|| out.into_inner().map_err(io::IntoInnerError::into_error));
    Ok((answer, out.transpose()?))
}

/// Bytes in memory, up to a limit.
struct Capped {
    bytes: Vec<u8>,
    room: usize,
}

impl Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.bytes.len() + bytes.len() > self.room {
            return Err(io::Error::other(
                "it does not fit the memory limit; write it to a file",
            ));
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What a certificate establishes. It prints as the command line's text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    /// What was asked.
    pub question: Question,
    /// The logic in which it was asked.
    pub logic: Logic,
    /// The formula. It [keeps](Formula::assumptions) the frame conditions and premises on which the
    /// verdict rests, so it equals no formula that lacks them.
    pub formula: Formula,
    /// The verdict.
    pub verdict: Verdict,
}

/// Checks a certificate. One that does not establish its claim is an error of the kind
/// [`Rejected`](ErrorKind::Rejected). Of `options`, only the timeout and the interrupt count.
pub fn check(certificate: impl Read, options: &Options) -> Result<Claim, Error> {
    let certificate = BufReader::with_capacity(BUFFER, certificate);
    let checked = paragodel_check::check(certificate, &options.budget());
    let claim = checked.map_err(|error| match error {
        CheckError::Stopped(stop) => stop.into(),
        CheckError::Rejected { .. } => Error::new(ErrorKind::Rejected, error),
        CheckError::Unreadable(_) => Error::input(error),
    })?;
    let source = Source {
        assumptions: claim.assumptions,
        ..Source::default()
    };
    Ok(Claim {
        question: claim.question,
        logic: claim.logic,
        formula: Formula::with_source(claim.formula, source),
        verdict: claim.verdict,
    })
}

impl Claim {
    /// The flags that ask the same question again, quoted for a POSIX shell.
    pub fn flags(&self) -> String {
        format!(
            "{}{}",
            self.logic,
            self.formula.source().assumptions.flags()
        )
    }

    /// The line that `check --format json` prints for the certificate `name`, without its line end.
    pub fn to_json(&self, name: &str) -> String {
        Object::new()
            .with("name", name)
            .with("question", self.question.word())
            .with("formula", self.formula.text())
            .with("verdict", self.verdict.word())
            .with("logic", self.flags())
            .end()
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Claim {
            formula,
            verdict,
            logic,
            ..
        } = self;
        let assumptions = &formula.source().assumptions;
        let is_modal = assumptions.premises().any(|premise| premise.is_modal());
        let finite = rests_on_branching_under(*verdict, formula, logic, is_modal);
        write!(
            out,
            "{formula}\ncertified {verdict} in {}, that is, with {}",
            describe_under(logic, assumptions, finite),
            self.flags()
        )?;
        if finite {
            write!(out, "\nNote: {}", all_frames_hint(self.question))?;
        }
        Ok(())
    }
}
