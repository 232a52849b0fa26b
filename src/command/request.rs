//! What is asked of a command, and how its formula and its model are read.

use std::collections::BTreeMap;
use std::io::Read;
use std::time::Duration;

use paragodel_logic::conditions::Properties;

use super::action::Action;
use super::kinds::{Command, Output};
use super::premises::{Opener, Premise, Role, prepare};
use crate::{
    Error, Formula, Model, ModelFile, Options, Problem, Question, System, Tables, Theory,
    Translation, latex_document,
};

/// A command with its options.
///
/// The fields here are those that commands share. What only some take is in the [`Action`].
#[derive(Clone, Debug)]
pub struct Request {
    pub command: Command,
    pub action: Action,
    pub formula: Option<String>,
    /// The logic and the limits.
    pub options: Options,
    pub output: Output,
    pub document: bool,
    /// Whether CSV opens with a byte-order mark.
    pub(super) bom: bool,
    pub(super) no_warnings: bool,
    /// The premises that [`Request::finish`] has yet to read.
    premises: Vec<Premise>,
    /// How long it took to read them.
    pub preparation: Duration,
    /// The limit that they ran into. Each problem is then `unknown` for this reason.
    pub(super) stop: Option<Error>,
    /// The last word that was given for each option, by the option's name.
    pub(super) given: BTreeMap<&'static str, String>,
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
            action: Action::new(command),
            formula: None,
            options: Options::default(),
            output: command
                .output(command.formats()[0])
                .expect("each format has an output"),
            document: false,
            bom: false,
            no_warnings: false,
            premises: Vec::new(),
            preparation: Duration::ZERO,
            stop: None,
            given: BTreeMap::new(),
        }
    }

    /// The last word that was given for an option. For a file, that is its content, and only a request
    /// in JSON has it: a front end with files of its own streams them.
    pub fn given(&self, name: &str) -> Option<&str> {
        self.given.get(name).map(String::as_str)
    }

    pub(super) fn add_premise(&mut self, role: Role, word: String) {
        self.premises.push(Premise::new(role, word));
    }

    /// Reads the files of the options that say `@FILE`. Without `open`, such an option is refused.
    pub(super) fn load_premises(&mut self, open: Option<Opener>) -> Result<(), Error> {
        let mut premises = self.premises.iter_mut();
        premises.try_for_each(|premise| premise.load(open))
    }

    /// Puts the modal system and the premises into the options.
    pub(super) fn settle_logic(&mut self) -> Result<(), Error> {
        let logic = self.given("logic").map(str::to_ascii_lowercase);
        self.options
            .frames
            .extend(logic.filter(|word| is_modal_system(word)));
        self.options.logic.validate()?;
        let premises = std::mem::take(&mut self.premises);
        let given = prepare(&premises, &mut self.options)?;
        if let Action::Correspond(frames) = &mut self.action {
            frames.given = given;
        }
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

    /// What is asked of the formula. An entailment can be proved, but has no model to look for.
    pub fn question(&self) -> Question {
        match &self.action {
            Action::Table(table) => table.columns.question,
            Action::Translate(Some(Translation::SatToValid)) => Question::Sat,
            _ if self.command == Command::Sat => Question::Sat,
            _ => Question::Prove,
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
        let action = self
            .action
            .on_model()
            .expect("only a command that reads a model takes tables");
        let mut tables = Tables::new(edges);
        if let Some(values) = values {
            tables = tables.values(values);
        }
        if let Some(max) = &action.signed {
            tables = tables.signed(max);
        }
        if let Some(column) = &action.agents {
            tables = tables.agents(column);
        }
        if action.undirected {
            tables = tables.undirected();
        }
        if let Some(label) = &action.encoding {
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
        let own = self
            .action
            .on_model()
            .and_then(|action| action.world.as_deref());
        own.or(file.world.as_deref())
    }

    /// The whole output, made of the written replies as `document` and `bom` ask.
    pub fn whole_output(&self, replies: String) -> String {
        if self.document {
            latex_document(&replies)
        } else if self.bom {
            format!("\u{feff}{replies}")
        } else {
            replies
        }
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

/// Whether a word in lower case names a classical system with frame conditions, such as `s4`.
pub(super) fn is_modal_system(word: &str) -> bool {
    word.parse::<System>().is_err() && Properties::of_system(word).is_some()
}

/// A part of a request that must be given.
pub(super) fn needed<T>(name: &str, part: Option<T>) -> Result<T, Error> {
    part.ok_or_else(|| Error::input(format!("the request has no `{name}`")))
}
