//! The paper file: reading, validation and diagnostics.
//!
//! This crate knows models, problems and what all claims share. The kinds of claim and
//! of figure are supplied by the caller as types that implement [`Kind`].
//!
//! ```
//! use corrigenda_paper::{Kind, Paper, Resolver, Text};
//!
//! #[derive(serde::Deserialize, schemars::JsonSchema)]
//! struct Source {
//!     number: Text,
//! }
//!
//! #[derive(Debug)]
//! struct Number(f64);
//!
//! impl Kind for Number {
//!     type Source = Source;
//!
//!     fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
//!         resolver.number(&source.number).map(Number)
//!     }
//! }
//!
//! let file = "format: 1\nid: demo\nclaims:\n  - id: half\n    number: 1/2\n";
//! let paper = Paper::<Number, Number>::read("demo.yaml", file.as_bytes())?;
//! assert_eq!(paper.claims[0].statement.0, 0.5);
//!
//! let slip = Paper::<Number, Number>::read("demo.yaml", file.replace("1/2", "0,5").as_bytes());
//! assert!(slip.unwrap_err().to_string().contains("demo.yaml:5:13"));
//! # Ok::<(), corrigenda_paper::LoadError>(())
//! ```

mod assembly;
mod claim;
mod decode;
mod derived;
mod diagnostic;
mod figure;
mod lags;
pub mod limits;
mod lineage;
mod model;
mod names;
mod paper;
mod point;
mod printed;
mod problem;
mod resolver;
mod shape;
mod time;
mod uses;
mod values;
mod yaml;

pub use claim::{Alternative, Cause, Claim, Impact, Kind, Verdict};
pub use diagnostic::{LoadError, Span, unknown};
pub use figure::Figure;
pub use lags::Lag;
pub use model::Model;
pub use names::Names;
pub use paper::{About, Paper};
pub use point::{Implicit, Point};
pub use printed::Printed;
pub use problem::{Formulation, Problem, Sense, Unstated};
pub use resolver::{Bindings, Resolver};
pub use values::{List, Map, Start, Text};
