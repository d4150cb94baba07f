//! The long-run behaviour of maps: orbits, cycles, bifurcations and Lyapunov exponents.
//!
//! A [`System`] is a map with its names, and a [`Trial`] is one orbit of it. Every search has a
//! budget and says when it has run out. Only a [`Certificate`] and a complete [`Census`] are
//! rigorous; the rest is floating point.
//!
//! ```
//! use corrigenda_dynamics::{Effort, Kind, System, Trial};
//!
//! let logistic = System::new(vec!["x".into()], vec!["r".into()], vec!["r*x*(1 - x)".parse()?]);
//! let trial = Trial::new(&logistic, &[3.2], &[0.3]);
//! assert_eq!(trial.settle(Effort::Normal).cycle().map(|cycle| cycle.period()), Some(2));
//!
//! // The cycle of period 2 flips at r = 1 + √6.
//! let branch = &trial.branches(0, 2, [2.5, 3.7], 0.1)[0];
//! let flip = branch.bifurcations.iter().find(|found| found.kind == Kind::Flip).unwrap();
//! assert!((flip.value - (1.0 + 6_f64.sqrt())).abs() < 1e-9);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bifurcation;
mod branch;
mod carry;
mod certify;
mod coefficients;
mod collapse;
mod collect;
mod conserved;
mod constraint;
mod continuation;
mod corner;
mod crisis;
mod critical;
mod crossings;
mod cycle;
mod drift;
mod embedded;
mod enclose;
mod escape;
mod faint;
mod fate;
mod fixed_points;
mod flat;
mod follow;
mod forcing;
mod growth;
mod hasten;
mod jet;
mod landmarks;
mod lap;
mod leading;
mod leap;
mod linear;
mod location;
mod logarithm;
mod lost;
mod lyapunov;
mod magnitude;
mod map;
mod meeting;
mod neutral;
mod normal_form;
mod onset;
mod orbit;
mod origin;
mod passage;
mod period;
mod pursuit;
mod recurrence;
mod remote;
mod restrict;
mod returns;
mod rim;
mod root;
mod rounded;
mod scales;
mod scrutiny;
mod secular;
mod seeds;
mod sensitivity;
mod settle;
mod shape;
mod singular;
mod statistics;
mod superstable;
pub mod sweep;
mod system;
mod tail;
mod takeover;
mod ties;
mod trail;
mod trial;
mod typical;
mod units;
mod unseen;
mod walker;
mod waves;

pub use bifurcation::{Bifurcation, Kind};
pub use branch::{Branch, Span};
pub use certify::Certificate;
pub use constraint::Constraint;
pub use crisis::{Change, Crisis, CrisisSurvey};
pub use cycle::{Class, Cycle, Limit};
pub use fate::{Attractor, Doubt, Fate};
pub use fixed_points::{Census, FixedPoint};
pub use linear::{Multiplier, eigenvalues};
pub use logarithm::LogMap;
pub use lyapunov::Spectrum;
pub use onset::{Calm, Onset};
pub use orbit::{Orbit, Reason, Stop};
pub use recurrence::Recurrence;
pub use scrutiny::{Blind, Survey};
pub use settle::Effort;
pub use statistics::{Estimate, Statistics};
pub use system::{STEP, System};
pub use ties::short_fraction;
pub use trial::Trial;
