//! `paragodel._native`, the private module under the Python package in `python/paragodel`.
//!
//! It makes the library's request from keywords, and gives the reply as plain data. Degrees cross
//! as text, so that they stay exact. The package turns that data into its public types.

mod answers;
mod errors;
mod formula;
mod model;
mod reply;
mod request;
mod source;
mod work;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::answers::{latex_document, render_answer};
    #[pymodule_export]
    use crate::formula::{Formula, Problem, read_problems};
    #[pymodule_export]
    use crate::model::Model;
    #[pymodule_export]
    use crate::reply::Reply;
    #[pymodule_export]
    use crate::request::{Request, Theory};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
