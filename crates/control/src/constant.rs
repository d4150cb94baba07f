//! The best control among those that never change.

use crate::instance::{Instance, Trajectory};

/// Into how many parts a control's range is cut, and the steps that they may cover together.
const PARTS: usize = 400;
const MAX_WORK: usize = 400_000;
/// With more peaks than this on the grid, as on a chaotic orbit, a higher one may lie between its points.
const MAX_PEAKS: usize = 6;
/// Two cuts at least halve a bracket, so this many leave less than 1e-9 of it.
const CUTS: usize = 64;
/// The most rounds over several controls.
const MAX_ROUNDS: usize = 20;
/// Two peaks whose objectives differ by less than this part of its magnitude are tied.
const TIED: f64 = 1e-9;

/// The best constant control that was found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BestConstant {
    /// Its orbit and objective.
    pub path: Trajectory,
    /// Whether it is the one highest of a few peaks on a fine grid of a single control.
    pub is_clear: bool,
}

impl Instance {
    /// Searches a grid of each control in turn, and closes in on its peaks. `None` if no constant
    /// control is feasible.
    pub fn best_held(&self) -> Option<BestConstant> {
        let width = self.bounds.len();
        let mut best = BestConstant { path: self.best_constant()?, is_clear: false };
        for round in 0..if width == 1 { 1 } else { MAX_ROUNDS } {
            let parts = (MAX_WORK / self.steps).clamp(2, PARTS) / if round > 0 { 8 } else { 1 };
            for j in 0..width {
                let peaks = self.peaks(&best.path.controls[..width], j, parts.max(2));
                let lead = |other: &Trajectory| self.sign() * (peaks[0].value - other.value);
                let is_alone = peaks.get(1).is_none_or(|next| lead(next) > TIED * next.magnitude);
                let is_clear = width == 1 && parts == PARTS && peaks.len() <= MAX_PEAKS && is_alone;
                best = BestConstant { path: peaks.into_iter().next()?, is_clear };
            }
        }
        Some(best)
    }

    /// The local optima along control `j`, best first.
    fn peaks(&self, levels: &[f64], j: usize, parts: usize) -> Vec<Trajectory> {
        let (lower, upper) = self.bounds[j];
        let held = |u: f64| self.hold(&[&levels[..j], &[u], &levels[j + 1..]].concat()).ok();
        let height = |u: f64| held(u).map_or(f64::NEG_INFINITY, |path| self.sign() * path.value);
        let inner = (1..parts).map(|k| lower + (upper - lower) * k as f64 / parts as f64);
        let mut grid: Vec<f64> = inner.chain([lower, upper, levels[j]]).collect();
        grid.sort_by(f64::total_cmp);
        grid.dedup_by(|a, b| *a - *b <= 1e-14 * a.abs());
        let heights: Vec<f64> = grid.iter().map(|&u| height(u)).collect();
        let around = |k: usize| [k.saturating_sub(1), (k + 1).min(grid.len() - 1)];
        let is_peak = |k: &usize| {
            heights[*k].is_finite() && around(*k).iter().all(|other| heights[*k] >= heights[*other])
        };
        let mut peaks: Vec<usize> = (0..grid.len()).filter(is_peak).collect();
        peaks.sort_by(|a, b| heights[*b].total_cmp(&heights[*a]));
        let refined = |k: usize| {
            let ([mut low, mut high], mut top) =
                (around(k).map(|at| grid[at]), (grid[k], heights[k]));
            for _ in 0..CUTS {
                for u in [low, high].map(|end| end.midpoint(top.0)) {
                    match height(u) {
                        value if value > top.1 => {
                            *if u < top.0 { &mut high } else { &mut low } = top.0;
                            top = (u, value);
                            break;
                        }
                        _ => *if u < top.0 { &mut low } else { &mut high } = u,
                    }
                }
            }
            held(top.0)
        };
        let mut paths: Vec<Trajectory> =
            peaks.into_iter().take(MAX_PEAKS + 1).filter_map(refined).collect();
        paths.sort_by(|a, b| (self.sign() * b.value).total_cmp(&(self.sign() * a.value)));
        paths
    }
}
