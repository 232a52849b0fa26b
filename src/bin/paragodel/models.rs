//! Reads the model that a command's flags name.

use std::path::Path;

use clap::ArgMatches;
use paragodel::ModelFile;
use paragodel::command::Request;

use crate::flags::paths;
use crate::terminal::{Failure, open, warn};

/// The model in the tables, or else in the model file, which is standard input by default.
/// Its warnings are passed on.
pub fn load(request: &Request, flags: &ArgMatches) -> Result<ModelFile, Failure> {
    let path = |name| paths(flags, name).next().map(AsRef::<Path>::as_ref);
    let mut file = if let Some(edges) = path("edges") {
        if edges == "-" && path("values") == Some(edges) {
            return Err(Failure::usage(
                "only one of the tables can come from standard input",
            ));
        }
        let edges = open(edges)?;
        let values = path("values").map(open).transpose()?;
        request.read_tables(edges, values, &request.options)?
    } else {
        let path = path("model").unwrap_or(Path::new("-"));
        request
            .read_model(open(path)?)
            .map_err(Failure::in_file(path))?
    };
    warn(&std::mem::take(&mut file.warnings));
    Ok(file)
}
