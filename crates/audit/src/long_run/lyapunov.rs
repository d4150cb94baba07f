//! `lyapunov`: printed Lyapunov exponents against the spectrum of the attractor.

use corrigenda_dynamics::{Effort, Fate, Trial};
use corrigenda_paper::{Kind, List, Map, Printed, Resolver, Start, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::case::{MANY_STARTS, is_missed_by_floats, lasting_fate};
use super::portrait::{coexistence, confinement, origin, outcome};
use super::setting::Setting;
use super::witness;
use crate::check::{Check, Context};
use crate::digits::{decimals, shown};
use crate::gate::Judgement;
use crate::gate::exponents::{Comparison, Exponents};
use crate::prose::prose;
use crate::{Evidence, Prose};

/// The most coexisting attractors whose exponents are measured before a refutation.
const RIVALS: usize = 12;

/// Lyapunov exponents per step, in natural logarithms.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Lyapunov")]
pub(crate) struct Source {
    /// The value of each parameter.
    #[serde(default)]
    with: Map<Text>,
    /// The start.
    from: Option<Start>,
    /// The exponents as printed, largest first; the smaller ones may be left out. `-inf` is allowed.
    printed: List<Text>,
    /// The length of the paper's run, which sets the tolerance. 1000 if left out.
    steps: Option<Text>,
}

pub(crate) struct Lyapunov {
    setting: Setting,
    exponents: Exponents,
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
            .map_or(Some(None), |text| resolver.count(text, 10..=1_000_000_000).map(Some));
        let rule = format!("the model has {dimension} exponent(s)");
        resolver.length(&source.printed, source.printed.len().clamp(1, dimension), &rule)?;
        let read = |text: &Text| match text.replace('−', "-").to_lowercase().as_str() {
            "-inf" | "-.inf" | "-infinity" | "-∞" => Some(None),
            _ => resolver.printed(text).map(Some),
        };
        let printed: Vec<_> = source.printed.iter().map(read).collect();
        let printed = printed.into_iter().collect::<Option<_>>();
        Some(Self { setting: setting?, exponents: Exponents { printed: printed?, steps: steps? } })
    }
}

impl Check for Lyapunov {
    fn describe(&self) -> Prose {
        let subject = if self.exponents.printed.len() == 1 { "exponent" } else { "exponents" };
        let verb = if self.exponents.printed.len() == 1 { "is" } else { "are" };
        prose![
            format!("The largest Lyapunov {subject}"),
            self.setting.describe(),
            format!(" {verb} {}.", self.listed())
        ]
    }

    fn check(&self, _: &Context<'_>) -> Judgement {
        let (trial, mut fate) =
            self.setting.meant(&self.setting.trial(), &|trial| trial.follow(Effort::Normal));
        let mut comparison = self.exponents.compare(&trial, &fate);
        if fate.is_chaos() {
            // Chaos may be a transient, whose exponents are not those of the orbit.
            let later = trial.follow(Effort::Patient);
            if !later.is_chaos() {
                (comparison, fate) = (self.exponents.compare(&trial, &later), later);
            }
        }
        let judgement = match comparison {
            Some(comparison) => self.judgement(&trial, &fate, &comparison),
            None => Judgement::undecided(format!(
                "The orbit {} {}, so no exponents were measured.",
                origin(&trial),
                outcome(&fate)
            )),
        };
        judgement.printed(self.listed()).with(self.setting.caveats())
    }
}

/// Exponent `i`, with the decimals that its error leaves standing.
fn estimate(comparison: &Comparison, i: usize) -> String {
    let (value, error) = (comparison.spectrum.exponents[i], comparison.spectrum.errors[i]);
    let places = (-error.log10()).floor().clamp(2.0, 6.0);
    match decimals(value, places as usize) {
        _ if value.is_nan() || error.is_infinite() => "unknown".to_owned(),
        // A sign that is known is shown.
        text if value.abs() > 4.0 * error.max(1e-12) && text.parse() == Ok(0.0) => {
            format!("{value:.0e}")
        }
        text => text,
    }
}

impl Lyapunov {
    fn listed(&self) -> String {
        let each = self
            .exponents
            .printed
            .iter()
            .map(|value| value.as_ref().map_or("-infinity".to_owned(), Printed::to_string));
        each.collect::<Vec<_>>().join(", ")
    }

    fn judgement(&self, trial: &Trial<'_>, fate: &Fate, comparison: &Comparison) -> Judgement {
        let each = (0..self.exponents.printed.len()).map(|i| estimate(comparison, i));
        let computed = each.collect::<Vec<_>>().join(", ");
        let summary = |remark: &str| {
            format!(
                "On the attractor of the orbit {} the estimate is {computed}, {remark}.",
                origin(trial)
            )
        };
        let mut evidence = self.evidence(comparison);
        let judgement = match comparison.holds() {
            Some(true) => {
                comparison.judgement(summary("within the tolerance of the printed value"))
            }
            None if comparison.is_passing => Judgement::undecided(format!(
                "On the orbit {} the estimate is {computed} so far, but a combination of its variables still drifts one way.",
                origin(trial)
            )),
            None => Judgement::undecided(summary(
                "which neither confirms nor refutes the printed value",
            )),
            Some(false) => {
                // An orbit that exact arithmetic binds is the one that the claim is about.
                let is_bound = fate.constraint.is_some() && !is_missed_by_floats(trial, fate);
                let others = self.other_attractors(trial, fate);
                let fits = |(trial, fate): &&(Trial<'_>, Fate)| {
                    self.exponents
                        .compare(trial, fate)
                        .is_none_or(|other| other.holds() != Some(false))
                };
                evidence.push(coexistence(&others, MANY_STARTS));
                let rival = others.iter().take(if is_bound { 0 } else { RIVALS }).find(fits);
                if let Some(judgement) = rival.and_then(|(other, _)| self.borne_out(other)) {
                    return judgement;
                }
                match rival {
                    Some((other, _)) => Judgement::undecided(summary(&format!(
                        "but the printed value may be that of the orbit {}",
                        origin(other)
                    ))),
                    None => comparison.judgement(summary(&format!("not {}", self.listed()))),
                }
            }
        };
        let judgement = confinement(trial, fate)
            .into_iter()
            .fold(judgement, |so_far, more| so_far.continued(&more));
        judgement.computed(&computed).with(evidence)
    }

    /// The coexisting attractors, from a wider search where the claim names no start.
    fn other_attractors<'a>(&self, trial: &Trial<'a>, known: &Fate) -> Vec<(Trial<'a>, Fate)> {
        let near = trial.other_phases().into_iter().chain(trial.other_starts(MANY_STARTS));
        let wider = self.setting.from.is_none().then(|| witness::starts(trial, None));
        trial.coexisting_from(known, near.chain(wider.into_iter().flatten()))
    }

    /// The confirmation by another orbit of a claim that names no start.
    fn borne_out(&self, other: &Trial<'_>) -> Option<Judgement> {
        let fate = self.setting.from.is_none().then(|| lasting_fate(other))?;
        let comparison = self.exponents.compare(other, &fate)?;
        (fate.arrived && fate.constraint.is_none() && comparison.holds() == Some(true))
            .then(|| self.judgement(other, &fate, &comparison))
    }

    fn evidence(&self, comparison: &Comparison) -> Vec<Evidence> {
        let Comparison { spectrum, tolerances, .. } = comparison;
        let rough = |x: f64| match x {
            f64::INFINITY => "unknown".to_owned(),
            ..1e-9 => "0".to_owned(),
            _ => format!("{x:.0e}"),
        };
        let row = |i: usize| {
            let tolerance = tolerances.get(i).map_or(String::new(), |&x| rough(x));
            [(i + 1).to_string(), estimate(comparison, i), rough(spectrum.errors[i]), tolerance]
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
             standard deviations of runs of {} steps, or the effect of a short transient, but no more than a quarter \
             of the exponent and no less than the printed rounding.",
            decimals(spectrum.volume, 2),
            shown(self.exponents.run() as f64),
        );
        vec![table, Evidence::Note { text: text.into() }]
    }
}
