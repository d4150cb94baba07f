//! A count of the work that searches take, so that many of them can share a budget.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use crate::instance::Instance;

/// About how many steps of the map one step of a backward pass costs, and one of a zonotope.
pub(crate) const BACKWARD_STEP: usize = 6;
pub(crate) const ZONOTOPE_STEP: usize = 200;

impl Instance {
    /// The result of `search` on this problem, and about how many steps of the map its work amounts to.
    pub fn metered<T>(&self, search: impl FnOnce(&Self) -> T) -> (T, usize) {
        let own = Self { work: Arc::default(), ..self.clone() };
        (search(&own), own.work.load(Ordering::Relaxed))
    }

    pub(crate) fn charge(&self, work: usize) {
        self.work.fetch_add(work, Ordering::Relaxed);
    }
}
