//! Totals that a map keeps, such as `S + I` in an epidemic without births.
//!
//! Each gives every cycle a multiplier of 1 and a whole line of neighbours, along which nothing can
//! be followed. So the map is made to return to the start's total, which leaves it as it is on that
//! level and turns the multiplier into 0.

use corrigenda_expr::{Expr, Number, Program};

use crate::linear::{Matrix, Vector, solve};
use crate::{System, Trial};

/// The changes of the variables depend on each other if this share of one is all that is left.
const DEPENDENT: f64 = 1e-10;

/// The weights `w` with `w · F(x) = w · x`, each with the variable that it determines and whose
/// weight is 1. They are found from states around the start, and values of the `moving` parameter.
fn totals(trial: &Trial<'_>, moving: Option<usize>) -> Vec<(usize, Vec<f64>)> {
    let size = trial.start.len();
    let program = Program::compile(trial.system.map(), &trial.system.inputs());
    let mut random = fastrand::Rng::with_seed(6);
    let mut vary = |x: f64| if x == 0.0 { random.f64() } else { x * (0.5 + random.f64()) };
    let mut change = |n: usize| -> Vec<f64> {
        let state: Vec<f64> = trial.start.iter().map(|&x| vary(x)).collect();
        let mut values = trial.values.clone();
        moving.into_iter().for_each(|k| values[k] = vary(values[k]));
        let image = program.eval(&[&state[..], &values, &[n as f64]].concat());
        image.iter().zip(&state).map(|(next, x)| next - x).collect()
    };
    let samples: Vec<Vec<f64>> = (0..2 * size + 8).map(&mut change).collect();
    let column = |i: usize| Vector::from_fn(samples.len(), |k, _| samples[k][i]);
    let mut free: Vec<usize> = Vec::new();
    let mut totals = Vec::new();
    for i in 0..size {
        let basis = Matrix::from_fn(samples.len(), free.len(), |k, j| samples[k][free[j]]);
        let (mut rest, mut fit) = (column(i), Vector::zeros(free.len()));
        // The second round removes what the normal equations lose to rounding.
        for _ in 0..if free.is_empty() { 0 } else { 2 } {
            let step = solve(basis.transpose() * &basis, &(basis.transpose() * &rest));
            fit += step.unwrap_or(Vector::zeros(free.len()));
            rest = column(i) - &basis * &fit;
        }
        // Each sample counts by itself, so that one huge change cannot drown the others.
        let terms = basis.abs() * fit.abs() + column(i).abs();
        if rest.iter().zip(&terms).all(|(rest, terms)| rest.abs() <= DEPENDENT * terms) {
            let mut weights = vec![0.0; size];
            weights[i] = 1.0;
            for (&j, share) in free.iter().zip(&fit) {
                // Rounding makes weights like 1 and 1/2 exact.
                let is_dust = (share * column(j).norm()).abs() < DEPENDENT * column(i).norm();
                weights[j] = if is_dust {
                    0.0
                } else {
                    format!("{:.12e}", -share).parse().unwrap_or(-share)
                };
            }
            totals.push((i, weights));
        } else {
            free.push(i);
        }
    }
    totals
}

/// The system on the level of the start's totals, if it keeps any.
pub(crate) fn on_level(trial: &Trial<'_>, moving: Option<usize>) -> Option<System> {
    let totals = totals(trial, moving);
    let number = |x: f64| Number::shortest(x).map(Expr::from);
    let mut map = trial.system.map().to_vec();
    for (i, weights) in &totals {
        let mut rest = number(weights.iter().zip(&trial.start).map(|(w, x)| w * x).sum())?;
        for j in (0..weights.len()).filter(|&j| j != *i && weights[j] != 0.0) {
            rest = rest - number(weights[j])? * trial.system.map()[j].clone();
        }
        map[*i] = rest;
    }
    let start = trial.system.exact_start(&trial.start);
    (!totals.is_empty()).then(|| trial.system.rewritten(map, trial.system.domain().clone(), &start))
}
