//! Each miss is left as a small paper file, on which `corrigenda check` repeats it.

use std::fs;

use super::case::Case;
use crate::Outcome;

const FOLDER: &str = "target/errors";

/// Removes the misses of earlier runs.
pub(super) fn clear() -> Outcome {
    if fs::exists(FOLDER)? {
        fs::remove_dir_all(FOLDER)?;
    }
    Ok(())
}

/// Prints `note` at once, and writes the case with the note as its heading.
pub(super) fn report_miss(name: &str, case: &Case, note: &str) -> Outcome {
    let name = name.replace(|c: char| !c.is_alphanumeric(), "-");
    let file = format!("{FOLDER}/{name}.yaml");
    println!("{file}: {}", note.replace('\n', "\n  "));
    let heading: String = note.lines().map(|line| format!("# {line}\n")).collect();
    fs::create_dir_all(FOLDER)?;
    Ok(fs::write(file, heading + &serde_yaml::to_string(&case.document)?)?)
}
