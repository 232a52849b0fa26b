//! Where the certificates of a batch go.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use paragodel::Error;
use paragodel::command::Command;

use crate::in_use;
use crate::terminal::Failure;

/// Names that Windows takes for devices, whatever follows the dot, with or without a digit.
const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];
/// The most bytes of a problem's name that go into its file's.
const LONGEST: usize = 120;
/// In place of `NAME.cert`, `bounds` writes `NAME.PART.cert` for some of these parts.
const PARTS_OF_BOUNDS: [&str; 5] = [
    "truth-low",
    "truth-high",
    "falsity-low",
    "falsity-high",
    "premises",
];

pub enum Destination {
    File(PathBuf),
    Folder(PathBuf),
}

/// Gives each problem a file of its own, in the order of the input.
pub struct Namer {
    destination: Destination,
    /// In lower case, as many file systems do not tell the cases apart.
    taken: HashSet<String>,
    /// For each stem, how many names have been tried.
    tried: HashMap<String, usize>,
}

impl Namer {
    pub fn new(destination: Destination, single: bool) -> Result<Namer, Failure> {
        match &destination {
            Destination::Folder(folder) => {
                fs::create_dir_all(folder).map_err(Failure::in_file(folder))?
            }
            Destination::File(_) if !single => {
                let message = "`--certificate` is for one problem: use `--certificates FOLDER`";
                return Err(Failure::usage(message));
            }
            Destination::File(file) if file == "-" => {
                return Err(Failure::usage(
                    "a certificate needs a file, not standard output",
                ));
            }
            Destination::File(_) => {}
        }
        Ok(Namer {
            destination,
            taken: HashSet::new(),
            tried: HashMap::new(),
        })
    }

    pub fn path(&mut self, problem: &str) -> PathBuf {
        let folder = match &self.destination {
            Destination::File(file) => return file.clone(),
            Destination::Folder(folder) => folder,
        };
        let stem = safe(problem);
        let tried = self.tried.entry(stem.to_lowercase()).or_default();
        loop {
            *tried += 1;
            let name = if *tried == 1 {
                format!("{stem}.cert")
            } else {
                format!("{stem}-{tried}.cert")
            };
            if self.taken.insert(name.to_lowercase()) {
                return folder.join(name);
            }
        }
    }
}

/// Fails if the command, given this path for a problem, could write over a file that the run uses.
pub fn guard(command: Command, path: &Path) -> Result<(), Error> {
    if command != Command::Bounds {
        return in_use::guard(path);
    }
    let mut files = PARTS_OF_BOUNDS.iter();
    files.try_for_each(|part| in_use::guard(&path.with_extension(format!("{part}.cert"))))
}

/// A name that stays inside its folder, is not hidden, and is not taken for a flag or a device.
fn safe(name: &str) -> String {
    let keeps = |at: usize, c: char| c.is_alphanumeric() || at > 0 && "._-+".contains(c);
    let name = &name[..name.floor_char_boundary(LONGEST)];
    let stem: String = name
        .char_indices()
        .map(|(at, c)| if keeps(at, c) { c } else { '_' })
        .collect();
    let head = stem.split('.').next().unwrap_or_default().to_lowercase();
    let is_device = DEVICES.contains(&head.trim_end_matches(|c: char| c.is_ascii_digit()));
    if is_device { format!("_{stem}") } else { stem }
}
