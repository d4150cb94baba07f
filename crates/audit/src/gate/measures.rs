//! Verdicts on a value that is measured on the result of a search for a best control.

use corrigenda_control::{BestConstant, Instance, Optimum};
use corrigenda_expr::Interval;

use super::digits::{Digits, Fit};
use super::judgement::Judgement;
use crate::digits::shown;
use crate::{Strength, Verdict};

/// A path counts as the optimal one if a bound shows that no control gains this part of the objective.
/// A rival would have to tie with it to seven digits.
const GLOBAL: f64 = 1e-7;
/// The enclosure of a constant control's objective must be this narrow, as a part of its value.
const STABLE: f64 = 1e-9;

/// What a value is claimed to be.
#[derive(Clone, Copy)]
pub(crate) enum Mark<'a> {
    Printed(&'a Digits),
    Above(f64),
    Below(f64),
}

/// The search that must have found the true best for a miss to refute.
#[derive(Clone, Copy)]
pub(crate) enum Of<'a> {
    /// The optimal value.
    Optimum(&'a Instance, &'a Optimum),
    /// The optimal path, which must also be the only one.
    Path(&'a Instance, &'a Optimum),
    Constant(&'a Instance, &'a BestConstant),
    /// A constant control that does better than is claimed of the best, so it need only be feasible.
    Better(&'a Instance, &'a BestConstant),
}

impl Mark<'_> {
    fn fit(self, values: Interval) -> Fit {
        let (holds, fails) = match self {
            Self::Printed(digits) => {
                return digits.fit_measured(values.mid(), values.width() / 2.0);
            }
            Self::Above(bound) => (values.lo() > bound, values.hi() < bound),
            Self::Below(bound) => (values.hi() < bound, values.lo() > bound),
        };
        match (holds, fails) {
            (true, _) => Fit::Rounds,
            (_, true) => Fit::Misses,
            _ => Fit::Unclear,
        }
    }

    /// A clause that says how the value just named compares.
    pub(crate) fn remark(self, fit: Fit) -> String {
        let written = |bound: f64| {
            // A bound of up to 14 digits was written so, and is not a rounded fraction.
            let is_written =
                format!("{bound:.13e}").parse() == Ok(bound) && shown(bound).parse() != Ok(bound);
            if is_written && bound.abs() < 1e15 || (1e5..1e15).contains(&bound.abs()) {
                bound.to_string()
            } else {
                shown(bound)
            }
        };
        let (side, bound) = match self {
            Self::Printed(digits) => return digits.remark(fit),
            Self::Above(bound) => ("above", written(bound)),
            Self::Below(bound) => ("below", written(bound)),
        };
        match fit {
            Fit::Misses => format!("which is not {side} {bound}"),
            Fit::Unclear => format!("too near {bound} to tell"),
            _ => format!("which is {side} {bound}"),
        }
    }
}

impl Of<'_> {
    /// Whether the search may have ended on its way to a pole, where there is no best control.
    fn may_be_unbounded(self) -> bool {
        match self {
            Self::Optimum(instance, best) | Self::Path(instance, best) => {
                !best.stationary
                    && !instance.problem().unconstrained().always_has_optimum()
                    && !instance.has_optimum(&best.path)
                    && !Self::Optimum(instance, best).is_firm()
            }
            Self::Constant(_, best) | Self::Better(_, best) => best.is_spike,
        }
    }

    /// Whether the search stalled on a path that no bound shows to be optimal.
    fn has_stalled(self) -> bool {
        matches!(self, Self::Path(instance, best)
            if !best.stationary && !Self::Optimum(instance, best).is_firm())
    }

    /// Whether the path is one of many local optima, and neither the searches nor a bound single it out.
    fn is_contested(self) -> bool {
        matches!(self, Self::Path(instance, best)
            if best.is_contested && !Self::Optimum(instance, best).is_firm())
    }

    fn is_firm(self) -> bool {
        match self {
            Self::Optimum(instance, best) => {
                let (instance, best) = instance.moved_part(best);
                let sign = instance.problem().goal.sign();
                let slack = GLOBAL * best.path.value.abs().min(best.scale) + 4.0 * best.shortfall;
                let aim = best.path.value + sign * slack;
                instance.certify(&best.path).in_domain
                    && instance
                        .closest_limit(&best.path, aim)
                        .is_some_and(|it| sign * (aim - it) >= 0.0)
            }
            Self::Path(instance, best) => {
                let (instance, best) = instance.moved_part(best);
                !best.tied
                    && (instance.is_isolated(&best.path) && Self::Optimum(instance, best).is_firm()
                        || instance.is_sole_optimum(best))
            }
            Self::Constant(instance, best) | Self::Better(instance, best) => {
                let enclosure = instance.certify(&best.path);
                let value = enclosure.value;
                (best.is_clear || matches!(self, Self::Better(..)) && enclosure.in_domain)
                    && value.width() <= STABLE * value.mid().abs().max(f64::MIN_POSITIVE)
            }
        }
    }
}

/// The verdict on a value that lies in `values`. `summary` is told the fit and, for a miss, whether the
/// search is firm enough to refute.
pub(crate) fn measured(
    values: Interval,
    mark: Mark<'_>,
    of: Of<'_>,
    summary: impl FnOnce(Fit, bool) -> String,
) -> Judgement {
    if of.may_be_unbounded() {
        return Judgement::undecided(
            "The search ends where the objective is not seen to be level. That may be a pole, the edge of where a formula is defined, or an orbit too sensitive to follow, so the best control is not known.",
        );
    }
    if of.has_stalled() {
        return Judgement::undecided(
            "The search stalls on a path where the objective is not level, and no bound shows that path to be optimal.",
        );
    }
    let fit = mark.fit(values);
    let is_firm = fit == Fit::Misses && of.is_firm();
    let summary = summary(fit, is_firm);
    match fit.holds() {
        Some(true) if of.is_contested() => Judgement::undecided(format!(
            "{summary} But the problem has many local optima, and independent searches do not agree on the best."
        )),
        Some(true) => Judgement::observed(summary),
        Some(false) if is_firm => {
            Judgement::new(Verdict::Refuted, Some(Strength::Numerical), summary)
        }
        _ => Judgement::undecided(summary),
    }
}

/// That the best value is attained, if a bound shows the best control found to be optimal.
pub(crate) fn attained(instance: &Instance, best: &Optimum, summary: String) -> Option<Judgement> {
    Of::Optimum(instance, best).is_firm().then(|| Judgement::observed(summary))
}
