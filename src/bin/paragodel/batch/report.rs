//! All that is to be said about one problem of a batch.

use paragodel::command::{Content, Output, Reply, Request};
use paragodel::{Error, ErrorKind, Options, Picture, Verdict};

use super::input::Task;
use crate::terminal::Status;

#[derive(Default)]
pub struct Report {
    /// `None` for bad input, and for the answers of commands other than `prove` and `sat`.
    pub verdict: Option<Verdict>,
    pub status: Status,
    pub out: String,
    /// Whether `out` is a line of a list, which needs no blank line before it.
    pub listed: bool,
    pub picture: Option<Picture>,
    /// Labelled messages for standard error.
    pub remarks: Vec<(&'static str, String)>,
    pub warnings: Vec<String>,
    /// The problem's file, and what messages call the problem. An argument has neither.
    pub place: Option<(String, String)>,
    pub interrupted: bool,
}

impl Report {
    /// The report of a reply, written within the time that `options` allow.
    pub fn of(
        request: &Request,
        task: &Task,
        reply: &Reply,
        options: &Options,
    ) -> Result<Report, Error> {
        let mut report = Report {
            verdict: reply.verdict().filter(|_| request.command.decides()),
            listed: matches!(reply.content, Content::Translated { .. }),
            warnings: reply.warnings.clone(),
            place: task.file.map(|file| (file.into(), task.describe())),
            ..Report::default()
        };
        if reply.is_unknown() {
            report.status = Status::Unknown;
        }
        if request.output == Output::SVG {
            report.picture = reply.picture(options)?;
        } else {
            report.out = reply.render(request.output, options)?;
        }
        if let Content::Answer(answer, _) = &reply.content
            && let Some(stats) = answer.stats().filter(|_| request.output != Output::JSON)
        {
            let seconds = answer.elapsed().as_secs_f64();
            let lines = format!("{seconds:.6} s\n{}", stats.to_string().trim_end());
            report.remarks.push(("stats", lines));
        }
        Ok(report)
    }

    /// The report of a problem that could not be read.
    pub fn unread(request: &Request, task: &Task, error: &Error) -> Report {
        let mut report = Report::failed(request, task, error);
        let problem = task.describe();
        if error.is_stop() && request.command.decides() && request.output == Output::TEXT {
            report.out = format!("{problem}\nunknown: {error} in reading it\n");
            report.remarks.clear();
        } else if error.is_stop() {
            report.remarks = vec![("unknown", format!("{problem}: {error} in reading it"))];
        } else if error.kind() == ErrorKind::Syntax {
            report.remarks = vec![("error", error.report(task.file))];
        }
        report
    }

    /// The report of a problem that has no reply.
    pub fn failed(request: &Request, task: &Task, error: &Error) -> Report {
        let place = task.file.map(|_| task.describe());
        let mut report = Report {
            verdict: error.is_stop().then_some(Verdict::Unknown),
            status: Status::of(error),
            remarks: vec![("error", error.report(place.as_deref()))],
            ..Report::default()
        };
        match request.output {
            Output::JSON => report.out = error.to_json(&task.problem.name()) + "\n",
            Output::Szs => report.out = error.to_szs(&task.problem.name()) + "\n",
            _ => {}
        }
        report
    }

    /// Objects if the verdict is another than the one that was expected.
    pub fn compare(&mut self, expected: Verdict, task: &Task) {
        if let Some(verdict) = self.verdict.filter(|&verdict| verdict != expected) {
            self.status = Status::Contradicted;
            let problem = task.describe();
            self.remarks.push((
                "unexpected",
                format!("{problem} is {verdict}, not {expected}"),
            ));
        }
    }

    /// Says which of several files the problem is from, as names may repeat from file to file.
    pub fn name_file(&mut self, file: &str, output: Output) {
        match (output, self.out.strip_suffix("}\n")) {
            (Output::JSON, Some(fields)) => {
                self.out = format!("{fields}, \"file\": {}}}\n", serde_json::json!(file));
            }
            (Output::TEXT, _) if !self.out.is_empty() && !self.listed => {
                self.out.insert_str(0, &format!("# {file}\n"))
            }
            _ => {}
        }
    }
}
