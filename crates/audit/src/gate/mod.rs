//! The one place where verdicts are made.
//!
//! A check returns a [`Judgement`]. Outside this folder one can only be made undecided, not
//! checkable or confirmed on numerical grounds, and after that only weakened. `refuted`, `vacuous`,
//! `certified` and `proved` come from the modules here, each of which evaluates one type of evidence.

pub(crate) mod bounds;
pub(crate) mod branches;
pub(crate) mod counts;
pub(crate) mod digits;
pub(crate) mod eigenvalues;
pub(crate) mod events;
pub(crate) mod exponents;
pub(crate) mod fates;
mod hull;
pub(crate) mod implicit;
mod judgement;
pub(crate) mod ledger;
pub(crate) mod lists;
pub(crate) mod logic;
pub(crate) mod measures;
pub(crate) mod orbits;
pub(crate) mod places;
pub(crate) mod points;
mod readings;
pub(crate) mod rounding;
mod screen;
pub(crate) mod spectrum;
pub(crate) mod statement;
pub(crate) mod statistics;
mod survey;
pub(crate) mod values;

pub(crate) use judgement::Judgement;
pub(crate) use readings::{over_readings, over_restatement};
