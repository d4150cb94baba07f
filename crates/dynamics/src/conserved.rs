//! Totals that a map keeps, such as `S + I` in an epidemic without births.
//!
//! Each gives every cycle a multiplier of 1 and a whole line of neighbours, along which nothing can
//! be followed. So the map is made to return to the start's total, which leaves it as it is on that
//! level and turns the multiplier into 0.

use corrigenda_expr::{Exact, Expr, Number, Op, Program, Scalar};

use crate::landmarks::marked_values;
use crate::linear::{Matrix, Vector, solve};
use crate::{System, Trial};

/// The changes of the variables depend on each other if this share of one is all that is left.
const DEPENDENT: f64 = 1e-10;

/// A change below this share of its variable has too few digits in floats to be compared so closely.
const CANCELLED: f64 = 1e-4;

/// `F(x) - x`, where `inputs` begin with `x`. One case among billions of people is a change that
/// only more digits show.
fn changes(map: &Program, inputs: &[f64]) -> Vec<f64> {
    let rough: Vec<f64> = map.eval(inputs).iter().zip(inputs).map(|(next, x)| next - x).collect();
    let precise = || {
        let exact = |&x: &f64| Some(Exact::number(&Number::shortest(x)?));
        let inputs: Vec<Exact> = inputs.iter().map(exact).collect::<Option<_>>()?;
        let change = |(next, x): (&Exact, &Exact)| Exact::binary(Op::Sub, next, x).to_f64();
        Some(map.eval(&inputs).iter().zip(&inputs).map(change).collect())
    };
    let is_cancelled =
        rough.iter().zip(inputs).any(|(change, x)| change.abs() < CANCELLED * x.abs());
    is_cancelled.then(precise).flatten().unwrap_or(rough)
}

/// The weights `w` with `w · F(x) = w · x`, each with the variable that it determines and whose
/// weight is 1. They are found from states around the start, and values of the `moving` parameter.
fn totals(trial: &Trial<'_>, moving: Option<usize>) -> Vec<(usize, Vec<f64>)> {
    let size = trial.start.len();
    let program = Program::compile(trial.system.map(), &trial.system.inputs());
    let mut random = fastrand::Rng::with_seed(6);
    let mut vary = |x: f64| varied(x, &mut random);
    let mut change = |n: usize| -> Vec<f64> {
        let state: Vec<f64> = trial.start.iter().map(|&x| vary(x)).collect();
        let mut values = trial.values.clone();
        moving.into_iter().for_each(|k| values[k] = vary(values[k]));
        changes(&program, &[&state[..], &values, &[n as f64]].concat())
    };
    let samples: Vec<Vec<f64>> = (0..2 * size + 8).map(&mut change).collect();
    let column = |i: usize| Vector::from_fn(samples.len(), |k, _| samples[k][i]);
    let mut free: Vec<usize> = Vec::new();
    let mut totals = Vec::new();
    // The largest variable is the one determined, since a small one would drown in the rounding of the total.
    let mut order: Vec<usize> = (0..size).collect();
    order.sort_by(|&i, &j| trial.start[i].abs().total_cmp(&trial.start[j].abs()));
    for i in order {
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
    if let Some(parameter) = moving {
        totals.retain(|(_, weights)| is_kept_throughout(trial, &program, parameter, weights));
    }
    totals
}

/// Whether a total is also kept between the values of a parameter that the formulas single out.
/// Far from those, a term that changes it may be too small for any arithmetic, as `exp(-E)` is.
fn is_kept_throughout(trial: &Trial<'_>, map: &Program, parameter: usize, weights: &[f64]) -> bool {
    let mut random = fastrand::Rng::with_seed(7);
    marked_values(trial.system, &trial.values, parameter).windows(2).all(|marks| {
        [0.0471, 0.9529].into_iter().all(|share| {
            let state: Vec<f64> = trial.start.iter().map(|&x| varied(x, &mut random)).collect();
            let mut values = trial.values.clone();
            values[parameter] = marks[0] + share * (marks[1] - marks[0]);
            let changes = changes(map, &[&state[..], &values, &[1.0]].concat());
            let terms = || weights.iter().zip(&changes).map(|(weight, change)| weight * change);
            let (net, gross) = (terms().sum::<f64>(), terms().map(f64::abs).sum::<f64>());
            // Where the map is undefined, it says nothing.
            !gross.is_finite() || net.abs() <= DEPENDENT * gross
        })
    })
}

/// A random number of about the same size.
fn varied(x: f64, random: &mut fastrand::Rng) -> f64 {
    if x == 0.0 { random.f64() } else { x * (0.5 + random.f64()) }
}

/// The system on the level of the start's totals, if it keeps any.
pub(crate) fn on_level(trial: &Trial<'_>, moving: Option<usize>) -> Option<System> {
    let totals = totals(trial, moving);
    let number = |x: f64| Number::shortest(x).map(Expr::from);
    // What a total leaves for the variable that it determines, given the others.
    let rest = |(i, weights): &(usize, Vec<f64>), others: &[Expr]| {
        let total = number(weights.iter().zip(&trial.start).map(|(w, x)| w * x).sum())?;
        (0..weights.len())
            .filter(|&j| j != *i && weights[j] != 0.0)
            .try_fold(total, |rest, j| Some(rest - number(weights[j])? * others[j].clone()))
    };
    let variables: Vec<Expr> = trial.system.state().iter().cloned().map(Expr::name).collect();
    let mut map = trial.system.map().to_vec();
    // No formula reads a determined variable, so nothing depends on the map off the level.
    for total in &totals {
        let (variable, value) = (&variables[total.0], rest(total, &variables)?);
        for formula in &mut map {
            *formula = formula.fold(|part, operands: &[Expr]| {
                if part == variable { value.clone() } else { part.with_operands(operands) }
            });
        }
    }
    for total in &totals {
        map[total.0] = rest(total, &map)?;
    }
    let start = trial.system.exact_start(&trial.start);
    (!totals.is_empty()).then(|| trial.system.rewritten(map, trial.system.domain().clone(), &start))
}
