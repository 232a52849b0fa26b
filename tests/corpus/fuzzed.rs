//! Replays the fuzzer's seeds, and the inputs with which it once found a fault.

use std::fs;
use std::path::Path;

#[path = "../../fuzz/src/lib.rs"]
mod targets;

/// The name and the content of each file in a folder of `fuzz/`, if there is that folder.
fn inputs(folder: &str, target: &str) -> Vec<(String, Vec<u8>)> {
    let fuzz = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz");
    let files = fs::read_dir(fuzz.join(folder).join(target));
    let paths = files.into_iter().flatten().map(|file| file.unwrap().path());
    paths
        .map(|path| (path.display().to_string(), fs::read(path).unwrap()))
        .collect()
}

fn replay(target: &str, read: fn(&[u8]) -> bool) {
    let seeds = inputs("seeds", target);
    assert!(!seeds.is_empty());
    for (name, bytes) in seeds {
        println!("{name}");
        assert!(
            read(&bytes),
            "a seed that is refused leads the fuzzer nowhere"
        );
    }
    for (name, bytes) in inputs("findings", target) {
        println!("{name}");
        read(&bytes);
    }
}

macro_rules! replay {
    ($($target:ident),+) => {$(
        #[test]
        fn $target() {
            replay(stringify!($target), targets::$target);
        }
    )+};
}

replay!(
    formula,
    lwb,
    intohylo,
    ksp,
    tptp,
    dimacs,
    model,
    table,
    certificate,
    request
);
