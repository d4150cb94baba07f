//! `bifurcation`: the parameter value at which a fixed point or cycle bifurcates.

use corrigenda_dynamics::{Bifurcation as Event, Kind as EventKind, Survey};
use corrigenda_paper::{Names, Resolver};

use super::portrait::{cycle_noun, multipliers};
use super::scan::{
    LONGEST_PERIOD, Scan, Whereabouts, compared, course, doubted, explained, located, with_error,
    with_printed,
};
use super::target::Fit;
use crate::check::{Check, Context};
use crate::crossing::keys::{Criticality, Sort, Source};
use crate::digits::tuple;
use crate::gate::Judgement;
use crate::gate::branches::{BifurcationClaim, Ground};
use crate::gate::digits::{Claimed, Precision};
use crate::gate::events::{Place, Ruling};
use crate::prose::prose;
use crate::{Evidence, Prose};

/// The natural units of the parameter that a search without `between` reaches to each side at least.
pub(super) const SEARCHED_UNITS: f64 = 4.0;

/// The most rows of the table of bifurcations.
const MOST_ROWS: usize = 12;

impl Sort {
    pub(super) fn event(self) -> EventKind {
        match self {
            Self::Flip => EventKind::Flip,
            Self::Fold => EventKind::Fold,
            Self::NeimarkSacker | Self::Hopf => EventKind::NeimarkSacker,
            Self::Transcritical => EventKind::Transcritical,
            Self::Pitchfork => EventKind::Pitchfork,
        }
    }
}

/// A claim that is judged by continuing cycles in floats.
pub(crate) struct Continued {
    scan: Scan,
    claim: BifurcationClaim,
    period: usize,
    /// Whether `between` limits the search.
    is_limited: bool,
}

impl Continued {
    pub(crate) fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let period =
            source.period.as_ref().map_or(Some(1), |text| resolver.count(text, 1..=LONGEST_PERIOD));
        let whereabouts = whereabouts(source, resolver);
        let course = whereabouts.as_ref().map(|found| course(found, 2.0));
        let scan = Scan::resolve(resolver, &source.parameter, &source.with, &source.from, course)?;
        let (place, limit) = whereabouts?;
        let claim = BifurcationClaim {
            kind: source.kind.event(),
            supercritical: source.criticality.map(|claimed| claimed == Criticality::Supercritical),
            place,
            has_start: source.from.is_some(),
        };
        Some(Self { scan, claim, period: period?, is_limited: limit.is_some() })
    }
}

/// The claimed place, and the range to search if `between` limits it beside a printed value.
fn whereabouts(source: &Source, resolver: &mut Resolver<'_>) -> Option<(Place, Option<[f64; 2]>)> {
    let Source { approximately, exactly, absent, .. } = *source;
    if let Some(text) = source.printed.as_ref().filter(|_| !absent) {
        let with = resolver
            .model()
            .and_then(|model| resolver.bindings(&source.with, &mut Names::of(&model)))?;
        if let Claimed::Exact { value, .. } =
            Claimed::resolve(text, Precision { approximately, exactly }, &with, resolver)?
        {
            let limit = source
                .between
                .as_ref()
                .map_or(Some(None), |list| resolver.range(list).map(Some))?;
            return Some((Place::Exactly { value, approximately }, limit));
        }
    }
    Whereabouts {
        printed: source.printed.as_ref(),
        approximately,
        between: source.between.as_ref(),
        absent,
    }
    .resolve(resolver, "bifurcation")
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
        EventKind::NearMiss => "near miss of another branch",
        _ => "border collision",
    }
}

fn qualified(kind: EventKind, supercritical: Option<bool>) -> String {
    let adjective =
        supercritical.map_or("", |is| if is { "supercritical " } else { "subcritical " });
    format!("{adjective}{}", kind_name(kind))
}

/// The state of a fixed point, or the least state of a longer cycle.
fn coordinates(event: &Event) -> String {
    let least = event.points.iter().min_by(|a, b| a[0].total_cmp(&b[0]));
    least.map_or_else(String::new, |point| tuple(point))
}

impl Check for Continued {
    fn describe(&self) -> Prose {
        let BifurcationClaim { kind, supercritical, place, .. } = &self.claim;
        let article = if matches!(place, Place::Nowhere(_)) { "No" } else { "A" };
        let subject = format!(
            "{article} {} has a {}",
            cycle_noun(self.period),
            qualified(*kind, *supercritical)
        );
        prose![subject, self.scan.describe_place(place), "."]
    }

    fn check(&self, _: &Context<'_>) -> Judgement {
        let Self { scan, claim, .. } = self;
        let window = claim.place.window();
        let range = scan.widened(window, if self.is_limited { 0.0 } else { SEARCHED_UNITS });
        let Some(mut survey) = scan.survey(&scan.trial(), self.period, range, window) else {
            return scan.unperiodic();
        };
        let admits = |value, error| scan.admits(value, error);
        let mut ruling = claim.rule(&survey, &admits);
        // A closer look may find the event, or find it on a cycle with a better right to be meant.
        let is_final = ruling.holds().is_some()
            && matches!(&ruling.ground, Ground::Event(event) | Ground::Criticality(event)
                if claim.standing(event) == 0
                    || claim.standing(event) == 1 && claim.supercritical.is_none());
        if !is_final {
            // The ruling asks the survey for the outcome.
            let _ = survey.scrutinise(window);
            ruling = claim.rule(&survey, &admits);
        }
        let mut finding = self.worded(&ruling, &survey);
        if !(scan.range[0]..=scan.range[1]).contains(&claim.place.centre()) {
            finding =
                doubted(finding, "But the printed value is outside the range to be searched.");
        }
        with_printed(scan.on_level(finding, &survey), &claim.place)
            .with(self.table(&survey))
            .with(scan.setting.period_caveat())
    }
}

impl Continued {
    /// `the fixed point (1, 0)` or `the unstable cycle of period 2 through 0.4`
    fn subject(&self, event: &Event) -> String {
        let adjective = if event.of_attractor { "" } else { "unstable " };
        let link = if self.period == 1 { "" } else { "through " };
        format!("the {adjective}{} {link}{}", cycle_noun(self.period), coordinates(event))
    }

    /// `the fixed point 1 has a supercritical flip at r = 2`
    fn clause(&self, event: &Event) -> String {
        let kind = qualified(event.kind, event.is_supercritical());
        format!("{} has a {kind} at {}", self.subject(event), self.scan.at(event.value))
    }

    fn worded(&self, ruling: &Ruling<Ground>, survey: &Survey<'_>) -> Judgement {
        let (noun, kind) = (cycle_noun(self.period), kind_name(self.claim.kind));
        let (window, range) = (self.claim.place.window(), self.scan.describe_range(survey.range()));
        let opening = |event: &Event| format!("T{}", &self.clause(event)[1..]);
        let unrefuted = |finding: Judgement, nearest: Option<&Event>| {
            let nearest = nearest.map(|event| [event.value, event.error]);
            self.scan.within_assumptions(explained(finding, survey, window), window, nearest)
        };
        match &ruling.ground {
            Ground::Event(event) if self.claim.fit(event) == Fit::Misses => {
                unrefuted(self.located(ruling, event), Some(event))
            }
            Ground::Event(event) => self.located(ruling, event),
            Ground::Criticality(event) if event.is_supercritical().is_some() => {
                let finding = self.located(ruling, event);
                unrefuted(finding.continued("The claimed criticality is the opposite."), Some(event))
            }
            Ground::Criticality(event) => self.located(ruling, event).continued(
                "Its normal-form coefficient vanishes or does not apply, so its criticality is not settled.",
            ),
            Ground::Disputed(pair) => ruling.worded(format!(
                "{}, and {}. A `from` next to one of them would say which is meant.",
                opening(&pair[0]),
                self.clause(&pair[1])
            )),
            Ground::Foreign(event, own) => ruling.worded(format!(
"{}. But {}. A `from` next to the first would say that it is meant.",
opening(event),
own.as_ref().map_or_else(|| "another may be meant".to_owned(), |own| format!("the start leads to another: {}", self.clause(own)))
)),
Ground::Excluded(event) => {
                ruling.worded(format!("{}, which the model's `assume` excludes.", opening(event)))
            }
            Ground::Loose(event) if event.kind == EventKind::NearMiss => {
                ruling.worded(format!("{}, too narrow to tell whether it holds a fold.", opening(event)))
            }
            Ground::Loose(event) if event.kind == EventKind::Degenerate => ruling.worded(format!(
                "A multiplier of {} crosses 1 at {}, but the terms that would make this a {kind} vanish or are too small to measure.",
                self.subject(event),
                self.scan.at(event.value)
            )),
            Ground::Loose(event) => {
                ruling.worded(format!("{}, which is a {kind} only in a loose sense.", opening(event)))
            }
            Ground::Instead(_) | Ground::Absent if matches!(self.claim.place, Place::Nowhere(_)) => {
let claimed = self.scan.describe_range(window);
unrefuted(ruling.worded(format!("No {noun} that a search found has a {kind} for {claimed}.")), None)
}
Ground::Instead(event) => {
                unrefuted(ruling.worded(format!("{}, not a {kind}.", opening(event))), Some(event))
            }
            Ground::Absent => unrefuted(
                ruling.worded(format!("No {noun} that was found has a {kind} for {range}.")),
                None,
            ),
            Ground::NoCycle => unrefuted(ruling.worded(format!("No {noun} was found for {range}.")), None),
}
    }

    /// An event of the claimed kind against the claimed place.
    fn located(&self, ruling: &Ruling<Ground>, event: &Event) -> Judgement {
        let (fit, name) = (self.claim.fit(event), self.scan.name());
        let subject = if fit == Fit::Misses {
            format!(
                "The nearest {}, that of {}, is at {name} =",
                kind_name(event.kind),
                self.subject(event)
            )
        } else {
            let kind = qualified(event.kind, event.is_supercritical());
            format!("T{} has a {kind} at {name} =", &self.subject(event)[1..])
        };
        let (place, Event { value, error, .. }) = (&self.claim.place, event);
        with_error(
            compared(ruling, place, fit, &subject, &located(*value, *error)),
            place,
            *value,
            *error,
        )
    }

    /// The bifurcations nearest to the claimed place.
    fn table(&self, survey: &Survey<'_>) -> Option<Evidence> {
        let mut events = survey.bifurcations();
        events.retain(|event| self.scan.admits(event.value, event.error));
        let gap = |event: &Event| (event.value - self.claim.place.centre()).abs();
        events.sort_by(|a, b| gap(a).total_cmp(&gap(b)));
        events.truncate(MOST_ROWS);
        let row = |event: &Event| {
            let cycle = if event.of_attractor { "stable on one side" } else { "unstable" };
            [
                located(event.value, event.error),
                qualified(event.kind, event.is_supercritical()),
                coordinates(event),
                cycle.to_owned(),
                multipliers(event.cycle.multipliers()),
            ]
        };
        // Events at one value are ordered by their text, which rounding does not change.
        let mut rows: Vec<[String; 5]> = events.iter().map(row).collect();
        let value = |row: &[String; 5]| row[0].parse().unwrap_or(f64::NAN);
        rows.sort_by(|a, b| value(a).total_cmp(&value(b)).then(a.cmp(b)));
        (!rows.is_empty()).then(|| Evidence::Table {
            title: format!("Bifurcations of a {} found by continuation", cycle_noun(self.period)),
            header: [self.scan.name(), "Bifurcation", "State", "The cycle", "Multipliers"]
                .map(str::to_owned)
                .into(),
            rows: rows.into_iter().map(|row| row.map(Prose::from).into()).collect(),
        })
    }
}
