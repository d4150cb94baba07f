//! Optima on the domain's edge at which a cost such as `sqrt(u)` holds controls on a bound with an
//! infinite slope. No barrier can follow them there, so they are pinned and the others are placed.

use crate::barrier::Walls;
use crate::instance::{Instance, Trajectory};
use crate::newton::Summit;

/// A control within this part of its size of such a bound is taken to lie on it.
const NEAR: f64 = 1e-3;
/// The parts of their size by which the other controls are moved in turn, to get off every edge.
const NUDGES: [f64; 4] = [1e-2, -1e-2, 1e-6, -1e-6];
/// The barrier's first weight, light enough to keep the pattern of the start.
const BARRIER: f64 = 1e-4;

impl Instance {
    /// The local optimum near `path`, if some of its controls are held so. No finite price outweighs
    /// their slope, so it is one of the whole problem.
    pub(crate) fn summit_with_cusps(&self, path: &Trajectory) -> Option<Summit> {
        let ((m, edges), scales) =
            ((self.bounds.len(), self.programs.edges.len()), self.control_scales(path));
        let cusps: Vec<Option<f64>> =
            (0..path.controls.len()).map(|at| self.cusp(path, at, NEAR * scales[at % m])).collect();
        let pinned = cusps.iter().flatten().count();
        (pinned > 0 && edges > 0).then_some(())?;
        let walls = Walls::new(self.problem(), &self.programs.edges);
        let start = NUDGES.into_iter().find_map(|nudge| {
            let moved = |(at, u): (usize, &f64)| {
                let ((lower, upper), by) = (self.bounds[at % m], nudge * scales[at % m]);
                let margin = by.abs() / self.steps as f64;
                cusps[at].unwrap_or((u + by).max(lower + margin).min(upper - margin))
            };
            let controls = Vec::from_iter(path.controls.iter().enumerate().map(moved));
            let start = self.follow(&controls).ok()?;
            let clear = walls.slacks(self, &start).into_iter().filter(|slack| *slack > 0.0).count();
            (clear + pinned == self.steps * (edges + 2 * m)).then_some(start)
        })?;
        Some(self.climb_inside(&walls, start, BARRIER)).filter(|summit| summit.stationary)
    }

    /// The bound within `reach` of one entry of the controls, if the payoff falls infinitely steeply from it.
    fn cusp(&self, path: &Trajectory, at: usize, reach: f64) -> Option<f64> {
        let (d, m) = self.shape();
        let (n, j) = (at / m, at % m);
        let mut input = vec![0.0; 2 * d + m + 1];
        self.load(path, n, &mut input);
        let sides = [(self.bounds[j].0, f64::NEG_INFINITY), (self.bounds[j].1, f64::INFINITY)];
        let mut near =
            sides.into_iter().filter(|(end, _)| (path.controls[at] - end).abs() <= reach);
        near.find_map(|(end, steep)| {
            input[d + j] = end;
            (self.programs.curvature.at(n).eval(&input)[d * (d + m) + d + j] == steep)
                .then_some(end)
        })
    }
}
