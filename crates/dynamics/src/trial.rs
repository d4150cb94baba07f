//! One orbit to be studied: a system, parameter values, a start and a forcing phase.

use corrigenda_expr::{Expr, Long};

use crate::map::Map;
use crate::walker::Walker;
use crate::{Attractor, Effort, Fate, Spectrum, System};

/// Forcing phases beyond this many are sampled.
const MOST_PHASES: usize = 12;

/// An orbit of a system, named by its parameter values and its start.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trial<'a> {
    /// The map.
    pub system: &'a System,
    /// One value for each parameter.
    pub values: Vec<f64>,
    /// The first state.
    pub start: Vec<f64>,
    /// The value of `n` at the start.
    pub phase: usize,
}

impl<'a> Trial<'a> {
    /// The orbit from `start` at `n = 0`.
    pub fn new(system: &'a System, values: &[f64], start: &[f64]) -> Self {
        Self { system, values: values.to_vec(), start: start.to_vec(), phase: 0 }
    }

    /// The same start with one parameter changed.
    #[must_use]
    pub fn with_value(&self, parameter: usize, value: f64) -> Self {
        let mut changed = self.clone();
        changed.values[parameter] = value;
        changed
    }

    /// The same start in each other phase of the forcing.
    pub fn other_phases(&self) -> Vec<Self> {
        let period = self.period().unwrap_or(1);
        (0..period)
            .step_by(period.div_ceil(MOST_PHASES))
            .filter(|&phase| phase != self.phase % period)
            .map(|phase| Self { phase, ..self.clone() })
            .collect()
    }

    /// Seeded starts around this one, from a few percent to two orders of magnitude away.
    pub fn other_starts(&self, count: usize) -> Vec<Self> {
        let mut random = fastrand::Rng::with_seed(3);
        let period = self.period().unwrap_or(1);
        let origin = self.system.origin();
        let (keeps_sign, sizes) =
            self.centred(|trial| (trial.walker().map.logged.contains(&true), trial.sizes()));
        (0..count)
            .map(|k| {
                let reach = [1.0, 0.3, 2.5, 0.05, 4.5][k % 5];
                // A positive start may be a population, so only few starts change sign.
                let sign = if k % 6 == 5 && !keeps_sign { -1.0 } else { 1.0 };
                let start =
                    self.start.iter().zip(&origin).zip(&sizes).map(|((&x, &origin), size)| {
                        let size = if x == origin { 0.3 * size } else { x - origin };
                        origin + sign * size * (reach * (2.0 * random.f64() - 1.0)).exp()
                    });
                Self { start: start.collect(), phase: k % period, ..self.clone() }
            })
            .collect()
    }

    /// Seeded starts of either sign, up to six orders of magnitude from this one.
    pub fn distant_starts(&self, count: usize) -> Vec<Self> {
        let mut random = fastrand::Rng::with_seed(7);
        let (origin, sizes) = (self.system.origin(), self.centred(|trial| trial.sizes()));
        let trial = |k: usize| {
            let level = [3.0, 7.0, 14.0][k % 3] * (2.0 * random.f64() - 1.0);
            let start = origin.iter().zip(&sizes).map(|(origin, size)| {
                let sign = if k % 4 == 3 && random.bool() { -1.0 } else { 1.0 };
                origin + sign * size * (level + 2.0 * random.f64() - 1.0).exp()
            });
            Self { start: start.collect(), ..self.clone() }
        };
        (0..count).map(trial).collect()
    }

    /// Starts between and just beyond the values that the formulas single out, such as `T` and `K`
    /// in `(1 - x/K)*(x/T - 1)`: in one variable at a time, and in all at once.
    pub fn marked_starts(&self) -> Vec<Self> {
        let mut starts = Vec::new();
        for (i, marks) in crate::landmarks::landmarks(self.system, &self.values).iter().enumerate()
        {
            let places = marks.windows(2).flat_map(|pair| {
                [-0.13, 0.37, 0.83, 1.13].map(|share| pair[0] + share * (pair[1] - pair[0]))
            });
            for place in places {
                let mut alone = self.start.clone();
                alone[i] = place;
                let together = (0..alone.len()).map(|j| place * (1.0 + 1e-7 * j as f64)).collect();
                starts.extend([alone, together]);
            }
        }
        starts.dedup();
        starts.into_iter().map(|start| Self { start, ..self.clone() }).collect()
    }

    /// The attractors other than `known` that other phases and `count` other starts reach.
    /// A search: it proves no list complete.
    pub fn coexisting(&self, known: &Fate, count: usize) -> Vec<(Self, Fate)> {
        self.coexisting_from(known, self.other_phases().into_iter().chain(self.other_starts(count)))
    }

    /// The attractors other than `known` that these orbits reach.
    pub fn coexisting_from(
        &self,
        known: &Fate,
        trials: impl Iterator<Item = Self>,
    ) -> Vec<(Self, Fate)> {
        let mut found: Vec<(Self, Fate)> = Vec::new();
        for trial in trials {
            // An orbit that ends is not listed, so it needs no second opinion.
            let fate =
                trial.settle_by(Effort::Quick, &|trial| trial.run(trial.walker(), Effort::Quick));
            let is_attractor =
                !matches!(fate.attractor, Attractor::Escape(_) | Attractor::Unsettled(_));
            let is_seen = known.is_same(&fate) || found.iter().any(|(_, old)| old.is_same(&fate));
            if is_attractor && !is_seen {
                found.push((trial, fate));
            }
        }
        found
    }

    /// The exponents of the first `steps` steps alone, transient included.
    pub fn finite_time_exponents(&self, steps: usize) -> Option<Vec<f64>> {
        self.centred(|trial| {
            let mut walker = trial.walker();
            let scale = trial.scale(&walker.map);
            Some(Spectrum::along(&mut walker, &scale, steps, 1).ok()?.exponents)
        })
    }

    /// The orbit from a start moved by one part in a million.
    #[must_use]
    pub fn beside(&self) -> Self {
        let (mut beside, sizes) = (self.clone(), self.centred(|trial| trial.sizes()));
        for (i, (x, origin)) in beside.start.iter_mut().zip(self.system.origin()).enumerate() {
            let nudge = 1e-6 * (1.0 + 0.37 * i as f64);
            *x = origin
                + if *x == origin { nudge * sizes[i] } else { (*x - origin) * (1.0 - nudge) };
        }
        beside
    }

    /// The exact parameter values, to twice the usual digits.
    pub(crate) fn long_values(&self) -> Vec<Long> {
        self.system.exact_values(&self.values).iter().map(Expr::value).collect()
    }

    /// A walker from the exact start with twice the usual digits.
    pub(crate) fn long_walker(&self) -> Walker {
        let start: Vec<Long> =
            self.system.exact_start(&self.start).iter().map(Expr::value).collect();
        let mut walker = self.walker().lengthened(&self.long_values());
        walker.place(walker.map.lower(&start));
        walker
    }

    pub(crate) fn period(&self) -> Option<usize> {
        self.system.period_with_domain(&self.values)
    }

    pub(crate) fn walker(&self) -> Walker {
        let map = Map::starting_at(self.system, &self.values, self.period(), &self.start);
        Walker::new(map, &self.start, self.phase)
    }

    /// The size of each working coordinate, as far as the start tells it.
    pub(crate) fn scale(&self, map: &Map) -> Vec<f64> {
        (self.sizes().into_iter().zip(&map.logged))
            .map(|(size, &logged)| if logged { 1.0 } else { size })
            .collect()
    }
}
