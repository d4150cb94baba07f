//! Multipliers on the unit circle: the bifurcations of a named point, and its stability there.

mod curves;
mod demands;
pub(crate) mod edge;
mod entries;
mod event;
mod expansion;
mod inquiry;
pub(crate) mod keys;
pub(crate) mod kind;
mod located;
mod nondegeneracy;
mod normal_form;
mod picture;
mod place;
mod placement;
mod reduction;
pub(crate) mod rim;
mod ring;
mod samples;
mod spectrum;
pub(crate) mod theorem;
mod thin;
