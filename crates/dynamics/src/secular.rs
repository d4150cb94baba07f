//! A steady drift that the swings of chaos or a loop hide, as when one competitor slowly excludes another.
//!
//! No single variable shows it. But a combination of the working coordinates, such as `ln y - ln x`,
//! is nearly conserved, and what is left of its steps has one sign.

use crate::linear::Vector;
use crate::{Attractor, Fate, Trial};

/// The steps from which combinations are fitted.
const FITTED: usize = 1024;

/// Steps that have no trend add up to about `1/√FITTED` of their lengths, far below this share.
const TREND: f64 = 0.25;

/// The rounding of a step stays below this share of its terms.
const ROUNDING: f64 = 1e-14;

/// A drift must keep this share of its first pace through so many batches of so many steps. A slow
/// oscillation turns meanwhile, and a relaxation dies away.
const STEADY: f64 = 0.5;
const BATCHES: usize = 16;
const BATCH: usize = 8192;

/// A variable whose logarithm stays this far below that of its start has lost already.
const LN_LOST: f64 = -14.0;

impl Trial<'_> {
    /// Whether chaos or a loop is only a stage of a drift that outlasts the run.
    pub fn has_hidden_drift(&self, fate: &Fate) -> bool {
        matches!(fate.attractor, Attractor::Chaos | Attractor::Loop)
            && self.start.len() > 1
            && self.finds_drift(fate) == Some(true)
    }

    fn finds_drift(&self, fate: &Fate) -> Option<bool> {
        let (mut walker, sizes) = (fate.walker.clone(), self.centred(|trial| trial.sizes()));
        let (size, batch) = (sizes.len(), BATCH / walker.slowness());
        // The coordinates and the depths at the ends of `count` stretches.
        let mut watch = |count: usize, length: usize| -> Option<(Vec<Vector>, Vec<Vec<f64>>)> {
            let stretch = |_| {
                (0..length).try_for_each(|_| walker.step()).ok()?;
                Some((Vector::from_column_slice(&walker.point), walker.depths()))
            };
            (0..count).map(stretch).collect()
        };
        let has_lost =
            |i: usize, depths: &[Vec<f64>]| depths.iter().all(|x| x[i] < sizes[i].ln() + LN_LOST);
        let (points, depths) = watch(FITTED + 1, 1)?;
        let reach = points.iter().fold(Vector::zeros(size), |reach, x| reach.sup(&x.abs()));
        let floor = |i: usize| if fate.walker.map.logged[i] { 1.0 } else { 0.0 };
        let reach = Vector::from_fn(size, |i, _| reach[i].max(floor(i)));
        let rounding = |weights: &Vector| ROUNDING * weights.abs().dot(&reach);

        // Gram-Schmidt on the steps of each variable, with the weights that give each remainder.
        let (mut basis, mut drifting) = (Vec::<(Vector, Vector)>::new(), Vec::new());
        for i in (0..size).filter(|&i| !has_lost(i, &depths)) {
            let mut steps = Vector::from_fn(FITTED, |k, _| points[k + 1][i] - points[k][i]);
            let mut weights = Vector::from_fn(size, |j, _| if j == i { 1.0 } else { 0.0 });
            for (other, its_weights) in basis.iter().chain(&basis) {
                let share = steps.dot(other) / other.dot(other);
                steps -= other * share;
                weights -= its_weights * share;
            }
            let gross = steps.abs().sum();
            if gross > FITTED as f64 * rounding(&weights) {
                match steps.sum().abs() > TREND * gross {
                    true => drifting.push(weights),
                    false => basis.push((steps, weights)),
                }
            }
        }
        drifting.first()?;

        let (points, later) = watch(BATCHES + 1, batch)?;
        let is_over = |i: usize| !has_lost(i, &depths) && has_lost(i, &later[BATCHES * 3 / 4..]);
        let is_steady = |weights: &Vector| {
            let change = |k: usize| weights.dot(&(&points[k + 1] - &points[k]));
            change(0).abs() > batch as f64 * rounding(weights)
                && (1..BATCHES).all(|k| change(k) / change(0) > STEADY)
        };
        Some(!(0..size).any(is_over) && drifting.iter().any(is_steady))
    }
}
