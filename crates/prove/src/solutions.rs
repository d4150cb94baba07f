//! The isolated values that meet a hypothesis.

use crate::{Implication, Witness};

/// Values at which a hypothesis certainly holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solutions {
    /// Distinct solutions.
    pub found: Vec<Witness>,
    /// Whether it is certain that there are no others.
    pub is_complete: bool,
}

impl Implication {
    /// The values of the free names that meet the hypothesis.
    pub fn solutions(&self) -> Solutions {
        Solutions { found: self.example().into_iter().collect(), is_complete: false }
    }
}
