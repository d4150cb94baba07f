//! `lyapunov`: printed Lyapunov exponents against the spectrum of the attractor.

use corrigenda_dynamics::{Effort, Fate, Spectrum, Trial};
use corrigenda_paper::{Kind, List, Map, Printed, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::attractor::MANY_STARTS;
use super::portrait::{coexistence, details, origin, outcome};
use super::scan::decided;
use super::setting::Setting;
use crate::check::{Check, Context};
use crate::digits::{decimals, shown};
use crate::gate::Judgement;
use crate::prose::prose;
use crate::{Evidence, Prose};

/// The length of the paper's run where it is not stated.
const USUAL_RUN: usize = 1000;

/// Longer runs than this are not repeated; their scatter is scaled from it.
const LONGEST_RUN: usize = 2000;

/// The steps that an estimate is averaged over.
const STEPS: usize = 100_000;

/// Lyapunov exponents per step, in natural logarithms.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Lyapunov")]
pub(crate) struct Source {
    /// The value of each parameter.
    #[serde(default)]
    with: Map<Text>,
    /// The start.
    from: Option<List<Text>>,
    /// The exponents as printed, largest first; the smaller ones may be left out. `-inf` is allowed.
    printed: List<Text>,
    /// The length of the paper's run, which sets the tolerance. 1000 if left out.
    steps: Option<Text>,
}

pub(crate) struct Lyapunov {
    setting: Setting,
    /// `None` stands for minus infinity.
    printed: Vec<Option<Printed>>,
    steps: usize,
}

impl Kind for Lyapunov {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.model()?;
        let dimension = model.state.len();
        let setting = Setting::resolve(resolver, model, &source.with, source.from.as_ref(), &[]);
        let steps = source
            .steps
            .as_ref()
            .map_or(Some(USUAL_RUN), |text| resolver.count(text, 10..=1_000_000_000));
        let rule = format!("the model has {dimension} exponent(s)");
        resolver.length(&source.printed, source.printed.len().clamp(1, dimension), &rule)?;
        let read = |text: &Text| match text.replace('−', "-").to_lowercase().as_str() {
            "-inf" | "-.inf" | "-infinity" | "-∞" => Some(None),
            _ => resolver.printed(text).map(Some),
        };
        let printed: Vec<_> = source.printed.iter().map(read).collect();
        Some(Self {
            setting: setting?,
            printed: printed.into_iter().collect::<Option<_>>()?,
            steps: steps?,
        })
    }
}

impl Check for Lyapunov {
    fn describe(&self) -> Prose {
        let subject = if self.printed.len() == 1 { "exponent" } else { "exponents" };
        let verb = if self.printed.len() == 1 { "is" } else { "are" };
        prose![
            format!("The largest Lyapunov {subject}"),
            self.setting.describe(),
            format!(" {verb} {}.", self.listed())
        ]
    }

    fn check(&self, _: &Context<'_>) -> Judgement {
        let trial = self.setting.trial();
        let mut fate = trial.settle(Effort::Normal);
        let mut estimate = self.estimate(&trial, &fate);
        if fate.is_chaos()
            && estimate.as_ref().is_some_and(|estimate| estimate.holds == Some(false))
        {
            fate = trial.settle(Effort::Patient);
            estimate = self.estimate(&trial, &fate);
        }
        let Some(estimate) = estimate else {
            let summary = format!(
                "The orbit {} {}, so no exponents were measured.",
                origin(&trial),
                outcome(&fate)
            );
            return Judgement::undecided(summary).printed(self.listed());
        };
        let mut evidence = self.evidence(&estimate);
        evidence.extend(
            details(&fate, None).into_iter().filter(|block| matches!(block, Evidence::Note { .. })),
        );
        let (mut holds, mut remark) = match estimate.holds {
            Some(true) => (Some(true), "within the tolerance of the printed value".to_owned()),
            Some(false) => (Some(false), format!("not {}", self.listed())),
            None => (None, "which neither confirms nor refutes the printed value".to_owned()),
        };
        if holds == Some(false) {
            let others = trial.coexisting(&fate, MANY_STARTS);
            let fits = |(trial, fate): &&(Trial<'_>, Fate)| {
                self.estimate(trial, fate).is_none_or(|other| other.holds != Some(false))
            };
            if let Some((other, _)) = others.iter().take(4).find(fits) {
                (holds, remark) = (
                    None,
                    format!("but the printed value may be that of the orbit {}", origin(other)),
                );
            }
            evidence.push(coexistence(&others, MANY_STARTS));
        }
        let computed = estimate.listed(self.printed.len());
        let summary = format!(
            "On the attractor of the orbit {} the estimate is {computed}, {remark}.",
            origin(&trial)
        );
        decided(holds, summary).printed(self.listed()).computed(computed).with(evidence)
    }
}

struct Estimate {
    spectrum: Spectrum,
    tolerances: Vec<f64>,
    holds: Option<bool>,
}

impl Estimate {
    /// Exponent `i`, with the decimals that its error leaves standing.
    fn shown(&self, i: usize) -> String {
        let places = (-self.spectrum.errors[i].log10()).floor().clamp(2.0, 6.0);
        decimals(self.spectrum.exponents[i], places as usize)
    }

    fn listed(&self, count: usize) -> String {
        (0..count).map(|i| self.shown(i)).collect::<Vec<_>>().join(", ")
    }
}

impl Lyapunov {
    fn listed(&self) -> String {
        let each = self
            .printed
            .iter()
            .map(|value| value.as_ref().map_or("-infinity".to_owned(), Printed::to_string));
        each.collect::<Vec<_>>().join(", ")
    }

    fn estimate(&self, trial: &Trial<'_>, fate: &Fate) -> Option<Estimate> {
        let run = self.steps.min(LONGEST_RUN);
        let spectrum = fate.spectrum(run, STEPS / run)?;
        // The paper's run may include its transient, which shifts an exponent by about 1/steps.
        let first = trial.finite_time_exponents(self.steps.min(STEPS / 4));
        let (mut tolerances, mut verdicts) = (Vec::new(), Vec::new());
        for (i, printed) in self.printed.iter().enumerate() {
            let (value, error) = (spectrum.exponents[i], spectrum.errors[i]);
            let first = first
                .as_ref()
                .map(|first| first[i])
                .filter(|x| x.is_finite() && value.is_finite())
                .unwrap_or(value);
            let scatter = spectrum.scatter[i] * (run as f64 / self.steps as f64).sqrt();
            let transient = if value.is_finite() {
                (first - value).abs().min(10.0 / self.steps as f64)
            } else {
                0.0
            };
            let rounding = printed.as_ref().map_or(0.0, |printed| printed.unit().float() / 2.0);
            let tolerance = (3.0 * scatter.hypot(error)).max(transient).max(rounding);
            tolerances.push(tolerance);
            verdicts.push(match printed {
                None => Some(value == f64::NEG_INFINITY),
                Some(printed) => {
                    let claimed = printed.value().float();
                    let doubt = 1.5 * tolerance + rounding;
                    if (claimed - value).abs() <= tolerance || printed.truncates_from(value) {
                        Some(true)
                    } else {
                        (claimed < value.min(first) - doubt || claimed > value.max(first) + doubt)
                            .then_some(false)
                    }
                }
            });
        }
        let is_firm = fate.arrived && spectrum.is_consistent();
        let holds = if verdicts.contains(&Some(false)) {
            is_firm.then_some(false)
        } else {
            (!verdicts.contains(&None)).then_some(true)
        };
        Some(Estimate { spectrum, tolerances, holds })
    }

    fn evidence(&self, estimate: &Estimate) -> Vec<Evidence> {
        let Estimate { spectrum, tolerances, .. } = estimate;
        let rough = |x: f64| if x < 1e-9 { "0".to_owned() } else { format!("{x:.0e}") };
        let row = |i: usize| {
            let tolerance = tolerances.get(i).map_or(String::new(), |&x| rough(x));
            [(i + 1).to_string(), estimate.shown(i), rough(spectrum.errors[i]), tolerance]
                .map(Prose::from)
                .into()
        };
        let table = Evidence::Table {
            title: "The Lyapunov spectrum, by QR factorisation".to_owned(),
            header: ["Exponent", "Estimate", "Standard error", "Tolerance"]
                .map(str::to_owned)
                .into(),
            rows: (0..spectrum.exponents.len()).map(row).collect(),
        };
        let agreement = if spectrum.is_consistent() { "agrees" } else { "does not agree" };
        let text = format!(
            "The sum of the exponents {agreement} with the mean of ln |det J|, {}. The tolerance is three \
             standard deviations of runs of {} steps, and at least the printed rounding and the effect of a \
             short transient.",
            decimals(spectrum.volume, 2),
            shown(self.steps as f64),
        );
        vec![table, Evidence::Note { text: text.into() }]
    }
}
