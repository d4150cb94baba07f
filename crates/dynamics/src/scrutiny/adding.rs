//! Cycles of a piecewise map that lie between those of two other periods.
//!
//! Under period adding, the range of a cycle shrinks geometrically with its period, so no even scan
//! meets it. But the share of the steps that the orbit spends in a piece passes through every
//! fraction on the way, and a cycle of `k` steps has a multiple of `1/k`. That can be bisected for.

use super::{Blind, GUESSES, Survey};
use crate::seeds::Finder;

/// The gaps of the first scan.
const GAPS: usize = 48;

/// The most values that are tried in all: some forty bisections down to rounding.
const MOST_VALUES: usize = 2000;

/// The laps for which the pieces are recorded, and the least number of steps.
const RECORDED: [usize; 2] = [8, 512];

/// The pieces that the start's orbit passes through at one value.
struct Itinerary {
    value: f64,
    /// The steps after which they repeat, if they do.
    period: Option<usize>,
    /// The steps counted: one period, or else all that were recorded.
    steps: usize,
    /// For each switch between pieces, those of them on its positive side. Empty after an escape.
    counts: Vec<usize>,
}

impl Itinerary {
    fn at(finder: &mut Finder<'_>, parameter: usize, value: f64) -> Self {
        finder.set_parameter(parameter, value);
        let (mut point, forcing) = (finder.late_point(), finder.lap.forcing());
        let recorded = (RECORDED[0] * finder.lap.length).max(RECORDED[1]);
        let map = &mut finder.lap.map;
        let step = |n: usize| {
            let long: Vec<_> = point.iter().map(|&x| x.into()).collect();
            let switches = map.engine.switches(&long, n % forcing);
            map.apply(&mut point, n);
            switches.into_iter().map(|x| x > 0.0.into()).collect()
        };
        let sides: Vec<Vec<bool>> = (0..recorded).map(step).collect();
        let repeats = |&lag: &usize| sides[lag..] == sides[..recorded - lag];
        let is_finite = point.iter().all(|x| x.is_finite());
        let period = (forcing..=recorded / 2).step_by(forcing).find(repeats).filter(|_| is_finite);
        let steps = period.unwrap_or(recorded);
        let count = |k: usize| sides[..steps].iter().filter(|side| side[k]).count();
        let counts = (0..sides[0].len()).filter(|_| is_finite).map(count).collect();
        Self { value, period, steps, counts }
    }

    fn is_like(&self, other: &Self) -> bool {
        self.period == other.period && self.counts == other.counts
    }

    /// Whether a share that a cycle of `length` steps can have lies strictly between the two.
    fn may_enclose(&self, other: &Self, length: usize) -> bool {
        let is_below = |a: usize, of_a: usize, b: usize, of_b: usize| {
            (a * length / of_a + 1) * of_b < b * length
        };
        self.counts.iter().zip(&other.counts).any(|(&a, &b)| {
            is_below(a, self.steps, b, other.steps) || is_below(b, other.steps, a, self.steps)
        })
    }
}

/// Whether some period is the sum of those on its two sides.
fn periods_add(tried: &[Itinerary]) -> bool {
    let mut cycles: Vec<&Itinerary> = tried.iter().filter(|one| one.period.is_some()).collect();
    cycles.dedup_by(|a, b| a.is_like(b));
    cycles.windows(3).any(|x| x[1].steps == x[0].steps + x[2].steps && !x[0].is_like(x[2]))
}

impl Survey<'_> {
    /// Adds such cycles, up to `room` branches in all.
    ///
    /// # Errors
    ///
    /// If one could not be followed, or periods add in a gap that could not be resolved.
    pub(super) fn seek_added_periods(&mut self, room: usize) -> Result<(), Blind> {
        if !self.finder.lap.map.has_kinks() {
            return Ok(());
        }
        let (parameter, [low, high]) = (self.course.parameter, self.course.window);
        let (mut finder, length) = (self.finder.clone(), self.finder.lap.length);
        let inside = (0..GAPS).map(|k| low + (high - low) * (k as f64 + 0.4713) / GAPS as f64);
        let mut values: Vec<f64> = inside.chain([low, high]).collect();
        let (mut tried, mut outcome) = (Vec::<Itinerary>::new(), Ok(()));
        let (mut adds, mut is_open) = (false, false);
        while !values.is_empty() && tried.len() < MOST_VALUES {
            for value in values {
                let here = Itinerary::at(&mut finder, parameter, value);
                if here.period == Some(length) && !tried.iter().any(|known| known.is_like(&here)) {
                    outcome = self.add_reached(&mut finder, value, room).and(outcome);
                }
                tried.push(here);
            }
            tried.sort_by(|a, b| a.value.total_cmp(&b.value));
            adds |= periods_add(&tried);
            // In chaos the shares only scatter.
            let is_gap = |pair: &&[Itinerary]| {
                (adds || pair.iter().any(|end| end.period.is_some()))
                    && pair[0].may_enclose(&pair[1], length)
            };
            let gaps = || tried.windows(2).filter(is_gap).map(|x| [x[0].value, x[1].value]);
            is_open = gaps().next().is_some();
            let is_wide = |[a, b]: &[f64; 2]| b - a > 4.0 * f64::EPSILON * b.abs().max(high - low);
            values = gaps().filter(is_wide).map(|[a, b]| a.midpoint(b)).collect();
        }
        // Where no periods add, a gap that stays open is a jump from one attractor to another.
        if adds && is_open { outcome.and(Err(Blind::Crowded)) } else { outcome }
    }

    /// Follows the stable cycles at a value where the pieces repeat after one lap.
    fn add_reached(
        &mut self,
        finder: &mut Finder<'_>,
        value: f64,
        room: usize,
    ) -> Result<(), Blind> {
        let mut seeds = finder.seeds(GUESSES[0]);
        seeds.retain(|seed| seed.cycle.radius() < 1.0);
        // The pieces also repeat in bands of chaos, and on a cycle of a multiple of the period.
        let is_missed = seeds.is_empty()
            && (finder.trial.settle(crate::Effort::Quick).cycle())
                .is_some_and(|cycle| cycle.period() == finder.period && cycle.is_admissible());
        let first = if is_missed { Err(Blind::Lost) } else { Ok(()) };
        seeds.into_iter().fold(first, |all, seed| self.add_if_new(seed, value, room).and(all))
    }
}
