//! A claim about the best control among those that never change.

use std::sync::Arc;

use corrigenda_control::{Instance, Standing, Trajectory};
use corrigenda_expr::{Interval, Number};
use corrigenda_paper::{Kind, Problem, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::cases::in_every_case;
use super::listed;
use super::marks::{marks, with_middles};
use super::printed::{beside, resolving};
use super::solved::Case;
use crate::Prose;
use crate::check::{Check, Context};
use crate::digits::{decimals, shown, significant};
use crate::gate::Judgement;
use crate::gate::digits::{Digits, Fit};
use crate::gate::measures::{Mark, Of, measured};

/// The part of the objective by which the optimum must be ahead to count as better: a thousand times
/// what the interior-point method may lose.
const AHEAD: f64 = 1e-7;
/// Where a gain of this part of what is at stake could pass unseen, equal objectives show nothing.
const BLIND: f64 = 1e-3;
/// A level whose error is above this part of the last printed digit is shown only as far as it is known.
const ROUGH_LEVEL: f64 = 0.01;
/// A level that is this many times its range is shown to the inverse part of that range.
const AFAR: f64 = 100.0;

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

/// What the error of its level may cost the best constant control. It matters where `J` is zero.
fn misplacement(instance: &Instance, constant: &Trajectory) -> f64 {
    let levels = &constant.controls[..instance.bounds().len()];
    let moved = |side: f64| {
        let levels: Vec<f64> = levels.iter().map(|u| u * (1.0 + side * AHEAD)).collect();
        Some((instance.hold(&levels).ok()?.value - constant.value).abs())
    };
    [-1.0, 1.0].into_iter().filter_map(moved).reduce(f64::min).unwrap_or(0.0) + f64::MIN_POSITIVE
}

impl BestConstant {
    /// The levels that the assumptions single out, and those that round to the printed one.
    fn suggested(&self, case: &Case) -> Vec<f64> {
        let assumed = case.instance.problem().domain.bind(&case.values);
        let mut levels = with_middles(marks(&assumed, &self.problem));
        if let Feature::Level(digits) = &self.feature {
            let [low, high] = digits.printed.rounding().each_ref().map(Number::float);
            levels.extend(with_middles(vec![low, digits.printed.value().float(), high]));
        }
        levels
    }

    /// The levels to five digits. Where those digits are themselves ruled out, the control is next to them.
    fn named(&self, instance: &Instance, constant: &Trajectory) -> String {
        let levels = &constant.controls[..self.problem.controls.len()];
        // Far from zero, five digits would not say where between its bounds a level lies.
        let write = |(level, (lower, upper)): (&f64, &(f64, f64))| match upper - lower {
            range if range > 0.0 && level.abs() > AFAR * range => resolving(*level, range / AFAR),
            _ => significant(*level, 5),
        };
        let written = Vec::from_iter(levels.iter().zip(instance.bounds()).map(write));
        let rounded = Vec::from_iter(written.iter().map(|text| text.parse().unwrap_or(f64::NAN)));
        let is_ruled_out = instance.hold(&rounded).is_err()
            && levels.iter().zip(&rounded).all(|(u, round)| (u - round).abs() <= AHEAD * u.abs());
        let link = if is_ruled_out { "next to" } else { "=" };
        listed(
            self.problem
                .controls
                .iter()
                .zip(written)
                .map(|(name, it)| format!("{name} {link} {it}")),
        )
    }

    fn judge(&self, case: &Case) -> Judgement {
        let (instance, best) = case.instance.moved_part(&case.best);
        let Some(mut constant) = instance.best_held_with(&self.suggested(case)) else {
            return Judgement::undecided("No constant control was found that is feasible.");
        };
        // The search for the optimum can find a constant control that the grid has missed.
        let (first, changes) =
            (&best.path.controls[..instance.bounds().len()], instance.changes(&best.path));
        let is_ahead = |path: &Trajectory| {
            let lead = instance.problem().goal.sign() * (path.value - constant.path.value);
            !changes && lead > AHEAD * best.scale + 2.0 * best.shortfall
        };
        if let Some(path) = instance.hold(first).ok().filter(is_ahead) {
            (constant.path, constant.is_clear, constant.ties) = (path, false, Vec::new());
        }
        // A continuum of optima may hold a constant one, though the member that was found changes.
        let mean = |j: usize| {
            let levels = best.path.controls[j..].iter().step_by(first.len());
            let (lower, upper) = instance.bounds()[j];
            (levels.sum::<f64>() / instance.steps() as f64).clamp(lower, upper)
        };
        let slack = AHEAD * best.scale + 2.0 * best.shortfall;
        let lag =
            |path: &Trajectory| instance.problem().goal.sign() * (best.path.value - path.value);
        let level = instance.hold(&Vec::from_iter((0..first.len()).map(mean))).ok();
        if let Some(path) = level.filter(|it| lag(it) <= slack && lag(&constant.path) > 2.0 * slack)
        {
            (constant.path, constant.is_clear, constant.ties) = (path, false, Vec::new());
        }
        if let Feature::Level(digits) = &self.feature {
            let is_named =
                |it: &Trajectory| digits.fit_measured(it.controls[0], 0.0) < Fit::Unclear;
            if let Some(tie) = constant.ties.iter().find(|it| is_named(it)) {
                constant.path = tie.clone();
            }
        }
        // Another peak may gain too little to show in the objectives.
        let is_tied = matches!(self.feature, Feature::IsOptimal(_))
            && lag(&constant.path) <= slack + misplacement(instance, &constant.path);
        let standing = is_tied.then(|| instance.standing(&constant.path, best));
        if let Some(Standing::Replaced(path) | Standing::Beaten(path)) = &standing {
            constant.path = instance.hold(&path.controls[..first.len()]).unwrap_or(constant.path);
        }
        let is_beaten = matches!(standing, Some(Standing::Beaten(_)));
        let whole = case.instance.hold(&constant.path.controls[..instance.bounds().len()]);
        let whole = whole.unwrap_or_else(|_| constant.path.clone());
        let (level, value) = (constant.path.controls[0], whole.value);
        let levels = self.named(instance, &constant.path);
        let around = |value: f64, error: f64| Interval::new(value - error, value + error);
        let gain = instance.problem().goal.sign() * (best.path.value - constant.path.value);
        let size = constant.path.value.abs().max(best.path.value.abs()).min(best.scale);
        let plain = AHEAD * size + 2.0 * best.shortfall;
        // Where the error of the level could hide a gain, a control that changes must be the only optimum.
        let hidden = misplacement(instance, &constant.path);
        let is_hidden = changes
            && gain > plain
            && gain <= plain + hidden
            && !best.tied
            && instance.is_isolated(&best.path);
        let margin = if is_hidden { plain } else { plain + hidden };
        let written = match &self.feature {
            Feature::Objective(digits) if value.abs() >= 1e6 => beside(value, &digits.printed),
            Feature::IsOptimal(_) if gain > margin => resolving(value, gain),
            _ => shown(value),
        };
        let found = format!("The best constant control found, {levels}, gives {written}");
        // Where the objectives are too near to tell, the slopes decide.
        let is_near = matches!(self.feature, Feature::IsOptimal(_)) && gain <= margin;
        let by_slopes = is_near.then(|| instance.gains_by_changing(&constant.path));
        let lead = match by_slopes {
            Some(Some(true)) => Interval::new(margin.next_up(), f64::INFINITY),
            Some(_) if is_beaten => Interval::new(margin.next_up(), f64::INFINITY),
            Some(_)
                if best.resolved < instance.steps()
                    || matches!(standing, Some(Standing::Unclear)) =>
            {
                Interval::new(gain, f64::INFINITY)
            }
            Some(None) if 2.0 * best.shortfall > BLIND * best.scale => {
                Interval::new(gain, f64::INFINITY)
            }
            Some(_) if changes && !best.tied && instance.is_isolated(&best.path) => {
                Interval::new(gain, f64::INFINITY)
            }
            _ => around(gain, 0.0),
        };
        let (values, mark) = match &self.feature {
            Feature::Level(digits) => {
                (around(level, instance.level_error(&constant.path)), Mark::Printed(digits))
            }
            Feature::Objective(digits) => {
                let enclosed = case.instance.certify(&whole).value;
                let enclosed = if enclosed.is_defined() {
                    enclosed
                } else {
                    case.instance.enclose_stepwise(&whole)
                };
                let errors = around(value, best.shortfall) + around(0.0, enclosed.width());
                (errors, Mark::Printed(digits))
            }
            Feature::IsOptimal(true) => (lead, Mark::Below(margin)),
            Feature::IsOptimal(false) => (lead, Mark::Above(margin)),
        };
        let error = values.width() / 2.0;
        let level = match &self.feature {
            Feature::Level(digits) if error > ROUGH_LEVEL * digits.printed.unit().float() => {
                let places = (-error.log10()).floor().max(0.0) as usize;
                if error < level.abs() / 100.0 {
                    decimals(level, places)
                } else {
                    significant(level, 3)
                }
            }
            Feature::Level(digits) if level.abs() >= 1e6 => beside(level, &digits.printed),
            Feature::Level(digits) => resolving(level, digits.printed.unit().float()),
            _ => shown(level),
        };
        let of = match self.feature {
            Feature::IsOptimal(true) if is_hidden => Of::Path(instance, best),
            // Only a search that has ended can show that nothing does better.
            Feature::IsOptimal(true)
                if (!best.stationary || best.is_contested) && gain <= margin =>
            {
                Of::Path(instance, best)
            }
            Feature::IsOptimal(false) if !constant.is_spike => Of::Optimum(instance, best),
            // If the only optimal control changes, it does not matter which constant one is best.
            Feature::IsOptimal(true)
                if changes
                    && !constant.is_spike
                    && (!constant.is_clear || !best.tied && instance.is_sole_optimum(best)) =>
            {
                Of::Path(instance, best)
            }
            Feature::Objective(ref digits)
                if instance.problem().goal.sign() * (value - digits.printed.value().float())
                    > 0.0 =>
            {
                Of::Better(instance, &constant)
            }
            _ => Of::Constant(instance, &constant),
        };
        let finding = measured(values, mark, of, |fit, is_firm| {
            let lead = match self.feature {
                Feature::Level(ref digits)
                    if fit == Fit::Unclear && error > digits.printed.unit().float() =>
                {
                    format!(
                        "{found}. Other levels do as well, as far as the search can tell, so the printed {digits} is not settled."
                    )
                }
                Feature::Level(_) => {
                    format!("{found}; its level is {level}, {}.", mark.remark(fit))
                }
                Feature::Objective(_) => format!("{found}, {}.", mark.remark(fit)),
                Feature::IsOptimal(_)
                    if gain > margin && resolving(case.best.path.value, gain) == written =>
                {
                    format!("{found}, and a control that changes does better by {}.", shown(gain))
                }
                Feature::IsOptimal(_) if gain > margin => {
                    format!(
                        "{found}, and a control that changes gives {}.",
                        resolving(case.best.path.value, gain)
                    )
                }
                Feature::IsOptimal(_) if by_slopes == Some(Some(true)) => format!(
                    "{found}. At some step the objective still has a slope there, which leads to a control that changes; the gain is too small to show in these digits."
                ),
                Feature::IsOptimal(_) if is_beaten => format!(
                    "{found}. A control that changes to another peak at some steps does better; the gain is too small to show in these digits."
                ),
                Feature::IsOptimal(_) if fit == Fit::Unclear => {
                    format!(
                        "{found}, and rounding hides whether a control that changes does better."
                    )
                }
                Feature::IsOptimal(_) => {
                    format!("{found}, and no control was found that does better.")
                }
            };
            let doubt = " But the search may have missed a better one.";
            lead + if fit == Fit::Misses && !is_firm { doubt } else { "" }
        });
        finding.computed(if matches!(self.feature, Feature::Level(_)) { level } else { written })
    }
}
