//! What `check` and `report` share: auditing several files, where a bad one stops no other.

use std::collections::BTreeSet;
use std::path::PathBuf;

use corrigenda_audit::{Auditor, PaperAudit, Prover, Solver};
use corrigenda_report::Unreadable;

use crate::{Bar, Error, PaperFile, terminal};

#[derive(clap::Args)]
pub(super) struct Inputs {
    /// Paper files.
    #[arg(required = true, value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,
    /// The Z3 program [default: $CORRIGENDA_Z3, or z3 on the PATH]
    #[arg(long, value_name = "PATH")]
    z3: Option<PathBuf>,
    /// Never start Z3.
    #[arg(long, conflicts_with = "z3")]
    no_solver: bool,
    /// Do not read the proof records, so that nothing rests on their word.
    #[arg(long)]
    ignore_records: bool,
}

/// The files that could be read, and those that could not.
pub(super) struct Batch {
    pub(super) files: Vec<PaperFile>,
    pub(super) unreadable: Vec<Unreadable>,
}

impl Inputs {
    /// Opens every file, and reports the errors at once.
    pub(super) fn open(&self) -> Batch {
        let mut batch = Batch { files: Vec::new(), unreadable: Vec::new() };
        for path in &self.files {
            let file = if self.ignore_records {
                PaperFile::without_record(path)
            } else {
                PaperFile::open(path)
            };
            match file {
                Ok(file) => batch.files.push(file),
                Err(error) => {
                    terminal::complain(&error);
                    batch.unreadable.push(Unreadable {
                        file: path.display().to_string(),
                        message: error.to_string(),
                    });
                }
            }
        }
        batch
    }

    /// Audits each file, and passes on once whatever the provers have to say.
    pub(super) fn audit(
        &self,
        files: &[PaperFile],
        plots: bool,
        only: Option<&str>,
    ) -> (Vec<PaperAudit>, Vec<Prover>) {
        let solver = if self.no_solver {
            None
        } else {
            self.z3.clone().map(Solver::at).or_else(Solver::find)
        };
        let provers: Vec<Prover> = files.iter().map(|file| file.prover(solver.clone())).collect();
        let audits = files.iter().zip(&provers).map(|(file, prover)| {
            let bar = Bar::new(&file.paper.about.id);
            Auditor::new(prover).plots(plots).only(only).progress(&bar).audit(&file.paper)
        });
        let audits = audits.collect();
        let warnings =
            provers.iter().flat_map(|prover| [prover.warnings(), prover.refusals()].concat());
        for warning in warnings.collect::<BTreeSet<_>>() {
            terminal::remark(&format!("warning: {warning}"));
        }
        if !self.no_solver && provers.iter().any(Prover::wanted_solver) {
            terminal::remark(&format!("note: {}", corrigenda_prove::INSTALL_HINT));
        }
        (audits, provers)
    }

    /// Refuses an output path that would destroy an input.
    pub(super) fn protect(&self, output: &std::path::Path) -> Result<(), Error> {
        let Ok(target) = output.canonicalize() else { return Ok(()) };
        if self.files.iter().any(|file| file.canonicalize().is_ok_and(|input| input == target)) {
            return Err(Error::file(output, "this is an input file: write the page elsewhere"));
        }
        Ok(())
    }
}
