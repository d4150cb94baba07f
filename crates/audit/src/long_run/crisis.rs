//! `crisis`: the parameter value at which a chaotic attractor changes suddenly.

use corrigenda_dynamics::{Change, Crisis as Found, CrisisSurvey, Trial};
use corrigenda_paper::{Kind, List, Map, Resolver, Start, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::portrait::origin;
use super::scan::{
    Scan, Whereabouts, compared, course, doubted, telling, to_accuracy, with_error, with_printed,
};
use super::target::Fit;
use crate::check::{Check, Context};
use crate::digits::significant;
use crate::gate::Judgement;
use crate::gate::events::{self, Place, Ruling, Upheaval};
use crate::prose::prose;
use crate::{Evidence, Prose};

/// The cells of the closest scan in the distance by which the printed value may be off. Small
/// crises are dense, and digits name one only if its window is not much narrower than the last of
/// them. A rough value names a change that lasts.
const CELLS_OF_DIGIT: f64 = 10.0;
const CELLS_OF_ROUGH: f64 = 3.0;

/// The cells of a claimed range.
const CELLS_OF_RANGE: f64 = 50.0;

/// A crisis that may lie on either side of an end is narrowed to this share of a cell, if runs of
/// the allowed length can do so. That is under a millionth of the range.
const AT_END: f64 = 4e-5;

/// The natural units of the parameter that a scan without `between` reaches to each side, at least
/// and at most.
const SCANNED_UNITS: [f64; 2] = [0.75, 4.0];

/// The other phases and starts whose attractors are scanned before a claim is refuted.
const OTHER_ORBITS: usize = 3;

/// What happens to the attractor.
#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "CrisisKind")]
pub(crate) enum Sort {
    Widening,
    Merging,
    Boundary,
    AttractorMerging,
}

/// A sudden change of a chaotic attractor. Give `printed`, `between` or both.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Crisis")]
pub(crate) struct Source {
    /// `widening` (its size jumps), `merging` (its bands join, or two attractors do), `attractor_merging` (two coexisting attractors join) or `boundary` (it is destroyed). Any if left out.
    kind: Option<Sort>,
    /// The parameter that moves.
    parameter: Text,
    /// The value of each other parameter.
    #[serde(default)]
    with: Map<Text>,
    /// The start of every orbit.
    from: Option<Start>,
    /// The parameter's value as printed.
    printed: Option<Text>,
    /// Whether that value is given as approximate.
    #[serde(default)]
    approximately: bool,
    /// The range `[low, high]` in which the crisis lies, or is looked for.
    between: Option<List<Text>>,
    /// Whether the claim is that there is none inside `between`.
    #[serde(default)]
    absent: bool,
}

pub(crate) struct Crisis {
    scan: Scan,
    claimed: Upheaval,
    place: Place,
    has_range: bool,
}

impl Kind for Crisis {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let whereabouts = Whereabouts {
            printed: source.printed.as_ref(),
            approximately: source.approximately,
            between: source.between.as_ref(),
            absent: source.absent,
        }
        .resolve(resolver, "crisis");
        let course = whereabouts.as_ref().map(|found| course(found, 0.2));
        let scan = Scan::resolve(resolver, &source.parameter, &source.with, &source.from, course)?;
        let claimed = source.kind.map_or(Upheaval::Any, |sort| match sort {
            Sort::Widening => Upheaval::Widens,
            Sort::Merging => Upheaval::Merges,
            Sort::AttractorMerging => Upheaval::MergesAttractors,
            Sort::Boundary => Upheaval::IsDestroyed,
        });
        Some(Self { scan, claimed, place: whereabouts?.0, has_range: source.between.is_some() })
    }
}

fn verb(upheaval: Upheaval) -> &'static str {
    match upheaval {
        Upheaval::Widens => "changes its size suddenly",
        Upheaval::Merges => "joins its bands",
        Upheaval::MergesAttractors => "merges with a coexisting one",
        Upheaval::IsDestroyed => "is destroyed",
        Upheaval::Any => "has a crisis",
    }
}

impl Check for Crisis {
    fn describe(&self) -> Prose {
        let article = if matches!(self.place, Place::Nowhere(_)) { "No" } else { "The" };
        prose![
            format!("{article} chaotic attractor {}", verb(self.claimed)),
            self.scan.describe_place(&self.place),
            "."
        ]
    }

    fn check(&self, _: &Context<'_>) -> Judgement {
        let Self { scan, place, claimed, .. } = self;
        let window = place.window();
        let range = match self.has_range {
            true => scan.widened(window, 0.0),
            false => {
                scan.narrowed(scan.widened(window, SCANNED_UNITS[0]), window, SCANNED_UNITS[1])
            }
        };
        let trial = scan.orbits(range);
        let Some(mut survey) = self.survey(&trial, range) else { return scan.unperiodic() };
        while events::crisis(place, *claimed, &survey).holds().is_none() && survey.widen() {}
        let ruling = events::crisis(place, *claimed, &survey);
        if let (None, Some(i)) = (ruling.holds(), survey.unsettled_variable()) {
            let name = &scan.setting.model.state[i];
            let summary = format!(
                "The variable {name} settles too slowly for a scan of {} to show the attractors.",
                scan.describe_range(range)
            );
            return with_printed(ruling.worded(summary), place);
        }
        let mut finding = self.worded(&ruling, &survey, range);
        let nearest = ruling.ground.map(|(crisis, _)| [crisis.value, crisis.error]);
        match (ruling.holds(), ruling.ground.filter(|(_, fit)| *fit != Fit::Misses)) {
            (Some(_), Some((crisis, _))) if !scan.admits(crisis.value, crisis.error) => {
                finding = doubted(finding, "But the model's `assume` excludes that value.");
            }
            (Some(_), None) => {
                finding = match self.other_orbit(&trial, &survey, range) {
                    Some(other) => doubted(
                        finding,
                        &format!("But the orbit {other} shows such a crisis there."),
                    ),
                    None => scan.within_assumptions(finding, place.window(), nearest),
                };
            }
            (None, None) if survey.has_chaos() => {
                finding =
                    finding.continued("But a change near the claimed place could not be located.");
            }
            (None, None) => {
                finding = finding.continued("It met no chaos. Another `from` may lead to it.")
            }
            _ => {}
        }
        with_printed(finding, place).with(scan.setting.period_caveat()).note(format!(
"Every periodic window ends in a small crisis of its own. Only those that show in steps of {} are counted.",
significant(self.resolution(), 2)
))
    }
}

impl Crisis {
    /// The cell of the closest scan.
    fn resolution(&self) -> f64 {
        match &self.place {
            Place::At(target) => {
                target.reach() / if target.approximately { CELLS_OF_ROUGH } else { CELLS_OF_DIGIT }
            }
            place => {
                let [low, high] = &place.window();
                (high - low) / CELLS_OF_RANGE
            }
        }
    }

    fn survey<'t>(&self, trial: &Trial<'t>, range: [f64; 2]) -> Option<CrisisSurvey<'t>> {
        let (edges, resolution) = (self.place.edges(), self.resolution());
        let finest = self.place.sharpness().map(|error| error.min(AT_END * resolution));
        trial.sharp_crisis_survey(self.scan.parameter, range, &edges, resolution, finest)
    }

    /// The origin of another orbit whose attractor may have the claimed crisis.
    fn other_orbit(
        &self,
        trial: &Trial<'_>,
        own: &CrisisSurvey<'_>,
        range: [f64; 2],
    ) -> Option<String> {
        let shows_it = |other: &Trial<'_>| {
            self.survey(other, range).is_some_and(|survey| {
                let ruling = events::crisis(&self.place, self.claimed, &survey);
                ruling.ground.is_some_and(|(crisis, fit)| fit != Fit::Misses && !crisis.is_slight)
            })
        };
        let others = trial.other_phases().into_iter().chain(trial.other_starts(2));
        others
            .take(OTHER_ORBITS)
            .filter(|other| own.differs_for(other))
            .find(shows_it)
            .map(|other| origin(&other))
    }

    fn worded(
        &self,
        ruling: &Ruling<Option<(&Found, Fit)>>,
        survey: &CrisisSurvey<'_>,
        range: [f64; 2],
    ) -> Judgement {
        let clause = |crisis: &Found| {
            let what = match crisis.change {
                _ if crisis.joins_attractors && self.claimed != Upheaval::Widens => {
                    Upheaval::MergesAttractors
                }
                Change::Widening if self.claimed != Upheaval::Merges || !crisis.joins_bands => {
                    Upheaval::Widens
                }
                Change::Boundary => Upheaval::IsDestroyed,
                _ => Upheaval::Merges,
            };
            let widens = what == Upheaval::Merges && crisis.change == Change::Widening;
            let also = if widens { "widens suddenly and " } else { "" };
            format!("chaotic attractor {also}{} at {} =", verb(what), self.scan.name())
        };
        let Some((crisis, fit)) = ruling.ground else {
            let other = events::crisis(&self.place, Upheaval::Any, survey).ground;
            let instead = other.map_or(String::new(), |(other, _)| {
                format!("; the {} {}", clause(other), self.value(other))
            });
            let range = self.scan.describe_range(range);
            return ruling.worded(match survey.unlocated(&|change| self.claimed.may_be(change)) {
                Some([from, to]) => {
                    let [from, to] = [from, to].map(|end| to_accuracy(end, (to - from) / 10.0));
                    let is_settled = ruling.holds().is_some();
                    let rest = if is_settled { " The claimed values show none." } else { "" };
                    format!(
                        "A scan of {range} showed a change between {from} and {to} that may be such a crisis.{rest}"
                    )
                }
                None => format!("A scan of {range} showed no such crisis{instead}."),
            });
        };
        let value = self.value(crisis);
        let finding = match fit {
            Fit::Unclear if crisis.is_slight => ruling.worded(format!(
                "A {} {value}, but it is too slight a one for the claim to single it out.",
                clause(crisis)
            )),
            Fit::Misses => compared(
                ruling,
                &self.place,
                fit,
                &format!("At the nearest place that a scan showed, the {}", clause(crisis)),
                &value,
            ),
            _ => with_error(
                compared(ruling, &self.place, fit, &format!("The {}", clause(crisis)), &value),
                &self.place,
                crisis.value,
                crisis.error,
            ),
        };
        let [below, above] =
            crisis.sizes.map(|size| format!("about {}", significant(size, 1)).into());
        let name = &self.scan.setting.model.state[crisis.variable];
        let items = vec![
            (format!("width in {name}, a little below"), below),
            ("a little above".to_owned(), above),
        ];
        finding
            .with([Evidence::Facts { title: "The attractor's bands together".to_owned(), items }])
    }

    /// The value to fewer digits than are known, since chaotic orbits differ between processors.
    fn value(&self, crisis: &Found) -> String {
        let unit = match &self.place {
            Place::At(target) => target.printed.unit().float(),
            // Enough digits to show on which side of an end it lies.
            range => (range.window().map(|end| (crisis.value - end).abs()).into_iter())
                .filter(|&gap| gap > crisis.error)
                .fold(self.resolution(), f64::min),
        };
        let mut accuracy = (4.0 * crisis.error).clamp(unit / 30.0, crisis.error.max(unit / 3.0));
        if let Place::At(target) = &self.place {
            let fit = self.place.fit(crisis.value, crisis.error);
            accuracy = telling(target, fit, crisis.value, accuracy);
        }
        to_accuracy(crisis.value, accuracy)
    }
}
