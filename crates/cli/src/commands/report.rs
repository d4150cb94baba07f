//! `corrigenda report`.

use std::path::PathBuf;

use super::Status;
use super::batch::Inputs;
use crate::{Error, terminal, write_atomically};

/// Write the audit as one self-contained HTML page.
///
/// Exits 0 whatever the verdicts are, and 2 if a file is unusable; the page then covers the others.
#[derive(clap::Args)]
pub(super) struct Report {
    #[command(flatten)]
    inputs: Inputs,
    /// The page to write.
    #[arg(long, short, value_name = "PAGE.html", default_value = "report.html")]
    out: PathBuf,
}

impl Report {
    pub(super) fn run(&self) -> Result<Status, Error> {
        self.inputs.protect(&self.out)?;
        let batch = self.inputs.open();
        if !batch.files.is_empty() {
            let (audits, _) = self.inputs.audit(&batch.files, true, None);
            let page = corrigenda_report::html(&audits)
                .map_err(|error| Error::file(&self.out, error.to_string()))?;
            write_atomically(&self.out, &page)?;
            terminal::remark(&format!("wrote {}", self.out.display()));
        }
        Ok(if batch.unreadable.is_empty() { Status::Fine } else { Status::Unusable })
    }
}
