//! The commands, and the forms in which each can write its reply.

use crate::Format;

/// Declares the commands, each with its name.
macro_rules! commands {
    ($($(#[$doc:meta])* $command:ident $name:literal,)+) => {
        /// Something that can be asked for.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Command {
            $($(#[$doc])* $command,)+
        }

        impl Command {
            pub const ALL: &[Command] = &[$(Command::$command),+];

            /// Its route on the server. The command line has a space for the `/`.
            pub fn name(self) -> &'static str {
                match self { $(Command::$command => $name,)+ }
            }
        }
    };
}

commands! {
    Prove "prove",
    Sat "sat",
    Bounds "bounds",
    Table "table",
    Check "check",
    Tableau "tableau",
    Eval "eval",
    Frame "frame",
    Correspond "correspond",
    Define "define",
    Dual "model/dual",
    Split "model/split",
    Draw "model/draw",
    Translate "translate",
    /// Reads a formula, and gives it in each notation.
    Parse "parse",
    /// Reads a model, and gives it in JSON.
    ReadModel "model/read",
    /// Gives each subformula's value at each world of a small model.
    Inspect "inspect",
}

impl Command {
    /// The command of this [name](Command::name).
    pub fn named(name: &str) -> Option<Command> {
        Command::ALL
            .iter()
            .copied()
            .find(|command| command.name() == name)
    }

    /// The words that its `format` takes. The first is the default of the command line.
    pub fn formats(self) -> &'static [&'static str] {
        match self {
            Command::Prove | Command::Sat => &["text", "json", "latex", "dot", "svg", "szs"],
            Command::Table => &["text", "csv", "markdown", "latex", "json"],
            Command::Frame | Command::Dual | Command::Split => {
                &["text", "json", "latex", "dot", "svg"]
            }
            Command::Draw => &["svg", "text", "json", "latex", "dot"],
            Command::Tableau => &["text", "json", "latex", "svg"],
            Command::Eval => &["text", "json", "csv"],
            Command::Translate => &["text", "json", "latex"],
            Command::Bounds | Command::Check | Command::Correspond | Command::Define => {
                &["text", "json"]
            }
            Command::Parse | Command::ReadModel | Command::Inspect => &["json"],
        }
    }

    /// The form that one of its [formats](Command::formats) names, in either case.
    pub fn output(self, word: &str) -> Result<Output, String> {
        let formats = self.formats();
        match formats
            .iter()
            .find(|format| format.eq_ignore_ascii_case(word))
        {
            Some(&"csv") => Ok(Output::Csv),
            Some(&"markdown") => Ok(Output::Markdown),
            Some(&"szs") => Ok(Output::Szs),
            Some(format) => Ok(Output::Format(
                format.parse().expect("the others are common formats"),
            )),
            None => Err(format!("`{word}` is not one of {}", formats.join(", "))),
        }
    }

    /// Whether it gives the engine's verdict on one question, which a certificate can establish.
    pub fn decides(self) -> bool {
        matches!(self, Command::Prove | Command::Sat)
    }
}

/// The form of a reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    /// One that many commands have.
    Format(Format),
    /// The values of `eval`, or a table of verdicts.
    Csv,
    /// A table of verdicts.
    Markdown,
    /// The status line that TPTP's tools expect.
    Szs,
    /// The certificate, in place of the answer.
    Certificate,
}

impl Output {
    pub const TEXT: Output = Output::Format(Format::Text);
    pub const JSON: Output = Output::Format(Format::Json);
    pub const LATEX: Output = Output::Format(Format::Latex);
    pub const SVG: Output = Output::Format(Format::Svg);
}
