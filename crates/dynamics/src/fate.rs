//! Where an orbit ends up.

use corrigenda_expr::Long;

use crate::map::Map;
use crate::walker::Walker;
use crate::{Constraint, Cycle, Spectrum, Stop};

/// What an orbit settles on.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(
    clippy::large_enum_variant,
    reason = "a cycle is the usual case, and the variant is public"
)]
pub enum Attractor {
    /// A fixed point or a periodic orbit.
    Cycle(Cycle),
    /// An invariant closed curve, or several that the map permutes.
    Loop,
    /// A bounded set with a positive Lyapunov exponent.
    Chaos,
    /// Nothing: the orbit cannot be continued.
    Escape(Stop),
    /// The run was too short to tell, or floating point too narrow.
    Unsettled(Doubt),
}

/// Why an orbit was not classified.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Doubt {
    /// It was still changing when the budget ran out.
    Slow,
    /// A variable underflowed, so what follows is an artefact.
    Underflow,
    /// What it does depends on the digits that it is computed with.
    Rounding,
    /// No period of the forcing was found, so there are no cycles to look for.
    Aperiodic,
    /// It is chaotic so far, but the set that it fills has a way out.
    Leak,
    /// The forcing will later do what the run has not seen.
    Drift,
    /// It seems to vanish or to overflow, but would be turned back further on.
    Remote,
    /// It lands on a flat piece of the map, which ends its chaos. Rounding hides the cycle that follows.
    Flat,
    /// It comes nearer to a way out, such as the domain's edge, than its error can tell apart.
    Margin,
}

/// The long-run behaviour of one orbit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fate {
    /// What the orbit settles on.
    pub attractor: Attractor,
    /// The steps made.
    pub steps: usize,
    /// False while the orbit is only approaching its cycle, or was not classified.
    pub arrived: bool,
    /// An unstable cycle that the exact start stays on or runs into. The attractor is then
    /// that of a start moved by one part in a million.
    pub repeller: Option<Cycle>,
    /// What exact arithmetic shows to keep the orbit from moving freely.
    pub constraint: Option<Constraint>,
    /// The last states, beginning at forcing phase 0.
    pub sample: Vec<Vec<f64>>,
    pub(crate) walker: Walker,
    pub(crate) scale: Vec<f64>,
    /// The system's own map, where the orbit or its cycle was computed with a restricted one.
    pub(crate) whole: Option<Map>,
}

impl Fate {
    /// The cycle that the orbit settles on, if it is one.
    pub fn cycle(&self) -> Option<&Cycle> {
        match &self.attractor {
            Attractor::Cycle(cycle) => Some(cycle),
            _ => None,
        }
    }

    /// Whether the attractor is chaotic.
    pub fn is_chaos(&self) -> bool {
        matches!(self.attractor, Attractor::Chaos)
    }

    /// Whether a flat piece of the map ends the orbit's chaos, in a cycle that was not found.
    pub fn is_flattened(&self) -> bool {
        matches!(self.attractor, Attractor::Unsettled(Doubt::Flat))
    }

    /// The Lyapunov spectrum on the attractor, from `runs` further runs of `length` steps.
    /// `None` if the orbit ends or has underflowed.
    pub fn spectrum(&self, length: usize, runs: usize) -> Option<Spectrum> {
        let mut walker = self.walker.clone().dithered();
        match (&self.attractor, self.whole.clone()) {
            (Attractor::Cycle(cycle), _) if !cycle.map.is_restricted => {
                Spectrum::of_cycle(cycle, length).ok()
            }
            (Attractor::Escape(_), _) => None,
            (Attractor::Unsettled(Doubt::Underflow | Doubt::Rounding | Doubt::Leak), _) => None,
            (Attractor::Unsettled(Doubt::Drift | Doubt::Remote | Doubt::Flat), _) => None,
            (Attractor::Unsettled(Doubt::Margin), _) => None,
            (_, None) => Spectrum::along(&mut walker, &self.scale, length, runs).ok(),
            (_, Some(mut whole)) => {
                let mut entries = vec![Long::default(); self.scale.len().pow(2)];
                let mut next = |jacobian: &mut [f64]| {
                    let phase = whole.phase(walker.n);
                    whole.engine.step(&mut walker.centred(), phase, &mut entries);
                    jacobian.iter_mut().zip(&entries).for_each(|(slot, x)| *slot = x.to_f64());
                    walker.step()
                };
                Spectrum::measure(&self.plain_scale(), length, runs, &mut next).ok()
            }
        }
    }

    /// The size of each variable itself, also where its logarithm is iterated.
    pub(crate) fn plain_scale(&self) -> Vec<f64> {
        let now = self.walker.centred();
        let size = |(i, &unit): (usize, &f64)| match self.walker.map.logged[i] {
            true => Some(now[i].to_f64()).filter(|x| *x > 1e-100).unwrap_or(1.0),
            false => unit,
        };
        self.scale.iter().enumerate().map(size).collect()
    }

    /// The same fate with nothing known of the attractor.
    pub(crate) fn doubted(self, doubt: Doubt) -> Self {
        Self { attractor: Attractor::Unsettled(doubt), arrived: false, ..self }
    }

    /// The same fate with the orbit ending.
    pub(crate) fn ended(self, stop: Stop) -> Self {
        Self { attractor: Attractor::Escape(stop), arrived: true, ..self }
    }

    /// The least and greatest sampled value of each variable.
    pub fn ranges(&self) -> Vec<[f64; 2]> {
        ranges(self.sample.iter(), self.scale.len())
    }

    /// Whether two orbits appear to share their attractor.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        match (&self.attractor, &other.attractor) {
            (Attractor::Cycle(a), Attractor::Cycle(b)) => a.is_same(b),
            (Attractor::Loop, Attractor::Loop) | (Attractor::Chaos, Attractor::Chaos) => {
                self.overlaps(other)
            }
            _ => false,
        }
    }

    /// Whether one sample comes close to the other at the same phase of the forcing.
    fn overlaps(&self, other: &Self) -> bool {
        let period = self.walker.map.period.unwrap_or(1);
        let size: Vec<f64> = (self.ranges().iter())
            .map(|[low, high]| (high - low).max(1e-6 * high.abs()).max(f64::MIN_POSITIVE))
            .collect();
        // The spacing of a sample grows with the dimension that it has to fill.
        let near = 0.01 * (size.len() * size.len()) as f64;
        other.sample.iter().step_by(period).take(32).any(|probe| {
            let mut own = self.sample.iter().step_by(period);
            own.any(|point| crate::linear::distance(point, probe, &size) < near)
        })
    }
}

/// The least and greatest value of each coordinate.
pub(crate) fn ranges<P: AsRef<[f64]>>(
    points: impl Iterator<Item = P>,
    size: usize,
) -> Vec<[f64; 2]> {
    let mut ranges = vec![[f64::INFINITY, f64::NEG_INFINITY]; size];
    for point in points {
        for ([low, high], &x) in ranges.iter_mut().zip(point.as_ref()) {
            (*low, *high) = (low.min(x), high.max(x));
        }
    }
    ranges
}
