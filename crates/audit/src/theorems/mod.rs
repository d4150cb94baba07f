//! Claims about formulas: for all values that meet a hypothesis, or at given values.

mod alternatives;
pub(crate) mod applies;
mod argument;
pub(crate) mod count;
pub(crate) mod evidence;
mod factors;
pub(crate) mod fixed_point;
pub(crate) mod forms;
mod given;
pub(crate) mod grounds;
pub(crate) mod holds;
pub(crate) mod identity;
mod implicit;
pub(crate) mod jacobian;
pub(crate) mod linearised;
pub(crate) mod multipliers;
pub(crate) mod proof;
mod radius;
mod reach;
mod slice;
pub(crate) mod stability;
pub(crate) mod theorem;
mod undefined;
pub(crate) mod value;
pub(crate) mod verdict;
mod working;
mod written;
