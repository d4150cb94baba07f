//! The range over which a control of the last step makes no difference, as when it is not paid.

use crate::instance::{Instance, Trajectory};
use crate::optimum::Optimum;

/// Into how many parts a control's range is cut, and how often the bracket of an end is halved.
const PARTS: usize = 32;
const HALVINGS: usize = 40;
/// A control that rests where it ceases to matter is idle this part of its range further on.
const BESIDE: f64 = 1e-6;

impl Instance {
    /// The optima on which control `j` of the last step is least and greatest, if it is idle over a range.
    pub(crate) fn idle_ends(&self, best: &Optimum, j: usize) -> Option<[Trajectory; 2]> {
        let at = (self.steps - 1) * self.bounds.len() + j;
        let ((lower, upper), own) = (self.bounds[j], best.path.controls[at]);
        let idle = |level: f64| {
            let mut controls = best.path.controls.clone();
            controls[at] = level.clamp(lower, upper);
            let path = self.follow(&controls).ok()?;
            (self.sign() * (best.path.value - path.value) <= best.tolerance()).then_some(())?;
            (self.stakes(&path)?.stakes[at] == 0.0).then_some(path)
        };
        let (cell, step) = ((upper - lower) / PARTS as f64, BESIDE * (upper - lower));
        let grid = (0..=PARTS).map(|k| lower + cell * k as f64);
        let mut found = Vec::from_iter(grid.chain([own - step, own, own + step]).filter_map(idle));
        found.sort_by(|a, b| a.controls[at].total_cmp(&b.controls[at]));
        let (least, most) = (found.first()?, found.last()?);
        (least.controls[at] < most.controls[at]).then_some(())?;
        Some([(least, lower), (most, upper)].map(|(inner, mut outer)| {
            let mut inner = inner.clone();
            for _ in 0..if inner.controls[at] == outer { 0 } else { HALVINGS } {
                let level = outer.midpoint(inner.controls[at]);
                match idle(level) {
                    Some(path) => inner = path,
                    None => outer = level,
                }
            }
            inner
        }))
    }
}
