//! `trend`: how the onset of chaos, or a bifurcation, moves as a second parameter grows.

use corrigenda_dynamics::{Bifurcation, Survey, Trial};
use corrigenda_expr::Expr;
use corrigenda_paper::{Kind, List, Map, Resolver, Start, Text};
use rayon::prelude::*;
use schemars::JsonSchema;
use serde::Deserialize;

use super::bifurcation::kind_name;
use super::portrait::cycle_noun;
use super::scan::{LONGEST_PERIOD, Scan, directed_range, doubted, to_accuracy};
use super::setting::Setting;
use crate::check::{Check, Context};
use crate::crossing::keys::Sort;
use crate::digits::{decimals, shown};
use crate::gate::Judgement;
use crate::gate::events::{self, Located, Order};
use crate::plot::{Axis, Panel, Plot, Role, Shape};
use crate::prose::prose;
use crate::{Evidence, Prose, Verdict};

/// The most values of the second parameter.
const MOST_VALUES: usize = 40;

/// The claimed direction.
#[derive(Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Direction {
    Falling,
    Rising,
}

/// How the first onset of chaos or bifurcation along `parameter` moves as another parameter grows.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Trend")]
pub(crate) struct Source {
    /// The kind of bifurcation that moves. The onset of chaos if left out.
    bifurcation: Option<Sort>,
    /// The least period of the cycle that bifurcates. 1 if left out.
    period: Option<Text>,
    /// The parameter along which the event is located.
    parameter: Text,
    /// `[first, last]`: the range of that parameter, in the direction of the search.
    between: List<Text>,
    /// The parameter that grows.
    against: Text,
    /// The rising values of it that are compared.
    values: List<Text>,
    /// Whether the event's value is `falling` or `rising`.
    is: Direction,
    /// Whether only a tendency is claimed, which allows exceptions.
    #[serde(default)]
    approximately: bool,
    /// The value of each other parameter.
    #[serde(default)]
    with: Map<Text>,
    /// The start of every orbit.
    from: Option<Start>,
}

pub(crate) struct Trend {
    scan: Scan,
    bifurcation: Option<(Sort, usize)>,
    against: usize,
    values: Vec<f64>,
    direction: Direction,
    approximately: bool,
}

impl Kind for Trend {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.model()?;
        let parameter = resolver.position("parameter", &source.parameter, &model.parameters);
        let against = resolver.position("parameter", &source.against, &model.parameters);
        let period =
            source.period.as_ref().map_or(Some(1), |text| resolver.count(text, 1..=LONGEST_PERIOD));
        let range = directed_range(resolver, &source.between);
        let values: Vec<Option<f64>> =
            source.values.iter().map(|text| resolver.number(text)).collect();
        let values: Vec<f64> = values.into_iter().collect::<Option<_>>()?;
        if !(2..=MOST_VALUES).contains(&values.len()) || !values.is_sorted_by(|a, b| a < b) {
            return resolver
                .fail(source.values.span(), format!("expected 2 to {MOST_VALUES} rising values"));
        }
        let (parameter, against, range) = (parameter?, against?, range?);
        if parameter == against {
            return resolver.fail(
                source.against.span(),
                "`against` must be another parameter than `parameter`",
            );
        }
        let varied = [(parameter, range[0].midpoint(range[1])), (against, values[0])];
        let setting =
            Setting::resolve(resolver, model, &source.with, source.from.as_ref(), &varied)?;
        let setting = setting.about_stated_origin(&[parameter, against]);
        let bifurcation = source.bifurcation.zip(Some(period?));
        Some(Self {
            scan: Scan { setting, parameter, range },
            bifurcation,
            against,
            values,
            direction: source.is,
            approximately: source.approximately,
        })
    }
}

impl Check for Trend {
    fn describe(&self) -> Prose {
        let name = |index: usize| Expr::name(self.scan.setting.model.parameters[index].clone());
        let manner = if self.approximately { "on the whole " } else { "" };
        prose![
            "As ",
            name(self.against),
            " grows, the value of ",
            name(self.scan.parameter),
            format!(" at {} {manner}{}", self.event(), self.verb()),
            self.scan.setting.describe(),
            "."
        ]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let Scan { setting, range, .. } = &self.scan;
        let trial =
            if self.bifurcation.is_some() { self.scan.trial() } else { self.scan.orbits(*range) };
        let mut located = self.locate(&trial, false, context);
        let mut finding = self.judge(&located);
        let is_refuted =
            |located: &[Option<Located>]| self.judge(located).verdict == Verdict::Refuted;
        if self.bifurcation.is_some() && finding.verdict != Verdict::Refuted {
            // The close search may find an event that is missing, or an earlier one.
            let closer = self.locate(&trial, true, context);
            let merged: Vec<_> =
                closer.iter().zip(&located).map(|(new, old)| new.or(*old)).collect();
            located = if is_refuted(&merged) { closer } else { merged };
            finding = self.judge(&located);
        } else if self.bifurcation.is_some() {
            located = self.locate(&trial, true, context);
            finding = self.judge(&located);
            if finding.verdict == Verdict::Confirmed {
                finding = doubted(
                    finding,
                    "But a first search missed some of these, so others may be missing too.",
                );
            }
        } else if finding.verdict == Verdict::Refuted {
            // The first attractor met may depend on the phase, and so may the order of two onsets.
            let last = trial.with_value(self.against, self.values[self.values.len() - 1]);
            let differs = |other: &Trial<'_>| !is_refuted(&self.locate(other, false, context));
            if last.other_phases().iter().take(3).any(differs) {
                finding = doubted(finding, "But that is not so in every phase of the forcing.");
            }
        }
        let names = &setting.model.parameters;
        let (against, parameter) = (&*names[self.against], &*names[self.scan.parameter]);
        let row = |(&x, y): (&f64, &Option<Located>)| {
            vec![shown(x).into(), y.map_or("not found".to_owned(), cell).into()]
        };
        let table = Evidence::Table {
            title: format!("The value of {parameter} at {}", self.event()),
            header: vec![against.to_owned(), parameter.to_owned()],
            rows: self.values.iter().zip(&located).map(row).collect(),
        };
        let points =
            self.values.iter().zip(&located).map(|(&x, y)| [x, y.map_or(f64::NAN, Located::value)]);
        let panel = Panel::new(Axis::fitted(against), Axis::fitted(parameter)).layer(
            self.event(),
            Role::Computed,
            Shape::Markers(points.collect()),
        );
        let plot = Plot::new(
            format!("The value of {parameter} at {}, against {against}.", self.event()),
            vec![panel],
        );
        finding
            .with([table])
            .with(setting.period_caveat())
            .with((context.wants_plots && self.values.len() > 2).then_some(Evidence::Plot { plot }))
    }
}

/// A located value, to at most five digits or so.
fn cell(event: Located) -> String {
    to_accuracy(event.value(), event.error().max(1e-5 * event.value().abs()))
}

impl Trend {
    fn event(&self) -> String {
        match self.bifurcation {
            Some((sort, period)) => {
                format!("the first {} of the {}", kind_name(sort.event()), cycle_noun(period))
            }
            None => "the onset of chaos".to_owned(),
        }
    }

    fn verb(&self) -> &'static str {
        if self.direction == Direction::Falling { "falls" } else { "rises" }
    }

    /// The event at each value. A claim and its readings often share these.
    /// If `wary`, a bifurcation counts only after a close search for an earlier one.
    fn locate(&self, trial: &Trial<'_>, wary: bool, context: &Context<'_>) -> Vec<Option<Located>> {
        let Self { scan: Scan { parameter, range, .. }, against, values, .. } = self;
        let at = |&value: &f64| {
            let trial = trial.with_value(*against, value);
            let Some((sort, period)) = self.bifurcation else {
                let onset = trial.onset(*parameter, *range)?;
                return self
                    .scan
                    .admits_in(&trial, onset.value, onset.error)
                    .then(|| (&onset).into());
            };
            let sorted = [range[0].min(range[1]), range[0].max(range[1])];
            let mut survey = self.scan.survey(&trial, period, sorted, sorted)?;
            // Which total is meant is known only from a start.
            (!survey.keeps_total() || self.scan.setting.from.is_some()).then_some(())?;
            let first = |survey: &Survey<'_>| self.first(sort, &trial, survey);
            if wary {
                let end = first(&survey).map_or(range[1], |event| event.value);
                survey.scrutinise([end.min(range[0]), end.max(range[0])]).ok()?;
            }
            first(&survey).map(|event| (&event).into())
        };
        let key = format!(
            "{} {} {parameter} {range:?} {against} {values:?} {wary} {}{}",
            self.scan.setting.model.id,
            self.event(),
            trial.phase,
            self.scan.setting.describe()
        );
        context
            .cached(&key, || values.par_iter().map(at).collect::<Vec<Option<Located>>>())
            .to_vec()
    }

    /// The first bifurcation of an attracting cycle that the model allows: of a cycle that the
    /// stated start leads to, if one of those has any.
    fn first(&self, sort: Sort, trial: &Trial<'_>, survey: &Survey<'_>) -> Option<Bifurcation> {
        let counts = |event: &Bifurcation| {
            event.of_attractor
                && event.kind == sort.event()
                && self.scan.admits_in(trial, event.value, event.error)
        };
        let is_foreign = |event: &Bifurcation| self.scan.setting.from.is_some() && !event.of_start;
        let way = |event: &Bifurcation| (event.value - self.scan.range[0]).abs();
        let events = survey.bifurcations().into_iter().filter(counts);
        events.min_by(|a, b| is_foreign(a).cmp(&is_foreign(b)).then(way(a).total_cmp(&way(b))))
    }

    fn judge(&self, located: &[Option<Located>]) -> Judgement {
        let name = &self.scan.setting.model.parameters[self.against];
        let Some(found) = located.iter().copied().collect::<Option<Vec<_>>>() else {
            return Judgement::undecided(format!(
                "The search did not find {} at every value of {name}, where the model allows it. It may lie outside `between`, or the orbits may settle too slowly to show it.",
                self.event()
            ));
        };
        let sign = if self.direction == Direction::Rising { 1.0 } else { -1.0 };
        let width = (self.scan.range[1] - self.scan.range[0]).abs();
        let ruling = events::trend(&found, width, sign, self.approximately);
        let move_of = |(i, j): (usize, usize)| {
            // Values that are known to differ get the digits that show it.
            let gap = (found[j].value() - found[i].value()).abs();
            let is_hidden =
                gap > found[i].error() + found[j].error() && cell(found[i]) == cell(found[j]);
            let value = |event: Located| match is_hidden {
                true => to_accuracy(event.value(), gap / 20.0),
                false => cell(event),
            };
            let [from, to] = [i, j].map(|k| (value(found[k]), shown(self.values[k])));
            format!("from {} at {name} = {} to {} at {}", from.0, from.1, to.0, to.1)
        };
        let subject = format!("The value at {}", self.event());
        let (whole, count) = (move_of((0, found.len() - 1)), found.len());
        let Order { agreeing, worst, is_level } = ruling.ground;
        let share = format!(
            "{}% of the pairs of values are in the claimed order",
            decimals(100.0 * agreeing, 0)
        );
        ruling.worded(match worst {
            _ if agreeing == 1.0 => {
                format!("{subject} {} at each of the {count} values tried, {whole}.", self.verb())
            }
            _ if is_level => format!(
                "{subject} is {} at each of the {count} values of {name} tried.",
                cell(found[0])
            ),
            _ if self.approximately => {
                let exception = worst.map_or(String::new(), |pair| {
                    format!(" It is not monotone: it goes {}.", move_of(pair))
                });
                format!("{subject} goes {whole}, and {share}.{exception}")
            }
            Some(pair) => format!("{subject} goes the other way {}; {share}.", move_of(pair)),
            None => {
                format!("{subject} goes {whole}, but some values are too close to put in order.")
            }
        })
    }
}
