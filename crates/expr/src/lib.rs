//! Formulas and conditions: parse, differentiate, evaluate, print.
