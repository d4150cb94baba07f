//! Where the bundled papers are.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::Outcome;

/// Makes every path relative to the workspace's root, so that outputs name no machine's folders.
pub fn enter_workspace() -> Outcome {
    let manifest = env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    Ok(env::set_current_dir(Path::new(&manifest).join(".."))?)
}

/// The file `papers/ID/paper.yaml` of each bundled paper, in order of their ids.
pub fn files() -> Outcome<Vec<PathBuf>> {
    let mut files = Vec::new();
    for folder in fs::read_dir("papers")? {
        files.push(PathBuf::from(format!("papers/{}/paper.yaml", folder?.file_name().display())));
    }
    files.retain(|file| file.is_file());
    files.sort();
    Ok(files)
}
