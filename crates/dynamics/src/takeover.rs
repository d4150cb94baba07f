//! Variables that die out together at different rates.
//!
//! The one that sinks most slowly takes over, however rare it is at first. Until then a share such
//! as `x/(x + y)` looks steady, and only the logarithm of the ratio shows the drift.

use corrigenda_expr::{Func, Long, Scalar};

use crate::linear::common_multiple;
use crate::lyapunov::moments;
use crate::walker::Walker;
use crate::{Cycle, Fate};

/// The logarithm of a size, or of a ratio, that is beyond 32 digits.
const LN_NEGLIGIBLE: f64 = -75.0;

/// The logarithm of the factor by which those that have lost are lowered, so that their share is 0.
const LN_BEYOND_FLOATS: f64 = -2000.0;

/// The least steps over which rates are compared, and a multiple of the short periods with which
/// dying age classes take turns.
const WINDOW: usize = 120;
const TURNS: usize = 12;

/// A change in the logarithm of a ratio that rounding does not gather within a window or a batch.
const LEAST_DRIFT: f64 = 1e-8;

/// A stride changes the logarithm of a ratio by this much, so that rates which depend on the ratio
/// are seen to turn. The most strides cross 1e-400.
const STRIDE: f64 = 0.5;
const MOST_STRIDES: usize = 2048;

/// The least multiple of a cycle's lap and of short turns that has so many steps.
pub(crate) fn whole_laps(cycle: &Cycle, steps: usize) -> usize {
    steps.next_multiple_of(common_multiple(cycle.lap.len(), TURNS))
}

/// The variables that are negligible and have sunk between two lists of logarithms.
fn dying(before: &[f64], after: &[f64]) -> Vec<usize> {
    let sinks = |&i: &usize| after[i].is_finite() && after[i] < before[i].min(LN_NEGLIGIBLE);
    (0..after.len()).filter(sinks).collect()
}

/// For each dying variable, those that steadily lose on it, with the logarithm of a factor that
/// makes them negligible beside it. `depths` has the logarithms at even intervals.
pub(crate) fn losers(depths: &[Vec<f64>]) -> Vec<(Vec<usize>, f64)> {
    let [first, .., last] = depths else { return Vec::new() };
    let dying = dying(first, last);
    let gains = |i: usize, j: usize| {
        let gain = |pair: &[Vec<f64>]| (pair[1][i] - pair[0][i]) - (pair[1][j] - pair[0][j]);
        let gains: Vec<f64> = depths.windows(2).map(gain).collect();
        let (mean, scatter) = moments(&gains);
        mean > LEAST_DRIFT + 4.0 * scatter / (gains.len() as f64).sqrt()
    };
    let behind = |&i: &usize| {
        let losers: Vec<usize> = dying.iter().copied().filter(|&j| gains(i, j)).collect();
        let lead = losers.iter().map(|&j| last[j] - last[i]).reduce(f64::max)?;
        Some((losers, LN_NEGLIGIBLE - lead.max(0.0)))
    };
    dying.iter().filter_map(behind).collect()
}

impl Walker {
    /// The orbit near `cycle` once a takeover is complete. `None` if none is under way, or if the
    /// rates change their order on the way.
    pub(crate) fn after_takeover(&self, cycle: &Cycle) -> Option<Self> {
        (self.depths().iter().filter(|&&depth| depth < LN_NEGLIGIBLE).count() > 1).then_some(())?;
        let (mut walker, window, mut winner) = (self.clone(), whole_laps(cycle, WINDOW), None);
        for _ in 0..MOST_STRIDES {
            let before = walker.depths();
            (0..window).try_for_each(|_| walker.step()).ok()?;
            let after = walker.depths();
            let (dying, change) = (dying(&before, &after), |i: usize| after[i] - before[i]);
            let best = dying.iter().copied().max_by(|&i, &j| change(i).total_cmp(&change(j)))?;
            let winner = *winner.get_or_insert(best);
            let lag = |i: usize| change(winner) - change(i);
            (lag(best) > -LEAST_DRIFT).then_some(())?;
            let losers = || dying.iter().copied().filter(|&i| lag(i) > LEAST_DRIFT);
            let rivals = losers().filter(|&i| after[i] - after[winner] > LN_NEGLIGIBLE);
            let fastest = rivals.map(lag).reduce(f64::max);
            losers().next()?;
            let mut point = walker.coordinates().to_vec();
            for i in losers() {
                let loss =
                    Long::from(fastest.map_or(LN_BEYOND_FLOATS, |most| -STRIDE * lag(i) / most));
                point[i] = match walker.map.logged[i] {
                    true => point[i] + loss,
                    false => point[i] * Long::call(Func::Exp, &loss),
                };
            }
            walker.place(point);
            if fastest.is_none() {
                return Some(walker);
            }
        }
        None
    }
}

impl Fate {
    /// Whether the cycle holds only for the present ratios of dying variables, which drive others.
    pub(crate) fn awaits_takeover(&self) -> bool {
        self.cycle().filter(|cycle| self.arrived && cycle.map.is_restricted).is_some_and(|cycle| {
            self.walker.after_takeover(cycle).is_some_and(|later| !cycle.passes(&later.state()))
        })
    }
}
