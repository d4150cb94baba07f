//! Following an orbit until it can be classified.
//!
//! The run is made in stages of doubling length. After each, a near return is refined to a
//! cycle, which counts only once the orbit has reached it and its multipliers allow it to
//! attract. Chaos and loops are tested for later, so that transients have time to end.

use corrigenda_expr::{Func, Long, Scalar};

use crate::cycle::SAME_POINT;
use crate::fate::ranges;
use crate::linear::distance;
use crate::map::Map;
use crate::returns::{TAIL, search, units};
use crate::sensitivity::{has_coincidence, is_converging};
use crate::walker::Walker;
use crate::{Attractor, Cycle, Doubt, Fate, Reason, Spectrum, Stop, System, Trial};

/// Before the tail, one state in this many is looked at. It is a prime, to miss no phase.
const SPARSE: usize = 31;

/// How far the logarithm of a population falls below that of its start before it is rare,
/// before it is beneath the resolution of a cycle, and before its ratio to others has settled.
pub(crate) const LN_RARE: f64 = -7.0;
const LN_FAINT: f64 = -20.0;
const LN_EXTINCT: f64 = -70.0;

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
    /// What a walker on this trial's map comes to in its own arithmetic, with no second opinion.
    pub(crate) fn run(&self, walker: Walker, effort: Effort) -> Fate {
        Run::new(self, walker).finish(effort)
    }
}

struct Run<'a> {
    trial: &'a Trial<'a>,
    walker: Walker,
    /// The end of the last stage in working coordinates, point after point. It begins at
    /// phase 0 and stops just before the walker, which is at phase 0 too.
    tail: Vec<f64>,
    scale: Vec<f64>,
    /// The size of each variable at the start.
    sizes: Vec<f64>,
    /// The ranges of the tail in this stage and the one before.
    extent: [Vec<[f64; 2]>; 2],
    /// The ranges of the later half of those stages, which a slow flow needs to go round.
    span: [Vec<[f64; 2]>; 2],
    /// A cycle that the orbit is near, with the distance and whether that is falling.
    approach: Option<(Cycle, f64, bool)>,
    /// The logarithm of each variable's size at the end of this stage and the one before.
    depths: [Vec<f64>; 2],
}

impl<'a> Run<'a> {
    fn new(trial: &'a Trial<'a>, walker: Walker) -> Self {
        Self {
            scale: trial.scale(&walker.map),
            sizes: trial.sizes(),
            trial,
            walker,
            tail: Vec::new(),
            extent: Default::default(),
            span: Default::default(),
            approach: None,
            depths: Default::default(),
        }
    }

    fn finish(mut self, effort: Effort) -> Fate {
        let (attractor, arrived) = match self.classify(effort) {
            Ok(Some(Attractor::Cycle(cycle))) if !cycle.is_resolved(self.walker.is_long()) => {
                (Attractor::Unsettled(Doubt::Rounding), false)
            }
            Ok(Some(doubt @ Attractor::Unsettled(_))) => (doubt, false),
            Ok(Some(attractor)) => (attractor, true),
            Err(Stop { reason: Reason::Underflow, .. }) => {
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
        let sample = match &attractor {
            Attractor::Cycle(cycle) => cycle.points(),
            _ => self.points().map(|point| self.walker.map.to_state(point)).collect(),
        };
        Fate {
            attractor,
            arrived,
            constraint: None,
            whole: None,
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
            if !self.tail.iter().all(|x| x.is_finite()) {
                length *= 2;
                continue;
            }
            if let Some(cycle) = self.reached_cycle(late) {
                return Ok(Some(Attractor::Cycle(cycle)));
            }
            self.unlog_dying();
            let approaching = matches!(self.approach, Some((_, _, true)));
            if late && !approaching && !self.is_invaded() && self.is_stationary(0.5) {
                // A weak exponent shows only in a long run, which the last stage can afford.
                let longest = if length == most { 1 << 16 } else { 1 << 12 };
                let run = (length / 8).min(longest);
                let spectrum = Spectrum::along(&mut self.walker.clone(), &self.scale, run, 8)?;
                let kind = match self.aperiodic_kind(&spectrum) {
                    Some(Attractor::Chaos) => self.own_chaos(spectrum.exponents[0], run)?,
                    kind => kind,
                };
                if kind.is_some() {
                    return Ok(kind);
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
        let mut sparse = Vec::new();
        while self.walker.n < end {
            if self.walker.n + kept >= end {
                self.tail.extend_from_slice(&self.walker.point);
            } else if self.walker.n + length / 2 >= end && self.walker.n.is_multiple_of(SPARSE) {
                sparse.extend_from_slice(&self.walker.point);
            }
            self.walker.step()?;
        }
        let extent = ranges(self.points(), self.scale.len());
        self.scale = units(&self.sizes, &self.walker.map, &extent);
        let span = ranges(self.points().chain(sparse.chunks(self.scale.len())), self.scale.len());
        self.span = [span, std::mem::take(&mut self.span[0])];
        self.depths = [self.walker.depths(), std::mem::take(&mut self.depths[0])];
        self.extent = [extent, std::mem::take(&mut self.extent[0])];
        Ok(())
    }

    /// Whether variable `i` has stayed `depth` below its start, in logarithms, for a whole tail.
    fn is_below(&self, i: usize, depth: f64) -> bool {
        let Some(&[low, high]) = self.extent[0].get(i) else { return false };
        let peak = if self.walker.map.logged[i] { high } else { high.max(-low).ln() };
        peak < depth + self.sizes[i].ln()
    }

    /// By how much the logarithm of variable `i` has grown during the last stage.
    fn growth(&self, i: usize) -> f64 {
        let [now, earlier] = &self.depths;
        earlier.get(i).map_or(f64::NAN, |earlier| now[i] - earlier)
    }

    /// Whether variable `i` is `depth` below its start and still sinking.
    fn is_dying(&self, i: usize, depth: f64) -> bool {
        let growth = self.growth(i);
        self.is_below(i, depth) && (growth < -0.1 || self.depths[1].is_empty())
    }

    /// Whether a variable that is too small to matter yet is on its way back.
    fn is_invaded(&self) -> bool {
        (0..self.scale.len()).any(|i| {
            let [now, earlier] = &self.extent;
            // In logarithms a whole tail can be compared, which chance does not lift.
            let is_clear = !self.walker.map.logged[i]
                || earlier.get(i).is_some_and(|earlier| now[i][0] > earlier[1]);
            self.is_below(i, LN_FAINT) && self.growth(i) > 3.0 && is_clear
        })
    }

    /// The cycle that the orbit has reached. One that it only nears is kept in `approach`.
    fn reached_cycle(&mut self, late: bool) -> Option<Cycle> {
        let previous = self.approach.take();
        let (cycle, gap) = match self.is_singular_at_limit() {
            true => self.limit_cycle(late),
            false => self.nearby_cycle(late).or_else(|| self.boundary_cycle(late)),
        }?;
        // Only an orbit that stays on an unstable cycle, rather than passing by, has reached it.
        let near = if cycle.may_attract() { SAME_POINT } else { 1e-13 };
        if gap < near && (cycle.may_attract() || self.walker.n > 1000 && !self.is_invaded()) {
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
        search(&self.sizes, &mut map, &self.tail, &self.walker.point, late)
    }

    fn dying(&self, depth: f64) -> Vec<bool> {
        (0..self.scale.len()).map(|i| self.is_dying(i, depth)).collect()
    }

    /// The map of `system`, with logarithms as the walker's except of the `dying` variables.
    fn face(&self, system: &System, dying: &[bool]) -> Map {
        let map = &self.walker.map;
        let eligible: Vec<bool> =
            (map.logged.iter().zip(dying)).map(|(&logged, &dying)| logged && !dying).collect();
        Map::new(system, &self.trial.values, map.period, &eligible)
    }

    /// A stable cycle on which the rare populations are absent. Their logarithms never
    /// return, so it is sought in plain coordinates.
    fn boundary_cycle(&self, late: bool) -> Option<(Cycle, f64)> {
        let rare = self.dying(LN_RARE);
        rare.iter().zip(&self.walker.map.logged).find(|(rare, logged)| **rare && **logged)?;
        self.stable_cycle(self.face(self.trial.system, &rare), late)
    }

    /// Whether the map or its Jacobian has no value where the faint variables are zero.
    fn is_singular_at_limit(&self) -> bool {
        let faint = self.dying(LN_FAINT);
        faint.contains(&true) && !self.is_finite_with(&faint, 0.0.into())
    }

    /// Whether the image and the Jacobian fit in floats once the `dying` variables are multiplied
    /// by `factor`.
    fn is_finite_with(&self, dying: &[bool], factor: Long) -> bool {
        let mut face = self.face(self.trial.system, dying);
        let scaled = |(x, &dying): (Long, &bool)| if dying { x * factor } else { x };
        let state: Vec<Long> = self.walker.centred().into_iter().zip(dying).map(scaled).collect();
        let (mut point, mut jacobian) = (face.lower(&state), vec![factor; state.len().pow(2)]);
        face.engine.step(&mut point, self.walker.map.phase(self.walker.n), &mut jacobian);
        point.iter().chain(&jacobian).all(|x| x.to_f64().is_finite())
    }

    /// A stable cycle of the map that is left in the limit where some variables die out.
    fn limit_cycle(&self, late: bool) -> Option<(Cycle, f64)> {
        let dying = self.dying(LN_EXTINCT);
        dying.contains(&true).then_some(())?;
        let system = self.trial.system.in_the_limit(&dying, &self.walker.centred());
        let mut map = self.face(&system, &dying);
        map.is_restricted = true;
        self.stable_cycle(map, late)
    }

    /// A stable cycle near the walker, in the coordinates of another map.
    fn stable_cycle(&self, mut face: Map, late: bool) -> Option<(Cycle, f64)> {
        let convert = |point: &[f64]| face.to_working(&self.walker.map.to_state(point));
        let tail: Vec<f64> = self.points().flat_map(convert).collect();
        let point = convert(&self.walker.point);
        search(&self.sizes, &mut face, &tail, &point, late).filter(|(cycle, _)| cycle.may_attract())
    }

    /// Goes on in plain coordinates for a population that has long been dying out while others go
    /// on, so that its exponent is its rate of decline and not the zero of its logarithm.
    fn unlog_dying(&mut self) {
        let [now, earlier] = &self.extent;
        let is_gone = |i: usize| {
            // A population that has crashed but is recovering rises within the tail.
            self.walker.map.logged[i]
                && self.is_dying(i, LN_FAINT)
                && self.walker.point[i] < self.tail[i]
                && earlier.get(i).is_some_and(|earlier| now[i][1] < earlier[0])
        };
        let gone: Vec<bool> = (0..self.scale.len()).map(is_gone).collect();
        // A logarithm that itself grows exponentially cannot wait for a long tail.
        let is_due = self.tail.len() >= TAIL * self.scale.len()
            || self.walker.point.iter().any(|&x| x < -1e9);
        // Where a ratio of such populations drives the others, only logarithms keep slopes bounded.
        let far_less = Long::call(Func::Exp, &(-1000.0).into());
        if is_due && gone.contains(&true) && self.is_finite_with(&gone, far_less) {
            let face = self.face(self.trial.system, &gone);
            self.walker.change_map(face);
            (self.extent, self.span) = Default::default();
        }
    }

    /// Whether the ends of the last two stages' ranges agree to this share of their width.
    fn is_stationary(&self, share: f64) -> bool {
        let [now, earlier] = &self.span;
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
                    || self.is_dying(i, LN_FAINT)
            })
    }

    /// Chaos, if the `largest` exponent of runs of this length is that of the orbit's own motion.
    /// One across a set that floats keep to leaves it to exact arithmetic whether the orbit does.
    fn own_chaos(&self, largest: f64, run: usize) -> Result<Option<Attractor>, Stop> {
        if self.scale.len() > 1 && self.points().any(has_coincidence) {
            let within = Spectrum::within_coincidences(self.walker.clone(), &self.scale, run, 8)?;
            if !matches!(self.aperiodic_kind(&within), Some(Attractor::Chaos)) {
                // An exponent that is nearly the same has only slipped below its noise.
                let is_across = within.exponents[0] < largest / 2.0;
                return Ok(is_across.then_some(Attractor::Unsettled(Doubt::Rounding)));
            }
        }
        Ok((!is_converging(&self.tail, &self.scale)).then_some(Attractor::Chaos))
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
        // A variable that only decays cannot close a curve.
        let is_moving =
            |i: &usize| width[*i] > 1e-9 * self.scale[*i] && !self.is_dying(*i, LN_RARE);
        let is_curve = (0..width.len()).filter(is_moving).count() > 1;
        (neutral && attracts && is_curve && !repeats && self.is_stationary(0.01))
            .then_some(Attractor::Loop)
    }
}
