//! A cycle as a root of its lap, found and measured in its natural units.

use corrigenda_expr::Interval;

use crate::Cycle;
use crate::fate::ranges;
use crate::lap::Lap;
use crate::linear::{Matrix, Vector, distance, solve};
use crate::units::{FIRST_PROBE, Signature, binary};

/// Newton's method has converged once its steps are below this, since it squares them from there.
const CONVERGED: f64 = 1e-9;

/// Roots closer than this, in natural units, are one. It is also the most that the second
/// arithmetic may change of a lap, since roots could not be told apart otherwise.
pub(crate) const SAME_ROOT: f64 = 1e-5;

/// A variable is held this share of its size away from a corner at zero: too little to move the
/// others, and enough that the fourth power of its reciprocal is a float.
pub(crate) const BESIDE_ZERO: f64 = 1e-30;

/// A held variable may grow by this factor in a lap. If it moves farther, it is not at rest.
pub(crate) const HELD_GROWTH: f64 = 1e3;

/// The least scale of a cycle as a share of its coordinates, times the gap between 1 and a multiplier:
/// its points are then told apart at some tens of their rounding. The second share is the most.
const AMPLIFIED: [f64; 2] = [1e-7, 0.1];

/// A point that a lap returns to.
#[derive(Clone, Debug)]
pub(crate) struct Root {
    pub(crate) lap: Lap,
    /// In the map's working coordinates, at phase 0.
    pub(crate) point: Vec<f64>,
    pub(crate) units: Vec<f64>,
    /// The variables that rest on a corner of the map, or where it is 0/0, as two extinct
    /// populations do in `y/(x + y)`. They are held just beside it, where orbits come from, and
    /// their unit is that distance.
    pub(crate) held: Vec<bool>,
}

/// The size of the rounding of a point, in the units in which it is given.
pub(crate) fn rounding(point: impl Iterator<Item = f64>) -> f64 {
    f64::EPSILON * point.fold(1.0, |largest, x| x.abs().max(largest))
}

/// `J - I` and the drift of a lap, with the equation of each held variable replaced by its staying put.
pub(crate) fn equations(drift: &Vector, jacobian: &Matrix, held: &[bool]) -> (Matrix, Vector) {
    let entry = |i: usize, j: usize| if held[i] { 0.0 } else { jacobian[(i, j)] };
    (
        Matrix::from_fn(held.len(), held.len(), |i, j| entry(i, j) - f64::from(i == j)),
        Vector::from_fn(held.len(), |i, _| if held[i] { 0.0 } else { drift[i] }),
    )
}

impl Lap {
    /// A point that returns, by Newton's method. The first steps are no longer than `units`, and
    /// grow while they keep their direction.
    pub(crate) fn newton(
        &mut self,
        guess: &[f64],
        units: &[f64],
        held: &[bool],
    ) -> Option<Vec<f64>> {
        let mut point = guess.to_vec();
        let mut last: Option<Vector> = None;
        let (mut radius, mut calm) = (1.0_f64, 0);
        for _ in 0..64 {
            let (drift, jacobian) = self.linearised(&point, units);
            let (matrix, drift) = equations(&drift, &jacobian, held);
            if drift.iter().all(|&x| x == 0.0) {
                return Some(point);
            }
            let step = match solve(-matrix, &drift) {
                Some(step) => {
                    let noise = 1e3 * rounding(point.iter().zip(units).map(|(x, unit)| x / unit));
                    calm = if step.amax() < CONVERGED + noise { calm + 1 } else { 0 };
                    let goes_on = last.as_ref().is_some_and(|last| last.dot(&step) > 0.0);
                    radius = if goes_on { 2.0 * radius } else { (radius / 4.0).max(1.0) };
                    let damping = (radius / step.amax()).min(1.0);
                    last.insert(step * damping).clone()
                }
                None if calm > 0 => return Some(point),
                // The last step left the map's domain, so half of it is taken back.
                None => {
                    let last = last.as_mut()?;
                    *last /= 2.0;
                    -last.clone()
                }
            };
            (0..point.len()).for_each(|i| point[i] += step[i] * units[i]);
            // Two more steps settle a coordinate that is far smaller than its unit.
            if calm == 3 {
                return Some(point);
            }
        }
        None
    }

    /// The root that Newton's method finds from a guess, with the dust on its zeros removed.
    /// A guess whose vanishing variables leave the Jacobian undefined stands for itself.
    pub(crate) fn approach(&mut self, guess: &[f64], units: &[f64]) -> Option<Vec<f64>> {
        let vanishes = || guess.iter().zip(units).any(|(x, unit)| x.abs() < BESIDE_ZERO * unit);
        let found = self.newton(guess, units, &vec![false; guess.len()]);
        let mut point = found.or_else(|| {
            let is_undefined = !self.linearised(guess, units).1.iter().all(|x| x.is_finite());
            (vanishes() && is_undefined).then(|| guess.to_vec())
        })?;
        let image = self.image(&point);
        for ((x, image), unit) in point.iter_mut().zip(image).zip(units) {
            // A small population returns to its own digits, and dust does not.
            let returns = (image - *x).abs() < 1e-6 * x.abs() && x.is_normal();
            if x.abs() < CONVERGED * unit && !returns {
                *x = 0.0;
            }
        }
        Some(point)
    }
}

impl Root {
    /// The root at a point that returns when measured in the rough `units`. `side` is a state on
    /// the side from which orbits come.
    pub(crate) fn at(mut lap: Lap, point: &[f64], units: &[f64], side: &[f64]) -> Option<Self> {
        let (mut point, mut known) = (point.to_vec(), units.to_vec());
        let mut held = vec![false; point.len()];
        let units = match lap.units(&point, &known, &held) {
            Ok(units) => units,
            Err(corners) => {
                held = corners;
                hold(&mut lap, &mut point, &mut known, &held, side)?;
                lap.units(&point, &known, &held).ok()?
            }
        };
        let point = lap.newton(&point, &units, &held)?;
        Some(Self { lap, point, units, held })
    }

    /// The same root in the natural units of its own place.
    pub(crate) fn remeasured(mut self) -> Self {
        if let Ok(units) = self.lap.units(&self.point, &self.units, &self.held) {
            self.units = units;
        }
        self
    }

    /// The same cycle from the point at which it is widest, as a change of it is largest there.
    /// Elsewhere a long cycle may drift by many of its natural units before anything happens.
    pub(crate) fn at_widest(&self) -> Self {
        let mut lap = self.lap.clone();
        let rotations = lap.rotations(&self.point);
        if rotations.len() == 1 || self.held.contains(&true) {
            return self.clone();
        }
        let spreads = ranges(rotations.iter(), self.point.len());
        let units: Vec<f64> = spreads
            .iter()
            .zip(&self.units)
            .map(|([low, high], unit)| unit.max(high - low))
            .collect();
        lap.length = lap.forcing();
        let mut change = Vector::from_fn(units.len(), |i, _| self.units[i] / units[i]);
        let mut widest = (&self.point, change.amax());
        for (point, next) in rotations.iter().zip(&rotations[1..]) {
            change = lap.linearised(point, &units).1 * change;
            if change.amax() > 2.0 * widest.1 {
                widest = (next, change.amax());
            }
        }
        let point = widest.0.clone();
        let units = self.lap.clone().units(&point, &self.units, &self.held);
        units.map_or_else(|_| self.clone(), |units| Self { point, units, ..self.clone() })
    }

    /// Gives a variable that alone is held beside zero its ordinary unit back.
    pub(crate) fn release_lone(&mut self) {
        let held: Vec<usize> = (0..self.held.len()).filter(|&i| self.held[i]).collect();
        if let [i] = held[..]
            && self.point[i].abs() < 4.0 * self.units[i]
        {
            (self.units[i], self.held[i]) = (binary(self.units[i] / BESIDE_ZERO), false);
        }
    }

    /// The cycle through it.
    pub(crate) fn cycle(&self) -> Option<Cycle> {
        let mut lap = self.lap.clone();
        let spreads = ranges(lap.rotations(&self.point).iter(), self.point.len());
        // A cycle tells its points apart at 1e-7 of its scale, which has to be above their rounding.
        let size = |i: usize| {
            let unit = if self.held[i] { 1e8 * HELD_GROWTH * self.units[i] } else { self.units[i] };
            unit.max(spreads[i][1] - spreads[i][0]).max(1e-5 * self.point[i].abs())
        };
        let scale: Vec<f64> = (0..self.point.len()).map(size).collect();
        let cycle = Cycle::through(&mut lap.map, &self.point, lap.length, &scale)?;
        // A multiplier near 1 amplifies that rounding, which would pass for a longer period.
        let gap = cycle.multipliers().iter().fold(1.0, |gap, z| (z - 1.0).norm().min(gap));
        let least = |x: &f64| (AMPLIFIED[0] / gap).min(AMPLIFIED[1]) * x.abs();
        let wider: Vec<f64> = scale.iter().zip(&self.point).map(|(s, x)| s.max(least(x))).collect();
        if cycle.period() == 1 || wider == scale {
            return Some(cycle.with_forced_period());
        }
        let coarse = Cycle::through(&mut lap.map, &self.point, lap.length, &wider);
        let coarse = coarse.filter(|coarse| coarse.period() < cycle.period());
        Some(coarse.unwrap_or(cycle).with_forced_period())
    }

    /// Whether a variable is held where intervals show the map to be smooth. It then bends within
    /// the last digits of the state, and the point need not be a cycle at all.
    pub(crate) fn lacks_digits(&self) -> bool {
        let is_off_zero = |i: usize| self.held[i] && self.point[i].abs() > 4.0 * self.units[i];
        let Lap { map, length } = &self.lap;
        if map.has_kinks() || !(0..self.held.len()).any(is_off_zero) {
            return false;
        }
        let values: Vec<_> = map.parameters().iter().map(|&x| Interval::around(x)).collect();
        let (mut map, mut point) = (map.clone(), self.point.clone());
        (0..*length).all(|n| {
            // A held variable is at most six first probes from its corner.
            let reach = |x: f64| 16.0 * FIRST_PROBE * x.abs();
            let cell: Vec<_> =
                point.iter().map(|&x| Interval::new(x - reach(x), x + reach(x))).collect();
            let step = map.tangent_in(&cell, &values, n, Interval::point);
            map.apply(&mut point, n);
            step.iter().all(|x| x.is_defined() && x.width().is_finite())
        })
    }

    /// Whether the second arithmetic agrees that the point returns, and on its multipliers. Where
    /// large terms cancel, floating point has cycles that the map has not.
    pub(crate) fn is_resolved(&self) -> bool {
        let jacobian = self.lap.clone().linearised(&self.point, &self.units).1;
        let Some(here) = Signature::of(&jacobian) else { return false };
        let gain = jacobian.amax().max(1.0);
        (0..2).all(|pattern| {
            let (drift, jacobian) = self.lap.shaken(&self.point, &self.units, pattern);
            let bound = |i: usize| if self.held[i] { HELD_GROWTH } else { SAME_ROOT * gain };
            (0..drift.len()).all(|i| drift[i].abs() < bound(i))
                && Signature::of(&jacobian).is_some_and(|other| here.change_to(&other) < 1e-2)
        })
    }

    /// Whether it is a cycle of this least `period` in the limit that its held variables stand for.
    pub(crate) fn has_limit(&self, period: usize) -> bool {
        let Self { mut lap, point, units, held } = self.clone();
        let forcing = lap.forcing();
        let mut shorter = (forcing..period).step_by(forcing).filter(|&k| period.is_multiple_of(k));
        !held.contains(&true)
            || lap.closes_at_corner(&point, &units, &held)
                && !shorter.any(|steps| lap.repeats_at_corner([&point, &units], &held, steps))
    }

    /// The distance from a working point, in natural units. Held variables count as at their corner.
    pub(crate) fn distance_to(&self, point: &[f64]) -> f64 {
        let unit = |(&unit, &held): (&f64, &bool)| if held { unit / BESIDE_ZERO } else { unit };
        let units: Vec<f64> = self.units.iter().zip(&self.held).map(unit).collect();
        distance(&self.point, point, &units)
    }
}

/// Moves the `held` variables just off their corner, and gives them that distance as their unit.
/// Those at zero get the proportions in which an orbit dies out, by the power method.
fn hold(
    lap: &mut Lap,
    point: &mut [f64],
    units: &mut [f64],
    held: &[bool],
    side: &[f64],
) -> Option<()> {
    let all: Vec<usize> = (0..held.len()).filter(|&i| held[i]).collect();
    let zeros: Vec<usize> = all.iter().copied().filter(|&i| point[i] == 0.0).collect();
    for &i in &all {
        let offset =
            if point[i] == 0.0 { BESIDE_ZERO * units[i] } else { 4.0 * FIRST_PROBE * point[i] };
        units[i] = binary(offset.abs());
        point[i] += if side[i] < point[i] { -units[i] } else { units[i] };
    }
    for _ in 0..if zeros.len() > 1 { 256_usize.div_ceil(lap.length) } else { 0 } {
        let image = lap.image(point);
        let growth = zeros.iter().map(|&i| (image[i] / units[i]).abs()).fold(0.0, f64::max);
        for &i in zeros.iter().filter(|_| growth.is_normal()) {
            point[i] = (image[i] / growth).abs().max(1e-15 * units[i]).copysign(point[i]);
        }
    }
    zeros.iter().for_each(|&i| units[i] = binary(point[i].abs()));
    (!all.is_empty()).then_some(())
}
