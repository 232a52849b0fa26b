//! Writes a file whole or not at all.
//!
//! The content first goes to a file that has no name, so nothing is left behind if the process is
//! killed meanwhile. When it is complete it gets a hidden name, and is at once renamed to its own.

use std::fs::{self, File, Metadata};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// A place where a file may be written.
pub(crate) struct Target {
    /// Its path, with any symbolic link followed, since renaming would replace the link itself.
    path: PathBuf,
    /// The file that is there now, if any.
    old: Option<Metadata>,
}

impl Target {
    /// Refuses a folder, a device, and a file that is read-only.
    pub(crate) fn new(path: &Path) -> io::Result<Target> {
        let old = match fs::metadata(path) {
            Ok(old) if !old.is_file() => {
                return Err(io::Error::other("it is not an ordinary file"));
            }
            // The mode counts even for a user, such as root, whom the system would let write.
            Ok(old) if old.permissions().readonly() => {
                return Err(io::Error::other("it is read-only"));
            }
            Ok(old) => {
                // Renaming needs only the right to change the folder, so this asks for the file's own.
                File::options().write(true).open(path)?;
                Some(old)
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        // This ends, since a circle of links was an error above.
        let mut path = path.to_owned();
        while let Ok(next) = fs::read_link(&path) {
            path = folder_of(&path).join(next);
        }
        Ok(Target { path, old })
    }

    /// An empty file with no name, to be filled and then given to [`Target::replace_with`].
    pub(crate) fn unnamed_file(&self) -> io::Result<File> {
        tempfile::tempfile_in(folder_of(&self.path))
    }

    /// Puts the content in place, with the owner and the permissions of the file that it replaces.
    pub(crate) fn replace_with(&self, mut content: File) -> io::Result<()> {
        self.pass_on_rights(&content)?;
        let linked = self.hidden_file(|path| link(&content, path));
        let hidden = match linked {
            Ok(linked) => linked.into_temp_path(),
            Err(_) => {
                let mut copy = self.hidden_file(|path| File::create_new(path))?;
                self.pass_on_rights(copy.as_file())?;
                content.rewind()?;
                io::copy(&mut content, copy.as_file_mut())?;
                copy.into_temp_path()
            }
        };
        hidden.persist(&self.path).map_err(|failure| failure.error)
    }

    /// A file beside the target, which `make` makes. It is removed when it is dropped.
    fn hidden_file<F>(
        &self,
        make: impl FnMut(&Path) -> io::Result<F>,
    ) -> io::Result<NamedTempFile<F>> {
        tempfile::Builder::new()
            .prefix(".paragodel-")
            .suffix(".part")
            .make_in(folder_of(&self.path), make)
    }

    fn pass_on_rights(&self, new: &File) -> io::Result<()> {
        let Some(old) = &self.old else {
            return Ok(());
        };
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only a member may set the group, and only root the owner. Others keep their own.
            let _ = fchown(new, None, Some(old.gid()));
            let _ = fchown(new, Some(old.uid()), None);
        }
        // Some file systems give all files one mode, and refuse to set even that.
        if new.metadata()?.permissions() == old.permissions() {
            return Ok(());
        }
        new.set_permissions(old.permissions())
    }
}

fn folder_of(path: &Path) -> &Path {
    let parent = path.parent().filter(|folder| *folder != "");
    parent.unwrap_or(Path::new("."))
}

/// Gives a name to a file that has none. Only Linux can, and elsewhere the file must be copied.
#[cfg(target_os = "linux")]
fn link(file: &File, name: &Path) -> io::Result<()> {
    use rustix::fs::{AtFlags, CWD, linkat};
    use std::os::fd::AsRawFd;

    let open_file = format!("/proc/self/fd/{}", file.as_raw_fd());
    Ok(linkat(CWD, open_file, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
}

#[cfg(not(target_os = "linux"))]
fn link(_: &File, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn content_that_cannot_be_linked_is_copied() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("old");
        fs::write(&path, "the old content").unwrap();
        // A file whose name was removed cannot get another.
        let mut content = NamedTempFile::new_in(&folder).unwrap().into_file();
        content.write_all(b"new").unwrap();
        Target::new(&path).unwrap().replace_with(content).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "new");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}
