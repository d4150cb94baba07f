//! `bifurcation`: the parameter value at which a fixed point or cycle bifurcates.

use corrigenda_dynamics::{Bifurcation as Event, Branch, Kind as EventKind, Span};
use corrigenda_paper::{Kind, List, Map, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::portrait::{cycle_noun, multipliers};
use super::scan::{LONGEST_PERIOD, Scan, compared, decided, to_accuracy};
use super::target::{Fit, Target};
use crate::check::{Check, Context};
use crate::digits::shown;
use crate::gate::Judgement;
use crate::prose::prose;
use crate::{Evidence, Prose, Verdict};

/// How a cycle changes.
#[derive(Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "BifurcationKind")]
pub(crate) enum Sort {
    Flip,
    Fold,
    NeimarkSacker,
    Transcritical,
    Pitchfork,
}

impl Sort {
    pub(super) fn event(self) -> EventKind {
        match self {
            Self::Flip => EventKind::Flip,
            Self::Fold => EventKind::Fold,
            Self::NeimarkSacker => EventKind::NeimarkSacker,
            Self::Transcritical => EventKind::Transcritical,
            Self::Pitchfork => EventKind::Pitchfork,
        }
    }
}

/// Whether what branches off is stable.
#[derive(Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Criticality {
    Supercritical,
    Subcritical,
}

/// A bifurcation of a fixed point or cycle. Give `printed`, `between` or both.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Bifurcation")]
pub(crate) struct Source {
    /// The kind of bifurcation.
    kind: Sort,
    /// The least period of the cycle that bifurcates, not of the one that a flip creates. 1 if left out.
    period: Option<Text>,
    /// The parameter that moves.
    parameter: Text,
    /// The value of each other parameter.
    #[serde(default)]
    with: Map<Text>,
    /// A start from which to look for the cycle.
    from: Option<List<Text>>,
    /// The parameter's value as printed.
    printed: Option<Text>,
    /// Whether that value is given as approximate.
    #[serde(default)]
    approximately: bool,
    /// The range `[low, high]` in which the bifurcation lies, or is looked for.
    between: Option<List<Text>>,
    /// For a flip or Neimark-Sacker bifurcation, its claimed criticality.
    criticality: Option<Criticality>,
}

pub(crate) struct Bifurcation {
    scan: Scan,
    kind: EventKind,
    period: usize,
    target: Option<Target>,
    /// The claimed range, where no value is printed.
    between: [f64; 2],
    supercritical: Option<bool>,
}

impl Kind for Bifurcation {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let period =
            source.period.as_ref().map_or(Some(1), |text| resolver.count(text, 1..=LONGEST_PERIOD));
        let target = source
            .printed
            .as_ref()
            .map(|text| Target::resolve(resolver, text, source.approximately));
        let between = source.between.as_ref().map(|list| resolver.range(list));
        let course = match (&target, between) {
            (Some(target), None) => {
                target.as_ref().map(|target| (target.surroundings(2.0), target.value()))
            }
            (Some(target), Some(range)) => range.zip(target.as_ref().map(Target::value)),
            // The search goes beyond a claimed range, to find the nearest true event.
            (None, Some(range)) => range.map(|[low, high]| {
                let margin = (high - low).max(0.5 * low.abs().max(high.abs()));
                ([low - margin, high + margin], low.midpoint(high))
            }),
            (None, None) => {
                resolver.fail(resolver.here(), "`bifurcation` needs `printed` or `between`")
            }
        };
        if source.criticality.is_some() && !matches!(source.kind, Sort::Flip | Sort::NeimarkSacker)
        {
            resolver.error(
                resolver.here(),
                "only a flip or Neimark-Sacker bifurcation has a `criticality`",
            );
        }
        let scan = Scan::resolve(resolver, &source.parameter, &source.with, &source.from, course)?;
        Some(Self {
            between: between.flatten().unwrap_or(scan.range),
            scan,
            kind: source.kind.event(),
            period: period?,
            target: target.flatten(),
            supercritical: source.criticality.map(|claimed| claimed == Criticality::Supercritical),
        })
    }
}

pub(super) fn kind_name(kind: EventKind) -> &'static str {
    match kind {
        EventKind::Flip => "flip",
        EventKind::Fold => "fold",
        EventKind::NeimarkSacker => "Neimark-Sacker bifurcation",
        EventKind::Transcritical => "transcritical bifurcation",
        EventKind::Pitchfork => "pitchfork bifurcation",
        EventKind::Degenerate => "degenerate crossing of 1",
        EventKind::Halving => "birth at a flip of half the period",
        _ => "border collision",
    }
}

fn qualified(kind: EventKind, supercritical: Option<bool>) -> String {
    let adjective =
        supercritical.map_or("", |is| if is { "supercritical " } else { "subcritical " });
    format!("{adjective}{}", kind_name(kind))
}

/// A located value to the digits that are known, without trailing zeros.
pub(super) fn located(value: f64, error: f64) -> String {
    let text = to_accuracy(value, error);
    if text.contains('.') {
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        text
    }
}

impl Check for Bifurcation {
    fn describe(&self) -> Prose {
        let subject = format!(
            "A {} has a {}",
            cycle_noun(self.period),
            qualified(self.kind, self.supercritical)
        );
        match &self.target {
            Some(target) => prose![subject, self.scan.describe(target), "."],
            None => prose![
                subject,
                format!(" for {}", self.claimed_range()),
                self.scan.setting.describe(),
                "."
            ],
        }
    }

    fn check(&self, _: &Context<'_>) -> Judgement {
        let reach =
            self.target.as_ref().map_or((self.between[1] - self.between[0]) / 2.2, Target::reach);
        self.scan.judge_branches(self.period, reach, self.window(), |branches| self.weigh(branches))
    }
}

impl Bifurcation {
    /// The values at which an event would bear the claim out.
    fn window(&self) -> [f64; 2] {
        self.target.as_ref().map_or(self.between, Target::window)
    }

    fn weigh(&self, branches: &[Branch]) -> Judgement {
        let mut events: Vec<&Event> =
            branches.iter().flat_map(|branch| &branch.bifurcations).collect();
        events.retain(|event| self.scan.admits(event.value));
        events.sort_by(|a, b| a.value.total_cmp(&b.value));
        events.dedup_by(|a, b| {
            a.kind == b.kind
                && (a.value - b.value).abs() < 1e-8 * a.value.abs()
                && a.cycle.is_same(&b.cycle)
        });

        // An unstable cycle's bifurcation can bear a claim out, but is no ground to refute it.
        let relevant = events.iter().filter(|event| {
            event.kind == self.kind && (event.of_attractor || self.fit(event) != Fit::Misses)
        });
        let centre = self.scan.setting.values[self.scan.parameter];
        let rank = |event: &Event| {
            (
                self.fit(event).max(Fit::Approximates),
                self.criticality_holds(event) != Some(true),
                !event.of_attractor,
            )
        };
        let best = relevant.min_by(|a, b| {
            rank(a)
                .cmp(&rank(b))
                .then((a.value - centre).abs().total_cmp(&(b.value - centre).abs()))
        });
        let finding = match best {
            Some(event) if self.fit(event) != Fit::Misses || self.instead(&events).is_none() => {
                self.judge(event)
            }
            _ => self.absent(branches, &events),
        };
        // Usage varies: any crossing of +1 may be called a fold, and a corner may cause a flip.
        let loosely = events.iter().find(|event| {
            let alike = event.kind == EventKind::BorderCollision
                || self.kind == EventKind::Fold
                    && matches!(event.kind, EventKind::Transcritical | EventKind::Pitchfork)
                || event.kind == EventKind::Degenerate
                    && !matches!(self.kind, EventKind::Flip | EventKind::NeimarkSacker);
            alike && self.fit(event) != Fit::Misses
        });
        let finding = match loosely.filter(|_| finding.verdict == Verdict::Refuted) {
            Some(event) => Judgement::undecided(format!(
                "At {} the {} has a {}, which is a {} only in a loose sense.",
                self.scan.at(event.value),
                cycle_noun(self.period),
                kind_name(event.kind),
                kind_name(self.kind),
            )),
            None => finding,
        };
        finding.with((!events.is_empty()).then(|| self.table(&events)))
    }

    fn claimed_range(&self) -> String {
        format!(
            "{} between {} and {}",
            self.scan.name(),
            shown(self.between[0]),
            shown(self.between[1])
        )
    }

    fn fit(&self, event: &Event) -> Fit {
        let error = 10.0 * event.error;
        match &self.target {
            Some(target) => target.fit(event.value, error),
            None if (self.between[0] - error..=self.between[1] + error).contains(&event.value) => {
                Fit::Rounds
            }
            None => Fit::Misses,
        }
    }

    fn criticality_holds(&self, event: &Event) -> Option<bool> {
        self.supercritical.map_or(Some(true), |claimed| Some(claimed == event.is_supercritical()?))
    }

    fn judge(&self, event: &Event) -> Judgement {
        let fit = self.fit(event);
        let (noun, kind) =
            (cycle_noun(self.period), qualified(event.kind, event.is_supercritical()));
        let subject = match fit {
            Fit::Misses => format!(
                "The nearest {} of a {noun} is at {} =",
                kind_name(event.kind),
                self.scan.name()
            ),
            _ if event.of_attractor => format!("The {noun} has a {kind} at {} =", self.scan.name()),
            _ => format!("An unstable {noun} has a {kind} at {} =", self.scan.name()),
        };
        let value = located(event.value, event.error);
        let finding = match &self.target {
            Some(target) => compared(target, fit, &subject, &value),
            None => {
                let side = if fit == Fit::Misses { "outside" } else { "inside" };
                decided(fit.holds(), format!("{subject} {value}, {side} the claimed range."))
                    .computed(value)
            }
        };
        let holds = self.criticality_holds(event);
        if fit.holds() != Some(true) || holds == Some(true) {
            return finding;
        }
        let remark = match holds {
            Some(_) => "The claimed criticality is the opposite.",
            None => {
                "Its normal-form coefficient vanishes or does not apply, so its criticality is not settled."
            }
        };
        let judged = decided(holds, format!("{} {remark}", finding.summary));
        let judged = finding.printed.iter().fold(judged, Judgement::printed);
        finding.computed.iter().fold(judged, Judgement::computed)
    }

    /// What the attracting cycle does at the claimed place, if it does something.
    fn instead<'e>(&self, events: &[&'e Event]) -> Option<&'e Event> {
        events
            .iter()
            .copied()
            .find(|event| event.of_attractor && self.fit(event).holds() == Some(true))
    }

    /// No event of the claimed kind was found there. That refutes the claim only if the attracting
    /// cycle was followed through the claimed value.
    fn absent(&self, branches: &[Branch], events: &[&Event]) -> Judgement {
        let (noun, kind) = (cycle_noun(self.period), kind_name(self.kind));
        let [low, high] = self.window();
        let is_smooth = |span: &Span| !span.kinds.contains(&Some(EventKind::BorderCollision));
        let mut spans = branches.iter().flat_map(|branch| &branch.stable);
        let finding = if let Some(event) = self.instead(events) {
            let summary = format!(
                "At {} the {noun} has a {}, not a {kind}.",
                self.scan.at(event.value),
                kind_name(event.kind)
            );
            decided(Some(false), summary)
        } else if spans.any(|span| span.ends[0] < low && high < span.ends[1] && is_smooth(span)) {
            decided(
                Some(false),
                format!(
                    "The {noun} is stable on both sides of the claimed value, and has no {kind} there."
                ),
            )
        } else {
            Judgement::undecided(format!(
                "No {kind} of a {noun} was found for {}. Another `from` or `between` may find one.",
                self.scan.describe_range()
            ))
        };
        self.target.iter().map(Target::digits).fold(finding, Judgement::printed)
    }

    fn table(&self, events: &[&Event]) -> Evidence {
        let row = |event: &&Event| {
            let cycle = if event.of_attractor { "stable on one side" } else { "unstable" };
            let cells = [
                located(event.value, event.error),
                qualified(event.kind, event.is_supercritical()),
                cycle.to_owned(),
                multipliers(event.cycle.multipliers()),
            ];
            cells.map(Prose::from).into()
        };
        Evidence::Table {
            title: format!("Bifurcations of a {} found by continuation", cycle_noun(self.period)),
            header: [self.scan.name(), "Bifurcation", "The cycle", "Multipliers"]
                .map(str::to_owned)
                .into(),
            rows: events.iter().take(12).map(row).collect(),
        }
    }
}
