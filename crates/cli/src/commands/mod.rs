//! The command line: one module a subcommand.

mod analyze;
mod batch;
mod check;
mod new;
mod report;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::Parser;
use corrigenda_audit::Paper;

use crate::{Error, terminal};

/// Checks published papers on discrete-time models.
#[derive(Parser)]
#[command(name = "corrigenda", version)]
enum Command {
    Check(check::Check),
    Report(report::Report),
    Analyze(analyze::Analyze),
    New(new::New),
    /// Print the JSON Schema of paper files, for editors.
    Schema,
}

/// The exit status of a command.
#[derive(Clone, Copy)]
enum Status {
    Fine = 0,
    Discrepancy = 1,
    Unusable = 2,
}

/// Runs the `corrigenda` command; the first argument is the program's name.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> ExitCode {
    let status = match Command::try_parse_from(arguments) {
        Ok(command) => command.run().unwrap_or_else(|error| {
            terminal::complain(&error);
            Status::Unusable
        }),
        Err(usage) => {
            let _ = usage.print();
            if usage.use_stderr() { Status::Unusable } else { Status::Fine }
        }
    };
    ExitCode::from(status as u8)
}

impl Command {
    fn run(&self) -> Result<Status, Error> {
        match self {
            Self::Check(check) => check.run(),
            Self::Report(report) => report.run(),
            Self::Analyze(analyze) => analyze.run(),
            Self::New(new) => new.run(),
            Self::Schema => {
                terminal::print_verbatim(&format!("{:#}", Paper::schema())).map(|()| Status::Fine)
            }
        }
    }
}
