//! `corrigenda check`.

use std::path::PathBuf;

use corrigenda_audit::Prover;

use super::Status;
use super::batch::{Batch, Inputs};
use crate::{Error, PaperFile, terminal, write_atomically};

/// Give each claim a verdict, on standard output.
///
/// Exits 0 when all is well, and 2 on unusable input. Exits 1 when a verdict differs from its
/// `expect`, when a correction is not confirmed, and, without `expect`, when a claim is refuted
/// or vacuous or a supplement is not confirmed.
#[derive(clap::Args)]
pub(super) struct Check {
    #[command(flatten)]
    inputs: Inputs,
    /// The form of the output.
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    /// Check only this claim, and explain it in full.
    #[arg(long, value_name = "ID")]
    claim: Option<String>,
    /// Write each file's proof record, with the certificates and with Z3's answers.
    #[arg(long, conflicts_with = "claim")]
    record: bool,
    /// Write every proof obligation to this folder, as SMT-LIB files.
    #[arg(long, value_name = "FOLDER")]
    export_smt: Option<PathBuf>,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Junit,
    Markdown,
}

impl Check {
    pub(super) fn run(&self) -> Result<Status, Error> {
        let Batch { mut files, unreadable } = self.inputs.open();
        if let Some(id) = &self.claim {
            files = with_claim(files, id)?;
        }
        let (audits, provers) = self.inputs.audit(&files, false, self.claim.as_deref());
        match self.format {
            Format::Text if audits.is_empty() => {}
            Format::Text if self.claim.is_some() => {
                terminal::print(&corrigenda_report::explain(&audits))?
            }
            Format::Text => terminal::print(&corrigenda_report::text(&audits))?,
            Format::Json => {
                terminal::print_verbatim(&corrigenda_report::json(&audits, &unreadable))?
            }
            Format::Junit => {
                terminal::print_verbatim(&corrigenda_report::junit(&audits, &unreadable))?
            }
            Format::Markdown => terminal::print_verbatim(&corrigenda_report::markdown(&audits))?,
        }
        let unsaved =
            files.iter().zip(&provers).filter_map(|(file, prover)| self.save(file, prover).err());
        let unsaved = unsaved.inspect(terminal::complain).count();
        Ok(if unsaved > 0 || !unreadable.is_empty() {
            Status::Unusable
        } else if audits
            .iter()
            .flat_map(|audit| &audit.claims)
            .any(|claim| claim.failure().is_some())
        {
            Status::Discrepancy
        } else {
            Status::Fine
        })
    }

    fn save(&self, file: &PaperFile, prover: &Prover) -> Result<(), Error> {
        if let Some(folder) = &self.export_smt {
            let paper = file.paper.about.id.replace(|c: char| !c.is_alphanumeric(), "-");
            for obligation in prover.obligations() {
                write_atomically(
                    &folder.join(format!("{paper}.{}.smt2", obligation.name)),
                    &obligation.text,
                )?;
            }
        }
        if !self.record {
            return Ok(());
        } else if prover.wanted_solver() || !prover.warnings().is_empty() {
            return Err(Error::file(
                &file.record_path,
                "not written: a complete record needs a working Z3",
            ));
        }
        write_atomically(&file.record_path, &prover.record().to_json())?;
        terminal::remark(&format!("wrote {}", file.record_path.display()));
        Ok(())
    }
}

/// The files that have the claim `id`.
fn with_claim(files: Vec<PaperFile>, id: &str) -> Result<Vec<PaperFile>, Error> {
    let (having, lacking): (Vec<_>, Vec<_>) =
        files.into_iter().partition(|file| file.paper.claims.iter().any(|claim| claim.id == id));
    if having.is_empty() && !lacking.is_empty() {
        let known: Vec<&str> =
            lacking.iter().flat_map(|file| &file.paper.claims).map(|claim| &*claim.id).collect();
        return Err(Error::Request(corrigenda_paper::unknown("claim", id, &known)));
    }
    Ok(having)
}
