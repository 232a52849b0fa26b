//! Completes a request once all its options are set, and refuses options that contradict each other.

use std::collections::BTreeMap;

use paragodel_logic::Instant;

use super::action::{Action, Study};
use super::kinds::{Command, Output};
use super::premises::Opener;
use super::request::Request;
use crate::{Error, Verdict};

impl Request {
    /// Completes a request whose options are all set: reads its premises and its columns, and fails
    /// if the options contradict each other. Only a front end that gives `open` takes `@FILE`.
    pub fn finish(&mut self, open: Option<Opener>) -> Result<(), Error> {
        self.validate()?;
        if let Some(object) = self.given("positions") {
            let positions: BTreeMap<String, [f64; 2]> = serde_json::from_str(object)
                .map_err(|_| Error::input("`positions`: give `[x, y]` for each world's name"))?;
            self.options.positions = positions.into_iter().collect();
        }
        let start = Instant::now();
        self.load_premises(open)?;
        if let Action::Table(table) = &self.action {
            self.action = Action::Table(self.with_columns(table.clone(), open)?);
            return Ok(());
        }
        match self.settle_logic() {
            Err(error) if error.is_stop() => self.stop = Some(error),
            settled => settled?,
        }
        self.preparation = start.elapsed();
        Ok(())
    }

    fn validate(&self) -> Result<(), Error> {
        if self.document && self.output != Output::LATEX {
            return Err(Error::input("`--document` goes with `--format latex`"));
        }
        if self.bom && self.output != Output::Csv {
            return Err(Error::input("`--bom` goes with `--format csv`"));
        }
        let study = self.action.on_model().map(|action| action.study);
        if study == Some(Study::Explain) && self.output == Output::Csv {
            return Err(Error::input(
                "an explanation is no table: use `--format text` or `--format json`",
            ));
        }
        if let Action::Decide(Some(expected)) = self.action {
            let question = self.question();
            let found = question.verdict(true);
            let none = question.verdict(false);
            if ![found, none, Verdict::Unknown].contains(&expected) {
                return Err(Error::input(format!(
                    "`{question}` never says `{expected}`: expect `{none}` or `{found}`"
                )));
            }
        }
        if self.command == Command::Tableau {
            paragodel_tableau::covers(&self.options.logic)?;
        }
        if self.options.smallest && !self.options.model {
            return Err(Error::input(
                "`--smallest` asks for a model, and `--no-model` for none",
            ));
        }
        Ok(())
    }
}
