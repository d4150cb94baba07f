//! `attractor`: what the orbit of a start settles on.

use corrigenda_dynamics::{Attractor as Found, Certificate, Effort, Fate, Trial};
use corrigenda_expr::{Exact, Expr, Interval};
use corrigenda_paper::{Bindings, Kind, List, Map, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::behaviour::{Behaviour, Destination, Keys, member};
use super::portrait::{coexistence, cycle_phrase, details, first_steps, origin, outcome};
use super::scan::decided;
use super::setting::{Setting, literal};
use crate::check::{Check, Context};
use crate::digits::shown;
use crate::gate::Judgement;
use crate::prose::prose;
use crate::{Prose, Strength};

/// The other starts tried beside a claim that holds, and before one is refuted.
pub(crate) const FEW_STARTS: usize = 8;
pub(super) const MANY_STARTS: usize = 32;

/// A transient of this many steps is longer than most published runs.
const LONG_TRANSIENT: usize = 1000;

/// What an orbit settles on. Give one of `point`, `period`, `chaotic`, `loop` and `escapes`.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Attractor")]
pub(crate) struct Source {
    /// The value of each parameter.
    #[serde(default)]
    with: Map<Text>,
    /// The start. Without it, the claim is that some orbit does this.
    from: Option<List<Text>>,
    #[serde(flatten)]
    behaviour: Keys,
}

pub(crate) struct Attractor {
    setting: Setting,
    behaviour: Behaviour,
}

impl Kind for Attractor {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.model()?;
        let behaviour = Behaviour::resolve(&source.behaviour, &model, resolver);
        let setting = Setting::resolve(resolver, model, &source.with, source.from.as_ref(), &[]);
        Some(Self { setting: setting?, behaviour: behaviour? })
    }
}

impl Check for Attractor {
    fn describe(&self) -> Prose {
        prose!["The orbit", self.setting.describe(), " ", self.behaviour.describe(), "."]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let finding = Case::new(&self.setting, &self.behaviour, self.setting.trial()).finding();
        finding.with(context.wants_plots.then(|| first_steps(&self.setting)).flatten())
    }
}

/// A claimed behaviour at one set of parameter values.
pub(super) struct Case<'a> {
    setting: &'a Setting,
    behaviour: &'a Behaviour,
    trial: Trial<'a>,
    parameters: Bindings,
}

impl<'a> Case<'a> {
    pub(super) fn new(setting: &'a Setting, behaviour: &'a Behaviour, trial: Trial<'a>) -> Self {
        Self { setting, behaviour, parameters: setting.exactly(&trial.values), trial }
    }

    pub(super) fn judge(&self, fate: &Fate) -> Option<bool> {
        self.behaviour.judge(&self.setting.model, fate, &self.parameters)
    }

    pub(super) fn finding(&self) -> Judgement {
        let mut fate = self.trial.settle(Effort::Normal);
        if self.judge(&fate) == Some(false) && matches!(fate.attractor, Found::Chaos | Found::Loop)
        {
            fate = self.trial.settle(Effort::Patient);
        }
        let holds = self.judge(&fate);
        let starts = if holds == Some(true) { FEW_STARTS } else { MANY_STARTS };
        let others = self.trial.coexisting(&fate, starts);
        let finding = match holds {
            Some(true) => self.report(&self.trial, &fate, holds, ""),
            _ => self.objection(&fate, holds, &others),
        };
        finding.with([coexistence(&others, starts)])
    }

    /// The finding on an orbit that does not bear the claim out, once every excuse is tried.
    fn objection(
        &self,
        fate: &Fate,
        holds: Option<bool>,
        others: &[(Trial<'_>, Fate)],
    ) -> Judgement {
        let doubt = |reason: &str| self.report(&self.trial, fate, None, reason);
        let is_stated = self.setting.from.is_some();
        let rivals = || others.iter().filter(|(_, other)| self.judge(other) == Some(true));
        if let Some(finding) = self.on_landing(fate).or_else(|| self.on_repeller(fate)) {
            return finding;
        } else if let Some((trial, other)) = rivals().next().filter(|_| !is_stated) {
            return self.report(trial, other, Some(true), "");
        } else if holds.is_none() {
            return doubt(" That does not settle the claim.");
        }
        for trial in self.trial.other_phases() {
            let other = trial.settle(Effort::Normal);
            if self.judge(&other) != Some(false) {
                return doubt(&format!(
                    " Started at n = {} it {}, so the claim turns on the phase of the forcing.",
                    trial.phase,
                    outcome(&other)
                ));
            }
        }
        // These speak of one orbit; other claims may describe the map as a whole.
        let is_specific = is_stated
            && (matches!(
                self.behaviour.destination,
                Destination::Point(_) | Destination::Escapes(_)
            ) || matches!(fate.attractor, Found::Escape(_)));
        if let Some((trial, other)) = rivals().next().filter(|_| !is_specific) {
            doubt(&format!(
                " But the orbit {} {}, so the claim turns on the start.",
                origin(trial),
                outcome(other)
            ))
        } else if let Some(cycle) = self.hidden_cycle().filter(|_| !is_specific || fate.is_chaos())
        {
            doubt(&format!(
                " But {cycle} is stable, and may be reached later or from another start."
            ))
        } else if self.is_transient_chaos(fate) {
            doubt(
                " But it does so only after a long chaotic transient, which a shorter run shows as chaos.",
            )
        } else if !is_stated && matches!(fate.attractor, Found::Escape(_)) && others.is_empty() {
            doubt(" No start that was tried lasts; state one with `from`.")
        } else {
            self.report(&self.trial, fate, holds, "")
        }
    }

    /// The finding where the stated start lands exactly on an unstable cycle that is as claimed.
    /// Floating point may miss that cycle, or fall off it.
    fn on_landing(&self, fate: &Fate) -> Option<Judgement> {
        let start: Vec<Exact> = self.setting.from.as_ref()?.iter().map(Expr::value).collect();
        let values: Vec<Exact> = self.parameters.iter().map(|(_, value)| value.value()).collect();
        let (step, states) = self.setting.system.landing(&values, &start)?;
        let mut landed = self.trial.clone();
        landed.start.clone_from(&states[0]);
        let cycle = landed.cycles_of_period(states.len(), 0).pop()?;
        self.behaviour
            .judge_cycle(&self.setting.model, &cycle, &self.parameters)
            .filter(|&holds| holds && cycle.radius() > 1.0)?;
        // To start on a cycle is not to settle on it, and an escape may have come first.
        let is_shown = step > 0
            && !matches!(fate.attractor, Found::Escape(_))
            && matches!(self.behaviour.destination, Destination::Point(_) | Destination::Period(_));
        let summary = format!(
            "In exact arithmetic the orbit {} is on {} from step {step}. That is unstable: an orbit beside it {}.",
            origin(&self.trial),
            cycle_phrase(&cycle),
            outcome(fate),
        );
        Some(decided(is_shown.then_some(true), summary).with(details(fate, None)))
    }

    /// The finding where the claim describes the unstable cycle that the exact start is bound to.
    fn on_repeller(&self, fate: &Fate) -> Option<Judgement> {
        let repeller = fate.repeller.as_ref()?;
        self.behaviour
            .judge_cycle(&self.setting.model, repeller, &self.parameters)
            .filter(|&holds| holds)?;
        // An absent species stays absent exactly, so such an orbit is no accident of rounding.
        let is_on_face = self.trial.start.contains(&0.0) && !repeller.is_at(&self.trial.start);
        let summary = format!(
            "The orbit {} ends on {}, as claimed, but that is unstable: an orbit beside it {}.",
            origin(&self.trial),
            cycle_phrase(repeller),
            outcome(fate),
        );
        Some(decided(is_on_face.then_some(true), summary).with(details(fate, None)))
    }

    /// A stable cycle as claimed that no orbit tried has reached.
    fn hidden_cycle(&self) -> Option<String> {
        let mut trial = self.trial.clone();
        let period = match &self.behaviour.destination {
            Destination::Period(period) => *period,
            Destination::Point(point) => {
                trial.start = member(point, &self.parameters, &trial.start)?;
                1
            }
            _ => return None,
        };
        let cycles = trial.cycles_of_period(period, 64);
        let mut stable = cycles.iter().filter(|cycle| cycle.radius() < 1.0);
        let cycle = stable.find(|cycle| {
            self.behaviour.judge_cycle(&self.setting.model, cycle, &self.parameters) == Some(true)
        })?;
        Some(cycle_phrase(cycle))
    }

    fn is_transient_chaos(&self, fate: &Fate) -> bool {
        let early = || self.trial.finite_time_exponents(LONG_TRANSIENT);
        matches!(self.behaviour.destination, Destination::Chaotic(true))
            && fate.repeller.is_none()
            && early().is_some_and(|exponents| exponents[0] > 0.01)
    }

    fn report(
        &self,
        trial: &Trial<'_>,
        fate: &Fate,
        holds: Option<bool>,
        reason: &str,
    ) -> Judgement {
        let certificate = certify(self.setting, trial, fate);
        let measured = self.behaviour.statistic.as_ref().zip(fate.cycle());
        let model = &self.setting.model;
        let remark =
            measured.map(|(statistic, cycle)| statistic.judge(model, cycle, &self.parameters).1);
        let contrast = match holds {
            Some(false) if remark.is_none() => {
                format!(" The claim is that it {}.", self.behaviour.describe())
            }
            _ => String::new(),
        };
        let moved =
            if fate.repeller.is_some() { ", once moved off an unstable orbit," } else { "" };
        let summary = format!(
            "The orbit {}{moved} {}.{}{contrast}{reason}",
            origin(trial),
            outcome(fate),
            remark.unwrap_or_default()
        );
        let mut finding = decided(holds, summary).with(details(fate, certificate.as_ref()));
        // Intervals settle which cycle is reached, but not that it equals a formula.
        let is_about_period =
            !matches!(self.behaviour.destination, Destination::Point(_)) && measured.is_none();
        if holds.is_some()
            && certificate
                .as_ref()
                .is_some_and(|c| c.reached && (is_about_period || self.is_certain(c, holds)))
        {
            finding = Judgement::unchecked(finding.verdict, Strength::Certified, &finding.summary)
                .with(finding.evidence.clone());
        }
        match (measured, &self.behaviour.destination, fate.cycle()) {
            (Some((statistic, cycle)), ..) => statistic
                .printed()
                .into_iter()
                .fold(finding, Judgement::printed)
                .computed(shown(statistic.measure(model, cycle, &self.parameters).0)),
            (_, Destination::Period(period), Some(cycle)) => finding
                .printed(format!("period {period}"))
                .computed(format!("period {}", cycle.period())),
            _ => finding,
        }
    }

    /// Whether the certified cycle is certainly apart from the claimed point, or, where the claim
    /// holds, is enclosed together with it to rounding.
    fn is_certain(&self, certificate: &Certificate, holds: Option<bool>) -> bool {
        let (Destination::Point(point), None) =
            (&self.behaviour.destination, &self.behaviour.statistic)
        else {
            return false;
        };
        let claimed: Vec<Interval> =
            point.at.iter().map(|x| x.bind(&self.parameters).value()).collect();
        let apart = (claimed.iter().zip(&certificate.points[0]))
            .any(|(a, b)| a.hi() < b.lo() || b.hi() < a.lo());
        claimed.iter().all(|x| x.is_defined())
            && holds == Some(!apart && certificate.points.len() == 1)
    }
}

/// What interval arithmetic shows of an orbit's cycle, at the exact values and start.
pub(crate) fn certify(setting: &Setting, trial: &Trial<'_>, fate: &Fate) -> Option<Certificate> {
    let values: Vec<Interval> =
        setting.exactly(&trial.values).iter().map(|(_, value)| value.value()).collect();
    let start: Vec<Interval> = match &setting.from {
        Some(from) if trial.start == setting.start => from.iter().map(Expr::value).collect(),
        _ => trial.start.iter().map(|&x| literal(x).value()).collect(),
    };
    trial.certify(fate.cycle()?, &values, &start)
}
