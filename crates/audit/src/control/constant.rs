//! A claim about the best control among those that never change.

use std::sync::Arc;

use corrigenda_expr::Interval;
use corrigenda_paper::{Kind, Problem, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::cases::{Case, in_every_case};
use super::listed;
use crate::Prose;
use crate::check::{Check, Context};
use crate::digits::{shown, significant};
use crate::gate::Judgement;
use crate::gate::digits::{Digits, Fit};
use crate::gate::measures::{Mark, Of, measured};

/// The objective is flat at its peak, so comparing its values places that to the root of their
/// rounding only. This is ten times as much, as a part of the level.
const LEVEL_ERROR: f64 = 1e-6;
/// The part of the objective by which the optimum must be ahead to count as better: a thousand times
/// what the interior-point method may lose.
const AHEAD: f64 = 1e-7;

/// The best constant control: its level, its objective, or whether it is optimal.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "BestConstant")]
pub(crate) struct Source {
    /// The problem.
    problem: Text,
    /// Its level as printed, in a problem with one control.
    level: Option<Text>,
    /// Its objective as printed.
    objective: Option<Text>,
    /// Whether the printed value is given as approximate.
    #[serde(default)]
    approximately: bool,
    /// Whether it does as well as the optimal control.
    is_optimal: Option<bool>,
}

enum Feature {
    Level(Digits),
    Objective(Digits),
    IsOptimal(bool),
}

pub(crate) struct BestConstant {
    problem: Arc<Problem>,
    feature: Feature,
}

impl Kind for BestConstant {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let (problem, approximately) = (resolver.problem(&source.problem)?, source.approximately);
        let feature = match (&source.level, &source.objective, source.is_optimal) {
            (Some(text), None, None) if problem.controls.len() > 1 => {
                return resolver.fail(text.span(), "`level` needs a problem with one control");
            }
            (Some(text), None, None) => {
                Feature::Level(Digits { printed: resolver.printed(text)?, approximately })
            }
            (None, Some(text), None) => {
                Feature::Objective(Digits { printed: resolver.printed(text)?, approximately })
            }
            (None, None, Some(is_optimal)) => Feature::IsOptimal(is_optimal),
            _ => {
                let message = "give exactly one of `level`, `objective` and `is_optimal`";
                return resolver.fail(resolver.here(), message);
            }
        };
        Some(Self { problem, feature })
    }
}

impl Check for BestConstant {
    fn describe(&self) -> Prose {
        match &self.feature {
            Feature::Level(digits) => {
                format!("The best constant {} is {digits}.", self.problem.controls[0])
            }
            Feature::Objective(digits) => format!("The best constant control gives J = {digits}."),
            Feature::IsOptimal(true) => "A constant control is optimal.".to_owned(),
            Feature::IsOptimal(false) => "No constant control is optimal.".to_owned(),
        }
        .into()
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let finding = in_every_case(&self.problem, context, |case| self.judge(case));
        match &self.feature {
            Feature::Level(digits) | Feature::Objective(digits) => finding.printed(&digits.printed),
            Feature::IsOptimal(_) => finding,
        }
    }
}

impl BestConstant {
    fn judge(&self, case: &Case) -> Judgement {
        let Case { instance, best, .. } = case;
        let Some(constant) = instance.best_held() else {
            return Judgement::undecided("No constant control was found that is feasible.");
        };
        let (level, value) = (constant.path.controls[0], constant.path.value);
        let levels = self.problem.controls.iter().zip(&constant.path.controls);
        let levels =
            listed(levels.map(|(name, level)| format!("{name} = {}", significant(*level, 5))));
        let found = format!("The best constant control found, {levels}, gives {}", shown(value));
        let around = |value: f64, error: f64| Interval::new(value - error, value + error);
        let gain = instance.problem().goal.sign() * (best.path.value - value);
        let margin = AHEAD * value.abs().max(best.path.value.abs()) + 2.0 * best.shortfall;
        let (values, mark) = match &self.feature {
            Feature::Level(digits) => {
                (around(level, LEVEL_ERROR * level.abs()), Mark::Printed(digits))
            }
            Feature::Objective(digits) => (around(value, best.shortfall), Mark::Printed(digits)),
            Feature::IsOptimal(true) => (around(gain, 0.0), Mark::Below(margin)),
            Feature::IsOptimal(false) => (around(gain, 0.0), Mark::Above(margin)),
        };
        let of = match self.feature {
            Feature::IsOptimal(false) => Of::Optimum(instance, best),
            _ => Of::Constant(instance, &constant),
        };
        let finding = measured(values, mark, of, |fit, is_firm| {
            let lead = match self.feature {
                Feature::Level(_) => {
                    format!("{found}; its level is {}, {}.", shown(level), mark.remark(fit))
                }
                Feature::Objective(_) => format!("{found}, {}.", mark.remark(fit)),
                Feature::IsOptimal(_) if gain > margin => {
                    format!("{found}, and a control that changes gives {}.", shown(best.path.value))
                }
                Feature::IsOptimal(_) => {
                    format!("{found}, and no control was found that does better.")
                }
            };
            let doubt = " But the search may have missed a better one.";
            lead + if fit == Fit::Misses && !is_firm { doubt } else { "" }
        });
        finding.computed(shown(if matches!(self.feature, Feature::Level(_)) {
            level
        } else {
            value
        }))
    }
}
