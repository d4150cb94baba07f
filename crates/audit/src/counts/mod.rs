//! Bounds on the number of solutions of a system of equations, for all parameters.
//!
//! The system is reduced to one equation in one unknown, whose roots are counted on intervals. Every
//! side condition is a lemma that the prover must prove. Where one depends on the parameters, they
//! are split into cases.

pub(crate) mod cases;
pub(crate) mod changes;
mod ends;
pub(crate) mod facts;
pub(crate) mod formulas;
mod line;
mod polynomial;
mod roots;
pub(crate) mod samples;
mod span;
pub(crate) mod system;
pub(crate) mod tally;
