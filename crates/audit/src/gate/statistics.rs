//! A measured mean or extreme, with its error, against what is claimed of it.

use std::cmp::Ordering;

use corrigenda_dynamics::{Estimate, Statistics};
use corrigenda_expr::{Expr, Func, Long};
use corrigenda_paper::Bindings;

use super::digits::{Digits, Fit};
use super::points::is_rounding_of;
use crate::digits::{shown, significant};

/// A paper's own average may come from a run 64 times as short as ours, with 8 times the error.
const SHORTER_RUN: f64 = 8.0;

/// A sampled value equals a formula only if its error is below this share of the values' swing.
const SHARP_SHARE: f64 = 0.02;

/// Values that die away have no swing. Their error must be below this share of the first value,
/// or, if that is zero, within the digits of a cycle.
const DIED_AWAY: f64 = 1e-6;
const NOTHING: f64 = 1e-18;

/// A logarithm has a floor if the batches agree on it to this share. One that sinks without end
/// differs between them by a tenth or more.
const STEADY_FLOOR: f64 = 0.01;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Summary {
    Mean,
    Least,
    Greatest,
}

pub(crate) enum Comparison {
    Printed(Digits),
    Formula(Ordering, Expr),
}

pub(crate) struct Statistic {
    pub(crate) summary: Summary,
    pub(crate) of: Expr,
    pub(crate) comparison: Comparison,
}

/// A statistic as measured on one attractor.
pub(crate) struct Measured {
    pub(crate) estimate: Estimate,
    /// The steps that were sampled; `None` on a cycle.
    pub(crate) sampled: Option<usize>,
    /// A clause that says how it compares.
    pub(crate) remark: String,
    /// How far it is from the printed value or the bound.
    pub(crate) gap: f64,
    pub(super) holds: Option<bool>,
}

impl Statistic {
    /// Measures it by `sample`, which gives the statistics of any formula.
    pub(super) fn measure(
        &self,
        sample: &dyn Fn(&Expr) -> Option<Statistics>,
        parameters: &Bindings,
    ) -> Option<Measured> {
        let mut measured = self.compare(&sample(&self.of)?, parameters);
        // A least value that is lost beside the greatest is positive if its logarithm has a floor.
        if let Comparison::Formula(order, bound) = &self.comparison
            && self.summary == Summary::Least
            && measured.sampled.is_some()
            && bound.is(0)
            && measured.estimate.value.to_f64().abs() <= measured.estimate.error
            && let Some(Statistics { least, .. }) = sample(&self.of.clone().call(Func::Ln))
            && least.error < STEADY_FLOOR * least.value.to_f64().abs()
        {
            let floor = significant(least.value.to_f64(), 2);
            measured.remark = format!("but positive: its logarithm stays above about {floor}");
            measured.holds = Some(order.is_gt());
        }
        Some(measured)
    }

    fn compare(&self, statistics: &Statistics, parameters: &Bindings) -> Measured {
        let estimate = match self.summary {
            Summary::Mean => statistics.mean,
            Summary::Least => statistics.least,
            Summary::Greatest => statistics.greatest,
        };
        // However uncertain an extreme is, it lies beyond what the orbit reaches again and again.
        let passed = |bound: &Expr| {
            let ([low, high], limit) = (statistics.reached?, bound.bind(parameters).value::<f64>());
            match self.summary {
                Summary::Least if low < limit => Some((Ordering::Less, "below", limit)),
                Summary::Greatest if high > limit => Some((Ordering::Greater, "above", limit)),
                _ => None,
            }
        };
        let passed = match &self.comparison {
            Comparison::Formula(order, bound) if order.is_ne() => passed(bound),
            _ => None,
        };
        let (holds, remark) = match (&self.comparison, passed) {
            (Comparison::Formula(order, _), Some((side, word, limit))) => {
                (Some(*order == side), format!("{word} {}", shown(limit)))
            }
            _ if estimate.error.is_infinite() && statistics.sampled.is_some() => {
                (None, "but values that are too rare to sample may decide it".to_owned())
            }
            (comparison, _) if estimate.value.to_f64().is_infinite() => {
                let side = estimate.value.to_f64().total_cmp(&0.0);
                let holds = matches!(comparison, Comparison::Formula(order, _) if *order == side);
                (Some(holds), "as a variable dies out".to_owned())
            }
            (Comparison::Printed(digits), _) if !estimate.error.is_finite() => {
                (None, format!("which cannot be compared with {}", digits.printed))
            }
            (Comparison::Printed(digits), _) => {
                let fit = fit(digits, estimate, statistics.sampled.is_some());
                (fit.holds(), digits.remark(fit))
            }
            (Comparison::Formula(order, bound), _) => {
                against_bound(estimate, statistics, *order, &bound.bind(parameters))
            }
        };
        let target = match &self.comparison {
            Comparison::Printed(digits) => digits.printed.value().float().into(),
            Comparison::Formula(_, bound) => bound.bind(parameters).value::<Long>(),
        };
        let gap = (estimate.value - target).to_f64().abs();
        Measured { estimate, sampled: statistics.sampled, remark, gap, holds }
    }
}

fn fit(digits: &Digits, estimate: Estimate, is_sampled: bool) -> Fit {
    let (value, error) = (estimate.value.to_f64(), estimate.error);
    match digits.fit_measured(value, error) {
        Fit::Misses if is_sampled => digits.fit_measured(value, SHORTER_RUN * error),
        // Both values are estimates, and ours is good to the last printed digit.
        Fit::Unclear if is_sampled && error <= digits.printed.unit().float() => {
            digits.fit_measured(value, 0.0).min(Fit::Unclear)
        }
        fit => fit,
    }
}

fn against_bound(
    estimate: Estimate,
    statistics: &Statistics,
    order: Ordering,
    bound: &Expr,
) -> (Option<bool>, String) {
    let limit: Long = bound.value();
    let (excess, shown) = ((estimate.value - limit).to_f64(), shown(limit.to_f64()));
    let error = estimate.error + 1e3 * Long::EPSILON * limit.to_f64().abs();
    if !(excess.is_finite() && error.is_finite()) {
        (None, format!("which cannot be compared with {shown}"))
    } else if excess.abs() <= error {
        let swing = (statistics.greatest.value - statistics.least.value).to_f64();
        // The size of values that swing depends on the origin, and says nothing of the error.
        let size = if statistics.is_lively { 0.0 } else { limit.to_f64().abs() };
        let is_sharp = error <= SHARP_SHARE * swing.max(size)
            || !statistics.is_lively && error <= (DIED_AWAY * statistics.initial).max(NOTHING)
            || error
                <= (DIED_AWAY * (statistics.initial - limit.to_f64().abs()).abs()).max(NOTHING);
        let holds = (order.is_eq() && is_sharp).then_some(true);
        let is_equal = is_sharp && (holds.is_some() || statistics.sampled.is_none());
        let remark = match is_equal || error == 0.0 {
            true => format!("equal to {shown} within the error of the computation"),
            false => format!(
                "which an error of {} leaves too near {shown} to tell",
                significant(error, 1)
            ),
        };
        (holds, remark)
    } else if order.is_eq() && is_rounding_of(bound, estimate.value.to_f64()) {
        (None, format!("which only rounds to {bound}; `printed` claims no more than that"))
    } else if excess < 0.0 {
        (Some(order.is_lt()), format!("below {shown}"))
    } else {
        (Some(order.is_gt()), format!("above {shown}"))
    }
}
