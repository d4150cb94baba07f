//! Writing files so that a failure or an interruption loses nothing.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use crate::Error;

/// Replaces the file at `path` in one step, creating its folder if need be.
pub fn write_atomically(path: &Path, contents: &str) -> Result<(), Error> {
    let write = || match fs::metadata(path) {
        // A device or a pipe has no contents to keep, and must not be replaced by a file.
        Ok(old) if !old.is_file() => fs::write(path, contents),
        Ok(old) => {
            let target = fs::canonicalize(path)?;
            let staged = stage(&target, contents)?;
            staged.as_file().set_permissions(old.permissions())?;
            Ok(staged.persist(target).map(drop)?)
        }
        Err(_) => Ok(stage(path, contents)?.persist(path).map(drop)?),
    };
    write().map_err(|error| Error::io("write", path, &error))
}

/// Writes a file that does not exist yet.
pub(crate) fn write_new(path: &Path, contents: &str) -> Result<(), Error> {
    let write =
        || -> io::Result<()> { Ok(stage(path, contents)?.persist_noclobber(path).map(drop)?) };
    write().map_err(|error| match path.symlink_metadata() {
        Ok(_) => Error::file(path, "it already exists, and is left as it is: choose another name"),
        Err(_) => Error::io("write", path, &error),
    })
}

/// A complete copy on disk beside `path`, where renaming it is atomic.
fn stage(path: &Path, contents: &str) -> io::Result<NamedTempFile> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // Opening it here gives it an ordinary file's permissions, not a temporary's private ones.
    let mut staged = tempfile::Builder::new()
        .prefix(".corrigenda-")
        .make_in(folder, |name| fs::File::create_new(name))?;
    staged.write_all(contents.as_bytes())?;
    staged.as_file().sync_all()?;
    Ok(staged)
}
