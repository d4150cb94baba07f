//! Where an orbit ends up.

use crate::orbit::Walker;
use crate::{Cycle, Spectrum, Stop};

/// What an orbit settles on.
#[derive(Clone, Debug)]
#[non_exhaustive]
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
    /// It repeats only because large terms cancel and their digits are lost.
    Rounding,
    /// The forcing never repeats, so there are no cycles to look for.
    Aperiodic,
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
    /// The last states, beginning at forcing phase 0.
    pub sample: Vec<Vec<f64>>,
    pub(crate) walker: Walker,
    pub(crate) scale: Vec<f64>,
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

    /// The Lyapunov spectrum on the attractor, from `runs` further runs of `length` steps.
    /// `None` if the orbit ends or has underflowed.
    pub fn spectrum(&self, length: usize, runs: usize) -> Option<Spectrum> {
        match &self.attractor {
            Attractor::Cycle(cycle) => Spectrum::of_cycle(cycle, length).ok(),
            Attractor::Escape(_) | Attractor::Unsettled(Doubt::Underflow) => None,
            _ => {
                Spectrum::along(&mut self.walker.clone().dithered(), &self.scale, length, runs).ok()
            }
        }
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
