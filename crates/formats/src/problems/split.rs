//! Splits an input into problems without parsing them, at about the speed of finding line ends.

use std::ops::Range;

use paragodel_logic::read::{Fault, Scanner};

use super::detect::{Format, numbered, skip_remark_lines};
use super::foreign::{dimacs, intohylo, ksp, lwb, tptp};
use super::{Input, Problem};
use crate::read::label::{bad_name, colon, first_line, name_cut_by_comment, trimmed};
use crate::read::{Continuation, content_end};

/// The problems of an [`Input`], in order.
#[derive(Clone, Debug)]
pub struct Problems {
    input: Input,
    /// Where the next line starts, and its number.
    at: usize,
    line: usize,
    /// In LWB, the `begin` that no `end` has closed yet, and the title above it.
    block: Option<Line>,
    title: Option<Range<usize>>,
}

/// A line that is more than blanks and a comment.
#[derive(Clone, Debug)]
struct Line {
    number: usize,
    /// Its text, without the comment and the blanks around it.
    content: Range<usize>,
    indented: bool,
    next_start: usize,
}

impl Input {
    /// The problems in order, found as they are asked for. Blanks and comments hold none.
    pub fn problems(&self) -> Problems {
        Problems {
            input: self.clone(),
            at: 0,
            line: 1,
            block: None,
            title: None,
        }
    }
}

impl Problems {
    fn peek(&self) -> Option<Line> {
        let text = self.input.text.as_str();
        let mut start = self.at;
        let mut number = self.line;
        while start < text.len() {
            let rest = &text.as_bytes()[start..];
            let length = match self.input.format {
                Format::Lwb => memchr::memchr(b'\n', rest).unwrap_or(rest.len()),
                _ => content_end(text, start) - start,
            };
            let end =
                length + memchr::memchr(b'\n', &rest[length..]).unwrap_or(rest.len() - length);
            let content = trimmed(text, start..start + length);
            let next_start = start + end + 1;
            if !content.is_empty() {
                let indented = text[start..content.start].contains(char::is_whitespace);
                return Some(Line {
                    number,
                    content,
                    indented,
                    next_start,
                });
            }
            start = next_start;
            number += 1;
        }
        None
    }

    fn pass(&mut self, line: &Line) {
        self.at = line.next_start;
        self.line = line.number + 1;
    }

    fn problem(&self, name: Option<Range<usize>>, body: Range<usize>, line: usize) -> Problem {
        Problem {
            input: self.input.clone(),
            name,
            body,
            line,
            title: self.title.clone(),
            fault: None,
        }
    }

    fn next_native(&mut self) -> Option<Problem> {
        let first = self.peek()?;
        self.pass(&first);
        let mut problem = named(&self.input, first.content, first.number);
        let text = problem.input.text.as_str();
        let mut last = problem.body.clone();
        let mut continuation = Continuation::default();
        while let Some(next) = self.peek()
            && continuation.joins(&text[last], &text[next.content.clone()], next.indented)
        {
            self.pass(&next);
            problem.body.end = next.content.end;
            last = next.content;
        }
        Some(problem)
    }

    fn next_lwb(&mut self) -> Option<Problem> {
        let text = self.input.text.clone();
        while let Some(line) = self.peek() {
            self.pass(&line);
            let content = &text[line.content.clone()];
            let number = numbered(Scanner::new(&text, line.content.clone()));
            let is_remark = content.starts_with(['#', '%']);
            match (content, number, &self.block) {
                ("begin", _, None) => self.block = Some(line),
                ("end", _, Some(_)) => {
                    self.block = None;
                    self.title = None;
                }
                (_, Some((number, body)), Some(_)) => {
                    let name = line.content.start..line.content.start + number.len();
                    let end = self.pass_lwb_formula(line.content.end);
                    return Some(self.problem(Some(name), body..end, line.number));
                }
                (_, None, None) if is_remark => {}
                (_, None, None) if begin_follows(&text, line.content.end) => {
                    self.title = Some(line.content)
                }
                _ if is_remark => return Some(self.faulty(line, lwb::NO_COMMENTS, "remove it")),
                _ => {
                    let cause = "an LWB file has numbered formulas between `begin` and `end`";
                    return Some(self.faulty(
                        line,
                        cause,
                        "write this line there, as `1: formula`",
                    ));
                }
            }
        }
        let begin = self.block.take()?;
        Some(self.faulty(begin, "this `begin` has no `end`", "is the file cut short?"))
    }

    /// Passes the further lines of the LWB formula that has reached `end`, and gives its true end.
    fn pass_lwb_formula(&mut self, mut end: usize) -> usize {
        while let Some(next) = self.peek() {
            let line = Scanner::new(&self.input.text, next.content.clone());
            if numbered(line).is_some() || matches!(line.rest(), "begin" | "end") {
                break;
            }
            self.pass(&next);
            end = next.content.end;
        }
        end
    }

    /// A problem that stands for a mistake on a line.
    fn faulty(&self, line: Line, cause: &str, mend: &str) -> Problem {
        let mut problem = self.problem(None, line.content.clone(), line.number);
        problem.fault = Some(Fault::new(line.content, cause).mend(mend));
        problem
    }

    /// The one problem of a format that has no more. It starts after that format's gaps.
    fn next_whole(&mut self, skip_gaps: fn(&mut Scanner<'_>)) -> Option<Problem> {
        let text = self.input.text.as_str();
        let mut scanner = Scanner::new(text, self.at..text.len());
        skip_gaps(&mut scanner);
        self.at = text.len();
        let line = 1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..scanner.at]).count();
        (scanner.at < text.len()).then(|| self.problem(None, scanner.at..text.len(), line))
    }

    fn next_tptp(&mut self) -> Option<Problem> {
        let mut problem = self.next_whole(tptp::skip_gaps)?;
        problem.name = tptp::conjecture_name(Scanner::new(&self.input.text, problem.body.clone()));
        Some(problem)
    }
}

impl Iterator for Problems {
    type Item = Problem;

    fn next(&mut self) -> Option<Problem> {
        match self.input.format {
            Format::Native => self.next_native(),
            Format::Lwb => self.next_lwb(),
            Format::InToHyLo | Format::HTab => self.next_whole(intohylo::skip_gaps),
            Format::Ksp => self.next_whole(ksp::skip_gaps),
            Format::Tptp => self.next_tptp(),
            Format::Dimacs => self.next_whole(dimacs::skip_gaps),
        }
    }
}

/// Whether LWB's `begin` comes after `at`, with only remarks between.
fn begin_follows(text: &str, at: usize) -> bool {
    let mut scanner = Scanner::new(text, at..text.len());
    skip_remark_lines(&mut scanner);
    scanner.word() == "begin"
}

/// All of an input as one problem.
pub(super) fn whole(input: Input) -> Problem {
    let mut problem = named(&input, first_line(&input.text), 1);
    problem.body.end = input.text.len();
    problem
}

/// The problem on a line, which may open with a name.
fn named(input: &Input, content: Range<usize>, line: usize) -> Problem {
    let text = input.text.as_str();
    let colon = colon(&text[content.clone()]).map(|at| content.start + at);
    let name = colon
        .map(|colon| trimmed(text, content.start..colon))
        .filter(|name| !name.is_empty());
    let start = colon
        .filter(|_| name.is_some())
        .map_or(content.start, |colon| colon + 1);
    let fault = match name.clone() {
        Some(name) => bad_name(text, name),
        None => name_cut_by_comment(text, content.start),
    };
    Problem {
        input: input.clone(),
        name,
        body: start..content.end,
        line,
        title: None,
        fault,
    }
}
