//! The public behaviour of formulas.

mod calculus;
mod parse;
