//! A measured mean or extreme, with its error, against what is claimed of it.

use std::cmp::Ordering;

use corrigenda_dynamics::{Estimate, Statistics};
use corrigenda_expr::{Expr, Long};
use corrigenda_paper::Bindings;

use super::digits::{Digits, Fit};
use super::points::is_rounding_of;
use crate::digits::shown;

/// A paper's own average may come from a run 64 times as short as ours, with 8 times the error.
const SHORTER_RUN: f64 = 8.0;

/// A sampled value equals a formula only if its error is below this share of the values' swing.
const SHARP_SHARE: f64 = 0.02;

/// Values that die away have no swing. Their error must be below this share of the first value,
/// or, if that is zero, within the digits of a cycle.
const DIED_AWAY: f64 = 1e-6;
const NOTHING: f64 = 1e-18;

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
    pub(super) holds: Option<bool>,
}

impl Statistic {
    pub(super) fn compare(&self, statistics: &Statistics, parameters: &Bindings) -> Measured {
        let estimate = match self.summary {
            Summary::Mean => statistics.mean,
            Summary::Least => statistics.least,
            Summary::Greatest => statistics.greatest,
        };
        let (holds, remark) = match &self.comparison {
            Comparison::Printed(digits) => {
                let fit = fit(digits, estimate, statistics.sampled.is_some());
                (fit.holds(), digits.remark(fit))
            }
            Comparison::Formula(order, bound) => {
                against_bound(estimate, statistics, *order, &bound.bind(parameters))
            }
        };
        Measured { estimate, sampled: statistics.sampled, remark, holds }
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
        let is_sharp = error <= SHARP_SHARE * swing.max(limit.to_f64().abs())
            || error <= (DIED_AWAY * statistics.initial).max(NOTHING);
        let holds = (order.is_eq() && is_sharp).then_some(true);
        (holds, format!("equal to {shown} within the error of the computation"))
    } else if order.is_eq() && is_rounding_of(bound, estimate.value.to_f64()) {
        (None, format!("which only rounds to {bound}; `printed` claims no more than that"))
    } else if excess < 0.0 {
        (Some(order.is_lt()), format!("below {shown}"))
    } else {
        (Some(order.is_gt()), format!("above {shown}"))
    }
}
