//! Claims about what a map does in the long run, and about where that changes.

pub(crate) mod analyze;
pub(crate) mod attractor;
mod behaviour;
pub(crate) mod bifurcation;
mod case;
mod census;
pub(crate) mod crisis;
pub(crate) mod fixed_points;
pub(crate) mod lyapunov;
mod margins;
pub(crate) mod onset;
pub(crate) mod portrait;
mod refine;
pub(crate) mod region;
mod samples;
mod scan;
mod screen;
pub(crate) mod setting;
mod statistic;
mod target;
pub(crate) mod trend;
pub(crate) mod window;
mod witness;
