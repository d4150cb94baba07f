//! The project's tasks, run as `cargo xtask TASK`.

mod bench;
mod new_paper;
mod papers;
mod prove;
mod report;

use std::process::ExitCode;

use clap::Parser;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Corrigenda's tasks.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Audit the bundled papers and write target/report/index.html.
    Report,
    /// Measure speed and error rates.
    Bench(bench::Options),
    /// Prove every theorem of the bundled papers again, and compare with the proof records.
    Prove(prove::Options),
    /// Add papers/ID, a crate that the tests and the report pick up.
    NewPaper {
        /// Lower-case letters, digits and hyphens.
        id: String,
    },
}

fn main() -> ExitCode {
    let task = Task::parse();
    let outcome = papers::enter_workspace().and_then(|()| match task {
        Task::Report => report::run(),
        Task::Bench(options) => bench::run(&options),
        Task::Prove(options) => prove::run(&options),
        Task::NewPaper { id } => new_paper::run(&id),
    });
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("xtask: {error}");
            ExitCode::FAILURE
        }
    }
}
