//! A claim about the mean, least or greatest value of a formula over a cycle.

use std::cmp::Ordering;

use corrigenda_dynamics::{Cycle, STEP};
use corrigenda_expr::{Expr, Program};
use corrigenda_paper::{Bindings, Model, Names, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::target::Target;
use crate::Prose;
use crate::digits::shown;
use crate::prose::prose;

/// Values closer than this, relative to their size, count as equal.
const ACCURACY: f64 = 1e-9;

/// One of `mean`, `min` and `max`, and one of `printed`, `equals`, `below` and `above`.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Statistic")]
pub(crate) struct Source {
    /// A formula whose mean over the cycle is taken.
    mean: Option<Text>,
    /// A formula whose least value on the cycle is taken.
    min: Option<Text>,
    /// A formula whose greatest value on the cycle is taken.
    max: Option<Text>,
    /// The value as printed.
    printed: Option<Text>,
    /// Whether the printed value is given as approximate.
    #[serde(default)]
    approximately: bool,
    /// A formula in the parameters that the value equals.
    equals: Option<Text>,
    /// A formula in the parameters that the value is below.
    below: Option<Text>,
    /// A formula in the parameters that the value is above.
    above: Option<Text>,
}

#[derive(Clone, Copy)]
enum Summary {
    Mean,
    Least,
    Greatest,
}

enum Comparison {
    Printed(Target),
    Formula(Ordering, Expr),
}

pub(super) struct Statistic {
    summary: Summary,
    of: Expr,
    comparison: Comparison,
}

impl Statistic {
    pub(super) fn resolve(
        source: &Source,
        model: &Model,
        resolver: &mut Resolver<'_>,
    ) -> Option<Self> {
        let summaries = [
            (Summary::Mean, &source.mean),
            (Summary::Least, &source.min),
            (Summary::Greatest, &source.max),
        ];
        let bounds = [
            (Ordering::Equal, &source.equals),
            (Ordering::Less, &source.below),
            (Ordering::Greater, &source.above),
        ];
        let summaries: Vec<_> =
            summaries.iter().filter_map(|(key, text)| Some((*key, text.as_ref()?))).collect();
        let bounds: Vec<_> =
            bounds.iter().filter_map(|(key, text)| Some((*key, text.as_ref()?))).collect();
        let [(summary, of)] = summaries[..] else {
            return resolver
                .fail(resolver.here(), "`statistic` needs exactly one of `mean`, `min` and `max`");
        };
        let of = resolver.formula(of, &mut Names::of(model));
        let comparison = match (&source.printed, &bounds[..]) {
            (Some(text), []) => {
                Comparison::Printed(Target::resolve(resolver, text, source.approximately)?)
            }
            (None, &[(order, text)]) => {
                let bound = resolver.formula(text, &mut Names::of(model))?;
                if !bound.names().iter().all(|name| model.parameters.contains(name)) {
                    return resolver.fail(text.span(), "a bound may depend only on the parameters");
                }
                Comparison::Formula(order, bound)
            }
            _ => {
                let message =
                    "`statistic` needs exactly one of `printed`, `equals`, `below` and `above`";
                return resolver.fail(resolver.here(), message);
            }
        };
        Some(Self { summary, of: of?, comparison })
    }

    fn name(&self) -> &'static str {
        match self.summary {
            Summary::Mean => "mean",
            Summary::Least => "least value",
            Summary::Greatest => "greatest value",
        }
    }

    pub(super) fn describe(&self) -> Prose {
        let comparison = match &self.comparison {
            Comparison::Printed(target) => prose![target.to_string()],
            Comparison::Formula(Ordering::Less, bound) => prose!["below ", bound],
            Comparison::Formula(Ordering::Equal, bound) => prose![bound],
            Comparison::Formula(Ordering::Greater, bound) => prose!["above ", bound],
        };
        prose![format!("the {} of ", self.name()), &self.of, " over the cycle is ", comparison]
    }

    pub(super) fn printed(&self) -> Option<String> {
        match &self.comparison {
            Comparison::Printed(target) => Some(target.digits()),
            Comparison::Formula(..) => None,
        }
    }

    /// The statistic, and the size of the values that it is taken over.
    pub(super) fn measure(
        &self,
        model: &Model,
        cycle: &Cycle,
        parameters: &Bindings,
    ) -> (f64, f64) {
        let inputs = [&model.state[..], &[STEP.into()]].concat();
        let program = Program::compile(&[self.of.bind(parameters)], &inputs);
        let at =
            |(n, point): (usize, &Vec<f64>)| program.eval(&[&point[..], &[n as f64]].concat())[0];
        let values: Vec<f64> = cycle.points().iter().enumerate().map(at).collect();
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        let value = match self.summary {
            _ if mean.is_nan() => mean,
            Summary::Mean => mean,
            Summary::Least => values.iter().copied().fold(f64::INFINITY, f64::min),
            Summary::Greatest => values.iter().copied().fold(f64::NEG_INFINITY, f64::max),
        };
        let size = values.iter().map(|x| x.abs()).sum::<f64>() / values.len() as f64;
        (value, if matches!(self.summary, Summary::Mean) { size } else { value.abs() })
    }

    /// Whether the claim holds on this cycle, and a sentence that says so.
    pub(super) fn judge(
        &self,
        model: &Model,
        cycle: &Cycle,
        parameters: &Bindings,
    ) -> (Option<bool>, String) {
        let (value, size) = self.measure(model, cycle, parameters);
        let (holds, remark) = match &self.comparison {
            _ if !value.is_finite() => (None, "so it cannot be compared".to_owned()),
            Comparison::Printed(target) => {
                let fit = target.fit(value, ACCURACY * size);
                (fit.holds(), target.remark(fit))
            }
            Comparison::Formula(order, bound) => {
                let bound: f64 = bound.bind(parameters).value();
                let equal = (value - bound).abs() <= ACCURACY * size;
                match (
                    if equal { Some(Ordering::Equal) } else { value.partial_cmp(&bound) },
                    shown(bound),
                ) {
                    // Floating point cannot tell equality from a very small difference.
                    (Some(Ordering::Equal), bound) => {
                        (order.is_eq().then_some(true), format!("equal to {bound} to nine digits"))
                    }
                    (Some(Ordering::Less), bound) => {
                        (Some(order.is_lt()), format!("below {bound}"))
                    }
                    (Some(Ordering::Greater), bound) => {
                        (Some(order.is_gt()), format!("above {bound}"))
                    }
                    (None, _) => (None, "and the bound has no value".to_owned()),
                }
            }
        };
        (
            holds,
            format!(" The {} of {} over it is {}, {remark}.", self.name(), self.of, shown(value)),
        )
    }
}
