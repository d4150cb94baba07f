//! `region`: what orbits do throughout, or somewhere in, a box of parameter values.

use corrigenda_dynamics::Effort;
use corrigenda_dynamics::sweep::Sweep;
use corrigenda_expr::Expr;
use corrigenda_paper::{Kind, List, Map, Resolver, Text};
use rayon::prelude::*;
use schemars::JsonSchema;
use serde::Deserialize;

use super::attractor::Case;
use super::behaviour::{Behaviour, Destination, Keys};
use super::scan::decided;
use super::setting::Setting;
use crate::check::{Check, Context};
use crate::digits::shown;
use crate::gate::Judgement;
use crate::prose::prose;
use crate::{Prose, Verdict};

/// The parameter values at which the attractor is classified, and those screened for chaos.
const SAMPLES: usize = 160;
const SCREENED: usize = 4096;

/// The most samples that are examined as closely as an `attractor` claim.
const EXAMINED: usize = 6;

/// Orbits next to a bifurcation settle slowly, so this share of the samples may stay unsettled.
const UNSETTLED_SHARE: f64 = 0.05;

/// What orbits do over ranges of parameters. Give one of `point`, `period`, `chaotic`, `loop`
/// and `escapes`.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Region")]
pub(crate) struct Source {
    /// The open range `[low, high]` of each parameter that varies.
    over: Map<List<Text>>,
    /// Whether the claim is only that this happens somewhere in the region.
    #[serde(default)]
    somewhere: bool,
    /// The value of each other parameter.
    #[serde(default)]
    with: Map<Text>,
    /// The start of every orbit.
    from: Option<List<Text>>,
    #[serde(flatten)]
    behaviour: Keys,
}

pub(crate) struct Region {
    setting: Setting,
    behaviour: Behaviour,
    over: Vec<(usize, [f64; 2])>,
    somewhere: bool,
}

impl Kind for Region {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.model()?;
        let behaviour = Behaviour::resolve(&source.behaviour, &model, resolver);
        if source.over.is_empty() {
            return resolver.fail(source.over.span(), "`over` needs a parameter and its range");
        }
        let over: Vec<_> = (source.over.iter())
            .map(|(name, range)| {
                resolver.position("parameter", name, &model.parameters).zip(resolver.range(range))
            })
            .collect();
        let over: Vec<(usize, [f64; 2])> = over.into_iter().collect::<Option<_>>()?;
        let middles: Vec<_> =
            over.iter().map(|&(index, [low, high])| (index, low.midpoint(high))).collect();
        let setting =
            Setting::resolve(resolver, model, &source.with, source.from.as_ref(), &middles)?;
        Some(Self { setting, behaviour: behaviour?, over, somewhere: source.somewhere })
    }
}

impl Check for Region {
    fn describe(&self) -> Prose {
        let names = &self.setting.model.parameters;
        let ranges = self.over.iter().map(|&(index, [low, high])| {
            prose![
                format!("{} < ", shown(low)),
                Expr::name(names[index].clone()),
                format!(" < {}", shown(high))
            ]
        });
        let scope = if self.somewhere { "For some " } else { "For all " };
        prose![
            scope,
            Prose::join(ranges, " and "),
            " the orbit",
            self.setting.describe(),
            " ",
            self.behaviour.describe(),
            "."
        ]
    }

    fn check(&self, _: &Context<'_>) -> Judgement {
        let mut samples = self.samples(SAMPLES);
        samples.retain(|values| self.setting.admits(values));
        if samples.is_empty() {
            return Judgement::undecided(
                "No sampled value in the region meets the model's assumptions.",
            );
        }
        let seeks_chaos =
            matches!(self.behaviour.destination, Destination::Chaotic(is) if is == self.somewhere);
        let count = samples.len();

        // One example settles "somewhere", and one counterexample "everywhere".
        let decisive = if self.somewhere { Verdict::Confirmed } else { Verdict::Refuted };
        let (mut unsettled, mut doubts) = (0, Vec::new());
        let screened =
            std::iter::once_with(|| if seeks_chaos { self.most_chaotic() } else { Vec::new() });
        for batch in samples.chunks(16).map(<[_]>::to_vec).chain(screened) {
            let glance = |values: &Vec<f64>| {
                let (case, trial) = (self.case(values), self.trial(values));
                case.judge(&trial.settle(Effort::Quick))
            };
            let glances: Vec<Option<bool>> = batch.par_iter().map(glance).collect();
            for (values, holds) in batch.iter().zip(glances) {
                unsettled += usize::from(holds.is_none());
                if holds != Some(self.somewhere) {
                    continue;
                }
                let finding = self.case(values).finding();
                let summary = format!("At {}: {}", self.place(values), finding.summary);
                let finding = finding.reworded(summary);
                if finding.verdict == decisive {
                    return finding;
                } else if finding.verdict == Verdict::Undecided {
                    doubts.push(finding);
                }
                if doubts.len() == EXAMINED {
                    return doubts.swap_remove(0);
                }
            }
        }
        doubts
            .into_iter()
            .next()
            .unwrap_or_else(|| self.nothing_decisive(count, unsettled, seeks_chaos))
    }
}

impl Region {
    fn trial(&self, values: &[f64]) -> corrigenda_dynamics::Trial<'_> {
        corrigenda_dynamics::Trial::new(&self.setting.system, values, &self.setting.start)
    }

    fn case(&self, values: &[f64]) -> Case<'_> {
        Case::new(&self.setting, &self.behaviour, self.trial(values))
    }

    fn place(&self, values: &[f64]) -> String {
        let names = &self.setting.model.parameters;
        let each =
            self.over.iter().map(|&(index, _)| format!("{} = {}", names[index], values[index]));
        each.collect::<Vec<_>>().join(", ")
    }

    /// Evenly spread parameter values with short decimals. Claims tend to fail at their edges,
    /// so the last of the values lie just inside the region's faces.
    fn samples(&self, count: usize) -> Vec<Vec<f64>> {
        // Multiples of the roots of primes, modulo 1, fill a box evenly.
        let primes = (2_u32..).filter(|p| (2..*p).all(|divisor| p % divisor != 0));
        let strides: Vec<f64> = primes.take(self.over.len()).map(|p| f64::from(p).sqrt()).collect();
        let on_faces = if self.over.len() == 1 { 2 } else { count / 8 };
        let sample = |k: usize| {
            let mut values = self.setting.values.clone();
            for (axis, (&(index, [low, high]), stride)) in
                self.over.iter().zip(&strides).enumerate()
            {
                let is_on_face = k + on_faces >= count && k / 2 % self.over.len() == axis;
                let spread =
                    if is_on_face { (k % 2) as f64 } else { (0.5 + k as f64 * stride).fract() };
                let value = low + (high - low) * spread.clamp(1e-3, 1.0 - 1e-3);
                let places = (4.0 - (high - low).log10().floor()).max(0.0) as usize;
                values[index] = format!("{value:.places$}").parse().unwrap_or(value);
            }
            values
        };
        (0..count).map(sample).collect()
    }

    /// The values with the largest positive exponents in a much denser, rough scan.
    fn most_chaotic(&self) -> Vec<Vec<f64>> {
        let samples = self.samples(SCREENED);
        let growths = Sweep::new(&self.setting.system, &self.setting.start).exponents(&samples);
        // Coarse levels, so that the order does not depend on the processor's rounding.
        let level = |exponent: f64| [0.1, 0.005].iter().position(|&floor| exponent > floor);
        let mut suspects: Vec<_> = growths
            .iter()
            .zip(samples)
            .filter_map(|(growth, values)| Some((level(growth.exponent()?)?, values)))
            .collect();
        suspects.sort_by_key(|(level, _)| *level);
        suspects
            .into_iter()
            .map(|(_, values)| values)
            .filter(|values| self.setting.admits(values))
            .take(16)
            .collect()
    }

    fn nothing_decisive(&self, count: usize, unsettled: usize, screened: bool) -> Judgement {
        let does = self.behaviour.describe();
        if self.somewhere {
            return Judgement::undecided(format!(
                "At none of {count} sampled values was an orbit found that {does}. A narrower region may show one."
            ));
        }
        let few = unsettled as f64 <= UNSETTLED_SHARE * count as f64;
        let screen = if screened {
            format!(" A scan of the Lyapunov exponent at {SCREENED} values found no chaos either.")
        } else {
            String::new()
        };
        let summary = match unsettled {
            0 => format!("At all {count} sampled values the orbit {does}.{screen}"),
            _ => format!(
                "At {} of {count} sampled values the orbit {does}; at the rest it did not settle.{screen}",
                count.saturating_sub(unsettled)
            ),
        };
        decided(few.then_some(true), summary)
            .note("This is a sample, not a proof: a narrow exception may lie between the values.")
    }
}
