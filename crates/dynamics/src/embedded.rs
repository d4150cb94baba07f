//! The short unstable cycles that may lie in a chaotic attractor.
//!
//! An orbit comes back to such a cycle for stays of any length, so its extremes are at least the
//! cycle's. A slow variable needs a stay that no sample holds. But the cycle is in the attractor if
//! that crosses its stable manifold, and a sample does show the crossing.

use crate::Fate;
use crate::cycle::{SAME_POINT, lap_map, newton};
use crate::fate::ranges;
use crate::linear::{Matrix, Vector, distance};
use crate::map::Map;

/// The longest cycle that is sought, in periods of the forcing, and the guesses for each length.
const LONGEST: usize = 4;
const GUESSES: usize = 8;

/// The most steps that are searched for a crossing.
const SEARCHED_STEPS: usize = 1 << 15;

/// A state is on a stable manifold within this many mean spacings of the sample, and at most within
/// this share of the set's width.
const SPACINGS: f64 = 32.0;
const WIDEST_MISS: f64 = 0.01;

/// The laps for which so small a push must keep an orbit on the manifold, which may be curved, and
/// the states that are tried.
const HELD_LAPS: usize = 64;
const TRIED: usize = 256;

/// Newton's iteration for the sign of a matrix gains at least a bit with each step.
const SIGN_STEPS: usize = 60;

/// The projection on the unstable directions along the stable ones. Cayley's transform takes the
/// outside of the unit circle to the right half plane, where the sign is 1.
fn unstable_part(jacobian: &Matrix) -> Option<Matrix> {
    let one = Matrix::identity(jacobian.nrows(), jacobian.nrows());
    let mut sign = (jacobian - &one) * (jacobian + &one).try_inverse()?;
    for _ in 0..SIGN_STEPS {
        sign = (sign.clone().try_inverse()? + sign) / 2.0;
    }
    Some((sign + one) / 2.0)
}

/// Whether `sample` has states on both sides of the stable manifold of the cycle through `root`.
fn is_crossed(map: &mut Map, root: &[f64], length: usize, sample: &[Vec<f64>]) -> bool {
    let width = |[low, high]: [f64; 2]| if high > low { high - low } else { 1.0 };
    let widths: Vec<f64> = ranges(sample.iter(), root.len()).into_iter().map(width).collect();
    let Some(unstable) = unstable_part(&lap_map(map, root, length, &widths).1) else {
        return false;
    };
    let spacing = (sample.len() as f64).powf(-1.0 / unstable.trace().round().max(1.0));
    let near = (SPACINGS * spacing).min(WIDEST_MISS);
    let miss = |point: &[f64]| {
        let by = &unstable * Vector::from_fn(root.len(), |i, _| (point[i] - root[i]) / widths[i]);
        (by.norm() < near).then_some(by)
    };
    let mut is_held = |mut point: Vec<f64>| {
        (0..HELD_LAPS).all(|_| {
            let Some(by) = miss(&point) else { return false };
            (0..root.len()).for_each(|i| point[i] -= by[i] * widths[i]);
            (0..length).for_each(|n| map.apply(&mut point, n));
            true
        })
    };
    let mut sides: Vec<Vector> = Vec::new();
    for (point, by) in sample.iter().filter_map(|point| Some((point, miss(point)?))).take(TRIED) {
        if sides.first().is_none_or(|side| side.dot(&by) < 0.0) && is_held(point.clone()) {
            sides.push(by);
        }
        if sides.len() == 2 {
            return true;
        }
    }
    false
}

impl Fate {
    /// The states at phase 0 among the next `steps`, in working coordinates.
    fn strobed(&self, steps: usize) -> Vec<Vec<f64>> {
        let (mut walker, mut states) = (self.walker.clone(), Vec::new());
        for _ in 0..steps {
            if walker.step().is_err() {
                break;
            } else if walker.map.phase(walker.n) == 0 {
                states.push(walker.point.clone());
            }
        }
        states
    }

    /// `range`, widened to the values that a formula of the state and the step has on such cycles.
    /// At most `steps` are searched.
    pub(crate) fn widened_by_cycles(
        &self,
        mut range: [f64; 2],
        formula: &dyn Fn(&[f64], usize) -> f64,
        steps: usize,
    ) -> [f64; 2] {
        let mut map = self.walker.map.clone();
        let Some(period) = map.period else { return range };
        let (guesses, mut sample) = (self.strobed(GUESSES * period), None);
        let mut known: Vec<Vec<f64>> = Vec::new();
        for length in (1..=LONGEST).map(|laps| laps * period) {
            for guess in &guesses {
                let is_new = |root: &Vec<f64>| {
                    known.iter().all(|other| distance(other, root, &self.scale) > SAME_POINT)
                };
                let Some(root) = newton(&mut map, guess, length, &self.scale).filter(is_new) else {
                    continue;
                };
                let (mut point, mut values) = (root.clone(), Vec::new());
                for n in 0..length {
                    values.push([formula(&map.to_state(&point), n)]);
                    if n % period == 0 {
                        known.push(point.clone());
                    }
                    map.apply(&mut point, n);
                }
                let [low, high] = ranges(values.iter(), 1)[0];
                if low < range[0] || high > range[1] {
                    let sample =
                        sample.get_or_insert_with(|| self.strobed(steps.min(SEARCHED_STEPS)));
                    if is_crossed(&mut map, &root, length, sample) {
                        range = [range[0].min(low), range[1].max(high)];
                    }
                }
            }
        }
        range
    }
}
