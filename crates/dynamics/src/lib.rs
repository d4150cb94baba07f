//! The long-run behaviour of maps: orbits, cycles, bifurcations and Lyapunov exponents.

mod logarithm;
mod map;
mod orbit;
pub mod sweep;
mod system;

pub use logarithm::LogMap;
pub use orbit::{Orbit, Reason, Stop};
pub use system::{STEP, System};
