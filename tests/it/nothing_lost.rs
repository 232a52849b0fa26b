//! No file of the user's is harmed by a certificate.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;
use std::process::Command;

use paragodel::{ErrorKind, Options, Question};

use crate::certificates::listing;
use crate::program::PROGRAM;

/// Runs the program in `folder`, with the words and redirections of `line`. Gives its status and
/// what it said on standard error.
fn in_shell(folder: &Path, line: &str) -> (i32, String) {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("umask 022; \"$0\" {line}"), PROGRAM]);
    let done = shell.current_dir(folder).output().unwrap();
    (
        done.status.code().unwrap(),
        String::from_utf8(done.stderr).unwrap(),
    )
}

fn mode(file: &Path) -> u32 {
    file.metadata().unwrap().permissions().mode() & 0o777
}

#[test]
fn no_file_in_use_is_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let rules = folder.path().join("r.cert");
    fs::write(&rules, "r: p -> q\n").unwrap();
    symlink("r.cert", folder.path().join("soft")).unwrap();
    fs::hard_link(&rules, folder.path().join("hard")).unwrap();
    for line in [
        "prove q --global @r.cert --certificate r.cert",
        "sat q --assume @soft --certificate ./r.cert",
        "prove q --global @r.cert --certificate soft",
        "prove -f hard --certificate r.cert",
        "prove --certificate r.cert < r.cert",
        "prove q --global @/dev/stdin --certificate hard < r.cert",
        "prove q --certificate r.cert >> r.cert",
        "prove -f r.cert --certificates .",
        "prove --certificates . < soft",
        "prove 'r: q' --global @hard --certificates new/..",
    ] {
        let (status, said) = in_shell(folder.path(), line);
        assert!(
            status == 2 && said.contains("would overwrite"),
            "{line}: {said}"
        );
        assert_eq!(fs::read_to_string(&rules).unwrap(), "r: p -> q\n", "{line}");
    }
}

#[test]
fn each_file_that_bounds_writes_is_guarded() {
    let folder = tempfile::tempdir().unwrap();
    in_shell(folder.path(), "bounds 'a.b: p' --certificates .");
    in_shell(
        folder.path(),
        "bounds 'a.b: p' --assume 'q & ~q' --certificates .",
    );
    let written = listing(folder.path());
    assert_eq!(written.len(), 5);
    for name in written {
        fs::write(folder.path().join(&name), "p").unwrap();
        let line = format!("bounds 'a.b: p' --assume @{name} --certificates .");
        let (status, said) = in_shell(folder.path(), &line);
        assert!(
            status == 2 && said.contains("would overwrite"),
            "{name}: {said}"
        );
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), "p");
    }
}

#[test]
fn a_replaced_file_keeps_its_permissions_and_its_links() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("file");
    let link = folder.path().join("link");
    symlink("file", &link).unwrap();
    assert_eq!(in_shell(folder.path(), "prove p --certificate link").0, 0);
    assert_eq!(mode(&file), 0o644);
    for (kept, formula) in [(0o600, "1"), (0o664, "0")] {
        fs::write(&file, "old").unwrap();
        fs::set_permissions(&file, Permissions::from_mode(kept)).unwrap();
        in_shell(
            folder.path(),
            &format!("prove {formula} --certificate link"),
        );
        assert_eq!(in_shell(folder.path(), "check file").0, 0);
        assert_eq!(mode(&file), kept);
    }
    assert!(link.is_symlink());
    assert_eq!(listing(folder.path()), ["file", "link"]);
    symlink("circle", folder.path().join("circle")).unwrap();
    assert_eq!(in_shell(folder.path(), "prove p --certificate circle").0, 2);
}

#[test]
fn a_read_only_file_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("1.cert");
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, Permissions::from_mode(0o444)).unwrap();
    for line in ["prove p --certificate 1.cert", "sat p --certificates ."] {
        let (status, said) = in_shell(folder.path(), line);
        assert!(status == 2 && said.contains("read-only"), "{said}");
    }
    let formula = "p".parse().unwrap();
    let refused = paragodel::certify_to_file(Question::Prove, &formula, &Options::default(), &file);
    assert_eq!(refused.unwrap_err().kind(), ErrorKind::Io);
    assert_eq!(fs::read_to_string(&file).unwrap(), "old");
}
