//! Why a command could not do its work.

use std::io;
use std::path::{Path, PathBuf};

use corrigenda_audit::LoadError;

/// Unusable input, or an output that could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A paper file has errors.
    #[error(transparent)]
    Paper(#[from] LoadError),
    /// A file could not be used.
    #[error("error: {}: {cause}", path.display())]
    #[non_exhaustive]
    File {
        /// The file.
        path: PathBuf,
        /// What is wrong, and what to do about it.
        cause: String,
    },
    /// A request cannot be met.
    #[error("error: {0}")]
    Request(String),
}

impl Error {
    pub(crate) fn file(path: &Path, cause: impl Into<String>) -> Self {
        Self::File { path: path.to_owned(), cause: cause.into() }
    }

    pub(crate) fn io(action: &str, path: &Path, error: &io::Error) -> Self {
        Self::file(path, format!("cannot {action} it: {error}"))
    }
}
