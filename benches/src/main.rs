//! `cargo xtask bench`: measurements too long, or too dependent on the machine, for the tests.
//!
//! They are a crate apart from xtask so that they are optimised, and the report need not build them.

mod control;
mod errors;
mod measure;
mod reconstruction;
mod report;
mod sweep;
mod synthetic;

use std::process::ExitCode;

use clap::Parser;
use clap::builder::PossibleValuesParser;
use xtask::{Outcome, papers};

/// A wrong result fails; a missed speed is only printed.
type Bench = fn(&Options) -> Outcome;

const BENCHES: &[(&str, Bench)] = &[
    // First, so that the peak memory that it prints is its own.
    ("sweep", |options| sweep::run(options.quick)),
    ("report", |options| report::run(options.quick)),
    ("control", |options| control::run(options.quick)),
    ("reconstruction", |options| reconstruction::run(options.quick)),
    ("errors", |options| errors::run(options.quick, &options.errors)),
];

/// Which benchmarks to run.
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench")]
struct Options {
    /// The benchmarks to run; all of them if none is named.
    #[arg(value_parser = PossibleValuesParser::new(BENCHES.iter().map(|(name, _)| name)))]
    names: Vec<String>,
    /// Run a small version of each.
    #[arg(long)]
    quick: bool,
    #[command(flatten)]
    errors: errors::Selection,
}

fn main() -> ExitCode {
    xtask::perform(|| run(&Options::parse()))
}

fn run(options: &Options) -> Outcome {
    let mut failed = Vec::new();
    for &(name, bench) in BENCHES {
        if options.names.is_empty() || options.names.iter().any(|wanted| wanted == name) {
            println!("== {name}");
            if let Err(error) = bench(options) {
                eprintln!("{name}: {error}");
                failed.push(name);
            }
        }
    }
    if failed.is_empty() { Ok(()) } else { Err(format!("failed: {}", failed.join(", ")).into()) }
}
