//! From a paper's claims to findings. This crate reads and writes no files and knows no HTML.
//!
//! ```
//! use corrigenda_audit::{Auditor, Paper, Prover, Record, Verdict};
//!
//! let file = "
//! format: 1
//! id: demo
//! claims:
//!   - id: aim
//!     not_checkable: It states an aim, not a result.
//! ";
//! let paper = Paper::read("demo.yaml", file.as_bytes())?;
//! let prover = Prover::new(None, Record::default());
//! let audit = Auditor::new(&prover).audit(&paper);
//! assert_eq!(audit.claims[0].finding.verdict, Verdict::NotCheckable);
//! # Ok::<(), corrigenda_audit::LoadError>(())
//! ```

mod assumptions;
mod auditor;
mod cache;
mod check;
mod control;
mod counts;
mod crossing;
mod digits;
mod figures;
mod finding;
mod gate;
mod global;
mod kinds;
mod long_run;
mod not_checkable;
mod outcome;
pub mod plot;
mod progress;
mod prose;
mod registry;
mod steps;
mod theorems;

pub use auditor::Auditor;
pub use check::Statement;
pub use control::{control_problem, study::objective_tables};
pub use corrigenda_paper::{About, Cause, Impact, LoadError, Model, Problem, Verdict};
pub use corrigenda_prove::{Prover, Record, Solver};
pub use figures::drawing::Drawing;
pub use finding::{Evidence, Finding, ProofStep, Strength};
pub use long_run::analyze::analyze;
pub use outcome::{Assessment, ClaimAudit, FigureAudit, PaperAudit};
pub use progress::Progress;
pub use prose::{Piece, Prose};

/// A paper file with every kind of claim and figure that this crate knows.
pub type Paper = corrigenda_paper::Paper<Statement, Drawing>;
