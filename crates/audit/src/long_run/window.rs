//! `window`: a range of a parameter on which a cycle of given period is stable.

use corrigenda_dynamics::{Branch, Span};
use corrigenda_paper::{Kind, List, Map, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::bifurcation::{kind_name, located};
use super::portrait::cycle_noun;
use super::scan::{LONGEST_PERIOD, Scan, compared, decided};
use super::target::{Fit, Target};
use crate::check::{Check, Context};
use crate::digits::shown;
use crate::gate::Judgement;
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
    from: Option<List<Text>>,
    /// The parameter's value as printed.
    printed: Text,
    /// Whether that value is given as approximate.
    #[serde(default)]
    approximately: bool,
    /// Whether the value lies `inside` the range (the default), or is its lower (`start`) or upper `end`.
    #[serde(default)]
    at: Part,
}

pub(crate) struct Window {
    scan: Scan,
    period: usize,
    target: Target,
    part: Part,
}

impl Kind for Window {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let period = resolver.count(&source.period, 1..=LONGEST_PERIOD);
        let target = Target::resolve(resolver, &source.printed, source.approximately);
        let course = target.as_ref().map(|target| (target.surroundings(1.0), target.value()));
        let scan = Scan::resolve(resolver, &source.parameter, &source.with, &source.from, course)?;
        Some(Self { scan, period: period?, target: target?, part: source.at })
    }
}

impl Check for Window {
    fn describe(&self) -> Prose {
        let verb = match self.part {
            Part::Inside => "is stable",
            Part::Start => "has the lower end of its range of stability",
            Part::End => "has the upper end of its range of stability",
        };
        prose![
            format!("A {} {verb}", cycle_noun(self.period)),
            self.scan.describe(&self.target),
            "."
        ]
    }

    fn check(&self, _: &Context<'_>) -> Judgement {
        let (reach, window) = (self.target.reach(), self.target.window());
        self.scan.judge_branches(self.period, reach, window, |branches| self.weigh(branches))
    }
}

impl Window {
    fn weigh(&self, branches: &[Branch]) -> Judgement {
        let (noun, name, target) = (cycle_noun(self.period), self.scan.name(), &self.target);
        let candidates = branches
            .iter()
            .flat_map(|branch| &branch.stable)
            .filter_map(|span| Some((self.value(span)?, span)));
        let gap = |value: f64| (value - target.value()).abs();
        let nearest = candidates
            .filter(|(value, _)| self.scan.admits(*value))
            .min_by(|a, b| gap(a.0).total_cmp(&gap(b.0)));
        let Some((value, span)) = nearest else {
            let summary = format!(
                "No such range of a stable {noun} was found for {}. Another `from` may find one.",
                self.scan.describe_range()
            );
            return Judgement::undecided(summary).printed(target.digits());
        };
        let error = |value: f64| {
            let mut events = branches.iter().flat_map(|branch| &branch.bifurcations);
            events
                .find(|event| event.value == value)
                .map_or(1e-6 * value.abs(), |event| event.error)
        };
        let fit = target.fit(value, 10.0 * error(value));
        let [low, high] = span.ends.map(shown);
        let finding = if self.part == Part::Inside {
            let remark = match fit {
                _ if value == target.value() => {
                    format!("which includes the printed {}", target.digits())
                }
                Fit::Misses => format!("which leaves out the printed {}", target.digits()),
                _ => format!("and so at {}, {}", shown(value), target.remark(fit)),
            };
            // A range that was not followed to its end may go on to the printed value.
            let is_closed = span.kinds[usize::from(value == span.ends[1])].is_some();
            let holds = fit.holds().filter(|&holds| holds || is_closed);
            decided(holds, format!("A {noun} is stable for {name} from {low} to {high}, {remark}."))
                .printed(target.digits())
                .computed(format!("{low} to {high}"))
        } else {
            let verb = if self.part == Part::Start { "starts" } else { "ends" };
            compared(
                target,
                fit,
                &format!("The nearest range of a stable {noun} {verb} at {name} ="),
                &located(value, error(value)),
            )
        };
        let end = |side: usize, label: &str| {
            let cause = span.kinds[side].map_or("the end of the search", kind_name);
            (
                label.to_owned(),
                format!("{name} = {} ({cause})", located(span.ends[side], error(span.ends[side])))
                    .into(),
            )
        };
        finding.with([Evidence::Facts {
            title: "The range of stability".to_owned(),
            items: vec![end(0, "from"), end(1, "to")],
        }])
    }

    /// The value of a span that the printed one is compared with.
    fn value(&self, span: &Span) -> Option<f64> {
        match self.part {
            Part::Inside => Some(self.target.value().clamp(span.ends[0], span.ends[1])),
            Part::Start => span.kinds[0].and(Some(span.ends[0])),
            Part::End => span.kinds[1].and(Some(span.ends[1])),
        }
    }
}
