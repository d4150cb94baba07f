//! Values between the samples of a region at which a claim is likely to be decided.

use std::cmp::Ordering;

use corrigenda_dynamics::{Effort, Trial};

use super::case::{Case, Glance};
use super::samples::Sampler;
use crate::gate::orbits::{Behaviour, Destination};
use crate::gate::statistics::Comparison;

/// The longest period of a window that is sought, and how many windows are enough.
const LONGEST_WINDOW: usize = 32;
const WINDOWS: usize = 4;

/// The lines through a region of several parameters that are searched along each axis.
const LINES: usize = 3;

/// The cells of a line on which a cascade is sought, and the bisections of one.
const CELLS: usize = 48;
const BISECTIONS: usize = 24;

/// The steps over which a rotation is timed, after as many to settle; the share of a step by which
/// a locked lap may then be off; and the most lockings that are sought.
const WINDING: usize = 4096;
const LOCKED: f64 = 1e-7;
const LOCKINGS: usize = 6;

/// The samples from which a statistic is driven towards its bound, and the orbits allowed for each.
const DESCENTS: usize = 4;
const DESCENT_ORBITS: usize = 160;

/// No value is nearer to an end than this share of the range, and no step of a descent shorter.
const FINEST: f64 = 1e-8;

/// A gap that falls to this share of the sampled one, away from the ends, may be zero.
const TOUCHING: f64 = 1e-5;

/// A cycle with a multiplier this near the unit circle is at a bifurcation.
const BIFURCATING: f64 = 1e-3;

/// Parameter values with the distance of the statistic from what is claimed of it.
#[derive(Clone)]
pub(super) struct Gauged {
    pub(super) values: Vec<f64>,
    pub(super) gap: f64,
}

pub(super) struct Refiner<'a> {
    pub(super) sampler: &'a Sampler<'a>,
    pub(super) behaviour: &'a Behaviour,
    pub(super) somewhere: bool,
}

fn with(values: &[f64], index: usize, value: f64) -> Vec<f64> {
    let mut values = values.to_vec();
    values[index] = value;
    values
}

impl Refiner<'_> {
    fn trial(&self, values: &[f64]) -> Trial<'_> {
        Trial::new(&self.sampler.setting.system, values, &self.sampler.setting.start)
    }

    /// Lines along the axes: a value on each, the parameter that moves, and its range.
    fn lines(&self) -> Vec<(Vec<f64>, usize, [f64; 2])> {
        let over = self.sampler.over;
        let bases = self.sampler.inside(if over.len() == 1 { 1 } else { LINES });
        let through = |base: Vec<f64>| {
            over.iter().map(move |range| (base.clone(), range.index, range.core(FINEST)))
        };
        bases.into_iter().flat_map(through).collect()
    }

    /// Values with a superstable cycle that would decide the claim, each with its period.
    pub(super) fn windows(&self) -> Vec<(Vec<f64>, usize)> {
        let setting = self.sampler.setting;
        let periods = match self.behaviour.destination {
            Destination::Chaotic(is) if is != self.somewhere => 1..=LONGEST_WINDOW,
            Destination::Period(period) if self.somewhere => period..=period,
            _ => return Vec::new(),
        };
        let mut windows = Vec::new();
        for (base, index, range) in self.lines() {
            let highest = with(&base, index, range[1]);
            let fates = [&base, &highest].map(|values| self.trial(values).follow(Effort::Quick));
            let fate = fates.iter().find(|fate| fate.is_chaos()).unwrap_or(&fates[0]);
            for (variable, states) in fate.ranges().iter().enumerate() {
                let (axes, bounds) = ([index, variable], [range, *states]);
                let found = setting.system.superstable_values(
                    &base,
                    axes,
                    bounds,
                    periods.clone(),
                    WINDOWS,
                );
                windows
                    .extend(found.into_iter().map(|(x, period)| (with(&base, index, x), period)));
            }
        }
        windows.retain(|(values, _)| setting.admits(values));
        windows.sort_by_key(|(_, period)| *period);
        windows.truncate(WINDOWS);
        windows
    }

    /// Values with the claimed period, by bisection from where one that doubles to it ends.
    pub(super) fn doublings(&self) -> Vec<Vec<f64>> {
        let (Destination::Period(claimed), true) = (&self.behaviour.destination, self.somewhere)
        else {
            return Vec::new();
        };
        let mut found = Vec::new();
        for (base, index, [low, high]) in self.lines().into_iter().filter(|_| claimed % 2 == 0) {
            // `Less` before the claimed period in its cascade, and `Greater` anywhere else.
            let stage = |value: f64| {
                let fate = self.trial(&with(&base, index, value)).follow(Effort::Quick);
                let period = fate.cycle().map(|cycle| cycle.period());
                let doubles =
                    |period: &usize| claimed % period == 0 && (claimed / period).is_power_of_two();
                period.filter(doubles).map_or(Ordering::Greater, |period| period.cmp(claimed))
            };
            let place = |k: usize| low + (high - low) * (k as f64 + 0.37) / CELLS as f64;
            let grid: Vec<_> = (0..CELLS).map(|k| (place(k), stage(place(k)))).collect();
            for cell in grid.windows(2).filter(|cell| cell[0].1 != cell[1].1).take(WINDOWS) {
                let mut ends = [cell[0].0, cell[1].0];
                for _ in 0..BISECTIONS {
                    let middle = ends[0].midpoint(ends[1]);
                    match stage(middle) {
                        Ordering::Equal => {
                            found.push(with(&base, index, middle));
                            break;
                        }
                        side => ends[usize::from(side != cell[0].1)] = middle,
                    }
                }
            }
        }
        found.retain(|values| self.sampler.setting.admits(values));
        found
    }

    /// The mean number of steps in which the first variable rises through its mean `turns` times.
    /// On a loop it is `turns` over the rotation number, so a whole number where the loop is locked.
    fn steps_for(&self, values: &[f64], turns: usize) -> Option<f64> {
        let setting = self.sampler.setting;
        let orbit = setting.system.orbit(values, &setting.start, 2 * WINDING);
        let heights: Vec<f64> = orbit.points.iter().skip(WINDING).map(|state| state[0]).collect();
        let mean = heights.iter().sum::<f64>() / heights.len() as f64;
        let rises = heights.windows(2).enumerate().filter(|(_, x)| x[0] < mean && mean <= x[1]);
        let times = rises.map(|(n, x)| n as f64 + (mean - x[0]) / (x[1] - x[0]));
        let times: Vec<f64> = times.step_by(turns).collect();
        (times.len() > 2).then(|| (times[times.len() - 1] - times[0]) / (times.len() - 1) as f64)
    }

    /// Values at which a loop may be locked with the claimed period, by bisection on its rotation number.
    pub(super) fn lockings(&self) -> Vec<Vec<f64>> {
        let setting = self.sampler.setting;
        let can_turn = setting.start.len() > 1;
        let (&Destination::Period(period), true) =
            (&self.behaviour.destination, self.somewhere && can_turn)
        else {
            return Vec::new();
        };
        let (mut found, mut tried) = (Vec::new(), 0);
        for (base, index, [low, high]) in self.lines() {
            let steps = |value: f64, turns| self.steps_for(&with(&base, index, value), turns);
            let place = |k: usize| low + (high - low) * k as f64 / CELLS as f64;
            let count = |k| Some((place(k), period as f64 / steps(place(k), 1)?));
            let grid: Vec<(f64, f64)> = (0..=CELLS).filter_map(count).collect();
            for cell in grid.windows(2) {
                let [(mut fewer, least), (mut more, most)] =
                    if cell[0].1 < cell[1].1 { [cell[0], cell[1]] } else { [cell[1], cell[0]] };
                let turns = most as usize;
                let is_reduced =
                    (2..=turns).all(|k| !turns.is_multiple_of(k) || !period.is_multiple_of(k));
                if turns == least as usize || !is_reduced || tried == LOCKINGS {
                    continue;
                }
                tried += 1;
                for _ in 0..BISECTIONS {
                    let middle = fewer.midpoint(more);
                    match steps(middle, turns).map(|steps| steps - period as f64) {
                        Some(excess) if excess > LOCKED => fewer = middle,
                        Some(excess) if excess < -LOCKED => more = middle,
                        _ => break,
                    }
                }
                found.push(with(&base, index, fewer.midpoint(more)));
            }
        }
        found.retain(|values| setting.admits(values));
        found
    }

    /// Where the statistic decides the claim or seems to touch its bound, by descents from the
    /// samples that are nearer to the bound than their neighbours. Each says whether it only touches.
    pub(super) fn closest(&self, gauged: &[Gauged]) -> Vec<(Vec<f64>, bool)> {
        let is_bound = self.behaviour.statistic.as_ref().is_some_and(
            |statistic| matches!(statistic.comparison, Comparison::Formula(order, _) if order.is_ne()),
        );
        if !(is_bound || self.somewhere) {
            return Vec::new();
        }
        let spacing = self.sampler.spacing(gauged.len());
        let is_near = |a: &Gauged, b: &Gauged| self.sampler.are_near(&a.values, &b.values, spacing);
        let mut order: Vec<&Gauged> = gauged.iter().collect();
        order.sort_by(|a, b| a.gap.total_cmp(&b.gap));
        let is_least = |&k: &usize| !order[..k].iter().any(|other| is_near(order[k], other));
        let least = (0..order.len()).filter(is_least).take(DESCENTS);
        least.filter_map(|k| self.descend(order[k], spacing)).collect()
    }

    /// A compass search, whose step is a share of each range.
    fn descend(&self, first: &Gauged, mut step: f64) -> Option<(Vec<f64>, bool)> {
        let Sampler { setting, over } = self.sampler;
        let (mut best, mut orbits) = (first.clone(), 0);
        while step > FINEST && orbits < DESCENT_ORBITS {
            let before = best.gap;
            for (range, side) in over.iter().flat_map(|range| [(range, 1.0), (range, -1.0)]) {
                let Some(values) = self.sampler.moved(&best.values, range, side * step, FINEST)
                else {
                    continue;
                };
                orbits += 1;
                match Case::new(setting, self.behaviour, self.trial(&values)).glance(Effort::Quick)
                {
                    Glance { holds: Some(holds), .. } if holds == self.somewhere => {
                        return Some((values, false));
                    }
                    Glance { gap: Some(gap), .. } if gap < best.gap => {
                        best = Gauged { values, gap }
                    }
                    _ => {}
                }
            }
            step /= if best.gap < before { 1.0 } else { 2.0 };
        }
        // A strict bound may be reached at an end of the open range, or of what is assumed.
        let is_inner = over.iter().all(|range| {
            let ([low, high], value) = (range.core(1e-4), best.values[range.index]);
            let admits = |side: f64| {
                setting.admits(&with(&best.values, range.index, value + side * range.width()))
            };
            (low..high).contains(&value) && admits(1e-4) && admits(-1e-4)
        });
        // A sample passes over the single values at which cycles bifurcate, and so does this.
        let is_firm = || {
            let fate = self.trial(&best.values).follow(Effort::Quick);
            fate.cycle().is_some_and(|cycle| cycle.radius() < 1.0 - BIFURCATING)
        };
        (is_inner && best.gap < TOUCHING * first.gap && is_firm()).then_some((best.values, true))
    }
}
