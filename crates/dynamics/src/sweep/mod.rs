//! The long-run behaviour of one start at many parameter values, on all cores.
//!
//! Orbits run in batches on vector instructions, in logarithms where the map allows.
//! The few for which that gives no trustworthy exponent are run again: in plain
//! coordinates if a population dies out or changes sign, and for longer if it crashes
//! so deeply that the run sees little but its recovery. Each result depends on its own
//! parameter values alone, so it is the same for any number of threads.

mod compiled;
mod measure;
mod points;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicUsize, Ordering};

use corrigenda_expr::batch::{LANES, Vectors};
use rayon::prelude::*;

use crate::System;
use compiled::Compiled;
use measure::{Outcome, Run};
use points::Points;
pub use points::Span;

/// How many times longer the second run of a deeply crashing orbit is.
const LENGTHENING: usize = 8;

/// How nearby orbits separate.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Growth {
    /// An estimate of the largest Lyapunov exponent; minus infinity on a superstable orbit.
    Exponent(f64),
    /// The orbit overflows, becomes undefined, or ends outside the domain.
    Escaped,
    /// The orbit is still drifting, or was lost to underflow.
    Unsettled,
}

impl Growth {
    /// The exponent, if there is one.
    pub fn exponent(self) -> Option<f64> {
        match self {
            Self::Exponent(exponent) => Some(exponent),
            Self::Escaped | Self::Unsettled => None,
        }
    }
}

/// One parameter value of a bifurcation diagram.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Column {
    /// The largest exponent.
    pub growth: Growth,
    /// Successive values of one variable on the attractor; none without an exponent.
    pub samples: Vec<f64>,
}

impl Column {
    /// The least and the greatest of the finite samples, if there are any.
    pub fn extremes(&self) -> Option<[f64; 2]> {
        let finite = self.samples.iter().copied().filter(|sample| sample.is_finite());
        Some([finite.clone().reduce(f64::min)?, finite.reduce(f64::max)?])
    }
}

/// Where orbits start and how long they run.
///
/// The start is moved by about a millionth of itself, so that no orbit rests on an
/// unstable point. Lengths are rounded up to whole periods of the forcing.
#[derive(Clone, Copy)]
pub struct Sweep<'a> {
    system: &'a System,
    start: &'a [f64],
    first_step: usize,
    run: Run,
    vectors: Option<Vectors>,
    progress: &'a (dyn Fn(usize, usize) + Sync),
}

impl<'a> Sweep<'a> {
    /// Orbits from `start` that settle for 500 steps and are measured over 1000.
    pub fn new(system: &'a System, start: &'a [f64]) -> Self {
        let run = Run { transient: 500, steps: 1000, variable: 0, samples: 0 };
        Self { system, start, first_step: 0, run, vectors: None, progress: &|_, _| () }
    }

    /// Sets the number of steps before the measurement begins.
    #[must_use]
    pub fn transient(self, transient: usize) -> Self {
        Self { run: Run { transient, ..self.run }, ..self }
    }

    /// Sets the number of steps that the exponent is averaged over.
    #[must_use]
    pub fn steps(self, steps: usize) -> Self {
        Self { run: Run { steps, ..self.run }, ..self }
    }

    /// Sets the value of `n` at the start.
    #[must_use]
    pub fn first_step(self, first_step: usize) -> Self {
        Self { first_step, ..self }
    }

    /// Runs on these instructions, not on the processor's best.
    #[must_use]
    pub fn on(self, vectors: Vectors) -> Self {
        Self { vectors: Some(vectors), ..self }
    }

    /// Calls `progress(done, total)`, from any thread, as orbits finish their first run.
    #[must_use]
    pub fn progress(self, progress: &'a (dyn Fn(usize, usize) + Sync)) -> Self {
        Self { progress, ..self }
    }

    /// The growth at each list of parameter values.
    pub fn exponents(&self, points: &[Vec<f64>]) -> Vec<Growth> {
        self.settle(&Points::List(points)).0
    }

    /// The growth over a grid, row by row with `x` running fastest. `values` gives the other parameters.
    pub fn plane(&self, values: &[f64], x: Span, y: Span) -> Vec<Growth> {
        self.settle(&Points::Grid(values, &[x, y])).0
    }

    /// A bifurcation diagram, with this many `samples` of the state at position `variable`.
    pub fn diagram(&self, values: &[f64], x: Span, variable: usize, samples: usize) -> Vec<Column> {
        let sampling = Self { run: Run { variable, samples, ..self.run }, ..*self };
        let (growths, all) = sampling.settle(&Points::Grid(values, &[x]));
        let column = |(index, growth): (usize, Growth)| {
            let kept = growth.exponent().map_or(0, |_| samples);
            Column { growth, samples: all[index * samples..][..kept].to_vec() }
        };
        growths.into_iter().enumerate().map(column).collect()
    }

    /// The growth at each point, and all points' samples one after another.
    fn settle(&self, points: &Points) -> (Vec<Growth>, Vec<f64>) {
        let total = points.len();
        let mut results = Results {
            outcomes: vec![Outcome::Unsuited; total],
            samples: vec![0.0; total * self.run.samples],
        };
        if total > 0 {
            let probes = points.probes();
            let logarithmic = Compiled::new(self, &probes, true);
            let done = AtomicUsize::new(0);
            let count =
                |more| (self.progress)(done.fetch_add(more, Ordering::Relaxed) + more, total);
            results.redo(|_| true, &logarithmic, points, self.run, &count);

            if logarithmic.logged.contains(&true) {
                let unsuited = |outcome| outcome == Outcome::Unsuited;
                if results.outcomes.iter().copied().any(unsuited) {
                    let plain = Compiled::new(self, &probes, false);
                    results.redo(unsuited, &plain, points, self.run, &|_| ());
                }
                let (transient, steps) = (self.run.transient, self.run.steps);
                let longer = self.transient(LENGTHENING * transient).steps(LENGTHENING * steps);
                let hasty = |outcome| matches!(outcome, Outcome::Deep(_) | Outcome::Unsettled);
                results.redo(hasty, &logarithmic, points, longer.run, &|_| ());
            }
        }
        (results.outcomes.into_iter().map(Outcome::growth).collect(), results.samples)
    }
}

struct Results {
    outcomes: Vec<Outcome>,
    samples: Vec<f64>,
}

impl Results {
    /// Measures the points whose outcome so far is `wanted`, packed into full batches.
    fn redo(
        &mut self,
        wanted: impl Fn(Outcome) -> bool,
        compiled: &Compiled,
        points: &Points,
        run: Run,
        finished: &(dyn Fn(usize) + Sync),
    ) {
        let chosen: Vec<usize> = (0..points.len()).filter(|&i| wanted(self.outcomes[i])).collect();
        let measure = |batch: &[usize]| {
            let measured = measure::batch(compiled, points, batch, run);
            finished(batch.len());
            measured
        };
        let batches: Vec<_> = chosen.par_chunks(LANES).map(measure).collect();
        for (indices, (outcomes, samples)) in chosen.chunks(LANES).zip(batches) {
            for (lane, &index) in indices.iter().enumerate() {
                self.outcomes[index] = outcomes[lane];
                for (step, lanes) in samples.iter().enumerate() {
                    self.samples[index * run.samples + step] = lanes[lane];
                }
            }
        }
    }
}
