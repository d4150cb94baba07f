//! What the tasks and the benchmarks share.

pub mod papers;

use std::process::ExitCode;

/// The result of a task, with a message for its user if it fails.
pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Runs `task` in the workspace's root, and reports its failure.
pub fn perform(task: impl FnOnce() -> Outcome) -> ExitCode {
    match papers::enter_workspace().and_then(|()| task()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
