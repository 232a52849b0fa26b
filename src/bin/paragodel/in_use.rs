//! The files that this run uses, so that no certificate is written over one of them.
//!
//! Files are compared by identity, so a link to a file, or another spelling of its path, is that file.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use paragodel::{Error, ErrorKind};

use identity::Identity;

/// What messages call each file in use. The standard streams are in use from the start.
static IN_USE: LazyLock<Mutex<BTreeMap<Identity, String>>> =
    LazyLock::new(|| Mutex::new(identity::of_streams().into_iter().collect()));

fn in_use() -> MutexGuard<'static, BTreeMap<Identity, String>> {
    IN_USE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Notes that this run reads the file.
pub fn note_input(path: &Path) {
    if let Some(identity) = identity::of(path) {
        in_use().insert(identity, format!("the input {}", path.display()));
    }
}

/// Fails if a certificate at this path would replace a file in use.
pub fn guard(certificate: &Path) -> Result<(), Error> {
    let identity = identity::of(certificate).filter(|_| certificate.is_file());
    let Some(used) = identity.and_then(|identity| in_use().get(&identity).cloned()) else {
        return Ok(());
    };
    let path = certificate.display();
    let message = format!("the certificate {path} would overwrite {used}");
    Err(Error::new(ErrorKind::Input, message))
}

#[cfg(unix)]
mod identity {
    use std::fs::File;
    use std::io;
    use std::os::fd::{AsFd, BorrowedFd};
    use std::os::unix::fs::MetadataExt;
    use std::path::Path;

    /// The device, and the file's number on it.
    pub type Identity = (u64, u64);

    pub fn of(path: &Path) -> Option<Identity> {
        let file = path.metadata().ok()?;
        Some((file.dev(), file.ino()))
    }

    pub fn of_streams() -> Vec<(Identity, String)> {
        let named = |stream: BorrowedFd, name: &str| {
            let file = File::from(stream.try_clone_to_owned().ok()?)
                .metadata()
                .ok()?;
            Some(((file.dev(), file.ino()), format!("the file on {name}")))
        };
        let streams = [
            named(io::stderr().as_fd(), "standard error"),
            named(io::stdout().as_fd(), "standard output"),
            named(io::stdin().as_fd(), "standard input"),
        ];
        streams.into_iter().flatten().collect()
    }
}

#[cfg(not(unix))]
mod identity {
    use std::path::{Path, PathBuf};

    /// Two hard links differ here. To replace one of them leaves the content under the other.
    pub type Identity = PathBuf;

    pub fn of(path: &Path) -> Option<Identity> {
        path.canonicalize().ok()
    }

    /// The standard library gives no path for a stream.
    pub fn of_streams() -> Vec<(Identity, String)> {
        Vec::new()
    }
}
