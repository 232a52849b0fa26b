//! A model being read from what a person wrote.

use paragodel_logic::Crew;
use paragodel_logic::model::Reading;

use crate::parallel;
use crate::read::{agent_name, make_plain, saved_name};

/// A model whose variables and agents are named as formulas name them, except where that would
/// make one variable of two.
pub type Draft = paragodel_logic::model::Draft<Forgiving>;

/// The reading that takes every spelling of a name, and uses all cores.
#[derive(Clone, Copy, Debug, Default)]
pub struct Forgiving;

impl Reading for Forgiving {
    fn variable(written: &str) -> Option<String> {
        saved_name(written)
    }

    fn agent(written: &str) -> Option<String> {
        agent_name(written)
    }

    fn rename<'a>(variables: impl Iterator<Item = &'a mut Box<str>>) {
        make_plain(variables);
    }

    fn crew() -> Crew {
        parallel::CORES
    }
}
