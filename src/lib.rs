//! A prover and model checker for KG²±, the paraconsistent Gödel modal logic of Bílková, Frittella
//! and Kozhemiachenko, and for its relatives KG², KbiG and K.
//!
//! ```
//! use paragodel::{Formula, Options, System, Verdict};
//!
//! let formula: Formula = "<>~~p -> ~~<>p".parse()?;
//! let mut options = Options::default();
//!
//! // It fails in KG²±, and the answer comes with a countermodel.
//! let answer = paragodel::prove(&formula, &options)?;
//! assert_eq!(answer.verdict(), Verdict::Invalid);
//! assert_eq!(answer.value().unwrap().to_string(), "(1, 1)");
//! assert_eq!(answer.model().unwrap().worlds().len(), 2);
//!
//! // It holds where only truth counts.
//! options.logic.system = System::Kbig;
//! assert_eq!(paragodel::prove(&formula, &options)?.verdict(), Verdict::Valid);
//! # Ok::<(), paragodel::Error>(())
//! ```
//!
//! The `paragodel` program is a thin layer over this library. A dependent that does not need the
//! program can set `default-features = false`.

mod answer;
mod assumptions;
mod bounds;
mod certificate;
#[doc(hidden)]
pub mod command;
mod correspond;
mod decide;
mod define;
mod doubts;
mod error;
mod evaluate;
mod format;
mod formula;
mod frame;
mod inspect;
mod json;
mod model;
mod options;
mod origin;
mod prepared;
mod problems;
mod replace;
mod table;
mod tableau;
mod theory;
mod timed;
mod transform;
mod why;

#[doc(hidden)]
pub use answer::SavedAnswer;
pub use answer::{Answer, Stats};
pub use bounds::{Bounds, End, Range, bounds};
pub use certificate::{Claim, certify, certify_to_file, check};
pub use correspond::{Comparison, Correspondence, Example, Frames, Progress, correspond};
pub use decide::{decide, prove, sat};
pub use define::{Definability, Definition, Modality, define};
pub use error::{Error, ErrorKind, Location};
pub use evaluate::{Edge, Evaluation, Explanation, ModelBuilder, Tables};
pub use format::{Format, Picture, latex_document};
pub use formula::Formula;
#[doc(hidden)]
pub use formula::SavedSource;
pub use frame::frame;
pub use inspect::{Inspection, Subformula, inspect};
pub use model::{Model, ModelFile};
pub use options::{Interrupt, Options};
pub use origin::Origin;
pub use paragodel_frames::transform::Translation;
pub use paragodel_logic::{
    Branching, Crisp, Degree, Logic, Question, Support, Supports, System, Value, Verdict,
};
pub use problems::{Problem, Problems};
pub use table::{Columns, Table, table};
pub use tableau::{Tableau, TableauOptions, tableau};
pub use theory::Theory;
pub use transform::{Translated, translate};
pub use why::Why;
