//! The project's tasks, run as `cargo xtask TASK`.

mod cargo;
mod new_paper;
mod prove;
mod report;

use std::process::ExitCode;

use clap::Parser;

/// Corrigenda's tasks.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Audit the bundled papers and write target/report/index.html.
    Report,
    /// Measure speed and error rates.
    #[command(disable_help_flag = true)]
    Bench {
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<String>,
    },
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
    xtask::perform(|| match task {
        Task::Report => report::run(),
        Task::Bench { arguments } => cargo::finish(
            cargo::command(&["run", "--bin", "corrigenda-bench", "--"]).args(arguments),
        ),
        Task::Prove(options) => prove::run(&options),
        Task::NewPaper { id } => new_paper::run(&id),
    })
}
