//! The part of a request that is a command's own.

use super::kinds::Command;
use crate::{Columns, Frames, Modality, TableauOptions, Translation, Verdict};

/// What a command is to do, with the options that only it takes.
#[derive(Clone, Debug)]
pub enum Action {
    /// `prove` or `sat`, with the verdict that is expected.
    Decide(Option<Verdict>),
    Bounds,
    Table(Tabulation),
    /// `check`, with the verdict that is expected.
    Check(Option<Verdict>),
    Tableau(TableauOptions),
    Correspond(Frames),
    Translate(Option<Translation>),
    Parse,
    OnModel(OnModel),
}

/// The action of `table`.
#[derive(Clone, Debug)]
pub struct Tabulation {
    /// The value of each `--in`.
    pub(super) flags: Vec<String>,
    /// What those flags ask for, once the request is finished.
    pub columns: Columns,
}

/// The action of a command that reads a model.
#[derive(Clone, Debug, Default)]
pub struct OnModel {
    pub(super) study: Study,
    pub(super) world: Option<String>,
    // How to read a model that comes as tables. See [`Tables`](crate::Tables).
    pub(super) signed: Option<String>,
    pub(super) agents: Option<String>,
    pub(super) undirected: bool,
    pub(super) encoding: Option<String>,
}

/// What is done with a model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Study {
    #[default]
    Read,
    Eval,
    /// `eval --explain`.
    Explain,
    Frame,
    /// `define`, with the modality to do without.
    Define(Option<Modality>),
    Dual,
    Split,
    Draw,
    Inspect,
}

impl Action {
    /// The action of a command, with every option at its default.
    pub(super) fn new(command: Command) -> Action {
        let on_model = |study| {
            let usual = OnModel::default();
            Action::OnModel(OnModel { study, ..usual })
        };
        match command {
            Command::Prove | Command::Sat => Action::Decide(None),
            Command::Bounds => Action::Bounds,
            Command::Table => Action::Table(Tabulation {
                flags: Vec::new(),
                columns: Columns::new([]),
            }),
            Command::Check => Action::Check(None),
            Command::Tableau => Action::Tableau(TableauOptions::default()),
            Command::Correspond => Action::Correspond(Frames::default()),
            Command::Translate => Action::Translate(None),
            Command::Parse => Action::Parse,
            Command::Eval => on_model(Study::Eval),
            Command::Frame => on_model(Study::Frame),
            Command::Define => on_model(Study::Define(None)),
            Command::Dual => on_model(Study::Dual),
            Command::Split => on_model(Study::Split),
            Command::Draw => on_model(Study::Draw),
            Command::ReadModel => on_model(Study::Read),
            Command::Inspect => on_model(Study::Inspect),
        }
    }

    /// The verdict that `--expect` names.
    pub fn expected(&self) -> Option<Verdict> {
        match self {
            Action::Decide(verdict) | Action::Check(verdict) => *verdict,
            _ => None,
        }
    }

    /// Its part about a model, if it reads one.
    pub(super) fn on_model(&self) -> Option<&OnModel> {
        match self {
            Action::OnModel(action) => Some(action),
            _ => None,
        }
    }
}
