//! Cycles that exist on only a small part of a window, which a few values across it would miss.
//!
//! Such a cycle either branches off a shorter one and returns to it, as in a bubble between two
//! flips, or lies on a closed curve of its own. The first sort is reached from the flips of half the
//! period. The second is sought at many values, by a Newton's method that moves the parameter too.

use super::{Blind, GUESSES, LEAST_REACH, LONGEST_IN_CHAOS, MOST_BRANCHES, Survey};
use crate::branch::{Course, HOPELESS};
use crate::coefficients::resolving;
use crate::continuation::Curve;
use crate::scales::ladder;
use crate::seeds::{Finder, Habit, Seed};
use crate::{Bifurcation, Effort, Kind};

/// The values tried across the whole range, were it all window, and the most in any window.
const VALUES: [f64; 2] = [8192.0, 96.0];

/// The values tried between two neighbouring bifurcations of the shorter cycles.
const VALUES_BETWEEN: usize = 8;

/// The ratio of neighbouring values towards the small end of a wide window, and of the map's
/// coefficients at any neighbouring values.
const RATIO: f64 = 1.2;

/// The rounds of values, each of which gathers where the last saw the orbit wander or change.
const ROUNDS: usize = 3;

/// The distances from a flip, in natural units, at which the doubled cycle is sought. A bubble
/// smaller than the last has a multiplier too near 1 to be followed.
const AMPLITUDES: [f64; 6] = [0.05, 0.015, 5e-3, 1.5e-3, 5e-4, 1.5e-4];

/// Values evenly across a range, and off its round ones.
fn spread([low, high]: [f64; 2], count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |k| low + (high - low) * (k as f64 + 0.4713) / count as f64)
}

/// Up to `count` values in the gaps where the orbit wanders or changes its habit. None if those
/// are so many that they have been searched well already.
fn closer(tried: &[(f64, Habit)], count: usize) -> Vec<f64> {
    let is_lively = |pair: &&[(f64, Habit)]| pair[0].1 != pair[1].1 || pair[0].1 == Habit::Wanders;
    let gaps: Vec<[f64; 2]> =
        tried.windows(2).filter(is_lively).map(|pair| [pair[0].0, pair[1].0]).collect();
    let each = (count / gaps.len().max(1)).min(VALUES_BETWEEN);
    gaps.into_iter().filter(|_| each > 1).flat_map(|gap| spread(gap, each)).collect()
}

impl Survey<'_> {
    /// Adds such cycles, up to `room` branches in all.
    ///
    /// # Errors
    ///
    /// If one is known to exist and could not be followed, or may hide in chaos.
    pub(super) fn seek_islands(&mut self, room: usize) -> Result<(), Blind> {
        match self.values_in_window() {
            0 => Ok(()),
            _ => self.seek_from(&self.earlier_events(), room),
        }
    }

    fn values_in_window(&self) -> usize {
        let Course { range, window: [low, high], .. } = self.course;
        (VALUES[0] * (high - low) / (range[1] - range[0])).min(VALUES[1]) as usize
    }

    fn laps(&self) -> usize {
        self.finder.lap.length / self.finder.lap.forcing()
    }

    /// The search, given the `events` of the shorter cycles.
    fn seek_from(&mut self, events: &[Bifurcation], room: usize) -> Result<(), Blind> {
        let Course { parameter, window: [low, high], .. } = self.course;
        let (laps, count) = (self.laps(), self.values_in_window());
        // Guesses this wild cast no doubt on the survey when they fail, so they get their own finder.
        let mut finder = self.finder.clone();
        let mut outcome = Ok(());
        let mut marks = vec![low, high];
        for event in events {
            marks.push(event.value);
            if event.kind == Kind::Flip && 2 * event.root.lap.length == finder.lap.length {
                outcome = self.branch_off(&mut finder, event, room).and(outcome);
            }
        }
        marks.sort_by(f64::total_cmp);
        // A flip is also the birth of the doubled cycle.
        marks.dedup_by(|a, b| *a - *b < LEAST_REACH * (high - low));
        let between = marks.windows(2).filter(|_| marks.len() > 2).take(MOST_BRANCHES[0]);
        let between = between.flat_map(|pair| spread([pair[0], pair[1]], VALUES_BETWEEN));
        // A longer lap costs more at each value, and gets fewer.
        let count = count * LONGEST_IN_CHAOS / laps.max(LONGEST_IN_CHAOS);
        let mut values: Vec<f64> = between.chain(spread([low, high], count)).collect();
        // For a long lap these need only meet the chaos in which it may hide.
        let ratio = RATIO.powf((laps as f64 / LONGEST_IN_CHAOS as f64).clamp(1.0, 2.0));
        values.extend(ladder([low, high], RATIO).into_iter().filter(|_| laps <= LONGEST_IN_CHAOS));
        values.extend(resolving(&finder.trial, parameter, [low, high], &values, ratio));
        let mut tried: Vec<(f64, Habit)> = Vec::new();
        for _ in 0..ROUNDS {
            for value in values {
                finder.set_parameter(parameter, value);
                let habit = finder.habit();
                tried.push((value, habit));
                let may_hide = laps > LONGEST_IN_CHAOS && habit == Habit::Wanders;
                if may_hide && outcome.is_ok() && finder.trial.settle(Effort::Quick).is_chaos() {
                    outcome = Err(Blind::Crowded);
                }
                for (seed, value) in finder.seeds_nearby(parameter, [low, high]) {
                    let is_stable = seed.cycle.radius() < 1.0;
                    let added = self.add_if_new(seed, value, room);
                    outcome = if is_stable { added.and(outcome) } else { outcome };
                }
            }
            tried.sort_by(|a, b| a.0.total_cmp(&b.0));
            values = closer(&tried, count);
        }
        outcome
    }

    /// Follows a seed that lies on no known branch. Which of the known ones belong to the start
    /// stays as the close look found it.
    pub(super) fn add_if_new(
        &mut self,
        mut seed: Seed,
        value: f64,
        room: usize,
    ) -> Result<(), Blind> {
        let is_new = seed.is_regular()
            && seed.cycle.radius() < HOPELESS
            && !self.branches.iter().any(|branch| branch.contains(&seed, value));
        seed.is_at_start = false;
        seed.is_reached &= seed.cycle.radius() < 1.0;
        if is_new { self.add(&seed, value, room) } else { Ok(()) }
    }

    /// The bifurcations inside the window of the cycles of half the period, of half that, and so on.
    fn earlier_events(&self) -> Vec<Bifurcation> {
        // An odd period has no half, but lies in the chaos that follows the flips of one lap and two.
        let laps = self.laps();
        let laps = if laps.is_multiple_of(2) { laps / 2 } else { (laps - 1).min(2) };
        if laps == 0 {
            return Vec::new();
        }
        let mut finder = self.finder.clone();
        finder.period = finder.lap.forcing() * laps;
        finder.lap.length = finder.period;
        let mut shorter = Self { finder, course: self.course, branches: vec![], scrutiny: None };
        let (centre, reach) = self.focus();
        // What is missed of the shorter cycles only leaves fewer places to look at.
        for value in [-0.9713, -0.4871, 0.0291, 0.5233, 0.9819].map(|x| centre + x * reach) {
            shorter.finder.set_parameter(self.course.parameter, value);
            for seed in shorter.finder.seeds(GUESSES[1]) {
                let _ = shorter.add_if_new(seed, value, MOST_BRANCHES[0] / 2);
            }
        }
        let mut events = shorter.earlier_events();
        let _ = shorter.seek_from(&events, MOST_BRANCHES[0]);
        events.extend(shorter.bifurcations());
        events.retain(|event| (event.value - centre).abs() + event.error < reach);
        events
    }

    /// Follows the cycle that is born at a `flip` of half the period.
    fn branch_off(
        &mut self,
        finder: &mut Finder<'_>,
        flip: &Bifurcation,
        room: usize,
    ) -> Result<(), Blind> {
        let Course { parameter, range, .. } = self.course;
        let doubled = Curve::doubled(flip, parameter, (range[1] - range[0]) / 4.0);
        let seed = doubled.and_then(|(mut curve, at, direction)| {
            AMPLITUDES.into_iter().find_map(|amplitude| {
                let node = curve.correct(&(&at + &direction * amplitude), &direction)?;
                let value = curve.value(&node.at);
                finder.set_parameter(parameter, value);
                Some((finder.seed(curve.root(&node.at), &[]).filter(Seed::is_regular)?, value))
            })
        });
        let added = seed.map_or(Err(Blind::Lost), |(seed, at)| self.add_if_new(seed, at, room));
        // Only a flip with a cubic term is sure to have such a cycle, and not a continuum of them.
        if flip.of_attractor && flip.is_supercritical().is_some() { added } else { Ok(()) }
    }
}
