//! `cargo xtask prove`: everything is proved afresh, and Z3 must confirm every obligation.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use corrigenda::{Bar, PaperFile, write_atomically};
use corrigenda_audit::{
    Auditor, Finding, Paper, PaperAudit, Prover, Record, Solver, Strength, Verdict,
};

use xtask::{Outcome, papers};

/// The kinds whose claims speak of all parameters, and so go to the prover.
const THEOREMS: [&str; 9] = [
    "fixed_point",
    "identity",
    "stability",
    "holds",
    "multipliers",
    "jacobian",
    "hamiltonian",
    "adjoint",
    "control_law",
];
/// Longer than the usual limit, so that a busy machine does not fail the run.
const LIMIT: Duration = Duration::from_secs(30);

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Replace the proof records with the new results.
    #[arg(long)]
    write: bool,
    /// Paper files; the bundled papers and examples if none are given.
    files: Vec<PathBuf>,
}

pub(crate) fn run(options: &Options) -> Outcome {
    let solver = Solver::find().ok_or("Z3 is needed: put it on PATH, or set CORRIGENDA_Z3")?;
    let files = if options.files.is_empty() {
        [papers::files()?, examples()?].concat()
    } else {
        options.files.clone()
    };
    let mut faults = 0;
    for file in files {
        for fault in prove(&file, solver.clone().with_limit(LIMIT), options.write)? {
            println!("  {fault}");
            faults += 1;
        }
    }
    if faults == 0 {
        return Ok(());
    }
    Err(format!("{faults} fault(s); after a change to a paper or the prover, run `cargo xtask prove --write`").into())
}

fn examples() -> Outcome<Vec<PathBuf>> {
    let mut files =
        fs::read_dir("examples")?.map(|entry| Ok(entry?.path())).collect::<Outcome<Vec<_>>>()?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "yaml"));
    files.sort();
    Ok(files)
}

/// Proves one paper, prints its tally and returns what is wrong.
fn prove(path: &Path, solver: Solver, write: bool) -> Outcome<Vec<String>> {
    let (mut file, start) = (PaperFile::open(path)?, Instant::now());
    keep_theorems(&mut file.paper);

    let prover = Prover::new(Some(solver), Record::default()).cross_checking();
    let audit = Auditor::new(&prover).progress(&Bar::new(&file.paper.about.id)).audit(&file.paper);
    let fresh = prover.record();
    println!(
        "{}: {}; {} obligations in {:.1?}",
        audit.about.id,
        tally(&audit),
        fresh.len(),
        start.elapsed()
    );

    let mut faults = [prover.warnings(), prover.objections(), unproved(&audit)].concat();
    if !write {
        faults.extend(file.record.disagreements(&fresh));
    } else if prover.warnings().is_empty() && fresh != file.record {
        write_atomically(&file.record_path, &fresh.to_json())?;
    }
    Ok(faults)
}

fn keep_theorems(paper: &mut Paper) {
    paper.claims.retain(|claim| {
        let others = claim.readings.iter().chain(&claim.correction).map(|other| &other.statement);
        others.chain([&claim.statement]).any(|statement| THEOREMS.contains(&statement.kind()))
    });
}

/// A statement whose names all have given values is settled by certified arithmetic.
fn is_proved(finding: &Finding) -> bool {
    finding.verdict == Verdict::Confirmed && finding.strength >= Some(Strength::Certified)
}

/// Corrections and supplements are our own statements, so sampling is not enough for them.
fn unproved(audit: &PaperAudit) -> Vec<String> {
    let supplements = audit.claims.iter().filter(|claim| claim.supplement);
    let corrections = audit.claims.iter().filter_map(|claim| claim.correction.as_ref());
    (supplements.map(|claim| (&claim.id, claim.kind, &claim.finding)))
        .chain(corrections.map(|correction| (&correction.id, correction.kind, &correction.finding)))
        .filter(|(_, kind, finding)| THEOREMS.contains(kind) && !is_proved(finding))
        .map(|(id, _, finding)| format!("{id} is not proved: {}", finding.summary))
        .collect()
}

fn tally(audit: &PaperAudit) -> String {
    let printed =
        audit.claims.iter().filter(|claim| THEOREMS.contains(&claim.kind) && !claim.supplement);
    let count = |test: &dyn Fn(&Finding) -> bool| {
        printed.clone().filter(|claim| test(&claim.finding)).count()
    };
    format!(
        "{} of {} true clauses proved, {} refuted, {} vacuous, {} undecided",
        count(&is_proved),
        count(&|finding| finding.verdict == Verdict::Confirmed),
        count(&|finding| finding.verdict == Verdict::Refuted),
        count(&|finding| finding.verdict == Verdict::Vacuous),
        count(&|finding| finding.verdict == Verdict::Undecided),
    )
}
