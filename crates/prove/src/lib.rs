//! Proofs and certified counterexamples for statements about formulas.
