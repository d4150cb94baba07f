//! Checks published papers on discrete-time models.
//!
//! This crate is the `corrigenda` command and all of its file handling. As a library it
//! opens a paper file with its proof record and audits it.
//!
//! ```
//! use corrigenda::{PaperFile, Verdict};
//!
//! let file = PaperFile::open("starter.yaml")?;
//! let audit = file.audit(None);
//! let refuted = audit.claims.iter().filter(|claim| claim.finding.verdict == Verdict::Refuted);
//! assert_eq!(refuted.map(|claim| &claim.id).collect::<Vec<_>>(), ["interior-sink"]);
//! # Ok::<(), corrigenda::Error>(())
//! ```

mod commands;
mod error;
mod output;
mod paper_file;
mod progress;
mod terminal;

pub use commands::run;
pub use corrigenda_audit::{ClaimAudit, Finding, PaperAudit, Solver, Strength, Verdict};
pub use error::Error;
pub use output::write_atomically;
pub use paper_file::PaperFile;
pub use progress::Bar;
