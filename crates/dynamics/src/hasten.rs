//! Taking an orbit that is slow, or seems to rest on a cycle, to its limit by leaps.

use corrigenda_expr::Long;

use crate::escape::bears_out;
use crate::leap::{Landing, Leaper, Rest};
use crate::linear::distance;
use crate::map::Map;
use crate::neutral::SEEN_DIGITS;
use crate::settle::LN_RARE;
use crate::walker::Walker;
use crate::{Attractor, Cycle, Doubt, Effort, Fate, Limit, Reason, Trial};

/// The error allowed in a stride as a share of it: at first, when a long way is gone again, and
/// when it is gone a third time because the limit depends on it.
const TOLERANCES: [f64; 3] = [2e-2, 4e-3, 2e-4];

/// Strides that converge like Newton's method are no more than this many.
const FEW_STRIDES: usize = 12;

/// The relative error of a cycle on which ratios of dying variables are frozen at their last values.
const FROZEN_RATIO_ERROR: f64 = 1e-9;

/// The steps that are made again with twice the digits: this many times those that floats needed to
/// come within 1e-7, which leaves 1e-28, but no more than the second number.
const REPLAYED: [usize; 2] = [4, 1 << 14];

/// In a scan, only an orbit that has settled within so many steps is replayed.
const SCANNED_STEPS: usize = 1 << 9;

/// An error above this share of a unit may hide what the last digits of a start do.
const BLUNT: f64 = 1e-22;

/// The digits that any float is printed within.
const FLOAT_PLACES: usize = 17;

/// How one stretch of leaps ends.
#[allow(clippy::large_enum_variant, reason = "returned once and taken apart")]
pub(crate) enum Leg {
    Last(Fate),
    /// With an orbit to be iterated again, after this many steps were leapt over.
    Next(Walker, usize),
}

/// Whether two limits are one cycle, up to their errors.
fn agree(a: &Limit, b: &Limit) -> bool {
    b.points.iter().zip(&b.errors).any(|(point, errors)| {
        (0..point.len())
            .all(|i| (point[i] - a.points[0][i]).to_f64().abs() <= errors[i] + a.errors[0][i])
    })
}

/// The rest after a long way, once a finer run of `leap` has led to it too.
fn repeated(first: Rest, leap: &dyn Fn(f64) -> Landing) -> Option<Rest> {
    let again = |rough: &Rest, tolerance: f64| match leap(tolerance) {
        Landing::Rest(fine) if agree(&rough.limit, &fine.limit) => Some(fine),
        _ => None,
    };
    let second = again(&first, TOLERANCES[1])?;
    let Some(mut third) = second.keeps_errors.then(|| again(&second, TOLERANCES[2])).flatten()
    else {
        return Some(second);
    };
    // The last run is some fifty times as accurate, so its distance from the other bounds its error.
    let pairs = third.limit.points.iter().flatten().zip(second.limit.points.iter().flatten());
    for (error, (&fine, &rough)) in third.limit.errors.iter_mut().flatten().zip(pairs) {
        *error = (fine - rough).to_f64().abs().clamp(1e-3 * *error, *error);
    }
    Some(third)
}

/// The cycle that a leaper has come to rest on.
pub(crate) fn cycle_at(leaper: &mut Leaper, mut limit: Limit) -> Option<Cycle> {
    if leaper.walker.map.is_restricted {
        (limit.errors.iter_mut().flatten().zip(limit.points.iter().flatten()))
            .for_each(|(error, x)| *error += FROZEN_RATIO_ERROR * x.to_f64().abs());
    }
    let (logged, floor) = (&leaper.walker.map.logged, leaper.floor());
    let size = |(i, x): (usize, &f64)| if logged[i] { 1.0 } else { x.abs().max(floor[i]) };
    let scale: Vec<f64> = leaper.walker.point.iter().enumerate().map(size).collect();
    Cycle::of_limit(&mut leaper.walker.map, &limit, &scale)
}

impl Trial<'_> {
    pub(crate) fn hasten(&self, fate: Fate, effort: Effort) -> Leg {
        let Some((walker, lap, floor)) = self.takeoff(&fate) else { return Leg::Last(fate) };
        // Two laps, so that a multiplier near -1 is slow too.
        let leap = |tolerance: f64| self.leap(walker.clone(), 2 * lap, &floor, tolerance, false);
        let is_clear = |(leaper, landing): &(Leaper, Landing)| {
            let rests = matches!(landing, Landing::Rest(_));
            !(leaper.passage.grazes() || rests && leaper.passage.ends_astride())
        };
        let tried = if effort == Effort::Quick { 2 } else { TOLERANCES.len() };
        let Some((mut leaper, landing)) =
            TOLERANCES.into_iter().take(tried).map(leap).find(is_clear)
        else {
            return Leg::Last(fate.doubted(Doubt::Margin));
        };
        let has_left = leaper.has_left(&walker);
        let rest = match landing {
            Landing::Rest(rest) if rest.strides > FEW_STRIDES && effort != Effort::Quick => {
                repeated(rest, &|tolerance| leap(tolerance).1)
            }
            Landing::Rest(rest) => Some(rest),
            // A stride may overshoot the edge of a root, which the orbit only converges to.
            Landing::Ends(stop)
                if stop.reason != Reason::Undefined
                    && matches!(leap(TOLERANCES[1]).1, Landing::Ends(_)) =>
            {
                return Leg::Last(match bears_out(&walker, stop) {
                    true => fate.ended(stop),
                    false => fate.doubted(Doubt::Rounding),
                });
            }
            Landing::Stuck if !fate.is_on_repeller() => {
                return Leg::Last(fate.doubted(Doubt::Rounding));
            }
            Landing::Endless => return Leg::Last(fate.doubted(Doubt::Slow)),
            // The slow motion has led to something faster.
            Landing::Lost if has_left && !leaper.is_adrift() && !walker.map.is_restricted => {
                return Leg::Next(leaper.walker, leaper.steps as usize);
            }
            _ => None,
        };
        let is_costly = effort == Effort::Quick && walker.n > SCANNED_STEPS;
        let rest = rest.map(|rough| match rough.is_sink || is_costly {
            true => rough,
            false => self.sharpened(&rough, &walker, 2 * lap, &floor).unwrap_or(rough),
        });
        if rest.as_ref().is_some_and(|rest| self.turns_on_last_digits(rest, &floor)) {
            return Leg::Last(fate.doubted(Doubt::Rounding));
        }
        Leg::Last(
            match rest.and_then(|rest| Some((cycle_at(&mut leaper, rest.limit)?, rest.is_sure))) {
                Some((cycle, arrived)) => Fate {
                    sample: cycle.points(),
                    attractor: Attractor::Cycle(cycle),
                    arrived,
                    ..fate
                },
                None if has_left && !fate.is_on_repeller() => fate.doubted(Doubt::Slow),
                None => fate,
            },
        )
    }

    /// Whether digits that the leaps cannot see may decide the limit: those of a constant, which may
    /// lie on either side of a bifurcation, or those of the start on a continuum.
    fn turns_on_last_digits(&self, rest: &Rest, floor: &[f64]) -> bool {
        let sizes =
            rest.limit.points[0].iter().zip(floor).map(|(x, unit)| x.to_f64().abs().max(*unit));
        let is_blunt =
            rest.limit.errors[0].iter().zip(sizes).any(|(error, size)| *error > BLUNT * size);
        let is_nudged = || rest.keeps_errors && self.has_start_beyond(FLOAT_PLACES, SEEN_DIGITS);
        !rest.is_sink && is_blunt && (self.has_constant_beyond(SEEN_DIGITS) || is_nudged())
    }

    /// A rest that is no sink, found again with twice the digits from the exact start. Nothing
    /// contracts the rounding of the steps up to `takeoff`, so it would stay in the limit.
    fn sharpened(
        &self,
        rough: &Rest,
        takeoff: &Walker,
        length: usize,
        floor: &[f64],
    ) -> Option<Rest> {
        let forcing = takeoff.map.period.filter(|_| !takeoff.map.is_restricted)?;
        let mut walker = self.long_walker();
        let steps = (REPLAYED[0] * (takeoff.n - self.phase)).min(REPLAYED[1]);
        while walker.n < (self.phase + steps).next_multiple_of(forcing) {
            walker.step().ok()?;
        }
        walker.change_map(takeoff.map.clone());
        let leap = |tolerance: f64| self.leap(walker.clone(), length, floor, tolerance, true).1;
        let Landing::Rest(mut fine) = leap(TOLERANCES[0]) else { return None };
        if fine.strides > FEW_STRIDES {
            fine = repeated(fine, &leap)?;
        }
        let is_finer = fine.limit.errors[0].iter().zip(&rough.limit.errors[0]).all(|(a, b)| a <= b);
        (is_finer && fine.is_sure && agree(&rough.limit, &fine.limit)).then_some(fine)
    }

    /// Whether the cycle that an orbit seems to be nearing repels, once it has been found with twice
    /// the digits.
    pub(crate) fn nears_repeller(&self, fate: &Fate) -> bool {
        self.takeoff(fate).is_some_and(|(walker, lap, floor)| {
            Leaper::new(walker, lap, &floor, TOLERANCES[0]).is_beside_repeller()
        })
    }

    /// The walker to leap with, the steps after which it nearly returns, and its least units.
    fn takeoff(&self, fate: &Fate) -> Option<(Walker, usize, Vec<f64>)> {
        let mut walker = fate.walker.clone().lengthened(&self.long_values());
        let forcing = walker.map.period?;
        let (lap, scale) = match &fate.attractor {
            Attractor::Cycle(cycle) => {
                walker.change_map(cycle.map.clone());
                (cycle.lap.len(), &cycle.scale)
            }
            Attractor::Unsettled(Doubt::Slow) => {
                let (now, units) = (walker.state(), fate.plain_scale());
                let earlier = fate.sample.iter().rev().zip(1..=64 * forcing);
                let mut returns = earlier.filter(|(_, lag)| lag % forcing == 0);
                (returns.find(|(old, _)| distance(old, &now, &units) < 1e-3)?.1, &fate.scale)
            }
            _ => return None,
        };
        let floor = |(i, unit): (usize, &f64)| if walker.map.logged[i] { 1.0 } else { *unit };
        let floor = scale.iter().enumerate().map(floor).collect();
        Some((walker, lap, floor))
    }

    /// Leaps, and goes on in plain coordinates for each population that turns out to be dying.
    fn leap(
        &self,
        walker: Walker,
        length: usize,
        floor: &[f64],
        tolerance: f64,
        is_from_start: bool,
    ) -> (Leaper, Landing) {
        let depths = walker.depths();
        let dying = |walker: &Walker, drift: &[Long], i: usize| {
            walker.map.logged[i]
                && !walker.map.is_restricted
                && walker.point[i] < depths[i] + LN_RARE / 2.0
                && drift[i].to_f64() < 0.0
        };
        let mut leaper = Leaper::new(walker, length, floor, tolerance);
        leaper.is_from_start = is_from_start;
        leaper.passage.is_close = tolerance <= TOLERANCES[2];
        loop {
            let gone = std::cell::Cell::new(None);
            let landing = leaper.leap(&|walker, drift| {
                gone.set((0..drift.len()).find(|&i| dying(walker, drift, i)));
                gone.get().is_some()
            });
            let Some(i) = gone.get() else { return (leaper, landing) };
            let mut eligible = leaper.walker.map.logged.clone();
            eligible[i] = false;
            let map = Map::new(self.system, &self.values, leaper.walker.map.period, &eligible);
            leaper.change_map(map);
        }
    }
}
