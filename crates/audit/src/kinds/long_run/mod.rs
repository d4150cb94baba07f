//! Claims about what a map does in the long run, and about where that changes.

pub(crate) mod attractor;
mod behaviour;
pub(super) mod bifurcation;
pub(crate) mod census;
pub(super) mod crisis;
pub(super) mod fixed_points;
pub(super) mod lyapunov;
pub(super) mod onset;
pub(crate) mod portrait;
pub(super) mod region;
mod scan;
mod statistic;
mod target;
pub(super) mod trend;
pub(super) mod window;
