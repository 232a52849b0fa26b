//! Splits an input into problems without parsing them, at about the speed of finding line ends.

use std::ops::Range;

use super::detect::{Format, numbered};
use super::{Input, Problem, tptp};
use paragodel_logic::read::Fault;
use paragodel_logic::read::Scanner;
use paragodel_logic::read::label::{colon, first_line, name_cut_by_comment, trimmed};
use paragodel_logic::read::{hints, native};

/// The problems of an [`Input`], in order.
#[derive(Clone, Debug)]
pub struct Problems {
    input: Input,
    /// Where the next line starts, and its number.
    at: usize,
    line: usize,
    /// In LWB, the `begin` that no `end` has closed yet, and its line.
    block: Option<(usize, usize)>,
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

impl Problems {
    pub(super) fn new(input: Input) -> Problems {
        Problems {
            input,
            at: 0,
            line: 1,
            block: None,
        }
    }

    fn peek(&self) -> Option<Line> {
        let text = self.input.text.as_str();
        let mut start = self.at;
        let mut number = self.line;
        let comment = if self.input.format == Format::Lwb {
            b'%'
        } else {
            b'#'
        };
        while start < text.len() {
            let rest = &text.as_bytes()[start..];
            let length = memchr::memchr3(b'\n', b'#', comment, rest).unwrap_or(rest.len());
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
            number = number + 1;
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
            fault: None,
        }
    }

    fn next_native(&mut self) -> Option<Problem> {
        let first = self.peek()?;
        self.pass(&first);
        let mut problem = named(&self.input, first.content, first.number);
        let text = problem.input.text.as_str();
        let mut last = problem.body.clone();
        let mut open = 0;
        while let Some(next) = self.peek().filter(|next| next.indented) {
            let above = &text[last];
            let below = &text[next.content.clone()];
            let count = |byte: u8| above.bytes().filter(|&found| found == byte).count() as isize;
            open += count(b'(') - count(b')');
            let joined = open > 0
                || native::starts_with_connective(below)
                || native::ends_with_connective(above);
            if !joined || colon(below).is_some() {
                break;
            }
            self.pass(&next);
            problem.body.end = next.content.end;
            last = next.content;
        }
        Some(problem)
    }

    fn next_lwb(&mut self) -> Option<Problem> {
        let text = self.input.text.clone();
        let number = |line: &Line| numbered(Scanner::new(&text, line.content.clone()));
        while let Some(line) = self.peek() {
            self.pass(&line);
            let Range { start, end } = line.content;
            let fault = match (&text[start..end], number(&line), self.block) {
                ("begin", _, None) => {
                    self.block = Some((start, line.number));
                    continue;
                }
                ("end", _, Some(_)) => {
                    self.block = None;
                    continue;
                }
                (_, Some((name, body)), Some(_)) => {
                    let mut problem =
                        self.problem(Some(start..start + name.len()), body..end, line.number);
                    while let Some(next) = self.peek()
                        && number(&next).is_none()
                        && !matches!(&text[next.content.clone()], "begin" | "end")
                    {
                        self.pass(&next);
                        problem.body.end = next.content.end;
                    }
                    return Some(problem);
                }
                (_, None, None)
                    if self
                        .peek()
                        .is_some_and(|next| &text[next.content] == "begin") =>
                {
                    continue;
                }
                _ => Fault::new(
                    start..end,
                    "an LWB file has numbered formulas between `begin` and `end`",
                )
                .mend("write this line there, as `1: formula`"),
            };
            return Some(Problem {
                fault: Some(fault),
                ..self.problem(None, start..end, line.number)
            });
        }
        let (start, line) = self.block.take()?;
        let span = start..start + "begin".len();
        let fault =
            Fault::new(span.clone(), "this `begin` has no `end`").mend("is the file cut short?");
        Some(Problem {
            fault: Some(fault),
            ..self.problem(None, span, line)
        })
    }

    /// The one problem of a format that has no more.
    fn next_whole(&mut self) -> Option<Problem> {
        let text = self.input.text.as_str();
        let mut scanner = Scanner::new(text, self.at..text.len());
        scanner.skip_gaps();
        self.at = text.len();
        let line = 1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..scanner.at]).count();
        (scanner.at < text.len()).then(|| self.problem(None, scanner.at..text.len(), line))
    }
}

impl Iterator for Problems {
    type Item = Problem;

    fn next(&mut self) -> Option<Problem> {
        match self.input.format {
            Format::Native => self.next_native(),
            Format::Lwb => self.next_lwb(),
            Format::InToHyLo | Format::Ksp => self.next_whole(),
            Format::Tptp => self.next_whole().map(|problem| {
                let body = Scanner::new(&problem.input.text, problem.body.clone());
                Problem {
                    name: tptp::conjecture_name(body),
                    ..problem
                }
            }),
        }
    }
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
        Some(name) => text[name.clone()]
            .find(char::REPLACEMENT_CHARACTER)
            .map(|at| {
                let at = name.start + at;
                hints::not_unicode(at..at + char::REPLACEMENT_CHARACTER.len_utf8())
            }),
        None => name_cut_by_comment(text, content.start),
    };
    Problem {
        input: input.clone(),
        name,
        body: start..content.end,
        line,
        fault,
    }
}
