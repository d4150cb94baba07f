//! Claims about formulas: for all values that meet a hypothesis, or at given values.

mod alternatives;
pub(crate) mod applies;
mod argument;
pub(crate) mod evidence;
pub(crate) mod fixed_point;
mod forms;
mod grounds;
pub(crate) mod holds;
pub(crate) mod identity;
mod linearised;
mod proof;
mod reach;
mod slice;
pub(crate) mod stability;
pub(crate) mod theorem;
mod undefined;
pub(crate) mod value;
pub(crate) mod verdict;
mod working;
