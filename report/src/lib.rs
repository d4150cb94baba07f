//! Findings as HTML, JSON, JUnit, Markdown and terminal text.
//!
//! Each output is a pure function of the audits: the same findings give the same bytes, and
//! whatever a paper file says stays text.
//!
//! ```
//! use corrigenda_audit::{Auditor, Paper, Prover, Record};
//!
//! let file = "{format: 1, id: demo, claims: [{id: aim, not_checkable: It states an aim.}]}";
//! let paper = Paper::read("demo.yaml", file.as_bytes())?;
//! let audits = [Auditor::new(&Prover::new(None, Record::default())).audit(&paper)];
//!
//! assert!(corrigenda_report::json(&audits, &[]).contains(r#""verdict": "not_checkable""#));
//! assert!(corrigenda_report::explain(&audits).contains("It states an aim."));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod definitions;
mod json;
mod junit;
mod markdown;
mod math;
mod outline;
mod page;
mod plot;
mod terminal;
mod wording;

pub use json::json;
pub use junit::junit;
pub use markdown::markdown;
pub use page::{Error, html};
pub use terminal::{evidence, explain, text};

/// A file that could not be loaded.
#[derive(Clone, Debug, serde::Serialize)]
pub struct Unreadable {
    /// Its path.
    pub file: String,
    /// Why it could not be loaded.
    pub message: String,
}
