//! Following an orbit until it can be classified.
//!
//! The run is made in stages of doubling length. After each, a near return is refined to a
//! cycle, which counts only once the orbit has reached it and its multipliers allow it to
//! attract. Chaos and loops are tested for later, so that transients have time to end.

use corrigenda_expr::Interval;

use crate::cycle::SAME_POINT;
use crate::enclose::points;
use crate::fate::ranges;
use crate::linear::distance;
use crate::map::Map;
use crate::orbit::Walker;
use crate::{Attractor, Cycle, Doubt, Fate, Reason, Spectrum, Stop, Trial};

/// The last states kept of each stage. Cycles up to half as long are found.
const TAIL: usize = 2048;

/// How far a logarithm falls before its population is rare, and before it is extinct.
const LN_RARE: f64 = -7.0;
const LN_EXTINCT: f64 = -100.0;

/// How long to wait for an orbit to settle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// For one of many orbits in a scan.
    Quick,
    /// For an orbit that a verdict rests on.
    Normal,
    /// For an orbit that would refute a claim: chaos must last much longer to count.
    Patient,
}

impl Effort {
    /// The steps before chaos or a loop is believed, and the budget.
    fn steps(self) -> (usize, usize) {
        match self {
            Self::Quick => (1 << 11, 1 << 14),
            Self::Normal => (1 << 14, 1 << 19),
            Self::Patient => (1 << 18, 1 << 21),
        }
    }
}

impl Trial<'_> {
    /// Follows the orbit until its attractor is known or the budget is spent.
    pub fn settle(&self, effort: Effort) -> Fate {
        let exact = Run::new(self, self.walker()).finish(effort);
        let Some(repeller) = exact.cycle().filter(|cycle| !cycle.may_attract()) else {
            return exact;
        };
        let mut beside = self.clone();
        for (i, x) in beside.start.iter_mut().enumerate() {
            let nudge = 1e-6 * (1.0 + 0.37 * i as f64);
            *x = if *x == 0.0 { nudge } else { *x * (1.0 - nudge) };
        }
        let mut fate = Run::new(&beside, beside.walker().dithered()).finish(effort);
        if fate.cycle().is_some_and(|cycle| !cycle.may_attract()) {
            fate.attractor = Attractor::Unsettled(Doubt::Slow);
            fate.arrived = false;
        }
        fate.repeller = Some(repeller.clone());
        fate
    }
}

struct Run<'a> {
    trial: &'a Trial<'a>,
    walker: Walker,
    /// The end of the last stage in working coordinates, point after point. It begins at
    /// phase 0 and stops just before the walker, which is at phase 0 too.
    tail: Vec<f64>,
    scale: Vec<f64>,
    /// The ranges of the tail in this stage and the one before.
    extent: [Vec<[f64; 2]>; 2],
    /// A cycle that the orbit is near, with the distance and whether that is falling.
    approach: Option<(Cycle, f64, bool)>,
    underflowed: bool,
}

impl<'a> Run<'a> {
    fn new(trial: &'a Trial<'a>, walker: Walker) -> Self {
        Self {
            scale: trial.scale(&walker.map),
            trial,
            walker,
            tail: Vec::new(),
            extent: Default::default(),
            approach: None,
            underflowed: false,
        }
    }

    fn finish(mut self, effort: Effort) -> Fate {
        let (attractor, arrived) = match self.classify(effort) {
            Ok(Some(Attractor::Cycle(cycle))) if !cycle.is_resolved() => {
                (Attractor::Unsettled(Doubt::Rounding), false)
            }
            Ok(Some(attractor)) => (attractor, true),
            Err(Stop { reason, .. }) if self.underflowed || reason == Reason::Underflow => {
                (Attractor::Unsettled(Doubt::Underflow), false)
            }
            Err(stop) => (Attractor::Escape(stop), true),
            Ok(None) => match self.approach.take() {
                Some((cycle, _, true)) => (Attractor::Cycle(cycle), false),
                _ if self.walker.map.period.is_none() => {
                    (Attractor::Unsettled(Doubt::Aperiodic), false)
                }
                _ => (Attractor::Unsettled(Doubt::Slow), false),
            },
        };
        // An underflow is harmless only if the orbit was bound for a stable zero anyway.
        let artefact = self.underflowed
            && match &attractor {
                Attractor::Cycle(cycle) => !cycle.may_attract(),
                Attractor::Chaos | Attractor::Loop => !self.dies_out_again(),
                _ => true,
            };
        let sample = match &attractor {
            Attractor::Cycle(cycle) => cycle.points(),
            _ => self.points().map(|point| self.walker.map.to_state(point)).collect(),
        };
        Fate {
            attractor: if artefact { Attractor::Unsettled(Doubt::Underflow) } else { attractor },
            arrived: arrived && !artefact,
            steps: self.walker.n - self.trial.phase,
            repeller: None,
            sample,
            walker: self.walker,
            scale: self.scale,
        }
    }

    fn classify(&mut self, effort: Effort) -> Result<Option<Attractor>, Stop> {
        let (least, most) = effort.steps();
        self.walker.inspect()?;
        let mut length = 64;
        while length <= most {
            self.stage(length)?;
            let late = length >= least;
            if let Some(cycle) = self.reached_cycle(late) {
                return Ok(Some(Attractor::Cycle(cycle)));
            }
            self.drop_extinct();
            let approaching = matches!(self.approach, Some((_, _, true)));
            if late && !approaching && self.is_stationary(0.5) {
                let run = (length / 8).min(1 << 12);
                let spectrum = Spectrum::along(&mut self.walker.clone(), &self.scale, run, 8)?;
                if let Some(attractor) = self.aperiodic_kind(&spectrum) {
                    return Ok(Some(attractor));
                }
            }
            length *= 2;
        }
        Ok(None)
    }

    fn points(&self) -> std::slice::Chunks<'_, f64> {
        self.tail.chunks(self.scale.len())
    }

    /// Makes at least `length` steps and keeps the last of them.
    fn stage(&mut self, length: usize) -> Result<(), Stop> {
        let forcing = self.walker.map.period.unwrap_or(1);
        let kept = length.min(TAIL).next_multiple_of(forcing);
        let end = (self.walker.n + length.max(kept)).next_multiple_of(forcing);
        self.tail.clear();
        let mut before = self.walker.point.clone();
        while self.walker.n < end {
            if self.walker.n + kept >= end {
                self.tail.extend_from_slice(&self.walker.point);
            }
            before.copy_from_slice(&self.walker.point);
            let moved = self.walker.step();
            self.underflowed |= self.just_underflowed(&before);
            moved?;
        }
        let extent = ranges(self.points(), self.scale.len());
        self.scale = units(self.trial, &self.walker.map, &extent);
        self.extent = [extent, std::mem::take(&mut self.extent[0])];
        Ok(())
    }

    /// Whether a plain variable has just been flushed to zero. A zero that the formula gives
    /// exactly, as `x(1 - x)` does at 1, is no underflow.
    fn just_underflowed(&self, before: &[f64]) -> bool {
        (0..before.len()).any(|i| {
            let x = self.walker.point[i];
            if x.is_normal() || self.walker.map.logged[i] || before[i] == 0.0 {
                return false;
            }
            x.is_subnormal() || x == 0.0 && self.is_positive_by_intervals(before, i)
        })
    }

    /// Whether the enclosure of the new value `i` is a sliver at zero but not zero itself.
    fn is_positive_by_intervals(&self, before: &[f64], i: usize) -> bool {
        let map = &self.walker.map;
        let image = map.tangent_in(
            &points(before),
            &points(map.parameters()),
            self.walker.n - 1,
            Interval::point,
        );
        image[i].width() > 0.0 && image[i].width() < 1e-290
    }

    /// Whether the variables that have underflowed would shrink again if they were put back.
    fn dies_out_again(&self) -> bool {
        let mut walker = self.walker.clone();
        let is_lost = |i: &usize| !self.walker.map.logged[*i] && !self.walker.point[*i].is_normal();
        let lost: Vec<usize> = (0..self.scale.len()).filter(is_lost).collect();
        lost.iter().for_each(|&i| walker.point[i] = 1e-100);
        (0..4096).all(|_| walker.step().is_ok())
            && !lost.is_empty()
            && lost.iter().all(|&i| walker.point[i].abs() < 1e-110)
    }

    /// The cycle that the orbit has reached. One that it only nears is kept in `approach`.
    fn reached_cycle(&mut self, late: bool) -> Option<Cycle> {
        let previous = self.approach.take();
        let (cycle, gap) = self.nearby_cycle(late).or_else(|| self.boundary_cycle(late))?;
        // Only an orbit that stays on an unstable cycle, rather than passing by, has reached it.
        let near = if cycle.may_attract() { SAME_POINT } else { 1e-13 };
        if gap < near && (cycle.may_attract() || self.walker.n > 1000) {
            return Some(cycle);
        }
        if cycle.may_attract() {
            let closer =
                previous.is_some_and(|(old, far, _)| old.is_same(&cycle) && gap < 0.999 * far);
            self.approach = Some((cycle, gap, closer));
        }
        None
    }

    /// A cycle near the walker, and the distance to it.
    fn nearby_cycle(&self, late: bool) -> Option<(Cycle, f64)> {
        let mut map = self.walker.map.clone();
        search(self.trial, &mut map, &self.tail, &self.walker.point, late)
    }

    /// A stable cycle on which the rare populations are absent. Their logarithms never
    /// return, so it is sought in plain coordinates.
    fn boundary_cycle(&self, late: bool) -> Option<(Cycle, f64)> {
        let map = &self.walker.map;
        let rare: Vec<bool> = (0..self.scale.len()).map(|i| self.is_falling(i, LN_RARE)).collect();
        if !rare.contains(&true) {
            return None;
        }
        let eligible: Vec<bool> =
            (map.logged.iter().zip(&rare)).map(|(&log, &rare)| log && !rare).collect();
        let mut face = Map::new(self.trial.system, &self.trial.values, map.period, &eligible);
        let convert = |point: &[f64]| face.to_working(&map.to_state(point));
        let tail: Vec<f64> = self.points().flat_map(convert).collect();
        let point = convert(&self.walker.point);
        search(self.trial, &mut face, &tail, &point, late).filter(|(cycle, _)| cycle.may_attract())
    }

    /// Whether logarithm `i` has sunk from stage to stage, to `depth` below its start.
    fn is_falling(&self, i: usize, depth: f64) -> bool {
        let [now, earlier] = &self.extent;
        self.walker.map.logged[i]
            && earlier.get(i).is_none_or(|earlier| now[i][1] < earlier[1] - 0.1)
            && now[i][1] < self.trial.start[i].ln() + depth
    }

    /// Sets to zero a population that has been dying out for a long time while others go on,
    /// so that its exponent is its rate of decline and not the zero of its logarithm.
    fn drop_extinct(&mut self) {
        let [now, earlier] = &self.extent;
        let is_gone = |i: usize| {
            // A population that has crashed but is recovering rises within the tail.
            self.is_falling(i, LN_EXTINCT)
                && self.walker.point[i] < self.tail[i]
                && earlier.get(i).is_some_and(|earlier| now[i][1] < earlier[0])
        };
        if self.tail.len() < TAIL * self.scale.len() || !(0..self.scale.len()).any(is_gone) {
            return;
        }
        let map = &self.walker.map;
        let mut state = self.walker.state();
        (0..state.len()).filter(|&i| is_gone(i)).for_each(|i| state[i] = 0.0);
        let eligible: Vec<bool> =
            (map.logged.iter().zip(&state)).map(|(&log, &x)| log && x > 0.0).collect();
        let face = Map::new(self.trial.system, &self.trial.values, map.period, &eligible);
        self.walker.point = face.to_working(&state);
        self.walker.map = face;
        self.extent = Default::default();
    }

    /// Whether the ends of the last two stages' ranges agree to this share of their width.
    fn is_stationary(&self, share: f64) -> bool {
        let [now, earlier] = &self.extent;
        let logged = &self.walker.map.logged;
        !earlier.is_empty()
            && (0..now.len()).all(|i| {
                let plain = |[low, high]: [f64; 2]| {
                    if logged[i] { [low.exp(), high.exp()] } else { [low, high] }
                };
                let ([low, high], [old_low, old_high]) = (plain(now[i]), plain(earlier[i]));
                let unit = if logged[i] { high } else { self.scale[i] };
                let slack = share * (high - low).min(old_high - old_low) + 1e-9 * unit;
                (low - old_low).abs() <= slack && (high - old_high).abs() <= slack
            })
    }

    fn aperiodic_kind(&self, spectrum: &Spectrum) -> Option<Attractor> {
        // Even on a regular orbit a finite run leaves an exponent of order 1/steps.
        let noise = |i: usize| 4.0 * spectrum.errors[i] + 8.0 / spectrum.steps as f64;
        let largest = spectrum.exponents[0];
        if largest > noise(0) {
            return Some(Attractor::Chaos);
        }
        // A slow spiral has two equal exponents, and a slow approach to a cycle nearly repeats.
        let forcing = self.walker.map.period?;
        let second = *spectrum.exponents.get(1)?;
        let attracts = second < largest - 5e-5 - 2.0 * spectrum.errors[1];
        let mut returns = self.points().rev().skip(forcing - 1).step_by(forcing).take(64);
        let width: Vec<f64> = (self.extent[0].iter().zip(&self.scale))
            .map(|([low, high], unit)| (high - low).max(1e-9 * unit))
            .collect();
        let repeats = returns.any(|point| distance(point, &self.walker.point, &width) < 1e-5);
        let neutral = largest.abs() < noise(0).min(0.2 * second.abs());
        (neutral && attracts && !repeats && self.is_stationary(0.01)).then_some(Attractor::Loop)
    }
}

/// The size of each working coordinate over these ranges. One that tends to zero needs a floor.
fn units(trial: &Trial<'_>, map: &Map, ranges: &[[f64; 2]]) -> Vec<f64> {
    let unit = |((start, [low, high]), &logged): ((f64, &[f64; 2]), &bool)| {
        if logged { 1.0 } else { low.abs().max(high.abs()).max(1e-3 * start.min(1.0)) }
    };
    trial.scale(map).into_iter().zip(ranges).zip(&map.logged).map(unit).collect()
}

/// Refines the first near return of `point`, which follows `tail`, to a cycle.
fn search(
    trial: &Trial<'_>,
    map: &mut Map,
    tail: &[f64],
    point: &[f64],
    late: bool,
) -> Option<(Cycle, f64)> {
    let forcing = map.period?;
    let scale = &units(trial, map, &ranges(tail.chunks(point.len()), point.len()));
    let earlier = tail.chunks(point.len()).rev().zip(1..=TAIL / 2);
    let gaps: Vec<(usize, f64)> = (earlier.filter(|(_, lag)| lag % forcing == 0))
        .map(|(old, lag)| (lag, distance(old, point, scale)))
        .collect();
    let first_within = |bound: f64| gaps.iter().find(|(_, gap)| *gap < bound).map(|(lag, _)| *lag);
    // A slow spiral makes no close return, so late in a run the shortest lap is tried anyway.
    let lags = [
        first_within(f64::MIN_POSITIVE),
        first_within(1e-12),
        first_within(1e-6),
        first_within(1e-3).filter(|&lag| late && lag <= 64),
        late.then_some(forcing),
    ];
    let mut lags: Vec<usize> = lags.into_iter().flatten().collect();
    lags.dedup();
    lags.into_iter().find_map(|lag| {
        // The tail may begin with a huge transient, beside which any motion looks like rest.
        let lap = tail.chunks(point.len()).rev().take(lag - 1).chain([point]);
        let scale = units(trial, map, &ranges(lap, point.len()));
        let cycle = Cycle::refine(map, point, lag, &scale)?;
        let gap = cycle.distance_to(point);
        let is_near = match cycle.may_attract() {
            true => gap < 1e-2 && (gap >= SAME_POINT || cycle.keeps_step(point)),
            false => gap < 1e-13,
        };
        is_near.then_some((cycle, gap))
    })
}
