//! `corrigenda new`.

use std::path::PathBuf;

use super::Status;
use crate::output::write_new;
use crate::{Error, terminal};

const STARTER: &str = include_str!("../../starter.yaml");

/// Write a commented paper file to start from. An existing file is never overwritten.
#[derive(clap::Args)]
pub(super) struct New {
    /// The file to create.
    file: PathBuf,
    /// The paper's id [default: from the file's name]
    #[arg(long)]
    id: Option<String>,
}

impl New {
    pub(super) fn run(&self) -> Result<Status, Error> {
        let stem = self.file.file_stem().unwrap_or_default().to_string_lossy();
        let id = self.id.as_deref().unwrap_or(&stem).replace(|c: char| !c.is_alphanumeric(), "-");
        let id = Some(id.trim_matches('-'))
            .filter(|id| !id.is_empty() && !id.eq_ignore_ascii_case("null"));
        write_new(
            &self.file,
            &STARTER.replacen("id: starter", &format!("id: {}", id.unwrap_or("paper")), 1),
        )?;
        terminal::remark(&format!(
            "wrote {}; edit it, then run `corrigenda check` on it",
            self.file.display()
        ));
        Ok(Status::Fine)
    }
}
