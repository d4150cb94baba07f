//! Following a slow orbit to its limit, with twice the digits and many laps at a time.
//!
//! With `d = F(x) - x` and `D = F'(x) - I` for one lap, `m` laps of the linearised map move `x` by
//! `S·d`, where `S = Σ_{k<m} (I + D)^k`. Doubling `m` is two matrix products. A stride is taken if
//! the drift at its end is as the linearisation predicts. Near a sink the longest stride is
//! Newton's, and unlike Newton's method it is never drawn to a repeller. No stride crosses a kink.

use corrigenda_expr::{Long, Wide};

use crate::linear::{Matrix, Vector, eigenvalues};
use crate::map::Map;
use crate::passage::{Passage, Stride};
use crate::tail::{Trail, remainder};
use crate::walker::Walker;
use crate::{Limit, Reason, Stop};

/// The most doublings of a stride, and the most that one stride has beyond the one before.
const MOST_DOUBLINGS: usize = 128;
const BOLDNESS: usize = 3;

/// No stride changes a coordinate by more than this share of its size.
const LONGEST_STRIDE: f64 = 0.25;

/// The work allowed, in instructions of the map, and the work of a stride's matrices.
const BUDGET: usize = 1_000_000;
const STRIDE_COST: usize = 200;

/// A multiplier is known to about 1e-16, so one this near the unit circle may be on either side.
const NEUTRAL: f64 = 1e-13;

/// On a continuum of cycles the rounding of the steps so far stays in the limit: at most a
/// million steps of 1e-15.
const KEPT_ROUNDING: f64 = 1e-9;

/// The same for an orbit that had twice the digits from its start, and the share of a stride that
/// its matrices round away.
const KEPT_LONG_ROUNDING: f64 = 1e-26;
const STRIDE_ROUNDING: f64 = 1e-14;

/// Growth by these factors may be without end, if it leads to no rest or to one that is no sink.
const ADRIFT: f64 = 1e12;
const ADRIFT_AT_REST: f64 = 100.0;

/// A stride that ends on a kink may pass it by this share of the way, the rounding of its matrices.
const OVERSHOOT: f64 = 1e-12;

/// The shorter strides at whose ends a stride is checked for kinks, since the way may wind.
const WAYPOINTS: usize = 4;

/// Where leaps lead.
pub(crate) enum Landing {
    /// To a cycle that does not repel.
    Rest(Rest),
    /// To a rest that may be the work of rounding, as one on a repeller is.
    Stuck,
    /// To where the steps are lost in rounding, while a variable still has an unknown way to go.
    Endless,
    Ends(Stop),
    /// Nowhere within the budget.
    Lost,
}

pub(crate) struct Rest {
    pub(crate) limit: Limit,
    pub(crate) strides: usize,
    /// False if the strides jumped over a slow spiral whose nonlinear terms may outweigh its damping.
    pub(crate) is_sure: bool,
    /// Whether the cycle is one of a continuum, so that it depends on the way there.
    pub(crate) keeps_errors: bool,
    /// Whether it is a sink, which forgets the rounding on the way.
    pub(crate) is_sink: bool,
}

/// One lap from a point, in units.
struct Probe {
    point: Vec<Long>,
    /// `F(x) - x`
    drift: Vec<Long>,
    /// `F'(x) - I`, row by row.
    slope: Vec<f64>,
    /// The map's switches at each step.
    switches: Vec<Wide>,
}

pub(crate) struct Leaper {
    /// At phase 0, with twice the digits.
    pub(crate) walker: Walker,
    /// The steps of a lap.
    length: usize,
    /// The least unit of each working coordinate.
    floor: Vec<f64>,
    /// The working coordinates at which the leaps began.
    takeoff: Vec<f64>,
    /// The error allowed in a stride, as a share of it.
    tolerance: f64,
    /// The steps leapt over.
    pub(crate) steps: f64,
    /// Whether the walker has had twice the digits ever since the exact start.
    pub(crate) is_from_start: bool,
    pub(crate) passage: Passage,
    work: usize,
}

impl Leaper {
    pub(crate) fn new(walker: Walker, length: usize, floor: &[f64], tolerance: f64) -> Self {
        Self {
            takeoff: walker.point.clone(),
            passage: Passage::new(floor.len(), length),
            walker,
            length,
            floor: floor.to_vec(),
            tolerance,
            steps: 0.0,
            is_from_start: false,
            work: 0,
        }
    }

    /// Goes on in the coordinates of a map with fewer logarithms.
    pub(crate) fn change_map(&mut self, map: Map) {
        for (i, x) in self.walker.centred().iter().enumerate() {
            if self.walker.map.logged[i] && !map.logged[i] {
                self.floor[i] = x.to_f64().max(f64::MIN_POSITIVE.sqrt());
                self.passage.unlog(i, x.to_f64());
            }
        }
        self.walker.change_map(map);
    }

    /// Whether the leaps have covered a way that steps could not, and ended far from `takeoff`.
    pub(crate) fn has_left(&self, takeoff: &Walker) -> bool {
        let (here, there) = (self.walker.centred(), takeoff.centred());
        let is_far = |(&a, &b): (&Long, &Long)| {
            (a - b).to_wide().abs() > (a.to_wide().abs() + b.to_wide().abs()) * 1e-3.into()
        };
        self.steps > takeoff.n as f64 && here.iter().zip(&there).any(is_far)
    }

    /// Whether a variable has grown so much that its steps may be lost in its digits.
    pub(crate) fn is_adrift(&self) -> bool {
        self.has_grown(ADRIFT)
    }

    fn has_grown(&self, factor: f64) -> bool {
        let growth = |(i, x): (usize, &f64)| match self.walker.map.logged[i] {
            true => x - self.takeoff[i].max(0.0),
            false => (x.abs() / self.floor[i]).ln(),
        };
        self.walker.point.iter().enumerate().map(growth).any(|growth| growth > factor.ln())
    }

    /// The least unit of each working coordinate.
    pub(crate) fn floor(&self) -> &[f64] {
        &self.floor
    }

    fn probe(&mut self, point: Vec<Long>) -> Result<Probe, Stop> {
        let (size, n) = (point.len(), self.walker.n);
        self.work += self.length * self.walker.map.cost() + STRIDE_COST;
        let mut walker = self.walker.clone();
        walker.place(point.clone());
        let identity = |k: usize| Long::from(f64::from(k / size == k % size));
        let mut product: Vec<Long> = (0..size * size).map(identity).collect();
        let mut jacobian = product.clone();
        let mut switches = Vec::new();
        while walker.n < n + self.length {
            switches.extend(walker.switches());
            walker.step_long(&mut jacobian)?;
            let entry = |k: usize| {
                let term = |j: usize| jacobian[k / size * size + j] * product[j * size + k % size];
                (1..size).fold(term(0), |sum, j| sum + term(j))
            };
            product = if walker.n == n + 1 {
                jacobian.clone()
            } else {
                (0..size * size).map(entry).collect()
            };
        }
        let drift = walker.coordinates().iter().zip(&point).map(|(&new, &old)| new - old).collect();
        let slope = product.iter().enumerate().map(|(k, &x)| (x - identity(k)).to_f64()).collect();
        Ok(Probe { point, drift, slope, switches })
    }

    /// Whether the pieces of the map that apply `here` do so for two laps from the end of each of
    /// the longest `strides`. With a negative multiplier, every other lap is on the far side.
    fn keeps_pieces(&mut self, here: &Probe, strides: &[Matrix], units: &[f64]) -> bool {
        let drift = in_units(&here.drift, units);
        let crosses = |(&old, new): (&Wide, Wide)| {
            old * new < Wide::default() && new.abs() > old.abs() * OVERSHOOT.into()
        };
        here.switches.is_empty()
            || strides.iter().rev().take(WAYPOINTS).all(|sum| {
                let (stride, mut walker) = (sum * &drift, self.walker.clone());
                let moved = |(i, &x): (usize, &Long)| x + (stride[i] * units[i]).into();
                walker.place(here.point.iter().enumerate().map(moved).collect());
                self.work += self.length * walker.map.cost();
                let mut switches = Vec::new();
                for _ in 0..2 * self.length {
                    switches.extend(walker.switches());
                    if walker.step().is_err() {
                        break;
                    }
                }
                !here.switches.iter().cycle().zip(switches).any(crosses)
            })
    }

    fn units(&self, point: &[Long]) -> Vec<f64> {
        point.iter().zip(&self.floor).map(|(x, floor)| x.to_f64().abs().max(*floor)).collect()
    }

    /// The drift that rounding alone causes in a lap, in units.
    fn noise(&self) -> f64 {
        100.0 * Long::EPSILON * self.length as f64
    }

    /// Leaps until the orbit rests or the budget is spent, or `pause` asks for another map.
    pub(crate) fn leap(&mut self, pause: &dyn Fn(&Walker, &[Long]) -> bool) -> Landing {
        let mut here = match self.probe(self.walker.coordinates().to_vec()) {
            Ok(probe) => probe,
            Err(stop) => return Landing::Ends(stop),
        };
        // The size of the drift at each point passed, and the sum of the strides' errors.
        let (mut trail, mut strayed): (Trail, f64) = (Vec::new(), 0.0);
        let (mut most, mut is_noise) = (MOST_DOUBLINGS, false);
        while self.work < BUDGET.max(12 * self.length * self.walker.map.cost()) {
            let units = self.units(&here.point);
            let (drift, slope) = (in_units(&here.drift, &units), here.slope_in(&units));
            trail.push((drift.amax(), here.point.clone()));
            if drift.amax() <= self.noise() || is_noise {
                // A rare population that grows is not at rest, however small its drift.
                let creeps = |(d, x): (&Long, &Long)| {
                    d.to_wide().abs() > x.to_wide().abs() * self.noise().into()
                };
                match self.rest(&here, &trail, strayed) {
                    Landing::Stuck
                        if !is_noise && here.drift.iter().zip(&here.point).any(creeps) => {}
                    landing => return landing,
                }
            }
            let sums = self.sums(&here, &units, most);
            let (mut level, point) = (sums.len() - 1, here.point.clone());
            let along =
                |sums| Stride { point: &point, units: &units, drift: &drift, slope: &slope, sums };
            here = loop {
                let stride = &sums[level] * &drift;
                let moved = |(i, &x): (usize, &Long)| match level {
                    0 => x + here.drift[i],
                    _ => x + (stride[i] * units[i]).into(),
                };
                let there = self.probe(here.point.iter().enumerate().map(moved).collect());
                let error = there.as_ref().ok().map(|there| {
                    let surprise = in_units(&there.drift, &units) - &drift - &slope * &stride;
                    &sums[level] * surprise / 2.0
                });
                let allowed = |i: usize| self.tolerance * (stride[i].abs() + 0.01 * stride.amax());
                let is_good =
                    |error: &Vector| (0..error.len()).all(|i| error[i].abs() <= allowed(i));
                let error = error.filter(is_good);
                let error = error
                    .filter(|_| level == 0 || self.keeps_pieces(&here, &sums[..=level], &units));
                match (there, error) {
                    (Ok(there), Some(error)) => {
                        strayed += error.amax();
                        if self.walker.map.has_domain() {
                            // A single lap is exact.
                            let error = &error * f64::from(level > 0);
                            self.passage.follow(
                                &mut self.walker.map,
                                &along(&sums[..=level]),
                                &error,
                            );
                        }
                        // The surprise grows with the square of the way, so its mean is a third.
                        let is_worth_it = level > 0 && error.amax() > 1e-6 * stride.amax();
                        let corrected =
                            |(i, &x): (usize, &Long)| x + (error[i] * units[i] / 1.5).into();
                        let point = there.point.iter().enumerate().map(corrected).collect();
                        break is_worth_it
                            .then(|| self.probe(point).ok())
                            .flatten()
                            .unwrap_or(there);
                    }
                    (Ok(there), None) if level == 0 => {
                        // Where even one lap defies a linearisation this fine, the drift is rounding.
                        is_noise = drift.amax() < 1e-20
                            && here
                                .switches
                                .iter()
                                .zip(&there.switches)
                                .all(|(&a, &b)| a * b >= Wide::default());
                        break there;
                    }
                    (Err(stop), _) if level == 0 => {
                        if stop.reason == Reason::LeftDomain {
                            let sums = self.sums(&here, &units, MOST_DOUBLINGS);
                            self.passage
                                .leave(&mut self.walker.map, &Stride { sums: &sums, ..along(&[]) });
                        }
                        return Landing::Ends(self.dated(stop));
                    }
                    _ => level -= 1 + level / 16,
                }
            };
            most = MOST_DOUBLINGS.min(level + BOLDNESS);
            self.steps += self.length as f64 * 2_f64.powi(level as i32);
            self.walker.place(here.point.clone());
            // An orbit that is fast and goes nowhere is not for this method.
            let is_futile = trail.len() > 64
                && self.steps < (16 * self.length * trail.len()) as f64
                && drift.amax() > 0.01 * trail[trail.len() - 64].0;
            if is_futile || pause(&self.walker, &here.drift) {
                break;
            }
        }
        Landing::Lost
    }

    /// Whether Newton's method leads from here to a simple root that repels.
    pub(crate) fn is_beside_repeller(&mut self) -> bool {
        const NEWTON_STEPS: usize = 12;
        let mut point = self.walker.coordinates().to_vec();
        for _ in 0..NEWTON_STEPS {
            let Ok(here) = self.probe(point.clone()) else { break };
            let units = self.units(&point);
            let (drift, slope) = (in_units(&here.drift, &units), here.slope_in(&units));
            if drift.amax() <= self.noise() {
                let repels = |rate: &crate::Multiplier| 2.0 * rate.re + rate.norm_sqr() > NEUTRAL;
                return eigenvalues(&slope).is_some_and(|rates| rates.iter().any(repels));
            }
            let Some(step) = crate::linear::solve(slope, &drift) else { break };
            (0..point.len()).for_each(|i| point[i] = point[i] - (step[i] * units[i]).into());
        }
        false
    }

    fn dated(&self, stop: Stop) -> Stop {
        Stop { step: stop.step.saturating_add(self.steps as usize), ..stop }
    }

    /// `S` for 1, 2, 4, ... laps, until the stride is too long or has stopped changing.
    fn sums(&self, here: &Probe, units: &[f64], most: usize) -> Vec<Matrix> {
        let drift = in_units(&here.drift, units);
        let identity = Matrix::identity(units.len(), units.len());
        let (mut sums, mut excess) = (vec![identity.clone()], here.slope_in(units));
        let mut stride = drift.clone();
        while sums.len() <= most {
            let factor = &excess + &identity * 2.0;
            let sum = &sums[sums.len() - 1] * &factor;
            let longer = &sum * &drift;
            let laps = 2_f64.powi(sums.len() as i32);
            let is_steady = |i: usize| {
                let rounding = laps * Long::EPSILON * here.point[i].to_f64().abs() / units[i];
                (longer[i] - stride[i]).abs() <= 1e-3 * longer[i].abs() + rounding
            };
            if !longer.iter().all(|x| x.abs() <= LONGEST_STRIDE) {
                break;
            }
            let is_last = sums.len() > 2 && (0..units.len()).all(is_steady);
            sums.push(sum);
            if is_last {
                break;
            }
            (excess, stride) = (excess * factor, longer);
        }
        sums
    }

    /// What it means that the drift at `here` is no more than rounding.
    fn rest(&self, here: &Probe, trail: &[(f64, Vec<Long>)], strayed: f64) -> Landing {
        let units = self.units(&here.point);
        let slope = here.slope_in(&units);
        let Some(rates) = eigenvalues(&slope) else { return Landing::Lost };
        // |1 + μ|² - 1
        let growth = |rate: &crate::Multiplier| 2.0 * rate.re + rate.norm_sqr();
        let fastest = rates.iter().map(growth).fold(f64::MIN, f64::max);
        if fastest > NEUTRAL || fastest > -NEUTRAL && self.has_grown(ADRIFT_AT_REST) {
            return Landing::Stuck;
        }
        let distance = |point: &[Long]| {
            let gaps: Vec<Long> = point.iter().zip(&here.point).map(|(&a, &b)| a - b).collect();
            in_units(&gaps, &units).amax()
        };
        let drift = trail[trail.len() - 1].0.max(self.noise());
        let inverse = slope.lu().try_inverse().filter(|_| fastest < -NEUTRAL);
        let error = inverse.as_ref().map(|inverse| 100.0 * drift * inverse.norm().max(1.0));
        let (is_sink, mut keeps_errors) = (error.is_some(), false);
        let radius = distance(&trail[0].1);
        let error = error.or_else(|| {
            let left;
            (left, keeps_errors) = remainder(trail, drift, &units, self.steps)?;
            let kept = if keeps_errors { 4.0 * strayed } else { 0.0 };
            let rounding = match self.is_from_start {
                true => KEPT_LONG_ROUNDING + STRIDE_ROUNDING * radius,
                false => KEPT_ROUNDING,
            };
            Some(left + kept + rounding)
        });
        let Some(error) = error else { return Landing::Endless };
        // Cubic terms change the damping of a spiral by about the square of its radius.
        let is_doubtful = |rate: &crate::Multiplier| {
            rate.im.abs() > radius.max(1e-6) && -growth(rate) < radius.min(1e-2).powi(2)
        };
        let is_sure = radius == 0.0 || !rates.iter().any(is_doubtful);
        let rest = |limit| {
            Landing::Rest(Rest { limit, strides: trail.len(), is_sure, keeps_errors, is_sink })
        };
        let mut walker = self.walker.clone();
        walker.place(here.point.clone());
        crate::carry::limit(walker, self.length, &self.floor, error, inverse.as_ref())
            .map_or(Landing::Stuck, rest)
    }
}

impl Probe {
    fn slope_in(&self, units: &[f64]) -> Matrix {
        let size = units.len();
        Matrix::from_fn(size, size, |i, j| self.slope[i * size + j] * units[j] / units[i])
    }
}

fn in_units(vector: &[Long], units: &[f64]) -> Vector {
    Vector::from_fn(units.len(), |i, _| vector[i].to_f64() / units[i])
}
