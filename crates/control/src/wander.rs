//! Feasible paths that spread as far as they can, to show which states and costates occur.

use crate::instance::{Instance, Trajectory};
use crate::survey::Survey;

/// The most changes of a control that are tried, and the steps that they may cover together.
const MAX_CHANGES: usize = 1_600;
const MAX_WORK: usize = 60_000;
/// How many paths of the random walk are kept.
const KEPT_WALKS: usize = 48;
/// A change that is not feasible is quartered up to this often, which gets a range of 1e9 down to 1.
const MAX_QUARTERINGS: i32 = 16;

impl Instance {
    /// The median and the quartiles of the feasible constant controls.
    pub(crate) fn middling_constants(&self) -> Vec<Trajectory> {
        let mut constants = self.feasible_constants();
        constants.sort_by(|a, b| a.controls[0].total_cmp(&b.controls[0]));
        let mut places = [2, 1, 3].map(|quarters| constants.len() * quarters / 4).to_vec();
        places.dedup();
        places.into_iter().filter_map(|place| constants.get(place).cloned()).collect()
    }

    /// The path with one control moved, over a few steps or all, to a bound or a random value.
    fn changed(&self, path: &Trajectory, random: &mut fastrand::Rng) -> Option<Trajectory> {
        let width = self.bounds.len();
        let (j, first) = (random.usize(..width), random.usize(..self.steps));
        let length = [1, 1, 2, 3, self.steps][random.usize(..5)];
        let (lower, upper) = self.bounds[j];
        let level = [lower, upper, lower + random.f64() * (upper - lower)][random.usize(..3)];
        let mut target = path.controls.clone();
        target[first * width + j..].iter_mut().step_by(width).take(length).for_each(|u| *u = level);
        let mut shares = (0..MAX_QUARTERINGS).map(|count| 0.25_f64.powi(count));
        shares.find_map(|share| self.follow(&self.blend(&path.controls, &target, share)).ok())
    }
}

impl Survey {
    /// The direct method's starts, a random walk among the feasible controls, and for each state and
    /// costate the paths on which it got highest and lowest.
    pub(crate) fn drawn(&self) -> Vec<Trajectory> {
        let instance = &self.instance;
        let mut paths = instance.starts();
        let Some(first) = paths.first().or(self.best().map(|best| &best.path)) else {
            return paths;
        };
        let mut walker = first.clone();
        let mut records: Vec<(f64, Trajectory)> =
            self.extremes(first).into_iter().map(|extreme| (extreme, first.clone())).collect();
        let mut random = fastrand::Rng::with_seed(1);
        let changes = MAX_CHANGES.min(MAX_WORK / instance.steps);
        for change in 0..changes {
            let is_walk = change % 4 == 0;
            let parent = if is_walk { &walker } else { &records[random.usize(..records.len())].1 };
            let Some(path) = instance.changed(parent, &mut random) else { continue };
            for (record, extreme) in records.iter_mut().zip(self.extremes(&path)) {
                if extreme > record.0 {
                    *record = (extreme, path.clone());
                }
            }
            if is_walk {
                walker = path;
                let is_kept = (change / 4).is_multiple_of(changes.div_ceil(4 * KEPT_WALKS));
                paths.extend(is_kept.then(|| walker.clone()));
            }
        }
        paths.extend(records.into_iter().map(|(_, path)| path));
        paths
    }

    /// The largest value of each state and costate after the start, and of its negative.
    fn extremes(&self, path: &Trajectory) -> Vec<f64> {
        let states = self.instance.start.len();
        let costates = self.costates(path).concat();
        let series = [&path.states, &costates].map(|values| &values[states..]);
        let mut extremes = Vec::new();
        for (values, i) in series.into_iter().flat_map(|all| (0..states).map(move |i| (all, i))) {
            for sign in [1.0, -1.0] {
                let signed = values[i..].iter().step_by(states).map(|value| sign * value);
                extremes.push(signed.fold(f64::NEG_INFINITY, f64::max));
            }
        }
        extremes
    }
}
