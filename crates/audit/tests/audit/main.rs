//! Paper files with known answers, audited without a solver.

mod control;
mod long_run;
mod theorems;
