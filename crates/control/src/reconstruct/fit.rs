//! Fitting the unknowns as real numbers: to reach explanations too costly to enumerate, and to find
//! how far the rows let each unknown move.

use super::decode::Decoder;
use super::family::Sums;
use super::search::{Fit, MAX_COST, Space, base_cost, drop_cost, kept};
use super::slip::Variant;
use super::{Allowed, Unknown};
use crate::linear::{dot, solve_positive};

/// The work allowed to each of the two jobs, in instructions.
const BUDGET: usize = 60_000_000;
/// Only variants this cheap are fitted.
const MAX_FITTED_COST: usize = 4;
const ROUNDS: i32 = 12;
const STATED_STARTS: usize = 8;
/// How many round values near one real fit are simulated.
const MAX_ROUNDINGS: usize = 1500;
/// The linear model is trusted to within this many times a row's tolerance.
const LINEAR_SLACK: f64 = 3.0;
/// How many trials go into each end of an allowed range.
const RANGE_TRIALS: usize = 26;

/// The rows of one explanation as functions of the unknowns.
struct Fitter<'a> {
    space: &'a Space<'a>,
    fit: &'a Fit,
    sums: &'a mut Sums,
}

impl Space<'_> {
    /// Fits real values from seeded starts and tries the round values around each fit.
    pub(super) fn round_real_fits(&self) -> Vec<Fit> {
        let mut random = fastrand::Rng::with_seed(1);
        let mut sums = Sums::default();
        let mut found: Vec<Fit> = Vec::new();
        for round in 0..ROUNDS {
            for mut fit in self.attempts(round) {
                if sums.work > BUDGET {
                    return found;
                }
                // Every other round leans toward the low end, where wide ranges have their values.
                let mut draw =
                    |u: &Unknown| u.lower + (u.upper - u.lower) * random.f64().powi(1 + round % 2);
                fit.values = self.unknowns.iter().map(&mut draw).collect();
                let limit = found.iter().map(|fit| fit.cost).min().unwrap_or(MAX_COST);
                if let Some(budget) = limit.checked_sub(fit.cost) {
                    Fitter { space: self, fit: &fit, sums: &mut sums }.round(budget, &mut found);
                }
            }
            if !found.is_empty() {
                break;
            }
        }
        found
    }

    /// What one round fits: the problem as stated several times, each cheap slip once, and from the
    /// second round on, the stated problem without each row in turn.
    fn attempts(&self, round: i32) -> Vec<Fit> {
        let mut attempts = Vec::new();
        for (family, variants) in self.families.iter().map(|family| &family.variants).enumerate() {
            let attempt = |variant: &Variant, dropped| Fit {
                cost: base_cost(family, variant) + drop_cost(dropped),
                family,
                variant: *variant,
                values: Vec::new(),
                dropped,
            };
            attempts.extend(vec![attempt(&variants[0], 0); STATED_STARTS]);
            let cheap = variants[1..].iter().take_while(|variant| variant.cost <= MAX_FITTED_COST);
            attempts.extend(cheap.map(|variant| attempt(variant, 0)));
            if round > 0 && self.rows.len() > 2 {
                attempts.extend((0..self.rows.len()).map(|row| attempt(&variants[0], 1 << row)));
            }
        }
        attempts
    }

    /// For each unknown of `fit`, the values at which the others can be refitted to keep its rows.
    pub(super) fn allowed(&self, fit: &Fit) -> Vec<Allowed> {
        let used = self.families[fit.family].used();
        let ends = |&k: &usize| {
            let others: Vec<usize> =
                used.iter().copied().filter(|&o| o != k && !self.unknowns[o].integer).collect();
            let [least, most] = [-1.0, 1.0].map(|direction| {
                let mut sums = Sums::default();
                sums.work = BUDGET - BUDGET / (2 * used.len());
                Fitter { space: self, fit, sums: &mut sums }.reach(k, &others, direction)
            });
            Allowed { name: self.unknowns[k].name.clone(), least, most }
        };
        used.iter().map(ends).collect()
    }
}

impl Fitter<'_> {
    fn misses(&mut self, values: &[f64]) -> Option<Vec<f64>> {
        let all =
            self.space.families[self.fit.family].misses(&self.fit.variant, values, self.sums)?;
        let misses: Vec<f64> = kept(all, self.fit.dropped).collect();
        misses.iter().all(|miss| miss.is_finite()).then_some(misses)
    }

    /// The misses' derivatives by each free unknown, by differences taken toward its range's middle.
    fn slopes(&mut self, values: &[f64], misses: &[f64], free: &[usize]) -> Option<Vec<Vec<f64>>> {
        let slope = |&k: &usize| {
            let Unknown { lower, upper, .. } = self.space.unknowns[k];
            let size = 1e-7 * values[k].abs().max(1e-3 * (upper - lower)).max(1e-100);
            let step = size.copysign(lower.midpoint(upper) - values[k]);
            let mut moved = values.to_vec();
            moved[k] += step;
            Some(
                self.misses(&moved)?
                    .iter()
                    .zip(misses)
                    .map(|(new, old)| (new - old) / step)
                    .collect(),
            )
        };
        free.iter().map(slope).collect()
    }

    /// Moves the free unknowns until every row matches (Levenberg-Marquardt). False if they cannot.
    fn settle(&mut self, values: &mut Vec<f64>, free: &[usize], iterations: usize) -> bool {
        let Some(mut misses) = self.misses(values) else { return false };
        let mut damping = 1e-6;
        for _ in 0..iterations {
            if worst(&misses) <= 1.0 || free.is_empty() {
                break;
            }
            let Some(slopes) = self.slopes(values, &misses, free) else { break };
            let improved = (0..8).find_map(|_| {
                let trial = self.step(values, free, &misses, &slopes, damping);
                let better = trial.and_then(|trial| Some((self.misses(&trial)?, trial)));
                let better = better.filter(|(new, _)| merit(new) < 0.999 * merit(&misses));
                damping *= if better.is_some() { 0.03 } else { 20.0 };
                better
            });
            let Some(next) = improved else { break };
            (misses, *values) = next;
        }
        worst(&misses) <= 1.0
    }

    /// A damped least-squares step. Close to a match the rows are reweighted by their misses
    /// (Lawson's method), which turns it into a step that lowers the largest miss.
    fn step(
        &self,
        values: &[f64],
        free: &[usize],
        misses: &[f64],
        slopes: &[Vec<f64>],
        damping: f64,
    ) -> Option<Vec<f64>> {
        let size = free.len();
        let mut weights = vec![1.0; misses.len()];
        let mut trial = values.to_vec();
        for _ in 0..if worst(misses) < CLOSE { 20 } else { 1 } {
            let (mut matrix, mut shift) = (Vec::new(), Vec::new());
            for (j, column) in slopes.iter().enumerate() {
                let weighted: Vec<f64> = column.iter().zip(&weights).map(|(a, w)| a * w).collect();
                matrix.extend(slopes.iter().map(|other| dot(&weighted, other)));
                let downhill = -dot(&weighted, misses);
                let Unknown { lower, upper, .. } = self.space.unknowns[free[j]];
                let blocked = values[free[j]] == if downhill < 0.0 { lower } else { upper };
                matrix[j * size + j] +=
                    dot(column, column) * if blocked { 1e12 } else { damping.max(1e-13) } + 1e-200;
                shift.push(downhill);
            }
            solve_positive(&mut matrix, &mut shift, size)?;
            for (&k, shift) in free.iter().zip(&shift) {
                let Unknown { lower, upper, .. } = self.space.unknowns[k];
                trial[k] = (values[k] + shift).clamp(lower, upper);
            }
            for (row, weight) in weights.iter_mut().enumerate() {
                let change: f64 =
                    slopes.iter().zip(&shift).map(|(column, shift)| column[row] * shift).sum();
                *weight *= (misses[row] + change).abs().max(0.5);
            }
            let heaviest = worst(&weights);
            weights.iter_mut().for_each(|weight| *weight /= heaviest);
        }
        Some(trial)
    }

    /// Fits from the explanation's values, and adds the round values nearby that match.
    fn round(&mut self, budget: usize, found: &mut Vec<Fit>) -> Option<()> {
        let (space, start) = (self.space, self.fit);
        let free = space.families[start.family].used();
        let mut centre = start.values.clone();
        self.settle(&mut centre, &free, 40).then_some(())?;
        let misses = self.misses(&centre)?;
        let slopes = self.slopes(&centre, &misses, &free)?;
        let mut values: Vec<f64> = space.unknowns.iter().map(|unknown| unknown.lower).collect();
        let (mut decoder, mut tried, known) = (Decoder::default(), 0, found.len());
        for limit in 0..=budget {
            for (row, miss) in misses.iter().enumerate() {
                let at_centre: f64 =
                    slopes.iter().zip(&free).map(|(column, &k)| column[row] * centre[k]).sum();
                let entries = slopes.iter().map(|column| column[row]).chain([miss - at_centre]);
                decoder.require(entries.map(|entry| entry / LINEAR_SLACK));
            }
            let went_on = decoder.run(space.choice(&free), &mut values, limit, &mut |candidate| {
                self.sums.work += 12;
                if let Some((values, _)) = candidate.filter(|(_, cost)| *cost == limit) {
                    tried += 1;
                    if self.misses(values).is_some_and(|misses| worst(&misses) <= 1.0) {
                        found.push(Fit {
                            cost: start.cost + limit,
                            values: values.to_vec(),
                            ..start.clone()
                        });
                    }
                }
                tried < MAX_ROUNDINGS && self.sums.work <= BUDGET
            });
            if !went_on || found.len() > known {
                break;
            }
        }
        Some(())
    }

    /// Walks unknown `k` one way for as long as the `others` can make up for it.
    fn reach(&mut self, k: usize, others: &[usize], direction: f64) -> f64 {
        let Unknown { lower, upper, integer, .. } = self.space.unknowns[k];
        let mut values = self.fit.values.clone();
        let mut stride =
            if integer { 1.0 } else { 1e-4 * values[k].abs().max(1e-3 * (upper - lower)) };
        let mut growth = 4.0;
        for _ in 0..RANGE_TRIALS {
            let mut trial = values.clone();
            trial[k] = (values[k] + direction * stride).clamp(lower, upper);
            trial[k] = if integer { trial[k].round() } else { trial[k] };
            let precise = stride < 2e-3 * (values[k] - self.fit.values[k]).abs();
            if trial[k] == values[k]
                || !(lower..=upper).contains(&trial[k])
                || precise
                || self.sums.work > BUDGET
            {
                break;
            }
            if self.settle(&mut trial, others, 12) {
                (values, stride) = (trial, stride * growth);
            } else {
                (stride, growth) = (stride / 3.0, 1.0);
            }
        }
        values[k]
    }
}

/// Within this many tolerances, the largest miss is what counts.
const CLOSE: f64 = 3.0;

fn worst(misses: &[f64]) -> f64 {
    misses.iter().fold(0.0, |worst, miss| miss.abs().max(worst))
}

fn merit(misses: &[f64]) -> f64 {
    if worst(misses) < CLOSE { worst(misses) } else { dot(misses, misses).sqrt() }
}
