//! `window`: a range of a parameter on which a cycle of given period is stable.

use corrigenda_paper::{Kind, List, Map, Resolver, Start, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::bifurcation::{SEARCHED_UNITS, kind_name};
use super::portrait::cycle_noun;
use super::scan::{
    LONGEST_PERIOD, Scan, Whereabouts, compared, course, explained, located, to_accuracy,
    with_error, with_printed,
};
use super::target::Fit;
use crate::check::{Check, Context};
use crate::digits::shown;
use crate::gate::events::{Place, Ruling};
use crate::gate::{Judgement, branches};
use crate::prose::prose;
use crate::{Evidence, Prose};

/// Which part of the window the printed value names.
#[derive(Clone, Copy, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "WindowPart")]
pub(crate) enum Part {
    #[default]
    Inside,
    Start,
    End,
}

/// A periodic window: the range of a parameter on which a cycle is stable.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Window")]
pub(crate) struct Source {
    /// The least period of the cycle.
    period: Text,
    /// The parameter that moves.
    parameter: Text,
    /// The value of each other parameter.
    #[serde(default)]
    with: Map<Text>,
    /// A start from which to look for the cycle.
    from: Option<Start>,
    /// The parameter's value as printed.
    printed: Option<Text>,
    /// Whether that value is given as approximate.
    #[serde(default)]
    approximately: bool,
    /// Whether the value lies `inside` the range (the default), or is its lower (`start`) or upper `end`.
    #[serde(default)]
    at: Part,
    /// With `absent`, the range `[low, high]` in which no such cycle is stable.
    between: Option<List<Text>>,
    /// Whether the claim is that there is none inside `between`.
    #[serde(default)]
    absent: bool,
}

pub(crate) struct Window {
    scan: Scan,
    period: usize,
    place: Place,
    part: Part,
}

impl Kind for Window {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let period = resolver.count(&source.period, 1..=LONGEST_PERIOD);
        if source.between.is_some() != source.absent || source.absent && source.at != Part::Inside {
            return resolver.fail(
                resolver.here(),
                "`window` needs `printed`, or `between` with `absent: true` and no `at`",
            );
        }
        let whereabouts = Whereabouts {
            printed: source.printed.as_ref(),
            approximately: source.approximately,
            between: source.between.as_ref(),
            absent: source.absent,
        }
        .resolve(resolver, "window");
        let course = whereabouts.as_ref().map(|found| course(found, 1.0));
        let scan = Scan::resolve(resolver, &source.parameter, &source.with, &source.from, course)?;
        Some(Self { scan, period: period?, place: whereabouts?.0, part: source.at })
    }
}

impl Check for Window {
    fn describe(&self) -> Prose {
        let verb = match self.part {
            Part::Inside => "is stable",
            Part::Start => "has the lower end of its range of stability",
            Part::End => "has the upper end of its range of stability",
        };
        let article = if matches!(self.place, Place::Nowhere(_)) { "No" } else { "A" };
        prose![
            format!("{article} {} {verb}", cycle_noun(self.period)),
            self.scan.describe_place(&self.place),
            "."
        ]
    }

    fn check(&self, _: &Context<'_>) -> Judgement {
        let Self { scan, place, .. } = self;
        let window = place.window();
        let range = scan.widened(window, SEARCHED_UNITS);
        let Some(mut survey) = scan.survey(&scan.trial(), self.period, range, window) else {
            return scan.unperiodic();
        };
        let side = [Part::Start, Part::End].iter().position(|&part| part == self.part);
        let admits = |value, error| scan.admits(value, error);
        let mut ruling = branches::window(place, side, &survey, &admits);
        if ruling.holds().is_none() {
            // The ruling asks the survey for the outcome.
            let _ = survey.scrutinise(window);
            ruling = branches::window(place, side, &survey, &admits);
        }
        let (noun, range) = (cycle_noun(self.period), scan.describe_range(range));
        let finding = match &ruling.ground {
            Some(part) => self.worded(&ruling, part),
            None if survey.branches().is_empty() => {
                ruling.worded(format!("No {noun} was found for {range}."))
            }
            None => ruling.worded(format!(
                "No {noun} that was found has such a range of stability for {range}."
            )),
        };
        let nearest = ruling
            .ground
            .as_ref()
            .and_then(|part| part.side.map(|side| [part.span.ends[side], part.span.errors[side]]));
        let finding = scan.within_assumptions(explained(finding, &survey, window), window, nearest);
        with_printed(scan.on_level(finding, &survey), place).with(scan.setting.period_caveat())
    }
}

impl Window {
    fn worded<G>(&self, ruling: &Ruling<G>, part: &branches::Part) -> Judgement {
        let (noun, name, place) = (cycle_noun(self.period), self.scan.name(), &self.place);
        let branches::Part { span, side, fit } = *part;
        let end = |side: usize| {
            located(span.ends[side], span.errors[side].max(1e-9 * (span.ends[1] - span.ends[0])))
        };
        let [low, high] = match span.ends.map(shown) {
            [low, high] if low == high => [0, 1].map(|side| {
                to_accuracy(
                    span.ends[side],
                    span.errors[side].max((span.ends[1] - span.ends[0]) / 200.0),
                )
            }),
            // An end has no more digits than its error leaves standing.
            ends => [0, 1].map(|side| {
                let (usual, known) = (ends[side].clone(), end(side));
                if known.len() < usual.len() { known } else { usual }
            }),
        };
        // The cycle may be stable beyond an end that is no bifurcation.
        let extent = if span.kinds.contains(&None) { "at least from" } else { "from" };
        let finding = match side.filter(|_| self.part != Part::Inside) {
            Some(side) => {
                let verb = match span.kinds[side] {
                    Some(_) => ["starts at", "ends at"][side],
                    None => ["was followed down to", "was followed up to"][side],
                };
                let subject = format!("The nearest range of a stable {noun} {verb} {name} =");
                let finding = compared(ruling, place, fit, &subject, &end(side));
                with_error(finding, place, span.ends[side], span.errors[side])
            }
            None => {
                let remark = match (place, side) {
                    (Place::At(target), None) => {
                        format!("which includes the printed {}", target.digits())
                    }
                    (Place::At(target), _) if fit == Fit::Misses => {
                        format!("which leaves out the printed {}", target.digits())
                    }
                    (Place::At(target), Some(side)) => {
                        format!("and so at {}, {}", shown(span.ends[side]), target.remark(fit))
                    }
                    _ if fit == Fit::Misses => {
                        "the nearest such range that a search found".to_owned()
                    }
                    _ => "which reaches into the claimed range".to_owned(),
                };
                let summary =
                    format!("A {noun} is stable for {name} {extent} {low} to {high}, {remark}.");
                ruling.worded(summary).computed(format!("{low} to {high}"))
            }
        };
        let is_cut =
            ruling.holds().is_none() && !place.window().iter().all(|&x| self.scan.admits(x, 0.0));
        let finding = match is_cut {
            true => finding
                .continued("The printed value is at or beyond the edge of the model's `assume`."),
            false => finding,
        };
        let item = |side: usize, label: &str| {
            let cause =
                span.kinds[side].map_or("the end of the domain or of the search", kind_name);
            (label.to_owned(), format!("{name} = {} ({cause})", end(side)).into())
        };
        finding.with([Evidence::Facts {
            title: "The range of stability".to_owned(),
            items: vec![item(0, "from"), item(1, "to")],
        }])
    }
}
