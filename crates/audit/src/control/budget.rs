//! The work that one claim may spend on all its further caps together.

use std::cell::Cell;

use corrigenda_control::{Instance, Optimum};

use super::study::Study;

/// In steps of the map. It pays for a few hundred caps on a horizon of 2,000 steps, or for a few dozen
/// thorough searches among many optima.
const MAX_WORK: usize = 200_000_000;

pub(super) const EXHAUSTED: &str = "It holds at the caps that were tried, but the search ran out of its budget before it had covered those that are admissible.";

/// A problem whose caps are searched within one budget.
pub(super) struct CapSearch<'a> {
    pub(super) study: &'a Study,
    spent: Cell<usize>,
    is_cut_short: Cell<bool>,
}

impl<'a> CapSearch<'a> {
    pub(super) fn new(study: &'a Study, spent: usize) -> Self {
        Self { study, spent: Cell::new(spent), is_cut_short: Cell::new(false) }
    }

    /// What `search` finds; `None` once the budget is spent.
    pub(super) fn solve(
        &self,
        instance: &Instance,
        search: impl FnOnce(&Instance) -> Option<Optimum>,
    ) -> Option<Optimum> {
        if self.spent() > MAX_WORK {
            self.is_cut_short.set(true);
            return None;
        }
        let (best, work) = instance.metered(search);
        self.spent.set(self.spent() + work);
        best
    }

    pub(super) fn spent(&self) -> usize {
        self.spent.get()
    }

    /// Whether a cap was left out for want of budget.
    pub(super) fn is_cut_short(&self) -> bool {
        self.is_cut_short.get()
    }
}
