//! The subcommands. Each is a module with a struct of flags, whose doc comment is its help and
//! whose `run` returns an [`Outcome`].

mod check;
mod completions;
mod correspond;
mod decide;
mod define;
mod eval;
mod frame;
mod man;
mod model;
mod serve;
mod tableau;
mod translate;

use crate::terminal::Outcome;

macro_rules! commands {
    ($($name:ident($flags:ty),)+) => {
        // One value of this is made in a run, so the size of its variants does not matter.
        #[allow(clippy::large_enum_variant)]
        #[derive(clap::Subcommand)]
        pub enum Command { $($name($flags),)+ }

        impl Command {
            pub fn run(self) -> Outcome {
                match self { $(Command::$name(flags) => flags.run(),)+ }
            }
        }
    };
}

commands! {
    Prove(decide::Prove),
    Sat(decide::Sat),
    Check(check::Check),
    Tableau(tableau::Tableau),
    Eval(eval::Eval),
    Frame(frame::Frame),
    Correspond(correspond::Correspond),
    Define(define::Define),
    Model(model::Model),
    Translate(translate::Translate),
    Serve(serve::Serve),
    Completions(completions::Completions),
    Man(man::Man),
}
