//! Values between the samples of a region at which a sampled cycle is no longer stable.
//!
//! A multiplier reaches the unit circle at -1, at 1 or with its conjugate, so where the product of
//! all 1 + z, all 1 - z or all 1 - z·w vanishes. Unlike the largest modulus, these products are
//! smooth, and a slower variable does not hide them. Each is driven towards zero while Newton's
//! method follows the cycle, which it does on the unstable side too.

use corrigenda_dynamics::{Cycle, Multiplier};
use rayon::prelude::*;

use super::samples::Sampler;

/// The samples from which each product is driven down, and the cycles computed for each.
const DESCENTS: usize = 16;
const DESCENT_CYCLES: usize = 120;

/// The shortest step, and the ends that are left to the samples there, as shares of a range.
const FINEST: f64 = 1e-6;
const ENDS: f64 = 1e-4;

/// A factor this small is that of a conserved quantity, and a margin this small is rounding.
const NEUTRAL: f64 = 1e-9;

/// This far beyond a bifurcation, orbits leave the cycle within a short run.
const CLEARLY_LOST: f64 = -0.02;

/// The most values that are returned.
const SUSPECTS: usize = 12;

/// Parameter values with the cycle that the orbit settles on.
pub(super) type Settled = (Vec<f64>, Cycle);

#[derive(Clone, Copy)]
enum Loss {
    Flip,
    Fold,
    Spiral,
}

impl Loss {
    /// Positive on a stable cycle, and of the other sign after this bifurcation.
    fn margin(self, cycle: &Cycle) -> f64 {
        let all = cycle.multipliers();
        let factors: Vec<Multiplier> = match self {
            Self::Flip => all.iter().map(|z| 1.0 + z).collect(),
            Self::Fold => all.iter().map(|z| 1.0 - z).collect(),
            Self::Spiral => (0..all.len())
                .flat_map(|i| all[..i].iter().map(move |w| 1.0 - all[i] * w))
                .collect(),
        };
        factors.into_iter().filter(|factor| factor.norm() > NEUTRAL).product::<Multiplier>().re
    }
}

/// Values at which a cycle is unstable or was not found again, the least stable first.
pub(super) fn losses(sampler: &Sampler<'_>, settled: &[Settled]) -> Vec<Vec<f64>> {
    let spacing = sampler.spacing(settled.len());
    let mut descents = Vec::new();
    let turns = (sampler.setting.start.len() > 1).then_some(Loss::Spiral);
    for loss in [Loss::Flip, Loss::Fold].into_iter().chain(turns) {
        let mut order: Vec<_> = settled.iter().map(|it| (loss.margin(&it.1).abs(), it)).collect();
        order.sort_by(|a, b| a.0.total_cmp(&b.0));
        let is_least = |&k: &usize| {
            !order[..k].iter().any(|(_, other)| sampler.are_near(&order[k].1.0, &other.0, spacing))
        };
        let least = (0..order.len()).filter(is_least).take(DESCENTS);
        descents.extend(least.map(|k| (loss, order[k].1)));
    }
    let mut found: Vec<(f64, Vec<f64>)> = (descents.par_iter())
        .flat_map_iter(|&(loss, first)| descend(sampler, loss, first, spacing))
        .collect();
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    found.dedup();
    found.into_iter().take(SUSPECTS).map(|(_, values)| values).collect()
}

/// A compass search. Gives the least margin with its values if that is negative, and with a margin
/// of zero the first values at which the cycle was lost, as it is beyond a fold.
fn descend(
    sampler: &Sampler<'_>,
    loss: Loss,
    first: &Settled,
    mut step: f64,
) -> Vec<(f64, Vec<f64>)> {
    let (mut values, mut cycle) = first.clone();
    // A cycle inside an invariant set may be unstable across it from the first.
    let sign = loss.margin(&cycle).signum();
    let (mut least, mut lost, mut computed) = (sign * loss.margin(&cycle), None, 0);
    while step > FINEST && computed < DESCENT_CYCLES && least > CLEARLY_LOST {
        let before = least;
        for (range, side) in sampler.over.iter().flat_map(|range| [(range, 1.0), (range, -1.0)]) {
            let Some(next) = sampler.moved(&values, range, side * step, ENDS) else { continue };
            computed += 1;
            match cycle.at_values(&next).filter(|moved| moved.period() == cycle.period()) {
                Some(moved) if sign * loss.margin(&moved) < least - NEUTRAL => {
                    (least, values, cycle) = (sign * loss.margin(&moved), next, moved);
                }
                Some(_) => {}
                None => lost = lost.or(Some((0.0, next))),
            }
        }
        step /= if least < before { 1.0 } else { 2.0 };
    }
    (least < -NEUTRAL).then_some((least, values)).into_iter().chain(lost).collect()
}
