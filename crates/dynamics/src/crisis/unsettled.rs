//! Variables that are too slow for the runs of a scan.
//!
//! While such a variable is on its way, an orbit shows the attractor of where the variable is, and
//! not that of the parameter's value.

use super::CrisisSurvey;
use crate::fate::ranges;
use crate::shape::Runner;
use crate::trail::TRANSIENT;

/// The shares of the range at which orbits are tried. A variable that is slow at only a few of them
/// is next to a bifurcation, which the examination of a change allows for.
const SHARES: [f64; 5] = [0.0931, 0.2871, 0.4713, 0.7129, 0.9069];

/// A drift goes one way through this many parts of a run. Chaos does so once in 8!/2 runs at most.
const PARTS: usize = 8;

/// The laps after which a variable has outlasted the long runs that locate a change.
pub(super) const PATIENCE: usize = 16 * TRANSIENT;

/// A way of this share of a variable's size counts even in the coarsest scan.
const NOTICEABLE: f64 = 1e-3;

/// A drift is at least this share of the variable's range in a part. A loop shifts by far less.
const OF_RANGE: f64 = 0.05;

/// Paces that agree to this share are those of a clock, which is on its way to nowhere.
const STEADY: f64 = 1e-9;

/// The way that a variable still has to go after `laps`, as a share of its size. `None` if the orbit escapes.
fn remaining(mut runner: Runner, i: usize, laps: usize) -> Option<f64> {
    let first = runner.state()[i].abs();
    runner.skip(laps);
    let series = runner.series(i, 2 * TRANSIENT);
    (!runner.has_escaped()).then_some(())?;
    let parts: Vec<[f64; 2]> = (series.chunks(series.len() / PARTS))
        .map(|part| ranges(part.iter().map(|&x| [x]), 1)[0])
        .collect();
    let goes = |way: f64| parts.windows(2).all(|x| (0..2).all(|k| way * (x[1][k] - x[0][k]) > 0.0));
    let gain = |from: usize| (parts[from + PARTS / 2 - 1][1] - parts[from][1]).abs();
    let (early, slowing) = (gain(0), 1.0 - gain(PARTS / 2) / gain(0));
    let drifts = (goes(1.0) || goes(-1.0))
        && early > OF_RANGE * (parts[0][1] - parts[0][0])
        && slowing.abs() > STEADY;
    // The gains form a geometric series, which has no sum if they grow.
    Some(if drifts { early / slowing.max(0.0) / first.max(series[0].abs()) } else { 0.0 })
}

impl CrisisSurvey<'_> {
    /// A variable that acts on another and, at most values across `range`, is still further from
    /// where it settles after `laps` than the closest scan resolves.
    pub(super) fn unsettled_after(&self, laps: usize, [low, high]: [f64; 2]) -> Option<usize> {
        let system = self.trial.system;
        let least = NOTICEABLE.min(self.resolution / low.abs().max(high.abs()));
        let acts = |i: &usize| {
            let mut others = system.map().iter().enumerate().filter(|(j, _)| j != i);
            others.any(|(_, formula)| formula.names().contains(&system.state()[*i]))
        };
        (0..system.dimension()).filter(acts).find(|&i| {
            let at = |share: f64| self.start.started(low + share * (high - low), self.trial.phase);
            let ways: Vec<f64> =
                SHARES.into_iter().filter_map(|share| remaining(at(share), i, laps)).collect();
            2 * ways.iter().filter(|&&way| way > least).count() > ways.len()
        })
    }
}
