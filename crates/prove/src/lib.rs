//! Proofs and certified counterexamples for statements about formulas.
//!
//! Every statement is an [`Implication`]. A [`Prover`] searches for a counterexample and
//! certifies it, or has Z3 prove that there is none; a [`Record`] of its answers stands in
//! for Z3 later. [`Multipliers`] turns "is a sink" and the like into conditions.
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

mod algebra;
mod decide;
mod generalise;
mod goal;
mod implication;
mod process;
mod prover;
mod record;
mod search;
mod slicer;
mod smt;
mod solver;
mod stability;
mod ties;
mod witness;

pub use algebra::multiplied_out;
pub use implication::{Basis, Decision, Doubt, Implication, Unproved};
pub use prover::{Obligation, Prover};
pub use record::{Record, RecordError};
pub use slicer::{Slicer, View};
pub use solver::{INSTALL_HINT, Solver};
pub use stability::{Class, Multipliers};
pub use witness::{Root, Witness};
