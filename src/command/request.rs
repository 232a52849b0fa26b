//! What is asked of a command, and how its formula and its model are read.

use std::collections::BTreeMap;
use std::io::Read;
use std::time::Duration;

use paragodel_logic::Instant;
use serde::Serialize;
use serde_json::{Map, Value};

use super::kinds::{Command, Output};
use super::premises::{Opener, Premise, prepare};
use crate::{
    Columns, Error, Formula, Frames, Modality, Model, ModelFile, Options, Problem, Question,
    TableauOptions, Tables, Theory, Translation, Verdict,
};

/// A command with its options. It serialises as the JSON object that asks the same again.
///
/// Where the command line names a file, a request in JSON holds the content. A front end with
/// files of its own streams them, and leaves those fields empty.
#[derive(Clone, Debug)]
pub struct Request {
    pub command: Command,
    /// The logic and the limits.
    pub options: Options,
    pub output: Output,
    pub document: bool,
    /// Whether CSV opens with a byte-order mark.
    pub bom: bool,
    pub no_warnings: bool,
    pub expect: Option<Verdict>,
    pub formula: Option<String>,
    pub world: Option<String>,
    pub explain: bool,
    pub frames: Frames,
    pub columns: Columns,
    /// How long it took to read the premises.
    pub preparation: Duration,
    /// The limit that the premises ran into. Each problem is then `unknown` for this reason.
    stop: Option<Error>,
    /// What [`Request::finish`] has yet to put in its place.
    pub(super) modal_system: Option<String>,
    pub(super) premises: Vec<Premise>,
    pub(super) column_flags: Vec<String>,
    pub(super) positions: Option<String>,
    pub(super) tableau: TableauOptions,
    pub(super) modality: Option<Modality>,
    pub(super) translation: Option<Translation>,
    pub(super) file: Option<String>,
    pub(super) certificate: Option<String>,
    pub(super) model: Option<String>,
    pub(super) edges: Option<String>,
    pub(super) values: Option<String>,
    pub(super) signed: Option<String>,
    pub(super) agents: Option<String>,
    pub(super) undirected: bool,
    pub(super) encoding: Option<String>,
    /// The options that were given, by name.
    pub(super) given: Map<String, Value>,
}

impl Serialize for Request {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.given.serialize(serializer)
    }
}

/// A problem that has been read for a request.
#[derive(Clone, Debug)]
pub struct Posed {
    pub formula: Formula,
    /// Its own name, or else its line number in a file. A bare formula has none.
    pub name: Option<String>,
    /// Whether that name is its own.
    pub named: bool,
}

impl Request {
    /// The request with every option at its default.
    pub fn new(command: Command) -> Request {
        Request {
            command,
            options: Options::default(),
            output: command
                .output(command.formats()[0])
                .expect("each format has an output"),
            document: false,
            bom: false,
            no_warnings: false,
            expect: None,
            formula: None,
            world: None,
            explain: false,
            frames: Frames::default(),
            columns: Columns::new([]),
            preparation: Duration::ZERO,
            stop: None,
            modal_system: None,
            premises: Vec::new(),
            column_flags: Vec::new(),
            positions: None,
            tableau: TableauOptions::default(),
            modality: None,
            translation: None,
            file: None,
            certificate: None,
            model: None,
            edges: None,
            values: None,
            signed: None,
            agents: None,
            undirected: false,
            encoding: None,
            given: Map::new(),
        }
    }

    /// Completes a request whose options are all set: reads its premises and its columns, and fails
    /// if the options contradict each other. Only a front end that gives `open` takes `@FILE`.
    pub fn finish(&mut self, open: Option<Opener>) -> Result<(), Error> {
        self.validate()?;
        if let Some(object) = self.positions.take() {
            let positions: BTreeMap<String, [f64; 2]> = serde_json::from_str(&object)
                .map_err(|_| Error::input("`positions`: give `[x, y]` for each world's name"))?;
            self.options.positions = positions.into_iter().collect();
        }
        let start = Instant::now();
        self.load_premises(open)?;
        if self.command == Command::Table {
            self.columns = self.read_columns(open)?;
            return Ok(());
        }
        match self.settle_logic() {
            Err(error) if error.is_stop() => self.stop = Some(error),
            settled => settled?,
        }
        self.preparation = start.elapsed();
        Ok(())
    }

    /// Reads the files of the options that say `@FILE`. Without `open`, such an option is refused.
    pub(super) fn load_premises(&mut self, open: Option<Opener>) -> Result<(), Error> {
        let mut premises = self.premises.iter_mut();
        premises.try_for_each(|premise| premise.load(open))
    }

    /// Puts the modal system and the premises into the options.
    pub(super) fn settle_logic(&mut self) -> Result<(), Error> {
        self.options.frames.extend(self.modal_system.take());
        self.options.logic.validate()?;
        let premises = std::mem::take(&mut self.premises);
        self.frames.given = prepare(&premises, &mut self.options)?;
        self.options.validate()
    }

    /// Fails if the premises could not be read within the limits.
    pub fn has_premises_read(&self) -> Result<(), Error> {
        self.stop.clone().map_or(Ok(()), Err)
    }

    /// Makes this a question to `theory`, which must be of the same logic.
    pub fn ask_of(&mut self, theory: &Theory) {
        let prepared = theory.options();
        self.options.theory = prepared.theory;
        self.options.cancel = prepared.cancel;
        self.options.memory = prepared.memory;
    }

    /// Reads the premise that was given last from this problem, which knows its name, file and line.
    pub fn read_last_premise_from(&mut self, problem: Problem) {
        if let Some(premise) = self.premises.last_mut() {
            premise.problem = Some(problem);
        }
    }

    fn validate(&self) -> Result<(), Error> {
        if self.document && self.output != Output::LATEX {
            return Err(Error::input("`--document` goes with `--format latex`"));
        }
        if self.bom && self.output != Output::Csv {
            return Err(Error::input("`--bom` goes with `--format csv`"));
        }
        if self.explain && self.output == Output::Csv {
            return Err(Error::input(
                "an explanation is no table: use `--format text` or `--format json`",
            ));
        }
        if let Some(expected) = self.expect.filter(|_| self.command.decides()) {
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

    /// What is asked of the formula. An entailment can be proved, but has no model to look for.
    pub fn question(&self) -> Question {
        if self.command == Command::Table {
            self.columns.question
        } else if self.command == Command::Sat || self.translation == Some(Translation::SatToValid)
        {
            Question::Sat
        } else {
            Question::Prove
        }
    }

    /// Reads a problem in the logic of `options`. One that is `in_file` always has a name.
    pub fn pose(
        &self,
        problem: &Problem,
        in_file: bool,
        options: &Options,
    ) -> Result<Posed, Error> {
        self.has_premises_read()?;
        let named = problem.is_named();
        Ok(Posed {
            formula: problem.formula(self.question(), options)?,
            name: (named || in_file).then(|| problem.name()),
            named,
        })
    }

    /// Reads the request's own `formula`, if it has one.
    pub fn pose_formula(&self, options: &Options) -> Result<Option<Posed>, Error> {
        let pose = |text: &str| self.pose(&Problem::new(text), false, options);
        self.formula.as_deref().map(pose).transpose()
    }

    /// Reads a model file.
    pub fn read_model(&self, file: impl Read) -> Result<ModelFile, Error> {
        ModelFile::read_in(file, &self.options.logic).map(|file| self.hushed(file))
    }

    /// Reads a model from its tables.
    pub fn read_tables<'a>(
        &'a self,
        edges: impl Read + Send + 'a,
        values: Option<impl Read + Send + 'a>,
        options: &Options,
    ) -> Result<ModelFile, Error> {
        let mut tables = Tables::new(edges);
        if let Some(values) = values {
            tables = tables.values(values);
        }
        if let Some(max) = &self.signed {
            tables = tables.signed(max);
        }
        if let Some(column) = &self.agents {
            tables = tables.agents(column);
        }
        if self.undirected {
            tables = tables.undirected();
        }
        if let Some(label) = &self.encoding {
            tables = tables.encoding(label);
        }
        tables.read(options).map(|file| self.hushed(file))
    }

    /// The file without its warnings, if none are wanted.
    fn hushed(&self, mut file: ModelFile) -> ModelFile {
        if self.no_warnings {
            file.warnings.clear();
        }
        file
    }

    /// The world in question: the request's, or else that of the answer in the model file.
    pub fn world_in<'a>(&'a self, file: &'a ModelFile) -> Option<&'a str> {
        self.world.as_deref().or(file.world.as_deref())
    }
}

/// A model that is already in memory, as if it had been read with this world in question.
pub fn model_file(model: Model, world: Option<String>) -> ModelFile {
    ModelFile {
        model,
        world,
        warnings: Vec::new(),
    }
}

/// How many threads a front end asks for when it is told to use all cores.
pub fn all_cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// The refusal of a `--logic` such as s4.
pub(super) fn takes_no_frames(command: Command, system: &str) -> Error {
    Error::input(format!(
        "`{}` takes no frame conditions, which `--logic {system}` has; `prove` and `sat` do",
        command.name()
    ))
}

/// A part of a request that must be given.
pub(super) fn needed<T>(name: &str, part: Option<T>) -> Result<T, Error> {
    part.ok_or_else(|| Error::input(format!("the request has no `{name}`")))
}
