//! A claim about the mean, least or greatest value of a formula in the long run.

use std::cmp::Ordering;

use corrigenda_paper::{Model, Names, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::Prose;
use crate::digits::{significant, within};
use crate::gate::digits::Digits;
use crate::gate::statistics::{Comparison, Measured, Statistic, Summary};
use crate::prose::prose;

/// One of `mean`, `min` and `max`, and one of `printed`, `equals`, `below` and `above`.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Statistic")]
pub(crate) struct Source {
    /// A formula whose mean on the attractor is taken.
    mean: Option<Text>,
    /// A formula whose least value on the attractor is taken.
    min: Option<Text>,
    /// A formula whose greatest value on the attractor is taken.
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
            (Some(text), []) => Comparison::Printed(Digits {
                printed: resolver.printed(text)?,
                approximately: source.approximately,
            }),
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
            Comparison::Printed(digits) => prose![digits.to_string()],
            Comparison::Formula(Ordering::Less, bound) => prose!["below ", bound],
            Comparison::Formula(Ordering::Equal, bound) => prose![bound],
            Comparison::Formula(Ordering::Greater, bound) => prose!["above ", bound],
        };
        prose![format!("the {} of ", self.name()), &self.of, " in the long run is ", comparison]
    }

    pub(super) fn printed(&self) -> Option<String> {
        match &self.comparison {
            Comparison::Printed(digits) => Some(digits.printed.to_string()),
            Comparison::Formula(..) => None,
        }
    }

    /// A sentence on what was measured.
    pub(super) fn sentence(&self, measured: &Measured) -> String {
        let over =
            measured.sampled.map_or("it".to_owned(), |steps| format!("{steps} further steps"));
        let Self { of, .. } = self;
        format!(
            "The {} of {of} over {over} is {}, {}.",
            self.name(),
            value(measured),
            measured.remark
        )
    }
}

/// The value with the digits that its error leaves standing.
pub(super) fn value(measured: &Measured) -> String {
    let (value, error) = (measured.estimate.value.to_f64(), measured.estimate.error);
    match (value.abs() / error).log10() {
        _ if value.is_infinite() => format!("{}infinity", if value < 0.0 { "minus " } else { "" }),
        _ if measured.sampled.is_none() && !error.is_finite() => "indeterminate".to_owned(),
        ..=0.0 if measured.sampled.is_none() && error >= 1e-6 => {
            format!("within {} of 0", significant(2.0 * error, 1))
        }
        ..=0.0 if measured.sampled.is_none() => "0".to_owned(),
        ..=0.0 if error < 1e-6 => "about 0".to_owned(),
        _ => within(value, error),
    }
}
