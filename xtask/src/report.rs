//! `cargo xtask report`.

use std::path::PathBuf;
use std::process::ExitCode;

use xtask::{Outcome, papers};

pub(crate) fn run() -> Outcome {
    let command = ["corrigenda", "report", "--out", "target/report/index.html"].map(PathBuf::from);
    if corrigenda::run(command.into_iter().chain(papers::files()?)) != ExitCode::SUCCESS {
        return Err("the report is incomplete".into());
    }
    Ok(())
}
