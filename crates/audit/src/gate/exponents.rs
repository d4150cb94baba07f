//! A measured Lyapunov spectrum against printed exponents.

use corrigenda_dynamics::{Fate, Spectrum, Trial};
use corrigenda_paper::Printed;

use super::digits::Digits;
use super::judgement::Judgement;
use crate::{Strength, Verdict};

/// Longer runs than this are not repeated; their scatter is scaled from it.
const LONGEST_RUN: usize = 2000;

/// The steps that an estimate is averaged over, and how many times as many where its sign is in doubt.
const STEPS: usize = 100_000;
const CLOSER_LOOK: usize = 16;

/// The length of the paper's run where it is not stated.
const USUAL_RUN: usize = 1000;

/// However widely short runs scatter, a value that is off by more than this share is no match.
const WIDEST_SHARE: f64 = 0.25;

/// The rounding in the exponent of a cycle with a multiplier on the unit circle.
const NEUTRAL: f64 = 1e-13;

/// Exponents as a paper prints them.
pub(crate) struct Exponents {
    /// Largest first. `None` stands for minus infinity.
    pub(crate) printed: Vec<Option<Printed>>,
    /// The length of the paper's run, if it is stated.
    pub(crate) steps: Option<usize>,
}

/// The spectrum of one orbit, compared with printed exponents.
pub(crate) struct Comparison {
    pub(crate) spectrum: Spectrum,
    /// One for each printed exponent.
    pub(crate) tolerances: Vec<f64>,
    /// Whether the orbit still drifts, so that the spectrum is that of a transient.
    pub(crate) is_passing: bool,
    holds: Option<bool>,
    is_of_start: bool,
}

impl Exponents {
    pub(crate) fn run(&self) -> usize {
        self.steps.unwrap_or(USUAL_RUN)
    }

    /// Measures the spectrum on the attractor of `trial`. `None` if there is none.
    pub(crate) fn compare(&self, trial: &Trial<'_>, fate: &Fate) -> Option<Comparison> {
        let run = self.run().min(LONGEST_RUN);
        let mut spectrum = trial.spectrum(fate, run, STEPS / run)?;
        let is_sign_open = |(i, printed): (usize, &Option<Printed>)| {
            let (value, error) = (spectrum.exponents[i], spectrum.errors[i]);
            // A run that is longer than ours may resolve a value within our error.
            let least = if self.run() > STEPS { 0.0 } else { 3.0 * error };
            printed.as_ref().is_some_and(|printed| printed.value().float().abs() > least)
                && value.abs() < 8.0 * error
        };
        if fate.cycle().is_none() && self.printed.iter().enumerate().any(is_sign_open) {
            spectrum = trial.spectrum(fate, run, CLOSER_LOOK * STEPS / run)?;
        }
        for i in 0..spectrum.exponents.len() {
            if fate.has_shown_one_slope(&spectrum, i) {
                spectrum.errors[i] = f64::INFINITY;
            }
        }
        let first = trial.finite_time_exponents(self.run().min(STEPS / 4));
        let compare = |(i, printed): (usize, &Option<Printed>)| {
            let (value, error) = (spectrum.exponents[i], spectrum.errors[i]);
            let scatter = spectrum.scatter[i] * (run as f64 / self.run() as f64).sqrt();
            let first = first.as_ref().map(|first| first[i]).filter(|x| (x - value).is_finite());
            match printed {
                _ if error.is_infinite() => (0.0, None),
                Some(printed) => {
                    self.compare_one(printed, value, error, scatter, first.unwrap_or(value))
                }
                None => (0.0, (!value.is_nan()).then_some(value == f64::NEG_INFINITY)),
            }
        };
        let (tolerances, verdicts): (Vec<f64>, Vec<_>) =
            self.printed.iter().enumerate().map(compare).unzip();
        // The multipliers of a cycle need no check by their sum, which a lost exponent spoils.
        let is_partial = fate.cycle().is_some() && spectrum.exponents.iter().any(|x| x.is_nan());
        let is_passing = trial.has_hidden_drift(fate);
        let holds = if is_passing {
            None
        } else if verdicts.contains(&Some(false)) {
            ((fate.arrived || fate.is_flattened()) && (spectrum.is_consistent() || is_partial))
                .then_some(false)
        } else {
            (!verdicts.contains(&None) && !trial.has_drifting_slopes(fate)).then_some(true)
        };
        let is_of_start = fate.repeller.is_none();
        Some(Comparison { spectrum, tolerances, is_passing, holds, is_of_start })
    }

    /// The tolerance and the answer for one exponent. `scatter` is that of runs as long as the
    /// paper's, and `first` the exponent of such a run from the start.
    fn compare_one(
        &self,
        printed: &Printed,
        value: f64,
        error: f64,
        scatter: f64,
        first: f64,
    ) -> (f64, Option<bool>) {
        let (claimed, rounding) = (printed.value().float(), printed.unit().float() / 2.0);
        if !value.is_finite() {
            return (rounding, (value < 0.0).then_some(false));
        }
        // The paper's run may include its transient, which shifts an exponent by about 1/steps.
        let towards_claim = ((first - value) * (claimed - value).signum()).max(0.0);
        let noise = (3.0 * scatter.hypot(error)).max(towards_claim.min(10.0 / self.run() as f64));
        let tolerance = noise.min((WIDEST_SHARE * value.abs()).max(3.0 * error)).max(rounding);
        let digits = Digits { printed: printed.clone(), approximately: false };
        if (claimed - value).abs() <= tolerance
            || digits.fit_measured(value, 0.0).holds() == Some(true)
        {
            // The error overrates a bounded sum, such as that of a wave, so it excuses no sign by itself.
            let is_sign_unseen = self.steps.is_some()
                && claimed * value < 0.0
                && (claimed * first <= 0.0 || self.run() > STEPS);
            return (tolerance, (!is_sign_unseen).then_some(true));
        }
        // An exponent of zero is no sign of chaos, but a finite run at a bifurcation is negative.
        let has_other_sign = claimed > 0.0 && value + 4.0 * error <= NEUTRAL
            || claimed < 0.0 && value - 4.0 * error > NEUTRAL;
        let is_stated_run = self.steps.is_some() && claimed * first > 0.0;
        let doubt = 1.5 * noise.max(rounding) + rounding;
        let is_far = claimed < value.min(first) - doubt || claimed > value.max(first) + doubt;
        (tolerance, (is_far || has_other_sign && !is_stated_run).then_some(false))
    }
}

impl Comparison {
    /// Whether the printed exponents are right; `None` if the estimate cannot tell.
    pub(crate) fn holds(&self) -> Option<bool> {
        self.holds
    }

    pub(crate) fn judgement(&self, summary: String) -> Judgement {
        match self.holds.filter(|_| self.is_of_start) {
            Some(true) => Judgement::observed(summary),
            Some(false) => Judgement::new(Verdict::Refuted, Some(Strength::Numerical), summary),
            None => Judgement::undecided(summary),
        }
    }
}
