//! Proofs and certified counterexamples for statements about formulas.
//!
//! Every statement is an [`Implication`]. A [`Prover`] searches for a counterexample and
//! certifies it, or for a certificate that there is none, which `corrigenda-certificate` checks.
//! What is left goes to Z3. A [`Record`] keeps certificates and Z3's answers, and a [`Deducer`]
//! gives the reasons for a proof's steps. [`Multipliers`] turns "is a sink" and the like into conditions.
//!
//! ```
//! use corrigenda_prove::{Class, Decision, Implication, Multipliers, Prover};
//!
//! // "The logistic map's interior point, with multiplier 2 - r, is a sink for 1 < r < 4."
//! let claim = Implication {
//!     hypothesis: "1 < r < 4".parse()?,
//!     conclusion: Multipliers::of(&[vec!["2 - r".parse()?]]).are(Class::Sink),
//!     ..Implication::default()
//! };
//! let Decision::Fails(witness) = Prover::default().decide("logistic", &claim) else { panic!() };
//! assert_eq!(witness.values()[0].1.to_string(), "3.5");
//! # Ok::<(), corrigenda_expr::ParseError>(())
//! ```

mod abridge;
mod algebra;
mod decide;
mod deduction;
mod generalise;
mod goal;
mod implication;
mod inquiry;
mod lemma;
mod process;
mod prover;
mod record;
mod refute;
mod search;
mod slicer;
mod smt;
mod solutions;
mod solver;
mod stability;
mod system;
mod ties;
mod witness;

pub use algebra::{Simplifier, candidate_zeros, factored, multiplied_out};
pub use deduction::{Because, Contradiction, Deducer, Inference};
pub use implication::{Basis, Decision, Doubt, Implication, Unproved};
pub use prover::{Obligation, Prover};
pub use record::{Record, RecordError};
pub use slicer::{Slicer, View};
pub use solutions::Solutions;
pub use solver::{INSTALL_HINT, Solver};
pub use stability::{Class, Multipliers, Quantities};
pub use system::System;
pub use witness::{Root, Witness};
