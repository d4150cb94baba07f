//! Claims about the orbits of all starts in a set.

mod argument;
mod basins;
mod bounds;
mod boxes;
mod claim;
mod cycles;
mod envelope;
mod graph;
mod interval;
pub(crate) mod kind;
mod lyapunov;
mod proof;
mod region;
mod survey;
mod traps;
