//! Prints the reports of a batch, under a progress bar if standard error is a terminal.

use std::collections::HashSet;
use std::io::{self, IsTerminal};

use indicatif::{ProgressBar, ProgressStyle};
use paragodel::command::{Output, Request};
use paragodel::{Picture, latex_document};

use super::report::Report;
use crate::progress::TICK;
use crate::terminal::{Failure, Outcome, Status, cut_short, print, remark};

pub struct Printer {
    output: Output,
    /// The fragments so far, if they are to become one document.
    document: Option<String>,
    pictures: Vec<Picture>,
    progress: Option<ProgressBar>,
    /// How many problems got each verdict, in the order of first appearance.
    tally: Vec<(&'static str, usize)>,
    /// Each file's warnings that have been printed.
    warned: HashSet<(Option<String>, String)>,
    started: bool,
    status: Status,
}

impl Printer {
    /// `count` gives the number of problems, if there are several. It is called only for a bar.
    pub fn new(request: &Request, count: Option<impl FnOnce() -> usize>) -> Printer {
        let progress = count.filter(|_| io::stderr().is_terminal()).map(|count| {
            let template = "{bar:24} {pos}/{len} {elapsed} {wide_msg}";
            let style =
                ProgressStyle::with_template(template).expect("the template is well formed");
            let bar = ProgressBar::new(count() as u64).with_style(style);
            bar.enable_steady_tick(TICK);
            bar
        });
        Printer {
            output: request.output,
            document: request.document.then(String::new),
            pictures: Vec::new(),
            progress,
            tally: Vec::new(),
            warned: HashSet::new(),
            started: false,
            status: Status::Answered,
        }
    }

    pub fn print(&mut self, mut report: Report) -> Result<(), Failure> {
        if report.interrupted {
            return Ok(());
        }
        self.status = self.status.max(report.status);
        let word = match (report.verdict, report.status) {
            (Some(verdict), _) => verdict.word(),
            (None, Status::Answered) => "answered",
            (None, Status::Unknown) => "unknown",
            (None, _) => "in error",
        };
        match self.tally.iter_mut().find(|(known, _)| *known == word) {
            Some((_, count)) => *count += 1,
            None => self.tally.push((word, 1)),
        }
        let spaced = ![Output::JSON, Output::Szs].contains(&self.output)
            && !report.listed
            && !report.out.is_empty();
        if spaced && std::mem::replace(&mut self.started, true) {
            report.out.insert(0, '\n');
        }
        self.pictures.extend(report.picture);
        if let Some(document) = &mut self.document {
            document.push_str(&std::mem::take(&mut report.out));
        }
        let (file, problem) = report.place.unzip();
        let place = problem.map(|problem| problem + ": ").unwrap_or_default();
        for text in report.warnings {
            if self.warned.insert((file.clone(), text.clone())) {
                report.remarks.push(("warning", format!("{place}{text}")));
            }
        }
        let write = || {
            print(&report.out)?;
            report
                .remarks
                .iter()
                .for_each(|(label, message)| remark(label, message));
            Ok(())
        };
        let Some(bar) = &self.progress else {
            return write();
        };
        bar.set_message(self.summary());
        bar.inc(1);
        let on_screen = io::stdout().is_terminal() || !report.remarks.is_empty();
        if on_screen {
            bar.suspend(write)
        } else {
            write()
        }
    }

    fn summary(&self) -> String {
        let parts: Vec<String> = self
            .tally
            .iter()
            .map(|(word, n)| format!("{n} {word}"))
            .collect();
        parts.join(", ")
    }

    /// Prints what had to wait for the end. `printed` is how the printing went so far.
    /// A run `must_complete` if it was asked for more than its output, such as for certificates.
    pub fn finish(
        mut self,
        printed: Result<(), Failure>,
        interrupted: bool,
        must_complete: bool,
    ) -> Outcome {
        if let Some(bar) = &self.progress {
            bar.finish_and_clear();
        }
        let printed = printed.and_then(|()| match self.document.take() {
            Some(fragments) => print(latex_document(&fragments)),
            None if self.pictures.is_empty() => Ok(()),
            None => print(self.pictures.drain(..).collect::<Picture>().to_string()),
        });
        match printed {
            Err(Failure::ClosedPipe) if must_complete => return Ok(cut_short(self.status)),
            Err(Failure::ClosedPipe) => {}
            Err(failure) => return Err(failure),
            Ok(()) if self.tally.is_empty() && interrupted => remark("interrupted", "no answer"),
            Ok(()) if interrupted => remark("interrupted", self.summary()),
            Ok(()) if self.progress.is_some() => remark("done", self.summary()),
            Ok(()) => {}
        }
        Ok(self.status)
    }
}
