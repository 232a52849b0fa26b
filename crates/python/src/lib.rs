//! `paragodel._native`, the private module under the Python package in `python/paragodel`.
//!
//! Each function here is one call of the `paragodel` library, with plain data in and out. Degrees
//! cross as text, so that they stay exact. The package turns that data into its public types.

mod answers;
mod errors;
mod formula;
mod model;
mod options;
mod source;
mod studies;
mod work;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::answers::{check, decide, frame, latex_document, render_answer};
    #[pymodule_export]
    use crate::formula::{Formula, Problem, read_problems, translate};
    #[pymodule_export]
    use crate::model::{Evaluation, Model};
    #[pymodule_export]
    use crate::options::Options;
    #[pymodule_export]
    use crate::studies::{Tableau, correspond, define, tableau};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
