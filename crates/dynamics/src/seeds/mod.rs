//! Finding the cycles of one period at given parameter values, to be followed from there.
//!
//! Newton's method starts from where orbits nearly repeat, from around the fixed points in their
//! natural units, and from between the landmarks of the formulas.

mod start;

use crate::conserved::on_level;
use crate::continuation::Curve;
use crate::fate::ranges;
use crate::landmarks::landmarks;
use crate::lap::Lap;
use crate::linear::{common_multiple, distance};
use crate::map::Map;
use crate::root::{Root, SAME_ROOT};
use crate::units::binary;
use crate::{Cycle, Trial};

/// The most fixed points around which cycles are sought, and how many of them orbits start beside.
const MOST_ANCHORS: usize = 8;
const ORBITS_BESIDE: usize = 3;

/// The steps of an orbit before its points serve as guesses.
const TRANSIENT: usize = 2048;

/// A state within this many natural units of a cycle points at it and at no other.
const POINTS_AT: f64 = 0.05;

/// A double root is known to the square root of rounding, and so is its multiplier of 1.
const REGULAR: f64 = 1e-7;

/// That shrinks where states are far smaller than their units, as with a short Euler step, but by
/// no more than this factor.
const SLOWEST: f64 = 2e-2;

/// A point in working coordinates, with the rough size of each variable there.
#[derive(Clone)]
struct Guess {
    point: Vec<f64>,
    units: Vec<f64>,
}

impl Guess {
    fn of_own_size(point: &[f64]) -> Self {
        let units = point.iter().map(|&x| if x == 0.0 { 1.0 } else { x.abs() }).collect();
        Self { point: point.to_vec(), units }
    }

    fn moved(&self, mut offset: impl FnMut() -> f64) -> Self {
        let point = self.point.iter().zip(&self.units).map(|(x, unit)| x + unit * offset());
        Self { point: point.collect(), units: self.units.clone() }
    }
}

/// A cycle that was found.
pub(crate) struct Seed {
    pub(crate) root: Root,
    pub(crate) cycle: Cycle,
    /// Whether the orbit of the start ends at it.
    pub(crate) is_reached: bool,
    /// Whether the start itself is next to it.
    pub(crate) is_at_start: bool,
    /// The least distance of a multiplier from 1 that rounding cannot account for.
    least_gap: f64,
}

impl Seed {
    /// At a multiplier of 1 it is unclear which way a curve goes, and which curve it is.
    pub(crate) fn is_regular(&self) -> bool {
        self.gap() > self.least_gap
    }

    /// Whether a multiplier is not 1, and yet too near it for the cycle to be followed.
    pub(crate) fn is_too_slow(&self) -> bool {
        !self.is_regular() && self.gap() > 100.0 * f64::EPSILON
    }

    fn gap(&self) -> f64 {
        self.cycle.multipliers().iter().fold(f64::INFINITY, |gap, z| gap.min((z - 1.0).norm()))
    }
}

/// What an orbit does, at a glance.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Habit {
    /// It repeats after so many periods of the forcing.
    Repeats(usize),
    Wanders,
    Ends,
}

/// The search for cycles of one least period.
#[derive(Clone)]
pub(crate) struct Finder<'a> {
    pub(crate) trial: Trial<'a>,
    pub(crate) period: usize,
    pub(crate) lap: Lap,
    start: Guess,
    /// The fixed points of one period of the forcing, at the trial's own parameter values.
    anchors: Vec<Guess>,
    hints: Vec<Guess>,
    landmarks: Vec<Vec<f64>>,
    random: fastrand::Rng,
    /// Whether the orbit of the start became undefined while still of an ordinary size.
    pub(crate) has_lost_start: bool,
    /// Whether a cycle was dropped since the second arithmetic did not bear it out.
    pub(crate) has_doubt: bool,
    /// Whether the map keeps a total, so that only cycles with that of the start are sought.
    pub(crate) keeps_total: bool,
}

impl<'a> Finder<'a> {
    /// A search that knows no fixed points yet, and in which one parameter may be `moving`. `hints`
    /// are further states to look from.
    pub(crate) fn unprepared(
        trial: &Trial<'a>,
        period: usize,
        forcing: usize,
        moving: Option<usize>,
        hints: &[Vec<f64>],
    ) -> Self {
        let (mut map, start, landmarks, keeps_total) = trial.centred(|trial| {
            let level = on_level(trial, moving);
            let map =
                Map::plain(level.as_ref().unwrap_or(trial.system), &trial.values, Some(forcing));
            (map, trial.start.clone(), landmarks(trial.system, &trial.values), level.is_some())
        });
        map.origin = trial.system.exact_origin().to_vec();
        let hints: Vec<Vec<f64>> = hints.iter().map(|hint| map.to_working(hint)).collect();
        let mut lap = Lap { map, length: forcing };
        let free = vec![false; trial.start.len()];
        let mut measured = |point: &[f64]| {
            let rough = Guess::of_own_size(point);
            Guess { units: lap.units(point, &rough.units, &free).unwrap_or(rough.units), ..rough }
        };
        Self {
            trial: trial.clone(),
            period,
            start: measured(&start),
            anchors: Vec::new(),
            hints: hints.iter().map(|hint| measured(hint)).collect(),
            lap: Lap { length: common_multiple(period, forcing), ..lap },
            landmarks,
            random: fastrand::Rng::with_seed(4),
            has_lost_start: false,
            has_doubt: false,
            keeps_total,
        }
    }

    /// A search that also looks around the fixed points at the trial's parameter values.
    pub(crate) fn new(
        trial: &Trial<'a>,
        period: usize,
        forcing: usize,
        moving: Option<usize>,
        hints: &[Vec<f64>],
    ) -> Self {
        let mut finder = Self::unprepared(trial, period, forcing, moving, hints);
        let length = std::mem::replace(&mut finder.lap.length, forcing);
        // The second round looks around the fixed points of the first.
        let mut roots = Vec::new();
        for _ in 0..2 {
            let mut guesses = finder.returns(&finder.start.clone(), 1).0;
            guesses.extend(finder.scattered(24));
            guesses.iter().for_each(|guess| finder.add_root(&mut roots, guess));
            let smooth = roots.iter().filter(|root| !root.held.contains(&true));
            finder.anchors = (smooth.take(MOST_ANCHORS))
                .map(|root| Guess { point: root.point.clone(), units: root.units.clone() })
                .collect();
        }
        finder.lap.length = length;
        finder
    }

    /// The same search, prepared at its present parameter values.
    pub(crate) fn renewed(&self, moving: usize) -> Self {
        let hints: Vec<_> = self.hints.iter().map(|at| self.lap.map.to_state(&at.point)).collect();
        Self::new(&self.trial, self.period, self.lap.forcing(), Some(moving), &hints)
    }

    pub(crate) fn set_parameter(&mut self, parameter: usize, value: f64) {
        self.trial.values[parameter] = value;
        self.lap.map.set_parameter(parameter, value);
    }

    /// The natural unit of a parameter for one period of the forcing, at the first fixed point
    /// that has one, or else at the start.
    pub(crate) fn parameter_unit(&self, parameter: usize) -> Option<f64> {
        let mut lap = Lap { map: self.lap.map.clone(), length: self.lap.forcing() };
        let places = self.anchors.iter().chain([&self.start]);
        let mut units = places.map(|at| lap.parameter_unit(parameter, &at.point, &at.units));
        units.find(|unit| unit.is_finite())
    }

    /// The admissible cycles that about `effort` guesses of each sort lead to, the most stable first.
    pub(crate) fn seeds(&mut self, effort: usize) -> Vec<Seed> {
        let (mut guesses, end) = self.returns(&self.start.clone(), effort);
        for anchor in self.anchors.clone().iter().take(ORBITS_BESIDE) {
            for side in [0.1, -0.1] {
                guesses.extend(self.returns(&anchor.moved(|| side), effort.div_ceil(6)).0);
            }
        }
        guesses.extend(self.scattered(effort.min(96)));
        let mut roots = Vec::new();
        guesses.iter().for_each(|guess| self.add_root(&mut roots, guess));
        let end = end.map_or_else(Vec::new, |end| self.lap.rotations(&end));
        let mut seeds: Vec<Seed> =
            roots.into_iter().filter_map(|root| self.seed(root, &end)).collect();
        seeds.sort_by(|a, b| a.cycle.radius().total_cmp(&b.cycle.radius()));
        seeds
    }

    /// The habit of the start's orbit. One that takes over 16 laps to repeat wanders.
    pub(crate) fn habit(&self) -> Habit {
        let mut lap = Lap { map: self.lap.map.clone(), length: self.lap.forcing() };
        let point = self.late_point();
        if !point.iter().all(|x| x.is_finite()) {
            return Habit::Ends;
        }
        let later = std::iter::successors(Some(point.clone()), |point| Some(lap.image(point)));
        let is_back = |later: Vec<f64>| distance(&later, &point, &self.start.units) < SAME_ROOT;
        later.skip(1).take(16).position(is_back).map_or(Habit::Wanders, |k| Habit::Repeats(k + 1))
    }

    /// The working state that the start's orbit has reached after its transient, at phase 0.
    pub(crate) fn late_point(&self) -> Vec<f64> {
        let length = TRANSIENT.next_multiple_of(self.lap.forcing());
        Lap { map: self.lap.map.clone(), length }.image(&self.start.point)
    }

    /// Whether cycles are sought around a fixed point that has been found.
    pub(crate) fn is_anchored(&self) -> bool {
        self.lap.length > self.lap.forcing() && !self.anchors.is_empty()
    }

    /// Whether fixed points are sought, and the start or the end of its orbit is as good as one.
    pub(crate) fn is_at_rest(&self) -> bool {
        let Guess { point, units } = &self.start;
        self.lap.length == self.lap.forcing()
            && (distance(&self.lap.clone().image(point), point, units) < SAME_ROOT
                || self.habit() == Habit::Repeats(1))
    }

    /// The cycles that a few guesses lead to, each with its value of `parameter`. Each guess is
    /// tried at the present value, and with the parameter free to move within `window`.
    pub(crate) fn seeds_nearby(&mut self, parameter: usize, window: [f64; 2]) -> Vec<(Seed, f64)> {
        let here = self.trial.values[parameter];
        let (mut guesses, end) = self.returns(&self.start.clone(), 4);
        let end = end.map_or_else(Vec::new, |end| self.lap.rotations(&end));
        let others = self.scattered(2 * MOST_ANCHORS);
        guesses.extend((0..2).map(|_| others[self.random.usize(..others.len())].clone()));
        let (mut seeds, mut roots) = (Vec::new(), Vec::new());
        guesses.iter().for_each(|guess| self.add_root(&mut roots, guess));
        seeds.extend(roots.into_iter().filter_map(|root| Some((self.seed(root, &end)?, here))));
        for Guess { point, units } in guesses {
            let held = vec![false; point.len()];
            let rough = Root { lap: self.lap.clone(), point, units, held };
            let (mut curve, at) = Curve::through(&rough, parameter, window[1] - window[0]);
            let Some(at) = curve.nearest(at) else { continue };
            let value = curve.value(&at);
            if (window[0]..=window[1]).contains(&value) {
                self.set_parameter(parameter, value);
                let mut roots = Vec::new();
                self.add_root(&mut roots, &Guess { point: curve.state(&at), units: rough.units });
                seeds.extend(roots.pop().and_then(|root| Some((self.seed(root, &[])?, value))));
                self.set_parameter(parameter, here);
            }
        }
        seeds
    }

    /// The seed for a cycle that the orbit of the start is known to reach. One whose points are
    /// too small for floats stays in the coordinates in which it was found.
    pub(crate) fn adopt(&mut self, cycle: &Cycle) -> Option<Seed> {
        let point = self.lap.map.to_working(&cycle.points()[0]);
        let plain = Guess { point, units: self.start.units.clone() };
        let mut roots = Vec::new();
        self.add_root(&mut roots, &plain);
        let keeps_total = self.keeps_total;
        let is_it =
            |seed: &Seed| keeps_total || (seed.cycle.radius() - cycle.radius()).abs() < 1e-2;
        let seed =
            roots.pop().and_then(|root| self.seed(root, &[])).filter(is_it).or_else(|| {
                let (lap, point) =
                    (Lap { map: cycle.map.clone(), ..self.lap.clone() }, &cycle.lap[0]);
                self.seed(Root::at(lap, point, &cycle.scale, point)?, &[])
            })?;
        Some(Seed { is_reached: true, ..seed })
    }

    /// `end` holds the last points of the orbit of the start.
    pub(crate) fn seed(&mut self, root: Root, end: &[Vec<f64>]) -> Option<Seed> {
        if root.lacks_digits() {
            self.has_doubt = true;
            return None;
        }
        let cycle = root.cycle().filter(|cycle| cycle.period() == self.period)?;
        // An orbit that passes by an unstable cycle has not reached it.
        let near = if cycle.radius() < 1.0 { POINTS_AT } else { SAME_ROOT };
        (cycle.is_admissible() && root.has_limit(self.period)).then_some(())?;
        let is_resolved = root.is_resolved();
        let is_near_one = cycle.multipliers().iter().any(|z| (z - 1.0).norm() <= REGULAR);
        self.has_doubt |= !is_resolved && !is_near_one && !root.held.contains(&true);
        is_resolved.then(|| Seed {
            least_gap: REGULAR * self.size_at(&root).sqrt().max(SLOWEST),
            is_reached: end.iter().any(|point| root.distance_to(point) < near),
            is_at_start: self
                .lap
                .clone()
                .rotations(&self.start.point)
                .iter()
                .any(|point| root.distance_to(point) < POINTS_AT),
            root,
            cycle,
        })
    }

    /// The size of the states in a root's units, at most 1. A map that moves slowly is linear over
    /// a far longer way than lies between its fixed points.
    fn size_at(&self, root: &Root) -> f64 {
        let sizes = root.point.iter().zip(&self.start.point).map(|(x, y)| x.abs().max(y.abs()));
        sizes
            .zip(&root.units)
            .fold(f64::EPSILON / SAME_ROOT, |most, (x, unit)| most.max(x / unit))
            .min(1.0)
    }

    /// Adds the root that a guess leads to, unless it is known.
    fn add_root(&mut self, roots: &mut Vec<Root>, guess: &Guess) {
        let Some(point) = self.lap.approach(&guess.point, &guess.units) else { return };
        let rotations = self.lap.rotations(&point);
        // Between its bursts, a cycle may come closer to a shorter one than any tolerance.
        let is_known = |root: &Root| {
            let same = SAME_ROOT * self.size_at(root);
            rotations.iter().any(|point| root.distance_to(point) < same) && {
                let own = self.lap.clone().rotations(&root.point);
                let [a, b] = [&own, &rotations].map(|all| ranges(all.iter(), point.len()));
                let agree = |((a, b), unit): ((&[f64; 2], &[f64; 2]), &f64)| {
                    distance(a, b, &[unit.max(a[1] - a[0]); 2]) < POINTS_AT
                };
                root.held.contains(&true) || a.iter().zip(&b).zip(&root.units).all(agree)
            }
        };
        if !roots.iter().any(is_known) {
            roots.extend(Root::at(self.lap.clone(), &point, &guess.units, &self.start.point));
        }
    }

    /// The `count` distinct points of a long orbit that come nearest to returning after a lap,
    /// and its last point.
    fn returns(&mut self, from: &Guess, count: usize) -> (Vec<Guess>, Option<Vec<f64>>) {
        let (forcing, length) = (self.lap.forcing(), self.lap.length);
        let kept = (16 * count).next_multiple_of(forcing) + 2 * length;
        let skipped = (TRANSIENT + 4 * length).next_multiple_of(forcing);
        let (mut point, mut before) = (from.point.clone(), from.point.clone());
        let mut tail = Vec::new();
        for n in 0..skipped + kept {
            if n >= skipped && n.is_multiple_of(forcing) {
                tail.push(point.clone());
            }
            before.copy_from_slice(&point);
            self.lap.map.apply(&mut point, n);
            if !point.iter().all(|x| x.is_finite()) {
                // The orbit may have converged until its vanishing variables gave 0/0.
                let is_near = distance(&before, &from.point, &from.units) < 1e3;
                self.has_lost_start |= is_near && n > 16 && from.point == self.start.point;
                let last = (is_near && n > 16).then_some(before);
                let guess = last.clone().map(|point| Guess { point, units: from.units.clone() });
                return (guess.into_iter().collect(), last);
            }
        }
        let laps = length / forcing;
        let mut misses: Vec<(f64, &Vec<f64>)> = (tail.iter().zip(&tail[laps..]))
            .map(|(point, later)| (distance(point, later, &from.units), point))
            .collect();
        misses.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut guesses: Vec<Guess> = Vec::new();
        for (_, point) in misses.into_iter().take(count) {
            if guesses.iter().all(|guess| distance(&guess.point, point, &from.units) > SAME_ROOT) {
                guesses.push(Guess { point: point.clone(), units: from.units.clone() });
            }
        }
        (guesses, tail.pop())
    }

    /// The start and the hints, then `count` guesses around them and the fixed points, from a tenth
    /// of a unit to a thousand, and half as many between landmarks and at other orders of magnitude.
    fn scattered(&mut self, count: usize) -> Vec<Guess> {
        let centres: Vec<&Guess> =
            [&self.start].into_iter().chain(&self.hints).chain(&self.anchors).collect();
        let mut guesses: Vec<Guess> = centres.iter().map(|&centre| centre.clone()).collect();
        let random = &mut self.random;
        for k in 0..count {
            let radius = 10_f64.powf(4.0 * random.f64().powi(2) - 1.0) * 2.0;
            // Populations are sought above zero, so every other guess only grows.
            let least = if random.bool() { 0.0 } else { -1.0 };
            let mut guess = centres[k % centres.len()]
                .moved(|| radius * (least + (1.0 - least) * random.f64()));
            guess.units.iter_mut().for_each(|unit| *unit *= (radius / 2.0).max(1.0));
            guesses.push(guess);
        }
        for k in 0..count / 2 {
            let mut between = |marks: &Vec<f64>| {
                let first = random.usize(..marks.len() - 1);
                let gap = marks[first + 1] - marks[first];
                (marks[first] + gap * (1.5 * random.f64() - 0.25), gap)
            };
            let (point, units) = self.landmarks.iter().map(&mut between).unzip();
            guesses.push(Guess { point, units });
            let factor = 10_f64.powi((k as i32 % 24 / 2 + 1) * if k % 2 == 0 { 1 } else { -1 });
            let far: Vec<f64> = self.start.point.iter().map(|x| x * factor).collect();
            guesses.extend((k < 24).then(|| Guess::of_own_size(&far)));
        }
        guesses
    }

    /// The units in which to follow a root. Where a map changes a variable slowly, as a small Euler
    /// step does, it stays linear over a far longer way than lies between its fixed points.
    pub(crate) fn pace(&mut self, root: &Root) -> Vec<f64> {
        let start = root.lap.map.to_working(&self.trial.start);
        let mut lap = root.lap.clone();
        let jacobians = [&root.point, &start].map(|point| lap.linearised(point, &root.units).1);
        let unit = |(i, unit): (usize, &f64)| {
            let way = (start[i] - root.point[i]).abs() / unit;
            let rate = jacobians.iter().fold(way, |rate, j| rate.max((j[(i, i)] - 1.0).abs()));
            // A rate of rounding size belongs to a start on the root, and says nothing.
            if rate > 1e-9 { unit * binary((16.0 * rate).min(1.0)) } else { *unit }
        };
        root.units.iter().enumerate().map(unit).collect()
    }
}

impl Trial<'_> {
    /// Cycles of least period `period`, stable or not, the most stable first. Newton's method
    /// is started from `guesses` points of the attractor and from others around the start.
    /// With no guesses, it is started from the start alone.
    pub fn cycles_of_period(&self, period: usize, guesses: usize) -> Vec<Cycle> {
        let Some(forcing) = self.period() else { return Vec::new() };
        let seeds = if guesses == 0 {
            let mut finder = Finder::unprepared(self, period, forcing, None, &[]);
            let mut roots = Vec::new();
            finder.add_root(&mut roots, &finder.start.clone());
            roots.into_iter().filter_map(|root| finder.seed(root, &[])).collect()
        } else {
            Finder::new(self, period, forcing, None, &[]).seeds(guesses)
        };
        seeds.into_iter().map(|seed| seed.cycle).collect()
    }
}
