//! The best control among those that never change.

use crate::instance::{Instance, Trajectory};
use crate::newton::{Policy, ROUNDING};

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
/// Two distances from a peak, as parts of the control's range. Beside a pole the objective falls as far
/// within the first as `SPIKE` of its fall within the second; beside a square root, by 0.03 of it.
const NEAR: [f64; 2] = [1e-9, 1e-6];
const SPIKE: f64 = 0.4;
/// A range counts as at most this many times the level, or 1: in a far wider one every peak is a spike.
const WIDEST: f64 = 1e3;
/// A fall below this part of the objective's magnitude is no sign of a pole.
const STEEP: f64 = 1e-3;
/// The least error that is claimed for a level, as a part of the control's size.
const FINEST: f64 = 1e-12;

/// The best constant control that was found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BestConstant {
    /// Its orbit and objective.
    pub path: Trajectory,
    /// Whether it is the one highest of a few peaks on a fine grid of a single control.
    pub is_clear: bool,
    /// Whether the objective falls away from it at once, as it does from a float beside a pole.
    pub is_spike: bool,
    /// The other peaks of a single control that are as high.
    pub ties: Vec<Trajectory>,
}

impl Instance {
    /// Searches a grid of each control in turn, and closes in on its peaks. `None` if no constant
    /// control is feasible.
    pub fn best_held(&self) -> Option<BestConstant> {
        self.best_held_from(self.best_constant()?)
    }

    /// As [`best_held`](Self::best_held), but no worse than any of `levels` of a single control,
    /// and with a search in intervals for peaks that are too narrow for the grid.
    pub fn best_held_with(&self, levels: &[f64]) -> Option<BestConstant> {
        let found = self.best_held();
        let height = |path: &Trajectory| self.sign() * path.value;
        let is_ahead = |path: &Trajectory| {
            let least = (TIED * path.scale).max(ROUNDING * path.magnitude);
            found.as_ref().is_none_or(|best| height(path) - height(&best.path) > least)
        };
        let is_within = |level: &&f64| matches!(self.bounds[..], [(lower, upper)] if (lower..=upper).contains(*level));
        let named = levels.iter().filter(is_within).filter_map(|level| self.hold(&[*level]).ok());
        let needle = self.needle_held(found.as_ref().map(|best| &best.path));
        let paths = named.chain(needle).filter(is_ahead);
        let Some(start) = paths.max_by(|a, b| height(a).total_cmp(&height(b))) else {
            return found;
        };
        // A grid that has missed one peak may have missed another.
        Some(BestConstant { is_clear: false, ..self.best_held_from(start)? })
    }

    fn best_held_from(&self, path: Trajectory) -> Option<BestConstant> {
        let width = self.bounds.len();
        let mut best = BestConstant { path, is_clear: false, is_spike: false, ties: Vec::new() };
        for round in 0..if width == 1 { 1 } else { MAX_ROUNDS } {
            let parts = (MAX_WORK / self.steps).clamp(2, PARTS) / if round > 0 { 8 } else { 1 };
            for j in 0..width {
                let peaks = self.peaks(&best.path.controls[..width], j, parts.max(2));
                let lead = |other: &Trajectory| self.sign() * (peaks[0].value - other.value);
                let is_tied = |next: &&Trajectory| {
                    lead(next) <= (TIED * next.scale).max(ROUNDING * next.magnitude)
                };
                let ties: Vec<_> = peaks.iter().skip(1).filter(is_tied).cloned().collect();
                let is_clear =
                    width == 1 && parts == PARTS && peaks.len() <= MAX_PEAKS && ties.is_empty();
                best = BestConstant {
                    path: peaks.into_iter().next()?,
                    is_clear,
                    is_spike: false,
                    ties,
                };
            }
        }
        best.is_spike = (0..width).any(|j| self.is_spike(&best.path, j));
        Some(best)
    }

    /// How far the best level of the first control may be from that of `peak`: the least distance at
    /// which, on both sides, the objective is certainly lower or its slope clearly leads back.
    pub fn level_error(&self, peak: &Trajectory) -> f64 {
        let ((lower, upper), level) = (self.bounds[0], peak.controls[0]);
        let noise = self.noise(peak) + 2.0 * self.certify(peak).value.width();
        let scale = self.control_scales(peak)[0];
        let is_past = |distance: f64| {
            self.moved(peak, 0, level + distance).is_none_or(|path| {
                let leads_back = |own: Policy| {
                    let terms = own.stakes.iter().step_by(self.bounds.len()).sum::<f64>() / scale;
                    -distance.signum() * own.drift[0] > ROUNDING * terms
                };
                self.sign() * (peak.value - path.value) > noise
                    || self.stakes(&path).is_some_and(leads_back)
            })
        };
        let least = (4.0 * f64::EPSILON * level.abs()).max(FINEST.max(self.grain(peak)) * scale);
        let mut distances = std::iter::successors(Some(least), |it| Some(4.0 * it));
        let found = distances.find(|&it| it > upper - lower || is_past(it) && is_past(-it));
        found.unwrap_or(f64::INFINITY)
    }

    /// The rounding of a path's objective in floats. Far from the origin that of the states counts too.
    fn noise(&self, path: &Trajectory) -> f64 {
        let of_states = self.is_far_from_origin(path).then(|| self.enclose_stepwise(path).width());
        ROUNDING * path.magnitude + of_states.filter(|width| width.is_finite()).unwrap_or(0.0)
    }

    /// Far from the origin, the rounding of the states as a part of their ranges. It blurs the slopes.
    fn grain(&self, path: &Trajectory) -> f64 {
        let ranges = self.ranges(path);
        let shares =
            self.start.iter().zip(ranges).map(|(x, range)| 4.0 * f64::EPSILON * x.abs() / range);
        let largest = shares.filter(|share| share.is_finite()).fold(0.0, f64::max);
        if self.is_far_from_origin(path) { largest } else { 0.0 }
    }

    /// The constant control of `path`, with control `j` at another level within its bounds.
    fn moved(&self, path: &Trajectory, j: usize, level: f64) -> Option<Trajectory> {
        let mut levels = path.controls[..self.bounds.len()].to_vec();
        levels[j] = level;
        (self.bounds[j].0..=self.bounds[j].1).contains(&level).then(|| self.hold(&levels).ok())?
    }

    fn is_spike(&self, peak: &Trajectory, j: usize) -> bool {
        let range =
            (self.bounds[j].1 - self.bounds[j].0).min(WIDEST * peak.controls[j].abs().max(1.0));
        let falls_at_once = |side: f64| {
            let [near, far] = NEAR.map(|share| {
                let path = self.moved(peak, j, peak.controls[j] + side * share * range)?;
                Some(self.sign() * (peak.value - path.value))
            });
            Some(near? > (SPIKE * far?).max(STEEP * peak.magnitude))
        };
        [-1.0, 1.0].into_iter().filter_map(falls_at_once).reduce(|a, b| a && b) == Some(true)
    }

    /// Where little of the objective is at stake or the states are large, rounding hides the peak. Bisection on the slope
    /// finds it among the levels that are as good.
    fn sharpened(&self, mut peak: Trajectory, j: usize) -> Trajectory {
        let afar = || self.is_far_from_origin(&peak).then_some(peak.scale);
        let Some(stake) = self.small_stake(std::slice::from_ref(&peak)).or_else(afar) else {
            return peak;
        };
        let slope = |path: &Trajectory| self.stakes(path).map_or(0.0, |policy| policy.drift[j]);
        let (uphill, (lower, upper)) = (slope(&peak), self.bounds[j]);
        let floor = self.sign() * peak.value - self.noise(&peak);
        let mut end = if uphill > 0.0 { upper } else { lower };
        for cut in 0..CUTS {
            let level = if cut == 0 { end } else { end.midpoint(peak.controls[j]) };
            let rises = |path: &Trajectory| {
                self.sign() * path.value >= floor && slope(path) * uphill.signum() > 0.0
            };
            match self.moved(&peak, j, level).filter(rises) {
                Some(path) => peak = path,
                None => end = level,
            }
        }
        Trajectory { scale: stake, ..peak }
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
            held(top.0).map(|peak| self.sharpened(peak, j))
        };
        let mut paths: Vec<Trajectory> =
            peaks.into_iter().take(MAX_PEAKS + 1).filter_map(refined).collect();
        paths.sort_by(|a, b| (self.sign() * b.value).total_cmp(&(self.sign() * a.value)));
        // Rounding can make several peaks of one, which the slope then leads back together.
        paths.dedup_by(|a, b| (a.controls[j] - b.controls[j]).abs() <= NEAR[0] * (upper - lower));
        paths
    }
}
